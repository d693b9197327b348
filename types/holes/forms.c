// The outermost layer of a solution. Whiley can neither write an intersection nor look into a
// union, so several bounds must be merged into one record, array or callable. Only that much is
// settled here: the parts become new unknowns, which get their bounds by propagation.
#include "types/holes/polar.h"

static const Type *with_fresh_parts(Solver *solver, const Type *type) {
    if (type->kind == TYPE_NAMED && !polar_is_open(solver, type)) {
        type = lattice_unalias(solver->lattice, type);
        if (type->kind == TYPE_NAMED) {
            return type;
        }
    }
    uint32_t count = lattice_part_count(type);
    const Type **parts = ARENA_ARRAY(solver->arena, const Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        const Type *part = lattice_part(type, i);
        bool is_no_result = type->kind == TYPE_CALLABLE && part->kind == TYPE_VOID;
        parts[i] = is_no_result ? part : polar_fresh(solver);
    }
    return lattice_with_parts(solver->lattice, type, parts);
}

// ---- Below the demands

static bool mentions_void(const Type *type) {
    for (uint32_t i = 0; type->kind != TYPE_CALLABLE && i < lattice_part_count(type); i++) {
        if (mentions_void(lattice_part(type, i))) {
            return true;
        }
    }
    return type->kind == TYPE_VOID;
}

// NULL if they have nothing in common. Two invariants cannot both be written, so the first stands.
static const Type *meet_known(Lattice *lattice, const Type *left, const Type *right) {
    if (lattice_flows(lattice, left, right)) {
        return left;
    }
    if (lattice_flows(lattice, right, left)) {
        return right;
    }
    const Type *meet = lattice_meet(lattice, left, right);
    if (!mentions_void(meet)) {
        return meet;
    }
    if (lattice_relate(lattice, left, right) == RELATION_CONSTRAINT) {
        return left;
    }
    return lattice_relate(lattice, right, left) == RELATION_CONSTRAINT ? right : NULL;
}

static const Type *with_fields_of_both(Solver *solver, const Type *left, const Type *right) {
    FieldList fields = left->record.fields;
    fields.capacity = fields.count;
    for (uint32_t i = 0; i < right->record.fields.count; i++) {
        if (!lattice_field(left, right->record.fields.items[i].name)) {
            VECTOR_PUSH(solver->arena, &fields, right->record.fields.items[i]);
        }
    }
    return lattice_record(solver->lattice, fields, true);
}

// An arm whose outermost layer suits both, or NULL.
static const Type *merge_arms(Solver *solver, const Type *left, const Type *right) {
    const Type *left_shape = lattice_shape(solver->lattice, left);
    const Type *right_shape = lattice_shape(solver->lattice, right);
    bool prefers_right = left == left_shape && right != right_shape; // it alone has a name
    if (polar_forms_fit(right_shape, left_shape) && prefers_right) {
        return right;
    }
    if (polar_forms_fit(left_shape, right_shape)) {
        return left;
    }
    if (polar_forms_fit(right_shape, left_shape)) {
        return right;
    }
    bool are_open_records = left_shape->kind == TYPE_RECORD && left_shape->record.is_open &&
                            right_shape->kind == TYPE_RECORD && right_shape->record.is_open;
    return are_open_records ? with_fields_of_both(solver, left_shape, right_shape) : NULL;
}

static const Type *meet_open(Solver *solver, const Type *left, const Type *right) {
    if (left->kind == TYPE_NAMED && right->kind == TYPE_NAMED) {
        return left; // opening both could go on for ever
    }
    TypeList lefts = lattice_leaves(solver->lattice, left);
    TypeList rights = lattice_leaves(solver->lattice, right);
    TypeList merged = {0};
    for (uint32_t i = 0; i < lefts.count; i++) {
        const Type *arm = NULL;
        for (uint32_t j = 0; j < rights.count && !arm; j++) {
            arm = merge_arms(solver, lefts.items[i], rights.items[j]);
        }
        if (arm) {
            VECTOR_PUSH(solver->arena, &merged, arm);
        }
    }
    return merged.count > 0 ? lattice_union(solver->lattice, merged) : NULL;
}

static void report_demands(Solver *solver, Unknown *unknown, Bound earlier, Bound later) {
    Arena *arena = solver->arena;
    Diagnostic *diagnostic = polar_fail(
        solver, unknown->hole, CODE_TYPE_MISMATCH, later.flow.use,
        "expected `%s`, but another use of %s needs `%s`", lattice_print(arena, later.type),
        holes_describe(solver->arena, unknown->hole), lattice_print(arena, earlier.type));
    if (diagnostic && earlier.flow.use.source) {
        diagnostics_note(solver->checker->diagnostics, diagnostic, "that use is `%s` (%s)",
                         span_excerpt(arena, earlier.flow.use),
                         span_location(arena, earlier.flow.use));
    }
}

