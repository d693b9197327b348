// Objects: counted blocks whose contents are known only at run time, through their kind. They are
// the cells that `new` makes, callable values, and the hidden fields of open records.
#ifndef WHILEYC_RUNTIME_OBJECT_H
#define WHILEYC_RUNTIME_OBJECT_H

#include "memory.h"

// How a callable value stands to the one in its first slot.
typedef enum { WY_PLAIN, WY_WRAPPER, WY_ADAPTER } wy_wrapping;

typedef void (*wy_code)(void);

typedef struct wy_object {
    wy_count references;
    const struct wy_kind *kind;
} wy_object;
typedef struct wy_kind {
    size_t size;
    void (*retain)(wy_object *);  // what its slots hold; NULL if nothing is counted
    void (*release)(wy_object *); // likewise
    const char *name;             // of a hidden field or a callable
    wy_code code;                 // of a callable, for when no big integer is alive
    wy_code general_code;
    wy_wrapping wrapping;
    const void *format; // of a hidden field, if the program can show one
} wy_kind;

// Objects die in turn, not inside each other, so a long chain of cells needs no stack. The count
// of a dead object is free to link it into the queue.
WY_OUTLINE void wy_object_free(wy_object *object) {
    static wy_object *queue;
    static bool is_draining;
    memcpy(&object->references, &queue, sizeof queue);
    queue = object;
    if (is_draining) {
        return;
    }
    is_draining = true;
    while (queue) {
        object = queue;
        memcpy(&queue, &object->references, sizeof queue);
        if (object->kind->release) {
            object->kind->release(object);
        }
        wy_free(object, object->kind->size);
    }
    is_draining = false;
}

WY_INLINE void wy_object_release(wy_object *object) {
    if (wy_drop(object)) {
        wy_object_free(object);
    }
}

WY_INLINE wy_object *wy_object_new(const void *model, size_t size) {
    return memcpy(wy_allocate(size), model, size);
}

// ---- Callable values

WY_INLINE wy_object *wy_wrapped(wy_object *callable) {
    return *(wy_object **)(callable + 1);
}

// What a callable value compares as.
WY_OUTLINE wy_object *wy_unwrap(wy_object *callable) {
    while (callable->kind->wrapping != WY_PLAIN) {
        callable = wy_wrapped(callable);
    }
    return wy_share(callable);
}

WY_OUTLINE bool wy_has_wrapper(wy_object *callable, const wy_kind *kind) {
    for (; callable->kind->wrapping != WY_PLAIN; callable = wy_wrapped(callable)) {
        if (callable->kind == kind) {
            return true;
        }
    }
    return false;
}

// The wrapper of this kind inside a callable that does all that one more around it would; or NULL.
WY_OUTLINE wy_object *wy_rewrap(wy_object *callable, const wy_kind *kind) {
    if (!wy_has_wrapper(callable, kind)) {
        return NULL;
    }
    wy_object *found = callable;
    while (found->kind != kind) {
        found = wy_wrapped(found);
    }
    for (; callable != found; callable = wy_wrapped(callable)) {
        if (callable->kind->wrapping == WY_WRAPPER && !wy_has_wrapper(found, callable->kind)) {
            return NULL;
        }
    }
    return wy_share(found);
}

// ---- Cells under a type test, which may lead back to them

typedef struct {
    wy_object *cell;
    int64_t type;
} wy_trial;

static struct {
    wy_trial *items;
    size_t count;
    size_t capacity;
} wy_trials;

// Added to the count of a cell for each test that it is under, to spare others the search.
#define WY_TRIAL_MARK ((wy_count)1 << 48)

// False if the cell is already being tested for that type.
WY_OUTLINE bool wy_trial_begin(wy_object *cell, int64_t type) {
    for (size_t i = wy_trials.count; cell->references >= WY_TRIAL_MARK && i-- > 0;) {
        if (wy_trials.items[i].cell == cell && wy_trials.items[i].type == type) {
            return false;
        }
    }
    if (wy_trials.count == wy_trials.capacity) {
        wy_trials.capacity = 2 * wy_trials.capacity + 16;
        wy_trials.items =
            wy_allocated(realloc(wy_trials.items, wy_trials.capacity * sizeof(wy_trial)));
    }
    wy_trials.items[wy_trials.count++] = (wy_trial){cell, type};
    cell->references += WY_TRIAL_MARK;
    return true;
}

WY_OUTLINE void wy_trial_end(wy_object *cell) {
    wy_trials.count--;
    cell->references -= WY_TRIAL_MARK;
}

// ---- The hidden fields of an open record: a list of objects, sorted by name. NULL is empty.

typedef struct {
    wy_object head;
    wy_object *field;
    wy_object *rest;
} wy_hidden;

WY_OUTLINE void wy_hidden_release(wy_object *list) {
    wy_object_release(((wy_hidden *)list)->field);
    wy_object_release(((wy_hidden *)list)->rest);
}

// Takes over both.
WY_OUTLINE wy_object *wy_hidden_link(wy_object *field, wy_object *rest) {
    static const wy_kind kind = {.size = sizeof(wy_hidden), .release = wy_hidden_release};
    return wy_object_new(&(wy_hidden){{1, &kind}, field, rest}, sizeof(wy_hidden));
}

WY_INLINE wy_object *wy_hidden_first(wy_object *list) {
    return wy_share(((wy_hidden *)list)->field);
}

WY_INLINE wy_object *wy_hidden_rest(wy_object *list) {
    return wy_share(((wy_hidden *)list)->rest);
}

// Borrows the list, and takes over a field whose name is not in it.
WY_OUTLINE wy_object *wy_hidden_with(wy_object *list, wy_object *field) {
    wy_hidden *link = (wy_hidden *)list;
    if (!list || strcmp(field->kind->name, link->field->kind->name) < 0) {
        return wy_hidden_link(field, wy_share(list));
    }
    return wy_hidden_link(wy_share(link->field), wy_hidden_with(link->rest, field));
}

// Borrows a list that has the name.
WY_OUTLINE wy_object *wy_hidden_without(wy_object *list, const char *name) {
    wy_hidden *link = (wy_hidden *)list;
    if (strcmp(name, link->field->kind->name) == 0) {
        return wy_share(link->rest);
    }
    return wy_hidden_link(wy_share(link->field), wy_hidden_without(link->rest, name));
}

// NULL if there is no such field.
WY_OUTLINE wy_object *wy_hidden_find(wy_object *list, const char *name) {
    for (; list; list = ((wy_hidden *)list)->rest) {
        if (strcmp(name, ((wy_hidden *)list)->field->kind->name) == 0) {
            return wy_hidden_first(list);
        }
    }
    return NULL;
}

WY_OUTLINE int64_t wy_hidden_count(wy_object *list) {
    int64_t count = 0;
    for (; list; list = ((wy_hidden *)list)->rest) {
        count++;
    }
    return count;
}

#endif
