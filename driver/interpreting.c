#include "driver/interpreting.h"

#include "core/interpreter/interpreter.h"
#include "driver/report/report.h"
#include "driver/system/lifetime.h"

// The depth is that of built programs.
enum { INTERPRETER_DEPTH = 5000001, INTERPRETER_GIBIBYTES = 4 };

static Value argument_array(Arena *arena, Interpreter *interpreter, StringList arguments) {
    ValueList strings = {0};
    for (uint32_t i = 0; i < arguments.count; i++) {
        ValueList characters = {0};
        for (const char *next = arguments.items[i]; *next; next++) {
            VECTOR_PUSH(arena, &characters, value_int((unsigned char)*next));
        }
        VECTOR_PUSH(arena, &strings, value_array(interpreter, characters));
    }
    return value_array(interpreter, strings);
}

static ExitStatus judge_outcome(const Compilation *compilation, Outcome outcome) {
    fflush(stdout);
    Code code = CODE_FAULT;
    switch (outcome.kind) {
    case OUTCOME_VALUE:
        return EXIT_FINE;
    case OUTCOME_FAILED:
        code = check_runtime_code(outcome.check);
        break;
    case OUTCOME_REJECTED:
        code = CODE_PRECONDITION_FAILED;
        break;
    case OUTCOME_FAULT:
        break;
    case OUTCOME_EXHAUSTED:
    case OUTCOME_NATIVE:
        return status_fail(compilation->arena, EXIT_USAGE, "%s; run it without `--interpret`",
                           outcome.message);
    case OUTCOME_UNHEARD:
        return EXIT_USAGE; // output_end says why
    case OUTCOME_INVALID:
        return status_internal("the interpreter", outcome.message);
    }
    Diagnostics failure = {.arena = compilation->arena};
    diagnostics_error(&failure, code, outcome.span, "%s", outcome.message);
    report_for_people(compilation->options, &failure);
    return EXIT_PROGRAM;
}

ExitStatus interpreting_run(const Compilation *compilation, const Function *entry) {
    Arena *arena = compilation->arena;
    const InterpreterOptions settings = {
        .steps = UINT64_MAX / 2,
        .memory = (size_t)INTERPRETER_GIBIBYTES << 30U,
        .stack = lifetime_stack_size() / 4 * 3,
        .depth = INTERPRETER_DEPTH,
        .output =
            compilation->entry_kind == ENTRY_TESTS && compilation->options->format != FORMAT_HUMAN
                ? stderr
                : stdout,
        .audits_conversions = compilation->options->checks == CHECKS_AUDIT,
    };
    const Program *program = compilation->program;
    Interpreter *interpreter =
        interpreter_create(program, effects_analyse(arena, program), settings);
    ValueList arguments = {0};
    if (entry->parameters.count > 0) {
        VECTOR_PUSH(arena, &arguments,
                    argument_array(arena, interpreter, compilation->options->program_arguments));
    }
    ExitStatus status = judge_outcome(compilation, interpreter_run(interpreter, entry, arguments));
    interpreter_destroy(interpreter);
    return status;
}
