// A small reader of types for the lattice's tests, which link without the real parser.
#ifndef WHILEYC_TESTS_UNIT_LATTICE_NOTATION_H
#define WHILEYC_TESTS_UNIT_LATTICE_NOTATION_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/map.h"
#include "types/lattice/lattice.h"

typedef struct {
    Arena *arena;
    NameTable names;
    Lattice *lattice;
    Map declarations;  // by name
    Map variables;     // by name
    TypeList declared; // those without parameters
    const char *cursor;
} World;

// Each line is `Name<T, U> = body`, followed by `where` if it is constrained, or by `where KEY`.
// The list ends with NULL. A name of one capital letter from S to Z is a template variable.
World *world_create(const char *const *lines);
// A cmocka teardown for a state that is a World.
int world_destroy(void **state);
const Type *world_type(World *world, const char *text);
const TypeDeclaration *world_declaration(World *world, const char *name);

#endif
