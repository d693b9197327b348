#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK_SIZE = 8 * 1024,
    LARGEST_CHUNK_SIZE = 32 * 1024 * 1024,
    HUGE_PAGE_SIZE = 2 * 1024 * 1024,
};

typedef struct Chunk {
    struct Chunk *previous;
    char bytes[];
} Chunk;

struct Arena {
    Chunk *chunks;
    char *next;
    size_t remaining;
    size_t chunk_size;
    ArenaExhausted on_exhausted;
};

static _Noreturn void give_up(ArenaExhausted on_exhausted) {
    if (on_exhausted) {
        on_exhausted();
    }
    abort();
}

Arena *arena_create(ArenaExhausted on_exhausted) {
    Arena *arena = malloc(sizeof *arena);
    if (!arena) {
        give_up(on_exhausted);
    }
    *arena = (Arena){.chunk_size = FIRST_CHUNK_SIZE, .on_exhausted = on_exhausted};
    return arena;
}

Arena *arena_create_like(const Arena *model) {
    return arena_create(model->on_exhausted);
}

void arena_destroy(Arena *arena) {
    while (arena->chunks) {
        Chunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    free(arena);
}

_Noreturn void arena_exhausted(const Arena *arena) {
    give_up(arena->on_exhausted);
}

// Checking a large program spends more time on page faults than on anything else.
static void ask_for_huge_pages(char *bytes, size_t size) {
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)bytes % HUGE_PAGE_SIZE;
    if (size >= skipped + HUGE_PAGE_SIZE) {
        (void)madvise(bytes + skipped, (size - skipped) / HUGE_PAGE_SIZE * HUGE_PAGE_SIZE,
                      MADV_HUGEPAGE);
    }
#else
    (void)bytes;
    (void)size;
#endif
}

static char *add_chunk(Arena *arena, size_t size) {
    Chunk *chunk = calloc(1, sizeof(Chunk) + size);
    if (!chunk) {
        arena_exhausted(arena);
    }
    ask_for_huge_pages(chunk->bytes, size);
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    return chunk->bytes;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 2) {
        arena_exhausted(arena);
    }
    total = total ? (total + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1) : ALIGNMENT;
    if (total > arena->remaining) {
        // A large request gets its own chunk, so that the rest of the current one stays in use.
        if (total > arena->chunk_size / 4) {
            return add_chunk(arena, total);
        }
        arena->next = add_chunk(arena, arena->chunk_size);
        arena->remaining = arena->chunk_size;
        if (arena->chunk_size < LARGEST_CHUNK_SIZE) {
            arena->chunk_size *= 2;
        }
    }
    void *memory = arena->next;
    arena->next += total;
    arena->remaining -= total;
    return memory;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_allocate(arena, count, size);
    if (count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1, 1);
    if (length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list measuring;
    va_copy(measuring, arguments);
    int length = vsnprintf(NULL, 0, format, measuring);
    va_end(measuring);
    if (length < 0) {
        arena_exhausted(arena);
    }
    char *text = arena_allocate(arena, (size_t)length + 1, 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}
