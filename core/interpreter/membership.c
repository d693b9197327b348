// Type tests, as EXPR_IS defines them.
//
// A test follows the value down, and the value's static type with it. The static type serves twice:
// what it vouches for is not evaluated again, and it says as what a callable or a reference is
// held.
#include "core/interpreter/machine.h"

typedef struct {
    Interpreter *machine;
    const Frame *frame;
    Trust trust;
    bool skips_volatile; // in an audit: an alias may have broken those invariants
} Test;

static bool belongs(const Test *test, Value value, const Type *known, const Type *target);

// ---- What a static type vouches for

static bool reaches_volatile(Interpreter *machine, Arena *scratch, Map *seen, const Type *type) {
    if (map_get(seen, type)) {
        return false;
    }
    map_put(scratch, seen, type, type);
    bool found = false;
    if (type->kind == TYPE_NAMED) {
        found = effects_is_volatile(machine->effects, type->named.declaration) ||
                reaches_volatile(machine, scratch, seen, lattice_unfold(machine->lattice, type));
    } else if (type->kind == TYPE_ARRAY) {
        found = reaches_volatile(machine, scratch, seen, type->element);
    } else if (type->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < type->record.fields.count && !found; i++) {
            found = reaches_volatile(machine, scratch, seen, type->record.fields.items[i].type);
        }
    } else if (type->kind == TYPE_TUPLE || type->kind == TYPE_UNION) {
        for (uint32_t i = 0; i < type->members.count && !found; i++) {
            found = reaches_volatile(machine, scratch, seen, type->members.items[i]);
        }
    }
    return found;
}

// Whether testing the type can run an invariant that reads the heap.
static bool is_volatile(Interpreter *machine, const Type *type) {
    bool *answer = map_get(&machine->volatility, type);
    if (!answer) {
        answer = ARENA_NEW(machine->arena, bool);
        Arena *scratch = arena_create_like(machine->arena);
        *answer = reaches_volatile(machine, scratch, &(Map){0}, type);
        arena_destroy(scratch);
        map_put(machine->arena, &machine->volatility, type, answer);
    }
    return *answer;
}

static bool vouches(const Test *test, const Type *known, const Type *target) {
    return known && test->trust == TRUST_TYPE &&
           lattice_flows(test->machine->lattice, known, target);
}

// ---- Following the static type

static const Type *own_type(Interpreter *machine, Value value) {
    return value.kind == VALUE_CALLABLE ? value.closure->signature
                                        : lattice_reference(machine->lattice, value.cell->type);
}

static bool has_fields(Value value, const Type *record) {
    FieldList fields = record->record.fields;
    if (value.kind != VALUE_RECORD ||
        (!record->record.is_open && value.aggregate->count != fields.count)) {
        return false;
    }
    for (uint32_t i = 0; i < fields.count; i++) {
        if (!value_find_field(value, fields.items[i].name)) {
            return false;
        }
    }
    return true;
}

// Whether the top of the value suits a type that is neither a name nor a union.
static bool has_outline(Value value, const Type *shape) {
    switch (shape->kind) {
    case TYPE_ANY:
    case TYPE_VARIABLE:
        return true;
    case TYPE_NULL:
        return value.kind == VALUE_NULL;
    case TYPE_BOOL:
        return value.kind == VALUE_BOOL;
    case TYPE_BYTE:
        return value.kind == VALUE_BYTE;
    case TYPE_INT:
        return value.kind == VALUE_INT || value.kind == VALUE_BIG_INT;
    case TYPE_ARRAY:
        return value.kind == VALUE_ARRAY;
    case TYPE_RECORD:
        return has_fields(value, shape);
    case TYPE_TUPLE:
        return value.kind == VALUE_TUPLE && value.aggregate->count == shape->members.count;
    case TYPE_REFERENCE:
        return value.kind == VALUE_REFERENCE;
    case TYPE_CALLABLE:
        return value.kind == VALUE_CALLABLE;
    case TYPE_VOID:
    case TYPE_UNION:
    case TYPE_NAMED:
        break;
    }
    return false;
}

static const Type *either(Interpreter *machine, const Type *first, const Type *second) {
    if (!first) {
        return second;
    }
    const Type *members[] = {first, second};
    return lattice_union(machine->lattice, (TypeList){.items = members, .count = 2});
}

// The leaves of the static type that can hold the value. A callable or a reference is held by the
// first that it fits.
static const Type *holders(Interpreter *machine, Value value, const Type *known) {
    bool is_opaque = value.kind == VALUE_CALLABLE || value.kind == VALUE_REFERENCE;
    TypeList leaves = lattice_leaves(machine->lattice, known);
    const Type *found = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(machine->lattice, leaves.items[i]);
        if (!has_outline(value, shape)) {
            continue;
        }
        if (is_opaque && lattice_flows(machine->lattice, own_type(machine, value), shape)) {
            return shape;
        }
        found = either(machine, found, leaves.items[i]);
    }
    return found;
}

// The static type of a part: a field if it has a name, else the element or component at `index`.
// NULL if it has none, as with a hidden field.
static const Type *known_part(Interpreter *machine, const Type *known, const Name *name,
                              uint32_t index) {
    TypeList leaves = known ? lattice_leaves(machine->lattice, known) : (TypeList){0};
    const Type *found = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(machine->lattice, leaves.items[i]);
        const Type *part = NULL;
        if (shape->kind == TYPE_ARRAY) {
            part = shape->element;
        } else if (shape->kind == TYPE_TUPLE) {
            part = shape->members.items[index];
        } else if (shape->kind == TYPE_RECORD && name) {
            part = lattice_field(shape, name);
        }
        if (!part) {
            return NULL;
        }
        found = either(machine, found, part);
    }
    return found;
}

