// `a[i := v]` and `r{f := v}`. A chain of updates works on a bare array or record, so only the
// final value has to meet the invariants, and only those that the updates can have broken.
#include "types/expression.h"
#include "types/recheck.h"

typedef struct {
    const Type *chosen; // the case being built; NULL when synthesising
    const Site *site;
    Written written;
    bool starts_valid; // the innermost base is of the chosen type
} Chain;

static bool is_array_update(const SyntaxExpr *syntax) {
    return syntax->kind == SYNTAX_EXPR_ARRAY_UPDATE;
}

static const SyntaxExpr *base_of(const SyntaxExpr *syntax) {
    return is_array_update(syntax) ? syntax->index.base : syntax->field.base;
}

static Expr *lower_checked_base(Body *body, Chain *chain, const SyntaxExpr *base) {
    const Type *shape = body_shape(body, chain->chosen);
    bool may_insert = body->may_insert;
    if (may_insert || expression_builds_value(base)) {
        // Only the result is cast, since the updates may be what makes the value valid.
        body->may_insert = false;
        Expr *valid = expression_builds_value(base)
                          ? NULL
                          : expression_attempt(body, base, chain->chosen, chain->site);
        body->may_insert = may_insert;
        if (!valid) {
            return expression_lower_part(body, base, shape, chain->site);
        }
    }
    chain->starts_valid = true;
    Expr *value = expression_lower_part(body, base, chain->chosen, chain->site);
    return value ? make_convert(body, value, shape) : NULL;
}

// With nothing expected there is no obligation, so the part that is replaced loses its invariants.
static Expr *lower_synthesised_base(Body *body, const SyntaxExpr *update) {
    const SyntaxExpr *base = base_of(update);
    Expr *value = expression_synthesise(body, base);
    if (!value) {
        return NULL;
    }
    const Type *shape = body_shape(body, value->type);
    if (shape->kind != (is_array_update(update) ? TYPE_ARRAY : TYPE_RECORD)) {
        access_report_shape(body, is_array_update(update) ? CODE_TYPE_MISMATCH : CODE_NOT_A_RECORD,
                            base, value->type, is_array_update(update) ? "an array" : "a record");
        return NULL;
    }
    return make_convert(body, value, shape);
}

static Expr *lower_replacement(Body *body, Chain *chain, const SyntaxExpr *syntax,
                               const Type *part) {
    if (!chain->chosen && expression_builds_value(syntax)) {
        Expr *value = expression_attempt(body, syntax, NULL, chain->site);
        if (value && lattice_relate(body->lattice, value->type, part) == RELATION_CONSTRAINT) {
            return value;
        }
    }
    return expression_lower_part(body, syntax, part, chain->site);
}

static void note_write(Body *body, Chain *chain, Step step) {
    VECTOR_PUSH(body->arena, &chain->written.writes,
                (Path){arena_copy(body->arena, &step, 1, sizeof step), 1});
}

static Expr *update_element(Body *body, Chain *chain, const SyntaxExpr *syntax, Expr *array) {
    const Type *element = array->type->element;
    Expr *index = expression_operand(body, syntax->index.index, TYPE_INT);
    Expr *value = index ? lower_replacement(body, chain, syntax->index.value, element) : NULL;
    if (!value) {
        return NULL;
    }
    element = lattice_join(body->lattice, element, value->type);
    element = chain->chosen ? array->type->element : element;
    Expr *expr =
        make_expr(body, EXPR_ARRAY_UPDATE, lattice_array(body->lattice, element), syntax->span);
    expr->element.array = make_convert(body, array, expr->type);
    expr->element.index = index;
    expr->element.bounds = make_bounds(body, syntax->index.index->span);
    expr->element.value = make_convert(body, value, element);
    bool is_atom = index->kind == EXPR_VARIABLE || index->kind == EXPR_INT;
    note_write(body, chain, (Step){.kind = STEP_INDEX, .index = is_atom ? index : NULL});
    return expr;
}

static Expr *update_field(Body *body, Chain *chain, const SyntaxExpr *syntax, Expr *record) {
    const Name *name = syntax->field.name;
    int position = lattice_field_index(record->type, name);
    if (position < 0) {
        access_report_field(body, CODE_NO_SUCH_FIELD, syntax->field.name_span,
                            chain->chosen ? chain->chosen : record->type, name);
        return NULL;
    }
    FieldList fields = record->type->record.fields;
    const Type *part = fields.items[position].type;
    Expr *value = lower_replacement(body, chain, syntax->field.value, part);
    if (!value) {
        return NULL;
    }
    if (value->type != part) {
        part = lattice_join(body->lattice, part, value->type);
        fields.items = arena_copy(body->arena, fields.items, fields.count, sizeof(Field));
        fields.items[position].type = part;
    }
    const Type *type = lattice_record(body->lattice, fields, record->type->record.is_open);
    Expr *expr = make_expr(body, EXPR_RECORD_UPDATE, type, syntax->span);
    expr->field.record = make_convert(body, record, type);
    expr->field.name = name;
    expr->field.value = make_convert(body, value, part);
    note_write(body, chain, (Step){.kind = STEP_FIELD, .field = name});
    return expr;
}

static Expr *lower_chain(Body *body, Chain *chain, const SyntaxExpr *syntax) {
    const SyntaxExpr *base = base_of(syntax);
    Expr *value = base->kind == syntax->kind ? lower_chain(body, chain, base)
                  : chain->chosen            ? lower_checked_base(body, chain, base)
                                             : lower_synthesised_base(body, syntax);
    if (!value) {
        return NULL;
    }
    return is_array_update(syntax) ? update_element(body, chain, syntax, value)
                                   : update_field(body, chain, syntax, value);
}

static Expr *lower_case(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                        const Site *site) {
    Chain chain = {.chosen = chosen, .site = site};
    Expr *value = lower_chain(body, &chain, syntax);
    if (!value || !chain.starts_valid || body_flows(body, value->type, chosen)) {
        return value;
    }
    Variable *updated = make_temporary(body, value->type);
    Place place = {.kind = PLACE_VARIABLE, .type = value->type, .variable = updated};
    chain.written.place = &place;
    chain.written.type = chosen;
    chain.written.site = *site;
    chain.written.subject = syntax->span;
    Expr *checked = make_let(body, updated, value,
                             make_narrow(body, make_read(body, updated, NO_SPAN), chosen));
    checked->origin = site->is_written ? ORIGIN_WRITTEN : ORIGIN_STANDARD;
    checked->let.guards = ARENA_NEW(body->arena, GuardList);
    recheck_guards(body, &chain.written, checked->let.guards);
    return checked;
}

Expr *update_lower(Body *body, const SyntaxExpr *syntax, const Type *expected, const Site *site) {
    if (!expected) {
        return lower_case(body, syntax, NULL, site);
    }
    TypeList cases = body_cases(body, expected, is_array_update(syntax) ? TYPE_ARRAY : TYPE_RECORD);
    if (cases.count == 0) {
        return conversion_wrong_shape(body, syntax,
                                      is_array_update(syntax) ? "an array" : "a record", expected);
    }
    return constructor_choose(body, syntax, expected, site, cases, lower_case);
}
