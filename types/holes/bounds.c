// Propagation. A constraint between two constructed types breaks into constraints between their
// parts; one that reaches an unknown becomes a bound. Lower bounds travel with the flow and upper
// bounds against it, so every pair that could meet does meet. Each pair is tried once, which is
// what ends loops and recursion.
#include "types/holes/polar.h"

Unknown *polar_adopt(Solver *solver, const Type *variable) {
    Unknown *unknown = ARENA_NEW(solver->arena, Unknown);
    unknown->variable = variable;
    map_put(solver->arena, &solver->unknowns, variable, unknown);
    return unknown;
}

const Type *polar_fresh(Solver *solver) {
    const Name *name = name_of(solver->checker->names, "_");
    return polar_adopt(solver, lattice_variable(solver->lattice, name))->variable;
}

Unknown *polar_unknown(const Solver *solver, const Type *type) {
    return type->kind == TYPE_VARIABLE ? map_get(&solver->unknowns, type) : NULL;
}

bool polar_is_open(Solver *solver, const Type *type) {
    if (!type->has_variables || type->kind == TYPE_VARIABLE) {
        return polar_unknown(solver, type) != NULL;
    }
    bool *is_open = map_get(&solver->openness, type);
    if (!is_open) {
        is_open = ARENA_NEW(solver->arena, bool);
        for (uint32_t i = 0; i < lattice_part_count(type) && !*is_open; i++) {
            *is_open = polar_is_open(solver, lattice_part(type, i));
        }
        map_put(solver->arena, &solver->openness, type, is_open);
    }
    return *is_open;
}

// ---- Conflicts

