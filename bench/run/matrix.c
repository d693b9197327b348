// The C twin of matrix.whiley.
#include "support.h"

static long *random_matrix(long order, long seed) {
    long *matrix = allocate(order * order, sizeof *matrix);
    for (long i = 0; i < order * order; i++) {
        seed = next_random(seed);
        matrix[i] = seed % 1000;
    }
    return matrix;
}

static long *multiply(const long *left, const long *right, long order) {
    long *product = allocate(order * order, sizeof *product);
    for (long i = 0; i < order; i++) {
        for (long j = 0; j < order; j++) {
            long sum = 0;
            for (long k = 0; k < order; k++) {
                sum += left[i * order + k] * right[k * order + j];
            }
            product[i * order + j] = sum;
        }
    }
    return product;
}

int main(int argc, char **argv) {
    long order = read_size(argc, argv);
    long *left = random_matrix(order, 1);
    long *right = random_matrix(order, 2);
    long *product = multiply(left, right, order);
    long total = 0;
    for (long i = 0; i < order; i++) {
        total += checksum(product + i * order, order);
    }
    printf("%ld\n", total);
    free(left);
    free(right);
    free(product);
    return 0;
}
