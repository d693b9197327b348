// A string under construction, in an arena. Set `arena` and zero the rest.
#ifndef WHILEYC_BASE_TEXT_H
#define WHILEYC_BASE_TEXT_H

#include "base/arena.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append(Text *text, const char *string);
void text_append_char(Text *text, char character);
PRINTF_LIKE(2, 3) void text_format(Text *text, const char *format, ...);
PRINTF_LIKE(2, 0) void text_vformat(Text *text, const char *format, va_list arguments);
// The contents so far, ending in NUL. Later appends may change them.
const char *text_string(const Text *text);

#endif
