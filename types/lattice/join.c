// Simplification and join. With unions in the language, the least upper bound is the union itself,
// and the work is to make it short: arms that others cover go, and an alias of a union is opened
// only if it loses an arm.
#include "types/lattice/internal.h"

static const Type *union_of_others(Lattice *lattice, TypeList list, uint32_t skipped) {
    TypeList others = {0};
    for (uint32_t i = 0; i < list.count; i++) {
        if (i != skipped && list.items[i]) {
            VECTOR_PUSH(lattice->arena, &others, list.items[i]);
        }
    }
    return lattice_union(lattice, others);
}

static bool is_covered(Lattice *lattice, TypeList list, uint32_t index) {
    const Type *type = list.items[index];
    for (uint32_t i = 0; i < list.count; i++) {
        if (i != index && list.items[i] &&
            lattice_fits(lattice, QUESTION_SUBTYPE, type, list.items[i])) {
            return true;
        }
    }
    // A constrained union may lie below several arms together, and below none alone.
    return !lattice_is_alias(type) && lattice_shape(lattice, type)->kind == TYPE_UNION &&
           lattice_is_subtype(lattice, type, union_of_others(lattice, list, index));
}

// Sets covered entries to NULL. It goes backwards, so of two equivalent ones the first stays.
static void clear_covered(Lattice *lattice, TypeList list) {
    for (uint32_t i = list.count; i-- > 0;) {
        if (is_covered(lattice, list, i)) {
            list.items[i] = NULL;
        }
    }
}

static const Type *without_covered_arms(Lattice *lattice, TypeList members) {
    TypeList arms = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        TypeList own = members.items[i] ? lattice_arms(lattice, members.items[i]) : (TypeList){0};
        for (uint32_t j = 0; j < own.count; j++) {
            VECTOR_PUSH(lattice->arena, &arms, own.items[j]);
        }
    }
    clear_covered(lattice, arms);

    TypeList result = {0};
    uint32_t next_arm = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        uint32_t own_count = members.items[i] ? lattice_arms(lattice, members.items[i]).count : 0;
        uint32_t start = result.count;
        for (uint32_t end = next_arm + own_count; next_arm < end && next_arm < arms.count;
             next_arm++) {
            if (arms.items[next_arm]) {
                VECTOR_PUSH(lattice->arena, &result, arms.items[next_arm]);
            }
        }
        if (own_count > 0 && result.count - start == own_count) {
            result.count = start;
            VECTOR_PUSH(lattice->arena, &result, members.items[i]);
        }
    }
    return lattice_union(lattice, result);
}

static const Type *simplify_union(Lattice *lattice, const Type *type) {
    TypeList members = {.items = lattice_copy_parts(lattice, type), .count = type->members.count};
    clear_covered(lattice, members);
    const Type *shorter = union_of_others(lattice, members, members.count);
    return shorter->kind == TYPE_UNION ? without_covered_arms(lattice, members) : shorter;
}

const Type *lattice_simplify(Lattice *lattice, const Type *type) {
    if (lattice_part_count(type) == 0) {
        return type;
    }
    lattice_lock(lattice);
    TypeNode *node = lattice_node(type);
    if (!node->simplified) {
        const Type *inside = lattice_map_parts(lattice, type, lattice_simplify);
        node->simplified = inside->kind == TYPE_UNION ? simplify_union(lattice, inside) : inside;
    }
    const Type *simplified = node->simplified;
    lattice_unlock(lattice);
    return simplified;
}

const Type *lattice_join(Lattice *lattice, const Type *left, const Type *right) {
    const Type *both[] = {left, right};
    TypeList members = {.items = both, .count = left == right ? 1 : 2};
    return lattice_simplify(lattice, lattice_union(lattice, members));
}
