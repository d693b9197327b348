// Guesses at the cause of a syntax error.
#ifndef WHILEYC_FRONT_HINT_H
#define WHILEYC_FRONT_HINT_H

#include "front/feeder.h"

// A note for an error at the feeder's next token, or NULL if no known slip explains it.
const char *hint_for_error(const Feeder *feeder);

#endif
