// Functions, their contracts, and the three ways to use one: a call, a closure, a call of a value.
//
// Each precondition is a routine of its own that callers call, since its check belongs to the call
// and may be dropped at one call and kept at the next.
#include "codegen-runtime-checks/translate/translate.h"

#include <string.h>

#include "base/text.h"
#include "codegen-runtime-checks/interop/interop.h"
#include "core/walk.h"

static VariableList inputs_of(Builder *builder, const Function *function) {
    VariableList inputs = {0};
    for (uint32_t i = 0; i < function->captures.count; i++) {
        VECTOR_PUSH(builder->arena, &inputs, function->captures.items[i]);
    }
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        VECTOR_PUSH(builder->arena, &inputs, function->parameters.items[i]);
    }
    return inputs;
}

static void begin_function(Builder *builder, const Layout *result) {
    const Function *function = builder->recipe->function;
    builder->routine->result = result;
    builder->routine->span = builder->span = function->span;
    builder->bindings = ARENA_ARRAY(builder->arena, Term *, function->variables.count);
    VariableList inputs = inputs_of(builder, function);
    for (uint32_t i = 0; i < inputs.count; i++) {
        translate_variable(builder, inputs.items[i]);
    }
    builder->routine->parameter_count = inputs.count;
}

// ---- Postconditions

// A number or truth value that is read from a parameter by fields and lengths alone.
static bool is_summary_of_parameter(Builder *builder, const Expr *expr) {
    const Expr *root = expr;
    while (root->kind == EXPR_FIELD || root->kind == EXPR_CONVERT ||
           (root->kind == EXPR_UNARY && root->operation.op == OP_LENGTH)) {
        root = root->kind == EXPR_FIELD     ? root->field.record
               : root->kind == EXPR_CONVERT ? root->conversion.operand
                                            : root->operation.left;
    }
    return root->kind == EXPR_VARIABLE && builder->bindings[root->variable->index] &&
           builder_layout(builder, root->type)->holds_pointers &&
           !builder_layout(builder, expr->type)->holds_pointers;
}

// `ensures |result| == |items|` must not keep `items` alive, or the body would have to copy it.
static bool hoist_summary(void *context, Expr *expr) {
    Builder *builder = context;
    if (!is_summary_of_parameter(builder, expr)) {
        return true;
    }
    if (!map_get(&builder->hoisted, expr)) {
        map_put(builder->arena, &builder->hoisted, expr,
                builder_save(builder, translate_exact(builder, expr)));
    }
    return false;
}

static bool hoist_for_return(void *context, Stmt *stmt) {
    Builder *builder = context;
    ClauseList clauses = builder->recipe->function->postconditions;
    for (uint32_t i = 0; stmt->kind == STMT_RETURN && i < clauses.count; i++) {
        if (stmt->result.postconditions &&
            translate_keeps(builder, stmt->result.postconditions[i])) {
            walk_expr(&(Visitor){.context = builder, .expr = hoist_summary},
                      clauses.items[i].condition);
        }
    }
    return true;
}

static const RuntimeFunction epoch_open = {.name = "wy_epoch_open", .modes = "", .uses_heap = true};
static const RuntimeFunction epoch_close = {
    .name = "wy_epoch_close", .modes = "b", .uses_heap = true};

void translate_return(Builder *builder, const Stmt *stmt) {
    const Function *function = builder->recipe->function;
    Term *value = NULL;
    if (stmt->result.value) {
        translate_begin(builder, stmt->result.value);
        value = builder->routine->result->kind == LAYOUT_VOID
                    ? translate_loose(builder, stmt->result.value)
                    : translate_as(builder, stmt->result.value, builder->routine->result);
    }
    if (function->result) {
        builder->bindings[function->result->index] = value;
    }
    for (uint32_t i = 0; stmt->result.postconditions && i < function->postconditions.count; i++) {
        translate_begin(builder, function->postconditions.items[i].condition);
        translate_guard(builder, stmt->result.postconditions[i],
                        function->postconditions.items[i].condition);
    }
    if (builder->outer_epoch) {
        builder_runtime(builder, epoch_close, NULL, TERMS(builder->outer_epoch));
    }
    builder_return(builder, value);
}

// ---- Bodies

static void drop_epoch(Builder *builder) {
    for (uint32_t i = 0; i < builder->routine->code.count; i++) {
        Instr *instr = &builder->routine->code.items[i];
        if (instr->kind == INSTR_RUNTIME &&
            (instr->runtime.name == epoch_open.name || instr->runtime.name == epoch_close.name)) {
            *instr = (Instr){.kind = INSTR_NOTHING};
        }
    }
}

