// `x is T`: when a test makes sense, and what each outcome shows.
#include "types/expression.h"
#include "types/volatile_templates.h"

// The type without the names of its constrained unions, so that their members can be tested for.
static const Type *opened(Body *body, const Type *type) {
    return lattice_union(body->lattice, lattice_leaves(body->lattice, type));
}

static bool report_untestable(Body *body, const SyntaxExpr *syntax, const Type *source,
                              const Type *target) {
    Span span = syntax->typed.type->span;
    const char *operand = body_quote(body, syntax->typed.operand->span);
    Relation relation = lattice_relate(body->lattice, target, opened(body, source));
    if (relation > RELATION_COERCION && !body_flows(body, target, source)) {
        Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, span,
                                       "`%s` has type `%s`, and `%s` is not a subtype of that",
                                       operand, body_show(body, source), body_show(body, target));
        body_note(body, error, "%s",
                  body_flows(body, source, target) ? "the test would always be true"
                  : relation == RELATION_UNRELATED ? "the test would always be false"
                                                   : "cast the value to a wider type first");
        return true;
    }
    if (relation == RELATION_COERCION && body->checker->options.casts == CASTS_EXPLICIT &&
        !span.source->is_library && !lattice_is_subtype(body->lattice, target, source)) {
        body_error(body, CODE_TYPE_MISMATCH, span,
                   "under `--casts=explicit` a test cannot find the hidden fields of `%s`",
                   body_show(body, source));
        return true;
    }
    if (wrapper_is_needed(body, source, target)) {
        Diagnostic *error =
            body_error(body, CODE_TYPE_MISMATCH, span, "no run-time test can tell `%s` from `%s`",
                       body_show(body, target), body_show(body, source));
        body_note(body, error, "a test cannot look into a callable or a reference");
        return true;
    }
    return false;
}

static bool is_alias_of(Body *body, const Type *type, const Type *other) {
    while (type != other && type->kind == TYPE_NAMED && !type->named.declaration->is_constrained) {
        type = lattice_unfold(body->lattice, type);
    }
    return type == other;
}

// The type without the arms that `removed` names. Arms that only mean the same are left, so that
// testing for each arm of a union in turn is never an error.
static const Type *without_named_arms(Body *body, const Type *type, const Type *removed) {
    TypeList arms = body_written_arms(body, type);
    TypeList named = body_written_arms(body, removed);
    TypeList left = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        bool is_named = false;
        for (uint32_t j = 0; !is_named && j < named.count; j++) {
            is_named = is_alias_of(body, arms.items[i], named.items[j]) ||
                       is_alias_of(body, named.items[j], arms.items[i]);
        }
        if (!is_named) {
            VECTOR_PUSH(body->arena, &left, arms.items[i]);
        }
    }
    return left.count == arms.count ? type : lattice_union(body->lattice, left);
}

// The member of a union that holds all the others, as an open record may; else the type itself.
static const Type *covering_arm(Body *body, const Type *type) {
    for (uint32_t i = 0; type->kind == TYPE_UNION && i < type->members.count; i++) {
        const Type *shape = body_shape(body, type->members.items[i]);
        if (shape->kind == TYPE_RECORD && shape->record.is_open &&
            body_flows(body, type, type->members.items[i])) {
            return type->members.items[i];
        }
    }
    return type;
}

// An outcome that cannot happen is typed as the tests alone would have it, so that code which is
// dead only by what else is known is still accepted.
static const Type *unless_void(const Type *type, const Type *otherwise) {
    return type->kind == TYPE_VOID ? otherwise : type;
}

// What is tested is the value as it is stored, unless only its narrowed type can answer.
static Expr *tested_value(Body *body, Expr *value, const Type *target) {
    while (value->kind == EXPR_NARROW && !body_flows(body, target, opened(body, value->type))) {
        value = value->conversion.operand;
    }
    return value;
}

static bool is_opaque(Body *body, const Type *type) {
    return lattice_contains(body->lattice, type, TYPE_CALLABLE) ||
           lattice_contains(body->lattice, type, TYPE_REFERENCE);
}

// What is left of the value's type when the test fails. A callable or reference is judged by the
// arm that stores it, so one that is known to be a `target` can fail all the same.
static const Type *failing_part(Body *body, Expr *value, const Type *target) {
    Lattice *lattice = body->lattice;
    const Type *rest =
        lattice_minus(lattice, without_named_arms(body, value->type, target), target);
    const Type *stored = tested_value(body, value, target)->type;
    if (stored == value->type || !is_opaque(body, target)) {
        return rest;
    }
    const Type *failing = lattice_minus(lattice, stored, target);
    TypeList leaves = lattice_leaves(lattice, value->type);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (is_opaque(body, leaves.items[i]) &&
            lattice_relate(lattice, leaves.items[i], failing) != RELATION_UNRELATED) {
            rest = lattice_join(lattice, rest, leaves.items[i]);
        }
    }
    return rest;
}

void type_test_narrow(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *type,
                      bool is_written, Condition *outcome) {
    Slot *slot = access_slot(body, syntax);
    if (!slot) {
        return;
    }
    const Type *tested = access_tested_type(body, syntax, value);
    const Type *untested = unless_void(without_named_arms(body, tested, type), tested);
    const Type *rest = failing_part(body, value, type);

    Narrowing before = flow_get(&body->table, body->flow, slot);
    Narrowing passed = {access_knows_more(body, type, value->type) ? type : value->type,
                        is_written ? type : before.tested, false};
    Narrowing failed = {unless_void(covering_arm(body, rest), untested),
                        is_written ? untested : before.tested, false};
    outcome->if_true = flow_set(&body->table, body->flow, slot, passed);
    // A value whose invariant an alias has broken fails the test, and is still held in that arm.
    if (!declarations_is_volatile(body->checker, type)) {
        outcome->if_false = flow_set(&body->table, body->flow, slot, failed);
    }
}

Condition type_test_lower(Body *body, const SyntaxExpr *syntax, bool branches) {
    Condition outcome = {NULL, body->flow, body->flow};
    const SyntaxExpr *operand = syntax->typed.operand;
    Expr *value = expression_synthesise(body, operand);
    const Type *target = checker_type(body->checker, syntax->typed.type);
    if (!value || !target) {
        outcome.expr = value ? body_silence(body) : NULL;
        return outcome;
    }
    const Type *source = access_tested_type(body, operand, value);
    // A wrong test still narrows, so that its branches give no further errors.
    type_test_narrow(body, operand, value, target, true, &outcome);
    if (report_untestable(body, syntax, source, target)) {
        return outcome;
    }
    if (branches && without_named_arms(body, source, target)->kind == TYPE_VOID &&
        access_slot(body, operand) && !declarations_is_volatile(body->checker, target)) {
        Diagnostic *error = body_error(body, CODE_TEST_ALWAYS_TRUE, syntax->span,
                                       "`%s` is always true here", body_quote(body, syntax->span));
        body_note(body, error, "`%s` has type `%s` already", body_quote(body, operand->span),
                  body_show(body, source));
        return outcome;
    }
    outcome.expr = make_test(body, tested_value(body, value, target), target, syntax->span);
    const Slot *slot = access_slot(body, operand);
    const Type *rest = slot ? flow_get(&body->table, outcome.if_false, slot).known : NULL;
    if (rest && access_knows_more(body, rest, value->type)) {
        outcome.expr = volatile_templates_guard(body, outcome.expr, slot, rest);
    }
    return outcome;
}
