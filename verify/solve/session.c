// Only `unsat` proves anything. After any error, or a query that was cut off, the solver's state
// is not trusted: it is thrown away, and the next query builds another.
#include "verify/solve/session.h"

#include <string.h>

#include "verify/verify.h"

enum {
    SIMPLEX_ARITHMETIC = 2,
    NEWER_ARITHMETIC = 6,
    INSTANCE_SEARCH_ROUNDS = 8,
    BACKSTOP_SECONDS = 3,
    BACKSTOP_FACTOR = 5, // times what the budget should take
    PREPARATION_SECONDS = 10,
};

static Z3_context context_of(const Session *session) {
    return session->prover->vocabulary.context;
}

static bool has_failed(const Session *session) {
    return Z3_get_error_code(context_of(session)) != Z3_OK;
}

static bool is_linear(const Session *session) {
    return session->style == STYLE_LINEAR || session->style == STYLE_LINEAR_NEWER;
}

static void set_flag(Z3_context context, Z3_params parameters, const char *name, bool value) {
    Z3_params_set_bool(context, parameters, Z3_mk_string_symbol(context, name), value);
}

static void set_number(Z3_context context, Z3_params parameters, const char *name, unsigned value) {
    Z3_params_set_uint(context, parameters, Z3_mk_string_symbol(context, name), value);
}

// Returns false if Z3 reports an error.
static bool configure(Session *session, uint32_t budget) {
    Z3_context context = context_of(session);
    Z3_params parameters = Z3_mk_params(context);
    if (!parameters) {
        return false;
    }
    Z3_params_inc_ref(context, parameters);
    bool is_thorough = session->style == STYLE_THOROUGH;
    set_number(context, parameters, "rlimit", budget);
    set_flag(context, parameters, "ctrl_c", false); // or Z3 would install a signal handler
    set_flag(context, parameters, "auto_config", false);
    set_flag(context, parameters, "mbqi", is_thorough);
    set_number(context, parameters, "mbqi.max_iterations", INSTANCE_SEARCH_ROUNDS);
    set_number(context, parameters, "arith.solver",
               session->style >= STYLE_LINEAR_NEWER ? NEWER_ARITHMETIC : SIMPLEX_ARITHMETIC);
    set_flag(context, parameters, "arith.nl", !is_linear(session));
    // This procedure ignores the budget, so it is only for those who have asked for a long wait.
    set_flag(context, parameters, "arith.nl.nra",
             session->prover->problem->budget >= VERIFY_DEFAULT_BUDGET);
    Z3_solver_set_params(context, session->solver, parameters);
    bool is_fine = !has_failed(session);
    Z3_params_dec_ref(context, parameters);
    session->budget = budget;
    return is_fine;
}

static void drop_model(Session *session) {
    if (session->model) {
        Z3_model_dec_ref(context_of(session), session->model);
        session->model = NULL;
    }
}

static void drop_solver(Session *session) {
    if (session->solver) {
        Z3_solver_dec_ref(context_of(session), session->solver);
        session->solver = NULL;
        session->levels.count = 0;
    }
}

void session_close(Session *session) {
    drop_model(session);
    drop_solver(session);
}

// These return false if Z3 reports an error.

static bool assert_term(Session *session, const Term *term) {
    Z3_ast ast = translate(&session->translator, term, POLARITY_POSITIVE);
    Z3_solver_assert(context_of(session), session->solver, ast);
    return !has_failed(session);
}

static bool assert_each(Session *session, TermList terms) {
    bool is_fine = true;
    for (uint32_t i = 0; is_fine && i < terms.count; i++) {
        is_fine = assert_term(session, terms.items[i]);
    }
    return is_fine;
}

static bool push(Session *session) {
    Z3_solver_push(context_of(session), session->solver);
    return !has_failed(session);
}

static bool pop(Session *session) {
    Z3_solver_pop(context_of(session), session->solver, 1);
    return !has_failed(session);
}

static bool open_solver(Session *session, uint32_t budget) {
    session->solver = Z3_mk_simple_solver(context_of(session));
    if (!session->solver) {
        return false;
    }
    Z3_solver_inc_ref(context_of(session), session->solver);
    const Problem *problem = session->prover->problem;
    return configure(session, budget) && assert_each(session, problem->axioms) &&
           (!is_linear(session) || assert_each(session, problem->product_lemmas));
}

