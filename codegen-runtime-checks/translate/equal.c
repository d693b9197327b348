// Structural equality. The two sides need not have one layout, and even in one union a value may
// sit in either of two arms that overlap, so every comparison is between a pair of layouts.
#include "codegen-runtime-checks/translate/derive.h"

typedef struct {
    Term *left;
    Term *right;
} Sides;

// Two pointers to one block are equal, which also keeps shared structure from being walked twice.
static Sides begin_comparison(Builder *builder) {
    builder->routine->result = builder_basic(builder, LAYOUT_BOOL);
    Term *left = builder_parameter(builder, "left", builder->recipe->from);
    Term *right = builder_parameter(builder, "right", builder->recipe->to);
    if (left->layout == right->layout && layout_is_pointer(left->layout)) {
        builder_return_if(builder, builder_operation(builder, OP_EQUAL, left, right),
                          builder_bool(builder, true));
    }
    return (Sides){left, right};
}

static void build_unions(Builder *builder) {
    Sides sides = begin_comparison(builder);
    for (uint32_t i = 0; i < sides.left->layout->parts.count; i++) {
        builder_if(builder, builder_has_arm(builder, sides.left, i));
        builder_return(builder,
                       derive_equal(builder, builder_part(builder, sides.left, i), sides.right));
        builder_end_if(builder);
    }
}

static void build_arrays(Builder *builder) {
    Sides sides = begin_comparison(builder);
    builder_require(builder, derive_equal(builder, builder_length(builder, sides.left),
                                          builder_length(builder, sides.right)));
    Term *index = builder_count_elements(builder, sides.left);
    builder_require(builder, derive_equal(builder, builder_element(builder, sides.left, index),
                                          builder_element(builder, sides.right, index)));
    builder_end_count(builder, index);
    builder_return(builder, builder_bool(builder, true));
}

static void build_tuples(Builder *builder) {
    Sides sides = begin_comparison(builder);
    for (uint32_t i = 0; i < sides.left->layout->parts.count; i++) {
        builder_require(builder, derive_equal(builder, builder_part(builder, sides.left, i),
                                              builder_part(builder, sides.right, i)));
    }
    builder_return(builder, builder_bool(builder, true));
}

// The fields that both layouts name are compared first, and the rest as hidden fields.
static void build_records(Builder *builder) {
    Sides sides = begin_comparison(builder);
    FieldList fields = layout_fields(sides.left->layout);
    FieldList shared = {0};
    for (uint32_t i = 0; i < fields.count; i++) {
        int index = layout_field_index(sides.right->layout, fields.items[i].name);
        if (index >= 0) {
            VECTOR_PUSH(builder->arena, &shared, fields.items[i]);
            builder_require(builder, derive_equal(builder, builder_part(builder, sides.left, i),
                                                  builder_part(builder, sides.right, index)));
        }
    }
    if (sides.left->layout->is_open || sides.right->layout->is_open) {
        Term *left = derive_hidden_fields(builder, sides.left, shared);
        builder_require(builder, derive_equal(builder, left,
                                              derive_hidden_fields(builder, sides.right, shared)));
    }
    builder_return(builder, builder_bool(builder, true));
}

static Sides apply_to_both(Builder *builder, Sides sides, const char *function,
                           const Layout *result) {
    RuntimeFunction called = {.name = function, .modes = "b"};
    Term *left = builder_runtime(builder, called, result, TERMS(sides.left));
    return (Sides){left, builder_runtime(builder, called, result, TERMS(sides.right))};
}

static void build_hidden_lists(Builder *builder) {
    Sides lists = begin_comparison(builder);
    builder_require(builder, builder_not(builder, builder_is_nothing(builder, lists.left)));
    builder_require(builder, builder_not(builder, builder_is_nothing(builder, lists.right)));
    Sides firsts =
        apply_to_both(builder, lists, "wy_hidden_first", builder_basic(builder, LAYOUT_FIELD));
    builder_require(builder, derive_equal(builder, firsts.left, firsts.right));
    Sides rests = apply_to_both(builder, lists, "wy_hidden_rest", lists.left->layout);
    builder_return(builder, derive_equal(builder, rests.left, rests.right));
}

