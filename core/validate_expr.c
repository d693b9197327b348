// The validator's half for expressions. Each node's type is worked out again from the types of its
// operands, with no conversion allowed, and compared with the one that it carries.
#include <inttypes.h>

#include "core/validator.h"

static const struct {
    TypeKind operand;
    TypeKind result;
} signatures[] = {
#define OPERATOR(name, spelling, operand, result) {TYPE_##operand, TYPE_##result},
#include "core/operators.def"
#undef OPERATOR
};

void validator_operand(Validator *validator, const Expr *expr, const Type *expected) {
    validator_same_type(validator, "an operand", validator_expr(validator, expr), expected);
}

const Type *validator_shaped(Validator *validator, const Expr *expr, TypeKind kind) {
    return validator_shape(validator, validator_expr(validator, expr), kind);
}

void validator_guard(Validator *validator, Guard guard) {
    validator_shaped(validator, guard.condition, TYPE_BOOL);
    validator_require(validator, guard.check != NULL, "a guard has no check");
    if (guard.check) {
        validator_check(validator, guard.check, guard.check->kind);
    }
}

void validator_range(Validator *validator, const Range *range) {
    if (validator_claim(validator, range, "a range")) {
        validator_shaped(validator, range->low, TYPE_INT);
        validator_shaped(validator, range->high, TYPE_INT);
        validator_check(validator, range->check, CHECK_RANGE);
        validator_bind(validator, range->variable, BINDING_FIXED);
        validator_same_type(validator, "a counter", range->variable ? range->variable->type : NULL,
                            lattice_primitive(validator->lattice, TYPE_INT));
    }
}

// Each function below gives the type that the node must carry, or NULL if that is already checked
// or cannot be known.

static void type_equality(Validator *validator, const Expr *expr) {
    const Type *left = validator_expr(validator, expr->operation.left);
    const Type *right = validator_expr(validator, expr->operation.right);
    if (left && right) {
        const Type *shape = lattice_shape(validator->lattice, left);
        bool is_primitive = shape->kind >= TYPE_NULL && shape->kind <= TYPE_INT;
        if (!is_primitive || shape != lattice_shape(validator->lattice, right)) {
            validator_same_type(validator, "a compared value", right, left);
        }
    }
}

static const Type *type_operation(Validator *validator, const Expr *expr) {
    Operator op = expr->operation.op;
    bool is_unary = op <= OP_LENGTH;
    validator_require(validator, is_unary == (expr->kind == EXPR_UNARY),
                      "`%s` has the wrong number of operands", core_operator_spelling(op));
    TypeKind operand = signatures[op].operand;
    if (operand == TYPE_ANY) {
        type_equality(validator, expr);
    } else {
        validator_shaped(validator, expr->operation.left, operand);
        if (!is_unary) {
            bool is_shift = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
            validator_shaped(validator, expr->operation.right, is_shift ? TYPE_INT : operand);
        }
    }
    validator_require(validator,
                      !expr->operation.check || op == OP_DIVIDE || op == OP_REMAINDER ||
                          op == OP_POWER,
                      "`%s` has a check", core_operator_spelling(op));
    validator_check(validator, expr->operation.check,
                    op == OP_POWER ? CHECK_EXPONENT : CHECK_DIVISOR);
    return lattice_primitive(validator->lattice, signatures[op].result);
}

static const Type *type_variable(Validator *validator, const Variable *variable) {
    bool is_bound = validator_binding(validator, variable) != BINDING_NONE;
    validator_require(validator, is_bound, "the variable `%s` is out of scope",
                      variable && variable->name ? variable->name->text : "%");
    return is_bound ? variable->type : NULL;
}

static const Type *type_choice(Validator *validator, const Expr *expr) {
    validator_shaped(validator, expr->choice.condition, TYPE_BOOL);
    validator_operand(validator, expr->choice.then, expr->type);
    return validator_expr(validator, expr->choice.otherwise);
}

static const Type *type_let(Validator *validator, const Expr *expr) {
    const Variable *variable = expr->let.variable;
    validator_operand(validator, expr->let.value, variable ? variable->type : NULL);
    validator_bind(validator, variable, BINDING_FIXED);
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        validator_guard(validator, expr->let.guards->items[i]);
    }
    const Type *type = validator_expr(validator, expr->let.body);
    validator_unbind(validator, variable);
    return type;
}

static const Type *type_quantifier(Validator *validator, const Expr *expr) {
    const Range *range = expr->quantifier.range;
    validator_range(validator, range);
    validator_shaped(validator, expr->quantifier.body, TYPE_BOOL);
    validator_unbind(validator, range ? range->variable : NULL);
    return lattice_primitive(validator->lattice, TYPE_BOOL);
}

