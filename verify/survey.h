// What the verifier needs to know about the program as a whole, found once before any proof.
#ifndef WHILEYC_VERIFY_SURVEY_H
#define WHILEYC_VERIFY_SURVEY_H

#include "core/effects.h"
#include "verify/verify.h"

// How a function's checks get their verdicts.
typedef enum {
    TREATMENT_PROVE,
    TREATMENT_TRUST, // in the library, whose own tests prove it
    TREATMENT_KEEP,  // unsafe, on the boundary, or library code that nothing uses
} Treatment;

typedef struct {
    Treatment treatment;
    bool is_used;  // it is the user's, or the user's code can reach it
    bool must_end; // a check can call it, so it is worth proving that it ends
    // It can come by cells that the types of its arguments do not lead to: through a static, in the
    // hidden fields of an open record, or in a value of a template variable.
    bool shares_cells;
    // It can tell equal values apart, since a callable or a reference passes a test by the type
    // that it is held as.
    bool tests_holders;
    bool makes_instances; // it makes callable values that differ by its type arguments
    // It can run during the test of a cell, and test that cell for the same type. That passes, so
    // what it gives depends on which tests are under way.
    bool is_in_trial;
} FunctionSurvey;

typedef struct {
    Arena *arena; // only for the thread that made it
    const Program *program;
    const VerifyOptions *options;
    const Effects *effects;
    FunctionSurvey *functions;   // by Function.index
    FunctionList guarded_values; // those with a precondition whose address is taken
    bool values_read_heap;       // a callable value that is not a method can read the heap
    bool values_use_old;         // or the heap as it was
    bool values_may_vary;        // or one is such as survey_may_vary describes
    bool wrappers_test_kinds;    // a cast of a callable checks more than invariants
    bool has_volatile_types;
    bool invariants_print;
} Survey;

Survey survey_program(Arena *arena, const Program *program, const VerifyOptions *options);
bool survey_is_library(const Function *function);
// Whether the function has any of a set of effects.
bool survey_has_effect(const Survey *survey, const Function *function, unsigned effects);
// Whether equal arguments may give different results, as when the host's C has a say. `verify`
// takes a `native function` at its word, and lists it as trusted. A build stays safe if it lies.
bool survey_may_vary(const Survey *survey, const Function *function);
// Whether a test of the type can come back to a cell that is already under that test.
bool survey_has_trials(const Survey *survey, const TypeDeclaration *declaration);
// Whether a value of the type can lead to a cell, directly or through a closure.
bool survey_leads_to_cells(const Survey *survey, const Type *type);

#endif
