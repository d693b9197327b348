// Every way in which a value changes its static type: subtyping, coercion, and casts.
#include "types/expression.h"

static const char *opening_bracket(const SyntaxExpr *syntax) {
    return syntax->kind == SYNTAX_EXPR_TUPLE && syntax->span.source->text[syntax->span.start] != '('
               ? "("
               : "";
}

static void suggest_mend(Body *body, Diagnostic *error, const SyntaxExpr *syntax, const Type *found,
                         const Type *expected) {
    const char *value = body_quote(body, syntax->span);
    const char *type = body_show(body, expected);
    const char *open = opening_bracket(syntax);
    Relation relation = lattice_relate(body->lattice, found, expected);
    if (relation == RELATION_CONSTRAINT) {
        body_note(body, error,
                  "a cast mends this: `(%s) %s%s%s`; `whileyc fix` writes it, and "
                  "`--casts=insert` supplies it",
                  type, open, value, *open ? ")" : "");
    } else if (relation == RELATION_TEST) {
        body_note(body, error, "test it first with `is`, or write the cast `(%s) %s`", type, value);
    }
}

Expr *conversion_mismatch(Body *body, const SyntaxExpr *syntax, const Type *found,
                          const Type *expected) {
    Diagnostic *error = body_error(
        body, CODE_TYPE_MISMATCH, syntax->span, "expected `%s`, but `%s` has type `%s`",
        body_show(body, expected), body_quote(body, syntax->span), body_show(body, found));
    if (!error) {
        return NULL;
    }
    if (body_shape(body, found)->kind > TYPE_INT || found->kind == TYPE_NAMED ||
        expected->kind > TYPE_INT) {
        body_note(body, error, "%s", lattice_explain(body->lattice, body->arena, found, expected));
    }
    suggest_mend(body, error, syntax, found, expected);
    return NULL;
}

Expr *conversion_wrong_shape(Body *body, const SyntaxExpr *syntax, const char *found,
                             const Type *expected) {
    Diagnostic *error =
        body_error(body, CODE_TYPE_MISMATCH, syntax->span, "expected `%s`, but `%s` is %s",
                   body_show(body, expected), body_quote(body, syntax->span), found);
    if (expected->kind == TYPE_NAMED) {
        body_note(body, error, "`%s` is `%s`", body_show(body, expected),
                  body_show(body, body_shape(body, expected)));
    }
    return NULL;
}

Expr *conversion_cast(Body *body, Expr *value, const Type *target, const Site *site, Span subject) {
    if (body_flows(body, value->type, target)) {
        return make_convert(body, value, target);
    }
    if (wrapper_is_needed(body, value->type, target)) {
        value = wrapper_apply(body, value, target, site, subject);
        if (!value || body_flows(body, value->type, target)) {
            return value ? make_convert(body, value, target) : NULL;
        }
    }
    Expr *cast = make_expr(body, EXPR_CAST, target, subject);
    cast->conversion.operand = value;
    cast->conversion.check = make_type_check(body, site, subject, target);
    return cast;
}

Expr *conversion_revalidate(Body *body, Expr *value, const Site *site) {
    if (!value || value->kind == EXPR_CAST ||
        !declarations_is_volatile(body->checker, value->type)) {
        return value;
    }
    Expr *cast = make_expr(body, EXPR_CAST, value->type, value->span);
    cast->conversion.operand = value;
    cast->conversion.check = make_type_check(body, site, site->runtime_span, value->type);
    return cast;
}

// Records who asked for a conversion. The node is copied: another attempt may hold the original.
static Expr *marked(Body *body, Expr *conversion, Origin origin, Span span) {
    if (!conversion) {
        return NULL;
    }
    Expr *copy = arena_copy(body->arena, conversion, 1, sizeof *conversion);
    copy->origin = origin;
    copy->span = span;
    return copy;
}

// The one arm of the expected type that can take the value; else the expected type itself.
static const Type *receiving_arm(Body *body, const Type *source, const Type *expected) {
    TypeList arms = lattice_arms(body->lattice, expected);
    const Type *only = NULL;
    for (uint32_t i = 0; arms.count > 1 && i < arms.count; i++) {
        Relation relation = lattice_relate(body->lattice, source, arms.items[i]);
        if (relation == RELATION_UNRELATED) {
            continue;
        }
        if (only || relation == RELATION_TEST) {
            return expected;
        }
        only = arms.items[i];
    }
    return only ? only : expected;
}

static Expr *supply(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                    const Site *site, Origin origin) {
    const Type *arm = receiving_arm(body, value->type, expected);
    Expr *cast = marked(body, conversion_cast(body, value, arm, site, syntax->span),
                        site->is_written ? ORIGIN_WRITTEN : origin, syntax->span);
    return cast ? make_convert(body, cast, expected) : NULL;
}

// The conversion that needs no check, or NULL if there is none.
static Expr *widen(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                   const Site *site) {
    // A narrowed variable still has its declared type too, and that costs nothing to read.
    if (value->kind == EXPR_NARROW && value->origin == ORIGIN_IMPLIED) {
        Expr *wider = value->conversion.operand;
        if (wider->type == expected) {
            return wider;
        }
        if (!body_flows(body, value->type, expected)) {
            return widen(body, syntax, wider, expected, site);
        }
    }
    switch (lattice_relate(body->lattice, value->type, expected)) {
    case RELATION_SUBTYPE:
        return make_convert(body, value, expected);
    case RELATION_COERCION:
        return supply(body, syntax, value, expected, site, ORIGIN_STANDARD);
    default:
        return NULL;
    }
}

