// The C twin of flood.whiley.
#include "support.h"

enum { WIDTH = 1000 };

typedef struct {
    long *items;
    long length;
    long capacity;
} Stack;

static void push(Stack *stack, long item) {
    if (stack->length == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 8;
        stack->items = or_abort(realloc(stack->items, (size_t)stack->capacity * sizeof item));
    }
    stack->items[stack->length++] = item;
}

static void erase_region(bool *picture, long cells, long start) {
    Stack pending = {0};
    push(&pending, start);
    while (pending.length > 0) {
        long cell = pending.items[--pending.length];
        if (0 <= cell && cell < cells && picture[cell]) {
            picture[cell] = false;
            push(&pending, cell - 1);
            push(&pending, cell + 1);
            push(&pending, cell - WIDTH);
            push(&pending, cell + WIDTH);
        }
    }
    free(pending.items);
}

int main(int argc, char **argv) {
    long cells = WIDTH * read_size(argc, argv);
    bool *picture = allocate(cells, sizeof *picture);
    long state = 1;
    for (long i = 0; i < cells; i++) {
        state = next_random(state);
        picture[i] = state / 65536 % 100 < 55;
    }
    long regions = 0;
    for (long cell = 0; cell < cells; cell++) {
        if (picture[cell]) {
            erase_region(picture, cells, cell);
            regions++;
        }
    }
    printf("%ld\n", regions);
    free(picture);
    return 0;
}
