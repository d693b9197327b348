// Moving a value from one layout to another. The value is known to have both, so one conversion
// serves for widening and for narrowing, and a combination that no value has is unreachable.
#include "codegen-runtime-checks/translate/derive.h"

static Term *convert_by_routine(Builder *builder, Term *value, const Layout *layout,
                                void (*build)(Builder *), const Name *field) {
    Recipe recipe = {.build = build, .from = value->layout, .to = layout, .field = field};
    const char *stem = arena_format(builder->arena, "%s_to_%s",
                                    field ? field->text : value->layout->stem, layout->stem);
    return builder_call(builder, builder_request(builder, recipe, "convert", stem), layout,
                        TERMS(value), NO_PLACE);
}

static Term *begin_conversion(Builder *builder) {
    builder->routine->result = builder->recipe->to;
    return builder_parameter(builder, "value", builder->recipe->from);
}

static void return_converted(Builder *builder, Term *value) {
    builder_return(builder, derive_convert(builder, value, builder->recipe->to));
}

static void build_from_union(Builder *builder) {
    Term *value = begin_conversion(builder);
    for (uint32_t i = 0; i < value->layout->parts.count; i++) {
        if (layout_overlaps(builder->layouts, value->layout->parts.items[i], builder->recipe->to)) {
            builder_if(builder, builder_has_arm(builder, value, i));
            return_converted(builder, builder_part(builder, value, i));
            builder_end_if(builder);
        }
    }
}

static Term *convert_into_arm(Builder *builder, Term *value, const Layout *whole, uint32_t arm) {
    return builder_inject(builder, whole, arm,
                          derive_convert(builder, value, whole->parts.items[arm]));
}

// No one arm takes every value, so the value itself is looked at. The last arm needs no test.
static void build_into_union(Builder *builder) {
    Term *value = begin_conversion(builder);
    const Layout *whole = builder->recipe->to;
    uint32_t last = 0;
    for (uint32_t i = 0; i < whole->parts.count; i++) {
        if (layout_overlaps(builder->layouts, value->layout, whole->parts.items[i])) {
            builder_if(builder,
                       derive_test(builder, value, NULL, whole->parts.items[i]->type, TEST_SHAPE));
            builder_return(builder, convert_into_arm(builder, value, whole, i));
            builder_end_if(builder);
            last = i;
        }
    }
    builder_return(builder, convert_into_arm(builder, value, whole, last));
}

static void build_array(Builder *builder) {
    Term *value = begin_conversion(builder);
    const Layout *layout = builder->recipe->to;
    Term *result = builder_new_array(builder, layout, builder_length(builder, value));
    builder->routine->repacks = value->layout->is_packed != layout->is_packed &&
                                value->layout->parts.items[0] == layout->parts.items[0];
    Term *index = builder_count_elements(builder, value);
    Term *element =
        derive_convert(builder, builder_element(builder, value, index), layout->parts.items[0]);
    builder_initialise(builder, builder_element(builder, result, index), element);
    builder_end_count(builder, index);
    builder_return(builder, result);
}

static void build_from_hidden(Builder *builder) {
    Term *field = begin_conversion(builder);
    KindList kinds = derive_kinds(builder, OBJECT_FIELD, builder->recipe->field);
    for (uint32_t i = 0; i < kinds.count; i++) {
        builder_if(builder, builder_has_kind(builder, field, kinds.items[i]));
        return_converted(builder, builder_slot(builder, field, kinds.items[i], 0));
        builder_end_if(builder);
    }
}

static void build_record(Builder *builder) {
    Term *value = begin_conversion(builder);
    const Layout *layout = builder->recipe->to;
    FieldList fields = layout_fields(layout);
    TermList parts = {0};
    for (uint32_t i = 0; i < fields.count; i++) {
        const Name *name = fields.items[i].name;
        int index = layout_field_index(value->layout, name);
        VECTOR_PUSH(builder->arena, &parts,
                    index >= 0
                        ? derive_convert(builder, builder_part(builder, value, index),
                                         layout->parts.items[i])
                        : convert_by_routine(builder, derive_find_field(builder, value, name),
                                             layout->parts.items[i], build_from_hidden, name));
    }
    if (layout->is_open) {
        VECTOR_PUSH(builder->arena, &parts, derive_hidden_fields(builder, value, fields));
    }
    builder_return(builder, builder_construct(builder, layout, parts));
}

