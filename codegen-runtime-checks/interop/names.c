// Whiley names as the host sees them: unchanged, but for a `_` after one that C or C++ has taken.
// The names of the C library count as taken, since a definition would replace the library's own.
#include "codegen-runtime-checks/interop/boundary.h"

#include <string.h>

#include "base/embedded.h"

extern const EmbeddedFiles codegen_support_files;

static const char *const reserved_prefixes[] = {
    "wy_", "WY_", "whiley_", "WHILEY_", "mp_", "mpf_", "mpn_", "mpq_", "mpz_", "gmp_", "pthread_"};

static void load_words(Unit *unit, Map *words, const char *file) {
    for (const char *next = embedded_find(&codegen_support_files, file)->text; *next;) {
        size_t length = strcspn(next, " \n");
        const Name *word = name_intern(&unit->names, next, length);
        map_put(unit->arena, words, word, word);
        next += length + strspn(next + length, " \n");
    }
}

void boundary_load_names(Unit *unit) {
    load_words(unit, &unit->interface->keywords, "keywords.txt");
    load_words(unit, &unit->interface->libc, "libc.txt");
}

// The macros like `INT_MAX` and the types like `size_t` are too many to list.
static bool has_reserved_form(const char *name) {
    const char *last_word = strrchr(name, '_');
    bool is_capitals = name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")] == '\0';
    bool is_reserved = last_word && (is_capitals || strcmp(last_word, "_t") == 0);
    for (size_t i = 0; i < COUNT_OF(reserved_prefixes); i++) {
        is_reserved |= strncmp(name, reserved_prefixes[i], strlen(reserved_prefixes[i])) == 0;
    }
    return is_reserved || strstr(name, "__");
}

const char *boundary_local_name(Unit *unit, const char *name) {
    bool is_taken =
        has_reserved_form(name) || map_get(&unit->interface->keywords, name_of(&unit->names, name));
    return is_taken ? arena_format(unit->arena, "%s_", name) : name;
}

const char *boundary_global_name(Unit *unit, const char *name) {
    return name[0] == '_' || map_get(&unit->interface->libc, name_of(&unit->names, name))
               ? arena_format(unit->arena, "%s_", name)
               : boundary_local_name(unit, name);
}

const char *boundary_member_name(Unit *unit, const Layout *layout, uint32_t index) {
    if (layout->kind == LAYOUT_TUPLE) {
        return arena_format(unit->arena, "item%u", index);
    }
    const char *field = layout_fields(layout).items[index].name->text;
    const char *name = boundary_local_name(unit, field);
    // A field that keeps its name has the first claim to it.
    bool is_contested = name != field && boundary_local_name(unit, name) == name;
    for (uint32_t i = 0; is_contested && i < layout_fields(layout).count; i++) {
        if (strcmp(layout_fields(layout).items[i].name->text, name) == 0) {
            return arena_format(unit->arena, "%s_", name);
        }
    }
    return name;
}

// What it includes with quotation marks is in the output already. The header includes the rest.
const char *boundary_support(Arena *arena, const char *name) {
    bool is_public = strstr(name, "_api.h");
    const char *dropped = is_public ? "#include " : "#include \"";
    Text text = {.arena = arena};
    bool follows_include = false;
    for (const char *line = embedded_find(&codegen_support_files, name)->text; *line;) {
        size_t length = strcspn(line, "\n") + 1;
        bool is_include = strncmp(line, dropped, strlen(dropped)) == 0;
        if (!is_include && !(follows_include && length == 1)) {
            text_append_bytes(&text, line, length);
        }
        follows_include = is_include;
        line += length;
    }
    text_append_char(&text, '\n');
    return text_string(&text);
}
