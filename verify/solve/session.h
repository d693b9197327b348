// A session is one incremental Z3 solver that goes through a problem's goals. It keeps the facts
// that consecutive goals share, so each fact is asserted about once.
#ifndef WHILEYC_VERIFY_SOLVE_SESSION_H
#define WHILEYC_VERIFY_SOLVE_SESSION_H

#include "verify/logic/problem.h"
#include "verify/solve/translate.h"
#include "verify/solve/watch.h"

// What the sessions of one problem share.
typedef struct {
    const Problem *problem;
    Vocabulary vocabulary;
    Watch *watch;
    uint32_t queries;
    bool was_stopped; // by the watch or for lack of memory, so the answer is not repeatable
    bool is_spoilt;   // the context is in no state for another query
} Prover;

typedef enum {
    STYLE_PLAIN,        // quantifiers are used through their triggers only
    STYLE_LINEAR,       // likewise, and products of unknowns are known only by their lemmas
    STYLE_LINEAR_NEWER, // the same in Z3's newer arithmetic
    // The newer arithmetic, which is better at products, and a search for quantifier instances
    STYLE_THOROUGH,
} Style;

// Set `prover`, `style` and the translator's vocabulary, and zero the rest.
typedef struct {
    Prover *prover;
    Style style;
    Translator translator;
    Z3_solver solver;
    uint32_t budget;             // the one that the solver is set to
    VECTOR(const Fact *) levels; // the last fact of each level of the solver's stack
    Z3_model model;              // if the last query wanted one, and there was one
} Session;

typedef struct {
    const Fact *facts;
    Term *claim;
    uint32_t budget;
    TermList switches; // constants that are taken to be true
    bool wants_model;
} Query;

// Any Result but RESULT_LENIENT. A model is only a candidate: it may break a quantified fact.
Result session_ask(Session *session, Query query);
// The value of a term in the model, or NULL.
Z3_ast session_evaluate(Session *session, const Term *term);
// Whether the model makes the term plainly true, or plainly false.
bool session_finds(Session *session, const Term *term, bool truth);
// The values of the problem's inputs in the model.
Sample session_sample(Session *session);
void session_close(Session *session);

#endif
