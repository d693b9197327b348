// A few marks on each function, each spread along the call graph.
#include "verify/survey.h"

#include <string.h>

#include "core/walk.h"
#include "verify/arms.h"

bool survey_is_library(const Function *function) {
    return function->span.source && function->span.source->is_library;
}

bool survey_has_effect(const Survey *survey, const Function *function, unsigned effects) {
    return (effects_of(survey->effects, function)->effects & effects) != 0;
}

bool survey_may_vary(const Survey *survey, const Function *function) {
    return survey->functions[function->index].tests_holders ||
           (!survey->options->explains && survey_has_effect(survey, function, EFFECT_CALLS_NATIVE));
}

bool survey_has_trials(const Survey *survey, const TypeDeclaration *declaration) {
    FunctionList invariants = core_invariants(survey->program, declaration);
    bool has_trials = false;
    for (uint32_t i = 0; i < invariants.count; i++) {
        has_trials |= survey->functions[invariants.items[i]->index].is_in_trial;
    }
    return has_trials;
}

bool survey_leads_to_cells(const Survey *survey, const Type *type) {
    return lattice_contains(survey->program->lattice, type, TYPE_REFERENCE) ||
           lattice_contains(survey->program->lattice, type, TYPE_CALLABLE);
}

static FunctionList callees_of(const Survey *survey, const Function *function) {
    return effects_of(survey->effects, function)->callees;
}

// ---- Use

static void mark_used(Survey *survey, const Function *function);

static bool mark_closure_used(void *context, Expr *expr) {
    if (expr->kind == EXPR_CLOSURE) {
        mark_used(context, expr->call.callee);
    }
    return true;
}

static void mark_used(Survey *survey, const Function *function) {
    if (survey->functions[function->index].is_used) {
        return;
    }
    survey->functions[function->index].is_used = true;
    walk_function(&(Visitor){.context = survey, .expr = mark_closure_used}, function);
    FunctionList callees = callees_of(survey, function);
    for (uint32_t i = 0; i < callees.count; i++) {
        mark_used(survey, callees.items[i]);
    }
}

// ---- Termination

static void mark_must_end(Survey *survey, const Function *function) {
    if (!survey->functions[function->index].must_end) {
        survey->functions[function->index].must_end = true;
        FunctionList callees = callees_of(survey, function);
        for (uint32_t i = 0; i < callees.count; i++) {
            mark_must_end(survey, callees.items[i]);
        }
    }
}

static bool mark_callee(void *context, Expr *expr) {
    if (expr->kind == EXPR_CALL) {
        mark_must_end(context, expr->call.callee);
    } else if (expr->kind == EXPR_STATIC && expr->global->initialiser) {
        mark_must_end(context, expr->global->initialiser);
    }
    return true;
}

static void mark_condition(Survey *survey, Expr *condition) {
    walk_expr(&(Visitor){.context = survey, .expr = mark_callee}, condition);
}

static void mark_erasable_condition(Survey *survey, Expr *condition) {
    if (!survey->options->skips_erasure) {
        mark_condition(survey, condition);
    }
}

static bool mark_conditions_in_expr(void *context, Expr *expr) {
    for (uint32_t i = 0; expr->kind == EXPR_LET && expr->let.guards && i < expr->let.guards->count;
         i++) {
        mark_erasable_condition(context, expr->let.guards->items[i].condition);
    }
    return true;
}

static bool mark_conditions_in_stmt(void *context, Stmt *stmt) {
    if (stmt->kind == STMT_CHECK && stmt->guard.check && stmt->guard.check->duty != DUTY_TRUSTED) {
        mark_erasable_condition(context, stmt->guard.condition);
    }
    for (uint32_t i = 0; stmt->kind == STMT_LOOP && i < stmt->loop->invariants.count; i++) {
        // What a `for` invariant says after the last pass rests on its calls ending.
        Expr *condition = stmt->loop->invariants.items[i].condition;
        (stmt->loop->kind == LOOP_FOR ? mark_condition : mark_erasable_condition)(context,
                                                                                  condition);
    }
    return true;
}

