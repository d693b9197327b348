// From core to routines: what the files of this directory share.
#ifndef WHILEYC_CODEGEN_TRANSLATE_TRANSLATE_H
#define WHILEYC_CODEGEN_TRANSLATE_TRANSLATE_H

#include "codegen-runtime-checks/translate/derive.h"

// ---- expansion.c

// Each reports an error and sets `has_failed` if templates are specialised too often: up to a new
// job, or from the jobs that are pending.
void translate_limit_expansion(Builder *builder, const Job *job);
void translate_take_census(Builder *builder);

// ---- function.c

// The routine of a function. It takes the captures and then the parameters.
Job *translate_function(Builder *builder, const Function *function, TypeList type_arguments);
Term *translate_call(Builder *builder, Expr *call);
Term *translate_closure(Builder *builder, Expr *closure);
Term *translate_call_value(Builder *builder, Expr *call);
void translate_return(Builder *builder, const Stmt *stmt);

// ---- statement.c

void translate_block(Builder *builder, Block block);
// Declares a variable's local.
Term *translate_variable(Builder *builder, const Variable *variable);
// Opens the loop over a range, and gives its counter for builder_end_count.
Term *translate_range(Builder *builder, const Range *range);

// ---- expression.c

// Comes before each outermost expression.
void translate_begin(Builder *builder, Expr *expr);
// In whichever layout costs least: a conversion waits until it is known what is needed.
Term *translate_loose(Builder *builder, Expr *expr);
// In a layout that the value is known to have.
Term *translate_as(Builder *builder, Expr *expr, const Layout *layout);
// In the layout of its own type.
Term *translate_exact(Builder *builder, Expr *expr);
// Whether the value, which is that of `operand`, is of the type.
Term *translate_test(Builder *builder, Term *value, const Expr *operand, const Type *type,
                     TestMode mode);
// A conversion that needs no check and, as it changes no arm, can be left to the value's user.
bool translate_is_transparent(Builder *builder, const Expr *expr);

// ---- constructor.c

// An array, record or tuple literal, or a repeated array, built straight in `layout` if it can be.
Term *translate_constructor(Builder *builder, Expr *expr, const Layout *layout);
Term *translate_string(Builder *builder, const Expr *string);
Term *translate_update(Builder *builder, Expr *update);

// ---- operation.c

Term *translate_operation(Builder *builder, Expr *expr);
Term *translate_quantifier(Builder *builder, Expr *expr);

// ---- check.c

bool translate_keeps(const Builder *builder, const Check *check);
// A kept check that shows the values, each under its label.
void translate_check_values(Builder *builder, const Check *check, Term *condition, TermList shown,
                            const char *const *labels);
// A check that shows one value, under the text of its subject. The check is kept.
void translate_check(Builder *builder, const Check *check, Term *condition, Term *shown);
// A kept check that shows the named variables of `clause`, whose values are in `bindings`.
void translate_check_clause(Builder *builder, const Check *check, Term *condition, Expr *clause,
                            Term *const *bindings);
void translate_guard(Builder *builder, const Check *check, Expr *condition);
void translate_bounds(Builder *builder, Bounds bounds, Term *array, Term *index);
// Checks that the value of `operand` is of the type, and gives it.
Term *translate_cast(Builder *builder, const Check *check, Expr *operand, const Type *type);

// ---- heap.c

Term *translate_new(Builder *builder, Expr *expr);
Term *translate_dereference(Builder *builder, Term *reference, const Expr *expr);
Term *translate_old(Builder *builder, Expr *expr);
Term *translate_static(Builder *builder, const Static *global, Span span);
// The place to write to, for a cell or a static. Follow the write with translate_close_place.
Term *translate_open_place(Builder *builder, const Place *place);
void translate_close_place(Builder *builder, const Place *place, Term *opened);
// The bodies of Unit.start and Unit.finish.
void translate_start(Builder *builder);
void translate_finish(Builder *builder);

// ---- constant.c

// The value of a static that is always the same small constant, or NULL.
Term *translate_constant_static(Builder *builder, const Static *global);
// The bounds that the invariants of a type put on an int.
Interval translate_type_range(Builder *builder, const Type *type);
// The bounds that clauses put on a variable.
Interval translate_contract_range(Builder *builder, ClauseList clauses, const Variable *variable);
// The same term, known to lie in the range if it is an int.
Term *translate_bounded(Builder *builder, Term *term, Interval range);

// ---- packing.c

// For Layouts.byte_sized.
Map translate_byte_sized_types(Builder *builder);
bool translate_packing_is_ambiguous(Layouts *layouts);

// ---- native.c

// Writes an int or an `int[]` to `stdout` or `stderr`.
void translate_print(Builder *builder, const char *stream, Term *value, bool ends_line);
Term *translate_native(Builder *builder, const Layout *result);
// Gives false, having done nothing, unless the runtime has a faster body for the function.
bool translate_intrinsic(Builder *builder);

#endif
