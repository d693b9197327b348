// Expressions that build an array, record, tuple or cell.
//
// Against an expected type, the parts are checked against one case of that type: an arm with the
// right shape. The value then has a bare type, and enters the expected one like any other.
#include "types/expression.h"

static const Type *element_of(Body *body, const Type *chosen) {
    return chosen ? body_shape(body, chosen)->element : NULL;
}

static Expr *lower_array(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                         const Site *site) {
    const Type *wanted = element_of(body, chosen);
    const Type *element = wanted ? wanted : body_primitive(body, TYPE_VOID);
    ExprList items = {0};
    for (uint32_t i = 0; i < syntax->elements.count; i++) {
        Expr *item = expression_lower_part(body, syntax->elements.items[i], wanted, site);
        if (!item) {
            return NULL;
        }
        if (item->type != element) {
            element = lattice_join(body->lattice, element, item->type);
        }
        VECTOR_PUSH(body->arena, &items, item);
    }
    for (uint32_t i = 0; i < items.count; i++) {
        items.items[i] = make_convert(body, items.items[i], element);
    }
    Expr *expr = make_expr(body, EXPR_ARRAY, lattice_array(body->lattice, element), syntax->span);
    expr->items = items;
    return expr;
}

static Expr *lower_generator(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                             const Site *site) {
    // An invariant need not hold of the value when there are no copies of it, so a value that
    // would need a cast is left for the cast of the whole array.
    Expr *value =
        expression_lower_part(body, syntax->generator.value, element_of(body, chosen), site);
    if (value && value->kind == EXPR_CAST && value->origin == ORIGIN_STANDARD) {
        value = value->conversion.operand;
    }
    Expr *count = value ? expression_operand(body, syntax->generator.length, TYPE_INT) : NULL;
    if (!count) {
        return NULL;
    }
    Expr *expr =
        make_expr(body, EXPR_REPEAT, lattice_array(body->lattice, value->type), syntax->span);
    expr->repeat.value = value;
    expr->repeat.count = count;
    expr->repeat.check = make_check(body, CHECK_LENGTH, syntax->generator.length->span);
    return expr;
}

static Expr *lower_record(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                          const Site *site) {
    Expr *expr = make_expr(body, EXPR_RECORD, NULL, syntax->span);
    for (uint32_t i = 0; i < syntax->record.fields.count; i++) {
        const SyntaxFieldValue *field = &syntax->record.fields.items[i];
        const Type *wanted = chosen ? lattice_field(body_shape(body, chosen), field->name) : NULL;
        Expr *value = expression_lower_part(body, field->value, wanted, site);
        if (!value) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &expr->record, (FieldValue){field->name, value});
    }
    make_record_type(body, expr);
    return expr;
}

static Expr *lower_tuple(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                         const Site *site) {
    ExprList components = {0};
    for (uint32_t i = 0; i < syntax->elements.count; i++) {
        const Type *wanted = chosen ? body_shape(body, chosen)->members.items[i] : NULL;
        Expr *component = expression_lower_part(body, syntax->elements.items[i], wanted, site);
        if (!component) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &components, component);
    }
    return make_tuple(body, components, syntax->span);
}

static Expr *lower_new(Body *body, const SyntaxExpr *syntax, const Type *chosen, const Site *site) {
    Expr *value = expression_lower_part(body, syntax->operand, element_of(body, chosen), site);
    if (!value) {
        return NULL;
    }
    Expr *expr =
        make_expr(body, EXPR_NEW, lattice_reference(body->lattice, value->type), syntax->span);
    expr->operand = value;
    return expr;
}

// ---- Choosing among cases

static Expr *attempt_case(Body *body, const SyntaxExpr *syntax, const Type *chosen,
                          const Site *site, CaseLowering *lower) {
    body->quiet++;
    Expr *value = lower(body, syntax, chosen, site);
    body->quiet--;
    return value;
}

