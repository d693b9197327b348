// Expressions. Operands run left to right, so each is evaluated in a statement of its own: C leaves
// the order of arguments open.
#include "core/interpreter/machine.h"

enum { BYTE_BITS = 8 };

static Value inspect(Interpreter *machine, const Frame *frame, const Expr *expr);

Value evaluate_expr(Interpreter *machine, const Frame *frame, const Expr *expr) {
    return value_share(inspect(machine, frame, expr));
}

static Value inspect_as(Interpreter *machine, const Frame *frame, const Expr *expr,
                        ValueKind kind) {
    return machine_expect(machine, inspect(machine, frame, expr), kind);
}

bool evaluate_condition(Interpreter *machine, const Frame *frame, const Expr *expr) {
    return inspect_as(machine, frame, expr, VALUE_BOOL).number != 0;
}

void evaluate_guard(Interpreter *machine, const Frame *frame, Guard guard) {
    machine_check(machine, frame, guard.check, evaluate_condition(machine, frame, guard.condition));
}

// ---- Operators

static Value apply_unary(Interpreter *machine, const Frame *frame, const Expr *expr) {
    const Expr *operand = expr->operation.left;
    switch (expr->operation.op) {
    case OP_NEGATE:
        return integer_apply(machine, OP_SUBTRACT, value_int(0),
                             inspect_as(machine, frame, operand, VALUE_INT));
    case OP_NOT:
        return value_bool(!evaluate_condition(machine, frame, operand));
    case OP_COMPLEMENT:
        return value_byte((uint8_t)~inspect_as(machine, frame, operand, VALUE_BYTE).number);
    case OP_LENGTH:
        return value_int(inspect_as(machine, frame, operand, VALUE_ARRAY).aggregate->count);
    default:
        machine_stop(machine, OUTCOME_INVALID, expr->span, "a binary operator has one operand");
    }
}

static Value apply_arithmetic(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Operator op = expr->operation.op;
    Value left = inspect_as(machine, frame, expr->operation.left, VALUE_INT);
    Value right = inspect_as(machine, frame, expr->operation.right, VALUE_INT);
    if (op == OP_DIVIDE || op == OP_REMAINDER) {
        machine_check(machine, frame, expr->operation.check, integer_clamp(right) != 0);
    } else if (op == OP_POWER) {
        machine_check(machine, frame, expr->operation.check, integer_clamp(right) >= 0);
    }
    return integer_apply(machine, op, left, right);
}

static int order_operands(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value left = inspect_as(machine, frame, expr->operation.left, VALUE_INT);
    Value right = inspect_as(machine, frame, expr->operation.right, VALUE_INT);
    return integer_compare(left, right);
}

static bool operands_equal(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value left = inspect(machine, frame, expr->operation.left);
    Value right = inspect(machine, frame, expr->operation.right);
    return value_equal(machine, left, right);
}

static Value apply_bitwise(Interpreter *machine, const Frame *frame, const Expr *expr) {
    int64_t left = inspect_as(machine, frame, expr->operation.left, VALUE_BYTE).number;
    int64_t right = inspect_as(machine, frame, expr->operation.right, VALUE_BYTE).number;
    if (expr->operation.op == OP_BIT_AND) {
        return value_byte((uint8_t)(left & right));
    }
    return value_byte((uint8_t)(expr->operation.op == OP_BIT_OR ? left | right : left ^ right));
}

static Value apply_shift(Interpreter *machine, const Frame *frame, const Expr *expr) {
    int64_t bits = inspect_as(machine, frame, expr->operation.left, VALUE_BYTE).number;
    int64_t count = integer_clamp(inspect_as(machine, frame, expr->operation.right, VALUE_INT));
    if (count < 0 || count >= BYTE_BITS) {
        return value_byte(0);
    }
    bool is_left = expr->operation.op == OP_SHIFT_LEFT;
    return value_byte((uint8_t)(is_left ? bits << count : bits >> count));
}

static Value apply_binary(Interpreter *machine, const Frame *frame, const Expr *expr) {
    const Expr *left = expr->operation.left;
    const Expr *right = expr->operation.right;
    switch (expr->operation.op) {
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE:
    case OP_REMAINDER:
    case OP_POWER:
        return apply_arithmetic(machine, frame, expr);
    case OP_LESS:
        return value_bool(order_operands(machine, frame, expr) < 0);
    case OP_LESS_EQUAL:
        return value_bool(order_operands(machine, frame, expr) <= 0);
    case OP_GREATER:
        return value_bool(order_operands(machine, frame, expr) > 0);
    case OP_GREATER_EQUAL:
        return value_bool(order_operands(machine, frame, expr) >= 0);
    case OP_EQUAL:
    case OP_IFF:
        return value_bool(operands_equal(machine, frame, expr));
    case OP_NOT_EQUAL:
        return value_bool(!operands_equal(machine, frame, expr));
    case OP_AND:
        return value_bool(evaluate_condition(machine, frame, left) &&
                          evaluate_condition(machine, frame, right));
    case OP_OR:
        return value_bool(evaluate_condition(machine, frame, left) ||
                          evaluate_condition(machine, frame, right));
    case OP_IMPLIES:
        return value_bool(!evaluate_condition(machine, frame, left) ||
                          evaluate_condition(machine, frame, right));
    case OP_BIT_AND:
    case OP_BIT_OR:
    case OP_BIT_XOR:
        return apply_bitwise(machine, frame, expr);
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return apply_shift(machine, frame, expr);
    case OP_NEGATE:
    case OP_NOT:
    case OP_COMPLEMENT:
    case OP_LENGTH:
        break;
    }
    machine_stop(machine, OUTCOME_INVALID, expr->span, "a unary operator has two operands");
}

