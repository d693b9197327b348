// The passes over routines. analyse.c runs them in order.
#ifndef WHILEYC_CODEGEN_ANALYSE_ANALYSE_H
#define WHILEYC_CODEGEN_ANALYSE_ANALYSE_H

#include "codegen-runtime-checks/unit.h"

// The routines that can run, each after those that it calls, but for recursion.
typedef struct {
    Unit *unit;
    RoutineList order;
} CallGraph;

// ---- calls.c

// Also settles the flags of each routine, all but `may_make_big`.
CallGraph analyse_calls(Unit *unit);
// Settles `may_make_big`, once the ranges are known.
void analyse_overflows(const CallGraph *graph);
// Settles `stack_words`, once the locals are all there.
void analyse_frames(const CallGraph *graph);

// ---- dispatch.c

void analyse_dispatch(Unit *unit, Routine *routine);

// ---- borrow.c

void analyse_borrows(const CallGraph *graph);

// ---- inline.c

// Needs the borrows of the callees, and leaves the routine's own to be found again.
void analyse_inline(Arena *arena, Routine *routine);

// ---- tidy.c

// A variable that starts as the copy of a parameter that has no other use becomes the parameter.
void analyse_merge_parameters(Arena *arena, Routine *routine);
// Removes the instructions that cannot run or do nothing, and links the markers.
void analyse_prune(Arena *arena, Routine *routine);
// Gives a temporary to each operand whose reference could be moved, and removes the temporaries
// that only carry a result to its variable.
void analyse_reshape(Arena *arena, Routine *routine);

// ---- liveness.c

// Fills in Routine.lives.
void analyse_liveness(Arena *arena, Routine *routine);

// ---- ownership.c

// Decides the moves and adds the releases.
void analyse_ownership(Arena *arena, Routine *routine);

// ---- steal.c

// Whether the part that an assignment reads is certain not to be read again. `definitions` holds,
// for each temporary that is assigned once, the position after that assignment; and 0 for the rest.
bool analyse_can_steal(const Routine *routine, const uint32_t *definitions, uint32_t position);

// ---- unique.c

// Sets `unique_levels`, and adds INSTR_UNSHARE before loops.
void analyse_uniqueness(Arena *arena, Routine *routine);

// ---- ranges.c

// Finds what the fast form must test: `may_overflow`, `is_raw` and `Instr.guarded`.
void analyse_ranges(Arena *arena, Routine *routine);

#endif
