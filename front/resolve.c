// Binds the names that the parser left open: modules, types, static variables and callables.
//
// Modules are resolved in order. A library module joins the end of the list when it is first
// named, so the same loop reaches it, and cycles of imports need no care.
#include <string.h>

#include "front/parse.h"
#include "front/resolver.h"

static void resolve_type(void *context, SyntaxType *type);
static void resolve_expr(void *context, SyntaxExpr *expr);
static void resolve_stmt(void *context, SyntaxStmt *stmt);

static SyntaxVisitor visitor_of(Resolver *resolver) {
    return (SyntaxVisitor){resolver, resolve_type, resolve_expr, resolve_stmt};
}

// ---- Names ----

static void check_exposure(Resolver *resolver, SyntaxPath path, SyntaxDeclarationList found) {
    for (uint32_t i = 0; i < found.count; i++) {
        const SyntaxDeclaration *hidden = found.items[i];
        if (hidden->modifiers.is_public) {
            continue;
        }
        Diagnostics *diagnostics = resolver->front->diagnostics;
        const SyntaxDeclaration *shown = resolver->declaration;
        Diagnostic *error =
            diagnostics_error(diagnostics, CODE_EXPOSES_HIDDEN, path.span,
                              "the public %s `%s` mentions the %s `%s`, which is not public",
                              syntax_declaration_word(shown->kind), shown->name->text,
                              syntax_declaration_word(hidden->kind), hidden->name->text);
        diagnostics_note(diagnostics, error, "mark `%s` as `public` too (%s)", hidden->name->text,
                         span_location(diagnostics->arena, hidden->name_span));
        return;
    }
}

static SyntaxDeclarationList resolve_path(Resolver *resolver, SyntaxPath path, Sort sort) {
    SyntaxDeclarationList found = lookup_path(resolver, path, sort);
    if (found.count == 0) {
        unknown_name_report(resolver, path, sort);
    } else if (resolver->is_exposed) {
        check_exposure(resolver, path, found);
    }
    return found;
}

// A second type or static variable of one name is reported as a duplicate, later.
static SyntaxDeclaration *first_of(SyntaxDeclarationList found) {
    return found.count > 0 ? found.items[0] : NULL;
}

static bool check_argument_count(Resolver *resolver, const SyntaxType *type,
                                 const SyntaxDeclaration *declaration) {
    uint32_t wanted = declaration->template_variables.count;
    uint32_t given = type->named.arguments.count;
    if (given != wanted) {
        diagnostics_error(resolver->front->diagnostics,
                          given < wanted ? CODE_TOO_FEW_TYPE_ARGUMENTS
                                         : CODE_TOO_MANY_TYPE_ARGUMENTS,
                          type->named.path.span, "`%s` takes %u type argument%s, but is given %u",
                          declaration->name->text, wanted, wanted == 1 ? "" : "s", given);
        resolver->error_count++;
    }
    return given == wanted;
}

static bool is_hole(Resolver *resolver, const SyntaxType *type) {
    SyntaxPath path = type->named.path;
    return !path.qualifier && strcmp(path.name->text, "_") == 0 &&
           type->named.arguments.count == 0 && lookup_path(resolver, path, SORT_TYPE).count == 0;
}

static void resolve_type(void *context, SyntaxType *type) {
    Resolver *resolver = context;
    if (type->kind == SYNTAX_TYPE_NAMED && is_hole(resolver, type)) {
        type->kind = SYNTAX_TYPE_HOLE;
    } else if (type->kind == SYNTAX_TYPE_NAMED) {
        SyntaxDeclaration *found = first_of(resolve_path(resolver, type->named.path, SORT_TYPE));
        type->named.declaration =
            found && check_argument_count(resolver, type, found) ? found : NULL;
    }
    SyntaxVisitor visitor = visitor_of(resolver);
    syntax_visit_type(&visitor, type);
}

static void resolve_variable(Resolver *resolver, SyntaxExpr *expr) {
    SyntaxPath path = expr->global.path;
    if (!path.qualifier && map_get(&resolver->own_fields, path.name)) {
        expr->kind = SYNTAX_EXPR_OWN_FIELD;
        expr->own_field.binder = resolver->declaration->type.binder;
        expr->own_field.name = path.name;
    } else {
        expr->global.declaration = first_of(resolve_path(resolver, path, SORT_STATIC));
    }
}

static void resolve_callee(Resolver *resolver, SyntaxCallee *callee) {
    callee->candidates = resolve_path(resolver, callee->path, SORT_CALLABLE);
}

static void resolve_expr(void *context, SyntaxExpr *expr) {
    Resolver *resolver = context;
    if (expr->kind == SYNTAX_EXPR_STATIC) {
        resolve_variable(resolver, expr);
    } else if (expr->kind == SYNTAX_EXPR_CALL) {
        resolve_callee(resolver, &expr->call.callee);
    } else if (expr->kind == SYNTAX_EXPR_ADDRESS) {
        resolve_callee(resolver, &expr->address.callee);
    } else if (expr->kind == SYNTAX_EXPR_RECORD && expr->record.path.name) {
        expr->record.declaration = first_of(lookup_path(resolver, expr->record.path, SORT_TYPE));
    }
    SyntaxVisitor visitor = visitor_of(resolver);
    syntax_visit_expr(&visitor, expr);
}

