// Choosing among the overloads that fit a use.
#ifndef WHILEYC_TYPES_OVERLOAD_H
#define WHILEYC_TYPES_OVERLOAD_H

#include "types/body.h"

typedef struct {
    const Declared *callee;
    TypeList type_arguments;
    const Type *signature; // with the type arguments in place
    Expr *expr;            // the use, lowered for this choice
} Overload;

typedef VECTOR(Overload) OverloadList;
typedef VECTOR(const Declared *) CandidateList;

// False if an earlier error leaves the name without a sure meaning.
bool overload_candidates(Body *body, const SyntaxCallee *callee, CandidateList *candidates);
Overload overload_instantiate(Body *body, const Declared *callee, TypeList type_arguments);
// The one that beats all the others, or NULL.
const Overload *overload_best(Body *body, OverloadList fitting);
void overload_report_ambiguous(Body *body, const SyntaxCallee *callee, OverloadList fitting);
// Adds a note with the signature and place of each candidate.
void overload_note_candidates(Body *body, Diagnostic *error, CandidateList candidates);

#endif
