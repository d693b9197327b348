import std::integer with i8, i16, u8
import std::math

method test_bounds():
    int edge = 32767
    int beyond = 32768
    assert edge is i16 && !(beyond is i16)

method test_every_byte_converts_both_ways():
    for value in 0..256:
        assume integer::to_uint(integer::to_unsigned_byte((u8) value)) == value
    for value in -128..128:
        assume integer::to_int(integer::to_signed_byte((i8) value)) == value

method test_bit_patterns():
    assume integer::to_unsigned_byte(165) == 0b1010_0101
    assume integer::to_signed_byte(-2) == 0b1111_1110
    assume integer::to_string(0b0010_0101) == "00100101"

method test_the_least_significant_byte_is_first():
    byte[] none = []
    assume integer::to_uint([0b1, 0b1000_0000]) == 32769 && integer::to_uint(none) == 0
    assume integer::to_int([0b1, 0b1000_0000]) == -32767 && integer::to_int(none) == 0
    assume integer::to_int([0b1111_1111, 0b0]) == 255

method test_the_short_module_name():
    assume std::int::to_uint(0b11) == 3

method test_abs_min_max():
    assert math::abs(-3) == 3 && math::abs(3) == 3
    assert math::min(2, -1) == -1 && math::max(2, -1) == 2

method test_pow():
    assume math::pow(-2, 3) == -8 && math::pow(7, 1) == 7

method test_isqrt():
    for x in 0..2000:
        int root = math::isqrt(x)
        assume (root * root) <= x && x < ((root + 1) * (root + 1))
    assume math::isqrt(1000000000000000000000000 - 1) == 999999999999
