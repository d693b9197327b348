// Looking inside types: substitution, the unfolding of names, and the arms of unions. Whatever
// depends on one type alone is kept in its node.
#include <string.h>

#include "types/lattice/internal.h"

const Type *lattice_substitute(Lattice *lattice, const Type *type, TypeList variables,
                               TypeList replacements) {
    if (!type->has_variables || variables.count == 0) {
        return type;
    }
    if (type->kind == TYPE_VARIABLE) {
        for (uint32_t i = 0; i < variables.count; i++) {
            if (variables.items[i] == type) {
                return replacements.items[i];
            }
        }
        return type;
    }
    lattice_lock(lattice);
    const Type **parts = lattice_copy_parts(lattice, type);
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        parts[i] = lattice_substitute(lattice, parts[i], variables, replacements);
    }
    const Type *result = lattice_with_parts(lattice, type, parts);
    lattice_unlock(lattice);
    return result;
}

const Type *lattice_unfold(Lattice *lattice, const Type *named) {
    const TypeDeclaration *declaration = named->named.declaration;
    if (named->named.arguments.count == 0) {
        return declaration->body;
    }
    lattice_lock(lattice);
    TypeNode *node = lattice_node(named);
    if (!node->unfolded) {
        if (++lattice->unfoldings > LATTICE_UNFOLDING_LIMIT && lattice->on_limit) {
            lattice->on_limit(lattice->limit_context, declaration);
        }
        node->unfolded = lattice_substitute(lattice, declaration->body, declaration->parameters,
                                            named->named.arguments);
    }
    const Type *body = node->unfolded;
    lattice_unlock(lattice);
    return body;
}

const Type *lattice_unalias(Lattice *lattice, const Type *type) {
    while (lattice_is_alias(type)) {
        type = lattice_unfold(lattice, type);
    }
    return type;
}

const Type *lattice_shape(Lattice *lattice, const Type *type) {
    while (type->kind == TYPE_NAMED) {
        type = lattice_unfold(lattice, type);
    }
    return type;
}

// Two aliases of one type are a repeat too; the first spelling stays.
static void drop_repeats(Lattice *lattice, TypeList *list) {
    uint32_t kept = 0;
    lattice->mark++;
    for (uint32_t i = 0; i < list->count; i++) {
        // Each was unfolded on its way into the list, so this makes no union and keeps the marks.
        TypeNode *node = lattice_node(lattice_unalias(lattice, list->items[i]));
        if (node->mark != lattice->mark) {
            node->mark = lattice->mark;
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

static TypeList alternatives(Lattice *lattice, const Type *type, bool opens_constrained) {
    lattice_lock(lattice);
    TypeNode *node = lattice_node(type);
    const TypeList **known = opens_constrained ? &node->leaves : &node->arms;
    if (!*known) {
        TypeList *list = ARENA_NEW(lattice->arena, TypeList);
        const Type *opened =
            opens_constrained ? lattice_shape(lattice, type) : lattice_unalias(lattice, type);
        if (opened->kind != TYPE_UNION && opened->kind != TYPE_VOID) {
            VECTOR_PUSH(lattice->arena, list, type);
        }
        for (uint32_t i = 0; opened->kind == TYPE_UNION && i < opened->members.count; i++) {
            TypeList inner = alternatives(lattice, opened->members.items[i], opens_constrained);
            for (uint32_t j = 0; j < inner.count; j++) {
                VECTOR_PUSH(lattice->arena, list, inner.items[j]);
            }
        }
        drop_repeats(lattice, list);
        list->capacity = list->count; // a caller that pushes to its copy gets storage of its own
        *known = list;
    }
    TypeList result = **known;
    lattice_unlock(lattice);
    return result;
}

TypeList lattice_arms(Lattice *lattice, const Type *type) {
    return alternatives(lattice, type, false);
}

TypeList lattice_leaves(Lattice *lattice, const Type *type) {
    return alternatives(lattice, type, true);
}

int lattice_field_index(const Type *record, const Name *name) {
    enum { SCANNED_FIELDS = 16 }; // comparing addresses beats comparing text up to about here
    const Field *fields = record->record.fields.items;
    uint32_t low = 0;
    uint32_t high = record->record.fields.count;
    while (high - low > SCANNED_FIELDS) {
        uint32_t middle = low + (high - low) / 2;
        if (strcmp(name->text, fields[middle].name->text) < 0) {
            high = middle;
        } else {
            low = middle;
        }
    }
    for (uint32_t i = low; i < high; i++) {
        if (fields[i].name == name) {
            return (int)i;
        }
    }
    return -1;
}

const Type *lattice_field(const Type *record, const Name *name) {
    int index = lattice_field_index(record, name);
    return index < 0 ? NULL : record->record.fields.items[index].type;
}

static bool lacks_kind(Lattice *lattice, Goal goal) {
    const Type *type = lattice_shape(lattice, goal.source);
    if (goal.question == QUESTION_LACKS_KIND + type->kind) {
        return false;
    }
    // A callable's signature says what it takes and gives, and not what it holds.
    for (uint32_t i = 0; type->kind != TYPE_CALLABLE && i < lattice_part_count(type); i++) {
        if (!lattice_decide(lattice, (Goal){goal.question, lattice_part(type, i), NULL},
                            lacks_kind)) {
            return false;
        }
    }
    return true;
}

bool lattice_contains(Lattice *lattice, const Type *type, TypeKind kind) {
    if (type->kind <= TYPE_INT) {
        return type->kind == kind;
    }
    lattice_lock(lattice);
    bool lacks =
        lattice_decide(lattice, (Goal){QUESTION_LACKS_KIND + kind, type, NULL}, lacks_kind);
    lattice_unlock(lattice);
    return !lacks;
}
