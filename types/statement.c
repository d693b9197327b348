// The dispatch over statements, with those that are neither loops nor assignments.
#include "types/statement.h"

static void lower_return(Body *body, const SyntaxStmt *syntax) {
    const Function *function = body->declared->function;
    const Type *wanted = function->result_type;
    const SyntaxExpr *source = syntax->value;
    Expr *value = NULL;
    if (wanted && wanted->kind == TYPE_VOID && source) {
        Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, source->span,
                                       "`%s` declares no result, so it cannot return `%s`",
                                       function->name->text, body_quote(body, source->span));
        body_note(body, error, "declare one after the parameters, as in `-> int`");
    } else if (wanted && wanted->kind != TYPE_VOID && !source) {
        body_error(body, CODE_TYPE_MISMATCH, syntax->span,
                   "this `return` needs a value of type `%s`", body_show(body, wanted));
    } else if (wanted && source) {
        // With its brackets, the value starts on the line of the `return`, where wyc reports it.
        Site site = {.kind = CHECK_RESULT_TYPE,
                     .static_span = source->outer_span,
                     .runtime_span = source->span};
        value = expression_lower(body, source, wanted, &site);
    }
    Stmt *stmt = make_stmt(body, STMT_RETURN, syntax->span);
    stmt->result.value = value;
    stmt->result.postconditions =
        call_postconditions(body, syntax->span, source ? source->span : NO_SPAN);
    body->flow = NULL;
}

static void lower_assertion(Body *body, const SyntaxStmt *syntax, CheckKind kind) {
    Expr *condition = condition_assume(body, syntax->value);
    make_stmt(body, STMT_CHECK, syntax->span)->guard =
        (Guard){make_check(body, kind, syntax->value->span), condition};
}

static void lower_debug(Body *body, const SyntaxStmt *syntax) {
    Site site = body_value_site(syntax->value->span);
    const Type *text = lattice_array(body->lattice, body_primitive(body, TYPE_INT));
    Expr *value = expression_lower(body, syntax->value, text, &site);
    make_stmt(body, STMT_DEBUG, syntax->span)->value = value;
}

static void lower_if(Body *body, const SyntaxStmt *syntax) {
    Condition condition = condition_lower(body, syntax->branch.condition, true);
    Stmt *stmt = make_stmt(body, STMT_IF, syntax->span);
    stmt->branch.condition = condition.expr;
    body->flow = condition.if_true;
    statement_lower_block(body, syntax->branch.then_block, &stmt->branch.then);
    const Flow *after_then = body->flow;
    body->flow = condition.if_false;
    statement_lower_block(body, syntax->branch.else_block, &stmt->branch.otherwise);
    body->flow = flow_join(&body->table, after_then, body->flow);
}

// A label is only compared, never stored, so it need not meet the subject's invariants.
static Expr *lower_label(Body *body, const SyntaxExpr *syntax, Variable *subject,
                         const Type *tested) {
    Expr *label = expression_synthesise(body, syntax);
    if (!label || !subject) {
        return NULL;
    }
    if (!lattice_comparable(body->lattice, label->type, tested)) {
        return conversion_mismatch(body, syntax, label->type, tested);
    }
    return condition_compare(body, OP_EQUAL, make_read(body, subject, NO_SPAN), label,
                             syntax->span);
}

static Expr *lower_labels(Body *body, SyntaxExprList labels, Variable *subject,
                          const Type *tested) {
    Expr *any = NULL;
    for (uint32_t i = 0; i < labels.count; i++) {
        Expr *equal = lower_label(body, labels.items[i], subject, tested);
        any = any && equal ? make_operation(body, OP_OR, any, equal, NO_SPAN) : equal;
    }
    return any;
}

