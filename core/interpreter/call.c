// Calls, callable values and the natives of `std`.
//
// The caller pushes the callee's captures and arguments on the stack of slots. Those are the first
// variables of every function, so they become the start of its frame where they lie.
#include <limits.h>
#include <string.h>

#include "core/interpreter/machine.h"

enum { DECIMAL = 10 };

Frame call_enter(Interpreter *machine, const Frame *caller, const Function *callee,
                 TypeList type_arguments, Span site) {
    uint32_t inputs = callee->captures.count + callee->parameters.count;
    Frame frame = {.function = callee,
                   .type_arguments = type_arguments,
                   .base = machine->slots.count - inputs,
                   .site = site.source ? site : caller->site,
                   .entry = caller->entry,
                   .view = caller->view};
    if (frame.site.source) {
        machine->last_site = frame.site;
    }
    if (machine->depth >= machine->options.depth) {
        machine_stop(machine, OUTCOME_FAULT, machine->last_site, "calls are nested too deeply");
    }
    machine->depth++;
    for (uint32_t i = inputs; i < callee->variables.count; i++) {
        machine_push(machine, (Value){.kind = VALUE_VOID});
    }
    if (callee->kind == FUNCTION_METHOD &&
        (effects_of(machine->effects, callee)->effects & EFFECT_USES_OLD)) {
        frame.entry = machine->clock++;
    }
    return frame;
}

Value call_complete(Interpreter *machine, const Frame *frame) {
    Value result = execute_body(machine, frame);
    machine->slots.count = frame->base;
    machine->depth--;
    return result;
}

static void push_operands(Interpreter *machine, const Frame *frame, ExprList operands) {
    for (uint32_t i = 0; i < operands.count; i++) {
        machine_push(machine, evaluate_expr(machine, frame, operands.items[i]));
    }
}

static TypeList instantiate_arguments(Interpreter *machine, const Frame *frame, const Expr *call) {
    TypeList types = {.items = call->call.type_arguments,
                      .count = call->call.callee->type_parameters.count};
    if (types.count > 0 && frame->type_arguments.count > 0) {
        types.items = machine_allocate(machine, types.count, sizeof(const Type *));
        for (uint32_t i = 0; i < types.count; i++) {
            types.items[i] = machine_instantiate(machine, frame, call->call.type_arguments[i]);
        }
    }
    return types;
}

Value call_direct(Interpreter *machine, const Frame *frame, const Expr *expr) {
    const Function *callee = expr->call.callee;
    push_operands(machine, frame, expr->call.arguments);
    Frame inner =
        call_enter(machine, frame, callee, instantiate_arguments(machine, frame, expr), expr->span);
    Check *const *checks = expr->call.preconditions;
    for (uint32_t i = 0; checks && checks[i]; i++) {
        bool holds = evaluate_condition(machine, &inner, callee->preconditions.items[i].condition);
        // The check is the caller's, and so is its failure.
        machine->depth--;
        machine_check(machine, frame, checks[i], holds);
        machine->depth++;
    }
    return call_complete(machine, &inner);
}

// ---- Callable values

static Value callable(Interpreter *machine, Closure model) {
    Closure *closure = machine_allocate(machine, 1, sizeof(Closure));
    *closure = model;
    closure->captures.items = machine_allocate(machine, model.captures.count, sizeof(Value));
    for (uint32_t i = 0; i < model.captures.count; i++) {
        closure->captures.items[i] = value_share(model.captures.items[i]);
    }
    return (Value){.kind = VALUE_CALLABLE, .closure = closure};
}

Value value_closure(Interpreter *interpreter, const Function *function, TypeList type_arguments,
                    ValueList captures) {
    const Type *signature = map_get(&interpreter->signatures, function);
    if (!signature) {
        signature = core_signature(interpreter->program, function);
        map_put(interpreter->arena, &interpreter->signatures, function, signature);
    }
    const Type **types = machine_allocate(interpreter, type_arguments.count, sizeof(const Type *));
    for (uint32_t i = 0; i < type_arguments.count; i++) {
        types[i] = type_arguments.items[i];
    }
    Frame instance = {.function = function,
                      .type_arguments = {.items = types, .count = type_arguments.count}};
    return callable(interpreter, (Closure){function, instance.type_arguments, captures,
                                           machine_instantiate(interpreter, &instance, signature)});
}

Value value_constant_callable(Interpreter *interpreter, const Type *signature, Value result) {
    signature = lattice_shape(interpreter->lattice, signature);
    if (signature->callable.result->kind != TYPE_VOID) {
        // Held in a cell of the host, the result is tested with the other inputs of a replay.
        value_store(interpreter, value_new_cell(interpreter, signature->callable.result), result);
    }
    return callable(interpreter,
                    (Closure){.captures = {.items = &result, .count = 1}, .signature = signature});
}

bool call_same_instance(const Closure *left, const Closure *right) {
    if (left->function != right->function) {
        return false;
    }
    for (uint32_t i = 0; i < left->type_arguments.count; i++) {
        if (left->type_arguments.items[i] != right->type_arguments.items[i]) {
            return false;
        }
    }
    return true;
}

