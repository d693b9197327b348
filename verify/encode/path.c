// The path is a stack of the facts that hold at the current point. Each goal keeps a pointer to the
// top, so goals share their facts, and the solver can follow the same stack. A path that cannot be
// taken has `false` on it.
#include "verify/encode/encoder.h"

enum {
    BOUND_SEARCH_LIMIT = 16,
    UNIT_STEP_LIMIT = 4 * 1000 * 1000,
    EXPANSION_STEP_LIMIT = 30 * 1000, // for one call or type in the function's own text
};

static bool is_on_path(const Encoder *encoder, const Term *term) {
    return term->position >= encoder->floor && term->position < encoder->path.count &&
           encoder->path.items[term->position]->term == term;
}

bool path_is_dead(const Encoder *encoder) {
    return encoder->unit->is_too_large || is_on_path(encoder, encoder->terms->falsity);
}

// What a fact says of the difference between two terms. Those of one pair make a list.
typedef struct Bound {
    const struct Bound *older;
    const Term *fact;
    int64_t limit;
} Bound;

static const void *bound_key(const Encoder *encoder, const Term *term) {
    return term ? term : encoder->terms->falsity;
}

static void note_bound(Encoder *encoder, const Term *fact) {
    Difference difference;
    if (term_as_difference(fact, &difference)) {
        const void *key = bound_key(encoder, difference.left);
        Bound *bound = ARENA_NEW(encoder->arena, Bound);
        *bound =
            (Bound){map_get_pair(&encoder->bounds, key, difference.right), fact, difference.limit};
        map_put_pair(encoder->arena, &encoder->bounds, key, difference.right, bound);
    }
}

// The least that `left - right` is known not to exceed, or INT64_MAX.
static int64_t find_bound(const Encoder *encoder, const Term *left, const Term *right) {
    const Bound *bound = map_get_pair(&encoder->bounds, bound_key(encoder, left), right);
    // A fact is pushed only if it says more than the path does, so the newest is the best.
    for (uint32_t i = 0; bound && i < BOUND_SEARCH_LIMIT; i++, bound = bound->older) {
        if (is_on_path(encoder, bound->fact)) {
            return bound->limit;
        }
    }
    return !left && right->op == TERM_LENGTH ? 0 : INT64_MAX;
}

// Whether a comparison follows from one fact about its two sides, or from one about each.
static bool follows_from_bounds(const Encoder *encoder, const Term *claim) {
    Difference wanted;
    if (!term_as_difference(claim, &wanted)) {
        return false;
    }
    if (find_bound(encoder, wanted.left, wanted.right) <= wanted.limit) {
        return true;
    }
    if (!wanted.left || !wanted.right) {
        return false;
    }
    int64_t above = find_bound(encoder, wanted.left, NULL);
    int64_t below = find_bound(encoder, NULL, wanted.right);
    return above < INT64_MAX && below < INT64_MAX && above + below <= wanted.limit;
}

bool path_knows(Encoder *encoder, Term *claim) {
    if (claim == encoder->terms->truth || is_on_path(encoder, claim) ||
        follows_from_bounds(encoder, claim)) {
        return true;
    }
    if (claim->op != TERM_AND && claim->op != TERM_OR) {
        return false;
    }
    uint32_t known = 0;
    for (uint32_t i = 0; i < claim->count; i++) {
        known += is_on_path(encoder, claim->operands[i]);
    }
    return claim->op == TERM_AND ? known == claim->count : known > 0;
}

static const Fact *top_fact(const Encoder *encoder) {
    return encoder->path.count ? VECTOR_LAST(&encoder->path) : NULL;
}

void path_push(Encoder *encoder, Term *fact) {
    Fact *entry = ARENA_NEW(encoder->arena, Fact);
    *entry = (Fact){top_fact(encoder), fact, encoder->path.count, encoder->fact_count++};
    fact->position = entry->depth;
    note_bound(encoder, fact);
    VECTOR_PUSH(encoder->arena, &encoder->path, entry);
}

void path_assume(Encoder *encoder, Term *fact) {
    Terms *terms = encoder->terms;
    if (!encoder_step(encoder) || path_is_dead(encoder) || path_knows(encoder, fact)) {
        return;
    }
    if (fact->op == TERM_AND) {
        for (uint32_t i = 0; i < fact->count; i++) {
            path_assume(encoder, fact->operands[i]);
        }
    } else if (fact->op == TERM_NOT && fact->operands[0]->op == TERM_OR) {
        for (uint32_t i = 0; i < fact->operands[0]->count; i++) {
            path_assume(encoder, term_not(terms, fact->operands[0]->operands[i]));
        }
    } else {
        path_push(encoder, path_knows(encoder, term_not(terms, fact)) ? terms->falsity : fact);
    }
}

