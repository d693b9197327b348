// Reference counting by liveness. An owning local holds a reference exactly while it is live: its
// last use takes the reference over if it can, and otherwise a release follows at once. Releasing
// early is what leaves arrays unique, so that the next write need not copy.
#include "codegen-runtime-checks/analyse/analyse.h"

typedef struct {
    Arena *arena;
    const Routine *routine;
    uint32_t *definitions;
    InstrList code;
} Owner;

static bool is_owning(const Local *local) {
    return !local->is_borrowed && ir_is_counted(local->layout);
}

static void release(Owner *owner, Local *local) {
    Instr instr = {.kind = INSTR_RELEASE};
    VECTOR_PUSH(owner->arena, &instr.operands, ir_local(owner->arena, local));
    VECTOR_PUSH(owner->arena, &owner->code, instr);
}

// Releases those of the locals that are dead at `position`, but for the ones that were moved.
static void release_dead(Owner *owner, LocalList locals, uint32_t position, LocalList moved) {
    for (uint32_t i = 0; i < locals.count; i++) {
        Local *local = locals.items[i];
        if (is_owning(local) && !analyse_is_live(owner->routine, position, local) &&
            !ir_has_local(moved, local)) {
            release(owner, local);
        }
    }
}

// Arithmetic can take over a local that it uses twice; other instructions could free it too early.
static void move_from(Owner *owner, Instr *instr, uint32_t next, const Term *term) {
    if (ir_is_arithmetic(term)) {
        move_from(owner, instr, next, term->base);
        move_from(owner, instr, next, term->right);
        return;
    }
    Local *local = term->kind == TERM_LOCAL ? term->local : NULL;
    if (local && is_owning(local) && !ir_has_local(instr->moved, local) &&
        (ir_defined(instr) == local || !analyse_is_live(owner->routine, next, local)) &&
        (instr->kind == INSTR_COMPUTE || ir_count_reads(instr, local) == 1)) {
        VECTOR_PUSH(owner->arena, &instr->moved, local);
    }
}

static void account_for(Owner *owner, uint32_t position) {
    const Routine *routine = owner->routine;
    Instr instr = routine->code.items[position];
    uint32_t successors[2];
    bool goes_on = ir_successors(routine, position, successors) > 0;
    uint32_t next = goes_on ? successors[0] : routine->code.count;
    for (uint32_t i = 0; i < instr.operands.count; i++) {
        if (ir_consumes(&instr, i)) {
            move_from(owner, &instr, next, instr.operands.items[i]);
        }
    }
    Local *defined = ir_defined(&instr);
    if (instr.kind == INSTR_ASSIGN && defined && !defined->is_borrowed) {
        instr.assignment.steals = analyse_can_steal(routine, owner->definitions, position);
    }
    VECTOR_PUSH(owner->arena, &owner->code, instr);
    if (instr.kind == INSTR_ELSE) {
        // What follows this marker is reached from its IF, not from the marker.
        return;
    }
    if (goes_on) {
        release_dead(owner, routine->live[position], next, instr.moved);
    }
    if (defined) {
        release_dead(owner, (LocalList){.items = &defined, .count = 1}, next, (LocalList){0});
    }
}

static uint32_t *find_definitions(Arena *arena, const Routine *routine) {
    uint32_t *definitions = ARENA_ARRAY(arena, uint32_t, routine->locals.count);
    uint32_t *counts = ARENA_ARRAY(arena, uint32_t, routine->locals.count);
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Term *target = routine->code.items[i].target;
        const Local *local = target ? ir_root(target) : NULL;
        if (local && !local->name && local->index >= routine->parameter_count) {
            definitions[local->index] = ++counts[local->index] == 1 ? i + 1 : 0;
        }
    }
    return definitions;
}

void analyse_ownership(Arena *arena, Routine *routine) {
    Owner owner = {arena, routine, find_definitions(arena, routine), {0}};
    uint32_t *branches = ARENA_ARRAY(arena, uint32_t, routine->code.count);
    release_dead(&owner,
                 (LocalList){.items = routine->locals.items, .count = routine->parameter_count}, 0,
                 (LocalList){0});
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        account_for(&owner, i);
        if (instr->kind == INSTR_IF) {
            branches[instr->partner] = i;
        } else if (instr->kind == INSTR_ELSE) {
            release_dead(&owner, routine->live[branches[i]], i + 1, (LocalList){0});
        }
    }
    routine->code = owner.code;
    ir_link(routine);
}
