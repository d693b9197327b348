// Picks out of the runtime what one program needs, since the C compiler's time goes with the text.
//
// The runtime is cut into paragraphs. A paragraph defines each name that it is the first to
// mention, so it can only need earlier ones, and one pass from the last to the first finds them
// all.
#include "codegen-runtime-checks/emit/emitter.h"

#include <ctype.h>
#include <string.h>

#include "base/embedded.h"

extern const EmbeddedFiles codegen_runtime_files;

typedef struct {
    const char *start;
    const char *end;
    struct RuntimeFile *file;
    bool is_needed;
} Paragraph;

typedef struct RuntimeFile {
    Text includes; // of the system's headers
    bool is_needed;
} RuntimeFile;

typedef struct {
    Arena *arena;
    NameTable names;
    Map files;
    Map definers;
    VECTOR(Paragraph *) paragraphs;
} Runtime;

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *after(const char *text, const char *end, const char *mark) {
    const char *found = strstr(text, mark);
    return found && found < end ? found + strlen(mark) : end;
}

static const char *skip_literal(const char *text) {
    char quote = *text++;
    while (*text && *text != quote) {
        text += *text == '\\' && text[1] ? 2 : 1;
    }
    return *text ? text + 1 : text;
}

// The next of the runtime's names in the code, or NULL. The tag of a struct is not one.
static const Name *next_name(Runtime *runtime, const char **cursor, const char *end) {
    bool is_tag = false;
    while (*cursor < end) {
        const char *start = *cursor;
        if (start[0] == '/' && start[1] == '/') {
            *cursor += strcspn(start, "\n");
        } else if (*start == '"' || *start == '\'') {
            *cursor = skip_literal(start);
        } else {
            while (isalnum((unsigned char)**cursor) || **cursor == '_') {
                ++*cursor;
            }
            if (!is_tag && (starts_with(start, "wy_") || starts_with(start, "WY_"))) {
                return name_intern(&runtime->names, start, (size_t)(*cursor - start));
            }
            is_tag = starts_with(start, "struct ");
            ++*cursor;
            // Punctuation is skipped, unless it opens a literal or a comment.
            *cursor -= *cursor - start > 1 && (*cursor)[-1] != ' ';
        }
    }
    return NULL;
}

static void load(Runtime *runtime, const EmbeddedFile *source);

// Notes the system's headers, and loads the runtime's own first.
static void follow_includes(Runtime *runtime, RuntimeFile *file, const char *line,
                            const char *end) {
    while (line < end) {
        const char *next = after(line, end, "\n");
        const char *name = line + strlen("#include <");
        if (name[-1] == '<') {
            text_append_bytes(&file->includes, line, (size_t)(next - line));
        } else {
            load(runtime, embedded_find(&codegen_runtime_files,
                                        arena_string(runtime->arena, name, strcspn(name, "\""))));
        }
        line = next;
    }
}

static void load(Runtime *runtime, const EmbeddedFile *source) {
    if (!source || map_get(&runtime->files, source)) {
        return;
    }
    RuntimeFile *file = ARENA_NEW(runtime->arena, RuntimeFile);
    file->includes.arena = runtime->arena;
    map_put(runtime->arena, &runtime->files, source, file);
    const char *end = source->text + source->length;
    for (const char *start = source->text; start < end;) {
        Paragraph *paragraph = ARENA_NEW(runtime->arena, Paragraph);
        *paragraph = (Paragraph){start, after(start, end, "\n\n"), file, false};
        if (starts_with(start, "#include")) {
            follow_includes(runtime, file, start, paragraph->end - 1);
        }
        VECTOR_PUSH(runtime->arena, &runtime->paragraphs, paragraph);
        for (const Name *name; (name = next_name(runtime, &start, paragraph->end));) {
            if (!map_get(&runtime->definers, name)) {
                map_put(runtime->arena, &runtime->definers, name, paragraph);
            }
        }
        start = paragraph->end;
    }
}

static void need_names_in(Runtime *runtime, const char *text, const char *end) {
    for (const Name *name; (name = next_name(runtime, &text, end));) {
        Paragraph *definer = map_get(&runtime->definers, name);
        if (definer) {
            definer->is_needed = true;
        }
    }
}

static void need_file(RuntimeFile *file, Text *output) {
    if (!file->is_needed) {
        file->is_needed = true;
        text_append(output, text_string(&file->includes));
    }
}

void emit_runtime_parts(Arena *arena, Text *output, const char *text) {
    Runtime runtime = {.arena = arena, .names = {.arena = arena}};
    // Its headers declare the types that all the generated code uses.
    const EmbeddedFile *base = embedded_find(&codegen_runtime_files, "base.h");
    load(&runtime, base);
    need_file(map_get(&runtime.files, base), output);
    for (size_t i = 0; i < codegen_runtime_files.count; i++) {
        load(&runtime, &codegen_runtime_files.items[i]);
    }
    need_names_in(&runtime, text, text + strlen(text));
    for (uint32_t i = runtime.paragraphs.count; i-- > 0;) {
        const Paragraph *paragraph = runtime.paragraphs.items[i];
        if (paragraph->is_needed) {
            need_names_in(&runtime, paragraph->start, paragraph->end);
        }
    }
    Text parts = {.arena = arena};
    for (uint32_t i = 0; i < runtime.paragraphs.count; i++) {
        const Paragraph *paragraph = runtime.paragraphs.items[i];
        if (paragraph->is_needed) {
            need_file(paragraph->file, output);
            text_append_bytes(&parts, paragraph->start,
                              (size_t)(paragraph->end - paragraph->start));
        }
    }
    text_format(output, "\n// ---- The runtime\n\n%s", text_string(&parts));
}
