// When a value that is held as one arm of a union can pass a test for another. These ask only the
// lattice, so any thread may call them, with an arena of its own.
#ifndef WHILEYC_VERIFY_ARMS_H
#define WHILEYC_VERIFY_ARMS_H

#include "types/lattice/lattice.h"

// Whether one value can have the kind, and the fields, of both. Neither is a union.
bool arms_overlap(Lattice *lattice, const Type *left, const Type *right);
// Whether the type has an open record or a template variable in it, and so may hold references and
// callables that it does not show.
bool arms_hide_parts(Arena *arena, Lattice *lattice, const Type *type);
// The leaves of `source` that a test for `tested` has to look into: those that are not among its
// leaves, but overlap one. Invariants play no part.
TypeList arms_in_question(Arena *arena, Lattice *lattice, const Type *source, const Type *tested);

#endif
