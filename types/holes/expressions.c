// The constraints of expressions. A constructor gives a lower bound, and looking into a value
// gives an upper one: `p.x` asks only that `p` be some record with a field `x`.
#include "types/holes/sketch.h"

static const Type *primitive(const Sketch *sketch, TypeKind kind) {
    return lattice_primitive(sketch->lattice, kind);
}

const Type *sketch_declared(const Sketch *sketch, const SyntaxLocal *local) {
    return local->type ? checker_type(sketch->solver->checker, local->type)
                       : primitive(sketch, TYPE_INT);
}

void sketch_flow(Sketch *sketch, const Type *source, const Type *target, Span span) {
    polar_constrain(sketch->solver, source, target, (Flow){.origin = span, .use = span});
}

void sketch_compare(Sketch *sketch, const Type *left, const Type *right, Span span) {
    Flow flow = {.is_comparison = true, .origin = span, .use = span};
    const Type *sides[] = {left, right};
    for (uint32_t i = 0; i < COUNT_OF(sides); i++) {
        // A hint should not bring an invariant with it, unless it could not be written without.
        const Type *shape = lattice_shape(sketch->lattice, sides[i]);
        polar_constrain(sketch->solver, sides[1 - i], shape->kind <= TYPE_INT ? shape : sides[i],
                        flow);
    }
}

const Type *sketch_expect(Sketch *sketch, const SyntaxExpr *expr, const Type *expected) {
    const Type *type = sketch_type(sketch, expr);
    sketch_flow(sketch, type, expected, expr->span);
    return type;
}

void sketch_expect_primitive(Sketch *sketch, const SyntaxExpr *expr, TypeKind kind) {
    sketch_expect(sketch, expr, primitive(sketch, kind));
}

// ---- Looking into values

typedef struct {
    TypeKind kind; // array, record or reference
    const Name *field;
    bool is_written;
} Access;

static const Type *part_of(Sketch *sketch, const Type *whole, Access access, Span span) {
    Lattice *lattice = sketch->lattice;
    const Type *shape = lattice_shape(lattice, whole);
    if (shape->kind == access.kind) {
        const Type *part = access.field ? lattice_field(shape, access.field) : shape->element;
        if (part) {
            return part;
        }
    }
    Field field = {access.field, polar_fresh(sketch->solver)};
    polar_unknown(sketch->solver, field.type)->is_place = access.is_written;
    const Type *demand = access.field ? lattice_record(lattice, (FieldList){&field, 1, 1}, true)
                         : access.kind == TYPE_ARRAY ? lattice_array(lattice, field.type)
                                                     : lattice_reference(lattice, field.type);
    sketch_flow(sketch, whole, demand, span);
    return field.type;
}

// A variable is written to at its declared type, unless only narrowing gives it a shape.
static const Type *base_type(Sketch *sketch, const SyntaxExpr *base, bool is_written) {
    if (!is_written) {
        return sketch_type(sketch, base);
    }
    const Type *type = sketch_target(sketch, base);
    TypeKind kind = lattice_shape(sketch->lattice, type)->kind;
    const Type *narrowed = narrowing_find(sketch, base);
    return narrowed && (kind == TYPE_UNION || kind == TYPE_VARIABLE) ? narrowed : type;
}

static const Type *cell_of(Sketch *sketch, const SyntaxExpr *reference) {
    sketch->has_effects = true;
    return part_of(sketch, sketch_type(sketch, reference), (Access){.kind = TYPE_REFERENCE},
                   reference->span);
}

// For an index, a field, an arrow or a dereference.
static const Type *accessed_type(Sketch *sketch, const SyntaxExpr *expr, bool is_written) {
    if (expr->kind == SYNTAX_EXPR_DEREFERENCE) {
        return cell_of(sketch, expr->operand);
    }
    if (expr->kind == SYNTAX_EXPR_INDEX) {
        const Type *array = base_type(sketch, expr->index.base, is_written);
        sketch_expect_primitive(sketch, expr->index.index, TYPE_INT);
        return part_of(sketch, array, (Access){TYPE_ARRAY, NULL, is_written},
                       expr->index.base->span);
    }
    const Type *record = expr->kind == SYNTAX_EXPR_ARROW
                             ? cell_of(sketch, expr->field.base)
                             : base_type(sketch, expr->field.base, is_written);
    return part_of(sketch, record, (Access){TYPE_RECORD, expr->field.name, is_written},
                   expr->field.base->span);
}

static const Type *tuple_of(Sketch *sketch, SyntaxExprList elements,
                            const Type *(*type_of)(Sketch *, const SyntaxExpr *)) {
    TypeList members = {0};
    for (uint32_t i = 0; i < elements.count; i++) {
        VECTOR_PUSH(sketch->arena, &members, type_of(sketch, elements.items[i]));
    }
    return lattice_tuple(sketch->lattice, members);
}

