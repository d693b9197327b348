// Expressions become terms. Evaluating one claims its checks and assumes what it reveals, in the
// order of a real run. A term has whichever sort it came with; each consumer asks for its own.
#include "verify/encode/encoder.h"

static Term *encode_raw(Encoder *encoder, Expr *expr);

const Type *encoder_type(Encoder *encoder, const Type *type) {
    const Frame *frame = encoder->frame;
    if (!type->has_variables || !frame->type_arguments.count) {
        return type;
    }
    return lattice_substitute(encoder->lattice, type, frame->function->type_parameters,
                              frame->type_arguments);
}

// The type that the expression's value is known to have.
static const Type *vouched_type(Encoder *encoder, const Expr *expr) {
    const Type *type = encoder_type(encoder, expr->type);
    return expr->is_unvouched ? lattice_underlying(encoder->lattice, type) : type;
}

static Term *vouch(Encoder *encoder, const Expr *expr, Term *value, Detail detail) {
    return type_vouch(encoder, value, encoder_type(encoder, expr->type),
                      expr->is_unvouched ? DETAIL_SHAPE : detail);
}

Term *encode_value(Encoder *encoder, Expr *expr) {
    return encoder_settle(encoder, encode_raw(encoder, expr));
}

static Term *encode_as(Encoder *encoder, Sort sort, Expr *expr) {
    return term_as(encoder->terms, sort, encode_raw(encoder, expr));
}

Term *encode_int(Encoder *encoder, Expr *expr) {
    return encode_as(encoder, SORT_INT, expr);
}

Term *encode_condition(Encoder *encoder, Expr *expr) {
    return encode_as(encoder, SORT_BOOL, expr);
}

static TermList encode_each(Encoder *encoder, ExprList items) {
    TermList values = {0};
    for (uint32_t i = 0; i < items.count; i++) {
        VECTOR_PUSH(encoder->arena, &values, encode_value(encoder, items.items[i]));
    }
    return values;
}

// ---- Checks

static Term *encode_test(Encoder *encoder, Expr *test, bool is_claimed) {
    Term *value = encode_value(encoder, test->test.operand);
    return type_test(encoder, value, vouched_type(encoder, test->test.operand),
                     encoder_type(encoder, test->test.type), is_claimed);
}

void encode_claim(Encoder *encoder, Expr *condition, const TypeDeclaration *declaration) {
    if (condition->kind == EXPR_BINARY && condition->operation.op == OP_AND) {
        encode_claim(encoder, condition->operation.left, declaration);
        encode_claim(encoder, condition->operation.right, declaration);
    } else if (condition->kind == EXPR_IS && !declaration) {
        encode_test(encoder, condition, true);
    } else if (condition->kind == EXPR_CALL && condition->call.callee->kind == FUNCTION_INVARIANT) {
        TermList inputs = encode_each(encoder, condition->call.arguments);
        encode_conjunct(encoder, encoder_instance(encoder, condition), inputs, true);
    } else {
        scope_claim(encoder, encode_condition(encoder, condition),
                    (Blame){condition->span, declaration});
    }
}

void encode_check(Encoder *encoder, const Check *check, Expr *condition) {
    if (!check) {
        return; // the condition does not run
    }
    const Scope *outer = scope_enter(encoder, check);
    encode_claim(encoder, condition, NULL);
    encoder->scope = outer;
}

void encode_assumption(Encoder *encoder, Expr *condition) {
    Policy policy = encoder->policy;
    encoder->policy = POLICY_ASSUME;
    encode_claim(encoder, condition, NULL);
    encoder->policy = policy;
}

static void check_not_negative(Encoder *encoder, const Check *check, Term *value) {
    scope_check(encoder, check, term_at_most(encoder->terms, term_int(encoder->terms, 0), value));
}

void encode_bounds(Encoder *encoder, Bounds bounds, Term *array, Term *index) {
    check_not_negative(encoder, bounds.lower, index);
    scope_check(encoder, bounds.upper,
                term_less(encoder->terms, index, term_length(encoder->terms, array)));
}

