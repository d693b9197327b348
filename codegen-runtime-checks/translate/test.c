// Type tests. A test follows the value's layout down, and the type that vouches for the value with
// it. Most tests end at the tag of a union; only what neither settles is looked at.
#include "codegen-runtime-checks/translate/translate.h"

#include "base/render.h"

static const bool answers[] = {false, true};

static bool reaches_volatile(Builder *builder, Map *seen, const Type *type) {
    if (map_get(seen, type) || type->kind == TYPE_REFERENCE || type->kind == TYPE_CALLABLE) {
        return false;
    }
    map_put(builder->arena, seen, type, type);
    if (type->kind == TYPE_NAMED) {
        return effects_is_volatile(builder->unit->effects, type->named.declaration) ||
               reaches_volatile(builder, seen, lattice_unfold(builder->layouts->lattice, type));
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        if (reaches_volatile(builder, seen, lattice_part(type, i))) {
            return true;
        }
    }
    return false;
}

// Whether testing the type can run an invariant that reads the heap.
static bool is_volatile(Builder *builder, const Type *type) {
    const bool *answer = map_get(&builder->translator->volatility, type);
    if (!answer) {
        answer = &answers[reaches_volatile(builder, &(Map){0}, type)];
        map_put(builder->arena, &builder->translator->volatility, type, answer);
    }
    return *answer;
}

static bool vouches(Builder *builder, const Type *known, const Type *tested) {
    return known && lattice_flows(builder->layouts->lattice, known, tested);
}

// The leaves of a type that can hold a value of the layout, or NULL.
static const Type *holders(Builder *builder, const Type *known, const Layout *layout) {
    TypeList leaves = known ? lattice_leaves(builder->layouts->lattice, known) : (TypeList){0};
    TypeList found = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (layout_overlaps(builder->layouts, builder_layout(builder, leaves.items[i]), layout)) {
            VECTOR_PUSH(builder->arena, &found, leaves.items[i]);
        }
    }
    if (found.count == leaves.count) {
        return known;
    }
    return found.count > 0 ? lattice_union(builder->layouts->lattice, found) : NULL;
}

// What vouches for a field, if it has a name, or else for the part at `index`.
static const Type *known_part(Builder *builder, const Name *name, uint32_t index) {
    Lattice *lattice = builder->layouts->lattice;
    const Type *known = builder->recipe->known;
    TypeList leaves = known ? lattice_leaves(lattice, known) : (TypeList){0};
    TypeList parts = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(lattice, leaves.items[i]);
        VECTOR_PUSH(builder->arena, &parts,
                    name ? lattice_field(shape, name) : lattice_part(shape, index));
        if (!VECTOR_LAST(&parts)) {
            return NULL;
        }
    }
    return known ? lattice_union(lattice, parts) : NULL;
}

static Term *test_by_routine(Builder *builder, Term *value, Recipe recipe) {
    recipe.from = value->layout;
    const char *stem = builder_layout(builder, recipe.tested)->stem;
    return builder_call(builder, builder_request(builder, recipe, "is", stem),
                        builder_basic(builder, LAYOUT_BOOL), TERMS(value), NO_PLACE);
}

static Term *begin_test(Builder *builder) {
    builder->routine->result = builder_basic(builder, LAYOUT_BOOL);
    builder->routine->description = arena_format(
        builder->arena, "value is %s", lattice_print(builder->arena, builder->recipe->tested));
    return builder_parameter(builder, "value", builder->recipe->from);
}

static void require_part(Builder *builder, Term *part, const Name *name, uint32_t index) {
    builder_require(builder, derive_test(builder, part, known_part(builder, name, index),
                                         lattice_part(builder->recipe->tested, index),
                                         builder->recipe->variant));
}

static void build_array(Builder *builder) {
    Term *value = begin_test(builder);
    Term *index = builder_count_elements(builder, value);
    require_part(builder, builder_element(builder, value, index), NULL, 0);
    builder_end_count(builder, index);
    builder_return(builder, builder_bool(builder, true));
}

static void build_tuple(Builder *builder) {
    Term *value = begin_test(builder);
    for (uint32_t i = 0; i < value->layout->parts.count; i++) {
        require_part(builder, builder_part(builder, value, i), NULL, i);
    }
    builder_return(builder, builder_bool(builder, true));
}

