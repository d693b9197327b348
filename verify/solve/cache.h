// The proof cache: one small file for each problem, named by its fingerprint.
//
// A file is written under another name and then renamed, so a reader sees all of it or nothing,
// whoever else is running or is killed. It carries its own name and a checksum, so one that is
// damaged is a miss. No file refers to another, so two caches merge by copying.
#ifndef WHILEYC_VERIFY_SOLVE_CACHE_H
#define WHILEYC_VERIFY_SOLVE_CACHE_H

#include "verify/logic/problem.h"

// Files are spread over buckets. When one is over its limit, it loses those least recently used.
enum { CACHE_BUCKETS = 256, CACHE_BUCKET_LIMIT = 128, CACHE_ENTRY_SIZE_LIMIT = 1024 * 1024 };

typedef struct {
    const void *bytes;
    size_t size;
} CacheEntry;

CacheEntry cache_encode(Arena *arena, Fingerprint key, const Answer *answer);
// `answer` comes with the right numbers of goals and measures. It is changed only on success.
bool cache_decode(Arena *arena, Fingerprint key, CacheEntry entry, Answer *answer);

// No trouble with files is an error: it is a miss, or nothing is stored.
bool cache_load(Arena *arena, const char *directory, Fingerprint key, Answer *answer);
void cache_store(Arena *arena, const char *directory, Fingerprint key, const Answer *answer);

#endif
