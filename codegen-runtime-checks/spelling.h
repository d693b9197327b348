// Users' text as C: identifiers, string literals and comments that it cannot break out of.
//
// Three families of identifiers never meet. The runtime's start with `wy_`, those made for the
// program's functions and types have `__` in them, and locals and fields have neither.
#ifndef WHILEYC_CODEGEN_SPELLING_H
#define WHILEYC_CODEGEN_SPELLING_H

#include "base/map.h"
#include "base/name.h"

// Identifiers that are taken. Set `names` and zero the rest.
typedef struct {
    NameTable *names;
    Map taken;
} Scope;

// The identifier itself if it is free, or else the same with a number after it.
const char *spelling_claim(Scope *scope, const char *identifier);
// Claims `prefix__stem`, with whatever C does not allow in either replaced.
const char *spelling_global(Scope *scope, const char *prefix, const char *stem);
// A local or a field. Different names stay different.
const char *spelling_local(Arena *arena, const char *name);
// With its quotation marks.
const char *spelling_string(Arena *arena, const char *text);
// The same, for text that a terminal will show.
const char *spelling_message(Arena *arena, const char *text);
// Fit to follow `//`.
const char *spelling_comment(Arena *arena, const char *text);

#endif
