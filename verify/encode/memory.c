// The heap, and what a method may do to it.
//
// Addresses are handed out in order, so a new cell differs from every older one by arithmetic. A
// method may change every static, and every cell that it can reach. That is the cells reachable
// from its arguments, unless it has a static or a closure that could lead anywhere.
#include "verify/arms.h"
#include "verify/encode/encoder.h"

enum { REACH_WEIGHT = 2, REACH_DEPTH_LIMIT = 6, CONFINED_DEPTH_LIMIT = 4 };

Heap memory_fresh(Encoder *encoder, SymbolSource source) {
    Term *heap = encoder_fresh(encoder, SORT_HEAP, source);
    return (Heap){heap, encoder_fresh(encoder, SORT_INT, (SymbolSource){0})};
}

Term *memory_static_address(Encoder *encoder, const Static *global) {
    Unit *unit = encoder->unit;
    uint32_t position = 0;
    while (position < unit->statics.count && unit->statics.items[position] != global) {
        position++;
    }
    if (position == unit->statics.count) {
        VECTOR_PUSH(encoder->arena, &unit->statics, global);
    }
    return term_int(encoder->terms, -1 - (int64_t)position);
}

static void assume_limit(Encoder *encoder, Term *limit) {
    path_assume(encoder, term_at_most(encoder->terms, term_int(encoder->terms, 0), limit));
}

Term *memory_allocate(Encoder *encoder, Term *contents) {
    Terms *terms = encoder->terms;
    Heap *heap = &encoder->memory;
    Term *address = heap->limit;
    assume_limit(encoder, address);
    heap->heap = term_store(terms, heap->heap, address, contents);
    heap->limit = term_offset(terms, address, 1);
    return term_reference(terms, address);
}

static Term *any_address(Encoder *encoder) {
    return term_bound(encoder->terms, encoder->level % TERM_BINDER_LIMIT);
}

void memory_store(Encoder *encoder, Term *address, Term *contents) {
    Heap *heap = &encoder->memory;
    heap->heap = term_store(encoder->terms, heap->heap, address, contents);
    VECTOR_PUSH(encoder->arena, &encoder->writes,
                term_equal(encoder->terms, any_address(encoder), address));
}

// ---- Reachability

typedef struct {
    Term *heap; // NULL if the contents of cells do not count
    Term *address;
    uint32_t level; // the first that is free for a quantifier
    uint32_t depth;
} Reach;

static Term *reaches(Encoder *encoder, Reach reach, Term *value, const Type *type);

// For recursive types, reachability is a relation that an axiom unfolds.
static Term *reaches_eventually(Encoder *encoder, Reach reach, Term *value, const Type *type) {
    Terms *terms = encoder->terms;
    const void *key = &encoder->writes;
    if (!map_get_pair(&encoder->symbols, key, type)) {
        Reach general = {term_parameter(terms, SORT_HEAP, 0), term_parameter(terms, SORT_INT, 1), 0,
                         0};
        Term *root = term_parameter(terms, SORT_VALUE, 2);
        Term *relation = encoder_apply(encoder, key, type, SORT_BOOL,
                                       TERMS(general.heap, general.address, root));
        Term *rule = term_implies(terms, relation, reaches(encoder, general, root, type));
        VECTOR_PUSH(encoder->arena, &encoder->unit->problem.axioms,
                    term_axiom(terms, TERMS(relation), rule, REACH_WEIGHT));
    }
    return encoder_apply(encoder, key, type, SORT_BOOL,
                         TERMS(reach.heap, reach.address, term_box(terms, value)));
}

static Term *reaches_inside(Encoder *encoder, Reach reach, Term *value, const Type *shape) {
    Terms *terms = encoder->terms;
    reach.depth++;
    if (shape->kind == TYPE_REFERENCE) {
        Term *address = term_address(terms, value);
        Term *is_here = term_equal(terms, reach.address, address);
        if (!reach.heap) {
            return is_here;
        }
        Term *contents = term_load(terms, reach.heap, address);
        return term_or(terms, is_here, reaches(encoder, reach, contents, shape->element));
    }
    if (shape->kind == TYPE_ARRAY) {
        encoder->unit->is_too_large |= reach.level >= TERM_BINDER_LIMIT;
        Term *index = term_bound(terms, reach.level++ % TERM_BINDER_LIMIT);
        Term *is_found = reaches(encoder, reach, term_element(terms, value, index), shape->element);
        Term *range = term_in_bounds(terms, value, index);
        return term_not(
            terms, term_all(terms, index, range, terms->truth, term_not(terms, is_found), NULL));
    }
    Term *result = terms->falsity;
    for (uint32_t i = 0; i < lattice_part_count(shape); i++) {
        Term *field = term_field(terms, value, type_part_field(encoder, shape, i));
        result = term_or(terms, result, reaches(encoder, reach, field, lattice_part(shape, i)));
    }
    return result;
}

