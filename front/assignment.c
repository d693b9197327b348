// Definite assignment (E601) and final variables (E606).
//
// Both follow the set of variables that have a value along the paths of a body. They differ where
// paths meet: a read needs a value on every path, and a final variable must have one on none.
// Only variables that start without a value are followed.
//
// The set is a flag for each variable, and a trail of the flags that were raised. A branch is
// undone by cutting the trail back, so its cost is what it assigns and not what is in scope.
#include "front/front.h"

typedef enum { ON_EVERY_PATH, ON_SOME_PATH } Question;

typedef struct {
    bool starts_empty;
    bool is_set;
    uint64_t set_at; // by the clock
    bool is_reported;
    const SyntaxExpr *last_target;
    const SyntaxExpr *repeated_target; // one that a loop can reach twice
} State;

// Where paths meet. They all start from the same point of the trail.
typedef struct {
    uint32_t base;
    bool is_reached;
    SyntaxLocalList gained; // what those paths have assigned since
    uint64_t last_arrival;  // by the clock
    uint32_t last_length;   // of the trail then
} Junction;

typedef struct {
    Junction exit;
    Junction next_pass;
} Loop;

typedef struct {
    Diagnostics *diagnostics;
    Arena *scratch;
    Question question;
    State *states; // by the index of the local
    SyntaxLocalList trail;
    uint64_t clock; // ticks whenever a flag is raised
    bool is_reachable;
    bool checks_reads; // not until some variable could be read too early
    Loop *loop;
} Flow;

// ---- The set ----

static void set(Flow *flow, SyntaxLocal *local) {
    State *state = &flow->states[local->index];
    if (state->starts_empty && !state->is_set) {
        state->is_set = true;
        state->set_at = ++flow->clock;
        VECTOR_PUSH(flow->scratch, &flow->trail, local);
    }
}

static bool has_value(const Flow *flow, const SyntaxLocal *local) {
    const State *state = &flow->states[local->index];
    return !state->starts_empty || state->is_set;
}

static void undo_to(Flow *flow, uint32_t base) {
    while (flow->trail.count > base) {
        flow->states[flow->trail.items[--flow->trail.count]->index].is_set = false;
    }
}

static Junction junction_from_here(const Flow *flow) {
    return (Junction){.base = flow->trail.count};
}

// Where the trail departs from that of the last path to reach the junction. A loop may have many
// exits, and each must cost only what has changed since the one before.
static uint32_t first_change(const Flow *flow, const Junction *junction) {
    uint32_t first = flow->trail.count;
    while (first > junction->base &&
           flow->states[flow->trail.items[first - 1]->index].set_at > junction->last_arrival) {
        first--;
    }
    return first;
}

static void keep_assigned(const Flow *flow, SyntaxLocalList *locals) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < locals->count; i++) {
        if (has_value(flow, locals->items[i])) {
            locals->items[kept++] = locals->items[i];
        }
    }
    locals->count = kept;
}

// Records that the current path leads to the junction.
static void arrive(Flow *flow, Junction *junction) {
    if (!flow->is_reachable) {
        return;
    }
    uint32_t first = first_change(flow, junction);
    if (flow->question == ON_SOME_PATH || !junction->is_reached) {
        for (uint32_t i = first; i < flow->trail.count; i++) {
            VECTOR_PUSH(flow->scratch, &junction->gained, flow->trail.items[i]);
        }
    } else if (first < junction->last_length) {
        keep_assigned(flow, &junction->gained);
    }
    junction->is_reached = true;
    junction->last_arrival = flow->clock;
    junction->last_length = flow->trail.count;
}

// Goes on from the junction, once every path has arrived.
static void depart(Flow *flow, const Junction *junction) {
    undo_to(flow, junction->base);
    for (uint32_t i = 0; i < junction->gained.count; i++) {
        set(flow, junction->gained.items[i]);
    }
    flow->is_reachable = junction->is_reached;
}

// ---- Reads and writes ----

static void report_unassigned(Flow *flow, const SyntaxExpr *read) {
    const SyntaxLocal *local = read->local;
    Diagnostic *error = diagnostics_error(flow->diagnostics, CODE_UNASSIGNED, read->span,
                                          "`%s` may have no value here", local->name->text);
    diagnostics_note(flow->diagnostics, error, "%s (%s)",
                     local->kind == SYNTAX_LOCAL_RESULT
                         ? "a result has a value only in `ensures`, or once it is assigned"
                         : "assign it on every path to here, or where it is declared",
                     span_location(flow->scratch, local->span));
}

static void read_expr(void *context, SyntaxExpr *expr) {
    Flow *flow = context;
    if (!expr || !flow->checks_reads || !flow->is_reachable) {
        return;
    }
    if (expr->kind == SYNTAX_EXPR_LOCAL && !has_value(flow, expr->local)) {
        report_unassigned(flow, expr);
    }
    syntax_visit_expr(&(SyntaxVisitor){flow, NULL, read_expr, NULL}, expr);
}

