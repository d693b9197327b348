#include "types/build.h"

Expr *build_expr(Body *body, ExprKind kind, const Type *type, Span span) {
    Expr *expr = ARENA_NEW(body->arena, Expr);
    expr->kind = kind;
    expr->type = type;
    expr->span = span;
    expr->is_unvouched = body->is_unvouched;
    return expr;
}

Expr *build_int(Body *body, int64_t value) {
    Expr *expr = build_expr(body, EXPR_INT, body_primitive(body, TYPE_INT), NO_SPAN);
    expr->constant.value = value;
    return expr;
}

Expr *build_bool(Body *body, bool value) {
    Expr *expr = build_expr(body, EXPR_BOOL, body_primitive(body, TYPE_BOOL), NO_SPAN);
    expr->constant.value = value;
    return expr;
}

Expr *build_read(Body *body, Variable *variable, Span span) {
    Expr *expr = build_expr(body, EXPR_VARIABLE, variable->type, span);
    expr->variable = variable;
    return expr;
}

Expr *build_operation(Body *body, Operator op, Expr *left, Expr *right, Span span) {
    static const TypeKind results[] = {
#define OPERATOR(name, spelling, operand, result) TYPE_##result,
#include "core/operators.def"
#undef OPERATOR
    };
    Expr *expr =
        build_expr(body, right ? EXPR_BINARY : EXPR_UNARY, body_primitive(body, results[op]), span);
    expr->operation.op = op;
    expr->operation.left = left;
    expr->operation.right = right;
    return expr;
}

Expr *build_test(Body *body, Expr *operand, const Type *type, Span span) {
    Expr *expr = build_expr(body, EXPR_IS, body_primitive(body, TYPE_BOOL), span);
    expr->test.operand = operand;
    expr->test.type = type;
    return expr;
}

Expr *build_choice(Body *body, Expr *condition, Expr *then, Expr *otherwise) {
    Expr *expr = build_expr(body, EXPR_IF, then->type, NO_SPAN);
    expr->choice.condition = condition;
    expr->choice.then = then;
    expr->choice.otherwise = otherwise;
    return expr;
}

Expr *build_let(Body *body, Variable *variable, Expr *value, Expr *result) {
    Expr *expr = build_expr(body, EXPR_LET, result->type, value->span);
    expr->let.variable = variable;
    expr->let.value = value;
    expr->let.body = result;
    return expr;
}

static Expr *build_conversion(Body *body, ExprKind kind, Expr *operand, const Type *type) {
    if (operand->type == type) {
        return operand;
    }
    Expr *expr = build_expr(body, kind, type, operand->span);
    expr->conversion.operand = operand;
    return expr;
}

Expr *build_convert(Body *body, Expr *operand, const Type *type) {
    return build_conversion(body, EXPR_CONVERT, operand, type);
}

static bool is_plain_narrowing(const Expr *expr) {
    return expr->kind == EXPR_NARROW && expr->origin == ORIGIN_IMPLIED;
}

Expr *build_narrow(Body *body, Expr *operand, const Type *type) {
    return build_conversion(body, EXPR_NARROW, operand, type);
}

Expr *build_unconverted(Expr *value) {
    while (value->kind == EXPR_CONVERT && value->origin != ORIGIN_WRITTEN) {
        value = value->conversion.operand;
    }
    return value;
}

// Narrows a part to what is known of it, unless that is no news.
static Expr *refine(Body *body, Expr *part, const Type *known) {
    return body_flows(body, part->type, known) ? part : build_narrow(body, part, known);
}

Expr *build_field(Body *body, Expr *record, const Name *name, Span span) {
    const Type *type = lattice_field(body_shape(body, record->type), name);
    if (is_plain_narrowing(record)) {
        const Type *wider = body_shape(body, record->conversion.operand->type);
        if (wider->kind == TYPE_RECORD && lattice_field(wider, name)) {
            return refine(body, build_field(body, record->conversion.operand, name, span), type);
        }
    }
    Expr *expr = build_expr(body, EXPR_FIELD, type, span);
    expr->field.record = record;
    expr->field.name = name;
    return expr;
}

static Expr *widest_array(Body *body, Expr *array) {
    while (is_plain_narrowing(array) &&
           body_shape(body, array->conversion.operand->type)->kind == TYPE_ARRAY) {
        array = array->conversion.operand;
    }
    return array;
}

Expr *build_element(Body *body, Expr *array, Expr *index, Bounds bounds, Span span) {
    Expr *wider = widest_array(body, array);
    Expr *expr = build_expr(body, EXPR_INDEX, body_shape(body, wider->type)->element, span);
    expr->element.array = wider;
    expr->element.index = index;
    expr->element.bounds = bounds;
    return refine(body, expr, body_shape(body, array->type)->element);
}

