// `test`: one executable, started once for each test, so that no test sees another's statics and a
// failure ends only its own. A project's tests run in its directory, where its data files lie.
#include <stdio.h>

#include "driver/commands/commands.h"
#include "driver/entry.h"
#include "driver/interpreting.h"
#include "driver/report/report.h"
#include "driver/toolchain.h"

typedef struct {
    const Compilation *compilation;
    const char *executable;
    bool is_for_people;
    TestResults results;
    uint32_t failed;
    bool blames_whileyc;
} TestRun;

static ChildResult start_test(const TestRun *run, uint32_t position) {
    Arena *arena = run->compilation->arena;
    const Project *project = run->compilation->inputs.project;
    ChildRequest request = {.directory = project ? project->directory : NULL,
                            .output = run->is_for_people ? OUTPUT_SHARED : OUTPUT_TO_STDERR};
    VECTOR_PUSH(arena, &request.words, run->executable);
    VECTOR_PUSH(arena, &request.words, arena_format(arena, "%u", position));
    return child_run(arena, &request);
}

static void record(TestRun *run, const Function *method, ExitStatus status) {
    Arena *arena = run->compilation->arena;
    VECTOR_PUSH(arena, &run->results, (TestResult){method, status == EXIT_FINE});
    run->failed += status != EXIT_FINE;
    run->blames_whileyc |= status == EXIT_INTERNAL;
    if (run->is_for_people) {
        report_line(arena, "%s %s", status == EXIT_FINE ? "ok    " : "FAILED",
                    entry_full_name(arena, method));
    }
}

// Fails only if the test could not be started.
static ExitStatus run_test(TestRun *run, uint32_t position) {
    const Compilation *compilation = run->compilation;
    const Function *method = compilation->entries.items[position];
    if (compilation->options->interprets) {
        record(run, method, interpreting_run(compilation, method));
        return EXIT_FINE;
    }
    ChildResult result = start_test(run, position);
    ExitStatus status = toolchain_judge_run(compilation, result);
    if (result.ending == CHILD_NOT_STARTED) {
        return status;
    }
    record(run, method, status);
    return EXIT_FINE;
}

static ExitStatus run_tests(TestRun *run) {
    uint32_t count = run->compilation->entries.count;
    ExitStatus status = EXIT_FINE;
    if (count == 0) {
        fputs("whileyc: note: no parameterless method is named `test` or `test_...`\n", stderr);
    } else if (!run->compilation->options->interprets) {
        status = toolchain_build(run->compilation, ARTIFACT_EXECUTABLE, &run->executable);
    }
    for (uint32_t i = 0; i < count && status == EXIT_FINE; i++) {
        status = run_test(run, i);
    }
    if (status != EXIT_FINE) {
        return status;
    }
    if (run->is_for_people) {
        printf("%u passed, %u failed\n", count - run->failed, run->failed);
    }
    if (run->blames_whileyc) {
        return EXIT_INTERNAL;
    }
    return run->failed > 0 ? EXIT_PROGRAM : EXIT_FINE;
}

ExitStatus command_test(Compilation *compilation) {
    TestRun run = {compilation, .is_for_people = compilation->options->format == FORMAT_HUMAN};
    ExitStatus status = pipeline_run(compilation, GOAL_TESTS);
    if (run.is_for_people) {
        report_print(compilation, status);
    }
    if (status == EXIT_FINE) {
        status = run_tests(&run);
    }
    return run.is_for_people ? status : report_print_with_tests(compilation, status, run.results);
}
