// Literals and updated copies.
//
// A record literal that repeats fields of a variable, as `{key: t.key, left: f(t.left)}` does, is
// turned into an update of that variable's value. If that is its last use, its block is reused.
#include "codegen-runtime-checks/translate/translate.h"

enum { MASK_BITS = 64, LONGEST_COMPUTED_LITERAL = 32 };

// The layout to build a literal in, on its way to `wanted`.
static const Layout *building_layout(Builder *builder, const Layout *own, const Layout *wanted) {
    if (wanted->kind == LAYOUT_UNION) {
        int arm = layout_receiving_arm(builder->layouts, wanted, own);
        return arm >= 0 ? building_layout(builder, own, wanted->parts.items[arm]) : own;
    }
    return !wanted->is_open && layout_fits(builder->layouts, own, wanted) ? wanted : own;
}

static bool is_literal(const Expr *expr) {
    while (expr->kind == EXPR_CONVERT || expr->kind == EXPR_NARROW || expr->kind == EXPR_CAST) {
        expr = expr->conversion.operand;
    }
    return expr->kind <= EXPR_STRING;
}

// Each item is stored as soon as it is made, so that they are not all alive at once.
static Term *translate_long_array(Builder *builder, ExprList items, const Layout *layout) {
    Term *array = builder_new_array(builder, layout, builder_int(builder, items.count));
    for (uint32_t i = 0; i < items.count; i++) {
        Term *item = translate_as(builder, items.items[i], layout->parts.items[0]);
        builder_initialise(builder, builder_element(builder, array, builder_int(builder, i)), item);
    }
    return array;
}

static Term *translate_items(Builder *builder, ExprList items, const Layout *layout) {
    uint32_t computed = 0;
    for (uint32_t i = 0; i < items.count; i++) {
        computed += !is_literal(items.items[i]) || layout->parts.items[0]->kind == LAYOUT_UNION;
    }
    if (layout->kind == LAYOUT_ARRAY && computed > LONGEST_COMPUTED_LITERAL) {
        return translate_long_array(builder, items, layout);
    }
    bool is_table = layout->kind == LAYOUT_ARRAY;
    TermList parts = {0};
    for (uint32_t i = 0; i < items.count; i++) {
        const Layout *part = layout->parts.items[layout->kind == LAYOUT_ARRAY ? 0 : i];
        VECTOR_PUSH(builder->arena, &parts, translate_as(builder, items.items[i], part));
        is_table &= parts.items[i]->kind == TERM_CONSTANT || parts.items[i]->kind == TERM_TABLE;
    }
    return is_table ? builder_table(builder, layout, parts)
                    : builder_construct(builder, layout, parts);
}

static Term *translate_repeat(Builder *builder, const Expr *expr, const Layout *layout) {
    Term *value = translate_as(builder, expr->repeat.value, layout->parts.items[0]);
    Term *count = translate_as(builder, expr->repeat.count, builder_basic(builder, LAYOUT_INT));
    if (translate_keeps(builder, expr->repeat.check)) {
        translate_check(
            builder, expr->repeat.check,
            builder_operation(builder, OP_GREATER_EQUAL, count, builder_int(builder, 0)), count);
    }
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_array_repeat", .modes = "&bb", .gives_unique = true},
        layout, TERMS(value, count, builder_elements(builder, layout)));
}

// A copy of the record with the parts that are not NULL replaced.
static Term *update_record(Builder *builder, Term *record, TermList parts) {
    uint64_t replaced = 0;
    for (uint32_t i = 0; i < parts.count; i++) {
        if (parts.items[i]) {
            // Read later, it would keep the old record alive and force a copy.
            parts.items[i] = parts.items[i]->kind == TERM_LOCAL
                                 ? parts.items[i]
                                 : builder_save(builder, parts.items[i]);
            replaced |= i < MASK_BITS ? (uint64_t)1 << i : 0;
        }
    }
    Term *copy = builder_local(builder, NULL, record->layout);
    builder_add(builder, INSTR_ASSIGN, copy, TERMS(record))->assignment.replaced_members = replaced;
    for (uint32_t i = 0; i < parts.count; i++) {
        if (parts.items[i]) {
            builder_assign(builder, builder_part(builder, copy, i), parts.items[i]);
        }
    }
    return copy;
}

static bool is_member(const Term *part, const Term *record, uint32_t index) {
    return part->kind == TERM_MEMBER && part->index == index && ir_same_term(part->base, record);
}