Term *path_leave(Encoder *encoder, uint32_t depth) {
    TermList facts = {0};
    for (uint32_t i = depth; i < encoder->path.count; i++) {
        VECTOR_PUSH(encoder->arena, &facts, encoder->path.items[i]->term);
    }
    encoder->path.count = depth;
    return term_conjunction(encoder->terms, facts);
}

void path_remember(Encoder *encoder, Map *marks, const void *first, const void *second) {
    map_put_pair(encoder->arena, marks, first, second, top_fact(encoder));
}

bool path_remembers(const Encoder *encoder, const Map *marks, const void *first,
                    const void *second) {
    const Fact *mark = map_get_pair(marks, first, second);
    return mark && mark->depth >= encoder->floor && mark->depth < encoder->path.count &&
           encoder->path.items[mark->depth] == mark;
}

// ---- Conditional evaluation

Detour detour_begin(Encoder *encoder, Term *condition) {
    Detour detour = {condition, encoder->path.count, 0, encoder->memory};
    path_assume(encoder, condition);
    detour.inner = encoder->path.count;
    encoder->forks += detour.inner > detour.outer;
    return detour;
}

// Gives what was learnt on the way.
static Term *detour_leave(Encoder *encoder, const Detour *detour) {
    Term *facts = path_leave(encoder, detour->inner);
    encoder->path.count = detour->outer;
    encoder->forks -= detour->inner > detour->outer;
    return facts;
}

void detour_end(Encoder *encoder, const Detour *detour) {
    if (detour->inner == detour->outer) {
        return; // the condition was known to hold
    }
    Term *condition = detour->condition;
    path_assume(encoder, term_implies(encoder->terms, condition, detour_leave(encoder, detour)));
    Heap before = detour->memory;
    Heap *now = &encoder->memory;
    if (now->heap != before.heap || now->limit != before.limit) {
        now->heap = encoder_choose(encoder, condition, now->heap, before.heap);
        now->limit = encoder_choose(encoder, condition, now->limit, before.limit);
    }
}

Detour binder_begin(Encoder *encoder, Term *low, Term *high, Term **variable) {
    encoder->unit->is_too_large |= encoder->level + 1 >= TERM_BINDER_LIMIT;
    *variable = term_bound(encoder->terms, encoder->level++ % TERM_BINDER_LIMIT);
    VECTOR_PUSH(encoder->arena, &encoder->binders, *variable);
    return detour_begin(encoder, term_within(encoder->terms, low, *variable, high));
}

Term *binder_end(Encoder *encoder, const Detour *binder, Term *body) {
    Terms *terms = encoder->terms;
    Term *variable = encoder->binders.items[--encoder->binders.count];
    encoder->level--;
    Term *facts = detour_leave(encoder, binder);
    Term *result = term_all(terms, variable, binder->condition, facts, body, NULL);
    if (body == terms->truth) {
        path_assume(encoder, result);
        return body;
    }
    return result;
}

// ---- Unknowns

static uint32_t new_symbol(Encoder *encoder, bool is_fresh, SymbolSource source) {
    VECTOR_PUSH(encoder->arena, &encoder->unit->sources, source);
    return terms_new_symbol(encoder->terms, is_fresh);
}

Term *encoder_fresh(Encoder *encoder, Sort sort, SymbolSource source) {
    return term_make(encoder->terms, TERM_SYMBOL, sort, new_symbol(encoder, true, source),
                     encoder->binders);
}

Term *encoder_apply(Encoder *encoder, const void *first, const void *second, Sort sort,
                    TermList arguments) {
    const Term *known = map_get_pair(&encoder->symbols, first, second);
    int64_t symbol = known ? known->number : new_symbol(encoder, false, (SymbolSource){0});
    Term *term = term_make(encoder->terms, TERM_SYMBOL, sort, symbol, arguments);
    if (!known) {
        map_put_pair(encoder->arena, &encoder->symbols, first, second, term);
    }
    return term;
}

static Term *give_name(Encoder *encoder, Term *value) {
    SymbolSource source = {.kind = SOURCE_MERGE};
    VECTOR_PUSH(encoder->arena, &source.merged, value);
    Term *name = encoder_fresh(encoder, value->sort, source);
    path_assume(encoder, term_equal(encoder->terms, name, value));
    return name;
}

Term *encoder_settle(Encoder *encoder, Term *value) {
    return value->sort == SORT_BOOL && value->has_quantifier ? give_name(encoder, value) : value;
}

Term *encoder_choose(Encoder *encoder, Term *condition, Term *then, Term *otherwise) {
    if (then->sort != SORT_BOOL || otherwise->sort != SORT_BOOL) {
        condition = encoder_settle(encoder, condition);
        then = encoder_settle(encoder, then);
        otherwise = encoder_settle(encoder, otherwise);
    }
    Term *choice = term_if(encoder->terms, condition, then, otherwise);
    // An array or a heap may be wanted in a trigger, where no choice may stand.
    return choice->op == TERM_IF && choice->sort >= SORT_VALUE ? give_name(encoder, choice)
                                                               : choice;
}

