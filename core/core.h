// Core: the small typed form that everything after typing reads.
//
// It is a tree of structured statements and expressions. Names are resolved, overloads chosen,
// every conversion is a node, and every way to fail is a Check. Templates stay generic: they are
// proved once, and the C emitter specialises them.
//
// The rules that hold throughout:
//
// - Values are structural and carry no type name. Arrays, records and tuples are values; only
//   cells and statics are shared.
// - Operands are evaluated once, left to right, as they are listed here. A node's own checks run
//   after its operands, unless it says otherwise. The first failure ends the run.
// - A NULL Check means that earlier code has made it needless.
// - Nothing converts implicitly. An operand has exactly the type of the place that it fills, except
//   that the operands of operators, conditions, and the bases of elements, fields, cells and calls
//   need only the right lattice_shape.
// - The value of an expression belongs to its type, invariants included, with two exceptions:
//   an expression marked `is_unvouched`, and invariants that read the heap. An alias can break one
//   of those at any time, so no static type ever vouches for it; lowering tests it again wherever
//   such a value is passed, returned or stored.
// - Parameters and captures are never assigned, so in `ensures` they mean their values on entry.
// - No node is shared between two parents.
#ifndef WHILEYC_CORE_CORE_H
#define WHILEYC_CORE_CORE_H

#include "base/map.h"
#include "core/check.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Static Static;
typedef VECTOR(Expr *) ExprList;
typedef VECTOR(Stmt *) Block;
typedef VECTOR(Function *) FunctionList;

typedef struct {
    const Name *name; // NULL for a temporary. Names may repeat within a function
    const Type *type;
    Span span;
    uint32_t index; // its position in Function.variables
} Variable;

typedef VECTOR(Variable *) VariableList;

// A check whose condition is spelt out.
typedef struct {
    Check *check;
    Expr *condition;
} Guard;

typedef VECTOR(Guard) GuardList;

typedef struct {
    Check *lower; // 0 <= index
    Check *upper; // index < length
} Bounds;

// `variable in low..high`: the bounds are evaluated once, and then checked for low <= high.
typedef struct {
    Variable *variable;
    Expr *low;
    Expr *high;
    Check *check;
} Range;

// ---- Expressions

typedef enum {
#define OPERATOR(name, spelling, operand, result) OP_##name,
#include "core/operators.def"
#undef OPERATOR
} Operator;

// Who asked for a conversion. It has no bearing on meaning; `--casts` and `fix` read it.
typedef enum {
    ORIGIN_IMPLIED,  // subtyping, or a rule that holds in every mode
    ORIGIN_WRITTEN,  // a cast in the source
    ORIGIN_STANDARD, // a cast that `standard` and `insert` supply
    ORIGIN_INSERTED, // a cast that only `insert` supplies
} Origin;

typedef enum {
    EXPR_NULL,
    EXPR_BOOL,     // constant
    EXPR_BYTE,     // constant
    EXPR_INT,      // constant
    EXPR_STRING,   // string: an `int[]` with one element, from 0 to 255, for each byte
    EXPR_VARIABLE, // variable
    EXPR_STATIC,   // global
    EXPR_UNARY,    // operation
    EXPR_BINARY,   // operation
    EXPR_IF,       // choice
    EXPR_LET,      // let: binds the value, runs the guards, gives the body
    // quantifier: tries the range upward and stops as soon as the answer is known
    EXPR_QUANTIFIER,

    EXPR_ARRAY,        // items
    EXPR_REPEAT,       // repeat: `[value; count]`
    EXPR_INDEX,        // element
    EXPR_ARRAY_UPDATE, // element: array, index, bounds, value. Its type is a bare TYPE_ARRAY
    EXPR_RECORD,       // record. Its type is a bare closed TYPE_RECORD
    EXPR_FIELD,        // field
    // field. Its type is a bare TYPE_RECORD, and an open record keeps its hidden fields
    EXPR_RECORD_UPDATE,
    EXPR_TUPLE,     // items
    EXPR_COMPONENT, // component

    EXPR_NEW,         // operand
    EXPR_DEREFERENCE, // operand
    // operand, evaluated against the cells and statics as they were on entry to the enclosing
    // method; in a variant, on entry to the method that called it. Reading a newer cell is E712
    EXPR_OLD,

    EXPR_CALL,       // call
    EXPR_CLOSURE,    // call: a callable value; the arguments are the values of the captures
    EXPR_CALL_VALUE, // call_value
    // The host's implementation of the enclosing `native`, applied to its parameters. Unvouched
    EXPR_NATIVE,

    // The next three leave the value as it is; only its static type changes.
    // conversion, where the operand's type flows into `type`, by subtyping or coercion
    EXPR_CONVERT,
    // conversion, where tests or checks that have already run show that the operand is of `type`
    EXPR_NARROW,
    // conversion, with a check that the operand is of `type`, as EXPR_IS decides it
    EXPR_CAST,
    // test. It looks at the value itself, deeply: a union's members left to right; for a name, its
    // body and then its invariants in order; for a template variable, its argument. What the
    // operand's static type vouches for is not evaluated again. A callable or a reference is not
    // looked into: it passes if the arm of the operand's type that holds it flows into the tested
    // one, where a value that enters a union takes the arm of its own type, or else the first that
    // it fits. (A name over a reference still runs its invariants, and a cell that is already under
    // test passes.)
    EXPR_IS,
} ExprKind;

