// Nodes for expressions.
#include "front/builder.h"

SyntaxExpr *build_leaf(Builder *builder, SyntaxExprKind kind, Span span) {
    SyntaxExpr *expr = ARENA_NEW(builder->arena, SyntaxExpr);
    expr->kind = kind;
    expr->span = span;
    expr->outer_span = span;
    return expr;
}

static SyntaxLocal *local_named(const Builder *builder, SyntaxPath path) {
    return path.qualifier ? NULL : map_get(&builder->locals, path.name);
}

SyntaxExpr *build_variable(Builder *builder, Span span, SyntaxPath path) {
    SyntaxLocal *local = local_named(builder, path);
    SyntaxExpr *expr = build_leaf(builder, local ? SYNTAX_EXPR_LOCAL : SYNTAX_EXPR_STATIC, span);
    if (local) {
        expr->local = local;
    } else {
        expr->global.path = path;
    }
    return expr;
}

SyntaxExpr *build_wrapper(Builder *builder, SyntaxExprKind kind, Span span, SyntaxExpr *operand) {
    SyntaxExpr *expr = build_leaf(builder, kind, span);
    expr->operand = operand;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_double_dereference(Builder *builder, Span span, SyntaxExpr *operand) {
    Span inner_span = {span.source, span.start + 1, span.end};
    SyntaxExpr *inner = build_wrapper(builder, SYNTAX_EXPR_DEREFERENCE, inner_span, operand);
    return build_wrapper(builder, SYNTAX_EXPR_DEREFERENCE, span, inner);
}

SyntaxExpr *build_old(Builder *builder, Span span, SyntaxExpr *operand) {
    if (!builder->allows_old) {
        Diagnostic *error = build_error(builder, CODE_STRAY_OLD, span,
                                        "there is no earlier state here for `old` to refer to");
        build_note(builder, error,
                   "`old` belongs in the `ensures` of a method, a loop invariant or a variant");
    }
    return build_wrapper(builder, SYNTAX_EXPR_OLD, span, operand);
}

// ---- Operators ----

SyntaxExpr *build_unary(Builder *builder, SyntaxUnaryOperator op, Span span, SyntaxExpr *operand) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_UNARY, span);
    expr->unary.op = op;
    expr->unary.operand = operand;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_binary(Builder *builder, SyntaxExpr *left, SyntaxBinaryOperator op,
                         Span operator_span, SyntaxExpr *right) {
    SyntaxExpr *expr =
        build_leaf(builder, SYNTAX_EXPR_BINARY, span_cover(left->outer_span, right->outer_span));
    expr->binary.op = op;
    expr->binary.operator_span = operator_span;
    expr->binary.left = left;
    expr->binary.right = right;
    return build_finish_expr(builder, expr);
}

typedef enum { CHAIN_NONE, CHAIN_ARITHMETIC, CHAIN_BITWISE, CHAIN_LOGICAL } Chain;

typedef struct {
    Chain chain;
    int usual_strength; // how tightly it binds in mathematics and in C
} Chaining;

static const Chaining chainings[SYNTAX_OP_IFF + 1] = {
    [SYNTAX_OP_ADD] = {CHAIN_ARITHMETIC, 1},       [SYNTAX_OP_SUBTRACT] = {CHAIN_ARITHMETIC, 1},
    [SYNTAX_OP_MULTIPLY] = {CHAIN_ARITHMETIC, 2},  [SYNTAX_OP_DIVIDE] = {CHAIN_ARITHMETIC, 2},
    [SYNTAX_OP_REMAINDER] = {CHAIN_ARITHMETIC, 2}, [SYNTAX_OP_POWER] = {CHAIN_ARITHMETIC, 3},
    [SYNTAX_OP_BIT_OR] = {CHAIN_BITWISE, 1},       [SYNTAX_OP_BIT_XOR] = {CHAIN_BITWISE, 2},
    [SYNTAX_OP_BIT_AND] = {CHAIN_BITWISE, 3},      [SYNTAX_OP_OR] = {CHAIN_LOGICAL, 1},
    [SYNTAX_OP_AND] = {CHAIN_LOGICAL, 2},
};

static void report_mixed_chain(Builder *builder, const SyntaxExpr *left, SyntaxBinaryOperator op,
                               Span operator_span, const SyntaxExpr *right) {
    Arena *scratch = builder->scratch;
    const char *first_op = syntax_binary_spelling(left->binary.op);
    const char *second_op = syntax_binary_spelling(op);
    const char *first = span_excerpt(scratch, left->binary.left->outer_span);
    const char *second = span_excerpt(scratch, left->binary.right->outer_span);
    const char *third = span_excerpt(scratch, right->outer_span);
    const char *groupings[] = {
        arena_format(scratch, "(%s %s %s) %s %s", first, first_op, second, second_op, third),
        arena_format(scratch, "%s %s (%s %s %s)", first, first_op, second, second_op, third),
    };
    bool usually_right = chainings[op].usual_strength > chainings[left->binary.op].usual_strength;
    Diagnostic *error =
        build_error(builder, CODE_MIXED_OPERATORS, operator_span,
                    "`%s` and `%s` need brackets to say which comes first", first_op, second_op);
    build_note(builder, error, "write `%s`, or `%s` if that is what you mean",
               groupings[usually_right], groupings[!usually_right]);
}

