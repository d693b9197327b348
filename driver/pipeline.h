// One compilation, and the stages that fill it in. Stages only collect diagnostics: the command
// prints them with report_print.
#ifndef WHILEYC_DRIVER_PIPELINE_H
#define WHILEYC_DRIVER_PIPELINE_H

#include "codegen-runtime-checks/codegen.h"
#include "driver/options.h"
#include "driver/project/inputs.h"
#include "driver/project/library.h"
#include "verify/verify.h"

// How far to go, and for what kind of output.
typedef enum {
    GOAL_TYPES,
    GOAL_PROOFS,     // each obligation that is left over is reported
    GOAL_PROGRAM,    // C with a `main`
    GOAL_ANY_OUTPUT, // the same, or a library if there is no method to run
    GOAL_TESTS,      // C that runs the test whose number it is given
} Goal;

// A field stays zeroed until its stage has run.
typedef struct {
    Arena *arena;
    const Options *options;
    NameTable names;
    Diagnostics diagnostics;
    Front front;
    Library library;
    Lattice *lattice;
    const Name *only_proves; // if set, only the functions of this name are verified

    Inputs inputs;
    SyntaxProgram *syntax;
    Checker *checker;
    Program *program; // only if there was no error
    EntryKind entry_kind;
    FunctionList entries;
    Verification verification;
    CodegenOutput output;
} Compilation;

Compilation *compilation_create(Arena *arena, const Options *options);
// Releases what does not live in the arena.
void compilation_destroy(Compilation *compilation);

// The whole pipeline, on the command line's paths. With `--interpret` it stops at the entries.
ExitStatus pipeline_run(Compilation *compilation, Goal goal);

// Its first stages one by one, for commands that compile other sources or compile twice.
ExitStatus pipeline_read(Compilation *compilation, StringList paths);
ExitStatus pipeline_type(Compilation *compilation); // from `inputs.files` to `program`

#endif
