// The order of the passes. None changes what a routine does; they decide how cheaply it does it.
#include "codegen-runtime-checks/analyse/analyse.h"

// Leaving the fast form saves the live locals, with code of its own at each place. Past this many
// in one routine, the C compiler's time is not worth it.
enum { SAVED_LOCAL_LIMIT = 20 * 1000 };

static bool is_too_large_to_repeat(Arena *arena, const Routine *routine) {
    uint32_t *exits_before = ARENA_ARRAY(arena, uint32_t, routine->code.count + 1);
    for (uint32_t i = 0; i < routine->code.count; i++) {
        InstrKind kind = routine->code.items[i].kind;
        exits_before[i + 1] = exits_before[i] + (kind == INSTR_COMPUTE || kind == INSTR_CALL);
    }
    size_t saved = 0;
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        StretchList life = routine->lives[i];
        for (uint32_t part = 0; part < life.count; part++) {
            saved += exits_before[life.items[part].last + 1] - exits_before[life.items[part].first];
        }
    }
    return saved > SAVED_LOCAL_LIMIT && !routine->is_closure_entry;
}

void analyse_program(Unit *unit) {
    for (uint32_t i = 0; i < unit->routines.count; i++) {
        analyse_dispatch(unit, unit->routines.items[i]);
        analyse_prune(unit->arena, unit->routines.items[i]);
    }
    CallGraph graph = analyse_calls(unit);
    analyse_borrows(&graph);
    for (uint32_t i = 0; i < graph.order.count; i++) {
        analyse_inline(unit->arena, graph.order.items[i]);
    }
    graph = analyse_calls(unit);
    for (uint32_t i = 0; i < graph.order.count; i++) {
        analyse_merge_parameters(unit->arena, graph.order.items[i]);
    }
    analyse_borrows(&graph);
    for (uint32_t i = 0; i < graph.order.count; i++) {
        Routine *routine = graph.order.items[i];
        analyse_reshape(unit->arena, routine);
        analyse_liveness(unit->arena, routine);
        analyse_ownership(unit->arena, routine);
        analyse_liveness(unit->arena, routine);
        if (routine->has_fast_form) {
            analyse_uniqueness(unit->arena, routine);
            analyse_liveness(unit->arena, routine);
        }
        routine->has_fast_form &= !is_too_large_to_repeat(unit->arena, routine);
        if (routine->has_fast_form) {
            analyse_ranges(unit->arena, routine);
        }
    }
    analyse_overflows(&graph);
    analyse_frames(&graph);
}
