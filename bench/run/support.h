// What every C twin needs. It mirrors support.whiley.
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline long read_size(int argc, char **argv) {
    long size = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    return size > 0 ? size : 1;
}

static inline void *or_abort(void *memory) {
    if (memory == NULL) {
        abort();
    }
    return memory;
}

static inline void *allocate(long count, size_t size) {
    return or_abort(calloc((size_t)count, size));
}

static inline long next_random(long state) {
    return (state * 1103515245 + 12345) % 2147483648;
}

static inline long *random_array(long length) {
    long *items = allocate(length, sizeof *items);
    long state = 1;
    for (long i = 0; i < length; i++) {
        state = next_random(state);
        items[i] = state;
    }
    return items;
}

static inline long checksum(const long *items, long length) {
    long sum = 0;
    for (long i = 0; i < length; i++) {
        sum = (sum * 31 + items[i]) % 1000000007;
    }
    return sum;
}

#endif
