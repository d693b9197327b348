// Routines: the form between core and C. Templates are specialised, dropped checks are gone, every
// value has a layout, and every conversion, comparison and type test is spelt out.
//
// A routine is a flat list of instructions, in which markers keep the structure of branches and
// loops. An operand is a term: a tree that cannot fail, allocate or change anything, and that is
// read only when its instruction runs. So `m[i][j]` is one term, and reading it counts nothing.
// translate/ makes routines with no thought of ownership; analyse/ adds that; emit/ prints them.
#ifndef WHILEYC_CODEGEN_IR_H
#define WHILEYC_CODEGEN_IR_H

#include "codegen-runtime-checks/interval.h"
#include "codegen-runtime-checks/layout.h"

typedef struct Routine Routine;
typedef struct Term Term;
typedef VECTOR(Term *) TermList;
typedef VECTOR(Routine *) RoutineList;

typedef struct {
    const char *name; // NULL for a temporary
    const Layout *layout;
    uint32_t index;
    // It holds no reference of its own: something that outlives its use keeps the value alive.
    bool is_borrowed;
    bool must_own;
    // In the fast form it may hold any int64_t, even one that elsewhere would mean a big integer.
    bool is_raw;
} Local;

typedef VECTOR(Local *) LocalList;

typedef struct {
    const char *name; // in C
    const Layout *layout;
    bool is_constant; // once it has been initialised
} Global;

typedef enum { OBJECT_CELL, OBJECT_CLOSURE, OBJECT_FIELD } ObjectRole;

// In the order of the runtime's wy_wrapping.
typedef enum { WRAPPING_NONE, WRAPPING_CAST, WRAPPING_ADAPTER } Wrapping;

// What one sort of object holds: a cell's contents, a closure's captures or a hidden field's value.
typedef struct {
    ObjectRole role;
    const char *stem;
    LayoutList slots;
    const Name *field;
    const char *label; // how a closure is shown
    const Layout *signature;
    Routine *entry; // takes the closure and then the arguments
    Wrapping wrapping;
    bool has_history; // a cell in a program that evaluates `old`
} ObjectKind;

typedef enum {
    TERM_CONSTANT,  // constant: null, a bool, a byte or a small int
    TERM_NOTHING,   // all bits zero, which every layout can retain and release
    TERM_TABLE,     // items: an array of constants that is never freed
    TERM_SINGLETON, // object: the one closure of a kind that has no slots
    TERM_TEXT,      // text: C for the runtime
    TERM_ELEMENTS,  // described: the runtime's description of an array's elements
    TERM_SITE,      // site
    TERM_KIND,      // object: the runtime's description of it

    // Paths, which name a place.
    TERM_LOCAL,   // local
    TERM_GLOBAL,  // global
    TERM_MEMBER,  // part `index` of the record or tuple `base`
    TERM_ARM,     // arm `index`, which the union `base` is known to hold
    TERM_ELEMENT, // `base` at `right`, which is in bounds
    TERM_SLOT,    // slot `index` of `base`, an object of kind `object`

    TERM_LENGTH,    // of `base`
    TERM_HAS_ARM,   // whether `base` holds arm `index`
    TERM_HAS_KIND,  // whether `base` is an object of kind `object`
    TERM_FLAG,      // 1 if `base` holds, and else 0
    TERM_OPERATION, // `op` on `base` and perhaps `right`. Arithmetic stands only in INSTR_COMPUTE
} TermKind;

struct Term {
    TermKind kind;
    const Layout *layout;
    Interval range; // of an int, if it is small
    uint32_t height;
    Term *base;
    Term *right;
    uint32_t index;
    bool may_overflow; // for arithmetic: the result may not fit an int64_t
    union {
        int64_t constant;
        TermList items;
        const char *text;
        const Layout *described;
        Span site;
        Local *local;
        Global *global;
        const ObjectKind *object;
        Operator op;
    };
};

typedef enum {
    INSTR_NOTHING,
    INSTR_COMMENT,
    INSTR_ASSIGN,  // the one instruction whose target may be any path; the others' is a local
    INSTR_COMPUTE, // one tree of arithmetic
    // A record, tuple or array from its parts, a union from arm `arm`, or an object from its slots.
    INSTR_CONSTRUCT,
    INSTR_CALL,
    INSTR_CALL_VALUE, // the callable, and then the arguments
    INSTR_RUNTIME,
    INSTR_CHECK,  // the condition, and then the values to show if it is false
    INSTR_BOUNDS, // the index and the length
    INSTR_RELEASE,
    // Makes the target unique before a loop, unless its operand, if any, says that the loop will
    // not run.
    INSTR_UNSHARE,
    INSTR_RETURN, // with an operand, unless the routine has no result
    INSTR_UNREACHABLE,

    // IF ... ELSE ... END_IF, and LOOP ... NEXT ... END_LOOP, always with all three markers.
    INSTR_IF,
    INSTR_ELSE,
    INSTR_END_IF,
    INSTR_LOOP,
    INSTR_NEXT, // where CONTINUE goes
    INSTR_END_LOOP,
    INSTR_BREAK,
    INSTR_CONTINUE,
} InstrKind;

typedef struct {
    // Of a record that is being copied only to be updated: the members that will not be read.
    uint64_t replaced_members;
    bool is_initial; // the target is a new element, with no old value and no other owner
    bool steals;     // the source is dead: it is emptied, unless it lies in something shared
    // How many of the arrays and boxes on the way to the target are known to be unique.
    uint32_t unique_levels;
} Assignment;

