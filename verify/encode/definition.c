// Definitions that callers may know: those of properties, variants, lambdas and final statics.
//
// A call is unfolded where it stands, as the run would evaluate it. Recursion is followed for as
// long as constants decide it. A call that is left folded is marked as having run, and an axiom
// unfolds such calls on demand. Since the axiom speaks only of calls that have returned, it is true
// even of a property that never ends.
#include "verify/encode/encoder.h"

enum {
    DECIDED_DEPTH_LIMIT = 600,
    CONSTRUCTED_DEPTH_LIMIT = 12, // for recursion over a value that is spelt out
    UNFOLDING_WEIGHT = 2,
    DEFINITION_LIMIT = 256,
};

// A template that cannot look at its type arguments is one function for all of them.
static const Type *instance_key(Encoder *encoder, Instance instance) {
    bool is_uniform =
        !instance.type_arguments.count ||
        (!survey_has_effect(encoder->survey, instance.function, EFFECT_TESTS_VARIABLE) &&
         !encoder->survey->functions[instance.function->index].makes_instances);
    return is_uniform ? NULL : lattice_tuple(encoder->lattice, instance.type_arguments);
}

bool definition_reads_heap(const Encoder *encoder, const Function *function) {
    unsigned effects = EFFECT_READS_HEAP | EFFECT_READS_STATICS;
    if (encoder->survey->has_volatile_types) {
        effects |= EFFECT_TESTS_VARIABLE;
    }
    return survey_has_effect(encoder->survey, function, effects);
}

static Sort input_sort(Encoder *encoder, const Function *function, uint32_t position) {
    return type_sort(encoder, frame_input(function, position)->type);
}

Term *definition_apply(Encoder *encoder, Instance instance, TermList inputs) {
    const Function *function = instance.function;
    if (survey_may_vary(encoder->survey, function)) {
        return encoder_fresh(encoder, type_sort(encoder, function->result_type), (SymbolSource){0});
    }
    TermList operands = {0};
    for (uint32_t i = 0; i < inputs.count; i++) {
        VECTOR_PUSH(encoder->arena, &operands,
                    term_as(encoder->terms, input_sort(encoder, function, i), inputs.items[i]));
    }
    if (definition_reads_heap(encoder, function)) {
        VECTOR_PUSH(encoder->arena, &operands, encoder->memory.heap);
    }
    if (survey_has_effect(encoder->survey, function, EFFECT_USES_OLD)) {
        VECTOR_PUSH(encoder->arena, &operands, encoder->old.heap);
    }
    if (encoder->survey->functions[function->index].is_in_trial) {
        VECTOR_PUSH(encoder->arena, &operands, encoder->trials);
    }
    return encoder_apply(encoder, function, instance_key(encoder, instance),
                         type_sort(encoder, function->result_type), operands);
}

// Says that the call has returned, and asks for the axiom that says what follows from that.
static Term *has_run(Encoder *encoder, Instance instance, const Term *application) {
    const Type *key = instance_key(encoder, instance);
    const void *marker = &instance.function->body;
    if (!map_get_pair(&encoder->symbols, marker, key)) {
        VECTOR_PUSH(encoder->arena, &encoder->definitions,
                    key ? instance : (Instance){.function = instance.function});
    }
    TermList operands = {.items = (Term **)application->operands, .count = application->count};
    return encoder_apply(encoder, marker, key, SORT_BOOL, operands);
}

void definition_return(Encoder *encoder, Term *value) {
    Frame *frame = encoder->frame;
    if (path_is_dead(encoder)) {
        return;
    }
    bool is_only_value = !frame->returns.exits.count || frame->returned == value;
    frame->returned = is_only_value ? value : NULL;
    Term *application = frame->application;
    path_assume(encoder, term_equal(encoder->terms, application,
                                    term_as(encoder->terms, application->sort, value)));
    junction_jump(encoder, &frame->returns);
}

// Evaluates the body, which equates `application` with its result. Gives that, if there is one.
static Term *encode_body(Encoder *encoder, Instance instance, TermList inputs, Term *application) {
    Policy policy = encoder->policy;
    encoder->policy = POLICY_ASSUME;
    Frame frame;
    frame_enter(encoder, &frame, instance, FRAME_BODY, inputs);
    frame.application = application;
    frame.returns.depth = encoder->path.count;
    encode_block(encoder, instance.function->body);
    junction_join(encoder, &frame.returns);
    encoder->forks = frame.forks;
    frame_leave(encoder);
    encoder->policy = policy;
    return frame.returned;
}

static bool may_unfold(const Encoder *encoder, const Function *function, TermList inputs) {
    if (!encoder_may_expand(encoder)) {
        return false;
    }
    const Frame *nearest = NULL;
    uint32_t depth = 0;
    for (const Frame *frame = encoder->frame; frame; frame = frame->caller) {
        if (frame->function == function && frame->application) {
            nearest = nearest ? nearest : frame;
            depth++;
        }
    }
    bool is_constructed = false;
    for (uint32_t i = 0; i < inputs.count; i++) {
        is_constructed |= inputs.items[i]->op == TERM_ARRAY || inputs.items[i]->op == TERM_RECORD;
    }
    // Under a quantifier, each unfolding of a recursion would trigger the quantifier again.
    if (encoder->binders.count) {
        return !nearest && !effects_of(encoder->survey->effects, function)->is_recursive;
    }
    return !nearest || (nearest->forks == encoder->forks && depth < DECIDED_DEPTH_LIMIT) ||
           (is_constructed && depth < CONSTRUCTED_DEPTH_LIMIT);
}

