// Text as UTF-8: each code point is a lead byte and then up to three continuation bytes.
//
// `bytes is utf8::string` validates input. It checks the structure of each sequence; it does not
// look for overlong forms or surrogates.
package std

import std::integer

public type uint is integer::uint

/** A Unicode code point. */
public type char is (int x) where 0 <= x && x <= 0x10FFFF

/** Whole sequences: each byte leads one that is complete, or continues one that has room for it. */
public type string is (byte[] chars)
where all { i in 0..|chars| | valid_lead_byte(chars, (uint) i) || valid_2nd_byte(chars, (uint) i) ||
    valid_3rd_byte(chars, (uint) i) || valid_4th_byte(chars, (uint) i) }

// Each mask has the bits that a byte of its kind may have set.
public final byte ONE_BYTE_MASK = 0b0111_1111
public final byte TWO_BYTE_MASK = 0b1101_1111
public final byte THREE_BYTE_MASK = 0b1110_1111
public final byte FOUR_BYTE_MASK = 0b1111_0111
public final byte TRAILING_BYTE_MASK = 0b1011_1111

/** A continuation byte: `10xxxxxx`. */
public property is_internal(byte data) -> bool:
    return (data | 0b0011_1111) == TRAILING_BYTE_MASK

/** A code point of one byte: `0xxxxxxx`. */
public property is_start_one(byte data) -> bool:
    return (data | 0b0111_1111) == ONE_BYTE_MASK

/** The lead of two bytes: `110xxxxx`. */
public property is_start_two(byte data) -> bool:
    return (data | 0b0001_1111) == TWO_BYTE_MASK

/** The lead of three bytes: `1110xxxx`. */
public property is_start_three(byte data) -> bool:
    return (data | 0b0000_1111) == THREE_BYTE_MASK

/** The lead of four bytes: `11110xxx`. */
public property is_start_four(byte data) -> bool:
    return (data | 0b0000_0111) == FOUR_BYTE_MASK

/** The lead of a sequence of exactly `len` bytes. */
public property is_start_n(byte data, uint len) -> bool:
    return (len == 1 && is_start_one(data)) || (len == 2 && is_start_two(data)) ||
        (len == 3 && is_start_three(data)) || (len == 4 && is_start_four(data))

/** Position `i` leads a sequence, and all its continuation bytes follow. */
public property valid_lead_byte(byte[] chars, uint i) -> bool:
    return some { len in 1..5 | (i + len) <= |chars| && is_start_n(chars[i], (uint) len) &&
        all { k in (i + 1)..(i + len) | is_internal(chars[k]) } }

/** Position `i` is the second byte of a sequence. */
public property valid_2nd_byte(byte[] chars, uint i) -> bool:
    return 1 <= i && i < |chars| && is_internal(chars[i]) &&
        (is_start_two(chars[i - 1]) || is_start_three(chars[i - 1]) || is_start_four(chars[i - 1]))

/** Position `i` is the third byte of a sequence. */
public property valid_3rd_byte(byte[] chars, uint i) -> bool:
    return 2 <= i && i < |chars| && is_internal(chars[i]) && is_internal(chars[i - 1]) &&
        (is_start_three(chars[i - 2]) || is_start_four(chars[i - 2]))

/** Position `i` is the fourth byte of a sequence. */
public property valid_4th_byte(byte[] chars, uint i) -> bool:
    return 3 <= i && i < |chars| && is_internal(chars[i]) && is_internal(chars[i - 1]) &&
        is_internal(chars[i - 2]) && is_start_four(chars[i - 3])

/** The number of code points. */
public function length(string str) -> (uint result)
ensures result <= |str|:
    uint count = 0
    for i in 0..|str| where count <= i:
        if !is_internal(str[i]):
            count = count + 1
    return count
