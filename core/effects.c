// The call graph and the effects that flow along it, in three passes:
//
// 1. A survey of the whole program finds what indirect calls can reach: the callables whose address
//    is taken, the exports, and the types that each template variable can stand for.
// 2. Each function gets its own effects and its callees, with indirect calls spelt out.
// 3. Tarjan's algorithm finds the components, callees first, and joins the effects of each.
//
// The time is linear in the size of the program and of the graph.
#include "core/effects.h"

#include "core/walk.h"

enum { UNVISITED = 0, HEAP_EFFECTS = EFFECT_READS_HEAP | EFFECT_WRITES_HEAP | EFFECT_ALLOCATES };

struct Effects {
    const Program *program;
    FunctionEffects *functions;
};

typedef struct {
    Arena *arena; // for the result
    Arena *scratch;
    const Program *program;
    FunctionEffects *functions;

    FunctionList address_taken;
    FunctionList exports;
    Map instances;           // template variable -> TypeList of what it can stand for
    bool host_has_callables; // a callable value can be the host's own code

    const Function *current;
    // A tested type or a callee -> the last function that took it into account.
    Map seen;
    Map called_signatures; // the same for the types of called values
    Map behind_variables;  // the types that tests against template variables can reach
} Analysis;

// Marks the key for the current function. False if it was marked already.
static bool first_sight(Analysis *analysis, Map *marks, const void *key) {
    if (map_get(marks, key) == analysis->current) {
        return false;
    }
    map_put(analysis->scratch, marks, key, analysis->current);
    return true;
}

// Applies `visit` to each type that a test of this one goes on to test.
static void each_tested_part(Analysis *analysis, const Type *type,
                             void (*visit)(Analysis *, const Type *)) {
    switch (type->kind) {
    case TYPE_ARRAY:
        visit(analysis, type->element);
        break;
    case TYPE_RECORD:
        for (uint32_t i = 0; i < type->record.fields.count; i++) {
            visit(analysis, type->record.fields.items[i].type);
        }
        break;
    case TYPE_TUPLE:
    case TYPE_UNION:
        for (uint32_t i = 0; i < type->members.count; i++) {
            visit(analysis, type->members.items[i]);
        }
        break;
    case TYPE_NAMED:
        visit(analysis, lattice_unfold(analysis->program->lattice, type));
        break;
    case TYPE_VOID:
    case TYPE_ANY:
    case TYPE_NULL:
    case TYPE_BOOL:
    case TYPE_BYTE:
    case TYPE_INT:
    case TYPE_REFERENCE:
    case TYPE_CALLABLE:
    case TYPE_VARIABLE:
        break;
    }
}

static const Type *tested_type(const Expr *expr) {
    if (expr->kind == EXPR_IS) {
        return expr->test.type;
    }
    return expr->kind == EXPR_CAST ? expr->type : NULL;
}

// ---- The survey

static void survey_type(Analysis *analysis, const Type *type);

static void note_instances(Analysis *analysis, TypeList variables, const Type *const *arguments) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Type *variable = variables.items[i];
        if (map_get_pair(&analysis->instances, variable, arguments[i])) {
            continue;
        }
        map_put_pair(analysis->scratch, &analysis->instances, variable, arguments[i], variable);
        TypeList *instances = map_get(&analysis->instances, variable);
        if (!instances) {
            instances = ARENA_NEW(analysis->scratch, TypeList);
            map_put(analysis->scratch, &analysis->instances, variable, instances);
        }
        VECTOR_PUSH(analysis->scratch, instances, arguments[i]);
        survey_type(analysis, arguments[i]);
    }
}

// Testing a name hands its arguments to the template variables of its invariants.
static void survey_type(Analysis *analysis, const Type *type) {
    if (map_get(&analysis->seen, type)) {
        return;
    }
    map_put(analysis->scratch, &analysis->seen, type, type);
    if (type->kind == TYPE_NAMED) {
        FunctionList invariants = core_invariants(analysis->program, type->named.declaration);
        for (uint32_t i = 0; i < invariants.count; i++) {
            note_instances(analysis, invariants.items[i]->type_parameters,
                           type->named.arguments.items);
        }
    }
    each_tested_part(analysis, type, survey_type);
}

