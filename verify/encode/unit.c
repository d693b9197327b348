// The start and the end of a function's symbolic execution.
#include "core/walk.h"
#include "verify/encode/encoder.h"

typedef struct {
    const Variable *variable;
    bool is_unvouched;
} ReadSearch;

static bool find_unvouched_read(void *context, Expr *expr) {
    ReadSearch *search = context;
    search->is_unvouched |=
        expr->kind == EXPR_VARIABLE && expr->variable == search->variable && expr->is_unvouched;
    return true;
}

static void bind_inputs(Encoder *encoder, VariableList inputs) {
    Unit *unit = encoder->unit;
    for (uint32_t i = 0; i < inputs.count; i++) {
        const Variable *input = inputs.items[i];
        // A helper may be there to check what it is given.
        ReadSearch search = {.variable = input};
        if (unit->function->role == ROLE_HELPER) {
            walk_function(&(Visitor){.context = &search, .expr = find_unvouched_read},
                          unit->function);
        }
        Term *value = encoder_fresh(encoder, type_sort(encoder, input->type), (SymbolSource){0});
        type_vouch(encoder, value, input->type,
                   search.is_unvouched ? DETAIL_SHAPE : DETAIL_ELEMENTS);
        encoder->frame->values[input->index] = value;
        VECTOR_PUSH(encoder->arena, &unit->problem.inputs, value);
    }
}

static void ask_if_vacuous(Encoder *encoder) {
    Unit *unit = encoder->unit;
    if (encoder->survey->options->explains && !survey_is_library(unit->function)) {
        unit->vacuity =
            (int32_t)encoder_add_goal(encoder, GOAL_GLANCE, TERMS(encoder->terms->falsity), 0);
    }
}

// The checks inside a precondition are tried here with no caller in mind. One that holds here
// holds at every call; one that does not is left to the callers.
static void assume_preconditions(Encoder *encoder, Policy policy) {
    Unit *unit = encoder->unit;
    ClauseList clauses = unit->function->preconditions;
    encoder->scope = &unit->contract;
    encoder->policy = policy;
    bool has_written_clause = false;
    for (uint32_t i = 0; i < clauses.count; i++) {
        path_assume(encoder, encode_condition(encoder, clauses.items[i].condition));
        has_written_clause |= !clauses.items[i].is_type_test;
    }
    if (has_written_clause) {
        ask_if_vacuous(encoder);
    }
}

static void encode_invariant(Encoder *encoder, Policy policy) {
    const Function *function = encoder->unit->function;
    FunctionList conjuncts = core_invariants(encoder->survey->program, function->constrains);
    Term *value = encoder->frame->values[function->parameters.items[0]->index];
    encoder->policy = POLICY_ASSUME;
    for (uint32_t i = 0; i < function->conjunct; i++) {
        encode_conjunct(encoder, (Instance){conjuncts.items[i], function->type_parameters},
                        TERMS(value), true);
    }
    encoder->policy = policy;
    path_assume(encoder, encode_condition(encoder, function->body.items[0]->result.value));
    if (function->conjunct + 1 == conjuncts.count && function->role != ROLE_HELPER) {
        ask_if_vacuous(encoder);
    }
}

static void finish_problem(Encoder *encoder, Heap entry) {
    Unit *unit = encoder->unit;
    Problem *problem = &unit->problem;
    encoder->policy = POLICY_ASSUME;
    definition_add_axioms(encoder);
    if (encoder->survey->options->explains) {
        problem->heap = encoder->uses_memory ? entry.heap : NULL;
        for (uint32_t i = 0; i < unit->statics.count; i++) {
            Term *address = memory_static_address(encoder, unit->statics.items[i]);
            VECTOR_PUSH(encoder->arena, &problem->inputs,
                        term_load(encoder->terms, entry.heap, address));
        }
    } else {
        problem->inputs.count = 0;
    }
}

static bool uses_memory(const Survey *survey, const Function *function) {
    const unsigned effects = EFFECT_READS_HEAP | EFFECT_WRITES_HEAP | EFFECT_ALLOCATES |
                             EFFECT_READS_STATICS | EFFECT_WRITES_STATICS | EFFECT_USES_OLD;
    return function->kind == FUNCTION_METHOD || function->kind == FUNCTION_INITIALISER ||
           survey_has_effect(survey, function, effects);
}

Unit *unit_encode(Arena *arena, const Survey *survey, const Function *function,
                  const bool *is_doubted) {
    Unit *unit = ARENA_NEW(arena, Unit);
    *unit = (Unit){.function = function,
                   .problem = {.terms = terms_create(arena), .budget = survey->options->budget},
                   .vacuity = NO_GOAL};
    Encoder encoder = {.arena = arena,
                       .terms = unit->problem.terms,
                       .survey = survey,
                       .lattice = survey->program->lattice,
                       .unit = unit,
                       .is_doubted = is_doubted,
                       .scope = &unit->contract,
                       .uses_memory = uses_memory(survey, function)};
    Frame frame;
    frame_enter(&encoder, &frame, (Instance){.function = function}, FRAME_BODY, NO_TERMS);
    Heap entry = memory_fresh(&encoder, (SymbolSource){.kind = SOURCE_STATIC});
    encoder.memory = entry;
    encoder.old =
        function->kind == FUNCTION_METHOD ? entry : memory_fresh(&encoder, (SymbolSource){0});
    encoder.trials = survey->functions[function->index].is_in_trial
                         ? encoder_fresh(&encoder, SORT_VALUE, (SymbolSource){0})
                         : term_null(encoder.terms);
    bind_inputs(&encoder, function->captures);
    bind_inputs(&encoder, function->parameters);

    bool is_trusted = survey->functions[function->index].treatment == TREATMENT_TRUST;
    assume_preconditions(&encoder, is_trusted || survey->options->skips_erasure ? POLICY_REFUSE
                                                                                : POLICY_GLANCE);
    encoder.scope = &unit->body;
    if (function->kind == FUNCTION_INVARIANT) {
        encode_invariant(&encoder, is_trusted ? POLICY_REFUSE : POLICY_GLANCE);
    } else {
        encoder.policy = is_trusted ? POLICY_TRUST : POLICY_PROVE;
        encode_block(&encoder, function->body);
    }
    finish_problem(&encoder, entry);
    return unit;
}