static void build_hidden_field(Builder *builder) {
    Term *field = begin_test(builder);
    KindList kinds = derive_kinds(builder, OBJECT_FIELD, builder->recipe->field);
    for (uint32_t i = 0; i < kinds.count; i++) {
        builder_if(builder, builder_has_kind(builder, field, kinds.items[i]));
        builder_return(builder,
                       derive_test(builder, builder_slot(builder, field, kinds.items[i], 0), NULL,
                                   builder->recipe->tested, builder->recipe->variant));
        builder_end_if(builder);
    }
}

// Requires the right set of fields. Gives the hidden ones, and NULL for each of the others.
static TermList require_fields(Builder *builder, Term *record) {
    const Type *tested = builder->recipe->tested;
    TermList hidden = {0};
    uint32_t hidden_count = 0;
    for (uint32_t i = 0; i < tested->record.fields.count; i++) {
        const Name *name = tested->record.fields.items[i].name;
        Term *field = NULL;
        if (layout_field_index(record->layout, name) < 0) {
            field = derive_find_field(builder, record, name);
            builder_require(builder, builder_not(builder, builder_is_nothing(builder, field)));
            hidden_count++;
        }
        VECTOR_PUSH(builder->arena, &hidden, field);
    }
    if (record->layout->is_open && !tested->record.is_open) {
        Term *count =
            builder_runtime(builder, (RuntimeFunction){.name = "wy_hidden_count", .modes = "b"},
                            builder_basic(builder, LAYOUT_INT),
                            TERMS(builder_part(builder, record, record->layout->parts.count - 1)));
        builder_require(builder, derive_equal(builder, count, builder_int(builder, hidden_count)));
    }
    return hidden;
}

static void build_record(Builder *builder) {
    Term *value = begin_test(builder);
    TermList hidden = require_fields(builder, value);
    for (uint32_t i = 0; i < hidden.count; i++) {
        Field field = builder->recipe->tested->record.fields.items[i];
        if (hidden.items[i]) {
            Recipe recipe = {.build = build_hidden_field,
                             .field = field.name,
                             .tested = field.type,
                             .variant = builder->recipe->variant};
            builder_require(builder, test_by_routine(builder, hidden.items[i], recipe));
        } else {
            int index = layout_field_index(value->layout, field.name);
            require_part(builder, builder_part(builder, value, index), field.name, i);
        }
    }
    builder_return(builder, builder_bool(builder, true));
}

// Notes a clause for the report of a failure, and gives false.
static Term *blame_clause(Builder *builder, const Function *conjunct) {
    Span clause = conjunct->span;
    const Stmt *result = conjunct->body.count > 0 ? VECTOR_LAST(&conjunct->body) : NULL;
    if (result && result->kind == STMT_RETURN && result->result.value->span.source) {
        clause = result->result.value->span;
    }
    Text note = {.arena = builder->arena};
    render_harmless(&note, arena_format(builder->arena, "  note: `%s` requires `%s` (%s)",
                                        conjunct->constrains->name->text,
                                        span_excerpt(builder->arena, clause),
                                        span_location(builder->arena, clause)));
    text_append_char(&note, '\n');
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_blame_clause", .modes = "b"},
        builder_basic(builder, LAYOUT_BOOL),
        TERMS(builder_text(builder, spelling_string(builder->arena, text_string(&note)))));
}

static Term *meets_conjuncts(Builder *builder, Term *value, const Type *name, TestMode mode) {
    FunctionList conjuncts = core_invariants(builder->unit->program, name->named.declaration);
    value = derive_convert(builder, value, builder_layout(builder, name));
    Term *holds = builder_bool(builder, true);
    for (uint32_t i = 0; i < conjuncts.count; i++) {
        Junction both = builder_junction(builder, OP_AND, holds);
        Job *conjunct = translate_function(builder, conjuncts.items[i], name->named.arguments);
        holds = builder_call(builder, conjunct, builder_basic(builder, LAYOUT_BOOL), TERMS(value),
                             conjuncts.items[i]->span);
        if (mode == TEST_EXPLAINED) {
            Junction either = builder_junction(builder, OP_OR, holds);
            holds = builder_join(builder, either, blame_clause(builder, conjuncts.items[i]));
        }
        holds = builder_join(builder, both, holds);
    }
    return holds;
}

