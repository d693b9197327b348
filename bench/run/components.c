// The C twin of components.whiley.
#include "support.h"

enum { ROUNDS = 4 };

typedef struct {
    long *parents;
    long trees;
} Forest;

static long find(long *parents, long element) {
    while (parents[element] != element) {
        parents[element] = parents[parents[element]];
        element = parents[element];
    }
    return element;
}

static void join(Forest *forest, long first, long second) {
    first = find(forest->parents, first);
    second = find(forest->parents, second);
    if (first != second) {
        forest->parents[first] = second;
        forest->trees--;
    }
}

int main(int argc, char **argv) {
    long count = read_size(argc, argv);
    Forest forest = {allocate(count, sizeof(long)), count};
    for (long i = 0; i < count; i++) {
        forest.parents[i] = i;
    }
    long state = 1;
    for (long i = 0; i < ROUNDS * count; i++) {
        long first = next_random(state);
        state = next_random(first);
        join(&forest, first / 16 % count, state / 16 % count);
    }
    printf("%ld\n%ld\n", forest.trees, checksum(forest.parents, count));
    free(forest.parents);
    return 0;
}