// The element type of a node that builds an array or a cell. A name would claim invariants that
// nothing has checked, so only an alias may stand for the bare type.
static const Type *built_element(Validator *validator, const Expr *expr, TypeKind kind) {
    const Type *shape = validator_shape(validator, expr->type, kind);
    validator_require(validator,
                      !shape || expr->is_unvouched ||
                          shape == lattice_unalias(validator->lattice, expr->type),
                      "a constructor has a constrained type");
    return shape ? shape->element : NULL;
}

static const Type *type_array(Validator *validator, const Expr *expr) {
    const Type *element = built_element(validator, expr, TYPE_ARRAY);
    if (expr->kind == EXPR_REPEAT) {
        validator_operand(validator, expr->repeat.value, element);
        validator_shaped(validator, expr->repeat.count, TYPE_INT);
        validator_check(validator, expr->repeat.check, CHECK_LENGTH);
        return NULL;
    }
    for (uint32_t i = 0; i < expr->items.count; i++) {
        validator_operand(validator, expr->items.items[i], element);
    }
    return NULL;
}

static const Type *type_element(Validator *validator, const Expr *expr) {
    const Type *array = validator_shaped(validator, expr->element.array, TYPE_ARRAY);
    const Type *element = array ? array->element : NULL;
    validator_shaped(validator, expr->element.index, TYPE_INT);
    validator_bounds(validator, expr->element.bounds);
    if (expr->kind == EXPR_INDEX) {
        return element;
    }
    validator_operand(validator, expr->element.value, element);
    return array;
}

static const Type *type_record(Validator *validator, const Expr *expr) {
    FieldList fields = {0};
    bool is_typed = true;
    for (uint32_t i = 0; i < expr->record.count; i++) {
        FieldValue field = expr->record.items[i];
        const Type *type = validator_expr(validator, field.value);
        is_typed &= type != NULL;
        VECTOR_PUSH(validator->scratch, &fields, (Field){field.name, type});
    }
    return is_typed ? lattice_record(validator->lattice, fields, false) : NULL;
}

static const Type *type_field(Validator *validator, const Expr *expr) {
    const Type *record = validator_shaped(validator, expr->field.record, TYPE_RECORD);
    const Type *field = record ? lattice_field(record, expr->field.name) : NULL;
    validator_require(validator, !record || field, "a record has no field `%s`",
                      expr->field.name->text);
    if (expr->kind == EXPR_FIELD) {
        return field;
    }
    validator_operand(validator, expr->field.value, field);
    return record;
}

static const Type *type_tuple(Validator *validator, const Expr *expr) {
    TypeList members = {0};
    bool is_typed = validator_require(validator, expr->items.count > 1, "a tuple is too short");
    for (uint32_t i = 0; i < expr->items.count; i++) {
        VECTOR_PUSH(validator->scratch, &members, validator_expr(validator, expr->items.items[i]));
        is_typed &= VECTOR_LAST(&members) != NULL;
    }
    return is_typed ? lattice_tuple(validator->lattice, members) : NULL;
}

static const Type *type_component(Validator *validator, const Expr *expr) {
    const Type *tuple = validator_shaped(validator, expr->component.tuple, TYPE_TUPLE);
    uint32_t index = expr->component.index;
    if (!tuple || !validator_require(validator, index < tuple->members.count,
                                     "a tuple has no component %" PRIu32, index)) {
        return NULL;
    }
    return tuple->members.items[index];
}

// ---- Calls

static const Type *instantiate(const Validator *validator, const Expr *call, const Type *type) {
    TypeList variables = call->call.callee->type_parameters;
    TypeList arguments = {.items = call->call.type_arguments, .count = variables.count};
    return lattice_substitute(validator->lattice, type, variables, arguments);
}

static bool has_count(Validator *validator, ExprList arguments, uint32_t count) {
    return validator_require(validator, arguments.count == count,
                             "a call has %" PRIu32 " arguments, not %" PRIu32, arguments.count,
                             count);
}

static const Type *type_call(Validator *validator, const Expr *expr) {
    const Function *callee = expr->call.callee;
    if (!validator_require(validator,
                           validator_lists(validator, callee) &&
                               (callee->type_parameters.count == 0 || expr->call.type_arguments),
                           "a callee is unlisted, or lacks its type arguments")) {
        return NULL;
    }
    bool is_closure = expr->kind == EXPR_CLOSURE;
    VariableList inputs = is_closure ? callee->captures : callee->parameters;
    if (has_count(validator, expr->call.arguments, inputs.count)) {
        for (uint32_t i = 0; i < inputs.count; i++) {
            validator_operand(validator, expr->call.arguments.items[i],
                              instantiate(validator, expr, inputs.items[i]->type));
        }
    }
    validator_clause_checks(validator, expr->call.preconditions,
                            is_closure ? 0 : callee->preconditions.count, CHECK_PRECONDITION);
    if (is_closure) {
        validator_require(validator, callee->preconditions.count == 0 || callee->value_entry,
                          "nothing checks the preconditions of a callable value");
        return instantiate(validator, expr, core_signature(validator->program, callee));
    }
    validator_require(validator, callee->captures.count == 0, "a direct call skips the captures");
    return instantiate(validator, expr, callee->result_type);
}

