// The state of typing one declaration, and the small services that every part of that uses.
//
// Throughout, a NULL Expr means that typing failed. The error has been reported, or was caused by
// an earlier one, or the attempt was quiet; the caller only passes the failure on.
#ifndef WHILEYC_TYPES_BODY_H
#define WHILEYC_TYPES_BODY_H

#include "types/declarations.h"
#include "types/flow.h"

// Where the code being typed stands, which decides the Duty of its checks.
typedef enum {
    ZONE_CODE,
    ZONE_CLAUSE,     // `requires`, `ensures`, a loop's `where`
    ZONE_DEFINITION, // a type's or variant's `where`, a static's initialiser
} Zone;

// The position that a value feeds, which gives its type checks their codes and places.
typedef struct {
    CheckKind kind;
    Span static_span;
    Span runtime_span;
    bool is_written; // the position is a written cast, which permits any constraint
    bool is_firm;    // an obligation even in ZONE_DEFINITION
} Site;

typedef struct {
    const Flow *broken;
    const Flow *continued;
} LoopExits;

typedef struct {
    Variable *variable;
    Slot slot;
} LocalState;

typedef struct {
    Checker *checker;
    Arena *arena;
    Lattice *lattice;
    const Declared *declared;
    LocalState *locals; // by SyntaxLocal.index

    FlowTable table;
    const Flow *flow; // at the point being typed
    Block *block;     // where statements go
    LoopExits *loop;  // of the innermost loop
    Map loop_heads;   // each loop to the widenings that its last typing needed

    Zone zone;
    bool has_lambdas;
    bool has_latent; // some narrowing has been latent
    bool in_postcondition;
    bool is_unvouched; // some invariants are broken here, between the stores of one assignment
    bool may_insert;   // `insert` casts are allowed in this attempt

    bool ignores_latent; // see Narrowing.is_latent

    uint32_t quiet;     // how many quiet attempts are under way
    uint32_t silenced;  // counts the failures that an earlier error caused
    Map attempts[2][2]; // results of quiet attempts, by `may_insert` and `ignores_latent`
} Body;

Body body_start(Checker *checker, const Declared *declared);

// Reports an error unless the attempt is quiet, in which case it returns NULL.
PRINTF_LIKE(4, 5) Diagnostic *body_error(Body *body, Code code, Span span, const char *format, ...);
// Does nothing for a NULL diagnostic.
PRINTF_LIKE(3, 4) void body_note(Body *body, Diagnostic *diagnostic, const char *format, ...);
// The failure of something that an earlier error has left without a meaning.
Expr *body_silence(Body *body);
// Text for a message; empty, and free, in a quiet attempt.
const char *body_show(Body *body, const Type *type);
const char *body_quote(Body *body, Span span);

const Type *body_primitive(const Body *body, TypeKind kind);
const Type *body_shape(const Body *body, const Type *type);
bool body_flows(const Body *body, const Type *source, const Type *target);
// The arms of the type as they are written: two names for one type are two arms.
TypeList body_written_arms(Body *body, const Type *type);
// The leaves of the type that have the shape.
TypeList body_cases(Body *body, const Type *type, TypeKind shape);

// Its variable's type is NULL if the written type has no meaning.
LocalState *body_local(Body *body, const SyntaxLocal *local);
// Makes the local stand for this variable from now on.
void body_bind(Body *body, const SyntaxLocal *local, Variable *variable);

// The site of a value that is stored or used at `span`.
Site body_value_site(Span span);

#endif