// Among several cases that fit, a value belongs to whichever its invariants allow, and that may be
// known only at run time. So it is built at a type with no invariants, and cast to the whole.
static Expr *choose_among_fitting(Body *body, const SyntaxExpr *syntax, const Type *expected,
                                  const Site *site, TypeList fitting, CaseLowering *lower) {
    for (uint32_t i = 0; i < fitting.count; i++) {
        const Type *bare = lattice_underlying(body->lattice, fitting.items[i]);
        if (body_flows(body, bare, expected)) {
            return attempt_case(body, syntax, fitting.items[i], site, lower);
        }
    }
    Expr *own = attempt_case(body, syntax, NULL, site, lower);
    if (own && lattice_relate(body->lattice, own->type, expected) <= RELATION_CONSTRAINT) {
        return own;
    }
    return attempt_case(body, syntax, fitting.items[0], site, lower);
}

static Expr *choose_quietly(Body *body, const SyntaxExpr *syntax, const Type *expected,
                            const Site *site, TypeList cases, CaseLowering *lower) {
    TypeList fitting = {0};
    Expr *only = NULL;
    for (uint32_t i = 0; i < cases.count; i++) {
        Expr *value = attempt_case(body, syntax, cases.items[i], site, lower);
        if (value) {
            only = value;
            VECTOR_PUSH(body->arena, &fitting, cases.items[i]);
        }
    }
    return fitting.count > 1 ? choose_among_fitting(body, syntax, expected, site, fitting, lower)
                             : only;
}

Expr *constructor_choose(Body *body, const SyntaxExpr *syntax, const Type *expected,
                         const Site *site, TypeList cases, CaseLowering *lower) {
    Expr *value = NULL;
    if (cases.count > 1) {
        bool may_insert = body->may_insert;
        body->may_insert = false;
        value = choose_quietly(body, syntax, expected, site, cases, lower);
        body->may_insert = may_insert;
        if (!value && may_insert) {
            value = choose_quietly(body, syntax, expected, site, cases, lower);
        }
    }
    if (!value) {
        value = lower(body, syntax, cases.items[0], site);
    }
    if (!value || value->type == expected) {
        return value;
    }
    return conversion_enter(body, syntax, value, expected, site);
}

// ---- Finding the cases

static const SyntaxFieldValue *written_field(const SyntaxExpr *syntax, const Name *name) {
    for (uint32_t i = 0; i < syntax->record.fields.count; i++) {
        if (syntax->record.fields.items[i].name == name) {
            return &syntax->record.fields.items[i];
        }
    }
    return NULL;
}

static bool has_the_parts(Body *body, const SyntaxExpr *syntax, const Type *chosen) {
    const Type *shape = body_shape(body, chosen);
    if (syntax->kind == SYNTAX_EXPR_TUPLE) {
        return shape->members.count == syntax->elements.count;
    }
    if (syntax->kind != SYNTAX_EXPR_RECORD) {
        return true;
    }
    uint32_t shared = 0;
    for (uint32_t i = 0; i < syntax->record.fields.count; i++) {
        shared += lattice_field(shape, syntax->record.fields.items[i].name) != NULL;
    }
    return shared == shape->record.fields.count &&
           (shape->record.is_open || shared == syntax->record.fields.count);
}

static Expr *report_fields(Body *body, const SyntaxExpr *syntax, const Type *wanted) {
    const Type *shape = body_shape(body, wanted);
    Diagnostic *error =
        body_error(body, CODE_TYPE_MISMATCH, syntax->span,
                   "this record does not have the fields of `%s`", body_show(body, wanted));
    for (uint32_t i = 0; error && i < shape->record.fields.count; i++) {
        const Name *name = shape->record.fields.items[i].name;
        if (!written_field(syntax, name)) {
            body_note(body, error, "the field `%s` is missing", name->text);
        }
    }
    for (uint32_t i = 0; error && !shape->record.is_open && i < syntax->record.fields.count; i++) {
        const Name *name = syntax->record.fields.items[i].name;
        if (!lattice_field(shape, name)) {
            body_note(body, error, "that type has no field `%s`", name->text);
        }
    }
    return NULL;
}

