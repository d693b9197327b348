// Guessed loop invariants: bounds of counters, relations between them, and lengths and fields that
// do not change. Each guess is assumed at the loop's head behind a switch of its own, and claimed
// on entry and after a pass. The solver turns off the switches of those that do not hold.
//
// A guess is a pattern over the loop's quantities. The same patterns are instantiated in the same
// order at each of those three places.
#include "verify/encode/encoder.h"

enum {
    GUESS_LIMIT = 240,
    QUANTITY_LIMIT = 24,
    BOUND_LIMIT = 12,
    FIELD_DEPTH_LIMIT = 3,
    TRIPLE_COUNTER_LIMIT = 5,
};

typedef enum {
    QUANTITY_COUNTER, // an integer
    QUANTITY_LENGTH,

    QUANTITY_OTHER, // a field that may be left as it is
} QuantityKind;

typedef struct {
    QuantityKind kind;
    Term *term;
} Quantity;

typedef VECTOR(Quantity) QuantityList;

struct Guesses {
    const LoopSummary *summary;
    Variable *counter;
    QuantityList entry;
    TermList bounds;       // integers that the loop leaves alone
    VECTOR(uint32_t) kept; // the patterns that are not plainly false on entry
    TermList assumed;      // the guesses, at the head
    uint32_t first;        // in Problem.guesses
};

static void add_quantities(Encoder *encoder, QuantityList *list, Term *value, const Type *type,
                           uint32_t depth) {
    Terms *terms = encoder->terms;
    const Type *shape = lattice_shape(encoder->lattice, type);
    if (list->count >= QUANTITY_LIMIT) {
        return;
    }
    if (shape->kind == TYPE_INT) {
        VECTOR_PUSH(encoder->arena, list,
                    (Quantity){QUANTITY_COUNTER, term_as(terms, SORT_INT, value)});
        return;
    }
    if (depth) {
        VECTOR_PUSH(encoder->arena, list, (Quantity){QUANTITY_OTHER, value});
    }
    if (shape->kind == TYPE_ARRAY) {
        VECTOR_PUSH(encoder->arena, list, (Quantity){QUANTITY_LENGTH, term_length(terms, value)});
    }
    for (uint32_t i = 0;
         shape->kind == TYPE_RECORD && depth < FIELD_DEPTH_LIMIT && i < lattice_part_count(shape);
         i++) {
        Term *field = term_field(terms, value, type_part_field(encoder, shape, i));
        add_quantities(encoder, list, field, lattice_part(shape, i), depth + 1);
    }
}

// The quantities of the variables, or those of the cells that they refer to.
static void add_variables(Encoder *encoder, QuantityList *list, VariableList variables,
                          bool wants_cells) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Type *type = variables.items[i]->type;
        const Type *shape = lattice_shape(encoder->lattice, type);
        Term *value = encoder->frame->values[variables.items[i]->index];
        if (!wants_cells) {
            add_quantities(encoder, list, value, type, 0);
        } else if (shape->kind == TYPE_REFERENCE) {
            Term *address = term_address(encoder->terms, value);
            add_quantities(encoder, list, term_load(encoder->terms, encoder->memory.heap, address),
                           shape->element, 1);
        }
    }
}

static QuantityList changing_quantities(Encoder *encoder, const Guesses *guesses) {
    QuantityList list = {0};
    Variable *counter = guesses->counter;
    add_variables(encoder, &list, guesses->summary->changed, false);
    if (guesses->summary->changes_memory) {
        add_variables(encoder, &list, guesses->summary->unchanged, true);
    }
    if (counter && list.count) {
        VECTOR_PUSH(encoder->arena, &list,
                    (Quantity){QUANTITY_COUNTER, encoder->frame->values[counter->index]});
    }
    return list;
}

static TermList find_bounds(Encoder *encoder, const LoopSummary *summary) {
    QuantityList list = {0};
    add_variables(encoder, &list, summary->unchanged, false);
    if (!summary->changes_memory) {
        add_variables(encoder, &list, summary->unchanged, true);
    }
    for (uint32_t i = 0; i < summary->limits.count; i++) {
        Expr *limit = summary->limits.items[i];
        // The loop may never read the static, so nothing is learnt from reading it here.
        uint32_t depth = encoder->path.count;
        Term *value = limit->kind == EXPR_STATIC ? definition_of_static(encoder, limit->global)
                                                 : encode_value(encoder, limit);
        encoder->path.count = depth;
        add_quantities(encoder, &list, value, limit->type, 0);
    }
    TermList bounds = {0};
    for (uint32_t i = 0; i < list.count && bounds.count < BOUND_LIMIT; i++) {
        Term *bound = list.items[i].term;
        bool is_new = list.items[i].kind <= QUANTITY_LENGTH &&
                      !(bound->op == TERM_CONSTANT && bound->number >= -1 && bound->number <= 1);
        for (uint32_t j = 0; j < bounds.count; j++) {
            is_new &= bounds.items[j] != bound;
        }
        if (is_new) {
            VECTOR_PUSH(encoder->arena, &bounds, bound);
        }
    }
    return bounds;
}

