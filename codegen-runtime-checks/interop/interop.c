// Decides whether the program has a boundary at all, and joins it to translation and emission.
//
// The host can call an export only if the program is a library, has a header, or calls a native.
// Any other program carries nothing of this directory, whatever it marks `export`.
#include "codegen-runtime-checks/interop/boundary.h"

#include <string.h>

#include "codegen-runtime-checks/translate/translate.h"

// ---- Statics after a failure

// An int, bool or byte is checked before it is stored. A larger value is checked after a part is
// written, and may be moved out while it is updated.
static bool has_fragile_statics(Builder *builder) {
    const Program *program = builder->unit->program;
    bool is_fragile = false;
    for (uint32_t i = 0; i < program->statics.count; i++) {
        const Static *global = program->statics.items[i];
        if (!global->span.source->is_library) {
            const Layout *layout = builder_layout(builder, global->type);
            is_fragile |= global->is_final ? layout->has_objects : layout->kind > LAYOUT_INT;
        }
    }
    return is_fragile;
}

// An initialiser releases the value that it replaces.
static void build_forget(Builder *builder) {
    builder_survey(builder);
    for (uint32_t i = 0; i < builder->unit->program->statics.count; i++) {
        Global *progress = builder->translator->statics[i].progress;
        if (progress) {
            Term *place = ir_term(builder->arena, TERM_GLOBAL, progress->layout, NULL, NULL);
            place->global = progress;
            builder_assign(builder, place, builder_nothing(builder, progress->layout));
        }
    }
    builder_return(builder, NULL);
}

void interop_begin_body(Builder *builder) {
    const Function *function = builder->recipe->function;
    const Unit *unit = builder->unit;
    if (unit->interface->has_fragile_statics && function->is_export &&
        function->role == ROLE_DECLARED &&
        (effects_of(unit->effects, function)->effects &
         (EFFECT_WRITES_HEAP | EFFECT_WRITES_STATICS))) {
        RuntimeFunction mark = {.name = "wy_host_begin_writing", .modes = "", .uses_heap = true};
        builder_runtime(builder, mark, NULL, (TermList){0});
    }
}

// ---- Translation

static Routine *as_root(const Job *job) {
    job->routine->is_root = true;
    return job->routine;
}

static void open_boundary(Builder *builder) {
    Unit *unit = builder->unit;
    Interface *interface = unit->interface;
    interface->is_open = true;
    interface->has_fragile_statics = has_fragile_statics(builder);
    boundary_load_names(unit);
    boundary_find_signatures(builder);
    interface->forget =
        as_root(builder_request(builder, (Recipe){.build = build_forget}, "statics", "forget"));
    for (uint32_t i = 0; i < interface->signatures.count; i++) {
        Signature *signature = interface->signatures.items[i];
        const Function *function = signature->function;
        if (!signature->obstacle && !function->is_native) {
            const Function *entry = function->host_entry ? function->host_entry : function;
            Routine *routine = as_root(translate_function(builder, entry, (TypeList){0}));
            signature->routine = routine;
            VECTOR_PUSH(unit->arena, &unit->exports, (Export){function, routine});
        }
    }
}

void interop_request_roots(Builder *builder) {
    Unit *unit = builder->unit;
    unit->interface = ARENA_NEW(unit->arena, Interface);
    unit->interface->names.names = &unit->names;
    if (unit->options->entry_kind == ENTRY_NONE || unit->options->header_name || unit->calls_host) {
        open_boundary(builder);
    }
}

Term *interop_call_native(Builder *builder, TermList arguments, const Layout *result) {
    const Function *function = builder->recipe->function;
    Unit *unit = builder->unit;
    builder->translator->meets_native = !unit->interface->is_open;
    for (uint32_t i = 0; i < unit->interface->signatures.count; i++) {
        Signature *signature = unit->interface->signatures.items[i];
        if (signature->function == function) {
            signature->wrapper = spelling_global(&unit->globals, "native", function->name->text);
            char *modes = ARENA_ARRAY(unit->arena, char, arguments.count + 1);
            RuntimeFunction wrapper = {.name = signature->wrapper,
                                       .modes = memset(modes, 'b', arguments.count),
                                       .may_make_big = true,
                                       .uses_heap = true,
                                       .is_native = true};
            return builder_runtime(builder, wrapper, result, arguments);
        }
    }
    return builder_unreachable(builder, result);
}

// ---- Emission

// An export that cannot cross is an error only if a header was asked for, since `export` is also
// written just to mark a way in. A native matters only if it is called.
static bool report_obstacles(const Unit *unit) {
    bool is_fine = true;
    for (uint32_t i = 0; i < unit->interface->signatures.count; i++) {
        const Signature *signature = unit->interface->signatures.items[i];
        const Function *function = signature->function;
        if (!signature->obstacle || (function->is_native && !signature->wrapper)) {
            continue;
        }
        bool is_error = function->is_native || unit->options->header_name;
        (is_error ? diagnostics_error : diagnostics_warning)(
            unit->diagnostics, CODE_BAD_INTERFACE, function->span, "`%s` cannot be %s C: %s",
            function->name->text, function->is_native ? "written in" : "called from",
            signature->obstacle);
        is_fine &= !is_error;
    }
    return is_fine;
}

bool interop_emit(Emitter *emitter, CodegenOutput *output) {
    Unit *unit = emitter->unit;
    const Interface *interface = unit->interface;
    if (!interface->is_open) {
        return true;
    }
    if (!report_obstacles(unit)) {
        return false;
    }
    output->header = unit->options->header_name ? boundary_header(unit) : NULL;
    text_format(&emitter->sections[SECTION_BOUNDARY], "%s%s%s", boundary_declarations(unit),
                boundary_support(unit->arena, "calls.h"),
                boundary_uses_values(interface) ? boundary_support(unit->arena, "value.h") : "");
    if (unit->exports.count > 0) {
        boundary_wrap_statics(emitter);
    }
    for (uint32_t i = 0; i < interface->signatures.count; i++) {
        const Signature *signature = interface->signatures.items[i];
        if (signature->routine) {
            boundary_wrap_export(emitter, signature);
        } else if (signature->wrapper) {
            boundary_wrap_native(emitter, signature);
            VECTOR_PUSH(unit->arena, &output->natives,
                        (CodegenNative){signature->function, signature->name,
                                        boundary_prototype(unit, signature, false)});
        }
    }
    return true;
}
