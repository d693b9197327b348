// What a wy.toml says, as far as whileyc needs it. Other keys belong to other tools.
#ifndef WHILEYC_DRIVER_PROJECT_MANIFEST_H
#define WHILEYC_DRIVER_PROJECT_MANIFEST_H

#include "base/diagnostic.h"

#define MANIFEST_FILE "wy.toml"

// A string and where it is written. A default has the place of the file's start.
typedef struct {
    const char *text;
    Span span;
} Setting;

typedef struct {
    Setting name;
    Setting path; // of its project's directory, from this one
} Dependency;

typedef struct {
    Setting name;   // its text is NULL if the file gives none
    Setting source; // this and the next are relative paths below the project
    Setting target;
    VECTOR(Dependency) dependencies; // without the built-in `std`
} Manifest;

// NULL after reporting E802. It reads no other file.
const Manifest *manifest_parse(Arena *arena, Diagnostics *diagnostics, const Source *source);

#endif
