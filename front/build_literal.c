// The values of literals. The scanner has found where each one ends, and is generous about what
// lies between, so that a bad digit or escape can be named here.
#include <ctype.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "front/builder.h"
#include "front/limits.h"

enum {
    PREFIX_LENGTH = 2, // of `0x` and `0b`
    BITS_IN_BYTE = 8,
    UNICODE_ESCAPE_LENGTH = 6, // `\u0058`
};

// ---- Numbers ----

// The characters of a number after its prefix, without underscores.
static char *digits_of(Builder *builder, Span span, uint32_t prefix_length) {
    char *digits = arena_allocate(builder->arena, span.end - span.start + 1, 1);
    uint32_t count = 0;
    for (uint32_t i = span.start + prefix_length; i < span.end; i++) {
        if (span.source->text[i] != '_') {
            digits[count++] = span.source->text[i];
        }
    }
    if (count > FRONT_DIGIT_LIMIT) {
        build_error(builder, CODE_LIMIT_EXCEEDED, span,
                    "this number has more digits than the limit of %d", FRONT_DIGIT_LIMIT);
        memcpy(digits, "0", sizeof "0");
    }
    return digits;
}

static SyntaxExpr *integer(Builder *builder, Span span, const char *digits) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_INTEGER, span);
    expr->digits = digits;
    return expr;
}

SyntaxExpr *build_decimal(Builder *builder, Span span) {
    const char *digits = digits_of(builder, span, 0);
    while (digits[0] == '0' && digits[1] != '\0') {
        digits++;
    }
    return integer(builder, span, digits);
}

SyntaxExpr *build_hex(Builder *builder, Span span) {
    const char *digits = digits_of(builder, span, PREFIX_LENGTH);
    mpz_t value;
    if (mpz_init_set_str(value, digits, 16) != 0) {
        build_error(builder, CODE_BAD_HEX, span,
                    "`0x` must be followed by the digits 0 to 9 and the letters a to f");
        mpz_set_ui(value, 0);
    }
    char *decimal = arena_allocate(builder->arena, mpz_sizeinbase(value, 10) + 2, 1);
    mpz_get_str(decimal, 10, value);
    mpz_clear(value);
    return integer(builder, span, decimal);
}

SyntaxExpr *build_byte(Builder *builder, Span span) {
    const char *digits = digits_of(builder, span, PREFIX_LENGTH);
    size_t count = strlen(digits);
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_BYTE, span);
    if (strspn(digits, "01") < count) {
        build_error(builder, CODE_BAD_BINARY, span, "a binary literal has only the digits 0 and 1");
    } else if (count > BITS_IN_BYTE + (digits[0] == '0')) {
        build_error(builder, CODE_BAD_BINARY, span,
                    "a binary literal is a `byte`, which has 8 bits, but this has %zu", count);
    } else {
        expr->byte = (uint8_t)strtoul(digits, NULL, 2);
    }
    return expr;
}

// ---- Quoted text ----

// The inside of a quoted literal. Reading moves `rest.start`.
typedef struct {
    Builder *builder;
    Span rest;
    bool has_failed;
} Reader;

static Reader read_inside(Builder *builder, Span span) {
    return (Reader){builder, {span.source, span.start + 1, span.end - 1}, false};
}

// Reads `\uXXXX`, if it comes next.
static bool read_unicode_escape(Reader *reader, uint32_t *unit) {
    const char *text = reader->rest.source->text + reader->rest.start;
    if (reader->rest.end - reader->rest.start < UNICODE_ESCAPE_LENGTH ||
        strncmp(text, "\\u", 2) != 0) {
        return false;
    }
    char digits[UNICODE_ESCAPE_LENGTH] = {0};
    for (uint32_t i = 2; i < UNICODE_ESCAPE_LENGTH; i++) {
        if (!isxdigit((unsigned char)text[i])) {
            return false;
        }
        digits[i - 2] = text[i];
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    reader->rest.start += UNICODE_ESCAPE_LENGTH;
    return true;
}

static Utf8Character read_plain(Reader *reader) {
    Span *rest = &reader->rest;
    Utf8Character character =
        utf8_decode(rest->source->text + rest->start, rest->end - rest->start);
    rest->start += character.length;
    return character;
}

static uint32_t fail_from(Reader *reader, uint32_t start, Code code, const char *problem) {
    Span span = {reader->rest.source, start, reader->rest.start};
    build_error(reader->builder, code, span, "`%s` %s",
                span_excerpt(reader->builder->scratch, span), problem);
    reader->has_failed = true;
    return 0;
}

static uint32_t read_escape(Reader *reader) {
    static const char letters[] = "btnfr\"'\\";
    static const char meanings[] = "\b\t\n\f\r\"'\\";
    uint32_t start = reader->rest.start;
    uint32_t unit = 0;
    if (read_unicode_escape(reader, &unit)) {
        if (!utf16_is_surrogate(unit)) {
            return unit;
        }
        uint32_t low = 0;
        uint32_t joined = read_unicode_escape(reader, &low) ? utf16_join(unit, low) : 0;
        return joined ? joined
                      : fail_from(reader, start, CODE_BAD_ESCAPE, "is only half of a character");
    }
    reader->rest.start++;
    uint32_t letter = reader->rest.start < reader->rest.end ? read_plain(reader).code_point : 0;
    for (uint32_t i = 0; letters[i] != '\0'; i++) {
        if (letter == (uint32_t)letters[i]) {
            return (uint32_t)meanings[i];
        }
    }
    return fail_from(reader, start, CODE_BAD_ESCAPE,
                     letter == 'u' ? "must be followed by four hexadecimal digits"
                                   : "is not an escape: there are \\b \\t \\n \\f \\r \\\" \\' "
                                     "\\\\ and \\uXXXX");
}

static uint32_t read_character(Reader *reader) {
    const Source *source = reader->rest.source;
    uint32_t start = reader->rest.start;
    if (source->text[start] == '\\') {
        return read_escape(reader);
    }
    // A line break means the same however the file was saved.
    if (source->text[start] == '\r' && source->text[start + 1] == '\n') {
        reader->rest.start++;
    }
    uint32_t code_point = read_plain(reader).code_point;
    if (code_point >= 0x80 && source->encoding.charset == CHARSET_WINDOWS_1252) {
        return fail_from(reader, start, CODE_UNREADABLE_TEXT,
                         "is only a guess, because the file's encoding is not UTF-8: save it as "
                         "UTF-8, or write the character as \\uXXXX");
    }
    return code_point;
}

SyntaxExpr *build_character(Builder *builder, Span span) {
    Reader reader = read_inside(builder, span);
    return integer(builder, span, arena_format(builder->arena, "%u", read_character(&reader)));
}

SyntaxExpr *build_string(Builder *builder, Span span) {
    Reader reader = read_inside(builder, span);
    Text text = {.arena = builder->arena};
    while (reader.rest.start < reader.rest.end && !reader.has_failed) {
        utf8_append(&text, read_character(&reader));
    }
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_STRING, span);
    expr->string.bytes = text_string(&text);
    expr->string.length = (uint32_t)text.length;
    return expr;
}
