// What the grammar's actions call to make nodes. The builder knows which locals and template
// variables are in scope, and reports the mistakes that a grammar cannot see, such as a repeated
// name. It always returns a node, so that parsing goes on and finds the next mistake.
#ifndef WHILEYC_FRONT_BUILDER_H
#define WHILEYC_FRONT_BUILDER_H

#include "front/front.h"
#include "front/shape.h"

typedef struct {
    const Front *front;
    Arena *arena;   // the front's
    Arena *scratch; // released when the file is parsed
    SyntaxModule *module;
    SyntaxDeclaration *declaration; // the one being parsed
    SyntaxType *lone_type;          // the result, when the input is just a type
    Map locals;                     // Name to the SyntaxLocal in scope
    Map template_variables;         // (declaration, Name) to SyntaxTemplateVariable
    SyntaxLocalList bound;          // the locals in scope, outermost first
    VECTOR(uint32_t) scope_starts;  // for each open scope, where it starts in `bound`
    Map mixed_chains;               // the links of each chain from its E321 onwards
    Shapes shapes;
    uint32_t loop_depth;
    bool allows_old;
    bool is_past_limit; // the declaration is too deep to be parsed further
    uint32_t error_count;
} Builder;

// ---- builder.c: errors, limits and scopes ----

PRINTF_LIKE(4, 5)
Diagnostic *build_error(Builder *builder, Code code, Span span, const char *format, ...);
PRINTF_LIKE(3, 4)
void build_note(Builder *builder, Diagnostic *diagnostic, const char *format, ...);
void build_too_deep(Builder *builder, Span span);
// Each records the height of a node whose children are all in place, and returns the node.
SyntaxType *build_finish_type(Builder *builder, SyntaxType *type);
SyntaxExpr *build_finish_expr(Builder *builder, SyntaxExpr *expr);
SyntaxStmt *build_finish_stmt(Builder *builder, SyntaxStmt *stmt);

// Drops whatever is half built, and starts a fresh declaration.
void build_reset(Builder *builder);
void build_scope_start(Builder *builder);
void build_scope_end(Builder *builder);
// A local of the current declaration. It is not in scope until it is bound.
SyntaxLocal *build_local(Builder *builder, SyntaxLocalKind kind, SyntaxField binder, bool is_final);
void build_bind(Builder *builder, SyntaxLocal *local);
SyntaxLocal *build_bound_local(Builder *builder, SyntaxLocalKind kind, SyntaxField binder,
                               bool is_final);
// Adds a field name to those seen in one record. Reports E315 if it is there already.
void build_field_name(Builder *builder, Map *seen, const Name *name, Span span);

// ---- build_declaration.c ----

SyntaxModule *build_module(const Front *front, const Source *source);
SyntaxPath build_path(Builder *builder, SyntaxPath prefix, const Name *name, Span span);
void build_package(Builder *builder, SyntaxWordList words);
void build_import(Builder *builder, SyntaxWordList path, SyntaxWordList names,
                  bool allows_qualified);
void build_visibility(Builder *builder, Span span, bool is_public);
void build_name(Builder *builder, SyntaxDeclarationKind kind, Span keyword_span, const Name *name,
                Span name_span);
void build_template(Builder *builder, Span span, SyntaxWordList words);
void build_type_binder(Builder *builder, SyntaxField binder);
void build_static(Builder *builder, SyntaxType *type, SyntaxWord word, SyntaxExpr *initialiser);
void build_body(Builder *builder, SyntaxBlock body);
void build_declaration_end(Builder *builder);

// ---- build_type.c ----

SyntaxType *build_primitive_type(Builder *builder, SyntaxTypeKind kind, Span span);
SyntaxType *build_wrapper_type(Builder *builder, SyntaxTypeKind kind, Span span,
                               SyntaxType *element);
SyntaxType *build_double_reference_type(Builder *builder, Span span, SyntaxType *element);
SyntaxType *build_bracketed_type(Builder *builder, Span span, SyntaxTypeList members);
SyntaxType *build_union_type(Builder *builder, Span span, SyntaxTypeList members);
SyntaxType *build_record_type(Builder *builder, Span span, SyntaxFieldList fields, bool is_open);
SyntaxType *build_named_type(Builder *builder, Span span, SyntaxPath path,
                             SyntaxTypeList arguments);
SyntaxType *build_callable_type(Builder *builder, Span span, bool is_method,
                                SyntaxTypeList parameters, SyntaxType *result);

// ---- build_literal.c: each reads the text of its span ----

SyntaxExpr *build_decimal(Builder *builder, Span span);
SyntaxExpr *build_hex(Builder *builder, Span span);
SyntaxExpr *build_byte(Builder *builder, Span span);
SyntaxExpr *build_character(Builder *builder, Span span);
SyntaxExpr *build_string(Builder *builder, Span span);

