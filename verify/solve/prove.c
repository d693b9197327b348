// The order of attack. Each round is only for what the rounds before it have left:
//
//   1. the checks, with no guessed invariant;
//   2. the checks, with the guesses that are inductive;
//   3. the checks, with non-linear arithmetic, and then in the thorough style;
//   4. the checks, with the lenient facts, and a small model for each that is still left;
//   5. the measures.
//
// So a program that is fully annotated pays for one query for each goal.
#include "verify/solve/prove.h"

#include "verify/solve/session.h"

enum {
    // The shares of the budget that the lesser queries get.
    GLANCE_SHARE = 32,

    THOROUGH_SHARE = 2,
    SAMPLE_SHARE = 8,
    // A goal's guesses are all dropped after this many of its queries have run out of budget.
    EXHAUSTED_GUESS_LIMIT = 4,
    GUESS_BUDGET_LIMIT = 500 * 1000,
    SMALL_NUMBER = 4,
};

typedef struct {
    Prover prover;
    const Problem *problem;
    Answer answer;
    bool *is_kept; // for each guess
} Attack;

bool prove_is_needed(const Problem *problem) {
    bool is_needed = false;
    for (uint32_t i = 0; i < problem->goals.count; i++) {
        is_needed |= problem->goals.items[i].kind != GOAL_GUESS;
    }
    return is_needed;
}

Answer prove_nothing(const Problem *problem) {
    Arena *arena = problem->terms->arena;
    return (Answer){.goals = {.items = ARENA_ARRAY(arena, GoalAnswer, problem->goals.count),
                              .count = problem->goals.count},
                    .measures = {.items = ARENA_ARRAY(arena, uint64_t, problem->measure_groups),
                                 .count = problem->measure_groups}};
}

// A session in which every switch is fixed, unless `is_guessing` leaves those of the guesses free.
static Session open_session(Attack *attack, Style style, bool is_lenient, bool is_guessing) {
    const Problem *problem = attack->problem;
    Session session = {.prover = &attack->prover,
                       .style = style,
                       .translator = {.vocabulary = &attack->prover.vocabulary}};
    for (uint32_t i = 0; !is_guessing && i < problem->guesses.count; i++) {
        translator_fix(&session.translator, problem->guesses.items[i], attack->is_kept[i]);
    }
    if (problem->leniency) {
        translator_fix(&session.translator, problem->leniency, is_lenient);
    }
    return session;
}

static bool is_left(const Attack *attack, uint32_t goal) {
    return attack->problem->goals.items[goal].kind == GOAL_CHECK &&
           attack->answer.goals.items[goal].result <= RESULT_EXHAUSTED;
}

static Query query_for(const Attack *attack, uint32_t position, uint32_t share) {
    const Goal *goal = &attack->problem->goals.items[position];
    return (Query){.facts = goal->facts,
                   .claim = goal->claims.items[0],
                   .budget = attack->problem->budget / share};
}

// Returns whether any check is left.
static bool try_each(Attack *attack, Style style, bool includes_glances) {
    Session session = open_session(attack, style, false, false);
    bool is_any_left = false;
    for (uint32_t i = 0; i < attack->problem->goals.count; i++) {
        bool is_glance = attack->problem->goals.items[i].kind == GOAL_GLANCE;
        if (is_glance ? includes_glances : is_left(attack, i)) {
            attack->answer.goals.items[i].result =
                session_ask(&session, query_for(attack, i, is_glance ? GLANCE_SHARE : 1));
            is_any_left |= is_left(attack, i);
        }
    }
    session_close(&session);
    return is_any_left;
}

// Gives `success` to the checks that are left, if they can be proved in this way.
static void try_again(Attack *attack, Style style, Result success) {
    for (uint32_t i = 0; i < attack->problem->goals.count; i++) {
        if (is_left(attack, i)) {
            Session session = open_session(attack, style, success == RESULT_LENIENT, false);
            if (session_ask(&session, query_for(attack, i, THOROUGH_SHARE)) == RESULT_PROVED) {
                attack->answer.goals.items[i].result = success;
            }
            session_close(&session);
        }
    }
}

