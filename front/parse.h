// The parser's second entry, for name resolution. The first is front_parse.
#ifndef WHILEYC_FRONT_PARSE_H
#define WHILEYC_FRONT_PARSE_H

#include "front/front.h"

// Parses a source that holds just a type. NULL if errors were reported.
SyntaxType *parse_lone_type(const Front *front, const Source *source);

#endif
