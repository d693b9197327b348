// Integer types of fixed range, and conversions between numbers and bytes.
// This module is also known as `std::int`.
package std

import std::ascii

public type i8 is (int x) where x >= -128 && x <= 127
public type i16 is (int x) where x >= -32768 && x <= 32767
public type i32 is (int x) where x >= -2147483648 && x <= 2147483647
public type u8 is (int x) where x >= 0 && x <= 255
public type u16 is (int x) where x >= 0 && x <= 65535
public type u32 is (int x) where x >= 0 && x <= 4294967295
public type uint is (int x) where x >= 0
public type nat is uint

/** The number in binary. */
public function to_unsigned_byte(u8 v) -> byte:
    return (to_nibble(v / 16) << 4) | to_nibble(v % 16)

/** The number in two's complement. */
public function to_signed_byte(i8 v) -> byte:
    return to_unsigned_byte((v + 256) % 256)

/** Eight `0` or `1` characters, top bit first. */
public function to_string(byte b) -> (ascii::string result)
ensures |result| == 8:
    ascii::string text = ['0'; 8]
    for i in 0..8 where |text| == 8:
        if ((b << i) & 0b1000_0000) != 0b0:
            text[i] = '1'
    return text

/** The byte, read as unsigned. */
public function to_uint(byte b) -> u8:
    return (16 * from_nibble(b >> 4)) + from_nibble(b)

/** The bytes, read as unsigned with the least significant first. */
public function to_uint(byte[] bytes) -> uint:
    uint value = 0
    for i in 0..|bytes|:
        value = (value * 256) + to_uint(bytes[|bytes| - (i + 1)])
    return value

/** The byte, read as two's complement. */
public function to_int(byte b) -> (int result)
ensures -128 <= result && result <= 127:
    return ((to_uint(b) + 128) % 256) - 128

/** The bytes, read as two's complement with the least significant first. No bytes give 0. */
public function to_int(byte[] bytes) -> int:
    if |bytes| == 0:
        return 0
    int value = to_int(bytes[|bytes| - 1])
    for i in 1..|bytes|:
        value = (value * 256) + to_uint(bytes[|bytes| - (i + 1)])
    return value

// The language has no conversion between `int` and `byte`, so these four go bit by bit. They have
// no loop, which lets the C compiler turn them into a few instructions without a branch.

function to_nibble(int value) -> byte:
    return (to_bit(value / 8) << 3) | (to_bit(value / 4) << 2) | (to_bit(value / 2) << 1) |
        to_bit(value)

function to_bit(int value) -> byte:
    if (value % 2) == 0:
        return 0b0
    return 0b1

function from_nibble(byte bits) -> (int result)
ensures 0 <= result && result <= 15:
    return (8 * from_bit(bits >> 3)) + (4 * from_bit(bits >> 2)) + (2 * from_bit(bits >> 1)) +
        from_bit(bits)

function from_bit(byte bits) -> (int result)
ensures 0 <= result && result <= 1:
    if (bits & 0b1) == 0b0:
        return 0
    return 1
