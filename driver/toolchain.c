// A C compiler that fails does not say whose fault it is, and the exit status must. So after a
// failure whileyc tries smaller jobs, silently, until one of them fails too.
#include "driver/toolchain.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/report/report.h"
#include "driver/system/lifetime.h"

#define SOURCE_NAME "program.c"
#define ARTIFACT_NAME "program"
#define LOG_NAME "messages.txt"

typedef struct {
    Arena *arena;
    const char *scratch;
    StringList compiler; // $CC
    StringList flags;    // $CFLAGS
    StringList linking;  // $LDFLAGS and GMP
} Toolchain;

// What to make, and from what.
typedef struct {
    StringList inputs;
    ArtifactKind kind;
    const char *output;
} Job;

static void append_all(Arena *arena, StringList *list, StringList more) {
    for (uint32_t i = 0; i < more.count; i++) {
        VECTOR_PUSH(arena, list, more.items[i]);
    }
}

static Toolchain find_toolchain(Arena *arena, const char *scratch) {
    Toolchain toolchain = {.arena = arena, .scratch = scratch};
    child_split_words(arena, getenv("CC"), &toolchain.compiler);
    if (toolchain.compiler.count == 0) {
        VECTOR_PUSH(arena, &toolchain.compiler, "cc");
    }
    child_split_words(arena, getenv("CFLAGS"), &toolchain.flags);
    child_split_words(arena, getenv("LDFLAGS"), &toolchain.linking);
    VECTOR_PUSH(arena, &toolchain.linking, "-lgmp");
    return toolchain;
}

// The user's flags come after `-O2`, to override it, and after the inputs, so that `-l` works.
static ChildResult run_job(const Toolchain *toolchain, const Job *job, ChildOutput output) {
    Arena *arena = toolchain->arena;
    ChildRequest request = {.output = output,
                            .log = path_join(arena, toolchain->scratch, LOG_NAME),
                            .tool_scratch = toolchain->scratch};
    StringList *words = &request.words;
    append_all(arena, words, toolchain->compiler);
    child_split_words(arena, job->kind == ARTIFACT_OBJECT ? "-O2 -c -fPIC -o" : "-O2 -o", words);
    VECTOR_PUSH(arena, words, job->output);
    append_all(arena, words, job->inputs);
    append_all(arena, words, toolchain->flags);
    if (job->kind == ARTIFACT_EXECUTABLE) {
        append_all(arena, words, toolchain->linking);
    }
    return child_run(arena, &request);
}

// Writes the text to the scratch directory, as the first input of the job.
static ExitStatus add_source(const Toolchain *toolchain, Job *job, const char *name,
                             const char *text) {
    const char *path = path_join(toolchain->arena, toolchain->scratch, name);
    VECTOR_PUSH(toolchain->arena, &job->inputs, path);
    return file_replace(toolchain->arena, path, text, strlen(text), FILE_DATA);
}

// ---- Blame

static bool builds_trivial_program(const Toolchain *toolchain, const Job *failed) {
    Job probe = {.kind = failed->kind, .output = failed->output};
    return add_source(toolchain, &probe, "probe.c",
                      "#include <gmp.h>\nint main(void) { return gmp_version[0] == 0; }\n") ==
               EXIT_FINE &&
           child_succeeded(run_job(toolchain, &probe, OUTPUT_DISCARDED));
}

static bool accepts_emitted_c(Toolchain toolchain, const Job *failed) {
    Job alone = {failed->inputs, ARTIFACT_OBJECT, failed->output};
    alone.inputs.count = 1;
    child_split_words(toolchain.arena, "-fsyntax-only -w", &toolchain.flags);
    return child_succeeded(run_job(&toolchain, &alone, OUTPUT_DISCARDED));
}

static bool involves_users_c(const Compilation *compilation) {
    FunctionList functions = compilation->program->functions;
    bool is_involved = compilation->inputs.foreign_paths.count > 0;
    for (uint32_t i = 0; i < functions.count; i++) {
        is_involved |=
            functions.items[i]->is_native && !functions.items[i]->span.source->is_library;
    }
    return is_involved;
}

static ExitStatus explain_failure(const Compilation *compilation, const Toolchain *toolchain,
                                  const Job *job, ChildResult result) {
    Arena *arena = toolchain->arena;
    const char *compiler = toolchain->compiler.items[0];
    if (result.ending == CHILD_NOT_STARTED) {
        return status_fail(arena, EXIT_USAGE,
                           "cannot run the C compiler `%s`: %s; install one, or name it in $CC",
                           compiler, strerror(result.number));
    }
    if (result.ending == CHILD_KILLED) {
        return status_fail(arena, EXIT_USAGE, "the C compiler `%s` was stopped: %s", compiler,
                           strsignal(result.number));
    }
    if (!builds_trivial_program(toolchain, job)) {
        return status_fail(arena, EXIT_USAGE,
                           "the C compiler `%s` cannot build a program that uses GMP; check $CC, "
                           "$CFLAGS and the free disk space, and that libgmp-dev is installed",
                           compiler);
    }
    if (!accepts_emitted_c(*toolchain, job)) {
        return status_internal("the C emitter",
                               "the C compiler rejects the output; `whileyc emit-c` shows it");
    }
    if (involves_users_c(compilation)) {
        return status_fail(arena, EXIT_PROGRAM,
                           "the program's C part does not compile or link; each `native` needs a "
                           "definition in a .c or .o file on the command line");
    }
    return status_fail(arena, EXIT_USAGE,
                       "the C compiler `%s` failed; check $CFLAGS, and the free memory and disk "
                       "space",
                       compiler);
}

