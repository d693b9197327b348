// Problems built by hand, and put to Z3.
#include "tests/unit/verify/fixture.h"

#include "verify/solve/prove.h"
#include "verify/verify.h"

static Problem new_problem(Terms *terms) {
    return (Problem){.terms = terms, .budget = VERIFY_DEFAULT_BUDGET};
}

static const Fact *add_fact(Problem *problem, const Fact *previous, Term *term) {
    Fact *fact = ARENA_NEW(problem->terms->arena, Fact);
    *fact = (Fact){previous, term, previous ? previous->depth + 1 : 0, term->id};
    return fact;
}

static void add_goal(Problem *problem, const Fact *facts, Term *claim) {
    Goal goal = {.kind = GOAL_CHECK, .facts = facts};
    VECTOR_PUSH(problem->terms->arena, &goal.claims, claim);
    VECTOR_PUSH(problem->terms->arena, &problem->goals, goal);
}

static Proof solve(Problem *problem, bool is_interrupted) {
    atomic_bool interrupt = is_interrupted;
    Watch watch;
    watch_init(&watch, &interrupt);
    problem_add_axioms(problem);
    Proof proof = prove(problem, &watch);
    watch_destroy(&watch);
    assert_null(proof.fault);
    return proof;
}

static void one_branch_does_not_know_the_facts_of_another(void **state) {
    Terms *terms = *state;
    Problem problem = new_problem(terms);
    Term *number = fixture_unknown(terms, SORT_INT);
    Term *is_large = term_less(terms, term_int(terms, 5), number);
    const Fact *root = add_fact(&problem, NULL, term_less(terms, term_int(terms, 0), number));
    add_goal(&problem, add_fact(&problem, root, term_less(terms, term_int(terms, 9), number)),
             is_large);
    add_goal(&problem, add_fact(&problem, root, term_less(terms, number, term_int(terms, 20))),
             is_large);
    add_goal(&problem, NULL, root->term);
    Answer answer = solve(&problem, false).answer;
    assert_int_equal(answer.goals.items[0].result, RESULT_PROVED);
    assert_int_equal(answer.goals.items[1].result, RESULT_OPEN);
    assert_int_equal(answer.goals.items[2].result, RESULT_OPEN);
}

// Arrays that are equal but built differently are where careless axioms contradict each other.
static void the_axioms_allow_equal_arrays_of_any_make(void **state) {
    Terms *terms = *state;
    Problem problem = new_problem(terms);
    Term *length = fixture_unknown(terms, SORT_INT);
    Term *zero = term_int(terms, 0);
    Term *one = term_int(terms, 1);
    Term *zeros = term_repeat(terms, zero, length);
    Term *ones = term_repeat(terms, one, length);
    const Fact *facts = add_fact(&problem, NULL, term_equal(terms, length, one));
    facts =
        add_fact(&problem, facts, term_equal(terms, term_update(terms, zeros, zero, one), ones));
    facts = add_fact(&problem, facts, term_equal(terms, ones, term_array(terms, TERMS(one))));
    Term *outside = term_make(terms, TERM_ELEMENT, SORT_VALUE, 0, TERMS(zeros, length));
    facts = add_fact(&problem, facts, term_is(terms, KIND_NULL, outside));
    add_goal(&problem, facts, terms->falsity);
    assert_int_not_equal(solve(&problem, false).answer.goals.items[0].result, RESULT_PROVED);
}

static Problem easy_problem(Terms *terms) {
    Problem problem = new_problem(terms);
    Term *number = fixture_unknown(terms, SORT_INT);
    const Fact *fact = add_fact(&problem, NULL, term_less(terms, term_int(terms, 9), number));
    add_goal(&problem, fact, term_less(terms, term_int(terms, 5), number));
    return problem;
}

static void a_spent_budget_is_a_repeatable_answer(void **state) {
    Problem problem = easy_problem(*state);
    problem.budget = 0;
    Proof proof = solve(&problem, false);
    assert_int_equal(proof.answer.goals.items[0].result, RESULT_EXHAUSTED);
    assert_true(proof.is_repeatable);
}

static void an_interrupt_proves_nothing_and_is_not_repeatable(void **state) {
    Problem problem = easy_problem(*state);
    Proof proof = solve(&problem, true);
    assert_int_not_equal(proof.answer.goals.items[0].result, RESULT_PROVED);
    assert_false(proof.is_repeatable);
}

static void the_fingerprint_covers_facts_claims_budget_and_salt(void **state) {
    Terms *terms = *state;
    Problem problem = easy_problem(terms);
    uint64_t seen[5] = {problem_fingerprint(&problem, "1").low,
                        problem_fingerprint(&problem, "2").low};
    assert_int_equal(problem_fingerprint(&problem, "1").low, seen[0]);
    problem.budget++;
    seen[2] = problem_fingerprint(&problem, "1").low;
    problem.goals.items[0].claims.items[0] = terms->falsity;
    seen[3] = problem_fingerprint(&problem, "1").low;
    problem.goals.items[0].facts = NULL;
    seen[4] = problem_fingerprint(&problem, "1").low;
    for (size_t i = 0; i < COUNT_OF(seen); i++) {
        for (size_t j = 0; j < i; j++) {
            assert_int_not_equal(seen[i], seen[j]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TERMS_TEST(one_branch_does_not_know_the_facts_of_another),
        TERMS_TEST(the_axioms_allow_equal_arrays_of_any_make),
        TERMS_TEST(a_spent_budget_is_a_repeatable_answer),
        TERMS_TEST(an_interrupt_proves_nothing_and_is_not_repeatable),
        TERMS_TEST(the_fingerprint_covers_facts_claims_budget_and_salt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
