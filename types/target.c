// The left side of an assignment: the place that it names, and what a write there does to the flow.
#include "types/statement.h"
#include "types/volatile_templates.h"

static void add_step(Body *body, Target *target, Step step) {
    VECTOR_PUSH(body->arena, &target->place->steps, step);
    target->type = step.type;
}

static Expr *as_atom(Body *body, Expr *value, bool save_all) {
    bool is_plain = value->kind == EXPR_INT || (value->kind == EXPR_VARIABLE && !save_all);
    return is_plain ? value : make_read(body, make_saved(body, value), value->span);
}

static void enter_slot(Body *body, Target *target, Slot *slot) {
    target->slot = slot;
    const Type *known = slot ? flow_get(&body->table, body->flow, slot).known : NULL;
    if (access_knows_more(body, known, target->known)) {
        target->known = volatile_templates_rely_on(body, slot, known);
    }
}

static void start(Body *body, Target *target, Place place) {
    *target = (Target){.type = place.type, .known = place.type};
    target->place = arena_copy(body->arena, &place, 1, sizeof place);
}

// `field` is NULL for an element.
static bool has_part(Body *body, const Type *type, const Name *field) {
    const Type *shape = body_shape(body, type);
    return field ? shape->kind == TYPE_RECORD && lattice_field(shape, field)
                 : shape->kind == TYPE_ARRAY;
}

// Makes the target's type one that has the part, by what flow typing knows if need be.
static bool open_for(Body *body, Target *target, const Name *field) {
    Passage passage = {target->slot, target->known, NULL, target->place->steps.count};
    if (!has_part(body, target->type, field)) {
        if (!has_part(body, target->known, field)) {
            return false;
        }
        TypeList arms = lattice_leaves(body->lattice, target->type);
        const Type *arm = NULL;
        for (uint32_t i = 0; i < arms.count; i++) {
            if (arms.items[i] == target->known ||
                (!arm && body_flows(body, target->known, arms.items[i]))) {
                arm = arms.items[i];
            }
        }
        if (arm && body_shape(body, target->type)->kind == TYPE_UNION) {
            add_step(body, target, (Step){.kind = STEP_NARROW, .type = arm});
        }
        if (!has_part(body, target->type, field)) {
            add_step(body, target, (Step){.kind = STEP_NARROW, .type = target->known});
        }
        passage.written = target->type;
    }
    if (passage.slot) {
        VECTOR_PUSH(body->arena, &target->passages, passage);
    }
    if (!has_part(body, target->known, field)) {
        target->known = target->type;
    }
    return true;
}

static bool lower_field(Body *body, const SyntaxExpr *syntax, Target *target) {
    const Name *name = syntax->field.name;
    if (!open_for(body, target, name)) {
        if (body_shape(body, target->known)->kind == TYPE_RECORD) {
            access_report_field(body, CODE_NO_SUCH_FIELD, syntax->field.name_span, target->known,
                                name);
        } else {
            access_report_shape(body, CODE_NOT_A_RECORD, syntax->field.base, target->known,
                                "a record");
        }
        return false;
    }
    const Type *type = lattice_field(body_shape(body, target->type), name);
    add_step(body, target, (Step){.kind = STEP_FIELD, .type = type, .field = name});
    target->known = lattice_field(body_shape(body, target->known), name);
    enter_slot(body, target, target->slot ? flow_field(&body->table, target->slot, name) : NULL);
    return true;
}

static bool lower_element(Body *body, const SyntaxExpr *syntax, bool save_all, Target *target) {
    if (!open_for(body, target, NULL)) {
        access_report_shape(body, CODE_NOT_AN_ARRAY, syntax->index.base, target->known, "an array");
        return false;
    }
    Expr *index = expression_operand(body, syntax->index.index, TYPE_INT);
    if (!index) {
        return false;
    }
    add_step(body, target,
             (Step){.kind = STEP_INDEX,
                    .type = body_shape(body, target->type)->element,
                    .index = as_atom(body, index, save_all),
                    .bounds = make_bounds(body, syntax->index.index->span)});
    target->known = body_shape(body, target->known)->element;
    target->slot = NULL;
    return true;
}

static bool lower_cell(Body *body, const SyntaxExpr *base, Span span, bool save_all,
                       Target *target) {
    Expr *reference = expression_synthesise(body, base);
    if (!reference) {
        return false;
    }
    const Type *shape = body_shape(body, reference->type);
    if (shape->kind != TYPE_REFERENCE) {
        access_report_shape(body, CODE_NOT_A_REFERENCE, base, reference->type, "a reference");
        return false;
    }
    start(body, target,
          (Place){.kind = PLACE_CELL,
                  .span = span,
                  .type = shape->element,
                  .reference = as_atom(body, reference, save_all)});
    return true;
}

static bool lower_variable(Body *body, const SyntaxExpr *syntax, Target *target) {
    if (syntax->kind == SYNTAX_EXPR_STATIC) {
        const Expr *read = access_lower(body, syntax, false);
        if (read) {
            start(body, target,
                  (Place){PLACE_STATIC, syntax->span, read->type, .global = read->global});
        }
        return read != NULL;
    }
    LocalState *local = body_local(body, syntax->local);
    if (!local->variable->type) {
        return false;
    }
    start(
        body, target,
        (Place){PLACE_VARIABLE, syntax->span, local->variable->type, .variable = local->variable});
    enter_slot(body, target, &local->slot);
    return true;
}