// The wordings of GNU ld, gold, and lld or mold.
static bool names_undefined(Arena *arena, const char *log, const char *name) {
    return strstr(log, arena_format(arena, "undefined reference to `%s'", name)) ||
           strstr(log, arena_format(arena, "undefined reference to '%s'", name)) ||
           strstr(log, arena_format(arena, "undefined symbol: %s\n", name));
}

// Passes on what the C compiler said, unless it is about natives that nobody has defined.
static ExitStatus report_missing_natives(const Compilation *compilation,
                                         const Toolchain *toolchain) {
    Arena *arena = toolchain->arena;
    const char *path = path_join(arena, toolchain->scratch, LOG_NAME);
    Text log = {.arena = arena};
    Diagnostics missing = {.arena = arena};
    ExitStatus status = file_exists(path) ? file_read(path, SIZE_MAX, &log) : EXIT_FINE;
    for (uint32_t i = 0; i < compilation->output.natives.count; i++) {
        CodegenNative native = compilation->output.natives.items[i];
        if (names_undefined(arena, text_string(&log), native.name)) {
            Diagnostic *error =
                diagnostics_error(&missing, CODE_BAD_INTERFACE, native.function->span,
                                  "the native `%s` has no definition", native.function->name->text);
            diagnostics_note(&missing, error, "define `%s` in a .c or .o file on the command line",
                             native.prototype);
            status = EXIT_PROGRAM;
        }
    }
    report_for_people(compilation->options, &missing);
    fputs(status == EXIT_FINE ? text_string(&log) : "", stderr);
    return status;
}

// ---- Building and running

ExitStatus toolchain_build(const Compilation *compilation, ArtifactKind kind, const char **path) {
    Arena *arena = compilation->arena;
    const char *scratch = lifetime_scratch_directory(arena);
    if (!scratch) {
        return EXIT_USAGE;
    }
    Toolchain toolchain = find_toolchain(arena, scratch);
    Job job = {.kind = kind, .output = path_join(arena, scratch, ARTIFACT_NAME)};
    ExitStatus status = add_source(&toolchain, &job, SOURCE_NAME, compilation->output.source);
    if (status != EXIT_FINE) {
        return status;
    }
    StringList foreign = compilation->inputs.foreign_paths;
    for (uint32_t i = 0; i < foreign.count; i++) {
        // A leading `-` or `@` would make an option of the path.
        const char *input = foreign.items[i];
        VECTOR_PUSH(arena, &job.inputs,
                    strchr("-@", input[0]) ? arena_format(arena, "./%s", input) : input);
    }
    bool has_natives = compilation->output.natives.count > 0;
    ChildResult result = run_job(&toolchain, &job, has_natives ? OUTPUT_LOGGED : OUTPUT_TO_STDERR);
    status = has_natives ? report_missing_natives(compilation, &toolchain) : EXIT_FINE;
    if (status != EXIT_FINE) {
        return status;
    }
    if (!child_succeeded(result)) {
        return explain_failure(compilation, &toolchain, &job, result);
    }
    if (!file_exists(job.output)) {
        return status_fail(arena, EXIT_USAGE, "the C compiler `%s` wrote no output",
                           toolchain.compiler.items[0]);
    }
    *path = job.output;
    return EXIT_FINE;
}

static ExitStatus judge_signal(const Compilation *compilation, int number) {
    Arena *arena = compilation->arena;
    switch (number) {
    case SIGINT:
        return (ExitStatus)(LIFETIME_SIGNAL_BASE + number);
    case SIGPIPE:
        return EXIT_USAGE;
    case SIGSEGV:
    case SIGBUS:
    case SIGILL:
    case SIGFPE:
    case SIGABRT:
    case SIGTRAP:
        // Only C that whileyc did not write has a right to crash.
        if (involves_users_c(compilation)) {
            return status_fail(arena, EXIT_PROGRAM, "the program crashed: %s", strsignal(number));
        }
        return status_internal("the built program", strsignal(number));
    default:
        return status_fail(arena, EXIT_USAGE, "the program was stopped from outside: %s",
                           strsignal(number));
    }
}

ExitStatus toolchain_judge_run(const Compilation *compilation, ChildResult result) {
    switch (result.ending) {
    case CHILD_EXITED:
        break;
    case CHILD_KILLED:
        return judge_signal(compilation, result.number);
    case CHILD_NOT_STARTED:
        return status_fail(compilation->arena, EXIT_USAGE,
                           "cannot run the built program: %s; $TMPDIR must allow programs to run",
                           strerror(result.number));
    }
    return (ExitStatus)result.number;
}
