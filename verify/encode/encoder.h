// The state of the symbolic execution that unit.h describes, shared by the files of this directory.
#ifndef WHILEYC_VERIFY_ENCODE_ENCODER_H
#define WHILEYC_VERIFY_ENCODE_ENCODER_H

#include "verify/encode/unit.h"

// Cells have the addresses from 0 up to `limit`. Statics that can change are cells too, below 0.
typedef struct {
    Term *heap;
    Term *limit; // NULL inside an axiom
} Heap;

// A state that is set aside until control reaches the place that it jumps to.
typedef struct {
    Term *facts; // those learnt since the paths parted
    Term **values;
    Heap memory;
} Exit;

// The exits that lead to one place. Their paths parted at `depth`.
typedef struct {
    uint32_t depth;
    VECTOR(Exit) exits;
} Junction;

typedef enum { FRAME_BODY, FRAME_REQUIRES, FRAME_ENSURES } FramePurpose;

// A function whose code is being evaluated: the unit's own, or one whose contract or body it uses.
typedef struct Frame {
    struct Frame *caller;
    const Function *function;
    FramePurpose purpose;
    TypeList type_arguments; // none if its template variables stand for themselves
    Term **values;           // by Variable.index; NULL until assigned
    uint32_t forks;          // Encoder.forks on entry
    Junction *breaks;
    Junction *continues;
    Junction returns; // these three are for a body that is being unfolded
    Term *application;
    Term *returned;
} Frame;

// What becomes of a claim that is not plainly true.
typedef enum { POLICY_ASSUME, POLICY_PROVE, POLICY_GLANCE, POLICY_TRUST, POLICY_REFUSE } Policy;

// How much of what a type says about a value is spelt out. Each level includes those before it.
typedef enum {
    DETAIL_KIND,
    DETAIL_SHAPE,      // the kinds of its fields
    DETAIL_INVARIANTS, // its invariants, and its fields'
    DETAIL_ELEMENTS,   // the same for all elements of arrays, where that says more than a kind
    DETAIL_EVERYTHING,
    DETAIL_COUNT,
} Detail;

typedef struct {
    const Function *function;
    TypeList type_arguments;
} Instance;

typedef struct {
    Arena *arena;
    Terms *terms;
    const Survey *survey;
    Lattice *lattice;
    Unit *unit;
    const bool *is_doubted;

    VECTOR(Fact *) path;
    uint32_t floor; // facts below this depth are not consulted
    uint32_t fact_count;
    TermList binders; // the variables that a new unknown must depend on
    uint32_t level;   // how many of them are bound by quantifiers
    Frame *frame;
    const Scope *scope;
    Policy policy;
    Heap memory;
    Heap old;
    // The heap before the writes to parts of cells whose checks are still to come, or zeroed.
    Heap whole;
    // Stands for the cells that are under test, and so pass; `null` if there are none.
    Term *trials;
    bool is_in_old;
    bool uses_memory;
    TermList writes; // for each write so far, whether it can change the cell at term_bound(0)

    uint64_t steps;
    uint64_t expansion_start; // `steps` when the outermost foreign frame was entered
    uint32_t forks;           // how many undecided conditions the path is inside
    uint32_t vouching;        // how many type facts are being spelt out, one inside another
    uint32_t testing;         // likewise for type tests

    Map bounds;
    Map symbols;
    Map fields;
    Map traits;
    Map vouched[DETAIL_COUNT];
    Map expanded;
    Map constants;
    Map closures;                 // from a term to the Instance that it is a closure of
    VECTOR(Instance) definitions; // the properties that need an axiom
} Encoder;

// ---- path.c: what is known, and what is asked

bool path_is_dead(const Encoder *encoder);
bool path_knows(Encoder *encoder, Term *claim);
void path_assume(Encoder *encoder, Term *fact);
// Adds a fact without taking it apart.
void path_push(Encoder *encoder, Term *fact);
// Goes back to a depth, and gives the facts that are dropped.
Term *path_leave(Encoder *encoder, uint32_t depth);
// A mark that says that what has just been assumed need not be assumed again, while it holds.
void path_remember(Encoder *encoder, Map *marks, const void *first, const void *second);
bool path_remembers(const Encoder *encoder, const Map *marks, const void *first,
                    const void *second);

// A stretch of evaluation that happens only if a condition holds.
typedef struct {
    Term *condition;
    uint32_t outer;
    uint32_t inner;
    Heap memory;
} Detour;

Detour detour_begin(Encoder *encoder, Term *condition);
void detour_end(Encoder *encoder, const Detour *detour);
// A stretch that is evaluated for each integer in a range, which `variable` stands for.
Detour binder_begin(Encoder *encoder, Term *low, Term *high, Term **variable);
// Whether `body` was true for them all.
Term *binder_end(Encoder *encoder, const Detour *binder, Term *body);

