// Whether two trees are written alike: brackets and blanks aside, and literals by value.
// Trees that are alike get the same shape, so shapes can be compared and used as keys.
#ifndef WHILEYC_FRONT_SHAPE_H
#define WHILEYC_FRONT_SHAPE_H

#include "front/syntax.h"

typedef Name Shape;

// Set `table.arena` and zero the rest.
typedef struct {
    NameTable table;
    Map of_type; // remembered, since a union asks again about the unions inside it
} Shapes;

const Shape *shape_of_type(Shapes *shapes, const SyntaxType *type);
const Shape *shape_of_expr(Shapes *shapes, const SyntaxExpr *expr);
// The name of a callable, with the types of its parameters and results.
const Shape *shape_of_signature(Shapes *shapes, const SyntaxDeclaration *callable);

#endif
