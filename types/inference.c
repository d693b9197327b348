#include "types/inference.h"

typedef enum { FLOWS_IN, FLOWS_OUT } Direction;

static void match(Inference *inference, const Type *pattern, const Type *actual,
                  Direction direction);

Inference inference_start(Body *body, TypeList variables) {
    return (Inference){.body = body,
                       .variables = variables,
                       .bounds = ARENA_ARRAY(body->arena, VariableBounds, variables.count)};
}

static VariableBounds *bounds_of(const Inference *inference, const Type *pattern) {
    for (uint32_t i = 0; i < inference->variables.count; i++) {
        if (inference->variables.items[i] == pattern) {
            return &inference->bounds[i];
        }
    }
    return NULL;
}

static const Type *joined(Body *body, const Type *bound, const Type *type) {
    if (!bound || body_flows(body, bound, type)) {
        return bound && body_flows(body, type, bound) ? bound : type;
    }
    return body_flows(body, type, bound) ? bound : lattice_join(body->lattice, bound, type);
}

static void add_bound(Inference *inference, VariableBounds *bounds, const Type *actual,
                      Direction direction) {
    Body *body = inference->body;
    // Void is what an inner use was given for want of any bound, so it says nothing.
    if (actual->kind == TYPE_VOID) {
        return;
    }
    if (direction == FLOWS_OUT) {
        // Demands that exclude each other are left to fail when the solution is checked.
        const Type *met =
            bounds->upper ? lattice_meet(body->lattice, bounds->upper, actual) : actual;
        bounds->upper = met->kind == TYPE_VOID ? bounds->upper : met;
    } else {
        bounds->lower = joined(body, bounds->lower, actual);
        if (inference->is_firm) {
            bounds->firm_lower = joined(body, bounds->firm_lower, actual);
        }
    }
}

static bool has_fields_of(const Type *record, const Type *wanted) {
    if (!wanted->record.is_open && record->record.fields.count != wanted->record.fields.count) {
        return false;
    }
    for (uint32_t i = 0; i < wanted->record.fields.count; i++) {
        if (!lattice_field(record, wanted->record.fields.items[i].name)) {
            return false;
        }
    }
    return true;
}

// Whether the two shapes agree at the top, so that their parts can be matched.
static bool is_alike(const Type *pattern, const Type *actual, Direction direction) {
    if (pattern->kind != actual->kind) {
        return false;
    }
    switch (pattern->kind) {
    case TYPE_ARRAY:
    case TYPE_REFERENCE:
        return true;
    case TYPE_RECORD:
        return direction == FLOWS_IN ? has_fields_of(actual, pattern)
                                     : has_fields_of(pattern, actual);
    case TYPE_TUPLE:
        return pattern->members.count == actual->members.count;
    case TYPE_CALLABLE:
        return pattern->callable.parameters.count == actual->callable.parameters.count;
    default:
        return false;
    }
}

static void match_lists(Inference *inference, TypeList patterns, TypeList actuals,
                        Direction direction) {
    for (uint32_t i = 0; i < patterns.count; i++) {
        match(inference, patterns.items[i], actuals.items[i], direction);
    }
}

static void match_parts(Inference *inference, const Type *pattern, const Type *actual,
                        Direction direction) {
    Direction opposite = direction == FLOWS_IN ? FLOWS_OUT : FLOWS_IN;
    if (pattern->kind == TYPE_ARRAY || pattern->kind == TYPE_REFERENCE) {
        match(inference, pattern->element, actual->element, direction);
        if (pattern->kind == TYPE_REFERENCE && inference->is_firm) {
            match(inference, pattern->element, actual->element, opposite);
        }
    } else if (pattern->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < pattern->record.fields.count; i++) {
            const Type *field = lattice_field(actual, pattern->record.fields.items[i].name);
            if (field) {
                match(inference, pattern->record.fields.items[i].type, field, direction);
            }
        }
    } else if (pattern->kind == TYPE_TUPLE) {
        match_lists(inference, pattern->members, actual->members, direction);
    } else {
        match_lists(inference, pattern->callable.parameters, actual->callable.parameters, opposite);
        match(inference, pattern->callable.result, actual->callable.result, direction);
    }
}