// Evaluates a body with no help from the path, so that a result that is a literal holds anywhere.
static Term *encode_alone(Encoder *encoder, Instance instance, TermList inputs, Term *application) {
    uint32_t floor = encoder->floor;
    uint32_t depth = encoder->floor = encoder->path.count;
    Term *result = encode_body(encoder, instance, inputs, application);
    Term *facts = path_leave(encoder, depth);
    encoder->floor = floor;
    if (result && result->is_literal) {
        map_put(encoder->arena, &encoder->constants, application, result);
        return result;
    }
    path_assume(encoder, facts);
    return result;
}

Term *definition_unfold(Encoder *encoder, Instance instance, TermList inputs) {
    Term *application = definition_apply(encoder, instance, inputs);
    Term *result = map_get(&encoder->constants, application);
    if (result || path_remembers(encoder, &encoder->expanded, application, NULL)) {
        return result ? result : application;
    }
    if (!may_unfold(encoder, instance.function, inputs)) {
        if (!survey_may_vary(encoder->survey, instance.function)) {
            path_assume(encoder, has_run(encoder, instance, application));
        }
        return application;
    }
    bool is_constant = true;
    for (uint32_t i = 0; i < application->count; i++) {
        is_constant &= application->operands[i]->is_literal;
    }
    result = (is_constant ? encode_alone : encode_body)(encoder, instance, inputs, application);
    if (result && result->is_literal) {
        return result;
    }
    path_remember(encoder, &encoder->expanded, application, NULL);
    return application;
}

// ---- Final statics

typedef struct {
    Term *value;
    Term *facts;
} Constant;

static void encode_initialiser(Encoder *encoder, const Function *initialiser, Constant *constant) {
    Encoder outer = *encoder;
    encoder->floor = encoder->path.count;
    encoder->binders = (TermList){0};
    encoder->vouching = encoder->testing = 0;
    encoder->trials = term_null(encoder->terms);
    // It was evaluated in a memory of its own, which has left no trace.
    encoder->memory = memory_fresh(encoder, (SymbolSource){0});
    // It is read as if the unit's own text did, so that it means the same wherever it is first
    // used.
    while (encoder->frame->caller) {
        encoder->frame = encoder->frame->caller;
    }
    Term *result =
        encode_body(encoder, (Instance){.function = initialiser}, NO_TERMS, constant->value);
    constant->facts = path_leave(encoder, encoder->floor);
    if (result && !result->has_quantifier) {
        constant->facts = result->is_literal ? encoder->terms->truth : constant->facts;
        constant->value = result;
    }
    encoder->frame = outer.frame;
    encoder->floor = outer.floor;
    encoder->binders = outer.binders;
    encoder->memory = outer.memory;
    encoder->writes = outer.writes;
    encoder->vouching = outer.vouching;
    encoder->testing = outer.testing;
    encoder->trials = outer.trials;
    encoder->expansion_start = outer.expansion_start + (encoder->steps - outer.steps);
}

Term *definition_of_static(Encoder *encoder, const Static *global) {
    const unsigned stateful = EFFECT_READS_HEAP | EFFECT_WRITES_HEAP | EFFECT_ALLOCATES |
                              EFFECT_READS_STATICS | EFFECT_WRITES_STATICS | EFFECT_CALLS_NATIVE;
    Constant *constant = map_get(&encoder->constants, global);
    if (!constant) {
        constant = ARENA_NEW(encoder->arena, Constant);
        constant->value =
            encoder_apply(encoder, global, NULL, type_sort(encoder, global->type), NO_TERMS);
        constant->facts = encoder->terms->truth;
        map_put(encoder->arena, &encoder->constants, global, constant);
        const Function *initialiser = global->initialiser;
        if (initialiser && initialiser != encoder->unit->function &&
            !survey_has_effect(encoder->survey, initialiser, stateful)) {
            encode_initialiser(encoder, initialiser, constant);
        }
    }
    path_assume(encoder, constant->facts);
    return constant->value;
}

// ---- Axioms

static Term *add_parameter(Encoder *encoder, Sort sort) {
    Term *parameter = term_parameter(encoder->terms, sort, encoder->binders.count);
    VECTOR_PUSH(encoder->arena, &encoder->binders, parameter);
    return parameter;
}

static void add_axiom(Encoder *encoder, Instance instance) {
    const Function *function = instance.function;
    encoder->path.count = encoder->floor = 0;
    encoder->binders = (TermList){0};
    TermList inputs = {0};
    for (uint32_t i = 0; i < function->captures.count + function->parameters.count; i++) {
        VECTOR_PUSH(encoder->arena, &inputs,
                    add_parameter(encoder, input_sort(encoder, function, i)));
    }
    encoder->memory.limit = encoder->old.limit = NULL;
    if (definition_reads_heap(encoder, function)) {
        encoder->memory.heap = add_parameter(encoder, SORT_HEAP);
    }
    if (survey_has_effect(encoder->survey, function, EFFECT_USES_OLD)) {
        encoder->old.heap = add_parameter(encoder, SORT_HEAP);
    }
    encoder->trials = encoder->survey->functions[function->index].is_in_trial
                          ? add_parameter(encoder, SORT_VALUE)
                          : term_null(encoder->terms);
    Term *application = definition_apply(encoder, instance, inputs);
    Term *premise = has_run(encoder, instance, application);
    encode_body(encoder, instance, inputs, application);
    Term *rule = term_implies(encoder->terms, premise, path_leave(encoder, 0));
    VECTOR_PUSH(encoder->arena, &encoder->unit->problem.axioms,
                term_axiom(encoder->terms, TERMS(premise), rule, UNFOLDING_WEIGHT));
}

void definition_add_axioms(Encoder *encoder) {
    for (uint32_t i = 0; i < encoder->definitions.count && i < DEFINITION_LIMIT; i++) {
        add_axiom(encoder, encoder->definitions.items[i]);
    }
}
