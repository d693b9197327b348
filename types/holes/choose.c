// From bounds to types. An input takes the widest type that its uses allow, and an output the
// narrowest that holds its values. Each choice is fed back as a bound on both sides, so later
// choices agree with it, and their order only decides how general the result is:
//
//  1. inputs on which something is demanded;
//  2. inputs that are only given values, or compared;
//  3. inputs that are free, which become template variables;
//  4. outputs, by which time everything that can flow into them has.
#include <string.h>

#include "types/holes/polar.h"

// Types that double at each step of a program would otherwise take for ever to write out.
enum { MAX_PARTS_FOR_EACH_HOLE = 500 };

// What the uses of an unknown ask for. A type test shows up as a union with an unknown arm, which
// stands for the values that fail the test.
typedef struct {
    TypeList tested;
    BoundList demands; // on the values that fail every test
    BoundList peers;
    Map seen;
} Uses;

static const Unknown *unknown_arm(const Solver *solver, const Type *type) {
    for (uint32_t i = 0; type->kind == TYPE_UNION && i < type->members.count; i++) {
        const Unknown *arm = polar_unknown(solver, type->members.items[i]);
        if (arm) {
            return arm;
        }
    }
    return NULL;
}

static void gather_uses(Solver *solver, const Unknown *unknown, Uses *uses) {
    if (map_get(&uses->seen, unknown)) {
        return;
    }
    map_put(solver->arena, &uses->seen, unknown, unknown);
    for (uint32_t i = 0; i < unknown->peers.count; i++) {
        VECTOR_PUSH(solver->arena, &uses->peers, unknown->peers.items[i]);
    }
    for (uint32_t i = 0; i < unknown->upper.count; i++) {
        Bound bound = unknown->upper.items[i];
        const Unknown *rest = unknown_arm(solver, bound.type);
        if (!rest) {
            VECTOR_PUSH(solver->arena, &uses->demands, bound);
            continue;
        }
        for (uint32_t j = 0; j < bound.type->members.count; j++) {
            if (!polar_is_open(solver, bound.type->members.items[j])) {
                VECTOR_PUSH(solver->arena, &uses->tested, bound.type->members.items[j]);
            }
        }
        gather_uses(solver, rest, uses);
    }
}

// Keeps only the tested types that every other use would accept too.
static Uses uses_of(Solver *solver, const Unknown *unknown) {
    Uses uses = {0};
    gather_uses(solver, unknown, &uses);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < uses.tested.count; i++) {
        if (polar_could_flow(solver, uses.tested.items[i], unknown->variable, RELATION_COERCION)) {
            uses.tested.items[kept++] = uses.tested.items[i];
        }
    }
    uses.tested.count = kept;
    return uses;
}

static void add_values(Solver *solver, BoundList bounds, const Type *except, BoundList *values) {
    for (uint32_t i = 0; i < bounds.count; i++) {
        const Unknown *unknown = polar_unknown(solver, bounds.items[i].type);
        if (unknown) {
            add_values(solver, unknown->lower, except, values);
        } else if (!lattice_flows(solver->lattice, bounds.items[i].type, except)) {
            VECTOR_PUSH(solver->arena, values, bounds.items[i]);
        }
    }
}

// What an unknown with no demands is seen to hold, or failing that, is compared with.
static BoundList hints_for(Solver *solver, const Unknown *unknown, const Uses *uses) {
    const Type *tested = lattice_union(solver->lattice, uses->tested);
    BoundList hints = {0};
    add_values(solver, unknown->lower, tested, &hints);
    if (hints.count == 0) {
        add_values(solver, uses->peers, tested, &hints);
    }
    return hints;
}

static void want_parts(Solver *solver, const Type *type, Hole *hole, Wanted whole) {
    Unknown *unknown = polar_unknown(solver, type);
    if (unknown) {
        unknown->hole = hole;
        VECTOR_PUSH(solver->arena, &solver->wanted,
                    (Wanted){unknown, whole.is_input, whole.is_fixed});
    }
    for (uint32_t i = 0; type->has_variables && i < lattice_part_count(type); i++) {
        Variance variance = lattice_part_variance(type, i);
        want_parts(solver, lattice_part(type, i), hole,
                   (Wanted){.is_input = whole.is_input != (variance == VARIANCE_AGAINST),
                            .is_fixed = whole.is_fixed || variance == VARIANCE_FIXED});
    }
}

