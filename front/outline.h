// The names of a file's statics and types, read from its tokens. The parser needs them before any
// name is resolved: for declarations further down, and for files that are not parsed yet.
#ifndef WHILEYC_FRONT_OUTLINE_H
#define WHILEYC_FRONT_OUTLINE_H

#include "base/map.h"
#include "front/front.h"
#include "front/token.h"

typedef struct {
    Map statics;
    Map types;
} Outline;

// The other modules of a compilation. Set the first four, and zero the rest.
typedef struct {
    const Front *front;
    Arena *arena;
    SourceList sources;
    const FrontLibrary *library; // may be NULL
    bool has_read_sources;
    Map outlines; // by module path
} Neighbours;

const Outline *outline_read(Arena *arena, const Source *source, const Token *tokens);
// NULL or empty if no module has that path.
const Outline *outline_find(Neighbours *neighbours, const Name *path);
// The path that starts at `first` and ends before `end`, such as `std::ascii`.
const Name *outline_path(Arena *scratch, NameTable *names, const Token *first, const Token *end);

#endif