// A switch is a chain of `if`s over its subject, evaluated once.
static void lower_switch(Body *body, const SyntaxStmt *syntax) {
    Expr *value = expression_synthesise(body, syntax->selection.subject);
    Variable *subject = value ? make_saved(body, value) : NULL;
    const Type *tested = value ? access_tested_type(body, syntax->selection.subject, value) : NULL;
    Block *outer = body->block;
    const Flow *entry = body->flow;
    const Flow *after = NULL;
    bool has_default = false;
    for (uint32_t i = 0; i < syntax->selection.cases.count; i++) {
        const SyntaxCase *arm = &syntax->selection.cases.items[i];
        Block *taken = body->block;
        body->flow = entry;
        has_default |= arm->values.count == 0;
        if (arm->values.count > 0) {
            Expr *condition = lower_labels(body, arm->values, subject, tested);
            Stmt *branch = make_stmt(body, STMT_IF, arm->span);
            branch->branch.condition = condition;
            taken = &branch->branch.then;
            body->block = &branch->branch.otherwise;
        }
        statement_lower_block(body, arm->body, taken);
        after = flow_join(&body->table, after, body->flow);
    }
    body->block = outer;
    body->flow = has_default ? after : flow_join(&body->table, after, entry);
}

static void lower_jump(Body *body, const SyntaxStmt *syntax, StmtKind kind, const Flow **exit) {
    make_stmt(body, kind, syntax->span);
    *exit = flow_join(&body->table, *exit, body->flow);
    body->flow = NULL;
}

static void lower_statement(Body *body, const SyntaxStmt *syntax) {
    Expr *value = NULL;
    switch (syntax->kind) {
    case SYNTAX_STMT_DECLARE:
        assignment_lower_declaration(body, syntax);
        break;
    case SYNTAX_STMT_ASSIGN:
        assignment_lower(body, syntax);
        break;
    case SYNTAX_STMT_CALL:
        value = call_lower_for_effect(body, syntax->value);
        make_stmt(body, STMT_EVALUATE, syntax->span)->value = value;
        break;
    case SYNTAX_STMT_RETURN:
        lower_return(body, syntax);
        break;
    case SYNTAX_STMT_ASSERT:
        lower_assertion(body, syntax, CHECK_ASSERT);
        break;
    case SYNTAX_STMT_ASSUME:
        lower_assertion(body, syntax, CHECK_ASSUME);
        break;
    case SYNTAX_STMT_DEBUG:
        lower_debug(body, syntax);
        break;
    case SYNTAX_STMT_IF:
        lower_if(body, syntax);
        break;
    case SYNTAX_STMT_SWITCH:
        lower_switch(body, syntax);
        break;
    case SYNTAX_STMT_WHILE:
    case SYNTAX_STMT_DO_WHILE:
    case SYNTAX_STMT_FOR:
        loop_lower(body, syntax);
        break;
    case SYNTAX_STMT_BLOCK:
        statement_lower_block(body, syntax->named_block.body, body->block);
        break;
    case SYNTAX_STMT_SKIP:
        break;
    case SYNTAX_STMT_FAIL:
        make_stmt(body, STMT_FAIL, syntax->span)->guard.check =
            make_check(body, CHECK_FAIL, syntax->span);
        body->flow = NULL;
        break;
    case SYNTAX_STMT_BREAK:
        lower_jump(body, syntax, STMT_BREAK, &body->loop->broken);
        break;
    case SYNTAX_STMT_CONTINUE:
        lower_jump(body, syntax, STMT_CONTINUE, &body->loop->continued);
        break;
    }
}

void statement_lower_block(Body *body, SyntaxBlock syntax, Block *block) {
    Block *outer = body->block;
    body->block = block;
    for (uint32_t i = 0; i < syntax.count; i++) {
        if (!body->flow) {
            Diagnostic *error = body_error(body, CODE_UNREACHABLE, syntax.items[i]->span,
                                           "this statement can never run");
            body_note(body, error,
                      "every path before it ends in `return`, `fail`, `break` or "
                      "`continue`");
            break;
        }
        lower_statement(body, syntax.items[i]);
    }
    body->block = outer;
}
