// From the casts that the checker supplied, and the holes that it filled, to edits. Core says which
// spans need which casts; the syntax tree says what stands around each, and so what brackets it
// needs.
#include "driver/fix/changes.h"

#include <stdlib.h>

#include "core/walk.h"
#include "driver/fix/spelling.h"
#include "types/holes/holes.h"

typedef struct {
    Compilation *typed;
    Arena *arena;
    CastMode mode;
    Map casts; // from the two ends of a span to a TypeList, outermost first
    Map holes; // from a SyntaxType to its Hole
    ChangeList changes;
    SyntaxVisitor visitor;
    Speller speller;
    Span root;
    const SyntaxExpr *parent;
    const SyntaxType *outer_type;
    bool owes_template; // the declaration's added template variables are not written yet
} Finder;

static TypeList *casts_at(const Finder *finder, Span span) {
    return map_get_pair(&finder->casts, span.source->text + span.start,
                        span.source->text + span.end);
}

static bool note_cast(void *context, Expr *expr) {
    Finder *finder = context;
    if (expr->kind == EXPR_CLOSURE && expr->call.callee->role == ROLE_LAMBDA) {
        walk_function(&(Visitor){.context = finder, .expr = note_cast}, expr->call.callee);
    }
    bool is_refused = (expr->origin == ORIGIN_INSERTED && finder->mode != CASTS_INSERT) ||
                      (expr->origin == ORIGIN_STANDARD && finder->mode == CASTS_EXPLICIT);
    if (!is_refused) {
        return true;
    }
    TypeList *types = casts_at(finder, expr->span);
    if (!types) {
        const char *text = expr->span.source->text;
        types = ARENA_NEW(finder->arena, TypeList);
        map_put_pair(finder->arena, &finder->casts, text + expr->span.start, text + expr->span.end,
                     types);
    }
    for (uint32_t i = 0; i < types->count; i++) {
        if (types->items[i] == expr->type) {
            return true; // the same source, lowered twice
        }
    }
    VECTOR_PUSH(finder->arena, types, expr->type);
    return true;
}

static Change start_change(Finder *finder, ChangeKind kind, Span span, const Type *type) {
    finder->speller.unreachable = NULL;
    const char *spelling = spelling_of(&finder->speller, type);
    return (Change){kind, span, finder->root, spelling, finder->speller.unreachable, {0}};
}

static void add_change(Finder *finder, Change change) {
    change.edits.count = change.unreachable ? 0 : change.edits.count;
    VECTOR_PUSH(finder->arena, &finder->changes, change);
}

static Edit insertion(const Source *source, uint32_t offset, const char *text) {
    return (Edit){{source, offset, offset}, text};
}

// ---- Casts

// A cast takes in everything to its right, so an operand of an operator needs brackets round it.
static bool needs_brackets(const SyntaxExpr *parent, const SyntaxExpr *expr) {
    if (!parent || expr->outer_span.start != expr->span.start) {
        return false;
    }
    switch (parent->kind) {
    case SYNTAX_EXPR_CAST:
    case SYNTAX_EXPR_ARRAY:
    case SYNTAX_EXPR_TUPLE:
    case SYNTAX_EXPR_GENERATOR:
    case SYNTAX_EXPR_RECORD:
    case SYNTAX_EXPR_NEW:
    case SYNTAX_EXPR_OLD:
    case SYNTAX_EXPR_CALL:
    case SYNTAX_EXPR_LAMBDA:
        return false;
    case SYNTAX_EXPR_INDIRECT_CALL:
        return expr == parent->indirect_call.callee;
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_ARRAY_UPDATE:
        return expr == parent->index.base;
    case SYNTAX_EXPR_RECORD_UPDATE:
        return expr == parent->field.base;
    default:
        return true;
    }
}

// The tuple of `return a, b` has no brackets of its own.
static bool is_bare_tuple(const SyntaxExpr *expr) {
    return expr->kind == SYNTAX_EXPR_TUPLE &&
           expr->elements.items[0]->outer_span.start == expr->span.start;
}

// `{x}` must become `{x: (nat) x}`.
static const char *missing_label(Arena *arena, const SyntaxExpr *parent, const SyntaxExpr *expr) {
    for (uint32_t i = 0;
         parent && parent->kind == SYNTAX_EXPR_RECORD && i < parent->record.fields.count; i++) {
        const SyntaxFieldValue *field = &parent->record.fields.items[i];
        if (field->value == expr && field->is_shorthand) {
            return arena_format(arena, "%s: ", field->name->text);
        }
    }
    return "";
}

