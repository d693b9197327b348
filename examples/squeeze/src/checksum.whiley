// Adler-32, as in zlib.
import std::integer with uint

final int MODULUS = 65521

public function adler32(byte[] data) -> (uint result)
ensures result < 4294967296:
    uint sum = 1
    uint sum_of_sums = 0
    for i in 0..|data| where sum < MODULUS && sum_of_sums < MODULUS:
        sum = (sum + integer::to_uint(data[i])) % MODULUS
        sum_of_sums = (sum_of_sums + sum) % MODULUS
    return (sum_of_sums * 65536) + sum
