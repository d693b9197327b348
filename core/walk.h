// Visiting core in the order of evaluation, parents before children.
#ifndef WHILEYC_CORE_WALK_H
#define WHILEYC_CORE_WALK_H

#include "core/core.h"

// Any callback may be NULL. One that returns false skips what is inside the node.
typedef struct {
    void *context;
    bool (*expr)(void *context, Expr *expr);
    bool (*stmt)(void *context, Stmt *stmt);
    void (*check)(void *context, Check *check);
    void (*binding)(void *context, Variable *variable); // where a variable comes into scope
} Visitor;

void walk_expr(const Visitor *visitor, Expr *expr);
// Only what is inside the node, for a callback that wants to act after it.
void walk_operands(const Visitor *visitor, Expr *expr);
void walk_stmt(const Visitor *visitor, Stmt *stmt);
void walk_stmt_parts(const Visitor *visitor, Stmt *stmt);
void walk_block(const Visitor *visitor, Block block);
// Its variables, contract and body; not the functions that it mentions.
void walk_function(const Visitor *visitor, const Function *function);

// The variables that the expression reads and does not bind, each once, in order of first use.
VariableList walk_free_variables(Arena *arena, Expr *expr);

#endif
