// Terms for integers and bytes. Constants are folded while they fit in 64 bits; past that the
// operation is left to the solver. A constant that is added stays on the right, at the top.
#include "verify/logic/term.h"

#include <string.h>

enum {
    BYTE_BITS = 8,
    // Exponents up to these are multiplied out.
    CONSTANT_BASE_EXPONENT_LIMIT = 4096,
    UNKNOWN_BASE_EXPONENT_LIMIT = 8,
};

// `base + offset`, where a NULL base is zero.
typedef struct {
    Term *base;
    int64_t offset;
} Sum;

static Sum as_sum(const Term *term) {
    if (term->op == TERM_CONSTANT) {
        return (Sum){NULL, term->number};
    }
    if (term->op == TERM_ADD && term->operands[1]->op == TERM_CONSTANT) {
        return (Sum){term->operands[0], term->operands[1]->number};
    }
    return (Sum){(Term *)term, 0};
}

Term *term_int(Terms *terms, int64_t value) {
    return term_make(terms, TERM_CONSTANT, SORT_INT, value, NO_TERMS);
}

Term *term_big(Terms *terms, const char *digits) {
    bool is_negative = *digits == '-';
    digits += is_negative;
    TermList groups = {0};
    int64_t group = 0;
    for (size_t left = strlen(digits); left > 0; left--) {
        group = group * 10 + (*digits++ - '0');
        if ((left - 1) % TERM_BIG_GROUP_DIGITS == 0) {
            VECTOR_PUSH(terms->arena, &groups, term_int(terms, group));
            group = 0;
        }
    }
    return term_make(terms, TERM_BIG, SORT_INT, is_negative, groups);
}

Term *term_byte(Terms *terms, uint8_t bits) {
    return term_make(terms, TERM_CONSTANT, SORT_BYTE, bits, NO_TERMS);
}

static Term *operate(Terms *terms, TermOperator op, Term *left, Term *right) {
    return term_make(terms, op, left->sort, 0, TERMS(left, right));
}

static Term *from_sum(Terms *terms, Term *base, int64_t offset) {
    if (!base) {
        return term_int(terms, offset);
    }
    return offset ? operate(terms, TERM_ADD, base, term_int(terms, offset)) : base;
}

Term *term_add(Terms *terms, Term *left, Term *right) {
    Sum first = as_sum(left);
    Sum second = as_sum(right);
    int64_t offset = 0;
    if (__builtin_add_overflow(first.offset, second.offset, &offset)) {
        return operate(terms, TERM_ADD, left, right);
    }
    if (first.base && second.base) {
        return from_sum(terms, operate(terms, TERM_ADD, first.base, second.base), offset);
    }
    return from_sum(terms, first.base ? first.base : second.base, offset);
}

Term *term_offset(Terms *terms, Term *base, int64_t offset) {
    return term_add(terms, base, term_int(terms, offset));
}

Term *term_subtract(Terms *terms, Term *left, Term *right) {
    Sum first = as_sum(left);
    Sum second = as_sum(right);
    int64_t offset = 0;
    if (__builtin_sub_overflow(first.offset, second.offset, &offset)) {
        return operate(terms, TERM_SUBTRACT, left, right);
    }
    if (first.base == second.base) {
        return term_int(terms, offset);
    }
    if (!second.base) {
        return from_sum(terms, first.base, offset);
    }
    Term *minuend = first.base ? first.base : term_int(terms, 0);
    return from_sum(terms, operate(terms, TERM_SUBTRACT, minuend, second.base), offset);
}

Term *term_multiply(Terms *terms, Term *left, Term *right) {
    if (right->op == TERM_CONSTANT && left->op != TERM_CONSTANT) {
        return term_multiply(terms, right, left);
    }
    if (left->op == TERM_CONSTANT) {
        int64_t product = 0;
        if (left->number == 0 || left->number == 1) {
            return left->number ? right : left;
        }
        if (right->op == TERM_CONSTANT &&
            !__builtin_mul_overflow(left->number, right->number, &product)) {
            return term_int(terms, product);
        }
    }
    return operate(terms, TERM_MULTIPLY, left, right);
}

// Euclidean division agrees with Whiley's for a dividend that is not negative.
static Term *toward_zero(Terms *terms, TermOperator op, Term *dividend, Term *divisor) {
    if (dividend->op == TERM_CONSTANT && divisor->op == TERM_CONSTANT && divisor->number != 0 &&
        dividend->number != INT64_MIN) {
        return term_int(terms, op == TERM_DIVIDE ? dividend->number / divisor->number
                                                 : dividend->number % divisor->number);
    }
    Term *zero = term_int(terms, 0);
    Term *mirrored = operate(terms, op, term_subtract(terms, zero, dividend), divisor);
    return term_if(terms, term_at_most(terms, zero, dividend),
                   operate(terms, op, dividend, divisor), term_subtract(terms, zero, mirrored));
}

