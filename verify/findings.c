// Reads an answer back through the scopes of a unit.
//
// A goal that is not proved makes its own check unproved, and every check around it unquiet. If the
// check is covered by the one around it, as an index inside a clause is, that one is unproved too.
#include "verify/findings.h"

enum { CLUE_FACT_LIMIT = 40, SKETCH_DEPTH_LIMIT = 16 };

typedef struct {
    Arena *arena;
    const Survey *survey;
    const Unit *unit;
    Findings findings;
    Map known_dependencies;
} Gatherer;

// ---- Samples. They may come from the cache, so nothing in them is trusted.

static Sketch *read_sketch(Gatherer *gatherer, Sample *rest, uint32_t depth) {
    const Terms *terms = gatherer->unit->problem.terms;
    Sketch *sketch = ARENA_NEW(gatherer->arena, Sketch);
    sketch->kind = KIND_COUNT;
    if (!rest->count || depth > SKETCH_DEPTH_LIMIT) {
        return sketch;
    }
    int64_t kind = *rest->items++;
    rest->count--;
    if (kind <= KIND_NULL || kind >= KIND_CALLABLE || !rest->count) {
        sketch->kind = kind == KIND_NULL ? KIND_NULL : KIND_COUNT;
        return sketch;
    }
    sketch->kind = (Kind)kind;
    sketch->number = *rest->items++;
    rest->count--;
    int64_t parts = kind == KIND_ARRAY ? sketch->number : kind == KIND_REFERENCE;
    if (kind == KIND_RECORD && sketch->number >= 0 && sketch->number < terms->shapes.count) {
        Shape shape = terms->shapes.items[sketch->number];
        for (; parts < shape.count; parts++) {
            VECTOR_PUSH(gatherer->arena, &sketch->names,
                        gatherer->unit->field_names.items[shape.items[parts]]);
        }
    }
    for (int64_t i = 0; i < parts && (rest->count || kind != KIND_ARRAY); i++) {
        VECTOR_PUSH(gatherer->arena, &sketch->parts, read_sketch(gatherer, rest, depth + 1));
    }
    return sketch;
}

static SketchList read_sample(Gatherer *gatherer, Sample sample) {
    SketchList inputs = {0};
    while (sample.count) {
        VECTOR_PUSH(gatherer->arena, &inputs, read_sketch(gatherer, &sample, 0));
    }
    return inputs;
}

// ---- Clues: the latest unknown that a failed claim speaks of

typedef struct {
    const Unit *unit;
    Map seen;
    int64_t symbol;
} ClueSearch;

static void search_clue(ClueSearch *search, const Term *term) {
    if (term->is_literal || map_get(&search->seen, term)) {
        return;
    }
    map_put(search->unit->problem.terms->arena, &search->seen, term, term);
    if (term->op == TERM_SYMBOL) {
        const SymbolSource *source = &search->unit->sources.items[term->number];
        for (uint32_t i = 0; i < source->merged.count; i++) {
            search_clue(search, source->merged.items[i]);
        }
        if ((source->kind == SOURCE_LOOP || source->kind == SOURCE_CALL) &&
            term->number > search->symbol) {
            search->symbol = term->number;
        }
    }
    for (uint32_t i = 0; i < term->count; i++) {
        search_clue(search, term->operands[i]);
    }
}

static SymbolSource find_clue(const Unit *unit, const Goal *goal) {
    ClueSearch search = {.unit = unit, .symbol = -1};
    search_clue(&search, goal->claims.items[0]);
    const Fact *fact = goal->facts;
    for (uint32_t i = 0; search.symbol < 0 && fact && i < CLUE_FACT_LIMIT; i++) {
        search_clue(&search, fact->term);
        fact = fact->previous;
    }
    if (search.symbol < 0) {
        return (SymbolSource){.kind = unit->statics.count ? SOURCE_STATIC : SOURCE_NONE};
    }
    return unit->sources.items[search.symbol];
}

// ---- Scopes

static bool is_own(const Scope *scope) {
    return scope->check && !scope->is_foreign;
}

static void mark_unquiet(Gatherer *gatherer, const Scope *scope, bool is_factless) {
    for (; scope; scope = scope->parent) {
        gatherer->findings.is_quiet &= scope != &gatherer->unit->body;
        if (is_own(scope)) {
            VECTOR_PUSH(gatherer->arena, &gatherer->findings.unquiet, (Check *)scope->check);
        }
        if (is_own(scope) && !is_factless) {
            VECTOR_PUSH(gatherer->arena, &gatherer->findings.unfounded, (Check *)scope->check);
        }
    }
}

