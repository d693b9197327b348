// Arrays: a counted block with a header and then the elements, copied on write. The functions here
// serve every kind of element through a wy_elements. Each takes over the array that it changes,
// and gives it back, in place if nobody else had it.
#ifndef WHILEYC_RUNTIME_ARRAY_H
#define WHILEYC_RUNTIME_ARRAY_H

#include "integer.h"

typedef struct {
    wy_count references;
    wy_count length;
    wy_count capacity;
} wy_array;

// `retain` and `release` are NULL for elements that hold nothing counted.
typedef struct {
    size_t size;
    void (*retain)(void *items, wy_count count);
    void (*release)(void *items, wy_count count);
} wy_elements;

// No array takes more bytes than this, so sums of lengths cannot overflow.
#define WY_ARRAY_LIMIT ((wy_count)1 << 48)

WY_INLINE size_t wy_array_size(wy_count capacity, const wy_elements *elements) {
    size_t size = sizeof(wy_array) + (size_t)capacity * elements->size;
    return (size + WY_GRAIN - 1) / WY_GRAIN * WY_GRAIN;
}

WY_INLINE char *wy_item(const void *array, wy_count index, const wy_elements *elements) {
    return (char *)array + sizeof(wy_array) + (size_t)index * elements->size;
}

WY_INLINE void wy_array_admit(wy_count capacity, const wy_elements *elements) {
    size_t size;
    if (WY_MULTIPLY_OVERFLOWS((size_t)capacity, elements->size, &size) ||
        WY_RARELY(size > WY_ARRAY_LIMIT)) {
        wy_out_of_memory();
    }
}

// The caller fills in the elements. A big length is negative as a word, and so is refused.
WY_OUTLINE void *wy_array_new(int64_t length, const wy_elements *elements) {
    wy_array_admit(length, elements);
    wy_array *array = wy_allocate(wy_array_size(length, elements));
    *array = (wy_array){1, length, length};
    return array;
}

WY_OUTLINE void wy_array_free(wy_array *array, const wy_elements *elements) {
    if (elements->release) {
        elements->release(array + 1, array->length);
    }
    wy_free(array, wy_array_size(array->capacity, elements));
}

WY_INLINE void wy_array_release(void *array, const wy_elements *elements) {
    if (wy_drop(array)) {
        wy_array_free(array, elements);
    }
}

// Takes over the items.
WY_INLINE void *wy_array_of(const void *items, wy_count length, const wy_elements *elements) {
    wy_array *array = wy_array_new(length, elements);
    memcpy(array + 1, items, (size_t)length * elements->size);
    return array;
}

// Copies items into places that hold nothing yet.
WY_INLINE void wy_items_copy(void *target, const void *source, wy_count count,
                             const wy_elements *elements) {
    memcpy(target, source, (size_t)count * elements->size);
    if (elements->retain) {
        elements->retain(target, count);
    }
}

// Makes `count` copies of a borrowed item. The size is a constant, so this is a plain loop.
WY_INLINE void wy_items_fill(char *items, wy_count count, const void *item,
                             const wy_elements *elements) {
    if (elements->size == 1) {
        memset(items, *(const char *)item, (size_t)count);
    }
    for (wy_count i = 0; elements->size > 1 && i < count; i++) {
        memcpy(items + (size_t)i * elements->size, item, elements->size);
    }
    if (elements->retain) {
        elements->retain(items, count);
    }
}

// Large arrays come from calloc, which need not touch them.
WY_OUTLINE void *wy_array_of_zeros(int64_t length, const wy_elements *elements) {
    wy_array_admit(length, elements);
    size_t size = wy_array_size(length, elements);
    wy_array *array =
        size > WY_POOLED_LIMIT ? wy_allocated(calloc(1, size)) : memset(wy_allocate(size), 0, size);
    *array = (wy_array){1, length, length};
    return array;
}

// `[item; length]`
WY_INLINE void *wy_array_repeat(const void *item, int64_t length, const wy_elements *elements) {
    static const int64_t zeros[8];
    if (elements->size <= sizeof zeros && memcmp(item, zeros, elements->size) == 0) {
        return wy_array_of_zeros(length, elements);
    }
    wy_array *array = wy_array_new(length, elements);
    wy_items_fill((char *)(array + 1), length, item, elements);
    return array;
}

