// A term's weight is about the number of bits that it takes when multiplied out.
#include "verify/solve/growth.h"

enum {
    WEIGHT_LIMIT = 1 << 19,
    FACTOR_LIMIT = 1024, // unknowns in one product
    UNKNOWN_WEIGHT = WEIGHT_LIMIT / FACTOR_LIMIT,
    WORD_BITS = 64,
};

static uint32_t weigh(Growth *growth, const Term *term);

static uint32_t heaviest_operand(Growth *growth, const Term *term) {
    uint32_t heaviest = 0;
    for (uint32_t i = 0; i < term->count; i++) {
        uint32_t weight = weigh(growth, term->operands[i]);
        heaviest = weight > heaviest ? weight : heaviest;
    }
    return heaviest;
}

static uint32_t weigh_afresh(Growth *growth, const Term *term) {
    switch (term->op) {
    case TERM_CONSTANT:
        return WORD_BITS - (uint32_t)__builtin_clrsbll(term->number);
    case TERM_BIG:
        return term->count * WORD_BITS;
    case TERM_MULTIPLY: {
        uint32_t sum = weigh(growth, term->operands[0]) + weigh(growth, term->operands[1]);
        return sum > WEIGHT_LIMIT ? WEIGHT_LIMIT + 1 : sum;
    }
    case TERM_MODULO:
        return weigh(growth, term->operands[1]);
    default:
        return term->count && term->op < TERM_SYMBOL ? heaviest_operand(growth, term)
                                                     : UNKNOWN_WEIGHT;
    }
}

static uint32_t weigh(Growth *growth, const Term *term) {
    const uint32_t *known = map_get(&growth->weights, term);
    if (!known) {
        uint32_t weight = term->sort == SORT_BOOL ? 0 : weigh_afresh(growth, term);
        known = arena_copy(growth->arena, &weight, 1, sizeof weight);
        map_put(growth->arena, &growth->weights, term, known);
    }
    return *known;
}

bool growth_is_excessive(Growth *growth, const Term *product) {
    return weigh(growth, product) > WEIGHT_LIMIT;
}