static void mark_conditions(Survey *survey, const Function *function) {
    if (function->kind == FUNCTION_INVARIANT) {
        mark_must_end(survey, function);
    }
    for (uint32_t i = 0; i < function->preconditions.count; i++) {
        mark_erasable_condition(survey, function->preconditions.items[i].condition);
    }
    for (uint32_t i = 0; i < function->postconditions.count; i++) {
        mark_erasable_condition(survey, function->postconditions.items[i].condition);
    }
    Visitor visitor = {
        .context = survey, .expr = mark_conditions_in_expr, .stmt = mark_conditions_in_stmt};
    walk_function(&visitor, function);
}

// ---- What a function can see besides the values of its arguments

typedef struct {
    Survey *survey;
    const Function *function;
} Search;

static void note_test(const Search *search, const Expr *operand, const Type *tested) {
    Survey *survey = search->survey;
    Lattice *lattice = survey->program->lattice;
    FunctionSurvey *marks = &survey->functions[search->function->index];
    if (!tested->has_variables && !survey_leads_to_cells(survey, tested)) {
        return;
    }
    bool is_opaque = survey_has_effect(survey, search->function, EFFECT_TESTS_OPAQUE);
    TypeList arms = arms_in_question(survey->arena, lattice, operand->type, tested);
    for (uint32_t i = 0; i < arms.count; i++) {
        bool hides = arms_hide_parts(survey->arena, lattice, arms.items[i]);
        marks->shares_cells |= hides;
        // One cell can be held as two types only if one of them is open.
        bool has_views = hides || lattice_contains(lattice, arms.items[i], TYPE_CALLABLE) ||
                         (lattice_contains(lattice, arms.items[i], TYPE_REFERENCE) &&
                          arms_hide_parts(survey->arena, lattice, tested));
        marks->tests_holders |= is_opaque && has_views;
    }
}

static bool note_expr(void *context, Expr *expr) {
    const Search *search = context;
    Survey *survey = search->survey;
    Lattice *lattice = survey->program->lattice;
    FunctionSurvey *marks = &survey->functions[search->function->index];
    if (expr->kind == EXPR_STATIC) {
        marks->shares_cells |= survey_leads_to_cells(survey, expr->global->type);
    } else if (expr->kind == EXPR_IS) {
        note_test(search, expr->test.operand, expr->test.type);
    } else if (expr->kind == EXPR_CAST) {
        note_test(search, expr->conversion.operand, expr->type);
        survey->wrappers_test_kinds |= search->function->role == ROLE_WRAPPER &&
                                       !lattice_flows(lattice, expr->conversion.operand->type,
                                                      lattice_underlying(lattice, expr->type));
    } else if (expr->kind == EXPR_CLOSURE && expr->call.callee->role != ROLE_WRAPPER) {
        for (uint32_t i = 0; i < expr->call.callee->type_parameters.count; i++) {
            marks->makes_instances |= expr->call.type_arguments[i]->has_variables;
        }
    }
    return true;
}

// Returns whether the mark is new.
static bool inherit(bool *mark, bool is_on_callee) {
    bool is_new = is_on_callee && !*mark;
    *mark |= is_on_callee;
    return is_new;
}

static void mark_insights(Survey *survey) {
    const Program *program = survey->program;
    bool has_shared_cells = false;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Search search = {survey, program->functions.items[i]};
        walk_function(&(Visitor){.context = &search, .expr = note_expr}, search.function);
        has_shared_cells |= survey->functions[i].shares_cells;
    }
    // The user's C may call any export.
    for (uint32_t i = 0; has_shared_cells && i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        survey->functions[i].shares_cells |= function->is_native && !survey_is_library(function);
    }
    for (bool is_changed = true; is_changed;) {
        is_changed = false;
        for (uint32_t i = 0; i < program->functions.count; i++) {
            FunctionSurvey *own = &survey->functions[i];
            FunctionList callees = callees_of(survey, program->functions.items[i]);
            for (uint32_t j = 0; j < callees.count; j++) {
                const FunctionSurvey *callee = &survey->functions[callees.items[j]->index];
                is_changed |= inherit(&own->shares_cells, callee->shares_cells);
                is_changed |= inherit(&own->tests_holders, callee->tests_holders);
                is_changed |= inherit(&own->makes_instances, callee->makes_instances);
            }
        }
    }
}

