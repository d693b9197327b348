// The program on its way to C: what the three stages hand on to each other.
#ifndef WHILEYC_CODEGEN_UNIT_H
#define WHILEYC_CODEGEN_UNIT_H

#include "codegen-runtime-checks/codegen.h"
#include "codegen-runtime-checks/ir.h"
#include "core/effects.h"

typedef struct {
    const Function *function;
    Routine *routine; // checks what the host passes, and calls the function
} Export;

typedef struct {
    Arena *arena;
    const Program *program;
    const Effects *effects;
    const CodegenOptions *options;
    Diagnostics *diagnostics;
    NameTable names;
    Scope globals;
    Layouts layouts;

    RoutineList routines;
    VECTOR(ObjectKind *) kinds;
    bool may_pack; // see translate/packing.c
    bool packing_is_harmful;
    bool keeps_history; // some `old` is evaluated, so cells remember their past

    // The roots. Each takes no argument, but for the exports.
    Routine *start;  // initialises the statics
    Routine *finish; // releases them
    RoutineList entries;
    VECTOR(Export) exports; // only if the host can call them

    bool calls_host; // some native of the user's is called
    struct Interface *interface;
} Unit;

// The stages, in order. The first gives false if it reported an error.
bool translate_program(Unit *unit);
void analyse_program(Unit *unit);
CodegenOutput emit_program(Unit *unit);

#endif
