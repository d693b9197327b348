// See interval.h. Results that do not fit are clamped, since the code leaves its fast form there.
#include "codegen-runtime-checks/interval.h"

static int64_t least(int64_t left, int64_t right) {
    return left < right ? left : right;
}

static int64_t greatest(int64_t left, int64_t right) {
    return left > right ? left : right;
}

bool interval_is_empty(Interval interval) {
    return interval.low > interval.high;
}

Interval interval_meet(Interval left, Interval right) {
    Interval meet = {greatest(left.low, right.low), least(left.high, right.high)};
    return interval_is_empty(meet) ? NO_INT : meet;
}

Interval interval_join(Interval left, Interval right) {
    return (Interval){least(left.low, right.low), greatest(left.high, right.high)};
}

static Interval without(Interval interval, int64_t value) {
    if (interval_is_empty(interval) || (interval.low == value && interval.high == value)) {
        return NO_INT;
    }
    return (Interval){interval.low + (interval.low == value),
                      interval.high - (interval.high == value)};
}

Interval interval_restrict(Interval left, Operator comparison, Interval right) {
    switch (comparison) {
    case OP_LESS:
        return without(interval_restrict(left, OP_LESS_EQUAL, right), right.high);
    case OP_LESS_EQUAL:
        return interval_meet(left, (Interval){INT64_MIN, right.high});
    case OP_GREATER:
        return without(interval_restrict(left, OP_GREATER_EQUAL, right), right.low);
    case OP_GREATER_EQUAL:
        return interval_meet(left, (Interval){right.low, INT64_MAX});
    case OP_EQUAL:
        return interval_meet(left, right);
    case OP_NOT_EQUAL:
        return right.low == right.high ? without(left, right.low) : left;
    default:
        return left;
    }
}

Operator interval_mirror(Operator comparison) {
    switch (comparison) {
    case OP_LESS:
        return OP_GREATER;
    case OP_LESS_EQUAL:
        return OP_GREATER_EQUAL;
    case OP_GREATER:
        return OP_LESS;
    case OP_GREATER_EQUAL:
        return OP_LESS_EQUAL;
    default:
        return comparison;
    }
}

Operator interval_negate(Operator comparison) {
    static const Operator negations[] = {
        [OP_LESS] = OP_GREATER_EQUAL, [OP_LESS_EQUAL] = OP_GREATER, [OP_GREATER] = OP_LESS_EQUAL,
        [OP_GREATER_EQUAL] = OP_LESS, [OP_EQUAL] = OP_NOT_EQUAL,    [OP_NOT_EQUAL] = OP_EQUAL};
    return negations[comparison];
}

static int64_t clamped(Operator op, int64_t left, int64_t right, bool *may_overflow) {
    int64_t result = 0;
    bool overflows = false;
    bool is_negative = left < 0;
    if (op == OP_ADD) {
        overflows = __builtin_add_overflow(left, right, &result);
    } else if (op == OP_SUBTRACT) {
        overflows = __builtin_sub_overflow(left, right, &result);
    } else if (op == OP_MULTIPLY) {
        overflows = __builtin_mul_overflow(left, right, &result);
        is_negative = (left < 0) != (right < 0);
    } else {
        overflows = left == INT64_MIN && right == -1;
        result = overflows ? 0 : left / right;
        is_negative = false;
    }
    *may_overflow |= overflows;
    return !overflows ? result : is_negative ? INT64_MIN : INT64_MAX;
}

// For an operation whose extremes lie at the ends of its operands.
static Interval at_corners(Operator op, Interval left, Interval right, bool *may_overflow) {
    Interval result = NO_INT;
    for (int corner = 0; corner < 4 && !interval_is_empty(right); corner++) {
        int64_t value = clamped(op, corner % 2 ? left.low : left.high,
                                corner / 2 ? right.low : right.high, may_overflow);
        result = interval_join(result, (Interval){value, value});
    }
    return result;
}

Interval interval_apply(Operator op, Interval left, Interval right, bool *may_overflow) {
    *may_overflow = false;
    if (interval_is_empty(left) || interval_is_empty(right)) {
        return NO_INT;
    }
    if (op != OP_DIVIDE && op != OP_REMAINDER) {
        return at_corners(op, left, right, may_overflow);
    }
    Interval quotient = interval_join(
        at_corners(OP_DIVIDE, left, interval_meet(right, (Interval){INT64_MIN, -1}), may_overflow),
        at_corners(OP_DIVIDE, left, interval_meet(right, (Interval){1, INT64_MAX}), may_overflow));
    if (op == OP_DIVIDE) {
        return quotient;
    }
    int64_t largest =
        greatest(right.high > 0 ? right.high - 1 : 0, right.low < 0 ? -(right.low + 1) : 0);
    return interval_meet((Interval){least(left.low, 0), greatest(left.high, 0)},
                         (Interval){-largest, largest});
}
