// The worklist of routines, and the roots that start it.
//
// The program is closed, so a routine can list every kind of object or every static. Making other
// routines may find more of them, so those surveys are made again until nothing new turns up.
#include "codegen-runtime-checks/translate/translate.h"

#include <string.h>

#include "base/text.h"
#include "codegen-runtime-checks/interop/interop.h"

static const Name *key_of(Builder *builder, const Recipe *recipe) {
    const void *pointers[] = {recipe->function, recipe->global, recipe->field, recipe->from,
                              recipe->to,       recipe->known,  recipe->tested};
    Text key = {.arena = builder->arena};
    text_append_bytes(&key, (const char *)&recipe->build, sizeof recipe->build);
    text_append_bytes(&key, (const char *)&recipe->variant, sizeof recipe->variant);
    text_append_bytes(&key, (const char *)pointers, sizeof pointers);
    for (uint32_t i = 0; i < recipe->type_arguments.count; i++) {
        text_format(&key, " %u", recipe->type_arguments.items[i]->id);
    }
    return name_intern(&builder->unit->names, key.bytes, key.length);
}

Job *builder_request(Builder *builder, Recipe recipe, const char *prefix, const char *stem) {
    Translator *translator = builder->translator;
    const Name *key = key_of(builder, &recipe);
    Job *job = map_get(&translator->jobs, key);
    if (job) {
        return job;
    }
    Routine *routine = ARENA_NEW(builder->arena, Routine);
    routine->index = builder->unit->routines.count;
    routine->name = spelling_global(&builder->unit->globals, prefix, stem);
    VECTOR_PUSH(builder->arena, &builder->unit->routines, routine);
    job = ARENA_NEW(builder->arena, Job);
    *job = (Job){.recipe = recipe, .routine = routine, .parent = builder->job};
    map_put(builder->arena, &translator->jobs, key, job);
    VECTOR_PUSH(builder->arena, &translator->pending, job);
    if (recipe.type_arguments.count > 0) {
        translate_limit_expansion(builder, job);
    }
    return job;
}

ObjectKind *builder_add_kind(Builder *builder, ObjectKind kind) {
    ObjectKind *added = arena_copy(builder->arena, &kind, 1, sizeof kind);
    VECTOR_PUSH(builder->arena, &builder->unit->kinds, added);
    builder->translator->discoveries++;
    if (kind.entry) {
        kind.entry->is_closure_entry = true;
    }
    return added;
}

void builder_survey(Builder *builder) {
    if (!builder->job->is_survey) {
        builder->job->is_survey = true;
        VECTOR_PUSH(builder->arena, &builder->translator->surveys, builder->job);
    }
}

static Builder start_builder(Translator *translator, Job *job) {
    Unit *unit = translator->unit;
    return (Builder){.translator = translator,
                     .unit = unit,
                     .arena = unit->arena,
                     .layouts = &unit->layouts,
                     .job = job,
                     .recipe = job ? &job->recipe : NULL,
                     .routine = job ? job->routine : NULL};
}

static void run_job(Translator *translator, Job *job) {
    Builder builder = start_builder(translator, job);
    Routine *routine = job->routine;
    routine->code.count = routine->locals.count = routine->parameter_count = 0;
    routine->result = builder_basic(&builder, LAYOUT_VOID);
    job->discoveries = translator->discoveries;
    job->recipe.build(&builder);
    builder_mark(&builder, INSTR_UNREACHABLE);
    // A call through a value cannot know what its callee would rather borrow.
    for (uint32_t i = 1; routine->is_closure_entry && i < routine->parameter_count; i++) {
        routine->locals.items[i]->must_own = true;
    }
}

// Depth first, so that a runaway template meets its limit at once.
static void run_jobs(Translator *translator) {
    while (translator->pending.count > 0 && !translator->has_failed) {
        run_job(translator, translator->pending.items[--translator->pending.count]);
        bool is_idle = translator->pending.count == 0;
        for (uint32_t i = 0; is_idle && i < translator->surveys.count; i++) {
            if (translator->surveys.items[i]->discoveries != translator->discoveries) {
                VECTOR_PUSH(translator->unit->arena, &translator->pending,
                            translator->surveys.items[i]);
            }
        }
    }
}

