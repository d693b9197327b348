#include "core/walk.h"

static void walk_check(const Visitor *visitor, Check *check) {
    if (check && visitor->check) {
        visitor->check(visitor->context, check);
    }
}

static void walk_checks(const Visitor *visitor, Check **checks) {
    for (; checks && *checks; checks++) {
        walk_check(visitor, *checks);
    }
}

static void walk_binding(const Visitor *visitor, Variable *variable) {
    if (variable && visitor->binding) {
        visitor->binding(visitor->context, variable);
    }
}

static void walk_exprs(const Visitor *visitor, ExprList exprs) {
    for (uint32_t i = 0; i < exprs.count; i++) {
        walk_expr(visitor, exprs.items[i]);
    }
}

static void walk_bounds(const Visitor *visitor, Bounds bounds) {
    walk_check(visitor, bounds.lower);
    walk_check(visitor, bounds.upper);
}

static void walk_guard(const Visitor *visitor, Guard guard) {
    walk_expr(visitor, guard.condition);
    walk_check(visitor, guard.check);
}

static void walk_range(const Visitor *visitor, const Range *range) {
    walk_expr(visitor, range->low);
    walk_expr(visitor, range->high);
    walk_check(visitor, range->check);
    walk_binding(visitor, range->variable);
}

static void walk_let(const Visitor *visitor, const Expr *expr) {
    walk_expr(visitor, expr->let.value);
    walk_binding(visitor, expr->let.variable);
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        walk_guard(visitor, expr->let.guards->items[i]);
    }
    walk_expr(visitor, expr->let.body);
}

void walk_operands(const Visitor *visitor, Expr *expr) {
    switch (expr->kind) {
    case EXPR_NULL:
    case EXPR_BOOL:
    case EXPR_BYTE:
    case EXPR_INT:
    case EXPR_STRING:
    case EXPR_VARIABLE:
    case EXPR_STATIC:
    case EXPR_NATIVE:
        break;
    case EXPR_UNARY:
    case EXPR_BINARY:
        walk_expr(visitor, expr->operation.left);
        walk_expr(visitor, expr->operation.right);
        walk_check(visitor, expr->operation.check);
        break;
    case EXPR_IF:
        walk_expr(visitor, expr->choice.condition);
        walk_expr(visitor, expr->choice.then);
        walk_expr(visitor, expr->choice.otherwise);
        break;
    case EXPR_LET:
        walk_let(visitor, expr);
        break;
    case EXPR_QUANTIFIER:
        walk_range(visitor, expr->quantifier.range);
        walk_expr(visitor, expr->quantifier.body);
        break;
    case EXPR_ARRAY:
    case EXPR_TUPLE:
        walk_exprs(visitor, expr->items);
        break;
    case EXPR_REPEAT:
        walk_expr(visitor, expr->repeat.value);
        walk_expr(visitor, expr->repeat.count);
        walk_check(visitor, expr->repeat.check);
        break;
    case EXPR_INDEX:
    case EXPR_ARRAY_UPDATE:
        walk_expr(visitor, expr->element.array);
        walk_expr(visitor, expr->element.index);
        walk_bounds(visitor, expr->element.bounds);
        walk_expr(visitor, expr->element.value);
        break;
    case EXPR_RECORD:
        for (uint32_t i = 0; i < expr->record.count; i++) {
            walk_expr(visitor, expr->record.items[i].value);
        }
        break;
    case EXPR_FIELD:
    case EXPR_RECORD_UPDATE:
        walk_expr(visitor, expr->field.record);
        walk_expr(visitor, expr->field.value);
        break;
    case EXPR_COMPONENT:
        walk_expr(visitor, expr->component.tuple);
        break;
    case EXPR_NEW:
    case EXPR_DEREFERENCE:
    case EXPR_OLD:
        walk_expr(visitor, expr->operand);
        break;
    case EXPR_CALL:
    case EXPR_CLOSURE:
        walk_exprs(visitor, expr->call.arguments);
        walk_checks(visitor, expr->call.preconditions);
        break;
    case EXPR_CALL_VALUE:
        walk_expr(visitor, expr->call_value.callee);
        walk_exprs(visitor, expr->call_value.arguments);
        walk_check(visitor, expr->call_value.check);
        break;
    case EXPR_CONVERT:
    case EXPR_NARROW:
    case EXPR_CAST:
        walk_expr(visitor, expr->conversion.operand);
        walk_check(visitor, expr->conversion.check);
        break;
    case EXPR_IS:
        walk_expr(visitor, expr->test.operand);
        break;
    }
}

