// A few marks on each function, each spread along the call graph.
#include "verify/survey.h"

#include <string.h>

#include "core/walk.h"

bool survey_is_library(const Function *function) {
    return function->span.source && function->span.source->is_library;
}

bool survey_has_effect(const Survey *survey, const Function *function, unsigned effects) {
    return (effects_of(survey->effects, function)->effects & effects) != 0;
}

bool survey_may_vary(const Survey *survey, const Function *function) {
    return !survey->options->explains && survey_has_effect(survey, function, EFFECT_CALLS_NATIVE);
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

// ---- Shared cells

// Whether the type has an open record or a template variable in it.
static bool hides_parts(const Survey *survey, Map *seen, const Type *type) {
    if (type->kind == TYPE_VARIABLE || (type->kind == TYPE_RECORD && type->record.is_open)) {
        return true;
    }
    if (type->kind == TYPE_NAMED) {
        if (map_get(seen, type)) {
            return false;
        }
        map_put(survey->arena, seen, type, type);
        return hides_parts(survey, seen, lattice_unfold(survey->program->lattice, type));
    }
    bool hides = false;
    for (uint32_t i = 0; type->kind != TYPE_CALLABLE && i < lattice_part_count(type); i++) {
        hides = hides || hides_parts(survey, seen, lattice_part(type, i));
    }
    return hides;
}

// Whether a test could bring to light a reference that its operand's type does not show. One that
// only picks some of the operand's own arms cannot.
static bool uncovers_cells(const Survey *survey, const Expr *operand, const Type *tested) {
    Lattice *lattice = survey->program->lattice;
    if (!tested->has_variables && !survey_leads_to_cells(survey, tested)) {
        return false;
    }
    TypeList own = lattice_leaves(lattice, lattice_underlying(lattice, operand->type));
    TypeList wanted = lattice_leaves(lattice, lattice_underlying(lattice, tested));
    bool picks_arms = true;
    for (uint32_t i = 0; i < wanted.count; i++) {
        bool is_own = false;
        for (uint32_t j = 0; j < own.count; j++) {
            const Type *shape = lattice_shape(lattice, own.items[j]);
            // An open arm may hold a value that passes for another arm.
            picks_arms &= own.count == 1 || shape->kind != TYPE_RECORD || !shape->record.is_open;
            is_own |= shape == lattice_shape(lattice, wanted.items[i]);
        }
        picks_arms &= is_own;
    }
    return !picks_arms && hides_parts(survey, &(Map){0}, operand->type);
}

typedef struct {
    const Survey *survey;
    bool is_found;
} CellSearch;

static bool find_shared_cells(void *context, Expr *expr) {
    CellSearch *search = context;
    if (expr->kind == EXPR_STATIC) {
        search->is_found |= survey_leads_to_cells(search->survey, expr->global->type);
    } else if (expr->kind == EXPR_IS) {
        search->is_found |= uncovers_cells(search->survey, expr->test.operand, expr->test.type);
    } else if (expr->kind == EXPR_CAST) {
        search->is_found |= uncovers_cells(search->survey, expr->conversion.operand, expr->type);
    }
    return true;
}

static void mark_shared_cells(Survey *survey) {
    const Program *program = survey->program;
    bool has_shared_cells = false;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        CellSearch search = {survey, false};
        walk_function(&(Visitor){.context = &search, .expr = find_shared_cells},
                      program->functions.items[i]);
        survey->functions[i].shares_cells = search.is_found;
        has_shared_cells |= search.is_found;
    }
    // The user's C may call any export.
    for (uint32_t i = 0; has_shared_cells && i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        survey->functions[i].shares_cells |= function->is_native && !survey_is_library(function);
    }
    for (bool is_changed = has_shared_cells; is_changed;) {
        is_changed = false;
        for (uint32_t i = 0; i < program->functions.count; i++) {
            FunctionList callees = callees_of(survey, program->functions.items[i]);
            for (uint32_t j = 0; !survey->functions[i].shares_cells && j < callees.count; j++) {
                if (survey->functions[callees.items[j]->index].shares_cells) {
                    survey->functions[i].shares_cells = is_changed = true;
                }
            }
        }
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
        survey->values_may_vary |= survey_may_vary(survey, function);
    }
}

Survey survey_program(Arena *arena, const Program *program, const VerifyOptions *options) {
    Survey survey = {.arena = arena,
                     .program = program,
                     .options = options,
                     .effects = effects_analyse(arena, program),
                     .functions = ARENA_ARRAY(arena, FunctionSurvey, program->functions.count)};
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
    mark_shared_cells(&survey);
    return survey;
}
