// What compressed data is made of, and how each piece is spelt in bits.
//
// A literal is a 0 and its eight bits. A match is a 1, its length in gamma code, and its distance
// in fifteen bits.
import std::integer with u8, uint
import bits with Reader, Writer

public final int WINDOW = 32768
public final int SHORTEST_MATCH = 3
public final int LONGEST_MATCH = 257

final uint LITERAL_BITS = 8
final uint LENGTH_BITS = 8
final uint DISTANCE_BITS = 15

public type Literal is { byte value }

/** Repeats `length` bytes, from `distance` back. It may overlap the bytes that it produces. */
public type Match is { int distance, int length }
where 1 <= distance && distance <= WINDOW && SHORTEST_MATCH <= length && length <= LONGEST_MATCH

public type Token is Literal | Match

public function write(Writer writer, Token token) -> Writer:
    if token is Literal:
        writer = bits::write_bit(writer, false)
        return bits::write_number(writer, (uint) integer::to_uint(token.value), LITERAL_BITS)
    writer = bits::write_bit(writer, true)
    writer = bits::write_gamma(writer, (token.length - SHORTEST_MATCH) + 1)
    return bits::write_number(writer, token.distance - 1, DISTANCE_BITS)

/** The next token, or `null` if the bits do not spell one. */
public function read(Reader reader) -> (Reader rest, Token|null token):
    if bits::remaining(reader) == 0:
        return reader, null
    (Reader after, bool is_match) = bits::read_bit(reader)
    if is_match:
        return read_match(after)
    return read_literal(after)

function read_literal(Reader reader) -> (Reader rest, Token|null token):
    (Reader after, uint|null code) = bits::read_number(reader, LITERAL_BITS)
    if code is null:
        return after, null
    return after, { value: integer::to_unsigned_byte(code % 256) }

function read_match(Reader reader) -> (Reader rest, Token|null token):
    (Reader middle, uint|null extra) = bits::read_gamma(reader, LENGTH_BITS)
    (Reader after, uint|null offset) = bits::read_number(middle, DISTANCE_BITS)
    if extra is null || offset is null:
        return after, null
    { int distance, int length } found =
        { distance: offset + 1, length: (extra + SHORTEST_MATCH) - 1 }
    if found is Match:
        return after, found
    return after, null
