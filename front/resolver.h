// The state of name resolution. lookup.c finds modules and their members, unknown_name.c words the
// error when that fails, and resolve.c walks the tree.
#ifndef WHILEYC_FRONT_RESOLVER_H
#define WHILEYC_FRONT_RESOLVER_H

#include "front/front.h"

// A type, a static variable and a callable may share a name.
typedef enum { SORT_TYPE, SORT_STATIC, SORT_CALLABLE, SORT_COUNT } Sort;

typedef struct {
    const Front *front;
    const FrontLibrary *library;
    SyntaxProgram *program;
    Map modules;                          // path to SyntaxModule
    Map asked;                            // the paths that the library has been asked for
    Map listed;                           // (SyntaxImport, Name) for each name that an import lists
    const SyntaxModule *module;           // where names are being looked up; may be NULL
    uint32_t import_count;                // how many of its imports stand above that place
    const SyntaxDeclaration *declaration; // the one being resolved; may be NULL
    Map own_fields;                       // of the unnamed record that it declares
    bool is_exposed; // the place is part of what a public declaration shows to other modules
    uint32_t error_count;
} Resolver;

// Adds a module and its declarations to the program.
void lookup_add_module(Resolver *resolver, SyntaxModule *module);
// A module of the program or, failing that, of the library. NULL if there is none.
SyntaxModule *lookup_module(Resolver *resolver, const Name *path);
// The fields that a `where` may name bare: those of a record type declared with no binder.
SyntaxFieldList lookup_own_fields(const SyntaxDeclaration *declaration);
// What a module declares under a name, public or not.
SyntaxDeclarationList lookup_members(const SyntaxModule *module, const Name *name, Sort sort);
// The same, less what a library hides from the module being resolved.
SyntaxDeclarationList lookup_visible(const Resolver *resolver, const SyntaxModule *module,
                                     const Name *name, Sort sort);
bool lookup_offers(const Resolver *resolver, const SyntaxModule *module, const Name *name);
// What a path means at the current place. Empty if it is unknown.
SyntaxDeclarationList lookup_path(Resolver *resolver, SyntaxPath path, Sort sort);
// Whether an import lets the name be used without a qualifier.
bool lookup_import_lists(const Resolver *resolver, const SyntaxImport *import, const Name *name);
// Whether an import lets its module be named by this qualifier.
bool lookup_import_qualifies(const SyntaxImport *import, const Name *qualifier);
Sort lookup_sort(const SyntaxDeclaration *declaration);

// Each reports E407.
void unknown_name_report(Resolver *resolver, SyntaxPath path, Sort sort);
void unknown_module_report(Resolver *resolver, const SyntaxImport *import);
void unknown_member_report(Resolver *resolver, const SyntaxModule *module, SyntaxWord word);

#endif
