// `run`: the built program, or the same program on the core interpreter. Standard output is the
// program's, so a report for machines appears there only if the program does not compile.

#include "driver/commands/commands.h"
#include "driver/interpreting.h"
#include "driver/report/report.h"
#include "driver/toolchain.h"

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

ExitStatus command_run(Compilation *compilation) {
    const Options *options = compilation->options;
    ExitStatus status = pipeline_run(compilation, GOAL_PROGRAM);
    if (status != EXIT_FINE || options->format == FORMAT_HUMAN) {
        report_print(compilation, status);
    }
    if (status != EXIT_FINE) {
        return status;
    }
    if (options->interprets) {
        return interpreting_run(compilation, compilation->entries.items[0]);
    }
    return run_compiled(compilation);
}