// A clause means "defined and true". The preconditions of the calls in it are not part of that.
static bool is_covered(const Scope *scope) {
    const Check *check = scope->check;
    bool is_call = check->kind == CHECK_PRECONDITION || check->kind == CHECK_HIDDEN_PRECONDITION;
    bool is_in_invariant = scope->is_foreign && check->owner->kind == FUNCTION_INVARIANT;
    return scope->parent->check && (check->duty == DUTY_COVERED || (is_in_invariant && !is_call));
}

static const Scope *root_of(const Scope *scope) {
    while (scope->parent) {
        scope = scope->parent;
    }
    return scope;
}

static void note_failure(Gatherer *gatherer, const Obligation *obligation, GoalAnswer answer) {
    const Unit *unit = gatherer->unit;
    const Scope *scope = obligation->scope;
    mark_unquiet(gatherer, scope,
                 obligation->goal == NO_GOAL && scope->check &&
                     scope->check->kind == CHECK_HIDDEN_PRECONDITION);
    if (!scope->check) {
        return;
    }
    for (;; scope = scope->parent) {
        if (is_own(scope)) {
            VECTOR_PUSH(gatherer->arena, &gatherer->findings.unproved, (Check *)scope->check);
        }
        if (!is_covered(scope)) {
            break;
        }
    }
    if (!gatherer->survey->options->explains || root_of(scope) == &unit->contract) {
        return;
    }
    Failure failure = {.check = scope->check,
                       .cause = obligation->scope->check,
                       .blame = obligation->blame,
                       .result = answer.result,
                       .is_foreign = scope->is_foreign,
                       .inputs = read_sample(gatherer, answer.sample)};
    if (obligation->goal != NO_GOAL) {
        failure.clue = find_clue(unit, &unit->problem.goals.items[obligation->goal]);
    }
    VECTOR_PUSH(gatherer->arena, &gatherer->findings.failures, failure);
}

static void add_dependency(Gatherer *gatherer, const Check *check, const Function *callee,
                           uint64_t measures) {
    Findings *findings = &gatherer->findings;
    // Only the function's own calls are measured, so only those must be told apart.
    if (!check || !map_get_pair(&gatherer->known_dependencies, callee, check)) {
        map_put_pair(gatherer->unit->problem.terms->arena, &gatherer->known_dependencies, callee,
                     check, callee);
        VECTOR_PUSH(gatherer->arena, &findings->dependencies,
                    (Dependency){check, callee, measures});
    }
}

static void note_need(Gatherer *gatherer, Need need, const Answer *answer) {
    uint64_t measures = need.group == NO_GROUP ? 0 : answer->measures.items[need.group];
    if (!need.callee) {
        if (!measures) {
            mark_unquiet(gatherer, need.scope, need.is_factless);
        }
        return;
    }
    for (const Scope *scope = need.scope; scope; scope = scope->parent) {
        if (is_own(scope) || scope == &gatherer->unit->body) {
            add_dependency(gatherer, scope->check, need.callee, measures);
        }
    }
}

Findings findings_gather(Arena *arena, const Survey *survey, const Unit *unit,
                         const Answer *answer) {
    if (unit->is_too_large) {
        return (Findings){.is_done = true, .is_too_large = true};
    }
    Gatherer gatherer = {arena, survey, unit, {.is_done = true, .is_quiet = true}, {0}};
    Findings *findings = &gatherer.findings;
    for (uint32_t i = 0; i < unit->obligations.count; i++) {
        const Obligation *obligation = &unit->obligations.items[i];
        GoalAnswer given = obligation->goal == NO_GOAL ? (GoalAnswer){.result = RESULT_OPEN}
                                                       : answer->goals.items[obligation->goal];
        if (given.result != RESULT_PROVED) {
            note_failure(&gatherer, obligation, given);
        }
    }
    for (uint32_t i = 0; i < unit->needs.count; i++) {
        note_need(&gatherer, unit->needs.items[i], answer);
    }
    findings->is_vacuous =
        unit->vacuity != NO_GOAL && answer->goals.items[unit->vacuity].result == RESULT_PROVED;
    for (uint32_t i = 0; i < unit->unchecked_facts.count; i++) {
        VECTOR_PUSH(arena, &findings->unchecked_facts, unit->unchecked_facts.items[i]);
    }
    for (uint32_t i = 0; i < unit->statics.count; i++) {
        VECTOR_PUSH(arena, &findings->statics, unit->statics.items[i]);
    }
    return *findings;
}
