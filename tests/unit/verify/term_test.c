// The simplifier settles obligations with no solver, so each rule is tried against plain C.
#include "tests/unit/verify/fixture.h"

static const int64_t numbers[] = {INT64_MIN, -7, -2, -1, 0, 1, 2, 7, INT64_MAX};

static void division_rounds_toward_zero(void **state) {
    Terms *terms = *state;
    for (size_t i = 1; i < COUNT_OF(numbers); i++) {
        for (size_t j = 0; j < COUNT_OF(numbers); j++) {
            Term *dividend = term_int(terms, numbers[i]);
            Term *divisor = term_int(terms, numbers[j]);
            if (numbers[j]) {
                assert_ptr_equal(term_quotient(terms, dividend, divisor),
                                 term_int(terms, numbers[i] / numbers[j]));
                assert_ptr_equal(term_remainder(terms, dividend, divisor),
                                 term_int(terms, numbers[i] % numbers[j]));
            }
        }
    }
}

static void what_would_overflow_is_not_folded(void **state) {
    Terms *terms = *state;
    Term *highest = term_int(terms, INT64_MAX);
    Term *lowest = term_int(terms, INT64_MIN);
    assert_int_equal(term_offset(terms, highest, 1)->op, TERM_ADD);
    assert_int_equal(term_subtract(terms, term_int(terms, 0), lowest)->op, TERM_SUBTRACT);
    assert_int_equal(term_multiply(terms, highest, highest)->op, TERM_MULTIPLY);
    assert_false(term_quotient(terms, lowest, term_int(terms, -1))->is_literal);
    Term *big = term_big(terms, "9223372036854775808");
    assert_int_equal(term_equal(terms, term_offset(terms, highest, 1), big)->op, TERM_EQUAL);
}

static void offsets_from_one_base_are_compared(void **state) {
    Terms *terms = *state;
    Term *base = fixture_unknown(terms, SORT_INT);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        for (size_t j = 0; j < COUNT_OF(numbers); j++) {
            Term *left = term_offset(terms, base, numbers[i]);
            Term *right = term_offset(terms, base, numbers[j]);
            assert_ptr_equal(term_less(terms, left, right), term_bool(terms, i < j));
            assert_ptr_equal(term_equal(terms, left, right), term_bool(terms, i == j));
        }
    }
}

static void a_read_passes_only_writes_that_are_plainly_elsewhere(void **state) {
    Terms *terms = *state;
    Term *array = fixture_unknown(terms, SORT_VALUE);
    Term *index = fixture_unknown(terms, SORT_INT);
    Term *next = term_offset(terms, index, 1);
    Term *updated = term_update(terms, array, index, term_null(terms));
    assert_ptr_equal(term_element(terms, updated, index), term_null(terms));
    assert_ptr_equal(term_element(terms, updated, next), term_element(terms, array, next));
    assert_ptr_equal(term_element(terms, updated, term_int(terms, 0))->operands[0], updated);
    assert_ptr_equal(term_length(terms, updated), term_length(terms, array));
}

static void values_of_different_kinds_are_unequal(void **state) {
    Terms *terms = *state;
    Term *values[] = {term_null(terms), terms->falsity, term_byte(terms, 0), term_int(terms, 0),
                      term_array(terms, NO_TERMS)};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        for (size_t j = 0; j < COUNT_OF(values); j++) {
            assert_ptr_equal(term_equal(terms, values[i], values[j]), term_bool(terms, i == j));
        }
    }
}

static void shifts_bring_in_zeros(void **state) {
    Terms *terms = *state;
    Term *bits = term_byte(terms, 0x81);
    assert_ptr_equal(term_shift(terms, TERM_SHIFT_RIGHT, bits, term_int(terms, 7)),
                     term_byte(terms, 1));
    assert_ptr_equal(term_shift(terms, TERM_SHIFT_LEFT, bits, term_int(terms, 1)),
                     term_byte(terms, 2));
    assert_ptr_equal(term_shift(terms, TERM_SHIFT_LEFT, bits, term_int(terms, 8)),
                     term_byte(terms, 0));
    assert_ptr_equal(term_shift(terms, TERM_SHIFT_LEFT, bits, term_int(terms, -1)),
                     term_byte(terms, 0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TERMS_TEST(division_rounds_toward_zero),
        TERMS_TEST(what_would_overflow_is_not_folded),
        TERMS_TEST(offsets_from_one_base_are_compared),
        TERMS_TEST(a_read_passes_only_writes_that_are_plainly_elsewhere),
        TERMS_TEST(values_of_different_kinds_are_unequal),
        TERMS_TEST(shifts_bring_in_zeros),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