// ---- Guesses: drop those that fail, until all that are left hold together.

static Result ask_guesses(Attack *attack, Session *session, const Goal *goal, TermList claims) {
    const Problem *problem = attack->problem;
    Query query = {.facts = goal->facts,
                   .claim = term_conjunction(problem->terms, claims),
                   .budget =
                       problem->budget < GUESS_BUDGET_LIMIT ? problem->budget : GUESS_BUDGET_LIMIT,
                   .wants_model = claims.count > 1};

    for (uint32_t i = 0; i < problem->guesses.count; i++) {
        if (attack->is_kept[i]) {
            VECTOR_PUSH(problem->terms->arena, &query.switches, problem->guesses.items[i]);
        }
    }
    return session_ask(session, query);
}

static bool is_in_doubt(const Attack *attack, const Goal *goal, uint32_t guess) {
    return attack->is_kept[goal->group + guess] &&
           goal->claims.items[guess] != attack->problem->terms->truth;
}

// Tries the goal's guesses from `start` up to `end`. Returns whether any was dropped.
static bool sift(Attack *attack, Session *session, const Goal *goal, uint32_t start, uint32_t end,
                 uint32_t *exhaustions) {
    bool *is_kept = attack->is_kept + goal->group;
    TermList claims = {0};
    for (uint32_t i = start; i < end; i++) {
        if (is_in_doubt(attack, goal, i)) {
            VECTOR_PUSH(attack->problem->terms->arena, &claims, goal->claims.items[i]);
        }
    }
    if (!claims.count) {
        return false;
    }
    bool gives_up = *exhaustions >= EXHAUSTED_GUESS_LIMIT;
    Result result = gives_up ? RESULT_EXHAUSTED : ask_guesses(attack, session, goal, claims);
    if (result == RESULT_PROVED) {
        return false;
    }
    if (result == RESULT_EXHAUSTED) {
        // One of Z3's two arithmetics is often quick where the other is lost.
        session->style = session->style == STYLE_LINEAR ? STYLE_LINEAR_NEWER : STYLE_LINEAR;
        ++*exhaustions;
    }
    bool is_dropped = false;
    for (uint32_t i = start; i < end; i++) {
        if (is_in_doubt(attack, goal, i) &&
            (gives_up || claims.count == 1 ||
             session_finds(session, goal->claims.items[i], false))) {
            is_kept[i] = false;
            is_dropped = true;
        }
    }
    if (is_dropped) {
        return true;
    }
    // No model says which is at fault, so each half is tried.
    uint32_t middle = start + (end - start) / 2;
    is_dropped = sift(attack, session, goal, start, middle, exhaustions);
    return sift(attack, session, goal, middle, end, exhaustions) || is_dropped;
}

static void find_invariants(Attack *attack) {
    const Problem *problem = attack->problem;
    for (uint32_t i = 0; i < problem->guesses.count; i++) {
        attack->is_kept[i] = true;
    }
    Session session = open_session(attack, STYLE_LINEAR, false, true);
    for (bool is_changed = true; is_changed;) {
        is_changed = false;
        for (uint32_t i = 0; i < problem->goals.count; i++) {
            const Goal *goal = &problem->goals.items[i];
            uint32_t exhaustions = 0;
            while (goal->kind == GOAL_GUESS &&
                   sift(attack, &session, goal, 0, goal->claims.count, &exhaustions)) {
                is_changed = true;
            }
        }
    }
    session_close(&session);
}

// ---- Counterexamples

static Term *inputs_are_small(const Problem *problem) {
    Terms *terms = problem->terms;
    Term *low = term_int(terms, -SMALL_NUMBER);
    Term *high = term_int(terms, SMALL_NUMBER + 1);
    Term *result = terms->truth;
    for (uint32_t i = 0; i < problem->inputs.count; i++) {
        Term *input = problem->inputs.items[i];
        if (input->sort == SORT_INT || input->sort == SORT_VALUE) {
            Term *size = input->sort == SORT_INT ? input : term_length(terms, input);
            result = term_and(terms, result, term_within(terms, low, size, high));
        }
    }
    return result;
}

