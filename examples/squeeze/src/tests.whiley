// Run these with `whileyc test examples/squeeze`. Each `assume` is checked when the test runs.
import std::array
import std::ascii
import std::integer with uint
import archive with Damage
import bits with Reader, Writer
import checksum

final int HEADER_BYTES = 16

function noise(uint size) -> (byte[] result)
ensures |result| == size:
    byte[] data = [0b0; size]
    uint state = 1
    for i in 0..size:
        state = ((state * 1103515245) + 12345) % 2147483648
        data[i] = integer::to_unsigned_byte((state / 65536) % 256)
    return data

function survives(byte[] data) -> bool:
    return archive::unpack(archive::pack(data)) == data

method test_bits_fill_bytes_from_the_top():
    assume bits::finish(bits::write_number(bits::Writer(), 5, 3)) == [0b1010_0000]
    assume bits::finish(bits::write_number(bits::Writer(), 257, 9)) == [0b1000_0000, 0b1000_0000]

method test_gamma_codes_read_back():
    for value in 1..256:
        byte[] written = bits::finish(bits::write_gamma(bits::Writer(), (uint) value))
        (Reader rest, uint|null read) = bits::read_gamma(bits::Reader(written), 8)
        assume read == value

method test_checksum_is_adler32():
    assume checksum::adler32([]) == 1
    assume checksum::adler32(ascii::to_bytes("abc")) == 0x024D0127

method test_short_inputs_survive():
    for size in 0..6:
        assume survives([0b0110_0001; size])

method test_noise_survives():
    assume survives(noise(5000))

method test_a_run_shrinks():
    byte[] zeros = [0b0; 10000]
    assume survives(zeros) && |archive::pack(zeros)| < 200

method test_a_distant_repeat_shrinks():
    byte[] once = noise(32768)
    byte[] twice = array::append(once, once)
    assume survives(twice) && |archive::pack(twice)| < (|archive::pack(once)| + 1000)

method test_other_files_are_refused():
    assume archive::unpack(ascii::to_bytes("plain text")) == { reason: "it is not an archive" }

method test_every_truncation_is_noticed():
    byte[] packed = archive::pack(ascii::to_bytes("to be or not to be, to be or not"))
    for size in 0..|packed|:
        assume archive::unpack(array::resize(packed, (uint) size)) is Damage

method test_every_damaged_byte_is_noticed():
    byte[] packed = archive::pack(ascii::to_bytes("to be or not to be, to be or not"))
    assume |packed| > HEADER_BYTES
    for i in 0..|packed|:
        assume archive::unpack(packed[i := (packed[i] ^ 0b1000_0000)]) is Damage
