// Region allocation. Nearly everything that the compiler builds lives until the end of a
// compilation, so nothing is freed alone: an arena is released whole. An arena belongs to one
// thread; a worker makes its own with arena_create_like.
#ifndef WHILEYC_BASE_ARENA_H
#define WHILEYC_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index, first_argument)                                                  \
    __attribute__((format(printf, format_index, first_argument)))

typedef struct Arena Arena;

// Called when the system has no more memory. It must not return; the driver reports and exits.
typedef void (*ArenaExhausted)(void);

// With no handler, exhaustion aborts.
Arena *arena_create(ArenaExhausted on_exhausted);
// An independent arena with the same handler.
Arena *arena_create_like(const Arena *model);
void arena_destroy(Arena *arena);
_Noreturn void arena_exhausted(const Arena *arena);

// Zeroed memory, aligned for pointers and 64-bit integers. Never NULL.
__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *items, size_t count,
                                                  size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
PRINTF_LIKE(2, 3) char *arena_format(Arena *arena, const char *format, ...);
PRINTF_LIKE(2, 0) char *arena_vformat(Arena *arena, const char *format, va_list arguments);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

#endif
