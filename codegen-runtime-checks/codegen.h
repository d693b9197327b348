// Core to C: one self-contained C11 file that `cc F.c -lgmp` builds.
//
// The emitter knows no rule of the language. It keeps or drops each check as its verdict says, and
// everything else that it decides is about speed. docs/runtime.md describes the representation.
#ifndef WHILEYC_CODEGEN_CODEGEN_H
#define WHILEYC_CODEGEN_CODEGEN_H

#include "base/diagnostic.h"
#include "core/core.h"

typedef enum {
    ENTRY_NONE, // a library: no `main`, and the exports are the roots
    // `main` runs the one method of `entries`, which takes nothing or an `ascii::string[]` of the
    // command line's arguments. With no method, it only initialises the statics.
    ENTRY_METHOD,
    // `main` takes one argument, a position in `entries` in decimal, and runs that method.
    ENTRY_TESTS,
} EntryKind;

typedef struct {
    // Indexed by Check.id. A check is dropped only if it is erasable; NULL keeps them all.
    const Verdict *verdicts;
    // Keeps every check. A proved one that fails blames whileyc and exits with status 3.
    bool is_audit;
    EntryKind entry_kind;
    FunctionList entries;
    // The file name of the header to make; NULL for no header.
    const char *header_name;
} CodegenOptions;

// A native that the program calls, and so that the user must define.
typedef struct {
    const Function *function;
    const char *name; // in C
    const char *prototype;
} CodegenNative;

typedef struct {
    const char *source; // NULL if an error was reported
    const char *header; // NULL unless asked for
    VECTOR(CodegenNative) natives;
} CodegenOutput;

// The texts live in `arena`.
CodegenOutput codegen_emit(Arena *arena, const Program *program, const CodegenOptions *options,
                           Diagnostics *diagnostics);

#endif
