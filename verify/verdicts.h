// From the findings on each function to the verdict on each check.
#ifndef WHILEYC_VERIFY_VERDICTS_H
#define WHILEYC_VERIFY_VERDICTS_H

#include "verify/findings.h"

// Both are by Check.id.
typedef struct {
    Verdict *verdicts; // none is STATUS_REFUTED: that takes a replay
    // It is proved, and would be even if nobody evaluated it: its proof takes nothing from a call
    // that might not return.
    bool *holds_unchecked;
} Decision;

Decision verdicts_decide(Arena *arena, const Survey *survey, const Findings *findings);

#endif
