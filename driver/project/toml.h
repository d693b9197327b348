// A reader for TOML 1.0, since Debian has none for C. Every value keeps its place in the file.
#ifndef WHILEYC_DRIVER_PROJECT_TOML_H
#define WHILEYC_DRIVER_PROJECT_TOML_H

#include "base/diagnostic.h"

enum { TOML_NESTING_LIMIT = 64 };

typedef enum {
    TOML_STRING,
    TOML_SCALAR, // a number, boolean, date or time: no setting needs the value of one
    TOML_ARRAY,
    TOML_TABLE,
} TomlKind;

typedef struct TomlValue TomlValue;

struct TomlValue {
    TomlKind kind;
    Span span;
    const char *key; // its name in the table that holds it, if one does
    Span key_span;
    const char *string;
    VECTOR(TomlValue *) items; // of an array or a table, in written order
    // The reader's own: the value is complete as written, so no header may open or extend it.
    bool is_defined;
};

// The top-level table. NULL after reporting E802 for the first fault.
const TomlValue *toml_parse(Arena *arena, Diagnostics *diagnostics, const Source *source);

// NULL if the table has no such key.
const TomlValue *toml_get(const TomlValue *table, const char *key);

#endif
