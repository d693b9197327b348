// The standard streams, and the exit status.
package std

import std::array
import std::ascii
import std::host
import u8, uint from std::integer

/** A source of bytes. A `filesystem::File` is one. */
public type Reader is {
    // At most this many bytes. It may block.
    method read(uint) -> byte[],
    method has_more() -> bool,
    method close(),
    // The number of bytes that can be read without blocking.
    method available() -> uint,
    ...
}

/** A sink for bytes. A `filesystem::File` is one. */
public type Writer is {
    // Gives the number of bytes written.
    method write(byte[]) -> uint,
    method flush(),
    method close(),
    ...
}

// ---- Standard output. `println` adds a line feed.

public native method print(int value)
public native method print(ascii::string value)
public native method println(int value)
public native method println(ascii::string value)

/** Standard output, for bytes that are not text. */
public method stdout() -> Writer:
    return writer(host::STANDARD_OUTPUT)

// ---- Standard error. `eprintln` adds a line feed.

public native method eprint(int value)
public native method eprint(ascii::string value)
public native method eprintln(int value)
public native method eprintln(ascii::string value)

/** Standard error, for bytes that are not text. */
public method stderr() -> Writer:
    return writer(host::STANDARD_ERROR)

// ---- Standard input

/** The next line, without its LF or CR LF; `null` at the end. What is not ASCII becomes `?`. */
public method read_line() -> ascii::string|null:
    ascii::string line = ascii::from_bytes(host::file_read_line(host::STANDARD_INPUT))
    if |line| == 0:
        return null
    if line[|line| - 1] != '\n':
        return line
    if |line| > 1 && line[|line| - 2] == '\r':
        return array::resize(line, |line| - 2)
    return array::resize(line, |line| - 1)

/** All that is left of standard input. */
public method read_all() -> byte[]:
    return host::file_read_all(host::STANDARD_INPUT)

/** Standard input, to be read in pieces. */
public method stdin() -> Reader:
    return {
        read: &(uint limit -> host::file_read(host::STANDARD_INPUT, limit)),
        has_more: &(-> host::file_has_more(host::STANDARD_INPUT)),
        close: &(-> close(host::STANDARD_INPUT)),
        available: &(-> host::file_available(host::STANDARD_INPUT))
    }

// ---- The end of the program

/** Flushes every stream, and ends the program with this status. It does not return. */
public native method exit(u8 status)
ensures false

method writer(int handle) -> Writer:
    return {
        write: &(byte[] data -> host::file_write(handle, data)),
        flush: &(-> host::file_flush(handle)),
        close: &(-> close(handle))
    }

method close(int handle):
    host::file_close(handle)
