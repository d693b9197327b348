// Callable values: lambdas, which become functions of their own, and `&f`.
#include "core/walk.h"
#include "types/entry.h"
#include "types/expression.h"
#include "types/inference.h"
#include "types/overload.h"

// ---- Lambdas

typedef struct {
    const Body *body;
    bool found;
} EffectSearch;

static bool find_effect(void *context, Expr *expr) {
    EffectSearch *search = context;
    search->found |=
        expr->kind == EXPR_NEW || expr->kind == EXPR_DEREFERENCE ||
        (expr->kind == EXPR_STATIC && !expr->global->is_final) ||
        (expr->kind == EXPR_CALL && expr->call.callee->kind == FUNCTION_METHOD) ||
        (expr->kind == EXPR_CALL_VALUE &&
         body_shape(search->body, expr->call_value.callee->type)->callable.kind == CALLABLE_METHOD);
    return !search->found;
}

static bool needs_to_be_method(const Body *body, Expr *result) {
    EffectSearch search = {.body = body};
    walk_expr(&(Visitor){.context = &search, .expr = find_effect}, result);
    return search.found;
}

static Expr *lower_result(Body *body, const SyntaxExpr *syntax, const Type *wanted,
                          const Site *outer) {
    bool is_call = syntax->kind == SYNTAX_EXPR_CALL || syntax->kind == SYNTAX_EXPR_INDIRECT_CALL;
    if (is_call && (!wanted || wanted->kind == TYPE_VOID)) {
        Expr *call = call_lower_for_effect(body, syntax);
        return call && wanted && call->type != wanted
                   ? conversion_wrong_shape(body, syntax, "a call with a result", wanted)
                   : call;
    }
    Site site = {
        .kind = CHECK_RESULT_TYPE, .static_span = syntax->span, .runtime_span = syntax->span};
    return expression_lower_part(body, syntax, wanted, outer->is_written ? outer : &site);
}

static Expr *lower_lambda(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                          const Site *site) {
    const Type *wanted = chosen ? body_shape(body, chosen) : NULL;
    Zone zone = body->zone;
    body->zone = zone == ZONE_CODE ? ZONE_CODE : ZONE_DEFINITION;
    Expr *result =
        lower_result(body, syntax->lambda.body, wanted ? wanted->callable.result : NULL, site);
    body->zone = zone;
    if (!result) {
        return NULL;
    }
    bool is_method =
        wanted ? wanted->callable.kind == CALLABLE_METHOD : needs_to_be_method(body, result);
    Function *lambda = declarations_new_function(
        body->checker, body->declared, is_method ? FUNCTION_METHOD : FUNCTION_PURE, ROLE_LAMBDA);
    lambda->span = syntax->span;
    lambda->result_type = result->type;
    lambda->result = result->type->kind == TYPE_VOID ? NULL : make_temporary(body, result->type);
    for (uint32_t i = 0; i < syntax->lambda.parameters.count; i++) {
        VECTOR_PUSH(body->arena, &lambda->parameters,
                    body_local(body, syntax->lambda.parameters.items[i])->variable);
    }
    lambda->body = make_returning(body, result, syntax->lambda.body->span);
    body->has_lambdas = true;
    return make_call(body, EXPR_CLOSURE, lambda, body->declared->variables,
                     core_signature(body->checker->program, lambda), syntax->span);
}

static bool accepts_all(Body *body, TypeList given, TypeList parameters, const Site *site) {
    bool accepts = given.count == parameters.count;
    for (uint32_t i = 0; accepts && i < given.count; i++) {
        accepts = site ? conversion_accepts(body, given.items[i], parameters.items[i], site)
                       : body_flows(body, given.items[i], parameters.items[i]);
    }
    return accepts;
}

Expr *closure_lower_lambda(Body *body, const SyntaxExpr *syntax, const Type *expected,
                           const Site *site) {
    TypeList parameters = {0};
    for (uint32_t i = 0; i < syntax->lambda.parameters.count; i++) {
        const Type *type = body_local(body, syntax->lambda.parameters.items[i])->variable->type;
        if (!type) {
            return body_silence(body);
        }
        VECTOR_PUSH(body->arena, &parameters, type);
    }
    if (!expected) {
        return lower_lambda(body, syntax, NULL, site);
    }
    TypeList shaped = body_cases(body, expected, TYPE_CALLABLE);
    TypeList cases = {0};
    for (uint32_t i = 0; i < shaped.count; i++) {
        if (accepts_all(body, body_shape(body, shaped.items[i])->callable.parameters, parameters,
                        site)) {
            VECTOR_PUSH(body->arena, &cases, shaped.items[i]);
        }
    }
    if (cases.count == 0) {
        return conversion_wrong_shape(
            body, syntax, shaped.count ? "a lambda with other parameters" : "a lambda", expected);
    }
    return constructor_choose(body, syntax, expected, site, cases, lower_lambda);
}

// ---- Captures

typedef struct {
    Body *body;
    Function *lambda;
    Expr *closure;
    Map inside; // each variable to the one that the lambda reads for it
} Capturing;

static void note_bound(void *context, Variable *variable) {
    Capturing *capturing = context;
    map_put(capturing->body->arena, &capturing->inside, variable, variable);
}

static bool redirect_read(void *context, Expr *expr) {
    Capturing *capturing = context;
    Body *body = capturing->body;
    if (expr->kind != EXPR_VARIABLE) {
        return true;
    }
    Variable *capture = map_get(&capturing->inside, expr->variable);
    if (!capture) {
        capture = arena_copy(body->arena, expr->variable, 1, sizeof(Variable));
        map_put(body->arena, &capturing->inside, expr->variable, capture);
        VECTOR_PUSH(body->arena, &capturing->lambda->captures, capture);
        VECTOR_PUSH(body->arena, &capturing->closure->call.arguments,
                    make_read(body, expr->variable, expr->span));
    }
    expr->variable = capture;
    return true;
}

