#include "driver/project/toml_scanner.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "base/lookalike.h"
#include "base/utf8.h"

#define DIGITS "0123456789"
#define KEY_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_-" DIGITS

enum { SCALAR_LENGTH_LIMIT = 100, HEXADECIMAL = 16 };

static const char *cursor(const TomlScanner *scanner) {
    return scanner->source->text + scanner->offset;
}

char toml_peek(const TomlScanner *scanner) {
    return *cursor(scanner);
}

bool toml_at_end(const TomlScanner *scanner) {
    return scanner->offset >= scanner->source->length;
}

bool toml_accept(TomlScanner *scanner, const char *text) {
    size_t length = strlen(text);
    if (strncmp(cursor(scanner), text, length) != 0) {
        return false;
    }
    scanner->offset += (uint32_t)length;
    return true;
}

Span toml_span_from(const TomlScanner *scanner, uint32_t start) {
    return (Span){scanner->source, start, scanner->offset};
}

// Returns how many bytes it passed.
static uint32_t skip_any(TomlScanner *scanner, const char *characters) {
    uint32_t length = (uint32_t)strspn(cursor(scanner), characters);
    scanner->offset += length;
    return length;
}

static bool at_line_end(const TomlScanner *scanner) {
    return toml_at_end(scanner) || toml_peek(scanner) == '\n' || toml_peek(scanner) == '\r';
}

void toml_skip_blanks(TomlScanner *scanner) {
    skip_any(scanner, " \t");
}

static void skip_comment(TomlScanner *scanner) {
    if (toml_peek(scanner) == '#') {
        scanner->offset += (uint32_t)strcspn(cursor(scanner), "\r\n");
    }
}

void toml_skip_space(TomlScanner *scanner) {
    do {
        skip_comment(scanner);
    } while (skip_any(scanner, " \t\r\n") > 0);
}

// ---- Faults

// A word, or else one character.
static Span next_token(const TomlScanner *scanner) {
    Span span = toml_span_from(scanner, scanner->offset);
    span.end += (uint32_t)strspn(cursor(scanner), KEY_CHARACTERS);
    if (span.end == span.start && !at_line_end(scanner)) {
        span.end += utf8_decode(cursor(scanner), scanner->source->length - span.start).length;
    }
    return span;
}

static const char *describe_next(const TomlScanner *scanner) {
    if (at_line_end(scanner)) {
        return toml_at_end(scanner) ? "the end of the file" : "the end of the line";
    }
    Span token = next_token(scanner);
    const char *lookalike = lookalike_describe(scanner->arena, token);
    return lookalike ? lookalike
                     : arena_format(scanner->arena, "`%s`", span_excerpt(scanner->arena, token));
}

bool toml_unexpected(TomlScanner *scanner, const char *expected) {
    diagnostics_error(scanner->diagnostics, CODE_BAD_PROJECT_FILE, next_token(scanner),
                      "expected %s, found %s", expected, describe_next(scanner));
    return false;
}

// Reports the text from `start` to the cursor. Returns false.
static bool reject(TomlScanner *scanner, uint32_t start, const char *complaint) {
    Span span = toml_span_from(scanner, start);
    diagnostics_error(scanner->diagnostics, CODE_BAD_PROJECT_FILE, span, "`%s` %s",
                      span_excerpt(scanner->arena, span), complaint);
    return false;
}

bool toml_scan_line_end(TomlScanner *scanner) {
    toml_skip_blanks(scanner);
    skip_comment(scanner);
    return at_line_end(scanner) || toml_unexpected(scanner, "the end of the line");
}

// ---- Strings

static bool scan_code_point(TomlScanner *scanner, uint32_t start, uint32_t digits, Text *text) {
    if (strspn(cursor(scanner), DIGITS "abcdefABCDEF") < digits) {
        return reject(scanner, start, "lacks its hexadecimal digits");
    }
    unsigned long code_point =
        strtoul(arena_string(scanner->arena, cursor(scanner), digits), NULL, HEXADECIMAL);
    scanner->offset += digits;
    if (code_point == 0 || code_point > UTF8_LAST_CODE_POINT ||
        utf16_is_surrogate((uint32_t)code_point)) {
        return reject(scanner, start, "is not a character that a setting can hold");
    }
    utf8_append(text, (uint32_t)code_point);
    return true;
}

// The cursor is on a backslash.
static bool scan_escape(TomlScanner *scanner, bool is_multiline, Text *text) {
    static const char letters[] = "btnfr\"\\";
    static const char meanings[] = "\b\t\n\f\r\"\\";
    uint32_t start = scanner->offset++;
    char letter = toml_peek(scanner);
    const char *known = letter ? strchr(letters, letter) : NULL;
    if (known) {
        scanner->offset++;
        text_append_char(text, meanings[known - letters]);
        return true;
    }
    if (toml_accept(scanner, "u") || toml_accept(scanner, "U")) {
        return scan_code_point(scanner, start, letter == 'u' ? 4 : 8, text);
    }
    toml_skip_blanks(scanner);
    if (is_multiline && at_line_end(scanner)) {
        skip_any(scanner, " \t\r\n");
        return true;
    }
    scanner->offset = start + 1 + (isgraph((unsigned char)letter) != 0);
    return reject(scanner, start,
                  "is not an escape; write `/` in paths, or `\\\\` for a backslash");
}