// ---- Binders

Counter evaluate_range(Interpreter *machine, const Frame *frame, const Range *range) {
    Value low = inspect_as(machine, frame, range->low, VALUE_INT);
    Value high = inspect_as(machine, frame, range->high, VALUE_INT);
    machine_check(machine, frame, range->check, integer_compare(low, high) <= 0);
    return (Counter){.variable = range->variable, .next = low, .end = high};
}

bool evaluate_advance(Interpreter *machine, const Frame *frame, Counter *counter) {
    machine_step(machine, 1);
    if (integer_compare(counter->next, counter->end) >= 0) {
        return false;
    }
    *machine_variable(machine, frame, counter->variable) = counter->next;
    counter->next = integer_apply(machine, OP_ADD, counter->next, value_int(1));
    return true;
}

static Value quantify(Interpreter *machine, const Frame *frame, const Expr *expr) {
    bool is_universal = expr->quantifier.is_universal;
    Counter counter = evaluate_range(machine, frame, expr->quantifier.range);
    while (evaluate_advance(machine, frame, &counter)) {
        if (evaluate_condition(machine, frame, expr->quantifier.body) != is_universal) {
            return value_bool(!is_universal);
        }
    }
    return value_bool(is_universal);
}

static Value bind(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value value = evaluate_expr(machine, frame, expr->let.value);
    *machine_variable(machine, frame, expr->let.variable) = value;
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        evaluate_guard(machine, frame, expr->let.guards->items[i]);
    }
    return inspect(machine, frame, expr->let.body);
}

// ---- Aggregates

static Value build_string(Interpreter *machine, const Expr *expr) {
    Value array = value_aggregate(machine, VALUE_ARRAY, expr->string.length);
    for (uint32_t i = 0; i < expr->string.length; i++) {
        array.aggregate->parts[i] = value_int((unsigned char)expr->string.bytes[i]);
    }
    return array;
}

static Value build_sequence(Interpreter *machine, const Frame *frame, const Expr *expr) {
    ValueKind kind = expr->kind == EXPR_ARRAY ? VALUE_ARRAY : VALUE_TUPLE;
    Value sequence = value_aggregate(machine, kind, expr->items.count);
    for (uint32_t i = 0; i < expr->items.count; i++) {
        sequence.aggregate->parts[i] = evaluate_expr(machine, frame, expr->items.items[i]);
    }
    return sequence;
}

static Value build_repeat(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value element = evaluate_expr(machine, frame, expr->repeat.value);
    int64_t count = integer_clamp(inspect_as(machine, frame, expr->repeat.count, VALUE_INT));
    machine_check(machine, frame, expr->repeat.check, count >= 0);
    Value array = value_aggregate(machine, VALUE_ARRAY, (uint64_t)count);
    for (int64_t i = 0; i < count; i++) {
        array.aggregate->parts[i] = element;
    }
    return array;
}

static Value build_record(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value record = value_aggregate(machine, VALUE_RECORD, expr->record.count);
    const Name **names = machine_allocate(machine, expr->record.count, sizeof(const Name *));
    record.aggregate->names = names;
    for (uint32_t i = 0; i < expr->record.count; i++) {
        names[i] = expr->record.items[i].name;
        record.aggregate->parts[i] = evaluate_expr(machine, frame, expr->record.items[i].value);
    }
    return record;
}

static Value access_element(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value array = inspect_as(machine, frame, expr->element.array, VALUE_ARRAY);
    Value index = inspect(machine, frame, expr->element.index);
    if (expr->kind == EXPR_INDEX) {
        return *value_element(machine, frame, array, index, expr->element.bounds);
    }
    Value updated = value_copy(machine, array);
    Value *element = value_element(machine, frame, updated, index, expr->element.bounds);
    *element = evaluate_expr(machine, frame, expr->element.value);
    return updated;
}

static Value access_field(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value record = inspect_as(machine, frame, expr->field.record, VALUE_RECORD);
    if (expr->kind == EXPR_FIELD) {
        return *value_field(machine, record, expr->field.name);
    }
    Value updated = value_copy(machine, record);
    Value *field = value_field(machine, updated, expr->field.name);
    *field = evaluate_expr(machine, frame, expr->field.value);
    return updated;
}

static Value access_component(Interpreter *machine, const Frame *frame, const Expr *expr) {
    ValueList parts = value_parts(inspect_as(machine, frame, expr->component.tuple, VALUE_TUPLE));
    machine_check(machine, frame, NULL, expr->component.index < parts.count);
    return parts.items[expr->component.index];
}

