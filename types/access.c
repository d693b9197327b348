// Reading variables, and the elements, fields and cells of values, with what flow typing knows.
#include "base/spelling.h"
#include "base/text.h"
#include "types/expression.h"
#include "types/volatile_templates.h"

Slot *access_slot(Body *body, const SyntaxExpr *syntax) {
    if (syntax->kind == SYNTAX_EXPR_LOCAL) {
        return &body_local(body, syntax->local)->slot;
    }
    if (syntax->kind == SYNTAX_EXPR_OWN_FIELD) {
        return flow_field(&body->table, &body_local(body, syntax->own_field.binder)->slot,
                          syntax->own_field.name);
    }
    Slot *base = syntax->kind == SYNTAX_EXPR_FIELD ? access_slot(body, syntax->field.base) : NULL;
    return base ? flow_field(&body->table, base, syntax->field.name) : NULL;
}

bool access_knows_more(Body *body, const Type *known, const Type *type) {
    // A single arm says more than an equivalent union: its parts can be read.
    return known &&
           (!body_flows(body, type, known) ||
            (body_shape(body, type)->kind == TYPE_UNION &&
             body_shape(body, known)->kind != TYPE_UNION && body_flows(body, known, type)));
}

// Narrows to a declared arm first, if the known type lies inside one: that is only a look at the
// arm, and what remains can then be put off to the parts that are read.
static Expr *narrow_to(Body *body, Expr *value, const Type *known) {
    if (!access_knows_more(body, known, value->type)) {
        return value;
    }
    if (body_shape(body, value->type)->kind == TYPE_UNION) {
        TypeKind shape = body_shape(body, known)->kind;
        TypeList arms = shape == TYPE_ARRAY || shape == TYPE_RECORD
                            ? body_cases(body, value->type, shape)
                            : (TypeList){0};
        if (arms.count == 1 && body_flows(body, known, arms.items[0])) {
            value = make_narrow(body, value, arms.items[0]);
        }
    }
    return make_narrow(body, value, known);
}

static Expr *narrow_slot(Body *body, Expr *value, Slot *slot) {
    if (!slot) {
        return value;
    }
    Narrowing narrowing = flow_get(&body->table, body->flow, slot);
    const Type *known =
        narrowing.is_latent && body->ignores_latent ? narrowing.tested : narrowing.known;
    return narrow_to(body, value, volatile_templates_rely_on(body, slot, known));
}

const Type *access_tested_type(Body *body, const SyntaxExpr *syntax, const Expr *value) {
    const Slot *slot = access_slot(body, syntax);
    if (!slot) {
        return value->type;
    }
    const Type *tested = flow_get(&body->table, body->flow, slot).tested;
    while (value->kind == EXPR_NARROW) {
        value = value->conversion.operand;
    }
    return tested ? tested : value->type;
}

static const Type *refined_type(Body *body, const Slot *slot, const Type *type) {
    const Type *shape = body_shape(body, type);
    if (shape->kind != TYPE_RECORD || !slot->first_child) {
        return type;
    }
    FieldList fields = shape->record.fields;
    fields.items = arena_copy(body->arena, fields.items, fields.count, sizeof(Field));
    for (Slot *child = slot->first_child; child; child = child->next_sibling) {
        int index = lattice_field_index(shape, child->field);
        if (index >= 0) {
            const Type *known = volatile_templates_rely_on(
                body, child, flow_get(&body->table, body->flow, child).known);
            const Type **field = &fields.items[index].type;
            *field = refined_type(body, child, known ? known : *field);
        }
    }
    const Type *refined = lattice_record(body->lattice, fields, shape->record.is_open);
    return refined == shape ? type : refined;
}

Expr *access_refined(Body *body, const SyntaxExpr *syntax, Expr *value) {
    const Slot *slot = access_slot(body, syntax);
    const Type *refined = slot ? refined_type(body, slot, value->type) : value->type;
    return refined == value->type ? NULL : make_narrow(body, value, refined);
}

static Expr *read_result(Body *body, const SyntaxLocal *local, Span span) {
    Variable *result = body->declared->function->result;
    if (!result || !result->type) {
        return body_silence(body);
    }
    SyntaxLocalList results = body->declared->syntax->callable.results;
    Expr *whole = make_read(body, result, span);
    for (uint32_t i = 0; results.count > 1 && i < results.count; i++) {
        if (results.items[i] == local) {
            return make_component(body, whole, i);
        }
    }
    return whole;
}

static Expr *read_local(Body *body, const SyntaxLocal *local, Span span) {
    LocalState *state = body_local(body, local);
    if (!state->variable->type) {
        return body_silence(body);
    }
    Expr *value = local->kind == SYNTAX_LOCAL_RESULT && body->in_postcondition
                      ? read_result(body, local, span)
                      : make_read(body, state->variable, span);
    return value ? narrow_slot(body, value, &state->slot) : NULL;
}