// A known arm stays as it is, name and all, unless another demand narrows one of its parts.
static const Type *renew_arms(Solver *solver, const Type *type, BoundList demands) {
    TypeList arms =
        type->kind == TYPE_UNION ? type->members : (TypeList){.items = &type, .count = 1};
    TypeList renewed = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        bool stays = !polar_is_open(solver, arms.items[i]);
        for (uint32_t j = 0; j < demands.count && stays; j++) {
            stays =
                polar_could_flow(solver, arms.items[i], demands.items[j].type, RELATION_COERCION);
        }
        bool is_union = lattice_shape(solver->lattice, arms.items[i])->kind == TYPE_UNION &&
                        !polar_is_open(solver, arms.items[i]);
        VECTOR_PUSH(solver->arena, &renewed,
                    stays || is_union ? arms.items[i] : with_fresh_parts(solver, arms.items[i]));
    }
    return lattice_union(solver->lattice, renewed);
}

// Known demands go first, so that they lend the result their names.
static BoundList known_first(Solver *solver, BoundList demands) {
    BoundList known = {0};
    BoundList open = {0};
    for (uint32_t i = 0; i < demands.count; i++) {
        BoundList *list = polar_is_open(solver, demands.items[i].type) ? &open : &known;
        VECTOR_PUSH(solver->arena, list, demands.items[i]);
    }
    for (uint32_t i = 0; i < open.count; i++) {
        VECTOR_PUSH(solver->arena, &known, open.items[i]);
    }
    return known;
}

const Type *forms_below(Solver *solver, Unknown *unknown, BoundList demands) {
    BoundList ordered = known_first(solver, demands);
    Bound merged = {.type = lattice_primitive(solver->lattice, TYPE_ANY)};
    for (uint32_t i = 0; i < ordered.count; i++) {
        Bound demand = ordered.items[i];
        const Type *both = i == 0 ? demand.type
                           : polar_is_open(solver, demand.type)
                               ? meet_open(solver, merged.type, demand.type)
                               : meet_known(solver->lattice, merged.type, demand.type);
        if (!both) {
            report_demands(solver, unknown, merged, demand);
            return NULL;
        }
        merged = both == merged.type ? merged : (Bound){both, demand.flow};
    }
    return renew_arms(solver, merged.type, demands);
}

// ---- Above the values

static bool share_form(Solver *solver, const Type *left, const Type *right) {
    if (left->kind == TYPE_NAMED && right->kind == TYPE_NAMED &&
        left->named.declaration == right->named.declaration) {
        return true;
    }
    left = lattice_shape(solver->lattice, left);
    right = lattice_shape(solver->lattice, right);
    if (left->kind == TYPE_CALLABLE && right->kind == TYPE_CALLABLE) {
        return lattice_part_count(left) == lattice_part_count(right) &&
               (left->callable.result->kind == TYPE_VOID) ==
                   (right->callable.result->kind == TYPE_VOID);
    }
    return left->kind != TYPE_UNION && lattice_part_count(left) > 0 &&
           polar_forms_fit(left, right) && polar_forms_fit(right, left);
}

static bool covers(Solver *solver, const Type *type, TypeList group) {
    for (uint32_t i = 0; i < group.count; i++) {
        if (!polar_could_flow(solver, group.items[i], type, RELATION_COERCION)) {
            return false;
        }
    }
    return true;
}

// One type for several of the same form.
static const Type *cover(Solver *solver, TypeList group) {
    const Type *widest = group.items[0];
    for (uint32_t i = 0; i < group.count; i++) {
        const Type *member = group.items[i];
        if (!polar_is_open(solver, member) && covers(solver, member, group)) {
            return member;
        }
        bool is_instance = widest->kind == TYPE_NAMED && member->kind == TYPE_NAMED &&
                           widest->named.declaration == member->named.declaration &&
                           polar_is_open(solver, widest);
        const Type *shape = lattice_shape(solver->lattice, member);
        if (!is_instance) {
            widest = lattice_shape(solver->lattice, widest);
            widest = polar_forms_fit(shape, widest) ? widest : shape;
        }
    }
    return with_fresh_parts(solver, widest);
}

static bool is_looked_into(Solver *solver, const Unknown *unknown) {
    for (uint32_t i = 0; i < unknown->upper.count; i++) {
        const Type *demand = unknown->upper.items[i].type;
        if (demand->kind != TYPE_UNION && polar_is_open(solver, demand)) {
            return true;
        }
    }
    for (uint32_t i = 0; i < unknown->filters.count; i++) {
        if (is_looked_into(solver, polar_unknown(solver, unknown->filters.items[i].target))) {
            return true;
        }
    }
    return false;
}

static const Type *join_known(Solver *solver, TypeList types, TypeList *open) {
    TypeList known = {0};
    for (uint32_t i = 0; i < types.count; i++) {
        TypeList *list = polar_is_open(solver, types.items[i]) ? open : &known;
        VECTOR_PUSH(solver->arena, list, types.items[i]);
    }
    return lattice_simplify(solver->lattice, lattice_union(solver->lattice, known));
}

