// `check` and `verify`: the commands that only report.
#include "driver/commands/commands.h"
#include "driver/report/report.h"

ExitStatus command_check(Compilation *compilation) {
    return report_print(compilation, pipeline_run(compilation, GOAL_TYPES));
}

ExitStatus command_verify(Compilation *compilation) {
    ExitStatus status = report_print(compilation, pipeline_run(compilation, GOAL_PROOFS));
    bool has_verdict = compilation->verification.verdicts && status != EXIT_INTERNAL;
    if (has_verdict && compilation->options->format == FORMAT_HUMAN) {
        report_print_verdict(compilation);
    }
    return status;
}
