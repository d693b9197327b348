// The streams of `std::host`. A handle is a position in a table and is never used twice. One that
// is not open reads as empty and takes no writes.
#ifndef WHILEYC_RUNTIME_FILE_H
#define WHILEYC_RUNTIME_FILE_H

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output.h"

typedef struct {
    FILE *stream; // NULL once closed
    bool was_writing;
} wy_file;

enum { WY_STANDARD_STREAMS = 3 };

static struct {
    wy_file *items; // from handle WY_STANDARD_STREAMS on
    size_t count;
    size_t capacity;
} wy_files;

static const wy_elements wy_bytes = {.size = 1};

WY_GENERAL wy_file *wy_file_of(int64_t handle) {
    uint64_t position = (uint64_t)handle - WY_STANDARD_STREAMS;
    return position < wy_files.count && wy_files.items[position].stream ? &wy_files.items[position]
                                                                        : NULL;
}

// NULL if the handle cannot be used that way. C asks for a seek between reading and writing.
WY_GENERAL FILE *wy_stream(int64_t handle, bool is_writing) {
    wy_file *file = wy_file_of(handle);
    if (file) {
        if (file->was_writing != is_writing) {
            fseek(file->stream, 0, SEEK_CUR);
            file->was_writing = is_writing;
        }
        return file->stream;
    }
    if (is_writing) {
        return handle == 1 ? stdout : handle == 2 ? stderr : NULL;
    }
    return handle == 0 ? stdin : NULL;
}

// NULL if an element is not a byte other than zero. The caller frees it.
WY_GENERAL char *wy_path(const void *name) {
    const int64_t *codes = (const int64_t *)((const wy_array *)name + 1);
    size_t length = (size_t)((const wy_array *)name)->length;
    char *path = wy_allocated(calloc(length + 1, 1));
    for (size_t i = 0; i < length; i++) {
        if (codes[i] <= 0 || codes[i] > UINT8_MAX) {
            free(path);
            return NULL;
        }
        path[i] = (char)codes[i];
    }
    return path;
}

// The modes are: read; read and write; replace; append.
WY_GENERAL int64_t wy_file_open(const void *name, int64_t mode) {
    static const int flags[] = {O_RDONLY, O_RDWR | O_CREAT, O_WRONLY | O_CREAT | O_TRUNC,
                                O_WRONLY | O_CREAT | O_APPEND};
    static const char *const letters[] = {"rb", "r+b", "wb", "ab"};
    char *path = (uint64_t)mode < sizeof flags / sizeof *flags ? wy_path(name) : NULL;
    int descriptor = path ? open(path, flags[mode], 0666) : -1;
    free(path);
    if (descriptor < 0) {
        return -1;
    }
    if (wy_files.count == wy_files.capacity) {
        wy_files.capacity = 2 * wy_files.capacity + 8;
        wy_files.items = wy_allocated(realloc(wy_files.items, wy_files.capacity * sizeof(wy_file)));
    }
    wy_files.items[wy_files.count] =
        (wy_file){wy_allocated(fdopen(descriptor, letters[mode])), false};
    return WY_STANDARD_STREAMS + (int64_t)wy_files.count++;
}

// A big limit is negative as a word, and so is no limit.
WY_GENERAL void *wy_file_read(int64_t handle, int64_t limit) {
    FILE *stream = wy_stream(handle, false);
    wy_array *bytes = wy_array_new(0, &wy_bytes);
    uint64_t wanted = (uint64_t)limit;
    while (stream && wanted > 0) {
        wy_count length = bytes->length;
        size_t step = wanted < WY_CHUNK_SIZE ? wanted : WY_CHUNK_SIZE;
        bytes = wy_array_extend(bytes, (wy_count)step, &wy_bytes);
        size_t count = fread(wy_item(bytes, length, &wy_bytes), 1, step, stream);
        bytes->length = length + (wy_count)count;
        wanted = count == step ? wanted - count : 0;
    }
    return wy_array_slice(bytes, 0, bytes->length, &wy_bytes);
}

WY_GENERAL void *wy_file_read_all(int64_t handle) {
    return wy_file_read(handle, INT64_MAX);
}

WY_GENERAL void *wy_file_read_line(int64_t handle) {
    FILE *stream = wy_stream(handle, false);
    wy_array *bytes = wy_array_new(0, &wy_bytes);
    for (int byte = 0; stream && byte != '\n' && (byte = getc(stream)) != EOF;) {
        bytes = wy_array_extend(bytes, 1, &wy_bytes);
        *wy_item(bytes, bytes->length - 1, &wy_bytes) = (char)byte;
    }
    return bytes;
}

WY_GENERAL int64_t wy_file_write(int64_t handle, const void *data) {
    FILE *stream = wy_stream(handle, true);
    const wy_array *bytes = data;
    if (handle == 1 || handle == 2) {
        wy_write(stream, (const char *)(bytes + 1), (size_t)bytes->length);
        return bytes->length;
    }
    return stream ? (int64_t)fwrite(bytes + 1, 1, (size_t)bytes->length, stream) : 0;
}

WY_GENERAL void wy_file_flush(int64_t handle) {
    FILE *stream = wy_stream(handle, true);
    if (stream) {
        fflush(stream);
    }
}

// The standard streams stay open: failures are still reported on them.
WY_GENERAL bool wy_file_close(int64_t handle) {
    wy_file *file = wy_file_of(handle);
    if (!file) {
        FILE *stream = wy_stream(handle, handle != 0);
        return stream && (handle == 0 || fflush(stream) == 0) && !ferror(stream);
    }
    bool has_failed = ferror(file->stream);
    has_failed |= fclose(file->stream) != 0;
    file->stream = NULL;
    return !has_failed;
}

WY_GENERAL bool wy_file_has_more(int64_t handle) {
    FILE *stream = wy_stream(handle, false);
    return stream && ungetc(getc(stream), stream) != EOF;
}

// Only a regular file can promise anything.
WY_GENERAL int64_t wy_file_available(int64_t handle) {
    FILE *stream = wy_stream(handle, false);
    struct stat status;
    if (!stream || fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode)) {
        return 0;
    }
    long position = ftell(stream);
    return position >= 0 && position < status.st_size ? status.st_size - position : 0;
}

#endif
