#include "types/make.h"

Expr *make_expr(Body *body, ExprKind kind, const Type *type, Span span) {
    Expr *expr = ARENA_NEW(body->arena, Expr);
    expr->kind = kind;
    expr->type = type;
    expr->span = span;
    expr->is_unvouched = body->is_unvouched;
    return expr;
}

Expr *make_int(Body *body, int64_t value) {
    Expr *expr = make_expr(body, EXPR_INT, body_primitive(body, TYPE_INT), NO_SPAN);
    expr->constant.value = value;
    return expr;
}

Expr *make_bool(Body *body, bool value) {
    Expr *expr = make_expr(body, EXPR_BOOL, body_primitive(body, TYPE_BOOL), NO_SPAN);
    expr->constant.value = value;
    return expr;
}

Expr *make_read(Body *body, Variable *variable, Span span) {
    Expr *expr = make_expr(body, EXPR_VARIABLE, variable->type, span);
    expr->variable = variable;
    return expr;
}

Expr *make_operation(Body *body, Operator op, Expr *left, Expr *right, Span span) {
    static const TypeKind results[] = {
#define OPERATOR(name, spelling, operand, result) TYPE_##result,
#include "core/operators.def"
#undef OPERATOR
    };
    Expr *expr =
        make_expr(body, right ? EXPR_BINARY : EXPR_UNARY, body_primitive(body, results[op]), span);
    expr->operation.op = op;
    expr->operation.left = left;
    expr->operation.right = right;
    return expr;
}

Expr *make_test(Body *body, Expr *operand, const Type *type, Span span) {
    Expr *expr = make_expr(body, EXPR_IS, body_primitive(body, TYPE_BOOL), span);
    expr->test.operand = operand;
    expr->test.type = type;
    return expr;
}

Expr *make_choice(Body *body, Expr *condition, Expr *then, Expr *otherwise) {
    Expr *expr = make_expr(body, EXPR_IF, then->type, NO_SPAN);
    expr->choice.condition = condition;
    expr->choice.then = then;
    expr->choice.otherwise = otherwise;
    return expr;
}

Expr *make_let(Body *body, Variable *variable, Expr *value, Expr *result) {
    Expr *expr = make_expr(body, EXPR_LET, result->type, value->span);
    expr->let.variable = variable;
    expr->let.value = value;
    expr->let.body = result;
    return expr;
}

static Expr *make_conversion(Body *body, ExprKind kind, Expr *operand, const Type *type) {
    if (operand->type == type) {
        return operand;
    }
    Expr *expr = make_expr(body, kind, type, operand->span);
    expr->conversion.operand = operand;
    return expr;
}

Expr *make_convert(Body *body, Expr *operand, const Type *type) {
    return make_conversion(body, EXPR_CONVERT, operand, type);
}

static bool is_plain_narrowing(const Expr *expr) {
    return expr->kind == EXPR_NARROW && expr->origin == ORIGIN_IMPLIED;
}

Expr *make_narrow(Body *body, Expr *operand, const Type *type) {
    return make_conversion(body, EXPR_NARROW, operand, type);
}

Expr *make_unconverted(Expr *value) {
    while (value->kind == EXPR_CONVERT && value->origin != ORIGIN_WRITTEN) {
        value = value->conversion.operand;
    }
    return value;
}

// Narrows a part to what is known of it, unless that is no news.
static Expr *refine(Body *body, Expr *part, const Type *known) {
    return body_flows(body, part->type, known) ? part : make_narrow(body, part, known);
}

