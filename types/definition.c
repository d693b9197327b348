#include "types/definition.h"

#include "types/entry.h"
#include "types/statement.h"

static void finish(Body *body, Function *function) {
    Checker *checker = body->checker;
    closure_capture(body, function);
    purity_check(checker, function);
    if (checker->options.casts == CASTS_EXPLICIT && !function->span.source->is_library) {
        explicit_casts_check(checker, function);
    }
    VECTOR_PUSH(checker->arena, &checker->program->functions, function);
}

// ---- Types and statics

static void lower_invariants(Body *body) {
    const Declared *declared = body->declared;
    const SyntaxLocal *binder = declared->syntax->type.binder;
    FunctionList invariants = core_invariants(body->checker->program, declared->type);
    body->zone = ZONE_DEFINITION;
    for (uint32_t i = 0; i < invariants.count; i++) {
        Function *function = invariants.items[i];
        Variable *value = make_temporary(body, declared->type->body);
        value->name = binder->name;
        value->span = binder->span;
        body_bind(body, binder, value);
        VECTOR_PUSH(body->arena, &function->parameters, value);
        function->result = make_temporary(body, function->result_type);
        function->body = make_returning(body, condition_assume(body, declared->conjuncts.items[i]),
                                        function->span);
        finish(body, function);
    }
}

static void lower_initialiser(Body *body) {
    const Static *global = body->declared->global;
    const SyntaxExpr *source = body->declared->syntax->variable.initialiser;
    Site site = {.kind = CHECK_VALUE_TYPE,
                 .static_span = source->span,
                 .runtime_span = global->span,
                 .is_firm = true};
    body->zone = ZONE_DEFINITION;
    global->initialiser->body =
        make_returning(body, expression_lower(body, source, global->type, &site), source->span);
    finish(body, global->initialiser);
}

// ---- Callables

// Narrowing passes from one clause to the next, and no further.
static ClauseList lower_contract(Body *body, Contract contract) {
    const Flow *entry = body->flow;
    ClauseList clauses = {0};
    body->zone = ZONE_CLAUSE;
    for (uint32_t i = 0; i < contract.count; i++) {
        const ContractClause *clause = &contract.items[i];
        Expr *condition = clause->tested
                              ? make_test(body, make_read(body, clause->tested, clause->span),
                                          clause->tested->type, clause->span)
                              : condition_assume(body, clause->condition);
        VECTOR_PUSH(body->arena, &clauses, (Clause){condition, clause->tested != NULL});
    }
    body->zone = ZONE_CODE;
    body->flow = entry;
    return clauses;
}

static void lower_predicate(Body *body, Function *function) {
    SyntaxExprList where = body->declared->syntax->callable.where;
    body->zone = ZONE_DEFINITION;
    Expr *all = where.count ? NULL : make_bool(body, true);
    for (uint32_t i = 0; i < where.count; i++) {
        Expr *clause = condition_assume(body, where.items[i]);
        all = all && clause
                  ? make_operation(body, OP_AND, all, clause, span_cover(all->span, clause->span))
                  : clause;
    }
    const Type *result = function->result_type;
    if (all && result && !body_flows(body, all->type, result)) {
        body_error(body, CODE_TYPE_MISMATCH, function->result->span,
                   "a property made of `where` clauses gives a `bool`");
        all = NULL;
    }
    function->body = make_returning(body, all && result ? make_convert(body, all, result) : NULL,
                                    function->span);
}

// Parameters keep their values on entry, so the body works on a copy of one that it assigns.
static void declare_assigned(Body *body, Function *function) {
    const SyntaxDeclaration *syntax = body->declared->syntax;
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const SyntaxLocal *local = syntax->callable.parameters.items[i];
        Variable *parameter = function->parameters.items[i];
        if (local->is_assigned && parameter->type) {
            Variable *copy = arena_copy(body->arena, parameter, 1, sizeof *parameter);
            make_declare(body, copy, make_read(body, parameter, local->span), local->span);
            body_bind(body, local, copy);
        }
    }
    for (uint32_t i = 0; i < syntax->callable.results.count; i++) {
        const SyntaxLocal *local = syntax->callable.results.items[i];
        if (local->is_assigned) {
            make_declare(body, body_local(body, local)->variable, NULL, local->span);
        }
    }
}

static void lower_statements(Body *body, Function *function) {
    const SyntaxDeclaration *syntax = body->declared->syntax;
    body->block = &function->body;
    declare_assigned(body, function);
    statement_lower_block(body, syntax->callable.body, &function->body);
    if (!body->flow || !function->result_type) {
        return;
    }
    if (function->result_type->kind == TYPE_VOID) {
        make_stmt(body, STMT_RETURN, function->span)->result.postconditions =
            call_postconditions(body, function->span, NO_SPAN);
        return;
    }
    Diagnostic *error = body_error(body, CODE_MISSING_RETURN, function->span,
                                   "`%s` can reach its end without returning a `%s`",
                                   function->name->text, body_show(body, function->result_type));
    body_note(body, error, "end every path with `return`, or with `fail` if it cannot happen");
}

static void lower_callable(Body *body) {
    const Declared *declared = body->declared;
    Function *function = declared->function;
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        body_bind(body, declared->syntax->callable.parameters.items[i],
                  function->parameters.items[i]);
    }
    function->preconditions = lower_contract(body, declared->preconditions);
    body->in_postcondition = true;
    function->postconditions = lower_contract(body, declared->postconditions);
    body->in_postcondition = false;

    if (declared->syntax->callable.has_body) {
        lower_statements(body, function);
    } else if (!function->is_native) {
        lower_predicate(body, function);
    } else if (!declared->is_broken) {
        entry_native_body(body, function);
    }
    finish(body, function);
    if (!declared->is_broken) {
        entry_for_host(body->checker, declared);
    }
}

void definition_lower(Checker *checker, const Declared *declared) {
    if (declared->is_broken && !declared->function) {
        return;
    }
    Body body = body_start(checker, declared);
    if (declared->type) {
        lower_invariants(&body);
    } else if (declared->global) {
        lower_initialiser(&body);
    } else {
        lower_callable(&body);
    }
}
