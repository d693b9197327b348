// Type tests and equality: the two operations that walk a value by its type.
//
// A test is evaluated as the run would do it, invariants and their checks included. What the
// operand's static type vouches for is not looked at, which is also how one recursive type is seen
// to fit in another without induction. Where a test is cut short its answer is an unknown function
// of the value.
//
// A run may also skip an invariant whose answer cannot matter. So where the rest of a test may
// decide it, nothing is learnt from the invariant unless the rest does not.
#include "verify/arms.h"
#include "verify/encode/encoder.h"

enum {
    RECURSIVE_TEST_DEPTH = 2, // parts of an unknown value of a recursive type that are looked at
    TESTING_LIMIT = 4,        // tests inside invariants inside tests
    EQUALITY_DEPTH = 4,
};

typedef struct {
    Term *value;
    const Type *source;
    uint32_t depth;
    bool is_claimed;
} Test;

static Term *test_member(Encoder *encoder, Test test, const Type *target);

static Term *conclude(Encoder *encoder, Test test, Term *result) {
    if (!test.is_claimed) {
        return result;
    }
    scope_claim(encoder, result, (Blame){0});
    return encoder->terms->truth;
}

// ---- What the static type tells

static bool is_closed(const Type *shape) {
    return shape->kind == TYPE_TUPLE || !shape->record.is_open;
}

// The leaves of `source` that hold all its values that could pass a test for `target`.
static TypeList candidates(Encoder *encoder, const Type *source, const Type *target) {
    Lattice *lattice = encoder->lattice;
    TypeList leaves = lattice_leaves(lattice, source);
    TypeList wanted = lattice_leaves(lattice, target);
    TypeList kept = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        bool overlaps = false;
        for (uint32_t j = 0; !overlaps && j < wanted.count; j++) {
            overlaps = arms_overlap(lattice, leaves.items[i], wanted.items[j]);
        }
        if (overlaps) {
            VECTOR_PUSH(encoder->arena, &kept, leaves.items[i]);
        }
    }
    return kept;
}

static bool vouches(Encoder *encoder, const Type *source, const Type *target) {
    return !type_has_trait(encoder, target, TRAIT_VOLATILE) &&
           lattice_flows(encoder->lattice, source, target);
}

// The answer, if the value's outline is all that it depends on; else NULL.
static Term *decide_by_outline(Encoder *encoder, Term *value, TypeList leaves, const Type *target) {
    TermList outlines = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(encoder->lattice, leaves.items[i]);
        if (type_kind(shape) == KIND_COUNT || !vouches(encoder, leaves.items[i], target)) {
            return NULL;
        }
        VECTOR_PUSH(encoder->arena, &outlines, type_outline(encoder, value, shape));
    }
    return term_disjunction(encoder->terms, outlines);
}

// The type of one part of a value that has the outline of `target`.
static const Type *part_source(Encoder *encoder, TypeList leaves, const Type *target,
                               uint32_t position) {
    TypeList parts = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(encoder->lattice, leaves.items[i]);
        const Type *part = NULL;
        if (shape->kind == target->kind) {
            part = shape->kind == TYPE_RECORD
                       ? lattice_field(shape, target->record.fields.items[position].name)
                       : lattice_part(shape, position);
        }
        if (!part || part->kind == TYPE_ANY) {
            return lattice_primitive(encoder->lattice, TYPE_ANY);
        }
        VECTOR_PUSH(encoder->arena, &parts, part);
    }
    return lattice_union(encoder->lattice, parts);
}

// ---- Tests

// `so_far && part is target`
static Term *test_part(Encoder *encoder, Test whole, Term *so_far, Root part, const Type *target) {
    if (so_far == encoder->terms->falsity || vouches(encoder, part.type, target)) {
        return so_far;
    }
    Detour detour = detour_begin(encoder, so_far);
    type_vouch(encoder, part.value, part.type, DETAIL_INVARIANTS);
    Term *result = test_member(
        encoder, (Test){part.value, part.type, whole.depth + 1, whole.is_claimed}, target);
    detour_end(encoder, &detour);
    return term_and(encoder->terms, so_far, result);
}