// `evidence` is the place that the choice is blamed on, should it conflict with something.
static void commit(Solver *solver, Wanted wanted, const Type *solution, Span evidence) {
    Unknown *unknown = wanted.unknown;
    Hole *hole = unknown->hole;
    hole->evidence = hole->evidence.source ? hole->evidence : evidence;
    unknown->solution = solution;
    want_parts(solver, solution, hole, wanted);
    Span place = evidence.source ? evidence : hole->syntax->span;
    Flow flow = {.origin = place, .use = place, .hole = hole};
    // The parts hear first from the side that they were made from, since a union on the other side
    // picks its arm by what is known of them.
    const Type *sides[] = {unknown->variable, solution};
    polar_constrain(solver, sides[wanted.is_input], sides[!wanted.is_input], flow);
    polar_constrain(solver, sides[!wanted.is_input], sides[wanted.is_input], flow);
}

static const Type *with_tested(Solver *solver, TypeList tested, const Type *rest) {
    TypeList arms = {0};
    VECTOR_PUSH(solver->arena, &arms, rest);
    for (uint32_t i = 0; i < tested.count; i++) {
        VECTOR_PUSH(solver->arena, &arms, tested.items[i]);
    }
    return lattice_union(solver->lattice, arms);
}

static void commit_recursive(Solver *solver, Wanted wanted, BoundList bounds, TypeList tested,
                             Span evidence) {
    Hole *hole = wanted.unknown->hole;
    const Type *declared =
        forms_declared(solver, wanted.unknown, bounds, lattice_union(solver->lattice, tested));
    if (declared) {
        commit(solver, wanted, declared, evidence);
        return;
    }
    polar_fail(solver, hole, CODE_BAD_HOLE, hole->syntax->span,
               "%s needs a recursive type, and none declared in this module fits",
               holes_describe(solver->arena, hole));
}

static void commit_below(Solver *solver, Wanted wanted, const Uses *uses) {
    Span evidence = uses->demands.items[0].flow.use;
    if (forms_recur(solver, uses->demands, true)) {
        commit_recursive(solver, wanted, uses->demands, uses->tested, evidence);
        return;
    }
    const Type *form = forms_below(solver, wanted.unknown, uses->demands);
    if (form) {
        commit(solver, wanted, with_tested(solver, uses->tested, form), evidence);
    }
}

static void commit_above(Solver *solver, Wanted wanted, BoundList values, TypeList tested) {
    Span evidence = values.items[0].flow.origin;
    if (forms_recur(solver, values, false)) {
        commit_recursive(solver, wanted, values, tested, evidence);
        return;
    }
    TypeList types = {0};
    for (uint32_t i = 0; i < values.count; i++) {
        VECTOR_PUSH(solver->arena, &types, values.items[i].type);
    }
    const Type *form = forms_above(solver, wanted.unknown, types);
    commit(solver, wanted, with_tested(solver, tested, form), evidence);
}

// A known type that bounds the unknown on both sides, as the type of a cell does.
static const Bound *pinned_type(Solver *solver, const Unknown *unknown) {
    for (uint32_t i = 0; i < unknown->upper.count; i++) {
        const Type *type = unknown->upper.items[i].type;
        for (uint32_t j = 0; j < unknown->lower.count && !polar_is_open(solver, type); j++) {
            if (unknown->lower.items[j].type == type) {
                return &unknown->upper.items[i];
            }
        }
    }
    return NULL;
}

typedef enum { STAGE_DEMANDED, STAGE_HINTED, STAGE_FREE, STAGE_OUTPUT } Stage;

