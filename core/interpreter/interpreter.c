// Starting and stopping runs, and their budgets.
#include "core/interpreter/machine.h"

#include "core/walk.h"

Interpreter *interpreter_create(const Program *program, const Effects *effects,
                                InterpreterOptions options) {
    options.steps = options.steps ? options.steps : INTERPRETER_DEFAULT_STEPS;
    options.memory = options.memory ? options.memory : INTERPRETER_DEFAULT_MEMORY;
    options.stack = options.stack ? options.stack : INTERPRETER_DEFAULT_STACK;
    options.depth = options.depth ? options.depth : INTERPRETER_DEFAULT_DEPTH;
    Arena *arena = arena_create_like(program->arena);
    Interpreter *machine = ARENA_NEW(arena, Interpreter);
    machine->arena = arena;
    machine->program = program;
    machine->effects = effects;
    machine->lattice = program->lattice;
    machine->options = options;
    machine->statics = ARENA_ARRAY(arena, StaticSlot, program->statics.count);
    mpz_init(machine->scratch);
    return machine;
}

void interpreter_destroy(Interpreter *interpreter) {
    mpz_clear(interpreter->scratch);
    arena_destroy(interpreter->arena);
}

// ---- Stopping

_Noreturn void machine_stop(Interpreter *machine, OutcomeKind kind, Span span,
                            const char *message) {
    bool is_programs_fault = kind == OUTCOME_FAILED || kind == OUTCOME_FAULT;
    machine->outcome.kind = machine->is_admitting && is_programs_fault ? OUTCOME_REJECTED : kind;
    machine->outcome.depth = machine->depth;
    machine->outcome.span = span;
    machine->outcome.message = message;
    longjmp(machine->escape, 1);
}

void machine_check(Interpreter *machine, const Frame *frame, const Check *check, bool holds) {
    if (holds) {
        return;
    }
    if (!check) {
        machine_stop(machine, OUTCOME_INVALID, frame->function ? frame->function->span : (Span){0},
                     "a check that was left out as needless would have failed");
    }
    machine->outcome.check = check;
    Span span = check->blames_caller && frame->site.source ? frame->site : check->runtime_span;
    machine_stop(machine, OUTCOME_FAILED, span, check_runtime_message(machine->arena, check));
}

Value machine_expect(Interpreter *machine, Value value, ValueKind kind) {
    if (value.kind != kind && !(kind == VALUE_INT && value.kind == VALUE_BIG_INT)) {
        machine_stop(machine, OUTCOME_INVALID, (Span){0},
                     arena_format(machine->arena, "the value `%s` has the wrong shape for its use",
                                  value_print(machine->arena, value)));
    }
    return value;
}

// ---- Budgets

void machine_step(Interpreter *machine, uint64_t steps) {
    if (!machine->run) {
        return;
    }
    if (steps > machine->steps_left) {
        machine_stop(machine, OUTCOME_EXHAUSTED, (Span){0}, "the run takes too many steps");
    }
    machine->steps_left -= steps;
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    uintptr_t start = machine->stack_start;
    if ((here < start ? start - here : here - start) > machine->options.stack) {
        machine_stop(machine, OUTCOME_FAULT, machine->last_site,
                     "calls are nested too deeply for the interpreter's stack");
    }
}

void machine_reserve(Interpreter *machine, uint64_t count, size_t size) {
    size_t limit = machine->options.memory;
    size_t left = machine->memory_used < limit ? limit - machine->memory_used : 0;
    if (machine->run && count > left / size) {
        machine_stop(machine, OUTCOME_EXHAUSTED, (Span){0}, "the run needs too much memory");
    }
}

void *machine_allocate(Interpreter *machine, uint64_t count, size_t size) {
    machine_reserve(machine, count, size);
    machine->memory_used += count * size;
    return arena_allocate(machine->arena, count, size);
}

void machine_push(Interpreter *machine, Value value) {
    if (machine->slots.count == machine->slots.capacity) {
        uint64_t grown = 2 * (uint64_t)machine->slots.capacity;
        machine_reserve(machine, grown, sizeof(Value));
        machine->memory_used += grown * sizeof(Value);
    }
    VECTOR_PUSH(machine->arena, &machine->slots, value);
}

const Type *machine_instantiate(Interpreter *machine, const Frame *frame, const Type *type) {
    if (!type->has_variables || !frame->function) {
        return type;
    }
    return lattice_substitute(machine->lattice, type, frame->function->type_parameters,
                              frame->type_arguments);
}

// ---- Runs

// What the host asks for. Each kind of run reads the fields that it needs.
typedef struct {
    const Function *function;
    TypeList type_arguments;
    ValueList inputs;
    const Type *type;
    Expr *expr;
} Request;

typedef Value (*Task)(Interpreter *machine, const Frame *host, const Request *request);

static Outcome perform(Interpreter *machine, Task task, const Request *request) {
    machine->run = arena_allocate(machine->arena, 1, 1);
    machine->outcome = (Outcome){.kind = OUTCOME_VALUE};
    machine->stack_start = (uintptr_t)__builtin_frame_address(0);
    machine->steps_left = machine->options.steps;
    machine->slots.count = 0;
    machine->depth = 0;
    machine->last_site = (Span){0};
    machine->is_admitting = false;
    machine->is_auditing = false;
    if (setjmp(machine->escape) == 0) {
        Frame host = {.entry = MOMENT_NOW, .view = MOMENT_NOW};
        Value value = task(machine, &host, request);
        machine->outcome.value = value_share(value);
    } else {
        heap_abandon_initialisers(machine);
    }
    machine->run = NULL;
    return machine->outcome;
}

