// Templates whose variables stand for types with invariants that read the heap.
#ifndef WHILEYC_TYPES_VOLATILE_TEMPLATES_H
#define WHILEYC_TYPES_VOLATILE_TEMPLATES_H

#include "types/make.h"

// The EXPR_IS, and where it fails, a check that the slot's value is of type `rest`.
Expr *volatile_templates_guard(Body *body, Expr *test, const Slot *slot, const Type *rest);
// Notes that some code takes the slot to be of the narrowed type, which may be NULL. Returns it.
const Type *volatile_templates_rely_on(Body *body, Slot *slot, const Type *known);
// Fills Program.volatile_variables, and takes off the guards that they do not call for.
void volatile_templates_settle(Checker *checker);

#endif