Diagnostic *polar_fail(Solver *solver, Hole *hole, Code code, Span span, const char *format, ...) {
    if (solver->has_failed) {
        return NULL;
    }
    solver->has_failed = true;
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic =
        diagnostics_verror(solver->checker->diagnostics, code,
                           span.source ? span : hole->syntax->span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

static void report_conflict(Solver *solver, const Type *source, const Type *target, Flow flow) {
    if (!flow.hole || flow.is_comparison) {
        return;
    }
    Arena *arena = solver->arena;
    const char *found = lattice_print(arena, source);
    Diagnostic *diagnostic =
        polar_fail(solver, flow.hole, CODE_TYPE_MISMATCH, flow.use,
                   "expected `%s`, but `%s` reaches here through %s", lattice_print(arena, target),
                   found, holes_describe(solver->arena, flow.hole));
    if (diagnostic && flow.origin.source) {
        diagnostics_note(solver->checker->diagnostics, diagnostic, "the `%s` comes from `%s` (%s)",
                         found, span_excerpt(arena, flow.origin),
                         span_location(arena, flow.origin));
    }
}

// ---- Forms

bool polar_forms_fit(const Type *source, const Type *target) {
    if (source->kind != target->kind || source->kind == TYPE_VARIABLE) {
        return source == target;
    }
    if (source->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < target->record.fields.count; i++) {
            if (!lattice_field(source, target->record.fields.items[i].name)) {
                return false;
            }
        }
        return target->record.is_open || (!source->record.is_open &&
                                          lattice_part_count(source) == lattice_part_count(target));
    }
    if (source->kind == TYPE_CALLABLE && source->callable.kind > target->callable.kind) {
        return false;
    }
    return lattice_part_count(source) == lattice_part_count(target);
}

// The part of `source` that goes with a part of `target`.
static const Type *counterpart(const Type *source, const Type *target, uint32_t index) {
    return target->kind == TYPE_RECORD
               ? lattice_field(source, target->record.fields.items[index].name)
               : lattice_part(source, index);
}

static bool are_instances(const Type *source, const Type *target) {
    return source->kind == TYPE_NAMED && target->kind == TYPE_NAMED &&
           source->named.declaration == target->named.declaration;
}

// A cell that is seen as an open record may hold a record with more fields.
static Variance variance_of(Solver *solver, const Type *target, uint32_t index) {
    const Type *part = lattice_unalias(solver->lattice, lattice_part(target, index));
    if (target->kind == TYPE_REFERENCE && part->kind == TYPE_RECORD && part->record.is_open) {
        return VARIANCE_WITH;
    }
    const Unknown *unknown = polar_unknown(solver, part);
    return unknown && unknown->is_place ? VARIANCE_FIXED : lattice_part_variance(target, index);
}

// ---- Asking without telling

typedef struct {
    Solver *solver;
    Relation worst;
    Map answers; // by pair: the source if it could flow, which is assumed meanwhile; else the probe
} Probe;

static bool could_flow(Probe *probe, const Type *source, const Type *target);

static bool could_meet_bounds(Probe *probe, const Type *source, const Type *target) {
    const Unknown *from = polar_unknown(probe->solver, source);
    BoundList bounds = from ? from->lower : polar_unknown(probe->solver, target)->upper;
    for (uint32_t i = 0; i < bounds.count; i++) {
        const Type *bound = bounds.items[i].type;
        if (!could_flow(probe, from ? bound : source, from ? target : bound)) {
            return false;
        }
    }
    return true;
}

static bool parts_could_flow(Probe *probe, const Type *source, const Type *target) {
    for (uint32_t i = 0; i < lattice_part_count(target); i++) {
        Variance variance = lattice_part_variance(target, i);
        const Type *given = counterpart(source, target, i);
        const Type *wanted = lattice_part(target, i);
        if ((variance & VARIANCE_WITH && !could_flow(probe, given, wanted)) ||
            (variance & VARIANCE_AGAINST && !could_flow(probe, wanted, given))) {
            return false;
        }
    }
    return true;
}

static bool open_types_could_flow(Probe *probe, const Type *source, const Type *target) {
    Lattice *lattice = probe->solver->lattice;
    if (polar_unknown(probe->solver, source) || polar_unknown(probe->solver, target)) {
        return could_meet_bounds(probe, source, target);
    }
    if (are_instances(source, target)) {
        return parts_could_flow(probe, source, target);
    }
    bool splits_source = lattice_shape(lattice, source)->kind == TYPE_UNION;
    if (splits_source || lattice_shape(lattice, target)->kind == TYPE_UNION) {
        TypeList leaves = lattice_leaves(lattice, splits_source ? source : target);
        for (uint32_t i = 0; i < leaves.count; i++) {
            if (splits_source ? !could_flow(probe, leaves.items[i], target)
                              : could_flow(probe, source, leaves.items[i])) {
                return !splits_source;
            }
        }
        return splits_source;
    }
    if (probe->worst < RELATION_CONSTRAINT &&
        lattice_unalias(lattice, target)->kind == TYPE_NAMED) {
        return false;
    }
    if (source->kind == TYPE_NAMED || target->kind == TYPE_NAMED) {
        return could_flow(probe, lattice_shape(lattice, source), lattice_shape(lattice, target));
    }
    return polar_forms_fit(source, target) && parts_could_flow(probe, source, target);
}

static bool could_flow(Probe *probe, const Type *source, const Type *target) {
    Solver *solver = probe->solver;
    if (!polar_is_open(solver, source) && !polar_is_open(solver, target)) {
        return lattice_relate(solver->lattice, source, target) <= probe->worst;
    }
    const void *answer = map_get_pair(&probe->answers, source, target);
    if (!answer) {
        map_put_pair(solver->arena, &probe->answers, source, target, source);
        answer = open_types_could_flow(probe, source, target) ? (const void *)source : probe;
        map_put_pair(solver->arena, &probe->answers, source, target, answer);
    }
    return answer == source;
}

bool polar_could_flow(Solver *solver, const Type *source, const Type *target, Relation worst) {
    return could_flow(&(Probe){.solver = solver, .worst = worst}, source, target);
}

// ---- Bounds

static void join_bounds(Solver *solver, Bound lower, Bound upper) {
    Flow flow = upper.flow;
    flow.origin = lower.flow.origin;
    flow.hole = flow.hole ? flow.hole : lower.flow.hole;
    polar_constrain(solver, lower.type, upper.type, flow);
}

static void apply_filter(Solver *solver, Filter filter, Bound lower) {
    polar_constrain(solver, polar_filter(solver, lower.type, filter.kind), filter.target,
                    lower.flow);
}

const Type *polar_filter(Solver *solver, const Type *type, TypeKind kind) {
    Unknown *unknown = polar_unknown(solver, type);
    if (unknown) {
        Filter filter = {kind, polar_fresh(solver)};
        VECTOR_PUSH(solver->arena, &unknown->filters, filter);
        for (uint32_t i = 0; i < unknown->lower.count; i++) {
            apply_filter(solver, filter, unknown->lower.items[i]);
        }
        return filter.target;
    }
    TypeList leaves = lattice_leaves(solver->lattice, type);
    TypeList kept = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (lattice_shape(solver->lattice, leaves.items[i])->kind == kind) {
            VECTOR_PUSH(solver->arena, &kept, leaves.items[i]);
        }
    }
    return kept.count == leaves.count ? type : lattice_union(solver->lattice, kept);
}

