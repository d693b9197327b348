// The outcome of a compilation, in the form that `--format` asks for. Text for people goes to
// stderr; JSON and SARIF are one object on stdout.
#ifndef WHILEYC_DRIVER_REPORT_REPORT_H
#define WHILEYC_DRIVER_REPORT_REPORT_H

#include "driver/pipeline.h"

typedef struct {
    const Function *method;
    bool has_passed;
} TestResult;

typedef VECTOR(TestResult) TestResults;

// Prints the diagnostics, sorted by place and without repeats. A machine's report also has the
// obligations and what they take on trust. `status` is the outcome so far, and is given back; with
// a fault of the environment or of whileyc there is no report for machines.
ExitStatus report_print(Compilation *compilation, ExitStatus status);
// The same, with the results of `test`.
ExitStatus report_print_with_tests(Compilation *compilation, ExitStatus status, TestResults tests);

// Prints the diagnostics as they are, to stderr.
void report_for_people(const Options *options, const Diagnostics *diagnostics);

// For people, on stdout: the obligations counted by status, and the list of what is trusted.
void report_print_verdict(const Compilation *compilation);

// Prints one line to stdout, in which users' text is made harmless.
PRINTF_LIKE(2, 3) void report_line(Arena *arena, const char *format, ...);

// Whether stderr is a terminal that can redraw a line.
bool report_is_on_terminal(void);
// `proved`, `refuted`, `unproved` or `assumed`
const char *report_status_word(Status status);
// "s" unless the count is 1.
const char *report_plural(uint32_t count);

#endif
