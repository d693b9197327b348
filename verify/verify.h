// The verifier: gives each check of a program its verdict, and explains those that it cannot prove.
// docs/verification.md describes what it knows and how it works.
#ifndef WHILEYC_VERIFY_VERIFY_H
#define WHILEYC_VERIFY_VERIFY_H

#include <stdatomic.h>

#include "base/diagnostic.h"
#include "core/core.h"

// Budgets are counts of solver steps, so verdicts are the same on every machine.
enum {
    VERIFY_STEPS_PER_SECOND = 2000000, // turns `--timeout` into a budget
    VERIFY_DEFAULT_BUDGET = 2 * VERIFY_STEPS_PER_SECOND,
    VERIFY_BUILD_BUDGET = VERIFY_STEPS_PER_SECOND / 8, // giving up only costs a build a check
};

// Each job has a stack like the caller's, up to this size.
enum { VERIFY_LARGEST_STACK = 256 * 1024 * 1024 };

typedef struct {
    bool infers;        // guess loop invariants
    bool is_strict;     // warnings become errors
    bool explains;      // make diagnostics and counterexamples; without it nothing is `refuted`
    bool skips_erasure; // no code will be emitted, so spend nothing on Verdict.is_erasable
    uint32_t budget;    // for one obligation
    uint32_t jobs;      // at least 1
    const char *cache_directory; // made on demand; NULL for no cache. Trouble with it is a miss
    // With a count above 0, only the functions of one shard, from 0, are verified and listed.
    uint32_t shard;
    uint32_t shard_count;
    const Name *only; // unless it is NULL, only the functions of this name are
    // Each of these may be NULL. Progress counts functions, and is told on the caller's thread.
    void (*progress)(void *context, uint32_t done, uint32_t total);
    void *progress_context;
    const atomic_bool *interrupt; // once set, as by a signal handler, the verifier soon returns
} VerifyOptions;

typedef struct {
    Verdict *verdicts; // for each Check.id
    // The checks that a user answers for, in order of their ids. Those that are STATUS_ASSUMED are
    // what the verdict takes on trust. Library checks and parts of other obligations are left out.
    CheckList obligations;
    uint32_t proved; // these four count `obligations` by status
    uint32_t refuted;
    uint32_t unproved;
    uint32_t assumed;
    uint32_t queries;    // questions that the solver was asked
    uint32_t cache_hits; // questions that the cache answered instead
    bool is_interrupted; // if so, every check is unproved and nothing is reported
    const char *fault;   // NULL, unless the solver failed, which is whileyc's fault
} Verification;

// The result lives in the arena. `diagnostics` is only written to if options->explains is set.
Verification verify_program(Arena *arena, const Program *program, const VerifyOptions *options,
                            Diagnostics *diagnostics);

// Such as "4.8.12".
const char *verify_solver_version(Arena *arena);

#endif
