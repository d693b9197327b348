// A name is tried short, then with its module's last word, then with its whole path. The resolver
// itself says what each would mean, so the rules of lookup are not repeated here.
#include "driver/fix/spelling.h"

#include <string.h>

SyntaxType *spelling_parse(Compilation *compilation, const SyntaxModule *module,
                           const Source *source, Diagnostics *diagnostics) {
    Front front = {compilation->arena, &compilation->names, diagnostics};
    FrontLibrary library = library_interface(&compilation->library);
    return front_parse_type(&front, source, compilation->syntax, module, &library);
}

// In a cast, the name of a variable would be read as that variable.
static bool is_hidden(const SyntaxDeclaration *declaration, const Name *name) {
    for (uint32_t i = 0; declaration && i < declaration->locals.count; i++) {
        if (declaration->locals.items[i]->name == name) {
            return true;
        }
    }
    for (uint32_t i = 0; declaration && i < declaration->template_variables.count; i++) {
        if (declaration->template_variables.items[i]->name == name) {
            return true;
        }
    }
    return false;
}

static bool resolves_to(const Speller *speller, const char *name, const TypeDeclaration *wanted) {
    Arena *arena = speller->compilation->arena;
    Text text = {.arena = arena};
    text_append(&text, name);
    for (uint32_t i = 0; i < wanted->parameters.count; i++) {
        text_format(&text, "%sint%s", i == 0 ? "<" : ",",
                    i + 1 == wanted->parameters.count ? ">" : "");
    }
    const Source *source = source_create(arena, "", text_string(&text), text.length);
    const SyntaxType *type = spelling_parse(speller->compilation, speller->module, source,
                                            &(Diagnostics){.arena = arena});
    const SyntaxDeclaration *found =
        type && type->kind == SYNTAX_TYPE_NAMED ? type->named.declaration : NULL;
    return found && found->name == wanted->name && found->module->path == wanted->module;
}

static const char *full_name(const Speller *speller, const TypeDeclaration *declaration) {
    return arena_format(speller->compilation->arena, "%s::%s", declaration->module->text,
                        declaration->name->text);
}

// NULL if no name resolves.
static const char *find_name(Speller *speller, const TypeDeclaration *declaration) {
    const char *name = map_get(&speller->spellings, declaration);
    if (!name) {
        const char *path = declaration->module->text;
        const char *last_colon = strrchr(path, ':');
        const char *full = full_name(speller, declaration);
        const char *candidates[] = {declaration->name->text,
                                    last_colon ? full + (last_colon + 1 - path) : full, full};
        name = "";
        size_t first = is_hidden(speller->declaration, declaration->name) ? 1 : 0;
        for (size_t i = first; i < COUNT_OF(candidates) && name[0] == '\0'; i++) {
            name = resolves_to(speller, candidates[i], declaration) ? candidates[i] : "";
        }
        map_put(speller->compilation->arena, &speller->spellings, declaration, name);
    }
    return name[0] == '\0' ? NULL : name;
}

static const char *name_for(void *context, const TypeDeclaration *declaration) {
    Speller *speller = context;
    const char *name = declaration->erased_from ? NULL : find_name(speller, declaration);
    speller->unreachable = name ? speller->unreachable : declaration;
    return name ? name : full_name(speller, declaration);
}

// `opened` holds the aliases around this place, so that a recursive one is opened only once.
static const Type *without_unreachable_aliases(Speller *speller, const Type *type, Map *opened) {
    Compilation *compilation = speller->compilation;
    const TypeDeclaration *named = type->kind == TYPE_NAMED ? type->named.declaration : NULL;
    if (named && !named->is_constrained && !map_get(opened, type) && !find_name(speller, named)) {
        map_put(compilation->arena, opened, type, type);
        const Type *body = without_unreachable_aliases(
            speller, lattice_unfold(compilation->lattice, type), opened);
        map_put(compilation->arena, opened, type, NULL);
        return body;
    }
    const Type **parts = ARENA_ARRAY(compilation->arena, const Type *, lattice_part_count(type));
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        parts[i] = without_unreachable_aliases(speller, lattice_part(type, i), opened);
    }
    return lattice_with_parts(compilation->lattice, type, parts);
}

const char *spelling_of(Speller *speller, const Type *type) {
    if (speller->declaration) {
        type = without_unreachable_aliases(speller, type, &(Map){0});
    }
    return lattice_print_with(speller->compilation->arena, type, name_for, speller);
}