static const Type *type_call_value(Validator *validator, const Expr *expr) {
    const Type *signature = validator_shaped(validator, expr->call_value.callee, TYPE_CALLABLE);
    ExprList arguments = expr->call_value.arguments;
    validator_check(validator, expr->call_value.check, CHECK_HIDDEN_PRECONDITION);
    if (!signature || !has_count(validator, arguments, signature->callable.parameters.count)) {
        return NULL;
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        validator_operand(validator, arguments.items[i], signature->callable.parameters.items[i]);
    }
    return signature->callable.result;
}

// ---- Conversions

static const Type *type_conversion(Validator *validator, const Expr *expr) {
    const Type *source = validator_expr(validator, expr->conversion.operand);
    const Check *check = expr->conversion.check;
    validator_require(validator, (check != NULL) == (expr->kind == EXPR_CAST),
                      "a cast needs a check, and no other conversion has one");
    if (check) {
        validator_check(validator, check, check->kind);
    }
    if (source && expr->kind == EXPR_CONVERT &&
        !lattice_flows(validator->lattice, source, expr->type)) {
        validator_require(validator, false, "`%s` does not flow into `%s`",
                          lattice_print(validator->scratch, source),
                          lattice_print(validator->scratch, expr->type));
    }
    return NULL;
}

static const Type *derive_type(Validator *validator, const Expr *expr) {
    Lattice *lattice = validator->lattice;
    switch (expr->kind) {
    case EXPR_NULL:
        return lattice_primitive(lattice, TYPE_NULL);
    case EXPR_BOOL:
        return lattice_primitive(lattice, TYPE_BOOL);
    case EXPR_BYTE:
        return lattice_primitive(lattice, TYPE_BYTE);
    case EXPR_INT:
        return lattice_primitive(lattice, TYPE_INT);
    case EXPR_STRING:
        return lattice_array(lattice, lattice_primitive(lattice, TYPE_INT));
    case EXPR_VARIABLE:
        return type_variable(validator, expr->variable);
    case EXPR_STATIC:
        return expr->global->type;
    case EXPR_UNARY:
    case EXPR_BINARY:
        return type_operation(validator, expr);
    case EXPR_IF:
        return type_choice(validator, expr);
    case EXPR_LET:
        return type_let(validator, expr);
    case EXPR_QUANTIFIER:
        return type_quantifier(validator, expr);
    case EXPR_ARRAY:
    case EXPR_REPEAT:
        return type_array(validator, expr);
    case EXPR_INDEX:
    case EXPR_ARRAY_UPDATE:
        return type_element(validator, expr);
    case EXPR_RECORD:
        return type_record(validator, expr);
    case EXPR_FIELD:
    case EXPR_RECORD_UPDATE:
        return type_field(validator, expr);
    case EXPR_TUPLE:
        return type_tuple(validator, expr);
    case EXPR_COMPONENT:
        return type_component(validator, expr);
    case EXPR_NEW:
        validator_operand(validator, expr->operand, built_element(validator, expr, TYPE_REFERENCE));
        return NULL;
    case EXPR_DEREFERENCE: {
        const Type *reference = validator_shaped(validator, expr->operand, TYPE_REFERENCE);
        return reference ? reference->element : NULL;
    }
    case EXPR_OLD:
        return validator_expr(validator, expr->operand);
    case EXPR_CALL:
    case EXPR_CLOSURE:
        return type_call(validator, expr);
    case EXPR_CALL_VALUE:
        return type_call_value(validator, expr);
    case EXPR_NATIVE:
        validator_require(validator, validator->function->is_native, "host code is out of place");
        return validator->function->result_type;
    case EXPR_CONVERT:
    case EXPR_NARROW:
    case EXPR_CAST:
        return type_conversion(validator, expr);
    case EXPR_IS:
        validator_expr(validator, expr->test.operand);
        validator_require(validator, expr->test.type != NULL, "a test has no type");
        return lattice_primitive(lattice, TYPE_BOOL);
    }
    return NULL;
}

const Type *validator_expr(Validator *validator, const Expr *expr) {
    if (!validator_claim(validator, expr, "an expression") ||
        !validator_require(validator, expr->type != NULL, "an expression has no type")) {
        return NULL;
    }
    Span outer = validator->place;
    if (expr->span.source) {
        validator->place = expr->span;
    }
    validator_same_type(validator, "an expression", expr->type, derive_type(validator, expr));
    validator->place = outer;
    return expr->type;
}
