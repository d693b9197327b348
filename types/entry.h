// Ways into a function that have no call in Whiley source to carry the checks.
#ifndef WHILEYC_TYPES_ENTRY_H
#define WHILEYC_TYPES_ENTRY_H

#include "types/make.h"

// Makes the function's `value_entry`, if it needs one.
void entry_for_value(Checker *checker, const Declared *declared);
// Makes the function's `host_entry`, if the host can call it and there is something to check.
void entry_for_host(Checker *checker, const Declared *declared);
// The body of a `native`: it calls the host, and checks what comes back.
void entry_native_body(Body *body, Function *function);

#endif
