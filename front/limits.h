// How much the parser accepts before it reports E800. Later passes recurse over the tree, so these
// also bound their stacks. The limit on a file's size is in base/source.h.
#ifndef WHILEYC_FRONT_LIMITS_H
#define WHILEYC_FRONT_LIMITS_H

enum {
    FRONT_NESTING_LIMIT = 1000,    // brackets inside brackets; likewise blocks inside blocks
    FRONT_HEIGHT_LIMIT = 10000,    // levels of a tree: each link of a chain or `else if` is one
    FRONT_CASE_LIMIT = 10000,      // values in one `switch`
    FRONT_DIGIT_LIMIT = 100000,    // digits in one integer literal
    FRONT_PATH_LIMIT = 1000,       // characters in a module path
    FRONT_IMPORT_LIMIT = 1000,     // imports in one module
    FRONT_SYNTAX_ERROR_LIMIT = 50, // after this many, the rest of a file is not read
};

#endif