static void read_exprs(Flow *flow, SyntaxExprList exprs) {
    for (uint32_t i = 0; i < exprs.count; i++) {
        read_expr(flow, exprs.items[i]);
    }
}

// Assigning to a part of a variable reads the variable.
static void read_target(Flow *flow, SyntaxExpr *target) {
    if (target->kind == SYNTAX_EXPR_TUPLE) {
        for (uint32_t i = 0; i < target->elements.count; i++) {
            read_target(flow, target->elements.items[i]);
        }
    } else if (target->kind != SYNTAX_EXPR_LOCAL) {
        read_expr(flow, target);
    }
}

static Diagnostic *report_final(Flow *flow, const SyntaxExpr *variable, Span declared,
                                const char *reason) {
    Diagnostic *error = diagnostics_error(flow->diagnostics, CODE_FINAL_ASSIGNED, variable->span,
                                          "`%s` must not be assigned here: %s",
                                          span_excerpt(flow->scratch, variable->span), reason);
    diagnostics_note(flow->diagnostics, error, "it is declared at %s",
                     span_location(flow->scratch, declared));
    return error;
}

static void check_not_final(Flow *flow, const SyntaxExpr *root) {
    if (root->kind == SYNTAX_EXPR_STATIC) {
        const SyntaxDeclaration *declaration = root->global.declaration;
        if (declaration && declaration->modifiers.is_final) {
            report_final(flow, root, declaration->name_span, "it is final");
        }
        return;
    }
    const SyntaxLocal *local = root->local;
    State *state = &flow->states[local->index];
    state->last_target = root;
    if (local->is_final && has_value(flow, local)) {
        state->is_reported = true;
        const char *reason =
            state->starts_empty ? "it is final, and may have a value already" : "it is final";
        report_final(flow, root, local->span,
                     local->kind == SYNTAX_LOCAL_FOR ? "only its `for` loop changes it" : reason);
    }
}

static void write_target(Flow *flow, const SyntaxExpr *target) {
    if (target->kind == SYNTAX_EXPR_TUPLE) {
        for (uint32_t i = 0; i < target->elements.count; i++) {
            write_target(flow, target->elements.items[i]);
        }
    }
    const SyntaxExpr *root = syntax_target_root(target);
    if (root && flow->question == ON_SOME_PATH) {
        check_not_final(flow, root);
    }
    if (target->kind == SYNTAX_EXPR_LOCAL) {
        set(flow, target->local);
    }
}

static void start_empty(Flow *flow, SyntaxLocalList locals) {
    for (uint32_t i = 0; i < locals.count; i++) {
        const SyntaxLocal *local = locals.items[i];
        flow->states[local->index].starts_empty =
            flow->question == ON_EVERY_PATH || local->is_final;
        flow->checks_reads |= flow->question == ON_EVERY_PATH && local->name != NULL;
    }
}

// ---- Statements ----

static void follow_block(Flow *flow, SyntaxBlock block);

static void follow_assignment(Flow *flow, const SyntaxStmt *stmt) {
    SyntaxExprList targets = stmt->assign.targets;
    for (uint32_t i = 0; i < targets.count; i++) {
        read_target(flow, targets.items[i]);
    }
    read_exprs(flow, stmt->assign.values);
    for (uint32_t i = 0; i < targets.count; i++) {
        write_target(flow, targets.items[i]);
    }
}

// Follows one of several alternatives, and comes back to their common start.
static void follow_branch(Flow *flow, SyntaxBlock block, Junction *end) {
    follow_block(flow, block);
    arrive(flow, end);
    undo_to(flow, end->base);
    flow->is_reachable = true;
}

static void follow_if(Flow *flow, const SyntaxStmt *stmt) {
    read_expr(flow, stmt->branch.condition);
    Junction end = junction_from_here(flow);
    follow_branch(flow, stmt->branch.then_block, &end);
    follow_branch(flow, stmt->branch.else_block, &end);
    depart(flow, &end);
}

static void follow_switch(Flow *flow, const SyntaxStmt *stmt) {
    read_expr(flow, stmt->selection.subject);
    SyntaxCaseList cases = stmt->selection.cases;
    Junction end = junction_from_here(flow);
    for (uint32_t i = 0; i < cases.count; i++) {
        read_exprs(flow, cases.items[i].values);
        follow_branch(flow, cases.items[i].body, &end);
    }
    if (cases.count == 0 || VECTOR_LAST(&cases).values.count > 0) {
        arrive(flow, &end);
    }
    depart(flow, &end);
}

// What is assigned when a pass ends would be assigned again by the next, unless the body declares
// it anew.
static void note_repeated_targets(Flow *flow, const SyntaxStmt *loop, SyntaxLocalList assigned) {
    for (uint32_t i = 0; i < assigned.count; i++) {
        State *state = &flow->states[assigned.items[i]->index];
        if (assigned.items[i]->span.start < loop->span.start) {
            state->repeated_target = state->last_target;
        }
    }
}