// ---- Patterns

typedef struct {
    Terms *terms;
    const Quantity *entry;
    const Quantity *now;
    uint32_t count;
    TermList proposed;
} Proposal;

static void propose(Proposal *proposal, Term *guess) {
    VECTOR_PUSH(proposal->terms->arena, &proposal->proposed, guess);
}

static void propose_either_way(Proposal *proposal, Term *left, Term *right) {
    propose(proposal, term_at_most(proposal->terms, left, right));
    propose(proposal, term_at_most(proposal->terms, right, left));
}

static void propose_alone(Proposal *proposal, uint32_t position) {
    Terms *terms = proposal->terms;
    Term *entry = proposal->entry[position].term;
    Term *now = proposal->now[position].term;
    switch (proposal->now[position].kind) {
    case QUANTITY_COUNTER:
        propose_either_way(proposal, entry, now);
        for (int64_t least = -1; least <= 1; least++) {
            propose(proposal, term_at_most(terms, term_int(terms, least), now));
        }
        propose(proposal, term_at_most(terms, now, term_int(terms, 1)));
        break;
    case QUANTITY_LENGTH:
        propose_either_way(proposal, entry, now);
        break;
    case QUANTITY_OTHER:
        propose(proposal, term_equal(terms, entry, now));
        break;
    }
}

static Term *growth(const Proposal *proposal, uint32_t position) {
    return term_subtract(proposal->terms, proposal->now[position].term,
                         proposal->entry[position].term);
}

static void propose_order(Proposal *proposal, Term *lower, Term *upper) {
    propose(proposal, term_at_most(proposal->terms, lower, upper));
    propose(proposal, term_less(proposal->terms, lower, upper));
}

static void propose_pair(Proposal *proposal, uint32_t first, uint32_t second) {
    Terms *terms = proposal->terms;
    Term *left = proposal->now[first].term;
    Term *right = proposal->now[second].term;
    propose_order(proposal, left, right);
    Term *left_growth = growth(proposal, first);
    Term *right_growth = growth(proposal, second);
    propose(proposal, term_at_most(terms, left_growth, right_growth));
    if (proposal->now[second].kind == QUANTITY_LENGTH) {
        propose(proposal, term_at_most(terms, right_growth, left_growth));
        return;
    }
    propose(proposal, term_at_most(terms, left, term_offset(terms, right, 1)));
    // Between them, the two orders of a pair say that its sum is constant.
    Term *sum = term_add(terms, left_growth, right_growth);
    Term *zero = term_int(terms, 0);
    propose(proposal,
            first < second ? term_at_most(terms, sum, zero) : term_at_most(terms, zero, sum));
}

// As in a merge, where one counter advances whenever either of two others does.
static void propose_triples(Proposal *proposal, const uint32_t *counters, uint32_t count) {
    for (uint32_t total = 0; count <= TRIPLE_COUNTER_LIMIT && total < count; total++) {
        for (uint32_t i = 0; i < count; i++) {
            for (uint32_t j = i + 1; i != total && j < count; j++) {
                if (j != total) {
                    Term *first = growth(proposal, counters[i]);
                    Term *sum = term_add(proposal->terms, first, growth(proposal, counters[j]));
                    propose(proposal,
                            term_equal(proposal->terms, sum, growth(proposal, counters[total])));
                }
            }
        }
    }
}

// The likeliest come first, since only so many are kept.
static TermList instantiate(Encoder *encoder, const Guesses *guesses) {
    QuantityList now = changing_quantities(encoder, guesses);
    Proposal proposal = {encoder->terms, guesses->entry.items, now.items, now.count, {0}};
    VECTOR(uint32_t) counters = {0};
    for (uint32_t i = 0; i < now.count; i++) {
        propose_alone(&proposal, i);
        if (now.items[i].kind == QUANTITY_COUNTER) {
            VECTOR_PUSH(encoder->arena, &counters, i);
        }
    }
    for (uint32_t i = 0; i < counters.count; i++) {
        for (uint32_t j = 0; j < guesses->bounds.count; j++) {
            propose_order(&proposal, now.items[counters.items[i]].term, guesses->bounds.items[j]);
        }
    }
    for (uint32_t i = 0; i < counters.count; i++) {
        for (uint32_t j = 0; j < now.count; j++) {
            if (j != counters.items[i] && now.items[j].kind <= QUANTITY_LENGTH) {
                propose_pair(&proposal, counters.items[i], j);
            }
        }
    }
    propose_triples(&proposal, counters.items, counters.count);
    return proposal.proposed;
}

static TermList instantiate_kept(Encoder *encoder, const Guesses *guesses) {
    TermList all = instantiate(encoder, guesses);
    TermList kept = {0};
    for (uint32_t i = 0; i < all.count && kept.count < guesses->kept.count; i++) {
        if (guesses->kept.items[kept.count] == i) {
            VECTOR_PUSH(encoder->arena, &kept, all.items[i]);
        }
    }
    return kept;
}

