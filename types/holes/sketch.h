// Walking a declaration to tell the solver what flows where. This is a sketch of the checker: it
// follows narrowing closely enough to choose types, and leaves every judgement to the real one.
#ifndef WHILEYC_TYPES_HOLES_SKETCH_H
#define WHILEYC_TYPES_HOLES_SKETCH_H

#include "types/holes/polar.h"

// A variable, or a field of one, has this type from here on. Earlier entries are shared.
typedef struct Narrowing {
    const SyntaxLocal *local;
    NameList fields;
    const Type *type; // NULL for its declared type
    const struct Narrowing *earlier;
    uint32_t count; // of this entry and the earlier ones
} Narrowing;

// What is known at one point of a body.
typedef struct {
    const Narrowing *latest;
    bool is_unreachable;
} Point;

typedef struct {
    Point if_true;
    Point if_false;
} Outcomes;

// A use of an overloaded name, which waits until as much as possible is known.
typedef struct {
    const SyntaxExpr *expr;
    TypeList arguments;
    const Type *type; // an unknown
    SyntaxDeclarationList candidates;
} Overload;

typedef struct {
    Solver *solver;
    Arena *arena;
    Lattice *lattice;
    const SyntaxDeclaration *declaration;
    Point here;
    Point breaks; // the joins of the jumps out of, and round, the innermost loop
    Point continues;
    bool has_effects; // the innermost lambda is a method
    VECTOR(Overload) overloads;
} Sketch;

// ---- narrowing.c

// NULL unless the expression is a variable, or a field of one, with a narrower type here.
const Type *narrowing_find(const Sketch *sketch, const SyntaxExpr *path);
// Does nothing to an expression that cannot be narrowed.
Point narrowing_set(const Sketch *sketch, Point point, const SyntaxExpr *path, const Type *type);
// After a value of type `value` is stored in the whole of a variable.
void narrowing_assign(Sketch *sketch, const SyntaxLocal *local, const Type *value);
Point narrowing_join(const Sketch *sketch, Point left, Point right);
// The head of a loop: each narrowed variable that can change gets an unknown of its own.
Point narrowing_enter_loop(Sketch *sketch, Span span);
// Lets the types at `end` flow back to that head, which was entered from `entry`.
void narrowing_repeat(Sketch *sketch, Point entry, Point head, Point end, Span span);

// ---- expressions.c

const Type *sketch_type(Sketch *sketch, const SyntaxExpr *expr);
// Returns the expression's own type.
const Type *sketch_expect(Sketch *sketch, const SyntaxExpr *expr, const Type *expected);
void sketch_expect_primitive(Sketch *sketch, const SyntaxExpr *expr, TypeKind kind);
void sketch_flow(Sketch *sketch, const Type *source, const Type *target, Span span);
void sketch_compare(Sketch *sketch, const Type *left, const Type *right, Span span);
Outcomes sketch_condition(Sketch *sketch, const SyntaxExpr *expr);
// The type of the values that may be stored in an assignment target.
const Type *sketch_target(Sketch *sketch, const SyntaxExpr *target);
const Type *sketch_declared(const Sketch *sketch, const SyntaxLocal *local);

// ---- calls.c

// For a call, or the address of a callable.
const Type *sketch_named_callee(Sketch *sketch, const SyntaxExpr *expr);
const Type *sketch_indirect_call(Sketch *sketch, const SyntaxExpr *call, bool uses_result);
void sketch_resolve_overloads(Sketch *sketch);

// ---- statements.c

void sketch_group(Solver *solver, SyntaxDeclarationList group);

#endif