// ---- build_expr.c ----

SyntaxExpr *build_leaf(Builder *builder, SyntaxExprKind kind, Span span);
SyntaxExpr *build_variable(Builder *builder, Span span, SyntaxPath path);
SyntaxExpr *build_wrapper(Builder *builder, SyntaxExprKind kind, Span span, SyntaxExpr *operand);
SyntaxExpr *build_double_dereference(Builder *builder, Span span, SyntaxExpr *operand);
SyntaxExpr *build_old(Builder *builder, Span span, SyntaxExpr *operand);
SyntaxExpr *build_unary(Builder *builder, SyntaxUnaryOperator op, Span span, SyntaxExpr *operand);
SyntaxExpr *build_binary(Builder *builder, SyntaxExpr *left, SyntaxBinaryOperator op,
                         Span operator_span, SyntaxExpr *right);
// The next link of a chain, whose operators must all be the same.
SyntaxExpr *build_chain(Builder *builder, SyntaxExpr *left, SyntaxBinaryOperator op,
                        Span operator_span, SyntaxExpr *right);
SyntaxExpr *build_typed(Builder *builder, SyntaxExprKind kind, Span span, SyntaxExpr *operand,
                        SyntaxType *type);
SyntaxRange build_range(Builder *builder, SyntaxWord word, SyntaxExpr *start, SyntaxExpr *end);
SyntaxExpr *build_quantifier(Builder *builder, Span span, bool is_universal, SyntaxRangeList ranges,
                             SyntaxExpr *condition);
SyntaxExpr *build_elements(Builder *builder, SyntaxExprKind kind, Span span,
                           SyntaxExprList elements);
SyntaxExpr *build_bracketed(Builder *builder, Span span, SyntaxExprList elements);
SyntaxExpr *build_generator(Builder *builder, Span span, SyntaxExpr *value, SyntaxExpr *length);
// With a value, an update.
SyntaxExpr *build_index(Builder *builder, Span span, SyntaxExpr *base, SyntaxExpr *index,
                        SyntaxExpr *value);
SyntaxExpr *build_record(Builder *builder, Span span, SyntaxPath path, SyntaxFieldValueList fields);
SyntaxExpr *build_field(Builder *builder, SyntaxExprKind kind, SyntaxExpr *base, const Name *name,
                        Span name_span);
SyntaxExpr *build_record_update(Builder *builder, Span span, SyntaxExpr *base, SyntaxWord word,
                                SyntaxExpr *value);
// The lists of types are NULL where none is written.
SyntaxExpr *build_call(Builder *builder, Span span, SyntaxPath path,
                       const SyntaxTypeList *type_arguments, SyntaxExprList arguments);
SyntaxExpr *build_address(Builder *builder, Span span, SyntaxPath path,
                          const SyntaxTypeList *parameters);
SyntaxExpr *build_indirect_call(Builder *builder, Span span, SyntaxExpr *callee,
                                SyntaxExprList arguments);
SyntaxExpr *build_lambda(Builder *builder, Span span, SyntaxLocalList parameters, SyntaxExpr *body);

// ---- build_stmt.c ----

SyntaxStmt *build_simple(Builder *builder, SyntaxStmtKind kind, Span span, SyntaxExpr *value);
SyntaxStmt *build_return(Builder *builder, Span span, SyntaxExprList values);
SyntaxStmt *build_declare(Builder *builder, Span span, SyntaxLocalList variables,
                          SyntaxExpr *initialiser);
SyntaxStmt *build_assign(Builder *builder, SyntaxExprList targets, SyntaxExprList values);
// A line that holds only expressions. `next` is the token after it.
SyntaxStmt *build_call_stmt(Builder *builder, SyntaxExprList exprs, Span next);
// `else_block` is NULL where there is no `else`.
SyntaxStmt *build_if(Builder *builder, Span span, SyntaxExpr *condition, SyntaxBlock then_block,
                     const SyntaxBlock *else_block);
SyntaxStmt *build_else_if(Builder *builder, Span span, SyntaxExpr *condition,
                          SyntaxBlock then_block, SyntaxStmt *next_if);
SyntaxStmt *build_switch(Builder *builder, Span span, SyntaxExpr *subject, SyntaxCaseList cases);
SyntaxStmt *build_while(Builder *builder, SyntaxStmtKind kind, Span span, SyntaxExpr *condition,
                        SyntaxExprList invariants, SyntaxBlock body);
SyntaxStmt *build_for(Builder *builder, Span span, SyntaxRange range, SyntaxExprList invariants,
                      SyntaxBlock body);
SyntaxStmt *build_named_block(Builder *builder, Span span, const Name *name, SyntaxBlock body);

#endif
