// The dispatch over expressions, with the literals and operators that need nothing more.
#include "types/expression.h"

#include <errno.h>
#include <stdlib.h>

static Expr *lower_integer(Body *body, const char *digits, bool is_negative, Span span) {
    Expr *expr = make_int(body, 0);
    expr->span = span;
    errno = 0;
    long long value = strtoll(digits, NULL, 10);
    if (errno == 0) {
        expr->constant.value = is_negative ? -value : value;
        return expr;
    }
    const char *signed_digits = is_negative ? arena_format(body->arena, "-%s", digits) : digits;
    errno = 0;
    value = strtoll(signed_digits, NULL, 10);
    expr->constant.value = errno == 0 ? value : 0;
    expr->constant.digits = errno == 0 ? NULL : signed_digits;
    return expr;
}

static Expr *lower_constant(Body *body, ExprKind kind, TypeKind type, int64_t value, Span span) {
    Expr *expr = make_expr(body, kind, body_primitive(body, type), span);
    expr->constant.value = value;
    return expr;
}

static Expr *lower_string(Body *body, const SyntaxExpr *syntax) {
    const Type *type = lattice_array(body->lattice, body_primitive(body, TYPE_INT));
    Expr *expr = make_expr(body, EXPR_STRING, type, syntax->span);
    expr->string.bytes = syntax->string.bytes;
    expr->string.length = syntax->string.length;
    return expr;
}

static Expr *lower_unary(Body *body, const SyntaxExpr *syntax) {
    const SyntaxExpr *inner = syntax->unary.operand;
    bool is_negation = syntax->unary.op == SYNTAX_OP_NEGATE;
    if (is_negation && inner->kind == SYNTAX_EXPR_INTEGER) {
        return lower_integer(body, inner->digits, true, syntax->span);
    }
    Expr *operand = expression_operand(body, inner, is_negation ? TYPE_INT : TYPE_BYTE);
    return operand ? make_operation(body, is_negation ? OP_NEGATE : OP_COMPLEMENT, operand, NULL,
                                    syntax->span)
                   : NULL;
}

// The binary operators that narrow nothing and take operands of fixed shapes.
static const struct {
    Operator op;
    TypeKind left;
    TypeKind right;
} plain_operators[SYNTAX_OP_IFF + 1] = {
    [SYNTAX_OP_ADD] = {OP_ADD, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_SUBTRACT] = {OP_SUBTRACT, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_MULTIPLY] = {OP_MULTIPLY, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_DIVIDE] = {OP_DIVIDE, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_REMAINDER] = {OP_REMAINDER, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_POWER] = {OP_POWER, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_SHIFT_LEFT] = {OP_SHIFT_LEFT, TYPE_BYTE, TYPE_INT},
    [SYNTAX_OP_SHIFT_RIGHT] = {OP_SHIFT_RIGHT, TYPE_BYTE, TYPE_INT},
    [SYNTAX_OP_BIT_AND] = {OP_BIT_AND, TYPE_BYTE, TYPE_BYTE},
    [SYNTAX_OP_BIT_OR] = {OP_BIT_OR, TYPE_BYTE, TYPE_BYTE},
    [SYNTAX_OP_BIT_XOR] = {OP_BIT_XOR, TYPE_BYTE, TYPE_BYTE},
    [SYNTAX_OP_LESS] = {OP_LESS, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_LESS_EQUAL] = {OP_LESS_EQUAL, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_GREATER] = {OP_GREATER, TYPE_INT, TYPE_INT},
    [SYNTAX_OP_GREATER_EQUAL] = {OP_GREATER_EQUAL, TYPE_INT, TYPE_INT},
};

static Expr *lower_binary(Body *body, const SyntaxExpr *syntax) {
    SyntaxBinaryOperator written = syntax->binary.op;
    if (plain_operators[written].left == TYPE_VOID) {
        return condition_lower(body, syntax, false).expr;
    }
    Expr *left = expression_operand(body, syntax->binary.left, plain_operators[written].left);
    Expr *right =
        left ? expression_operand(body, syntax->binary.right, plain_operators[written].right)
             : NULL;
    if (!right) {
        return NULL;
    }
    Operator op = plain_operators[written].op;
    Expr *expr = make_operation(body, op, left, right, syntax->span);
    if (op == OP_DIVIDE || op == OP_REMAINDER || op == OP_POWER) {
        expr->operation.check = make_check(body, op == OP_POWER ? CHECK_EXPONENT : CHECK_DIVISOR,
                                           syntax->binary.right->span);
    }
    return expr;
}

