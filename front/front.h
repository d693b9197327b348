// The front end: from source text to a tree in which every name is bound.
//
//     text ─ scanner ─▶ tokens ─ feeder ─▶ grammar ─▶ module ─ resolver ─▶ program
//
// A compilation parses each file, stops if any has a syntax error, and resolves the modules
// together. The three checks at the end need no types, and accept a program with unknown names.
#ifndef WHILEYC_FRONT_FRONT_H
#define WHILEYC_FRONT_FRONT_H

#include "base/diagnostic.h"
#include "front/syntax.h"

// What all parts of the front end share. Trees go into the arena.
typedef struct {
    Arena *arena;
    NameTable *names;
    Diagnostics *diagnostics;
} Front;

// Where modules come from that are not the user's.
typedef struct {
    void *context;
    // The parsed module with a path such as `std::ascii`, or NULL if there is none. It may be
    // asked again, and may give the same module for two paths.
    SyntaxModule *(*load)(void *context, const char *path);
} FrontLibrary;

typedef VECTOR(const Source *) SourceList;

// Parses files that may import each other, and the library. A file's path gives its module the
// base name. A module is NULL if errors were reported in it.
SyntaxModuleList front_parse_all(const Front *front, SourceList sources,
                                 const FrontLibrary *library);
// The same for a file alone, in which `(N) - 1` is a cast if `N` is imported.
SyntaxModule *front_parse(const Front *front, const Source *source);

// Binds every name in the modules, and in the library modules that they import or name. A module
// of the user hides one of the library, which may be NULL. Reports E407, E409, E410 and E411.
SyntaxProgram *front_resolve(const Front *front, SyntaxModuleList modules,
                             const FrontLibrary *library);

// Parses a source that holds just a type, and binds its names as at the end of `scope`, which may
// be NULL. Library modules that it names are added to the program. NULL if errors were reported.
SyntaxType *front_parse_type(const Front *front, const Source *source, SyntaxProgram *program,
                             const SyntaxModule *scope, const FrontLibrary *library);

// E601: no variable is read before it has a value.
void front_check_definite_assignment(const Front *front, const SyntaxProgram *program);
// E606: no final variable is assigned when it may have a value.
void front_check_final_variables(const Front *front, const SyntaxProgram *program);
// E316: no module declares the same thing twice.
void front_check_duplicates(const Front *front, const SyntaxProgram *program);

#endif
