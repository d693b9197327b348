// From terms to Z3's own. A vocabulary is one Z3 context, which serves one problem and one thread:
// what Z3 does depends on all that a context has seen, so sharing one would tie verdicts together.
#ifndef WHILEYC_VERIFY_SOLVE_TRANSLATE_H
#define WHILEYC_VERIFY_SOLVE_TRANSLATE_H

#include <z3.h>

#include "verify/solve/growth.h"

typedef struct {
    Arena *arena;
    Z3_context context;
    Z3_ast_vector kept; // holds a reference to everything that is made, until the end
    Z3_sort sorts[SORT_COUNT];
    Z3_func_decl constructors[KIND_COUNT];
    Z3_func_decl testers[KIND_COUNT];
    Z3_func_decl accessors[KIND_COUNT];
    Growth growth;
    const char *fault; // the first error that Z3 reported
} Vocabulary;

// Where a term stands: under an even or an odd number of negations.
typedef enum { POLARITY_POSITIVE, POLARITY_NEGATIVE, POLARITY_COUNT } Polarity;

// Set `vocabulary` and zero the rest.
typedef struct {
    Vocabulary *vocabulary;
    VECTOR(Z3_ast) done; // by Term.id and Polarity
} Translator;

// Makes a thread's first vocabulary cheaper.
void vocabulary_prepare_thread(void);
Vocabulary vocabulary_create(Arena *arena);
void vocabulary_destroy(Vocabulary *vocabulary);
// Notes the error of the latest call to Z3 as a fault. A lack of memory does not return.
void vocabulary_note_fault(Vocabulary *vocabulary);
// Every AST that Z3 returns goes through here at once.
Z3_ast vocabulary_keep(Vocabulary *vocabulary, Z3_ast ast);

// Has a boolean constant read as true or false from now on.
void translator_fix(Translator *translator, const Term *constant, bool truth);
Z3_ast translate(Translator *translator, const Term *term, Polarity polarity);

#endif