static void find_samples(Attack *attack) {
    const Problem *problem = attack->problem;
    Session session = open_session(attack, STYLE_PLAIN, false, false);
    for (uint32_t i = 0; i < problem->goals.count; i++) {
        GoalAnswer *answer = &attack->answer.goals.items[i];
        if (problem->goals.items[i].kind != GOAL_CHECK || answer->result == RESULT_PROVED) {
            continue;
        }
        Query query = query_for(attack, i, SAMPLE_SHARE);
        query.wants_model = true;
        Query small = query;
        small.claim = term_implies(problem->terms, inputs_are_small(problem), query.claim);
        if (session_ask(&session, small) == RESULT_PROVED) {
            session_ask(&session, query);
        }
        answer->sample = session_sample(&session);
    }
    session_close(&session);
}

// ---- Measures

static void find_measures(Attack *attack) {
    const Problem *problem = attack->problem;
    Session session = open_session(attack, STYLE_PLAIN, false, false);
    for (uint32_t i = 0; i < problem->measure_groups; i++) {
        attack->answer.measures.items[i] = UINT64_MAX;
    }
    for (uint32_t i = 0; i < problem->goals.count; i++) {
        const Goal *goal = &problem->goals.items[i];
        if (goal->kind != GOAL_MEASURE) {
            continue;
        }
        uint64_t shrinking = 0;
        for (uint32_t j = 0; j < goal->claims.count; j++) {
            Query query = {.facts = goal->facts,
                           .claim = goal->claims.items[j],
                           .budget = problem->budget / SAMPLE_SHARE};
            bool shrinks = query.claim->op == TERM_CONSTANT
                               ? query.claim->number != 0
                               : session_ask(&session, query) == RESULT_PROVED;
            shrinking |= (uint64_t)shrinks << j;
        }
        attack->answer.measures.items[goal->group] &= shrinking;
    }
    session_close(&session);
}

// ---- The whole

static void note_difficulty(void *context, Term *term) {
    bool *is_hard = context;
    bool is_product = (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT) ||
                      term->op == TERM_DIVIDE || term->op == TERM_MODULO;
    *is_hard |= is_product || term->op == TERM_ALL;
}

Proof prove(const Problem *problem, Watch *watch) {
    Arena *arena = problem->terms->arena;
    Attack attack = {
        .prover = {.problem = problem, .vocabulary = vocabulary_create(arena), .watch = watch},
        .problem = problem,
        .answer = prove_nothing(problem),
        .is_kept = ARENA_ARRAY(arena, bool, problem->guesses.count)};
    Style quickest = problem->product_lemmas.count ? STYLE_LINEAR : STYLE_PLAIN;
    bool is_any_left = try_each(&attack, quickest, true);
    bool is_guessed = is_any_left && problem->guesses.count;
    if (is_guessed) {
        find_invariants(&attack);
        is_any_left = try_each(&attack, quickest, false);
    }
    if (is_any_left && quickest != STYLE_PLAIN) {
        is_any_left = try_each(&attack, STYLE_PLAIN, false);
    }
    if (is_any_left) {
        bool is_hard = false;
        problem_visit(problem, note_difficulty, &is_hard);
        if (is_hard) {
            try_again(&attack, STYLE_THOROUGH, RESULT_PROVED);
        }
        if (problem->leniency) {
            try_again(&attack, STYLE_PLAIN, RESULT_LENIENT);
        }
        if (problem->inputs.count) {
            find_samples(&attack);
        }
    }
    if (problem->measure_groups) {
        if (!is_guessed) {
            find_invariants(&attack);
        }
        find_measures(&attack);
    }
    Prover *prover = &attack.prover;
    vocabulary_destroy(&prover->vocabulary);
    return (Proof){attack.answer, prover->queries,
                   !prover->was_stopped && !prover->vocabulary.fault, prover->vocabulary.fault};
}
