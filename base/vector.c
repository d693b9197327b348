#include "base/vector.h"

#include <string.h>

void *vector_grow(Arena *arena, const void *items, uint32_t count, uint32_t *capacity,
                  size_t item_size) {
    if (count > UINT32_MAX / 2) {
        arena_exhausted(arena);
    }
    *capacity = count ? count * 2 : 2;
    void *grown = arena_allocate(arena, *capacity, item_size);
    if (count > 0) {
        memcpy(grown, items, count * item_size);
    }
    return grown;
}
