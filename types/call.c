// Calls. Each overload is tried quietly under each likely solution for its template, and the best
// that fits is taken. If none fits, the one that came nearest is typed again aloud.
#include "types/expression.h"
#include "types/inference.h"
#include "types/overload.h"

typedef struct {
    const SyntaxExpr *syntax;
    const Type *expected;
    const Site *site;
    TypeList written_arguments; // of the template

    OverloadList fitting;
    Overload nearest;
    int progress; // of `nearest`: how many arguments fitted, or -1 if its result did not
} Call;

// ---- Contracts

static Check *clause_check(Body *body, const ContractClause *clause, CheckKind kind,
                           CheckKind type_kind) {
    Check *check = make_check(body, clause->tested ? type_kind : kind, clause->span);
    check->type = clause->tested ? clause->tested->type : NULL;
    return check;
}

Check **call_preconditions(Body *body, const Declared *callee, Span call) {
    Contract contract = callee->preconditions;
    Check **checks = contract.count ? ARENA_ARRAY(body->arena, Check *, contract.count + 1) : NULL;
    for (uint32_t i = 0; i < contract.count; i++) {
        checks[i] = clause_check(body, &contract.items[i], CHECK_PRECONDITION, CHECK_ARGUMENT_TYPE);
        checks[i]->callee = callee->function;
        checks[i]->static_span = checks[i]->runtime_span = call.source ? call : checks[i]->subject;
        if (callee->function->kind == FUNCTION_PROPERTY && checks[i]->duty == DUTY_FIRM) {
            checks[i]->duty = DUTY_LENIENT;
        }
    }
    return checks;
}

Check **call_postconditions(Body *body, Span statement, Span value) {
    Contract contract = body->declared->postconditions;
    Check **checks = contract.count ? ARENA_ARRAY(body->arena, Check *, contract.count + 1) : NULL;
    for (uint32_t i = 0; i < contract.count; i++) {
        checks[i] = clause_check(body, &contract.items[i], CHECK_POSTCONDITION, CHECK_RESULT_TYPE);
        checks[i]->static_span = statement;
        checks[i]->blames_caller = !contract.items[i].tested;
        if (contract.items[i].tested && value.source) {
            checks[i]->subject = checks[i]->runtime_span = value;
        }
    }
    return checks;
}

// ---- Arguments

static Site argument_site(const SyntaxExpr *call, const SyntaxExpr *argument, bool is_property) {
    return is_property ? body_value_site(argument->span)
                       : (Site){.kind = CHECK_ARGUMENT_TYPE,
                                .static_span = call->span,
                                .runtime_span = argument->span};
}

// Stops at the first that does not fit, so the list's length tells how far it got.
static ExprList lower_arguments(Body *body, const SyntaxExpr *call, SyntaxExprList arguments,
                                const Type *signature) {
    ExprList lowered = {0};
    for (uint32_t i = 0; i < arguments.count; i++) {
        Site site =
            argument_site(call, arguments.items[i], signature->callable.kind == CALLABLE_PROPERTY);
        Expr *argument = expression_lower_part(body, arguments.items[i],
                                               signature->callable.parameters.items[i], &site);
        if (!argument) {
            break;
        }
        VECTOR_PUSH(body->arena, &lowered, argument);
    }
    return lowered;
}

static bool result_fits(Body *body, const Call *call, const Overload *overload) {
    return !call->expected || (overload->callee->function->result_type->kind != TYPE_VOID &&
                               conversion_accepts(body, overload->signature->callable.result,
                                                  call->expected, call->site));
}

// Returns how many arguments fitted, and sets the overload's `expr` if all did.
static int lower_overload(Body *body, const Call *call, Overload *overload) {
    const SyntaxExpr *syntax = call->syntax;
    ExprList arguments = lower_arguments(body, syntax, syntax->call.arguments, overload->signature);
    if (arguments.count == syntax->call.arguments.count) {
        overload->expr =
            make_call(body, EXPR_CALL, overload->callee->function, overload->type_arguments,
                      overload->signature->callable.result, syntax->span);
        overload->expr->call.arguments = arguments;
        overload->expr->call.preconditions =
            call_preconditions(body, overload->callee, syntax->span);
    }
    return (int)arguments.count;
}

// ---- Templates

