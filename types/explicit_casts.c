// `--casts=explicit` types a program as `standard` does, and then refuses what that supplied.
#include "core/walk.h"
#include "types/definition.h"

static bool refuse_supplied(void *context, Expr *expr) {
    Checker *checker = context;
    if (expr->kind == EXPR_CLOSURE && expr->call.callee->role == ROLE_LAMBDA) {
        explicit_casts_check(checker, expr->call.callee);
    }
    if (expr->origin != ORIGIN_STANDARD) {
        return true;
    }
    const char *value = span_excerpt(checker->arena, expr->span);
    const char *type = lattice_print(checker->arena, expr->type);
    Diagnostic *error = diagnostics_error(
        checker->diagnostics, CODE_TYPE_MISMATCH, expr->span,
        "expected `%s`, and under `--casts=explicit` `%s` needs a cast to be one", type, value);
    diagnostics_note(checker->diagnostics, error,
                     "a cast mends this: `(%s) %s`; `whileyc fix --casts=explicit` writes it", type,
                     value);
    return true;
}

void explicit_casts_check(Checker *checker, const Function *function) {
    walk_function(&(Visitor){.context = checker, .expr = refuse_supplied}, function);
}