void encode_range(Encoder *encoder, const Range *range, Term **low, Term **high) {
    *low = encode_int(encoder, range->low);
    *high = encode_int(encoder, range->high);
    scope_check(encoder, range->check, term_at_most(encoder->terms, *low, *high));
}

// ---- Operators

static Term *encode_unary(Encoder *encoder, Operator op, Expr *operand) {
    Terms *terms = encoder->terms;
    if (op == OP_NOT) {
        return term_not(terms, encode_condition(encoder, operand));
    }
    if (op == OP_LENGTH) {
        return term_length(terms, encode_value(encoder, operand));
    }
    if (op == OP_COMPLEMENT) {
        Term *bits = encode_as(encoder, SORT_BYTE, operand);
        return term_bitwise(terms, TERM_BIT_XOR, bits, term_byte(terms, UINT8_MAX));
    }
    Term *number = encode_int(encoder, operand);
    return term_subtract(terms, term_int(terms, 0), number);
}

// Evaluates an expression that runs only under a condition. Gives NULL if it never yields a value.
static Term *encode_under(Encoder *encoder, Term *condition, Expr *expr) {
    Detour detour = detour_begin(encoder, condition);
    bool is_taken = !path_is_dead(encoder);
    Term *value = is_taken ? encode_raw(encoder, expr) : NULL;
    is_taken = !path_is_dead(encoder);
    detour_end(encoder, &detour);
    return is_taken ? value : NULL;
}

static Term *encode_short_circuit(Encoder *encoder, const Expr *expr) {
    Terms *terms = encoder->terms;
    Operator op = expr->operation.op;
    Term *left = encode_condition(encoder, expr->operation.left);
    Term *goes_on = op == OP_OR ? term_not(terms, left) : left;
    Term *right = encode_under(encoder, goes_on, expr->operation.right);
    if (!right) {
        return term_bool(terms, op != OP_AND);
    }
    right = term_as(terms, SORT_BOOL, right);
    return op == OP_AND ? term_and(terms, left, right) : term_implies(terms, goes_on, right);
}

static Term *encode_choice(Encoder *encoder, const Expr *expr) {
    Term *condition = encode_condition(encoder, expr->choice.condition);
    Term *then = encode_under(encoder, condition, expr->choice.then);
    Term *otherwise =
        encode_under(encoder, term_not(encoder->terms, condition), expr->choice.otherwise);
    if (then && otherwise) {
        return encoder_choose(encoder, condition, then, otherwise);
    }
    return then ? then : otherwise ? otherwise : term_null(encoder->terms);
}

static Term *encode_division(Encoder *encoder, const Expr *expr, Term *left, Term *right) {
    Terms *terms = encoder->terms;
    scope_check(encoder, expr->operation.check,
                term_not(terms, term_equal(terms, right, term_int(terms, 0))));
    return expr->operation.op == OP_DIVIDE ? term_quotient(terms, left, right)
                                           : term_remainder(terms, left, right);
}

static Term *encode_equality(Encoder *encoder, const Expr *expr) {
    Term *left = encode_value(encoder, expr->operation.left);
    Term *right = encode_value(encoder, expr->operation.right);
    Term *equal =
        type_equal(encoder, left, right, encoder_type(encoder, expr->operation.left->type));
    return expr->operation.op == OP_EQUAL ? equal : term_not(encoder->terms, equal);
}

static const Sort operand_sorts[] = {
#define SORT_ANY SORT_VALUE
#define SORT_ARRAY SORT_VALUE
#define OPERATOR(name, spelling, operand, result) SORT_##operand,
#include "core/operators.def"
#undef OPERATOR
#undef SORT_ARRAY
#undef SORT_ANY
};

