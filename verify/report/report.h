// Lists the obligations, and explains those that are not proved.
#ifndef WHILEYC_VERIFY_REPORT_REPORT_H
#define WHILEYC_VERIFY_REPORT_REPORT_H

#include "verify/findings.h"

typedef struct {
    Arena *arena;
    const Survey *survey;
    const Findings *findings; // by Function.index
    const bool *is_listed;    // likewise: whether it is in the shard
    Diagnostics *diagnostics;
} Report;

// Completes a result that has only its verdicts. Some of those become STATUS_REFUTED.
void report_findings(const Report *report, Verification *result);

#endif
