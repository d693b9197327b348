// The reference semantics of core. It runs every check, whatever its verdict.
//
// The verifier replays counterexamples on it, and tests compare compiled programs with it. Every
// run has a budget and ends in an Outcome: nothing that a program does makes it abort.
//
// An interpreter belongs to one thread; several may share a program. It is cheap to make. Cells
// and statics keep their contents from one run to the next, so make a new one for each replay.
#ifndef WHILEYC_CORE_INTERPRETER_INTERPRETER_H
#define WHILEYC_CORE_INTERPRETER_INTERPRETER_H

#include <stdio.h>

#include "core/effects.h"

typedef struct Interpreter Interpreter;
typedef struct Cell Cell;

typedef enum {
    VALUE_VOID, // no value: the result of a callable that returns nothing
    VALUE_NULL,
    VALUE_BOOL,
    VALUE_BYTE,
    VALUE_INT,
    VALUE_BIG_INT, // only one that does not fit in `number`
    VALUE_ARRAY,
    VALUE_RECORD,
    VALUE_TUPLE,
    VALUE_REFERENCE,
    VALUE_CALLABLE,
} ValueKind;

// Values carry no type name. They live as long as the interpreter that made them.
typedef struct {
    ValueKind kind;
    uint32_t held_as; // the type that a callable or a reference last entered; 0 for its own
    union {
        int64_t number; // bool, byte, int
        const struct BigInt *big;
        struct Aggregate *aggregate; // array, record, tuple
        Cell *cell;
        const struct Closure *closure;
    };
} Value;

typedef VECTOR(Value) ValueList;

// A zero takes the default, which suits a replay.
typedef struct {
    uint64_t steps; // for each run; about one for each node evaluated or element touched
    size_t memory;  // bytes, for the interpreter's whole life: nothing is freed before its end
    size_t stack;   // bytes of the calling thread's stack that a run may use
    uint32_t depth; // live calls; one more is E712
    FILE *output;   // for `debug` and `std::io`; with NULL the text is dropped
    // Tests the value of every vouched expression against its type, and so every conversion that
    // has no check. A mismatch is OUTCOME_INVALID.
    bool audits_conversions;
} InterpreterOptions;

enum {
    INTERPRETER_DEFAULT_STEPS = 1000 * 1000,
    INTERPRETER_DEFAULT_MEMORY = 64 * 1024 * 1024,
    INTERPRETER_DEFAULT_STACK = 4 * 1024 * 1024,
    INTERPRETER_DEFAULT_DEPTH = 2001,
};

typedef enum {
    OUTCOME_VALUE,     // it ended with `value`
    OUTCOME_REJECTED,  // an input is not of its type, or a precondition is false or undefined
    OUTCOME_FAILED,    // `check` failed
    OUTCOME_FAULT,     // E712 with no check: too deep, a static's cycle, `old` of a newer cell
    OUTCOME_EXHAUSTED, // the steps or the memory ran out
    OUTCOME_NATIVE,    // it needs a `native` that only a compiled program has
    OUTCOME_UNHEARD,   // a write to `output` has failed
    OUTCOME_INVALID,   // core broke one of its own rules: whileyc is at fault
} OutcomeKind;

typedef struct {
    OutcomeKind kind;
    Value value;
    const Check *check;
    uint32_t depth;      // live calls when it stopped: 1 in the function that was called
    Span span;           // where to report it; may be no place
    const char *message; // NULL for OUTCOME_VALUE
} Outcome;

Interpreter *interpreter_create(const Program *program, const Effects *effects,
                                InterpreterOptions options);
void interpreter_destroy(Interpreter *interpreter);

// ---- Making values. Lists are copied. Types given to an interpreter have no template variables.

Value value_null(void);
Value value_bool(bool truth);
Value value_byte(uint8_t bits);
Value value_int(int64_t number);
// From decimal digits, perhaps after a `-`. Other text gives VALUE_VOID.
Value value_parse_int(Interpreter *interpreter, const char *digits);
Value value_array(Interpreter *interpreter, ValueList elements);
Value value_tuple(Interpreter *interpreter, ValueList components);
// One name for each field, in any order.
Value value_record(Interpreter *interpreter, NameList names, ValueList fields);
// A reference to a new cell for values of type `contents`. Fill it with value_store, which may
// close a cycle.
Value value_new_cell(Interpreter *interpreter, const Type *contents);
void value_store(Interpreter *interpreter, Value reference, Value contents);
Value value_closure(Interpreter *interpreter, const Function *function, TypeList type_arguments,
                    ValueList captures);
// A callable of type `signature` that ignores its arguments and gives `result`.
Value value_constant_callable(Interpreter *interpreter, const Type *signature, Value result);
// Gives a static a value in place of its initial one. The others are initialised when first read.
void interpreter_set_static(Interpreter *interpreter, const Static *global, Value value);

// ---- Reading values

// The elements, fields or components; none for other kinds. Do not change them.
ValueList value_parts(Value value);
// As a Whiley literal. A reference is `new` and the cell's present contents, so print arguments
// before a run. A cycle, and whatever comes after some thousands of characters, is `...`.
const char *value_print(Arena *arena, Value value);

// ---- Running

// Runs a program as its executable would: initialises the statics in order, and then calls the
// entry, if there is one, through its host entry.
Outcome interpreter_run(Interpreter *interpreter, const Function *entry, ValueList arguments);

// Replays a call. `inputs` are the function's captures and then its parameters. The inputs, the
// cells from value_new_cell, the statics that were set and the preconditions are tested first,
// and anything wrong there is OUTCOME_REJECTED.
Outcome interpreter_call(Interpreter *interpreter, const Function *function,
                         TypeList type_arguments, ValueList inputs);

// Whether the value is of the type, taking nothing on trust. The answer is a VALUE_BOOL.
Outcome interpreter_test(Interpreter *interpreter, Value value, const Type *type);

// An expression of the program that has no free variables and no template variables.
Outcome interpreter_evaluate(Interpreter *interpreter, Expr *expr);

#endif
