// Checks that a numbered program keeps the rules in core.h. Any complaint is a fault of whileyc.
#ifndef WHILEYC_CORE_VALIDATE_H
#define WHILEYC_CORE_VALIDATE_H

#include "core/core.h"

// NULL if the program is valid. Otherwise the first few complaints, one a line, each with its
// function and place.
const char *core_validate(Arena *arena, const Program *program);

#endif
