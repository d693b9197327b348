// Source files and places in them.
#ifndef WHILEYC_BASE_SOURCE_H
#define WHILEYC_BASE_SOURCE_H

#include <stdbool.h>

#include "base/vector.h"

enum { SOURCE_SIZE_LIMIT = 16 * 1024 * 1024 };

typedef enum {
    CHARSET_UTF8,
    CHARSET_WINDOWS_1252,
    CHARSET_UTF16_LITTLE,
    CHARSET_UTF16_BIG,
    CHARSET_UTF32_LITTLE,
    CHARSET_UTF32_BIG,
} Charset;

// How a file was saved. Zeroed, it is plain UTF-8.
typedef struct {
    Charset charset;
    bool has_byte_order_mark;
    bool ends_lines_with_cr;
} Encoding;

typedef struct {
    const char *path; // as shown in messages
    const char *text; // UTF-8, followed by two NULs (flex scans it in place)
    uint32_t length;
    VECTOR(uint32_t) line_starts;
    uint32_t *block_characters; // how many precede each block of text, for columns in long lines
    Encoding encoding;
    bool is_library; // part of the embedded `std`, whose obligations are proved in CI
} Source;

// The bytes from `start` up to `end`. A zeroed span is no place at all.
typedef struct {
    const Source *source;
    uint32_t start;
    uint32_t end;
} Span;

// Both count from 1; a column counts characters.
typedef struct {
    uint32_t line;
    uint32_t column;
} Position;

// Copies the path and the text, which is UTF-8 already.
Source *source_create(Arena *arena, const char *path, const char *text, size_t length);
Position source_position(const Source *source, uint32_t offset);
// A line, counted from 1, without its line break.
Span source_line(const Source *source, uint32_t line);

// From the start of `first` to the end of `last`.
Span span_cover(Span first, Span last);
// The text for quoting in a message: on one line, and cut short with `...` if it is long.
const char *span_excerpt(Arena *arena, Span span);
// `file:line:column`
const char *span_location(Arena *arena, Span span);

#endif