static void add_casts(Finder *finder, const SyntaxExpr *expr, TypeList types) {
    Arena *arena = finder->arena;
    Span span = expr->span;
    for (uint32_t i = 0; i < types.count; i++) {
        Change change = start_change(finder, CHANGE_CAST, span, types.items[i]);
        bool wraps_cast = i == 0 && needs_brackets(finder->parent, expr);
        bool wraps_value = i + 1 == types.count && is_bare_tuple(expr);
        const char *before = arena_format(
            arena, "%s%s(%s) %s", i == 0 ? missing_label(arena, finder->parent, expr) : "",
            wraps_cast ? "(" : "", change.type, wraps_value ? "(" : "");
        VECTOR_PUSH(arena, &change.edits, insertion(span.source, span.start, before));
        if (wraps_cast || wraps_value) {
            VECTOR_PUSH(arena, &change.edits,
                        insertion(span.source, span.end, wraps_cast && wraps_value ? "))" : ")"));
        }
        add_change(finder, change);
    }
}

static void visit_expr(void *context, SyntaxExpr *expr) {
    Finder *finder = context;
    const SyntaxExpr *parent = finder->parent;
    Span around = finder->root;
    finder->root = around.source ? around : expr->outer_span;
    const TypeList *types = casts_at(finder, expr->span);
    if (types) {
        add_casts(finder, expr, *types);
    }
    finder->parent = expr;
    syntax_visit_expr(&finder->visitor, expr);
    finder->parent = parent;
    finder->root = around;
}

static void visit_stmt(void *context, SyntaxStmt *stmt) {
    syntax_visit_stmt(&((Finder *)context)->visitor, stmt);
}

// ---- Holes

// The template variables that inference added have no span.
static void write_template(Finder *finder, Change *change) {
    const SyntaxDeclaration *owner = finder->speller.declaration;
    Span last = owner->name_span;
    Text text = {.arena = finder->arena};
    for (uint32_t i = 0; i < owner->template_variables.count; i++) {
        const SyntaxTemplateVariable *variable = owner->template_variables.items[i];
        if (variable->span.source) {
            last = variable->span;
        } else {
            text_format(&text, "%s%s", i == 0 ? "<" : ", ", variable->name->text);
        }
    }
    if (text.length > 0) {
        text_append(&text, last.start == owner->name_span.start ? ">" : "");
        VECTOR_PUSH(finder->arena, &change->edits,
                    insertion(last.source, last.end, text_string(&text)));
    }
}

static bool type_needs_brackets(const SyntaxType *outer, const SyntaxType *type) {
    if (!outer || type->outer_span.start != type->span.start) {
        return false;
    }
    bool is_tight = outer->kind == SYNTAX_TYPE_ARRAY || outer->kind == SYNTAX_TYPE_REFERENCE;
    if (type->kind == SYNTAX_TYPE_CALLABLE) {
        return is_tight || outer->kind == SYNTAX_TYPE_UNION;
    }
    return is_tight && (type->kind == SYNTAX_TYPE_UNION || type->kind == SYNTAX_TYPE_REFERENCE);
}

static void add_hole(Finder *finder, const SyntaxType *type) {
    Change change =
        start_change(finder, CHANGE_HOLE, type->span, checker_type(finder->typed->checker, type));
    if (finder->owes_template) {
        write_template(finder, &change);
        finder->owes_template = false;
    }
    const char *text = type_needs_brackets(finder->outer_type, type)
                           ? arena_format(finder->arena, "(%s)", change.type)
                           : change.type;
    VECTOR_PUSH(finder->arena, &change.edits, (Edit){type->span, text});
    add_change(finder, change);
}

static void visit_type(void *context, SyntaxType *type) {
    Finder *finder = context;
    const SyntaxType *outer = finder->outer_type;
    if (map_get(&finder->holes, type)) {
        add_hole(finder, type);
        return;
    }
    finder->outer_type = type;
    syntax_visit_type(&finder->visitor, type);
    finder->outer_type = outer;
}

