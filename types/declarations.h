// What the checker knows about a whole program: each declaration as its users see it.
#ifndef WHILEYC_TYPES_DECLARATIONS_H
#define WHILEYC_TYPES_DECLARATIONS_H

#include "types/holes/holes.h"

// A clause of a contract, as a call or a return needs it before the clause itself is lowered.
typedef struct {
    Span span;
    const SyntaxExpr *condition; // NULL for the test of a volatile type
    Variable *tested;            // the parameter or result that such a test is for
} ContractClause;

typedef VECTOR(ContractClause) Contract;
typedef VECTOR(const SyntaxExpr *) ConjunctList;

typedef struct {
    const SyntaxDeclaration *syntax;
    bool is_broken; // its type is unknown because of an error, so its uses are not judged
    TypeList variables;

    TypeDeclaration *type;
    ConjunctList conjuncts; // of its `where`; the same in number as its core_invariants
    bool reads_heap;        // its `where` may

    Static *global;

    Function *function;
    const Type *signature;
    Contract preconditions;
    Contract postconditions;
} Declared;

struct Checker {
    Arena *arena;
    NameTable *names;
    Diagnostics *diagnostics;
    Lattice *lattice;
    const SyntaxProgram *syntax;
    CheckerOptions options;
    Program *program;

    Declared *declared;     // by SyntaxDeclaration.index
    Map declared_types;     // TypeDeclaration to Declared
    Map unassigned_statics; // see lenient_statics.c
    Map written_arms;       // Type to its body_written_arms
    Map windows;            // see recheck.c
    Map holes;              // SyntaxType to its unknown, while it is solved
    HoleList filled_holes;
    const Type *primitives[TYPE_INT + 1];       // by kind
    bool has_volatile_types;                    // some type's invariant may read the heap
    Map volatility;                             // Type to itself if volatile, else to void
    VECTOR(struct GuardedTest *) guarded_tests; // see volatile_templates.c
    VECTOR(Block) cell_rechecks;                // see recheck_order
};

// Defines every named type, and reports E401.
void declarations_define_types(Checker *checker);
// Gives every callable its signature and contract, and every static its type.
void declarations_define_signatures(Checker *checker);

Declared *declarations_of(const Checker *checker, const SyntaxDeclaration *syntax);
Declared *declarations_of_type(const Checker *checker, const TypeDeclaration *type);

// Marks the types whose `where` is seen to read the heap.
void volatility_survey(Checker *checker);
// Marks the rest of those whose invariants read it. The program must be lowered and numbered.
void volatility_complete(Checker *checker);
// Whether a value of the type can stop being one when the heap changes, by the marks so far.
bool declarations_is_volatile(Checker *checker, const Type *type);
// Whether that may yet turn out so, for some template arguments.
bool volatility_is_possible(Checker *checker, const Type *type);

// A function with the name, place and template of the declaration, and nothing else yet.
Function *declarations_new_function(Checker *checker, const Declared *owner, FunctionKind kind,
                                    Role role);

// A name that two type declarations share exactly when they constrain alike, or NULL.
const Name *invariant_key(Checker *checker, const Declared *declared);
// Whether a type's `where` can come to test a value against one of its template parameters.
bool parameter_tests_find(Checker *checker, const SyntaxDeclaration *type);

#endif
