// An entry is a sequence of 64-bit words: the key; each goal's result, and its sample's length and
// words; the measures; and a checksum of all that.
#include "verify/solve/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#include <xxhash.h>

enum {
    KEY_WORDS = 2,
    NAME_LENGTH = 32,
    BLOCK_SIZE = 4096,         // a file counts as one entry for each of these that it takes
    REFRESH_SECONDS = 60 * 60, // a hit renews a file's time, if that is older than this
    PRUNING_ODDS = 16,         // a bucket is looked through at one store in this many
    PRIVATE_DIRECTORY = S_IRWXU,
};

CacheEntry cache_encode(Arena *arena, Fingerprint key, const Answer *answer) {
    VECTOR(uint64_t) words = {0};
    VECTOR_PUSH(arena, &words, key.high);
    VECTOR_PUSH(arena, &words, key.low);
    for (uint32_t i = 0; i < answer->goals.count; i++) {
        const GoalAnswer *goal = &answer->goals.items[i];
        VECTOR_PUSH(arena, &words, (uint64_t)goal->sample.count * RESULT_COUNT + goal->result);
        for (uint32_t j = 0; j < goal->sample.count; j++) {
            VECTOR_PUSH(arena, &words, (uint64_t)goal->sample.items[j]);
        }
    }
    for (uint32_t i = 0; i < answer->measures.count; i++) {
        VECTOR_PUSH(arena, &words, answer->measures.items[i]);
    }
    VECTOR_PUSH(arena, &words, XXH3_64bits(words.items, words.count * sizeof(uint64_t)));
    return (CacheEntry){words.items, words.count * sizeof(uint64_t)};
}

bool cache_decode(Arena *arena, Fingerprint key, CacheEntry entry, Answer *answer) {
    size_t count = entry.size / sizeof(uint64_t);
    if (entry.size % sizeof(uint64_t) || count <= KEY_WORDS ||
        entry.size > CACHE_ENTRY_SIZE_LIMIT) {
        return false;
    }
    uint64_t *words = arena_copy(arena, entry.bytes, count--, sizeof(uint64_t));
    if (words[0] != key.high || words[1] != key.low ||
        words[count] != XXH3_64bits(words, count * sizeof(uint64_t))) {
        return false;
    }
    GoalAnswer *goals = ARENA_ARRAY(arena, GoalAnswer, answer->goals.count);
    size_t next = KEY_WORDS;
    for (uint32_t i = 0; i < answer->goals.count; i++) {
        if (next == count || words[next] / RESULT_COUNT >= count - next) {
            return false;
        }
        goals[i].result = (Result)(words[next] % RESULT_COUNT);
        goals[i].sample.count = (uint32_t)(words[next] / RESULT_COUNT);
        goals[i].sample.items = (int64_t *)&words[next + 1];
        next += 1 + goals[i].sample.count;
    }
    if (count - next != answer->measures.count) {
        return false;
    }
    answer->goals.items = goals;
    answer->measures.items = &words[next];
    return true;
}

// ---- Files

static char *bucket_path(Arena *arena, const char *directory, Fingerprint key) {
    return arena_format(arena, "%s/proofs/%02x", directory, (unsigned)(key.high % CACHE_BUCKETS));
}

static char *entry_path(Arena *arena, const char *bucket, Fingerprint key) {
    return arena_format(arena, "%s/%016" PRIx64 "%016" PRIx64, bucket, key.high, key.low);
}

bool cache_load(Arena *arena, const char *directory, Fingerprint key, Answer *answer) {
    const char *path = entry_path(arena, bucket_path(arena, directory, key), key);
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    struct stat status;
    bool is_hit = false;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size <= CACHE_ENTRY_SIZE_LIMIT) {
        size_t size = (size_t)status.st_size;
        void *bytes = arena_allocate(arena, size, 1);
        is_hit = read(file, bytes, size) == status.st_size &&
                 cache_decode(arena, key, (CacheEntry){bytes, size}, answer);
    }
    if (is_hit && time(NULL) - status.st_mtime > REFRESH_SECONDS) {
        futimens(file, NULL);
    }
    close(file);
    return is_hit;
}

static void make_directories(char *path) {
    if (mkdir(path, PRIVATE_DIRECTORY) == 0 || errno != ENOENT) {
        return;
    }
    char *slash = strrchr(path, '/');
    if (slash && slash != path) {
        *slash = '\0';
        make_directories(path);
        *slash = '/';
        mkdir(path, PRIVATE_DIRECTORY);
    }
}

typedef struct {
    const char *name;
    time_t used;
    uint32_t blocks;
} StoredFile;

static int newest_first(const void *left, const void *right) {
    const StoredFile *first = left;
    const StoredFile *second = right;
    return (first->used < second->used) - (first->used > second->used);
}

// What a killed run left half written has such a name too, and goes the same way.
static void prune(Arena *arena, const char *bucket) {
    DIR *listing = opendir(bucket);
    if (!listing) {
        return;
    }
    VECTOR(StoredFile) files = {0};
    for (struct dirent *item = readdir(listing); item; item = readdir(listing)) {
        struct stat status;
        if (strspn(item->d_name, "0123456789abcdef") == NAME_LENGTH &&
            fstatat(dirfd(listing), item->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            VECTOR_PUSH(arena, &files,
                        (StoredFile){arena_format(arena, "%s", item->d_name), status.st_mtime,
                                     (uint32_t)(status.st_size / BLOCK_SIZE) + 1});
        }
    }
    if (files.count) {
        qsort(files.items, files.count, sizeof(StoredFile), newest_first);
    }
    uint64_t blocks = 0;
    for (uint32_t i = 0; i < files.count; i++) {
        blocks += files.items[i].blocks;
        if (blocks > CACHE_BUCKET_LIMIT) {
            unlinkat(dirfd(listing), files.items[i].name, 0);
        }
    }
    closedir(listing);
}

void cache_store(Arena *arena, const char *directory, Fingerprint key, const Answer *answer) {
    CacheEntry entry = cache_encode(arena, key, answer);
    if (entry.size > CACHE_ENTRY_SIZE_LIMIT) {
        return;
    }
    char *bucket = bucket_path(arena, directory, key);
    make_directories(bucket);
    const char *path = entry_path(arena, bucket, key);
    char *temporary = arena_format(arena, "%s.XXXXXX", path);
    int file = mkostemp(temporary, O_CLOEXEC);
    if (file < 0) {
        return;
    }
    bool is_written = write(file, entry.bytes, entry.size) == (ssize_t)entry.size;
    if (close(file) != 0 || !is_written || rename(temporary, path) != 0) {
        unlink(temporary);
    }
    if (key.low % PRUNING_ODDS == 0 || entry.size >= BLOCK_SIZE) {
        prune(arena, bucket);
    }
}
