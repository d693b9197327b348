// A unit is one function turned into a problem for the solver, with what ties the problem's goals
// back to checks.
//
// The function is executed symbolically, just as a build with every check would run it. Each check
// is a goal and then a fact, and each call is known to have returned, so its `ensures` is a fact.
// Nothing else about the program is assumed. So a proved goal means: no such run reaches this check
// and finds it false. Whether the check may also be left out depends on what evaluating it needs.
#ifndef WHILEYC_VERIFY_ENCODE_UNIT_H
#define WHILEYC_VERIFY_ENCODE_UNIT_H

#include "verify/logic/problem.h"
#include "verify/survey.h"

// One evaluation of one check. Checks nest, since a condition has checks of its own.
typedef struct Scope {
    const struct Scope *parent;
    const Check *check; // NULL at the root, and for a way to fail that has no check
    // It stands in a contract or an invariant that the function only uses. It counts against the
    // checks around it, but its own verdict is given where it is declared.
    bool is_foreign;
} Scope;

// The part of a condition that a goal stands for.
typedef struct {
    Span conjunct;
    const TypeDeclaration *declaration; // whose invariant has the conjunct, if any
} Blame;

enum { NO_GOAL = -1, NO_GROUP = -1 };

typedef struct {
    const Scope *scope;
    Blame blame;
    int32_t goal; // its position in the problem; NO_GOAL if there is no hope of a proof
} Obligation;

// A scope ends quietly only if `callee` does, or a loop does.
typedef struct {
    const Scope *scope;
    const Function *callee; // NULL for a loop, or for something that cannot be vouched for
    int32_t group;          // whose measures bound the loop, or this call within a recursion
    bool is_factless;       // nothing was learnt from supposing that it ends
} Need;

typedef enum { SOURCE_NONE, SOURCE_LOOP, SOURCE_CALL, SOURCE_STATIC, SOURCE_MERGE } SourceKind;

// Why a symbol is unknown: the clue to what a failed proof lacks.
typedef struct {
    SourceKind kind;
    Span span;              // of the loop or call
    const Name *name;       // of the variable that the loop changes; NULL for the heap
    const Function *callee; // NULL for a call through a value
    TermList merged;
} SymbolSource;

typedef struct {
    const Function *function;
    Problem problem;
    Scope body;     // the root of everything that a call of the function runs
    Scope contract; // the root of its preconditions, evaluated with no caller
    VECTOR(Obligation) obligations;
    VECTOR(Need) needs;
    CheckList unchecked_facts;    // `for` invariants that were taken to hold after their loops
    int32_t vacuity;              // the goal that says that nothing meets the contract, or NO_GOAL
    bool is_too_large;            // if so, nothing else here counts
    VECTOR(SymbolSource) sources; // by symbol
    NameList field_names;         // by field; NULL for a component of a tuple
    VECTOR(const Static *) statics; // their values follow the parameters' in Problem.inputs
} Unit;

// `is_doubted` marks, by Check.id, the `for` invariants that may not be taken to hold.
Unit *unit_encode(Arena *arena, const Survey *survey, const Function *function,
                  const bool *is_doubted);

// The kind of the values of a type that is not a name, or KIND_COUNT if it has no single one.
Kind type_kind(const Type *shape);

#endif
