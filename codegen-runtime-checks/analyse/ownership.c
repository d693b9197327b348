// Reference counting by liveness. An owning local holds a reference exactly while it is live: its
// last use takes the reference over if it can, and otherwise a release follows at once. Releasing
// early is what leaves arrays unique, so that the next write need not copy.
#include "codegen-runtime-checks/analyse/analyse.h"

#include <stdlib.h>

typedef struct {
    Arena *arena;
    const Routine *routine;
    uint32_t *definitions;
    LocalList *endings; // for each position, the locals that are live there and not at the next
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
        if (is_owning(local) && !ir_is_live(owner->routine, position, local) &&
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
        (ir_defined(instr) == local || !ir_is_live(owner->routine, next, local)) &&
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
        release_dead(owner, owner->endings[position], next, instr.moved);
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

static LocalList *find_endings(Arena *arena, const Routine *routine) {
    LocalList *endings = ARENA_ARRAY(arena, LocalList, routine->code.count);
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        for (uint32_t part = 0; part < routine->lives[i].count; part++) {
            LocalList *ending = &endings[routine->lives[i].items[part].last];
            VECTOR_PUSH(arena, ending, routine->locals.items[i]);
        }
    }
    return endings;
}

static int compare_locals(const void *left, const void *right) {
    uint32_t first = (*(Local *const *)left)->index;
    uint32_t second = (*(Local *const *)right)->index;
    return (first > second) - (first < second);
}

// What dies on the way from an IF to its ELSE has a stretch that ends between the two.
static void release_skipped(Owner *owner, uint32_t branch, uint32_t middle) {
    LocalList dead = {0};
    for (uint32_t at = branch; at <= middle; at++) {
        for (uint32_t i = 0; i < owner->endings[at].count; i++) {
            Local *local = owner->endings[at].items[i];
            if (is_owning(local) && ir_is_live(owner->routine, branch, local) &&
                !ir_is_live(owner->routine, middle + 1, local)) {
                VECTOR_PUSH(owner->arena, &dead, local);
            }
        }
    }
    if (dead.count > 1) {
        qsort((void *)dead.items, dead.count, sizeof *dead.items, compare_locals);
    }
    for (uint32_t i = 0; i < dead.count; i++) {
        if (i == 0 || dead.items[i] != dead.items[i - 1]) {
            release(owner, dead.items[i]);
        }
    }
}

void analyse_ownership(Arena *arena, Routine *routine) {
    Owner owner = {
        arena, routine, find_definitions(arena, routine), find_endings(arena, routine), {0}};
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
            release_skipped(&owner, branches[i], i);
        }
    }
    routine->code = owner.code;
    ir_link(routine);
}
