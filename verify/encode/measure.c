// Guessed measures, which show that loops and recursion end: an integer or a length that shrinks,
// the gap between two, or a value that gives way to one of its own parts.
//
// An integer measure must stay above a floor. Any fixed floor will do, so it is a very low one.
// Measures are numbered by what they are made of, such as "the second integer", so that a number
// means the same for all the functions of a recursion.
#include "verify/encode/encoder.h"

enum { INTEGER_LIMIT = 5, LENGTH_LIMIT = 4, STRUCTURE_LIMIT = 5 };

static const int64_t measure_floor = -(INT64_C(1) << 62);

// What measures are made of. Those that are missing are NULL.
typedef struct {
    Term *integers[INTEGER_LIMIT];
    Term *lengths[LENGTH_LIMIT];
    Term *structures[STRUCTURE_LIMIT];
    uint32_t integer_count;
    uint32_t length_count;
    uint32_t structure_count;
} Materials;

static void add_material(Encoder *encoder, Materials *materials, Term *value, const Type *type) {
    TypeKind kind = lattice_shape(encoder->lattice, type)->kind;
    if (kind == TYPE_INT && materials->integer_count < INTEGER_LIMIT) {
        materials->integers[materials->integer_count++] = term_as(encoder->terms, SORT_INT, value);
    }
    if (kind == TYPE_ARRAY && materials->length_count < LENGTH_LIMIT) {
        materials->lengths[materials->length_count++] = term_length(encoder->terms, value);
    }
    if (type_has_trait(encoder, type, TRAIT_RECURSIVE) &&
        materials->structure_count < STRUCTURE_LIMIT) {
        materials->structures[materials->structure_count++] = term_box(encoder->terms, value);
    }
}

static Term *gap(Terms *terms, Term *upper, Term *lower) {
    return upper && lower ? term_subtract(terms, upper, lower) : NULL;
}

// With so low a floor, a counter that rises toward any bound has the gap to that bound as a
// measure.
static TermList make_measures(Encoder *encoder, const Materials *materials) {
    Terms *terms = encoder->terms;
    Arena *arena = encoder->arena;
    TermList measures = {0};
    for (uint32_t i = 0; i < STRUCTURE_LIMIT; i++) {
        VECTOR_PUSH(arena, &measures, materials->structures[i]);
    }
    for (uint32_t i = 0; i < LENGTH_LIMIT; i++) {
        VECTOR_PUSH(arena, &measures, materials->lengths[i]);
    }
    for (uint32_t i = 0; i < INTEGER_LIMIT; i++) {
        Term *integer = materials->integers[i];
        VECTOR_PUSH(arena, &measures, integer);
        for (uint32_t j = 0; j < INTEGER_LIMIT; j++) {
            Term *upper = i == j ? term_int(terms, 0) : materials->integers[j];
            VECTOR_PUSH(arena, &measures, gap(terms, upper, integer));
        }
        for (uint32_t j = 0; j < LENGTH_LIMIT; j++) {
            VECTOR_PUSH(arena, &measures, gap(terms, materials->lengths[j], integer));
        }
    }
    Term *negated = gap(terms, term_int(terms, 0), materials->integers[1]);
    VECTOR_PUSH(arena, &measures, gap(terms, materials->integers[0], negated)); // their sum
    return measures;
}

_Static_assert(STRUCTURE_LIMIT + LENGTH_LIMIT + INTEGER_LIMIT * (1 + INTEGER_LIMIT + LENGTH_LIMIT) <
                   MEASURE_LIMIT,
               "each measure has a bit");

static bool is_proper_part(const Term *part, const Term *whole) {
    while (part->op == TERM_FIELD || part->op == TERM_ELEMENT) {
        part = part->operands[0];
        if (part == whole) {
            return true;
        }
    }
    return false;
}

static Term *has_shrunk(Encoder *encoder, Term *before, Term *after) {
    Terms *terms = encoder->terms;
    if (!before || !after) {
        return terms->falsity;
    }
    if (before->sort == SORT_INT) {
        Term *is_smaller = term_less(terms, after, before);
        return term_and(terms, is_smaller,
                        term_at_most(terms, term_int(terms, measure_floor), before));
    }
    // After a branch, the new value is one of several.
    bool is_part = is_proper_part(after, before);
    if (after->op == TERM_SYMBOL) {
        const SymbolSource *source = &encoder->unit->sources.items[after->number];
        is_part = source->kind == SOURCE_MERGE;
        for (uint32_t i = 0; i < source->merged.count; i++) {
            is_part &= is_proper_part(source->merged.items[i], before);
        }
    }
    return term_bool(terms, is_part);
}

static void claim_shrinking(Encoder *encoder, TermList before, TermList after, int32_t group) {
    for (uint32_t i = 0; i < after.count; i++) {
        after.items[i] = has_shrunk(encoder, before.items[i], after.items[i]);
    }
    encoder_add_goal(encoder, GOAL_MEASURE, after, (uint32_t)group);
}

static void add_variables(Encoder *encoder, Materials *materials, VariableList variables,
                          Term *const *values) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Variable *variable = variables.items[i];
        add_material(encoder, materials, values[variable->index], variable->type);
    }
}

TermList measures_of_loop(Encoder *encoder, const LoopSummary *summary) {
    Materials materials = {0};
    add_variables(encoder, &materials, summary->changed, encoder->frame->values);
    add_variables(encoder, &materials, summary->unchanged, encoder->frame->values);
    return make_measures(encoder, &materials);
}

void measures_claim_pass(Encoder *encoder, const LoopSummary *summary, TermList before,
                         int32_t group) {
    if (!path_is_dead(encoder)) {
        claim_shrinking(encoder, before, measures_of_loop(encoder, summary), group);
    }
}

void measures_note_call(Encoder *encoder, const Function *callee, TermList inputs) {
    const Survey *survey = encoder->survey;
    const Function *caller = encoder->unit->function;
    if (encoder->policy == POLICY_ASSUME || path_is_dead(encoder)) {
        return;
    }
    if (!survey->functions[caller->index].must_end ||
        effects_of(survey->effects, callee)->component !=
            effects_of(survey->effects, caller)->component) {
        scope_need(encoder, callee, NO_GROUP);
        return;
    }
    const Frame *own = encoder->frame;
    while (own->caller) {
        own = own->caller;
    }
    Materials before = {0};
    Materials after = {0};
    add_variables(encoder, &before, caller->parameters, own->values);
    for (uint32_t i = 0; i < callee->parameters.count; i++) {
        add_material(encoder, &after, inputs.items[callee->captures.count + i],
                     callee->parameters.items[i]->type);
    }
    int32_t group = (int32_t)encoder->unit->problem.measure_groups++;
    TermList measures = make_measures(encoder, &before);
    claim_shrinking(encoder, measures, make_measures(encoder, &after), group);
    scope_need(encoder, callee, group);
}
