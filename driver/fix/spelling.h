// Types as they must be written at one place in a program, with names that resolve there.
#ifndef WHILEYC_DRIVER_FIX_SPELLING_H
#define WHILEYC_DRIVER_FIX_SPELLING_H

#include "driver/pipeline.h"

// Set `compilation` and the place, and zero the rest.
typedef struct {
    Compilation *compilation;
    const SyntaxModule *module;           // may be NULL
    const SyntaxDeclaration *declaration; // whose variables may hide a name; may be NULL
    Map spellings;
    const TypeDeclaration *unreachable; // set once a type has no name that resolves
} Speller;

// Inside a declaration, an alias that has no name there gives way to what it stands for.
const char *spelling_of(Speller *speller, const Type *type);

// Parses a type in the scope of a module, which may be NULL. Errors go to `diagnostics`.
SyntaxType *spelling_parse(Compilation *compilation, const SyntaxModule *module,
                           const Source *source, Diagnostics *diagnostics);

#endif
