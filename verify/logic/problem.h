// A problem is everything that the solver is asked about one function, and an answer is what it
// says. Nothing else passes between the two sides, so equal problems have equal answers, and an
// answer can be cached under its problem's fingerprint.
#ifndef WHILEYC_VERIFY_LOGIC_PROBLEM_H
#define WHILEYC_VERIFY_LOGIC_PROBLEM_H

#include "verify/logic/term.h"

// What is known at a point: this fact and all those before it. NULL knows nothing.
typedef struct Fact {
    const struct Fact *previous;
    Term *term;
    uint32_t depth; // how many come before it
    uint32_t id;    // unique in its problem
} Fact;

typedef enum {
    GOAL_CHECK,
    GOAL_GLANCE,  // like a check, but often false and never an error, so it gets little effort
    GOAL_GUESS,   // that guessed invariants hold at one place
    GOAL_MEASURE, // that measures shrink at one place
} GoalKind;

enum { MEASURE_LIMIT = 64 };

typedef struct {
    GoalKind kind;
    const Fact *facts;
    // One, or one for each guess or measure of the group. Each is proved or not by itself.
    TermList claims;
    // For guesses, the position in Problem.guesses of the first. For measures, which loop or
    // recursion they bound: a measure counts if it shrinks in every goal of its group.
    uint32_t group;
} Goal;

typedef struct {
    Terms *terms;
    VECTOR(Goal) goals;
    TermList axioms;
    // What linear arithmetic can use of the products of unknowns. None if there is no such product.
    TermList product_lemmas;
    // For each guessed invariant, a constant that switches on the facts that assume it.
    TermList guesses;
    // A constant that switches on facts that wyc assumes but nothing guarantees. May be NULL.
    Term *leniency;
    uint32_t measure_groups;
    TermList inputs; // whose values make a counterexample; none if none is wanted
    Term *heap;      // in which the inputs' cells are read; may be NULL
    uint32_t budget;
} Problem;

typedef enum {
    RESULT_OPEN,      // the solver ran out of things to try
    RESULT_EXHAUSTED, // it ran out of budget
    RESULT_PROVED,
    RESULT_LENIENT, // proved only with Problem.leniency
    RESULT_COUNT,
} Result;

// Values of the inputs, one after another. Each is its Kind, and then: a number for a bool, byte
// or int; the address and the contents for a reference; the length and the elements for an array;
// the shape and the fields for a record. KIND_COUNT stands for any value at all.
typedef VECTOR(int64_t) Sample;

typedef struct {
    Result result; // for a check or a glance
    Sample sample; // may be empty
} GoalAnswer;

typedef struct {
    VECTOR(GoalAnswer) goals;
    VECTOR(uint64_t) measures; // for each group, a bit for each measure that is proved to shrink
} Answer;

// Adds the axioms of the operators that the problem uses.
void problem_add_axioms(Problem *problem);

typedef struct {
    uint64_t high;
    uint64_t low;
} Fingerprint;

// A hash of the whole problem, and of `salt`, which names whatever else decides its answer.
Fingerprint problem_fingerprint(const Problem *problem, const char *salt);

// Calls `visit` once on each term of the problem, operands first. It may add axioms.
void problem_visit(const Problem *problem, void (*visit)(void *context, Term *term), void *context);

#endif