// Makes the solver's stack hold just these facts.
static bool follow(Session *session, const Fact *facts) {
    Arena *arena = session->prover->vocabulary.arena;
    VECTOR(const Fact *) missing = {0};
    const Fact *shared = facts;
    bool is_fine = true;
    while (is_fine) {
        const Fact *top = session->levels.count ? VECTOR_LAST(&session->levels) : NULL;
        if (top == shared) {
            break;
        }
        if (top && (!shared || top->depth >= shared->depth)) {
            session->levels.count--;
            is_fine = pop(session);
        } else {
            VECTOR_PUSH(arena, &missing, shared);
            shared = shared->previous;
        }
    }
    if (is_fine && missing.count) {
        VECTOR_PUSH(arena, &session->levels, facts);
        is_fine = push(session);
    }
    while (is_fine && missing.count) {
        is_fine = assert_term(session, missing.items[--missing.count]->term);
    }
    return is_fine;
}

static double backstop_seconds(Query query, double least) {
    return least + BACKSTOP_FACTOR * (double)query.budget / VERIFY_STEPS_PER_SECOND;
}

// Z3 simplifies and propagates what it is told outside any budget, so this is watched too. It can
// only be stopped by cancelling the whole context.
static bool prepare(Session *session, Query query) {
    Prover *prover = session->prover;
    watch_begin(prover->watch, context_of(session), NULL,
                backstop_seconds(query, PREPARATION_SECONDS));
    bool has_solver = session->solver
                          ? session->budget == query.budget || configure(session, query.budget)
                          : open_solver(session, query.budget);
    bool is_ready = has_solver && follow(session, query.facts) && push(session) &&
                    assert_term(session, term_not(prover->problem->terms, query.claim));
    if (watch_end(prover->watch)) {
        prover->was_stopped = prover->is_spoilt = true;
        return false;
    }
    if (!is_ready) {
        vocabulary_note_fault(&prover->vocabulary);
    }
    return !prover->vocabulary.fault;
}

static Result check(Session *session, Query query) {
    Prover *prover = session->prover;
    Z3_context context = context_of(session);
    Z3_ast *switches = ARENA_ARRAY(prover->vocabulary.arena, Z3_ast, query.switches.count);
    for (uint32_t i = 0; i < query.switches.count; i++) {
        switches[i] = translate(&session->translator, query.switches.items[i], POLARITY_POSITIVE);
    }
    prover->queries++;
    watch_begin(prover->watch, context, session->solver, backstop_seconds(query, BACKSTOP_SECONDS));
    Z3_lbool outcome =
        Z3_solver_check_assumptions(context, session->solver, query.switches.count, switches);
    bool is_stopped = watch_end(prover->watch);
    prover->is_spoilt |= Z3_get_error_code(context) == Z3_MEMOUT_FAIL;
    prover->was_stopped |= is_stopped || prover->is_spoilt;
    if (is_stopped || has_failed(session)) {
        return RESULT_EXHAUSTED;
    }
    if (outcome == Z3_L_FALSE) {
        return RESULT_PROVED;
    }
    if (outcome == Z3_L_UNDEF &&
        !strstr(Z3_solver_get_reason_unknown(context, session->solver), "incomplete")) {
        return RESULT_EXHAUSTED;
    }
    if (query.wants_model) {
        session->model = Z3_solver_get_model(context, session->solver);
        if (session->model) {
            Z3_model_inc_ref(context, session->model);
        }
    }
    return RESULT_OPEN;
}

Result session_ask(Session *session, Query query) {
    Prover *prover = session->prover;
    drop_model(session);
    if (prover->is_spoilt || watch_is_interrupted(prover->watch)) {
        prover->was_stopped = true;
        return RESULT_EXHAUSTED;
    }
    query.budget += !query.budget; // to Z3, none means no limit
    Result result = prepare(session, query) ? check(session, query) : RESULT_EXHAUSTED;
    if (result == RESULT_EXHAUSTED || !pop(session)) {
        drop_solver(session);
    }
    return result;
}

Z3_ast session_evaluate(Session *session, const Term *term) {
    Z3_ast ast = translate(&session->translator, term, POLARITY_POSITIVE);
    Z3_ast value = NULL;
    if (!session->model || !Z3_model_eval(context_of(session), session->model, ast, true, &value) ||
        !value) {
        return NULL;
    }
    return vocabulary_keep(&session->prover->vocabulary, value);
}

bool session_finds(Session *session, const Term *term, bool truth) {
    Z3_ast value = term->has_quantifier ? NULL : session_evaluate(session, term);
    return value &&
           Z3_get_bool_value(context_of(session), value) == (truth ? Z3_L_TRUE : Z3_L_FALSE);
}