static bool capture_in(void *context, Expr *expr) {
    if (expr->kind != EXPR_CLOSURE || expr->call.callee->role != ROLE_LAMBDA) {
        return true;
    }
    Capturing capturing = {.body = context, .lambda = expr->call.callee, .closure = expr};
    // Inner lambdas first: what they capture from further out, this one must capture too.
    closure_capture(capturing.body, capturing.lambda);
    walk_function(&(Visitor){.context = &capturing, .expr = redirect_read, .binding = note_bound},
                  capturing.lambda);
    return false;
}

void closure_capture(Body *body, const Function *function) {
    if (body->has_lambdas) {
        walk_function(&(Visitor){.context = body, .expr = capture_in}, function);
    }
}

// ---- `&f`

static bool has_written_parameters(Body *body, const Declared *callee, TypeList written) {
    TypeList parameters = callee->signature->callable.parameters;
    bool is_same = written.count == parameters.count;
    for (uint32_t i = 0; is_same && i < written.count; i++) {
        is_same = (callee->variables.count > 0 && parameters.items[i]->has_variables) ||
                  lattice_equivalent(body->lattice, written.items[i], parameters.items[i]);
    }
    return is_same;
}

// Lists the declarations that `&f` or `&f(P)` can mean. False after an error.
static bool address_candidates(Body *body, const SyntaxExpr *syntax, CandidateList *candidates,
                               TypeList *written) {
    CandidateList all = {0};
    bool is_known = overload_candidates(body, &syntax->address.callee, &all);
    for (uint32_t i = 0; is_known && i < syntax->address.parameters.count; i++) {
        VECTOR_PUSH(body->arena, written,
                    checker_type(body->checker, syntax->address.parameters.items[i]));
        is_known = VECTOR_LAST(written) != NULL;
    }
    if (!is_known) {
        body_silence(body);
        return false;
    }
    for (uint32_t i = 0; i < all.count; i++) {
        if (!syntax->address.has_parameters ||
            has_written_parameters(body, all.items[i], *written)) {
            VECTOR_PUSH(body->arena, candidates, all.items[i]);
        }
    }
    if (candidates->count == 0) {
        const SyntaxPath *path = &syntax->address.callee.path;
        overload_note_candidates(body,
                                 body_error(body, CODE_NO_UNIQUE_CALLABLE, path->span,
                                            "no `%s` has just these parameters", path->name->text),
                                 all);
    }
    return candidates->count > 0;
}

static Overload instantiate_for(Body *body, const Declared *callee, const TypeList *given,
                                const Type *expected) {
    Inference inference = inference_start(body, callee->variables);
    TypeList parameters = callee->signature->callable.parameters;
    for (uint32_t i = 0; given && i < given->count && i < parameters.count; i++) {
        inference_flows_in(&inference, given->items[i], parameters.items[i], true);
    }
    if (expected) {
        inference_flows_out(&inference, callee->signature, expected);
    }
    return overload_instantiate(body, callee, inference_solve(&inference, PREFER_LOWER));
}

// A property, as a value, is a function: its own kind of type cannot be written.
static const Type *value_type(Body *body, const Type *signature) {
    return signature->callable.kind != CALLABLE_PROPERTY
               ? signature
               : lattice_callable(body->lattice, CALLABLE_FUNCTION, signature->callable.parameters,
                                  signature->callable.result);
}

const Type *closure_address_type(Body *body, const SyntaxExpr *syntax, const TypeList *parameters) {
    CandidateList candidates = {0};
    TypeList written = {0};
    if (!address_candidates(body, syntax, &candidates, &written)) {
        return NULL;
    }
    OverloadList fitting = {0};
    for (uint32_t i = 0; i < candidates.count; i++) {
        Overload overload =
            instantiate_for(body, candidates.items[i], written.count ? &written : parameters, NULL);
        if (candidates.count == 1 || !parameters ||
            accepts_all(body, *parameters, overload.signature->callable.parameters, NULL)) {
            VECTOR_PUSH(body->arena, &fitting, overload);
        }
    }
    const Overload *best = overload_best(body, fitting);
    return best ? value_type(body, best->signature) : NULL;
}

Expr *closure_lower_address(Body *body, const SyntaxExpr *syntax, const Type *expected,
                            const Site *site) {
    CandidateList candidates = {0};
    TypeList written = {0};
    if (!address_candidates(body, syntax, &candidates, &written)) {
        return NULL;
    }
    OverloadList all = {0};
    OverloadList flowing = {0};
    OverloadList castable = {0};
    for (uint32_t i = 0; i < candidates.count; i++) {
        Overload overload = instantiate_for(body, candidates.items[i], &written, expected);
        const Type *type = value_type(body, overload.signature);
        VECTOR_PUSH(body->arena, &all, overload);
        if (!expected || body_flows(body, type, expected)) {
            VECTOR_PUSH(body->arena, &flowing, overload);
        } else if (conversion_accepts(body, type, expected, site)) {
            VECTOR_PUSH(body->arena, &castable, overload);
        }
    }
    // If nothing fits, the first is taken, and fails to flow with a message that says why.
    OverloadList fitting = flowing.count ? flowing : castable;
    const Overload *best = fitting.count ? overload_best(body, fitting) : &all.items[0];
    if (!best) {
        overload_report_ambiguous(body, &syntax->address.callee, fitting);
        return NULL;
    }
    entry_for_value(body->checker, best->callee);
    Expr *closure = make_call(body, EXPR_CLOSURE, best->callee->function, best->type_arguments,
                              best->signature, syntax->span);
    return make_convert(body, closure, value_type(body, best->signature));
}