static bool may_be_reference(Lattice *lattice, const Type *type) {
    TypeList leaves = lattice_leaves(lattice, type);
    bool is_found = false;
    for (uint32_t i = 0; i < leaves.count; i++) {
        TypeKind kind = lattice_shape(lattice, leaves.items[i])->kind;
        is_found |= kind == TYPE_REFERENCE || kind == TYPE_VARIABLE;
    }
    return is_found;
}

// What an invariant calls, and what tests its type in turn, is in that invariant's component.
static void mark_trials(Survey *survey) {
    FunctionList functions = survey->program->functions;
    bool *has_trials = ARENA_ARRAY(survey->arena, bool, functions.count); // by component
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        const FunctionEffects *effects = effects_of(survey->effects, function);
        has_trials[effects->component] |=
            function->kind == FUNCTION_INVARIANT && effects->is_recursive &&
            may_be_reference(survey->program->lattice, function->parameters.items[0]->type);
    }
    for (uint32_t i = 0; i < functions.count; i++) {
        survey->functions[i].is_in_trial =
            has_trials[effects_of(survey->effects, functions.items[i])->component];
    }
}

// ---- The whole

static bool replaces_library(Span span, const Name *module) {
    return span.source && !span.source->is_library && module &&
           strncmp(module->text, "std::", strlen("std::")) == 0;
}

// The library's proofs hold only of the library as it was shipped.
static bool is_library_intact(const Program *program) {
    bool is_intact = true;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        is_intact &= !replaces_library(function->span, function->module);
    }
    for (uint32_t i = 0; i < program->types.count; i++) {
        const TypeDeclaration *type = program->types.items[i];
        is_intact &= !replaces_library(type->span, type->module);
    }
    return is_intact;
}

static Treatment treatment_of(const Survey *survey, const Function *function, bool is_intact) {
    if (function->is_unsafe || function->is_native || function->role == ROLE_HOST_ENTRY ||
        function->role == ROLE_VALUE_ENTRY || !survey->functions[function->index].is_used) {
        return TREATMENT_KEEP;
    }
    if (!is_intact || !survey_is_library(function)) {
        return TREATMENT_PROVE;
    }
    // The library was proved for types whose values cannot stop being of them.
    return effects_tests_volatile_variable(survey->effects, function) ? TREATMENT_KEEP
                                                                      : TREATMENT_TRUST;
}

static void note_effects(Survey *survey, Function *function) {
    if (function->value_entry) {
        VECTOR_PUSH(survey->arena, &survey->guarded_values, function);
    }
    if (function->kind == FUNCTION_INVARIANT) {
        survey->has_volatile_types |= effects_is_volatile(survey->effects, function->constrains);
        survey->invariants_print |= survey_has_effect(survey, function, EFFECT_PRINTS);
    }
    if (function->kind != FUNCTION_METHOD &&
        effects_of(survey->effects, function)->is_address_taken) {
        survey->values_read_heap |=
            survey_has_effect(survey, function, EFFECT_READS_HEAP | EFFECT_READS_STATICS);
        survey->values_use_old |= survey_has_effect(survey, function, EFFECT_USES_OLD);
        survey->values_may_vary |=
            survey_may_vary(survey, function) || survey->functions[function->index].is_in_trial;
    }
}

Survey survey_program(Arena *arena, const Program *program, const VerifyOptions *options) {
    Survey survey = {.arena = arena,
                     .program = program,
                     .options = options,
                     .effects = effects_analyse(arena, program),
                     .functions = ARENA_ARRAY(arena, FunctionSurvey, program->functions.count)};
    mark_insights(&survey);
    mark_trials(&survey);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        note_effects(&survey, function);
        if (!survey_is_library(function) || function->kind == FUNCTION_INITIALISER) {
            mark_used(&survey, function);
        }
    }
    bool is_intact = is_library_intact(program);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        survey.functions[i].treatment = treatment_of(&survey, function, is_intact);
        if (survey.functions[i].treatment != TREATMENT_KEEP) {
            mark_conditions(&survey, function);
        }
    }
    return survey;
}
