// The past of cells, for `old`. Only a program that evaluates an `old` has any of this.
//
// A method that needs its entry state opens an epoch. The first write to a cell in an epoch chains
// a copy of the cell behind it, so the cost follows what is written, not the size of the heap. In
// such a program, statics that can change are cells too.
#ifndef WHILEYC_RUNTIME_HISTORY_H
#define WHILEYC_RUNTIME_HISTORY_H

#include "failure.h"

typedef struct wy_cell {
    wy_object head;
    int64_t epoch; // in which it got this value
    struct wy_cell *past;
} wy_cell;

typedef struct {
    wy_cell *cell;
    int64_t epoch; // that the copy was made in
} wy_save;

static struct {
    int64_t newest;  // epochs are numbered upward from 1
    int64_t current; // 0 outside all
    int64_t seen;    // reads see the start of this epoch; 0 for the present
    wy_save *saved;  // one for each copy, oldest first
    size_t count;
    size_t capacity;
} wy_history;

// Gives the epoch to go back to.
WY_OUTLINE int64_t wy_epoch_open(void) {
    int64_t outer = wy_history.current;
    wy_history.current = ++wy_history.newest;
    return outer;
}

// Forgets the copies made in this epoch that the outer one does not need.
WY_OUTLINE void wy_epoch_close(int64_t outer) {
    size_t start = wy_history.count;
    while (start > 0 && wy_history.saved[start - 1].epoch >= wy_history.current) {
        start--;
    }
    size_t kept = start;
    for (size_t i = start; i < wy_history.count; i++) {
        wy_cell *cell = wy_history.saved[i].cell;
        wy_cell *past = cell->past;
        if (past->epoch < outer) {
            wy_history.saved[kept++] = (wy_save){cell, outer};
            continue;
        }
        cell->past = past->past;
        wy_object_release(&past->head);
        wy_object_release(&cell->head);
    }
    wy_history.count = kept;
    wy_history.current = outer;
}

// Comes before each write to a cell.
WY_OUTLINE void wy_cell_save(wy_object *object) {
    wy_cell *cell = (wy_cell *)object;
    if (cell->epoch >= wy_history.current) {
        return;
    }
    wy_object *copy = wy_object_new(object, object->kind->size);
    copy->references = 1;
    if (copy->kind->retain) {
        copy->kind->retain(copy);
    }
    cell->past = (wy_cell *)copy;
    cell->epoch = wy_history.current;
    if (wy_history.count == wy_history.capacity) {
        wy_history.capacity = 2 * wy_history.capacity + 16;
        wy_history.saved =
            wy_allocated(realloc(wy_history.saved, wy_history.capacity * sizeof(wy_save)));
    }
    wy_history.saved[wy_history.count++] = (wy_save){wy_share(cell), wy_history.current};
}

// Makes reads see the start of the current epoch. Gives what to pass to wy_look_forward.
WY_INLINE int64_t wy_look_back(void) {
    int64_t seen = wy_history.seen;
    wy_history.seen = wy_history.current;
    return seen;
}

WY_INLINE void wy_look_forward(int64_t seen) {
    wy_history.seen = seen;
}

// The cell, or the copy of it that reads should see.
WY_OUTLINE wy_object *wy_cell_seen(wy_object *object, const void *site) {
    wy_cell *cell = (wy_cell *)object;
    while (wy_history.seen > 0 && cell->epoch >= wy_history.seen) {
        cell = cell->past;
        if (!cell) {
            wy_fault(site, "error[E712]: `old` reads a cell that did not exist on entry\n");
        }
    }
    return wy_share(cell);
}

// A static has been there from the start, whenever its initialiser happens to run.
WY_INLINE void wy_cell_backdate(wy_object *object) {
    ((wy_cell *)object)->epoch = 0;
}

#endif
