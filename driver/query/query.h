// A question to the lattice: the program that `--in` names, and the types of the command line.
#ifndef WHILEYC_DRIVER_QUERY_QUERY_H
#define WHILEYC_DRIVER_QUERY_QUERY_H

#include "driver/fix/spelling.h"

typedef struct {
    Compilation *compilation;
    Arena *arena;
    Lattice *lattice;
    StringList words; // the operands after the query's own name
    TypeList types;   // what they mean, for a query about types
    Speller speller;  // in the module where their names were found
} Query;

// ---- scope.c

// Types the program. Unless `must_compile`, values that do not fit their types are overlooked:
// they are a likely reason for asking.
ExitStatus query_load(Query *query, bool must_compile);
ExitStatus query_read_types(Query *query);
// The types that the program itself declares; templates are applied to their own parameters.
TypeList query_declared_types(const Query *query, bool with_templates);
const char *query_show(Query *query, const Type *type);

// ---- cast_proof.c

// Prints whether the cast from the first type to the second can fail, and on what.
ExitStatus query_prove_cast(Query *query);

// ---- diagram.c

// Prints the hierarchy of the types, and of the underlying types that they have, for Graphviz.
void query_draw(Query *query, TypeList types);

#endif
