// The builder's own state: errors, the height of the tree, and scopes.
//
// Locals cannot shadow one another, so one map from name to local is the whole scope. Leaving a
// scope removes the names that it added.
#include "front/builder.h"

#include "front/limits.h"

Diagnostic *build_error(Builder *builder, Code code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error =
        diagnostics_verror(builder->front->diagnostics, code, span, format, arguments);
    va_end(arguments);
    builder->error_count++;
    return error;
}

void build_note(Builder *builder, Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *note = arena_vformat(builder->scratch, format, arguments);
    va_end(arguments);
    diagnostics_note(builder->front->diagnostics, diagnostic, "%s", note);
}

// ---- Heights ----

void build_too_deep(Builder *builder, Span span) {
    if (builder->is_past_limit) {
        return;
    }
    builder->is_past_limit = true;
    Diagnostic *error =
        build_error(builder, CODE_LIMIT_EXCEEDED, span,
                    "this chain or nesting is longer than the limit of %d", FRONT_HEIGHT_LIMIT);
    build_note(builder, error, "split it, with variables or functions for its parts");
}

static void rise_above(uint32_t *height, uint32_t child_height) {
    if (*height <= child_height) {
        *height = child_height + 1;
    }
}

static void rise_above_type(void *height, SyntaxType *child) {
    rise_above(height, child->height);
}

static void rise_above_expr(void *height, SyntaxExpr *child) {
    rise_above(height, child->height);
}

static void rise_above_stmt(void *height, SyntaxStmt *child) {
    rise_above(height, child->height);
}

SyntaxType *build_finish_type(Builder *builder, SyntaxType *type) {
    syntax_visit_type(&(SyntaxVisitor){&type->height, rise_above_type, NULL, NULL}, type);
    if (type->height > FRONT_HEIGHT_LIMIT) {
        build_too_deep(builder, type->span);
    }
    return type;
}

SyntaxExpr *build_finish_expr(Builder *builder, SyntaxExpr *expr) {
    syntax_visit_expr(&(SyntaxVisitor){&expr->height, rise_above_type, rise_above_expr, NULL},
                      expr);
    if (expr->height > FRONT_HEIGHT_LIMIT) {
        build_too_deep(builder, expr->span);
    }
    return expr;
}

SyntaxStmt *build_finish_stmt(Builder *builder, SyntaxStmt *stmt) {
    syntax_visit_stmt(
        &(SyntaxVisitor){&stmt->height, rise_above_type, rise_above_expr, rise_above_stmt}, stmt);
    if (stmt->height > FRONT_HEIGHT_LIMIT) {
        build_too_deep(builder, stmt->span);
    }
    return stmt;
}

// ---- Scopes ----

static void unbind_down_to(Builder *builder, uint32_t count) {
    while (builder->bound.count > count) {
        const SyntaxLocal *local = builder->bound.items[--builder->bound.count];
        map_put(builder->scratch, &builder->locals, local->name, NULL);
    }
}

void build_reset(Builder *builder) {
    unbind_down_to(builder, 0);
    builder->scope_starts.count = 0;
    builder->loop_depth = 0;
    builder->allows_old = false;
    builder->declaration = ARENA_NEW(builder->arena, SyntaxDeclaration);
    builder->declaration->module = builder->module;
}

void build_scope_start(Builder *builder) {
    VECTOR_PUSH(builder->scratch, &builder->scope_starts, builder->bound.count);
}

void build_scope_end(Builder *builder) {
    unbind_down_to(builder, builder->scope_starts.items[--builder->scope_starts.count]);
}

SyntaxLocal *build_local(Builder *builder, SyntaxLocalKind kind, SyntaxField binder,
                         bool is_final) {
    SyntaxLocal *local = ARENA_NEW(builder->arena, SyntaxLocal);
    *local = (SyntaxLocal){.kind = kind,
                           .name = binder.name,
                           .span = binder.span,
                           .type = binder.type,
                           .index = builder->declaration->locals.count,
                           .is_final = is_final};
    VECTOR_PUSH(builder->arena, &builder->declaration->locals, local);
    return local;
}

static void report_shadowing(Builder *builder, const SyntaxLocal *local, Span earlier) {
    Diagnostic *error = build_error(builder, CODE_REDECLARED, local->span,
                                    "`%s` is already declared", local->name->text);
    build_note(builder, error, "the earlier `%s` (%s) is still in scope, and cannot be hidden",
               local->name->text, span_location(builder->scratch, earlier));
}

void build_bind(Builder *builder, SyntaxLocal *local) {
    const SyntaxLocal *earlier = map_get(&builder->locals, local->name);
    if (earlier) {
        report_shadowing(builder, local, earlier->span);
        return;
    }
    const SyntaxTemplateVariable *variable =
        map_get_pair(&builder->template_variables, builder->declaration, local->name);
    if (variable) {
        report_shadowing(builder, local, variable->span);
    }
    map_put(builder->scratch, &builder->locals, local->name, local);
    VECTOR_PUSH(builder->scratch, &builder->bound, local);
}

SyntaxLocal *build_bound_local(Builder *builder, SyntaxLocalKind kind, SyntaxField binder,
                               bool is_final) {
    SyntaxLocal *local = build_local(builder, kind, binder, is_final);
    build_bind(builder, local);
    return local;
}

void build_field_name(Builder *builder, Map *seen, const Name *name, Span span) {
    if (map_get(seen, name)) {
        build_error(builder, CODE_REPEATED_FIELD, span, "the record already has a field `%s`",
                    name->text);
    }
    map_put(builder->scratch, seen, name, name);
}