// An unknown that is like no other.
Term *encoder_fresh(Encoder *encoder, Sort sort, SymbolSource source);
// Applies the unknown function that belongs to a pair of keys.
Term *encoder_apply(Encoder *encoder, const void *first, const void *second, Sort sort,
                    TermList arguments);
// An equal term that may stand anywhere: a truth value that has a quantifier gets a name.
Term *encoder_settle(Encoder *encoder, Term *value);
Term *encoder_choose(Encoder *encoder, Term *condition, Term *then, Term *otherwise);
// A fact that counts only toward making an error a warning.
Term *encoder_leniently(Encoder *encoder, Term *fact);
uint32_t encoder_add_goal(Encoder *encoder, GoalKind kind, TermList claims, uint32_t group);
// Counts a step of work. Past the limit the unit is given up, and this returns false.
bool encoder_step(Encoder *encoder);
// Starts the count for encoder_may_expand, unless an expansion is under way.
void encoder_begin_expansion(Encoder *encoder);
// Whether there is time to spell out a definition that could be left unknown.
bool encoder_may_expand(const Encoder *encoder);

// Returns the scope to go back to.
const Scope *scope_enter(Encoder *encoder, const Check *check);
// The current scope's check says `claim`. It is a fact afterwards.
void scope_claim(Encoder *encoder, Term *claim, Blame blame);
// The current scope's check cannot be proved here.
void scope_refuse(Encoder *encoder);
void scope_need(Encoder *encoder, const Function *callee, int32_t group);
// The current scope does something that may print, fail or not end.
void scope_need_unknown(Encoder *encoder, bool is_factless);
// All of a check that evaluates nothing. A NULL check is known to pass.
void scope_check(Encoder *encoder, const Check *check, Term *claim);

// ---- expression.c

// An expression's type, in the terms of the unit's function.
const Type *encoder_type(Encoder *encoder, const Type *type);
Term *encode_value(Encoder *encoder, Expr *expr);
Term *encode_int(Encoder *encoder, Expr *expr);
Term *encode_condition(Encoder *encoder, Expr *expr);
// Claims the condition in the current scope, one conjunct at a time.
void encode_claim(Encoder *encoder, Expr *condition, const TypeDeclaration *declaration);
void encode_check(Encoder *encoder, const Check *check, Expr *condition);
void encode_assumption(Encoder *encoder, Expr *condition);
void encode_bounds(Encoder *encoder, Bounds bounds, Term *array, Term *index);
void encode_range(Encoder *encoder, const Range *range, Term **low, Term **high);

// ---- quantifier.c

Term *encode_quantifier(Encoder *encoder, const Expr *expr);

// ---- call.c

// The captures come first, and then the parameters.
const Variable *frame_input(const Function *function, uint32_t position);
// Enters a frame that binds the function's captures and parameters to `inputs`.
void frame_enter(Encoder *encoder, Frame *frame, Instance instance, FramePurpose purpose,
                 TermList inputs);
void frame_leave(Encoder *encoder);
Term *encode_call(Encoder *encoder, Expr *expr);
Term *encode_closure(Encoder *encoder, Expr *expr);
Term *encode_value_call(Encoder *encoder, Expr *expr);
// The value of one conjunct of a type's invariant; or, if `is_claimed`, claims it and gives true.
Term *encode_conjunct(Encoder *encoder, Instance invariant, TermList inputs, bool is_claimed);
Instance encoder_instance(Encoder *encoder, const Expr *call);

// ---- definition.c

// Whether what the function gives can depend on the cells and statics.
bool definition_reads_heap(const Encoder *encoder, const Function *function);
// The unknown function that stands for a callable that is not a method, applied to the inputs.
Term *definition_apply(Encoder *encoder, Instance instance, TermList inputs);
// The result of a call whose body may be known.
Term *definition_unfold(Encoder *encoder, Instance instance, TermList inputs);
// Ends a body that is being unfolded.
void definition_return(Encoder *encoder, Term *value);
Term *definition_of_static(Encoder *encoder, const Static *global);
// Adds an axiom for each call that was not unfolded.
void definition_add_axioms(Encoder *encoder);

// ---- type_fact.c

typedef enum {
    TRAIT_RECURSIVE = 1 << 0,
    TRAIT_SELECTIVE = 1 << 1, // it has an invariant, a union or a reference
    TRAIT_VOLATILE = 1 << 2,
    TRAIT_FICKLE = 1 << 3, // an invariant may give different answers for equal values
} Trait;

