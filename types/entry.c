#include "types/entry.h"

#include <string.h>

#include "types/expression.h"

static void assign_duty(Check **checks, Duty duty, bool blames_caller) {
    for (; checks && *checks; checks++) {
        (*checks)->duty = duty;
        (*checks)->blames_caller |= blames_caller;
    }
}

static bool has_invariants(Lattice *lattice, const Type *type) {
    return lattice_underlying(lattice, type) != type;
}

// A value from the host has the shape of its type, but nothing vouches for the invariants.
static Expr *check_foreign(Body *body, Expr *value, CheckKind kind, Span span) {
    if (!has_invariants(body->lattice, value->type)) {
        return value;
    }
    value->is_unvouched = true;
    Site site = {.kind = kind, .static_span = span, .runtime_span = span};
    Expr *cast = make_expr(body, EXPR_CAST, value->type, span);
    cast->conversion.operand = value;
    cast->conversion.check = make_type_check(body, &site, span, value->type);
    cast->conversion.check->duty = DUTY_TRUSTED;
    return cast;
}

// A function with the same signature, which calls the declared one.
static Function *forwarder(Checker *checker, const Declared *declared, Role role) {
    const Function *target = declared->function;
    Body body = body_start(checker, declared);
    FunctionKind kind = target->kind == FUNCTION_METHOD ? FUNCTION_METHOD : FUNCTION_PURE;
    Function *function = declarations_new_function(checker, declared, kind, role);
    function->result_type = target->result_type;
    function->result = target->result ? make_temporary(&body, target->result_type) : NULL;

    Expr *call = make_call(&body, EXPR_CALL, declared->function, declared->variables,
                           target->result_type, NO_SPAN);
    for (uint32_t i = 0; i < target->parameters.count; i++) {
        Variable *parameter =
            arena_copy(body.arena, target->parameters.items[i], 1, sizeof(Variable));
        VECTOR_PUSH(body.arena, &function->parameters, parameter);
        Expr *argument = make_read(&body, parameter, NO_SPAN);
        if (role == ROLE_HOST_ENTRY) {
            argument = check_foreign(&body, argument, CHECK_ARGUMENT_TYPE, parameter->span);
        }
        VECTOR_PUSH(body.arena, &call->call.arguments, argument);
    }
    call->call.preconditions = call_preconditions(&body, declared, NO_SPAN);
    assign_duty(call->call.preconditions, role == ROLE_HOST_ENTRY ? DUTY_TRUSTED : DUTY_DELEGATED,
                role == ROLE_VALUE_ENTRY);
    function->body = make_returning(&body, call, target->span);
    return function;
}

void entry_for_value(Checker *checker, const Declared *declared) {
    if (declared->preconditions.count > 0 && !declared->function->value_entry) {
        declared->function->value_entry = forwarder(checker, declared, ROLE_VALUE_ENTRY);
    }
}

void entry_for_host(Checker *checker, const Declared *declared) {
    Function *function = declared->function;
    bool is_callable = function->is_export || strcmp(function->name->text, "main") == 0 ||
                       function->parameters.count == 0;
    bool has_checks = declared->preconditions.count > 0;
    for (uint32_t i = 0; is_callable && i < function->parameters.count; i++) {
        has_checks |= has_invariants(checker->lattice, function->parameters.items[i]->type);
    }
    if (is_callable && has_checks && function->kind != FUNCTION_VARIANT) {
        function->host_entry = forwarder(checker, declared, ROLE_HOST_ENTRY);
    }
}

void entry_native_body(Body *body, Function *function) {
    Span name = body->declared->syntax->name_span;
    Expr *result = make_expr(body, EXPR_NATIVE, function->result_type, name);
    result->is_unvouched = true;
    result = check_foreign(body, result, CHECK_RESULT_TYPE, name);
    if (result->kind == EXPR_CAST) {
        result->conversion.check->blames_caller = true;
    }
    function->body = make_returning(body, result, function->span);
    Check **checks = call_postconditions(body, function->span, NO_SPAN);
    assign_duty(checks, DUTY_TRUSTED, true);
    VECTOR_LAST(&function->body)->result.postconditions = checks;
}
