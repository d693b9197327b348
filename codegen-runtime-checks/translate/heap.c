// Cells, statics and `old`.
//
// A cell keeps the layout that `new` gave it. A reference whose contents are an open record may see
// cells of several layouts, so it reads and writes through routines that ask the cell's kind.
#include "codegen-runtime-checks/translate/translate.h"

typedef enum { STATIC_UNTOUCHED, STATIC_UNDER_WAY, STATIC_READY } StaticProgress;

static const ObjectKind *cell_kind(Builder *builder, const Layout *contents) {
    ObjectKind *kind = map_get(&builder->translator->kinds, contents);
    if (!kind) {
        const char *stem = arena_format(builder->arena, "%s_cell", contents->stem);
        kind = builder_add_kind(builder, (ObjectKind){.role = OBJECT_CELL,
                                                      .stem = stem,
                                                      .has_history = builder->unit->keeps_history});
        VECTOR_PUSH(builder->arena, &kind->slots, contents);
        map_put(builder->arena, &builder->translator->kinds, contents, kind);
    }
    return kind;
}

static Term *contents_of(Builder *builder, Term *cell, const Layout *contents) {
    return builder_slot(builder, cell, cell_kind(builder, contents), 0);
}

// Reads the cell, or with a variant of 1 writes it.
static void build_view(Builder *builder) {
    const Layout *seen = builder->recipe->from->parts.items[0];
    Term *cell = builder_parameter(builder, "cell", builder->recipe->from);
    Term *value = builder->recipe->variant ? builder_parameter(builder, "value", seen) : NULL;
    builder->routine->result = value ? builder_basic(builder, LAYOUT_VOID) : seen;
    KindList kinds = derive_kinds(builder, OBJECT_CELL, NULL);
    for (uint32_t i = 0; i < kinds.count; i++) {
        Term *contents = builder_slot(builder, cell, kinds.items[i], 0);
        if (!layout_overlaps(builder->layouts, contents->layout, seen)) {
            continue;
        }
        builder_if(builder, builder_has_kind(builder, cell, kinds.items[i]));
        if (value) {
            builder_assign(builder, contents, derive_convert(builder, value, contents->layout));
        }
        builder_return(builder, value ? NULL : derive_convert(builder, contents, seen));
        builder_end_if(builder);
    }
}

static Term *read_cell(Builder *builder, Term *cell) {
    const Layout *seen = cell->layout->parts.items[0];
    if (!seen->has_open) {
        return contents_of(builder, cell, seen);
    }
    Recipe recipe = {.build = build_view, .from = cell->layout};
    return builder_call(builder, builder_request(builder, recipe, "read", seen->stem), seen,
                        TERMS(cell), NO_PLACE);
}

// Anything but a method's own code may be running inside an `old`.
static Term *as_seen(Builder *builder, Term *cell, Span span) {
    const Function *function = builder->recipe->function;
    if (!builder->unit->keeps_history ||
        (function->kind == FUNCTION_METHOD && !builder->is_in_old)) {
        return cell;
    }
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_cell_seen", .modes = "bb", .uses_heap = true},
        cell->layout, TERMS(cell, builder_site(builder, span)));
}

static Term *new_cell(Builder *builder, const Layout *reference, Term *value) {
    value = derive_convert(builder, value, reference->parts.items[0]);
    return builder_object(builder, reference, cell_kind(builder, value->layout), TERMS(value));
}

Term *translate_new(Builder *builder, Expr *expr) {
    const Layout *reference = builder_layout(builder, expr->type);
    return new_cell(builder, reference,
                    translate_as(builder, expr->operand, reference->parts.items[0]));
}

Term *translate_dereference(Builder *builder, Term *reference, const Expr *expr) {
    reference = derive_convert(builder, reference, builder_layout(builder, expr->operand->type));
    return read_cell(builder, as_seen(builder, reference, expr->operand->span));
}

Term *translate_old(Builder *builder, Expr *expr) {
    builder->translator->meets_old = builder->uses_old = true;
    bool was_in_old = builder->is_in_old;
    builder->is_in_old = true;
    Term *seen = builder_runtime(builder, (RuntimeFunction){.name = "wy_look_back", .modes = ""},
                                 builder_basic(builder, LAYOUT_WORD), (TermList){0});
    Term *value = translate_loose(builder, expr->operand);
    builder_runtime(builder, (RuntimeFunction){.name = "wy_look_forward", .modes = "b"}, NULL,
                    TERMS(seen));
    builder->is_in_old = was_in_old;
    return value;
}

// ---- Statics

static bool is_kept_in_cell(Builder *builder, const Static *global) {
    return builder->unit->keeps_history && !global->is_final;
}

static Global *add_global(Builder *builder, const Static *global, const char *suffix,
                          const Layout *layout) {
    Global *added = ARENA_NEW(builder->arena, Global);
    added->name = spelling_global(&builder->unit->globals, global->module->text,
                                  arena_format(builder->arena, "%s%s", global->name->text, suffix));
    added->layout = layout;
    return added;
}