static void build_body(Builder *builder) {
    const Function *function = builder->recipe->function;
    begin_function(builder, builder_layout(builder, function->result_type));
    if (translate_intrinsic(builder)) {
        return;
    }
    interop_begin_body(builder);
    // Every call has met the preconditions, by a check or by a proof.
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Variable *parameter = function->parameters.items[i];
        builder->bindings[parameter->index] = translate_bounded(
            builder, builder->bindings[parameter->index],
            translate_contract_range(builder, function->preconditions, parameter));
    }
    if (builder->unit->keeps_history && function->kind == FUNCTION_METHOD) {
        builder->outer_epoch = builder_runtime(builder, epoch_open,
                                               builder_basic(builder, LAYOUT_WORD), (TermList){0});
    }
    walk_block(&(Visitor){.context = builder, .stmt = hoist_for_return}, function->body);
    translate_block(builder, function->body);
    if (builder->outer_epoch && !builder->uses_old) {
        drop_epoch(builder);
    }
}

static void build_precondition(Builder *builder) {
    Expr *condition =
        builder->recipe->function->preconditions.items[builder->recipe->variant].condition;
    begin_function(builder, builder_basic(builder, LAYOUT_BOOL));
    builder->routine->description = arena_format(builder->arena, "requires `%s`",
                                                 span_excerpt(builder->arena, condition->span));
    builder->span = condition->span;
    translate_begin(builder, condition);
    builder_return(builder, translate_exact(builder, condition));
}

static const char *role_suffix(const Function *function) {
    static const char *const suffixes[] = {
        [ROLE_DECLARED] = "",         [ROLE_LAMBDA] = "_lambda",     [ROLE_WRAPPER] = "_wrapper",
        [ROLE_HOST_ENTRY] = "_entry", [ROLE_VALUE_ENTRY] = "_entry", [ROLE_HELPER] = "_helper"};
    return function->kind == FUNCTION_INVARIANT     ? "_where"
           : function->kind == FUNCTION_INITIALISER ? "_value"
                                                    : suffixes[function->role];
}

static Job *request_for(Builder *builder, Recipe recipe, const char *suffix) {
    const Function *function = recipe.function;
    Text stem = {.arena = builder->arena};
    text_format(&stem, "%s%s%s", function->name->text, role_suffix(function), suffix);
    for (uint32_t i = 0; i < recipe.type_arguments.count; i++) {
        text_format(&stem, "_%s", builder_layout(builder, recipe.type_arguments.items[i])->stem);
    }
    return builder_request(builder, recipe, function->module->text, text_string(&stem));
}

Job *translate_function(Builder *builder, const Function *function, TypeList type_arguments) {
    return request_for(
        builder,
        (Recipe){.build = build_body, .function = function, .type_arguments = type_arguments}, "");
}

// ---- Uses

static TypeList type_arguments_of(Builder *builder, const Expr *call) {
    TypeList arguments = {0};
    for (uint32_t i = 0; i < call->call.callee->type_parameters.count; i++) {
        VECTOR_PUSH(builder->arena, &arguments,
                    builder_type(builder, call->call.type_arguments[i]));
    }
    return arguments;
}

// The layout of a type that is written in the callee.
static const Layout *callee_layout(Builder *builder, const Function *callee, TypeList arguments,
                                   const Type *type) {
    return layout_of(builder->layouts, lattice_substitute(builder->layouts->lattice, type,
                                                          callee->type_parameters, arguments));
}

static TermList translate_arguments(Builder *builder, const Expr *call, TypeList type_arguments) {
    const Function *callee = call->call.callee;
    VariableList inputs = inputs_of(builder, callee);
    // A call of a declaration has no captures, and a closure has nothing else.
    TermList arguments = {0};
    for (uint32_t i = 0; i < call->call.arguments.count && i < inputs.count; i++) {
        const Layout *layout =
            callee_layout(builder, callee, type_arguments, inputs.items[i]->type);
        VECTOR_PUSH(builder->arena, &arguments,
                    translate_as(builder, call->call.arguments.items[i], layout));
    }
    return arguments;
}

static void check_preconditions(Builder *builder, const Expr *call, TypeList type_arguments,
                                TermList arguments) {
    const Function *callee = call->call.callee;
    for (uint32_t i = 0; call->call.preconditions && i < callee->preconditions.count; i++) {
        if (!translate_keeps(builder, call->call.preconditions[i])) {
            continue;
        }
        Recipe recipe = {.build = build_precondition,
                         .function = callee,
                         .type_arguments = type_arguments,
                         .variant = i};
        Term *holds = builder_call(builder, request_for(builder, recipe, "_requires"),
                                   builder_basic(builder, LAYOUT_BOOL), arguments, call->span);
        VariableList inputs = inputs_of(builder, callee);
        Term **bindings = ARENA_ARRAY(builder->arena, Term *, callee->variables.count);
        for (uint32_t input = 0; input < inputs.count && input < arguments.count; input++) {
            bindings[inputs.items[input]->index] = arguments.items[input];
        }
        translate_check_clause(builder, call->call.preconditions[i], holds,
                               callee->preconditions.items[i].condition, bindings);
    }
}