// `&f` may be overloaded or a template itself, so it is looked at after the other arguments.
static void gather_address(Body *body, Inference *inference, const SyntaxExpr *argument,
                           const Type *parameter) {
    const Type *so_far = lattice_substitute(body->lattice, parameter, inference->variables,
                                            inference_solve(inference, PREFER_LOWER));
    TypeList cases = body_cases(body, so_far, TYPE_CALLABLE);
    const Type *type = closure_address_type(
        body, argument,
        cases.count ? &body_shape(body, cases.items[0])->callable.parameters : NULL);
    if (type) {
        inference_flows_in(inference, type, parameter, true);
    }
}

static Inference gather_bounds(Body *body, const Call *call, const Declared *callee) {
    Inference inference = inference_start(body, callee->variables);
    SyntaxExprList arguments = call->syntax->call.arguments;
    TypeList parameters = callee->signature->callable.parameters;
    if (call->expected) {
        inference_flows_out(&inference, callee->signature->callable.result, call->expected);
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        const SyntaxExpr *argument = arguments.items[i];
        if (!parameters.items[i]->has_variables || argument->kind == SYNTAX_EXPR_ADDRESS) {
            continue;
        }
        Site site = body_value_site(argument->span);
        const Expr *value = expression_attempt(body, argument, NULL, &site);
        if (value) {
            inference_flows_in(&inference, value->type, parameters.items[i],
                               !expression_builds_value(argument));
        }
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        if (parameters.items[i]->has_variables && arguments.items[i]->kind == SYNTAX_EXPR_ADDRESS) {
            gather_address(body, &inference, arguments.items[i], parameters.items[i]);
        }
    }
    return inference;
}

static bool try_solution(Body *body, Call *call, Overload overload) {
    int progress = result_fits(body, call, &overload) ? lower_overload(body, call, &overload) : -1;
    if (overload.expr) {
        VECTOR_PUSH(body->arena, &call->fitting, overload);
    } else if (!call->nearest.callee || progress > call->progress) {
        call->nearest = overload;
        call->progress = progress;
    }
    return overload.expr != NULL;
}

static void try_candidate(Body *body, Call *call, const Declared *callee) {
    TypeList written = call->written_arguments;
    if (written.count >= callee->variables.count) {
        written.count = callee->variables.count;
        try_solution(body, call, overload_instantiate(body, callee, written));
        return;
    }
    Inference inference = gather_bounds(body, call, callee);
    for (Preference preference = 0; preference < PREFERENCE_COUNT; preference++) {
        TypeList solution = inference_solve(&inference, preference);
        for (uint32_t i = 0; i < written.count; i++) {
            solution.items[i] = written.items[i];
        }
        if (try_solution(body, call, overload_instantiate(body, callee, solution))) {
            return;
        }
    }
}

// ---- Choosing

static void try_candidates(Body *body, Call *call, CandidateList candidates, bool may_insert) {
    bool outer = body->may_insert;
    body->may_insert = may_insert;
    body->quiet++;
    call->nearest = (Overload){0};
    for (uint32_t i = 0; i < candidates.count; i++) {
        try_candidate(body, call, candidates.items[i]);
    }
    body->quiet--;
    body->may_insert = outer;
}

static Expr *lower_aloud(Body *body, const Call *call, Overload overload) {
    if (result_fits(body, call, &overload)) {
        lower_overload(body, call, &overload);
        return overload.expr;
    }
    if (overload.callee->function->result_type->kind == TYPE_VOID) {
        return conversion_wrong_shape(body, call->syntax, "a call that returns nothing",
                                      call->expected);
    }
    return conversion_mismatch(body, call->syntax, overload.signature->callable.result,
                               call->expected);
}

static Expr *report_no_fit(Body *body, const Call *call, CandidateList candidates) {
    if (body->quiet) {
        return NULL;
    }
    Diagnostics *diagnostics = body->checker->diagnostics;
    uint32_t reported = diagnostics->list.count;
    // An argument that is wrong by itself has left the template unsolved, and is the real fault.
    if (call->progress >= 0 && call->nearest.type_arguments.count > call->written_arguments.count &&
        !expression_synthesise(body, call->syntax->call.arguments.items[call->progress])) {
        return NULL;
    }
    lower_aloud(body, call, call->nearest);
    if (diagnostics->list.count == reported + 1 && candidates.count > 1 &&
        VECTOR_LAST(&diagnostics->list)->code == CODE_TYPE_MISMATCH) {
        overload_note_candidates(body, VECTOR_LAST(&diagnostics->list), candidates);
    }
    return NULL;
}

