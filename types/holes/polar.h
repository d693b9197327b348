// Polar constraint solving over lattice types. An unknown is a template variable that the solver
// owns. What flows into it and what is demanded of it are kept apart, and each new bound is tried
// against all those on the other side.
//
// Invariants are ignored when bounds are tried: whether a cast is needed is the checker's business.
#ifndef WHILEYC_TYPES_HOLES_POLAR_H
#define WHILEYC_TYPES_HOLES_POLAR_H

#include "types/declarations.h"

typedef struct Unknown Unknown;
typedef VECTOR(Unknown *) UnknownList;

// The circumstances of one constraint.
typedef struct {
    // The two sides are only compared, as by `==`. That demands nothing, but it suggests a type
    // where nothing else does.
    bool is_comparison;
    Span origin; // where the value came from
    Span use;    // where the demand is made
    Hole *hole;  // one that it has passed through; a conflict with none is left to the checker
} Flow;

// The type is never a bare unknown.
typedef struct {
    const Type *type;
    Flow flow;
} Bound;

typedef VECTOR(Bound) BoundList;

// Passes on the lower bounds of one shape: a variable just after it is assigned such a value.
typedef struct {
    TypeKind kind;
    const Type *target;
} Filter;

struct Unknown {
    const Type *variable;
    // These three are transitively closed.
    BoundList lower;
    BoundList upper;
    BoundList peers; // what it is compared with, which may be bare unknowns
    UnknownList sources;
    UnknownList targets;
    VECTOR(Filter) filters;
    bool is_place;        // a part that is written to, so it is invariant in its container
    Hole *hole;           // the one that it is, or is a part of
    const Type *solution; // may hold further unknowns
};

// An unknown that needs a solution.
typedef struct {
    Unknown *unknown;
    bool is_input; // it wants the widest type that its uses allow, and not the narrowest
    bool is_fixed; // it is behind a reference
} Wanted;

typedef struct {
    Checker *checker;
    Arena *arena; // scratch
    Lattice *lattice;
    Map unknowns;    // by variable
    Map openness;    // types known to hold an unknown, or not to
    Map tried[2][2]; // pairs of types, by is_comparison and by whether there is a hole
    VECTOR(Wanted) wanted;
    TypeList free_variables; // made for unknowns that nothing constrains
    bool has_failed;
} Solver;

// ---- bounds.c

Unknown *polar_adopt(Solver *solver, const Type *variable);
const Type *polar_fresh(Solver *solver);
// NULL unless the type is a bare unknown.
Unknown *polar_unknown(const Solver *solver, const Type *type);
bool polar_is_open(Solver *solver, const Type *type);
void polar_constrain(Solver *solver, const Type *source, const Type *target, Flow flow);
// The arms of `type` that have a shape of this kind.
const Type *polar_filter(Solver *solver, const Type *type, TypeKind kind);
// Whether the constraint looks possible, with relations up to `worst`. It changes nothing.
bool polar_could_flow(Solver *solver, const Type *source, const Type *target, Relation worst);
// Whether the outermost constructors of two shapes let the one flow into the other.
bool polar_forms_fit(const Type *source, const Type *target);
// Starts an error about a hole; NULL if there has been one.
PRINTF_LIKE(5, 6)
Diagnostic *polar_fail(Solver *solver, Hole *hole, Code code, Span span, const char *format, ...);

// ---- forms.c. A form is a type whose parts may be new unknowns, to be solved in their turn.

// The widest form below the demands; NULL after reporting that there is none.
const Type *forms_below(Solver *solver, Unknown *unknown, BoundList demands);
// The narrowest form above the types.
const Type *forms_above(Solver *solver, Unknown *unknown, TypeList types);
// Whether the bounds, on the side that `is_input` names, ask for a type that contains itself.
bool forms_recur(Solver *solver, BoundList bounds, bool is_input);
// A declared type, or an arm of one, that meets all the bounds of such an unknown and has room for
// the types that it is tested for. NULL if there is none.
const Type *forms_declared(Solver *solver, Unknown *unknown, BoundList bounds, const Type *tested);

// ---- choose.c

void polar_solve(Solver *solver);
// The type with every unknown replaced by its solution, simplified.
const Type *polar_read(Solver *solver, const Type *type);

// ---- generalise.c

// Rewrites the holes of a solved group.
void polar_write_back(Solver *solver, SyntaxDeclarationList group, HoleList holes);

// ---- notes.c

// "`x`", or "the result of `f`"
const char *holes_describe(Arena *arena, const Hole *hole);

// ---- instances.c

// While a group is being solved, its signatures hold unknowns.
const Type *holes_signature(Checker *checker, const SyntaxDeclaration *callable);
// The type with new unknowns for the template variables of the declaration.
const Type *polar_instantiate(Solver *solver, const SyntaxDeclaration *declaration,
                              const Type *type, SyntaxTypeList written_arguments);
// A declared type with new unknowns for its arguments.
const Type *polar_fresh_instance(Solver *solver, const SyntaxDeclaration *declaration);

#endif
