// Calls. The callee's preconditions are claimed, and then it is known by its contract or, for a
// property or a lambda, by its definition.
//
// A postcondition is a fact only after a call that has returned, on that path. It is never an
// axiom, so one that nothing can meet proves nothing about code that does not make the call.
#include "verify/encode/encoder.h"

enum { CONTRACT_NESTING_LIMIT = 5 }; // contracts that call functions that have contracts

const Variable *frame_input(const Function *function, uint32_t position) {
    uint32_t captures = function->captures.count;
    return position < captures ? function->captures.items[position]
                               : function->parameters.items[position - captures];
}

void frame_enter(Encoder *encoder, Frame *frame, Instance instance, FramePurpose purpose,
                 TermList inputs) {
    const Function *function = instance.function;
    encoder_begin_expansion(encoder);
    *frame = (Frame){.caller = encoder->frame,
                     .function = function,
                     .purpose = purpose,
                     .type_arguments = instance.type_arguments,
                     .values = ARENA_ARRAY(encoder->arena, Term *, function->variables.count),
                     .forks = encoder->forks};
    for (uint32_t i = 0; i < inputs.count; i++) {
        frame->values[frame_input(function, i)->index] = inputs.items[i];
    }
    encoder->steps += function->variables.count / 16;
    encoder->frame = frame;
}

void frame_leave(Encoder *encoder) {
    encoder->frame = encoder->frame->caller;
}

// Whether one more contract may be evaluated inside those that are being evaluated.
static bool may_enter_contract(const Encoder *encoder, const Function *function,
                               FramePurpose purpose) {
    uint32_t nesting = 0;
    for (const Frame *frame = encoder->frame; frame; frame = frame->caller) {
        if (frame->purpose == purpose && frame->function == function) {
            return false;
        }
        nesting += frame->purpose == purpose;
    }
    return nesting == 0 || (nesting < CONTRACT_NESTING_LIMIT && encoder_may_expand(encoder));
}

Instance encoder_instance(Encoder *encoder, const Expr *call) {
    Instance instance = {.function = call->call.callee};
    for (uint32_t i = 0; i < instance.function->type_parameters.count; i++) {
        VECTOR_PUSH(encoder->arena, &instance.type_arguments,
                    encoder_type(encoder, call->call.type_arguments[i]));
    }
    return instance;
}

Term *encode_conjunct(Encoder *encoder, Instance invariant, TermList inputs, bool is_claimed) {
    Expr *condition = invariant.function->body.items[0]->result.value;
    Term *result = encoder->terms->truth;
    Frame frame;
    frame_enter(encoder, &frame, invariant, FRAME_BODY, inputs);
    if (is_claimed) {
        encode_claim(encoder, condition, invariant.function->constrains);
    } else {
        result = encode_condition(encoder, condition);
    }
    frame_leave(encoder);
    return result;
}

// Whether the function's preconditions are already being evaluated for these very arguments.
static bool is_circular(const Encoder *encoder, const Function *function, TermList inputs) {
    const Frame *frame = encoder->frame;
    while (frame && !(frame->function == function && frame->purpose == FRAME_REQUIRES)) {
        frame = frame->caller;
    }
    bool is_same = frame != NULL;
    for (uint32_t i = 0; is_same && i < inputs.count; i++) {
        is_same = frame->values[frame_input(function, i)->index] == inputs.items[i];
    }
    return is_same;
}

static void claim_precondition(Encoder *encoder, Instance instance, TermList inputs,
                               uint32_t clause, const Check *check) {
    const Scope *outer = scope_enter(encoder, check);
    if (may_enter_contract(encoder, instance.function, FRAME_REQUIRES)) {
        Frame frame;
        frame_enter(encoder, &frame, instance, FRAME_REQUIRES, inputs);
        encode_claim(encoder, instance.function->preconditions.items[clause].condition, NULL);
        frame_leave(encoder);
    } else {
        // A precondition that needs itself can never be met, so the blame goes to the first call.
        while (is_circular(encoder, instance.function, inputs) && encoder->scope->is_foreign) {
            encoder->scope = encoder->scope->parent;
        }
        scope_refuse(encoder);
    }
    encoder->scope = outer;
}

static void assume_postconditions(Encoder *encoder, Instance instance, TermList inputs,
                                  Term *result) {
    const Function *function = instance.function;
    if (!function->postconditions.count || !may_enter_contract(encoder, function, FRAME_ENSURES)) {
        return;
    }
    Frame frame;
    frame_enter(encoder, &frame, instance, FRAME_ENSURES, inputs);
    if (function->result) {
        frame.values[function->result->index] = result;
    }
    for (uint32_t i = 0; i < function->postconditions.count; i++) {
        encode_assumption(encoder, function->postconditions.items[i].condition);
    }
    frame_leave(encoder);
}

