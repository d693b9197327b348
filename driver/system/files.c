#include "driver/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/system/lifetime.h"

enum { READ_CHUNK = 64 * 1024, DATA_MODE = 0666, EXECUTABLE_MODE = 0777 };

// `error` is an errno, or 0 for success.
static ExitStatus outcome(Arena *arena, int error, const char *action, const char *path) {
    if (error == 0) {
        return EXIT_FINE;
    }
    return status_fail(arena, EXIT_USAGE, "cannot %s `%s`: %s", action, path, strerror(error));
}

// ---- Reading

static int read_all(int descriptor, size_t limit, Text *contents) {
    char chunk[READ_CHUNK];
    while (contents->length <= limit) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count > 0) {
            text_append_bytes(contents, chunk, (size_t)count);
        } else if (count == 0) {
            break;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

ExitStatus file_read(const char *path, size_t limit, Text *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return outcome(contents->arena, errno, "read", path);
    }
    int error = read_all(descriptor, limit, contents);
    close(descriptor);
    return outcome(contents->arena, error, "read", path);
}

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

ExitStatus file_list_directory(Arena *arena, const char *path, StringList *names) {
    DIR *directory = opendir(path);
    if (!directory) {
        return outcome(arena, errno, "read the directory", path);
    }
    for (struct dirent *entry = readdir(directory); entry; entry = readdir(directory)) {
        if (entry->d_name[0] != '.') {
            VECTOR_PUSH(arena, names, arena_string(arena, entry->d_name, strlen(entry->d_name)));
        }
    }
    closedir(directory);
    if (names->count > 0) {
        qsort(names->items, names->count, sizeof *names->items, compare_strings);
    }
    return EXIT_FINE;
}

// ---- Writing

int file_write_all(int descriptor, const char *bytes, size_t length) {
    int error = 0;
    while (length > 0 && error == 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EINTR) {
            error = errno;
        }
    }
    return error;
}

static int write_and_close(int descriptor, const char *bytes, size_t length) {
    int error = file_write_all(descriptor, bytes, length);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static mode_t default_mode(FileKind kind) {
    mode_t mask = umask(0);
    umask(mask);
    return (kind == FILE_EXECUTABLE ? EXECUTABLE_MODE : DATA_MODE) & ~mask;
}

// `previous` describes the file that is replaced, if its owner and permissions are to be kept.
static int write_through_neighbour(char *neighbour, const char *target, const char *bytes,
                                   size_t length, FileKind kind, const struct stat *previous) {
    int descriptor = mkostemp(neighbour, O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    // Only root may give a file away, and some file systems have no permissions: neither matters.
    int ignored = previous ? fchown(descriptor, previous->st_uid, previous->st_gid) : 0;
    (void)ignored;
    fchmod(descriptor, previous ? previous->st_mode & ALLPERMS : default_mode(kind));

    int error = write_and_close(descriptor, bytes, length);
    if (error == 0 && rename(neighbour, target) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(neighbour);
    }
    return error;
}

static bool is_link(const char *path) {
    struct stat info;
    return lstat(path, &info) == 0 && S_ISLNK(info.st_mode);
}

// Whether a link such as /dev/stdout leads to a file that the caller has opened for us.
static bool leads_to_output_stream(const char *path, const struct stat *info) {
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        struct stat opened;
        if (fstat(stream, &opened) == 0 && opened.st_dev == info->st_dev &&
            opened.st_ino == info->st_ino) {
            return is_link(path);
        }
    }
    return false;
}

ExitStatus file_replace(Arena *arena, const char *path, const char *bytes, size_t length,
                        FileKind kind) {
    struct stat info;
    bool exists = stat(path, &info) == 0;
    const char *target = path_absolute(arena, path);
    // A rename must not take the place of a device, or of a link that leads to no name.
    if (is_link(target) ||
        (exists && (!S_ISREG(info.st_mode) || leads_to_output_stream(path, &info)))) {
        int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, default_mode(kind));
        int error = descriptor < 0 ? errno : write_and_close(descriptor, bytes, length);
        return outcome(arena, error, "write", path);
    }
    char *neighbour = arena_format(arena, "%s/.whileyc-XXXXXX", path_directory(arena, target));
    lifetime_defer_interrupts();
    int error = write_through_neighbour(neighbour, target, bytes, length, kind,
                                        exists && kind == FILE_DATA ? &info : NULL);
    lifetime_allow_interrupts();
    return outcome(arena, error, "write", path);
}

ExitStatus file_make_directories(Arena *arena, const char *path) {
    if (file_is_directory(path)) {
        return EXIT_FINE;
    }
    const char *parent = path_directory(arena, path);
    ExitStatus status =
        strcmp(parent, path) == 0 ? EXIT_FINE : file_make_directories(arena, parent);
    if (status != EXIT_FINE) {
        return status;
    }
    int error = mkdir(path, EXECUTABLE_MODE) == 0 ? 0 : errno;
    return outcome(arena, file_is_directory(path) ? 0 : error, "make the directory", path);
}

// ---- Asking

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_directory(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

const char *file_identity(Arena *arena, const char *path) {
    struct stat info;
    if (stat(path, &info) != 0) {
        return NULL;
    }
    return arena_format(arena, "%jx:%jx", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino);
}

bool file_is_same(Arena *arena, const char *first, const char *second) {
    const char *identity = file_identity(arena, first);
    const char *other = file_identity(arena, second);
    return identity && other && strcmp(identity, other) == 0;
}

// ---- Paths

const char *path_join(Arena *arena, const char *directory, const char *name) {
    if (name[0] == '/' || strcmp(directory, ".") == 0) {
        return name;
    }
    if (strcmp(name, ".") == 0) {
        return directory;
    }
    return arena_format(arena, "%s%s%s", directory, path_has_suffix(directory, "/") ? "" : "/",
                        name);
}

const char *path_directory(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : arena_string(arena, path, (size_t)(slash - path));
}

const char *path_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_has_suffix(const char *path, const char *suffix) {
    size_t length = strlen(path);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(path + length - suffix_length, suffix) == 0;
}

const char *path_absolute(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? arena_string(arena, resolved, strlen(resolved)) : path;
}

const char *path_below(const char *path, const char *directory) {
    size_t length = strcmp(directory, "/") == 0 ? 0 : strlen(directory);
    return strncmp(path, directory, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}
