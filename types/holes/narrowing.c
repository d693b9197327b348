// Flow typing for the inference. A point is a list of changes that shares its tail with the points
// before it, so a branch copies nothing and a join looks only at what its sides changed.
#include "types/holes/sketch.h"

// Fills in the variable and the fields, outermost first. False for any other expression.
static bool read_path(Arena *arena, const SyntaxExpr *expr, Narrowing *path) {
    if (expr->kind == SYNTAX_EXPR_LOCAL) {
        path->local = expr->local;
        return true;
    }
    if (expr->kind != SYNTAX_EXPR_FIELD || !read_path(arena, expr->field.base, path)) {
        return false;
    }
    VECTOR_PUSH(arena, &path->fields, expr->field.name);
    return true;
}

static bool is_prefix(const Narrowing *prefix, const Narrowing *path) {
    bool matches = prefix->local == path->local && prefix->fields.count <= path->fields.count;
    for (uint32_t i = 0; matches && i < prefix->fields.count; i++) {
        matches = prefix->fields.items[i] == path->fields.items[i];
    }
    return matches;
}

// A change to the value around a field undoes what was known of the field.
static const Type *type_at(Point point, const Narrowing *path) {
    for (const Narrowing *entry = point.latest; entry; entry = entry->earlier) {
        if (is_prefix(entry, path)) {
            return entry->fields.count == path->fields.count ? entry->type : NULL;
        }
    }
    return NULL;
}

static uint32_t length_of(const Narrowing *list) {
    return list ? list->count : 0;
}

static Point with_type(Arena *arena, Point point, const Narrowing *path, const Type *type) {
    Narrowing *entry = ARENA_NEW(arena, Narrowing);
    *entry =
        (Narrowing){path->local, path->fields, type, point.latest, length_of(point.latest) + 1};
    point.latest = entry;
    return point;
}

const Type *narrowing_find(const Sketch *sketch, const SyntaxExpr *path) {
    Narrowing wanted = {0};
    return read_path(sketch->arena, path, &wanted) ? type_at(sketch->here, &wanted) : NULL;
}

Point narrowing_set(const Sketch *sketch, Point point, const SyntaxExpr *path, const Type *type) {
    Narrowing wanted = {0};
    return read_path(sketch->arena, path, &wanted) ? with_type(sketch->arena, point, &wanted, type)
                                                   : point;
}

void narrowing_assign(Sketch *sketch, const SyntaxLocal *local, const Type *value) {
    const Type *declared = sketch_declared(sketch, local);
    TypeKind kind = value ? lattice_shape(sketch->lattice, value)->kind : TYPE_VARIABLE;
    const Type *narrowed = NULL;
    // A variable that never changes has no arms but those of its one value.
    bool may_have_arms = polar_unknown(sketch->solver, declared)
                             ? local->is_assigned
                             : lattice_shape(sketch->lattice, declared)->kind == TYPE_UNION;
    if (may_have_arms && kind != TYPE_VARIABLE && kind != TYPE_UNION) {
        narrowed = polar_filter(sketch->solver, declared, kind);
    }
    if (narrowed && narrowed->kind == TYPE_VOID) {
        narrowed = NULL;
    }
    sketch->here = with_type(sketch->arena, sketch->here, &(Narrowing){.local = local}, narrowed);
}

// Oldest first, so that a variable does not hide its own fields.
static Point join_changes(const Sketch *sketch, Point joined, const Narrowing *changes,
                          const Narrowing *shared, const Point sides[2]) {
    if (changes == shared) {
        return joined;
    }
    joined = join_changes(sketch, joined, changes->earlier, shared, sides);
    const Type *types[] = {type_at(sides[0], changes), type_at(sides[1], changes)};
    const Type *type = types[0] && types[1]
                           ? lattice_union(sketch->lattice, (TypeList){.items = types, .count = 2})
                           : NULL;
    bool is_known = type == type_at(joined, changes) && changes->fields.count > 0;
    return is_known ? joined : with_type(sketch->arena, joined, changes, type);
}

Point narrowing_join(const Sketch *sketch, Point left, Point right) {
    if (left.is_unreachable || right.is_unreachable) {
        return left.is_unreachable ? right : left;
    }
    const Narrowing *shared = left.latest;
    for (const Narrowing *other = right.latest; shared != other;) {
        const Narrowing **longer = length_of(shared) > length_of(other) ? &shared : &other;
        *longer = *longer ? (*longer)->earlier : NULL;
    }
    const Point sides[] = {left, right};
    Point joined = join_changes(sketch, (Point){.latest = shared}, left.latest, shared, sides);
    return join_changes(sketch, joined, right.latest, shared, sides);
}

Point narrowing_enter_loop(Sketch *sketch, Span span) {
    Point head = sketch->here;
    Map seen = {0};
    for (const Narrowing *entry = head.latest; entry; entry = entry->earlier) {
        if (!entry->local->is_assigned || map_get(&seen, entry->local)) {
            continue;
        }
        map_put(sketch->arena, &seen, entry->local, entry);
        Narrowing variable = {.local = entry->local};
        const Type *before = type_at(sketch->here, &variable);
        const Type *within = before ? polar_fresh(sketch->solver) : NULL;
        if (before) {
            sketch_flow(sketch, before, within, span);
        }
        head = with_type(sketch->arena, head, &variable, within);
    }
    return head;
}

void narrowing_repeat(Sketch *sketch, Point entry, Point head, Point end, Span span) {
    for (const Narrowing *within = head.latest; within != entry.latest && !end.is_unreachable;
         within = within->earlier) {
        if (within->type) {
            const Type *type = type_at(end, within);
            sketch_flow(sketch, type ? type : sketch_declared(sketch, within->local), within->type,
                        span);
        }
    }
}