static Term *reaches(Encoder *encoder, Reach reach, Term *value, const Type *type) {
    Terms *terms = encoder->terms;
    if (value->is_literal || !lattice_contains(encoder->lattice, type, TYPE_REFERENCE)) {
        return terms->falsity;
    }
    if (reach.depth >= REACH_DEPTH_LIMIT || (reach.depth && type->kind == TYPE_NAMED &&
                                             type_has_trait(encoder, type, TRAIT_RECURSIVE))) {
        return reach.heap ? reaches_eventually(encoder, reach, value, type) : terms->truth;
    }
    Term *result = terms->falsity;
    TypeList leaves = lattice_leaves(encoder->lattice, type);
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(encoder->lattice, leaves.items[i]);
        if (shape->kind != TYPE_CALLABLE && lattice_part_count(shape)) {
            Term *fits = leaves.count > 1 ? type_outline(encoder, value, shape) : terms->truth;
            result = term_or(terms, result,
                             term_and(terms, fits, reaches_inside(encoder, reach, value, shape)));
        }
    }
    return result;
}

Term *memory_reaches(Encoder *encoder, Heap heap, RootList roots, Term *address) {
    Reach reach = {heap.heap, address, encoder->level + 1, 0};
    TermList ways = {0};
    for (uint32_t i = 0; i < roots.count; i++) {
        VECTOR_PUSH(encoder->arena, &ways,
                    reaches(encoder, reach, roots.items[i].value, roots.items[i].type));
    }
    return term_disjunction(encoder->terms, ways);
}

// ---- Frames

Term *memory_frame(Encoder *encoder, Heap before, Term *changed) {
    Terms *terms = encoder->terms;
    Term *address = any_address(encoder);
    Term *after = term_load(terms, encoder->memory.heap, address);
    Term *is_same = term_equal(terms, after, term_load(terms, before.heap, address));
    Term *is_old = term_less(terms, address, before.limit);
    return term_all(terms, address, is_old, terms->truth, term_or(terms, changed, is_same), after);
}

Heap memory_forget(Encoder *encoder, SymbolSource source) {
    Heap before = encoder->memory;
    Heap after = memory_fresh(encoder, source);
    encoder->memory = after;
    assume_limit(encoder, before.limit);
    path_assume(encoder, term_at_most(encoder->terms, before.limit, after.limit));
    return before;
}

// Whether a value with the outline of one leaf may be held as another, which hides its references.
static bool may_be_mistaken(Encoder *encoder, TypeList leaves, uint32_t position) {
    bool is_found = false;
    for (uint32_t i = 0; !is_found && i < leaves.count; i++) {
        is_found = i != position &&
                   arms_overlap(encoder->lattice, leaves.items[i], leaves.items[position]) &&
                   arms_hide_parts(encoder->arena, encoder->lattice, leaves.items[i]);
    }
    return is_found;
}

// Says that each reference near the root is to a new cell, or to one that the arguments reached.
static Term *holds_no_others(Encoder *encoder, Heap before, RootList arguments, Root root,
                             uint32_t depth) {
    Terms *terms = encoder->terms;
    Term *fact = terms->truth;
    if (depth > CONFINED_DEPTH_LIMIT ||
        !lattice_contains(encoder->lattice, root.type, TYPE_REFERENCE)) {
        return fact;
    }
    TypeList leaves = lattice_leaves(encoder->lattice, root.type);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (may_be_mistaken(encoder, leaves, i)) {
            continue;
        }
        const Type *shape = lattice_shape(encoder->lattice, leaves.items[i]);
        Term *inside = terms->truth;
        if (shape->kind == TYPE_REFERENCE) {
            Term *address = term_address(terms, root.value);
            Term *is_new = term_at_most(terms, before.limit, address);
            inside = term_or(terms, is_new, memory_reaches(encoder, before, arguments, address));
            Root contents = {term_load(terms, encoder->memory.heap, address), shape->element};
            inside = term_and(terms, inside,
                              holds_no_others(encoder, before, arguments, contents, depth + 1));
        }
        for (uint32_t j = 0; type_kind(shape) == KIND_RECORD && j < lattice_part_count(shape);
             j++) {
            Root part = {term_field(terms, root.value, type_part_field(encoder, shape, j)),
                         lattice_part(shape, j)};
            inside = term_and(terms, inside,
                              holds_no_others(encoder, before, arguments, part, depth + 1));
        }
        Term *fits = type_outline(encoder, root.value, shape);
        fact = term_and(terms, fact, term_implies(terms, fits, inside));
    }
    return fact;
}

