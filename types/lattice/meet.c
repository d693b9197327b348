// Meet. It distributes over unions and then goes part by part. The meet of two recursive types may
// be a recursive type that nobody declared, and so cannot be written. There the result stops
// unfolding and keeps only the arms that are already below both: it is a lower bound, though not
// the greatest.
#include "types/lattice/internal.h"

typedef struct {
    Lattice *lattice;
    Arena *scratch;
    Map results; // by pair; while a pair is open, what stands in for its result
} Meeting;

static const Type *meet(Meeting *meeting, const Type *left, const Type *right);

static const Type *nothing(const Meeting *meeting) {
    return meeting->lattice->primitives[TYPE_VOID];
}

static const Type *meet_records(Meeting *meeting, const Type *left, const Type *right) {
    if (left->record.is_open != right->record.is_open ||
        (!left->record.is_open && !lattice_fields_suit(left, right))) {
        return nothing(meeting);
    }
    FieldList fields = {0};
    for (uint32_t i = 0; i < left->record.fields.count; i++) {
        Field field = left->record.fields.items[i];
        const Type *other = lattice_field(right, field.name);
        field.type = other ? meet(meeting, field.type, other) : field.type;
        if (field.type->kind == TYPE_VOID) {
            return field.type;
        }
        VECTOR_PUSH(meeting->scratch, &fields, field);
    }
    for (uint32_t i = 0; i < right->record.fields.count; i++) {
        if (!lattice_field(left, right->record.fields.items[i].name)) {
            VECTOR_PUSH(meeting->scratch, &fields, right->record.fields.items[i]);
        }
    }
    return lattice_record(meeting->lattice, fields, left->record.is_open);
}

static const Type *meet_tuples(Meeting *meeting, const Type *left, const Type *right) {
    if (left->members.count != right->members.count) {
        return nothing(meeting);
    }
    TypeList members = {0};
    for (uint32_t i = 0; i < left->members.count; i++) {
        const Type *member = meet(meeting, left->members.items[i], right->members.items[i]);
        if (member->kind == TYPE_VOID) {
            return member;
        }
        VECTOR_PUSH(meeting->scratch, &members, member);
    }
    return lattice_tuple(meeting->lattice, members);
}

static const Type *meet_callables(Meeting *meeting, const Type *left, const Type *right) {
    Lattice *lattice = meeting->lattice;
    if (!lattice_same_arity(lattice, left, right)) {
        return nothing(meeting);
    }
    TypeList parameters = {0};
    for (uint32_t i = 0; i < left->callable.parameters.count; i++) {
        VECTOR_PUSH(meeting->scratch, &parameters,
                    lattice_join(lattice, lattice_part(left, i), lattice_part(right, i)));
    }
    CallableKind kind =
        left->callable.kind < right->callable.kind ? left->callable.kind : right->callable.kind;
    const Type *result = meet(meeting, left->callable.result, right->callable.result);
    const Type *callable = lattice_callable(lattice, kind, parameters, result);
    return lattice_same_arity(lattice, callable, left) ? callable : nothing(meeting);
}

// Two instances of a constrained template meet in a third, if its variance allows.
static const Type *meet_instances(Meeting *meeting, const Type *left, const Type *right) {
    Lattice *lattice = meeting->lattice;
    if (left->named.declaration != right->named.declaration) {
        return nothing(meeting);
    }
    const unsigned *uses = lattice_declaration_node(left->named.declaration)->uses;
    const Type **arguments = lattice_copy_parts(lattice, left);
    for (uint32_t i = 0; i < left->named.arguments.count; i++) {
        const Type *other = right->named.arguments.items[i];
        arguments[i] = uses[i] & USE_CONTRAVARIANT ? lattice_join(lattice, arguments[i], other)
                                                   : meet(meeting, arguments[i], other);
    }
    const Type *instance = lattice_with_parts(lattice, left, arguments);
    bool is_below =
        lattice_is_subtype(lattice, instance, left) && lattice_is_subtype(lattice, instance, right);
    return is_below ? instance : nothing(meeting);
}

// Neither arm is below the other.
static const Type *meet_arms(Meeting *meeting, const Type *left, const Type *right) {
    left = lattice_unalias(meeting->lattice, left);
    right = lattice_unalias(meeting->lattice, right);
    if (left->kind != right->kind) {
        return nothing(meeting);
    }
    switch (left->kind) {
    case TYPE_ARRAY:
        return lattice_array(meeting->lattice, meet(meeting, left->element, right->element));
    case TYPE_RECORD:
        return meet_records(meeting, left, right);
    case TYPE_TUPLE:
        return meet_tuples(meeting, left, right);
    case TYPE_CALLABLE:
        return meet_callables(meeting, left, right);
    case TYPE_NAMED:
        return meet_instances(meeting, left, right);
    default:
        return nothing(meeting);
    }
}

// Adds to `below` the arms of `type` that are below `other`, and returns the rest.
static TypeList split_arms(Meeting *meeting, const Type *type, const Type *other, TypeList *below) {
    TypeList arms = lattice_arms(meeting->lattice, type);
    TypeList rest = {0};
    for (uint32_t i = 0; i < arms.count; i++) {
        TypeList *list = lattice_is_subtype(meeting->lattice, arms.items[i], other) ? below : &rest;
        VECTOR_PUSH(meeting->scratch, list, arms.items[i]);
    }
    return rest;
}

static const Type *meet(Meeting *meeting, const Type *left, const Type *right) {
    Lattice *lattice = meeting->lattice;
    if (lattice_is_subtype(lattice, left, right)) {
        return left;
    }
    if (lattice_is_subtype(lattice, right, left)) {
        return right;
    }
    const Type *result = map_get_pair(&meeting->results, left, right);
    if (result) {
        return result;
    }
    TypeList arms = {0};
    TypeList left_rest = split_arms(meeting, left, right, &arms);
    TypeList right_rest = split_arms(meeting, right, left, &arms);
    map_put_pair(meeting->scratch, &meeting->results, left, right, lattice_union(lattice, arms));
    for (uint32_t i = 0; i < left_rest.count; i++) {
        for (uint32_t j = 0; j < right_rest.count; j++) {
            const Type *arm = meet_arms(meeting, left_rest.items[i], right_rest.items[j]);
            if (arm->kind != TYPE_VOID) {
                VECTOR_PUSH(meeting->scratch, &arms, arm);
            }
        }
    }
    result = lattice_union(lattice, arms);
    map_put_pair(meeting->scratch, &meeting->results, left, right, result);
    return result;
}

const Type *lattice_meet(Lattice *lattice, const Type *left, const Type *right) {
    lattice_lock(lattice);
    Meeting meeting = {.lattice = lattice, .scratch = arena_create_like(lattice->arena)};
    const Type *result = lattice_simplify(lattice, meet(&meeting, left, right));
    arena_destroy(meeting.scratch);
    lattice_unlock(lattice);
    return result;
}
