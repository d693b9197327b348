// An invariant that tests a value against a template parameter means something else for each
// argument, so its type cannot vary with that parameter. The test may stand in any declaration that
// the parameter is handed to. Variance is needed before anything is typed, so this reads syntax.
#include "types/declarations.h"

typedef struct {
    Arena *arena;
    Map seen;
    VECTOR(const SyntaxDeclaration *) waiting; // chains of calls have no limit
    bool found;
} Search;

static void find_variable(void *context, SyntaxType *type) {
    bool *found = context;
    *found |= type->kind == SYNTAX_TYPE_VARIABLE || type->kind == SYNTAX_TYPE_HOLE;
    syntax_visit_type(&(SyntaxVisitor){.context = found, .on_type = find_variable}, type);
}

// A hole in a signature may become a template parameter.
static bool may_be_template(const SyntaxDeclaration *declaration) {
    bool found = declaration->template_variables.count > 0;
    syntax_visit_declaration(&(SyntaxVisitor){.context = &found, .on_type = find_variable},
                             declaration);
    return found;
}

static void follow(Search *search, const SyntaxDeclaration *declaration) {
    if (declaration && !map_get(&search->seen, declaration)) {
        map_put(search->arena, &search->seen, declaration, declaration);
        if (may_be_template(declaration)) {
            VECTOR_PUSH(search->arena, &search->waiting, declaration);
        }
    }
}

static SyntaxVisitor visitor(Search *search);

// A value that is built into a named type is tested against it.
static void search_type(void *context, SyntaxType *type) {
    if (type->kind == SYNTAX_TYPE_NAMED) {
        follow(context, type->named.declaration);
    }
    syntax_visit_type(&(SyntaxVisitor){.context = context, .on_type = search_type}, type);
}

static void search_expr(void *context, SyntaxExpr *expr) {
    Search *search = context;
    if (expr->kind == SYNTAX_EXPR_IS || expr->kind == SYNTAX_EXPR_CAST) {
        find_variable(&search->found, expr->typed.type);
    }
    SyntaxDeclarationList callees = expr->kind == SYNTAX_EXPR_CALL ? expr->call.callee.candidates
                                    : expr->kind == SYNTAX_EXPR_ADDRESS
                                        ? expr->address.callee.candidates
                                        : (SyntaxDeclarationList){0};
    for (uint32_t i = 0; i < callees.count; i++) {
        follow(search, callees.items[i]);
    }
    SyntaxVisitor children = visitor(search);
    syntax_visit_expr(&children, expr);
}

static void search_stmt(void *context, SyntaxStmt *stmt) {
    SyntaxVisitor children = visitor(context);
    syntax_visit_stmt(&children, stmt);
}

static SyntaxVisitor visitor(Search *search) {
    return (SyntaxVisitor){search, search_type, search_expr, search_stmt};
}

bool parameter_tests_find(Checker *checker, const SyntaxDeclaration *type) {
    if (type->template_variables.count == 0 || type->type.where.count == 0) {
        return false;
    }
    Search search = {.arena = arena_create_like(checker->arena)};
    for (uint32_t i = 0; i < type->type.where.count; i++) {
        search_expr(&search, type->type.where.items[i]);
    }
    SyntaxVisitor children = visitor(&search);
    while (!search.found && search.waiting.count > 0) {
        syntax_visit_declaration(&children, search.waiting.items[--search.waiting.count]);
    }
    arena_destroy(search.arena);
    return search.found;
}
