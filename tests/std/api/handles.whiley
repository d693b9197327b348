// `std::host` has no preconditions, so it must take any handle, name, mode or limit.
import std::ascii
import std::host

method expect_not_open(int handle):
    byte[] front = host::file_read(handle, 1)
    byte[] line = host::file_read_line(handle)
    byte[] rest = host::file_read_all(handle)
    assume front == [] && line == [] && rest == []
    bool has_more = host::file_has_more(handle)
    int available = host::file_available(handle)
    int written = host::file_write(handle, [0b1])
    host::file_flush(handle)
    bool is_closed = host::file_close(handle)
    assume !has_more && available == 0 && written == 0 && !is_closed

method expect_refused(int[] name, int mode):
    int handle = host::file_open(name, mode)
    assume handle < 0

// Some of them are a standard stream when cut to 32 or 64 bits.
method test_handles_that_were_never_opened():
    int[] handles = [-1, 1000, (2 ** 32) + 1, 2 ** 63, -(2 ** 63), (2 ** 64) + 1, 2 ** 200]
    for i in 0..|handles|:
        expect_not_open(handles[i])

method test_names_that_no_file_can_have():
    int[][] names = ["", ['a', 0, 'b'], ['a' + 256], [-1], [(2 ** 64) + 'a'], ['a'; 100000]]
    for i in 0..|names|:
        expect_refused(names[i], host::MODE_REPLACE)

method test_unknown_modes():
    int[] modes = [-1, 4, 2 ** 32, 2 ** 64]
    for i in 0..|modes|:
        expect_refused("wy.toml", modes[i])

method test_a_limit_beyond_a_word_reads_all():
    byte[] contents = ascii::to_bytes(['a', 0, '\r', '\n', 'b'])
    int output = host::file_open("limit.tmp", host::MODE_REPLACE)
    host::file_write(output, contents)
    host::file_close(output)
    int input = host::file_open("limit.tmp", host::MODE_READ)
    byte[] read = host::file_read(input, 0x10000000000000000)
    host::file_close(input)
    assume read == contents