// Gives the array a block of its own with room for `capacity` elements, no fewer than it has.
WY_OUTLINE void *wy_array_move(void *block, wy_count capacity, const wy_elements *elements) {
    wy_array *array = block;
    wy_array_admit(capacity, elements);
    size_t old_size = wy_array_size(array->capacity, elements);
    size_t size = wy_array_size(capacity, elements);
    wy_array *moved;
    if (array->references == 1 && old_size > WY_POOLED_LIMIT && size > WY_POOLED_LIMIT) {
        moved = wy_allocated(realloc(array, size));
        moved->capacity = capacity;
        return moved;
    }
    moved = wy_array_new(capacity, elements);
    moved->length = array->length;
    memcpy(moved + 1, array + 1, (size_t)array->length * elements->size);
    if (--array->references == 0) {
        wy_free(array, old_size);
    } else if (elements->retain) {
        elements->retain(moved + 1, moved->length);
    }
    return moved;
}

WY_GENERAL __attribute__((cold)) void *wy_array_unshare(void *array, const wy_elements *elements) {
    return wy_array_move(array, ((wy_array *)array)->length, elements);
}

// Adds `count` places at the end, for the caller to fill. Room doubles, so this is amortised.
WY_INLINE void *wy_array_extend(void *block, wy_count count, const wy_elements *elements) {
    wy_array *array = block;
    wy_count length = array->length + count;
    if (WY_RARELY(array->references != 1 || length > array->capacity)) {
        wy_count roomy = array->references == 1 ? 2 * array->length : 0;
        array = wy_array_move(array, roomy > length ? roomy : length, elements);
    }
    array->length = length;
    return array;
}

// Borrows `other`.
WY_INLINE void *wy_array_append(void *array, const void *other, const wy_elements *elements) {
    wy_count length = ((wy_array *)array)->length;
    wy_count count = ((const wy_array *)other)->length;
    array = wy_array_extend(array, count, elements);
    wy_items_copy(wy_item(array, length, elements), wy_item(other, 0, elements), count, elements);
    return array;
}

// The range lies in the array.
WY_OUTLINE void *wy_array_slice(void *block, int64_t start, int64_t end,
                                const wy_elements *elements) {
    wy_array *array = block;
    if (array->references == 1 && start == 0 && end >= array->capacity / 4) {
        if (elements->release) {
            elements->release(wy_item(array, end, elements), array->length - end);
        }
        array->length = end;
        return array;
    }
    wy_array *slice = wy_array_new(end - start, elements);
    wy_items_copy(slice + 1, wy_item(array, start, elements), end - start, elements);
    wy_array_release(array, elements);
    return slice;
}

WY_INLINE void *wy_array_truncate(void *array, int64_t length, const wy_elements *elements) {
    return wy_array_slice(array, 0, length, elements);
}

// Truncates, or pads with a borrowed item.
WY_OUTLINE void *wy_array_resize(void *array, int64_t length, const void *item,
                                 const wy_elements *elements) {
    wy_count old_length = ((wy_array *)array)->length;
    wy_array_admit(length, elements);
    if (length <= old_length) {
        return wy_array_slice(array, 0, length, elements);
    }
    array = wy_array_extend(array, length - old_length, elements);
    wy_items_fill(wy_item(array, old_length, elements), length - old_length, item, elements);
    return array;
}

// Overwrites a window of `target` with one of `source`, which it borrows. Both lie in their arrays.
WY_OUTLINE void *wy_array_overwrite(const void *source, int64_t source_start, void *target,
                                    int64_t start, int64_t count, const wy_elements *elements) {
    target = wy_array_extend(target, 0, elements);
    char *window = wy_item(target, start, elements);
    if (elements->release) {
        elements->release(window, count);
    }
    wy_items_copy(window, wy_item(source, source_start, elements), count, elements);
    return target;
}

// A big index is negative as a word, so one comparison covers every way to be outside.
WY_INLINE bool wy_is_outside(int64_t index, wy_count length) {
    return WY_RARELY((uint64_t)index >= (uint64_t)length);
}

#endif
