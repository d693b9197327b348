// Comparisons of the arms of unions, by outline alone.
#include "verify/arms.h"

#include "base/map.h"

// Whether a record of type `part` can have all the fields of `whole`.
static bool has_room_for(const Type *part, const Type *whole) {
    bool has_room = true;
    for (uint32_t i = 0; !part->record.is_open && i < whole->record.fields.count; i++) {
        has_room &= lattice_field(part, whole->record.fields.items[i].name) != NULL;
    }
    return has_room;
}

static bool has_outline(const Type *shape) {
    return shape->kind != TYPE_VOID && shape->kind != TYPE_ANY && shape->kind != TYPE_VARIABLE;
}

bool arms_overlap(Lattice *lattice, const Type *left, const Type *right) {
    left = lattice_shape(lattice, left);
    right = lattice_shape(lattice, right);
    if (!has_outline(left) || !has_outline(right)) {
        return true;
    }
    if (left->kind != right->kind) {
        return false;
    }
    if (left->kind == TYPE_RECORD) {
        return has_room_for(left, right) && has_room_for(right, left);
    }
    return left->kind != TYPE_TUPLE || left->members.count == right->members.count;
}

static bool hides_parts(Arena *arena, Lattice *lattice, Map *seen, const Type *type) {
    if (type->kind == TYPE_VARIABLE || (type->kind == TYPE_RECORD && type->record.is_open)) {
        return true;
    }
    if (type->kind == TYPE_NAMED) {
        if (map_get(seen, type)) {
            return false;
        }
        map_put(arena, seen, type, type);
        return hides_parts(arena, lattice, seen, lattice_unfold(lattice, type));
    }
    bool hides = false;
    for (uint32_t i = 0; type->kind != TYPE_CALLABLE && i < lattice_part_count(type); i++) {
        hides = hides || hides_parts(arena, lattice, seen, lattice_part(type, i));
    }
    return hides;
}

bool arms_hide_parts(Arena *arena, Lattice *lattice, const Type *type) {
    return hides_parts(arena, lattice, &(Map){0}, type);
}

TypeList arms_in_question(Arena *arena, Lattice *lattice, const Type *source, const Type *tested) {
    TypeList own = lattice_leaves(lattice, lattice_underlying(lattice, source));
    TypeList wanted = lattice_leaves(lattice, lattice_underlying(lattice, tested));
    TypeList found = {0};
    for (uint32_t i = 0; i < own.count; i++) {
        bool is_wanted = false;
        bool overlaps = false;
        for (uint32_t j = 0; j < wanted.count; j++) {
            is_wanted |=
                lattice_shape(lattice, own.items[i]) == lattice_shape(lattice, wanted.items[j]);
            overlaps |= arms_overlap(lattice, own.items[i], wanted.items[j]);
        }
        if (overlaps && !is_wanted) {
            VECTOR_PUSH(arena, &found, own.items[i]);
        }
    }
    return found;
}