Term *term_quotient(Terms *terms, Term *dividend, Term *divisor) {
    return toward_zero(terms, TERM_DIVIDE, dividend, divisor);
}

Term *term_remainder(Terms *terms, Term *dividend, Term *divisor) {
    return toward_zero(terms, TERM_MODULO, dividend, divisor);
}

Term *term_power(Terms *terms, Term *base, Term *exponent) {
    int64_t limit =
        base->op == TERM_CONSTANT ? CONSTANT_BASE_EXPONENT_LIMIT : UNKNOWN_BASE_EXPONENT_LIMIT;
    if (exponent->op != TERM_CONSTANT || exponent->number < 0 || exponent->number > limit) {
        return operate(terms, TERM_POWER, base, exponent);
    }
    if (exponent->number == 0) {
        return term_int(terms, 1);
    }
    Term *half = term_power(terms, base, term_int(terms, exponent->number / 2));
    Term *square = term_multiply(terms, half, half);
    return exponent->number % 2 ? term_multiply(terms, square, base) : square;
}

Term *term_at_most(Terms *terms, Term *left, Term *right) {
    Sum first = as_sum(left);
    Sum second = as_sum(right);
    if (first.base == second.base) {
        return term_bool(terms, first.offset <= second.offset);
    }
    if (!first.base && second.base->op == TERM_LENGTH && first.offset <= second.offset) {
        return terms->truth;
    }
    // Against a constant, every comparison becomes `constant <= term` or its negation.
    if (!second.base && second.offset < INT64_MAX) {
        return term_not(terms, term_at_most(terms, term_int(terms, second.offset + 1), left));
    }
    return term_make(terms, TERM_AT_MOST, SORT_BOOL, 0, TERMS(left, right));
}

Term *term_less(Terms *terms, Term *left, Term *right) {
    return term_not(terms, term_at_most(terms, right, left));
}

Term *term_within(Terms *terms, Term *low, Term *value, Term *high) {
    Term *is_above = term_at_most(terms, low, value);
    return term_and(terms, is_above, term_less(terms, value, high));
}

static bool is_moderate(int64_t offset) {
    return offset > INT64_MIN / 8 && offset < INT64_MAX / 8;
}

bool term_as_difference(const Term *comparison, Difference *difference) {
    bool is_negated = comparison->op == TERM_NOT;
    comparison = is_negated ? comparison->operands[0] : comparison;
    if (comparison->op != TERM_AT_MOST) {
        return false;
    }
    Sum lower = as_sum(comparison->operands[is_negated]);
    Sum upper = as_sum(comparison->operands[!is_negated]);
    if (!is_moderate(lower.offset) || !is_moderate(upper.offset)) {
        return false;
    }
    *difference = (Difference){lower.base, upper.base, upper.offset - lower.offset - is_negated};
    return true;
}

bool term_differs_by_constant(const Term *left, const Term *right) {
    Sum first = as_sum(left);
    Sum second = as_sum(right);
    return first.base == second.base && first.offset != second.offset;
}

Term *term_bitwise(Terms *terms, TermOperator op, Term *left, Term *right) {
    if (left->op != TERM_CONSTANT || right->op != TERM_CONSTANT) {
        return operate(terms, op, left, right);
    }
    if (op == TERM_BIT_XOR) {
        return term_byte(terms, (uint8_t)(left->number ^ right->number));
    }
    return term_byte(terms, (uint8_t)(op == TERM_BIT_AND ? left->number & right->number
                                                         : left->number | right->number));
}

Term *term_shift(Terms *terms, TermOperator op, Term *bits, Term *count) {
    Term *result = term_byte(terms, 0);
    for (int places = BYTE_BITS - 1; places >= 0; places--) {
        Term *shifted = NULL;
        if (bits->op == TERM_CONSTANT) {
            shifted = term_byte(terms, (uint8_t)(op == TERM_SHIFT_LEFT ? bits->number << places
                                                                       : bits->number >> places));
        } else {
            shifted = operate(terms, op, bits, term_byte(terms, (uint8_t)places));
        }
        result = term_if(terms, term_equal(terms, count, term_int(terms, places)), shifted, result);
    }
    return result;
}
