// Nodes for statements. The grammar reads the left side of an assignment as expressions, so this
// is where they are checked to be places.
#include <ctype.h>
#include <string.h>

#include "front/builder.h"
#include "front/limits.h"

static SyntaxStmt *new_stmt(Builder *builder, SyntaxStmtKind kind, Span span) {
    SyntaxStmt *stmt = ARENA_NEW(builder->arena, SyntaxStmt);
    stmt->kind = kind;
    stmt->span = span;
    return stmt;
}

static Span span_of_all(SyntaxExprList exprs) {
    return span_cover(exprs.items[0]->outer_span, VECTOR_LAST(&exprs)->outer_span);
}

SyntaxStmt *build_simple(Builder *builder, SyntaxStmtKind kind, Span span, SyntaxExpr *value) {
    if (kind == SYNTAX_STMT_BREAK && builder->loop_depth == 0) {
        Diagnostic *error =
            build_error(builder, CODE_STRAY_BREAK, span, "there is no loop for `break` to leave");
        build_note(builder, error, "a `case` needs no `break`: it never runs on into the next");
    } else if (kind == SYNTAX_STMT_CONTINUE && builder->loop_depth == 0) {
        build_error(builder, CODE_STRAY_CONTINUE, span,
                    "there is no loop for `continue` to repeat");
    }
    SyntaxStmt *stmt = new_stmt(builder, kind, span);
    stmt->value = value;
    return build_finish_stmt(builder, stmt);
}

SyntaxStmt *build_return(Builder *builder, Span span, SyntaxExprList values) {
    SyntaxExpr *value = values.count == 1 ? values.items[0] : NULL;
    if (values.count > 1) {
        value = build_elements(builder, SYNTAX_EXPR_TUPLE, span_of_all(values), values);
    }
    return build_simple(builder, SYNTAX_STMT_RETURN, span, value);
}

SyntaxStmt *build_declare(Builder *builder, Span span, SyntaxLocalList variables,
                          SyntaxExpr *initialiser) {
    for (uint32_t i = 0; i < variables.count; i++) {
        build_bind(builder, variables.items[i]);
    }
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_DECLARE, span);
    stmt->declare.variables = variables;
    stmt->declare.initialiser = initialiser;
    return build_finish_stmt(builder, stmt);
}

// ---- Assignment ----

// Where a suffix keeps the expression that it follows; NULL if this is no suffix of a target.
static SyntaxExpr **base_of(SyntaxExpr *expr) {
    if (expr->kind == SYNTAX_EXPR_INDEX) {
        return &expr->index.base;
    }
    bool is_field = expr->kind == SYNTAX_EXPR_FIELD || expr->kind == SYNTAX_EXPR_ARROW;
    return is_field ? &expr->field.base : NULL;
}

// The first part of the expression that keeps it from being a target, if any.
static const SyntaxExpr *find_non_target(SyntaxExpr *expr) {
    SyntaxExpr **base = base_of(expr);
    if (base) {
        return find_non_target(*base);
    }
    if (expr->kind == SYNTAX_EXPR_DEREFERENCE) {
        return find_non_target(expr->operand);
    }
    if (expr->kind != SYNTAX_EXPR_TUPLE) {
        return expr->kind == SYNTAX_EXPR_LOCAL || expr->kind == SYNTAX_EXPR_STATIC ? NULL : expr;
    }
    const SyntaxExpr *found = NULL;
    for (uint32_t i = 0; i < expr->elements.count && !found; i++) {
        found = find_non_target(expr->elements.items[i]);
    }
    return found;
}

// wyc reads a target from the left, so its code depends on how the wrong one starts.
static Code code_for_non_target(const SyntaxExpr *expr) {
    char first = expr->span.source->text[expr->span.start];
    bool starts_like_target = expr->kind > SYNTAX_EXPR_STRING && expr->kind != SYNTAX_EXPR_NEW &&
                              (isalpha((unsigned char)first) || strchr("_(*", first));
    return starts_like_target ? CODE_EXPECTED_TOKEN : CODE_EXPECTED_TARGET;
}

static bool is_open_dereference(const SyntaxExpr *expr) {
    return expr->kind == SYNTAX_EXPR_DEREFERENCE && !syntax_is_bracketed(expr);
}

