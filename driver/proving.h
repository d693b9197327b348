// What the options ask of the verifier, and which of its verdicts a build may act on.
#ifndef WHILEYC_DRIVER_PROVING_H
#define WHILEYC_DRIVER_PROVING_H

#include "driver/pipeline.h"

// These two fill in `compilation->verification`, and fail only if the solver does.
// Reports each obligation that is not proved.
ExitStatus proving_verify(Compilation *compilation);
// Does as much as `--checks` calls for.
ExitStatus proving_for_build(Compilation *compilation);

// For the C emitter; NULL keeps every check.
const Verdict *proving_usable_verdicts(const Compilation *compilation);
// How many of the obligations stay in the program as checks.
uint32_t proving_remaining_checks(const Compilation *compilation);

#endif
