// An enumeration's constants are checked against an invariant that names them:
//
//     final Colour RED = 1
//     type Colour is (int c) where c == RED || c == BLUE
//
// Such a constant is split in two: its bare value, and the cast of that to its type. Code that the
// cast can run reads the bare value wherever that will do, so no constant waits for itself and none
// is taken to have its type before it has been checked.
#include "core/effects.h"
#include "core/walk.h"
#include "types/definition.h"

typedef struct {
    Checker *checker;
    const Effects *effects;
    uint32_t component; // of the function being rewritten
    Map bare;           // each Static to its bare form
    bool has_split;
} Splitting;

// Where the initialiser's value stands, below its widening conversions.
static Expr **initial_value(const Static *global) {
    Expr **value = &VECTOR_LAST(&global->initialiser->body)->result.value;
    while (*value && (*value)->kind == EXPR_CONVERT) {
        value = &(*value)->conversion.operand;
    }
    return value;
}

static Static *split(Splitting *splitting, const Static *global, Expr *cast) {
    Program *program = splitting->checker->program;
    Arena *arena = program->arena;
    Expr *value = cast->conversion.operand;

    Stmt *result = ARENA_NEW(arena, Stmt);
    *result = (Stmt){.kind = STMT_RETURN, .span = value->span, .result.value = value};
    Function *initialiser = arena_copy(arena, global->initialiser, 1, sizeof(Function));
    initialiser->result_type = value->type;
    initialiser->result = arena_copy(arena, initialiser->result, 1, sizeof(Variable));
    initialiser->result->type = value->type;
    initialiser->variables = (VariableList){0};
    initialiser->body = (Block){0};
    VECTOR_PUSH(arena, &initialiser->body, result);

    Static *bare = arena_copy(arena, global, 1, sizeof *global);
    bare->index = program->statics.count;
    bare->name =
        name_of(splitting->checker->names, arena_format(arena, "%s_bare", global->name->text));
    bare->type = value->type;
    bare->initialiser = initialiser;
    VECTOR_PUSH(arena, &program->statics, bare);
    VECTOR_PUSH(arena, &program->functions, initialiser);

    cast->conversion.operand = ARENA_NEW(arena, Expr);
    *cast->conversion.operand =
        (Expr){.kind = EXPR_STATIC, .type = bare->type, .span = value->span, .global = bare};
    splitting->has_split = true;
    return bare;
}

// The static that holds the same value before any cast; the static itself if there is none.
static Static *bare_form(Splitting *splitting, Static *global) {
    Static *bare = map_get(&splitting->bare, global);
    if (bare) {
        return bare;
    }
    Expr *value = *initial_value(global);
    bare = !global->is_final || !value ? global
           : value->kind == EXPR_CAST  ? split(splitting, global, value)
           : value->kind == EXPR_STATIC && value->global->is_final
               ? bare_form(splitting, value->global)
               : global;
    map_put(splitting->checker->arena, &splitting->bare, global, bare);
    map_put(splitting->checker->arena, &splitting->bare, bare, bare);
    return bare;
}

// Reads the bare form, if the operand is a static in this cycle and its bare value flows to
// `wanted`.
static void read_bare(Splitting *splitting, Expr *operand, const Type *wanted) {
    if (!operand || operand->kind != EXPR_STATIC ||
        effects_of(splitting->effects, operand->global->initialiser)->component !=
            splitting->component) {
        return;
    }
    Static *bare = bare_form(splitting, operand->global);
    if (lattice_flows(splitting->checker->lattice, bare->type, wanted)) {
        operand->global = bare;
        operand->type = bare->type;
    }
}

static void read_bare_primitive(Splitting *splitting, Expr *operand) {
    const Type *shape = operand ? lattice_shape(splitting->checker->lattice, operand->type) : NULL;
    if (shape && shape->kind <= TYPE_INT) {
        read_bare(splitting, operand, shape);
    }
}

static bool rewrite(void *context, Expr *expr) {
    Splitting *splitting = context;
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        read_bare_primitive(splitting, expr->operation.left);
        read_bare_primitive(splitting, expr->operation.right);
    } else if (expr->kind == EXPR_CONVERT) {
        read_bare(splitting, expr->conversion.operand, expr->type);
    }
    return true;
}

static bool has_cast_constant(const Program *program) {
    for (uint32_t i = 0; i < program->statics.count; i++) {
        const Expr *value = *initial_value(program->statics.items[i]);
        if (program->statics.items[i]->is_final && value && value->kind == EXPR_CAST) {
            return true;
        }
    }
    return false;
}

void enumerations_split(Checker *checker) {
    Program *program = checker->program;
    if (!has_cast_constant(program)) {
        return;
    }
    Arena *scratch = arena_create_like(checker->arena);
    Splitting splitting = {.checker = checker, .effects = effects_analyse(scratch, program)};
    // A new initialiser keeps the index, and so the component, of the one that it was split from.
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        const FunctionEffects *effects = effects_of(splitting.effects, function);
        if (effects->is_recursive) {
            splitting.component = effects->component;
            walk_function(&(Visitor){.context = &splitting, .expr = rewrite}, function);
        }
    }
    arena_destroy(scratch);
    if (splitting.has_split) {
        core_number(program);
    }
}
