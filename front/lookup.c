// Where a name is looked for:
//
//     x        the current module, then the imports that list it, from last to first
//     q::x     the current module if it is called q, then the imports of a module called q
//     p::q::x  the module p::q, which needs no import
//
// The first module that has anything of that name supplies all of the result, even if it has
// nothing of the wanted sort. So overloads never merge across modules. Only a library hides what
// is not public.
#include <string.h>

#include "front/resolver.h"

typedef struct {
    SyntaxDeclarationList by_sort[SORT_COUNT];
} Members;

Sort lookup_sort(const SyntaxDeclaration *declaration) {
    if (syntax_is_callable(declaration)) {
        return SORT_CALLABLE;
    }
    return declaration->kind == SYNTAX_DECLARATION_TYPE ? SORT_TYPE : SORT_STATIC;
}

void lookup_add_module(Resolver *resolver, SyntaxModule *module) {
    Arena *arena = resolver->front->arena;
    SyntaxProgram *program = resolver->program;
    VECTOR_PUSH(arena, &program->modules, module);
    module->members = (Map){0};
    for (uint32_t i = 0; i < module->declarations.count; i++) {
        SyntaxDeclaration *declaration = module->declarations.items[i];
        declaration->index = program->declarations.count;
        VECTOR_PUSH(arena, &program->declarations, declaration);
        Members *members = map_get(&module->members, declaration->name);
        if (!members) {
            members = ARENA_NEW(arena, Members);
            map_put(arena, &module->members, declaration->name, members);
        }
        VECTOR_PUSH(arena, &members->by_sort[lookup_sort(declaration)], declaration);
    }
    map_put(arena, &resolver->modules, module->path, module);
}

SyntaxModule *lookup_module(Resolver *resolver, const Name *path) {
    Arena *arena = resolver->front->arena;
    SyntaxModule *module = map_get(&resolver->modules, path);
    if (module || !resolver->library || map_get(&resolver->asked, path)) {
        return module;
    }
    map_put(arena, &resolver->asked, path, path);
    SyntaxModule *loaded = resolver->library->load(resolver->library->context, path->text);
    if (!loaded) {
        return NULL;
    }
    // Asked by its second name, the library gives a module that the program may already have.
    module = map_get(&resolver->modules, loaded->path);
    if (!module) {
        module = loaded;
        lookup_add_module(resolver, module);
    }
    map_put(arena, &resolver->modules, path, module);
    return module;
}

SyntaxDeclarationList lookup_members(const SyntaxModule *module, const Name *name, Sort sort) {
    const Members *members = module ? map_get(&module->members, name) : NULL;
    return members ? members->by_sort[sort] : (SyntaxDeclarationList){0};
}

SyntaxDeclarationList lookup_visible(const Resolver *resolver, const SyntaxModule *module,
                                     const Name *name, Sort sort) {
    SyntaxDeclarationList members = lookup_members(module, name, sort);
    if (members.count == 0 || module == resolver->module || !module->source->is_library) {
        return members;
    }
    SyntaxDeclarationList visible = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        if (members.items[i]->modifiers.is_public) {
            VECTOR_PUSH(resolver->front->arena, &visible, members.items[i]);
        }
    }
    return visible;
}

SyntaxFieldList lookup_own_fields(const SyntaxDeclaration *declaration) {
    const SyntaxLocal *binder =
        declaration->kind == SYNTAX_DECLARATION_TYPE ? declaration->type.binder : NULL;
    bool is_bare = binder && !binder->name && binder->type->kind == SYNTAX_TYPE_RECORD;
    return is_bare ? binder->type->record.fields : (SyntaxFieldList){0};
}

bool lookup_import_lists(const Resolver *resolver, const SyntaxImport *import, const Name *name) {
    return import->lists_everything || map_get_pair(&resolver->listed, import, name) != NULL;
}

bool lookup_import_qualifies(const SyntaxImport *import, const Name *qualifier) {
    return import->allows_qualified && import->last_word == qualifier;
}

bool lookup_offers(const Resolver *resolver, const SyntaxModule *module, const Name *name) {
    for (Sort sort = 0; sort < SORT_COUNT; sort++) {
        if (lookup_visible(resolver, module, name, sort).count > 0) {
            return true;
        }
    }
    return false;
}

static const SyntaxModule *search_imports(const Resolver *resolver, const Name *qualifier,
                                          const Name *name) {
    for (uint32_t i = resolver->import_count; i-- > 0;) {
        const SyntaxImport *import = &resolver->module->imports.items[i];
        bool applies = qualifier ? lookup_import_qualifies(import, qualifier)
                                 : lookup_import_lists(resolver, import, name);
        if (applies && lookup_offers(resolver, import->module, name)) {
            return import->module;
        }
    }
    return NULL;
}

static const SyntaxModule *find_home(Resolver *resolver, SyntaxPath path) {
    if (path.qualifier && strchr(path.qualifier->text, ':')) {
        return lookup_module(resolver, path.qualifier);
    }
    const SyntaxModule *here = resolver->module;
    if (!here) {
        return NULL;
    }
    bool may_be_here = !path.qualifier || path.qualifier == here->base_name;
    if (may_be_here && map_get(&here->members, path.name)) {
        return here;
    }
    const SyntaxModule *home =
        path.qualifier ? search_imports(resolver, path.qualifier, path.name) : NULL;
    return !home && may_be_here ? search_imports(resolver, NULL, path.name) : home;
}

SyntaxDeclarationList lookup_path(Resolver *resolver, SyntaxPath path, Sort sort) {
    return lookup_visible(resolver, find_home(resolver, path), path.name, sort);
}
