// The C twin of sieve.whiley.
#include "support.h"

static bool *composites(long limit) {
    bool *crossed = allocate(limit + 1, sizeof *crossed);
    for (long factor = 2; factor * factor <= limit; factor++) {
        if (!crossed[factor]) {
            for (long multiple = factor * factor; multiple <= limit; multiple += factor) {
                crossed[multiple] = true;
            }
        }
    }
    return crossed;
}

int main(int argc, char **argv) {
    long limit = read_size(argc, argv);
    bool *crossed = composites(limit);
    long count = 0;
    for (long i = 2; i <= limit; i++) {
        count += !crossed[i];
    }
    printf("%ld\n", count);
    free(crossed);
    return 0;
}
