// Seeded random declarations and types, drawn from a small alphabet so that many are related.
#ifndef WHILEYC_TESTS_UNIT_LATTICE_RANDOM_TYPES_H
#define WHILEYC_TESTS_UNIT_LATTICE_RANDOM_TYPES_H

#include "types/lattice/lattice.h"

enum { RANDOM_DECLARATIONS = 8, RANDOM_FIELD_NAMES = 3, RANDOM_TYPES = 48 };

typedef struct {
    Arena *arena;
    NameTable names;
    Lattice *lattice;
    uint64_t state;
    bool is_plain_data; // no references and no callables
    const Name *field_names[RANDOM_FIELD_NAMES];
    TypeDeclaration *declarations[RANDOM_DECLARATIONS]; // the last is a template
    const Type *types[RANDOM_TYPES];
} RandomTypes;

RandomTypes *random_types_create(uint64_t seed, bool is_plain_data);
void random_types_destroy(RandomTypes *random);
uint32_t random_below(RandomTypes *random, uint32_t limit);

#endif
