#include "driver/dump.h"

#include <stdio.h>
#include <string.h>

#include "base/render.h"
#include "core/print.h"
#include "driver/report/report.h"

// The syntax tree is shown as an outline: a node's text, with its children indented below it.
typedef struct {
    Text *text;
    SyntaxVisitor visitor;
    int depth;
} Outline;

static void open_node(Outline *outline, const char *sort, Span span) {
    text_format(outline->text, "%*s%s %s\n", 2 * outline->depth, "", sort,
                span.source ? span_excerpt(outline->text->arena, span) : "");
    outline->depth++;
}

static void outline_type(void *context, SyntaxType *type) {
    Outline *outline = context;
    open_node(outline, "type", type->span);
    syntax_visit_type(&outline->visitor, type);
    outline->depth--;
}

static void outline_expr(void *context, SyntaxExpr *expr) {
    Outline *outline = context;
    open_node(outline, "expr", expr->span);
    syntax_visit_expr(&outline->visitor, expr);
    outline->depth--;
}

static void outline_stmt(void *context, SyntaxStmt *stmt) {
    Outline *outline = context;
    open_node(outline, "stmt", stmt->span);
    syntax_visit_stmt(&outline->visitor, stmt);
    outline->depth--;
}

static void dump_syntax(Text *text, const SyntaxProgram *program) {
    Outline outline = {text, {&outline, outline_type, outline_expr, outline_stmt}, 1};
    for (uint32_t i = 0; i < program->declarations.count; i++) {
        const SyntaxDeclaration *declaration = program->declarations.items[i];
        if (!declaration->module->source->is_library) {
            text_format(text, "%s %s::%s\n", syntax_declaration_word(declaration->kind),
                        declaration->module->path->text, declaration->name->text);
            syntax_visit_declaration(&outline.visitor, declaration);
        }
    }
}

static void dump_verdicts(Text *text, const Program *program, const Verdict *verdicts) {
    for (uint32_t i = 0; i < program->checks.count; i++) {
        const Check *check = program->checks.items[i];
        const Source *source = check->static_span.source;
        if (source && !source->is_library) {
            text_format(text, "#%u %s: %s, %s: %s\n", check->id,
                        span_location(text->arena, check->static_span),
                        report_status_word(verdicts[i].status),
                        verdicts[i].is_erasable ? "erasable" : "kept",
                        check_summary(text->arena, check));
        }
    }
}

static void print_harmless_lines(Arena *arena, const char *lines) {
    Text shown = {.arena = arena};
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        render_harmless(&shown, arena_string(arena, lines, length));
        text_append_char(&shown, '\n');
        lines += length + (lines[length] == '\n');
    }
    fputs(text_string(&shown), stderr);
}

void dump_stage(const Compilation *compilation, DumpStage stage) {
    if (!(compilation->options->dumps & 1U << stage)) {
        return;
    }
    Text text = {.arena = compilation->arena};
    switch (stage) {
    case DUMP_SYNTAX:
        dump_syntax(&text, compilation->syntax);
        break;
    case DUMP_CORE:
        text_append(&text, core_print_program(compilation->arena, compilation->program));
        break;
    case DUMP_VERDICTS:
        dump_verdicts(&text, compilation->program, compilation->verification.verdicts);
        break;
    }
    print_harmless_lines(compilation->arena, text_string(&text));
}
