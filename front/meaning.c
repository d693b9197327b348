// What a name could stand for, before names are resolved. `(A | B) & x` and `f(A < B, C > (x))`
// read one way if the names are types, and another if they are variables. A name that may be either
// counts as a type, so whatever would resolve as a type is read as one.
#include "front/feeder.h"
#include "front/resolver.h"

typedef enum { MAY_BE_VARIABLE = 1, MAY_BE_TYPE = 2 } Meaning;

static unsigned meanings_in(const Outline *outline, const Name *name) {
    if (!outline) {
        return 0;
    }
    return (map_get(&outline->statics, name) ? MAY_BE_VARIABLE : 0U) |
           (map_get(&outline->types, name) ? MAY_BE_TYPE : 0U);
}

static bool lists(SyntaxWordList words, const Name *name) {
    for (uint32_t i = 0; i < words.count; i++) {
        if (words.items[i].name == name) {
            return true;
        }
    }
    return false;
}

// Takes all the imports that lookup.c might, as their order depends on what each module offers.
static unsigned meanings_in_imports(Feeder *feeder, const Name *qualifier, const Name *name) {
    const SyntaxModule *module = feeder->builder.module;
    unsigned meanings = 0;
    for (uint32_t i = 0; i < module->imports.count; i++) {
        const SyntaxImport *import = &module->imports.items[i];
        bool applies = qualifier ? lookup_import_qualifies(import, qualifier)
                                 : import->lists_everything || lists(import->names, name);
        if (applies && import->last_word) {
            meanings |= meanings_in(outline_find(feeder->neighbours, import->path), name);
        }
    }
    return meanings;
}

static unsigned meanings_in_module(Feeder *feeder, const Name *name) {
    if (!feeder->outline) {
        feeder->outline =
            outline_read(feeder->builder.scratch, feeder->source, feeder->tokens.items);
    }
    unsigned own = meanings_in(feeder->outline, name);
    return own ? own : meanings_in_imports(feeder, NULL, name);
}

static bool is_own_field(const SyntaxDeclaration *declaration, const Name *name) {
    SyntaxFieldList fields = lookup_own_fields(declaration);
    for (uint32_t i = 0; i < fields.count; i++) {
        if (fields.items[i].name == name) {
            return true;
        }
    }
    return false;
}

static unsigned meanings_of_bare(Feeder *feeder, const Name *name) {
    const SyntaxDeclaration *declaration = feeder->builder.declaration;
    if (map_get_pair(&feeder->builder.template_variables, declaration, name)) {
        return MAY_BE_TYPE;
    }
    bool is_variable = map_get(&feeder->builder.locals, name) || is_own_field(declaration, name);
    return meanings_in_module(feeder, name) | (is_variable ? MAY_BE_VARIABLE : 0U);
}

static unsigned meanings_of_path(Feeder *feeder, const Token *first, const Token *last) {
    if (first == last) {
        return meanings_of_bare(feeder, last->name);
    }
    const Builder *builder = &feeder->builder;
    const Name *qualifier = outline_path(builder->scratch, builder->front->names, first, last - 1);
    if (qualifier != first->name) {
        return meanings_in(outline_find(feeder->neighbours, qualifier), last->name);
    }
    return meanings_in_imports(feeder, qualifier, last->name) |
           (qualifier == builder->module->base_name ? meanings_in_module(feeder, last->name) : 0);
}

// The search ends where a record type starts, in which a name may be that of a field.
bool meaning_finds_variable(Feeder *feeder, const Token *end) {
    for (const Token *token = feeder->next + 1; token < end && token->kind != '{'; token++) {
        if (token->kind != TOKEN_NAME) {
            continue;
        }
        const Token *first = token;
        while (token[1].kind == TOKEN_SCOPE) {
            token += 2;
        }
        if (meanings_of_path(feeder, first, token) == MAY_BE_VARIABLE) {
            return true;
        }
    }
    return false;
}
