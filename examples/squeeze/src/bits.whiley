// Streams of bits. A byte is filled, and read, from its top bit down.
import std::array
import std::integer with uint

/** `pending` holds, in its low end, the `count` bits that do not yet fill a byte. */
public type Writer is { byte[] bytes, byte pending, uint count } where count < 8

/** `position` counts bits. */
public type Reader is { byte[] bytes, uint position } where position <= (8 * |bytes|)

public property remaining(Reader reader) -> int:
    return (8 * |reader.bytes|) - reader.position

public function Writer() -> Writer:
    return { bytes: [], pending: 0b0, count: 0 }

public function write_bit(Writer writer, bool bit) -> Writer:
    writer.pending = writer.pending << 1
    if bit:
        writer.pending = writer.pending | 0b1
    if writer.count < 7:
        writer.count = writer.count + 1
    else:
        writer.bytes = array::append(writer.bytes, writer.pending)
        writer.count = 0
    return writer

/** Writes the low `width` bits of the value, highest first. */
public function write_number(Writer writer, uint value, uint width) -> Writer:
    if width == 0:
        return writer
    return write_bit(write_number(writer, value / 2, width - 1), (value % 2) == 1)

/** Elias's gamma code, short for small numbers: a 0 for each digit but one, then the digits. */
public function write_gamma(Writer writer, uint value) -> Writer
requires value > 0:
    uint width = 1
    uint rest = value
    while rest > 1:
        writer = write_bit(writer, false)
        rest = rest / 2
        width = width + 1
    return write_number(writer, value, width)

/** All that was written, padded with zeros to whole bytes. */
public function finish(Writer writer) -> byte[]:
    if writer.count == 0:
        return writer.bytes
    return array::append(writer.bytes, writer.pending << (8 - writer.count))

public function Reader(byte[] bytes) -> (Reader result)
ensures remaining(result) == (8 * |bytes|):
    return { bytes: bytes, position: 0 }

public function read_bit(Reader reader) -> (Reader rest, bool bit)
requires remaining(reader) > 0
ensures remaining(rest) == (remaining(reader) - 1):
    byte shifted = reader.bytes[reader.position / 8] << (reader.position % 8)
    reader.position = reader.position + 1
    return reader, (shifted & 0b1000_0000) != 0b0

/** The number that `write_number` wrote, or `null` if the stream ends first. */
public function read_number(Reader reader, uint width) -> (Reader rest, uint|null value):
    if remaining(reader) < width:
        return reader, null
    uint number = 0
    for i in 0..width where remaining(reader) >= (width - i):
        bool bit
        (reader, bit) = read_bit(reader)
        number = 2 * number
        if bit:
            number = number + 1
    return reader, number

/** The number that `write_gamma` wrote, or `null` if it is cut short or has over `limit` digits. */
public function read_gamma(Reader reader, uint limit) -> (Reader rest, uint|null value):
    uint zeros = 0
    uint leading_digit = 1
    while zeros < limit && remaining(reader) > 0:
        bool bit
        (reader, bit) = read_bit(reader)
        if bit:
            (Reader after, uint|null other_digits) = read_number(reader, zeros)
            if other_digits is null:
                return after, null
            return after, leading_digit + other_digits
        zeros = zeros + 1
        leading_digit = 2 * leading_digit
    return reader, null
