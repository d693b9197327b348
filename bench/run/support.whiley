// What every benchmark needs: its size, and numbers that look random.
import std::ascii

public type nat is (int n) where n >= 0

/** The first argument, or 1 if that is not a positive number. */
public function size(ascii::string[] args) -> (int result)
ensures result > 0:
    if |args| > 0 && |args[0]| > 0:
        int|null parsed = ascii::parse_int(args[0])
        if parsed is int && parsed > 0:
            return parsed
    return 1

/** The next state of a linear congruential generator. */
public function next_random(int state) -> (int result)
requires state >= 0
ensures 0 <= result && result < 2147483648:
    return ((state * 1103515245) + 12345) % 2147483648

public function random_array(int length) -> (int[] result)
requires length >= 0
ensures |result| == length:
    int[] items = [0; length]
    int state = 1
    for i in 0..length:
        state = next_random(state)
        items[i] = state
    return items

/** A sum that depends on the order of the items. */
public function checksum(int[] items) -> int:
    int sum = 0
    for i in 0..|items|:
        sum = ((sum * 31) + items[i]) % 1000000007
    return sum
