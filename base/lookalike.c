#include "base/lookalike.h"

#include "base/utf8.h"

enum { FIRST_CURLY_QUOTE = 0x2018, LAST_CURLY_QUOTE = 0x201F };

typedef struct {
    uint32_t first;
    uint32_t last;
    const char *what;
    const char *remedy;
} Lookalike;

static const Lookalike lookalikes[] = {
    {0x0000, 0x0000, "a NUL byte", "this may not be a text file; if it is, remove the byte"},
    {0x0001, 0x001F, "a control character", "remove it"},
    {0x007F, 0x009F, "a control character", "remove it"},
    {0x00A0, 0x00A0, "a no-break space", "write an ordinary space"},
    {0x00AD, 0x00AD, "an invisible soft hyphen", "remove it"},
    {0x2000, 0x200A, "a typographic space", "write an ordinary space"},
    {0x200B, 0x200F, "an invisible character", "remove it"},
    {0x2010, 0x2015, "a typographic dash", "write `-`"},
    {0x2018, 0x201B, "a curly quote", "write the straight quote `'`"},
    {0x201C, 0x201F, "a curly quote", "write the straight quote `\"`"},
    {0x2026, 0x2026, "an ellipsis character", "write separate dots"},
    {0x2028, 0x2029, "a Unicode line separator", "write an ordinary line break"},
    {0x202A, 0x202E, "an invisible direction mark", "remove it"},
    {0x202F, 0x202F, "a narrow no-break space", "write an ordinary space"},
    {0x2060, 0x2069, "an invisible character", "remove it"},
    {0x2212, 0x2212, "a typographic minus sign", "write `-`"},
    {0x3000, 0x3000, "a full-width space", "write an ordinary space"},
    {0xFEFF, 0xFEFF, "a byte-order mark inside the file", "remove it"},
    {0xFF01, 0xFF5E, "a full-width character", "write its ASCII form"},
};

const char *lookalike_describe(Arena *arena, Span span) {
    for (uint32_t offset = span.start; offset < span.end;) {
        Utf8Character character = utf8_decode(span.source->text + offset, span.end - offset);
        uint32_t code_point = character.code_point;
        for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
            if (code_point >= lookalikes[i].first && code_point <= lookalikes[i].last) {
                return arena_format(arena, "%s (U+%04X): %s", lookalikes[i].what, code_point,
                                    lookalikes[i].remedy);
            }
        }
        offset += character.length;
    }
    return NULL;
}

// The last one is taken, since an earlier one may be an apostrophe of the text.
const char *lookalike_closing_quote(Arena *arena, Span opening) {
    const Source *source = opening.source;
    Span line = source_line(source, source_position(source, opening.start).line);
    for (uint32_t offset = line.end; offset-- > opening.start;) {
        uint32_t code_point = utf8_decode(source->text + offset, line.end - offset).code_point;
        if (code_point >= FIRST_CURLY_QUOTE && code_point <= LAST_CURLY_QUOTE) {
            return arena_format(
                arena, "the curly quote at %s closes nothing: write a straight `%c`",
                span_location(arena, (Span){source, offset, offset}), source->text[opening.start]);
        }
    }
    return NULL;
}