void walk_expr(const Visitor *visitor, Expr *expr) {
    if (expr && (!visitor->expr || visitor->expr(visitor->context, expr))) {
        walk_operands(visitor, expr);
    }
}

static void walk_place(const Visitor *visitor, const Place *place) {
    if (place->kind == PLACE_CELL) {
        walk_expr(visitor, place->reference);
    }
    for (uint32_t i = 0; i < place->steps.count; i++) {
        walk_expr(visitor, place->steps.items[i].index);
        walk_bounds(visitor, place->steps.items[i].bounds);
    }
}

static void walk_loop(const Visitor *visitor, const Loop *loop) {
    if (loop->kind == LOOP_FOR) {
        walk_range(visitor, loop->range);
    } else if (loop->kind == LOOP_DO) {
        walk_block(visitor, loop->body);
    }
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        walk_expr(visitor, loop->invariants.items[i].condition);
        walk_check(visitor, loop->invariants.items[i].entry);
        walk_check(visitor, loop->invariants.items[i].step);
    }
    walk_expr(visitor, loop->condition);
    if (loop->kind != LOOP_DO) {
        walk_block(visitor, loop->body);
    }
}

void walk_stmt_parts(const Visitor *visitor, Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_DECLARE:
        walk_expr(visitor, stmt->declare.value);
        walk_binding(visitor, stmt->declare.variable);
        break;
    case STMT_STORE:
        walk_expr(visitor, stmt->store.value);
        walk_place(visitor, stmt->store.place);
        break;
    case STMT_EVALUATE:
    case STMT_DEBUG:
        walk_expr(visitor, stmt->value);
        break;
    case STMT_CHECK:
    case STMT_FAIL:
        walk_guard(visitor, stmt->guard);
        break;
    case STMT_IF:
        walk_expr(visitor, stmt->branch.condition);
        walk_block(visitor, stmt->branch.then);
        walk_block(visitor, stmt->branch.otherwise);
        break;
    case STMT_LOOP:
        walk_loop(visitor, stmt->loop);
        break;
    case STMT_BREAK:
    case STMT_CONTINUE:
        break;
    case STMT_RETURN:
        walk_expr(visitor, stmt->result.value);
        walk_checks(visitor, stmt->result.postconditions);
        break;
    }
}

void walk_stmt(const Visitor *visitor, Stmt *stmt) {
    if (!visitor->stmt || visitor->stmt(visitor->context, stmt)) {
        walk_stmt_parts(visitor, stmt);
    }
}

void walk_block(const Visitor *visitor, Block block) {
    for (uint32_t i = 0; i < block.count; i++) {
        walk_stmt(visitor, block.items[i]);
    }
}

static void walk_bindings(const Visitor *visitor, VariableList variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        walk_binding(visitor, variables.items[i]);
    }
}

static void walk_clauses(const Visitor *visitor, ClauseList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        walk_expr(visitor, clauses.items[i].condition);
    }
}

void walk_function(const Visitor *visitor, const Function *function) {
    walk_bindings(visitor, function->captures);
    walk_bindings(visitor, function->parameters);
    walk_binding(visitor, function->result);
    walk_clauses(visitor, function->preconditions);
    walk_clauses(visitor, function->postconditions);
    walk_block(visitor, function->body);
}

typedef struct {
    Arena *arena;
    Map seen;
    VariableList found;
} FreeVariables;

static void note_binding(void *context, Variable *variable) {
    FreeVariables *search = context;
    map_put(search->arena, &search->seen, variable, variable);
}

static bool note_read(void *context, Expr *expr) {
    FreeVariables *search = context;
    if (expr->kind == EXPR_VARIABLE && !map_get(&search->seen, expr->variable)) {
        note_binding(context, expr->variable);
        VECTOR_PUSH(search->arena, &search->found, expr->variable);
    }
    return true;
}

VariableList walk_free_variables(Arena *arena, Expr *expr) {
    FreeVariables search = {.arena = arena};
    walk_expr(&(Visitor){.context = &search, .expr = note_read, .binding = note_binding}, expr);
    return search.found;
}
