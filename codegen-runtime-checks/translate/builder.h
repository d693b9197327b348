// Making routines. A routine is asked for by its recipe, and made once, later, from a worklist. So
// only what the entry can reach is translated, and each template once for each use.
//
// The functions that give a term may first add instructions. A term is read when the instruction
// that uses it runs, not when it is made; builder_save fixes its value at once.
#ifndef WHILEYC_CODEGEN_TRANSLATE_BUILDER_H
#define WHILEYC_CODEGEN_TRANSLATE_BUILDER_H

#include "codegen-runtime-checks/unit.h"

typedef struct Builder Builder;

// Everything that tells one routine from another. Each `build` reads the fields that it needs.
typedef struct {
    void (*build)(Builder *builder);
    const Function *function;
    TypeList type_arguments;
    const Static *global;
    const Name *field;
    const Layout *from;
    const Layout *to;
    const Type *known;
    const Type *tested;
    uint32_t variant;
} Recipe;

typedef struct Job {
    Recipe recipe;
    Routine *routine;
    ObjectKind *closure;      // whose entry this is
    const struct Job *parent; // that first asked for it
    // It lists the kinds of objects or the statics, so it is made again when more have been found.
    bool is_survey;
    uint32_t discoveries;
} Job;

typedef struct {
    Global *value; // a reference to a cell, if it can change and the program keeps history
    Global *progress;
    Term *constant; // if it is always that
    bool is_examined;
} StaticState;

typedef struct {
    Unit *unit;
    Map jobs;
    VECTOR(Job *) pending;
    VECTOR(Job *) surveys;
    uint32_t discoveries;
    StaticState *statics;
    Map kinds;
    Map volatility;
    Map ranges;
    bool meets_old;
    bool meets_native; // and the boundary with the host was not expected
    bool has_failed;
} Translator;

struct Builder {
    Translator *translator;
    Unit *unit;
    Arena *arena;
    Layouts *layouts;
    Job *job;
    const Recipe *recipe;
    Routine *routine;
    Span span;       // of the statement
    Term **bindings; // by Variable.index
    Map hoisted;     // parts of postconditions that were read on entry
    // The expression calls a method, so whatever it reads from the heap is saved at once.
    bool has_effects;
    bool is_in_old;
    Term *outer_epoch; // in a method that needs its entry state
    bool uses_old;
};

#define NO_PLACE ((Span){0})
#define TERMS(...)                                                                                 \
    ((TermList){.items = (Term *[]){__VA_ARGS__},                                                  \
                .count = sizeof((Term *[]){__VA_ARGS__}) / sizeof(Term *)})

// ---- The worklist (program.c)

Job *builder_request(Builder *builder, Recipe recipe, const char *prefix, const char *stem);
ObjectKind *builder_add_kind(Builder *builder, ObjectKind kind);
// Marks the routine as one that must know every kind of object and every static.
void builder_survey(Builder *builder);

// ---- Types and locals

const Type *builder_type(Builder *builder, const Type *type); // with the type arguments in place
const Layout *builder_layout(Builder *builder, const Type *type);
const Layout *builder_basic(Builder *builder, LayoutKind kind);
Term *builder_local(Builder *builder, const char *name, const Layout *layout);
Term *builder_parameter(Builder *builder, const char *name, const Layout *layout);

// ---- Terms

Term *builder_constant(Builder *builder, LayoutKind kind, int64_t constant);
Term *builder_bool(Builder *builder, bool truth);
Term *builder_int(Builder *builder, int64_t number);
Term *builder_nothing(Builder *builder, const Layout *layout);
Term *builder_table(Builder *builder, const Layout *array, TermList constants);
Term *builder_text(Builder *builder, const char *text);
Term *builder_elements(Builder *builder, const Layout *array);
Term *builder_site(Builder *builder, Span span);
// A member or an arm, as the base is a record, tuple or union.
Term *builder_part(Builder *builder, Term *base, uint32_t index);
Term *builder_element(Builder *builder, Term *array, Term *index);
Term *builder_slot(Builder *builder, Term *object, const ObjectKind *kind, uint32_t index);
Term *builder_length(Builder *builder, Term *array);
Term *builder_has_arm(Builder *builder, Term *whole, uint32_t arm);
Term *builder_has_kind(Builder *builder, Term *object, const ObjectKind *kind);
// The same bits in another layout.
Term *builder_retag(Builder *builder, Term *term, const Layout *layout);
// Folds constants. Arithmetic must go through builder_compute before any other use.
Term *builder_operation(Builder *builder, Operator op, Term *left, Term *right);
Term *builder_not(Builder *builder, Term *condition);
// Whether a pointer is NULL.
Term *builder_is_nothing(Builder *builder, Term *pointer);
// False if the result is no small integer, or the operation is undefined.
bool builder_fold(Operator op, int64_t left, int64_t right, int64_t *result);

// ---- Instructions. Those that give a term put it in a new temporary.

// The pointer lasts until the next instruction is added.
Instr *builder_add(Builder *builder, InstrKind kind, Term *target, TermList operands);
void builder_mark(Builder *builder, InstrKind kind);
void builder_assign(Builder *builder, Term *target, Term *value);
// Fills a place that wy_array_new or wy_array_extend made.
void builder_initialise(Builder *builder, Term *element, Term *value);
Term *builder_save(Builder *builder, Term *term);
Term *builder_compute(Builder *builder, Term *term);
Term *builder_construct(Builder *builder, const Layout *layout, TermList parts);
// Its elements are left for builder_initialise.
Term *builder_new_array(Builder *builder, const Layout *layout, Term *length);
Term *builder_inject(Builder *builder, const Layout *whole, uint32_t arm, Term *value);
Term *builder_object(Builder *builder, const Layout *layout, const ObjectKind *kind,
                     TermList slots);
Term *builder_call(Builder *builder, const Job *callee, const Layout *result, TermList arguments,
                   Span site);
// The operands are the callable and then its arguments.
Term *builder_call_value(Builder *builder, TermList operands, Span site);
// The result may be NULL for none.
Term *builder_runtime(Builder *builder, RuntimeFunction function, const Layout *result,
                      TermList operands);
void builder_return(Builder *builder, Term *value);
Term *builder_unreachable(Builder *builder, const Layout *layout);

// ---- Control

void builder_if(Builder *builder, Term *condition);
// Ends an `if` that has no `else`.
void builder_end_if(Builder *builder);
void builder_break_unless(Builder *builder, Term *condition);
// Returns `value` if the condition holds.
void builder_return_if(Builder *builder, Term *condition, Term *value);
// Returns false unless the condition holds.
void builder_require(Builder *builder, Term *condition);
// Opens a loop of `counter` from its value up to `limit`, which the body must not change.
void builder_count(Builder *builder, Term *counter, Term *limit);
// The same with a new counter, over the indices of an array.
Term *builder_count_elements(Builder *builder, Term *array);
void builder_end_count(Builder *builder, Term *counter);

// `left && right` or `left || right`, where the right side may take instructions. Those that are
// added between builder_junction and builder_join run only if they can change the result.
typedef struct {
    Operator op;
    Term *left;
    uint32_t start;
} Junction;

Junction builder_junction(Builder *builder, Operator op, Term *left);
Term *builder_join(Builder *builder, Junction junction, Term *right);

#endif
