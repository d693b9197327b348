// Hash functions for the built-in types.
package std::collections

import u32 from std::integer

public type fn<T> is function(T)->(u32)

final int MODULUS = 4294967295
final int OFFSET = 2147483648

/** The number plus 2^31, modulo 2^32 - 1. */
public function hash(int x) -> u32:
    int remainder = (x + OFFSET) % MODULUS
    if remainder < 0:
        return remainder + MODULUS
    return (u32) remainder

/** 1 for true, and 0 for false. */
public function hash(bool b) -> u32:
    if b:
        return 1
    return 0

/** The sum of the elements' hashes, modulo 2^32 - 1. */
public function hash(int[] xs) -> u32:
    u32 sum = 0
    for i in 0..|xs|:
        sum = (sum + hash(xs[i])) % MODULUS
    return sum

/** The sum of the elements' hashes, modulo 2^32 - 1. */
public function hash(bool[] xs) -> u32:
    u32 sum = 0
    for i in 0..|xs|:
        sum = (sum + hash(xs[i])) % MODULUS
    return sum
