#include "base/name.h"

#include <string.h>
#include <xxhash.h>

enum { FIRST_CAPACITY = 64 };

static const Name **find_slot(const NameTable *table, const Name *wanted) {
    for (uint32_t index = wanted->hash;; index++) {
        const Name **slot = &table->slots[index & (table->capacity - 1)];
        const Name *name = *slot;
        if (!name || (name->hash == wanted->hash && name->length == wanted->length &&
                      memcmp(name->text, wanted->text, name->length) == 0)) {
            return slot;
        }
    }
}

static void grow(NameTable *table) {
    NameTable old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    table->slots = ARENA_ARRAY(table->arena, const Name *, table->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.slots[i]) {
            *find_slot(table, old.slots[i]) = old.slots[i];
        }
    }
}

const Name *name_intern(NameTable *table, const char *text, size_t length) {
    if (table->count >= table->capacity / 2) {
        grow(table);
    }
    Name wanted = {(uint32_t)XXH3_64bits(text, length), (uint32_t)length, text};
    const Name **slot = find_slot(table, &wanted);
    if (!*slot) {
        wanted.text = arena_string(table->arena, text, length);
        *slot = arena_copy(table->arena, &wanted, 1, sizeof wanted);
        table->count++;
    }
    return *slot;
}

const Name *name_of(NameTable *table, const char *text) {
    return name_intern(table, text, strlen(text));
}
