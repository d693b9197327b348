// The C twin of mergesort.whiley.
#include "support.h"

static void merge(const long *items, long middle, long length, long *merged) {
    long left = 0;
    long right = middle;
    for (long i = 0; i < length; i++) {
        if (right == length || (left < middle && items[left] <= items[right])) {
            merged[i] = items[left++];
        } else {
            merged[i] = items[right++];
        }
    }
}

static void sort(long *items, long length, long *scratch) {
    if (length < 2) {
        return;
    }
    long middle = length / 2;
    sort(items, middle, scratch);
    sort(items + middle, length - middle, scratch);
    merge(items, middle, length, scratch);
    memcpy(items, scratch, (size_t)length * sizeof *items);
}

int main(int argc, char **argv) {
    long length = read_size(argc, argv);
    long *items = random_array(length);
    long *scratch = allocate(length, sizeof *scratch);
    sort(items, length, scratch);
    printf("%ld\n", checksum(items, length));
    free(items);
    free(scratch);
    return 0;
}
