// The words of TOML: blanks, keys, strings and other scalars. toml.c builds tables from them.
#ifndef WHILEYC_DRIVER_PROJECT_TOML_SCANNER_H
#define WHILEYC_DRIVER_PROJECT_TOML_SCANNER_H

#include "base/diagnostic.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Source *source;
    uint32_t offset;
} TomlScanner;

// The byte at the cursor; NUL at the end.
char toml_peek(const TomlScanner *scanner);
bool toml_at_end(const TomlScanner *scanner);
// Moves past the text if it comes next.
bool toml_accept(TomlScanner *scanner, const char *text);
Span toml_span_from(const TomlScanner *scanner, uint32_t start);

void toml_skip_blanks(TomlScanner *scanner);
// Blanks, comments and line breaks.
void toml_skip_space(TomlScanner *scanner);

// Reports that `expected` does not come next, and names what does. Returns false.
bool toml_unexpected(TomlScanner *scanner, const char *expected);

// Each of these gives NULL or false after reporting a fault.
bool toml_scan_line_end(TomlScanner *scanner);
const char *toml_scan_key(TomlScanner *scanner);    // one part of a dotted key
const char *toml_scan_string(TomlScanner *scanner); // the cursor is on a quote
bool toml_scan_scalar(TomlScanner *scanner);

#endif
