// The two reports for machines. docs/ci.md describes their keys.
#ifndef WHILEYC_DRIVER_REPORT_MACHINE_H
#define WHILEYC_DRIVER_REPORT_MACHINE_H

#include <jansson.h>

#include "driver/report/report.h"

json_t *machine_json_report(const Compilation *compilation, TestResults tests);
json_t *machine_sarif_report(const Compilation *compilation, TestResults tests);

// ---- Parts that both use. Each returns a new reference.

// JSON can only hold UTF-8, and a path may be any bytes: those that do not fit are replaced.
json_t *machine_string(Arena *arena, const char *text);
json_t *machine_code(Code code);
json_t *machine_severity(Severity severity);
// From each name to its value as a Whiley literal. NULL if there are no bindings.
json_t *machine_counterexample(Arena *arena, BindingList bindings);
json_t *machine_trusted(const Compilation *compilation);
// NULL if no proof was tried.
json_t *machine_summary(const Compilation *compilation);

#endif
