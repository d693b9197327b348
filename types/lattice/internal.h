// What the files of the lattice share. The public structs are the first members of larger ones,
// which hold what has been worked out about them.
//
// One recursive mutex guards all of it. Public functions take it, after any answer that needs only
// the immutable part of a type; the functions declared here expect it to be held.
#ifndef WHILEYC_TYPES_LATTICE_INTERNAL_H
#define WHILEYC_TYPES_LATTICE_INTERNAL_H

#include <pthread.h>

#include "base/map.h"
#include "types/lattice/lattice.h"

typedef struct {
    Type type;
    uint32_t mark; // equals Lattice.mark once the current pass over a list has seen it
    // Each is filled when it is first asked for.
    const Type *unfolded;
    const Type *underlying;
    const Type *simplified;
    const TypeList *arms;
    const TypeList *leaves;
} TypeNode;

// How a body uses a parameter, as a set of bits. Both directions together are invariance.
enum { USE_COVARIANT = VARIANCE_WITH, USE_CONTRAVARIANT = VARIANCE_AGAINST, USE_UNGUARDED = 4 };

typedef struct {
    TypeDeclaration declaration;
    DeclarationFault fault;
    bool is_recursive;
    unsigned *uses;     // one for each parameter; NULL until sealed
    const Type *origin; // with `erased_from`: the named type that this is the bare form of
} DeclarationNode;

// The predicates that are decided by coinduction (goal.c).
typedef enum {
    QUESTION_SUBTYPE,
    QUESTION_FLOWS,       // also from closed records to open ones
    QUESTION_FLOWS_BARE,  // also with invariants ignored
    QUESTION_OVERLAPS,    // a cast could succeed
    QUESTION_COMPARABLE,  // `==` could be true
    QUESTION_KEEPS_CELLS, // a cast would not change the invariants of what a reference points to
    QUESTION_IS_BARE,     // of one type: it has no invariant to drop
    QUESTION_LACKS_KIND,  // of one type: the first of one question for each TypeKind
    QUESTION_COUNT = QUESTION_LACKS_KIND + TYPE_VARIABLE + 1,
} Question;

typedef struct {
    Question question;
    const Type *source;
    const Type *target;
} Goal;

struct Lattice {
    Arena *arena;
    pthread_mutex_t mutex;
    const Type *primitives[TYPE_INT + 1];
    uint32_t type_count;
    uint32_t mark;
    VECTOR(const void *) key; // scratch: the identity of the type being made
    NameTable keys;
    Map types[TYPE_VARIABLE]; // by kind, then by interned key
    VECTOR(DeclarationNode *) declarations;
    uint32_t sealed_count;
    Map verdicts[QUESTION_COUNT];
    VECTOR(Goal) provisional; // goals that hold if the open ones do
    uint32_t open_goals;
    Map differences;
    uint32_t unfoldings; // of instances of templates
    LatticeOverwhelmed on_limit;
    void *limit_context;
};

static inline TypeNode *lattice_node(const Type *type) {
    return (TypeNode *)type;
}

static inline DeclarationNode *lattice_declaration_node(const TypeDeclaration *declaration) {
    return (DeclarationNode *)declaration;
}

static inline bool lattice_is_alias(const Type *type) {
    return type->kind == TYPE_NAMED && !type->named.declaration->is_constrained;
}

static inline void lattice_lock(Lattice *lattice) {
    pthread_mutex_lock(&lattice->mutex);
}

static inline void lattice_unlock(Lattice *lattice) {
    pthread_mutex_unlock(&lattice->mutex);
}

// ---- construct.c

// A copy of the parts, to be changed and given to lattice_with_parts.
const Type **lattice_copy_parts(Lattice *lattice, const Type *type);
const Type *lattice_map_parts(Lattice *lattice, const Type *type,
                              const Type *(*change)(Lattice *, const Type *));

// ---- goal.c

// One step of a predicate. It must be monotone in the goals of its own question that it asks.
typedef bool (*Rule)(Lattice *lattice, Goal goal);

bool lattice_decide(Lattice *lattice, Goal goal, Rule rule);

// ---- subtype.c

// For the three questions from QUESTION_SUBTYPE to QUESTION_FLOWS_BARE.
bool lattice_fits(Lattice *lattice, Question question, const Type *source, const Type *target);
// Whether `record` has every field that `other` lists.
bool lattice_has_fields_of(const Type *record, const Type *other);
// Whether a value with the fields of `source` has the right field names for `target`.
bool lattice_fields_suit(const Type *source, const Type *target);
// Whether two callables have as many parameters, and both or neither have a result.
bool lattice_same_arity(Lattice *lattice, const Type *left, const Type *right);

// ---- overlap.c

bool lattice_can_cast(Lattice *lattice, const Type *source, const Type *target);

#endif
