// The C twin of closures.whiley.
#include "support.h"

enum { ROUNDS = 200, MODULUS = 1000003 };

typedef struct {
    long (*call)(const void *captures, long value);
    const void *captures;
} Transform;

typedef long Combine(const void *captures, long total, long item);

typedef struct {
    long scale;
    long shift;
} Affine;

static long call_affine(const void *captures, long value) {
    const Affine *affine = captures;
    return (value * affine->scale + affine->shift) % MODULUS;
}

static long call_composition(const void *captures, long value) {
    const Transform *parts = captures;
    return parts[1].call(parts[1].captures, parts[0].call(parts[0].captures, value));
}

static long add_weighted(const void *captures, long total, long item) {
    return total + item * *(const long *)captures;
}

static void map(long *items, long length, Transform transform) {
    for (long i = 0; i < length; i++) {
        items[i] = transform.call(transform.captures, items[i]);
    }
}

static long fold(const long *items, long length, long total, Combine *combine,
                 const void *captures) {
    for (long i = 0; i < length; i++) {
        total = combine(captures, total, items[i]);
    }
    return total;
}

int main(int argc, char **argv) {
    long length = read_size(argc, argv);
    long *items = random_array(length);
    long total = 0;
    for (long round = 1; round <= ROUNDS; round++) {
        Affine first = {round, 7};
        Affine second = {3, round};
        Transform parts[] = {{call_affine, &first}, {call_affine, &second}};
        map(items, length, (Transform){call_composition, parts});
        total = fold(items, length, total, add_weighted, &round);
    }
    printf("%ld\n", total);
    free(items);
    return 0;
}
