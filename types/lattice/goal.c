// Deciding a predicate on recursive types as a greatest fixed point, with every answer remembered.
//
// A goal that is met again while it is still open is assumed to hold. Rules are monotone, so a
// failure is final, whatever was assumed. A success is provisional: if a goal fails after it was
// assumed, every success since it was opened is forgotten. A goal fails at most once, so with N
// goals there are at most N such retractions, and the whole takes polynomial time.
#include "types/lattice/internal.h"

typedef enum { VERDICT_OPEN, VERDICT_ASSUMED, VERDICT_HOLDS, VERDICT_FAILS } Verdict;

// A map holds addresses, so each verdict needs one.
static const Verdict verdicts[] = {VERDICT_OPEN, VERDICT_ASSUMED, VERDICT_HOLDS, VERDICT_FAILS};

static const Verdict *recall(const Lattice *lattice, Goal goal) {
    return map_get_pair(&lattice->verdicts[goal.question], goal.source, goal.target);
}

static void remember(Lattice *lattice, Goal goal, const Verdict *verdict) {
    map_put_pair(lattice->arena, &lattice->verdicts[goal.question], goal.source, goal.target,
                 verdict);
}

static void retract(Lattice *lattice, uint32_t first_provisional) {
    while (lattice->provisional.count > first_provisional) {
        remember(lattice, lattice->provisional.items[--lattice->provisional.count], NULL);
    }
}

bool lattice_decide(Lattice *lattice, Goal goal, Rule rule) {
    const Verdict *known = recall(lattice, goal);
    if (known) {
        if (*known == VERDICT_OPEN) {
            remember(lattice, goal, &verdicts[VERDICT_ASSUMED]);
        }
        return *known != VERDICT_FAILS;
    }
    uint32_t first_provisional = lattice->provisional.count;
    remember(lattice, goal, &verdicts[VERDICT_OPEN]);
    lattice->open_goals++;
    bool holds = rule(lattice, goal);
    lattice->open_goals--;
    if (holds) {
        VECTOR_PUSH(lattice->arena, &lattice->provisional, goal);
    } else if (recall(lattice, goal) == &verdicts[VERDICT_ASSUMED]) {
        retract(lattice, first_provisional);
    }
    remember(lattice, goal, &verdicts[holds ? VERDICT_HOLDS : VERDICT_FAILS]);
    if (lattice->open_goals == 0) {
        lattice->provisional.count = 0;
    }
    return holds;
}
