// Flow typing: what is known, at one point of a body, about each variable and field path.
//
// A state is a chain of changes, so states share all but their differences and a join costs only
// as much as the branches changed. The table holds one state spread out for constant-time look-up,
// and moves along the chains to whichever state is asked about.
#ifndef WHILEYC_TYPES_FLOW_H
#define WHILEYC_TYPES_FLOW_H

#include "types/lattice/lattice.h"

// NULL in either field means "no more than its declaration says".
typedef struct {
    const Type *known; // the most that is known of the value
    // What its `is` tests alone have shown. Tests and comparisons are judged against this, so that
    // knowing more (after `x != null`, or `x = 1`) never makes a later test an error.
    const Type *tested;
    // `known` comes from a copy (`x = y`) or a loop invariant. wyc learns nothing from those, so an
    // overload that fits without this knowledge is chosen first, as it is there.
    bool is_latent;
} Narrowing;

// A local variable, or a field of a slot.
typedef struct Slot {
    const Name *field; // NULL for a variable
    struct Slot *first_child;
    struct Slot *next_sibling;
    const Type *declared; // for a variable
    Narrowing current;    // in the table's state
    uint32_t stamp;
    TypeList relied_on; // see volatile_templates_rely_on
} Slot;

// A state. NULL stands for a point that cannot be reached.
typedef struct Flow Flow;

typedef struct {
    Arena *arena;
    Lattice *lattice;
    const Flow *cursor;
    VECTOR(const Flow *) route;
    uint32_t stamp;
} FlowTable;

typedef struct {
    Slot *slot;
    Narrowing narrowing;
} SlotChange;

typedef VECTOR(SlotChange) SlotChangeList;

// Sets up the table, and returns the state in which nothing is narrowed.
const Flow *flow_start(FlowTable *table, Arena *arena, Lattice *lattice);
Slot *flow_field(FlowTable *table, Slot *slot, const Name *field);
Narrowing flow_get(FlowTable *table, const Flow *flow, const Slot *slot);
const Flow *flow_set(FlowTable *table, const Flow *flow, Slot *slot, Narrowing narrowing);
// Forgets all about the slot and its fields.
const Flow *flow_forget(FlowTable *table, const Flow *flow, Slot *slot);
// What holds in both. If `right` follows from `left` and knows no less, the result is `left`.
const Flow *flow_join(FlowTable *table, const Flow *left, const Flow *right);
// The slots that may differ between the two, as `to` has them.
SlotChangeList flow_changes(FlowTable *table, const Flow *from, const Flow *to);
Narrowing flow_widen(FlowTable *table, const Slot *slot, Narrowing left, Narrowing right);

#endif