static Term *test_array(Encoder *encoder, Test test, TypeList leaves, const Type *target) {
    Terms *terms = encoder->terms;
    Term *array = test.value;
    const Type *source = part_source(encoder, leaves, target, 0);
    Term *result = conclude(encoder, test, type_outline(encoder, array, target));
    if (array->op == TERM_ARRAY) {
        for (uint32_t i = 0; i < array->count; i++) {
            result = test_part(encoder, test, result, (Root){array->operands[i], source},
                               target->element);
        }
        return result;
    }
    Detour detour = detour_begin(encoder, result);
    Term *index = NULL;
    Detour binder = binder_begin(encoder, term_int(terms, 0), term_length(terms, array), &index);
    Root element = {term_element(terms, array, index), source};
    Term *each = test_part(encoder, test, terms->truth, element, target->element);
    Term *elements = binder_end(encoder, &binder, each);
    detour_end(encoder, &detour);
    return term_and(terms, result, elements);
}

// Whether a later part may have the wrong shape, which the layout can show before this one is
// tested.
static bool may_skip_part(Encoder *encoder, TypeList leaves, const Type *target,
                          uint32_t position) {
    Lattice *lattice = encoder->lattice;
    const Type *part = lattice_part(target, position);
    if (lattice_underlying(lattice, part) == part ||
        vouches(encoder, part_source(encoder, leaves, target, position), part)) {
        return false;
    }
    for (uint32_t i = position + 1; i < lattice_part_count(target); i++) {
        if (!lattice_flows(lattice, part_source(encoder, leaves, target, i),
                           lattice_underlying(lattice, lattice_part(target, i)))) {
            return true;
        }
    }
    return false;
}

// Whether something that may be skipped is evaluated.
static Term *is_evaluated(Encoder *encoder, bool may_skip) {
    return may_skip ? encoder_fresh(encoder, SORT_BOOL, (SymbolSource){0}) : encoder->terms->truth;
}

static Term *test_record(Encoder *encoder, Test test, TypeList leaves, const Type *target) {
    Terms *terms = encoder->terms;
    Term *result = conclude(encoder, test, type_outline(encoder, test.value, target));
    Term *skips_none = terms->truth;
    for (uint32_t i = 0; i < lattice_part_count(target); i++) {
        Root field = {term_field(terms, test.value, type_part_field(encoder, target, i)),
                      part_source(encoder, leaves, target, i)};
        Term *runs =
            is_evaluated(encoder, !test.is_claimed && may_skip_part(encoder, leaves, target, i));
        Term *passes =
            test_part(encoder, test, term_and(terms, result, runs), field, lattice_part(target, i));
        result = term_or(terms, passes, term_and(terms, result, term_not(terms, runs)));
        skips_none = term_and(terms, skips_none, runs);
    }
    path_assume(encoder, term_implies(terms, result, skips_none));
    return result;
}

// Whether the static type may show that a value which this member would look into is of a later
// one.
static bool may_skip_member(Encoder *encoder, TypeList leaves, const Type *target,
                            uint32_t position) {
    const Type *member = target->members.items[position];
    if (lattice_underlying(encoder->lattice, member) == member) {
        return false;
    }
    bool has_rival = false;
    for (uint32_t i = position + 1; !has_rival && i < target->members.count; i++) {
        has_rival = candidates(encoder, target->members.items[i], member).count > 0;
    }
    for (uint32_t i = 0; has_rival && i < leaves.count; i++) {
        // A part of a template variable has no type here, but has one in each instance.
        const Type *leaf = leaves.items[i];
        if (target->has_variables || leaf->has_variables || leaf->kind == TYPE_ANY ||
            lattice_flows(encoder->lattice, leaf, target)) {
            return true;
        }
    }
    return false;
}

