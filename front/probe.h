// Questions that take unbounded lookahead. Each scans the tokens and changes nothing.
#ifndef WHILEYC_FRONT_PROBE_H
#define WHILEYC_FRONT_PROBE_H

#include "base/map.h"
#include "front/token.h"

// Whether `final`, or a type with a name on the same line, starts here.
bool probe_variable(const Token *token);
// Whether this `(` opens named results or a named value, as in `-> (int r)`, and not a type.
bool probe_names(const Token *open);
// The `(` of the call, if this `<`, which follows a name, can open its type arguments; else NULL.
const Token *probe_type_arguments(const Token *open, const Map *locals);

typedef struct {
    const Token *after; // the token after the `)`; NULL if the brackets hold no type
    bool may_be_value;  // `(N)` and `(null)` could also be expressions
} ProbedCast;

// Whether a type stands in the brackets that this `(` opens.
ProbedCast probe_cast(const Token *open, const Map *locals);

#endif
