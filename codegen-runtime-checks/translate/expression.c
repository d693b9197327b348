// Expressions. Reads of variables and their parts become paths, which cost nothing until they are
// used. That is safe because no expression changes a variable. Only a method can change a cell or a
// static, so in an expression that calls one, what is read from them is saved at once.
#include "codegen-runtime-checks/translate/translate.h"

#include "core/walk.h"

static bool find_method_call(void *context, Expr *expr) {
    Builder *builder = context;
    if (expr->kind == EXPR_CALL) {
        builder->has_effects |= expr->call.callee->kind == FUNCTION_METHOD;
    } else if (expr->kind == EXPR_CALL_VALUE) {
        const Type *shape = lattice_shape(builder->layouts->lattice, expr->call_value.callee->type);
        builder->has_effects |= shape->callable.kind == CALLABLE_METHOD;
    }
    return !builder->has_effects;
}

void translate_begin(Builder *builder, Expr *expr) {
    builder->has_effects = false;
    walk_expr(&(Visitor){.context = builder, .expr = find_method_call}, expr);
}

static bool calls_method(Builder *builder, Expr *expr) {
    if (!builder->has_effects) {
        return false;
    }
    translate_begin(builder, expr);
    bool found = builder->has_effects;
    builder->has_effects = true;
    return found;
}

static bool is_unchecked_conversion(Builder *builder, const Expr *expr) {
    return expr->kind == EXPR_CONVERT || expr->kind == EXPR_NARROW ||
           (expr->kind == EXPR_CAST && !translate_keeps(builder, expr->conversion.check));
}

// The arm that holds a callable or a reference depends on the way that it came.
bool translate_is_transparent(Builder *builder, const Expr *expr) {
    return is_unchecked_conversion(builder, expr) &&
           (!builder_layout(builder, expr->type)->has_objects ||
            builder_layout(builder, expr->type) ==
                builder_layout(builder, expr->conversion.operand->type));
}

static Term *translate_unsaved(Builder *builder, Expr *expr);

// The array, record or tuple to read a part from. Converting the part is cheaper than converting
// the whole, so it keeps its own layout if that has the part.
static Term *translate_base(Builder *builder, Expr *expr, const Name *field, bool must_save) {
    Term *base = must_save ? translate_loose(builder, expr) : translate_unsaved(builder, expr);
    const Layout *layout = builder_layout(builder, expr->type);
    int arm = layout_sole_arm(builder->layouts, base->layout, layout);
    if (arm >= 0) {
        base = builder_part(builder, base, arm);
    }
    bool has_part = base->layout->kind == layout->kind &&
                    layout_overlaps(builder->layouts, base->layout, layout) &&
                    (!field || layout_field_index(base->layout, field) >= 0);
    return has_part ? base : derive_convert(builder, base, layout);
}

static Term *translate_index(Builder *builder, Expr *expr) {
    Term *array = translate_base(builder, expr->element.array, NULL,
                                 calls_method(builder, expr->element.index));
    Term *index = translate_as(builder, expr->element.index, builder_basic(builder, LAYOUT_INT));
    translate_bounds(builder, expr->element.bounds, array, index);
    return builder_element(builder, array, index);
}

static Term *translate_field(Builder *builder, Expr *expr) {
    Term *record = translate_base(builder, expr->field.record, expr->field.name, false);
    return builder_part(builder, record, layout_field_index(record->layout, expr->field.name));
}

static Term *translate_int(Builder *builder, const Expr *expr) {
    if (!expr->constant.digits && expr->constant.value >= SMALLEST_INT) {
        return builder_int(builder, expr->constant.value);
    }
    const char *digits = expr->constant.digits;
    if (!digits) {
        digits = arena_format(builder->arena, "%lld", (long long)expr->constant.value);
    }
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_from_digits", .modes = "b", .may_make_big = true},
        builder_basic(builder, LAYOUT_INT),
        TERMS(builder_text(builder, spelling_string(builder->arena, digits))));
}

static Term *translate_choice(Builder *builder, Expr *expr, const Layout *layout) {
    Term *result = builder_local(builder, NULL, layout);
    builder_if(builder, translate_exact(builder, expr->choice.condition));
    builder_assign(builder, result, translate_as(builder, expr->choice.then, layout));
    builder_mark(builder, INSTR_ELSE);
    builder_assign(builder, result, translate_as(builder, expr->choice.otherwise, layout));
    builder_mark(builder, INSTR_END_IF);
    return result;
}

// Gives the body, which is then in the variable's scope.
static Expr *enter_let(Builder *builder, const Expr *expr) {
    Term *value = translate_exact(builder, expr->let.value);
    builder->bindings[expr->let.variable->index] =
        value->kind == TERM_OPERATION ? builder_save(builder, value) : value;
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        translate_guard(builder, expr->let.guards->items[i].check,
                        expr->let.guards->items[i].condition);
    }
    return expr->let.body;
}

// A callable or a reference enters the arm of its own type, or else the first that it fits. A
// layout has lost the order of the arms, so the type is asked.
static Term *into_first_fit(Builder *builder, Term *value, const Type *type) {
    TypeList leaves = lattice_leaves(builder->layouts->lattice, builder_type(builder, type));
    const Layout *chosen = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Layout *arm = builder_layout(builder, leaves.items[i]);
        if (arm == value->layout ||
            (!chosen && layout_fits(builder->layouts, value->layout, arm))) {
            chosen = arm;
        }
    }
    return chosen ? derive_convert(builder, value, chosen) : value;
}