static void build_tuple(Builder *builder) {
    Term *value = begin_conversion(builder);
    const Layout *layout = builder->recipe->to;
    TermList parts = {0};
    for (uint32_t i = 0; i < layout->parts.count; i++) {
        VECTOR_PUSH(
            builder->arena, &parts,
            derive_convert(builder, builder_part(builder, value, i), layout->parts.items[i]));
    }
    builder_return(builder, builder_construct(builder, layout, parts));
}

// The entry of a closure that converts the arguments and the result of the callable that it holds.
static void build_adapter(Builder *builder) {
    const Layout *inner = builder->recipe->from;
    const Layout *outer = builder->recipe->to;
    builder->routine->result = VECTOR_LAST(&outer->parts);
    TermList operands = {0};
    Term *closure = builder_parameter(builder, "closure", outer);
    VECTOR_PUSH(builder->arena, &operands,
                builder_slot(builder, closure, builder->job->closure, 0));
    for (uint32_t i = 0; i + 1 < outer->parts.count; i++) {
        VECTOR_PUSH(builder->arena, &operands,
                    builder_parameter(builder, "argument", outer->parts.items[i]));
    }
    for (uint32_t i = 1; i < operands.count; i++) {
        operands.items[i] = derive_convert(builder, operands.items[i], inner->parts.items[i - 1]);
    }
    Term *result = builder_call_value(builder, operands, NO_PLACE);
    builder_return(builder, builder->routine->result->kind == LAYOUT_VOID
                                ? NULL
                                : derive_convert(builder, result, builder->routine->result));
}

static Term *adapt(Builder *builder, Term *callable, const Layout *layout) {
    Recipe recipe = {.build = build_adapter, .from = callable->layout, .to = layout};
    Job *job = builder_request(builder, recipe, "adapt", layout->stem);
    if (!job->closure) {
        job->closure = builder_add_kind(builder, (ObjectKind){.role = OBJECT_CLOSURE,
                                                              .stem = "adapter",
                                                              .signature = layout,
                                                              .entry = job->routine,
                                                              .wrapping = WRAPPING_ADAPTER});
        VECTOR_PUSH(builder->arena, &job->closure->slots, callable->layout);
    }
    return builder_object(builder, layout, job->closure, TERMS(callable));
}

static Term *convert_into_union(Builder *builder, Term *value, const Layout *whole) {
    int arm = layout_receiving_arm(builder->layouts, whole, value->layout);
    arm = arm >= 0 ? arm : layout_sole_arm(builder->layouts, whole, value->layout);
    return arm >= 0 ? convert_into_arm(builder, value, whole, arm)
                    : convert_by_routine(builder, value, whole, build_into_union, NULL);
}

Term *derive_convert(Builder *builder, Term *value, const Layout *layout) {
    const Layout *from = value->layout;
    if (from == layout) {
        return value;
    }
    if (from->kind == LAYOUT_VOID) {
        return builder_nothing(builder, layout);
    }
    if (!layout_overlaps(builder->layouts, from, layout)) {
        return builder_unreachable(builder, layout);
    }
    if (from->kind == LAYOUT_UNION) {
        int arm = layout_sole_arm(builder->layouts, from, layout);
        return arm >= 0 ? derive_convert(builder, builder_part(builder, value, arm), layout)
                        : convert_by_routine(builder, value, layout, build_from_union, NULL);
    }
    switch (layout->kind) {
    case LAYOUT_UNION:
        return convert_into_union(builder, value, layout);
    case LAYOUT_ARRAY:
        if (value->kind == TERM_TABLE && from->parts.items[0] == layout->parts.items[0]) {
            return builder_table(builder, layout, value->items);
        }
        return layout_overlaps(builder->layouts, from->parts.items[0], layout->parts.items[0])
                   ? convert_by_routine(builder, value, layout, build_array, NULL)
                   : builder_table(builder, layout, (TermList){0});
    case LAYOUT_RECORD:
        return convert_by_routine(builder, value, layout, build_record, NULL);
    case LAYOUT_TUPLE:
        return convert_by_routine(builder, value, layout, build_tuple, NULL);
    default:
        // A reference stays the same cell, whatever is seen of it.
        return layout->kind == LAYOUT_CALLABLE && !layout_same_parts(from, layout)
                   ? adapt(builder, value, layout)
                   : builder_retag(builder, value, layout);
    }
}