// The length of a union of arrays is that of whichever arm holds the value.
static Expr *length_of_union(Body *body, Expr *array, TypeList arms, Span span) {
    Variable *saved = make_temporary(body, array->type);
    Expr *length = NULL;
    for (uint32_t i = arms.count; i-- > 0;) {
        Expr *arm = make_narrow(body, make_read(body, saved, NO_SPAN), arms.items[i]);
        Expr *here = make_length(body, arm, span);
        length = !length ? here
                         : make_choice(body,
                                       make_test(body, make_read(body, saved, NO_SPAN),
                                                 arms.items[i], NO_SPAN),
                                       here, length);
    }
    return make_let(body, saved, array, length);
}

// No test finds the arm of a value whose invariant an alias has broken, so the arms are merged.
static Expr *length_of_merged(Body *body, Expr *array, TypeList arms, Span span) {
    TypeList elements = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        VECTOR_PUSH(body->arena, &elements, body_shape(body, arms.items[i])->element);
    }
    const Type *merged = lattice_array(body->lattice, lattice_union(body->lattice, elements));
    return make_length(body, make_convert(body, array, merged), span);
}

static Expr *lower_length(Body *body, const SyntaxExpr *syntax) {
    Expr *array = expression_synthesise(body, syntax->operand);
    if (!array) {
        return NULL;
    }
    if (body_shape(body, array->type)->kind == TYPE_ARRAY) {
        return make_length(body, array, syntax->span);
    }
    TypeList arms = body_cases(body, array->type, TYPE_ARRAY);
    if (arms.count == 0 || arms.count != lattice_leaves(body->lattice, array->type).count) {
        access_report_shape(body, CODE_TYPE_MISMATCH, syntax->operand, array->type, "an array");
        return NULL;
    }
    return volatility_is_possible(body->checker, array->type)
               ? length_of_merged(body, array, arms, syntax->span)
               : length_of_union(body, array, arms, syntax->span);
}

Range *expression_range(Body *body, const SyntaxRange *syntax) {
    Range *range = ARENA_NEW(body->arena, Range);
    range->variable = body_local(body, syntax->variable)->variable;
    range->low = expression_operand(body, syntax->start, TYPE_INT);
    range->high = expression_operand(body, syntax->end, TYPE_INT);
    range->check = make_check(body, CHECK_RANGE,
                              span_cover(syntax->start->outer_span, syntax->end->outer_span));
    return range->low && range->high ? range : NULL;
}

static Expr *lower_quantifier(Body *body, const SyntaxExpr *syntax, uint32_t depth) {
    if (depth == syntax->quantifier.ranges.count) {
        return condition_lower(body, syntax->quantifier.condition, false).expr;
    }
    Expr *expr = make_expr(body, EXPR_QUANTIFIER, body_primitive(body, TYPE_BOOL), syntax->span);
    expr->quantifier.is_universal = syntax->quantifier.is_universal;
    expr->quantifier.range = expression_range(body, &syntax->quantifier.ranges.items[depth]);
    expr->quantifier.body = lower_quantifier(body, syntax, depth + 1);
    return expr->quantifier.range && expr->quantifier.body ? expr : NULL;
}

static Expr *lower_old(Body *body, const SyntaxExpr *syntax, const Type *expected,
                       const Site *site) {
    Expr *operand = expression_lower(body, syntax->operand, expected, site);
    if (!operand) {
        return NULL;
    }
    Expr *expr = make_expr(body, EXPR_OLD, operand->type, syntax->span);
    expr->operand = operand;
    return expr;
}

static Expr *require_result(Body *body, const SyntaxExpr *syntax, Expr *call) {
    if (!call) {
        return NULL;
    }
    const Type *declared = call->kind == EXPR_CALL ? call->call.callee->result_type : call->type;
    if (declared->kind != TYPE_VOID) {
        return call;
    }
    body_error(body, CODE_TYPE_MISMATCH, syntax->span, "`%s` returns nothing, so it has no value",
               body_quote(body, syntax->span));
    return NULL;
}

bool expression_builds_value(const SyntaxExpr *syntax) {
    switch (syntax->kind) {
    case SYNTAX_EXPR_LOCAL:
    case SYNTAX_EXPR_OWN_FIELD:
    case SYNTAX_EXPR_STATIC:
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
    case SYNTAX_EXPR_DEREFERENCE:
    case SYNTAX_EXPR_CAST:
    case SYNTAX_EXPR_CALL:
    case SYNTAX_EXPR_INDIRECT_CALL:
    case SYNTAX_EXPR_ADDRESS:
        return false;
    default:
        return true;
    }
}

