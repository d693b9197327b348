// Triggers: the terms whose appearance makes the solver use a quantified fact.
#ifndef WHILEYC_VERIFY_SOLVE_TRIGGER_H
#define WHILEYC_VERIFY_SOLVE_TRIGGER_H

#include "verify/logic/term.h"

// Alternative triggers for a TERM_ALL; perhaps none.
TermList trigger_choose(Arena *arena, const Term *quantifier);

#endif