static Term *test_union(Encoder *encoder, Test test, TypeList leaves, const Type *target) {
    Terms *terms = encoder->terms;
    Test each = test;
    each.is_claimed = false;
    Term *result = terms->falsity;
    Term *skips_none = terms->truth;
    for (uint32_t i = 0; i < target->members.count && result != terms->truth; i++) {
        Term *runs = is_evaluated(encoder, may_skip_member(encoder, leaves, target, i));
        Detour detour = detour_begin(encoder, term_and(terms, term_not(terms, result), runs));
        Term *member = test_member(encoder, each, target->members.items[i]);
        detour_end(encoder, &detour);
        result = term_or(terms, result, term_and(terms, runs, member));
        skips_none = term_and(terms, skips_none, runs);
    }
    path_assume(encoder, term_or(terms, result, skips_none));
    return conclude(encoder, test, result);
}

static void need_invariants(Encoder *encoder, const Type *named) {
    FunctionList invariants = core_invariants(encoder->survey->program, named->named.declaration);
    for (uint32_t i = 0; i < invariants.count; i++) {
        scope_need(encoder, invariants.items[i], NO_GROUP);
    }
}

// The answer of a test that is not looked into.
static Term *unknown_answer(Encoder *encoder, Term *value, const Type *target) {
    const Survey *survey = encoder->survey;
    bool may_vary =
        type_has_trait(encoder, target, TRAIT_VOLATILE | TRAIT_FICKLE) ||
        (target->has_variables && (survey->has_volatile_types || encoder->trials->op != TERM_NULL ||
                                   survey_may_vary(survey, encoder->unit->function)));
    if (may_vary || survey_leads_to_cells(survey, target)) {
        return encoder_fresh(encoder, SORT_BOOL, (SymbolSource){0});
    }
    return encoder_apply(encoder, target, NULL, SORT_BOOL, TERMS(term_box(encoder->terms, value)));
}

// No caller looks into the invariants of its type arguments, so each is judged by itself.
static void need_arguments(Encoder *encoder) {
    const Effects *effects = encoder->survey->effects;
    FunctionList callees = effects_of(effects, encoder->frame->function)->callees;
    for (uint32_t i = 0; i < callees.count; i++) {
        if (effects_of(effects, callees.items[i])->is_behind_variable) {
            scope_need(encoder, callees.items[i], NO_GROUP);
        }
    }
    scope_need_unknown(encoder, false);
}

static Term *cut_short(Encoder *encoder, Test test, const Type *target) {
    type_visit_names(encoder, target, need_invariants);
    if (target->has_variables) {
        need_arguments(encoder);
    } else if (encoder->is_in_old && type_has_trait(encoder, target, TRAIT_VOLATILE)) {
        scope_need_unknown(encoder, false); // it may read a cell that did not exist then
    }
    return conclude(encoder, test, unknown_answer(encoder, test.value, target));
}

// `so_far &&` the value meets the name's own invariants
static Term *test_conjuncts(Encoder *encoder, Test test, Term *so_far, const Type *named) {
    FunctionList invariants = core_invariants(encoder->survey->program, named->named.declaration);
    for (uint32_t i = 0; i < invariants.count && so_far != encoder->terms->falsity; i++) {
        Detour detour = detour_begin(encoder, so_far);
        Instance invariant = {invariants.items[i], named->named.arguments};
        Term *holds = encode_conjunct(encoder, invariant, TERMS(test.value), test.is_claimed);
        detour_end(encoder, &detour);
        so_far = term_and(encoder->terms, so_far, holds);
    }
    return so_far;
}

// The same, where a cell that is already under this test passes, and any other joins those that
// are.
static Term *test_trial(Encoder *encoder, Test test, Term *so_far, const Type *named) {
    Terms *terms = encoder->terms;
    Term *outer = encoder->trials;
    TermList operands = TERMS(outer, term_box(terms, test.value));
    Term *is_under_way = terms->falsity;
    if (outer->op != TERM_NULL) {
        is_under_way = encoder_apply(encoder, &encoder->trials, named, SORT_BOOL, operands);
        is_under_way = term_and(terms, term_is(terms, KIND_REFERENCE, test.value), is_under_way);
    }
    encoder->trials = encoder_apply(encoder, named, &encoder->trials, SORT_VALUE, operands);
    Term *meets = test_conjuncts(encoder, test,
                                 term_and(terms, so_far, term_not(terms, is_under_way)), named);
    encoder->trials = outer;
    return test.is_claimed ? terms->truth
                           : term_or(terms, term_and(terms, so_far, is_under_way), meets);
}