// ---- The test

bool membership_conjunct(Interpreter *machine, const Frame *frame, const Function *conjunct,
                         TypeList type_arguments, Value value) {
    machine_push(machine, value_share(value));
    Frame inner = call_enter(machine, frame, conjunct, type_arguments, (Span){0});
    return machine_expect(machine, call_complete(machine, &inner), VALUE_BOOL).number != 0;
}

static bool meets_invariants(const Test *test, Value value, const Type *known, const Type *name) {
    Interpreter *machine = test->machine;
    bool is_settled = effects_is_volatile(machine->effects, name->named.declaration)
                          ? test->skips_volatile
                          : vouches(test, known, name);
    FunctionList conjuncts = core_invariants(machine->program, name->named.declaration);
    for (uint32_t i = 0; i < conjuncts.count && !is_settled; i++) {
        if (!membership_conjunct(machine, test->frame, conjuncts.items[i], name->named.arguments,
                                 value)) {
            return false;
        }
    }
    return true;
}

static bool belongs_to_name(const Test *test, Value value, const Type *known, const Type *name) {
    Interpreter *machine = test->machine;
    if (!belongs(test, value, known, lattice_unfold(machine->lattice, name))) {
        return false;
    }
    if (value.kind != VALUE_REFERENCE) {
        return meets_invariants(test, value, known, name);
    }
    if (map_get_pair(&machine->cells_under_test, value.cell, name) == machine->run) {
        return true;
    }
    map_put_pair(machine->arena, &machine->cells_under_test, value.cell, name, machine->run);
    bool holds = meets_invariants(test, value, known, name);
    map_put_pair(machine->arena, &machine->cells_under_test, value.cell, name, NULL);
    return holds;
}

static bool belongs_to_union(const Test *test, Value value, const Type *known, TypeList members) {
    for (uint32_t i = 0; i < members.count; i++) {
        if (belongs(test, value, known, members.items[i])) {
            return true;
        }
    }
    return false;
}

// The value has the target's outline, and `known` has only leaves with that outline.
static bool parts_belong(const Test *test, Value value, const Type *known, const Type *target) {
    Interpreter *machine = test->machine;
    ValueList parts = value_parts(value);
    bool holds = true;
    if (target->kind == TYPE_ARRAY) {
        const Type *element = known_part(machine, known, NULL, 0);
        for (uint32_t i = 0; i < parts.count && holds; i++) {
            holds = belongs(test, parts.items[i], element, target->element);
        }
    } else if (target->kind == TYPE_TUPLE) {
        for (uint32_t i = 0; i < parts.count && holds; i++) {
            holds = belongs(test, parts.items[i], known_part(machine, known, NULL, i),
                            target->members.items[i]);
        }
    } else if (target->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < target->record.fields.count && holds; i++) {
            Field field = target->record.fields.items[i];
            holds = belongs(test, *value_find_field(value, field.name),
                            known_part(machine, known, field.name, 0), field.type);
        }
    } else if (target->kind == TYPE_CALLABLE || target->kind == TYPE_REFERENCE) {
        const Type *held_as = known ? known : own_type(machine, value);
        holds = lattice_flows(machine->lattice, held_as, target);
    }
    return holds;
}

static bool belongs(const Test *test, Value value, const Type *known, const Type *target) {
    Interpreter *machine = test->machine;
    machine_step(machine, 1);
    const Type *held_as = known ? holders(machine, value, known) : NULL;
    if ((vouches(test, known, target) || vouches(test, held_as, target)) &&
        !is_volatile(machine, target)) {
        return true;
    }
    if (target->kind == TYPE_NAMED) {
        return belongs_to_name(test, value, known, target);
    }
    if (target->kind == TYPE_UNION) {
        return belongs_to_union(test, value, known, target->members);
    }
    return has_outline(value, target) && parts_belong(test, value, held_as, target);
}

bool membership_test(Interpreter *machine, const Frame *frame, Value value, const Type *known,
                     Trust trust, const Type *target) {
    Test test = {.machine = machine, .frame = frame, .trust = trust};
    return belongs(&test, value, known, target);
}

void membership_audit(Interpreter *machine, const Frame *frame, Value value, const Expr *expr) {
    const Type *claimed = machine_instantiate(machine, frame, expr->type);
    // A callable's proved or wrapped signature is not its own, so no test can confirm it.
    if (claimed->kind == TYPE_VOID || lattice_contains(machine->lattice, claimed, TYPE_CALLABLE)) {
        return;
    }
    Test test = {.machine = machine, .frame = frame, .trust = TRUST_SHAPE, .skips_volatile = true};
    machine->is_auditing = true;
    bool holds = belongs(&test, value, NULL, claimed);
    machine->is_auditing = false;
    if (!holds) {
        machine_stop(machine, OUTCOME_INVALID, expr->span,
                     arena_format(machine->arena, "`%s` is taken for a `%s` without a check",
                                  value_print(machine->arena, value),
                                  lattice_print(machine->arena, claimed)));
    }
}