// A function of the runtime or of the host.
typedef struct {
    const char *name;
    // One letter for each operand: `o` is taken over, `b` is borrowed, `&` is borrowed by address,
    // as an item of the array that the last operand describes.
    const char *modes;
    bool may_make_big;
    bool uses_heap;    // reads or writes cells, statics or anything else outside its operands
    bool gives_unique; // an array that nobody else has
    bool never_returns;
    bool is_native; // the host's, which may call the exports
} RuntimeFunction;

typedef struct {
    InstrKind kind;
    Span span;
    Term *target;
    TermList operands;
    // The marker that control goes to, or past: IF to ELSE, ELSE to END_IF, LOOP and BREAK to
    // END_LOOP, END_LOOP to LOOP, CONTINUE to NEXT. ir_link sets it.
    uint32_t partner;
    LocalList moved;   // the locals whose references it takes over
    LocalList guarded; // raw locals that the fast form must first find to be small integers
    union {
        const char *comment;
        Assignment assignment;
        struct {
            const Layout *layout;
            uint32_t arm;
            const ObjectKind *object;
        } construct;
        struct {
            Routine *callee; // NULL in INSTR_CALL_VALUE
            Span site;       // with no place, the call does not count toward the depth
            // Whether the same is true of some routine that it can call.
            bool takes_caller;
            bool uses_heap;
            bool may_make_big;
        } call;
        RuntimeFunction runtime;
        struct {
            const Check *check;
            Span blamed;         // the call that a check blames, once that is known
            const char **labels; // of the values
            bool names_clause;   // the condition noted which `where` clause was false
        } check;
        Bounds bounds;
    };
} Instr;

typedef VECTOR(Instr) InstrList;

// The positions from `first` to `last`.
typedef struct {
    uint32_t first;
    uint32_t last;
} Stretch;

typedef VECTOR(Stretch) StretchList;

struct Routine {
    uint32_t index;
    const char *name;        // in C
    const char *description; // for a comment
    Span span;
    uint32_t parameter_count; // the first locals
    LocalList locals;
    const Layout *result; // LAYOUT_VOID for none
    InstrList code;
    bool is_closure_entry;
    bool is_root;        // called from `main` or by the host
    bool repacks;        // copies an array to or from its packed layout
    bool is_initialiser; // forces a static

    // What analyse/calls.c finds.
    bool has_loop;
    bool is_repeated; // it may run many times
    bool is_recursive;
    bool takes_depth;
    bool takes_caller; // the site of the call, to blame it
    bool uses_heap;
    bool may_make_big;
    // It runs often enough to be printed twice: a fast form for as long as no big integer is alive,
    // and a general one that can take over from it at any instruction.
    bool has_fast_form;
    // An estimate of the stack that a call needs, short of recursion.
    uint64_t stack_words;

    // For each local, where it may still be read: in order, and with a gap between each two.
    StretchList *lives;
};

// ---- Terms

Term *ir_term(Arena *arena, TermKind kind, const Layout *layout, Term *base, Term *right);
Term *ir_local(Arena *arena, Local *local);
Local *ir_add_local(Arena *arena, Routine *routine, const char *name, const Layout *layout);
bool ir_is_path(const Term *term);
// A step from a path to a part of it.
bool ir_is_step(const Term *term);
bool ir_is_arithmetic(const Term *term);
// Whether any operator in a tree of arithmetic may.
bool ir_may_overflow(const Term *term);
bool ir_is_constant(const Term *term, int64_t constant);
bool ir_is_cell_slot(const Term *term);
// The local whose value a path is part of; NULL if it is part of a cell or a global, or no path.
Local *ir_root(const Term *path);
// The arrays and boxes that a place lies in, outermost first, from its variable or cell on.
TermList ir_containers(Arena *arena, const Term *place);
// Whether it reads anything that a method can change.
bool ir_reads_heap(const Term *term);
uint32_t ir_count_uses(const Term *term, const Local *local);
bool ir_same_term(const Term *left, const Term *right);
// Whether a copy must be counted when big integers may be alive.
bool ir_is_counted(const Layout *layout);

// ---- Instructions

// The local that it overwrites whole, or NULL.
Local *ir_defined(const Instr *instr);
// How often it reads a local. A store into a part of one reads it.
uint32_t ir_count_reads(const Instr *instr, const Local *local);
// Whether it needs a reference of its own to an operand.
bool ir_consumes(const Instr *instr, uint32_t operand);
// Whether an INSTR_CALL_VALUE may be given an object of that kind.
bool ir_can_call(const Instr *call, const ObjectKind *kind);
bool ir_has_local(LocalList locals, const Local *local);
void ir_link(Routine *routine);
// Gives their number, at most two. For INSTR_IF the first is taken when the condition holds.
uint32_t ir_successors(const Routine *routine, uint32_t position, uint32_t successors[2]);

// ---- Routine.lives

bool ir_is_live(const Routine *routine, uint32_t position, const Local *local);
// For each position, the live locals by index. The list is empty unless the position is wanted.
LocalList *ir_list_live(Arena *arena, const Routine *routine,
                        bool (*is_wanted)(const Routine *routine, uint32_t position));

#endif
