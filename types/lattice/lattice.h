// Types, and the only subtyping in whileyc. This library knows no syntax and no solver.
//
// Types are immutable and hash-consed: two are written alike exactly when their addresses are
// equal. Recursion goes only through a named type, whose body is unfolded on demand. A `where`
// clause is opaque here: a constrained name lies strictly below its body, and an alias is its body.
//
// Every function may be called from several threads at once, once the declarations are defined.
#ifndef WHILEYC_TYPES_LATTICE_LATTICE_H
#define WHILEYC_TYPES_LATTICE_LATTICE_H

#include <stdbool.h>

#include "base/name.h"
#include "base/source.h"

typedef struct Lattice Lattice;
typedef struct Type Type;
typedef VECTOR(const Type *) TypeList;

typedef enum {
    TYPE_VOID, // the bottom; also the result of a callable that returns nothing
    TYPE_ANY,  // the top; no value of a program has it as its type
    TYPE_NULL,
    TYPE_BOOL,
    TYPE_BYTE,
    TYPE_INT,
    TYPE_ARRAY,
    TYPE_RECORD,
    TYPE_TUPLE,
    TYPE_UNION,
    TYPE_REFERENCE,
    TYPE_CALLABLE,
    TYPE_NAMED,
    TYPE_VARIABLE,
} TypeKind;

// In subtyping order.
typedef enum { CALLABLE_PROPERTY, CALLABLE_FUNCTION, CALLABLE_METHOD } CallableKind;

typedef struct {
    const Name *name;
    const Type *type;
} Field;

typedef VECTOR(Field) FieldList;

typedef struct TypeDeclaration {
    const Name *module; // such as `std::ascii`
    const Name *name;
    Span span;
    uint32_t index;      // in order of declaration, from 0
    TypeList parameters; // each a TYPE_VARIABLE
    const Type *body;
    bool is_constrained;
    // Its `where` tests a value against a parameter, so it may hold for one argument and not for a
    // wider one. Every parameter is then invariant.
    bool tests_parameters;
    // Constrained declarations with one key have the same `where` clauses over the same body, so
    // they are one type. NULL is like no other.
    const Name *invariant_key;
    // For a declaration made by lattice_underlying: the one that it is the bare form of.
    const struct TypeDeclaration *erased_from;
} TypeDeclaration;

struct Type {
    TypeKind kind;
    uint32_t id;        // in order of creation: fit for indexing, never for ordering output
    bool has_variables; // a TYPE_VARIABLE is written somewhere in it
    union {
        const Type *element; // array, reference
        struct {
            FieldList fields; // sorted by the text of their names
            bool is_open;
        } record;
        TypeList members; // tuple; union (two or more, none of them a union or void)
        struct {
            CallableKind kind;
            TypeList parameters;
            const Type *result; // void for none, a tuple for several
        } callable;
        struct {
            const TypeDeclaration *declaration;
            TypeList arguments;
        } named;
        const Name *variable; // for printing only
    };
};

// Everything that the lattice makes lives until lattice_destroy, in an arena like `model`.
Lattice *lattice_create(const Arena *model);
void lattice_destroy(Lattice *lattice);

// A few templates, each applying the one before twice, unfold to billions of types. Any question
// may meet them and none can be left half answered, so past the limit the host is told, on any
// thread, and must not return. With no handler there is no limit.
enum { LATTICE_UNFOLDING_LIMIT = 1000 * 1000 };
typedef void (*LatticeOverwhelmed)(void *context, const TypeDeclaration *declaration);
void lattice_set_limit_handler(Lattice *lattice, LatticeOverwhelmed handler, void *context);

// ---- Construction. Lists are copied.

// For the kinds from TYPE_VOID to TYPE_INT.
const Type *lattice_primitive(Lattice *lattice, TypeKind kind);
const Type *lattice_array(Lattice *lattice, const Type *element);
const Type *lattice_reference(Lattice *lattice, const Type *element);
// The fields may come in any order.
const Type *lattice_record(Lattice *lattice, FieldList fields, bool is_open);
// No members give void, and one gives itself.
const Type *lattice_tuple(Lattice *lattice, TypeList members);
// Flattens written unions and drops void and repeats. It keeps the order and looks into no name,
// so it is safe before the declarations are defined.
const Type *lattice_union(Lattice *lattice, TypeList members);
const Type *lattice_callable(Lattice *lattice, CallableKind kind, TypeList parameters,
                             const Type *result);
const Type *lattice_named(Lattice *lattice, const TypeDeclaration *declaration, TypeList arguments);
// A new template variable, distinct from every other.
const Type *lattice_variable(Lattice *lattice, const Name *name);

// The caller fills in the rest, for all declarations, and then calls lattice_seal.
TypeDeclaration *lattice_declare(Lattice *lattice, const Name *module, const Name *name, Span span);

typedef enum {
    DECLARATION_SOUND,
    DECLARATION_EMPTY,       // no finite value, as in `type N is N[]`
    DECLARATION_CONTRACTIVE, // a member of its own union, as in `type N is N|int`
    DECLARATION_EXPANDING,   // its arguments grow without end, as in `type N<T> is null|{N<T[]> n}`
} DeclarationFault;

// Computes variances and faults of the declarations made so far. A declaration that could not be
// unfolded safely (contractive or expanding) has its body replaced by void.
void lattice_seal(Lattice *lattice);
DeclarationFault lattice_fault(Lattice *lattice, const TypeDeclaration *declaration);

