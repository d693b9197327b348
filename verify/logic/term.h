// Terms: the logic in which obligations are stated. It knows nothing of core or of the solver.
//
// Terms are hash-consed, so two are written alike exactly when their addresses are equal, and they
// hold no name from the source. The constructors simplify, which settles most obligations with no
// solver at all. They may take an operand to be well defined: an index to be in bounds, a value to
// be of the kind that is unboxed. Whoever builds a term uses it only where that is so.
//
// Every Whiley value has a place in SORT_VALUE, where the solver's `=` is Whiley's `==`. Booleans,
// bytes and integers also have sorts of their own, and are boxed only when they must be.
#ifndef WHILEYC_VERIFY_LOGIC_TERM_H
#define WHILEYC_VERIFY_LOGIC_TERM_H

#include <stdbool.h>

#include "base/vector.h"

typedef enum { SORT_BOOL, SORT_BYTE, SORT_INT, SORT_VALUE, SORT_HEAP, SORT_COUNT } Sort;

// The constructors of SORT_VALUE. A tuple is a record, and a reference holds its cell's address.
typedef enum {
    KIND_NULL,
    KIND_BOOL,
    KIND_BYTE,
    KIND_INT,
    KIND_REFERENCE,
    KIND_ARRAY,
    KIND_RECORD,
    KIND_CALLABLE,
    KIND_COUNT,
} Kind;

// Each comment gives the meaning of `number`, if it has one, and then the operands.
typedef enum {
    TERM_CONSTANT,  // the bool, byte or int
    TERM_BIG,       // an int: 1 if negative; its decimal digits in groups, the highest first
    TERM_BOUND,     // the variable of the quantifier that has this many others around it
    TERM_PARAMETER, // this variable of an axiom
    TERM_NULL,

    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_EQUAL,
    TERM_IF,
    TERM_ALL,   // see term_all
    TERM_AXIOM, // the weight; body, and the parts of its trigger

    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE, // these two are Euclidean
    TERM_MODULO,
    TERM_AT_MOST,
    TERM_BIT_AND,
    TERM_BIT_OR,
    TERM_BIT_XOR,
    TERM_SHIFT_LEFT,
    TERM_SHIFT_RIGHT,

    TERM_BOX,   // the Kind
    TERM_UNBOX, // the Kind
    TERM_IS,    // the Kind
    TERM_LOAD,  // heap, address
    TERM_STORE, // heap, address, value

    // The solver knows the rest only through axioms.
    TERM_SYMBOL,     // which unknown function or constant
    TERM_POWER,      // base, exponent
    TERM_ARRAY,      // the elements
    TERM_REPEAT,     // element, length
    TERM_UPDATE,     // array, index, element
    TERM_LENGTH,     // array
    TERM_ELEMENT,    // array, index
    TERM_DIFFERENCE, // an index at which two arrays of one length differ, if there is one
    TERM_RECORD,     // the shape; the fields, in its order
    TERM_WITH_FIELD, // the field; record, value
    TERM_FIELD,      // the field; record
    TERM_SHAPE,      // record
    TERM_HAS_FIELD,  // the field; shape
    TERM_CLOSURE,    // which code; the captures
    TERM_CODE,       // callable
    TERM_OPERATOR_COUNT,
} TermOperator;

enum {
    TERM_BINDER_LIMIT = 31,     // quantifiers around one term
    TERM_BIG_GROUP_DIGITS = 18, // in each operand of a TERM_BIG

};

// The operands of a TERM_ALL. The last may be missing.
enum { ALL_VARIABLE, ALL_RANGE, ALL_FACTS, ALL_BODY, ALL_TRIGGER };

#define TERM_HAS_PARAMETER (UINT32_C(1) << TERM_BINDER_LIMIT)

typedef struct Term Term;
typedef VECTOR(Term *) TermList;

struct Term {
    TermOperator op;
    Sort sort;
    int64_t number;
    uint32_t count;
    uint32_t id; // in order of creation
    uint32_t hash;
    uint32_t free;     // a bit for each bound variable that is free in it, and TERM_HAS_PARAMETER
    uint32_t newest;   // one more than the highest number of a TERM_SYMBOL in it that is `fresh`
    uint32_t position; // for the path: where it was last assumed
    bool is_literal;   // a value written out in full. Two different literals are unequal
    bool has_quantifier;
    Term *operands[];
};

typedef VECTOR(uint32_t) Shape; // the numbers of a record's fields

// Make one with terms_create. It belongs to one thread.
typedef struct {
    Arena *arena;
    Term **slots;
    uint32_t count;
    uint32_t capacity;
    VECTOR(Shape) shapes;
    VECTOR(bool) is_fresh; // for each symbol: it stands for one moment of one run
    Term *truth;
    Term *falsity;
} Terms;

Terms *terms_create(Arena *arena);
// The number of a new symbol.
uint32_t terms_new_symbol(Terms *terms, bool is_fresh);
// The number of the shape with just these fields, in this order.
uint32_t terms_shape(Terms *terms, Shape fields);