static const Function *as_host_calls_it(const Function *function) {
    return function->host_entry ? function->host_entry : function;
}

// A test that is a template has nothing to infer its arguments from, so it gets void for each.
static TypeList void_arguments(Builder *builder, const Function *function) {
    TypeList arguments = {0};
    while (arguments.count < function->type_parameters.count) {
        VECTOR_PUSH(builder->arena, &arguments, builder_basic(builder, LAYOUT_VOID)->type);
    }
    return arguments;
}

// wy_arguments gives only ASCII, so the check of an `ascii::string[]` would be wasted.
static const Function *as_main_calls_it(const Function *function) {
    const Type *type = function->parameters.count == 1 ? function->parameters.items[0]->type : NULL;
    const TypeDeclaration *element =
        type && type->kind == TYPE_ARRAY && type->element->kind == TYPE_NAMED
            ? type->element->named.declaration
            : NULL;
    bool takes_strings = element && element->span.source->is_library &&
                         strcmp(element->module->text, "std::ascii") == 0 &&
                         strcmp(element->name->text, "string") == 0;
    return takes_strings && function->preconditions.count == 0 ? function
                                                               : as_host_calls_it(function);
}

static void build_entry(Builder *builder) {
    const Function *function = builder->recipe->function;
    TermList arguments = {0};
    if (function->parameters.count > 0) {
        const Layout *strings = builder_layout(builder, function->parameters.items[0]->type);
        VECTOR_PUSH(builder->arena, &arguments,
                    builder_runtime(
                        builder, (RuntimeFunction){.name = "wy_arguments", .modes = "bb"}, strings,
                        TERMS(builder_elements(builder, strings),
                              builder_elements(builder, strings->parts.items[0]))));
    }
    builder_call(builder, translate_function(builder, function, builder->recipe->type_arguments),
                 builder_layout(builder, function->result_type), arguments, NO_PLACE);
    builder_return(builder, NULL);
}

static Routine *as_root(const Job *job) {
    job->routine->is_root = true;
    return job->routine;
}

static void request_roots(Builder *builder) {
    Unit *unit = builder->unit;
    unit->finish =
        as_root(builder_request(builder, (Recipe){.build = translate_finish}, "statics", "finish"));
    unit->start =
        as_root(builder_request(builder, (Recipe){.build = translate_start}, "statics", "start"));
    for (uint32_t i = 0; i < unit->options->entries.count; i++) {
        const Function *entry = as_main_calls_it(unit->options->entries.items[i]);
        Recipe recipe = {.build = build_entry,
                         .function = entry,
                         .type_arguments = void_arguments(builder, entry)};
        VECTOR_PUSH(unit->arena, &unit->entries,
                    as_root(builder_request(builder, recipe, "enter", entry->name->text)));
    }
    interop_request_roots(builder);
}

static Translator start_translator(Unit *unit) {
    return (Translator){.unit = unit,
                        .statics =
                            ARENA_ARRAY(unit->arena, StaticState, unit->program->statics.count)};
}

static Translator translate_once(Unit *unit) {
    Translator translator = start_translator(unit);
    unit->routines.count = unit->kinds.count = unit->entries.count = unit->exports.count = 0;
    unit->globals.taken = (Map){0};
    Builder builder = start_builder(&translator, NULL);
    request_roots(&builder);
    translate_take_census(&builder);
    run_jobs(&translator);
    return translator;
}

bool translate_program(Unit *unit) {
    Translator translator = start_translator(unit);
    Builder builder = start_builder(&translator, NULL);
    Map byte_sized = translate_byte_sized_types(&builder);
    unit->layouts = (Layouts){
        .arena = unit->arena, .lattice = unit->program->lattice, .byte_sized = byte_sized};
    translator = translate_once(unit);
    // A native can call the exports, which then become roots.
    if (translator.meets_native && !translator.has_failed) {
        unit->calls_host = true;
        translator = translate_once(unit);
    }
    // Only now does it show whether any `old` outlives the dropping of checks, which changes how
    // every cell is read and written.
    if (translator.meets_old && !translator.has_failed) {
        unit->keeps_history = true;
        translator = translate_once(unit);
    }
    unit->packing_is_harmful = translate_packing_is_ambiguous(&unit->layouts);
    return !translator.has_failed;
}