typedef struct {
    const Name *name;
    Expr *value;
} FieldValue;

struct Expr {
    ExprKind kind;
    // The type gives only the value's shape: its invariants are being checked or rebuilt.
    bool is_unvouched;
    uint8_t origin; // an Origin; for other than ORIGIN_IMPLIED, `span` is the source of the operand
    const Type *type;
    Span span; // zeroed in code that lowering made up
    union {
        struct {
            int64_t value;
            const char *digits; // decimal, perhaps with a `-`, if it does not fit; else NULL
        } constant;
        struct {
            const char *bytes;
            uint32_t length;
        } string;
        Variable *variable;
        Static *global;
        Expr *operand;
        ExprList items;
        struct {
            Operator op;
            Expr *left;
            Expr *right;  // NULL in EXPR_UNARY
            Check *check; // the divisor is not zero; the exponent is not negative
        } operation;
        struct {
            Expr *condition;
            Expr *then;
            Expr *otherwise;
        } choice;
        struct {
            Variable *variable;
            Expr *value;
            GuardList *guards; // may be NULL
            Expr *body;
        } let;
        struct {
            bool is_universal;
            Range *range;
            Expr *body;
        } quantifier;
        struct {
            Expr *value;
            Expr *count;
            Check *check; // count >= 0
        } repeat;
        struct {
            Expr *array;
            Expr *index;
            Bounds bounds;
            Expr *value; // in an update
        } element;
        VECTOR(FieldValue) record; // in the order of evaluation
        struct {
            Expr *record;
            const Name *name;
            Expr *value; // in an update
        } field;
        struct {
            Expr *tuple;
            uint32_t index;
        } component;
        // A call goes: arguments; depth (E712); preconditions; body. A call with no span hands on
        // the place of the call of the function that it stands in, for checks that blame a caller.
        struct {
            Function *callee;
            const Type **type_arguments; // one for each of callee->type_parameters
            ExprList arguments;
            // One for each of callee->preconditions, whose conditions are evaluated over the
            // arguments; then a NULL. The list itself is NULL if there are none, or in a closure.
            Check **preconditions;
        } call;
        struct {
            Expr *callee;
            ExprList arguments;
            // CHECK_HIDDEN_PRECONDITION: no callable that can be here has its precondition broken.
            // It only takes a verdict; the callable's `value_entry` does the checking.
            Check *check;
        } call_value;
        struct {
            Expr *operand;
            Check *check; // in EXPR_CAST
        } conversion;
        struct {
            Expr *operand;
            const Type *type;
        } test;
    };
};

// ---- Statements

typedef enum {
    STEP_FIELD,
    STEP_INDEX,
    STEP_NARROW, // the value here is known to be of `type`, and is written to as one
} StepKind;

typedef struct {
    StepKind kind;
    const Type *type; // of the part that this step reaches
    const Name *field;
    Expr *index; // an EXPR_VARIABLE or EXPR_INT
    Bounds bounds;
} Step;

typedef enum { PLACE_VARIABLE, PLACE_STATIC, PLACE_CELL } PlaceKind;

typedef struct {
    PlaceKind kind;
    Span span;        // of the root
    const Type *type; // of the root: the variable's, the static's, or the cell's contents'
    union {
        Variable *variable;
        Static *global;
        Expr *reference; // an EXPR_VARIABLE
    };
    VECTOR(Step) steps;
} Place;

typedef struct {
    Expr *condition;
    Check *entry; // its first evaluation
    Check *step;  // each later one
} LoopInvariant;

// `break` and `return` check no invariant. `continue` goes to the end of the body.
typedef enum {
    LOOP_WHILE, // invariants, condition, body; again
    LOOP_DO,    // body, invariants, condition; again
    // range; then for each value: invariants, body. The obligations ask for more than a run checks:
    // the invariants must hold at `low` even in an empty range, and at `high` after the last pass.
    LOOP_FOR,
} LoopKind;

typedef struct {
    LoopKind kind;
    Expr *condition; // not in LOOP_FOR
    Range *range;    // only in LOOP_FOR
    VECTOR(LoopInvariant) invariants;
    Block body;
} Loop;