// One arm of the actual type goes to a member that takes it as it is, or else to a member of its
// shape, or else to a bare variable.
static void match_arm_in(Inference *inference, TypeList members, const Type *arm) {
    Body *body = inference->body;
    const Type *alike = NULL;
    const Type *variable = NULL;
    for (uint32_t i = 0; i < members.count; i++) {
        const Type *member = members.items[i];
        if (!member->has_variables && body_flows(body, arm, member)) {
            return;
        }
        if (!variable && bounds_of(inference, member)) {
            variable = member;
        } else if (!alike && member->has_variables &&
                   is_alike(body_shape(body, member), body_shape(body, arm), FLOWS_IN)) {
            alike = member;
        }
    }
    if (alike || variable) {
        match(inference, alike ? alike : variable, arm, FLOWS_IN);
    } else if (body_shape(body, arm)->kind == TYPE_UNION) {
        TypeList leaves = lattice_leaves(body->lattice, arm);
        for (uint32_t i = 0; i < leaves.count; i++) {
            match_arm_in(inference, members, leaves.items[i]);
        }
    }
}

// A pattern that could go to several arms bounds nothing.
static void match_out_to_union(Inference *inference, const Type *pattern, const Type *actual) {
    Body *body = inference->body;
    TypeList leaves = lattice_leaves(body->lattice, actual);
    const Type *only = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (is_alike(pattern, body_shape(body, leaves.items[i]), FLOWS_OUT)) {
            if (only) {
                return;
            }
            only = leaves.items[i];
        }
    }
    if (only) {
        match(inference, pattern, only, FLOWS_OUT);
    }
}

static void match(Inference *inference, const Type *pattern, const Type *actual,
                  Direction direction) {
    Body *body = inference->body;
    VariableBounds *bounds = bounds_of(inference, pattern);
    if (bounds) {
        add_bound(inference, bounds, actual, direction);
        return;
    }
    if (!pattern->has_variables || map_get_pair(&inference->seen[direction], pattern, actual)) {
        return;
    }
    map_put_pair(body->arena, &inference->seen[direction], pattern, actual, pattern);
    const Type *shape = body_shape(body, actual);
    if (pattern->kind == TYPE_NAMED) {
        match(inference, lattice_unfold(body->lattice, pattern), actual, direction);
    } else if (direction == FLOWS_IN &&
               (pattern->kind == TYPE_UNION || shape->kind == TYPE_UNION)) {
        TypeList members = lattice_leaves(body->lattice, pattern);
        TypeList arms = lattice_arms(body->lattice, actual);
        for (uint32_t i = 0; i < arms.count; i++) {
            match_arm_in(inference, members, arms.items[i]);
        }
    } else if (pattern->kind == TYPE_UNION) {
        for (uint32_t i = 0; i < pattern->members.count; i++) {
            match(inference, pattern->members.items[i], actual, FLOWS_OUT);
        }
    } else if (shape->kind == TYPE_UNION) {
        match_out_to_union(inference, pattern, actual);
    } else if (is_alike(pattern, shape, direction)) {
        match_parts(inference, pattern, shape, direction);
    }
}

static void start_match(Inference *inference, bool is_firm) {
    inference->is_firm = is_firm;
    inference->seen[FLOWS_IN] = inference->seen[FLOWS_OUT] = (Map){0};
}

void inference_flows_in(Inference *inference, const Type *actual, const Type *pattern,
                        bool is_firm) {
    start_match(inference, is_firm);
    match(inference, pattern, actual, FLOWS_IN);
}

void inference_flows_out(Inference *inference, const Type *pattern, const Type *actual) {
    start_match(inference, true);
    match(inference, pattern, actual, FLOWS_OUT);
}

static const Type *solve(Body *body, const VariableBounds *bounds, Preference preference) {
    const Type *lower =
        preference == PREFER_FIRM && bounds->firm_lower ? bounds->firm_lower : bounds->lower;
    if (!bounds->upper) {
        return lower ? lower : body_primitive(body, TYPE_VOID);
    }
    return preference != PREFER_UPPER && lower && body_flows(body, lower, bounds->upper)
               ? lower
               : bounds->upper;
}

TypeList inference_solve(const Inference *inference, Preference preference) {
    TypeList solution = {0};
    for (uint32_t i = 0; i < inference->variables.count; i++) {
        VECTOR_PUSH(inference->body->arena, &solution,
                    solve(inference->body, &inference->bounds[i], preference));
    }
    return solution;
}
