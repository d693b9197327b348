#include "tests/unit/core/sample.h"

#include <string.h>

#include "core/validate.h"
#include "types/checker.h"

int sample_set_up(void **state) {
    Arena *arena = arena_create(NULL);
    Sample *sample = ARENA_NEW(arena, Sample);
    *sample = (Sample){.arena = arena, .names.arena = arena, .lattice = lattice_create(arena)};
    *state = sample;
    return 0;
}

int sample_tear_down(void **state) {
    Sample *sample = *state;
    if (sample->interpreter) {
        interpreter_destroy(sample->interpreter);
    }
    lattice_destroy(sample->lattice);
    arena_destroy(sample->arena);
    return 0;
}

static void expect_no_error(const Diagnostics *diagnostics) {
    if (diagnostics->list.count > 0) {
        const Diagnostic *first = diagnostics->list.items[0];
        fail_msg("%s: %s", span_location(diagnostics->arena, first->span), first->message);
    }
}

Sample *sample_lower(void **state, const char *source) {
    Sample *sample = *state;
    Arena *arena = sample->arena;
    Diagnostics diagnostics = {.arena = arena};
    Front front = {arena, &sample->names, &diagnostics};
    SyntaxModuleList modules = {0};
    VECTOR_PUSH(arena, &modules,
                front_parse(&front, source_create(arena, "main.whiley", source, strlen(source))));
    expect_no_error(&diagnostics);
    Checker *checker = checker_run(&front, sample->lattice, front_resolve(&front, modules, NULL),
                                   (CheckerOptions){.casts = CASTS_INSERT});
    expect_no_error(&diagnostics);
    sample->program = checker_program(checker);
    const char *complaint = core_validate(arena, sample->program);
    assert_string_equal(complaint ? complaint : "", "");
    sample->effects = effects_analyse(arena, sample->program);
    sample_restart(sample, (InterpreterOptions){0});
    return sample;
}

void sample_restart(Sample *sample, InterpreterOptions options) {
    if (sample->interpreter) {
        interpreter_destroy(sample->interpreter);
    }
    sample->interpreter = interpreter_create(sample->program, sample->effects, options);
}

Function *sample_function(const Sample *sample, const char *name) {
    for (uint32_t i = 0; i < sample->program->functions.count; i++) {
        Function *function = sample->program->functions.items[i];
        if (function->role == ROLE_DECLARED && strcmp(function->name->text, name) == 0) {
            return function;
        }
    }
    fail_msg("no function is named %s", name);
    return NULL;
}

const Type *sample_type(const Sample *sample, const char *name) {
    for (uint32_t i = 0; i < sample->program->types.count; i++) {
        const TypeDeclaration *declaration = sample->program->types.items[i];
        if (strcmp(declaration->name->text, name) == 0) {
            return lattice_named(sample->lattice, declaration, (TypeList){0});
        }
    }
    fail_msg("no type is named %s", name);
    return NULL;
}
