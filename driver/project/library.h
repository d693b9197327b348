// The standard library, which is embedded in the program as source. Name resolution asks for its
// modules one by one, so a program pays only for those that it imports.
#ifndef WHILEYC_DRIVER_PROJECT_LIBRARY_H
#define WHILEYC_DRIVER_PROJECT_LIBRARY_H

#include "front/front.h"

// Set `front` and zero the rest.
typedef struct {
    const Front *front;
    Map modules; // from an embedded file to its tree
} Library;

FrontLibrary library_interface(Library *library);

// The library's proofs hold of its own modules. This finds a module of the user's that stands in
// for one of them and is imported by another, which voids those proofs. NULL if there is none.
const SyntaxModule *library_find_substitute(const SyntaxProgram *program);

#endif