static CandidateList with_arity(Body *body, const SyntaxExpr *syntax, CandidateList all) {
    CandidateList matching = {0};
    CandidateList with_template = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        if (all.items[i]->function->parameters.count == syntax->call.arguments.count) {
            VECTOR_PUSH(body->arena, &matching, all.items[i]);
            if (syntax->call.type_arguments.count > 0 &&
                all.items[i]->variables.count == syntax->call.type_arguments.count) {
                VECTOR_PUSH(body->arena, &with_template, all.items[i]);
            }
        }
    }
    if (matching.count == 0) {
        uint32_t count = syntax->call.arguments.count;
        overload_note_candidates(
            body,
            body_error(body, CODE_NO_UNIQUE_CALLABLE, syntax->call.callee.path.span,
                       "`%s` does not take %u argument%s", syntax->call.callee.path.name->text,
                       count, count == 1 ? "" : "s"),
            all);
    }
    return with_template.count ? with_template : matching;
}

Expr *call_lower(Body *body, const SyntaxExpr *syntax, const Type *expected, const Site *site) {
    Call call = {.syntax = syntax, .expected = expected, .site = site};
    CandidateList candidates = {0};
    if (!overload_candidates(body, &syntax->call.callee, &candidates)) {
        return body_silence(body);
    }
    for (uint32_t i = 0; i < syntax->call.type_arguments.count; i++) {
        const Type *argument = checker_type(body->checker, syntax->call.type_arguments.items[i]);
        if (!argument) {
            return body_silence(body);
        }
        VECTOR_PUSH(body->arena, &call.written_arguments, argument);
    }
    candidates = with_arity(body, syntax, candidates);
    if (candidates.count == 0) {
        return NULL;
    }
    if (candidates.count == 1 && candidates.items[0]->variables.count == 0) {
        return lower_aloud(body, &call,
                           overload_instantiate(body, candidates.items[0], (TypeList){0}));
    }

    uint32_t silenced = body->silenced;
    if (candidates.count > 1 && body->has_latent && !body->ignores_latent) {
        body->ignores_latent = true;
        try_candidates(body, &call, candidates, false);
        body->ignores_latent = false;
    }
    if (call.fitting.count == 0) {
        try_candidates(body, &call, candidates, false);
    }
    if (call.fitting.count == 0 && body->may_insert) {
        try_candidates(body, &call, candidates, true);
    }
    if (call.fitting.count == 0) {
        return body->silenced == silenced ? report_no_fit(body, &call, candidates) : NULL;
    }
    const Overload *best = overload_best(body, call.fitting);
    if (!best) {
        overload_report_ambiguous(body, &syntax->call.callee, call.fitting);
    }
    return best ? best->expr : NULL;
}

Expr *call_lower_indirect(Body *body, const SyntaxExpr *syntax, bool is_checked) {
    const SyntaxExpr *written = syntax->indirect_call.callee;
    SyntaxExprList arguments = syntax->indirect_call.arguments;
    Expr *callee = access_lower(body, written, is_checked);
    if (!callee) {
        return NULL;
    }
    const Type *signature = body_shape(body, callee->type);
    if (signature->kind != TYPE_CALLABLE) {
        access_report_shape(body, CODE_TYPE_MISMATCH, written, callee->type,
                            "a function or method");
        return NULL;
    }
    uint32_t wanted = signature->callable.parameters.count;
    if (wanted != arguments.count) {
        body_error(body, CODE_TYPE_MISMATCH, syntax->span, "`%s` takes %u argument%s, not %u",
                   body_quote(body, written->span), wanted, wanted == 1 ? "" : "s",
                   arguments.count);
        return NULL;
    }
    Expr *call = make_expr(body, EXPR_CALL_VALUE, signature->callable.result, syntax->span);
    call->call_value.callee = callee;
    call->call_value.arguments = lower_arguments(body, syntax, arguments, signature);
    call->call_value.check = make_check(body, CHECK_HIDDEN_PRECONDITION, syntax->span);
    return call->call_value.arguments.count == wanted ? call : NULL;
}

Expr *call_lower_for_effect(Body *body, const SyntaxExpr *syntax) {
    Site site = body_value_site(syntax->span);
    return syntax->kind == SYNTAX_EXPR_CALL ? call_lower(body, syntax, NULL, &site)
                                            : call_lower_indirect(body, syntax, false);
}