bool target_lower(Body *body, const SyntaxExpr *syntax, bool save_all, Target *target) {
    switch (syntax->kind) {
    case SYNTAX_EXPR_LOCAL:
    case SYNTAX_EXPR_STATIC:
        return lower_variable(body, syntax, target);
    case SYNTAX_EXPR_INDEX:
        return target_lower(body, syntax->index.base, save_all, target) &&
               lower_element(body, syntax, save_all, target);
    case SYNTAX_EXPR_FIELD:
        return target_lower(body, syntax->field.base, save_all, target) &&
               lower_field(body, syntax, target);
    case SYNTAX_EXPR_ARROW:
        return lower_cell(body, syntax->field.base, syntax->span, save_all, target) &&
               lower_field(body, syntax, target);
    case SYNTAX_EXPR_DEREFERENCE:
        return lower_cell(body, syntax->operand, syntax->span, save_all, target);
    default:
        body_error(body, CODE_EXPECTED_TARGET, syntax->span, "`%s` has no parts to assign to",
                   body_quote(body, syntax->span));
        return false;
    }
}

// ---- The flow after a write

// Whether a value of `type` is still one after the write. Nothing says so of a constrained type.
static bool survives(Body *body, const Type *type, const Place *place, uint32_t depth,
                     const Type *value) {
    for (; type && depth < place->steps.count; depth++) {
        const Step *step = &place->steps.items[depth];
        type = lattice_unalias(body->lattice, type);
        if (step->kind == STEP_FIELD) {
            type = type->kind == TYPE_RECORD ? lattice_field(type, step->field) : NULL;
        } else if (step->kind == STEP_INDEX) {
            type = type->kind == TYPE_ARRAY ? type->element : NULL;
        }
    }
    return type && body_flows(body, value, type);
}

// Within its arm, a cast or call may show narrower elements or fields. Invariants do not count.
static const Type *narrower_inside(Body *body, const Type *arm, const Type *value) {
    const Type *outer = lattice_unalias(body->lattice, arm);
    const Type *inner = body_shape(body, value);
    bool is_alike =
        outer->kind == inner->kind &&
        (outer->kind == TYPE_ARRAY || (outer->kind == TYPE_RECORD && !outer->record.is_open));
    return is_alike && body_flows(body, value, arm) &&
                   !body_flows(body, arm, lattice_underlying(body->lattice, value)) &&
                   !(inner->kind == TYPE_ARRAY && inner->element->kind == TYPE_VOID)
               ? value
               : arm;
}

static bool may_hold(const Type *arm, const Type *value) {
    if (arm->kind != TYPE_RECORD || arm->record.is_open || value->record.is_open) {
        return true;
    }
    bool has_same_fields = arm->record.fields.count == value->record.fields.count;
    for (uint32_t i = 0; has_same_fields && i < arm->record.fields.count; i++) {
        has_same_fields = arm->record.fields.items[i].name == value->record.fields.items[i].name;
    }
    return has_same_fields;
}

// The part of the declared type that holds a value of this type.
static const Type *restrict_to(Body *body, const Type *declared, const Type *value) {
    const Type *shape = body_shape(body, value);
    if (shape->kind == TYPE_UNION || shape->kind == TYPE_VARIABLE) {
        bool is_arms =
            body_shape(body, declared)->kind == TYPE_UNION && body_flows(body, value, declared);
        return is_arms ? value : declared;
    }
    TypeList shaped = body_cases(body, declared, shape->kind);
    TypeList holding = {0};
    for (uint32_t i = 0; i < shaped.count; i++) {
        if (body_flows(body, value, shaped.items[i])) {
            return narrower_inside(body, shaped.items[i], value);
        }
        if (may_hold(body_shape(body, shaped.items[i]), shape)) {
            VECTOR_PUSH(body->arena, &holding, shaped.items[i]);
        }
    }
    // A template variable among the arms may hold a value of any shape.
    return holding.count > 0 && body_cases(body, declared, TYPE_VARIABLE).count == 0
               ? lattice_union(body->lattice, holding)
               : declared;
}

static bool is_copy(const SyntaxExpr *source) {
    return !source || !(expression_builds_value(source) || source->kind == SYNTAX_EXPR_CAST ||
                        source->kind == SYNTAX_EXPR_CALL || source->kind == SYNTAX_EXPR_ADDRESS);
}

static const Type *assigned_type(Body *body, const Type *declared, Expr *value) {
    if (!value || declared->kind <= TYPE_INT) {
        return NULL;
    }
    value = make_unconverted(value);
    if (value->kind == EXPR_CAST && body_shape(body, value->type)->kind == TYPE_UNION) {
        value = value->conversion.operand;
    }
    return value->type == declared ? NULL : restrict_to(body, declared, value->type);
}

void target_note_write(Body *body, const Target *target, const SyntaxExpr *source, Expr *value) {
    const Type *written = value ? make_unconverted(value)->type : target->type;
    for (uint32_t i = 0; i < target->passages.count; i++) {
        const Passage *passage = &target->passages.items[i];
        Narrowing narrowing = flow_get(&body->table, body->flow, passage->slot);
        if (!survives(body, passage->known, target->place, passage->depth, written)) {
            narrowing =
                (Narrowing){passage->written, narrowing.tested ? passage->written : NULL, false};
        } else if (narrowing.tested && !body_flows(body, passage->known, narrowing.tested)) {
            // The tested type has an invariant that the known one lacks, and nothing restores it.
            narrowing.tested = NULL;
        }
        body->flow = flow_set(&body->table, body->flow, passage->slot, narrowing);
    }
    if (target->slot) {
        const Type *known = assigned_type(body, target->type, value);
        Narrowing narrowing = {known == target->type ? NULL : known, NULL, is_copy(source)};
        body->has_latent |= narrowing.known && narrowing.is_latent;
        body->flow = flow_forget(&body->table, body->flow, target->slot);
        body->flow = flow_set(&body->table, body->flow, target->slot, narrowing);
    }
}