static Term *encode_binary(Encoder *encoder, const Expr *expr) {
    Terms *terms = encoder->terms;
    Operator op = expr->operation.op;
    if (op == OP_AND || op == OP_OR || op == OP_IMPLIES) {
        return encode_short_circuit(encoder, expr);
    }
    if (op == OP_EQUAL || op == OP_NOT_EQUAL) {
        return encode_equality(encoder, expr);
    }
    bool is_shift = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    Term *left = encode_as(encoder, operand_sorts[op], expr->operation.left);
    Term *right =
        encode_as(encoder, is_shift ? SORT_INT : operand_sorts[op], expr->operation.right);
    switch (op) {
    case OP_ADD:
        return term_add(terms, left, right);
    case OP_SUBTRACT:
        return term_subtract(terms, left, right);
    case OP_MULTIPLY:
        return term_multiply(terms, left, right);
    case OP_DIVIDE:
    case OP_REMAINDER:
        return encode_division(encoder, expr, left, right);
    case OP_POWER:
        check_not_negative(encoder, expr->operation.check, right);
        return term_power(terms, left, right);
    case OP_LESS:
        return term_less(terms, left, right);
    case OP_LESS_EQUAL:
        return term_at_most(terms, left, right);
    case OP_GREATER:
        return term_less(terms, right, left);
    case OP_GREATER_EQUAL:
        return term_at_most(terms, right, left);
    case OP_BIT_AND:
        return term_bitwise(terms, TERM_BIT_AND, left, right);
    case OP_BIT_OR:
        return term_bitwise(terms, TERM_BIT_OR, left, right);
    case OP_BIT_XOR:
        return term_bitwise(terms, TERM_BIT_XOR, left, right);
    case OP_SHIFT_LEFT:
        return term_shift(terms, TERM_SHIFT_LEFT, left, right);
    case OP_SHIFT_RIGHT:
        return term_shift(terms, TERM_SHIFT_RIGHT, left, right);
    case OP_IFF:
        return term_equal(terms, left, right);
    case OP_NEGATE:
    case OP_NOT:
    case OP_COMPLEMENT:
    case OP_LENGTH:
    case OP_EQUAL:
    case OP_NOT_EQUAL:
    case OP_AND:
    case OP_OR:
    case OP_IMPLIES:
        break;
    }
    return encoder_fresh(encoder, SORT_VALUE, (SymbolSource){0});
}

// ---- Values

static Term *encode_string(Encoder *encoder, const Expr *expr) {
    TermList elements = {0};
    for (uint32_t i = 0; i < expr->string.length; i++) {
        VECTOR_PUSH(encoder->arena, &elements,
                    term_int(encoder->terms, (unsigned char)expr->string.bytes[i]));
    }
    return term_array(encoder->terms, elements);
}

static Term *encode_let(Encoder *encoder, const Expr *expr) {
    Term *value = encode_value(encoder, expr->let.value);
    encoder->frame->values[expr->let.variable->index] = value;
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        Guard guard = expr->let.guards->items[i];
        encode_check(encoder, guard.check, guard.condition);
    }
    return encode_raw(encoder, expr->let.body);
}

static Term *encode_repeat(Encoder *encoder, const Expr *expr) {
    Term *element = encode_value(encoder, expr->repeat.value);
    Term *count = encode_int(encoder, expr->repeat.count);
    check_not_negative(encoder, expr->repeat.check, count);
    return term_repeat(encoder->terms, element, count);
}

static Term *encode_element(Encoder *encoder, const Expr *expr) {
    Term *array = encode_value(encoder, expr->element.array);
    Term *index = encode_int(encoder, expr->element.index);
    encode_bounds(encoder, expr->element.bounds, array, index);
    if (expr->kind == EXPR_ARRAY_UPDATE) {
        return term_update(encoder->terms, array, index,
                           encode_value(encoder, expr->element.value));
    }
    return vouch(encoder, expr, term_element(encoder->terms, array, index), DETAIL_INVARIANTS);
}

static Term *encode_record(Encoder *encoder, const Expr *expr) {
    const Type *shape = lattice_shape(encoder->lattice, expr->type);
    TermList fields = {.items = ARENA_ARRAY(encoder->arena, Term *, expr->record.count),
                       .count = expr->record.count};
    for (uint32_t i = 0; i < expr->record.count; i++) {
        FieldValue field = expr->record.items[i];
        fields.items[lattice_field_index(shape, field.name)] = encode_value(encoder, field.value);
    }
    uint32_t number = type_shape(encoder, shape);
    // A record that borrows a field from another may turn out to be that other.
    for (uint32_t i = 0; i < fields.count; i++) {
        const Term *field = term_box(encoder->terms, fields.items[i]);
        if (field->op == TERM_FIELD && field->number == type_part_field(encoder, shape, i)) {
            type_assume_rebuilt(encoder, field->operands[0], number);
        }
    }
    return term_record(encoder->terms, number, fields);
}