static void note_address(Analysis *analysis, Function *function, const Type *const *arguments) {
    if (function->value_entry) {
        note_instances(analysis, function->value_entry->type_parameters, arguments);
    }
    if (!analysis->functions[function->index].is_address_taken) {
        analysis->functions[function->index].is_address_taken = true;
        VECTOR_PUSH(analysis->scratch, &analysis->address_taken, function);
    }
}

static bool survey_expr(void *context, Expr *expr) {
    Analysis *analysis = context;
    if (expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE) {
        note_instances(analysis, expr->call.callee->type_parameters, expr->call.type_arguments);
    }
    if (expr->kind == EXPR_CLOSURE) {
        note_address(analysis, expr->call.callee, expr->call.type_arguments);
    }
    if (tested_type(expr)) {
        survey_type(analysis, tested_type(expr));
    }
    return true;
}

static bool takes(const Analysis *analysis, const Function *function, TypeKind kind) {
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Type *type = function->parameters.items[i]->type;
        if (lattice_contains(analysis->program->lattice, type, kind)) {
            return true;
        }
    }
    return false;
}

// The natives of `std` are known: they call nothing back and touch no cell.
static bool is_library(const Function *function) {
    return function->span.source && function->span.source->is_library;
}

static void survey(Analysis *analysis) {
    const Program *program = analysis->program;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        walk_function(&(Visitor){.context = analysis, .expr = survey_expr}, function);
        if (function->is_export) {
            VECTOR_PUSH(analysis->scratch, &analysis->exports, function);
            analysis->host_has_callables |= takes(analysis, function, TYPE_CALLABLE);
        }
        if (function->is_native) {
            analysis->host_has_callables |=
                lattice_contains(program->lattice, function->result_type, TYPE_CALLABLE);
        }
    }
}

// ---- Direct effects and callees

static void add_effects(Analysis *analysis, unsigned effects) {
    analysis->functions[analysis->current->index].effects |= effects;
}

static void add_callee(Analysis *analysis, Function *callee) {
    if (callee && first_sight(analysis, &analysis->seen, callee)) {
        VECTOR_PUSH(analysis->arena, &analysis->functions[analysis->current->index].callees,
                    callee);
    }
}

static void mark_behind_variable(Analysis *analysis, const Type *type) {
    if (map_get(&analysis->behind_variables, type)) {
        return;
    }
    map_put(analysis->scratch, &analysis->behind_variables, type, type);
    if (type->kind == TYPE_NAMED) {
        FunctionList invariants = core_invariants(analysis->program, type->named.declaration);
        for (uint32_t i = 0; i < invariants.count; i++) {
            analysis->functions[invariants.items[i]->index].is_behind_variable = true;
        }
    }
    each_tested_part(analysis, type, mark_behind_variable);
}

static void add_test(Analysis *analysis, const Type *type) {
    if (!first_sight(analysis, &analysis->seen, type)) {
        return;
    }
    if (type->kind == TYPE_NAMED) {
        FunctionList invariants = core_invariants(analysis->program, type->named.declaration);
        for (uint32_t i = 0; i < invariants.count; i++) {
            add_callee(analysis, invariants.items[i]);
        }
    } else if (type->kind == TYPE_VARIABLE) {
        add_effects(analysis, EFFECT_TESTS_VARIABLE);
        const TypeList *instances = map_get(&analysis->instances, type);
        for (uint32_t i = 0; instances && i < instances->count; i++) {
            mark_behind_variable(analysis, instances->items[i]);
            add_test(analysis, instances->items[i]);
        }
    } else if (type->kind == TYPE_CALLABLE || type->kind == TYPE_REFERENCE) {
        add_effects(analysis, EFFECT_TESTS_OPAQUE);
    }
    each_tested_part(analysis, type, add_test);
}

static void add_value_target(Analysis *analysis, Function *target) {
    add_callee(analysis, target);
    add_callee(analysis, target->value_entry);
}

