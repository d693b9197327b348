// A depth-first search over the statics that initialisers name. Calls are not followed.
#include "types/definition.h"

typedef enum { UNVISITED, UNDER_WAY, REPORTED, FINISHED } Mark;

typedef VECTOR(const SyntaxDeclaration *) StaticList;

typedef struct {
    Checker *checker;
    Mark *marks; // by SyntaxDeclaration.index
    // A declaration is pushed once to be entered, and left on the stack until it is finished.
    // Chains of statics have no limit, so the search does not recurse.
    StaticList stack;
} Search;

static void report_cycle(Search *search, const SyntaxDeclaration *declaration) {
    search->marks[declaration->index] = REPORTED;
    diagnostics_error(search->checker->diagnostics, CODE_STATIC_CYCLE,
                      declaration->variable.initialiser->span,
                      "the value of `%s` depends on itself", declaration->name->text);
}

static void push_named(void *context, SyntaxExpr *expr) {
    Search *search = context;
    const SyntaxDeclaration *named =
        expr->kind == SYNTAX_EXPR_STATIC ? expr->global.declaration : NULL;
    if (named && search->marks[named->index] == UNDER_WAY) {
        report_cycle(search, named);
    } else if (named && search->marks[named->index] == UNVISITED) {
        VECTOR_PUSH(search->checker->arena, &search->stack, named);
    }
    syntax_visit_expr(&(SyntaxVisitor){.context = search, .on_expr = push_named}, expr);
}

static void search_from(Search *search, const SyntaxDeclaration *start) {
    VECTOR_PUSH(search->checker->arena, &search->stack, start);
    while (search->stack.count > 0) {
        const SyntaxDeclaration *declaration = VECTOR_LAST(&search->stack);
        Mark *mark = &search->marks[declaration->index];
        if (*mark == UNVISITED) {
            *mark = UNDER_WAY;
            push_named(search, declaration->variable.initialiser);
        } else {
            *mark = FINISHED;
            search->stack.count--;
        }
    }
}

void static_cycles_check(Checker *checker) {
    SyntaxDeclarationList all = checker->syntax->declarations;
    Search search = {.checker = checker, .marks = ARENA_ARRAY(checker->arena, Mark, all.count)};
    for (uint32_t i = 0; i < all.count; i++) {
        if (all.items[i]->kind == SYNTAX_DECLARATION_STATIC) {
            search_from(&search, all.items[i]);
        }
    }
}