Expr *make_field(Body *body, Expr *record, const Name *name, Span span) {
    const Type *type = lattice_field(body_shape(body, record->type), name);
    if (is_plain_narrowing(record)) {
        const Type *wider = body_shape(body, record->conversion.operand->type);
        if (wider->kind == TYPE_RECORD && lattice_field(wider, name)) {
            return refine(body, make_field(body, record->conversion.operand, name, span), type);
        }
    }
    Expr *expr = make_expr(body, EXPR_FIELD, type, span);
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

Expr *make_element(Body *body, Expr *array, Expr *index, Bounds bounds, Span span) {
    Expr *wider = widest_array(body, array);
    Expr *expr = make_expr(body, EXPR_INDEX, body_shape(body, wider->type)->element, span);
    expr->element.array = wider;
    expr->element.index = index;
    expr->element.bounds = bounds;
    return refine(body, expr, body_shape(body, array->type)->element);
}

Expr *make_length(Body *body, Expr *array, Span span) {
    return make_operation(body, OP_LENGTH, widest_array(body, array), NULL, span);
}

Expr *make_component(Body *body, Expr *tuple, uint32_t index) {
    const Type *type = body_shape(body, tuple->type)->members.items[index];
    Expr *expr = make_expr(body, EXPR_COMPONENT, type, tuple->span);
    expr->component.tuple = tuple;
    expr->component.index = index;
    return expr;
}

Expr *make_tuple(Body *body, ExprList components, Span span) {
    TypeList types = {0};
    for (uint32_t i = 0; i < components.count; i++) {
        VECTOR_PUSH(body->arena, &types, components.items[i]->type);
    }
    Expr *expr = make_expr(body, EXPR_TUPLE, lattice_tuple(body->lattice, types), span);
    expr->items = components;
    return expr;
}

void make_record_type(Body *body, Expr *record) {
    FieldList fields = {0};
    for (uint32_t i = 0; i < record->record.count; i++) {
        const FieldValue *field = &record->record.items[i];
        VECTOR_PUSH(body->arena, &fields, (Field){field->name, field->value->type});
    }
    record->type = lattice_record(body->lattice, fields, false);
}

Expr *make_call(Body *body, ExprKind kind, Function *callee, TypeList type_arguments,
                const Type *type, Span span) {
    Expr *expr = make_expr(body, kind, type, span);
    expr->call.callee = callee;
    expr->call.type_arguments = type_arguments.items;
    return expr;
}

Variable *make_temporary(Body *body, const Type *type) {
    Variable *variable = ARENA_NEW(body->arena, Variable);
    variable->type = type;
    return variable;
}

Stmt *make_stmt(Body *body, StmtKind kind, Span span) {
    Stmt *stmt = ARENA_NEW(body->arena, Stmt);
    stmt->kind = kind;
    stmt->span = span;
    VECTOR_PUSH(body->arena, body->block, stmt);
    return stmt;
}

void make_declare(Body *body, Variable *variable, Expr *value, Span span) {
    Stmt *stmt = make_stmt(body, STMT_DECLARE, span);
    stmt->declare.variable = variable;
    stmt->declare.value = value;
}

Variable *make_saved(Body *body, Expr *value) {
    Variable *variable = make_temporary(body, value->type);
    variable->span = value->span;
    make_declare(body, variable, value, value->span);
    return variable;
}

Block make_returning(Body *body, Expr *value, Span span) {
    Block block = {0};
    Block *outer = body->block;
    body->block = &block;
    if (value && value->type->kind == TYPE_VOID) {
        make_stmt(body, STMT_EVALUATE, span)->value = value;
        value = NULL;
    }
    make_stmt(body, STMT_RETURN, span)->result.value = value;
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

Check *make_check(Body *body, CheckKind kind, Span subject) {
    Check *check = ARENA_NEW(body->arena, Check);
    check->kind = kind;
    check->duty = duty_here(body, kind, body->zone);
    check->static_span = subject;
    check->runtime_span = subject;
    check->subject = subject;
    return check;
}

Check *make_type_check(Body *body, const Site *site, Span subject, const Type *type) {
    Check *check = make_check(body, site->kind, subject);
    if (site->is_firm) {
        check->duty = duty_here(body, site->kind, ZONE_CODE);
    }
    check->static_span = site->static_span;
    check->runtime_span = site->runtime_span;
    check->type = type;
    return check;
}

Bounds make_bounds(Body *body, Span index) {
    return (Bounds){make_check(body, CHECK_INDEX_LOWER, index),
                    make_check(body, CHECK_INDEX_UPPER, index)};
}
