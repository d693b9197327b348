// The builder's types, locals and terms. Constants are folded as terms are made.
#include "codegen-runtime-checks/translate/builder.h"

// A taller term is saved in a temporary: C compilers limit the nesting of brackets.
enum { TALLEST_TERM = 24 };

const Type *builder_type(Builder *builder, const Type *type) {
    if (!type->has_variables) {
        return type;
    }
    return lattice_substitute(builder->layouts->lattice, type,
                              builder->recipe->function->type_parameters,
                              builder->recipe->type_arguments);
}

const Layout *builder_layout(Builder *builder, const Type *type) {
    return layout_of(builder->layouts, builder_type(builder, type));
}

const Layout *builder_basic(Builder *builder, LayoutKind kind) {
    return layout_basic(builder->layouts, kind);
}

Term *builder_local(Builder *builder, const char *name, const Layout *layout) {
    return ir_local(builder->arena, ir_add_local(builder->arena, builder->routine, name, layout));
}

Term *builder_parameter(Builder *builder, const char *name, const Layout *layout) {
    builder->routine->parameter_count++;
    return builder_local(builder, name, layout);
}

static Term *leaf(Builder *builder, TermKind kind, const Layout *layout) {
    return ir_term(builder->arena, kind, layout, NULL, NULL);
}

Term *builder_constant(Builder *builder, LayoutKind kind, int64_t constant) {
    Term *term = leaf(builder, TERM_CONSTANT, builder_basic(builder, kind));
    term->constant = constant;
    term->range = (Interval){constant, constant};
    return term;
}

Term *builder_bool(Builder *builder, bool truth) {
    return builder_constant(builder, LAYOUT_BOOL, truth);
}

Term *builder_int(Builder *builder, int64_t number) {
    return builder_constant(builder, LAYOUT_INT, number);
}

Term *builder_nothing(Builder *builder, const Layout *layout) {
    return layout->kind <= LAYOUT_INT ? builder_constant(builder, layout->kind, 0)
                                      : leaf(builder, TERM_NOTHING, layout);
}

Term *builder_table(Builder *builder, const Layout *array, TermList constants) {
    Term *term = leaf(builder, TERM_TABLE, array);
    term->items = constants;
    return term;
}

Term *builder_text(Builder *builder, const char *text) {
    Term *term = leaf(builder, TERM_TEXT, builder_basic(builder, LAYOUT_ADDRESS));
    term->text = text;
    return term;
}

Term *builder_elements(Builder *builder, const Layout *array) {
    Term *term = leaf(builder, TERM_ELEMENTS, builder_basic(builder, LAYOUT_ADDRESS));
    term->described = array;
    return term;
}

Term *builder_site(Builder *builder, Span span) {
    Term *term = leaf(builder, TERM_SITE, builder_basic(builder, LAYOUT_ADDRESS));
    term->site = span;
    return term;
}

// Code that cannot run may still take apart a value that does not exist.
static Term *step(Builder *builder, TermKind kind, const Layout *layout, Term *base,
                  uint32_t index) {
    if (base->kind == TERM_NOTHING || base->kind == TERM_SINGLETON) {
        base = builder_save(builder, base);
    }
    Term *term = ir_term(builder->arena, kind, layout, base, NULL);
    term->index = index;
    return term;
}

Term *builder_part(Builder *builder, Term *base, uint32_t index) {
    const Layout *part = base->layout->parts.items[index];
    if (base->layout->kind != LAYOUT_UNION) {
        return step(builder, TERM_MEMBER, part, base, index);
    }
    return part->kind == LAYOUT_NULL ? builder_nothing(builder, part)
                                     : step(builder, TERM_ARM, part, base, index);
}

Term *builder_element(Builder *builder, Term *array, Term *index) {
    Term *term = step(builder, TERM_ELEMENT, array->layout->parts.items[0], array, 0);
    term->right = index->height > TALLEST_TERM ? builder_save(builder, index) : index;
    term->height += term->right->height;
    term->range = array->layout->is_packed ? (Interval){0, UINT8_MAX} : term->range;
    return term;
}

Term *builder_slot(Builder *builder, Term *object, const ObjectKind *kind, uint32_t index) {
    if (object->height > TALLEST_TERM) {
        object = builder_save(builder, object);
    }
    Term *term = step(builder, TERM_SLOT, kind->slots.items[index], object, index);
    term->object = kind;
    return term;
}

