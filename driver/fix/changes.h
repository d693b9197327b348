// What `fix` would write into a program, as edits of its text.
#ifndef WHILEYC_DRIVER_FIX_CHANGES_H
#define WHILEYC_DRIVER_FIX_CHANGES_H

#include "driver/pipeline.h"

typedef enum { CHANGE_CAST, CHANGE_HOLE } ChangeKind;

typedef struct {
    ChangeKind kind;
    Span span;                          // the value that is cast, or the `_`
    Span root;                          // the whole expression that a cast is part of
    const char *type;                   // as it is written
    const TypeDeclaration *unreachable; // a type in it that has no name there; then it has no edits
    EditList edits;                     // none adds or removes a line
} Change;

// A cast comes before those inside it.
typedef VECTOR(Change) ChangeList;

// Types the sources of `original` once more, in the given mode. The caller destroys the result.
Compilation *changes_compile(const Compilation *original, const Inputs *inputs, CastMode mode);

// The changes to the user's own files after which `mode` accepts them. `typed` was compiled under
// `insert`; if it has errors, the declarations that have none are still covered.
ChangeList changes_find(Compilation *typed, CastMode mode);

// The source with the changes that belong to it; the source itself if there are none.
const Source *changes_apply(Arena *arena, const Source *source, ChangeList changes);

// Gives each E400 that casts would mend the edits that `fix` would make for it.
void changes_attach(Compilation *compilation);

#endif
