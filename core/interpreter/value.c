// Making, taking apart and comparing values.
#include "core/interpreter/machine.h"

Value value_null(void) {
    return (Value){.kind = VALUE_NULL};
}

Value value_bool(bool truth) {
    return (Value){.kind = VALUE_BOOL, .number = truth};
}

Value value_byte(uint8_t bits) {
    return (Value){.kind = VALUE_BYTE, .number = bits};
}

Value value_int(int64_t number) {
    return (Value){.kind = VALUE_INT, .number = number};
}

static bool is_aggregate(Value value) {
    return value.kind == VALUE_ARRAY || value.kind == VALUE_RECORD || value.kind == VALUE_TUPLE;
}

Value value_aggregate(Interpreter *machine, ValueKind kind, uint64_t count) {
    if (count > UINT32_MAX) {
        machine_stop(machine, OUTCOME_EXHAUSTED, (Span){0}, "an array is too long");
    }
    machine_step(machine, count);
    Aggregate *aggregate = machine_allocate(machine, sizeof(Aggregate) + count * sizeof(Value), 1);
    aggregate->count = (uint32_t)count;
    return (Value){.kind = kind, .aggregate = aggregate};
}

Value value_share(Value value) {
    if (is_aggregate(value)) {
        value.aggregate->is_shared = true;
    }
    return value;
}

ValueList value_parts(Value value) {
    if (!is_aggregate(value)) {
        return (ValueList){0};
    }
    return (ValueList){.items = value.aggregate->parts, .count = value.aggregate->count};
}

static Value gather(Interpreter *machine, ValueKind kind, ValueList parts) {
    Value whole = value_aggregate(machine, kind, parts.count);
    for (uint32_t i = 0; i < parts.count; i++) {
        whole.aggregate->parts[i] = value_share(parts.items[i]);
    }
    return whole;
}

Value value_array(Interpreter *interpreter, ValueList elements) {
    return gather(interpreter, VALUE_ARRAY, elements);
}

Value value_tuple(Interpreter *interpreter, ValueList components) {
    return gather(interpreter, VALUE_TUPLE, components);
}

Value value_record(Interpreter *interpreter, NameList names, ValueList fields) {
    Value record = gather(interpreter, VALUE_RECORD, fields);
    record.aggregate->names =
        arena_copy(interpreter->arena, names.items, names.count, sizeof(const Name *));
    return record;
}

Value value_copy(Interpreter *machine, Value value) {
    Value copy = gather(machine, value.kind, value_parts(value));
    copy.aggregate->names = value.aggregate->names;
    return copy;
}

Value *value_find_field(Value record, const Name *name) {
    for (uint32_t i = 0; i < record.aggregate->count; i++) {
        if (record.aggregate->names[i] == name) {
            return &record.aggregate->parts[i];
        }
    }
    return NULL;
}

Value *value_field(Interpreter *machine, Value record, const Name *name) {
    Value *field = value_find_field(machine_expect(machine, record, VALUE_RECORD), name);
    if (!field) {
        machine_stop(machine, OUTCOME_INVALID, (Span){0},
                     arena_format(machine->arena, "a record has no field `%s`", name->text));
    }
    return field;
}

Value *value_element(Interpreter *machine, const Frame *frame, Value array, Value index,
                     Bounds bounds) {
    Aggregate *elements = machine_expect(machine, array, VALUE_ARRAY).aggregate;
    int64_t position = integer_clamp(machine_expect(machine, index, VALUE_INT));
    machine_check(machine, frame, bounds.lower, position >= 0);
    machine_check(machine, frame, bounds.upper, position < elements->count);
    return &elements->parts[position];
}

// ---- Equality

static bool lists_equal(Interpreter *machine, ValueList left, ValueList right) {
    if (left.count != right.count) {
        return false;
    }
    for (uint32_t i = 0; i < left.count; i++) {
        if (!value_equal(machine, left.items[i], right.items[i])) {
            return false;
        }
    }
    return true;
}

static bool records_equal(Interpreter *machine, Value left, Value right) {
    if (left.aggregate->count != right.aggregate->count) {
        return false;
    }
    for (uint32_t i = 0; i < left.aggregate->count; i++) {
        const Value *other = value_find_field(right, left.aggregate->names[i]);
        if (!other || !value_equal(machine, left.aggregate->parts[i], *other)) {
            return false;
        }
    }
    return true;
}

static bool closures_equal(Interpreter *machine, const Closure *left, const Closure *right) {
    if (!left->function) {
        return left == right;
    }
    return call_same_instance(left, right) && lists_equal(machine, left->captures, right->captures);
}

bool value_equal(Interpreter *machine, Value left, Value right) {
    machine_step(machine, 1);
    if (left.kind != right.kind) {
        return false;
    }
    switch (left.kind) {
    case VALUE_VOID:
    case VALUE_NULL:
        return true;
    case VALUE_BOOL:
    case VALUE_BYTE:
    case VALUE_INT:
        return left.number == right.number;
    case VALUE_BIG_INT:
        return integer_compare(left, right) == 0;
    case VALUE_ARRAY:
    case VALUE_TUPLE:
        return lists_equal(machine, value_parts(left), value_parts(right));
    case VALUE_RECORD:
        return records_equal(machine, left, right);
    case VALUE_REFERENCE:
        return left.cell == right.cell;
    case VALUE_CALLABLE:
        return closures_equal(machine, call_unwrap(left.closure), call_unwrap(right.closure));
    }
    return false;
}