// The host may call any export, and a method of the host may use any cell that it has ever seen.
static void add_host_code(Analysis *analysis, bool is_method) {
    add_effects(analysis, EFFECT_CALLS_NATIVE | (is_method ? EFFECT_PRINTS | HEAP_EFFECTS : 0));
    for (uint32_t i = 0; i < analysis->exports.count; i++) {
        add_callee(analysis, analysis->exports.items[i]);
        add_callee(analysis, analysis->exports.items[i]->host_entry);
    }
}

static void add_native(Analysis *analysis) {
    const Function *native = analysis->current;
    bool is_method = native->kind == FUNCTION_METHOD;
    if (is_library(native)) {
        add_effects(analysis, EFFECT_CALLS_NATIVE | (is_method ? EFFECT_PRINTS : 0));
        return;
    }
    add_host_code(analysis, is_method);
    if (takes(analysis, native, TYPE_CALLABLE)) {
        add_effects(analysis, EFFECT_CALLS_VALUE);
        for (uint32_t i = 0; i < analysis->address_taken.count; i++) {
            add_value_target(analysis, analysis->address_taken.items[i]);
        }
    }
}

static void add_value_call(Analysis *analysis, const Expr *call) {
    const Type *signature =
        lattice_shape(analysis->program->lattice, call->call_value.callee->type);
    add_effects(analysis, EFFECT_CALLS_VALUE);
    if (!first_sight(analysis, &analysis->called_signatures, signature)) {
        return;
    }
    bool is_method =
        signature->kind != TYPE_CALLABLE || signature->callable.kind == CALLABLE_METHOD;
    for (uint32_t i = 0; i < analysis->address_taken.count; i++) {
        Function *target = analysis->address_taken.items[i];
        if (target->parameters.count == call->call_value.arguments.count &&
            (is_method || target->kind != FUNCTION_METHOD)) {
            add_value_target(analysis, target);
        }
    }
    if (analysis->host_has_callables) {
        add_host_code(analysis, is_method);
    }
}

static bool add_expr(void *context, Expr *expr) {
    Analysis *analysis = context;
    if (tested_type(expr)) {
        add_test(analysis, tested_type(expr));
    } else if (expr->kind == EXPR_STATIC) {
        add_effects(analysis, expr->global->is_final ? 0 : EFFECT_READS_STATICS);
        add_callee(analysis, expr->global->initialiser);
    } else if (expr->kind == EXPR_NEW) {
        add_effects(analysis, EFFECT_ALLOCATES);
    } else if (expr->kind == EXPR_DEREFERENCE) {
        add_effects(analysis, EFFECT_READS_HEAP);
    } else if (expr->kind == EXPR_OLD) {
        add_effects(analysis, EFFECT_USES_OLD);
    } else if (expr->kind == EXPR_CALL) {
        add_callee(analysis, expr->call.callee);
    } else if (expr->kind == EXPR_CALL_VALUE) {
        add_value_call(analysis, expr);
    } else if (expr->kind == EXPR_NATIVE) {
        add_native(analysis);
    }
    return true;
}

// A write to a part also reads the rest.
static void add_store(Analysis *analysis, const Place *place) {
    bool is_partial = place->steps.count > 0;
    if (place->kind == PLACE_CELL) {
        add_effects(analysis, EFFECT_WRITES_HEAP | (is_partial ? EFFECT_READS_HEAP : 0));
    } else if (place->kind == PLACE_STATIC) {
        add_effects(analysis, EFFECT_WRITES_STATICS | (is_partial ? EFFECT_READS_STATICS : 0));
        add_callee(analysis, place->global->initialiser);
    }
}

static bool add_stmt(void *context, Stmt *stmt) {
    if (stmt->kind == STMT_STORE) {
        add_store(context, stmt->store.place);
    } else if (stmt->kind == STMT_DEBUG) {
        add_effects(context, EFFECT_PRINTS);
    }
    return true;
}

// ---- Components

