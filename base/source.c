#include "base/source.h"

#include <string.h>

#include "base/text.h"

enum { EXCERPT_LIMIT = 100, BLOCK_BYTES = 256 };

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

Source *source_create(Arena *arena, const char *path, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 2, 1);
    if (length > 0) {
        memcpy(copy, text, length);
    }
    Source *source = ARENA_NEW(arena, Source);
    source->path = arena_string(arena, path, strlen(path));
    source->text = copy;
    source->length = (uint32_t)length;
    VECTOR_PUSH(arena, &source->line_starts, 0);
    source->block_characters = ARENA_ARRAY(arena, uint32_t, length / BLOCK_BYTES + 1);
    uint32_t characters = 0;
    for (uint32_t i = 0; i < source->length; i++) {
        characters += !continues_character(copy[i]);
        if ((i + 1) % BLOCK_BYTES == 0) {
            source->block_characters[(i + 1) / BLOCK_BYTES] = characters;
        }
        if (copy[i] == '\n' || (copy[i] == '\r' && copy[i + 1] != '\n')) {
            VECTOR_PUSH(arena, &source->line_starts, i + 1);
        }
    }
    return source;
}

static uint32_t characters_between(const Source *source, uint32_t start, uint32_t end) {
    uint32_t count = 0;
    for (uint32_t i = start; i < end; i++) {
        count += !continues_character(source->text[i]);
    }
    return count;
}

static uint32_t characters_before(const Source *source, uint32_t offset) {
    return source->block_characters[offset / BLOCK_BYTES] +
           characters_between(source, offset - offset % BLOCK_BYTES, offset);
}

Position source_position(const Source *source, uint32_t offset) {
    uint32_t low = 0;
    uint32_t high = source->line_starts.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (source->line_starts.items[middle] <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    uint32_t start = source->line_starts.items[low];
    uint32_t end = offset < source->length ? offset : source->length;
    uint32_t before = end - start < BLOCK_BYTES
                          ? characters_between(source, start, end)
                          : characters_before(source, end) - characters_before(source, start);
    return (Position){low + 1, before + 1};
}

Span source_line(const Source *source, uint32_t line) {
    uint32_t start = source->line_starts.items[line - 1];
    uint32_t end =
        line < source->line_starts.count ? source->line_starts.items[line] : source->length;
    while (end > start && (source->text[end - 1] == '\n' || source->text[end - 1] == '\r')) {
        end--;
    }
    return (Span){source, start, end};
}

Span span_cover(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

const char *span_excerpt(Arena *arena, Span span) {
    Text text = {.arena = arena};
    bool after_blank = false;
    for (uint32_t i = span.start; i < span.end; i++) {
        char byte = span.source->text[i];
        if (text.length >= EXCERPT_LIMIT && !continues_character(byte)) {
            text_append(&text, "...");
            break;
        }
        bool is_blank = (unsigned char)byte <= ' ';
        if (!is_blank) {
            text_append_char(&text, byte);
        } else if (!after_blank) {
            text_append_char(&text, ' ');
        }
        after_blank = is_blank;
    }
    return text_string(&text);
}

const char *span_location(Arena *arena, Span span) {
    Position position = source_position(span.source, span.start);
    return arena_format(arena, "%s:%u:%u", span.source->path, position.line, position.column);
}
