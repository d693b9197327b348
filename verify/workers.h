// Verifies functions in parallel. Each is encoded, looked up in the cache and solved by itself, so
// its findings do not depend on the number of threads or on what else is verified.
#ifndef WHILEYC_VERIFY_WORKERS_H
#define WHILEYC_VERIFY_WORKERS_H

#include "verify/findings.h"

// What the rounds of one verification share. Set the first four and zero the rest.
typedef struct {
    Arena *arena;
    const Survey *survey;
    Findings *findings;     // by Function.index
    const bool *is_doubted; // see unit_encode
    VECTOR(Arena *) arenas; // of the workers, which hold the findings
    uint32_t queries;
    uint32_t cache_hits;
    const char *fault;
} Workers;

// Fills in the findings of these functions, unless it is interrupted.
void workers_run(Workers *workers, FunctionList functions);
// Releases the findings.
void workers_finish(Workers *workers);

#endif
