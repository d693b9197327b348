// The call graph, and what each routine needs because of the routines that it can reach. A call
// through a value can reach the entry of every closure whose signature has the same layouts.
#include "codegen-runtime-checks/analyse/analyse.h"

typedef struct {
    RoutineList callees;
    uint32_t visit; // from 1, in the order of the search
    uint32_t lowest;
    bool is_on_stack;
    bool runs_at_start; // an initialiser can reach it
} Node;

typedef struct {
    CallGraph graph;
    Node *nodes;
    RoutineList stack;
    uint32_t visits;
} Search;

// Adds the routines that an instruction can call.
static void add_callees(const Unit *unit, const Instr *instr, RoutineList *callees) {
    if (instr->kind == INSTR_CALL) {
        VECTOR_PUSH(unit->arena, callees, instr->call.callee);
    }
    for (uint32_t i = 0; instr->kind == INSTR_CALL_VALUE && i < unit->kinds.count; i++) {
        if (ir_can_call(instr, unit->kinds.items[i])) {
            VECTOR_PUSH(unit->arena, callees, unit->kinds.items[i]->entry);
        }
    }
}

static RoutineList callees_of(const Unit *unit, const Routine *routine) {
    RoutineList callees = {0};
    for (uint32_t i = 0; i < routine->code.count; i++) {
        add_callees(unit, &routine->code.items[i], &callees);
    }
    return callees;
}

// ---- Statics

static bool calls_native(const Routine *routine) {
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        if (instr->kind == INSTR_RUNTIME && instr->runtime.is_native) {
            return true;
        }
    }
    return false;
}

static void mark_running_at_start(Search *search, const Routine *routine) {
    const Unit *unit = search->graph.unit;
    if (!search->nodes[routine->index].runs_at_start) {
        search->nodes[routine->index].runs_at_start = true;
        RoutineList callees = callees_of(unit, routine);
        for (uint32_t i = calls_native(routine) ? unit->exports.count : 0; i-- > 0;) {
            VECTOR_PUSH(unit->arena, &callees, unit->exports.items[i].routine);
        }
        for (uint32_t i = 0; i < callees.count; i++) {
            mark_running_at_start(search, callees.items[i]);
        }
    }
}

// Any other code finds the statics ready.
static void drop_needless_forcing(Search *search) {
    const Unit *unit = search->graph.unit;
    mark_running_at_start(search, unit->start);
    for (uint32_t i = 0; i < unit->routines.count; i++) {
        InstrList code = unit->routines.items[i]->code;
        for (uint32_t at = 0; !search->nodes[i].runs_at_start && at < code.count; at++) {
            if (code.items[at].kind == INSTR_CALL && code.items[at].call.callee->is_initialiser) {
                code.items[at] = (Instr){.kind = INSTR_NOTHING};
            }
        }
    }
}

// ---- Recursion, by Tarjan's algorithm

static void visit(Search *search, Routine *routine) {
    Arena *arena = search->graph.unit->arena;
    Node *node = &search->nodes[routine->index];
    node->visit = node->lowest = ++search->visits;
    node->is_on_stack = true;
    node->callees = callees_of(search->graph.unit, routine);
    VECTOR_PUSH(arena, &search->stack, routine);
    for (uint32_t i = 0; i < node->callees.count; i++) {
        const Node *callee = &search->nodes[node->callees.items[i]->index];
        if (!callee->visit) {
            visit(search, node->callees.items[i]);
        }
        if (callee->is_on_stack) {
            routine->is_recursive = true;
            node->lowest = callee->lowest < node->lowest ? callee->lowest : node->lowest;
        }
    }
    while (node->lowest == node->visit && node->is_on_stack) {
        Routine *member = search->stack.items[--search->stack.count];
        search->nodes[member->index].is_on_stack = false;
        VECTOR_PUSH(arena, &search->graph.order, member);
    }
}

// ---- What flows from callees to callers

static bool instr_uses_heap(const Instr *instr) {
    bool uses =
        ir_reads_heap(instr->target) || (instr->kind == INSTR_RUNTIME && instr->runtime.uses_heap);
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        uses |= ir_reads_heap(instr->operands.items[i]);
    }
    return uses;
}

static bool instr_may_make_big(const Instr *instr) {
    if (instr->kind == INSTR_COMPUTE) {
        const Term *tree = instr->operands.items[0];
        return ir_may_overflow(tree) || tree->range.low < SMALLEST_INT;
    }
    return instr->kind == INSTR_RUNTIME && instr->runtime.may_make_big;
}

