// A program starts from `--entry` or from its one `main`, whatever that method's modifiers. The
// methods of dependencies count only when `--entry` names them.
#include "driver/entry.h"

#include <string.h>

#define MAIN_NAME "main"
#define TEST_NAME "test"

const char *entry_full_name(Arena *arena, const Function *function) {
    return arena_format(arena, "%s::%s", function->module->text, function->name->text);
}

static bool is_array_of(Lattice *lattice, const Type *type, unsigned depth, TypeKind leaf) {
    const Type *shape = lattice_shape(lattice, type);
    if (depth == 0) {
        return shape->kind == leaf;
    }
    return shape->kind == TYPE_ARRAY && is_array_of(lattice, shape->element, depth - 1, leaf);
}

// The host can supply nothing but the command line's arguments.
static bool can_start(const Compilation *compilation, const Function *function) {
    VariableList parameters = function->parameters;
    return function->kind == FUNCTION_METHOD && function->type_parameters.count == 0 &&
           (parameters.count == 0 ||
            (parameters.count == 1 &&
             is_array_of(compilation->lattice, parameters.items[0]->type, 2, TYPE_INT)));
}

static bool is_declared_callable(const Function *function) {
    return function->role == ROLE_DECLARED && function->kind != FUNCTION_INVARIANT &&
           function->kind != FUNCTION_INITIALISER;
}

// ---- Tests

static bool is_test(const Compilation *compilation, const Function *function) {
    const char *name = function->name->text;
    bool has_test_name =
        strcmp(name, TEST_NAME) == 0 || strncmp(name, TEST_NAME "_", strlen(TEST_NAME "_")) == 0;
    return has_test_name && function->parameters.count == 0 && can_start(compilation, function) &&
           inputs_owns(&compilation->inputs, function->span.source);
}

static FunctionList find_tests(const Compilation *compilation, const char *filter) {
    FunctionList functions = compilation->program->functions;
    FunctionList tests = {0};
    for (uint32_t i = 0; i < functions.count; i++) {
        Function *function = functions.items[i];
        if (is_declared_callable(function) && is_test(compilation, function) &&
            (!filter || strstr(entry_full_name(compilation->arena, function), filter))) {
            VECTOR_PUSH(compilation->arena, &tests, function);
        }
    }
    return tests;
}

static ExitStatus choose_tests(Compilation *compilation) {
    const char *filter = compilation->options->filter;
    compilation->entry_kind = ENTRY_TESTS;
    compilation->entries = find_tests(compilation, filter);
    if (filter && compilation->entries.count == 0) {
        return status_fail(compilation->arena, EXIT_USAGE, "no test has `%s` in its name", filter);
    }
    return EXIT_FINE;
}

// ---- One method

// `wanted` may leave out leading parts of the full name.
static bool has_name(Arena *arena, const Function *function, const char *wanted, bool exactly) {
    if (!path_has_suffix(wanted, function->name->text)) {
        return false;
    }
    const char *name = entry_full_name(arena, function);
    return exactly ? strcmp(name, wanted) == 0
                   : path_has_suffix(name, arena_format(arena, "::%s", wanted));
}

static FunctionList find_named(const Compilation *compilation, const char *wanted, bool exactly) {
    FunctionList functions = compilation->program->functions;
    FunctionList found = {0};
    for (uint32_t i = 0; i < functions.count; i++) {
        Function *function = functions.items[i];
        if (is_declared_callable(function) &&
            has_name(compilation->arena, function, wanted, exactly) &&
            (exactly || inputs_owns(&compilation->inputs, function->span.source))) {
            VECTOR_PUSH(compilation->arena, &found, function);
        }
    }
    return found;
}

static void report_unfit(Compilation *compilation, const Function *function) {
    Diagnostics *diagnostics = &compilation->diagnostics;
    Diagnostic *error = diagnostics_error(diagnostics, CODE_NO_ENTRY, function->span,
                                          "`%s` cannot start a program", function->name->text);
    diagnostics_note(diagnostics, error, "write `method %s()` or `method %s(ascii::string[] args)`",
                     function->name->text, function->name->text);
}

