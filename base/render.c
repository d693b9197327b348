// A snippet is laid out in terminal cells. Each character of the line is first turned into the
// glyph that stands for it, and the carets are then placed by adding up the glyphs' widths.
#include "base/render.h"

#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"

enum {
    TAB_WIDTH = 4,
    WINDOW_BYTES = 160, // the most of a line that is shown
    CONTEXT_BYTES = 60, // how much of a long line is kept before the span
    GUTTER_DIGITS = 4,  // line numbers are padded to this width
};

#define ELLIPSIS "..."
#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define BLUE "\033[1;34m"
#define CYAN "\033[1;36m"
#define RESET "\033[0m"

// The part of a line that is shown.
typedef struct {
    uint32_t start;
    uint32_t end;
} Window;

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80;
}

// C1 controls, line separators, and the marks that reorder text on the screen.
static bool disturbs_layout(uint32_t code_point) {
    return (code_point >= 0x80 && code_point < 0xA0) ||
           (code_point >= 0x2028 && code_point <= 0x202E) ||
           (code_point >= 0x2066 && code_point <= 0x2069);
}

// The character itself, or a visible one that stands in for it.
static uint32_t glyph_for(uint32_t code_point) {
    enum { CONTROL_PICTURES = 0x2400, DELETE = 0x7F, DELETE_PICTURE = 0x2421 };
    if (code_point < ' ') {
        return CONTROL_PICTURES + code_point;
    }
    if (code_point == DELETE) {
        return DELETE_PICTURE;
    }
    return disturbs_layout(code_point) ? UTF8_REPLACEMENT : code_point;
}

// Widths come from a UTF-8 locale of our own, so they do not depend on the user's settings.
// `*locale` is opened on first need, since nearly every line is ASCII.
static uint32_t glyph_width(uint32_t code_point, locale_t *locale) {
    if (code_point < 0x80) {
        return 1;
    }
    if (!*locale) {
        *locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    }
    if (!*locale) {
        return 1;
    }
    locale_t previous = uselocale(*locale);
    int width = wcwidth((wchar_t)code_point);
    uselocale(previous);
    return width < 0 ? 1 : (uint32_t)width;
}

void render_harmless(Text *text, const char *string) {
    for (const char *end = string + strlen(string); string < end;) {
        Utf8Character character = utf8_decode(string, (size_t)(end - string));
        utf8_append(text, glyph_for(character.code_point));
        string += character.length;
    }
}

static void append_repeated(Text *text, char character, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        text_append_char(text, character);
    }
}

static const char *paint(RenderStyle style, const char *colour) {
    return style == RENDER_COLOUR ? colour : "";
}

static Window choose_window(Span line, uint32_t focus) {
    Window window = {line.start, line.end};
    if (line.end - line.start <= WINDOW_BYTES) {
        return window;
    }
    if (focus - line.start > CONTEXT_BYTES + strlen(ELLIPSIS)) {
        window.start = focus - CONTEXT_BYTES;
    }
    while (window.start < focus && is_continuation(line.source->text[window.start])) {
        window.start++;
    }
    if (line.end - window.start > WINDOW_BYTES) {
        window.end = window.start + WINDOW_BYTES;
    }
    return window;
}

// The cells before the span, and the cells that it covers.
typedef struct {
    uint32_t before;
    uint32_t covered;
} Underline;

static Underline append_source_line(Text *text, Span line, Span span) {
    Window window = choose_window(line, span.start < line.end ? span.start : line.end);
    Underline underline = {0};
    if (window.start > line.start) {
        text_append(text, ELLIPSIS);
        underline.before = strlen(ELLIPSIS);
    }
    locale_t locale = NULL;
    uint32_t column = underline.before;
    uint32_t offset = window.start;
    while (offset < window.end) {
        Utf8Character character = utf8_decode(line.source->text + offset, line.end - offset);
        uint32_t width = TAB_WIDTH - column % TAB_WIDTH;
        if (character.code_point == '\t') {
            append_repeated(text, ' ', width);
        } else {
            uint32_t glyph = glyph_for(character.code_point);
            utf8_append(text, glyph);
            width = glyph_width(glyph, &locale);
        }
        column += width;
        if (offset < span.start) {
            underline.before += width;
        } else if (offset < span.end) {
            underline.covered += width;
        }
        offset += character.length;
    }
    if (locale) {
        freelocale(locale);
    }
    text_append(text, offset < line.end ? ELLIPSIS "\n" : "\n");
    return underline;
}

static void append_snippet(Text *text, Span span, RenderStyle style, const char *caret_colour) {
    uint32_t number = source_position(span.source, span.start).line;
    const char *gutter = arena_format(text->arena, "%*u", GUTTER_DIGITS, number);
    const char *reset = paint(style, RESET);

    text_format(text, "%s%s |%s ", paint(style, BLUE), gutter, reset);
    Underline underline = append_source_line(text, source_line(span.source, number), span);
    text_format(text, "%s%*s |%s ", paint(style, BLUE), (int)strlen(gutter), "", reset);
    append_repeated(text, ' ', underline.before);
    text_append(text, paint(style, caret_colour));
    append_repeated(text, '^', underline.covered > 0 ? underline.covered : 1);
    text_format(text, "%s\n", reset);
}

void render_snippet(Text *text, Span span, RenderStyle style) {
    append_snippet(text, span, style, RED);
}

void render_diagnostic(Text *text, const Diagnostic *diagnostic, RenderStyle style) {
    bool is_error = diagnostic->severity == SEVERITY_ERROR;
    const char *colour = is_error ? RED : YELLOW;
    const char *reset = paint(style, RESET);
    Span span = diagnostic->span;

    text_append(text, paint(style, BOLD));
    render_harmless(text, span.source ? span_location(text->arena, span) : "whileyc");
    text_format(text, ": %s%s[E%d]%s%s: ", paint(style, colour), is_error ? "error" : "warning",
                (int)diagnostic->code, reset, paint(style, BOLD));
    render_harmless(text, diagnostic->message);
    text_format(text, "%s\n", reset);
    if (span.source) {
        append_snippet(text, span, style, colour);
    }
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        text_format(text, "  %snote%s: ", paint(style, CYAN), reset);
        render_harmless(text, diagnostic->notes.items[i]);
        text_append_char(text, '\n');
    }
}
