// The bounds of each operator must hold every result, since tests of overflow are dropped on them.
#include "codegen-runtime-checks/interval.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static const int64_t points[] = {INT64_MIN, INT64_MIN + 1, -7, -1, 0, 1, 2, 9, INT64_MAX};

enum { POINTS = COUNT_OF(points) };

// False if the result does not fit.
static bool calculate(Operator op, int64_t left, int64_t right, int64_t *result) {
    if (op == OP_DIVIDE || op == OP_REMAINDER) {
        bool fits = left != INT64_MIN || right != -1;
        *result = !fits ? 0 : op == OP_DIVIDE ? left / right : left % right;
        return fits;
    }
    return op == OP_ADD        ? !__builtin_add_overflow(left, right, result)
           : op == OP_SUBTRACT ? !__builtin_sub_overflow(left, right, result)
                               : !__builtin_mul_overflow(left, right, result);
}

static bool holds(Interval interval, int64_t value) {
    return interval.low <= value && value <= interval.high;
}

static Interval interval_number(size_t number) {
    return (Interval){points[number / POINTS], points[number % POINTS]};
}

static void assert_covers(Operator op, Interval left, Interval right) {
    bool may_overflow = false;
    Interval bounds = interval_apply(op, left, right, &may_overflow);
    for (size_t pair = 0; pair < (size_t)POINTS * POINTS; pair++) {
        Interval operands = interval_number(pair);
        int64_t result = 0;
        if (holds(left, operands.low) && holds(right, operands.high) &&
            (op < OP_DIVIDE || operands.high != 0)) {
            assert_true(calculate(op, operands.low, operands.high, &result) ? holds(bounds, result)
                                                                            : may_overflow);
        }
    }
}

static void bounds_hold_every_result(void **state) {
    (void)state;
    for (Operator op = OP_ADD; op <= OP_REMAINDER; op++) {
        for (size_t left = 0; left < (size_t)POINTS * POINTS; left++) {
            for (size_t right = 0; right < (size_t)POINTS * POINTS; right++) {
                assert_covers(op, interval_number(left), interval_number(right));
            }
        }
    }
}

static void a_counter_below_a_limit_cannot_overflow(void **state) {
    (void)state;
    bool may_overflow = true;
    interval_apply(OP_ADD, interval_restrict(ANY_WORD, OP_LESS, ANY_WORD), (Interval){1, 1},
                   &may_overflow);
    assert_false(may_overflow);
}

static void nothing_stays_nothing(void **state) {
    (void)state;
    for (Operator op = OP_LESS; op <= OP_NOT_EQUAL; op++) {
        assert_true(interval_is_empty(interval_restrict(NO_INT, op, ANY_WORD)));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_hold_every_result),
                                       cmocka_unit_test(nothing_stays_nothing),
                                       cmocka_unit_test(a_counter_below_a_limit_cannot_overflow)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