bool conversion_accepts(Body *body, const Type *source, const Type *expected, const Site *site) {
    return body_flows(body, source, expected) ||
           ((body->may_insert || site->is_written) &&
            lattice_relate(body->lattice, source, expected) == RELATION_CONSTRAINT);
}

static Expr *flow(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                  const Site *site) {
    Expr *result = widen(body, syntax, value, expected, site);
    if (result) {
        return result;
    }
    Expr *refined = access_refined(body, syntax, value);
    if (refined && body_flows(body, refined->type, expected)) {
        return widen(body, syntax, refined, expected, site);
    }
    if (conversion_accepts(body, value->type, expected, site)) {
        return supply(body, syntax, value, expected, site, ORIGIN_INSERTED);
    }
    if (refined && conversion_accepts(body, refined->type, expected, site)) {
        return supply(body, syntax, refined, expected, site, ORIGIN_INSERTED);
    }
    return conversion_mismatch(body, syntax, value->type, expected);
}

Expr *conversion_enter(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                       const Site *site) {
    Expr *result = widen(body, syntax, value, expected, site);
    if (result) {
        return result;
    }
    if (lattice_relate(body->lattice, value->type, expected) != RELATION_CONSTRAINT) {
        return conversion_mismatch(body, syntax, value->type, expected);
    }
    return supply(body, syntax, value, expected, site, ORIGIN_STANDARD);
}

Expr *conversion_lower(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                       const Site *site) {
    bool is_built = expression_builds_value(syntax);
    TypeList rivals = ambiguity_find(body, value->type, expected, is_built);
    if (rivals.count > 0 && (value->kind != EXPR_NARROW ||
                             !body_flows(body, value->conversion.operand->type, expected))) {
        return body->may_insert || site->is_written
                   ? supply(body, syntax, value, expected, site, ORIGIN_INSERTED)
                   : ambiguity_report(body, syntax, expected, rivals);
    }
    return is_built ? conversion_enter(body, syntax, value, expected, site)
                    : flow(body, syntax, value, expected, site);
}

// ---- Written casts

// A cast may drop fields of a closed record. Gives the value itself if it is not such a cast.
static Expr *drop_fields(Body *body, Expr *value, const Type *target) {
    const Type *source = body_shape(body, value->type);
    const Type *wanted = body_shape(body, target);
    if (source->kind != TYPE_RECORD || wanted->kind != TYPE_RECORD || wanted->record.is_open ||
        wanted->record.fields.count >= source->record.fields.count) {
        return value;
    }
    Variable *whole = make_temporary(body, value->type);
    Expr *record = make_expr(body, EXPR_RECORD, NULL, NO_SPAN);
    for (uint32_t i = 0; i < wanted->record.fields.count; i++) {
        const Name *name = wanted->record.fields.items[i].name;
        if (!lattice_field(source, name)) {
            return value;
        }
        Expr *field = make_field(body, make_read(body, whole, NO_SPAN), name, NO_SPAN);
        VECTOR_PUSH(body->arena, &record->record, (FieldValue){name, field});
    }
    make_record_type(body, record);
    return make_let(body, whole, value, record);
}

static Expr *cast_operand(Body *body, const SyntaxExpr *syntax, const Type *target,
                          const Site *site) {
    // Typed against the target, a lambda checks its own result and needs no wrapper, and `&f`
    // finds its overload.
    if (syntax->kind == SYNTAX_EXPR_LAMBDA || syntax->kind == SYNTAX_EXPR_ADDRESS ||
        syntax->kind == SYNTAX_EXPR_NEW) {
        Expr *value = expression_attempt(body, syntax, target, site);
        if (value) {
            return value;
        }
    }
    Expr *value = expression_synthesise(body, syntax);
    while (value && value->kind == EXPR_NARROW && value->origin == ORIGIN_IMPLIED &&
           (body_flows(body, value->conversion.operand->type, target) ||
            lattice_relate(body->lattice, value->type, target) == RELATION_UNRELATED) &&
           lattice_relate(body->lattice, value->conversion.operand->type, target) !=
               RELATION_UNRELATED) {
        value = value->conversion.operand;
    }
    return value ? drop_fields(body, value, target) : NULL;
}

Expr *conversion_lower_cast(Body *body, const SyntaxExpr *syntax, const Site *site) {
    const Type *target = checker_type(body->checker, syntax->typed.type);
    if (!target) {
        return body_silence(body);
    }
    Site here = *site;
    here.runtime_span = syntax->span;
    here.is_written = true;
    const SyntaxExpr *operand = syntax->typed.operand;
    Expr *value = cast_operand(body, operand, target, &here);
    if (!value) {
        return NULL;
    }
    if (lattice_relate(body->lattice, value->type, target) == RELATION_UNRELATED) {
        Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, operand->span,
                                       "`%s` has type `%s`, which cannot be cast to `%s`",
                                       body_quote(body, operand->span),
                                       body_show(body, value->type), body_show(body, target));
        if (error) {
            body_note(body, error, "%s",
                      lattice_explain(body->lattice, body->arena, value->type, target));
        }
        return NULL;
    }
    if (value->type == target) {
        // A node of its own all the same, so that nothing looks through the cast.
        Expr *same = make_expr(body, EXPR_CONVERT, target, operand->span);
        same->conversion.operand = value;
        same->origin = ORIGIN_WRITTEN;
        return same;
    }
    return marked(body, conversion_cast(body, value, target, &here, operand->span), ORIGIN_WRITTEN,
                  operand->span);
}
