// Typing and lowering statements. Each appends to the body's current block and moves its flow on.
#ifndef WHILEYC_TYPES_STATEMENT_H
#define WHILEYC_TYPES_STATEMENT_H

#include "types/expression.h"

// ---- statement.c

// Lowers the statements into `block`.
void statement_lower_block(Body *body, SyntaxBlock syntax, Block *block);

// ---- loop.c

void loop_lower(Body *body, const SyntaxStmt *syntax);

// ---- assignment.c

void assignment_lower(Body *body, const SyntaxStmt *syntax);
void assignment_lower_declaration(Body *body, const SyntaxStmt *syntax);

// ---- target.c: the left sides of assignments

// A slot that a target passes through on its way to the part that is written.
typedef struct {
    Slot *slot;
    const Type *known;   // before the write
    const Type *written; // the arm that it is written to as, if its declared type is not enough
    uint32_t depth;      // how many steps of the place lead to it
} Passage;

typedef struct {
    Place *place;
    const Type *type;  // as declared, of the part that is written
    const Type *known; // what flow typing knows of that part
    Slot *slot;        // of that part, if it has one
    VECTOR(Passage) passages;
} Target;

// Indices and references are evaluated into temporaries, unless they are plain enough to stand in
// the place and `save_all` is false.
bool target_lower(Body *body, const SyntaxExpr *syntax, bool save_all, Target *target);
// Updates the flow for a write of the value, which `source` gave. Either may be NULL.
void target_note_write(Body *body, const Target *target, const SyntaxExpr *source, Expr *value);

#endif