static Term *encode_field(Encoder *encoder, const Expr *expr) {
    Term *record = encode_value(encoder, expr->field.record);
    uint32_t field = type_field(encoder, expr->field.name);
    if (expr->kind == EXPR_RECORD_UPDATE) {
        return term_with_field(encoder->terms, record, field,
                               encode_value(encoder, expr->field.value));
    }
    return vouch(encoder, expr, term_field(encoder->terms, record, field), DETAIL_INVARIANTS);
}

static Term *encode_tuple(Encoder *encoder, const Expr *expr) {
    TermList components = encode_each(encoder, expr->items);
    const Type *shape = lattice_shape(encoder->lattice, expr->type);
    return term_record(encoder->terms, type_shape(encoder, shape), components);
}

static Term *encode_component(Encoder *encoder, const Expr *expr) {
    Term *tuple = encode_value(encoder, expr->component.tuple);
    const Type *shape = lattice_shape(encoder->lattice, expr->component.tuple->type);
    uint32_t field = type_part_field(encoder, shape, expr->component.index);
    return vouch(encoder, expr, term_field(encoder->terms, tuple, field), DETAIL_INVARIANTS);
}

static Term *encode_cell(Encoder *encoder, const Expr *expr, Term *address) {
    Term *contents = term_load(encoder->terms, encoder->memory.heap, address);
    return vouch(encoder, expr, contents, DETAIL_ELEMENTS);
}

static Term *encode_dereference(Encoder *encoder, const Expr *expr) {
    Term *address = term_address(encoder->terms, encode_value(encoder, expr->operand));
    if (encoder->is_in_old && encoder->old.limit) {
        const Scope *outer = scope_enter(encoder, NULL);
        scope_claim(encoder, term_less(encoder->terms, address, encoder->old.limit), (Blame){0});
        encoder->scope = outer;
    }
    return encode_cell(encoder, expr, address);
}

static Term *encode_static(Encoder *encoder, const Expr *expr) {
    const Static *global = expr->global;
    if (global->initialiser) {
        scope_need(encoder, global->initialiser, NO_GROUP); // the read may be what forces it
    }
    Term *value = global->is_final ? definition_of_static(encoder, global)
                                   : term_load(encoder->terms, encoder->memory.heap,
                                               memory_static_address(encoder, global));
    if (value->is_literal) {
        return value;
    }
    // An initialiser's own result is not of its type until that has been checked.
    bool is_checked = !global->is_unsafe && global->initialiser != encoder->unit->function;
    return vouch(encoder, expr, value, is_checked ? DETAIL_ELEMENTS : DETAIL_SHAPE);
}

static Term *encode_old(Encoder *encoder, Expr *operand) {
    Term *heap = encoder->memory.heap;
    bool was_in_old = encoder->is_in_old;
    encoder->memory.heap = encoder->old.heap;
    encoder->is_in_old = true;
    Term *value = encode_raw(encoder, operand);
    encoder->memory.heap = heap;
    encoder->is_in_old = was_in_old;
    return value;
}

// The kinds of the elements of an `int[]` are left unsaid until they are read. As an `(int|null)[]`
// it would lose them.
static Term *encode_widening(Encoder *encoder, const Expr *expr) {
    Expr *operand = expr->conversion.operand;
    Term *value = encode_raw(encoder, operand);
    if (value->sort == SORT_VALUE && !value->is_literal) {
        const Type *source = vouched_type(encoder, operand);
        const Type *target = lattice_shape(encoder->lattice, encoder_type(encoder, expr->type));
        if (target->kind != TYPE_UNION && !type_has_trait(encoder, source, TRAIT_SELECTIVE) &&
            type_has_trait(encoder, target, TRAIT_SELECTIVE)) {
            type_vouch(encoder, value, source, DETAIL_EVERYTHING);
        }
    }
    return value;
}

