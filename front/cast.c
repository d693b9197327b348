// Whether a `(` opens a cast. In `(A | B) & x` the brackets could hold a type or a value, and `&`
// could start an operand or join two. It is a cast unless a name in the brackets can only be a
// variable, so every cast that could resolve stays one.
#include "front/feeder.h"
#include "front/probe.h"
#include "front/resolver.h"

static bool starts_operand(const Token *token) {
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_DECIMAL:
    case TOKEN_HEX:
    case TOKEN_BINARY:
    case TOKEN_CHARACTER:
    case TOKEN_STRING:
    case TOKEN_NULL:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_ALL:
    case TOKEN_SOME:
    case TOKEN_NEW:
    case TOKEN_OLD:
    case '(':
    case '[':
    case '{':
    case '|':
    case '&':
    case '-':
    case '!':
    case '~':
        return true;
    case '*':
    case TOKEN_POWER:
        return token[1].kind != TOKEN_DECIMAL; // `(N) * 2` multiplies
    default:
        return false;
    }
}

static bool may_follow_operand(const Token *token) {
    return token->kind == '&' || token->kind == '|' || token->kind == '-' || token->kind == '*' ||
           token->kind == TOKEN_POWER || token->kind == '[' || token->kind == '{';
}

// ---- What a name could stand for ----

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

// The `where` of a record type with no binder names its fields bare.
static bool is_own_field(const SyntaxDeclaration *declaration, const Name *name) {
    const SyntaxLocal *binder =
        declaration->kind == SYNTAX_DECLARATION_TYPE ? declaration->type.binder : NULL;
    if (!binder || binder->name || binder->type->kind != SYNTAX_TYPE_RECORD) {
        return false;
    }
    SyntaxFieldList fields = binder->type->record.fields;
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
    return meanings_in_module(feeder, name) |
           (is_own_field(declaration, name) ? MAY_BE_VARIABLE : 0U);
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

// ---- The choice ----

// The search ends where a record type starts, in which a name may be that of a field.
static bool brackets_hold_variable(Feeder *feeder, const Token *after) {
    for (const Token *token = feeder->next + 1; token < after && token->kind != '{'; token++) {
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

bool cast_opens(Feeder *feeder) {
    ProbedCast cast = probe_cast(feeder->next, &feeder->builder.locals);
    if (!cast.after || !cast.may_be_value) {
        return cast.after != NULL;
    }
    return starts_operand(cast.after) &&
           (!cast.after->starts_line || layout_is_deeper(feeder, cast.after)) &&
           !(may_follow_operand(cast.after) && brackets_hold_variable(feeder, cast.after));
}