const Type *forms_above(Solver *solver, Unknown *unknown, TypeList types) {
    TypeList arms = {0};
    const Type *known = join_known(solver, types, &arms);
    if (arms.count == 0 && !is_looked_into(solver, unknown)) {
        return known;
    }
    TypeList members =
        known->kind == TYPE_UNION ? known->members : (TypeList){.items = &known, .count = 1};
    for (uint32_t i = 0; i < members.count && known->kind != TYPE_VOID; i++) {
        VECTOR_PUSH(solver->arena, &arms, members.items[i]);
    }
    TypeList covers_of_groups = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        const Type *first = arms.items[i];
        TypeList group = {0};
        for (uint32_t j = i; first && j < arms.count; j++) {
            if (j == i || (arms.items[j] && share_form(solver, first, arms.items[j]))) {
                VECTOR_PUSH(solver->arena, &group, arms.items[j]);
                arms.items[j] = NULL;
            }
        }
        if (first) {
            VECTOR_PUSH(solver->arena, &covers_of_groups, cover(solver, group));
        }
    }
    return lattice_union(solver->lattice, covers_of_groups);
}

// ---- Recursive types

typedef struct {
    Solver *solver;
    bool is_input;
    Map seen;
    const Type *start;
} Descent;

static bool parts_reach_start(Descent *descent, const Type *type);

static bool reaches_start(Descent *descent, const Type *type) {
    if (type == descent->start) {
        return true;
    }
    if (!polar_is_open(descent->solver, type) || map_get(&descent->seen, type)) {
        return false;
    }
    map_put(descent->solver->arena, &descent->seen, type, type);
    const Unknown *unknown = polar_unknown(descent->solver, type);
    BoundList bounds = !unknown            ? (BoundList){0}
                       : descent->is_input ? unknown->upper
                                           : unknown->lower;
    for (uint32_t i = 0; i < bounds.count; i++) {
        if (reaches_start(descent, bounds.items[i].type)) {
            return true;
        }
    }
    return parts_reach_start(descent, type);
}

static bool parts_reach_start(Descent *descent, const Type *type) {
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        if (lattice_part_variance(type, i) & VARIANCE_WITH &&
            reaches_start(descent, lattice_part(type, i))) {
            return true;
        }
    }
    return false;
}

bool forms_recur(Solver *solver, BoundList bounds, bool is_input) {
    for (uint32_t i = 0; i < bounds.count; i++) {
        Descent descent = {.solver = solver, .is_input = is_input, .start = bounds.items[i].type};
        if (polar_is_open(solver, descent.start) && parts_reach_start(&descent, descent.start)) {
            return true;
        }
    }
    return false;
}

static bool suits(Solver *solver, const Type *candidate, Unknown *unknown, BoundList bounds) {
    bool has_every_form = true;
    for (uint32_t i = 0; i < bounds.count && has_every_form; i++) {
        has_every_form = meet_open(solver, candidate, bounds.items[i].type) != NULL;
    }
    return has_every_form &&
           polar_could_flow(solver, unknown->variable, candidate, RELATION_CONSTRAINT) &&
           polar_could_flow(solver, candidate, unknown->variable, RELATION_CONSTRAINT);
}

static void add_named_bounds(Solver *solver, BoundList bounds, TypeList *names) {
    for (uint32_t i = 0; i < bounds.count; i++) {
        const Type *bound = bounds.items[i].type;
        if (bound->kind == TYPE_NAMED) {
            VECTOR_PUSH(solver->arena, names,
                        polar_is_open(solver, bound) ? with_fresh_parts(solver, bound) : bound);
        }
    }
}

const Type *forms_declared(Solver *solver, Unknown *unknown, BoundList bounds, const Type *tested) {
    TypeList candidates = {0};
    add_named_bounds(solver, unknown->upper, &candidates);
    add_named_bounds(solver, unknown->lower, &candidates);
    SyntaxDeclarationList nearby = unknown->hole->owner->module->declarations;
    for (uint32_t i = 0; i < nearby.count; i++) {
        if (nearby.items[i]->kind == SYNTAX_DECLARATION_TYPE) {
            VECTOR_PUSH(solver->arena, &candidates, polar_fresh_instance(solver, nearby.items[i]));
        }
    }
    // The arms of a candidate that does not suit join the end of the queue.
    for (uint32_t i = 0; i < candidates.count; i++) {
        const Type *candidate = candidates.items[i];
        if (polar_could_flow(solver, tested, candidate, RELATION_CONSTRAINT) &&
            suits(solver, candidate, unknown, bounds)) {
            return candidate;
        }
        TypeList arms = lattice_arms(solver->lattice, candidate);
        for (uint32_t j = 0; arms.count > 1 && j < arms.count; j++) {
            VECTOR_PUSH(solver->arena, &candidates, arms.items[j]);
        }
    }
    return NULL;
}
