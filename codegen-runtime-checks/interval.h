// Bounds on a machine integer, and the arithmetic that keeps them true.
#ifndef WHILEYC_CODEGEN_INTERVAL_H
#define WHILEYC_CODEGEN_INTERVAL_H

#include "core/core.h"

// Both ends are included; with `low` above `high`, no value is.
typedef struct {
    int64_t low;
    int64_t high;
} Interval;

// The runtime's WY_SMALLEST and WY_ARRAY_LIMIT.
#define SMALLEST_INT (INT64_MIN + ((int64_t)1 << 56))
#define LONGEST_ARRAY ((int64_t)1 << 48)

#define ANY_SMALL_INT ((Interval){SMALLEST_INT, INT64_MAX})
#define ANY_WORD ((Interval){INT64_MIN, INT64_MAX})
#define NO_INT ((Interval){INT64_MAX, INT64_MIN})

bool interval_is_empty(Interval interval);
Interval interval_meet(Interval left, Interval right);
Interval interval_join(Interval left, Interval right);
// The values of `left` that stand in the comparison to some value of `right`.
Interval interval_restrict(Interval left, Operator comparison, Interval right);
// The comparison with its operands exchanged.
Operator interval_mirror(Operator comparison);
// The comparison that holds when this one does not.
Operator interval_negate(Operator comparison);
// The results that fit an int64_t. `may_overflow` is set if there can be others.
Interval interval_apply(Operator op, Interval left, Interval right, bool *may_overflow);

#endif
