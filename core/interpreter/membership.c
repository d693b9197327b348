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
        const Type *element = holding_part(machine, known, NULL, 0);
        for (uint32_t i = 0; i < parts.count && holds; i++) {
            holds = belongs(test, parts.items[i], element, target->element);
        }
    } else if (target->kind == TYPE_TUPLE) {
        for (uint32_t i = 0; i < parts.count && holds; i++) {
            holds = belongs(test, parts.items[i], holding_part(machine, known, NULL, i),
                            target->members.items[i]);
        }
    } else if (target->kind == TYPE_RECORD) {
        for (uint32_t i = 0; i < target->record.fields.count && holds; i++) {
            Field field = target->record.fields.items[i];
            holds = belongs(test, *value_find_field(value, field.name),
                            holding_part(machine, known, field.name, 0), field.type);
        }
    } else if (target->kind == TYPE_CALLABLE || target->kind == TYPE_REFERENCE) {
        const Type *held_as = known ? known : holding_type(machine, value);
        holds = lattice_flows(machine->lattice, held_as, target);
    }
    return holds;
}

static bool belongs(const Test *test, Value value, const Type *known, const Type *target) {
    Interpreter *machine = test->machine;
    machine_step(machine, 1);
    const Type *held_as = known ? holding_leaves(machine, value, known) : NULL;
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
    return holding_has_outline(value, target) && parts_belong(test, value, held_as, target);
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
