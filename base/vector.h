// Growable arrays in an arena. A zeroed vector is empty.
//
//     typedef VECTOR(Expr *) ExprList;
//     ExprList list = {0};
//     VECTOR_PUSH(arena, &list, expr);
#ifndef WHILEYC_BASE_VECTOR_H
#define WHILEYC_BASE_VECTOR_H

#include <stdint.h>

#include "base/arena.h"

#define VECTOR(Item)                                                                               \
    struct {                                                                                       \
        __typeof__(Item) *items;                                                                   \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

// The item is evaluated first, so it may itself push to the same vector.
#define VECTOR_PUSH(arena, vector, ...)                                                            \
    do {                                                                                           \
        __typeof__(*(vector)->items) pushed_item = (__VA_ARGS__);                                  \
        if ((vector)->count >= (vector)->capacity) {                                               \
            (vector)->items = vector_grow(arena, (vector)->items, (vector)->count,                 \
                                          &(vector)->capacity, sizeof pushed_item);                \
        }                                                                                          \
        (vector)->items[(vector)->count++] = pushed_item;                                          \
    } while (0)

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

__attribute__((returns_nonnull)) void *vector_grow(Arena *arena, const void *items, uint32_t count,
                                                   uint32_t *capacity, size_t item_size);

#endif
