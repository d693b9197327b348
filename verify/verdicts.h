// From the findings on each function to the verdict on each check.
#ifndef WHILEYC_VERIFY_VERDICTS_H
#define WHILEYC_VERIFY_VERDICTS_H

#include "verify/findings.h"

// One for each Check.id. None is STATUS_REFUTED: that takes a replay.
Verdict *verdicts_decide(Arena *arena, const Survey *survey, const Findings *findings);

#endif
