// Constructors of core. They judge nothing: the caller has already found the types to fit.
#ifndef WHILEYC_TYPES_BUILD_H
#define WHILEYC_TYPES_BUILD_H

#include "types/body.h"

#define NO_SPAN ((Span){0})

Expr *build_expr(Body *body, ExprKind kind, const Type *type, Span span);
Expr *build_int(Body *body, int64_t value);
Expr *build_bool(Body *body, bool value);
Expr *build_read(Body *body, Variable *variable, Span span);
// `right` is NULL for a unary operator.
Expr *build_operation(Body *body, Operator op, Expr *left, Expr *right, Span span);
Expr *build_test(Body *body, Expr *operand, const Type *type, Span span);
Expr *build_choice(Body *body, Expr *condition, Expr *then, Expr *otherwise);
Expr *build_let(Body *body, Variable *variable, Expr *value, Expr *result);

// These two give the operand itself if it has the type already.
Expr *build_convert(Body *body, Expr *operand, const Type *type);
Expr *build_narrow(Body *body, Expr *operand, const Type *type);
// The value before any conversions that only widened it.
Expr *build_unconverted(Expr *value);

// A part of a narrowed value is read first and narrowed after, so the whole is never converted.
Expr *build_field(Body *body, Expr *record, const Name *name, Span span);
Expr *build_element(Body *body, Expr *array, Expr *index, Bounds bounds, Span span);
Expr *build_length(Body *body, Expr *array, Span span);
Expr *build_component(Body *body, Expr *tuple, uint32_t index);
// Records and tuples, whose types follow from their parts.
Expr *build_tuple(Body *body, ExprList components, Span span);
void build_record_type(Body *body, Expr *record);

// EXPR_CALL or EXPR_CLOSURE, with no arguments yet.
Expr *build_call(Body *body, ExprKind kind, Function *callee, TypeList type_arguments,
                 const Type *type, Span span);

Variable *build_temporary(Body *body, const Type *type);
// Appends to the current block.
Stmt *build_stmt(Body *body, StmtKind kind, Span span);
void build_declare(Body *body, Variable *variable, Expr *value, Span span);
// Evaluates the value now, and returns the temporary that holds it.
Variable *build_saved(Body *body, Expr *value);
// A body that returns the value.
Block build_returning(Body *body, Expr *value, Span span);

// A check reported at its subject, with the duty that its kind has in the current zone.
Check *build_check(Body *body, CheckKind kind, Span subject);
Check *build_type_check(Body *body, const Site *site, Span subject, const Type *type);
Bounds build_bounds(Body *body, Span index);

#endif
