// Conditions: expressions that give one flow state for each outcome.
#include "types/expression.h"

static Condition plain(const Body *body, Expr *expr) {
    return (Condition){expr, body->flow, body->flow};
}

static Condition lower_in(Body *body, const Flow *flow, const SyntaxExpr *syntax, bool branches) {
    const Flow *outer = body->flow;
    body->flow = flow;
    Condition condition = condition_lower(body, syntax, branches);
    body->flow = outer;
    return condition;
}

static Expr *connect(Body *body, Operator op, Condition left, Condition right, Span span) {
    return left.expr && right.expr ? make_operation(body, op, left.expr, right.expr, span) : NULL;
}

static Condition lower_and(Body *body, const SyntaxExpr *syntax, bool branches) {
    Condition left = condition_lower(body, syntax->binary.left, branches);
    Condition right = lower_in(body, left.if_true, syntax->binary.right, branches);
    return (Condition){connect(body, OP_AND, left, right, syntax->span), right.if_true,
                       flow_join(&body->table, left.if_false, right.if_false)};
}

static Condition lower_or(Body *body, const SyntaxExpr *syntax, bool branches) {
    Condition left = condition_lower(body, syntax->binary.left, branches);
    Condition right = lower_in(body, left.if_false, syntax->binary.right, branches);
    return (Condition){connect(body, OP_OR, left, right, syntax->span),
                       flow_join(&body->table, left.if_true, right.if_true), right.if_false};
}

static Condition lower_implication(Body *body, const SyntaxExpr *syntax, bool branches) {
    Condition left = condition_lower(body, syntax->binary.left, branches);
    Condition right = lower_in(body, left.if_true, syntax->binary.right, branches);
    return (Condition){connect(body, OP_IMPLIES, left, right, syntax->span),
                       flow_join(&body->table, left.if_false, right.if_true), right.if_false};
}

// Both operands always run, so neither may rely on the other.
static Condition lower_equivalence(Body *body, const SyntaxExpr *syntax) {
    Condition left = condition_lower(body, syntax->binary.left, false);
    Condition right = condition_lower(body, syntax->binary.right, false);
    return plain(body, connect(body, OP_IFF, left, right, syntax->span));
}

static Expr *negate(Body *body, Expr *operand, Span span) {
    return operand ? make_operation(body, OP_NOT, operand, NULL, span) : NULL;
}

static bool is_primitive(const Type *shape) {
    return shape->kind == TYPE_BOOL || shape->kind == TYPE_BYTE || shape->kind == TYPE_INT;
}

Expr *condition_compare(Body *body, Operator op, Expr *left, Expr *right, Span span) {
    if (left->kind == EXPR_NULL || right->kind == EXPR_NULL) {
        Expr *test = make_test(body, left->kind == EXPR_NULL ? right : left,
                               body_primitive(body, TYPE_NULL), span);
        return op == OP_EQUAL ? test : negate(body, test, span);
    }
    const Type *shape = body_shape(body, left->type);
    if (!is_primitive(shape) || shape != body_shape(body, right->type)) {
        const Type *common = body_flows(body, right->type, left->type) ? left->type
                             : body_flows(body, left->type, right->type)
                                 ? right->type
                                 : lattice_join(body->lattice, left->type, right->type);
        if (lattice_leaves(body->lattice, common).count > 1) {
            // `nat[]` against `pos[]` is a comparison of two `int[]`, not of two unions.
            common = lattice_join(body->lattice, lattice_underlying(body->lattice, left->type),
                                  lattice_underlying(body->lattice, right->type));
        }
        left = make_convert(body, left, common);
        right = make_convert(body, right, common);
    }
    return make_operation(body, op, left, right, span);
}

static bool are_comparable(Body *body, const SyntaxExpr *syntax, const Expr *left,
                           const Expr *right) {
    if (left->type == right->type) {
        return true;
    }
    const Type *left_type = access_tested_type(body, syntax->binary.left, left);
    const Type *right_type = access_tested_type(body, syntax->binary.right, right);
    if (lattice_comparable(body->lattice, left_type, right_type)) {
        return true;
    }
    Diagnostic *error =
        body_error(body, CODE_INCOMPARABLE, syntax->span, "no `%s` can be equal to any `%s`",
                   body_show(body, left_type), body_show(body, right_type));
    body_note(body, error, "so `%s` is always %s", body_quote(body, syntax->span),
              syntax->binary.op == SYNTAX_OP_EQUAL ? "false" : "true");
    return false;
}

static Condition lower_equality(Body *body, const SyntaxExpr *syntax) {
    Expr *left = expression_synthesise(body, syntax->binary.left);
    Expr *right = left ? expression_synthesise(body, syntax->binary.right) : NULL;
    if (!right || !are_comparable(body, syntax, left, right)) {
        return plain(body, NULL);
    }
    Operator op = syntax->binary.op == SYNTAX_OP_EQUAL ? OP_EQUAL : OP_NOT_EQUAL;
    Condition equal = plain(body, condition_compare(body, op, left, right, syntax->span));
    if (right->kind == EXPR_NULL) {
        type_test_narrow(body, syntax->binary.left, left, right->type, false, &equal);
    } else if (left->kind == EXPR_NULL) {
        type_test_narrow(body, syntax->binary.right, right, left->type, false, &equal);
    }
    return op == OP_EQUAL ? equal : (Condition){equal.expr, equal.if_false, equal.if_true};
}

Condition condition_lower(Body *body, const SyntaxExpr *syntax, bool branches) {
    if (syntax->kind == SYNTAX_EXPR_IS) {
        return type_test_lower(body, syntax, branches);
    }
    if (syntax->kind == SYNTAX_EXPR_UNARY && syntax->unary.op == SYNTAX_OP_NOT) {
        Condition inner = condition_lower(body, syntax->unary.operand, branches);
        return (Condition){negate(body, inner.expr, syntax->span), inner.if_false, inner.if_true};
    }
    if (syntax->kind == SYNTAX_EXPR_BINARY) {
        switch (syntax->binary.op) {
        case SYNTAX_OP_AND:
            return lower_and(body, syntax, branches);
        case SYNTAX_OP_OR:
            return lower_or(body, syntax, branches);
        case SYNTAX_OP_IMPLIES:
            return lower_implication(body, syntax, branches);
        case SYNTAX_OP_IFF:
            return lower_equivalence(body, syntax);
        case SYNTAX_OP_EQUAL:
        case SYNTAX_OP_NOT_EQUAL:
            return lower_equality(body, syntax);
        default:
            break;
        }
    }
    return plain(body, expression_operand(body, syntax, TYPE_BOOL));
}

Expr *condition_assume(Body *body, const SyntaxExpr *syntax) {
    Condition condition = condition_lower(body, syntax, false);
    body->flow = condition.if_true;
    return condition.expr;
}
