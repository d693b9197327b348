// The type checker: from a resolved syntax tree to core, in one pass.
//
// Typing is bidirectional. An expression is either checked against the type that its place expects
// or has its type synthesised, and both give its core form, with every conversion and obligation
// spelt out. Where there is a choice (overloads, template arguments, the arms of a union), each
// alternative is tried quietly, and what was not chosen is simply never linked into the program.
//
// A program means the same in every cast mode that accepts it, because every choice is first made
// as `standard` makes it. `insert` only adds a second try, and `explicit` only refuses, afterwards,
// the casts that `standard` supplied.
#ifndef WHILEYC_TYPES_CHECKER_H
#define WHILEYC_TYPES_CHECKER_H

#include "core/core.h"
#include "front/front.h"

typedef enum { CASTS_EXPLICIT, CASTS_STANDARD, CASTS_INSERT } CastMode;

typedef struct {
    CastMode casts; // for the user's modules; the library is always `standard`
    bool strict;    // safe code may not use unsafe code
    // Pure code may read a static that nothing assigns, as older projects do. Not under `strict`.
    bool has_lenient_statics;
} CheckerOptions;

typedef struct Checker Checker;

// The program may have unknown names; what depends on them is passed over in silence.
Checker *checker_run(const Front *front, Lattice *lattice, const SyntaxProgram *syntax,
                     CheckerOptions options);

// Whole only if no error has been reported.
Program *checker_program(const Checker *checker);
// The meaning of a written type, or NULL if it has none because of an earlier error.
const Type *checker_type(Checker *checker, const SyntaxType *written);
// The core form of a function, method, property or variant.
const Function *checker_function(const Checker *checker, const SyntaxDeclaration *declaration);

#endif