static Term *translate_conversion(Builder *builder, Expr *expr) {
    const Layout *layout = builder_layout(builder, expr->type);
    if (translate_is_transparent(builder, expr)) {
        return translate_unsaved(builder, expr->conversion.operand);
    }
    Expr *operand = expr->conversion.operand;
    bool is_unchecked = is_unchecked_conversion(builder, expr);
    bool chooses_arm =
        layout->kind == LAYOUT_UNION && layout_is_object(builder_layout(builder, operand->type));
    if (is_unchecked && !chooses_arm) {
        return translate_as(builder, operand, layout);
    }
    Term *value = is_unchecked
                      ? translate_exact(builder, operand)
                      : translate_cast(builder, expr->conversion.check, operand, expr->type);
    value = chooses_arm ? into_first_fit(builder, value, expr->type) : value;
    return layout->has_objects ? derive_convert(builder, value, layout) : value;
}

Term *translate_test(Builder *builder, Term *value, const Expr *operand, const Type *type,
                     TestMode mode) {
    return derive_test(builder, value,
                       operand->is_unvouched ? NULL : builder_type(builder, operand->type),
                       builder_type(builder, type), mode);
}

static Term *translate_unsaved(Builder *builder, Expr *expr) {
    Term *hoisted = map_get(&builder->hoisted, expr);
    if (hoisted) {
        return hoisted;
    }
    switch (expr->kind) {
    case EXPR_NULL:
        return builder_constant(builder, LAYOUT_NULL, 0);
    case EXPR_BOOL:
        return builder_bool(builder, expr->constant.value);
    case EXPR_BYTE:
        return builder_constant(builder, LAYOUT_BYTE, expr->constant.value);
    case EXPR_INT:
        return translate_int(builder, expr);
    case EXPR_STRING:
        return translate_string(builder, expr);
    case EXPR_VARIABLE:
        return builder->bindings[expr->variable->index];
    case EXPR_STATIC:
        return translate_static(builder, expr->global, expr->span);
    case EXPR_UNARY:
    case EXPR_BINARY:
        return expr->operation.op == OP_LENGTH
                   ? builder_length(builder,
                                    translate_base(builder, expr->operation.left, NULL, false))
                   : translate_operation(builder, expr);
    case EXPR_IF:
        return translate_choice(builder, expr, builder_layout(builder, expr->type));
    case EXPR_LET:
        return translate_unsaved(builder, enter_let(builder, expr));
    case EXPR_QUANTIFIER:
        return translate_quantifier(builder, expr);
    case EXPR_ARRAY:
    case EXPR_REPEAT:
    case EXPR_RECORD:
    case EXPR_TUPLE:
        return translate_constructor(builder, expr, builder_layout(builder, expr->type));
    case EXPR_INDEX:
        return translate_index(builder, expr);
    case EXPR_ARRAY_UPDATE:
    case EXPR_RECORD_UPDATE:
        return translate_update(builder, expr);
    case EXPR_FIELD:
        return translate_field(builder, expr);
    case EXPR_COMPONENT:
        return builder_part(builder, translate_base(builder, expr->component.tuple, NULL, false),
                            expr->component.index);
    case EXPR_NEW:
        return translate_new(builder, expr);
    case EXPR_DEREFERENCE:
        return translate_dereference(builder, translate_unsaved(builder, expr->operand), expr);
    case EXPR_OLD:
        return translate_old(builder, expr);
    case EXPR_CALL:
        return translate_call(builder, expr);
    case EXPR_CLOSURE:
        return translate_closure(builder, expr);
    case EXPR_CALL_VALUE:
        return translate_call_value(builder, expr);
    case EXPR_NATIVE:
        return translate_native(builder, builder_layout(builder, expr->type));
    case EXPR_CONVERT:
    case EXPR_NARROW:
    case EXPR_CAST:
        return translate_conversion(builder, expr);
    case EXPR_IS:
        break;
    }
    return translate_test(builder, translate_loose(builder, expr->test.operand), expr->test.operand,
                          expr->test.type, TEST_PLAIN);
}

Term *translate_loose(Builder *builder, Expr *expr) {
    Term *term = translate_unsaved(builder, expr);
    return builder->has_effects && ir_reads_heap(term) ? builder_save(builder, term) : term;
}

Term *translate_as(Builder *builder, Expr *expr, const Layout *layout) {
    Term *term = NULL;
    if (translate_is_transparent(builder, expr) && !map_get(&builder->hoisted, expr)) {
        term = translate_as(builder, expr->conversion.operand, layout);
    } else if (expr->kind == EXPR_LET) {
        term = translate_as(builder, enter_let(builder, expr), layout);
    } else if (expr->kind == EXPR_ARRAY || expr->kind == EXPR_REPEAT || expr->kind == EXPR_RECORD ||
               expr->kind == EXPR_TUPLE) {
        term = translate_constructor(builder, expr, layout);
    } else {
        term = translate_loose(builder, expr);
    }
    term = derive_convert(builder, term, layout);
    return layout->kind != LAYOUT_INT || expr->is_unvouched
               ? term
               : translate_bounded(
                     builder, term,
                     translate_type_range(builder, builder_type(builder, expr->type)));
}

Term *translate_exact(Builder *builder, Expr *expr) {
    return translate_as(builder, expr, builder_layout(builder, expr->type));
}