static void report_several(Compilation *compilation, FunctionList candidates) {
    Diagnostics *diagnostics = &compilation->diagnostics;
    Diagnostic *error = diagnostics_error(diagnostics, CODE_NO_ENTRY, candidates.items[1]->span,
                                          "more than one method could start the program");
    for (uint32_t i = 0; i < candidates.count; i++) {
        const Function *candidate = candidates.items[i];
        diagnostics_note(diagnostics, error, "one is `%s` (%s)",
                         entry_full_name(compilation->arena, candidate),
                         span_location(compilation->arena, candidate->span));
    }
    diagnostics_note(diagnostics, error, "choose with `--entry MODULE::METHOD`");
}

static void report_no_main(Compilation *compilation) {
    Diagnostics *diagnostics = &compilation->diagnostics;
    const Inputs *inputs = &compilation->inputs;
    Span start = {.source = inputs->files.count > 0 ? inputs->files.items[0].source : NULL};
    Diagnostic *error =
        diagnostics_error(diagnostics, CODE_NO_ENTRY, start, "the program has no `main` to run");
    diagnostics_note(diagnostics, error,
                     "add `method main()`, or name another method with `--entry MODULE::METHOD`");
    if (find_tests(compilation, NULL).count > 0) {
        diagnostics_note(diagnostics, error, "`whileyc test` runs its tests");
    }
}

static ExitStatus choose_among(Compilation *compilation, FunctionList named) {
    FunctionList fit = {0};
    for (uint32_t i = 0; i < named.count; i++) {
        if (can_start(compilation, named.items[i])) {
            VECTOR_PUSH(compilation->arena, &fit, named.items[i]);
        }
    }
    if (fit.count == 1) {
        compilation->entry_kind = ENTRY_METHOD;
        compilation->entries = fit;
        return EXIT_FINE;
    }
    if (fit.count == 0) {
        report_unfit(compilation, named.items[0]);
    } else {
        report_several(compilation, fit);
    }
    return EXIT_PROGRAM;
}

static ExitStatus choose_requested(Compilation *compilation, const char *wanted) {
    FunctionList named = find_named(compilation, wanted, true);
    if (named.count == 0) {
        named = find_named(compilation, wanted, false);
    }
    if (named.count == 0) {
        return status_fail(compilation->arena, EXIT_USAGE,
                           "`--entry` names `%s`, and the program has no such method", wanted);
    }
    return choose_among(compilation, named);
}

// In a library, `main` is a name like any other.
static ExitStatus choose_main(Compilation *compilation, bool may_be_library) {
    FunctionList named = find_named(compilation, MAIN_NAME, false);
    bool has_method = false;
    for (uint32_t i = 0; i < named.count; i++) {
        has_method |= named.items[i]->kind == FUNCTION_METHOD;
    }
    if (!has_method && may_be_library) {
        return EXIT_FINE;
    }
    if (named.count == 0) {
        report_no_main(compilation);
        return EXIT_PROGRAM;
    }
    return choose_among(compilation, named);
}

ExitStatus entry_choose(Compilation *compilation, Goal goal) {
    if (compilation->options->entry) {
        return choose_requested(compilation, compilation->options->entry);
    }
    switch (goal) {
    case GOAL_TYPES:
    case GOAL_PROOFS:
        break;
    case GOAL_PROGRAM:
        // The user's C may have the `main`.
        return choose_main(compilation, compilation->inputs.foreign_paths.count > 0 &&
                                            !compilation->options->interprets);
    case GOAL_ANY_OUTPUT:
        return choose_main(compilation, true);
    case GOAL_TESTS:
        return choose_tests(compilation);
    }
    return EXIT_FINE;
}