// A call, with its operands evaluated.
typedef struct {
    const Expr *expr;
    const Type *result_type;
    TermList inputs;
    RootList roots; // the same, with their types
} Call;

static void add_arguments(Encoder *encoder, Call *call, ExprList arguments) {
    for (uint32_t i = 0; i < arguments.count; i++) {
        Term *value = encode_value(encoder, arguments.items[i]);
        VECTOR_PUSH(encoder->arena, &call->inputs, value);
        VECTOR_PUSH(encoder->arena, &call->roots,
                    (Root){value, encoder_type(encoder, arguments.items[i]->type)});
    }
}

static Term *vouch_result(Encoder *encoder, const Call *call, Term *result) {
    return type_vouch(encoder, result, call->result_type,
                      call->expr->is_unvouched ? DETAIL_SHAPE : DETAIL_ELEMENTS);
}

static bool is_defined_by_body(const Function *function) {
    return function->kind == FUNCTION_PROPERTY || function->kind == FUNCTION_VARIANT ||
           (function->kind == FUNCTION_PURE && function->role == ROLE_LAMBDA);
}

// Everything that follows the preconditions. `callee` is NULL for a call through a value.
static Term *complete(Encoder *encoder, const Call *call, Instance instance,
                      const Function *callee) {
    const Function *function = instance.function;
    if (function->kind == FUNCTION_METHOD || function->kind == FUNCTION_INITIALISER) {
        Heap old = encoder->old;
        encoder->old = encoder->memory;
        Term *result =
            memory_call(encoder, callee, call->roots, call->result_type, call->expr->span);
        result = vouch_result(encoder, call, result);
        assume_postconditions(encoder, instance, call->inputs, result);
        encoder->old = old;
        return result;
    }
    if (is_defined_by_body(function) && !function->is_native) {
        Term *result = definition_unfold(encoder, instance, call->inputs);
        return result->is_literal ? result : vouch_result(encoder, call, result);
    }
    Term *application = definition_apply(encoder, instance, call->inputs);
    encoder->unit->sources.items[application->number] =
        (SymbolSource){.kind = SOURCE_CALL, .span = call->expr->span, .callee = function};
    Term *result = vouch_result(encoder, call, application);
    if (!path_remembers(encoder, &encoder->expanded, application, call->result_type) &&
        may_enter_contract(encoder, function, FRAME_ENSURES)) {
        assume_postconditions(encoder, instance, call->inputs, result);
        path_remember(encoder, &encoder->expanded, application, call->result_type);
    }
    return result;
}

Term *encode_call(Encoder *encoder, Expr *expr) {
    Instance instance = encoder_instance(encoder, expr);
    Call call = {.expr = expr, .result_type = encoder_type(encoder, expr->type)};
    add_arguments(encoder, &call, expr->call.arguments);
    if (instance.function->kind == FUNCTION_INVARIANT) {
        return encode_conjunct(encoder, instance, call.inputs, false);
    }
    Check **checks = expr->call.preconditions;
    for (uint32_t i = 0; encoder->policy != POLICY_ASSUME && checks && checks[i]; i++) {
        claim_precondition(encoder, instance, call.inputs, i, checks[i]);
    }
    measures_note_call(encoder, instance.function, call.inputs);
    memory_need_old_cells(encoder, instance.function, call.roots);
    return complete(encoder, &call, instance, instance.function);
}

// ---- Callable values

Term *encode_closure(Encoder *encoder, Expr *expr) {
    Terms *terms = encoder->terms;
    Instance instance = encoder_instance(encoder, expr);
    TermList captures = {0};
    for (uint32_t i = 0; i < expr->call.arguments.count; i++) {
        Term *capture = encode_value(encoder, expr->call.arguments.items[i]);
        VECTOR_PUSH(encoder->arena, &captures, term_box(terms, capture));
    }
    // A wrapper equals what it wraps, and gives the same results if it gives any.
    if (instance.function->role == ROLE_WRAPPER && captures.count) {
        return captures.items[0];
    }
    const Type *arguments = lattice_tuple(encoder->lattice, instance.type_arguments);
    Term *closure =
        encoder_apply(encoder, &instance.function->captures, arguments, SORT_VALUE, captures);
    if (instance.type_arguments.count) {
        // Two lists of type arguments may prove to be one, so no code tells their closures apart.
        path_assume(encoder, term_is(terms, KIND_CALLABLE, closure));
    } else {
        closure = term_make(terms, TERM_CLOSURE, SORT_VALUE, closure->number, captures);
    }
    map_put(encoder->arena, &encoder->closures, closure,
            arena_copy(encoder->arena, &instance, 1, sizeof instance));
    return closure;
}