// Whether the type or any type inside it has one of a set of traits.
bool type_has_trait(Encoder *encoder, const Type *type, unsigned traits);
// Calls `visit` on each named type inside the type.
void type_visit_names(Encoder *encoder, const Type *type,
                      void (*visit)(Encoder *encoder, const Type *named));
Sort type_sort(Encoder *encoder, const Type *type);
uint32_t type_field(Encoder *encoder, const Name *name);
// The number of a field or component of a record or tuple type, by position.
uint32_t type_part_field(Encoder *encoder, const Type *shape, uint32_t position);
uint32_t type_shape(Encoder *encoder, const Type *shape);
// Whether a value has the kind, and the fields, of a type that is not a name or a union.
Term *type_outline(Encoder *encoder, Term *value, const Type *shape);
// Assumes that if the value is a record of just this shape, it equals one built from its fields.
void type_assume_rebuilt(Encoder *encoder, Term *value, uint32_t shape);
// Assumes that the value is of the type, and gives it in the type's sort.
Term *type_vouch(Encoder *encoder, Term *value, const Type *type, Detail detail);
// An unknown value of the type.
Term *type_fresh(Encoder *encoder, const Type *type, SymbolSource source);

// ---- type_test.c

// Whether a value of type `source` is of type `target`; or claims it and gives true.
Term *type_test(Encoder *encoder, Term *value, const Type *source, const Type *target,
                bool is_claimed);
// `left == right`, for two values of the type.
Term *type_equal(Encoder *encoder, Term *left, Term *right, const Type *type);

// ---- memory.c

typedef struct {
    Term *value;
    const Type *type;
} Root;

typedef VECTOR(Root) RootList;

Heap memory_fresh(Encoder *encoder, SymbolSource source);
Term *memory_static_address(Encoder *encoder, const Static *global);
Term *memory_allocate(Encoder *encoder, Term *contents);
void memory_store(Encoder *encoder, Term *address, Term *contents);
// Whether the cell at `address` can be reached from the roots, not counting through closures.
Term *memory_reaches(Encoder *encoder, Heap heap, RootList roots, Term *address);
// Inside `old`, a callee fails if it reads a newer cell. Notes that against the current scope.
void memory_need_old_cells(Encoder *encoder, const Function *callee, RootList arguments);
// Says that the cells of `before` that are not `changed` are the same now. `changed` speaks of the
// cell at term_bound(encoder->level).
Term *memory_frame(Encoder *encoder, Heap before, Term *changed);
// Replaces the heap with an unknown one, and gives the one before.
Heap memory_forget(Encoder *encoder, SymbolSource source);
// What a call of a method does to memory. `callee` is NULL for a call through a value.
Term *memory_call(Encoder *encoder, const Function *callee, RootList arguments,
                  const Type *result_type, Span span);

// ---- statement.c

void encode_block(Encoder *encoder, Block block);
// Sets the state aside, and leaves the path dead.
void junction_jump(Encoder *encoder, Junction *junction);
// Goes back to where the paths parted, and goes on from any of the exits.
void junction_join(Encoder *encoder, Junction *junction);
Term **frame_copy_values(Encoder *encoder);

// ---- loop.c

typedef VECTOR(Place) PlaceList;

// What a loop does, as far as its text shows.
typedef struct {
    VariableList changed;   // that have a value on entry
    VariableList unchanged; // likewise
    PlaceList writes;       // to variables
    ExprList limits;        // constants that it compares with
    bool changes_memory;
    bool calls_methods;
    bool shares_cells; // it can reach cells other than from its variables
} LoopSummary;

void encode_loop(Encoder *encoder, const Stmt *stmt);
// Whether evaluating the expression can change memory.
bool loop_changes_memory(Encoder *encoder, Expr *expr);

// ---- guess.c: inferred invariants

typedef struct Guesses Guesses;

// Assumes that the lengths and fields of a variable that these writes cannot change are as before.
void guesses_keep_untouched(Encoder *encoder, Term *before, Term *after, const Type *type,
                            PlaceList writes);
// On entry to the loop: makes guesses, and claims them. `counter` is a `for` variable, or NULL.
Guesses *guesses_make(Encoder *encoder, const LoopSummary *summary, Variable *counter);
// These two do nothing for NULL.
void guesses_assume(Encoder *encoder, Guesses *guesses);
void guesses_claim(Encoder *encoder, const Guesses *guesses);

// ---- measure.c: termination

// Quantities that may shrink with each pass, as they are now.
TermList measures_of_loop(Encoder *encoder, const LoopSummary *summary);
// Claims that the loop's measures have shrunk since `before`.
void measures_claim_pass(Encoder *encoder, const LoopSummary *summary, TermList before,
                         int32_t group);
// Records that the current scope calls the function.
void measures_note_call(Encoder *encoder, const Function *callee, TermList inputs);

#endif
