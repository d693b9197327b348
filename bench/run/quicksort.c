// The C twin of quicksort.whiley.
#include "support.h"

static void swap(long *items, long first, long second) {
    long held = items[first];
    items[first] = items[second];
    items[second] = held;
}

static long partition(long *items, long low, long high) {
    long pivot = items[high - 1];
    long boundary = low;
    for (long i = low; i < high - 1; i++) {
        if (items[i] < pivot) {
            swap(items, i, boundary++);
        }
    }
    swap(items, boundary, high - 1);
    return boundary;
}

static void sort(long *items, long low, long high) {
    if (high - low < 2) {
        return;
    }
    long split = partition(items, low, high);
    sort(items, low, split);
    sort(items, split + 1, high);
}

int main(int argc, char **argv) {
    long length = read_size(argc, argv);
    long *items = random_array(length);
    sort(items, 0, length);
    printf("%ld\n", checksum(items, length));
    free(items);
    return 0;
}
