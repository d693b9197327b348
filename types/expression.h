// Typing and lowering expressions. expression.c dispatches; each group below has its own file.
//
// `expected` is the type that the place asks for, and the result then has exactly that type. With
// no `expected`, the type is synthesised. `site` is never NULL.
#ifndef WHILEYC_TYPES_EXPRESSION_H
#define WHILEYC_TYPES_EXPRESSION_H

#include "types/make.h"

// ---- expression.c

Expr *expression_lower(Body *body, const SyntaxExpr *syntax, const Type *expected,
                       const Site *site);
Expr *expression_synthesise(Body *body, const SyntaxExpr *syntax);
// An operand of a primitive shape. It keeps its own type, whose invariant may bound it.
Expr *expression_operand(Body *body, const SyntaxExpr *syntax, TypeKind shape);
// expression_lower, reporting nothing. Results are remembered, so that trying the alternatives of
// nested calls takes polynomial time.
Expr *expression_attempt(Body *body, const SyntaxExpr *syntax, const Type *expected,
                         const Site *site);
// expression_lower for an operand of something that has alternatives, each of which asks again.
Expr *expression_lower_part(Body *body, const SyntaxExpr *syntax, const Type *expected,
                            const Site *site);
// Whether the expression builds its value, and so takes a constrained type without a cast.
bool expression_builds_value(const SyntaxExpr *syntax);
// NULL on failure. The range's variable comes into scope.
Range *expression_range(Body *body, const SyntaxRange *syntax);

// ---- access.c: variables, and the parts of values

Expr *access_lower(Body *body, const SyntaxExpr *syntax, bool is_checked);
// The slot that a variable or a path of fields names; NULL for any other expression.
Slot *access_slot(Body *body, const SyntaxExpr *syntax);
// Whether `known`, which may be NULL, tells more of a value than its type does.
bool access_knows_more(Body *body, const Type *known, const Type *type);
// The value under a record type that shows what is known of its fields, or NULL if nothing is.
Expr *access_refined(Body *body, const SyntaxExpr *syntax, Expr *value);
// The type against which a test or comparison of the value is judged.
const Type *access_tested_type(Body *body, const SyntaxExpr *syntax, const Expr *value);
void access_report_shape(Body *body, Code code, const SyntaxExpr *base, const Type *type,
                         const char *wanted);
void access_report_field(Body *body, Code code, Span span, const Type *record, const Name *field);

// ---- condition.c

typedef struct {
    Expr *expr;
    const Flow *if_true;
    const Flow *if_false;
} Condition;

// `branches` says that the program goes on after a false outcome, so a test must be able to fail.
// The body's flow is left as it was.
Condition condition_lower(Body *body, const SyntaxExpr *syntax, bool branches);
// Lowers a condition that is true from here on, such as an assertion or a clause.
Expr *condition_assume(Body *body, const SyntaxExpr *syntax);
// `==` or `!=` between two values, at a type that holds both.
Expr *condition_compare(Body *body, Operator op, Expr *left, Expr *right, Span span);

// ---- type_test.c

Condition type_test_lower(Body *body, const SyntaxExpr *syntax, bool branches);
// The states after `value`, which `syntax` reads, has been found to be of the type, or not.
void type_test_narrow(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *type,
                      bool is_written, Condition *outcome);

// ---- constructor.c: arrays, records, tuples, `new`; update.c: `a[i := v]`, `r{f := v}`

typedef Expr *CaseLowering(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                           const Site *site);

Expr *constructor_lower(Body *body, const SyntaxExpr *syntax, const Type *expected,
                        const Site *site);
// Builds the value as one of the cases of the expected type, and lets it enter that type.
Expr *constructor_choose(Body *body, const SyntaxExpr *syntax, const Type *expected,
                         const Site *site, TypeList cases, CaseLowering *lower);
Expr *update_lower(Body *body, const SyntaxExpr *syntax, const Type *expected, const Site *site);

// ---- conversion.c

// Lets the value of the expression flow into the expected type.
Expr *conversion_lower(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                       const Site *site);
// Whether a value of the type, such as a variable's, may flow into the expected one.
bool conversion_accepts(Body *body, const Type *source, const Type *expected, const Site *site);
// Lets a value that was just built enter the expected type, with a cast if that is constrained.
Expr *conversion_enter(Body *body, const SyntaxExpr *syntax, Expr *value, const Type *expected,
                       const Site *site);
// A written cast.
Expr *conversion_lower_cast(Body *body, const SyntaxExpr *syntax, const Site *site);
// Converts, with a check unless the value's type vouches for it. `subject` is its source.
Expr *conversion_cast(Body *body, Expr *value, const Type *target, const Site *site, Span subject);
// Checks a value again if its type is volatile.
Expr *conversion_revalidate(Body *body, Expr *value, const Site *site);
Expr *conversion_mismatch(Body *body, const SyntaxExpr *syntax, const Type *found,
                          const Type *expected);
Expr *conversion_wrong_shape(Body *body, const SyntaxExpr *syntax, const char *found,
                             const Type *expected);

// ---- ambiguity.c

// The arms of the expected union that could equally well take the value; none if there is no doubt.
TypeList ambiguity_find(Body *body, const Type *source, const Type *expected, bool is_built);
Expr *ambiguity_report(Body *body, const SyntaxExpr *syntax, const Type *expected, TypeList arms);

// ---- wrapper.c

// Whether a value of `source` can hold a callable or reference that no test can tell from `target`.
bool wrapper_is_needed(Body *body, const Type *source, const Type *target);
// The value with each such callable wrapped in the checks that make it one of `target`.
Expr *wrapper_apply(Body *body, Expr *value, const Type *target, const Site *site, Span subject);

// ---- call.c

// The result keeps its own type, which is void for a call that returns nothing.
Expr *call_lower(Body *body, const SyntaxExpr *syntax, const Type *expected, const Site *site);
Expr *call_lower_indirect(Body *body, const SyntaxExpr *syntax, bool is_checked);
// A call of either kind whose result, if any, is not wanted.
Expr *call_lower_for_effect(Body *body, const SyntaxExpr *syntax);
// The checks of a callee's preconditions at one call, or of the postconditions at one return.
Check **call_preconditions(Body *body, const Declared *callee, Span call);
Check **call_postconditions(Body *body, Span statement, Span value);

// ---- closure.c

Expr *closure_lower_lambda(Body *body, const SyntaxExpr *syntax, const Type *expected,
                           const Site *site);
Expr *closure_lower_address(Body *body, const SyntaxExpr *syntax, const Type *expected,
                            const Site *site);
// The type of `&f` where it will be called with these parameters, if they are given. NULL if there
// is no best overload; it reports nothing.
const Type *closure_address_type(Body *body, const SyntaxExpr *syntax, const TypeList *parameters);
// Gives each lambda in the function its captures. It changes nodes, so it runs after all attempts.
void closure_capture(Body *body, const Function *function);

#endif