ChangeList changes_find(Compilation *typed, CastMode mode) {
    Finder finder = {.typed = typed, .arena = typed->arena, .mode = mode};
    finder.visitor = (SyntaxVisitor){&finder, visit_type, visit_expr, visit_stmt};
    FunctionList functions = checker_program(typed->checker)->functions;
    for (uint32_t i = 0; i < functions.count; i++) {
        walk_function(&(Visitor){.context = &finder, .expr = note_cast}, functions.items[i]);
    }
    HoleList holes = holes_filled(typed->checker);
    for (uint32_t i = 0; i < holes.count; i++) {
        map_put(finder.arena, &finder.holes, holes.items[i]->syntax, holes.items[i]);
    }
    SyntaxDeclarationList declarations = typed->syntax->declarations;
    for (uint32_t i = 0; i < declarations.count; i++) {
        const SyntaxDeclaration *declaration = declarations.items[i];
        if (inputs_owns(&typed->inputs, declaration->module->source)) {
            finder.speller = (Speller){
                .compilation = typed, .module = declaration->module, .declaration = declaration};
            finder.owes_template = true;
            syntax_visit_declaration(&finder.visitor, declaration);
        }
    }
    return finder.changes;
}

// ---- Applying them

typedef struct {
    Edit edit;
    uint32_t rank; // edits at one offset keep their order, which qsort alone would not
} RankedEdit;

static int compare_edits(const void *left_item, const void *right_item) {
    const RankedEdit *left = left_item;
    const RankedEdit *right = right_item;
    if (left->edit.span.start != right->edit.span.start) {
        return left->edit.span.start < right->edit.span.start ? -1 : 1;
    }
    return left->rank < right->rank ? -1 : 1;
}

const Source *changes_apply(Arena *arena, const Source *source, ChangeList changes) {
    VECTOR(RankedEdit) edits = {0};
    for (uint32_t i = 0; i < changes.count; i++) {
        const Change *change = &changes.items[i];
        for (uint32_t j = 0; change->span.source == source && j < change->edits.count; j++) {
            VECTOR_PUSH(arena, &edits, (RankedEdit){change->edits.items[j], edits.count});
        }
    }
    if (edits.count == 0) {
        return source;
    }
    qsort(edits.items, edits.count, sizeof *edits.items, compare_edits);
    Text text = {.arena = arena};
    uint32_t copied = 0;
    for (uint32_t i = 0; i < edits.count; i++) {
        Edit edit = edits.items[i].edit;
        text_append_bytes(&text, source->text + copied, edit.span.start - copied);
        text_append(&text, edit.replacement);
        copied = edit.span.end;
    }
    text_append_bytes(&text, source->text + copied, source->length - copied);
    Source *changed = source_create(arena, source->path, text.bytes, text.length);
    changed->encoding = source->encoding;
    return changed;
}

Compilation *changes_compile(const Compilation *original, const Inputs *inputs, CastMode mode) {
    Options *options = arena_copy(original->arena, original->options, 1, sizeof *options);
    options->typing.casts = mode;
    options->dumps = 0;
    Compilation *compilation = compilation_create(original->arena, options);
    compilation->inputs = *inputs;
    pipeline_type(compilation);
    return compilation;
}

// ---- Edits for diagnostics

static bool lies_within(Span inner, Span outer) {
    return inner.source == outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

// The error at the very value, or else the first of its expression: typing reports only that one.
static Diagnostic *error_mended_by(const Diagnostics *diagnostics, const Change *change) {
    Diagnostic *first = NULL;
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *error = diagnostics->list.items[i];
        if (error->code == CODE_TYPE_MISMATCH && lies_within(error->span, change->root)) {
            if (error->span.start == change->span.start && error->span.end == change->span.end) {
                return error;
            }
            first = first ? first : error;
        }
    }
    return first;
}

void changes_attach(Compilation *compilation) {
    CastMode mode = compilation->options->typing.casts;
    if (!compilation->checker || compilation->program || mode == CASTS_INSERT) {
        return;
    }
    Compilation *typed = changes_compile(compilation, &compilation->inputs, CASTS_INSERT);
    ChangeList changes = changes_find(typed, mode);
    for (uint32_t i = 0; i < changes.count; i++) {
        const Change *change = &changes.items[i];
        Diagnostic *error =
            change->kind == CHANGE_CAST ? error_mended_by(&compilation->diagnostics, change) : NULL;
        for (uint32_t j = 0; error && j < change->edits.count; j++) {
            VECTOR_PUSH(compilation->arena, &error->fix, change->edits.items[j]);
        }
    }
    compilation_destroy(typed);
}