// Takes the traits of an instruction and its callees. Says whether the routine gained any.
static bool absorb(const Unit *unit, Routine *routine, Instr *instr, RoutineList *callees,
                   bool knows_ranges) {
    Routine before = *routine;
    callees->count = 0;
    add_callees(unit, instr, callees);
    routine->takes_depth |= routine->is_recursive;
    routine->takes_caller |= instr->kind == INSTR_CHECK && instr->check.check->blames_caller &&
                             !instr->check.blamed.source;
    routine->uses_heap |= instr_uses_heap(instr);
    routine->may_make_big |= knows_ranges && instr_may_make_big(instr);
    for (uint32_t i = 0; i < callees->count; i++) {
        const Routine *callee = callees->items[i];
        instr->call.takes_caller |= callee->takes_caller;
        instr->call.uses_heap |= callee->uses_heap;
        // A big integer can outlive the call only in the result or on the heap.
        instr->call.may_make_big |=
            callee->may_make_big && (callee->uses_heap || callee->is_initialiser ||
                                     callee->result->has_ints || callee->result->has_objects);
        routine->takes_depth |= callee->takes_depth;
        routine->takes_caller |= callee->takes_caller && !instr->call.site.source;
        routine->uses_heap |= callee->uses_heap;
        routine->may_make_big |= instr->call.may_make_big;
    }
    return routine->takes_depth != before.takes_depth ||
           routine->takes_caller != before.takes_caller || routine->uses_heap != before.uses_heap ||
           routine->may_make_big != before.may_make_big;
}

static void propagate(const CallGraph *graph, bool knows_ranges) {
    RoutineList callees = {0};
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < graph->order.count; i++) {
            Routine *routine = graph->order.items[i];
            for (uint32_t at = 0; at < routine->code.count; at++) {
                has_changed |=
                    absorb(graph->unit, routine, &routine->code.items[at], &callees, knows_ranges);
            }
        }
    }
}

void analyse_overflows(const CallGraph *graph) {
    propagate(graph, true);
}

// A box is put together on the stack before it moves to the heap.
static uint64_t frame_words(const Routine *routine) {
    enum { SAVED_REGISTERS = 8 };
    uint64_t words = SAVED_REGISTERS;
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        words += routine->locals.items[i]->layout->words;
    }
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        for (uint32_t at = 0; instr->kind == INSTR_CONSTRUCT && at < instr->operands.count; at++) {
            words += instr->operands.items[at]->layout->words;
        }
    }
    return words;
}

void analyse_frames(const CallGraph *graph) {
    for (uint32_t i = 0; i < graph->order.count; i++) {
        Routine *routine = graph->order.items[i];
        RoutineList callees = callees_of(graph->unit, routine);
        uint64_t deepest = 0;
        for (uint32_t at = 0; at < callees.count; at++) {
            uint64_t words = callees.items[at]->is_recursive ? 0 : callees.items[at]->stack_words;
            deepest = words > deepest ? words : deepest;
        }
        routine->stack_words = frame_words(routine) + deepest;
    }
}

// ---- What flows from callers to callees

// Code that runs once is printed only in its general form, which halves its cost to compile.
static void choose_form(Unit *unit, Routine *routine) {
    routine->is_repeated |= routine->is_recursive || routine->is_closure_entry;
    unit->packing_is_harmful |= routine->repacks && routine->is_repeated;
    uint32_t loops = 0;
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        loops += (instr->kind == INSTR_LOOP) - (instr->kind == INSTR_END_LOOP);
        routine->has_loop |= loops > 0;
        if (instr->kind == INSTR_CALL && (routine->is_repeated || loops > 0)) {
            instr->call.callee->is_repeated = true;
        }
    }
    routine->has_fast_form = (routine->is_repeated || routine->has_loop) && routine != unit->start;
}

CallGraph analyse_calls(Unit *unit) {
    Search search = {.graph = {.unit = unit},
                     .nodes = ARENA_ARRAY(unit->arena, Node, unit->routines.count)};
    drop_needless_forcing(&search);
    for (uint32_t i = 0; i < unit->routines.count; i++) {
        Routine *routine = unit->routines.items[i];
        if ((routine->is_root || routine->is_closure_entry) && !search.nodes[i].visit) {
            visit(&search, routine);
        }
    }
    propagate(&search.graph, false);
    for (uint32_t i = 0; i < unit->exports.count; i++) {
        unit->exports.items[i].routine->is_repeated = true;
    }
    for (uint32_t i = search.graph.order.count; i-- > 0;) {
        choose_form(unit, search.graph.order.items[i]);
    }
    return search.graph;
}
