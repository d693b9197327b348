// Seven-bit characters and strings of them, with conversions to and from bytes and numbers.
package std

import std::array
import std::integer

public type char is (int x) where 0 <= x && x <= 127
public type letter is (int x) where ('a' <= x && x <= 'z') || ('A' <= x && x <= 'Z')
public type uppercase is (int x) where 'A' <= x && x <= 'Z'
public type lowercase is (int x) where 'a' <= x && x <= 'z'
public type digit is (int x) where '0' <= x && x <= '9'
public type string is char[]

// ---- Control characters

public final int NUL = 0
public final int SOH = 1
public final int STX = 2
public final int ETX = 3
public final int EOT = 4
public final int ENQ = 5
public final int ACK = 6
public final int BEL = 7
public final int BS = 8
public final int HT = 9
public final int LF = 10
public final int VT = 11
public final int FF = 12
public final int CR = 13
public final int SO = 14
public final int SI = 15
public final int DLE = 16
public final int DC1 = 17
public final int DC2 = 18
public final int DC3 = 19
public final int DC4 = 20
public final int NAK = 21
public final int SYN = 22
public final int ETB = 23
public final int CAN = 24
public final int EM = 25
public final int SUB = 26
public final int ESC = 27
public final int FS = 28
public final int GS = 29
public final int RS = 30
public final int US = 31
public final int DEL = 127

// ---- Classes of characters

public function is_upper_case(char c) -> (bool result)
ensures result <==> ('A' <= c && c <= 'Z'):
    return 'A' <= c && c <= 'Z'

public function is_lower_case(char c) -> (bool result)
ensures result <==> ('a' <= c && c <= 'z'):
    return 'a' <= c && c <= 'z'

public function is_letter(char c) -> (bool result)
ensures result <==> (('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z')):
    return is_lower_case(c) || is_upper_case(c)

public function is_digit(char c) -> (bool result)
ensures result <==> ('0' <= c && c <= '9'):
    return '0' <= c && c <= '9'

/** Whether this is a space, a tab, a line feed or a carriage return. */
public function is_whitespace(char c) -> (bool result)
ensures result <==> (c == ' ' || c == '\t' || c == '\n' || c == '\r'):
    return c == ' ' || c == '\t' || c == '\n' || c == '\r'

// ---- Bytes

/** The character's code as eight bits. */
public function to_byte(char v) -> byte:
    return integer::to_unsigned_byte((integer::u8) v)

/** One byte for each character. */
public function to_bytes(string s) -> (byte[] result)
ensures |result| == |s|:
    byte[] bytes = [0b0; |s|]
    for i in 0..|s| where |bytes| == |s|:
        bytes[i] = to_byte(s[i])
    return bytes

/** One character for each byte. Codes of 127 and above become `?`. */
public function from_bytes(byte[] data) -> (string result)
ensures |result| == |data|:
    string text = ['?'; |data|]
    for i in 0..|data| where |text| == |data|:
        int code = integer::to_uint(data[i])
        if code < 127:
            text[i] = (char) code
    return text

// ---- Numbers

/** The number in decimal, after a `-` if it is negative. */
public function to_string(int item) -> (string result)
ensures |result| > 0:
    if item < 0:
        return with_digits(['-'; count_digits(-item) + 1], 1, -item)
    return with_digits(['0'; count_digits(item)], 0, item)

/** The numbers in decimal, with a comma between each two. */
public function to_string(int[] items) -> string:
    string text = []
    for i in 0..|items|:
        if i > 0:
            text = array::append<char>(text, ',')
        string number = to_string(items[i])
        text = array::append<char>(text, number)
    return text

/** Reads an optional `-` and then digits. Any other character gives `null`; a lone `-` gives 0. */
public function parse_int(string input) -> (int|null result)
requires |input| > 0:
    int start = 0
    if input[0] == '-':
        start = 1
    int magnitude = 0
    for i in start..|input|:
        if !is_digit(input[i]):
            return null
        magnitude = (magnitude * 10) + (input[i] - '0')
    if start == 1:
        return -magnitude
    return magnitude

function count_digits(int magnitude) -> (int result)
ensures result > 0:
    int count = 1
    while magnitude >= 10 where count > 0:
        magnitude = magnitude / 10
        count = count + 1
    return count

// Overwrites the text from `start` to its end with the last digits of the magnitude.
function with_digits(string text, int start, int magnitude) -> (string result)
requires start >= 0 && magnitude >= 0
ensures |result| == |text|:
    int length = |text|
    int end = length
    while end > start where end <= length && |text| == length && magnitude >= 0:
        end = end - 1
        text[end] = '0' + (magnitude % 10)
        magnitude = magnitude / 10
    return text
