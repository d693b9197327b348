// Allocation and reference counts. Small blocks come from free lists, one for each size, and carry
// no header: whoever frees a block knows its size.
#ifndef WHILEYC_RUNTIME_MEMORY_H
#define WHILEYC_RUNTIME_MEMORY_H

#include "base.h"

// Counts and lengths. The type differs from int64_t so that the C compiler knows that a store to
// an element changes neither.
typedef long long wy_count;

enum { WY_GRAIN = 8, WY_POOLED_LIMIT = WY_SANITIZED ? 0 : 256, WY_CHUNK_SIZE = 64 * 1024 };

// A block on a free list. It may have had any type before, and may have any type next.
typedef struct __attribute__((may_alias)) wy_spare {
    struct wy_spare *next;
} wy_spare;

static wy_spare *wy_spares[WY_POOLED_LIMIT / WY_GRAIN + 1];

WY_INLINE void *wy_allocated(void *block) {
    if (WY_RARELY(!block)) {
        wy_out_of_memory();
    }
    return block;
}

// Cuts a block from the newest chunk. Chunks are chained, so that leak checkers can reach them.
WY_OUTLINE void *wy_carve(size_t size) {
    static wy_spare *chunk;
    static size_t used = WY_CHUNK_SIZE;
    if (used + size > WY_CHUNK_SIZE) {
        wy_spare *fresh = wy_allocated(aligned_alloc(64, WY_CHUNK_SIZE));
        fresh->next = chunk;
        chunk = fresh;
        used = 64;
    }
    used += size;
    return (char *)chunk + used - size;
}

// The size is a multiple of WY_GRAIN.
WY_INLINE void *wy_allocate(size_t size) {
    if (size > WY_POOLED_LIMIT) {
        return wy_allocated(malloc(size));
    }
    wy_spare *block = wy_spares[size / WY_GRAIN];
    if (!block) {
        return wy_carve(size);
    }
    wy_spares[size / WY_GRAIN] = block->next;
    return block;
}

WY_INLINE void wy_free(void *block, size_t size) {
    if (size > WY_POOLED_LIMIT) {
        free(block);
        return;
    }
    ((wy_spare *)block)->next = wy_spares[size / WY_GRAIN];
    wy_spares[size / WY_GRAIN] = block;
}

// Every counted block starts with its count. NULL stands for a value that has been moved away.
WY_INLINE void *wy_share(void *block) {
    if (block) {
        ++*(wy_count *)block;
    }
    return block;
}

// Gives up a reference, and says whether it was the last.
WY_INLINE bool wy_drop(void *block) {
    return block && --*(wy_count *)block == 0;
}

// The dead blocks of one recursive layout that lie too deep to be freed inside their owners. Their
// counts link them, so freeing needs little stack and no memory, whatever the shape of the value.
typedef struct {
    void *first;
    int depth;
} wy_backlog;

// False if the block has to wait. Otherwise the caller frees it, and all that wy_backlog_next
// gives.
WY_INLINE bool wy_backlog_admit(wy_backlog *backlog, void *block) {
    enum { DEEPEST_FREE = 32 };
    if (WY_RARELY(backlog->depth == DEEPEST_FREE)) {
        memcpy(block, &backlog->first, sizeof block);
        backlog->first = block;
        return false;
    }
    backlog->depth++;
    return true;
}

WY_INLINE void *wy_backlog_next(wy_backlog *backlog) {
    void *block = backlog->first;
    if (WY_RARELY(block)) {
        memcpy(&backlog->first, block, sizeof block);
    } else {
        backlog->depth--;
    }
    return block;
}

#define WY_BOX_RELEASE(box, free_box) (wy_drop(box) ? free_box(box) : (void)0)

#endif
