// Constructors of core. They judge nothing: the caller has already found the types to fit.
#ifndef WHILEYC_TYPES_MAKE_H
#define WHILEYC_TYPES_MAKE_H

#include "types/body.h"

#define NO_SPAN ((Span){0})

Expr *make_expr(Body *body, ExprKind kind, const Type *type, Span span);
Expr *make_int(Body *body, int64_t value);
Expr *make_bool(Body *body, bool value);
Expr *make_read(Body *body, Variable *variable, Span span);
// `right` is NULL for a unary operator.
Expr *make_operation(Body *body, Operator op, Expr *left, Expr *right, Span span);
Expr *make_test(Body *body, Expr *operand, const Type *type, Span span);
Expr *make_choice(Body *body, Expr *condition, Expr *then, Expr *otherwise);
Expr *make_let(Body *body, Variable *variable, Expr *value, Expr *result);

// These two give the operand itself if it has the type already.
Expr *make_convert(Body *body, Expr *operand, const Type *type);
Expr *make_narrow(Body *body, Expr *operand, const Type *type);
// The value before any conversions that only widened it.
Expr *make_unconverted(Expr *value);

// A part of a narrowed value is read first and narrowed after, so the whole is never converted.
Expr *make_field(Body *body, Expr *record, const Name *name, Span span);
Expr *make_element(Body *body, Expr *array, Expr *index, Bounds bounds, Span span);
Expr *make_length(Body *body, Expr *array, Span span);
Expr *make_component(Body *body, Expr *tuple, uint32_t index);
// Records and tuples, whose types follow from their parts.
Expr *make_tuple(Body *body, ExprList components, Span span);
void make_record_type(Body *body, Expr *record);

// EXPR_CALL or EXPR_CLOSURE, with no arguments yet.
Expr *make_call(Body *body, ExprKind kind, Function *callee, TypeList type_arguments,
                const Type *type, Span span);

Variable *make_temporary(Body *body, const Type *type);
// Appends to the current block.
Stmt *make_stmt(Body *body, StmtKind kind, Span span);
void make_declare(Body *body, Variable *variable, Expr *value, Span span);
// Evaluates the value now, and returns the temporary that holds it.
Variable *make_saved(Body *body, Expr *value);
// A body that returns the value.
Block make_returning(Body *body, Expr *value, Span span);

// A check reported at its subject, with the duty that its kind has in the current zone.
Check *make_check(Body *body, CheckKind kind, Span subject);
Check *make_type_check(Body *body, const Site *site, Span subject, const Type *type);
Bounds make_bounds(Body *body, Span index);

#endif
