// A hash map from a pair of pointers to a pointer, in an arena. A zeroed map is empty.
// Names and types are interned, so their addresses are their identities. There is no iteration:
// an order that depended on addresses would make output differ from run to run.
#ifndef WHILEYC_BASE_MAP_H
#define WHILEYC_BASE_MAP_H

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    struct MapEntry *entries;
    uint32_t count;
    uint32_t capacity;
} Map;

// The first key is never NULL. A missing entry reads as NULL, so storing NULL removes one.
void *map_get(const Map *map, const void *key);
void map_put(Arena *arena, Map *map, const void *key, const void *value);
void *map_get_pair(const Map *map, const void *first, const void *second);
void map_put_pair(Arena *arena, Map *map, const void *first, const void *second, const void *value);

#endif