static void resolve_stmt(void *context, SyntaxStmt *stmt) {
    Resolver *resolver = context;
    // The body of a property is part of its meaning. Any other body is its own affair.
    resolver->is_exposed =
        resolver->is_exposed && resolver->declaration->kind == SYNTAX_DECLARATION_PROPERTY;
    SyntaxVisitor visitor = visitor_of(resolver);
    syntax_visit_stmt(&visitor, stmt);
}

// ---- Declarations and modules ----

static Map own_fields_of(Arena *arena, const SyntaxDeclaration *declaration) {
    Map names = {0};
    SyntaxFieldList fields = lookup_own_fields(declaration);
    for (uint32_t i = 0; i < fields.count && declaration->type.where.count > 0; i++) {
        map_put(arena, &names, fields.items[i].name, &fields.items[i]);
    }
    return names;
}

static void resolve_declaration(Resolver *resolver, const SyntaxDeclaration *declaration) {
    resolver->declaration = declaration;
    resolver->own_fields = own_fields_of(resolver->front->arena, declaration);
    resolver->is_exposed = declaration->modifiers.is_public &&
                           declaration->kind != SYNTAX_DECLARATION_STATIC &&
                           declaration->kind != SYNTAX_DECLARATION_VARIANT;
    SyntaxVisitor visitor = visitor_of(resolver);
    syntax_visit_declaration(&visitor, declaration);
}

static void record_listed_names(Resolver *resolver, const SyntaxImport *import) {
    for (uint32_t i = 0; i < import->names.count; i++) {
        map_put_pair(resolver->front->arena, &resolver->listed, import, import->names.items[i].name,
                     import);
    }
}

static void resolve_import(Resolver *resolver, SyntaxImport *import) {
    if (!import->last_word) {
        return;
    }
    record_listed_names(resolver, import);
    import->module = lookup_module(resolver, import->path);
    if (!import->module) {
        unknown_module_report(resolver, import);
        return;
    }
    for (uint32_t i = 0; i < import->names.count; i++) {
        if (!lookup_offers(resolver, import->module, import->names.items[i].name)) {
            unknown_member_report(resolver, import->module, import->names.items[i]);
        }
    }
}

static void resolve_module(Resolver *resolver, SyntaxModule *module) {
    resolver->module = module;
    resolver->import_count = 0;
    for (uint32_t i = 0; i < module->imports.count; i++) {
        resolve_import(resolver, &module->imports.items[i]);
    }
    for (uint32_t i = 0; i < module->declarations.count; i++) {
        while (resolver->import_count < module->imports.count &&
               module->imports.items[resolver->import_count].position <= i) {
            resolver->import_count++;
        }
        resolve_declaration(resolver, module->declarations.items[i]);
    }
}

static void resolve_modules_from(Resolver *resolver, uint32_t first) {
    for (uint32_t i = first; i < resolver->program->modules.count; i++) {
        resolve_module(resolver, resolver->program->modules.items[i]);
    }
}

static void check_path_is_free(const Resolver *resolver, const SyntaxModule *module) {
    const SyntaxModule *earlier = map_get(&resolver->modules, module->path);
    if (earlier) {
        Diagnostics *diagnostics = resolver->front->diagnostics;
        Diagnostic *error = diagnostics_error(
            diagnostics, CODE_REDECLARED, (Span){module->source, 0, 0},
            "%s is already the module `%s`", earlier->source->path, module->path->text);
        diagnostics_note(diagnostics, error, "rename one file, or give it another `package` line");
    }
}

SyntaxProgram *front_resolve(const Front *front, SyntaxModuleList modules,
                             const FrontLibrary *library) {
    Resolver resolver = {
        .front = front, .library = library, .program = ARENA_NEW(front->arena, SyntaxProgram)};
    for (uint32_t i = 0; i < modules.count; i++) {
        check_path_is_free(&resolver, modules.items[i]);
        lookup_add_module(&resolver, modules.items[i]);
    }
    resolve_modules_from(&resolver, 0);
    return resolver.program;
}

SyntaxType *front_parse_type(const Front *front, const Source *source, SyntaxProgram *program,
                             const SyntaxModule *scope, const FrontLibrary *library) {
    SyntaxType *type = parse_lone_type(front, source);
    if (!type) {
        return NULL;
    }
    Resolver resolver = {.front = front, .library = library, .program = program, .module = scope};
    uint32_t resolved_count = program->modules.count;
    for (uint32_t i = 0; i < resolved_count; i++) {
        SyntaxModule *module = program->modules.items[i];
        map_put(front->arena, &resolver.modules, module->path, module);
    }
    for (; scope && resolver.import_count < scope->imports.count; resolver.import_count++) {
        record_listed_names(&resolver, &scope->imports.items[resolver.import_count]);
    }
    resolve_type(&resolver, type);
    resolve_modules_from(&resolver, resolved_count);
    return resolver.error_count == 0 ? type : NULL;
}
