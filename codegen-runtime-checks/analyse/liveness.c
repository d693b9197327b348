// Where each local may still be read. Each is followed backward from its reads to its assignments,
// so the cost is the sum of the lengths of the live ranges, however many locals there are.
#include "codegen-runtime-checks/analyse/analyse.h"

typedef VECTOR(uint32_t) Positions;

static void note_reads(Arena *arena, const Term *term, uint32_t position, Positions *reads) {
    if (!term) {
        return;
    }
    if (term->kind == TERM_LOCAL) {
        VECTOR_PUSH(arena, &reads[term->local->index], position);
    }
    note_reads(arena, term->base, position, reads);
    note_reads(arena, term->right, position, reads);
}

// `pending` starts as the positions that read the local.
static void spread(Arena *arena, Arena *scratch, Routine *routine, Local *local, Positions pending,
                   const Positions *predecessors) {
    while (pending.count > 0) {
        uint32_t position = pending.items[--pending.count];
        LocalList *live = &routine->live[position];
        if (live->count > 0 && VECTOR_LAST(live) == local) {
            continue;
        }
        VECTOR_PUSH(arena, live, local);
        for (uint32_t i = 0; i < predecessors[position].count; i++) {
            uint32_t before = predecessors[position].items[i];
            if (ir_defined(&routine->code.items[before]) != local) {
                VECTOR_PUSH(scratch, &pending, before);
            }
        }
    }
}

void analyse_liveness(Arena *arena, Routine *routine) {
    Arena *scratch = arena_create_like(arena);
    uint32_t count = routine->code.count;
    Positions *predecessors = ARENA_ARRAY(scratch, Positions, count + 1);
    Positions *reads = ARENA_ARRAY(scratch, Positions, routine->locals.count);
    for (uint32_t i = 0; i < count; i++) {
        const Instr *instr = &routine->code.items[i];
        uint32_t successors[2];
        for (uint32_t left = ir_successors(routine, i, successors); left > 0;) {
            Positions *list = &predecessors[successors[--left]];
            VECTOR_PUSH(scratch, list, i);
        }
        note_reads(scratch, ir_defined(instr) ? NULL : instr->target, i, reads);
        for (uint32_t operand = 0; operand < instr->operands.count; operand++) {
            note_reads(scratch, instr->operands.items[operand], i, reads);
        }
    }
    routine->live = ARENA_ARRAY(arena, LocalList, count + 1);
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        spread(arena, scratch, routine, routine->locals.items[i], reads[i], predecessors);
    }
    arena_destroy(scratch);
}

bool analyse_is_live(const Routine *routine, uint32_t position, const Local *local) {
    LocalList live = routine->live[position];
    uint32_t low = 0;
    uint32_t high = live.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (live.items[middle]->index < local->index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < live.count && live.items[low] == local;
}
