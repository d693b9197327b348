// How a static type holds a value. A callable or a reference cannot be looked into, so it carries
// the type that it last entered, which stands for the arm of a union in compiled code.
#include "core/interpreter/machine.h"

static bool is_opaque(Value value) {
    return value.kind == VALUE_CALLABLE || value.kind == VALUE_REFERENCE;
}

const Type *holding_type(Interpreter *machine, Value value) {
    if (value.held_as) {
        return machine->held_types.items[value.held_as - 1];
    }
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

bool holding_has_outline(Value value, const Type *shape) {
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

const Type *holding_leaves(Interpreter *machine, Value value, const Type *known) {
    TypeList leaves = lattice_leaves(machine->lattice, known);
    const Type *found = NULL;
    const Type *first_fit = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(machine->lattice, leaves.items[i]);
        if (!holding_has_outline(value, shape)) {
            continue;
        }
        if (is_opaque(value) &&
            lattice_flows(machine->lattice, holding_type(machine, value), shape)) {
            if (lattice_flows(machine->lattice, shape, holding_type(machine, value))) {
                return shape;
            }
            first_fit = first_fit ? first_fit : shape;
        }
        found = either(machine, found, leaves.items[i]);
    }
    return first_fit ? first_fit : found;
}

const Type *holding_part(Interpreter *machine, const Type *known, const Name *name,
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

static Value marked(Interpreter *machine, Value value, const Type *shape) {
    uint32_t *number = map_get(&machine->held_numbers, shape);
    if (!number) {
        VECTOR_PUSH(machine->arena, &machine->held_types, shape);
        number = arena_copy(machine->arena, &machine->held_types.count, 1, sizeof *number);
        map_put(machine->arena, &machine->held_numbers, shape, number);
    }
    value.held_as = *number;
    return value;
}

Value holding_convert(Interpreter *machine, Value value, const Type *source, const Type *target) {
    if (!target || source == target ||
        (!lattice_contains(machine->lattice, target, TYPE_CALLABLE) &&
         !lattice_contains(machine->lattice, target, TYPE_REFERENCE))) {
        return value;
    }
    machine_step(machine, 1);
    target = holding_leaves(machine, value, target);
    if (is_opaque(value)) {
        const Type *shape = target ? lattice_shape(machine->lattice, target) : NULL;
        return shape && shape->kind != TYPE_UNION && shape->kind != TYPE_ANY
                   ? marked(machine, value, shape)
                   : value;
    }
    source = source ? holding_leaves(machine, value, source) : NULL;
    ValueList parts = value_parts(value);
    if (source == target || parts.count == 0) {
        return value;
    }
    Value result = value_copy(machine, value);
    for (uint32_t i = 0; i < parts.count; i++) {
        const Name *name = value.kind == VALUE_RECORD ? value.aggregate->names[i] : NULL;
        result.aggregate->parts[i] =
            holding_convert(machine, parts.items[i], holding_part(machine, source, name, i),
                            holding_part(machine, target, name, i));
    }
    return result;
}
