// `run`: the built program, or the same program on the core interpreter. Standard output is the
// program's, so a report for machines appears there only if the program does not compile.

#include "core/interpreter/interpreter.h"
#include "driver/commands/commands.h"
#include "driver/report/report.h"
#include "driver/system/lifetime.h"
#include "driver/toolchain.h"

enum { INTERPRETER_DEPTH = 2 * 1000 * 1000, INTERPRETER_GIBIBYTES = 4 };

static ExitStatus run_compiled(const Compilation *compilation) {
    const char *executable = NULL;
    ExitStatus status = toolchain_build(compilation, ARTIFACT_EXECUTABLE, &executable);
    if (status != EXIT_FINE) {
        return status;
    }
    ChildRequest request = {.output = OUTPUT_SHARED, .reads_input = true};
    VECTOR_PUSH(compilation->arena, &request.words, executable);
    StringList arguments = compilation->options->program_arguments;
    for (uint32_t i = 0; i < arguments.count; i++) {
        VECTOR_PUSH(compilation->arena, &request.words, arguments.items[i]);
    }
    return toolchain_judge_run(compilation, child_run(compilation->arena, &request));
}

// ---- --interpret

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

static ExitStatus judge_outcome(Compilation *compilation, Outcome outcome) {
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
    case OUTCOME_INVALID:
        return status_internal("the interpreter", outcome.message);
    }
    diagnostics_error(&compilation->diagnostics, code, outcome.span, "%s", outcome.message);
    return report_print(compilation, EXIT_PROGRAM);
}

static ExitStatus run_interpreted(Compilation *compilation) {
    Arena *arena = compilation->arena;
    const InterpreterOptions settings = {
        .steps = UINT64_MAX / 2,
        .memory = (size_t)INTERPRETER_GIBIBYTES << 30U,
        .stack = lifetime_stack_size() / 4 * 3,
        .depth = INTERPRETER_DEPTH,
        .output = stdout,
        .audits_conversions = compilation->options->checks == CHECKS_AUDIT,
    };
    const Program *program = compilation->program;
    Interpreter *interpreter =
        interpreter_create(program, effects_analyse(arena, program), settings);
    const Function *entry = compilation->entries.items[0];
    ValueList arguments = {0};
    if (entry->parameters.count > 0) {
        VECTOR_PUSH(arena, &arguments,
                    argument_array(arena, interpreter, compilation->options->program_arguments));
    }
    ExitStatus status = judge_outcome(compilation, interpreter_run(interpreter, entry, arguments));
    interpreter_destroy(interpreter);
    return status;
}

ExitStatus command_run(Compilation *compilation) {
    bool interprets = compilation->options->interprets;
    ExitStatus status = pipeline_run(compilation, interprets ? GOAL_INTERPRETATION : GOAL_PROGRAM);
    if (status != EXIT_FINE || compilation->options->format == FORMAT_HUMAN) {
        report_print(compilation, status);
    }
    if (status != EXIT_FINE) {
        return status;
    }
    compilation->diagnostics.list.count = 0; // warnings are shown once
    return interprets ? run_interpreted(compilation) : run_compiled(compilation);
}