// The lists can grow while they are walked, so they are indexed afresh each time.
static void add_lower(Solver *solver, Unknown *unknown, Bound bound) {
    bound.flow.hole = bound.flow.hole ? bound.flow.hole : unknown->hole;
    VECTOR_PUSH(solver->arena, &unknown->lower, bound);
    for (uint32_t i = 0; i < unknown->upper.count; i++) {
        join_bounds(solver, bound, unknown->upper.items[i]);
    }
    for (uint32_t i = 0; i < unknown->peers.count; i++) {
        join_bounds(solver, bound, unknown->peers.items[i]);
    }
    for (uint32_t i = 0; i < unknown->targets.count; i++) {
        polar_constrain(solver, bound.type, unknown->targets.items[i]->variable, bound.flow);
    }
    for (uint32_t i = 0; i < unknown->filters.count; i++) {
        apply_filter(solver, unknown->filters.items[i], bound);
    }
}

static void add_upper(Solver *solver, Unknown *unknown, Bound bound) {
    bound.flow.hole = unknown->hole ? unknown->hole : bound.flow.hole;
    BoundList *list = bound.flow.is_comparison ? &unknown->peers : &unknown->upper;
    VECTOR_PUSH(solver->arena, list, bound);
    for (uint32_t i = 0; i < unknown->lower.count; i++) {
        join_bounds(solver, unknown->lower.items[i], bound);
    }
    for (uint32_t i = 0; i < unknown->sources.count; i++) {
        polar_constrain(solver, unknown->sources.items[i]->variable, bound.type, bound.flow);
    }
}

static void link_unknowns(Solver *solver, Unknown *source, Unknown *target) {
    VECTOR_PUSH(solver->arena, &source->targets, target);
    VECTOR_PUSH(solver->arena, &target->sources, source);
    for (uint32_t i = 0; i < source->lower.count; i++) {
        Bound bound = source->lower.items[i];
        polar_constrain(solver, bound.type, target->variable, bound.flow);
    }
    for (uint32_t i = 0; i < target->upper.count; i++) {
        Bound bound = target->upper.items[i];
        polar_constrain(solver, source->variable, bound.type, bound.flow);
    }
    for (uint32_t i = 0; i < target->peers.count; i++) {
        Bound bound = target->peers.items[i];
        polar_constrain(solver, source->variable, bound.type, bound.flow);
    }
}

// ---- Taking constraints apart

static void constrain_parts(Solver *solver, const Type *source, const Type *target, Flow flow) {
    Flow reversed = flow;
    reversed.origin = flow.use;
    reversed.use = flow.origin;
    for (uint32_t i = 0; i < lattice_part_count(target); i++) {
        const Type *given = counterpart(source, target, i);
        const Type *wanted = lattice_part(target, i);
        Variance variance = variance_of(solver, target, i);
        if (variance & VARIANCE_WITH) {
            polar_constrain(solver, given, wanted, flow);
        }
        if (variance & VARIANCE_AGAINST) {
            polar_constrain(solver, wanted, given, reversed);
        }
    }
}

static bool has_empty_part(const Solver *solver, const Type *type) {
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        const Unknown *part = polar_unknown(solver, lattice_part(type, i));
        if (part && part->lower.count == 0) {
            return true;
        }
    }
    return false;
}

// A union is a choice, and choosing is what keeps this from backtracking: an arm that looks right
// now, else an unknown arm, which takes whatever is left over, else an arm of the right form.
static const Type *choose_arm(Solver *solver, const Type *source, TypeList arms) {
    const Type *shape = lattice_shape(solver->lattice, source);
    const Type *fitting = NULL;
    const Type *unknown = NULL;
    const Type *alike = NULL;
    for (uint32_t i = arms.count; i-- > 0;) {
        const Type *arm = arms.items[i];
        if (polar_unknown(solver, arm)) {
            unknown = arm;
        } else if (polar_forms_fit(shape, lattice_shape(solver->lattice, arm))) {
            bool are_known = !polar_is_open(solver, source) && !polar_is_open(solver, arm);
            Relation worst = are_known ? RELATION_COERCION : RELATION_CONSTRAINT;
            alike = arm;
            fitting = polar_could_flow(solver, source, arm, worst) ? arm : fitting;
        }
    }
    if (unknown && (!fitting || has_empty_part(solver, shape))) {
        return unknown;
    }
    return fitting ? fitting : alike;
}