const Type *sketch_target(Sketch *sketch, const SyntaxExpr *target) {
    switch (target->kind) {
    case SYNTAX_EXPR_LOCAL:
        return sketch_declared(sketch, target->local);
    case SYNTAX_EXPR_TUPLE:
        return tuple_of(sketch, target->elements, sketch_target);
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
        return accessed_type(sketch, target, true);
    default:
        return sketch_type(sketch, target);
    }
}

// ---- Constructors. Each part is an unknown, so that a later store can widen it.

static const Type *holding(Sketch *sketch, SyntaxExpr *const *values, uint32_t count) {
    const Type *part = polar_fresh(sketch->solver);
    for (uint32_t i = 0; i < count; i++) {
        sketch_expect(sketch, values[i], part);
    }
    return part;
}

static const Type *record_type(Sketch *sketch, const SyntaxExpr *expr) {
    FieldList fields = {0};
    for (uint32_t i = 0; i < expr->record.fields.count; i++) {
        const SyntaxFieldValue *field = &expr->record.fields.items[i];
        VECTOR_PUSH(sketch->arena, &fields,
                    (Field){field->name, holding(sketch, &field->value, 1)});
    }
    const Type *record = lattice_record(sketch->lattice, fields, false);
    SyntaxDeclaration *declaration = expr->record.declaration;
    const Type *named = declaration ? polar_fresh_instance(sketch->solver, declaration) : NULL;
    if (!named || lattice_shape(sketch->lattice, named)->kind != TYPE_RECORD) {
        return record;
    }
    sketch_flow(sketch, record, named, expr->span);
    return named;
}

static const Type *updated_array(Sketch *sketch, const SyntaxExpr *expr) {
    const Type *element = polar_fresh(sketch->solver);
    polar_unknown(sketch->solver, element)->is_place = true;
    const Type *array = lattice_array(sketch->lattice, element);
    sketch_expect(sketch, expr->index.base, array);
    sketch_expect_primitive(sketch, expr->index.index, TYPE_INT);
    sketch_expect(sketch, expr->index.value, element);
    return array;
}

static const Type *updated_record(Sketch *sketch, const SyntaxExpr *expr) {
    const Type *record = sketch_type(sketch, expr->field.base);
    Access access = {TYPE_RECORD, expr->field.name, true};
    sketch_expect(sketch, expr->field.value,
                  part_of(sketch, record, access, expr->field.base->span));
    return record;
}

static const Type *lambda_type(Sketch *sketch, const SyntaxExpr *expr) {
    TypeList parameters = {0};
    for (uint32_t i = 0; i < expr->lambda.parameters.count; i++) {
        VECTOR_PUSH(sketch->arena, &parameters,
                    sketch_declared(sketch, expr->lambda.parameters.items[i]));
    }
    bool had_effects = sketch->has_effects;
    sketch->has_effects = false;
    const Type *result = sketch_type(sketch, expr->lambda.body);
    CallableKind kind = sketch->has_effects ? CALLABLE_METHOD : CALLABLE_FUNCTION;
    sketch->has_effects = had_effects;
    return lattice_callable(sketch->lattice, kind, parameters, result);
}

// ---- Conditions

static Outcomes test_outcomes(Sketch *sketch, const SyntaxExpr *operand, const Type *tested) {
    const Type *type = sketch_type(sketch, operand);
    const Type *arms[] = {tested, NULL};
    if (polar_is_open(sketch->solver, type)) {
        arms[1] = polar_fresh(sketch->solver);
        TypeList either = {.items = arms, .count = COUNT_OF(arms)};
        sketch_flow(sketch, type, lattice_union(sketch->lattice, either), operand->span);
    } else {
        arms[1] = lattice_minus(sketch->lattice, type, arms[0]);
    }
    return (Outcomes){narrowing_set(sketch, sketch->here, operand, arms[0]),
                      narrowing_set(sketch, sketch->here, operand, arms[1])};
}

static Outcomes negated(Outcomes outcomes) {
    return (Outcomes){outcomes.if_false, outcomes.if_true};
}

// `a || b` is `!(!a && !b)`, and `a ==> b` is `!(a && !b)`.
static Outcomes connective_outcomes(Sketch *sketch, const SyntaxExpr *expr) {
    Point start = sketch->here;
    bool is_conjunction = expr->binary.op == SYNTAX_OP_AND;
    Outcomes left = sketch_condition(sketch, expr->binary.left);
    left = expr->binary.op == SYNTAX_OP_OR ? negated(left) : left;
    sketch->here = left.if_true;
    Outcomes right = sketch_condition(sketch, expr->binary.right);
    right = is_conjunction ? right : negated(right);
    sketch->here = start;
    Outcomes both = {right.if_true, narrowing_join(sketch, left.if_false, right.if_false)};
    return is_conjunction ? both : negated(both);
}