// Solves the unknown if its turn has come by this stage.
static bool try_to_solve(Solver *solver, Wanted wanted, Stage stage) {
    Unknown *unknown = wanted.unknown;
    if (!wanted.is_input && stage < STAGE_OUTPUT) {
        return false;
    }
    const Bound *pinned = wanted.is_fixed ? pinned_type(solver, unknown) : NULL;
    if (pinned) {
        commit(solver, wanted, pinned->type, pinned->flow.use);
        return true;
    }
    if (!wanted.is_input && unknown->lower.count > 0) {
        commit_above(solver, wanted, unknown->lower, (TypeList){0});
        return true;
    }
    Uses uses = uses_of(solver, unknown);
    if (uses.demands.count > 0) {
        commit_below(solver, wanted, &uses);
        return true;
    }
    BoundList hints = stage >= STAGE_HINTED ? hints_for(solver, unknown, &uses) : (BoundList){0};
    if (hints.count > 0) {
        commit_above(solver, wanted, hints, uses.tested);
        return true;
    }
    if (stage >= STAGE_FREE) {
        const Type *variable = lattice_variable(solver->lattice, unknown->variable->variable);
        VECTOR_PUSH(solver->arena, &solver->free_variables, variable);
        commit(solver, wanted, with_tested(solver, uses.tested, variable), (Span){0});
    }
    return stage >= STAGE_FREE;
}

// Puts the parts of a solved unknown, which were added from `first_part` on, in its place. So one
// hole is finished before the next is begun.
static void replace_by_parts(Solver *solver, uint32_t solved, uint32_t first_part) {
    Wanted *items = solver->wanted.items;
    uint32_t part_count = solver->wanted.count - first_part;
    const Wanted *parts = arena_copy(solver->arena, items + first_part, part_count, sizeof *items);
    memmove(items + solved + part_count, items + solved + 1,
            (first_part - solved - 1) * sizeof *items);
    memcpy(items + solved, parts, part_count * sizeof *items);
    solver->wanted.count--;
}

// Returns the hole that it made progress on, or NULL when all are solved.
static Hole *solve_next(Solver *solver) {
    uint32_t count = solver->wanted.count;
    for (Stage stage = STAGE_DEMANDED; stage <= STAGE_OUTPUT; stage++) {
        for (uint32_t i = 0; i < count; i++) {
            Wanted wanted = solver->wanted.items[i];
            if (try_to_solve(solver, wanted, stage)) {
                replace_by_parts(solver, i, count);
                return wanted.unknown->hole;
            }
        }
    }
    return NULL;
}

void polar_solve(Solver *solver) {
    for (Hole *hole = NULL; !solver->has_failed && (hole = solve_next(solver));) {
        if (++hole->part_count > MAX_PARTS_FOR_EACH_HOLE) {
            polar_fail(solver, hole, CODE_BAD_HOLE, hole->syntax->span,
                       "the type of %s has more than %d parts; write it with declared types",
                       holes_describe(solver->arena, hole), MAX_PARTS_FOR_EACH_HOLE);
        }
    }
}

// The name that the program itself gives to the type, in one of the bounds.
static const Type *spelt_as_in(Solver *solver, BoundList bounds, const Type *type) {
    for (uint32_t i = 0; type->kind != TYPE_NAMED && i < bounds.count; i++) {
        const Type *bound = bounds.items[i].type;
        if (bound->kind == TYPE_NAMED && lattice_equivalent(solver->lattice, bound, type)) {
            return bound;
        }
    }
    return type;
}

const Type *polar_read(Solver *solver, const Type *type) {
    const Unknown *unknown = polar_unknown(solver, type);
    if (unknown) {
        const Type *solution = polar_read(solver, unknown->solution);
        return spelt_as_in(solver, unknown->upper, spelt_as_in(solver, unknown->lower, solution));
    }
    const Type **parts = ARENA_ARRAY(solver->arena, const Type *, lattice_part_count(type));
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        parts[i] = polar_read(solver, lattice_part(type, i));
    }
    return lattice_simplify(solver->lattice, lattice_with_parts(solver->lattice, type, parts));
}
