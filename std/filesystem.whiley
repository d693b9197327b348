// Files, whole or as streams. This module is also known as `std::fs`.
package std

import std::ascii
import std::host
import std::integer

public type uint is integer::uint

public type rwMode is (int x) where x == 0 || x == 1

public final rwMode READONLY = 0
/** Creates the file if it is missing. Writing starts at the front, over what is there. */
public final rwMode READWRITE = 1

/** An open file. It is both an `io::Reader` and an `io::Writer`. */
public type File is {
    // All the bytes that are left.
    method read_all() -> byte[],
    // At most this many bytes.
    method read(uint) -> byte[],
    // Gives the number of bytes written.
    method write(byte[]) -> uint,
    method flush(),
    method close(),
    method has_more() -> bool,
    // The number of bytes that can be read without blocking.
    method available() -> uint
}

/** Opens the file. One that cannot be opened reads as empty and takes no writes. */
public method open(ascii::string fileName, rwMode mode) -> File:
    return from_handle(host::file_open(fileName, mode))

/** Opens the file, or gives `null` if that is not possible. */
public method try_open(ascii::string fileName, rwMode mode) -> File|null:
    int handle = host::file_open(fileName, mode)
    if handle < 0:
        return null
    return from_handle(handle)

/** The contents of the file, or `null` if it cannot be read. */
public method read_file(ascii::string fileName) -> byte[]|null:
    int handle = host::file_open(fileName, host::MODE_READ)
    if handle < 0:
        return null
    byte[] contents = host::file_read_all(handle)
    if host::file_close(handle):
        return contents
    return null

/** Creates the file or replaces its contents, and tells whether all of them were written. */
public method write_file(ascii::string fileName, byte[] contents) -> bool:
    int handle = host::file_open(fileName, host::MODE_REPLACE)
    if handle < 0:
        return false
    uint written = host::file_write(handle, contents)
    return host::file_close(handle) && written == |contents|

method from_handle(int handle) -> File:
    return {
        read_all: &(-> host::file_read_all(handle)),
        read: &(uint limit -> host::file_read(handle, limit)),
        write: &(byte[] data -> host::file_write(handle, data)),
        flush: &(-> host::file_flush(handle)),
        close: &(-> close(handle)),
        has_more: &(-> host::file_has_more(handle)),
        available: &(-> host::file_available(handle))
    }

method close(int handle):
    host::file_close(handle)