static void admit(Interpreter *machine, bool is_fit, const char *complaint) {
    if (!is_fit) {
        machine_stop(machine, OUTCOME_REJECTED, (Span){0}, complaint);
    }
}

static Frame enter_from_host(Interpreter *machine, const Frame *host, const Function *function,
                             const Request *request) {
    admit(machine,
          request->inputs.count == function->captures.count + function->parameters.count &&
              request->type_arguments.count == function->type_parameters.count,
          "the number of inputs is wrong");
    for (uint32_t i = 0; i < request->inputs.count; i++) {
        machine_push(machine, value_share(request->inputs.items[i]));
    }
    return call_enter(machine, host, function, request->type_arguments, (Span){0});
}

static Value run_program(Interpreter *machine, const Frame *host, const Request *request) {
    for (uint32_t i = 0; i < machine->program->statics.count; i++) {
        const Static *global = machine->program->statics.items[i];
        heap_static(machine, global, global->span);
    }
    const Function *entry = request->function;
    if (!entry) {
        return (Value){.kind = VALUE_VOID};
    }
    Frame frame =
        enter_from_host(machine, host, entry->host_entry ? entry->host_entry : entry, request);
    return call_complete(machine, &frame);
}

Outcome interpreter_run(Interpreter *interpreter, const Function *entry, ValueList arguments) {
    return perform(interpreter, run_program, &(Request){.function = entry, .inputs = arguments});
}

static void admit_variables(Interpreter *machine, const Frame *frame, VariableList variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Variable *variable = variables.items[i];
        admit(machine,
              membership_test(machine, frame, *machine_variable(machine, frame, variable), NULL,
                              TRUST_SHAPE, machine_instantiate(machine, frame, variable->type)),
              "an input is not of its type");
    }
}

// An invariant is called only when the conjuncts before it hold.
static void admit_earlier_conjuncts(Interpreter *machine, const Frame *frame) {
    const Function *invariant = frame->function;
    FunctionList conjuncts = core_invariants(machine->program, invariant->constrains);
    for (uint32_t i = 0; i < invariant->conjunct; i++) {
        Value subject = *machine_variable(machine, frame, invariant->parameters.items[0]);
        admit(
            machine,
            membership_conjunct(machine, frame, conjuncts.items[i], frame->type_arguments, subject),
            "an earlier invariant is false");
    }
}

static Value replay_call(Interpreter *machine, const Frame *host, const Request *request) {
    const Function *function = request->function;
    machine->is_admitting = true;
    for (uint32_t i = 0; i < machine->host_cells.count; i++) {
        const Cell *cell = machine->host_cells.items[i];
        admit(machine,
              membership_test(machine, host, cell->latest.contents, NULL, TRUST_SHAPE, cell->type),
              "a cell, a static or a callable's result is not of its type");
    }
    Frame frame = enter_from_host(machine, host, function, request);
    admit_variables(machine, &frame, function->captures);
    admit_variables(machine, &frame, function->parameters);
    if (function->kind == FUNCTION_INVARIANT && function->constrains) {
        admit_earlier_conjuncts(machine, &frame);
    }
    for (uint32_t i = 0; i < function->preconditions.count; i++) {
        const Expr *condition = function->preconditions.items[i].condition;
        admit(machine, evaluate_condition(machine, &frame, condition), "a precondition is false");
    }
    machine->is_admitting = false;
    return call_complete(machine, &frame);
}

Outcome interpreter_call(Interpreter *interpreter, const Function *function,
                         TypeList type_arguments, ValueList inputs) {
    Request request = {.function = function, .type_arguments = type_arguments, .inputs = inputs};
    return perform(interpreter, replay_call, &request);
}

static Value test_value(Interpreter *machine, const Frame *host, const Request *request) {
    return value_bool(
        membership_test(machine, host, request->inputs.items[0], NULL, TRUST_SHAPE, request->type));
}

Outcome interpreter_test(Interpreter *interpreter, Value value, const Type *type) {
    Request request = {.inputs = {.items = &value, .count = 1}, .type = type};
    return perform(interpreter, test_value, &request);
}

static void make_room_for(void *context, Variable *variable) {
    Interpreter *machine = context;
    while (machine->slots.count <= variable->index) {
        machine_push(machine, (Value){.kind = VALUE_VOID});
    }
}

static Value evaluate_closed(Interpreter *machine, const Frame *host, const Request *request) {
    admit(machine, walk_free_variables(machine->arena, request->expr).count == 0,
          "the expression has a free variable");
    walk_expr(&(Visitor){.context = machine, .binding = make_room_for}, request->expr);
    return evaluate_expr(machine, host, request->expr);
}

Outcome interpreter_evaluate(Interpreter *interpreter, Expr *expr) {
    return perform(interpreter, evaluate_closed, &(Request){.expr = expr});
}
