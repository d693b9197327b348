// Modules, imports and declarations. A declaration is filled in as its parts are parsed, because
// the locals and template variables inside it must know their owner.
#include <string.h>

#include "front/builder.h"
#include "front/limits.h"

static const Name *join_names(Builder *builder, const Name *prefix, const Name *name, Span span) {
    if (!prefix) {
        return name;
    }
    if (prefix->length + name->length > FRONT_PATH_LIMIT) {
        if (!builder->is_past_limit) {
            build_error(builder, CODE_LIMIT_EXCEEDED, span,
                        "this path is longer than the limit of %d characters", FRONT_PATH_LIMIT);
        }
        builder->is_past_limit = true;
        return prefix;
    }
    return name_of(builder->front->names,
                   arena_format(builder->scratch, "%s::%s", prefix->text, name->text));
}

static const Name *join_words(Builder *builder, SyntaxWordList words) {
    const Name *path = NULL;
    for (uint32_t i = 0; i < words.count && words.items[i].name; i++) {
        path = join_names(builder, path, words.items[i].name, words.items[i].span);
    }
    return path;
}

SyntaxModule *build_module(const Front *front, const Source *source) {
    const char *slash = strrchr(source->path, '/');
    const char *file = slash ? slash + 1 : source->path;
    const char *dot = strrchr(file, '.');
    SyntaxModule *module = ARENA_NEW(front->arena, SyntaxModule);
    module->source = source;
    module->base_name = name_intern(front->names, file, dot ? (size_t)(dot - file) : strlen(file));
    module->path = module->base_name;
    return module;
}

SyntaxPath build_path(Builder *builder, SyntaxPath prefix, const Name *name, Span span) {
    return (SyntaxPath){join_names(builder, prefix.qualifier, prefix.name, span), name, span};
}

void build_package(Builder *builder, SyntaxWordList words) {
    SyntaxModule *module = builder->module;
    module->package = join_words(builder, words);
    module->path =
        join_names(builder, module->package, module->base_name, VECTOR_LAST(&words).span);
}

void build_import(Builder *builder, SyntaxWordList path, SyntaxWordList names,
                  bool allows_qualified) {
    SyntaxImport import = {.path = join_words(builder, path),
                           .span = VECTOR_LAST(&path).span,
                           .last_word = VECTOR_LAST(&path).name,
                           .allows_qualified = allows_qualified,
                           .position = builder->module->declarations.count};
    for (uint32_t i = 0; i < names.count; i++) {
        if (names.items[i].name) {
            VECTOR_PUSH(builder->arena, &import.names, names.items[i]);
        } else {
            import.lists_everything = true;
        }
    }
    if (builder->module->imports.count == FRONT_IMPORT_LIMIT) {
        build_error(builder, CODE_LIMIT_EXCEEDED, import.span,
                    "this module has more imports than the limit of %d", FRONT_IMPORT_LIMIT);
    }
    VECTOR_PUSH(builder->arena, &builder->module->imports, import);
}

void build_visibility(Builder *builder, Span span, bool is_public) {
    SyntaxModifiers *modifiers = &builder->declaration->modifiers;
    if (modifiers->is_public || modifiers->is_private) {
        build_error(builder, CODE_SECOND_VISIBILITY, span, "this declaration is already `%s`",
                    modifiers->is_public ? "public" : "private");
        return;
    }
    modifiers->is_public = is_public;
    modifiers->is_private = !is_public;
}

void build_name(Builder *builder, SyntaxDeclarationKind kind, Span keyword_span, const Name *name,
                Span name_span) {
    SyntaxDeclaration *declaration = builder->declaration;
    declaration->kind = kind;
    declaration->name = name;
    declaration->name_span = name_span;
    declaration->keyword_span = keyword_span;
    declaration->span = span_cover(keyword_span, name_span);
}

void build_template(Builder *builder, Span span, SyntaxWordList words) {
    SyntaxDeclaration *owner = builder->declaration;
    if (words.count == 0) {
        build_error(builder, CODE_EMPTY_TEMPLATE, span,
                    "a template needs a variable: write `<T>`, or leave out `<>`");
    }
    for (uint32_t i = 0; i < words.count; i++) {
        SyntaxWord word = words.items[i];
        if (map_get_pair(&builder->template_variables, owner, word.name)) {
            build_error(builder, CODE_REPEATED_TEMPLATE_VARIABLE, word.span,
                        "the template already has a variable `%s`", word.name->text);
        }
        SyntaxTemplateVariable *variable = ARENA_NEW(builder->arena, SyntaxTemplateVariable);
        *variable = (SyntaxTemplateVariable){word.name, word.span, i, owner};
        VECTOR_PUSH(builder->arena, &owner->template_variables, variable);
        map_put_pair(builder->scratch, &builder->template_variables, owner, word.name, variable);
    }
}

void build_type_binder(Builder *builder, SyntaxField binder) {
    SyntaxLocal *local = build_local(builder, SYNTAX_LOCAL_BINDER, binder, false);
    if (local->name) {
        build_bind(builder, local);
    }
    builder->declaration->type.binder = local;
}

void build_static(Builder *builder, SyntaxType *type, SyntaxWord word, SyntaxExpr *initialiser) {
    build_name(builder, SYNTAX_DECLARATION_STATIC, type->outer_span, word.name, word.span);
    builder->declaration->variable.type = type;
    builder->declaration->variable.initialiser = initialiser;
}

void build_body(Builder *builder, SyntaxBlock body) {
    builder->declaration->callable.has_body = true;
    builder->declaration->callable.body = body;
}

void build_declaration_end(Builder *builder) {
    VECTOR_PUSH(builder->arena, &builder->module->declarations, builder->declaration);
    build_reset(builder);
}