typedef enum {
    STMT_DECLARE, // declare: in scope to the end of the block; `value` may be NULL
    // store: the value, then each step with its bounds, then the write. A write to a part may break
    // the invariants of the values around it. The checks that follow it restore them, and until
    // then every read of those values is unvouched.
    STMT_STORE,
    STMT_EVALUATE, // value, which is dropped
    STMT_CHECK,    // guard
    STMT_FAIL,     // guard, with no condition: fails when reached
    STMT_DEBUG,    // value: an `int[]`, written to standard output as characters
    STMT_IF,       // branch
    STMT_LOOP,     // loop
    STMT_BREAK,
    STMT_CONTINUE,
    STMT_RETURN, // result: binds Function.result to the value, and checks the postconditions
} StmtKind;

struct Stmt {
    StmtKind kind;
    Span span;
    union {
        struct {
            Variable *variable;
            Expr *value;
        } declare;
        struct {
            Place *place;
            Expr *value;
        } store;
        Expr *value;
        Guard guard;
        struct {
            Expr *condition;
            Block then;
            Block otherwise;
        } branch;
        Loop *loop;
        struct {
            Expr *value;            // NULL if the function returns nothing
            Check **postconditions; // for Function.postconditions, in the form of a call's list
        } result;
    };
};

// ---- Declarations

typedef struct {
    Expr *condition;
    // Not written by the user: it tests a parameter or the result for a type whose invariant reads
    // the heap.
    bool is_type_test;
} Clause;

typedef VECTOR(Clause) ClauseList;

typedef enum {
    // Callers know only the contracts of these two.
    FUNCTION_PURE,
    FUNCTION_METHOD,
    // Callers know the definitions of the rest. Their bodies have no loop and no store.
    FUNCTION_PROPERTY,
    FUNCTION_VARIANT,
    // One conjunct of a type's `where`, over a value of the type's body. It is called only when the
    // conjuncts before it hold of that value.
    FUNCTION_INVARIANT,
    FUNCTION_INITIALISER, // of a static
} FunctionKind;

typedef enum {
    ROLE_DECLARED,
    ROLE_LAMBDA,
    // A lambda that a cast between callable types puts around its first capture. It compares equal
    // to what it wraps. To keep chains short, making one around a value that has a wrapper `w` of
    // the same function gives the outermost such `w` itself, provided that every wrapper that this
    // leaves out has one of the same function inside `w`.
    ROLE_WRAPPER,
    ROLE_HOST_ENTRY,  // see Function.host_entry
    ROLE_VALUE_ENTRY, // see Function.value_entry
    ROLE_HELPER,      // other code that lowering made up
} Role;

struct Function {
    uint32_t index; // its position in Program.functions
    FunctionKind kind;
    Role role;
    const Name *module;
    const Name *name; // for other than ROLE_DECLARED, that of the declaration it comes from
    Span span;
    bool is_public;
    bool is_export;
    bool is_native; // its body checks and returns an EXPR_NATIVE
    bool is_unsafe;

    TypeList type_parameters; // a lambda has those of the declaration around it
    VariableList captures;
    VariableList parameters;
    const Type *result_type; // void for none, a tuple for several
    Variable *result;        // what postconditions call the result; NULL for none
    ClauseList preconditions;
    ClauseList postconditions;
    Block body;             // no path reaches its end: each ends in a return or a failure
    VariableList variables; // all that it binds, in its contract too

    // What the host calls in its place: same signature, and checks the arguments and preconditions.
    // It is NULL where nothing needs checking, or the host cannot call.
    Function *host_entry;
    // What a call through a value runs in its place, to check the preconditions. It is NULL if
    // there are none or the address is never taken. Two callable values are equal when they have
    // the same function, type arguments and captures.
    Function *value_entry;

    const TypeDeclaration *constrains; // for FUNCTION_INVARIANT
    uint32_t conjunct;                 // its position among that type's invariants
};

// Statics are initialised in order before the entry runs. Reading one earlier forces it first; one
// that is forced while it is being initialised is E712.
struct Static {
    uint32_t index; // its position in Program.statics
    const Name *module;
    const Name *name;
    Span span;
    const Type *type;
    bool is_final;
    bool is_unsafe;
    Function *initialiser;
};

typedef struct {
    Arena *arena;
    Lattice *lattice;
    FunctionList functions;
    VECTOR(Static *) statics;
    VECTOR(const TypeDeclaration *) types;
    CheckList checks;
    Map invariants; // read it with core_invariants
    // The template variables that somewhere stand for a type whose invariant reads the heap.
    Map volatile_variables;
} Program;

// The FUNCTION_INVARIANT of each conjunct of a type's `where`, in order. Each has the type's own
// template parameters and one parameter, and its body is a single return.
FunctionList core_invariants(const Program *program, const TypeDeclaration *declaration);

// Whether one of Program.volatile_variables is written in the type.
bool core_has_volatile_variable(const Program *program, const Type *type);

// Completes a program whose `functions` lists the declarations: adds the functions that those
// reach, and numbers the functions, variables and checks. It may be run again after a change.
void core_number(Program *program);

// The written form of an operator.
const char *core_operator_spelling(Operator op);
// The type of a callable value made from the function, in terms of its template parameters.
const Type *core_signature(const Program *program, const Function *function);

#endif
