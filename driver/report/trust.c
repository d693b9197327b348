// An `unsafe` or `native` declaration is listed once, not once for each check inside it. Of the
// library's, only those that the program's own code calls and that promise something are listed.
#include "driver/report/trust.h"

#include "core/walk.h"
#include "driver/entry.h"

typedef struct {
    Arena *arena;
    TrustList list;
    Map listed; // the library's functions that are in the list
} Collector;

static void add(Collector *collector, const char *kind, Span span, const char *description) {
    VECTOR_PUSH(collector->arena, &collector->list, (Trusted){kind, span, description});
}

static void add_declaration(Collector *collector, const Function *function) {
    if (function->role != ROLE_DECLARED || !(function->is_native || function->is_unsafe)) {
        return;
    }
    const char *kind = function->is_native ? "native" : "unsafe";
    add(collector, kind, function->span,
        arena_format(collector->arena, "%s `%s`", kind,
                     entry_full_name(collector->arena, function)));
}

static bool add_library_callee(void *context, Expr *expr) {
    Collector *collector = context;
    if (expr->kind != EXPR_CALL && expr->kind != EXPR_CLOSURE) {
        return true;
    }
    const Function *callee = expr->call.callee;
    if (callee->span.source && callee->span.source->is_library &&
        callee->postconditions.count > 0 && !map_get(&collector->listed, callee)) {
        map_put(collector->arena, &collector->listed, callee, callee);
        add_declaration(collector, callee);
    }
    return true;
}

static void add_assumption(void *context, Check *check) {
    Collector *collector = context;
    if (check->kind == CHECK_ASSUME) {
        add(collector, "assume", check->static_span,
            arena_format(collector->arena, "assume `%s`",
                         span_excerpt(collector->arena, check->subject)));
    }
}

TrustList trust_list(const Compilation *compilation) {
    Collector collector = {.arena = compilation->arena};
    if (!compilation->verification.verdicts) {
        return collector.list;
    }
    const Visitor visitor = {&collector, .expr = add_library_callee, .check = add_assumption};
    FunctionList functions = compilation->program->functions;
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        if (function->span.source && !function->span.source->is_library) {
            add_declaration(&collector, function);
            walk_function(&visitor, function);
        }
    }
    const SyntaxModule *substitute = library_find_substitute(compilation->syntax);
    if (substitute) {
        add(&collector, "library", (Span){.source = substitute->source},
            arena_format(collector.arena,
                         "the library, whose proofs rest on the `%s` that this file replaces",
                         substitute->path->text));
    }
    return collector.list;
}