Term *encoder_leniently(Encoder *encoder, Term *fact) {
    Problem *problem = &encoder->unit->problem;
    if (fact == encoder->terms->truth || !encoder->survey->options->explains) {
        return encoder->terms->truth;
    }
    problem->leniency = encoder_apply(encoder, problem, NULL, SORT_BOOL, NO_TERMS);
    return term_implies(encoder->terms, problem->leniency, fact);
}

bool encoder_step(Encoder *encoder) {
    encoder->unit->is_too_large |= ++encoder->steps > UNIT_STEP_LIMIT;
    return !encoder->unit->is_too_large;
}

static bool is_expanding(const Encoder *encoder) {
    return (encoder->frame && encoder->frame->caller) || encoder->testing || encoder->vouching;
}

void encoder_begin_expansion(Encoder *encoder) {
    if (!is_expanding(encoder)) {
        encoder->expansion_start = encoder->steps;
    }
}

bool encoder_may_expand(const Encoder *encoder) {
    return encoder->steps < UNIT_STEP_LIMIT / 2 &&
           (!is_expanding(encoder) ||
            encoder->steps - encoder->expansion_start < EXPANSION_STEP_LIMIT);
}

// ---- Goals

uint32_t encoder_add_goal(Encoder *encoder, GoalKind kind, TermList claims, uint32_t group) {
    Problem *problem = &encoder->unit->problem;
    claims.items = arena_copy(encoder->arena, claims.items, claims.count, sizeof(Term *));
    VECTOR_PUSH(encoder->arena, &problem->goals, (Goal){kind, top_fact(encoder), claims, group});
    return problem->goals.count - 1;
}

static bool is_always_kept(const Check *check) {
    return check && (check->duty == DUTY_TRUSTED || check->duty == DUTY_DELEGATED);
}

const Scope *scope_enter(Encoder *encoder, const Check *check) {
    const Scope *parent = encoder->scope;
    if (encoder->policy != POLICY_ASSUME) {
        // The check of a call's precondition is entered before the callee's frame, so it is the
        // caller's own.
        Scope *scope = ARENA_NEW(encoder->arena, Scope);
        *scope = (Scope){parent, check, encoder->frame->caller != NULL};
        encoder->scope = scope;
        if (is_always_kept(check)) {
            scope_need_unknown(encoder, false);
        }
    }
    return parent;
}

static void add_obligation(Encoder *encoder, Blame blame, int32_t goal) {
    VECTOR_PUSH(encoder->arena, &encoder->unit->obligations,
                (Obligation){encoder->scope, blame, goal});
}

void scope_refuse(Encoder *encoder) {
    if (encoder->policy != POLICY_ASSUME && !path_is_dead(encoder)) {
        add_obligation(encoder, (Blame){0}, NO_GOAL);
    }
}

void scope_claim(Encoder *encoder, Term *claim, Blame blame) {
    const Check *check = encoder->scope->check;
    Policy policy = encoder->policy;
    if (policy == POLICY_ASSUME || path_is_dead(encoder) || is_always_kept(check) ||
        path_knows(encoder, claim)) {
        path_assume(encoder, claim);
        return;
    }
    if (policy == POLICY_REFUSE || (policy == POLICY_TRUST && !check)) {
        scope_refuse(encoder);
    } else if (policy != POLICY_TRUST) {
        GoalKind kind = policy == POLICY_PROVE && check ? GOAL_CHECK : GOAL_GLANCE;
        add_obligation(encoder, blame, (int32_t)encoder_add_goal(encoder, kind, TERMS(claim), 0));
    }
    path_assume(encoder, claim);
}

void scope_need(Encoder *encoder, const Function *callee, int32_t group) {
    if (encoder->policy != POLICY_ASSUME && !path_is_dead(encoder)) {
        VECTOR_PUSH(encoder->arena, &encoder->unit->needs,
                    (Need){encoder->scope, callee, group, false});
    }
}

void scope_need_unknown(Encoder *encoder, bool is_factless) {
    if (encoder->policy != POLICY_ASSUME && !path_is_dead(encoder)) {
        VECTOR_PUSH(encoder->arena, &encoder->unit->needs,
                    (Need){encoder->scope, NULL, NO_GROUP, is_factless});
    }
}

void scope_check(Encoder *encoder, const Check *check, Term *claim) {
    if (!check) {
        path_assume(encoder, claim);
        return;
    }
    const Scope *outer = scope_enter(encoder, check);
    scope_claim(encoder, claim, (Blame){0});
    encoder->scope = outer;
}
