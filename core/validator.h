// Shared by the two halves of the validator: validate.c has functions, statements and scopes, and
// validate_expr.c has expressions.
#ifndef WHILEYC_CORE_VALIDATOR_H
#define WHILEYC_CORE_VALIDATOR_H

#include "base/text.h"
#include "core/core.h"

typedef enum {
    BINDING_NONE,  // out of scope
    BINDING_FIXED, // in scope, and never assigned
    BINDING_ASSIGNABLE,
} BindingState;

// The jumps met so far in the innermost loop.
typedef struct {
    bool is_in_loop;
    bool breaks;
    bool continues;
} LoopExits;

typedef struct {
    Arena *scratch;
    const Program *program;
    Lattice *lattice;
    Text report;
    uint32_t complaints;
    Map seen; // the nodes, variables and checks met so far

    const Function *function;
    BindingState *bindings; // by Variable.index
    LoopExits exits;
    Span place; // the innermost that is known
} Validator;

// Complains unless the rule holds, and says whether it does.
PRINTF_LIKE(3, 4)
bool validator_require(Validator *validator, bool holds, const char *complaint, ...);
// Whether the node is there, and was not met before.
bool validator_claim(Validator *validator, const void *node, const char *noun);
// Whether the function is among those of the program.
bool validator_lists(const Validator *validator, const Function *function);
void validator_bind(Validator *validator, const Variable *variable, BindingState state);
void validator_unbind(Validator *validator, const Variable *variable);
BindingState validator_binding(const Validator *validator, const Variable *variable);
// A NULL check passes.
void validator_check(Validator *validator, const Check *check, CheckKind kind);
void validator_bounds(Validator *validator, Bounds bounds);
// The list has one check of the kind for each of `count` clauses.
void validator_clause_checks(Validator *validator, Check *const *checks, uint32_t count,
                             CheckKind kind);
void validator_same_type(Validator *validator, const char *noun, const Type *actual,
                         const Type *expected);
// The shape of the type, or NULL after a complaint that it is of another kind.
const Type *validator_shape(Validator *validator, const Type *type, TypeKind kind);

// The type of the expression, or NULL if it is too broken to have one.
const Type *validator_expr(Validator *validator, const Expr *expr);
// An expression that must have exactly this type; NULL asks nothing.
void validator_operand(Validator *validator, const Expr *expr, const Type *expected);
// An expression that needs only a shape of this kind. Gives the shape, or NULL.
const Type *validator_shaped(Validator *validator, const Expr *expr, TypeKind kind);
void validator_guard(Validator *validator, Guard guard);
// Leaves the range's variable in scope.
void validator_range(Validator *validator, const Range *range);

#endif