static bool is_wrapper(const Closure *closure) {
    return closure->function && closure->function->role == ROLE_WRAPPER;
}

static const Closure *wrapped(const Closure *wrapper) {
    return wrapper->captures.items[0].closure;
}

const Closure *call_unwrap(const Closure *closure) {
    while (is_wrapper(closure)) {
        closure = wrapped(closure);
    }
    return closure;
}

// The outermost wrapper in the chain that is made by the same cast as `model`, or NULL.
static const Closure *find_wrapper(const Closure *chain, const Closure *model) {
    for (; is_wrapper(chain); chain = wrapped(chain)) {
        if (call_same_instance(chain, model)) {
            return chain;
        }
    }
    return NULL;
}

// The rule of ROLE_WRAPPER, which keeps chains short.
static const Closure *shorten(const Closure *wrapper) {
    const Closure *twin = find_wrapper(wrapped(wrapper), wrapper);
    if (!twin) {
        return wrapper;
    }
    for (const Closure *outer = wrapped(wrapper); outer != twin; outer = wrapped(outer)) {
        if (!find_wrapper(twin, outer)) {
            return wrapper;
        }
    }
    return twin;
}

Value call_make_closure(Interpreter *machine, const Frame *frame, const Expr *expr) {
    uint32_t base = machine->slots.count;
    push_operands(machine, frame, expr->call.arguments);
    ValueList captures = {.count = expr->call.arguments.count};
    captures.items = captures.count > 0 ? &machine->slots.items[base] : NULL;
    Value value = value_closure(machine, expr->call.callee,
                                instantiate_arguments(machine, frame, expr), captures);
    machine->slots.count = base;
    if (is_wrapper(value.closure)) {
        machine_expect(machine, value.closure->captures.items[0], VALUE_CALLABLE);
        value.closure = shorten(value.closure);
    }
    return value;
}

Value call_through_value(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value callee = evaluate_expr(machine, frame, expr->call_value.callee);
    const Closure *closure = machine_expect(machine, callee, VALUE_CALLABLE).closure;
    uint32_t base = machine->slots.count;
    for (uint32_t i = 0; i < closure->captures.count; i++) {
        machine_push(machine, closure->captures.items[i]);
    }
    push_operands(machine, frame, expr->call_value.arguments);
    const Function *function = closure->function;
    if (!function) {
        machine->slots.count = base;
        return closure->captures.items[0];
    }
    function = function->value_entry ? function->value_entry : function;
    if (machine->slots.count - base != function->captures.count + function->parameters.count) {
        machine_stop(machine, OUTCOME_INVALID, expr->span,
                     "a callable value is given the wrong number of arguments");
    }
    Frame inner = call_enter(machine, frame, function, closure->type_arguments, expr->span);
    return call_complete(machine, &inner);
}

// ---- Output and natives

static FILE *output_of(const Interpreter *machine) {
    return machine->is_auditing ? NULL : machine->options.output;
}

// A program that prints for ever must end when its reader has gone.
void call_write(Interpreter *machine, Value value) {
    FILE *output = output_of(machine);
    IntegerView view;
    if (!output) {
        return;
    }
    if (ferror(output)) {
        machine_stop(machine, OUTCOME_UNHEARD, (Span){0}, "the output cannot be written");
    }
    if (value.kind != VALUE_ARRAY) {
        machine_expect(machine, value, VALUE_INT);
        mpz_out_str(output, DECIMAL, integer_view(&view, value));
        return;
    }
    for (uint32_t i = 0; i < value.aggregate->count; i++) {
        Value code = machine_expect(machine, value.aggregate->parts[i], VALUE_INT);
        (void)fputc((int)mpz_fdiv_ui(integer_view(&view, code), UCHAR_MAX + 1), output);
    }
}

static bool is_named(const Function *function, const char *module, const char *name) {
    return strcmp(function->module->text, module) == 0 && strcmp(function->name->text, name) == 0;
}

Value call_native(Interpreter *machine, const Frame *frame) {
    const Function *native = frame->function;
    bool is_library = native->span.source && native->span.source->is_library;
    bool ends_line = is_library && is_named(native, "std::io", "println");
    if (ends_line || (is_library && is_named(native, "std::io", "print"))) {
        for (uint32_t i = 0; i < native->parameters.count; i++) {
            call_write(machine, *machine_variable(machine, frame, native->parameters.items[i]));
        }
        if (ends_line && output_of(machine)) {
            (void)fputc('\n', output_of(machine));
        }
    } else if (native->kind == FUNCTION_METHOD || native->result_type->kind != TYPE_VOID) {
        // What is left after this is a lemma, which does nothing.
        machine_stop(machine, OUTCOME_NATIVE, frame->site,
                     arena_format(machine->arena, "the native `%s` needs a compiled program",
                                  native->name->text));
    }
    return (Value){.kind = VALUE_VOID};
}