Expr *build_length(Body *body, Expr *array, Span span) {
    return build_operation(body, OP_LENGTH, widest_array(body, array), NULL, span);
}

Expr *build_component(Body *body, Expr *tuple, uint32_t index) {
    const Type *type = body_shape(body, tuple->type)->members.items[index];
    Expr *expr = build_expr(body, EXPR_COMPONENT, type, tuple->span);
    expr->component.tuple = tuple;
    expr->component.index = index;
    return expr;
}

Expr *build_tuple(Body *body, ExprList components, Span span) {
    TypeList types = {0};
    for (uint32_t i = 0; i < components.count; i++) {
        VECTOR_PUSH(body->arena, &types, components.items[i]->type);
    }
    Expr *expr = build_expr(body, EXPR_TUPLE, lattice_tuple(body->lattice, types), span);
    expr->items = components;
    return expr;
}

void build_record_type(Body *body, Expr *record) {
    FieldList fields = {0};
    for (uint32_t i = 0; i < record->record.count; i++) {
        const FieldValue *field = &record->record.items[i];
        VECTOR_PUSH(body->arena, &fields, (Field){field->name, field->value->type});
    }
    record->type = lattice_record(body->lattice, fields, false);
}

Expr *build_call(Body *body, ExprKind kind, Function *callee, TypeList type_arguments,
                 const Type *type, Span span) {
    Expr *expr = build_expr(body, kind, type, span);
    expr->call.callee = callee;
    expr->call.type_arguments = type_arguments.items;
    return expr;
}

Variable *build_temporary(Body *body, const Type *type) {
    Variable *variable = ARENA_NEW(body->arena, Variable);
    variable->type = type;
    return variable;
}

Stmt *build_stmt(Body *body, StmtKind kind, Span span) {
    Stmt *stmt = ARENA_NEW(body->arena, Stmt);
    stmt->kind = kind;
    stmt->span = span;
    VECTOR_PUSH(body->arena, body->block, stmt);
    return stmt;
}

void build_declare(Body *body, Variable *variable, Expr *value, Span span) {
    Stmt *stmt = build_stmt(body, STMT_DECLARE, span);
    stmt->declare.variable = variable;
    stmt->declare.value = value;
}

Variable *build_saved(Body *body, Expr *value) {
    Variable *variable = build_temporary(body, value->type);
    variable->span = value->span;
    build_declare(body, variable, value, value->span);
    return variable;
}

Block build_returning(Body *body, Expr *value, Span span) {
    Block block = {0};
    Block *outer = body->block;
    body->block = &block;
    if (value && value->type->kind == TYPE_VOID) {
        build_stmt(body, STMT_EVALUATE, span)->value = value;
        value = NULL;
    }
    build_stmt(body, STMT_RETURN, span)->result.value = value;
    body->block = outer;
    return block;
}

static bool is_partial_operation(CheckKind kind) {
    return kind == CHECK_INDEX_LOWER || kind == CHECK_INDEX_UPPER || kind == CHECK_LENGTH ||
           kind == CHECK_RANGE || kind == CHECK_DIVISOR || kind == CHECK_EXPONENT;
}

static Duty duty_here(const Body *body, CheckKind kind, Zone zone) {
    // The callers of an unsafe function still have to meet its contract.
    if (zone == ZONE_CLAUSE && is_partial_operation(kind)) {
        return DUTY_COVERED;
    }
    if (kind == CHECK_ASSUME || body->declared->syntax->modifiers.is_unsafe) {
        return DUTY_TRUSTED;
    }
    return zone == ZONE_CODE && kind != CHECK_HIDDEN_PRECONDITION ? DUTY_FIRM : DUTY_LENIENT;
}

Check *build_check(Body *body, CheckKind kind, Span subject) {
    Check *check = ARENA_NEW(body->arena, Check);
    check->kind = kind;
    check->duty = duty_here(body, kind, body->zone);
    check->static_span = subject;
    check->runtime_span = subject;
    check->subject = subject;
    return check;
}

Check *build_type_check(Body *body, const Site *site, Span subject, const Type *type) {
    Check *check = build_check(body, site->kind, subject);
    if (site->is_firm) {
        check->duty = duty_here(body, site->kind, ZONE_CODE);
    }
    check->static_span = site->static_span;
    check->runtime_span = site->runtime_span;
    check->type = type;
    return check;
}

Bounds build_bounds(Body *body, Span index) {
    return (Bounds){build_check(body, CHECK_INDEX_LOWER, index),
                    build_check(body, CHECK_INDEX_UPPER, index)};
}
