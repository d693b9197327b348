// The inside of the interpreter, shared by its files:
//
//   interpreter.c  runs, budgets and outcomes     evaluate.c    expressions
//   value.c        making and comparing values    execute.c     statements
//   integer.c      arithmetic                     call.c        calls, closures and natives
//   heap.c         cells, statics and `old`       membership.c  type tests
//   literal.c      values as text                 holding.c     static types of parts
//
// It walks the tree. Whatever stops a run jumps straight back to the run's start; that leaks
// nothing, since all memory comes from the interpreter's arena.
//
// Values behave as if immutable. So that a loop of writes does not copy an array each time, an
// aggregate is changed in place until it is first marked `is_shared`, which happens whenever it
// may gain a second holder. The mark is never removed: a write makes an unmarked copy.
#ifndef WHILEYC_CORE_INTERPRETER_MACHINE_H
#define WHILEYC_CORE_INTERPRETER_MACHINE_H

#include <setjmp.h>
#include <stdio.h> // gmp.h declares its output functions only after this

#include <gmp.h>

#include "core/interpreter/interpreter.h"

typedef struct BigInt {
    mp_size_t size; // negative for a negative number, as in GMP
    mp_limb_t limbs[];
} BigInt;

typedef struct Aggregate {
    uint32_t count;
    bool is_shared;
    const Name *const *names; // of a record's fields
    Value parts[];
} Aggregate;

typedef struct Closure {
    const Function *function; // NULL for a constant callable, whose one capture is its result
    TypeList type_arguments;
    ValueList captures;
    const Type *signature;
} Closure;

// The clock ticks on entry to each method that can use `old`.
typedef uint64_t Moment;
#define MOMENT_NOW UINT64_MAX

typedef struct Version {
    Value contents;
    Moment written;
    const struct Version *earlier;
} Version;

struct Cell {
    const Type *type; // of its contents
    Version latest;
};

typedef enum { STATIC_UNTOUCHED, STATIC_INITIALISING, STATIC_READY } StaticState;

typedef struct {
    StaticState state;
    Cell cell;
} StaticSlot;

// A live call.
typedef struct {
    const Function *function; // NULL for the host
    TypeList type_arguments;
    uint32_t base; // of its variables in Interpreter.slots
    Span site;     // of its call
    Moment entry;  // the state that `old` means
    Moment view;   // the state that it reads
} Frame;

struct Interpreter {
    Arena *arena;
    const Program *program;
    const Effects *effects;
    Lattice *lattice;
    InterpreterOptions options;

    ValueList slots; // a stack: the variables of live calls, and operands under evaluation
    StaticSlot *statics;
    VECTOR(Cell *) host_cells; // filled by the host, so their contents are not vouched for
    Moment clock;
    mpz_t scratch;
    Map volatility;       // type -> whether it mentions an invariant that reads the heap
    Map cells_under_test; // (cell, type) -> `run`
    Map signatures;       // function -> its type
    TypeList held_types;  // by Value.held_as, from 1
    Map held_numbers;     // the reverse

    // The present run.
    const void *run; // its identity; NULL between runs, when nothing is charged
    jmp_buf escape;
    Outcome outcome;
    uintptr_t stack_start;
    uint64_t steps_left;
    size_t memory_used;
    uint32_t depth;
    Span last_site;    // the latest call that has a place
    bool is_admitting; // it is testing the inputs of a replay
    bool is_auditing;  // it is testing a claim that the program does not check, so nothing prints
};

// ---- interpreter.c

_Noreturn void machine_stop(Interpreter *machine, OutcomeKind kind, Span span, const char *message);
// Stops the run unless the check holds. A NULL check that does not hold is invalid core.
void machine_check(Interpreter *machine, const Frame *frame, const Check *check, bool holds);
// Charges steps, and keeps watch on the stack.
void machine_step(Interpreter *machine, uint64_t steps);
// Stops the run unless the budget has room for so many items.
void machine_reserve(Interpreter *machine, uint64_t count, size_t size);
void *machine_allocate(Interpreter *machine, uint64_t count, size_t size);
// The value itself. One of another kind is invalid core. VALUE_INT stands for big ones too.
Value machine_expect(Interpreter *machine, Value value, ValueKind kind);
void machine_push(Interpreter *machine, Value value);
// The type with the frame's type arguments in place.
const Type *machine_instantiate(Interpreter *machine, const Frame *frame, const Type *type);

// Good only until the next push.
static inline Value *machine_variable(Interpreter *machine, const Frame *frame,
                                      const Variable *variable) {
    return &machine->slots.items[frame->base + variable->index];
}

// ---- value.c

