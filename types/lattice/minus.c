// Difference: what is left of a type when a type test has failed. It may keep too much, and never
// too little, so wherever no shorter type can be written the source comes back as it was.
#include "types/lattice/internal.h"

// Recursive records could be refined ever deeper, for a longer and longer type that says little.
enum { MAX_REFINED_DEPTH = 24 };

typedef struct {
    Lattice *lattice;
    Map results; // by pair; the source itself while the pair is open
    uint32_t depth;
} Subtraction;

static const Type *minus(Subtraction *subtraction, const Type *source, const Type *removed);

// The part of `removed` that corresponds to a part of `source`, or NULL if it allows anything.
static const Type *counterpart(const Type *source, uint32_t index, const Type *removed) {
    return source->kind == TYPE_RECORD
               ? lattice_field(removed, source->record.fields.items[index].name)
               : removed->members.items[index];
}

static bool has_layout_of(const Type *source, const Type *removed) {
    if (source->kind != removed->kind) {
        return false;
    }
    return source->kind == TYPE_RECORD ? lattice_fields_suit(source, removed)
                                       : source->members.count == removed->members.count;
}

// If all parts but one are sure to pass the test, that one is why it failed. Otherwise NULL.
static const Type *refine(Subtraction *subtraction, const Type *source, const Type *removed) {
    Lattice *lattice = subtraction->lattice;
    uint32_t count = lattice_part_count(source);
    uint32_t deciding = count;
    for (uint32_t i = 0; i < count; i++) {
        const Type *tested = counterpart(source, i, removed);
        if (tested && !lattice_flows(lattice, lattice_part(source, i), tested)) {
            if (deciding < count) {
                return NULL;
            }
            deciding = i;
        }
    }
    if (deciding == count) {
        return lattice->primitives[TYPE_VOID];
    }
    subtraction->depth++;
    const Type *rest =
        minus(subtraction, lattice_part(source, deciding), counterpart(source, deciding, removed));
    subtraction->depth--;
    if (rest->kind == TYPE_VOID) {
        return rest;
    }
    const Type **parts = lattice_copy_parts(lattice, source);
    parts[deciding] = rest;
    return lattice_with_parts(lattice, source, parts);
}

// A record or tuple. Each arm of `removed` refines it at most once, but one refinement can let an
// earlier arm apply.
static const Type *minus_product(Subtraction *subtraction, const Type *source,
                                 const Type *removed) {
    Lattice *lattice = subtraction->lattice;
    TypeList arms = lattice_arms(lattice, removed);
    TypeList waiting = {0};
    for (uint32_t i = 0; i < arms.count && subtraction->depth < MAX_REFINED_DEPTH; i++) {
        const Type *arm = lattice_unalias(lattice, arms.items[i]);
        if (has_layout_of(source, arm)) {
            VECTOR_PUSH(lattice->arena, &waiting, arm);
        }
    }
    for (const Type *before = NULL; source != before;) {
        before = source;
        for (uint32_t i = 0; i < waiting.count && source->kind != TYPE_VOID; i++) {
            const Type *rest =
                waiting.items[i] ? refine(subtraction, source, waiting.items[i]) : NULL;
            if (rest) {
                source = rest;
                waiting.items[i] = NULL;
            }
        }
    }
    return source;
}

static bool loses_leaf(Subtraction *subtraction, const Type *body, const Type *removed) {
    TypeList leaves = lattice_leaves(subtraction->lattice, body);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (minus(subtraction, leaves.items[i], removed)->kind == TYPE_VOID) {
            return true;
        }
    }
    return false;
}

// Opening a constrained name forgets its invariant, which is worth it only to be rid of a leaf.
static const Type *minus_named(Subtraction *subtraction, const Type *source, const Type *removed) {
    const Type *body = lattice_unfold(subtraction->lattice, source);
    if (!lattice_is_alias(source) && !loses_leaf(subtraction, body, removed)) {
        return source;
    }
    const Type *rest = minus(subtraction, body, removed);
    return rest == body ? source : rest;
}

static const Type *minus_union(Subtraction *subtraction, const Type *source, const Type *removed) {
    const Type **members = lattice_copy_parts(subtraction->lattice, source);
    for (uint32_t i = 0; i < source->members.count; i++) {
        members[i] = minus(subtraction, members[i], removed);
    }
    return lattice_with_parts(subtraction->lattice, source, members);
}

static const Type *minus(Subtraction *subtraction, const Type *source, const Type *removed) {
    Lattice *lattice = subtraction->lattice;
    if (lattice_flows(lattice, source, removed)) {
        return lattice->primitives[TYPE_VOID];
    }
    const Type *rest = map_get_pair(&subtraction->results, source, removed);
    if (rest) {
        return rest;
    }
    rest = source;
    map_put_pair(lattice->arena, &subtraction->results, source, removed, rest);
    if (source->kind == TYPE_NAMED) {
        rest = minus_named(subtraction, source, removed);
    } else if (source->kind == TYPE_UNION) {
        rest = minus_union(subtraction, source, removed);
    } else if (source->kind == TYPE_RECORD || source->kind == TYPE_TUPLE) {
        rest = minus_product(subtraction, source, removed);
    }
    map_put_pair(lattice->arena, &subtraction->results, source, removed, rest);
    return rest;
}

const Type *lattice_minus(Lattice *lattice, const Type *source, const Type *removed) {
    lattice_lock(lattice);
    const Type *rest = map_get_pair(&lattice->differences, source, removed);
    if (!rest) {
        Subtraction subtraction = {.lattice = lattice};
        rest = lattice_simplify(lattice, minus(&subtraction, source, removed));
        map_put_pair(lattice->arena, &lattice->differences, source, removed, rest);
    }
    lattice_unlock(lattice);
    return rest;
}
