// How large a product can grow inside Z3, which multiplies constants out and lists every factor,
// and charges neither to the budget. Forty squarings would never end.
#ifndef WHILEYC_VERIFY_SOLVE_GROWTH_H
#define WHILEYC_VERIFY_SOLVE_GROWTH_H

#include "base/map.h"
#include "verify/logic/term.h"

// Set `arena` and zero the rest.
typedef struct {
    Arena *arena;
    Map weights;
} Growth;

// Whether Z3 must be kept from knowing that this term is a product.
bool growth_is_excessive(Growth *growth, const Term *product);

#endif