// The boxed record of this layout, in a variable, that gives the literal most fields unchanged.
static Term *find_model(const Layout *layout, TermList parts) {
    Term *model = NULL;
    uint32_t most = 0;
    for (uint32_t i = 0; layout->is_boxed && i < parts.count; i++) {
        Term *record = parts.items[i]->kind == TERM_MEMBER ? parts.items[i]->base : NULL;
        if (!record || record->layout != layout ||
            (record->kind == TERM_ARM ? record->base : record)->kind != TERM_LOCAL) {
            continue;
        }
        uint32_t kept = 0;
        bool is_part_of_result = false;
        for (uint32_t other = 0; other < parts.count; other++) {
            const Term *part = parts.items[other];
            kept += is_member(part, record, other);
            is_part_of_result |= (part->kind == TERM_ARM ? part->base : part)->kind == TERM_LOCAL &&
                                 ir_root(part) == ir_root(record);
        }
        if (kept > most && !is_part_of_result) {
            model = record;
            most = kept;
        }
    }
    return model;
}

static TermList no_parts(Builder *builder, const Layout *layout) {
    return (TermList){.items = ARENA_ARRAY(builder->arena, Term *, layout->parts.count),
                      .count = layout->parts.count};
}

static Term *translate_record(Builder *builder, const Expr *expr, const Layout *layout) {
    TermList parts = no_parts(builder, layout);
    for (uint32_t i = 0; i < expr->record.count; i++) {
        int index = layout_field_index(layout, expr->record.items[i].name);
        parts.items[index] =
            translate_as(builder, expr->record.items[i].value, layout->parts.items[index]);
    }
    Term *model = find_model(layout, parts);
    if (!model) {
        return builder_construct(builder, layout, parts);
    }
    for (uint32_t i = 0; i < parts.count; i++) {
        parts.items[i] = is_member(parts.items[i], model, i) ? NULL : parts.items[i];
    }
    return update_record(builder, model, parts);
}

Term *translate_constructor(Builder *builder, Expr *expr, const Layout *layout) {
    layout = building_layout(builder, builder_layout(builder, expr->type), layout);
    if (expr->kind == EXPR_RECORD) {
        return translate_record(builder, expr, layout);
    }
    return expr->kind == EXPR_REPEAT ? translate_repeat(builder, expr, layout)
                                     : translate_items(builder, expr->items, layout);
}

Term *translate_string(Builder *builder, const Expr *string) {
    TermList codes = {0};
    for (uint32_t i = 0; i < string->string.length; i++) {
        VECTOR_PUSH(builder->arena, &codes,
                    builder_int(builder, (unsigned char)string->string.bytes[i]));
    }
    return builder_table(builder, builder_layout(builder, string->type), codes);
}

static Term *translate_array_update(Builder *builder, const Expr *update, const Layout *layout) {
    Term *array = translate_as(builder, update->element.array, layout);
    Term *index = builder_save(
        builder, translate_as(builder, update->element.index, builder_basic(builder, LAYOUT_INT)));
    translate_bounds(builder, update->element.bounds, array, index);
    Term *value =
        builder_save(builder, translate_as(builder, update->element.value, layout->parts.items[0]));
    Term *copy = builder_save(builder, array);
    builder_assign(builder, builder_element(builder, copy, index), value);
    return copy;
}

// The field may get a type that has no value in common with its old one, so the other fields are
// moved to a new record one by one.
static Term *rebuild_record(Builder *builder, Term *record, const Layout *layout, TermList parts) {
    FieldList fields = layout_fields(layout);
    for (uint32_t i = 0; i < parts.count; i++) {
        if (!parts.items[i]) {
            int index = i < fields.count ? layout_field_index(record->layout, fields.items[i].name)
                                         : (int)record->layout->parts.count - 1;
            parts.items[i] = derive_convert(builder, builder_part(builder, record, index),
                                            layout->parts.items[i]);
        }
    }
    return builder_construct(builder, layout, parts);
}

Term *translate_update(Builder *builder, Expr *update) {
    const Layout *layout = builder_layout(builder, update->type);
    if (update->kind == EXPR_ARRAY_UPDATE) {
        return translate_array_update(builder, update, layout);
    }
    Term *record = translate_exact(builder, update->field.record);
    TermList parts = no_parts(builder, layout);
    int index = layout_field_index(layout, update->field.name);
    parts.items[index] = translate_as(builder, update->field.value, layout->parts.items[index]);
    return record->layout == layout ? update_record(builder, record, parts)
                                    : rebuild_record(builder, record, layout, parts);
}
