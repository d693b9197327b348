// Half of the types are drawn afresh. The others are small changes to earlier ones, since two
// fresh types are seldom related in a way that tests much.
#include "tests/unit/lattice/random_types.h"

enum { TYPE_DEPTH = 2, TEMPLATE = RANDOM_DECLARATIONS - 1 };

uint32_t random_below(RandomTypes *random, uint32_t limit) {
    random->state = random->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(((random->state >> 32) * limit) >> 32);
}

static const Type *draw(RandomTypes *random, uint32_t depth, const Type *variable);

static TypeList draw_list(RandomTypes *random, uint32_t count, uint32_t depth,
                          const Type *variable) {
    TypeList list = {0};
    while (list.count < count) {
        VECTOR_PUSH(random->arena, &list, draw(random, depth, variable));
    }
    return list;
}

static const Type *draw_leaf(RandomTypes *random, const Type *variable) {
    static const TypeKind primitives[] = {TYPE_NULL, TYPE_BOOL, TYPE_INT, TYPE_INT};
    if (variable && random_below(random, 2)) {
        return variable;
    }
    if (random_below(random, 2)) {
        return lattice_primitive(random->lattice,
                                 primitives[random_below(random, COUNT_OF(primitives))]);
    }
    uint32_t index = random_below(random, RANDOM_DECLARATIONS);
    return lattice_named(random->lattice, random->declarations[index],
                         draw_list(random, index == TEMPLATE, 0, variable));
}

static const Type *draw_record(RandomTypes *random, uint32_t depth, const Type *variable) {
    FieldList fields = {0};
    for (uint32_t count = 1 + random_below(random, 2); fields.count < count;) {
        const Name *name = random->field_names[fields.count];
        VECTOR_PUSH(random->arena, &fields, (Field){name, draw(random, depth, variable)});
    }
    return lattice_record(random->lattice, fields, random_below(random, 3) == 0);
}

static const Type *draw(RandomTypes *random, uint32_t depth, const Type *variable) {
    static const TypeKind kinds[] = {TYPE_NAMED,  TYPE_UNION,     TYPE_UNION,   TYPE_UNION,
                                     TYPE_RECORD, TYPE_RECORD,    TYPE_RECORD,  TYPE_ARRAY,
                                     TYPE_TUPLE,  TYPE_REFERENCE, TYPE_CALLABLE};
    Lattice *lattice = random->lattice;
    uint32_t choices = COUNT_OF(kinds) - (random->is_plain_data ? 2 : 0);
    switch (depth-- > 0 ? kinds[random_below(random, choices)] : TYPE_NAMED) {
    case TYPE_UNION:
        return lattice_union(lattice, draw_list(random, 2, depth, variable));
    case TYPE_RECORD:
        return draw_record(random, depth, variable);
    case TYPE_ARRAY:
        return lattice_array(lattice, draw(random, depth, variable));
    case TYPE_TUPLE:
        return lattice_tuple(lattice, draw_list(random, 2, depth, variable));
    case TYPE_REFERENCE:
        return lattice_reference(lattice, draw(random, depth, variable));
    case TYPE_CALLABLE: {
        TypeList parts = draw_list(random, 2, depth, variable);
        parts.count--;
        return lattice_callable(lattice, CALLABLE_FUNCTION + random_below(random, 2), parts,
                                parts.items[1]);
    }
    default:
        return draw_leaf(random, variable);
    }
}

// Unfolds, widens, narrows or opens one place in the type.
static const Type *vary(RandomTypes *random, const Type *type) {
    Lattice *lattice = random->lattice;
    uint32_t count = lattice_part_count(type);
    if (count > 0 && random_below(random, 3) > 0) {
        const Type **parts = ARENA_ARRAY(random->arena, const Type *, count);
        uint32_t changed = random_below(random, count);
        for (uint32_t i = 0; i < count; i++) {
            parts[i] = i == changed ? vary(random, lattice_part(type, i)) : lattice_part(type, i);
        }
        return lattice_with_parts(lattice, type, parts);
    }
    if (type->kind == TYPE_NAMED &&
        lattice_fault(lattice, type->named.declaration) == DECLARATION_SOUND) {
        return lattice_unfold(lattice, type);
    }
    if (type->kind == TYPE_UNION) {
        return type->members.items[random_below(random, count)];
    }
    if (type->kind == TYPE_RECORD) {
        return lattice_record(lattice, type->record.fields, !type->record.is_open);
    }
    TypeList wider = draw_list(random, 1, 0, NULL);
    VECTOR_PUSH(random->arena, &wider, type);
    return lattice_union(lattice, wider);
}

static void declare(RandomTypes *random) {
    for (uint32_t i = 0; i < RANDOM_DECLARATIONS; i++) {
        const Name *name = name_of(&random->names, arena_format(random->arena, "N%u", i));
        random->declarations[i] = lattice_declare(random->lattice, name, name, (Span){0});
    }
    const Type *variable = lattice_variable(random->lattice, name_of(&random->names, "T"));
    VECTOR_PUSH(random->arena, &random->declarations[TEMPLATE]->parameters, variable);
    for (uint32_t i = 0; i < RANDOM_DECLARATIONS; i++) {
        random->declarations[i]->body = draw(random, TYPE_DEPTH, i == TEMPLATE ? variable : NULL);
        random->declarations[i]->is_constrained = random_below(random, 3) == 0;
    }
    lattice_seal(random->lattice);
}

RandomTypes *random_types_create(uint64_t seed, bool is_plain_data) {
    Arena *arena = arena_create(NULL);
    RandomTypes *random = ARENA_NEW(arena, RandomTypes);
    *random = (RandomTypes){.arena = arena,
                            .names = {.arena = arena},
                            .lattice = lattice_create(arena),
                            .state = seed,
                            .is_plain_data = is_plain_data};
    for (uint32_t i = 0; i < RANDOM_FIELD_NAMES; i++) {
        random->field_names[i] = name_of(&random->names, arena_format(arena, "f%u", i));
    }
    declare(random);
    for (uint32_t i = 0; i < RANDOM_TYPES; i++) {
        random->types[i] = i > 0 && random_below(random, 2)
                               ? vary(random, random->types[random_below(random, i)])
                               : draw(random, random_below(random, TYPE_DEPTH + 1), NULL);
    }
    return random;
}

void random_types_destroy(RandomTypes *random) {
    lattice_destroy(random->lattice);
    arena_destroy(random->arena);
}
