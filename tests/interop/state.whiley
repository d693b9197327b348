// Statics, before and after failures. state_host.c calls it.
import std::array

public type Ordered is ({int low, int high} r) where r.low <= r.high

int[] history = [seed()]
Ordered bounds = {low: 0, high: 10}

native function seed() -> int
native method attempt(int low)

export method record(int entry) -> int
requires entry >= 0:
    history = array::append(history, entry)
    return |history|

export method raise_low(int low):
    bounds.low = low

export method span() -> int:
    return bounds.high - bounds.low

export method try_low(int low) -> int:
    attempt(low)
    return bounds.low