// Makes a term as it stands, with no simplification.
Term *term_make(Terms *terms, TermOperator op, Sort sort, int64_t number, TermList operands);
// A list of terms that lives to the end of the enclosing block.
#define TERMS(...)                                                                                 \
    ((TermList){.items = (Term *[]){__VA_ARGS__},                                                  \
                .count = sizeof((Term *[]){__VA_ARGS__}) / sizeof(Term *)})
#define NO_TERMS ((TermList){0})

// ---- Logic (term.c)

Term *term_bool(Terms *terms, bool truth);
Term *term_bound(Terms *terms, uint32_t level);
Term *term_parameter(Terms *terms, Sort sort, uint32_t index);
Term *term_not(Terms *terms, Term *operand);
Term *term_and(Terms *terms, Term *left, Term *right);
Term *term_or(Terms *terms, Term *left, Term *right);
Term *term_conjunction(Terms *terms, TermList operands);
Term *term_disjunction(Terms *terms, TermList operands);
Term *term_implies(Terms *terms, Term *premise, Term *conclusion);
// In these two, operands of different sorts are boxed.
Term *term_equal(Terms *terms, Term *left, Term *right);
Term *term_if(Terms *terms, Term *condition, Term *then, Term *otherwise);
// The result of a quantifier that has been evaluated without failure. `facts` is what one learns
// from evaluating `body`. If the result is true, the facts and the body hold throughout the range;
// if it is false, the facts hold at some point where the body does not. `trigger` may be NULL.
Term *term_all(Terms *terms, Term *variable, Term *range, Term *facts, Term *body, Term *trigger);
// `body` holds for all values of the parameters, each of which is in the trigger. The higher the
// weight, the sooner the solver gives up a chain of instances.
Term *term_axiom(Terms *terms, TermList trigger, Term *body, uint32_t weight);

// ---- Numbers (arithmetic.c)

Term *term_int(Terms *terms, int64_t value);
// Decimal, perhaps after a `-`, and too large for term_int.
Term *term_big(Terms *terms, const char *digits);
Term *term_byte(Terms *terms, uint8_t bits);
Term *term_add(Terms *terms, Term *left, Term *right);
Term *term_offset(Terms *terms, Term *base, int64_t offset);
Term *term_subtract(Terms *terms, Term *left, Term *right);
Term *term_multiply(Terms *terms, Term *left, Term *right);
// These two round toward zero.
Term *term_quotient(Terms *terms, Term *dividend, Term *divisor);
Term *term_remainder(Terms *terms, Term *dividend, Term *divisor);
Term *term_power(Terms *terms, Term *base, Term *exponent);
Term *term_at_most(Terms *terms, Term *left, Term *right);
Term *term_less(Terms *terms, Term *left, Term *right);
// low <= value < high
Term *term_within(Terms *terms, Term *low, Term *value, Term *high);
// `left - right <= limit`, where NULL stands for zero.
typedef struct {
    const Term *left;
    const Term *right;
    int64_t limit; // small enough that two can be added
} Difference;

// Whether a comparison has that form.
bool term_as_difference(const Term *comparison, Difference *difference);
// Whether two integers are plainly different, as `i` and `i + 1` are.
bool term_differs_by_constant(const Term *left, const Term *right);
// For TERM_BIT_AND, TERM_BIT_OR and TERM_BIT_XOR.
Term *term_bitwise(Terms *terms, TermOperator op, Term *left, Term *right);
// For TERM_SHIFT_LEFT and TERM_SHIFT_RIGHT. A count outside 0 to 7 gives zero.
Term *term_shift(Terms *terms, TermOperator op, Term *bits, Term *count);

// ---- Values (value.c). Operands that stand for values may be boxed or not.

Term *term_null(Terms *terms);
Term *term_box(Terms *terms, Term *value);
// Boxes or unboxes the value, as the sort requires.
Term *term_as(Terms *terms, Sort sort, Term *value);
// The kind that the term plainly has, or KIND_COUNT.
Kind term_kind(const Term *value);
Term *term_is(Terms *terms, Kind kind, Term *value);
Term *term_reference(Terms *terms, Term *address);
Term *term_address(Terms *terms, Term *reference);
Term *term_load(Terms *terms, Term *heap, Term *address);
Term *term_store(Terms *terms, Term *heap, Term *address, Term *value);
Term *term_array(Terms *terms, TermList elements);
Term *term_repeat(Terms *terms, Term *element, Term *length);
Term *term_update(Terms *terms, Term *array, Term *index, Term *element);
Term *term_length(Terms *terms, Term *array);
Term *term_element(Terms *terms, Term *array, Term *index);
// 0 <= index < the length of the array
Term *term_in_bounds(Terms *terms, Term *array, Term *index);
Term *term_record(Terms *terms, uint32_t shape, TermList fields);
Term *term_field(Terms *terms, Term *record, uint32_t field);
Term *term_with_field(Terms *terms, Term *record, uint32_t field, Term *value);
// These two are false of a value that is not a record.
Term *term_has_shape(Terms *terms, Term *value, uint32_t shape);
Term *term_has_field(Terms *terms, Term *value, uint32_t field);
// The position of the field in the shape, or -1.
int terms_field_position(const Terms *terms, uint32_t shape, uint32_t field);

#endif
