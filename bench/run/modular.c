// The C twin of modular.whiley.
#include "support.h"

static long power_modulo(long base, long exponent, long modulus) {
    long result = 1;
    for (base %= modulus; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            result = result * base % modulus;
        }
        base = base * base % modulus;
    }
    return result;
}

static long gcd(long first, long second) {
    while (second != 0) {
        long remainder = first % second;
        first = second;
        second = remainder;
    }
    return first;
}

int main(int argc, char **argv) {
    long size = read_size(argc, argv);
    long probable_primes = 0;
    long divisors = 0;
    for (long candidate = 3; candidate < size + 3; candidate++) {
        long witness = power_modulo(2, candidate - 1, candidate);
        probable_primes += witness == 1;
        divisors += gcd(candidate, witness + 1);
    }
    printf("%ld\n%ld\n", probable_primes, divisors);
    return 0;
}