static void read_loop_header(Flow *flow, const SyntaxStmt *stmt) {
    syntax_visit_stmt(&(SyntaxVisitor){flow, NULL, read_expr, NULL}, stmt);
}

// One pass is enough: a later one starts with no fewer values than the first.
static void follow_loop(Flow *flow, const SyntaxStmt *stmt) {
    bool tests_first = stmt->kind != SYNTAX_STMT_DO_WHILE;
    Loop loop = {junction_from_here(flow), junction_from_here(flow)};
    if (tests_first) {
        read_loop_header(flow, stmt);
        arrive(flow, &loop.exit);
    }
    Loop *outer = flow->loop;
    flow->loop = &loop;
    follow_block(flow, stmt->loop.body);
    flow->loop = outer;
    arrive(flow, &loop.next_pass);
    depart(flow, &loop.next_pass);
    note_repeated_targets(flow, stmt, loop.next_pass.gained);
    if (!tests_first) {
        read_loop_header(flow, stmt);
    }
    arrive(flow, &loop.exit);
    depart(flow, &loop.exit);
}

static void follow_stmt(Flow *flow, const SyntaxStmt *stmt) {
    switch (stmt->kind) {
    case SYNTAX_STMT_DECLARE:
        read_expr(flow, stmt->declare.initialiser);
        if (!stmt->declare.initialiser) {
            start_empty(flow, stmt->declare.variables);
        }
        break;
    case SYNTAX_STMT_ASSIGN:
        follow_assignment(flow, stmt);
        break;
    case SYNTAX_STMT_CALL:
    case SYNTAX_STMT_ASSERT:
    case SYNTAX_STMT_ASSUME:
    case SYNTAX_STMT_DEBUG:
    case SYNTAX_STMT_SKIP:
        read_expr(flow, stmt->value);
        break;
    case SYNTAX_STMT_RETURN:
    case SYNTAX_STMT_FAIL:
        read_expr(flow, stmt->value);
        flow->is_reachable = false;
        break;
    case SYNTAX_STMT_BREAK:
    case SYNTAX_STMT_CONTINUE:
        if (flow->loop) {
            arrive(flow,
                   stmt->kind == SYNTAX_STMT_BREAK ? &flow->loop->exit : &flow->loop->next_pass);
        }
        flow->is_reachable = false;
        break;
    case SYNTAX_STMT_IF:
        follow_if(flow, stmt);
        break;
    case SYNTAX_STMT_SWITCH:
        follow_switch(flow, stmt);
        break;
    case SYNTAX_STMT_WHILE:
    case SYNTAX_STMT_DO_WHILE:
    case SYNTAX_STMT_FOR:
        follow_loop(flow, stmt);
        break;
    case SYNTAX_STMT_BLOCK:
        follow_block(flow, stmt->named_block.body);
        break;
    }
}

// The type checker reports a statement that cannot be reached.
static void follow_block(Flow *flow, SyntaxBlock block) {
    for (uint32_t i = 0; i < block.count && flow->is_reachable; i++) {
        follow_stmt(flow, block.items[i]);
    }
}

// ---- Declarations ----

// Only a warning, because wyc accepts this and programs rely on it.
static void report_repeated_targets(Flow *flow, SyntaxLocalList locals) {
    for (uint32_t i = 0; i < locals.count; i++) {
        const State *state = &flow->states[i];
        if (state->repeated_target && !state->is_reported) {
            report_final(flow, state->repeated_target, locals.items[i]->span,
                         "it is final, and the loop may come here again")
                ->severity = SEVERITY_WARNING;
        }
    }
}

static void follow_callable(Flow flow, const SyntaxDeclaration *declaration) {
    flow.states = ARENA_ARRAY(flow.scratch, State, declaration->locals.count);
    start_empty(&flow, declaration->callable.results);
    read_exprs(&flow, declaration->callable.preconditions);
    follow_block(&flow, declaration->callable.body);
    if (flow.question == ON_SOME_PATH) {
        report_repeated_targets(&flow, declaration->locals);
    }
}

static void follow_program(const Front *front, const SyntaxProgram *program, Question question) {
    Flow start = {.diagnostics = front->diagnostics,
                  .scratch = arena_create_like(front->arena),
                  .question = question,
                  .is_reachable = true};
    for (uint32_t i = 0; i < program->declarations.count; i++) {
        if (syntax_is_callable(program->declarations.items[i])) {
            follow_callable(start, program->declarations.items[i]);
        }
    }
    arena_destroy(start.scratch);
}

void front_check_definite_assignment(const Front *front, const SyntaxProgram *program) {
    follow_program(front, program, ON_EVERY_PATH);
}

void front_check_final_variables(const Front *front, const SyntaxProgram *program) {
    follow_program(front, program, ON_SOME_PATH);
}
