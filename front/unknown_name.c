// The wording of E407. After the message comes the first explanation that fits: the name is of
// another sort, is out of scope, needs an import, is not public, or is close to a known one.
#include <string.h>

#include "base/spelling.h"
#include "front/resolver.h"

// Explaining one error reads every declaration, so only the first few get an explanation.
enum { EXPLAINED_ERROR_LIMIT = 100 };

static const char *const sort_words[] = {
    [SORT_TYPE] = "type", [SORT_STATIC] = "variable", [SORT_CALLABLE] = "function or method"};

typedef struct {
    Resolver *resolver;
    Arena *arena;
    SyntaxPath path;
    Sort sort;
} Unknown;

static const char *explain_other_sort(const Unknown *unknown) {
    const char *name = unknown->path.name->text;
    for (Sort sort = 0; sort < SORT_COUNT; sort++) {
        SyntaxDeclarationList found = lookup_path(unknown->resolver, unknown->path, sort);
        if (found.count == 0) {
            continue;
        }
        const char *advice = "";
        if (sort == SORT_CALLABLE && unknown->sort == SORT_STATIC) {
            advice = arena_format(unknown->arena, ": call it, or write `&%s` to pass it", name);
        } else if (sort == SORT_STATIC && unknown->sort == SORT_TYPE) {
            advice = arena_format(unknown->arena, "; before an operand, `(%s)` is a cast", name);
        } else if (sort == SORT_STATIC) {
            advice = ": copy it into a local variable to call it";
        }
        return arena_format(unknown->arena, "`%s` is a %s%s", name,
                            syntax_declaration_word(found.items[0]->kind), advice);
    }
    return NULL;
}

static const char *explain_local(const Unknown *unknown) {
    const SyntaxDeclaration *declaration = unknown->resolver->declaration;
    if (!declaration || unknown->path.qualifier) {
        return NULL;
    }
    for (uint32_t i = 0; i < declaration->locals.count; i++) {
        const SyntaxLocal *local = declaration->locals.items[i];
        if (local->name == unknown->path.name) {
            return arena_format(unknown->arena, "`%s` (%s) is %s", local->name->text,
                                span_location(unknown->arena, local->span),
                                unknown->sort == SORT_STATIC ? "not in scope here" : "a variable");
        }
    }
    return NULL;
}

// The module that a qualifier stands for, whether or not it is imported.
static const SyntaxModule *module_of_qualifier(const Unknown *unknown, bool *needs_import) {
    Resolver *resolver = unknown->resolver;
    const Name *qualifier = unknown->path.qualifier;
    if (strchr(qualifier->text, ':')) {
        return lookup_module(resolver, qualifier);
    }
    for (uint32_t i = resolver->import_count; i-- > 0;) {
        const SyntaxImport *import = &resolver->module->imports.items[i];
        if (lookup_import_qualifies(import, qualifier)) {
            return import->module;
        }
    }
    for (uint32_t i = 0; i < resolver->program->modules.count; i++) {
        const SyntaxModule *module = resolver->program->modules.items[i];
        if (module->base_name == qualifier) {
            *needs_import = module != resolver->module;
            return module;
        }
    }
    *needs_import = true;
    const char *in_library = arena_format(unknown->arena, "std::%s", qualifier->text);
    return lookup_module(resolver, name_of(resolver->front->names, in_library));
}

static void offer_members(Spelling *spelling, const SyntaxModule *module, Sort sort) {
    for (uint32_t i = 0; module && i < module->declarations.count; i++) {
        const SyntaxDeclaration *declaration = module->declarations.items[i];
        if ((sort == SORT_COUNT || lookup_sort(declaration) == sort) &&
            (declaration->modifiers.is_public || !module->source->is_library)) {
            spelling_offer(spelling, declaration->name->text);
        }
    }
}

static const char *suggest(Arena *arena, const Spelling *spelling) {
    return spelling->best ? arena_format(arena, "did you mean `%s`?", spelling->best) : NULL;
}

// With SORT_COUNT, a member of any sort will do.
static const char *explain_member(Arena *arena, const SyntaxModule *module, const Name *name,
                                  Sort wanted) {
    for (Sort sort = 0; sort < SORT_COUNT; sort++) {
        if (lookup_members(module, name, sort).count > 0) {
            return arena_format(arena, "`%s` is not public in `%s`", name->text,
                                module->path->text);
        }
    }
    Spelling spelling = {.written = name->text};
    offer_members(&spelling, module, wanted);
    return suggest(arena, &spelling);
}

