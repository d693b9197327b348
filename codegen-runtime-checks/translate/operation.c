// Operators and quantifiers. Nested arithmetic becomes one tree, so that what lies between its
// operands and its result is a plain machine integer.
#include "codegen-runtime-checks/translate/translate.h"

static bool is_arithmetic(const Expr *expr) {
    return (expr->kind == EXPR_UNARY && expr->operation.op == OP_NEGATE) ||
           (expr->kind == EXPR_BINARY && expr->operation.op >= OP_ADD &&
            expr->operation.op <= OP_POWER);
}

static Term *translate_power(Builder *builder, Term *base, Term *exponent) {
    int64_t power = 0;
    if (base->kind == TERM_CONSTANT && exponent->kind == TERM_CONSTANT &&
        builder_fold(OP_POWER, base->constant, exponent->constant, &power)) {
        return builder_int(builder, power);
    }
    base = builder_compute(builder, base);
    if (ir_is_constant(exponent, 2)) {
        return builder_operation(builder, OP_MULTIPLY, base, base);
    }
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_power", .modes = "oo", .may_make_big = true},
        base->layout, TERMS(base, builder_compute(builder, exponent)));
}

static Term *translate_tree(Builder *builder, Expr *expr) {
    if (!is_arithmetic(expr)) {
        return translate_as(builder, expr, builder_basic(builder, LAYOUT_INT));
    }
    Operator op = expr->operation.op;
    Term *zero = builder_int(builder, 0);
    Term *left = translate_tree(builder, expr->operation.left);
    if (op == OP_NEGATE) {
        return builder_operation(builder, OP_SUBTRACT, zero, left);
    }
    Term *right = translate_tree(builder, expr->operation.right);
    if (translate_keeps(builder, expr->operation.check)) {
        right = builder_compute(builder, right);
        Operator requirement = op == OP_POWER ? OP_GREATER_EQUAL : OP_NOT_EQUAL;
        translate_check(builder, expr->operation.check,
                        builder_operation(builder, requirement, right, zero), right);
    }
    return op == OP_POWER ? translate_power(builder, left, right)
                          : builder_operation(builder, op, left, right);
}

static Term *translate_junction(Builder *builder, const Expr *expr) {
    Operator op = expr->operation.op;
    Term *left = translate_exact(builder, expr->operation.left);
    Junction junction = op == OP_IMPLIES
                            ? builder_junction(builder, OP_OR, builder_not(builder, left))
                            : builder_junction(builder, op, left);
    return builder_join(builder, junction, translate_exact(builder, expr->operation.right));
}

static Term *translate_equality(Builder *builder, const Expr *expr) {
    Term *left = translate_loose(builder, expr->operation.left);
    Term *equal = derive_equal(builder, left, translate_loose(builder, expr->operation.right));
    return expr->operation.op == OP_NOT_EQUAL ? builder_not(builder, equal) : equal;
}

Term *translate_operation(Builder *builder, Expr *expr) {
    Operator op = expr->operation.op;
    if (is_arithmetic(expr)) {
        return builder_compute(builder, translate_tree(builder, expr));
    }
    if (op == OP_AND || op == OP_OR || op == OP_IMPLIES) {
        return translate_junction(builder, expr);
    }
    if (op == OP_EQUAL || op == OP_NOT_EQUAL || op == OP_IFF) {
        return translate_equality(builder, expr);
    }
    Term *left = translate_exact(builder, expr->operation.left);
    if (op == OP_NOT) {
        return builder_not(builder, left);
    }
    return builder_operation(builder, op, left,
                             expr->operation.right ? translate_exact(builder, expr->operation.right)
                                                   : NULL);
}

Term *translate_quantifier(Builder *builder, Expr *expr) {
    bool is_universal = expr->quantifier.is_universal;
    Term *result =
        builder_local(builder, is_universal ? "all" : "some", builder_basic(builder, LAYOUT_BOOL));
    builder_assign(builder, result, builder_bool(builder, is_universal));
    Term *counter = translate_range(builder, expr->quantifier.range);
    Term *holds = translate_exact(builder, expr->quantifier.body);
    builder_if(builder, is_universal ? builder_not(builder, holds) : holds);
    builder_assign(builder, result, builder_bool(builder, !is_universal));
    builder_mark(builder, INSTR_BREAK);
    builder_end_if(builder);
    builder_end_count(builder, counter);
    return result;
}