// Lowers an expression as far as it goes by itself; its type may still differ from `expected`.
static Expr *lower_form(Body *body, const SyntaxExpr *syntax, const Type *expected,
                        const Site *site) {
    switch (syntax->kind) {
    case SYNTAX_EXPR_NULL:
        return lower_constant(body, EXPR_NULL, TYPE_NULL, 0, syntax->span);
    case SYNTAX_EXPR_BOOL:
        return lower_constant(body, EXPR_BOOL, TYPE_BOOL, syntax->boolean, syntax->span);
    case SYNTAX_EXPR_BYTE:
        return lower_constant(body, EXPR_BYTE, TYPE_BYTE, syntax->byte, syntax->span);
    case SYNTAX_EXPR_INTEGER:
        return lower_integer(body, syntax->digits, false, syntax->span);
    case SYNTAX_EXPR_STRING:
        return lower_string(body, syntax);
    case SYNTAX_EXPR_UNARY:
        return syntax->unary.op == SYNTAX_OP_NOT ? condition_lower(body, syntax, false).expr
                                                 : lower_unary(body, syntax);
    case SYNTAX_EXPR_BINARY:
        return lower_binary(body, syntax);
    case SYNTAX_EXPR_IS:
        return condition_lower(body, syntax, false).expr;
    case SYNTAX_EXPR_LENGTH:
        return lower_length(body, syntax);
    case SYNTAX_EXPR_QUANTIFIER:
        return lower_quantifier(body, syntax, 0);
    case SYNTAX_EXPR_OLD:
        return lower_old(body, syntax, expected, site);
    case SYNTAX_EXPR_LOCAL:
    case SYNTAX_EXPR_OWN_FIELD:
    case SYNTAX_EXPR_STATIC:
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
    case SYNTAX_EXPR_DEREFERENCE:
        return access_lower(body, syntax, expected != NULL);
    case SYNTAX_EXPR_CAST:
        return conversion_lower_cast(body, syntax, site);
    case SYNTAX_EXPR_ARRAY:
    case SYNTAX_EXPR_GENERATOR:
    case SYNTAX_EXPR_RECORD:
    case SYNTAX_EXPR_TUPLE:
    case SYNTAX_EXPR_NEW:
        return constructor_lower(body, syntax, expected, site);
    case SYNTAX_EXPR_ARRAY_UPDATE:
    case SYNTAX_EXPR_RECORD_UPDATE:
        return update_lower(body, syntax, expected, site);
    case SYNTAX_EXPR_CALL:
        return require_result(body, syntax, call_lower(body, syntax, expected, site));
    case SYNTAX_EXPR_INDIRECT_CALL:
        return require_result(body, syntax, call_lower_indirect(body, syntax, expected != NULL));
    case SYNTAX_EXPR_ADDRESS:
        return closure_lower_address(body, syntax, expected, site);
    case SYNTAX_EXPR_LAMBDA:
        return closure_lower_lambda(body, syntax, expected, site);
    }
    return NULL;
}

Expr *expression_lower(Body *body, const SyntaxExpr *syntax, const Type *expected,
                       const Site *site) {
    Expr *value = lower_form(body, syntax, expected, site);
    if (!value || !expected || value->type == expected) {
        return value;
    }
    return conversion_lower(body, syntax, value, expected, site);
}

Expr *expression_synthesise(Body *body, const SyntaxExpr *syntax) {
    Site site = body_value_site(syntax->span);
    return expression_lower(body, syntax, NULL, &site);
}

Expr *expression_operand(Body *body, const SyntaxExpr *syntax, TypeKind shape) {
    Site site = body_value_site(syntax->span);
    Expr *operand = expression_lower(body, syntax, body_primitive(body, shape), &site);
    if (operand && operand->kind == EXPR_CONVERT && operand->origin == ORIGIN_IMPLIED &&
        body_shape(body, operand->conversion.operand->type)->kind == shape) {
        return operand->conversion.operand;
    }
    return operand;
}

typedef struct {
    Expr *result;
    const Flow *flow;
    Site site;
    bool is_unvouched;
    bool was_silenced;
} Attempt;

static bool is_same_attempt(const Body *body, const Attempt *attempt, const Site *site) {
    return attempt->flow == body->flow && attempt->is_unvouched == body->is_unvouched &&
           attempt->site.kind == site->kind && attempt->site.is_written == site->is_written &&
           attempt->site.static_span.start == site->static_span.start;
}

Expr *expression_attempt(Body *body, const SyntaxExpr *syntax, const Type *expected,
                         const Site *site) {
    Map *attempts = &body->attempts[body->may_insert][body->ignores_latent];
    Attempt *attempt = map_get_pair(attempts, syntax, expected);
    if (attempt && is_same_attempt(body, attempt, site)) {
        body->silenced += attempt->was_silenced;
        return attempt->result;
    }
    uint32_t silenced = body->silenced;
    body->quiet++;
    Expr *result = expression_lower(body, syntax, expected, site);
    body->quiet--;
    attempt = ARENA_NEW(body->arena, Attempt);
    *attempt = (Attempt){result, body->flow, *site, body->is_unvouched, body->silenced != silenced};
    map_put_pair(body->arena, attempts, syntax, expected, attempt);
    return result;
}

Expr *expression_lower_part(Body *body, const SyntaxExpr *syntax, const Type *expected,
                            const Site *site) {
    return body->quiet ? expression_attempt(body, syntax, expected, site)
                       : expression_lower(body, syntax, expected, site);
}
