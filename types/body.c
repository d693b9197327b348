#include "types/body.h"

Body body_start(Checker *checker, const Declared *declared) {
    Body body = {
        .checker = checker,
        .arena = checker->arena,
        .lattice = checker->lattice,
        .declared = declared,
        .locals = ARENA_ARRAY(checker->arena, LocalState, declared->syntax->locals.count),
        .may_insert =
            checker->options.casts == CASTS_INSERT && !declared->syntax->module->source->is_library,
    };
    body.flow = flow_start(&body.table, checker->arena, checker->lattice);
    return body;
}

Diagnostic *body_error(Body *body, Code code, Span span, const char *format, ...) {
    if (body->quiet) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error =
        diagnostics_verror(body->checker->diagnostics, code, span, format, arguments);
    va_end(arguments);
    return error;
}

void body_note(Body *body, Diagnostic *diagnostic, const char *format, ...) {
    if (!diagnostic) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *note = arena_vformat(body->arena, format, arguments);
    va_end(arguments);
    diagnostics_note(body->checker->diagnostics, diagnostic, "%s", note);
}

Expr *body_silence(Body *body) {
    body->silenced++;
    return NULL;
}

const char *body_show(Body *body, const Type *type) {
    return body->quiet ? "" : lattice_print(body->arena, type);
}

const char *body_quote(Body *body, Span span) {
    return body->quiet ? "" : span_excerpt(body->arena, span);
}

const Type *body_primitive(const Body *body, TypeKind kind) {
    return body->checker->primitives[kind];
}

const Type *body_shape(const Body *body, const Type *type) {
    return type->kind == TYPE_NAMED ? lattice_shape(body->lattice, type) : type;
}

bool body_flows(const Body *body, const Type *source, const Type *target) {
    return source == target || lattice_flows(body->lattice, source, target);
}

static void add_written_arms(Body *body, const Type *type, Map *seen, TypeList *arms) {
    if (map_get(seen, type) || type->kind == TYPE_VOID) {
        return;
    }
    map_put(body->arena, seen, type, type);
    const Type *opened = lattice_unalias(body->lattice, type);
    if (opened->kind != TYPE_UNION) {
        VECTOR_PUSH(body->arena, arms, type);
        return;
    }
    for (uint32_t i = 0; i < opened->members.count; i++) {
        add_written_arms(body, opened->members.items[i], seen, arms);
    }
}

TypeList body_written_arms(Body *body, const Type *type) {
    TypeList *arms = map_get(&body->checker->written_arms, type);
    if (!arms) {
        Map seen = {0};
        arms = ARENA_NEW(body->arena, TypeList);
        add_written_arms(body, type, &seen, arms);
        map_put(body->arena, &body->checker->written_arms, type, arms);
    }
    return *arms;
}

TypeList body_cases(Body *body, const Type *type, TypeKind shape) {
    TypeList cases = {0};
    if (body_shape(body, type)->kind == shape) {
        VECTOR_PUSH(body->arena, &cases, type);
        return cases;
    }
    TypeList leaves = lattice_leaves(body->lattice, type);
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (body_shape(body, leaves.items[i])->kind == shape) {
            VECTOR_PUSH(body->arena, &cases, leaves.items[i]);
        }
    }
    return cases;
}

void body_bind(Body *body, const SyntaxLocal *local, Variable *variable) {
    body->locals[local->index].variable = variable;
    body->locals[local->index].slot.declared = variable->type;
}

LocalState *body_local(Body *body, const SyntaxLocal *local) {
    LocalState *state = &body->locals[local->index];
    if (!state->variable) {
        Variable *variable = ARENA_NEW(body->arena, Variable);
        variable->name = local->name;
        variable->span = local->span;
        variable->type =
            local->type ? checker_type(body->checker, local->type) : body_primitive(body, TYPE_INT);
        body_bind(body, local, variable);
    }
    return state;
}

Site body_value_site(Span span) {
    return (Site){.kind = CHECK_VALUE_TYPE, .static_span = span, .runtime_span = span};
}