// In a target, a `*` covers all the suffixes after it: `(*p).f` as parsed becomes `*(p.f)`.
static SyntaxExpr *regroup(SyntaxExpr *target) {
    SyntaxExpr **base = base_of(target);
    if (target->kind == SYNTAX_EXPR_DEREFERENCE) {
        target->operand = regroup(target->operand);
    } else if (target->kind == SYNTAX_EXPR_TUPLE) {
        for (uint32_t i = 0; i < target->elements.count; i++) {
            target->elements.items[i] = regroup(target->elements.items[i]);
        }
    } else if (base) {
        *base = regroup(*base);
    }
    if (!base || !is_open_dereference(*base)) {
        return target;
    }
    SyntaxExpr *outermost = *base;
    SyntaxExpr **inside = base;
    for (; is_open_dereference(*inside); inside = &(*inside)->operand) {
        (*inside)->span.end = target->span.end;
        (*inside)->outer_span = (*inside)->span;
    }
    outermost->outer_span = target->outer_span;
    *base = *inside;
    *inside = target;
    target->span.start = (*base)->outer_span.start;
    target->outer_span = target->span;
    return outermost;
}

static void mark_assigned(const SyntaxExpr *target) {
    if (target->kind == SYNTAX_EXPR_TUPLE) {
        for (uint32_t i = 0; i < target->elements.count; i++) {
            mark_assigned(target->elements.items[i]);
        }
    }
    const SyntaxExpr *root = syntax_target_root(target);
    if (root && root->kind == SYNTAX_EXPR_LOCAL) {
        root->local->is_assigned = true;
    }
}

static void report_non_target(Builder *builder, const SyntaxExpr *target, const SyntaxExpr *wrong) {
    bool is_call = target->kind == SYNTAX_EXPR_CALL || target->kind == SYNTAX_EXPR_INDIRECT_CALL;
    Diagnostic *error = build_error(
        builder, is_call ? CODE_UNEXPECTED_END : code_for_non_target(wrong), wrong->span,
        "cannot assign to `%s`", span_excerpt(builder->scratch, target->span));
    build_note(builder, error,
               "a target is a variable, or an element, field or cell reached from one");
}

SyntaxStmt *build_assign(Builder *builder, SyntaxExprList targets, SyntaxExprList values) {
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_ASSIGN,
                                span_cover(span_of_all(targets), span_of_all(values)));
    for (uint32_t i = 0; i < targets.count; i++) {
        const SyntaxExpr *wrong = find_non_target(targets.items[i]);
        if (wrong) {
            report_non_target(builder, targets.items[i], wrong);
            break;
        }
        targets.items[i] = regroup(targets.items[i]);
        mark_assigned(targets.items[i]);
    }
    stmt->assign.targets = targets;
    stmt->assign.values = values;
    return build_finish_stmt(builder, stmt);
}

static void report_idle_expression(Builder *builder, SyntaxExprList exprs, Span next) {
    const char *text = span_excerpt(builder->scratch, span_of_all(exprs));
    const SyntaxExpr *wrong = NULL;
    for (uint32_t i = 0; i < exprs.count && !wrong; i++) {
        wrong = find_non_target(exprs.items[i]);
    }
    Diagnostic *error = NULL;
    if (wrong) {
        error = build_error(builder, code_for_non_target(wrong), wrong->span,
                            "`%s` is not a statement", text);
    } else if (next.start == next.end) {
        error = build_error(builder, CODE_UNEXPECTED_END, next,
                            "expected `=` after `%s`, but the file ends", text);
    } else {
        error = build_error(builder, CODE_EXPECTED_TOKEN, next, "expected `=` after `%s` (%s)",
                            text, span_location(builder->scratch, span_of_all(exprs)));
    }
    const SyntaxExpr *first = exprs.items[0];
    bool compares = first->kind == SYNTAX_EXPR_BINARY && first->binary.op == SYNTAX_OP_EQUAL;
    build_note(builder, error, "%s",
               compares ? "`==` compares; `=` assigns, and `assert` states a fact"
                        : "only a call can stand alone; assign a value, or `return` it");
}