static Term *test_named(Encoder *encoder, Test test, const Type *target) {
    Terms *terms = encoder->terms;
    bool is_recursive = type_has_trait(encoder, target, TRAIT_RECURSIVE);
    bool is_open_ended = is_recursive && !test.value->is_literal && test.value->op != TERM_RECORD &&
                         test.value->op != TERM_ARRAY;
    // A cell that is already under test passes, so a nested answer may differ from a fresh one.
    bool is_nested = encoder->testing > 1 && type_has_trait(encoder, target, TRAIT_VOLATILE) &&
                     survey_leads_to_cells(encoder->survey, target);
    if ((is_open_ended && test.depth >= RECURSIVE_TEST_DEPTH) || is_nested ||
        encoder->testing > TESTING_LIMIT ||
        (!encoder_may_expand(encoder) && !test.value->is_literal)) {
        return cut_short(encoder, test, target);
    }
    Term *result = test_member(encoder, test, lattice_unfold(encoder->lattice, target));
    result = survey_has_trials(encoder->survey, target->named.declaration)
                 ? test_trial(encoder, test, result, target)
                 : test_conjuncts(encoder, test, result, target);
    if (is_open_ended) {
        path_assume(encoder,
                    term_equal(terms, unknown_answer(encoder, test.value, target), result));
    }
    return result;
}

static Term *test_member(Encoder *encoder, Test test, const Type *target) {
    Terms *terms = encoder->terms;
    if (!encoder_step(encoder) || path_is_dead(encoder) || vouches(encoder, test.source, target)) {
        return terms->truth;
    }
    TypeList leaves = candidates(encoder, test.source, target);
    Term *decided = decide_by_outline(encoder, test.value, leaves, target);
    if (decided) {
        return conclude(encoder, test, decided);
    }
    switch (target->kind) {
    case TYPE_VOID:
        return conclude(encoder, test, terms->falsity);
    case TYPE_ANY:
    case TYPE_NULL:
    case TYPE_BOOL:
    case TYPE_BYTE:
    case TYPE_INT:
        return conclude(encoder, test, type_outline(encoder, test.value, target));
    case TYPE_ARRAY:
        return test_array(encoder, test, leaves, target);
    case TYPE_RECORD:
    case TYPE_TUPLE:
        return test_record(encoder, test, leaves, target);
    case TYPE_UNION:
        return test_union(encoder, test, leaves, target);
    case TYPE_NAMED:
        return test_named(encoder, test, target);
    case TYPE_VARIABLE:
        return cut_short(encoder, test, target);
    case TYPE_REFERENCE:
    case TYPE_CALLABLE:
        break;
    }
    // These pass by the arm that they entered a union as, which the value does not show.
    Term *outline = type_outline(encoder, test.value, target);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (!lattice_flows(encoder->lattice, leaves.items[i], target)) {
            Term *is_right_arm = encoder_fresh(encoder, SORT_BOOL, (SymbolSource){0});
            return conclude(encoder, test, term_and(terms, outline, is_right_arm));
        }
    }
    return conclude(encoder, test, outline);
}

Term *type_test(Encoder *encoder, Term *value, const Type *source, const Type *target,
                bool is_claimed) {
    // The run may evaluate invariants that are skipped here.
    if (encoder->survey->invariants_print) {
        scope_need_unknown(encoder, true);
    }
    encoder_begin_expansion(encoder);
    encoder->testing++;
    Term *result = test_member(encoder, (Test){value, source, 0, is_claimed}, target);
    encoder->testing--;
    return result;
}

// ---- Equality

