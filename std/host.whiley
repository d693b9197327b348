// The runtime's streams, by handle. `std::io` and `std::filesystem` are built on these, and
// programs should use those two instead.
//
// A handle that is not open reads as empty and takes no writes, so no argument is unsafe.
package std

import uint from std::integer

public final int STANDARD_INPUT = 0
public final int STANDARD_OUTPUT = 1
public final int STANDARD_ERROR = 2

// The modes of `file_open`. Both modes that write create a missing file.
public final int MODE_READ = 0
public final int MODE_READ_WRITE = 1
public final int MODE_REPLACE = 2

/** A new handle, or a negative number if the file cannot be opened. */
public native method file_open(int[] name, int mode) -> int

/** At most `limit` bytes, and none at the end. */
public native method file_read(int handle, uint limit) -> byte[]

/** All the bytes that are left. */
public native method file_read_all(int handle) -> byte[]

/** The bytes up to and including the next line feed, and none at the end. */
public native method file_read_line(int handle) -> byte[]

/** Gives the number of bytes written. */
public native method file_write(int handle, byte[] data) -> uint

public native method file_flush(int handle)

/** Gives false if any read or write on the handle failed. */
public native method file_close(int handle) -> bool

public native method file_has_more(int handle) -> bool

/** The number of bytes that can be read without blocking. */
public native method file_available(int handle) -> uint
