// Chooses the C types of exports and natives.
//
// An int gets a narrow type only if it has exactly that type's range. With a smallest type that
// holds `0..100`, C would turn an argument of 300 into 44 before any check could see it.
#include "codegen-runtime-checks/interop/boundary.h"

#include <string.h>

#include "codegen-runtime-checks/translate/translate.h"

#define UINT64_LARGEST "18446744073709551615"
#define UINT64_BEYOND "18446744073709551616"

static const struct {
    Interval range;
    const char *c_type;
} narrow_types[] = {
    {{INT8_MIN, INT8_MAX}, "int8_t"},    {{0, UINT8_MAX}, "uint8_t"},
    {{INT16_MIN, INT16_MAX}, "int16_t"}, {{0, UINT16_MAX}, "uint16_t"},
    {{INT32_MIN, INT32_MAX}, "int32_t"}, {{0, UINT32_MAX}, "uint32_t"},
};

// ---- Integers

static bool is_literal(const Expr *expr, const char *digits) {
    return expr->kind == EXPR_INT && expr->constant.digits &&
           strcmp(expr->constant.digits, digits) == 0;
}

// An Interval cannot hold this bound, so it is looked for as it is written.
static bool states_uint64_limit(const Function *conjunct) {
    const Stmt *only = conjunct->body.items[0];
    const Expr *clause = only->kind == STMT_RETURN ? only->result.value : NULL;
    if (!clause || clause->kind != EXPR_BINARY) {
        return false;
    }
    bool is_mirrored = clause->operation.left->kind == EXPR_INT;
    Operator op = is_mirrored ? interval_mirror(clause->operation.op) : clause->operation.op;
    const Expr *subject = is_mirrored ? clause->operation.right : clause->operation.left;
    const Expr *limit = is_mirrored ? clause->operation.left : clause->operation.right;
    while (subject->kind == EXPR_CONVERT) {
        subject = subject->conversion.operand;
    }
    return subject->kind == EXPR_VARIABLE && subject->variable == conjunct->parameters.items[0] &&
           ((op == OP_LESS_EQUAL && is_literal(limit, UINT64_LARGEST)) ||
            (op == OP_LESS && is_literal(limit, UINT64_BEYOND)));
}

// The C type that has the range of this very name, or NULL.
static const char *exact_type(Builder *builder, const Type *name) {
    const TypeDeclaration *declaration = name->named.declaration;
    if (strcmp(declaration->module->text, "std::ascii") == 0 &&
        declaration->span.source->is_library) {
        return "char";
    }
    Interval range = translate_type_range(builder, name);
    for (size_t i = 0; i < COUNT_OF(narrow_types); i++) {
        if (range.low == narrow_types[i].range.low && range.high == narrow_types[i].range.high) {
            return narrow_types[i].c_type;
        }
    }
    FunctionList conjuncts = core_invariants(builder->unit->program, declaration);
    for (uint32_t i = 0; range.low == 0 && i < conjuncts.count; i++) {
        if (states_uint64_limit(conjuncts.items[i])) {
            return "uint64_t";
        }
    }
    return NULL;
}

// A type that is declared from another keeps that one's C type.
static void describe_int(Builder *builder, Crossing *crossing) {
    const Type *type = crossing->type;
    for (; type->kind == TYPE_NAMED; type = lattice_unfold(builder->layouts->lattice, type)) {
        crossing->c_type = exact_type(builder, type);
        if (crossing->c_type) {
            bool is_wide = strcmp(crossing->c_type, "uint64_t") == 0;
            crossing->kind = is_wide ? CROSS_UINT64 : CROSS_NARROW;
            return;
        }
    }
    Interval range = translate_type_range(builder, crossing->type);
    crossing->kind = CROSS_INT64;
    crossing->c_type = "int64_t";
    crossing->may_not_fit = range.low == SMALLEST_INT || range.high == INT64_MAX;
}

// ---- Other values

// Whether it can be copied with no pointer. A union of records that share a layout cannot.
static bool is_flat(Builder *builder, const Type *type) {
    const Layout *layout = builder_layout(builder, type);
    if (layout->kind >= LAYOUT_BOOL && layout->kind <= LAYOUT_INT) {
        return true;
    }
    const Type *shape = lattice_shape(builder->layouts->lattice, type);
    bool is_struct = (shape->kind == TYPE_RECORD || shape->kind == TYPE_TUPLE) &&
                     !layout->is_recursive && !layout->is_open && layout->parts.count > 0;
    for (uint32_t i = 0; is_struct && i < layout->parts.count; i++) {
        is_struct = is_flat(builder, lattice_part(shape, i));
    }
    return is_struct;
}

