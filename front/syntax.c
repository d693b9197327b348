// Small facts about the tree, and the one place that knows the children of every node.
#include "front/syntax.h"

const char *syntax_unary_spelling(SyntaxUnaryOperator op) {
    static const char *const spellings[] = {
        [SYNTAX_OP_NEGATE] = "-", [SYNTAX_OP_NOT] = "!", [SYNTAX_OP_COMPLEMENT] = "~"};
    return spellings[op];
}

const char *syntax_binary_spelling(SyntaxBinaryOperator op) {
    static const char *const spellings[] = {
        [SYNTAX_OP_ADD] = "+",
        [SYNTAX_OP_SUBTRACT] = "-",
        [SYNTAX_OP_MULTIPLY] = "*",
        [SYNTAX_OP_DIVIDE] = "/",
        [SYNTAX_OP_REMAINDER] = "%",
        [SYNTAX_OP_POWER] = "**",
        [SYNTAX_OP_SHIFT_LEFT] = "<<",
        [SYNTAX_OP_SHIFT_RIGHT] = ">>",
        [SYNTAX_OP_BIT_AND] = "&",
        [SYNTAX_OP_BIT_OR] = "|",
        [SYNTAX_OP_BIT_XOR] = "^",
        [SYNTAX_OP_EQUAL] = "==",
        [SYNTAX_OP_NOT_EQUAL] = "!=",
        [SYNTAX_OP_LESS] = "<",
        [SYNTAX_OP_LESS_EQUAL] = "<=",
        [SYNTAX_OP_GREATER] = ">",
        [SYNTAX_OP_GREATER_EQUAL] = ">=",
        [SYNTAX_OP_AND] = "&&",
        [SYNTAX_OP_OR] = "||",
        [SYNTAX_OP_IMPLIES] = "==>",
        [SYNTAX_OP_IFF] = "<==>",
    };
    return spellings[op];
}

const char *syntax_declaration_word(SyntaxDeclarationKind kind) {
    static const char *const words[] = {
        [SYNTAX_DECLARATION_TYPE] = "type",         [SYNTAX_DECLARATION_STATIC] = "static variable",
        [SYNTAX_DECLARATION_FUNCTION] = "function", [SYNTAX_DECLARATION_METHOD] = "method",
        [SYNTAX_DECLARATION_PROPERTY] = "property", [SYNTAX_DECLARATION_VARIANT] = "variant",
    };
    return words[kind];
}

bool syntax_is_callable(const SyntaxDeclaration *declaration) {
    return declaration->kind != SYNTAX_DECLARATION_TYPE &&
           declaration->kind != SYNTAX_DECLARATION_STATIC;
}

bool syntax_is_bracketed(const SyntaxExpr *expr) {
    return expr->outer_span.start != expr->span.start;
}

const SyntaxExpr *syntax_target_root(const SyntaxExpr *target) {
    while (target->kind == SYNTAX_EXPR_INDEX || target->kind == SYNTAX_EXPR_FIELD) {
        target = target->kind == SYNTAX_EXPR_INDEX ? target->index.base : target->field.base;
    }
    return target->kind == SYNTAX_EXPR_LOCAL || target->kind == SYNTAX_EXPR_STATIC ? target : NULL;
}

// ---- Visiting ----

static void on_type(const SyntaxVisitor *visitor, SyntaxType *type) {
    if (type && visitor->on_type) {
        visitor->on_type(visitor->context, type);
    }
}

static void on_expr(const SyntaxVisitor *visitor, SyntaxExpr *expr) {
    if (expr && visitor->on_expr) {
        visitor->on_expr(visitor->context, expr);
    }
}

static void on_types(const SyntaxVisitor *visitor, SyntaxTypeList types) {
    for (uint32_t i = 0; i < types.count; i++) {
        on_type(visitor, types.items[i]);
    }
}

static void on_exprs(const SyntaxVisitor *visitor, SyntaxExprList exprs) {
    for (uint32_t i = 0; i < exprs.count; i++) {
        on_expr(visitor, exprs.items[i]);
    }
}

