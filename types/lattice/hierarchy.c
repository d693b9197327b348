// Supertypes as people think of them. A structural type has endlessly many, so only two sorts are
// listed: the types that a program declares, and those reached by unfolding and dropping
// invariants.
#include "types/lattice/internal.h"

typedef struct {
    Arena *arena;
    Map seen;
    TypeList list;
} TypeSet;

static void add(TypeSet *set, const Type *type) {
    if (!map_get(&set->seen, type)) {
        map_put(set->arena, &set->seen, type, type);
        VECTOR_PUSH(set->arena, &set->list, type);
    }
}

static bool is_writable(TypeSet *visited, const Type *type) {
    if (map_get(&visited->seen, type)) {
        return true;
    }
    add(visited, type);
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        if (!is_writable(visited, lattice_part(type, i))) {
            return false;
        }
    }
    return type->kind != TYPE_NAMED || !type->named.declaration->erased_from;
}

static void add_underlying(Lattice *lattice, TypeSet *set, const Type *type) {
    add(set, type);
    while (type->kind == TYPE_NAMED) {
        type = lattice_unfold(lattice, type);
        add(set, type);
    }
    const Type *bare = lattice_simplify(lattice, lattice_underlying(lattice, type));
    if (is_writable(&(TypeSet){.arena = set->arena}, bare)) {
        add(set, bare);
    }
}

static bool all_flow(Lattice *lattice, TypeList types, const Type *target) {
    for (uint32_t i = 0; i < types.count; i++) {
        if (!lattice_flows(lattice, types.items[i], target)) {
            return false;
        }
    }
    return true;
}

static TypeList shared_supertypes(Lattice *lattice, Arena *arena, TypeList types,
                                  TypeList declared) {
    TypeSet candidates = {.arena = arena};
    for (uint32_t i = 0; i < types.count; i++) {
        add_underlying(lattice, &candidates, types.items[i]);
    }
    for (uint32_t i = 0; i < declared.count; i++) {
        add(&candidates, declared.items[i]);
    }
    TypeList shared = {0};
    for (uint32_t i = 0; i < candidates.list.count; i++) {
        if (all_flow(lattice, types, candidates.list.items[i])) {
            VECTOR_PUSH(arena, &shared, candidates.list.items[i]);
        }
    }
    return shared;
}

static uint32_t count_strictly_below(Lattice *lattice, TypeList types, const Type *type) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < types.count; i++) {
        count += lattice_flows(lattice, types.items[i], type) &&
                 !lattice_flows(lattice, type, types.items[i]);
    }
    return count;
}

TypeList lattice_supertypes(Lattice *lattice, Arena *arena, const Type *type, TypeList declared) {
    TypeList above =
        shared_supertypes(lattice, arena, (TypeList){.items = &type, .count = 1}, declared);
    // A type has more below it than any of those do, so this order never goes down the lattice.
    TypeList *by_distance = ARENA_ARRAY(arena, TypeList, above.count);
    for (uint32_t i = 0; i < above.count; i++) {
        if (above.items[i] != type) {
            TypeList *peers = &by_distance[count_strictly_below(lattice, above, above.items[i])];
            VECTOR_PUSH(arena, peers, above.items[i]);
        }
    }
    TypeList sorted = {0};
    for (uint32_t distance = 0; distance < above.count; distance++) {
        for (uint32_t i = 0; i < by_distance[distance].count; i++) {
            VECTOR_PUSH(arena, &sorted, by_distance[distance].items[i]);
        }
    }
    return sorted;
}

TypeList lattice_lowest(Lattice *lattice, Arena *arena, TypeList types) {
    TypeList lowest = {0};
    for (uint32_t i = 0; i < types.count; i++) {
        if (count_strictly_below(lattice, types, types.items[i]) == 0) {
            VECTOR_PUSH(arena, &lowest, types.items[i]);
        }
    }
    return lowest;
}

TypeList lattice_common(Lattice *lattice, Arena *arena, TypeList types, TypeList declared) {
    return lattice_lowest(lattice, arena, shared_supertypes(lattice, arena, types, declared));
}