static Term *encode_cast(Encoder *encoder, const Expr *expr) {
    Expr *operand = expr->conversion.operand;
    Term *value = encode_value(encoder, operand);
    if (expr->conversion.check) {
        const Scope *outer = scope_enter(encoder, expr->conversion.check);
        type_test(encoder, value, vouched_type(encoder, operand), encoder_type(encoder, expr->type),
                  true);
        encoder->scope = outer;
    }
    return term_as(encoder->terms, type_sort(encoder, encoder_type(encoder, expr->type)), value);
}

static Term *encode_variable(Encoder *encoder, const Expr *expr) {
    Term *value = encoder->frame->values[expr->variable->index];
    if (!value) {
        return encoder_fresh(encoder, SORT_VALUE, (SymbolSource){0});
    }
    // A write is followed by checks of only what it can have broken, but it leaves the whole valid.
    bool is_written =
        (value->op == TERM_UPDATE || value->op == TERM_WITH_FIELD) && !encoder->frame->caller;
    return is_written && !expr->is_unvouched ? vouch(encoder, expr, value, DETAIL_INVARIANTS)
                                             : value;
}

static Term *encode_raw(Encoder *encoder, Expr *expr) {
    Terms *terms = encoder->terms;
    if (!encoder_step(encoder) || path_is_dead(encoder)) {
        return term_null(terms);
    }
    switch (expr->kind) {
    case EXPR_NULL:
        return term_null(terms);
    case EXPR_BOOL:
        return term_bool(terms, expr->constant.value != 0);
    case EXPR_BYTE:
        return term_byte(terms, (uint8_t)expr->constant.value);
    case EXPR_INT:
        return expr->constant.digits ? term_big(terms, expr->constant.digits)
                                     : term_int(terms, expr->constant.value);
    case EXPR_STRING:
        return encode_string(encoder, expr);
    case EXPR_VARIABLE:
        return encode_variable(encoder, expr);
    case EXPR_STATIC:
        return encode_static(encoder, expr);
    case EXPR_UNARY:
        return encode_unary(encoder, expr->operation.op, expr->operation.left);
    case EXPR_BINARY:
        return encode_binary(encoder, expr);
    case EXPR_IF:
        return encode_choice(encoder, expr);
    case EXPR_LET:
        return encode_let(encoder, expr);
    case EXPR_QUANTIFIER:
        return encode_quantifier(encoder, expr);
    case EXPR_ARRAY:
        return term_array(terms, encode_each(encoder, expr->items));
    case EXPR_REPEAT:
        return encode_repeat(encoder, expr);
    case EXPR_INDEX:
    case EXPR_ARRAY_UPDATE:
        return encode_element(encoder, expr);
    case EXPR_RECORD:
        return encode_record(encoder, expr);
    case EXPR_FIELD:
    case EXPR_RECORD_UPDATE:
        return encode_field(encoder, expr);
    case EXPR_TUPLE:
        return encode_tuple(encoder, expr);
    case EXPR_COMPONENT:
        return encode_component(encoder, expr);
    case EXPR_NEW:
        return memory_allocate(encoder, encode_value(encoder, expr->operand));
    case EXPR_DEREFERENCE:
        return encode_dereference(encoder, expr);
    case EXPR_OLD:
        return encode_old(encoder, expr->operand);
    case EXPR_CALL:
        return encode_call(encoder, expr);
    case EXPR_CLOSURE:
        return encode_closure(encoder, expr);
    case EXPR_CALL_VALUE:
        return encode_value_call(encoder, expr);
    case EXPR_CONVERT:
        return encode_widening(encoder, expr);
    case EXPR_NARROW:
        return vouch(encoder, expr, encode_value(encoder, expr->conversion.operand),
                     DETAIL_ELEMENTS);
    case EXPR_CAST:
        return encode_cast(encoder, expr);
    case EXPR_IS:
        return encode_test(encoder, expr, false);
    case EXPR_NATIVE:
        break; // the body of a `native` is never encoded
    }
    encoder->unit->is_too_large = true;
    return term_null(terms);
}