static void on_locals(const SyntaxVisitor *visitor, SyntaxLocalList locals) {
    for (uint32_t i = 0; i < locals.count; i++) {
        on_type(visitor, locals.items[i]->type);
    }
}

static void on_block(const SyntaxVisitor *visitor, SyntaxBlock block) {
    for (uint32_t i = 0; i < block.count && visitor->on_stmt; i++) {
        visitor->on_stmt(visitor->context, block.items[i]);
    }
}

static void on_range(const SyntaxVisitor *visitor, SyntaxRange range) {
    on_expr(visitor, range.start);
    on_expr(visitor, range.end);
}

void syntax_visit_type(const SyntaxVisitor *visitor, const SyntaxType *type) {
    switch (type->kind) {
    case SYNTAX_TYPE_NULL:
    case SYNTAX_TYPE_BOOL:
    case SYNTAX_TYPE_BYTE:
    case SYNTAX_TYPE_INT:
    case SYNTAX_TYPE_VARIABLE:
    case SYNTAX_TYPE_HOLE:
        break;
    case SYNTAX_TYPE_ARRAY:
    case SYNTAX_TYPE_REFERENCE:
        on_type(visitor, type->element);
        break;
    case SYNTAX_TYPE_RECORD:
        for (uint32_t i = 0; i < type->record.fields.count; i++) {
            on_type(visitor, type->record.fields.items[i].type);
        }
        break;
    case SYNTAX_TYPE_TUPLE:
    case SYNTAX_TYPE_UNION:
        on_types(visitor, type->members);
        break;
    case SYNTAX_TYPE_CALLABLE:
        on_types(visitor, type->callable.parameters);
        on_type(visitor, type->callable.result);
        break;
    case SYNTAX_TYPE_NAMED:
        on_types(visitor, type->named.arguments);
        break;
    }
}

void syntax_visit_expr(const SyntaxVisitor *visitor, const SyntaxExpr *expr) {
    switch (expr->kind) {
    case SYNTAX_EXPR_NULL:
    case SYNTAX_EXPR_BOOL:
    case SYNTAX_EXPR_BYTE:
    case SYNTAX_EXPR_INTEGER:
    case SYNTAX_EXPR_STRING:
    case SYNTAX_EXPR_LOCAL:
    case SYNTAX_EXPR_OWN_FIELD:
    case SYNTAX_EXPR_STATIC:
        break;
    case SYNTAX_EXPR_UNARY:
        on_expr(visitor, expr->unary.operand);
        break;
    case SYNTAX_EXPR_BINARY:
        on_expr(visitor, expr->binary.left);
        on_expr(visitor, expr->binary.right);
        break;
    case SYNTAX_EXPR_IS:
        on_expr(visitor, expr->typed.operand);
        on_type(visitor, expr->typed.type);
        break;
    case SYNTAX_EXPR_CAST:
        on_type(visitor, expr->typed.type);
        on_expr(visitor, expr->typed.operand);
        break;
    case SYNTAX_EXPR_QUANTIFIER:
        for (uint32_t i = 0; i < expr->quantifier.ranges.count; i++) {
            on_range(visitor, expr->quantifier.ranges.items[i]);
        }
        on_expr(visitor, expr->quantifier.condition);
        break;
    case SYNTAX_EXPR_ARRAY:
    case SYNTAX_EXPR_TUPLE:
        on_exprs(visitor, expr->elements);
        break;
    case SYNTAX_EXPR_GENERATOR:
        on_expr(visitor, expr->generator.value);
        on_expr(visitor, expr->generator.length);
        break;
    case SYNTAX_EXPR_LENGTH:
    case SYNTAX_EXPR_NEW:
    case SYNTAX_EXPR_DEREFERENCE:
    case SYNTAX_EXPR_OLD:
        on_expr(visitor, expr->operand);
        break;
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_ARRAY_UPDATE:
        on_expr(visitor, expr->index.base);
        on_expr(visitor, expr->index.index);
        on_expr(visitor, expr->index.value);
        break;
    case SYNTAX_EXPR_RECORD:
        for (uint32_t i = 0; i < expr->record.fields.count; i++) {
            on_expr(visitor, expr->record.fields.items[i].value);
        }
        break;
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
    case SYNTAX_EXPR_RECORD_UPDATE:
        on_expr(visitor, expr->field.base);
        on_expr(visitor, expr->field.value);
        break;
    case SYNTAX_EXPR_CALL:
        on_types(visitor, expr->call.type_arguments);
        on_exprs(visitor, expr->call.arguments);
        break;
    case SYNTAX_EXPR_INDIRECT_CALL:
        on_expr(visitor, expr->indirect_call.callee);
        on_exprs(visitor, expr->indirect_call.arguments);
        break;
    case SYNTAX_EXPR_ADDRESS:
        on_types(visitor, expr->address.parameters);
        break;
    case SYNTAX_EXPR_LAMBDA:
        on_locals(visitor, expr->lambda.parameters);
        on_expr(visitor, expr->lambda.body);
        break;
    }
}

