// Type holes. This pass runs before the checker, and rewrites each `_` in the syntax tree into the
// type that it infers, as if that had been written. The checker then judges the result like any
// other program, so a wrong guess here can only cause an error, never an unsound program.
//
//     fill.c        finds the holes, and takes declarations in groups, callees first
//     statements.c, expressions.c, calls.c, narrowing.c   say what flows where
//     bounds.c      keeps lower and upper bounds apart, and propagates them
//     choose.c      picks a type for each hole, with forms.c
//     generalise.c  turns what stays free into template parameters, and writes the syntax
#ifndef WHILEYC_TYPES_HOLES_HOLES_H
#define WHILEYC_TYPES_HOLES_HOLES_H

#include "types/checker.h"

typedef struct {
    SyntaxType *syntax; // rewritten in place; it keeps the span of the `_`
    SyntaxLocal *local; // whose type it is, or is part of
    SyntaxDeclaration *owner;
    Span evidence;       // a use or a value that decided its type; no place if nothing did
    uint32_t part_count; // of its type, so far
} Hole;

typedef VECTOR(Hole *) HoleList;

// Fills the holes that it can, and reports the others. Those stay in the tree, where the checker
// passes over them in silence. The named types must be defined, and the signatures not yet.
void holes_fill(Checker *checker);

// After checking: where a value does not fit an inferred type, adds a note on the place that the
// type was inferred from.
void holes_add_notes(Checker *checker);

// The template variables that filling them added have no span.
HoleList holes_filled(const Checker *checker);

// Gives a hole outside the program a meaning for checker_type.
void holes_bind(Checker *checker, const SyntaxType *hole, const Type *type);

#endif
