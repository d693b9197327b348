// Layouts: how values lie in memory.
//
// A layout is a type with its names, invariants and the order of its unions erased. Types that
// unfold to the same structure, even without end, share one layout, so a cast or a narrowing that
// only concerns invariants costs nothing. Layouts are compared by address.
#ifndef WHILEYC_CODEGEN_LAYOUT_H
#define WHILEYC_CODEGEN_LAYOUT_H

#include "codegen-runtime-checks/spelling.h"
#include "types/lattice/lattice.h"

typedef enum {
    LAYOUT_VOID,
    LAYOUT_NULL,
    LAYOUT_BOOL,
    LAYOUT_BYTE,
    LAYOUT_INT,
    LAYOUT_PACKED_INT, // how an element of a packed array is stored; no term has it
    LAYOUT_ARRAY,      // parts: the element
    LAYOUT_RECORD,     // parts: the fields by name; then, if it is open, its LAYOUT_HIDDEN
    LAYOUT_TUPLE,      // parts: the components
    LAYOUT_UNION,      // parts: two or more arms. They may overlap, so a value may fit several
    // The next two keep their invariants, since a type test tells them apart by static type.
    LAYOUT_REFERENCE, // parts: the contents, perhaps laid out as an equivalent type
    LAYOUT_CALLABLE,  // parts: the parameters, and then the result
    LAYOUT_HIDDEN,    // the list of an open record's hidden fields
    LAYOUT_FIELD,     // one of those
    LAYOUT_WORD,      // an int64_t that only the runtime understands
    LAYOUT_ADDRESS,   // likewise, of constant data
    LAYOUT_KIND_COUNT,
} LayoutKind;

typedef struct Layout Layout;
typedef VECTOR(const Layout *) LayoutList;

struct Layout {
    LayoutKind kind;
    uint32_t id;
    const Type *type; // one type that has this layout; never a name
    const char *stem; // for the names of its C type and helpers
    LayoutList parts;
    bool is_open;
    bool is_packed;    // an array of ints that stores each in a byte
    bool is_recursive; // a record or tuple that can contain itself
    bool is_boxed;     // such a one, or a very large one: a pointer to a counted block
    bool is_nullable;  // a union of null and one pointer, which is its second arm
    uint32_t words;    // an upper bound on the size of a value

    // What the value's own bytes hold, and so what a copy must count.
    bool holds_ints;
    bool holds_pointers;
    // What it has at any depth, short of what is behind a reference or a callable.
    bool has_ints;
    bool has_open;
    bool has_packed;
    bool has_objects; // references, callables or hidden fields
};

// Set `arena`, `lattice` and `byte_sized`, and zero the rest.
typedef struct {
    Arena *arena;
    Lattice *lattice;
    Map byte_sized; // the types whose arrays are packed
    VECTOR(Layout *) all;
    const Layout *basic[LAYOUT_KIND_COUNT];
    NameTable outlines;
    Map by_type;
    Map by_outline;
    Map fingerprints;
    Map alike;          // pairs of types
    Map related;        // pairs of layouts, for layout_overlaps
    Map fitting;        // and for layout_fits
    LayoutList assumed; // the pairs that were assumed to fit, end to end
} Layouts;

// The type has no template variables.
const Layout *layout_of(Layouts *layouts, const Type *type);
// For a kind that has no parts.
const Layout *layout_basic(Layouts *layouts, LayoutKind kind);

// How the elements of an array are stored.
const Layout *layout_stored(Layouts *layouts, const Layout *array);

bool layout_is_object(const Layout *layout);
bool layout_is_pointer(const Layout *layout);
// The fields of a record, without the hidden ones.
FieldList layout_fields(const Layout *record);
// The position of a field among the parts, or -1.
int layout_field_index(const Layout *record, const Name *name);
// Whether two callables take and give the same layouts, so that one can be called as the other.
bool layout_same_parts(const Layout *left, const Layout *right);

// False only if no value has both layouts.
bool layout_overlaps(Layouts *layouts, const Layout *left, const Layout *right);
// True only if every value of `source` has the shape of `target`.
bool layout_fits(Layouts *layouts, const Layout *source, const Layout *target);
// The only arm of a union that can hold a value of layout `part`; or -1.
int layout_sole_arm(Layouts *layouts, const Layout *whole, const Layout *part);
// The arm of a union that takes every value of `source`, which is no union; or -1.
int layout_receiving_arm(Layouts *layouts, const Layout *whole, const Layout *source);

#endif