SyntaxExpr *build_chain(Builder *builder, SyntaxExpr *left, SyntaxBinaryOperator op,
                        Span operator_span, SyntaxExpr *right) {
    bool continues = left->kind == SYNTAX_EXPR_BINARY && !syntax_is_bracketed(left) &&
                     chainings[left->binary.op].chain == chainings[op].chain;
    bool is_reported = continues && map_get(&builder->mixed_chains, left) != NULL;
    bool is_mixed = continues && left->binary.op != op;
    if (is_mixed && !is_reported) {
        report_mixed_chain(builder, left, op, operator_span, right);
    }
    SyntaxExpr *expr = build_binary(builder, left, op, operator_span, right);
    if (is_mixed || is_reported) {
        map_put(builder->scratch, &builder->mixed_chains, expr, expr);
    }
    return expr;
}

SyntaxExpr *build_typed(Builder *builder, SyntaxExprKind kind, Span span, SyntaxExpr *operand,
                        SyntaxType *type) {
    SyntaxExpr *expr = build_leaf(builder, kind, span);
    expr->typed.operand = operand;
    expr->typed.type = type;
    return build_finish_expr(builder, expr);
}

// ---- Binders ----

SyntaxRange build_range(Builder *builder, SyntaxWord word, SyntaxExpr *start, SyntaxExpr *end) {
    SyntaxField binder = {word.name, word.span, NULL};
    return (SyntaxRange){build_bound_local(builder, SYNTAX_LOCAL_QUANTIFIED, binder, true), start,
                         end};
}

SyntaxExpr *build_quantifier(Builder *builder, Span span, bool is_universal, SyntaxRangeList ranges,
                             SyntaxExpr *condition) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_QUANTIFIER, span);
    expr->quantifier.is_universal = is_universal;
    expr->quantifier.ranges = ranges;
    expr->quantifier.condition = condition;
    expr->height = condition->height + ranges.count; // each range is a loop around the next
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_lambda(Builder *builder, Span span, SyntaxLocalList parameters,
                         SyntaxExpr *body) {
    for (uint32_t i = 0; i < parameters.count; i++) {
        parameters.items[i]->kind = SYNTAX_LOCAL_LAMBDA_PARAMETER;
    }
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_LAMBDA, span);
    expr->lambda.parameters = parameters;
    expr->lambda.body = body;
    return build_finish_expr(builder, expr);
}

// ---- Arrays, tuples and records ----

SyntaxExpr *build_elements(Builder *builder, SyntaxExprKind kind, Span span,
                           SyntaxExprList elements) {
    SyntaxExpr *expr = build_leaf(builder, kind, span);
    expr->elements = elements;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_bracketed(Builder *builder, Span span, SyntaxExprList elements) {
    if (elements.count > 1) {
        return build_elements(builder, SYNTAX_EXPR_TUPLE, span, elements);
    }
    elements.items[0]->outer_span = span;
    return elements.items[0];
}

SyntaxExpr *build_generator(Builder *builder, Span span, SyntaxExpr *value, SyntaxExpr *length) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_GENERATOR, span);
    expr->generator.value = value;
    expr->generator.length = length;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_index(Builder *builder, Span span, SyntaxExpr *base, SyntaxExpr *index,
                        SyntaxExpr *value) {
    SyntaxExpr *expr =
        build_leaf(builder, value ? SYNTAX_EXPR_ARRAY_UPDATE : SYNTAX_EXPR_INDEX, span);
    expr->index.base = base;
    expr->index.index = index;
    expr->index.value = value;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_record(Builder *builder, Span span, SyntaxPath path,
                         SyntaxFieldValueList fields) {
    Map seen = {0};
    for (uint32_t i = 0; i < fields.count; i++) {
        build_field_name(builder, &seen, fields.items[i].name, fields.items[i].span);
    }
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_RECORD, span);
    expr->record.path = path;
    expr->record.fields = fields;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_field(Builder *builder, SyntaxExprKind kind, SyntaxExpr *base, const Name *name,
                        Span name_span) {
    SyntaxExpr *expr = build_leaf(builder, kind, span_cover(base->outer_span, name_span));
    expr->field.base = base;
    expr->field.name = name;
    expr->field.name_span = name_span;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_record_update(Builder *builder, Span span, SyntaxExpr *base, SyntaxWord word,
                                SyntaxExpr *value) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_RECORD_UPDATE, span);
    expr->field.base = base;
    expr->field.name = word.name;
    expr->field.name_span = word.span;
    expr->field.value = value;
    return build_finish_expr(builder, expr);
}

// ---- Callables ----

SyntaxExpr *build_indirect_call(Builder *builder, Span span, SyntaxExpr *callee,
                                SyntaxExprList arguments) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_INDIRECT_CALL, span);
    expr->indirect_call.callee = callee;
    expr->indirect_call.arguments = arguments;
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_call(Builder *builder, Span span, SyntaxPath path,
                       const SyntaxTypeList *type_arguments, SyntaxExprList arguments) {
    if (!type_arguments && local_named(builder, path)) {
        return build_indirect_call(builder, span, build_variable(builder, path.span, path),
                                   arguments);
    }
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_CALL, span);
    expr->call.callee.path = path;
    expr->call.arguments = arguments;
    if (type_arguments) {
        expr->call.type_arguments = *type_arguments;
    }
    return build_finish_expr(builder, expr);
}

SyntaxExpr *build_address(Builder *builder, Span span, SyntaxPath path,
                          const SyntaxTypeList *parameters) {
    SyntaxExpr *expr = build_leaf(builder, SYNTAX_EXPR_ADDRESS, span);
    expr->address.callee.path = path;
    if (parameters) {
        expr->address.has_parameters = true;
        expr->address.parameters = *parameters;
    }
    return build_finish_expr(builder, expr);
}
