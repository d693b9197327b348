#include "types/flow.h"

struct Flow {
    const Flow *parent;
    uint32_t depth;
    Slot *slot;
    Narrowing before;
    Narrowing after;
};

const Flow *flow_start(FlowTable *table, Arena *arena, Lattice *lattice) {
    *table = (FlowTable){.arena = arena, .lattice = lattice, .cursor = ARENA_NEW(arena, Flow)};
    return table->cursor;
}

Slot *flow_field(FlowTable *table, Slot *slot, const Name *field) {
    Slot **link = &slot->first_child;
    while (*link && (*link)->field != field) {
        link = &(*link)->next_sibling;
    }
    if (!*link) {
        *link = ARENA_NEW(table->arena, Slot);
        (*link)->field = field;
    }
    return *link;
}

// Undoes changes up to the common ancestor, and redoes those from there down to `target`.
static void move_cursor(FlowTable *table, const Flow *target) {
    const Flow *up = table->cursor;
    const Flow *down = target;
    table->route.count = 0;
    while (up != down) {
        if (up->depth >= down->depth) {
            up->slot->current = up->before;
            up = up->parent;
        } else {
            VECTOR_PUSH(table->arena, &table->route, down);
            down = down->parent;
        }
    }
    for (uint32_t i = table->route.count; i-- > 0;) {
        table->route.items[i]->slot->current = table->route.items[i]->after;
    }
    table->cursor = target;
}

Narrowing flow_get(FlowTable *table, const Flow *flow, const Slot *slot) {
    if (table->cursor != flow) {
        move_cursor(table, flow);
    }
    return slot->current;
}

const Flow *flow_set(FlowTable *table, const Flow *flow, Slot *slot, Narrowing narrowing) {
    if (narrowing.known == slot->declared) {
        narrowing.known = NULL;
    }
    if (narrowing.tested == slot->declared) {
        narrowing.tested = NULL;
    }
    narrowing.is_latent &= narrowing.known != NULL;
    Narrowing before = flow_get(table, flow, slot);
    if (before.known == narrowing.known && before.tested == narrowing.tested &&
        before.is_latent == narrowing.is_latent) {
        return flow;
    }
    Flow *changed = ARENA_NEW(table->arena, Flow);
    *changed = (Flow){flow, flow->depth + 1, slot, before, narrowing};
    return changed;
}

const Flow *flow_forget(FlowTable *table, const Flow *flow, Slot *slot) {
    flow = flow_set(table, flow, slot, (Narrowing){0});
    for (Slot *child = slot->first_child; child; child = child->next_sibling) {
        flow = flow_forget(table, flow, child);
    }
    return flow;
}

// Lists each slot that changes on the way between the two, and returns their common ancestor.
static const Flow *list_changed(FlowTable *table, const Flow *left, const Flow *right,
                                SlotChangeList *changes) {
    table->stamp++;
    while (left != right) {
        const Flow **deeper = left->depth >= right->depth ? &left : &right;
        Slot *slot = (*deeper)->slot;
        if (slot->stamp != table->stamp) {
            slot->stamp = table->stamp;
            VECTOR_PUSH(table->arena, changes, (SlotChange){.slot = slot});
        }
        *deeper = (*deeper)->parent;
    }
    return left;
}

static void read_changes(FlowTable *table, const Flow *flow, SlotChangeList changes) {
    for (uint32_t i = 0; i < changes.count; i++) {
        changes.items[i].narrowing = flow_get(table, flow, changes.items[i].slot);
    }
}

SlotChangeList flow_changes(FlowTable *table, const Flow *from, const Flow *to) {
    SlotChangeList changes = {0};
    list_changed(table, from, to, &changes);
    read_changes(table, to, changes);
    return changes;
}

static const Type *widen(FlowTable *table, const Slot *slot, const Type *left, const Type *right) {
    if (!left || !right) {
        return NULL;
    }
    if (lattice_flows(table->lattice, right, left)) {
        return left;
    }
    const Type *joined = lattice_join(table->lattice, left, right);
    return slot->declared && lattice_flows(table->lattice, slot->declared, joined) ? NULL : joined;
}

Narrowing flow_widen(FlowTable *table, const Slot *slot, Narrowing left, Narrowing right) {
    return (Narrowing){widen(table, slot, left.known, right.known),
                       widen(table, slot, left.tested, right.tested),
                       left.is_latent || right.is_latent};
}

const Flow *flow_join(FlowTable *table, const Flow *left, const Flow *right) {
    if (!left || !right) {
        return left ? left : right;
    }
    SlotChangeList changes = {0};
    const Flow *joined = list_changed(table, left, right, &changes);
    read_changes(table, left, changes);
    for (uint32_t i = 0; i < changes.count; i++) {
        SlotChange *change = &changes.items[i];
        change->narrowing = flow_widen(table, change->slot, change->narrowing,
                                       flow_get(table, right, change->slot));
    }
    for (uint32_t i = 0; i < changes.count; i++) {
        joined = flow_set(table, joined, changes.items[i].slot, changes.items[i].narrowing);
    }
    return joined;
}