// The `x` of `x == null` or `null != x`, which test as `is` does; NULL for any other expression.
static const SyntaxExpr *compared_with_null(const SyntaxExpr *expr) {
    if (expr->kind != SYNTAX_EXPR_BINARY ||
        (expr->binary.op != SYNTAX_OP_EQUAL && expr->binary.op != SYNTAX_OP_NOT_EQUAL)) {
        return NULL;
    }
    if (expr->binary.right->kind == SYNTAX_EXPR_NULL) {
        return expr->binary.left;
    }
    return expr->binary.left->kind == SYNTAX_EXPR_NULL ? expr->binary.right : NULL;
}

Outcomes sketch_condition(Sketch *sketch, const SyntaxExpr *expr) {
    if (expr->kind == SYNTAX_EXPR_IS) {
        return test_outcomes(sketch, expr->typed.operand,
                             checker_type(sketch->solver->checker, expr->typed.type));
    }
    const SyntaxExpr *nullable = compared_with_null(expr);
    if (nullable) {
        Outcomes outcomes = test_outcomes(sketch, nullable, primitive(sketch, TYPE_NULL));
        return expr->binary.op == SYNTAX_OP_EQUAL ? outcomes : negated(outcomes);
    }
    if (expr->kind == SYNTAX_EXPR_UNARY && expr->unary.op == SYNTAX_OP_NOT) {
        return negated(sketch_condition(sketch, expr->unary.operand));
    }
    if (expr->kind == SYNTAX_EXPR_BINARY && expr->binary.op >= SYNTAX_OP_AND &&
        expr->binary.op <= SYNTAX_OP_IMPLIES) {
        return connective_outcomes(sketch, expr);
    }
    sketch_expect_primitive(sketch, expr, TYPE_BOOL);
    return (Outcomes){sketch->here, sketch->here};
}

static const Type *condition_type(Sketch *sketch, const SyntaxExpr *expr) {
    sketch_condition(sketch, expr);
    return primitive(sketch, TYPE_BOOL);
}

// ---- Operators

static const Type *operation(Sketch *sketch, const SyntaxExpr *expr, TypeKind left, TypeKind right,
                             TypeKind result) {
    sketch_expect_primitive(sketch, expr->binary.left, left);
    sketch_expect_primitive(sketch, expr->binary.right, right);
    return primitive(sketch, result);
}

static const Type *binary_type(Sketch *sketch, const SyntaxExpr *expr) {
    switch (expr->binary.op) {
    case SYNTAX_OP_ADD:
    case SYNTAX_OP_SUBTRACT:
    case SYNTAX_OP_MULTIPLY:
    case SYNTAX_OP_DIVIDE:
    case SYNTAX_OP_REMAINDER:
    case SYNTAX_OP_POWER:
        return operation(sketch, expr, TYPE_INT, TYPE_INT, TYPE_INT);
    case SYNTAX_OP_SHIFT_LEFT:
    case SYNTAX_OP_SHIFT_RIGHT:
        return operation(sketch, expr, TYPE_BYTE, TYPE_INT, TYPE_BYTE);
    case SYNTAX_OP_BIT_AND:
    case SYNTAX_OP_BIT_OR:
    case SYNTAX_OP_BIT_XOR:
        return operation(sketch, expr, TYPE_BYTE, TYPE_BYTE, TYPE_BYTE);
    case SYNTAX_OP_LESS:
    case SYNTAX_OP_LESS_EQUAL:
    case SYNTAX_OP_GREATER:
    case SYNTAX_OP_GREATER_EQUAL:
        return operation(sketch, expr, TYPE_INT, TYPE_INT, TYPE_BOOL);
    case SYNTAX_OP_IFF:
        return operation(sketch, expr, TYPE_BOOL, TYPE_BOOL, TYPE_BOOL);
    case SYNTAX_OP_EQUAL:
    case SYNTAX_OP_NOT_EQUAL: {
        if (compared_with_null(expr)) {
            break;
        }
        const Type *left = sketch_type(sketch, expr->binary.left);
        sketch_compare(sketch, left, sketch_type(sketch, expr->binary.right), expr->span);
        return primitive(sketch, TYPE_BOOL);
    }
    case SYNTAX_OP_AND:
    case SYNTAX_OP_OR:
    case SYNTAX_OP_IMPLIES:
        break;
    }
    return condition_type(sketch, expr);
}

static const Type *unary_type(Sketch *sketch, const SyntaxExpr *expr) {
    if (expr->unary.op == SYNTAX_OP_NOT) {
        return condition_type(sketch, expr);
    }
    TypeKind kind = expr->unary.op == SYNTAX_OP_NEGATE ? TYPE_INT : TYPE_BYTE;
    sketch_expect_primitive(sketch, expr->unary.operand, kind);
    return primitive(sketch, kind);
}

