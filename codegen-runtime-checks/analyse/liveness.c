// Where each local may still be read. Each is followed backward from its reads to its assignments,
// and is noted by stretches of code, so many locals that are live together take little memory.
#include "codegen-runtime-checks/analyse/analyse.h"

#include <stdlib.h>

typedef VECTOR(uint32_t) Positions;

typedef struct {
    const Local *defined;
    const Local *visitor; // the last local that was found to be live here
    bool is_fallen_into;  // the instruction before it leads here
    Positions jumps;      // the others that do
} Point;

typedef struct {
    Arena *scratch;
    Point *points;
    StretchList found; // for the local that is being followed, in no order
} Search;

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
static void spread(Search *search, const Local *local, Positions pending) {
    Point *points = search->points;
    search->found.count = 0;
    while (pending.count > 0) {
        uint32_t last = pending.items[--pending.count];
        uint32_t first = last + 1;
        for (bool goes_on = true; goes_on && points[first - 1].visitor != local;) {
            Point *point = &points[--first];
            point->visitor = local;
            for (uint32_t i = 0; i < point->jumps.count; i++) {
                VECTOR_PUSH(search->scratch, &pending, point->jumps.items[i]);
            }
            goes_on = point->is_fallen_into && points[first - 1].defined != local;
        }
        if (first <= last) {
            VECTOR_PUSH(search->scratch, &search->found, (Stretch){first, last});
        }
    }
}

static int compare_stretches(const void *left, const void *right) {
    uint32_t first = ((const Stretch *)left)->first;
    uint32_t second = ((const Stretch *)right)->first;
    return (first > second) - (first < second);
}

static StretchList joined(Arena *arena, StretchList found) {
    if (found.count > 1) {
        qsort(found.items, found.count, sizeof *found.items, compare_stretches);
    }
    StretchList life = {0};
    for (uint32_t i = 0; i < found.count; i++) {
        if (life.count > 0 && VECTOR_LAST(&life).last + 1 == found.items[i].first) {
            VECTOR_LAST(&life).last = found.items[i].last;
        } else {
            VECTOR_PUSH(arena, &life, found.items[i]);
        }
    }
    return life;
}

void analyse_liveness(Arena *arena, Routine *routine) {
    Arena *scratch = arena_create_like(arena);
    uint32_t count = routine->code.count;
    Search search = {.scratch = scratch, .points = ARENA_ARRAY(scratch, Point, count + 1)};
    Positions *reads = ARENA_ARRAY(scratch, Positions, routine->locals.count);
    for (uint32_t i = 0; i < count; i++) {
        const Instr *instr = &routine->code.items[i];
        search.points[i].defined = ir_defined(instr);
        uint32_t successors[2];
        for (uint32_t left = ir_successors(routine, i, successors); left > 0;) {
            Point *next = &search.points[successors[--left]];
            if (successors[left] == i + 1) {
                next->is_fallen_into = true;
            } else {
                VECTOR_PUSH(scratch, &next->jumps, i);
            }
        }
        note_reads(scratch, ir_defined(instr) ? NULL : instr->target, i, reads);
        for (uint32_t operand = 0; operand < instr->operands.count; operand++) {
            note_reads(scratch, instr->operands.items[operand], i, reads);
        }
    }
    routine->lives = ARENA_ARRAY(arena, StretchList, routine->locals.count);
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        spread(&search, routine->locals.items[i], reads[i]);
        routine->lives[i] = joined(arena, search.found);
    }
    arena_destroy(scratch);
}
