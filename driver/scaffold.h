#ifndef WHILEYC_DRIVER_SCAFFOLD_H
#define WHILEYC_DRIVER_SCAFFOLD_H
#if __has_include("types/checker.h")
#include "types/checker.h"
#else
#include "core/core.h"
#include "front/front.h"
typedef enum { CASTS_EXPLICIT, CASTS_STANDARD, CASTS_INSERT } CastMode;
typedef struct {
    CastMode casts;
    bool strict;
} CheckerOptions;
typedef struct Checker Checker;
Checker *checker_run(Arena *arena, NameTable *names, Lattice *lattice, Diagnostics *diagnostics,
                     SyntaxModuleList modules, CheckerOptions options);
Program *checker_program(const Checker *checker);
#endif
#endif