typedef struct {
    uint32_t order;  // of discovery, from 1
    uint32_t lowest; // the earliest function on the stack that this one reaches
    bool is_on_stack;
} Visit;

typedef struct {
    FunctionEffects *functions;
    Visit *visits;
    uint32_t *stack;
    uint32_t height;
    uint32_t discovered;
    uint32_t components;
} Search;

// Pops the component whose first function lies at `base`. Its callees outside it are complete.
static void close_component(Search *search, uint32_t base) {
    unsigned effects = 0;
    bool is_recursive = false;
    for (uint32_t i = base; i < search->height; i++) {
        const FunctionEffects *member = &search->functions[search->stack[i]];
        effects |= member->effects;
        for (uint32_t j = 0; j < member->callees.count; j++) {
            uint32_t callee = member->callees.items[j]->index;
            effects |= search->functions[callee].effects;
            is_recursive |= search->visits[callee].is_on_stack;
        }
    }
    while (search->height > base) {
        uint32_t index = search->stack[--search->height];
        search->visits[index].is_on_stack = false;
        search->functions[index].effects = effects;
        search->functions[index].is_recursive = is_recursive;
        search->functions[index].component = search->components;
    }
    search->components++;
}

static void search_from(Search *search, uint32_t index) {
    Visit *visit = &search->visits[index];
    uint32_t base = search->height;
    visit->order = visit->lowest = ++search->discovered;
    visit->is_on_stack = true;
    search->stack[search->height++] = index;
    FunctionList callees = search->functions[index].callees;
    for (uint32_t i = 0; i < callees.count; i++) {
        const Visit *next = &search->visits[callees.items[i]->index];
        if (next->order == UNVISITED) {
            search_from(search, callees.items[i]->index);
        }
        if (next->is_on_stack && next->lowest < visit->lowest) {
            visit->lowest = next->lowest;
        }
    }
    if (visit->lowest == visit->order) {
        close_component(search, base);
    }
}

static void propagate(Analysis *analysis) {
    uint32_t count = analysis->program->functions.count;
    Search search = {.functions = analysis->functions,
                     .visits = ARENA_ARRAY(analysis->scratch, Visit, count),
                     .stack = ARENA_ARRAY(analysis->scratch, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        if (search.visits[i].order == UNVISITED) {
            search_from(&search, i);
        }
    }
}

const Effects *effects_analyse(Arena *arena, const Program *program) {
    Analysis analysis = {
        .arena = arena,
        .scratch = arena_create_like(arena),
        .program = program,
        .functions = ARENA_ARRAY(arena, FunctionEffects, program->functions.count),
    };
    survey(&analysis);
    Visitor visitor = {.context = &analysis, .expr = add_expr, .stmt = add_stmt};
    for (uint32_t i = 0; i < program->functions.count; i++) {
        analysis.current = program->functions.items[i];
        walk_function(&visitor, analysis.current);
    }
    propagate(&analysis);
    arena_destroy(analysis.scratch);

    Effects *effects = ARENA_NEW(arena, Effects);
    *effects = (Effects){.program = program, .functions = analysis.functions};
    return effects;
}

const FunctionEffects *effects_of(const Effects *effects, const Function *function) {
    return &effects->functions[function->index];
}

bool effects_tests_volatile_variable(const Effects *effects, const Function *function) {
    bool has_one = false;
    for (uint32_t i = 0; i < function->type_parameters.count; i++) {
        has_one |= core_has_volatile_variable(effects->program, function->type_parameters.items[i]);
    }
    return has_one && (effects_of(effects, function)->effects & EFFECT_TESTS_VARIABLE);
}

bool effects_is_volatile(const Effects *effects, const TypeDeclaration *declaration) {
    FunctionList invariants = core_invariants(effects->program, declaration);
    for (uint32_t i = 0; i < invariants.count; i++) {
        unsigned found = effects_of(effects, invariants.items[i])->effects;
        if ((found & (EFFECT_READS_HEAP | EFFECT_READS_STATICS)) ||
            effects_tests_volatile_variable(effects, invariants.items[i])) {
            return true;
        }
    }
    return false;
}