// Whether the callee can come by references other than through its arguments' own parts.
static bool has_other_references(const Encoder *encoder, const Function *callee,
                                 RootList arguments) {
    if (!callee || encoder->survey->functions[callee->index].shares_cells) {
        return true;
    }
    // The callee knows a template variable for what it is only through a callable.
    bool has_callable = false;
    for (uint32_t i = 0; i < arguments.count; i++) {
        has_callable |= lattice_contains(encoder->lattice, arguments.items[i].type, TYPE_CALLABLE);
    }
    return has_callable;
}

// The old cells lead only to old cells, so it is enough that the arguments hold no newer one.
void memory_need_old_cells(Encoder *encoder, const Function *callee, RootList arguments) {
    if (!encoder->is_in_old || encoder->policy == POLICY_ASSUME ||
        !definition_reads_heap(encoder, callee)) {
        return;
    }
    if (has_other_references(encoder, callee, arguments)) {
        scope_need_unknown(encoder, false);
        return;
    }
    Term *address = encoder_fresh(encoder, SORT_INT, (SymbolSource){0});
    Term *is_held = memory_reaches(encoder, (Heap){0}, arguments, address);
    Term *is_old = term_less(encoder->terms, address, encoder->old.limit);
    uint32_t depth = encoder->path.count;
    const Scope *outer = scope_enter(encoder, NULL);
    scope_claim(encoder, term_implies(encoder->terms, is_held, is_old), (Blame){0});
    encoder->scope = outer;
    encoder->path.count = depth; // the callee need not read them, so nothing is learnt
}

Term *memory_call(Encoder *encoder, const Function *callee, RootList arguments,
                  const Type *result_type, Span span) {
    Terms *terms = encoder->terms;
    SymbolSource source = {.kind = SOURCE_CALL, .span = span, .callee = callee};
    Term *result = encoder_fresh(encoder, type_sort(encoder, result_type), source);
    if (!encoder->uses_memory) {
        return result;
    }
    Heap before = memory_forget(encoder, source);
    bool has_others = has_other_references(encoder, callee, arguments);
    Term *is_static = term_less(terms, any_address(encoder), term_int(terms, 0));
    Term *is_reached = memory_reaches(encoder, before, arguments, any_address(encoder));
    // With no cell to change and no static in sight, the old heap will do: nothing is known yet of
    // the addresses that the callee's new cells take.
    if (!has_others && is_reached == terms->falsity &&
        !survey_has_effect(encoder->survey, encoder->unit->function,
                           EFFECT_READS_STATICS | EFFECT_WRITES_STATICS)) {
        encoder->memory.heap = before.heap;
    }
    Term *frame = memory_frame(encoder, before, term_or(terms, is_static, is_reached));
    Term *is_confined = holds_no_others(encoder, before, arguments, (Root){result, result_type}, 0);
    for (uint32_t i = 0; i < arguments.count; i++) {
        is_confined = term_and(terms, is_confined,
                               holds_no_others(encoder, before, arguments, arguments.items[i], 0));
    }
    bool may_write = !callee || survey_has_effect(encoder->survey, callee,
                                                  EFFECT_WRITES_HEAP | EFFECT_CALLS_NATIVE);
    path_assume(encoder, has_others ? encoder_leniently(encoder, is_confined) : is_confined);
    if (has_others && may_write) {
        // wyc also takes a call through a value to leave the statics alone.
        Term *usual = callee ? frame : memory_frame(encoder, before, is_reached);
        path_assume(encoder, encoder_leniently(encoder, usual));
        VECTOR_PUSH(encoder->arena, &encoder->writes, terms->truth);
    } else {
        path_assume(encoder, frame);
        VECTOR_PUSH(encoder->arena, &encoder->writes, is_static);
        VECTOR_PUSH(encoder->arena, &encoder->writes, is_reached);
    }
    return result;
}