// The heap may be cyclic, so a cell that is already under this test passes.
static Term *cell_meets_conjuncts(Builder *builder, Term *cell, const Type *name, TestMode mode) {
    const Layout *truth = builder_basic(builder, LAYOUT_BOOL);
    Term *is_new =
        builder_runtime(builder, (RuntimeFunction){.name = "wy_trial_begin", .modes = "bb"}, truth,
                        TERMS(cell, builder_int(builder, name->id)));
    Junction either = builder_junction(builder, OP_OR, builder_not(builder, is_new));
    Term *holds = meets_conjuncts(builder, cell, name, mode);
    builder_runtime(builder, (RuntimeFunction){.name = "wy_trial_end", .modes = "b"}, NULL,
                    TERMS(cell));
    return builder_join(builder, either, holds);
}

static Term *test_name(Builder *builder, Term *value, const Type *known, const Type *name,
                       TestMode mode) {
    const TypeDeclaration *declaration = name->named.declaration;
    Term *has_body =
        derive_test(builder, value, known, lattice_unfold(builder->layouts->lattice, name), mode);
    if (mode == TEST_SHAPE || !declaration->is_constrained || ir_is_constant(has_body, false) ||
        (vouches(builder, known, name) &&
         !effects_is_volatile(builder->unit->effects, declaration))) {
        return has_body;
    }
    Junction both = builder_junction(builder, OP_AND, has_body);
    return builder_join(builder, both,
                        value->layout->kind == LAYOUT_REFERENCE
                            ? cell_meets_conjuncts(builder, value, name, mode)
                            : meets_conjuncts(builder, value, name, mode));
}

static Term *test_arms(Builder *builder, Term *whole, const Type *known, const Type *tested,
                       TestMode mode) {
    Term *holds = builder_bool(builder, false);
    for (uint32_t i = 0; i < whole->layout->parts.count; i++) {
        Junction either = builder_junction(builder, OP_OR, holds);
        Junction both = builder_junction(builder, OP_AND, builder_has_arm(builder, whole, i));
        holds = derive_test(builder, builder_part(builder, whole, i), known, tested, mode);
        holds = builder_join(builder, either, builder_join(builder, both, holds));
    }
    return holds;
}

static Term *test_members(Builder *builder, Term *value, const Type *known, TypeList members,
                          TestMode mode) {
    Term *holds = builder_bool(builder, false);
    for (uint32_t i = 0; i < members.count; i++) {
        Junction either = builder_junction(builder, OP_OR, holds);
        holds = builder_join(builder, either,
                             derive_test(builder, value, known, members.items[i], mode));
    }
    return holds;
}

Term *derive_test(Builder *builder, Term *value, const Type *known, const Type *tested,
                  TestMode mode) {
    Lattice *lattice = builder->layouts->lattice;
    const Layout *layout = builder_layout(builder, tested);
    if (tested->kind != TYPE_ANY && !layout_overlaps(builder->layouts, value->layout, layout)) {
        return builder_bool(builder, false);
    }
    const Type *held_as = holders(builder, known, value->layout);
    bool is_bare = mode == TEST_SHAPE || lattice_underlying(lattice, tested) == tested;
    if (tested->kind == TYPE_ANY ||
        (is_bare && layout_fits(builder->layouts, value->layout, layout)) ||
        ((vouches(builder, known, tested) || vouches(builder, held_as, tested)) &&
         !is_volatile(builder, tested))) {
        return builder_bool(builder, true);
    }
    if (value->layout->kind == LAYOUT_UNION) {
        return test_arms(builder, value, held_as, tested, mode);
    }
    Recipe recipe = {.known = held_as, .tested = tested, .variant = mode};
    switch (tested->kind) {
    case TYPE_NAMED:
        return test_name(builder, value, held_as, tested, mode);
    case TYPE_UNION:
        return test_members(builder, value, held_as, tested->members, mode);
    case TYPE_ARRAY:
        recipe.build = build_array;
        return test_by_routine(builder, value, recipe);
    case TYPE_RECORD:
        recipe.build = build_record;
        return test_by_routine(builder, value, recipe);
    case TYPE_TUPLE:
        recipe.build = build_tuple;
        return test_by_routine(builder, value, recipe);
    default:
        // A callable or a reference that does not fit by its static type.
        return builder_bool(builder, false);
    }
}
