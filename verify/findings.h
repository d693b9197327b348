// What verifying one function has shown, in a form that outlives its terms.
#ifndef WHILEYC_VERIFY_FINDINGS_H
#define WHILEYC_VERIFY_FINDINGS_H

#include "verify/encode/unit.h"

// A value from a model, not yet matched with a type.
typedef struct Sketch {
    Kind kind;                     // KIND_COUNT if any value will do
    int64_t number;                // a bool, byte or int, or a reference's address
    VECTOR(struct Sketch *) parts; // elements, fields or components, or a cell's contents
    NameList names;                // of a record's fields
} Sketch;

typedef VECTOR(Sketch *) SketchList;
typedef VECTOR(const Static *) StaticList;

// A check that is not proved, as the user is to hear of it.
typedef struct {
    const Check *check;
    const Check *cause; // the same, or one inside its condition that it answers for
    Blame blame;
    Result result;
    bool is_foreign; // it is declared elsewhere, and fails as this function uses it
    SymbolSource clue;
    SketchList inputs; // the captures, the parameters and then the statics; or none
} Failure;

// The check, or the function itself if that is NULL, ends quietly only if `callee` does.
typedef struct {
    const Check *check;
    const Function *callee;
    uint64_t measures; // those that shrink at this call
} Dependency;

typedef struct {
    bool is_done;
    bool is_too_large;
    bool is_vacuous;
    bool is_quiet;       // but for its dependencies, a call ends, fails no check and prints nothing
    CheckList unproved;  // its own checks, perhaps repeated
    CheckList unquiet;   // those of them whose evaluation may fail, print or not end
    CheckList unfounded; // those of these whose proofs rest on supposing that it does none of that
    CheckList unchecked_facts;
    VECTOR(Dependency) dependencies;
    VECTOR(Failure) failures;
    StaticList statics;
} Findings;

// The result lives in the arena, and holds no term.
Findings findings_gather(Arena *arena, const Survey *survey, const Unit *unit,
                         const Answer *answer);

#endif
