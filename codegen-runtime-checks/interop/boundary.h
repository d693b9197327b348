// What the files of this directory share.
//
// Each export and native gets a Signature, which says how its values look in C. From that come its
// line in the header and a wrapper that copies the values across. A wrapper checks only shapes:
// invariants and contracts are checks in core like any other.
//
// support/ holds text for the output. The two `_api.h` files go into headers, and all four `.h`
// files into the C file, after the runtime. The word lists are the names that C has taken.
#ifndef WHILEYC_CODEGEN_INTEROP_BOUNDARY_H
#define WHILEYC_CODEGEN_INTEROP_BOUNDARY_H

#include "codegen-runtime-checks/interop/interop.h"

typedef enum {
    CROSS_NOTHING, // no result
    CROSS_BITS,    // a bool or a byte, as it is
    CROSS_NARROW,  // an int of a type that has the range of a C type of up to 32 bits
    CROSS_UINT64,
    CROSS_INT64,  // any other int, which may not fit
    CROSS_STRUCT, // a record or tuple of those and of structs
    CROSS_ARRAY,  // of any of those: a pointer and a length
    CROSS_VALUE,  // a whiley_value
} CrossingKind;

typedef struct Crossing Crossing;
typedef VECTOR(const Crossing *) CrossingList;

// How the values of one type look in C.
struct Crossing {
    CrossingKind kind;
    const Type *type;
    const Layout *layout;
    const char *c_type; // for an array or a whiley_value, what the pointer leads to
    CrossingList parts; // the members of a struct, or the element
    bool may_not_fit;
};

typedef struct {
    const Function *function;
    const char *name;     // in C
    const char *obstacle; // why it cannot cross; if it is not NULL, what follows is not set
    CrossingList parameters;
    const Crossing *result;
    bool is_big;            // the second form of an export, in which ints have no limit
    const Routine *routine; // that an export runs
    const char *wrapper;    // that calls a native, if the program does
} Signature;

typedef VECTOR(Signature *) SignatureList;

typedef struct Interface {
    bool is_open; // the host can call, or be called
    bool has_fragile_statics;
    SignatureList signatures; // of all exports and natives, in the order of the source
    CrossingList structs;     // each after those that it contains
    Map named_structs;
    Scope names;           // at the header's top level
    Map keywords;          // names that nothing in C may have
    Map libc;              // names that no function may have
    const Routine *forget; // makes the statics uninitialised
} Interface;

// ---- names.c

void boundary_load_names(Unit *unit);
// The C name of a parameter or a member.
const char *boundary_local_name(Unit *unit, const char *name);
const char *boundary_global_name(Unit *unit, const char *name);
const char *boundary_member_name(Unit *unit, const Layout *layout, uint32_t index);
// A file of support/, fit to paste.
const char *boundary_support(Arena *arena, const char *name);

// ---- signature.c

// Fills in Interface.signatures and Interface.structs.
void boundary_find_signatures(Builder *builder);
bool boundary_is_pointer(const Crossing *crossing);

// ---- header.c

// A value's C declaration, without the length of an array. A borrowed one points to const.
const char *boundary_declaration(Arena *arena, const Crossing *crossing, const char *name,
                                 bool is_borrowed);
// For a definition the parameters are `wy_0`, `wy_0_length` and so on, and `wy_result_length`.
const char *boundary_prototype(Unit *unit, const Signature *signature, bool is_definition);
bool boundary_uses_values(const Interface *interface);
// The structs and the prototypes.
const char *boundary_declarations(Unit *unit);
const char *boundary_header(Unit *unit);

// ---- plain.c and values.c. Each takes and gives a C expression, and borrows its operand.

// The operand of an array is its pointer, whose length has `_length` after the same name.
const char *boundary_to_whiley(Emitter *emitter, const Crossing *crossing, const char *operand);
const char *boundary_to_host(Emitter *emitter, const Crossing *crossing, const char *operand);

// Whether a whiley_value has the shape of a layout. Only then may it be read.
const char *boundary_value_fits(Emitter *emitter, const Layout *layout, const char *value);
const char *boundary_read_value(Emitter *emitter, const Layout *layout, const char *value);
// It gives NULL if memory runs out.
const char *boundary_make_value(Emitter *emitter, const Layout *layout, const char *operand);
// A record or tuple from its members, joined by commas.
const char *boundary_construct(Emitter *emitter, const Layout *layout, const char *members);

// ---- wrappers.c

void boundary_wrap_statics(Emitter *emitter);
void boundary_wrap_export(Emitter *emitter, const Signature *signature);
void boundary_wrap_native(Emitter *emitter, const Signature *signature);

#endif
