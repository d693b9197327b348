// A value that fits several arms of a union flows in when one arm is its own, or is the best. With
// no such arm wyc refuses it, and programs may rely on that, so here it needs a cast.
#include "types/expression.h"

// Whether `name` is the type itself, or is reached by unfolding it.
static bool is_declared_as(Body *body, const Type *type, const Type *name) {
    while (type != name && type->kind == TYPE_NAMED) {
        type = lattice_unfold(body->lattice, type);
    }
    return type == name;
}

// The best arm is the narrowest that holds the value, or the widest that it may have to be cast to.
static bool has_best(Body *body, TypeList arms, bool wants_widest, bool allows_ties) {
    for (uint32_t i = 0; i < arms.count; i++) {
        bool is_best = true;
        for (uint32_t j = 0; is_best && j < arms.count; j++) {
            const Type *lower = arms.items[wants_widest ? j : i];
            const Type *upper = arms.items[wants_widest ? i : j];
            is_best = i == j || (body_flows(body, lower, upper) &&
                                 (allows_ties || !body_flows(body, upper, lower)));
        }
        if (is_best) {
            return true;
        }
    }
    return false;
}

TypeList ambiguity_find(Body *body, const Type *source, const Type *expected, bool is_built) {
    TypeKind shape = body_shape(body, source)->kind;
    if (shape == TYPE_UNION || body_shape(body, expected)->kind != TYPE_UNION ||
        (is_built && shape > TYPE_INT)) {
        return (TypeList){0};
    }
    TypeList written = body_written_arms(body, expected);
    TypeList arms = {0};
    for (uint32_t i = 0; i < written.count; i++) {
        if (body_shape(body, written.items[i])->kind == shape) {
            VECTOR_PUSH(body->arena, &arms, written.items[i]);
        }
    }
    TypeList holding = {0};
    for (uint32_t i = 0; arms.count > 1 && i < arms.count; i++) {
        if (is_declared_as(body, source, arms.items[i])) {
            return (TypeList){0};
        }
        if (body_flows(body, source, arms.items[i])) {
            VECTOR_PUSH(body->arena, &holding, arms.items[i]);
        }
    }
    if (holding.count == 0) {
        return is_built && arms.count > 1 && !has_best(body, arms, true, true) ? arms : holding;
    }
    return has_best(body, holding, false, source->kind != TYPE_NAMED) ? (TypeList){0} : holding;
}

Expr *ambiguity_report(Body *body, const SyntaxExpr *syntax, const Type *expected, TypeList arms) {
    const char *value = body_quote(body, syntax->span);
    Diagnostic *error = body_error(
        body, CODE_TYPE_MISMATCH, syntax->span, "`%s` could enter `%s` as `%s` or as `%s`", value,
        body_show(body, expected), body_show(body, arms.items[0]), body_show(body, arms.items[1]));
    body_note(body, error, "a cast mends this: `(%s) %s`, or `(%s) %s` if either will do",
              body_show(body, arms.items[0]), value, body_show(body, expected), value);
    return NULL;
}