// The declaration in which a record or tuple is written, unless that is a template; or NULL.
static const TypeDeclaration *declaration_of(Builder *builder, const Type *type) {
    const TypeDeclaration *declaration = NULL;
    for (; type->kind == TYPE_NAMED; type = lattice_unfold(builder->layouts->lattice, type)) {
        declaration = type->named.arguments.count == 0 ? type->named.declaration : declaration;
    }
    return declaration;
}

// `shapes::flat::Point` is `shapes_flat_Point`.
static const char *struct_name(Builder *builder, const TypeDeclaration *declaration) {
    const char *qualified = spelling_global(&(Scope){.names = &builder->unit->names},
                                            declaration->module->text, declaration->name->text);
    const char *joint = strstr(qualified, "__");
    return arena_format(builder->arena, "%.*s%s", (int)(joint - qualified), qualified, joint + 1);
}

static const Crossing *describe(Builder *builder, const Type *type, const char *place);

static const Crossing *describe_struct(Builder *builder, Crossing *crossing, const char *place) {
    Unit *unit = builder->unit;
    Interface *interface = unit->interface;
    const TypeDeclaration *declaration = declaration_of(builder, crossing->type);
    const Crossing *known = declaration ? map_get(&interface->named_structs, declaration) : NULL;
    if (known) {
        return known;
    }
    const char *name = declaration ? struct_name(builder, declaration) : place;
    crossing->kind = CROSS_STRUCT;
    crossing->c_type = spelling_claim(&interface->names, boundary_global_name(unit, name));
    const Type *shape = lattice_shape(builder->layouts->lattice, crossing->type);
    for (uint32_t i = 0; i < crossing->layout->parts.count; i++) {
        const char *member = boundary_member_name(unit, crossing->layout, i);
        const Crossing *part = describe(builder, lattice_part(shape, i),
                                        arena_format(unit->arena, "%s_%s", name, member));
        VECTOR_PUSH(unit->arena, &crossing->parts, part);
        crossing->may_not_fit |= part->may_not_fit;
    }
    VECTOR_PUSH(unit->arena, &interface->structs, crossing);
    if (declaration) {
        map_put(unit->arena, &interface->named_structs, declaration, crossing);
    }
    return crossing;
}

static Crossing *as_value(Builder *builder, const Type *type) {
    Crossing *crossing = ARENA_NEW(builder->arena, Crossing);
    *crossing = (Crossing){.kind = CROSS_VALUE,
                           .type = type,
                           .layout = builder_layout(builder, type),
                           .c_type = "whiley_value"};
    return crossing;
}

// `place` names a struct that has no declaration.
static const Crossing *describe(Builder *builder, const Type *type, const char *place) {
    Crossing *crossing = as_value(builder, type);
    LayoutKind kind = crossing->layout->kind;
    const Type *shape = lattice_shape(builder->layouts->lattice, type);
    if (kind == LAYOUT_BOOL || kind == LAYOUT_BYTE) {
        crossing->kind = CROSS_BITS;
        crossing->c_type = kind == LAYOUT_BOOL ? "bool" : "uint8_t";
    } else if (kind == LAYOUT_INT) {
        describe_int(builder, crossing);
    } else if (is_flat(builder, type)) {
        return describe_struct(builder, crossing, place);
    } else if (shape->kind == TYPE_ARRAY && is_flat(builder, shape->element)) {
        const Crossing *element = describe(builder, shape->element, place);
        VECTOR_PUSH(builder->arena, &crossing->parts, element);
        crossing->kind = CROSS_ARRAY;
        crossing->c_type = element->c_type;
        crossing->may_not_fit = element->may_not_fit;
    }
    return crossing;
}

bool boundary_is_pointer(const Crossing *crossing) {
    return crossing->kind == CROSS_ARRAY || crossing->kind == CROSS_VALUE;
}

// ---- Signatures

static const char *obstacle_in(Builder *builder, const Type *type) {
    Lattice *lattice = builder->layouts->lattice;
    const Layout *layout = builder_layout(builder, type);
    if (!layout->has_objects && !layout->has_open) {
        return NULL;
    }
    return arena_format(builder->arena, "`%s` holds %s", lattice_print(builder->arena, type),
                        lattice_contains(lattice, type, TYPE_CALLABLE)    ? "a callable"
                        : lattice_contains(lattice, type, TYPE_REFERENCE) ? "a reference"
                                                                          : "an open record");
}

