// Arithmetic on unbounded integers.
package std

/** The magnitude. */
public function abs(int x) -> (int result)
ensures result >= 0 && (result == x || result == -x):
    if x < 0:
        return -x
    return x

/** The larger of the two. */
public function max(int a, int b) -> (int result)
ensures result >= a && result >= b && (result == a || result == b):
    if a < b:
        return b
    return a

/** The smaller of the two. */
public function min(int a, int b) -> (int result)
ensures result <= a && result <= b && (result == a || result == b):
    if a > b:
        return b
    return a

/** `base` multiplied by itself `exponent` times. The operator `**` also takes an exponent of 0. */
public function pow(int base, int exponent) -> int
requires exponent > 0:
    return base ** exponent

/** The square root, rounded down. */
public function isqrt(int x) -> (int result)
requires x >= 0
ensures result >= 0:
    // Newton's method, which descends to the root from any first guess that is not below it.
    int root = 1
    while (root * root) < x where root > 0:
        root = root * 2
    while root > 0 && (root * root) > x where root >= 0:
        root = max(0, (root + (x / root)) / 2)
    return root