// Two values to compare. `is_sure` says that both are known to be of the type that goes with them.
typedef struct {
    Term *left;
    Term *right;
    bool is_sure;
    uint32_t depth;
} Pair;

static void assume_extensional(Encoder *encoder, Pair pair, const Type *type);

static void assume_element_differs(Encoder *encoder, Pair pair, const Type *element) {
    Terms *terms = encoder->terms;
    Term *index = term_make(terms, TERM_DIFFERENCE, SORT_INT, 0, TERMS(pair.left, pair.right));
    path_assume(encoder, term_in_bounds(terms, pair.left, index));
    pair.left = term_element(terms, pair.left, index);
    pair.right = term_element(terms, pair.right, index);
    path_assume(encoder, term_not(terms, term_equal(terms, pair.left, pair.right)));
    assume_extensional(encoder, pair, element);
}

static void assume_field_differs(Encoder *encoder, Pair pair, const Type *shape) {
    Terms *terms = encoder->terms;
    TermList differences = {0};
    for (uint32_t i = 0; i < lattice_part_count(shape); i++) {
        uint32_t field = type_part_field(encoder, shape, i);
        Pair fields = pair;
        fields.left = term_field(terms, pair.left, field);
        fields.right = term_field(terms, pair.right, field);
        assume_extensional(encoder, fields, lattice_part(shape, i));
        VECTOR_PUSH(encoder->arena, &differences,
                    term_not(terms, term_equal(terms, fields.left, fields.right)));
    }
    Term *differs = term_disjunction(terms, differences);
    if (!is_closed(shape)) { // unless they have just these fields, a hidden one may differ
        Term *is_bare = term_has_shape(terms, pair.left, type_shape(encoder, shape));
        is_bare =
            term_and(terms, is_bare, term_has_shape(terms, pair.right, type_shape(encoder, shape)));
        differs = term_implies(terms, is_bare, differs);
    }
    path_assume(encoder, differs);
}

// Assumes that if the two differ, they do so in some part.
static void assume_extensional(Encoder *encoder, Pair pair, const Type *type) {
    Terms *terms = encoder->terms;
    Term *equal = term_equal(terms, pair.left, pair.right);
    if (pair.depth > EQUALITY_DEPTH || equal->op == TERM_CONSTANT || path_is_dead(encoder)) {
        return;
    }
    if (pair.is_sure && pair.depth) {
        type_vouch(encoder, pair.left, type, DETAIL_KIND);
        type_vouch(encoder, pair.right, type, DETAIL_KIND);
    }
    TypeList leaves = lattice_leaves(encoder->lattice, type);
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(encoder->lattice, leaves.items[i]);
        if (type_kind(shape) != KIND_ARRAY && type_kind(shape) != KIND_RECORD) {
            continue;
        }
        Pair parts = {pair.left, pair.right,
                      pair.is_sure && candidates(encoder, type, shape).count == 1,
                      pair.depth + (type_has_trait(encoder, type, TRAIT_RECURSIVE) ? 2 : 1)};
        Term *premise =
            term_and(terms, term_not(terms, equal), type_outline(encoder, pair.left, shape));
        premise = term_and(terms, premise, type_outline(encoder, pair.right, shape));
        if (shape->kind == TYPE_ARRAY) {
            Term *length = term_length(terms, pair.left);
            premise =
                term_and(terms, premise, term_equal(terms, length, term_length(terms, pair.right)));
        }
        Detour detour = detour_begin(encoder, premise);
        if (shape->kind == TYPE_ARRAY) {
            assume_element_differs(encoder, parts, shape->element);
        } else {
            assume_field_differs(encoder, parts, shape);
        }
        detour_end(encoder, &detour);
    }
}

Term *type_equal(Encoder *encoder, Term *left, Term *right, const Type *type) {
    if (left->sort == SORT_VALUE && right->sort == SORT_VALUE) {
        assume_extensional(encoder, (Pair){left, right, true, 0}, type);
    }
    return term_equal(encoder->terms, left, right);
}
