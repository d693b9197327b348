// Operations that follow the structure of layouts. What is small is done in place, and the rest by
// routines that are made on demand, one for each combination of layouts.
#ifndef WHILEYC_CODEGEN_TRANSLATE_DERIVE_H
#define WHILEYC_CODEGEN_TRANSLATE_DERIVE_H

#include "codegen-runtime-checks/translate/builder.h"

// ---- convert.c

// The same value in another layout, which it is known to have.
Term *derive_convert(Builder *builder, Term *value, const Layout *layout);

// ---- equal.c

Term *derive_equal(Builder *builder, Term *left, Term *right);

// ---- test.c

typedef enum {
    TEST_PLAIN,
    TEST_EXPLAINED, // also notes which `where` clause was false, for a failure's report
    TEST_SHAPE,     // ignores invariants
} TestMode;

// EXPR_IS. `known` is the type that vouches for the value, or NULL.
Term *derive_test(Builder *builder, Term *value, const Type *known, const Type *tested,
                  TestMode mode);

// ---- hidden.c: the hidden fields of open records

// The list of hidden fields that a record has when it is seen with only the fields of `view`.
Term *derive_hidden_fields(Builder *builder, Term *record, FieldList view);
// A hidden field of an open record, or NULL at run time if it has none of that name.
Term *derive_find_field(Builder *builder, Term *record, const Name *name);
// The kinds of object that a hidden field of that name, or of any if it is NULL, can be.
typedef VECTOR(const ObjectKind *) KindList;
KindList derive_kinds(Builder *builder, ObjectRole role, const Name *name);

#endif