// Whether some callable that has a precondition could be a value of the type.
static bool may_hide_precondition(const Encoder *encoder, const Type *callable) {
    FunctionList guarded = encoder->survey->guarded_values;
    for (uint32_t i = 0; i < guarded.count; i++) {
        const Type *signature = core_signature(encoder->survey->program, guarded.items[i]);
        if (signature->callable.parameters.count == callable->callable.parameters.count &&
            (signature->has_variables || callable->has_variables ||
             lattice_relate(encoder->lattice, signature, callable) != RELATION_UNRELATED)) {
            return true;
        }
    }
    return false;
}

// The result of calling a value that is not a method: the same for the same arguments.
static Term *apply_value(Encoder *encoder, Term *callee, const Call *call) {
    if (encoder->survey->values_may_vary) {
        return encoder_fresh(encoder, SORT_VALUE, (SymbolSource){0});
    }
    TermList operands = {0};
    VECTOR_PUSH(encoder->arena, &operands, term_box(encoder->terms, callee));
    for (uint32_t i = 0; i < call->inputs.count; i++) {
        VECTOR_PUSH(encoder->arena, &operands, term_box(encoder->terms, call->inputs.items[i]));
    }
    if (encoder->survey->values_read_heap) {
        VECTOR_PUSH(encoder->arena, &operands, encoder->memory.heap);
    }
    if (encoder->survey->values_use_old) {
        VECTOR_PUSH(encoder->arena, &operands, encoder->old.heap);
    }
    const Term *arity = term_int(encoder->terms, operands.count);
    Term *result = encoder_apply(encoder, &encoder->closures, arity, SORT_VALUE, operands);
    encoder->unit->sources.items[result->number] =
        (SymbolSource){.kind = SOURCE_CALL, .span = call->expr->span};
    return result;
}

static Term *call_known_value(Encoder *encoder, Call call, Instance instance, const Term *closure) {
    TermList arguments = call.inputs;
    call.inputs = (TermList){0};
    for (uint32_t i = 0; i < closure->count + arguments.count; i++) {
        VECTOR_PUSH(encoder->arena, &call.inputs,
                    i < closure->count ? closure->operands[i]
                                       : arguments.items[i - closure->count]);
    }
    const Check *check = call.expr->call_value.check;
    for (uint32_t i = 0;
         check && encoder->policy != POLICY_ASSUME && i < instance.function->preconditions.count;
         i++) {
        claim_precondition(encoder, instance, call.inputs, i, check);
    }
    // The value may be a wrapper, whose result type says more than the callee's.
    const Type *declared =
        lattice_substitute(encoder->lattice, instance.function->result_type,
                           instance.function->type_parameters, instance.type_arguments);
    Term *result = complete(encoder, &call, instance, closure->count ? NULL : instance.function);
    return type_vouch(encoder, result, declared, DETAIL_ELEMENTS);
}

Term *encode_value_call(Encoder *encoder, Expr *expr) {
    Term *callee = encode_value(encoder, expr->call_value.callee);
    const Type *callable =
        lattice_shape(encoder->lattice, encoder_type(encoder, expr->call_value.callee->type));
    Call call = {.expr = expr, .result_type = encoder_type(encoder, expr->type)};
    add_arguments(encoder, &call, expr->call_value.arguments);
    bool is_method = callable->callable.kind == CALLABLE_METHOD;
    Term *application = is_method ? NULL : apply_value(encoder, callee, &call);
    const Instance *known = map_get(&encoder->closures, callee);
    // If the call does not return, its result may as well be any value of a plain type. But a
    // wrapper shares its results with what it wraps, whose own may be of another kind.
    scope_need_unknown(encoder, !known && !is_method && !encoder->survey->wrappers_test_kinds &&
                                    !type_has_trait(encoder, call.result_type, TRAIT_SELECTIVE));
    if (known) {
        Term *result = call_known_value(encoder, call, *known, callee);
        if (application) {
            path_assume(encoder, term_equal(encoder->terms, application, result));
        }
        return result;
    }
    if (expr->call_value.check && encoder->policy != POLICY_ASSUME &&
        may_hide_precondition(encoder, callable)) {
        const Scope *outer = scope_enter(encoder, expr->call_value.check);
        scope_refuse(encoder);
        encoder->scope = outer;
    }
    if (is_method) {
        application = memory_call(encoder, NULL, call.roots, call.result_type, expr->span);
    }
    return vouch_result(encoder, &call, application);
}
