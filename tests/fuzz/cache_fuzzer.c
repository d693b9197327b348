// libFuzzer's target for the proof cache: any bytes are a miss, or an answer that is written back
// as just those bytes. Each input is also tried with a true checksum, to get past that test.
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "verify/solve/cache.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_entry(Arena *arena, CacheEntry entry, uint32_t goals, uint32_t measures) {
    Fingerprint key = {0};
    if (entry.size >= sizeof key) {
        memcpy(&key, entry.bytes, sizeof key);
    }
    Answer answer = {.goals.count = goals, .measures.count = measures};
    if (cache_decode(arena, key, entry, &answer)) {
        CacheEntry again = cache_encode(arena, key, &answer);
        if (again.size != entry.size || memcmp(again.bytes, entry.bytes, entry.size) != 0) {
            abort();
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { HEADER = 2 }; // how many goals and measures the problem has
    if (size < HEADER) {
        return 0;
    }
    Arena *arena = arena_create(NULL);
    size -= HEADER;
    read_entry(arena, (CacheEntry){data + HEADER, size}, data[0], data[1]);
    uint64_t checksum = XXH3_64bits(data + HEADER, size);
    uint8_t *sealed = arena_allocate(arena, size + sizeof checksum, 1);
    memcpy(sealed, data + HEADER, size);
    memcpy(sealed + size, &checksum, sizeof checksum);
    read_entry(arena, (CacheEntry){sealed, size + sizeof checksum}, data[0], data[1]);
    arena_destroy(arena);
    return 0;
}
