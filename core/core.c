#include "core/core.h"

#include "core/walk.h"

bool core_has_volatile_variable(const Program *program, const Type *type) {
    if (!type->has_variables || program->volatile_variables.count == 0) {
        return false;
    }
    bool found = map_get(&program->volatile_variables, type) != NULL;
    for (uint32_t i = 0; !found && i < lattice_part_count(type); i++) {
        found = core_has_volatile_variable(program, lattice_part(type, i));
    }
    return found;
}

FunctionList core_invariants(const Program *program, const TypeDeclaration *declaration) {
    const FunctionList *invariants = map_get(&program->invariants, declaration);
    return invariants ? *invariants : (FunctionList){0};
}

const char *core_operator_spelling(Operator op) {
    static const char *const spellings[] = {
#define OPERATOR(name, spelling, operand, result) spelling,
#include "core/operators.def"
#undef OPERATOR
    };
    return spellings[op];
}

const Type *core_signature(const Program *program, const Function *function) {
    Arena *scratch = arena_create_like(program->arena);
    TypeList parameters = {0};
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        VECTOR_PUSH(scratch, &parameters, function->parameters.items[i]->type);
    }
    CallableKind kind = function->kind == FUNCTION_METHOD ? CALLABLE_METHOD
                        : function->kind == FUNCTION_PURE ? CALLABLE_FUNCTION
                                                          : CALLABLE_PROPERTY;
    const Type *type = lattice_callable(program->lattice, kind, parameters, function->result_type);
    arena_destroy(scratch);
    return type;
}

typedef struct {
    Program *program;
    Function *function;
} Numbering;

static void list_function(Program *program, Function *function) {
    if (!function || (function->index < program->functions.count &&
                      program->functions.items[function->index] == function)) {
        return;
    }
    function->index = program->functions.count;
    VECTOR_PUSH(program->arena, &program->functions, function);
}

static bool list_callee(void *context, Expr *expr) {
    Numbering *numbering = context;
    if (expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE) {
        list_function(numbering->program, expr->call.callee);
    }
    return true;
}

static void number_check(void *context, Check *check) {
    Numbering *numbering = context;
    check->id = numbering->program->checks.count;
    check->owner = numbering->function;
    VECTOR_PUSH(numbering->program->arena, &numbering->program->checks, check);
}

static void number_variable(void *context, Variable *variable) {
    Numbering *numbering = context;
    variable->index = numbering->function->variables.count;
    VECTOR_PUSH(numbering->program->arena, &numbering->function->variables, variable);
}

void core_number(Program *program) {
    for (uint32_t i = 0; i < program->functions.count; i++) {
        program->functions.items[i]->index = i;
        program->functions.items[i]->variables.count = 0;
    }
    program->checks.count = 0;
    Numbering numbering = {.program = program};
    Visitor visitor = {.context = &numbering,
                       .expr = list_callee,
                       .check = number_check,
                       .binding = number_variable};
    // The list grows while it is walked.
    for (uint32_t i = 0; i < program->functions.count; i++) {
        numbering.function = program->functions.items[i];
        list_function(program, numbering.function->host_entry);
        list_function(program, numbering.function->value_entry);
        walk_function(&visitor, numbering.function);
    }
}
