// Single characters of UTF-8.
#ifndef WHILEYC_BASE_UTF8_H
#define WHILEYC_BASE_UTF8_H

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"

enum { UTF8_REPLACEMENT = 0xFFFD, UTF8_LAST_CODE_POINT = 0x10FFFF };

typedef struct {
    uint32_t code_point;
    uint32_t length; // in bytes
    bool is_valid;   // if not, it is one byte, and stands for UTF8_REPLACEMENT
} Utf8Character;

// The first character of the bytes, of which there is at least one.
Utf8Character utf8_decode(const char *bytes, size_t length);
void utf8_append(Text *text, uint32_t code_point);

// UTF-16 writes a character above U+FFFF as a high and a low surrogate.
bool utf16_is_surrogate(uint32_t unit);
// The character that two units stand for, or 0 if they are not such a pair.
uint32_t utf16_join(uint32_t high, uint32_t low);

#endif
