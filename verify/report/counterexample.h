// Counterexamples. Only a run on the interpreter that fails the very check counts as one.
#ifndef WHILEYC_VERIFY_REPORT_COUNTEREXAMPLE_H
#define WHILEYC_VERIFY_REPORT_COUNTEREXAMPLE_H

#include "verify/findings.h"

typedef struct {
    bool is_found;
    BindingList inputs; // as small as could be found; none if the function has none

} Counterexample;

// `statics` are those that the failure's inputs have values for.
Counterexample counterexample_find(Arena *arena, const Survey *survey, const Function *function,
                                   StaticList statics, const Failure *failure);

#endif
