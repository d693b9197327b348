// After a write to part of a value, the checks that restore the invariants around that part.
#ifndef WHILEYC_TYPES_RECHECK_H
#define WHILEYC_TYPES_RECHECK_H

#include "types/make.h"

// The steps from a value down to the part that was written.
typedef struct {
    const Step *steps;
    uint32_t count;
} Path;

// One value that was written into: what the first `depth` steps of the place reach.
typedef struct {
    const Place *place;
    uint32_t depth;
    const Type *type;
    VECTOR(Path) writes;
    Site site;
    Span subject;
} Written;

// Appends the guards for the invariants of the type's own names, not for those of its parts.
void recheck_guards(Body *body, const Written *written, GuardList *guards);

// An invariant that reads a cell takes the cell to be of its type. So in each run of checks in
// Checker.cell_rechecks, those that read the heap are moved after the others.
void recheck_order(Checker *checker);

#endif