void syntax_visit_stmt(const SyntaxVisitor *visitor, const SyntaxStmt *stmt) {
    switch (stmt->kind) {
    case SYNTAX_STMT_DECLARE:
        on_locals(visitor, stmt->declare.variables);
        on_expr(visitor, stmt->declare.initialiser);
        break;
    case SYNTAX_STMT_ASSIGN:
        on_exprs(visitor, stmt->assign.targets);
        on_exprs(visitor, stmt->assign.values);
        break;
    case SYNTAX_STMT_CALL:
    case SYNTAX_STMT_RETURN:
    case SYNTAX_STMT_ASSERT:
    case SYNTAX_STMT_ASSUME:
    case SYNTAX_STMT_DEBUG:
        on_expr(visitor, stmt->value);
        break;
    case SYNTAX_STMT_IF:
        on_expr(visitor, stmt->branch.condition);
        on_block(visitor, stmt->branch.then_block);
        on_block(visitor, stmt->branch.else_block);
        break;
    case SYNTAX_STMT_SWITCH:
        on_expr(visitor, stmt->selection.subject);
        for (uint32_t i = 0; i < stmt->selection.cases.count; i++) {
            on_exprs(visitor, stmt->selection.cases.items[i].values);
            on_block(visitor, stmt->selection.cases.items[i].body);
        }
        break;
    case SYNTAX_STMT_WHILE:
    case SYNTAX_STMT_FOR:
        on_expr(visitor, stmt->loop.condition);
        on_range(visitor, stmt->loop.range);
        on_exprs(visitor, stmt->loop.invariants);
        on_block(visitor, stmt->loop.body);
        break;
    case SYNTAX_STMT_DO_WHILE:
        on_block(visitor, stmt->loop.body);
        on_expr(visitor, stmt->loop.condition);
        on_exprs(visitor, stmt->loop.invariants);
        break;
    case SYNTAX_STMT_BLOCK:
        on_block(visitor, stmt->named_block.body);
        break;
    case SYNTAX_STMT_SKIP:
    case SYNTAX_STMT_FAIL:
    case SYNTAX_STMT_BREAK:
    case SYNTAX_STMT_CONTINUE:
        break;
    }
}

void syntax_visit_declaration(const SyntaxVisitor *visitor, const SyntaxDeclaration *declaration) {
    if (declaration->kind == SYNTAX_DECLARATION_TYPE) {
        on_type(visitor, declaration->type.binder->type);
        on_exprs(visitor, declaration->type.where);
    } else if (declaration->kind == SYNTAX_DECLARATION_STATIC) {
        on_type(visitor, declaration->variable.type);
        on_expr(visitor, declaration->variable.initialiser);
    } else {
        on_locals(visitor, declaration->callable.parameters);
        on_locals(visitor, declaration->callable.results);
        on_exprs(visitor, declaration->callable.preconditions);
        on_exprs(visitor, declaration->callable.postconditions);
        on_exprs(visitor, declaration->callable.where);
        on_block(visitor, declaration->callable.body);
    }
}
