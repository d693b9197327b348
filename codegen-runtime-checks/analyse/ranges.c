// Bounds on the integers of a fast form, to leave out the tests for overflow that cannot fire.
//
// It is an abstract interpretation over intervals, fed by constants, lengths, conditions, checks
// and the bounds that types and contracts put on terms. All of it is about machine words: where a
// result does not fit, the fast form has been left.
//
// A result must also stay clear of the words that stand for big integers. That test is put off for
// a raw local until its value escapes, so a sum in a loop pays only for the overflow flag.
#include "codegen-runtime-checks/analyse/analyse.h"

#include <string.h>

// Past this many intervals in one routine, no bounds are carried from one instruction to the next.
enum { STATE_LIMIT = 4 * 1000 * 1000 };

typedef struct {
    Arena *arena;
    Arena *scratch;
    Routine *routine;
    uint32_t count;     // of the locals that are followed
    Interval **arrived; // at each place that a jump leads to; NULL until one has
    Interval *state;
    bool has_changed;
} Ranges;

static bool is_int(const Term *term) {
    return term->layout->kind == LAYOUT_INT;
}

// ---- Raw locals

// Whether the instruction needs the operand to be a proper `int`, and not just a machine word.
static bool lets_escape(const Instr *instr, const Term *operand) {
    if (operand->kind != TERM_LOCAL || !is_int(operand)) {
        return false;
    }
    return instr->kind == INSTR_ASSIGN
               ? !ir_defined(instr) || !ir_defined(instr)->is_raw
               : instr->kind >= INSTR_CONSTRUCT && instr->kind != INSTR_CHECK &&
                     instr->kind != INSTR_BOUNDS && instr->kind != INSTR_RELEASE;
}

// A local is raw unless it escapes in a deeper loop than it is computed in.
static void choose_raw_locals(Ranges *ranges) {
    const Routine *routine = ranges->routine;
    uint32_t *computed = ARENA_ARRAY(ranges->scratch, uint32_t, routine->locals.count);
    uint32_t *escaped = ARENA_ARRAY(ranges->scratch, uint32_t, routine->locals.count);
    uint32_t depth = 1;
    for (uint32_t i = 0; i < routine->code.count; i++) {
        const Instr *instr = &routine->code.items[i];
        depth += (instr->kind == INSTR_LOOP) - (instr->kind == INSTR_END_LOOP);
        if (instr->kind == INSTR_COMPUTE && computed[instr->target->local->index] < depth) {
            computed[instr->target->local->index] = depth;
        }
        for (uint32_t at = 0; at < instr->operands.count; at++) {
            const Term *operand = instr->operands.items[at];
            if (lets_escape(instr, operand) && escaped[operand->local->index] < depth) {
                escaped[operand->local->index] = depth;
            }
        }
    }
    for (uint32_t i = 0; i < ranges->count; i++) {
        routine->locals.items[i]->is_raw = computed[i] > 0 && computed[i] >= escaped[i];
    }
}

// ---- Terms

static Interval *slot_of(const Ranges *ranges, const Term *term) {
    bool is_followed = term->kind == TERM_LOCAL && term->local->index < ranges->count;
    return is_followed && is_int(term) ? &ranges->state[term->local->index] : NULL;
}

static Interval range_of(const Ranges *ranges, const Term *term) {
    const Interval *slot = slot_of(ranges, term);
    if (!slot) {
        return term->range;
    }
    Interval declared = term->range;
    declared.low = declared.low == SMALLEST_INT ? INT64_MIN : declared.low;
    return interval_meet(*slot, declared);
}

// Gives a copy of a tree of arithmetic that has the bounds of each node.
static Term *bound_tree(const Ranges *ranges, Arena *arena, const Term *term) {
    Term *copy = arena_copy(arena, term, 1, sizeof *term);
    if (!ir_is_arithmetic(term)) {
        copy->range = range_of(ranges, term);
        return copy;
    }
    copy->base = bound_tree(ranges, arena, term->base);
    copy->right = bound_tree(ranges, arena, term->right);
    copy->range =
        interval_apply(term->op, copy->base->range, copy->right->range, &copy->may_overflow);
    return copy;
}

static void restrict_to(Ranges *ranges, const Term *term, Interval range) {
    Interval *slot = slot_of(ranges, term);
    if (slot) {
        *slot = interval_meet(*slot, range);
    }
}

static void assume(Ranges *ranges, const Term *condition, bool holds) {
    if (condition->kind != TERM_OPERATION) {
        return;
    }
    Operator op = condition->op;
    if (op == OP_NOT) {
        assume(ranges, condition->base, !holds);
    } else if (op == (holds ? OP_AND : OP_OR)) {
        assume(ranges, condition->base, holds);
        assume(ranges, condition->right, holds);
    } else if (op >= OP_LESS && op <= OP_NOT_EQUAL && is_int(condition->base)) {
        op = holds ? op : interval_negate(op);
        Interval left = range_of(ranges, condition->base);
        Interval right = range_of(ranges, condition->right);
        restrict_to(ranges, condition->base, interval_restrict(left, op, right));
        restrict_to(ranges, condition->right, interval_restrict(right, interval_mirror(op), left));
    }
}

// An element that is read on every path has its index in bounds, by a check or by a proof.
static void assume_in_bounds(Ranges *ranges, const Term *term) {
    if (!term) {
        return;
    }
    if (term->kind == TERM_ELEMENT) {
        restrict_to(ranges, term->right, (Interval){0, LONGEST_ARRAY - 1});
    }
    assume_in_bounds(ranges, term->base);
    if (term->kind != TERM_OPERATION || (term->op != OP_AND && term->op != OP_OR)) {
        assume_in_bounds(ranges, term->right);
    }
}