static StaticState *use_static(Builder *builder, const Static *global) {
    StaticState *state = &builder->translator->statics[global->index];
    if (!state->value) {
        const Type *type = is_kept_in_cell(builder, global)
                               ? lattice_reference(builder->layouts->lattice, global->type)
                               : global->type;
        state->value = add_global(builder, global, "", builder_layout(builder, type));
        state->value->is_constant = global->is_final;
        state->progress =
            add_global(builder, global, "_progress", builder_basic(builder, LAYOUT_BYTE));
        builder->translator->discoveries++;
    }
    return state;
}

static Term *global_term(Builder *builder, Global *global) {
    Term *term = ir_term(builder->arena, TERM_GLOBAL, global->layout, NULL, NULL);
    term->global = global;
    return term;
}

static Term *progress_is(Builder *builder, Term *progress, StaticProgress stage) {
    return builder_operation(builder, OP_EQUAL, progress,
                             builder_constant(builder, LAYOUT_BYTE, stage));
}

static void build_force(Builder *builder) {
    const Static *global = builder->recipe->global;
    const StaticState *state = use_static(builder, global);
    Term *progress = global_term(builder, state->progress);
    Term *site = builder_parameter(builder, "site", builder_basic(builder, LAYOUT_ADDRESS));
    builder->routine->is_initialiser = true;
    builder_return_if(builder, progress_is(builder, progress, STATIC_READY), NULL);
    builder_if(builder, progress_is(builder, progress, STATIC_UNDER_WAY));
    builder_runtime(
        builder, (RuntimeFunction){.name = "wy_static_cycle", .modes = "b", .never_returns = true},
        NULL, TERMS(site));
    builder_end_if(builder);
    builder_assign(builder, progress, builder_constant(builder, LAYOUT_BYTE, STATIC_UNDER_WAY));
    Term *value =
        builder_call(builder, translate_function(builder, global->initialiser, (TypeList){0}),
                     builder_layout(builder, global->type), (TermList){0}, NO_PLACE);
    if (is_kept_in_cell(builder, global)) {
        value = new_cell(builder, state->value->layout, value);
        builder_runtime(builder, (RuntimeFunction){.name = "wy_cell_backdate", .modes = "b"}, NULL,
                        TERMS(value));
    }
    builder_assign(builder, global_term(builder, state->value), value);
    builder_assign(builder, progress, builder_constant(builder, LAYOUT_BYTE, STATIC_READY));
    builder_return(builder, NULL);
}

// analyse/calls.c removes this call from code that cannot run before the statics are ready.
static Term *force(Builder *builder, const Static *global, Span span) {
    Job *job = builder_request(builder, (Recipe){.build = build_force, .global = global},
                               "initialise", global->name->text);
    builder_call(builder, job, NULL, TERMS(builder_site(builder, span)), NO_PLACE);
    return global_term(builder, use_static(builder, global)->value);
}

Term *translate_static(Builder *builder, const Static *global, Span span) {
    Term *constant = translate_constant_static(builder, global);
    if (constant) {
        return constant;
    }
    Term *value = force(builder, global, span);
    return is_kept_in_cell(builder, global)
               ? contents_of(builder, as_seen(builder, value, span), value->layout->parts.items[0])
               : value;
}

// The library's statics can do nothing when they are initialised, so the unused ones are left out.
void translate_start(Builder *builder) {
    builder_survey(builder);
    builder->routine->is_initialiser = true;
    for (uint32_t i = 0; i < builder->unit->program->statics.count; i++) {
        const Static *global = builder->unit->program->statics.items[i];
        if (builder->translator->statics[i].value ||
            (!global->span.source->is_library && !translate_constant_static(builder, global))) {
            force(builder, global, global->span);
        }
    }
    builder_return(builder, NULL);
}

void translate_finish(Builder *builder) {
    builder_survey(builder);
    for (uint32_t i = 0; i < builder->unit->program->statics.count; i++) {
        Global *value = builder->translator->statics[i].value;
        if (value && ir_is_counted(value->layout)) {
            builder_assign(builder, global_term(builder, value),
                           builder_nothing(builder, value->layout));
        }
    }
    builder_return(builder, NULL);
}

// ---- Stores

static Term *before_write(Builder *builder, Term *cell) {
    if (builder->unit->keeps_history) {
        builder_runtime(builder,
                        (RuntimeFunction){.name = "wy_cell_save", .modes = "b", .uses_heap = true},
                        NULL, TERMS(cell));
    }
    return cell;
}

Term *translate_open_place(Builder *builder, const Place *place) {
    if (place->kind == PLACE_CELL) {
        return read_cell(builder,
                         before_write(builder, translate_exact(builder, place->reference)));
    }
    Term *value = force(builder, place->global, place->span);
    return is_kept_in_cell(builder, place->global)
               ? contents_of(builder, before_write(builder, value), value->layout->parts.items[0])
               : value;
}

void translate_close_place(Builder *builder, const Place *place, Term *opened) {
    if (place->kind == PLACE_CELL && opened->layout->has_open) {
        Term *cell = translate_exact(builder, place->reference);
        Recipe recipe = {.build = build_view, .from = cell->layout, .variant = 1};
        builder_call(builder, builder_request(builder, recipe, "write", opened->layout->stem), NULL,
                     TERMS(cell, opened), NO_PLACE);
    }
}
