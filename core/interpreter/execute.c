// Statements.
#include "core/interpreter/machine.h"

// How control leaves a statement.
typedef enum { FLOW_ONWARD, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN } Flow;

typedef struct {
    Interpreter *machine;
    const Frame *frame;
    Value result;
} Execution;

static Flow execute_block(Execution *execution, Block block);

static Value *locate_root(Interpreter *machine, const Frame *frame, const Place *place) {
    switch (place->kind) {
    case PLACE_STATIC:
        return heap_prepare_write(machine, heap_static(machine, place->global, place->span));
    case PLACE_CELL: {
        Value reference = evaluate_expr(machine, frame, place->reference);
        return heap_prepare_write(machine,
                                  machine_expect(machine, reference, VALUE_REFERENCE).cell);
    }
    case PLACE_VARIABLE:
        break;
    }
    return machine_variable(machine, frame, place->variable);
}

// Makes the aggregate at `whole` safe to change, and gives the part that the step reaches. An index
// is a variable or a constant, so evaluating it moves no slot.
static Value *locate_part(Interpreter *machine, const Frame *frame, Value *whole, Step step) {
    if (step.kind == STEP_NARROW) {
        return whole;
    }
    machine_expect(machine, *whole, step.kind == STEP_FIELD ? VALUE_RECORD : VALUE_ARRAY);
    if (whole->aggregate->is_shared) {
        *whole = value_copy(machine, *whole);
    }
    if (step.kind == STEP_FIELD) {
        return value_field(machine, *whole, step.field);
    }
    Value index = evaluate_expr(machine, frame, step.index);
    return value_element(machine, frame, *whole, index, step.bounds);
}

static void store(Interpreter *machine, const Frame *frame, const Place *place, const Expr *expr) {
    Value value = evaluate_expr(machine, frame, expr);
    Value *target = locate_root(machine, frame, place);
    for (uint32_t i = 0; i < place->steps.count; i++) {
        target = locate_part(machine, frame, target, place->steps.items[i]);
    }
    *target = value;
}

static void declare(Interpreter *machine, const Frame *frame, const Stmt *stmt) {
    Value value = {.kind = VALUE_VOID};
    if (stmt->declare.value) {
        value = evaluate_expr(machine, frame, stmt->declare.value);
    }
    *machine_variable(machine, frame, stmt->declare.variable) = value;
}

static void check_invariants(const Execution *execution, const Loop *loop, bool is_first) {
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        LoopInvariant invariant = loop->invariants.items[i];
        Guard guard = {is_first ? invariant.entry : invariant.step, invariant.condition};
        evaluate_guard(execution->machine, execution->frame, guard);
    }
}

// Runs the head of a loop, and says whether another pass follows.
static bool start_pass(const Execution *execution, const Loop *loop, Counter *counter,
                       uint64_t passes) {
    Interpreter *machine = execution->machine;
    switch (loop->kind) {
    case LOOP_WHILE:
        check_invariants(execution, loop, passes == 0);
        break;
    case LOOP_DO:
        if (passes == 0) {
            return true;
        }
        check_invariants(execution, loop, passes == 1);
        break;
    case LOOP_FOR:
        if (!evaluate_advance(machine, execution->frame, counter)) {
            return false;
        }
        check_invariants(execution, loop, passes == 0);
        return true;
    }
    return evaluate_condition(machine, execution->frame, loop->condition);
}

static Flow execute_loop(Execution *execution, const Loop *loop) {
    Counter counter = {0};
    if (loop->kind == LOOP_FOR) {
        counter = evaluate_range(execution->machine, execution->frame, loop->range);
    }
    for (uint64_t passes = 0; start_pass(execution, loop, &counter, passes); passes++) {
        Flow flow = execute_block(execution, loop->body);
        if (flow == FLOW_RETURN) {
            return FLOW_RETURN;
        }
        if (flow == FLOW_BREAK) {
            break;
        }
    }
    return FLOW_ONWARD;
}

static void execute_return(Execution *execution, const Stmt *stmt) {
    Interpreter *machine = execution->machine;
    const Frame *frame = execution->frame;
    const Function *function = frame->function;
    if (stmt->result.value) {
        execution->result = evaluate_expr(machine, frame, stmt->result.value);
    }
    if (function->result) {
        *machine_variable(machine, frame, function->result) = execution->result;
    }
    Check *const *checks = stmt->result.postconditions;
    for (uint32_t i = 0; checks && checks[i]; i++) {
        evaluate_guard(machine, frame,
                       (Guard){checks[i], function->postconditions.items[i].condition});
    }
}

static Flow execute_stmt(Execution *execution, const Stmt *stmt) {
    Interpreter *machine = execution->machine;
    const Frame *frame = execution->frame;
    machine_step(machine, 1);
    switch (stmt->kind) {
    case STMT_DECLARE:
        declare(machine, frame, stmt);
        break;
    case STMT_STORE:
        store(machine, frame, stmt->store.place, stmt->store.value);
        break;
    case STMT_EVALUATE:
        evaluate_expr(machine, frame, stmt->value);
        break;
    case STMT_CHECK:
        evaluate_guard(machine, frame, stmt->guard);
        break;
    case STMT_FAIL:
        machine_check(machine, frame, stmt->guard.check, false);
        break;
    case STMT_DEBUG:
        call_write(machine, evaluate_expr(machine, frame, stmt->value));
        break;
    case STMT_IF:
        return execute_block(execution, evaluate_condition(machine, frame, stmt->branch.condition)
                                            ? stmt->branch.then
                                            : stmt->branch.otherwise);
    case STMT_LOOP:
        return execute_loop(execution, stmt->loop);
    case STMT_BREAK:
        return FLOW_BREAK;
    case STMT_CONTINUE:
        return FLOW_CONTINUE;
    case STMT_RETURN:
        execute_return(execution, stmt);
        return FLOW_RETURN;
    }
    return FLOW_ONWARD;
}

static Flow execute_block(Execution *execution, Block block) {
    Flow flow = FLOW_ONWARD;
    for (uint32_t i = 0; i < block.count && flow == FLOW_ONWARD; i++) {
        flow = execute_stmt(execution, block.items[i]);
    }
    return flow;
}

Value execute_body(Interpreter *machine, const Frame *frame) {
    Execution execution = {.machine = machine, .frame = frame};
    if (execute_block(&execution, frame->function->body) != FLOW_RETURN) {
        machine_stop(machine, OUTCOME_INVALID, frame->function->span,
                     "a body ended without a return");
    }
    return execution.result;
}