static const char *explain_qualified(const Unknown *unknown) {
    const char *qualifier = unknown->path.qualifier->text;
    bool needs_import = false;
    const SyntaxModule *module = module_of_qualifier(unknown, &needs_import);
    if (!module) {
        return arena_format(unknown->arena, "there is no module `%s`", qualifier);
    }
    if (needs_import) {
        return arena_format(unknown->arena, "write `import %s%s%s` above this declaration",
                            module->package ? module->package->text : "",
                            module->package ? "::" : "", qualifier);
    }
    return explain_member(unknown->arena, module, unknown->path.name, unknown->sort);
}

static const char *explain_missing_import(const Unknown *unknown) {
    const Resolver *resolver = unknown->resolver;
    const Name *name = unknown->path.name;
    for (uint32_t i = 0; i < resolver->program->modules.count; i++) {
        const SyntaxModule *module = resolver->program->modules.items[i];
        if (lookup_visible(resolver, module, name, unknown->sort).count > 0) {
            return arena_format(unknown->arena, "write `import %s from %s` above this declaration",
                                name->text, module->path->text);
        }
    }
    return NULL;
}

// Names that newcomers expect the language to have.
static const char *explain_habit(const Unknown *unknown) {
    static const struct {
        const char *name;
        Sort sort;
        const char *advice;
    } habits[] = {
        {"nat", SORT_TYPE, "declare it: `type nat is (int n) where n >= 0`"},
        {"string", SORT_TYPE, "write `import string from std::ascii`, or use `int[]`"},
        {"String", SORT_TYPE, "write `import string from std::ascii`, or use `int[]`"},
        {"char", SORT_TYPE, "write `import char from std::ascii`, or use `int`"},
        {"boolean", SORT_TYPE, "write `bool`"},
        {"void", SORT_TYPE, "a method with no result leaves out `->`"},
        {"float", SORT_TYPE, "the only numbers are integers"},
        {"double", SORT_TYPE, "the only numbers are integers"},
        {"var", SORT_TYPE, "write the variable's type, or `_` to have it inferred"},
        {"let", SORT_TYPE, "write the variable's type, or `_` to have it inferred"},
        {"auto", SORT_TYPE, "write the variable's type, or `_` to have it inferred"},
        {"None", SORT_STATIC, "write `null`"},
        {"True", SORT_STATIC, "write `true`"},
        {"False", SORT_STATIC, "write `false`"},
        {"result", SORT_STATIC, "a result needs a name to be mentioned: `-> (int result)`"},
        {"len", SORT_CALLABLE, "the length of an array is `|items|`"},
        {"print", SORT_CALLABLE, "write `import std::io`, and call `io::print`"},
        {"println", SORT_CALLABLE, "write `import std::io`, and call `io::println`"},
    };
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (habits[i].sort == unknown->sort &&
            strcmp(habits[i].name, unknown->path.name->text) == 0) {
            return habits[i].advice;
        }
    }
    return NULL;
}

static void offer_own_names(Spelling *spelling, const Unknown *unknown) {
    const SyntaxDeclaration *declaration = unknown->resolver->declaration;
    if (unknown->sort == SORT_TYPE) {
        spelling_offer(spelling, "int");
        spelling_offer(spelling, "bool");
        spelling_offer(spelling, "byte");
        for (uint32_t i = 0; declaration && i < declaration->template_variables.count; i++) {
            spelling_offer(spelling, declaration->template_variables.items[i]->name->text);
        }
        return;
    }
    for (uint32_t i = 0; declaration && i < declaration->locals.count; i++) {
        const SyntaxLocal *local = declaration->locals.items[i];
        if (local->name && local->span.start < unknown->path.span.start) {
            spelling_offer(spelling, local->name->text);
        }
    }
}

