// The other end of a conflict with an inferred signature. The checker reports the argument or the
// call that does not fit; this adds the place in the callee from which the signature came.
#include "types/holes/polar.h"

typedef struct {
    Checker *checker;
    SyntaxVisitor visitor;
    Map holes_by_local;
} Annotator;

const char *holes_describe(Arena *arena, const Hole *hole) {
    if (hole->local->name) {
        return arena_format(arena, "`%s`", hole->local->name->text);
    }
    return arena_format(arena, "the result of `%s`", hole->owner->name->text);
}

static void annotate(const Annotator *annotator, const SyntaxExpr *expr, const SyntaxLocal *local) {
    Checker *checker = annotator->checker;
    const Hole *hole = map_get(&annotator->holes_by_local, local);
    for (uint32_t i = 0; hole && i < checker->diagnostics->list.count; i++) {
        Diagnostic *diagnostic = checker->diagnostics->list.items[i];
        Span span = diagnostic->span;
        if (diagnostic->code == CODE_TYPE_MISMATCH && span.source == expr->span.source &&
            span.start == expr->span.start && span.end == expr->span.end) {
            diagnostics_note(checker->diagnostics, diagnostic,
                             "%s is inferred as `%s` because of %s",
                             holes_describe(checker->arena, hole),
                             lattice_print(checker->arena, checker_type(checker, local->type)),
                             span_location(checker->arena, hole->evidence));
        }
    }
}

static void visit_expr(void *context, SyntaxExpr *expr) {
    const Annotator *annotator = context;
    SyntaxDeclarationList callees =
        expr->kind == SYNTAX_EXPR_CALL ? expr->call.callee.candidates : (SyntaxDeclarationList){0};
    for (uint32_t i = 0; i < callees.count; i++) {
        SyntaxLocalList parameters = callees.items[i]->callable.parameters;
        SyntaxLocalList results = callees.items[i]->callable.results;
        for (uint32_t j = 0; j < parameters.count && j < expr->call.arguments.count; j++) {
            annotate(annotator, expr->call.arguments.items[j], parameters.items[j]);
        }
        for (uint32_t j = 0; j < results.count; j++) {
            annotate(annotator, expr, results.items[j]);
        }
    }
    if (expr->kind == SYNTAX_EXPR_LOCAL) {
        annotate(annotator, expr, expr->local);
    }
    syntax_visit_expr(&annotator->visitor, expr);
}

static void visit_stmt(void *context, SyntaxStmt *stmt) {
    syntax_visit_stmt(&((Annotator *)context)->visitor, stmt);
}

void holes_add_notes(Checker *checker) {
    Annotator annotator = {.checker = checker};
    annotator.visitor = (SyntaxVisitor){&annotator, NULL, visit_expr, visit_stmt};
    for (uint32_t i = 0; i < checker->filled_holes.count; i++) {
        const Hole *hole = checker->filled_holes.items[i];
        if (hole->evidence.source) {
            map_put(checker->arena, &annotator.holes_by_local, hole->local, hole);
        }
    }
    if (checker->filled_holes.count == 0 || checker->diagnostics->list.count == 0) {
        return;
    }
    for (uint32_t i = 0; i < checker->syntax->declarations.count; i++) {
        syntax_visit_declaration(&annotator.visitor, checker->syntax->declarations.items[i]);
    }
}