// A comparison goes both ways, so one direction can be turned round to reach an unknown.
static void compare_types(Solver *solver, const Type *left, const Type *right, Flow flow) {
    TypeList lefts = lattice_leaves(solver->lattice, left);
    TypeList rights = lattice_leaves(solver->lattice, right);
    for (uint32_t i = 0; i < lefts.count * rights.count; i++) {
        const Type *one = lattice_shape(solver->lattice, lefts.items[i / rights.count]);
        const Type *other = lattice_shape(solver->lattice, rights.items[i % rights.count]);
        if (polar_unknown(solver, one)) {
            polar_constrain(solver, one, other, flow);
        } else if (polar_unknown(solver, other)) {
            polar_constrain(solver, other, one, flow);
        } else if (polar_forms_fit(one, other) || polar_forms_fit(other, one)) {
            const Type *narrow = polar_forms_fit(one, other) ? other : one;
            for (uint32_t j = 0; j < lattice_part_count(narrow); j++) {
                const Type *part = counterpart(narrow == one ? other : one, narrow, j);
                polar_constrain(solver, part, lattice_part(narrow, j), flow);
                polar_constrain(solver, lattice_part(narrow, j), part, flow);
            }
        }
    }
}

static void constrain_constructed(Solver *solver, const Type *source, const Type *target,
                                  Flow flow) {
    Lattice *lattice = solver->lattice;
    const Type *given = lattice_shape(lattice, source);
    const Type *wanted = lattice_shape(lattice, target);
    if (are_instances(source, target)) {
        constrain_parts(solver, source, target, flow);
    } else if (given->kind == TYPE_UNION) {
        for (uint32_t i = 0; i < given->members.count; i++) {
            polar_constrain(solver, given->members.items[i], target, flow);
        }
    } else if (polar_unknown(solver, given) || polar_unknown(solver, wanted)) {
        polar_constrain(solver, given, wanted, flow);
    } else if (wanted->kind == TYPE_UNION) {
        const Type *arm = choose_arm(solver, source, lattice_leaves(lattice, wanted));
        if (arm) {
            polar_constrain(solver, source, arm, flow);
        } else {
            report_conflict(solver, source, target, flow);
        }
    } else if (polar_forms_fit(given, wanted)) {
        constrain_parts(solver, given, wanted, flow);
    } else {
        report_conflict(solver, source, target, flow);
    }
}

// What is left of a known type for the unknown arm of a union, as after a failed type test.
static const Type *left_over(Solver *solver, const Type *source, const Type *target) {
    if (target->kind != TYPE_UNION || polar_is_open(solver, source)) {
        return source;
    }
    return lattice_minus(solver->lattice, source, target);
}

void polar_constrain(Solver *solver, const Type *source, const Type *target, Flow flow) {
    if (source == target || source->kind == TYPE_VOID) {
        return;
    }
    if (!polar_is_open(solver, source) && !polar_is_open(solver, target)) {
        if (lattice_relate(solver->lattice, source, target) > RELATION_CONSTRAINT) {
            report_conflict(solver, source, target, flow);
        }
        return;
    }
    Unknown *from = polar_unknown(solver, source);
    Unknown *into = flow.is_comparison ? NULL : polar_unknown(solver, target);
    Map *tried = &solver->tried[flow.is_comparison][flow.hole && !(from && into)];
    if (map_get_pair(tried, source, target)) {
        return;
    }
    map_put_pair(solver->arena, tried, source, target, source);
    if (from && into) {
        link_unknowns(solver, from, into);
    } else if (from) {
        add_upper(solver, from, (Bound){target, flow});
    } else if (flow.is_comparison) {
        compare_types(solver, source, target, flow);
    } else if (into && source->kind != TYPE_UNION) {
        add_lower(solver, into, (Bound){source, flow});
    } else if ((source = left_over(solver, source, target))->kind != TYPE_VOID) {
        constrain_constructed(solver, source, target, flow);
    }
}
