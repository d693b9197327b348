// The C twin of collatz.whiley.
#include "support.h"

static long chain_length(long start) {
    long steps = 0;
    for (long value = start; value != 1; steps++) {
        value = value % 2 == 0 ? value / 2 : 3 * value + 1;
    }
    return steps;
}

int main(int argc, char **argv) {
    long size = read_size(argc, argv);
    long best = 1;
    long longest = 0;
    for (long start = 1; start <= size; start++) {
        long length = chain_length(start);
        if (length > longest) {
            longest = length;
            best = start;
        }
    }
    printf("%ld\n%ld\n", best, longest);
    return 0;
}
