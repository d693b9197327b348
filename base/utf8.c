#include "base/utf8.h"

Utf8Character utf8_decode(const char *bytes, size_t length) {
    static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const Utf8Character invalid = {UTF8_REPLACEMENT, 1, false};
    uint32_t first = (unsigned char)bytes[0];
    if (first < 0x80) {
        return (Utf8Character){first, 1, true};
    }
    uint32_t needed = 2U + (first >= 0xE0) + (first >= 0xF0);
    if (first < 0xC0 || first >= 0xF8 || needed > length) {
        return invalid;
    }
    uint32_t code_point = first & (0x7FU >> needed);
    for (uint32_t i = 1; i < needed; i++) {
        uint32_t next = (unsigned char)bytes[i];
        if ((next & 0xC0) != 0x80) {
            return invalid;
        }
        code_point = code_point << 6 | (next & 0x3F);
    }
    if (code_point < smallest_of_length[needed] || code_point > UTF8_LAST_CODE_POINT ||
        utf16_is_surrogate(code_point)) {
        return invalid;
    }
    return (Utf8Character){code_point, needed, true};
}

void utf8_append(Text *text, uint32_t code_point) {
    static const uint32_t first_byte_marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    uint32_t following =
        0U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    text_append_char(text, (char)(first_byte_marks[following] | code_point >> (6 * following)));
    while (following-- > 0) {
        text_append_char(text, (char)(0x80 | (code_point >> (6 * following) & 0x3F)));
    }
}

bool utf16_is_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDFFF;
}

uint32_t utf16_join(uint32_t high, uint32_t low) {
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10) {
        return 0;
    }
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}