// ---- The heap

static Value allocate_cell(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Value contents = evaluate_expr(machine, frame, expr->operand);
    return heap_allocate(machine, machine_instantiate(machine, frame, expr->operand->type),
                         contents);
}

// The result is shared, since a later operand may call a method that writes to the cell.
static Value read_cell(Interpreter *machine, const Frame *frame, const Expr *expr) {
    if (expr->kind == EXPR_STATIC) {
        const Cell *cell = heap_static(machine, expr->global, expr->span);
        return value_share(heap_read(machine, frame, cell, expr->span));
    }
    const Cell *cell = inspect_as(machine, frame, expr->operand, VALUE_REFERENCE).cell;
    return value_share(heap_read(machine, frame, cell, expr->operand->span));
}

static Value look_back(Interpreter *machine, const Frame *frame, const Expr *expr) {
    Frame earlier = *frame;
    earlier.view = frame->entry;
    return inspect(machine, &earlier, expr->operand);
}

// ---- Types

static bool test_operand(Interpreter *machine, const Frame *frame, const Expr *operand, Value value,
                         const Type *target) {
    return membership_test(machine, frame, value,
                           machine_instantiate(machine, frame, operand->type),
                           operand->is_unvouched ? TRUST_SHAPE : TRUST_TYPE,
                           machine_instantiate(machine, frame, target));
}

static Value convert(Interpreter *machine, const Frame *frame, const Expr *expr) {
    const Expr *operand = expr->conversion.operand;
    Value value = inspect(machine, frame, operand);
    if (expr->kind == EXPR_CAST) {
        machine_check(machine, frame, expr->conversion.check,
                      test_operand(machine, frame, operand, value, expr->type));
    }
    return holding_convert(machine, value, machine_instantiate(machine, frame, operand->type),
                           machine_instantiate(machine, frame, expr->type));
}

static Value dispatch(Interpreter *machine, const Frame *frame, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NULL:
        return value_null();
    case EXPR_BOOL:
        return value_bool(expr->constant.value != 0);
    case EXPR_BYTE:
        return value_byte((uint8_t)expr->constant.value);
    case EXPR_INT:
        return expr->constant.digits ? value_parse_int(machine, expr->constant.digits)
                                     : value_int(expr->constant.value);
    case EXPR_STRING:
        return build_string(machine, expr);
    case EXPR_VARIABLE:
        return *machine_variable(machine, frame, expr->variable);
    case EXPR_STATIC:
    case EXPR_DEREFERENCE:
        return read_cell(machine, frame, expr);
    case EXPR_UNARY:
        return apply_unary(machine, frame, expr);
    case EXPR_BINARY:
        return apply_binary(machine, frame, expr);
    case EXPR_IF:
        return inspect(machine, frame,
                       evaluate_condition(machine, frame, expr->choice.condition)
                           ? expr->choice.then
                           : expr->choice.otherwise);
    case EXPR_LET:
        return bind(machine, frame, expr);
    case EXPR_QUANTIFIER:
        return quantify(machine, frame, expr);
    case EXPR_ARRAY:
    case EXPR_TUPLE:
        return build_sequence(machine, frame, expr);
    case EXPR_REPEAT:
        return build_repeat(machine, frame, expr);
    case EXPR_INDEX:
    case EXPR_ARRAY_UPDATE:
        return access_element(machine, frame, expr);
    case EXPR_RECORD:
        return build_record(machine, frame, expr);
    case EXPR_FIELD:
    case EXPR_RECORD_UPDATE:
        return access_field(machine, frame, expr);
    case EXPR_COMPONENT:
        return access_component(machine, frame, expr);
    case EXPR_NEW:
        return allocate_cell(machine, frame, expr);
    case EXPR_OLD:
        return look_back(machine, frame, expr);
    case EXPR_CALL:
        return call_direct(machine, frame, expr);
    case EXPR_CLOSURE:
        return call_make_closure(machine, frame, expr);
    case EXPR_CALL_VALUE:
        return call_through_value(machine, frame, expr);
    case EXPR_NATIVE:
        return call_native(machine, frame);
    case EXPR_CONVERT:
    case EXPR_NARROW:
    case EXPR_CAST:
        return convert(machine, frame, expr);
    case EXPR_IS:
        return value_bool(test_operand(machine, frame, expr->test.operand,
                                       inspect(machine, frame, expr->test.operand),
                                       expr->test.type));
    }
    machine_stop(machine, OUTCOME_INVALID, expr->span, "an expression is of no known kind");
}

// The value of the expression, which a variable of this frame may hold unmarked. That is safe for
// a use that ends with the present statement, because no expression assigns a variable.
static Value inspect(Interpreter *machine, const Frame *frame, const Expr *expr) {
    machine_step(machine, 1);
    Value value = dispatch(machine, frame, expr);
    if (machine->options.audits_conversions && !machine->is_auditing && !expr->is_unvouched) {
        membership_audit(machine, frame, value, expr);
    }
    return value;
}
