// A volatile type is one that a value can leave when the heap changes. Typing goes by what each
// `where` shows. An invariant can also reach the heap through a type test, a closure or a hidden
// field; that is found once everything is lowered, in time to keep a check behind failed tests.
#include "core/effects.h"
#include "types/declarations.h"

static void find_dereference(void *context, SyntaxExpr *expr) {
    bool *found = context;
    *found |= expr->kind == SYNTAX_EXPR_DEREFERENCE || expr->kind == SYNTAX_EXPR_ARROW;
    syntax_visit_expr(&(SyntaxVisitor){.context = found, .on_expr = find_dereference}, expr);
}

static void find_dereference_in(void *context, SyntaxStmt *stmt) {
    syntax_visit_stmt(&(SyntaxVisitor){context, NULL, find_dereference, find_dereference_in}, stmt);
}

static void find_call(void *context, SyntaxExpr *expr) {
    bool *found = context;
    *found |= expr->kind == SYNTAX_EXPR_CALL || expr->kind == SYNTAX_EXPR_INDIRECT_CALL;
    syntax_visit_expr(&(SyntaxVisitor){.context = found, .on_expr = find_call}, expr);
}

void volatility_survey(Checker *checker) {
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        Declared *declared = &checker->declared[i];
        // Of all that an invariant can run, only these may use the contents of a reference.
        bool dereferences = false;
        if (declared->type || declared->syntax->kind == SYNTAX_DECLARATION_PROPERTY) {
            syntax_visit_declaration(
                &(SyntaxVisitor){&dereferences, NULL, find_dereference, find_dereference_in},
                declared->syntax);
        }
        if (declared->type && !declared->is_broken) {
            bool calls = false;
            syntax_visit_declaration(&(SyntaxVisitor){.context = &calls, .on_expr = find_call},
                                     declared->syntax);
            declared->reads_heap =
                (dereferences || calls) &&
                lattice_contains(checker->lattice, declared->type->body, TYPE_REFERENCE);
        }
        checker->has_volatile_types |= dereferences || declared->reads_heap;
    }
}

void volatility_complete(Checker *checker) {
    if (!checker->has_volatile_types) {
        return;
    }
    Arena *scratch = arena_create_like(checker->arena);
    const Effects *effects = effects_analyse(scratch, checker->program);
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        Declared *declared = &checker->declared[i];
        declared->reads_heap |= declared->type && effects_is_volatile(effects, declared->type);
    }
    checker->volatility = (Map){0};
    arena_destroy(scratch);
}

static bool reaches_volatile(Checker *checker, const Type *type, Map *seen) {
    if (map_get(seen, type)) {
        return false;
    }
    map_put(checker->arena, seen, type, type);
    bool found = false;
    if (type->kind == TYPE_NAMED) {
        const Declared *declared = declarations_of_type(checker, type->named.declaration);
        found = (declared && declared->reads_heap) ||
                reaches_volatile(checker, lattice_unfold(checker->lattice, type), seen);
    } else if (type->kind == TYPE_ARRAY) {
        found = reaches_volatile(checker, type->element, seen);
    } else if (type->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < type->record.fields.count && !found; i++) {
            found = reaches_volatile(checker, type->record.fields.items[i].type, seen);
        }
    } else if (type->kind == TYPE_UNION || type->kind == TYPE_TUPLE) {
        for (uint32_t i = 0; i < type->members.count && !found; i++) {
            found = reaches_volatile(checker, type->members.items[i], seen);
        }
    }
    return found;
}

bool declarations_is_volatile(Checker *checker, const Type *type) {
    if (!checker->has_volatile_types || !type || type->kind == TYPE_VOID) {
        return false;
    }
    const Type *answer = map_get(&checker->volatility, type);
    if (!answer) {
        Map seen = {0};
        answer = reaches_volatile(checker, type, &seen) ? type : checker->primitives[TYPE_VOID];
        map_put(checker->arena, &checker->volatility, type, answer);
    }
    return answer == type;
}

bool volatility_is_possible(Checker *checker, const Type *type) {
    return checker->has_volatile_types &&
           (type->has_variables || lattice_underlying(checker->lattice, type) != type);
}
