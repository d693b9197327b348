// The C twin of pidigits.whiley.
#include "support.h"

#include <gmp.h>

typedef struct {
    mpz_t numerator;
    mpz_t accumulator;
    mpz_t denominator;
    mpz_t scratch;
    mpz_t quotient;
} Spigot;

static void add_term(Spigot *spigot, unsigned long term) {
    unsigned long odd = 2 * term + 1;
    mpz_addmul_ui(spigot->accumulator, spigot->numerator, 2);
    mpz_mul_ui(spigot->accumulator, spigot->accumulator, odd);
    mpz_mul_ui(spigot->denominator, spigot->denominator, odd);
    mpz_mul_ui(spigot->numerator, spigot->numerator, term);
}

static unsigned long digit_at(Spigot *spigot, unsigned long point) {
    mpz_mul_ui(spigot->scratch, spigot->numerator, point);
    mpz_add(spigot->scratch, spigot->scratch, spigot->accumulator);
    mpz_tdiv_q(spigot->quotient, spigot->scratch, spigot->denominator);
    return mpz_get_ui(spigot->quotient);
}

static void remove_digit(Spigot *spigot, unsigned long digit) {
    mpz_submul_ui(spigot->accumulator, spigot->denominator, digit);
    mpz_mul_ui(spigot->accumulator, spigot->accumulator, 10);
    mpz_mul_ui(spigot->numerator, spigot->numerator, 10);
}

int main(int argc, char **argv) {
    long wanted = read_size(argc, argv);
    Spigot spigot;
    mpz_inits(spigot.accumulator, spigot.scratch, spigot.quotient, NULL);
    mpz_init_set_ui(spigot.numerator, 1);
    mpz_init_set_ui(spigot.denominator, 1);
    unsigned long sum = 0;
    for (unsigned long term = 1; wanted > 0; term++) {
        add_term(&spigot, term);
        if (mpz_cmp(spigot.numerator, spigot.accumulator) > 0) {
            continue;
        }
        unsigned long digit = digit_at(&spigot, 3);
        if (digit == digit_at(&spigot, 4)) {
            sum = (sum * 10 + digit) % 1000000007;
            wanted--;
            remove_digit(&spigot, digit);
        }
    }
    printf("%lu\n", sum);
    mpz_clears(spigot.numerator, spigot.accumulator, spigot.denominator, spigot.scratch,
               spigot.quotient, NULL);
    return 0;
}
