// See spelling.h. A local may hide a function of the C library, since emitted functions call only
// the runtime and each other. So the names to avoid are keywords, macros and types.
#include "codegen-runtime-checks/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "base/render.h"

static const char reserved_words[] =
    " alignas alignof asm auto bool break case caller char const constexpr continue default depth"
    " do double else enum errno extern false float for goto i386 if inline int linux long nullptr"
    " offsetof register restrict resume return short signed sizeof static static_assert stderr"
    " stdin stdout struct switch thread_local true typedef typeof typeof_unqual union unix unsigned"
    " void volatile while ";

static const char *const reserved_prefixes[] = {"wy_",  "mp_", "mpf_", "mpn_", "mpq_",   "mpz_",
                                                "gmp_", "sa_", "si_",  "st_",  "sched_", "sigev_"};

static bool is_word_character(char character) {
    return character > 0 && (isalnum((unsigned char)character) || character == '_');
}

static bool is_plain(Arena *arena, const char *name) {
    size_t length = strlen(name);
    if (name[0] < 'a' || name[0] > 'z' || name[length - 1] == '_' || strstr(name, "__") ||
        (length > 2 && strcmp(name + length - 2, "_t") == 0)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(reserved_prefixes); i++) {
        if (strncmp(name, reserved_prefixes[i], strlen(reserved_prefixes[i])) == 0) {
            return false;
        }
    }
    for (size_t i = 0; i < length; i++) {
        if (!is_word_character(name[i])) {
            return false;
        }
    }
    return !strstr(reserved_words, arena_format(arena, " %s ", name));
}

// Other names end in `_`. Within them `Z` escapes a byte that could make a reserved identifier.
const char *spelling_local(Arena *arena, const char *name) {
    if (is_plain(arena, name)) {
        return name;
    }
    Text text = {.arena = arena};
    for (const char *next = name; *next; next++) {
        bool is_lone_underscore = *next == '_' && next != name && next[1] && next[1] != '_';
        if (is_lone_underscore || (is_word_character(*next) && *next != '_' && *next != 'Z')) {
            text_append_char(&text, *next);
        } else {
            text_format(&text, "Z%02x", (unsigned char)*next);
        }
    }
    text_append_char(&text, '_');
    return text_string(&text);
}

const char *spelling_claim(Scope *scope, const char *identifier) {
    Arena *arena = scope->names->arena;
    const Name *wanted = name_of(scope->names, identifier);
    uint32_t *uses = map_get(&scope->taken, wanted);
    const Name *name = wanted;
    while (map_get(&scope->taken, name)) {
        name = name_of(scope->names,
                       arena_format(arena, "%s%s%u", identifier,
                                    identifier[wanted->length - 1] == '_' ? "" : "_", ++*uses + 1));
    }
    map_put(arena, &scope->taken, name, ARENA_NEW(arena, uint32_t));
    return name->text;
}

static void append_word(Text *text, const char *word) {
    enum { LONGEST_WORD = 60 };
    for (size_t i = 0; word[i] && i < LONGEST_WORD; i++) {
        if (is_word_character(word[i])) {
            text_append_char(text, word[i]);
        } else if (i == 0 || is_word_character(word[i - 1])) {
            text_append_char(text, '_');
        }
    }
}

const char *spelling_global(Scope *scope, const char *prefix, const char *stem) {
    Text text = {.arena = scope->names->arena};
    if (!is_word_character(prefix[0]) || !isalpha((unsigned char)prefix[0])) {
        text_append(&text, "module_");
    }
    append_word(&text, prefix);
    text_append(&text, "__");
    append_word(&text, stem);
    return spelling_claim(scope, text_string(&text));
}

const char *spelling_string(Arena *arena, const char *text) {
    Text literal = {.arena = arena};
    text_append_char(&literal, '"');
    for (const char *next = text; *next; next++) {
        bool starts_trigraph = *next == '?' && next != text && next[-1] == '?';
        if (*next == '"' || *next == '\\' || starts_trigraph) {
            text_format(&literal, "\\%c", *next);
        } else if (*next == '\n') {
            text_append(&literal, "\\n");
        } else if (*next < ' ' || *next > '~') {
            text_format(&literal, "\\%03o", (unsigned char)*next);
        } else {
            text_append_char(&literal, *next);
        }
    }
    text_append_char(&literal, '"');
    return text_string(&literal);
}

const char *spelling_message(Arena *arena, const char *text) {
    Text safe = {.arena = arena};
    render_harmless(&safe, text);
    return spelling_string(arena, text_string(&safe));
}

// Only ASCII is kept. A final backslash, written plainly or as a trigraph, would join two lines.
const char *spelling_comment(Arena *arena, const char *text) {
    Text comment = {.arena = arena};
    char last = ' ';
    for (const char *next = text; *next; next++) {
        char shown = *next;
        if (shown < ' ' || shown > '~' || (shown == '?' && last == '?')) {
            shown = '.';
        }
        text_append_char(&comment, shown);
        if (shown != ' ') {
            last = shown;
        }
    }
    text_append(&comment, last == '\\' ? "." : "");
    return text_string(&comment);
}