static const Type *quantifier_type(Sketch *sketch, const SyntaxExpr *expr) {
    for (uint32_t i = 0; i < expr->quantifier.ranges.count; i++) {
        sketch_expect_primitive(sketch, expr->quantifier.ranges.items[i].start, TYPE_INT);
        sketch_expect_primitive(sketch, expr->quantifier.ranges.items[i].end, TYPE_INT);
    }
    return condition_type(sketch, expr->quantifier.condition);
}

static const Type *cast_type(Sketch *sketch, const SyntaxExpr *expr) {
    const Type *type = checker_type(sketch->solver->checker, expr->typed.type);
    sketch_compare(sketch, sketch_type(sketch, expr->typed.operand), type, expr->span);
    return type;
}

static const Type *static_type(Sketch *sketch, const SyntaxDeclaration *declaration) {
    sketch->has_effects |= declaration && !declaration->modifiers.is_final;
    return declaration ? checker_type(sketch->solver->checker, declaration->variable.type)
                       : polar_fresh(sketch->solver);
}

const Type *sketch_type(Sketch *sketch, const SyntaxExpr *expr) {
    Lattice *lattice = sketch->lattice;
    const Type *narrowed = narrowing_find(sketch, expr);
    if (narrowed) {
        return narrowed;
    }
    switch (expr->kind) {
    case SYNTAX_EXPR_NULL:
        return primitive(sketch, TYPE_NULL);
    case SYNTAX_EXPR_BOOL:
        return primitive(sketch, TYPE_BOOL);
    case SYNTAX_EXPR_BYTE:
        return primitive(sketch, TYPE_BYTE);
    case SYNTAX_EXPR_INTEGER:
        return primitive(sketch, TYPE_INT);
    case SYNTAX_EXPR_STRING:
        return lattice_array(lattice, primitive(sketch, TYPE_INT));
    case SYNTAX_EXPR_LOCAL:
        return sketch_declared(sketch, expr->local);
    case SYNTAX_EXPR_OWN_FIELD:
        return part_of(sketch, sketch_declared(sketch, expr->own_field.binder),
                       (Access){TYPE_RECORD, expr->own_field.name, false}, expr->span);
    case SYNTAX_EXPR_STATIC:
        return static_type(sketch, expr->global.declaration);
    case SYNTAX_EXPR_UNARY:
        return unary_type(sketch, expr);
    case SYNTAX_EXPR_BINARY:
        return binary_type(sketch, expr);
    case SYNTAX_EXPR_IS:
        return condition_type(sketch, expr);
    case SYNTAX_EXPR_CAST:
        return cast_type(sketch, expr);
    case SYNTAX_EXPR_QUANTIFIER:
        return quantifier_type(sketch, expr);
    case SYNTAX_EXPR_ARRAY:
        return lattice_array(lattice, holding(sketch, expr->elements.items, expr->elements.count));
    case SYNTAX_EXPR_TUPLE:
        return tuple_of(sketch, expr->elements, sketch_type);
    case SYNTAX_EXPR_GENERATOR:
        sketch_expect_primitive(sketch, expr->generator.length, TYPE_INT);
        return lattice_array(lattice, holding(sketch, &expr->generator.value, 1));
    case SYNTAX_EXPR_LENGTH:
        part_of(sketch, sketch_type(sketch, expr->operand), (Access){.kind = TYPE_ARRAY},
                expr->operand->span);
        return primitive(sketch, TYPE_INT);
    case SYNTAX_EXPR_INDEX:
    case SYNTAX_EXPR_FIELD:
    case SYNTAX_EXPR_ARROW:
    case SYNTAX_EXPR_DEREFERENCE:
        return accessed_type(sketch, expr, false);
    case SYNTAX_EXPR_ARRAY_UPDATE:
        return updated_array(sketch, expr);
    case SYNTAX_EXPR_RECORD:
        return record_type(sketch, expr);
    case SYNTAX_EXPR_RECORD_UPDATE:
        return updated_record(sketch, expr);
    case SYNTAX_EXPR_NEW:
        sketch->has_effects = true;
        return lattice_reference(lattice, holding(sketch, &expr->operand, 1));
    case SYNTAX_EXPR_OLD:
        return sketch_type(sketch, expr->operand);
    case SYNTAX_EXPR_CALL:
    case SYNTAX_EXPR_ADDRESS:
        return sketch_named_callee(sketch, expr);
    case SYNTAX_EXPR_INDIRECT_CALL:
        return sketch_indirect_call(sketch, expr, true);
    case SYNTAX_EXPR_LAMBDA:
        break;
    }
    return lambda_type(sketch, expr);
}
