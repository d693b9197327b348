#include "front/outline.h"

#include "base/text.h"
#include "front/builder.h"
#include "front/grammar.h"

static bool may_end_type(const Token *token) {
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_NULL:
    case TOKEN_BOOL:
    case TOKEN_BYTE:
    case TOKEN_INT:
    case ')':
    case ']':
    case '}':
    case '>':
        return true;
    default:
        return false;
    }
}

static bool precedes_initialised_name(const Token *token) {
    return may_end_type(token) && token[1].kind == TOKEN_NAME && !token[1].starts_line &&
           token[2].kind == '=';
}

const Outline *outline_read(Arena *arena, const Source *source, const Token *tokens) {
    Outline *outline = ARENA_NEW(arena, Outline);
    uint32_t depth = 0;
    bool is_indented = false;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        if (depth == 0 && token->starts_line) {
            char first = source->text[token->line_start];
            is_indented = first == ' ' || first == '\t';
        }
        if (!is_indented && precedes_initialised_name(token)) {
            map_put(arena, &outline->statics, token[1].name, outline);
        } else if (token_is_word(token, "type") && token[1].kind == TOKEN_NAME) {
            map_put(arena, &outline->types, token[1].name, outline);
        }
        depth += token_opens_bracket(token);
        depth -= depth > 0 && token_closes_bracket(token);
    }
    return outline;
}

const Name *outline_path(Arena *scratch, NameTable *names, const Token *first, const Token *end) {
    Text path = {.arena = scratch};
    for (const Token *token = first; token < end; token++) {
        text_append(&path, token->kind == TOKEN_NAME ? token->name->text : "::");
    }
    return name_of(names, text_string(&path));
}

static const Name *module_path(const Front *front, Arena *scratch, const Source *source,
                               const Token *tokens) {
    const Name *base_name = build_module(front, source)->base_name;
    if (tokens[0].kind != TOKEN_PACKAGE || tokens[1].kind != TOKEN_NAME) {
        return base_name;
    }
    const Token *end = tokens + 2;
    while (end[0].kind == TOKEN_SCOPE && end[1].kind == TOKEN_NAME) {
        end += 2;
    }
    const Name *package = outline_path(scratch, front->names, tokens + 1, end);
    return name_of(front->names, arena_format(scratch, "%s::%s", package->text, base_name->text));
}

// Without a `path`, the source is filed under the one that it declares.
static void add_source(Neighbours *neighbours, const Source *source, const Name *path) {
    Arena *scratch = arena_create_like(neighbours->arena);
    const Token *tokens = token_scan(scratch, neighbours->front->names, source).items;
    map_put(neighbours->arena, &neighbours->outlines,
            path ? path : module_path(neighbours->front, scratch, source, tokens),
            outline_read(neighbours->arena, source, tokens));
    arena_destroy(scratch);
}

const Outline *outline_find(Neighbours *neighbours, const Name *path) {
    static const Outline empty = {0};
    for (uint32_t i = 0; !neighbours->has_read_sources && i < neighbours->sources.count; i++) {
        add_source(neighbours, neighbours->sources.items[i], NULL);
    }
    neighbours->has_read_sources = true;
    const FrontLibrary *library = neighbours->library;
    if (library && !map_get(&neighbours->outlines, path)) {
        const SyntaxModule *module = library->load(library->context, path->text);
        if (module) {
            add_source(neighbours, module->source, path);
        } else {
            map_put(neighbours->arena, &neighbours->outlines, path, &empty);
        }
    }
    return map_get(&neighbours->outlines, path);
}
