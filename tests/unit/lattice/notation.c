// Recursive descent over Whiley's type syntax, with `void` and `any` added.
#include "tests/unit/lattice/notation.h"

#include <ctype.h>
#include <string.h>

static const Type *read_type(World *world);

static bool accept(World *world, const char *token) {
    world->cursor += strspn(world->cursor, " ");
    if (strncmp(world->cursor, token, strlen(token)) != 0) {
        return false;
    }
    world->cursor += strlen(token);
    return true;
}

static const Name *read_word(World *world) {
    const char *start = world->cursor + strspn(world->cursor, " ");
    for (world->cursor = start; isalnum((unsigned char)*world->cursor);) {
        world->cursor++;
    }
    return name_intern(&world->names, start, (size_t)(world->cursor - start));
}

static TypeList read_list(World *world, const char *close) {
    TypeList list = {0};
    while (!accept(world, close)) {
        VECTOR_PUSH(world->arena, &list, read_type(world));
        accept(world, ",");
    }
    return list;
}

static const Type *read_record(World *world) {
    FieldList fields = {0};
    bool is_open = false;
    do {
        is_open = accept(world, "...");
        if (!is_open) {
            const Type *type = read_type(world);
            VECTOR_PUSH(world->arena, &fields, (Field){read_word(world), type});
        }
    } while (accept(world, ","));
    assert_true(accept(world, "}"));
    return lattice_record(world->lattice, fields, is_open);
}

static const Type *read_callable(World *world, CallableKind kind) {
    TypeList parameters = read_list(world, ")");
    TypeList results = accept(world, "->(") ? read_list(world, ")") : (TypeList){0};
    return lattice_callable(world->lattice, kind, parameters,
                            lattice_tuple(world->lattice, results));
}

static const Type *read_name(World *world) {
    const Name *name = read_word(world);
    for (TypeKind kind = TYPE_VOID; kind <= TYPE_INT; kind++) {
        const Type *primitive = lattice_primitive(world->lattice, kind);
        if (strcmp(name->text, lattice_print(world->arena, primitive)) == 0) {
            return primitive;
        }
    }
    if (name->length == 1 && name->text[0] >= 'S' && name->text[0] <= 'Z') {
        if (!map_get(&world->variables, name)) {
            map_put(world->arena, &world->variables, name, lattice_variable(world->lattice, name));
        }
        return map_get(&world->variables, name);
    }
    TypeList arguments = accept(world, "<") ? read_list(world, ">") : (TypeList){0};
    return lattice_named(world->lattice, world_declaration(world, name->text), arguments);
}

static const Type *read_base(World *world) {
    if (accept(world, "(")) {
        return lattice_tuple(world->lattice, read_list(world, ")"));
    }
    if (accept(world, "{")) {
        return read_record(world);
    }
    if (accept(world, "function(")) {
        return read_callable(world, CALLABLE_FUNCTION);
    }
    return accept(world, "method(") ? read_callable(world, CALLABLE_METHOD) : read_name(world);
}

static const Type *read_operand(World *world) {
    if (accept(world, "&")) {
        return lattice_reference(world->lattice, read_operand(world));
    }
    const Type *type = read_base(world);
    while (accept(world, "[]")) {
        type = lattice_array(world->lattice, type);
    }
    return type;
}

static const Type *read_type(World *world) {
    TypeList members = {0};
    do {
        VECTOR_PUSH(world->arena, &members, read_operand(world));
    } while (accept(world, "|"));
    return lattice_union(world->lattice, members);
}

static void define(World *world, const char *line) {
    world->cursor = line;
    TypeDeclaration *declaration = map_get(&world->declarations, read_word(world));
    if (accept(world, "<")) {
        declaration->parameters = read_list(world, ">");
    } else {
        VECTOR_PUSH(world->arena, &world->declared,
                    lattice_named(world->lattice, declaration, (TypeList){0}));
    }
    assert_true(accept(world, "="));
    declaration->body = read_type(world);
    declaration->is_constrained = accept(world, "where");
    declaration->invariant_key = *world->cursor ? read_word(world) : NULL;
}

World *world_create(const char *const *lines) {
    Arena *arena = arena_create(NULL);
    World *world = ARENA_NEW(arena, World);
    *world = (World){.arena = arena, .names = {.arena = arena}, .lattice = lattice_create(arena)};
    for (size_t i = 0; lines[i]; i++) {
        world->cursor = lines[i];
        const Name *name = read_word(world);
        map_put(arena, &world->declarations, name,
                lattice_declare(world->lattice, name_of(&world->names, "main"), name, (Span){0}));
    }
    for (size_t i = 0; lines[i]; i++) {
        define(world, lines[i]);
    }
    lattice_seal(world->lattice);
    return world;
}

int world_destroy(void **state) {
    World *world = *state;
    lattice_destroy(world->lattice);
    arena_destroy(world->arena);
    return 0;
}

const Type *world_type(World *world, const char *text) {
    world->cursor = text;
    const Type *type = read_type(world);
    assert_string_equal(world->cursor, "");
    return type;
}

const TypeDeclaration *world_declaration(World *world, const char *name) {
    const TypeDeclaration *declaration =
        map_get(&world->declarations, name_of(&world->names, name));
    if (!declaration) {
        fail_msg("no type `%s`", name);
    }
    return declaration;
}