Term *builder_length(Builder *builder, Term *array) {
    if (array->kind == TERM_TABLE) {
        return builder_int(builder, array->items.count);
    }
    Term *term = step(builder, TERM_LENGTH, builder_basic(builder, LAYOUT_INT), array, 0);
    term->range = (Interval){0, LONGEST_ARRAY};
    return term;
}

Term *builder_has_arm(Builder *builder, Term *whole, uint32_t arm) {
    return step(builder, TERM_HAS_ARM, builder_basic(builder, LAYOUT_BOOL), whole, arm);
}

Term *builder_has_kind(Builder *builder, Term *object, const ObjectKind *kind) {
    Term *term = step(builder, TERM_HAS_KIND, builder_basic(builder, LAYOUT_BOOL), object, 0);
    term->object = kind;
    return term;
}

Term *builder_retag(Builder *builder, Term *term, const Layout *layout) {
    if (term->kind == TERM_ARM && term->base->layout == layout) {
        return term->base;
    }
    if (term->kind == TERM_TABLE) {
        term = builder_save(builder, term);
    }
    Term *retagged = arena_copy(builder->arena, term, 1, sizeof *term);
    retagged->layout = layout;
    return retagged;
}

static bool fold_power(int64_t base, int64_t exponent, int64_t *result) {
    enum { WORD_BITS = 64 };
    *result = 1;
    for (int64_t i = 0; i < exponent && exponent < WORD_BITS; i++) {
        if (__builtin_mul_overflow(*result, base, result)) {
            return false;
        }
    }
    return exponent >= 0 && exponent < WORD_BITS;
}

bool builder_fold(Operator op, int64_t left, int64_t right, int64_t *result) {
    bool is_defined = true;
    switch (op) {
    case OP_ADD:
        is_defined = !__builtin_add_overflow(left, right, result);
        break;
    case OP_SUBTRACT:
        is_defined = !__builtin_sub_overflow(left, right, result);
        break;
    case OP_MULTIPLY:
        is_defined = !__builtin_mul_overflow(left, right, result);
        break;
    case OP_DIVIDE:
    case OP_REMAINDER:
        is_defined = right != 0;
        *result = !is_defined ? 0 : op == OP_DIVIDE ? left / right : left % right;
        break;
    case OP_POWER:
        is_defined = fold_power(left, right, result);
        break;
    case OP_LESS:
    case OP_GREATER_EQUAL:
        *result = (left < right) == (op == OP_LESS);
        break;
    case OP_GREATER:
    case OP_LESS_EQUAL:
        *result = (left > right) == (op == OP_GREATER);
        break;
    case OP_EQUAL:
    case OP_NOT_EQUAL:
        *result = (left == right) == (op == OP_EQUAL);
        break;
    default:
        return false;
    }
    return is_defined && *result >= SMALLEST_INT;
}

static LayoutKind result_of(Operator op) {
    static const LayoutKind results[] = {
#define OPERATOR(name, spelling, operand, result) LAYOUT_##result,
#include "core/operators.def"
#undef OPERATOR
    };
    return results[op];
}

Term *builder_operation(Builder *builder, Operator op, Term *left, Term *right) {
    int64_t folded = 0;
    if (right && left->kind == TERM_CONSTANT && right->kind == TERM_CONSTANT &&
        builder_fold(op, left->constant, right->constant, &folded)) {
        return builder_constant(builder, result_of(op), folded);
    }
    Term *term =
        ir_term(builder->arena, TERM_OPERATION, builder_basic(builder, result_of(op)), left, right);
    term->op = op;
    term->may_overflow = true;
    return term->height > TALLEST_TERM ? builder_save(builder, term) : term;
}

Term *builder_not(Builder *builder, Term *condition) {
    if (condition->kind == TERM_CONSTANT) {
        return builder_bool(builder, !condition->constant);
    }
    if (condition->kind == TERM_OPERATION && condition->op == OP_NOT) {
        return condition->base;
    }
    if (condition->kind == TERM_OPERATION && condition->op >= OP_LESS &&
        condition->op <= OP_NOT_EQUAL) {
        return builder_operation(builder, interval_negate(condition->op), condition->base,
                                 condition->right);
    }
    return builder_operation(builder, OP_NOT, condition, NULL);
}

Term *builder_is_nothing(Builder *builder, Term *pointer) {
    return builder_operation(builder, OP_EQUAL, pointer, builder_nothing(builder, pointer->layout));
}
