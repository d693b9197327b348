// The file format: a signature, the checksum of the contents, their size, and then their tokens.
import std::ascii
import uint from std::integer
import bits with Reader, Writer
import checksum
import codec

// The letters "SQZ1".
final uint SIGNATURE = 0x53515A31
final uint WORD_BITS = 32
final uint SIZE_BITS = 64

public type Damage is { ascii::string reason }

public function pack(byte[] contents) -> byte[]:
    Writer writer = bits::write_number(bits::Writer(), SIGNATURE, WORD_BITS)
    writer = bits::write_number(writer, checksum::adler32(contents), WORD_BITS)
    writer = bits::write_number(writer, |contents|, SIZE_BITS)
    return bits::finish(codec::encode(writer, contents))

public function unpack(byte[] archive) -> byte[]|Damage:
    (Reader at_checksum, uint|null signature) = bits::read_number(bits::Reader(archive), WORD_BITS)
    if signature != SIGNATURE:
        return { reason: "it is not an archive" }
    (Reader at_size, uint|null expected) = bits::read_number(at_checksum, WORD_BITS)
    (Reader at_tokens, uint|null size) = bits::read_number(at_size, SIZE_BITS)
    if expected is null || size is null:
        return { reason: "its header is cut short" }
    byte[]|null contents = codec::decode(at_tokens, size)
    if contents is null:
        return { reason: "its data is damaged or cut short" }
    if checksum::adler32(contents) != expected:
        return { reason: "its checksum is wrong" }
    return contents
