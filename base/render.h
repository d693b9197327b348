// Diagnostics as text for people: a first line that editors parse, the source line with carets
// under the span, and the notes.
//
//     bank.whiley:9:12: error[E717]: the result `balance - amount` is not always a `nat`
//        9 |     return balance - amount
//          |            ^^^^^^^^^^^^^^^^
//       note: `nat` requires `n >= 0` (bank.whiley:1:27)
//
// Users' text stays text: nothing in a path, message or source line can move a terminal's cursor
// or start a line of its own.
#ifndef WHILEYC_BASE_RENDER_H
#define WHILEYC_BASE_RENDER_H

#include "base/diagnostic.h"
#include "base/text.h"

typedef enum { RENDER_PLAIN, RENDER_COLOUR } RenderStyle;

// Appends whole lines. A diagnostic with no place starts with `whileyc:` and has no snippet.
// Its counterexample and fix are for machines: only its notes are shown.
void render_diagnostic(Text *text, const Diagnostic *diagnostic, RenderStyle style);

// Appends the span's first line and the carets. A long line is cut to a window around the span.
void render_snippet(Text *text, Span span, RenderStyle style);

// Appends the string as valid UTF-8 on one line, with a visible sign for each control character.
void render_harmless(Text *text, const char *string);

#endif
