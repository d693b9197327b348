import std::ascii
import std::utf8

method test_control_characters():
    assert ascii::NUL == 0 && ascii::HT == '\t' && ascii::LF == '\n' && ascii::CR == '\r'
    assert ascii::ESC == 27 && ascii::US == 31 && ascii::DEL == 127

method test_classes_agree_with_the_types():
    for code in 0..128:
        ascii::char c = (ascii::char) code
        assert ascii::is_letter(c) <==> (code is ascii::letter)
        assert ascii::is_upper_case(c) <==> (code is ascii::uppercase)
        assert ascii::is_lower_case(c) <==> (code is ascii::lowercase)
        assert ascii::is_digit(c) <==> (code is ascii::digit)
    assert ascii::is_whitespace('\r') && !ascii::is_whitespace('\f')

method test_bytes():
    assume ascii::to_byte('A') == 0b0100_0001
    assume ascii::from_bytes(ascii::to_bytes("Hi~")) == "Hi~"
    assume ascii::from_bytes([0b0111_1111, 0b1111_1111]) == "??"

method test_to_string():
    int[] none = []
    assume ascii::to_string(0) == "0" && ascii::to_string(10) == "10"
    assume ascii::to_string(-9) == "-9"
    assume ascii::to_string(-(2 ** 64)) == "-18446744073709551616"
    assume ascii::to_string([1, -20, 3]) == "1,-20,3" && ascii::to_string(none) == ""

method test_parse_int():
    assume ascii::parse_int("042") == 42 && ascii::parse_int("-7") == -7
    assume ascii::parse_int("18446744073709551616") == (2 ** 64)
    assume ascii::parse_int("-") == 0
    assume ascii::parse_int("1-") == null && ascii::parse_int("+1") == null

function code_points(byte[] bytes) -> int|null:
    if bytes is utf8::string:
        return utf8::length(bytes)
    return null

method test_utf8_counts_code_points():
    assume code_points([]) == 0
    assume code_points([0b0100_0001, 0b1100_0011, 0b1010_1001]) == 2
    assume code_points([0b1110_0010, 0b1000_0010, 0b1010_1100]) == 1
    assume code_points([0b1111_0000, 0b1001_1111, 0b1001_1000, 0b1000_0000]) == 1

method test_utf8_refuses_broken_sequences():
    assume code_points([0b1000_0000]) == null
    assume code_points([0b1110_0010, 0b1000_0010]) == null
    assume code_points([0b1100_0011, 0b0100_0001]) == null
    assume code_points([0b1100_0011, 0b1010_1001, 0b1010_1001]) == null
    assume code_points([0b1111_1000]) == null