// ---- What no write touches needs no guess

// The writes that go on from a part, one step further, and into the field if one is given.
static PlaceList writes_inside(Encoder *encoder, PlaceList writes, const Name *field) {
    PlaceList inside = {0};
    for (uint32_t i = 0; i < writes.count; i++) {
        Place place = writes.items[i];
        if (!field || place.steps.items->field == field) {
            place.steps.items++;
            place.steps.count--;
            VECTOR_PUSH(encoder->arena, &inside, place);
        }
    }
    return inside;
}

static bool all_go_inside(PlaceList writes, StepKind step) {
    bool is_inside = true;
    for (uint32_t i = 0; i < writes.count; i++) {
        is_inside &= writes.items[i].steps.count && writes.items[i].steps.items->kind == step;
    }
    return is_inside;
}

void guesses_keep_untouched(Encoder *encoder, Term *before, Term *after, const Type *type,
                            PlaceList writes) {
    Terms *terms = encoder->terms;
    const Type *shape = lattice_shape(encoder->lattice, type);
    if (!writes.count) {
        path_assume(encoder, term_equal(terms, before, after));
    } else if (shape->kind == TYPE_ARRAY && all_go_inside(writes, STEP_INDEX)) {
        Term *length = term_length(terms, before);
        path_assume(encoder, term_equal(terms, length, term_length(terms, after)));
        Term *index = NULL;
        Detour binder = binder_begin(encoder, term_int(terms, 0), length, &index);
        Term *element = term_element(terms, before, index);
        guesses_keep_untouched(encoder, element, term_element(terms, after, index), shape->element,
                               writes_inside(encoder, writes, NULL));
        binder_end(encoder, &binder, terms->truth);
    } else if (shape->kind == TYPE_RECORD && all_go_inside(writes, STEP_FIELD)) {
        for (uint32_t i = 0; i < shape->record.fields.count; i++) {
            Field field = shape->record.fields.items[i];
            uint32_t number = type_field(encoder, field.name);
            Term *part = term_field(terms, before, number);
            guesses_keep_untouched(encoder, part, term_field(terms, after, number), field.type,
                                   writes_inside(encoder, writes, field.name));
        }
    }
}

// ---- The three places

Guesses *guesses_make(Encoder *encoder, const LoopSummary *summary, Variable *counter) {
    const Survey *survey = encoder->survey;
    bool is_wanted = encoder->policy == POLICY_PROVE ||
                     survey->functions[encoder->unit->function->index].must_end;
    if (!survey->options->infers || !is_wanted || path_is_dead(encoder)) {
        return NULL;
    }
    Problem *problem = &encoder->unit->problem;
    Guesses *guesses = ARENA_NEW(encoder->arena, Guesses);
    *guesses = (Guesses){.summary = summary, .counter = counter, .first = problem->guesses.count};
    guesses->entry = changing_quantities(encoder, guesses);
    guesses->bounds = find_bounds(encoder, summary);
    TermList all = instantiate(encoder, guesses);
    TermList claims = {0};
    for (uint32_t i = 0; i < all.count && claims.count < GUESS_LIMIT; i++) {
        if (!path_knows(encoder, term_not(encoder->terms, all.items[i]))) {
            VECTOR_PUSH(encoder->arena, &guesses->kept, i);
            VECTOR_PUSH(encoder->arena, &claims, all.items[i]);
            VECTOR_PUSH(encoder->arena, &problem->guesses,
                        encoder_fresh(encoder, SORT_BOOL, (SymbolSource){0}));
        }
    }
    if (!claims.count) {
        return NULL;
    }
    encoder_add_goal(encoder, GOAL_GUESS, claims, guesses->first);
    return guesses;
}

void guesses_assume(Encoder *encoder, Guesses *guesses) {
    if (!guesses || path_is_dead(encoder)) {
        return;
    }
    TermList facts = instantiate_kept(encoder, guesses);
    Term **switches = &encoder->unit->problem.guesses.items[guesses->first];
    for (uint32_t i = 0; i < facts.count; i++) {
        VECTOR_PUSH(encoder->arena, &guesses->assumed, facts.items[i]);
        facts.items[i] = term_implies(encoder->terms, switches[i], facts.items[i]);
    }
    path_push(encoder, term_conjunction(encoder->terms, facts));
}

void guesses_claim(Encoder *encoder, const Guesses *guesses) {
    if (!guesses || path_is_dead(encoder)) {
        return;
    }
    TermList claims = instantiate_kept(encoder, guesses);
    for (uint32_t i = 0; i < claims.count; i++) {
        if (claims.items[i] == guesses->assumed.items[i]) {
            claims.items[i] = encoder->terms->truth;
        }
    }
    encoder_add_goal(encoder, GOAL_GUESS, claims, guesses->first);
}
