// `emit-c` and `build`: the commands that leave files behind. An output is complete before it takes
// the place of an earlier one, and it never takes the place of a source.
#include <stdio.h>
#include <string.h>

#include "driver/commands/commands.h"
#include "driver/proving.h"
#include "driver/report/report.h"
#include "driver/toolchain.h"

#define STANDARD_OUTPUT "-"
#define OBJECT_SUFFIX ".o"

// ---- emit-c

static bool is_standard_output(const char *path) {
    return !path || strcmp(path, STANDARD_OUTPUT) == 0;
}

// Backslashes are doubled only before a character that has one of its own. A `:` stays bare,
// since CMake would misread its escape.
static void append_for_make(Text *rule, const char *path) {
    for (; *path; path++) {
        char after_backslashes = path[strspn(path, "\\")];
        if (after_backslashes && strchr(" \t#", after_backslashes)) {
            text_append_char(rule, '\\');
        } else if (*path == '$') {
            text_append_char(rule, '$');
        }
        text_append_char(rule, *path);
    }
}

// These end a list of files and start a command, and no escape suits both make and Ninja.
static ExitStatus check_fit_for_make(const Compilation *compilation) {
    StringList inputs = compilation->inputs.read_paths;
    for (uint32_t i = 0; i <= inputs.count; i++) {
        const char *path = i < inputs.count ? inputs.items[i] : compilation->options->output;
        if (strpbrk(path, ";\n\r")) {
            return status_fail(compilation->arena, EXIT_USAGE,
                               "`--depfile` cannot name `%s`, which has a `;` or a line break",
                               path);
        }
    }
    return EXIT_FINE;
}

// Each input also gets an empty rule, so that make goes on when one has been deleted.
static const char *make_rules(const Compilation *compilation) {
    Text rules = {.arena = compilation->arena};
    StringList inputs = compilation->inputs.read_paths;
    append_for_make(&rules, compilation->options->output);
    text_append_char(&rules, ':');
    for (uint32_t i = 0; i < inputs.count; i++) {
        text_append(&rules, " \\\n  ");
        append_for_make(&rules, inputs.items[i]);
    }
    text_append_char(&rules, '\n');
    for (uint32_t i = 0; i < inputs.count; i++) {
        append_for_make(&rules, inputs.items[i]);
        text_append(&rules, ":\n");
    }
    return text_string(&rules);
}

static ExitStatus write_c_files(const Compilation *compilation) {
    Arena *arena = compilation->arena;
    const Options *options = compilation->options;
    const struct {
        const char *path; // NULL if it is not wanted
        const char *text;
    } outputs[] = {
        {options->depfile, options->depfile ? make_rules(compilation) : NULL},
        {options->header, compilation->output.header},
        {options->output ? options->output : STANDARD_OUTPUT, compilation->output.source},
    };
    ExitStatus status = options->depfile ? check_fit_for_make(compilation) : EXIT_FINE;
    for (size_t i = 0; i < COUNT_OF(outputs) && status == EXIT_FINE; i++) {
        if (outputs[i].path) {
            status = inputs_protect(arena, &compilation->inputs, outputs[i].path);
        }
    }
    for (size_t i = 0; i < COUNT_OF(outputs) && status == EXIT_FINE; i++) {
        const char *text = outputs[i].text;
        if (!is_standard_output(outputs[i].path)) {
            status = file_replace(arena, outputs[i].path, text, strlen(text), FILE_DATA);
        } else if (outputs[i].path) {
            fputs(text, stdout);
        }
    }
    return status;
}

static bool is_same_output(Arena *arena, const char *first, const char *second) {
    return first && second && (strcmp(first, second) == 0 || file_is_same(arena, first, second));
}

ExitStatus command_emit_c(Compilation *compilation) {
    Arena *arena = compilation->arena;
    const Options *options = compilation->options;
    if (is_standard_output(options->output) &&
        (options->format != FORMAT_HUMAN || options->depfile)) {
        return status_fail(arena, EXIT_USAGE, "with `%s`, the C needs a file: add `-o FILE.c`",
                           options->depfile ? "--depfile" : "--format");
    }
    if (is_same_output(arena, options->output, options->header)) {
        return status_fail(arena, EXIT_USAGE, "`-o` and `--header` name the same file");
    }
    ExitStatus status = pipeline_run(compilation, GOAL_ANY_OUTPUT);
    if (status == EXIT_FINE) {
        status = write_c_files(compilation);
    }
    return report_print(compilation, status);
}

// ---- build

// A project's name, in its target directory; or else that of the file with the entry.
static const char *default_output(const Compilation *compilation, ArtifactKind kind) {
    Arena *arena = compilation->arena;
    const char *suffix = kind == ARTIFACT_OBJECT ? OBJECT_SUFFIX : "";
    const Project *project = compilation->inputs.project;
    if (project) {
        return path_join(arena, project->target_directory,
                         arena_format(arena, "%s%s", project->name, suffix));
    }
    const Source *source = compilation->entries.count > 0
                               ? compilation->entries.items[0]->span.source
                               : compilation->inputs.files.items[0].source;
    const char *name = path_base_name(source->path);
    return arena_format(arena, "%.*s%s", (int)(strlen(name) - strlen(WHILEY_SUFFIX)), name, suffix);
}

static ExitStatus build_to(const Compilation *compilation, ArtifactKind kind, const char *output) {
    Arena *arena = compilation->arena;
    const char *built = NULL;
    Text bytes = {.arena = arena};
    ExitStatus status = inputs_protect(arena, &compilation->inputs, output);
    if (status == EXIT_FINE) {
        status = toolchain_build(compilation, kind, &built);
    }
    if (status == EXIT_FINE) {
        status = file_read(built, SIZE_MAX, &bytes);
    }
    if (status == EXIT_FINE && !compilation->options->output) {
        status = file_make_directories(arena, path_directory(arena, output));
    }
    if (status != EXIT_FINE) {
        return status;
    }
    return file_replace(arena, output, bytes.bytes, bytes.length,
                        kind == ARTIFACT_EXECUTABLE ? FILE_EXECUTABLE : FILE_DATA);
}

static void print_summary(const Compilation *compilation, ArtifactKind kind, const char *output) {
    uint32_t total = compilation->verification.obligations.count;
    uint32_t remaining = proving_remaining_checks(compilation);
    report_line(compilation->arena, "built %s%s: %u of %u obligation%s proved, %u %s", output,
                kind == ARTIFACT_OBJECT ? ", an object file since there is no `main`" : "",
                compilation->verification.proved, total, report_plural(total), remaining,
                remaining == 1 ? "check remains" : "checks remain");
}

ExitStatus command_build(Compilation *compilation) {
    ExitStatus status = pipeline_run(compilation, GOAL_ANY_OUTPUT);
    if (status != EXIT_FINE) {
        return report_print(compilation, status);
    }
    bool is_library =
        compilation->entry_kind == ENTRY_NONE && compilation->inputs.foreign_paths.count == 0;
    ArtifactKind kind = is_library ? ARTIFACT_OBJECT : ARTIFACT_EXECUTABLE;
    const Options *options = compilation->options;
    const char *output = options->output ? options->output : default_output(compilation, kind);
    status = report_print(compilation, build_to(compilation, kind, output));
    if (status == EXIT_FINE && options->format == FORMAT_HUMAN) {
        print_summary(compilation, kind, output);
    }
    return status;
}
