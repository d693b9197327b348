// `fix` never adds or removes a line, so lines pair up by number and no search is needed.
#include "driver/fix/diff.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "base/vector.h"

enum { CONTEXT_LINES = 3 };

typedef struct {
    const char *bytes;
    size_t length; // with its line break
} Line;

typedef VECTOR(Line) LineList;

typedef struct {
    Text *output;
    LineList before;
    LineList after;
} Diff;

static LineList split_lines(Arena *arena, Text text) {
    LineList lines = {0};
    for (size_t start = 0; start < text.length; start += VECTOR_LAST(&lines).length) {
        const char *line = text.bytes + start;
        const char *line_break = memchr(line, '\n', text.length - start);
        VECTOR_PUSH(
            arena, &lines,
            (Line){line, line_break ? (size_t)(line_break - line) + 1 : text.length - start});
    }
    return lines;
}

static bool differs(const Diff *diff, uint32_t index) {
    Line before = diff->before.items[index];
    Line after = diff->after.items[index];
    return before.length != after.length || memcmp(before.bytes, after.bytes, before.length) != 0;
}

static void append_lines(Text *output, char mark, LineList lines, uint32_t start, uint32_t end) {
    for (uint32_t i = start; i < end; i++) {
        Line line = lines.items[i];
        text_append_char(output, mark);
        text_append_bytes(output, line.bytes, line.length);
        if (line.bytes[line.length - 1] != '\n') {
            text_append(output, "\n\\ No newline at end of file\n");
        }
    }
}

static void append_hunk(const Diff *diff, uint32_t start, uint32_t end) {
    text_format(diff->output, "@@ -%u,%u +%u,%u @@\n", start + 1, end - start, start + 1,
                end - start);
    for (uint32_t run_end = start; start < end; start = run_end) {
        bool is_changed = differs(diff, start);
        while (run_end < end && differs(diff, run_end) == is_changed) {
            run_end++;
        }
        append_lines(diff->output, is_changed ? '-' : ' ', diff->before, start, run_end);
        if (is_changed) {
            append_lines(diff->output, '+', diff->after, start, run_end);
        }
    }
}

// A tab ends a name with spaces in it. One that `patch` would still misread is quoted as in C.
static const char *name_for_patch(Arena *arena, const char *path) {
    Text escaped = {.arena = arena};
    bool needs_quotes = path[0] == '"' || path[0] == ' ';
    for (const char *next = path; *next; next++) {
        if (iscntrl((unsigned char)*next)) {
            text_format(&escaped, "\\%03o", (unsigned char)*next);
            needs_quotes = true;
        } else {
            text_format(&escaped, "%s%c", *next == '"' || *next == '\\' ? "\\" : "", *next);
        }
    }
    return needs_quotes ? arena_format(arena, "\"%s\"", text_string(&escaped))
                        : arena_format(arena, "%s%s", path, strchr(path, ' ') ? "\t" : "");
}

void diff_append(Text *output, const char *path, Text before, Text after) {
    Diff diff = {output, split_lines(output->arena, before), split_lines(output->arena, after)};
    uint32_t count = diff.before.count < diff.after.count ? diff.before.count : diff.after.count;
    const char *name = name_for_patch(output->arena, path);
    text_format(output, "--- %s\n+++ %s\n", name, name);
    for (uint32_t first = 0; first < count; first++) {
        if (!differs(&diff, first)) {
            continue;
        }
        uint32_t last = first;
        for (uint32_t next = first + 1; next < count && next <= last + 2 * CONTEXT_LINES + 1;
             next++) {
            last = differs(&diff, next) ? next : last;
        }
        append_hunk(&diff, first > CONTEXT_LINES ? first - CONTEXT_LINES : 0,
                    last + CONTEXT_LINES < count ? last + CONTEXT_LINES + 1 : count);
        first = last;
    }
}