// Up to two quotes of the text may touch the three that close a multi-line string.
static bool accept_closing(TomlScanner *scanner, const char *delimiter, Text *text) {
    if (!toml_accept(scanner, delimiter)) {
        return false;
    }
    for (size_t extra = 1; extra < strlen(delimiter) && toml_peek(scanner) == *delimiter; extra++) {
        text_append_char(text, *delimiter);
        scanner->offset++;
    }
    return true;
}

static bool reject_unclosed(TomlScanner *scanner, uint32_t start) {
    reject(scanner, start, "has no closing quote");
    const char *curly = lookalike_closing_quote(scanner->arena, toml_span_from(scanner, start));
    if (curly) {
        diagnostics_note(scanner->diagnostics, VECTOR_LAST(&scanner->diagnostics->list), "%s",
                         curly);
    }
    return false;
}

const char *toml_scan_string(TomlScanner *scanner) {
    uint32_t start = scanner->offset;
    bool has_escapes = toml_peek(scanner) == '"';
    const char *delimiter = has_escapes ? "\"\"\"" : "'''";
    bool is_multiline = toml_accept(scanner, delimiter);
    if (is_multiline) {
        toml_accept(scanner, "\r");
        toml_accept(scanner, "\n");
    } else {
        delimiter += 2;
        scanner->offset++;
    }
    Text text = {.arena = scanner->arena};
    bool is_sound = true;
    while (is_sound && !accept_closing(scanner, delimiter, &text)) {
        char byte = toml_peek(scanner);
        if (is_multiline ? toml_at_end(scanner) : at_line_end(scanner)) {
            is_sound = reject_unclosed(scanner, start);
        } else if (byte == '\\' && has_escapes) {
            is_sound = scan_escape(scanner, is_multiline, &text);
        } else if (iscntrl((unsigned char)byte) && byte != '\t' && !at_line_end(scanner)) {
            is_sound = toml_unexpected(scanner, "the rest of the string");
        } else {
            text_append_char(&text, byte);
            scanner->offset++;
        }
    }
    return is_sound ? text_string(&text) : NULL;
}

const char *toml_scan_key(TomlScanner *scanner) {
    if (toml_peek(scanner) == '"' || toml_peek(scanner) == '\'') {
        return toml_scan_string(scanner);
    }
    const char *start = cursor(scanner);
    uint32_t length = skip_any(scanner, KEY_CHARACTERS);
    if (length == 0) {
        toml_unexpected(scanner, "a key");
        return NULL;
    }
    return arena_string(scanner->arena, start, length);
}

// ---- Other scalars

#define GROUPED "[0-9](_?[0-9])*"
#define DECIMAL "[+-]?(inf|nan|" GROUPED "(\\." GROUPED ")?([eE][+-]?" GROUPED ")?)"
#define PREFIXED "0x[0-9a-fA-F](_?[0-9a-fA-F])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*"
#define TIME "[0-9]{2}:[0-9]{2}:[0-9]{2}(\\.[0-9]+)?"
#define DATE "[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ]" TIME "([Zz]|[+-][0-9]{2}:[0-9]{2})?)?"

static bool is_scalar(const char *word) {
    static const char pattern[] = "^(" DECIMAL "|" PREFIXED "|" TIME "|" DATE ")$";
    // Nearly every scalar is one of these, and needs no pattern compiled.
    if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0 ||
        word[strspn(word, DIGITS)] == '\0') {
        return true;
    }
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0) {
        return false;
    }
    bool matches = regexec(&compiled, word, 0, NULL, 0) == 0;
    regfree(&compiled);
    return matches;
}

bool toml_scan_scalar(TomlScanner *scanner) {
    uint32_t start = scanner->offset;
    const char *word = cursor(scanner);
    uint32_t length = skip_any(scanner, KEY_CHARACTERS "+.:");
    if (length == 0) {
        return toml_unexpected(scanner, "a value");
    }
    // A space may stand between a date and its time.
    if (length == strlen("2000-01-01") && word[length] == ' ' &&
        isdigit((unsigned char)word[length + 1])) {
        scanner->offset++;
        length += 1 + skip_any(scanner, KEY_CHARACTERS "+.:");
    }
    return (length <= SCALAR_LENGTH_LIMIT &&
            is_scalar(arena_string(scanner->arena, word, length))) ||
           reject(scanner, start, "is not a value; a string needs quotes");
}
