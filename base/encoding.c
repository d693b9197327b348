// Decoding and encoding go through code points, one character at a time. These few charsets need
// one small table, which is cheaper than depending on the iconv modules of the user's machine.
#include "base/encoding.h"

#include <string.h>

#include "base/utf8.h"

enum { FIRST_WINDOWS_BYTE = 0x80 };

typedef struct {
    const char *name;
    uint32_t unit_size;
    bool is_big_endian;
    const char *mark;
    uint32_t mark_length;
} CharsetFacts;

static const CharsetFacts charsets[] = {
    [CHARSET_UTF8] = {"UTF-8", 1, false, "\xEF\xBB\xBF", 3},
    [CHARSET_WINDOWS_1252] = {"Windows-1252", 1, false, "\xEF\xBB\xBF", 3},
    [CHARSET_UTF16_LITTLE] = {"UTF-16", 2, false, "\xFF\xFE", 2},
    [CHARSET_UTF16_BIG] = {"UTF-16", 2, true, "\xFE\xFF", 2},
    [CHARSET_UTF32_LITTLE] = {"UTF-32", 4, false, "\xFF\xFE\0\0", 4},
    [CHARSET_UTF32_BIG] = {"UTF-32", 4, true, "\0\0\xFE\xFF", 4},
};

// Where Windows-1252 differs from Latin-1. Its five unused bytes keep their Latin-1 meaning.
static const uint16_t windows_code_points[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static uint32_t shift_of_byte(const CharsetFacts *facts, uint32_t position) {
    return 8 * (facts->is_big_endian ? facts->unit_size - 1 - position : position);
}

static uint32_t read_unit(const CharsetFacts *facts, const char *bytes) {
    uint32_t unit = 0;
    for (uint32_t i = 0; i < facts->unit_size; i++) {
        unit |= (uint32_t)(unsigned char)bytes[i] << shift_of_byte(facts, i);
    }
    return unit;
}

// ---- Detection ----

static bool is_utf8(const char *bytes, size_t length) {
    for (size_t i = 0; i < length;) {
        if ((unsigned char)bytes[i] < 0x80) {
            i++;
            continue;
        }
        Utf8Character character = utf8_decode(bytes + i, length - i);
        if (!character.is_valid) {
            return false;
        }
        i += character.length;
    }
    return true;
}

// Every program starts with an ASCII character, and its zero bytes give a wide charset away.
static bool starts_with_ascii(Charset charset, const char *bytes, size_t length) {
    const CharsetFacts *facts = &charsets[charset];
    uint32_t first = length > 0 && length % facts->unit_size == 0 ? read_unit(facts, bytes) : 0;
    return first > 0 && first < 0x80;
}

static bool has_mark(Charset charset, const char *bytes, size_t length) {
    const CharsetFacts *facts = &charsets[charset];
    return length >= facts->mark_length && memcmp(bytes, facts->mark, facts->mark_length) == 0;
}

static Charset detect_charset(const char *bytes, size_t length) {
    // The mark of little-endian UTF-32 starts with that of UTF-16, so it is tried first.
    static const Charset wide[] = {CHARSET_UTF32_LITTLE, CHARSET_UTF32_BIG, CHARSET_UTF16_LITTLE,
                                   CHARSET_UTF16_BIG};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (has_mark(wide[i], bytes, length)) {
            return wide[i];
        }
    }
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (starts_with_ascii(wide[i], bytes, length)) {
            return wide[i];
        }
    }
    return is_utf8(bytes, length) ? CHARSET_UTF8 : CHARSET_WINDOWS_1252;
}

// ---- Decoding ----

// Appends the characters up to the first broken one. Returns whether there was none.
static bool decode(Text *text, Charset charset, const char *bytes, size_t length) {
    if (charset == CHARSET_UTF8) {
        text_append_bytes(text, bytes, length);
        return true;
    }
    const CharsetFacts *facts = &charsets[charset];
    size_t size = facts->unit_size;
    for (size_t i = 0; i + size <= length; i += size) {
        uint32_t unit = read_unit(facts, bytes + i);
        if (size == 1 && unit - FIRST_WINDOWS_BYTE < COUNT_OF(windows_code_points)) {
            unit = windows_code_points[unit - FIRST_WINDOWS_BYTE];
        } else if (utf16_is_surrogate(unit)) {
            i += size;
            unit =
                size == 2 && i + size <= length ? utf16_join(unit, read_unit(facts, bytes + i)) : 0;
            if (unit == 0) {
                return false;
            }
        } else if (unit > UTF8_LAST_CODE_POINT) {
            return false;
        }
        utf8_append(text, unit);
    }
    return length % size == 0;
}

