// Files and paths. A function that returns an ExitStatus has printed the reason for a failure.
#ifndef WHILEYC_DRIVER_SYSTEM_FILES_H
#define WHILEYC_DRIVER_SYSTEM_FILES_H

#include <stdbool.h>

#include "base/text.h"
#include "base/vector.h"
#include "driver/status.h"

typedef VECTOR(const char *) StringList;

typedef enum {
    FILE_DATA,       // keeps the permissions of the file that it replaces
    FILE_EXECUTABLE, // anyone whom the umask allows may run it
} FileKind;

// Appends the file's bytes, and stops once there are more than `limit`.
ExitStatus file_read(const char *path, size_t limit, Text *contents);

// Returns an errno, or 0.
int file_write_all(int descriptor, const char *bytes, size_t length);

// Writes the file whole or not at all: the bytes go to a neighbour, which then takes its name.
// A symbolic link is followed, and a device or a pipe is simply written to.
ExitStatus file_replace(Arena *arena, const char *path, const char *bytes, size_t length,
                        FileKind kind);

// Makes the directory and those above it.
ExitStatus file_make_directories(Arena *arena, const char *path);

// The names in a directory that do not start with a dot, sorted by their bytes.
ExitStatus file_list_directory(Arena *arena, const char *path, StringList *names);

bool file_exists(const char *path);
bool file_is_directory(const char *path);
// A string that two paths share exactly when they lead to one file. NULL if there is no file.
const char *file_identity(Arena *arena, const char *path);
bool file_is_same(Arena *arena, const char *first, const char *second);

// Leaves out a `.` on either side. An absolute `name` stands alone.
const char *path_join(Arena *arena, const char *directory, const char *name);
const char *path_directory(Arena *arena, const char *path);
const char *path_base_name(const char *path);
bool path_has_suffix(const char *path, const char *suffix);
// With no link, `.` or `..` in it. A path that leads nowhere comes back as it is.
const char *path_absolute(Arena *arena, const char *path);
// The rest of an absolute path below an absolute directory, or NULL if it lies elsewhere.
const char *path_below(const char *path, const char *directory);

#endif
