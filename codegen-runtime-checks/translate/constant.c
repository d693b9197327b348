// What is known at compile time: the values of simple final statics, and the bounds that
// invariants and contracts put on an int.
#include "codegen-runtime-checks/translate/translate.h"

// The expression that a function does nothing but return, or NULL.
static const Expr *returned_by(const Function *function) {
    bool is_plain = function->body.count == 1 && function->body.items[0]->kind == STMT_RETURN;
    return is_plain ? function->body.items[0]->result.value : NULL;
}

static bool evaluate(Builder *builder, const Expr *expr, int64_t *value) {
    int64_t left = 0;
    int64_t right = 0;
    const Term *constant = NULL;
    if (expr->type->has_variables) {
        return false;
    }
    if (translate_is_transparent(builder, expr)) {
        return evaluate(builder, expr->conversion.operand, value);
    }
    switch (expr->kind) {
    case EXPR_BOOL:
    case EXPR_BYTE:
    case EXPR_INT:
        *value = expr->constant.value;
        return !expr->constant.digits && *value >= SMALLEST_INT;
    case EXPR_STATIC:
        constant = translate_constant_static(builder, expr->global);
        *value = constant ? constant->constant : 0;
        return constant != NULL;
    case EXPR_UNARY:
        return expr->operation.op == OP_NEGATE && evaluate(builder, expr->operation.left, &right) &&
               builder_fold(OP_SUBTRACT, 0, right, value);
    case EXPR_BINARY:
        return expr->operation.op <= OP_POWER && evaluate(builder, expr->operation.left, &left) &&
               evaluate(builder, expr->operation.right, &right) &&
               builder_fold(expr->operation.op, left, right, value);
    default:
        return false;
    }
}

Term *translate_constant_static(Builder *builder, const Static *global) {
    StaticState *state = &builder->translator->statics[global->index];
    if (!state->is_examined) {
        state->is_examined = true;
        LayoutKind kind = builder_layout(builder, global->type)->kind;
        const Expr *source = returned_by(global->initialiser);
        int64_t value = 0;
        if (global->is_final && kind >= LAYOUT_BOOL && kind <= LAYOUT_INT && source &&
            evaluate(builder, source, &value)) {
            state->constant = builder_constant(builder, kind, value);
        }
    }
    return state->constant;
}

static bool is_variable(const Expr *expr, const Variable *variable) {
    while (expr->kind == EXPR_CONVERT) {
        expr = expr->conversion.operand;
    }
    return expr->kind == EXPR_VARIABLE && expr->variable == variable;
}

// False unless the expression is a constant or a length. An end of ANY_SMALL_INT also stands for
// the big integers beyond it, so a constant that could cut that end off is no bound.
static bool find_bounds(Builder *builder, const Expr *expr, Interval *bounds) {
    if (expr->kind == EXPR_UNARY && expr->operation.op == OP_LENGTH) {
        *bounds = (Interval){0, LONGEST_ARRAY};
        return true;
    }
    bool is_constant = evaluate(builder, expr, &bounds->low);
    bounds->high = bounds->low;
    return is_constant && bounds->low > SMALLEST_INT && bounds->low < INT64_MAX;
}

// The values of the variable for which the condition can hold.
static Interval admitted(Builder *builder, const Expr *condition, const Variable *variable) {
    if (!condition || condition->kind != EXPR_BINARY) {
        return ANY_SMALL_INT;
    }
    Operator op = condition->operation.op;
    const Expr *left = condition->operation.left;
    const Expr *right = condition->operation.right;
    if (op == OP_AND || op == OP_OR) {
        return (op == OP_AND ? interval_meet : interval_join)(admitted(builder, left, variable),
                                                              admitted(builder, right, variable));
    }
    Interval bounds = {0};
    if (is_variable(left, variable) && find_bounds(builder, right, &bounds)) {
        return interval_restrict(ANY_SMALL_INT, op, bounds);
    }
    if (is_variable(right, variable) && find_bounds(builder, left, &bounds)) {
        return interval_restrict(ANY_SMALL_INT, interval_mirror(op), bounds);
    }
    return ANY_SMALL_INT;
}

Term *translate_bounded(Builder *builder, Term *term, Interval range) {
    if (term->layout->kind != LAYOUT_INT || term->kind == TERM_CONSTANT ||
        (range.low <= term->range.low && range.high >= term->range.high)) {
        return term;
    }
    Term *bounded = arena_copy(builder->arena, term, 1, sizeof *term);
    bounded->range = interval_meet(term->range, range);
    return bounded;
}

Interval translate_contract_range(Builder *builder, ClauseList clauses, const Variable *variable) {
    Interval range = ANY_SMALL_INT;
    for (uint32_t i = 0; i < clauses.count; i++) {
        range = interval_meet(range, admitted(builder, clauses.items[i].condition, variable));
    }
    return range;
}

Interval translate_type_range(Builder *builder, const Type *type) {
    if (type->kind != TYPE_NAMED || type->named.arguments.count > 0 ||
        builder_layout(builder, type)->kind != LAYOUT_INT) {
        return ANY_SMALL_INT;
    }
    Interval *range = map_get(&builder->translator->ranges, type);
    if (!range) {
        range = ARENA_NEW(builder->arena, Interval);
        *range = translate_type_range(builder, type->named.declaration->body);
        FunctionList conjuncts = core_invariants(builder->unit->program, type->named.declaration);
        for (uint32_t i = 0; i < conjuncts.count; i++) {
            *range = interval_meet(*range, admitted(builder, returned_by(conjuncts.items[i]),
                                                    conjuncts.items[i]->parameters.items[0]));
        }
        map_put(builder->arena, &builder->translator->ranges, type, range);
    }
    return *range;
}