static bool convert_cr_line_ends(Text *text) {
    const char *string = text_string(text);
    if (memchr(string, '\n', text->length) || !memchr(string, '\r', text->length)) {
        return false;
    }
    for (size_t i = 0; i < text->length; i++) {
        if (text->bytes[i] == '\r') {
            text->bytes[i] = '\n';
        }
    }
    return true;
}

Source *source_decode(Arena *arena, Diagnostics *diagnostics, const char *path, const char *bytes,
                      size_t length) {
    if (length > SOURCE_SIZE_LIMIT) {
        diagnostics_error(diagnostics, CODE_LIMIT_EXCEEDED,
                          (Span){source_create(arena, path, "", 0), 0, 0},
                          "the file is larger than the limit of %d MiB", SOURCE_SIZE_LIMIT >> 20);
        return NULL;
    }
    Encoding encoding = {.charset = detect_charset(bytes, length)};
    const CharsetFacts *facts = &charsets[encoding.charset];
    encoding.has_byte_order_mark = has_mark(encoding.charset, bytes, length);
    size_t skipped = encoding.has_byte_order_mark ? facts->mark_length : 0;

    Text text = {.arena = arena_create_like(arena)};
    bool is_whole =
        length == 0 || decode(&text, encoding.charset, bytes + skipped, length - skipped);
    encoding.ends_lines_with_cr = convert_cr_line_ends(&text);
    Source *source = source_create(arena, path, text_string(&text), text.length);
    source->encoding = encoding;
    arena_destroy(text.arena);
    if (!is_whole) {
        diagnostics_error(
            diagnostics, CODE_UNREADABLE_TEXT, (Span){source, source->length, source->length},
            "the file starts as %s, but is broken here: save it again as UTF-8", facts->name);
        return NULL;
    }
    return source;
}

// ---- Encoding ----

static void write_unit(Text *bytes, const CharsetFacts *facts, uint32_t unit) {
    for (uint32_t i = 0; i < facts->unit_size; i++) {
        text_append_char(bytes, (char)(unit >> shift_of_byte(facts, i) & 0xFF));
    }
}

static uint32_t windows_byte(uint32_t code_point) {
    for (uint32_t i = 0; i < COUNT_OF(windows_code_points); i++) {
        if (windows_code_points[i] == code_point) {
            return FIRST_WINDOWS_BYTE + i;
        }
    }
    return code_point <= 0xFF ? code_point : '?';
}

static void write_character(Text *bytes, Charset charset, uint32_t code_point) {
    const CharsetFacts *facts = &charsets[charset];
    if (charset == CHARSET_UTF8) {
        utf8_append(bytes, code_point);
    } else if (charset == CHARSET_WINDOWS_1252) {
        write_unit(bytes, facts, windows_byte(code_point));
    } else if (facts->unit_size == 2 && code_point > 0xFFFF) {
        write_unit(bytes, facts, 0xD800 | (code_point - 0x10000) >> 10);
        write_unit(bytes, facts, 0xDC00 | (code_point & 0x3FF));
    } else {
        write_unit(bytes, facts, code_point);
    }
}

Text source_encode(Arena *arena, const Source *source, const char *text, size_t length) {
    Encoding encoding = source->encoding;
    Text bytes = {.arena = arena};
    if (encoding.has_byte_order_mark) {
        const CharsetFacts *facts = &charsets[encoding.charset];
        text_append_bytes(&bytes, facts->mark, facts->mark_length);
    }
    for (size_t i = 0; i < length;) {
        Utf8Character character = utf8_decode(text + i, length - i);
        bool is_cr = character.code_point == '\n' && encoding.ends_lines_with_cr;
        write_character(&bytes, encoding.charset, is_cr ? '\r' : character.code_point);
        i += character.length;
    }
    return bytes;
}
