// `fix`: writes the casts that `insert` would supply, and the types of holes, into the source.
//
// The changed text is compiled before anything is written, so no file is ever left worse than it
// was. A written cast types its operand on its own, which can call for a cast further in; so
// changes are looked for again until there are none.
#include <stdio.h>

#include "base/encoding.h"
#include "base/render.h"
#include "driver/commands/commands.h"
#include "driver/fix/changes.h"
#include "driver/fix/diff.h"
#include "driver/proving.h"
#include "driver/report/report.h"

enum { MAX_ROUNDS = 8 };

typedef struct {
    Compilation *compilation; // holds the files as they were read, and what is to be reported
    Arena *arena;
    Inputs inputs; // the files with the changes so far
    Text summary;
} Fixing;

static bool is_same_span(Span left, Span right) {
    return left.source == right.source && left.start == right.start && left.end == right.end;
}

// The checks of a cast have its value as their subject. A coercion has none.
static bool is_proved(const Compilation *typed, const Change *change) {
    CheckList checks = typed->program->checks;
    for (uint32_t i = 0; i < checks.count; i++) {
        const Check *check = checks.items[i];
        if (check->type && is_same_span(check->subject, change->span) &&
            typed->verification.verdicts[check->id].status != STATUS_PROVED) {
            return false;
        }
    }
    return true;
}

static void describe(Fixing *fixing, const Compilation *typed, const Change *change) {
    Arena *arena = fixing->arena;
    bool is_cast = change->kind == CHANGE_CAST;
    const char *message =
        is_cast ? arena_format(arena, "cast `%s` to `%s`: %s", span_excerpt(arena, change->span),
                               change->type, is_proved(typed, change) ? "proved" : "unproved")
                : arena_format(arena, "fill `_` with `%s`", change->type);
    if (fixing->compilation->options->format == FORMAT_HUMAN) {
        render_harmless(&fixing->summary,
                        arena_format(arena, "%s: %s", span_location(arena, change->span), message));
        text_append_char(&fixing->summary, '\n');
        return;
    }
    diagnostics_warning(&fixing->compilation->diagnostics,
                        is_cast ? CODE_TYPE_MISMATCH : CODE_BAD_HOLE, change->span, "%s", message)
        ->fix = change->edits;
}

static ExitStatus describe_all(Fixing *fixing, Compilation *typed, ChangeList changes) {
    ExitStatus status = EXIT_FINE;
    for (uint32_t i = 0; i < changes.count && status == EXIT_FINE; i++) {
        const Change *change = &changes.items[i];
        if (change->unreachable) {
            diagnostics_error(
                &fixing->compilation->diagnostics, CODE_UNKNOWN_NAME, change->span,
                "`%s` cannot be written here: `%s` of `%s` is not public, or not imported",
                change->type, change->unreachable->name->text, change->unreachable->module->text);
            return EXIT_PROGRAM;
        }
        if (change->kind == CHANGE_CAST && !typed->verification.verdicts) {
            status = proving_verify(typed);
        }
        if (status == EXIT_FINE) {
            describe(fixing, typed, change);
        }
    }
    return status;
}

static void apply(Fixing *fixing, ChangeList changes) {
    InputFile *files = arena_copy(fixing->arena, fixing->inputs.files.items,
                                  fixing->inputs.files.count, sizeof *files);
    for (uint32_t i = 0; i < fixing->inputs.files.count; i++) {
        files[i].source = changes_apply(fixing->arena, files[i].source, changes);
    }
    fixing->inputs.files.items = files;
}

static ExitStatus adopt_errors(Fixing *fixing, const Compilation *other, const char *note) {
    Diagnostics *diagnostics = &fixing->compilation->diagnostics;
    for (uint32_t i = 0; !other->program && i < other->diagnostics.list.count; i++) {
        VECTOR_PUSH(fixing->arena, &diagnostics->list, other->diagnostics.list.items[i]);
        if (note) {
            diagnostics_note(diagnostics, VECTOR_LAST(&diagnostics->list), "%s", note);
        }
    }
    return other->program ? EXIT_FINE : EXIT_PROGRAM;
}

static ExitStatus make_changes(Fixing *fixing) {
    ExitStatus status = EXIT_FINE;
    bool is_settled = false;
    for (uint32_t round = 0; round < MAX_ROUNDS && !is_settled && status == EXIT_FINE; round++) {
        Compilation *typed = changes_compile(fixing->compilation, &fixing->inputs, CASTS_INSERT);
        status = adopt_errors(
            fixing, typed,
            round == 0 ? NULL : "this is the text as `fix` would leave it, so nothing was written");
        if (status == EXIT_FINE) {
            ChangeList changes = changes_find(typed, fixing->compilation->options->typing.casts);
            is_settled = changes.count == 0;
            status = describe_all(fixing, typed, changes);
            apply(fixing, changes);
        }
        compilation_destroy(typed);
    }
    return status == EXIT_FINE && !is_settled
               ? status_internal("fix", "each cast calls for another")
               : status;
}

// A diff is in the bytes of the file, so that it applies; but UTF-16 and UTF-32 have no such form.
static Text text_for_diff(Arena *arena, const Source *source) {
    Source copy = *source;
    if (copy.encoding.charset > CHARSET_WINDOWS_1252) {
        copy.encoding = (Encoding){0};
    }
    return source_encode(arena, &copy, copy.text, copy.length);
}

static ExitStatus deliver(Fixing *fixing) {
    const Options *options = fixing->compilation->options;
    Arena *arena = fixing->arena;
    Text diff = {.arena = arena};
    ExitStatus status = EXIT_FINE;
    for (uint32_t i = 0; i < fixing->inputs.files.count && status == EXIT_FINE; i++) {
        const Source *before = fixing->compilation->inputs.files.items[i].source;
        const Source *after = fixing->inputs.files.items[i].source;
        if (after != before && options->wants_diff) {
            diff_append(&diff, before->path, text_for_diff(arena, before),
                        text_for_diff(arena, after));
        } else if (after != before) {
            Text bytes = source_encode(arena, before, after->text, after->length);
            status = file_replace(arena, before->path, bytes.bytes, bytes.length, FILE_DATA);
        }
    }
    if (status == EXIT_FINE && options->format == FORMAT_HUMAN) {
        fwrite(text_string(&diff), 1, diff.length, stdout);
        fflush(stdout);
        fputs(text_string(&fixing->summary), options->wants_diff ? stderr : stdout);
    }
    return status;
}

ExitStatus command_fix(Compilation *compilation) {
    const Options *options = compilation->options;
    ExitStatus status = pipeline_read(compilation, options->operands);
    Fixing fixing = {
        compilation, compilation->arena, compilation->inputs, {.arena = compilation->arena}};
    if (status == EXIT_FINE) {
        status = make_changes(&fixing);
    }
    if (status == EXIT_FINE) {
        status = deliver(&fixing);
    }
    if (status == EXIT_FINE) {
        // What no cast mends, such as a type test that `explicit` forbids, is left to the user.
        Compilation *result = changes_compile(compilation, &fixing.inputs, options->typing.casts);
        status = adopt_errors(&fixing, result, NULL);
        compilation_destroy(result);
    }
    return report_print(compilation, status);
}