static const char *obstacle_to(Builder *builder, const Function *function) {
    if (function->type_parameters.count > 0) {
        return "a template has no single C signature";
    }
    if (function->kind == FUNCTION_VARIANT) {
        return "a variant needs the state on entry to a method";
    }
    const char *obstacle = NULL;
    for (uint32_t i = 0; !obstacle && i < function->parameters.count; i++) {
        obstacle = obstacle_in(builder, function->parameters.items[i]->type);
    }
    return obstacle ? obstacle : obstacle_in(builder, function->result_type);
}

static void describe_signature(Builder *builder, Signature *signature) {
    Arena *arena = builder->arena;
    const Function *function = signature->function;
    const char *name = function->name->text;
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Variable *parameter = function->parameters.items[i];
        const char *place = arena_format(arena, "%s_%s", name,
                                         parameter->name ? parameter->name->text : "argument");
        VECTOR_PUSH(arena, &signature->parameters, describe(builder, parameter->type, place));
    }
    Crossing *nothing = as_value(builder, function->result_type);
    nothing->kind = CROSS_NOTHING;
    nothing->c_type = "void";
    signature->result =
        nothing->layout->kind == LAYOUT_VOID
            ? nothing
            : describe(builder, function->result_type, arena_format(arena, "%s_result", name));
}

static const Crossing *unlimited(Builder *builder, const Crossing *crossing, bool *differs) {
    *differs |= crossing->may_not_fit;
    return crossing->may_not_fit ? as_value(builder, crossing->type) : crossing;
}

static void add_big_form(Builder *builder, const Signature *plain) {
    Signature *big = ARENA_NEW(builder->arena, Signature);
    big->function = plain->function;
    big->name = arena_format(builder->arena, "whiley_big_%s", plain->function->name->text);
    for (uint32_t i = 0; i < plain->parameters.count; i++) {
        VECTOR_PUSH(builder->arena, &big->parameters,
                    unlimited(builder, plain->parameters.items[i], &big->is_big));
    }
    big->result = unlimited(builder, plain->result, &big->is_big);
    if (big->is_big) {
        VECTOR_PUSH(builder->arena, &builder->unit->interface->signatures, big);
    }
}

static bool is_at_boundary(const Function *function) {
    return (function->is_export || function->is_native) && function->role == ROLE_DECLARED &&
           function->kind <= FUNCTION_VARIANT && !function->span.source->is_library;
}

// C has neither overloading nor modules, so the first declaration of a name keeps it.
static Signature *start_signature(Builder *builder, const Function *function, Map *owners) {
    Unit *unit = builder->unit;
    Signature *signature = ARENA_NEW(unit->arena, Signature);
    *signature = (Signature){.function = function,
                             .name = boundary_global_name(unit, function->name->text),
                             .obstacle = obstacle_to(builder, function)};
    const Name *name = name_of(&unit->names, signature->name);
    const Function *owner = map_get(owners, name);
    if (owner && !signature->obstacle) {
        signature->obstacle =
            arena_format(unit->arena, "the C name `%s` belongs to the declaration at %s",
                         name->text, span_location(unit->arena, owner->span));
    } else if (!signature->obstacle) {
        map_put(unit->arena, owners, name, function);
        spelling_claim(&unit->interface->names, name->text);
    }
    return signature;
}

// The functions are named first, so that only a struct can lose its name to a clash.
void boundary_find_signatures(Builder *builder) {
    FunctionList functions = builder->unit->program->functions;
    SignatureList found = {0};
    Map owners = {0};
    for (uint32_t i = 0; i < functions.count; i++) {
        if (is_at_boundary(functions.items[i])) {
            VECTOR_PUSH(builder->arena, &found,
                        start_signature(builder, functions.items[i], &owners));
        }
    }
    for (uint32_t i = 0; i < found.count; i++) {
        Signature *signature = found.items[i];
        VECTOR_PUSH(builder->arena, &builder->unit->interface->signatures, signature);
        if (!signature->obstacle) {
            describe_signature(builder, signature);
        }
        if (!signature->obstacle && !signature->function->is_native) {
            add_big_form(builder, signature);
        }
    }
}