static const char *explain_spelling(const Unknown *unknown) {
    const Resolver *resolver = unknown->resolver;
    Spelling spelling = {.written = unknown->path.name->text};
    offer_own_names(&spelling, unknown);
    offer_members(&spelling, resolver->module, unknown->sort);
    for (uint32_t i = 0; i < resolver->import_count; i++) {
        const SyntaxImport *import = &resolver->module->imports.items[i];
        offer_members(&spelling, import->lists_everything ? import->module : NULL, unknown->sort);
        for (uint32_t j = 0; j < import->names.count; j++) {
            spelling_offer(&spelling, import->names.items[j].name->text);
        }
    }
    return suggest(unknown->arena, &spelling);
}

static const char *explain(const Unknown *unknown) {
    static const char *(*const unqualified[])(const Unknown *) = {
        explain_local, explain_missing_import, explain_habit, explain_spelling};
    const char *note = explain_other_sort(unknown);
    if (unknown->path.qualifier) {
        return note ? note : explain_qualified(unknown);
    }
    for (size_t i = 0; i < COUNT_OF(unqualified) && !note; i++) {
        note = unqualified[i](unknown);
    }
    return note;
}

static void add_note(const Resolver *resolver, Diagnostic *error, const char *note) {
    if (note) {
        diagnostics_note(resolver->front->diagnostics, error, "%s", note);
    }
}

// Whether the name would have come from an import that has been reported already.
static bool has_broken_import(const Resolver *resolver, SyntaxPath path) {
    for (uint32_t i = 0; i < resolver->import_count; i++) {
        const SyntaxImport *import = &resolver->module->imports.items[i];
        bool applies = path.qualifier ? lookup_import_qualifies(import, path.qualifier)
                                      : lookup_import_lists(resolver, import, path.name);
        bool lacks_listed_name = !path.qualifier &&
                                 map_get_pair(&resolver->listed, import, path.name) != NULL &&
                                 !lookup_offers(resolver, import->module, path.name);
        if (applies && import->last_word && (!import->module || lacks_listed_name)) {
            return true;
        }
    }
    return false;
}

void unknown_name_report(Resolver *resolver, SyntaxPath path, Sort sort) {
    if (resolver->declaration && has_broken_import(resolver, path)) {
        return;
    }
    Diagnostic *error = diagnostics_error(resolver->front->diagnostics, CODE_UNKNOWN_NAME,
                                          path.span, "unknown %s `%s%s%s`", sort_words[sort],
                                          path.qualifier ? path.qualifier->text : "",
                                          path.qualifier ? "::" : "", path.name->text);
    if (resolver->error_count++ < EXPLAINED_ERROR_LIMIT) {
        add_note(resolver, error,
                 explain(&(Unknown){resolver, resolver->front->arena, path, sort}));
    }
}

static const char *explain_module(Resolver *resolver, const SyntaxImport *import) {
    Arena *arena = resolver->front->arena;
    const char *in_library = arena_format(arena, "std::%s", import->last_word->text);
    Spelling spelling = {.written = import->path->text};
    for (uint32_t i = 0; i < resolver->program->modules.count; i++) {
        const SyntaxModule *module = resolver->program->modules.items[i];
        if (module->base_name == import->last_word) {
            return suggest(arena, &(Spelling){.best = module->path->text});
        }
        spelling_offer(&spelling, module->path->text);
    }
    if (lookup_module(resolver, name_of(resolver->front->names, in_library))) {
        spelling.best = in_library;
    }
    return spelling.best ? suggest(arena, &spelling)
                         : "a module is a file of the project, a file on the command line, or "
                           "part of `std`";
}

void unknown_module_report(Resolver *resolver, const SyntaxImport *import) {
    Diagnostic *error = diagnostics_error(resolver->front->diagnostics, CODE_UNKNOWN_NAME,
                                          import->span, "unknown module `%s`", import->path->text);
    if (resolver->error_count++ < EXPLAINED_ERROR_LIMIT) {
        add_note(resolver, error, explain_module(resolver, import));
    }
}

void unknown_member_report(Resolver *resolver, const SyntaxModule *module, SyntaxWord word) {
    Diagnostic *error =
        diagnostics_error(resolver->front->diagnostics, CODE_UNKNOWN_NAME, word.span,
                          "the module `%s` offers no `%s`", module->path->text, word.name->text);
    if (resolver->error_count++ < EXPLAINED_ERROR_LIMIT) {
        add_note(resolver, error,
                 explain_member(resolver->front->arena, module, word.name, SORT_COUNT));
    }
}