// Returns whether the slots are equal, if the two objects are of these kinds.
static void compare_slots(Builder *builder, Sides sides, const ObjectKind *left,
                          const ObjectKind *right) {
    builder_if(builder,
               builder_operation(builder, OP_AND, builder_has_kind(builder, sides.left, left),
                                 builder_has_kind(builder, sides.right, right)));
    for (uint32_t i = 0; i < left->slots.count; i++) {
        builder_require(builder, derive_equal(builder, builder_slot(builder, sides.left, left, i),
                                              builder_slot(builder, sides.right, right, i)));
    }
    builder_return(builder, builder_bool(builder, true));
    builder_end_if(builder);
}

static void build_fields(Builder *builder) {
    Sides sides = begin_comparison(builder);
    KindList kinds = derive_kinds(builder, OBJECT_FIELD, NULL);
    for (uint32_t i = 0; i < kinds.count; i++) {
        KindList namesakes = derive_kinds(builder, OBJECT_FIELD, kinds.items[i]->field);
        for (uint32_t other = 0; other < namesakes.count; other++) {
            compare_slots(builder, sides, kinds.items[i], namesakes.items[other]);
        }
    }
    builder_return(builder, builder_bool(builder, false));
}

static void build_callables(Builder *builder) {
    Sides sides = begin_comparison(builder);
    sides = apply_to_both(builder, sides, "wy_unwrap", sides.left->layout);
    KindList kinds = derive_kinds(builder, OBJECT_CLOSURE, NULL);
    for (uint32_t i = 0; i < kinds.count; i++) {
        const ObjectKind *kind = kinds.items[i];
        if (kind->wrapping == WRAPPING_NONE && kind->slots.count > 0) {
            compare_slots(builder, sides, kind, kind);
        }
    }
    builder_return(builder, builder_operation(builder, OP_EQUAL, sides.left, sides.right));
}

static Term *equals_an_arm(Builder *builder, Term *whole, Term *other) {
    Term *equal = builder_bool(builder, false);
    for (uint32_t i = 0; i < whole->layout->parts.count; i++) {
        if (layout_overlaps(builder->layouts, whole->layout->parts.items[i], other->layout)) {
            Junction either = builder_junction(builder, OP_OR, equal);
            Junction both = builder_junction(builder, OP_AND, builder_has_arm(builder, whole, i));
            Term *same = derive_equal(builder, builder_part(builder, whole, i), other);
            equal = builder_join(builder, either, builder_join(builder, both, same));
        }
    }
    return equal;
}

Term *derive_equal(Builder *builder, Term *left, Term *right) {
    static void (*const builds[LAYOUT_KIND_COUNT])(Builder *) = {
        [LAYOUT_ARRAY] = build_arrays,       [LAYOUT_RECORD] = build_records,
        [LAYOUT_TUPLE] = build_tuples,       [LAYOUT_UNION] = build_unions,
        [LAYOUT_CALLABLE] = build_callables, [LAYOUT_HIDDEN] = build_hidden_lists,
        [LAYOUT_FIELD] = build_fields};
    LayoutKind kind = left->layout->kind;
    if (!layout_overlaps(builder->layouts, left->layout, right->layout)) {
        return builder_bool(builder, false);
    }
    if (kind != right->layout->kind) {
        return kind == LAYOUT_UNION ? equals_an_arm(builder, left, right)
                                    : equals_an_arm(builder, right, left);
    }
    if (kind == LAYOUT_NULL) {
        return builder_bool(builder, true);
    }
    if (!builds[kind]) {
        return builder_operation(builder, OP_EQUAL, left, right);
    }
    Recipe recipe = {.build = builds[kind], .from = left->layout, .to = right->layout};
    return builder_call(builder, builder_request(builder, recipe, "equal", left->layout->stem),
                        builder_basic(builder, LAYOUT_BOOL), TERMS(left, right), NO_PLACE);
}
