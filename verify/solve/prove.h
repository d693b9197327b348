// Answers a problem with Z3.
#ifndef WHILEYC_VERIFY_SOLVE_PROVE_H
#define WHILEYC_VERIFY_SOLVE_PROVE_H

#include "verify/logic/problem.h"
#include "verify/solve/watch.h"

typedef struct {
    Answer answer;
    uint32_t queries;
    bool is_repeatable; // no clock or interrupt had a hand in it
    const char *fault;  // if Z3 reported an error
} Proof;

// Whether there is anything to ask.
bool prove_is_needed(const Problem *problem);
// An answer that proves nothing.
Answer prove_nothing(const Problem *problem);
// The result lives in the arena of the problem's terms.
Proof prove(const Problem *problem, Watch *watch);

#endif