// ---- Looking inside

const Type *lattice_substitute(Lattice *lattice, const Type *type, TypeList variables,
                               TypeList replacements);
// The body of a named type, with its arguments in place.
const Type *lattice_unfold(Lattice *lattice, const Type *named);
// Unfolds aliases at the top, and stops at a constrained name.
const Type *lattice_unalias(Lattice *lattice, const Type *type);
// Unfolds every name at the top. The result is not TYPE_NAMED.
const Type *lattice_shape(Lattice *lattice, const Type *type);
// The members, through aliases and nested unions, without repeats. A constrained name is one arm,
// and an alias of something other than a union keeps its name. Void has no arms.
TypeList lattice_arms(Lattice *lattice, const Type *type);
// The same, but also through constrained names whose shape is a union: no leaf's shape is a union.
TypeList lattice_leaves(Lattice *lattice, const Type *type);
// The type with every invariant dropped, except behind references, which are invariant, and in
// callables. A type with nothing to drop is returned as it is. Recursive names become aliases.
const Type *lattice_underlying(Lattice *lattice, const Type *type);
// The position of a field in a TYPE_RECORD, or -1.
int lattice_field_index(const Type *record, const Name *name);
// The type of a field of a TYPE_RECORD, or NULL.
const Type *lattice_field(const Type *record, const Name *name);
// Whether a value of the type can hold, at any depth, one of this kind (TYPE_REFERENCE,
// TYPE_CALLABLE or TYPE_VARIABLE). The hidden fields of an open record do not count.
bool lattice_contains(Lattice *lattice, const Type *type, TypeKind kind);
// The types written directly inside a type: its element, fields, members or arguments, or the
// parameters and then the result of a callable.
uint32_t lattice_part_count(const Type *type);
const Type *lattice_part(const Type *type, uint32_t index);
// How a part goes with the whole: covariant, contravariant or invariant, which is both as bits.
typedef enum { VARIANCE_UNUSED, VARIANCE_WITH, VARIANCE_AGAINST, VARIANCE_FIXED } Variance;
Variance lattice_part_variance(const Type *type, uint32_t index);
// A type of the same form, with lattice_part_count other parts.
const Type *lattice_with_parts(Lattice *lattice, const Type *type, const Type **parts);

// ---- Relations

// From best to worst.
typedef enum {
    RELATION_SUBTYPE,  // strict subtype
    RELATION_COERCION, // always succeeds, but somewhere a closed record becomes an open one
    // The underlying types fit, and only invariants stand in the way: `int[]` to `nat[]`, or
    // `function(int)->(int)` to `function(int)->(nat)`. Such a cast may be inserted.
    RELATION_CONSTRAINT,
    RELATION_TEST, // some values fit, as from `int|null` to `int`. Such a cast must be written
    RELATION_UNRELATED,
} Relation;

Relation lattice_relate(Lattice *lattice, const Type *source, const Type *target);
bool lattice_is_subtype(Lattice *lattice, const Type *source, const Type *target);
// Subtype or coercion: every value of `source` is a value of `target`, with nothing to check.
bool lattice_flows(Lattice *lattice, const Type *source, const Type *target);
// Each is a subtype of the other.
bool lattice_equivalent(Lattice *lattice, const Type *left, const Type *right);
// Whether `==` between the two makes sense, invariants aside. Void overlaps everything.
bool lattice_comparable(Lattice *lattice, const Type *left, const Type *right);
// Why lattice_relate gives its answer, down to the part that decides:
// "in field `items`, each element: `int` is not `nat`".
const char *lattice_explain(Lattice *lattice, Arena *arena, const Type *source, const Type *target);

// ---- Operations. Results are simplified, and keep a name where it says the same.

// An equivalent type in which no written union has an arm that its other arms cover.
const Type *lattice_simplify(Lattice *lattice, const Type *type);
// The least type above both: a union without the arms that another arm covers.
const Type *lattice_join(Lattice *lattice, const Type *left, const Type *right);
// A type below both. Two unrelated constrained names meet in void, as strict subtyping has it.
const Type *lattice_meet(Lattice *lattice, const Type *left, const Type *right);
// A type that flows into `source` or its leaves, and holds every value of `source` that is not a
// value of `removed`. It is void when `source` flows into `removed`.
const Type *lattice_minus(Lattice *lattice, const Type *source, const Type *removed);

// ---- Hierarchies. `declared` holds the named types to consider; results live in the arena.

// The declared and underlying types that the type flows into, nearest first, without itself.
TypeList lattice_supertypes(Lattice *lattice, Arena *arena, const Type *type, TypeList declared);
// The nearest of those that all the types flow into. Here each type counts as its own supertype.
TypeList lattice_common(Lattice *lattice, Arena *arena, TypeList types, TypeList declared);
// The entries that have no other strictly below them, in their order.
TypeList lattice_lowest(Lattice *lattice, Arena *arena, TypeList types);

// ---- Printing, in Whiley syntax

// Gives the spelling of a declaration's name, such as one that resolves in a certain module.
typedef const char *(*TypeNamer)(void *context, const TypeDeclaration *declaration);

const char *lattice_print(Arena *arena, const Type *type);
const char *lattice_print_with(Arena *arena, const Type *type, TypeNamer namer, void *context);

#endif