// ---- Instructions

// The target of a call may carry bounds on its result.
static void transfer(Ranges *ranges, Instr *instr, bool is_final) {
    Interval result = instr->target ? instr->target->range : ANY_SMALL_INT;
    if (instr->kind == INSTR_UNSHARE) {
        return;
    }
    assume_in_bounds(ranges, instr->target);
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        Term *operand = instr->operands.items[i];
        if (instr->kind != INSTR_CHECK || i == 0) {
            assume_in_bounds(ranges, operand);
        }
        if (lets_escape(instr, operand) && range_of(ranges, operand).low < SMALLEST_INT) {
            restrict_to(ranges, operand, ANY_SMALL_INT);
            if (is_final) {
                VECTOR_PUSH(ranges->arena, &instr->guarded, operand->local);
            }
        }
    }
    if (instr->kind == INSTR_COMPUTE) {
        Term *tree = bound_tree(ranges, is_final ? ranges->arena : ranges->scratch,
                                instr->operands.items[0]);
        instr->operands.items[0] = is_final ? tree : instr->operands.items[0];
        result = interval_meet(tree->range, ir_defined(instr)->is_raw ? ANY_WORD : result);
    } else if (instr->kind == INSTR_ASSIGN) {
        result = range_of(ranges, instr->operands.items[0]);
    } else if (instr->kind == INSTR_CHECK) {
        assume(ranges, instr->operands.items[0], true);
    }
    Interval *slot = instr->target ? slot_of(ranges, instr->target) : NULL;
    if (slot) {
        *slot = result;
    }
}

// A bound that moves in a loop jumps to the next of a few, so that the passes come to an end.
static Interval widen(Interval before, Interval after) {
    static const int64_t stops[] = {INT64_MIN, SMALLEST_INT,  -LONGEST_ARRAY, -1,       0, 1,
                                    INT32_MAX, LONGEST_ARRAY, INT64_MAX - 1,  INT64_MAX};
    Interval wide = interval_is_empty(before) ? after : before;
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        int64_t low = stops[COUNT_OF(stops) - 1 - i];
        wide.low = after.low < wide.low && low < wide.low ? low : wide.low;
        wide.high = after.high > wide.high && stops[i] > wide.high ? stops[i] : wide.high;
    }
    return wide;
}

static void jump(Ranges *ranges, uint32_t position, bool is_backward) {
    Interval *arrived = ranges->arrived[position];
    if (!arrived) {
        ranges->arrived[position] =
            arena_copy(ranges->scratch, ranges->state, ranges->count + 1, sizeof(Interval));
        return;
    }
    for (uint32_t i = 0; i < ranges->count; i++) {
        Interval *bounds = &arrived[i];
        Interval joined = interval_join(*bounds, ranges->state[i]);
        if ((joined.low != bounds->low || joined.high != bounds->high) &&
            ir_is_live(ranges->routine, position, ranges->routine->locals.items[i])) {
            *bounds = is_backward ? widen(*bounds, joined) : joined;
            ranges->has_changed |= is_backward;
        }
    }
}

static void branch(Ranges *ranges, const Instr *instr, Interval *spare) {
    size_t size = ranges->count * sizeof(Interval);
    memcpy(spare, ranges->state, size);
    assume(ranges, instr->operands.items[0], false);
    jump(ranges, instr->partner + 1, false);
    memcpy(ranges->state, spare, size);
    assume(ranges, instr->operands.items[0], true);
}

static void sweep(Ranges *ranges, bool is_final) {
    Routine *routine = ranges->routine;
    Interval *spare = ARENA_ARRAY(ranges->scratch, Interval, ranges->count + 1);
    for (uint32_t i = 0; i < ranges->count; i++) {
        ranges->state[i] = ANY_SMALL_INT;
    }
    bool is_reached = true;
    for (uint32_t i = 0; i < routine->code.count; i++) {
        Instr *instr = &routine->code.items[i];
        if (is_reached && (ranges->arrived[i] || instr->kind == INSTR_LOOP)) {
            jump(ranges, i, false);
        }
        if (ranges->arrived[i]) {
            memcpy(ranges->state, ranges->arrived[i], ranges->count * sizeof(Interval));
        } else if (!is_reached) {
            continue;
        }
        transfer(ranges, instr, is_final);
        uint32_t successors[2];
        uint32_t count = ir_successors(routine, i, successors);
        is_reached = count > 0 && successors[0] == i + 1;
        if (count == 2) {
            branch(ranges, instr, spare);
        } else if (count == 1 && !is_reached) {
            jump(ranges, successors[0], successors[0] < i);
        }
    }
}

void analyse_ranges(Arena *arena, Routine *routine) {
    Ranges ranges = {.arena = arena, .scratch = arena_create_like(arena), .routine = routine};
    bool is_small = (uint64_t)routine->locals.count * routine->code.count <= STATE_LIMIT;
    ranges.count = is_small ? routine->locals.count : 0;
    ranges.arrived = ARENA_ARRAY(ranges.scratch, Interval *, routine->code.count + 1);
    ranges.state = ARENA_ARRAY(ranges.scratch, Interval, ranges.count + 1);
    choose_raw_locals(&ranges);
    do {
        ranges.has_changed = false;
        sweep(&ranges, false);
    } while (ranges.has_changed);
    sweep(&ranges, true);
    arena_destroy(ranges.scratch);
}
