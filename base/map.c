#include "base/map.h"

enum { FIRST_CAPACITY = 8 };

typedef struct MapEntry {
    const void *first;
    const void *second;
    const void *value;
} MapEntry;

// The entry for the key, or the empty one where it belongs. The table is never full.
static MapEntry *find_entry(const Map *map, const void *first, const void *second) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    uint64_t hash = ((uintptr_t)first * golden_ratio) ^ (uintptr_t)second;
    hash = (hash ^ (hash >> 32)) * golden_ratio;
    for (uint64_t slot = hash >> 32;; slot++) {
        MapEntry *entry = &map->entries[slot & (map->capacity - 1)];
        if (!entry->first || (entry->first == first && entry->second == second)) {
            return entry;
        }
    }
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    if (old.capacity > UINT32_MAX / 2) {
        arena_exhausted(arena);
    }
    map->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map->entries = ARENA_ARRAY(arena, MapEntry, map->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].first) {
            *find_entry(map, old.entries[i].first, old.entries[i].second) = old.entries[i];
        }
    }
}

void *map_get_pair(const Map *map, const void *first, const void *second) {
    return map->count ? (void *)find_entry(map, first, second)->value : NULL;
}

void map_put_pair(Arena *arena, Map *map, const void *first, const void *second,
                  const void *value) {
    if (map->count >= map->capacity - map->capacity / 4) {
        grow(arena, map);
    }
    MapEntry *entry = find_entry(map, first, second);
    map->count += entry->first == NULL;
    *entry = (MapEntry){first, second, value};
}

void *map_get(const Map *map, const void *key) {
    return map_get_pair(map, key, NULL);
}

void map_put(Arena *arena, Map *map, const void *key, const void *value) {
    map_put_pair(arena, map, key, NULL, value);
}
