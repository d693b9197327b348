// Characters that look like others, or like none. Word processors and web pages put them in.
#ifndef WHILEYC_BASE_LOOKALIKE_H
#define WHILEYC_BASE_LOOKALIKE_H

#include "base/source.h"

// The first such character in the span and what to do about it, as in "a no-break space (U+00A0):
// write an ordinary space". NULL if there is none.
const char *lookalike_describe(Arena *arena, Span span);

// A note for a string that does not end, if a curly quote on the rest of its first line seems meant
// to end it; else NULL. `opening` starts at its straight quote.
const char *lookalike_closing_quote(Arena *arena, Span opening);

#endif
