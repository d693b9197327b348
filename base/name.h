// Interned strings: two names from one table are equal exactly when their addresses are.
#ifndef WHILEYC_BASE_NAME_H
#define WHILEYC_BASE_NAME_H

#include "base/vector.h"

typedef struct {
    uint32_t hash;
    uint32_t length;
    const char *text; // ends in NUL
} Name;

typedef VECTOR(const Name *) NameList;

// Set `arena` and zero the rest. A table belongs to one thread.
typedef struct {
    Arena *arena;
    const Name **slots;
    uint32_t count;
    uint32_t capacity;
} NameTable;

// The bytes may be anything, so a table can also give identities to composite keys.
const Name *name_intern(NameTable *table, const char *text, size_t length);
const Name *name_of(NameTable *table, const char *text);

#endif