static Expr *read_static(Body *body, const SyntaxExpr *syntax) {
    const SyntaxDeclaration *declaration = syntax->global.declaration;
    const Declared *declared = declaration ? declarations_of(body->checker, declaration) : NULL;
    if (!declared || declared->is_broken) {
        return body_silence(body);
    }
    Expr *expr = make_expr(body, EXPR_STATIC, declared->global->type, syntax->span);
    expr->global = declared->global;
    return expr;
}

void access_report_shape(Body *body, Code code, const SyntaxExpr *base, const Type *type,
                         const char *wanted) {
    Diagnostic *error = body_error(body, code, base->span, "`%s` has type `%s`, which is not %s",
                                   body_quote(body, base->span), body_show(body, type), wanted);
    TypeKind shape = body_shape(body, type)->kind;
    if (shape == TYPE_UNION) {
        body_note(body, error, "it is a union: find out which arm it holds with `is` first");
    } else if (shape == TYPE_REFERENCE) {
        body_note(body, error, "it is a reference: `*` gives the contents, and `->` a field");
    }
}

void access_report_field(Body *body, Code code, Span span, const Type *record, const Name *field) {
    Diagnostic *error = body_error(body, code, span, "`%s` has no field `%s`",
                                   body_show(body, record), field->text);
    FieldList fields = body_shape(body, record)->record.fields;
    Spelling spelling = {.written = field->text};
    Text names = {.arena = body->arena};
    for (uint32_t i = 0; error && i < fields.count; i++) {
        spelling_offer(&spelling, fields.items[i].name->text);
        text_format(&names, "%s`%s`", i ? ", " : "", fields.items[i].name->text);
    }
    if (spelling.best) {
        body_note(body, error, "did you mean `%s`?", spelling.best);
    } else if (record->kind != TYPE_RECORD) {
        body_note(body, error, "its fields are %s", text_string(&names));
    }
}

// wyc's code for a base of the wrong shape depends on whether a type is expected of the whole.
static Expr *read_field(Body *body, const SyntaxExpr *syntax, Expr *record, bool is_checked) {
    const SyntaxExpr *base = syntax->field.base;
    bool is_mismatch = is_checked || syntax->kind == SYNTAX_EXPR_ARROW;
    const Type *shape = body_shape(body, record->type);
    if (shape->kind != TYPE_RECORD) {
        access_report_shape(body, is_mismatch ? CODE_TYPE_MISMATCH : CODE_NOT_A_RECORD, base,
                            record->type, "a record");
        return NULL;
    }
    if (!lattice_field(shape, syntax->field.name)) {
        access_report_field(body, is_mismatch ? CODE_TYPE_MISMATCH : CODE_NO_SUCH_FIELD,
                            syntax->field.name_span, record->type, syntax->field.name);
        return NULL;
    }
    Expr *field = make_field(body, record, syntax->field.name, syntax->span);
    return narrow_slot(body, field, access_slot(body, syntax));
}

static Expr *read_cell(Body *body, const SyntaxExpr *base, Span span) {
    Expr *reference = expression_synthesise(body, base);
    if (!reference) {
        return NULL;
    }
    const Type *shape = body_shape(body, reference->type);
    if (shape->kind != TYPE_REFERENCE) {
        access_report_shape(body, CODE_TYPE_MISMATCH, base, reference->type, "a reference");
        return NULL;
    }
    Expr *expr = make_expr(body, EXPR_DEREFERENCE, shape->element, span);
    expr->operand = reference;
    return expr;
}

static Expr *read_element(Body *body, const SyntaxExpr *syntax) {
    Expr *array = expression_synthesise(body, syntax->index.base);
    if (!array) {
        return NULL;
    }
    if (body_shape(body, array->type)->kind != TYPE_ARRAY) {
        access_report_shape(body, CODE_TYPE_MISMATCH, syntax->index.base, array->type, "an array");
        return NULL;
    }
    Expr *index = expression_operand(body, syntax->index.index, TYPE_INT);
    return index ? make_element(body, array, index, make_bounds(body, syntax->index.index->span),
                                syntax->span)
                 : NULL;
}

Expr *access_lower(Body *body, const SyntaxExpr *syntax, bool is_checked) {
    Expr *base = NULL;
    switch (syntax->kind) {
    case SYNTAX_EXPR_LOCAL:
        return read_local(body, syntax->local, syntax->span);
    case SYNTAX_EXPR_OWN_FIELD:
        base = read_local(body, syntax->own_field.binder, syntax->span);
        return base
                   ? narrow_slot(body, make_field(body, base, syntax->own_field.name, syntax->span),
                                 access_slot(body, syntax))
                   : NULL;
    case SYNTAX_EXPR_STATIC:
        return read_static(body, syntax);
    case SYNTAX_EXPR_INDEX:
        return read_element(body, syntax);
    case SYNTAX_EXPR_FIELD:
        base = expression_synthesise(body, syntax->field.base);
        return base ? read_field(body, syntax, base, is_checked) : NULL;
    case SYNTAX_EXPR_ARROW:
        base = read_cell(body, syntax->field.base, syntax->span);
        return base ? read_field(body, syntax, base, is_checked) : NULL;
    default:
        return read_cell(body, syntax->operand, syntax->span);
    }
}