SyntaxStmt *build_call_stmt(Builder *builder, SyntaxExprList exprs, Span next) {
    SyntaxExpr *call = exprs.items[0];
    if (exprs.count > 1 ||
        (call->kind != SYNTAX_EXPR_CALL && call->kind != SYNTAX_EXPR_INDIRECT_CALL)) {
        report_idle_expression(builder, exprs, next);
    }
    return build_simple(builder, SYNTAX_STMT_CALL, call->outer_span, call);
}

// ---- Statements with bodies ----

SyntaxStmt *build_if(Builder *builder, Span span, SyntaxExpr *condition, SyntaxBlock then_block,
                     const SyntaxBlock *else_block) {
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_IF, span);
    stmt->branch.condition = condition;
    stmt->branch.then_block = then_block;
    if (else_block) {
        stmt->branch.has_else = true;
        stmt->branch.else_block = *else_block;
    }
    return build_finish_stmt(builder, stmt);
}

SyntaxStmt *build_else_if(Builder *builder, Span span, SyntaxExpr *condition,
                          SyntaxBlock then_block, SyntaxStmt *next_if) {
    SyntaxBlock else_block = {0};
    VECTOR_PUSH(builder->arena, &else_block, next_if);
    return build_if(builder, span, condition, then_block, &else_block);
}

static void check_default_is_last(Builder *builder, SyntaxCaseList cases) {
    bool has_default = false;
    for (uint32_t i = 0; i < cases.count; i++) {
        const SyntaxCase *arm = &cases.items[i];
        if (has_default && arm->values.count == 0) {
            build_error(builder, CODE_REPEATED_DEFAULT, arm->span,
                        "this `switch` already has a `default`");
        } else if (has_default) {
            build_error(builder, CODE_UNREACHABLE, arm->span,
                        "a `case` after `default` can never run: move `default` to the end");
        }
        has_default = has_default || arm->values.count == 0;
    }
}

// Returns how many values there are.
static uint32_t check_values_differ(Builder *builder, SyntaxCaseList cases) {
    Map seen = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < cases.count; i++) {
        SyntaxExprList values = cases.items[i].values;
        for (uint32_t j = 0; j < values.count; j++) {
            const SyntaxExpr *value = values.items[j];
            const Shape *shape = shape_of_expr(&builder->shapes, value);
            const SyntaxExpr *earlier = map_get(&seen, shape);
            if (earlier) {
                build_error(builder, CODE_REPEATED_CASE, value->span,
                            "this `switch` already has a case for `%s` (%s)",
                            span_excerpt(builder->scratch, value->span),
                            span_location(builder->scratch, earlier->span));
            } else {
                map_put(builder->scratch, &seen, shape, value);
            }
        }
        count += values.count;
    }
    return count;
}

SyntaxStmt *build_switch(Builder *builder, Span span, SyntaxExpr *subject, SyntaxCaseList cases) {
    check_default_is_last(builder, cases);
    if (check_values_differ(builder, cases) > FRONT_CASE_LIMIT) {
        build_error(builder, CODE_LIMIT_EXCEEDED, span,
                    "this `switch` has more values than the limit of %d", FRONT_CASE_LIMIT);
    }
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_SWITCH, span);
    stmt->selection.subject = subject;
    stmt->selection.cases = cases;
    return build_finish_stmt(builder, stmt);
}

SyntaxStmt *build_while(Builder *builder, SyntaxStmtKind kind, Span span, SyntaxExpr *condition,
                        SyntaxExprList invariants, SyntaxBlock body) {
    SyntaxStmt *stmt = new_stmt(builder, kind, span);
    stmt->loop.condition = condition;
    stmt->loop.invariants = invariants;
    stmt->loop.body = body;
    return build_finish_stmt(builder, stmt);
}

SyntaxStmt *build_for(Builder *builder, Span span, SyntaxRange range, SyntaxExprList invariants,
                      SyntaxBlock body) {
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_FOR, span);
    range.variable->kind = SYNTAX_LOCAL_FOR;
    stmt->loop.range = range;
    stmt->loop.invariants = invariants;
    stmt->loop.body = body;
    return build_finish_stmt(builder, stmt);
}

SyntaxStmt *build_named_block(Builder *builder, Span span, const Name *name, SyntaxBlock body) {
    SyntaxStmt *stmt = new_stmt(builder, SYNTAX_STMT_BLOCK, span);
    stmt->named_block.name = name;
    stmt->named_block.body = body;
    return build_finish_stmt(builder, stmt);
}