Term *translate_call(Builder *builder, Expr *call) {
    const Function *callee = call->call.callee;
    TypeList type_arguments = type_arguments_of(builder, call);
    TermList arguments = translate_arguments(builder, call, type_arguments);
    check_preconditions(builder, call, type_arguments, arguments);
    builder->uses_old |= callee->kind != FUNCTION_METHOD &&
                         (effects_of(builder->unit->effects, callee)->effects & EFFECT_USES_OLD);
    Term *result = builder_call(builder, translate_function(builder, callee, type_arguments),
                                callee_layout(builder, callee, type_arguments, callee->result_type),
                                arguments, call->span);
    // The result is the call's own target, so the bounds also reach whatever it is assigned to.
    if (result->kind == TERM_LOCAL) {
        result->range = translate_contract_range(builder, callee->postconditions, callee->result);
    }
    return result;
}

// Passes the captures on, from the closure's slots.
static void build_closure_entry(Builder *builder) {
    const Function *function = builder->recipe->function;
    const ObjectKind *kind = builder->job->closure;
    builder->routine->result = VECTOR_LAST(&kind->signature->parts);
    Term *closure = builder_parameter(builder, "closure", kind->signature);
    TermList arguments = {0};
    for (uint32_t i = 0; i < kind->slots.count; i++) {
        VECTOR_PUSH(builder->arena, &arguments, builder_slot(builder, closure, kind, i));
    }
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Name *name = function->parameters.items[i]->name;
        VECTOR_PUSH(
            builder->arena, &arguments,
            builder_parameter(builder, name ? name->text : NULL, kind->signature->parts.items[i]));
    }
    Job *callee =
        translate_function(builder, function->value_entry ? function->value_entry : function,
                           builder->recipe->type_arguments);
    builder_return(builder,
                   builder_call(builder, callee, builder->routine->result, arguments, NO_PLACE));
}

static const ObjectKind *closure_kind(Builder *builder, const Function *function,
                                      TypeList type_arguments, TermList captures) {
    Recipe recipe = {
        .build = build_closure_entry, .function = function, .type_arguments = type_arguments};
    Job *job = request_for(builder, recipe, "_closure");
    if (job->closure) {
        return job->closure;
    }
    bool is_wrapper = function->role == ROLE_WRAPPER && captures.count > 0 &&
                      captures.items[0]->layout->kind == LAYOUT_CALLABLE;
    ObjectKind kind = {.role = OBJECT_CLOSURE,
                       .stem = strstr(job->routine->name, "__") + 2,
                       .label = function->role == ROLE_DECLARED
                                    ? arena_format(builder->arena, "&%s", function->name->text)
                                    : "&(...)",
                       .signature = callee_layout(builder, function, type_arguments,
                                                  core_signature(builder->unit->program, function)),
                       .entry = job->routine,
                       .wrapping = is_wrapper ? WRAPPING_CAST : WRAPPING_NONE};
    for (uint32_t i = 0; i < captures.count; i++) {
        VECTOR_PUSH(builder->arena, &kind.slots, captures.items[i]->layout);
    }
    job->closure = builder_add_kind(builder, kind);
    return job->closure;
}

// An `old` in a lambda means the entry of the method that makes it, whoever calls the lambda.
static bool find_old_in_lambdas(void *context, Expr *expr) {
    Builder *builder = context;
    builder->uses_old |= expr->kind == EXPR_OLD;
    if (expr->kind == EXPR_CLOSURE && expr->call.callee->role == ROLE_LAMBDA) {
        walk_block(&(Visitor){.context = builder, .expr = find_old_in_lambdas},
                   expr->call.callee->body);
    }
    return !builder->uses_old;
}

Term *translate_closure(Builder *builder, Expr *closure) {
    if (builder->outer_epoch) {
        find_old_in_lambdas(builder, closure);
    }
    TypeList type_arguments = type_arguments_of(builder, closure);
    TermList captures = translate_arguments(builder, closure, type_arguments);
    const ObjectKind *kind = closure_kind(builder, closure->call.callee, type_arguments, captures);
    const Layout *layout = builder_layout(builder, closure->type);
    if (captures.count == 0 || kind->wrapping != WRAPPING_CAST) {
        return derive_convert(builder, builder_object(builder, kind->signature, kind, captures),
                              layout);
    }
    Term *described =
        ir_term(builder->arena, TERM_KIND, builder_basic(builder, LAYOUT_ADDRESS), NULL, NULL);
    described->object = kind;
    Term *wrapper = builder_runtime(builder, (RuntimeFunction){.name = "wy_rewrap", .modes = "bb"},
                                    kind->signature, TERMS(captures.items[0], described));
    builder_if(builder, builder_is_nothing(builder, wrapper));
    builder_assign(builder, wrapper, builder_object(builder, kind->signature, kind, captures));
    builder_end_if(builder);
    return derive_convert(builder, wrapper, layout);
}

Term *translate_call_value(Builder *builder, Expr *call) {
    TermList operands = {0};
    VECTOR_PUSH(builder->arena, &operands, translate_exact(builder, call->call_value.callee));
    const Layout *signature = operands.items[0]->layout;
    for (uint32_t i = 0; i < call->call_value.arguments.count; i++) {
        VECTOR_PUSH(
            builder->arena, &operands,
            translate_as(builder, call->call_value.arguments.items[i], signature->parts.items[i]));
    }
    return builder_call_value(builder, operands, call->span);
}
