// Loops are typed to a fixed point: the state at the head must cover both the entry and every way
// back. A pass that widens the head is thrown away, with its errors, and made again.
#include "types/statement.h"

// After this many passes a slot that still changes is given up, which ends the search.
enum { MOST_WIDENING_PASSES = 4 };

typedef struct {
    const Flow *back;
    const Flow *exit;
} Pass;

// An invariant holds in the body and after the loop. Tests there are still judged without it.
static void lower_invariants(Body *body, const SyntaxStmt *syntax, Loop *loop) {
    const Flow *before = body->flow;
    for (uint32_t i = 0; i < syntax->loop.invariants.count; i++) {
        const SyntaxExpr *clause = syntax->loop.invariants.items[i];
        body->zone = ZONE_CLAUSE;
        Expr *condition = condition_assume(body, clause);
        body->zone = ZONE_CODE;
        VECTOR_PUSH(body->arena, &loop->invariants,
                    (LoopInvariant){condition, make_check(body, CHECK_LOOP_ENTRY, clause->span),
                                    make_check(body, CHECK_LOOP_STEP, clause->span)});
    }
    SlotChangeList changes = flow_changes(&body->table, before, body->flow);
    body->flow = before;
    for (uint32_t i = 0; i < changes.count; i++) {
        SlotChange change = changes.items[i];
        change.narrowing.tested = flow_get(&body->table, body->flow, change.slot).tested;
        change.narrowing.is_latent = body->has_latent = true;
        body->flow = flow_set(&body->table, body->flow, change.slot, change.narrowing);
    }
}

// Leaves the body's flow at the end of a pass, and returns the state at the `break`s.
static const Flow *lower_body(Body *body, const SyntaxStmt *syntax, Loop *loop) {
    LoopExits exits = {0};
    LoopExits *outer = body->loop;
    body->loop = &exits;
    statement_lower_block(body, syntax->loop.body, &loop->body);
    body->loop = outer;
    body->flow = flow_join(&body->table, body->flow, exits.continued);
    return exits.broken;
}

static Pass lower_do_while(Body *body, const SyntaxStmt *syntax, Loop *loop) {
    const Flow *head = body->flow;
    const Flow *broken = lower_body(body, syntax, loop);
    bool reaches_condition = body->flow != NULL;
    body->flow = reaches_condition ? body->flow : head;
    lower_invariants(body, syntax, loop);
    Condition condition = condition_lower(body, syntax->loop.condition, true);
    loop->condition = condition.expr;
    if (!reaches_condition) {
        // They are typed for their errors only: they may read variables that never get a value.
        loop->invariants.count = 0;
        loop->condition = make_bool(body, false);
        return (Pass){NULL, broken};
    }
    return (Pass){condition.if_true, flow_join(&body->table, condition.if_false, broken)};
}

static Pass lower_pass(Body *body, const SyntaxStmt *syntax, Loop *loop) {
    if (loop->kind == LOOP_DO) {
        return lower_do_while(body, syntax, loop);
    }
    const Flow *exit = body->flow;
    lower_invariants(body, syntax, loop);
    if (loop->kind == LOOP_WHILE) {
        Condition condition = condition_lower(body, syntax->loop.condition, true);
        loop->condition = condition.expr;
        body->flow = condition.if_true;
        exit = condition.if_false;
    }
    const Flow *broken = lower_body(body, syntax, loop);
    return (Pass){body->flow, flow_join(&body->table, exit, broken)};
}

// An enclosing loop types this one again and again. Starting from the widenings found before keeps
// nested loops from taking exponential time.
static const Flow *widened_as_before(Body *body, const SlotChangeList *earlier, const Flow *head) {
    for (uint32_t i = 0; earlier && i < earlier->count; i++) {
        Slot *slot = earlier->items[i].slot;
        head = flow_set(&body->table, head, slot,
                        flow_widen(&body->table, slot, flow_get(&body->table, head, slot),
                                   earlier->items[i].narrowing));
    }
    return head;
}

static const Flow *widen(Body *body, const SyntaxStmt *syntax, const Flow *head, const Flow *joined,
                         bool gives_up) {
    SlotChangeList *remembered = map_get(&body->loop_heads, syntax);
    if (!remembered) {
        remembered = ARENA_NEW(body->arena, SlotChangeList);
        map_put(body->arena, &body->loop_heads, syntax, remembered);
    }
    SlotChangeList changes = flow_changes(&body->table, head, joined);
    for (uint32_t i = 0; i < changes.count; i++) {
        SlotChange change = changes.items[i];
        change.narrowing = gives_up ? (Narrowing){0} : change.narrowing;
        VECTOR_PUSH(body->arena, remembered, change);
        head = flow_set(&body->table, head, change.slot, change.narrowing);
    }
    return head;
}

void loop_lower(Body *body, const SyntaxStmt *syntax) {
    Loop start = {.kind = syntax->kind == SYNTAX_STMT_FOR        ? LOOP_FOR
                          : syntax->kind == SYNTAX_STMT_DO_WHILE ? LOOP_DO
                                                                 : LOOP_WHILE};
    if (start.kind == LOOP_FOR) {
        start.range = expression_range(body, &syntax->loop.range);
    }
    Diagnostics *diagnostics = body->checker->diagnostics;
    uint32_t reported = diagnostics->list.count;
    const Flow *head = widened_as_before(body, map_get(&body->loop_heads, syntax), body->flow);
    Loop *loop = ARENA_NEW(body->arena, Loop);
    for (uint32_t passes = 1;; passes++) {
        *loop = start;
        body->flow = head;
        Pass pass = lower_pass(body, syntax, loop);
        const Flow *joined = flow_join(&body->table, head, pass.back);
        if (joined == head) {
            body->flow = pass.exit;
            break;
        }
        head = widen(body, syntax, head, joined, passes >= MOST_WIDENING_PASSES);
        diagnostics->list.count = reported;
    }
    if (loop->kind != LOOP_FOR || loop->range) {
        make_stmt(body, STMT_LOOP, syntax->span)->loop = loop;
    }
}