// Its parts are VALUE_VOID until they are filled.
Value value_aggregate(Interpreter *machine, ValueKind kind, uint64_t count);
// Marks the value as having another holder.
Value value_share(Value value);
// An equal aggregate that nothing else holds.
Value value_copy(Interpreter *machine, Value value);
// NULL if the record has no such field.
Value *value_find_field(Value record, const Name *name);
Value *value_field(Interpreter *machine, Value record, const Name *name);
Value *value_element(Interpreter *machine, const Frame *frame, Value array, Value index,
                     Bounds bounds);
bool value_equal(Interpreter *machine, Value left, Value right);

// ---- integer.c

// A GMP number that reads the value in place, for as long as this struct lives.
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} IntegerView;

mpz_srcptr integer_view(IntegerView *view, Value value);
int integer_compare(Value left, Value right);
// The value if it is small, else INT64_MIN or INT64_MAX.
int64_t integer_clamp(Value value);
// For the operators from OP_ADD to OP_POWER, once their checks have passed.
Value integer_apply(Interpreter *machine, Operator op, Value left, Value right);

// ---- heap.c

Value heap_allocate(Interpreter *machine, const Type *type, Value contents);
Value heap_read(Interpreter *machine, const Frame *frame, const Cell *cell, Span span);
// Where to put new contents. Those that `old` may need are kept.
Value *heap_prepare_write(Interpreter *machine, Cell *cell);
// The cell of a static, which is initialised first if need be.
Cell *heap_static(Interpreter *machine, const Static *global, Span span);
// After a run has stopped: the statics that it was initialising start afresh.
void heap_abandon_initialisers(Interpreter *machine);

// ---- evaluate.c

Value evaluate_expr(Interpreter *machine, const Frame *frame, const Expr *expr);
bool evaluate_condition(Interpreter *machine, const Frame *frame, const Expr *expr);
void evaluate_guard(Interpreter *machine, const Frame *frame, Guard guard);

typedef struct {
    const Variable *variable;
    Value next;
    Value end;
} Counter;

Counter evaluate_range(Interpreter *machine, const Frame *frame, const Range *range);
// Binds the variable to its next value. False when the range is used up.
bool evaluate_advance(Interpreter *machine, const Frame *frame, Counter *counter);

// ---- execute.c

// Runs the body of the frame's function, and its postconditions.
Value execute_body(Interpreter *machine, const Frame *frame);

// ---- call.c

// Opens a frame, whose captures and parameters are the last slots pushed.
Frame call_enter(Interpreter *machine, const Frame *caller, const Function *callee,
                 TypeList type_arguments, Span site);
// Runs the body and closes the frame.
Value call_complete(Interpreter *machine, const Frame *frame);
Value call_direct(Interpreter *machine, const Frame *frame, const Expr *expr);
Value call_make_closure(Interpreter *machine, const Frame *frame, const Expr *expr);
Value call_through_value(Interpreter *machine, const Frame *frame, const Expr *expr);
Value call_native(Interpreter *machine, const Frame *frame);
// The same function with the same type arguments.
bool call_same_instance(const Closure *left, const Closure *right);
// The callable inside all the wrappers around this one.
const Closure *call_unwrap(const Closure *closure);
// Writes an integer in decimal, or an array of them as characters.
void call_write(Interpreter *machine, Value value);

// ---- holding.c

// The type that a callable or a reference was made with, or last entered.
const Type *holding_type(Interpreter *machine, Value value);
// Whether the top of the value suits a type that is neither a name nor a union.
bool holding_has_outline(Value value, const Type *shape);
// The leaves of the static type that can hold the value. A callable or a reference is held by its
// holding_type, or else by the first that it fits.
const Type *holding_leaves(Interpreter *machine, Value value, const Type *known);
// The static type of a part: a field if it has a name, else the element or component at `index`.
// NULL if it has none, as with a hidden field.
const Type *holding_part(Interpreter *machine, const Type *known, const Name *name, uint32_t index);
// The value, with each callable and reference in it held as `target` has it. A type is NULL for a
// hidden field.
Value holding_convert(Interpreter *machine, Value value, const Type *source, const Type *target);

// ---- membership.c

typedef enum {
    TRUST_TYPE,  // the value belongs to `known`
    TRUST_SHAPE, // `known` gives only its shape
} Trust;

// Whether the value is of type `target`. `known` is its static type, or NULL if it has none.
bool membership_test(Interpreter *machine, const Frame *frame, Value value, const Type *known,
                     Trust trust, const Type *target);
// Stops with OUTCOME_INVALID if the value is not of the type that the expression claims.
void membership_audit(Interpreter *machine, const Frame *frame, Value value, const Expr *expr);
// Runs one FUNCTION_INVARIANT on the value.
bool membership_conjunct(Interpreter *machine, const Frame *frame, const Function *conjunct,
                         TypeList type_arguments, Value value);

#endif
