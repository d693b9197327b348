#include "driver/report/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/render.h"
#include "driver/fix/changes.h"
#include "driver/report/machine.h"
#include "driver/report/trust.h"

// Nobody reads more, and each one quotes the line.
enum { DIAGNOSTICS_PER_LINE = 100 };

const char *report_status_word(Status status) {
    switch (status) {
    case STATUS_PROVED:
        return "proved";
    case STATUS_REFUTED:
        return "refuted";
    case STATUS_ASSUMED:
        return "assumed";
    case STATUS_UNPROVED:
        break;
    }
    return "unproved";
}

const char *report_plural(uint32_t count) {
    return count == 1 ? "" : "s";
}

bool report_is_on_terminal(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void report_line(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Text line = {.arena = arena};
    render_harmless(&line, arena_vformat(arena, format, arguments));
    va_end(arguments);
    puts(text_string(&line));
}

// ---- Order

// qsort is not stable, so each diagnostic carries its first position.
typedef struct {
    Diagnostic *diagnostic;
    uint32_t position;
} Ranked;

static int compare_numbers(uint32_t left, uint32_t right) {
    return (left > right) - (left < right);
}

static const char *path_of(Span span) {
    return span.source ? span.source->path : "";
}

static int compare_places(Span left, Span right) {
    int order = strcmp(path_of(left), path_of(right));
    return order != 0 ? order : compare_numbers(left.start, right.start);
}

static int compare_ranked(const void *left_item, const void *right_item) {
    const Ranked *left = left_item;
    const Ranked *right = right_item;
    int order = compare_places(left->diagnostic->span, right->diagnostic->span);
    return order != 0 ? order : compare_numbers(left->position, right->position);
}

static bool repeats_recent(const Diagnostics *sorted, const Diagnostic *diagnostic) {
    for (uint32_t i = sorted->list.count; i-- > 0;) {
        const Diagnostic *earlier = sorted->list.items[i];
        if (compare_places(earlier->span, diagnostic->span) != 0) {
            break;
        }
        if (earlier->code == diagnostic->code && earlier->severity == diagnostic->severity &&
            earlier->span.end == diagnostic->span.end &&
            strcmp(earlier->message, diagnostic->message) == 0) {
            return true;
        }
    }
    return false;
}

static void sort_and_drop_repeats(Diagnostics *diagnostics) {
    uint32_t count = diagnostics->list.count;
    Ranked *ranked = ARENA_ARRAY(diagnostics->arena, Ranked, count);
    for (uint32_t i = 0; i < count; i++) {
        ranked[i] = (Ranked){diagnostics->list.items[i], i};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    diagnostics->list.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!repeats_recent(diagnostics, ranked[i].diagnostic)) {
            diagnostics->list.items[diagnostics->list.count++] = ranked[i].diagnostic;
        }
    }
}

// How many diagnostics, from `first` on, start on one line.
static uint32_t count_on_same_line(const Diagnostics *sorted, uint32_t first) {
    Span span = sorted->list.items[first]->span;
    if (!span.source) {
        return 1;
    }
    Span line = source_line(span.source, source_position(span.source, span.start).line);
    uint32_t next = first + 1;
    while (next < sorted->list.count && sorted->list.items[next]->span.source == span.source &&
           sorted->list.items[next]->span.start <= line.end) {
        next++;
    }
    return next - first;
}

static void thin_crowded_lines(Diagnostics *sorted) {
    uint32_t kept = 0;
    for (uint32_t first = 0; first < sorted->list.count;) {
        uint32_t count = count_on_same_line(sorted, first);
        for (uint32_t i = 0; i < count && i < DIAGNOSTICS_PER_LINE; i++) {
            sorted->list.items[kept++] = sorted->list.items[first + i];
        }
        if (count > DIAGNOSTICS_PER_LINE) {
            diagnostics_note(sorted, sorted->list.items[kept - 1], "and %u more on this line",
                             count - DIAGNOSTICS_PER_LINE);
        }
        first += count;
    }
    sorted->list.count = kept;
}

// ---- For people

static RenderStyle choose_style(ColourMode mode) {
    const char *veto = getenv("NO_COLOR");
    bool is_welcome = report_is_on_terminal() && !(veto && veto[0] != '\0');
    return mode == COLOUR_ALWAYS || (mode == COLOUR_AUTO && is_welcome) ? RENDER_COLOUR
                                                                        : RENDER_PLAIN;
}

void report_for_people(const Options *options, const Diagnostics *diagnostics) {
    RenderStyle style = choose_style(options->colour);
    Text text = {.arena = diagnostics->arena};
    for (uint32_t i = 0; i < diagnostics->list.count; i++) {
        render_diagnostic(&text, diagnostics->list.items[i], style);
    }
    fflush(stdout);
    fputs(text_string(&text), stderr);
}

static void print_counts(const Compilation *compilation) {
    const Verification *result = &compilation->verification;
    const Options *options = compilation->options;
    if (options->shard_count > 0) {
        printf("shard %u/%u: ", options->shard, options->shard_count);
    }
    printf("%u of %u obligation%s proved", result->proved, result->obligations.count,
           report_plural(result->obligations.count));
    const uint32_t counts[] = {[STATUS_UNPROVED] = result->unproved,
                               [STATUS_REFUTED] = result->refuted,
                               [STATUS_ASSUMED] = result->assumed};
    for (size_t status = 0; status < COUNT_OF(counts); status++) {
        if (counts[status] > 0) {
            printf(", %u %s", counts[status], report_status_word((Status)status));
        }
    }
    putchar('\n');
}

void report_print_verdict(const Compilation *compilation) {
    Arena *arena = compilation->arena;
    TrustList trusted = trust_list(compilation);
    if (trusted.count > 0) {
        puts("taken on trust:");
    }
    for (uint32_t i = 0; i < trusted.count; i++) {
        report_line(arena, "  %s: %s", span_location(arena, trusted.items[i].span),
                    trusted.items[i].description);
    }
    print_counts(compilation);
}

// ---- For machines

static void print_object(json_t *report) {
    json_dumpf(report, stdout, JSON_INDENT(2));
    putchar('\n');
    json_decref(report);
}

ExitStatus report_print_with_tests(Compilation *compilation, ExitStatus status, TestResults tests) {
    sort_and_drop_repeats(&compilation->diagnostics);
    thin_crowded_lines(&compilation->diagnostics);
    bool is_about_program = status == EXIT_FINE || status == EXIT_PROGRAM;
    if (is_about_program && compilation->options->format != FORMAT_HUMAN) {
        changes_attach(compilation);
    }
    switch (is_about_program ? compilation->options->format : FORMAT_HUMAN) {
    case FORMAT_HUMAN:
        report_for_people(compilation->options, &compilation->diagnostics);
        break;
    case FORMAT_JSON:
        print_object(machine_json_report(compilation, tests));
        break;
    case FORMAT_SARIF:
        print_object(machine_sarif_report(compilation, tests));
        break;
    }
    return status;
}

ExitStatus report_print(Compilation *compilation, ExitStatus status) {
    return report_print_with_tests(compilation, status, (TestResults){0});
}