typedef struct {
    TypeKind shape;
    CaseLowering *lower;
    const char *description;
} Constructor;

static Constructor constructor_of(const SyntaxExpr *syntax) {
    switch (syntax->kind) {
    case SYNTAX_EXPR_ARRAY:
        return (Constructor){TYPE_ARRAY, lower_array, "an array"};
    case SYNTAX_EXPR_GENERATOR:
        return (Constructor){TYPE_ARRAY, lower_generator, "an array"};
    case SYNTAX_EXPR_RECORD:
        return (Constructor){TYPE_RECORD, lower_record, "a record that fits no part of that"};
    case SYNTAX_EXPR_TUPLE:
        return (Constructor){TYPE_TUPLE, lower_tuple, "a different number of values"};
    default:
        return (Constructor){TYPE_REFERENCE, lower_new, "a reference"};
    }
}

static Expr *lower_against(Body *body, const SyntaxExpr *syntax, const Type *expected,
                           const Site *site) {
    Constructor constructor = constructor_of(syntax);
    if (!expected) {
        return constructor.lower(body, syntax, NULL, site);
    }
    TypeList shaped = body_cases(body, expected, constructor.shape);
    TypeList cases = {0};
    for (uint32_t i = 0; i < shaped.count; i++) {
        if (has_the_parts(body, syntax, shaped.items[i])) {
            VECTOR_PUSH(body->arena, &cases, shaped.items[i]);
        }
    }
    if (cases.count > 0) {
        return constructor_choose(body, syntax, expected, site, cases, constructor.lower);
    }
    if (constructor.shape == TYPE_RECORD && shaped.count == 1) {
        return report_fields(body, syntax, shaped.items[0]);
    }
    return conversion_wrong_shape(body, syntax, constructor.description, expected);
}

// ---- `Point{x, y}`

// The type that the literal names. A template takes its arguments from the expected type.
static const Type *named_record_type(Body *body, const SyntaxExpr *syntax, const Type *expected) {
    const Declared *declared = declarations_of(body->checker, syntax->record.declaration);
    if (declared->is_broken) {
        return NULL;
    }
    if (declared->variables.count == 0) {
        return lattice_named(body->lattice, declared->type, (TypeList){0});
    }
    TypeList cases = expected ? body_cases(body, expected, TYPE_RECORD) : (TypeList){0};
    for (uint32_t i = 0; i < cases.count; i++) {
        const Type *type = cases.items[i];
        if (type->kind == TYPE_NAMED && type->named.declaration == declared->type) {
            return type;
        }
    }
    return NULL;
}

// wyc ignores the name, so a literal that is no value of the named type is typed as a plain one.
static Expr *lower_named_record(Body *body, const SyntaxExpr *syntax, const Type *expected,
                                const Site *site) {
    const Type *named = named_record_type(body, syntax, expected);
    if (!named || (expected && !body_flows(body, named, expected) &&
                   lattice_relate(body->lattice, named, expected) != RELATION_CONSTRAINT)) {
        return NULL;
    }
    body->quiet++;
    Expr *value = lower_against(body, syntax, named, site);
    body->quiet--;
    if (value) {
        value->origin = ORIGIN_IMPLIED; // the name stands for the cast
    }
    return value;
}

Expr *constructor_lower(Body *body, const SyntaxExpr *syntax, const Type *expected,
                        const Site *site) {
    Expr *named = syntax->kind == SYNTAX_EXPR_RECORD && syntax->record.declaration
                      ? lower_named_record(body, syntax, expected, site)
                      : NULL;
    return named ? named : lower_against(body, syntax, expected, site);
}
