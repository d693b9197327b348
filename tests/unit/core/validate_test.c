// Each test damages valid core in one way, and expects the validator to name the damage.
#include <string.h>

#include "core/print.h"
#include "core/validate.h"
#include "tests/unit/core/sample.h"

enum { DECLARATION, ASSERTION, RETURN };

static Function *lower_subject(void **state) {
    Sample *sample = sample_lower(state, "function f(int n) -> (int|null r)\n"
                                         "ensures r != null:\n"
                                         "    int half = n / 2\n"
                                         "    assert half < 9\n"
                                         "    return half\n");
    return sample_function(sample, "f");
}

static void expect_complaint(void **state, const char *words) {
    const Sample *sample = *state;
    const char *report = core_validate(sample->arena, sample->program);
    if (!report || !strstr(report, words)) {
        fail_msg("no `%s` in: %s", words, report ? report : "(nothing)");
    }
}

static void the_subject_prints(void **state) {
    const Function *function = lower_subject(state);
    const Sample *sample = *state;
    const char *text = core_print_function(sample->arena, function);
    assert_non_null(strstr(text, "\n    int half.2 = (n.0 /"));
    assert_non_null(strstr(text, "> convert(half.2 as int|null)\n"));
    assert_non_null(strstr(core_print_program(sample->arena, sample->program),
                           "firm E722 main.whiley:4:12: assert `half < 9`\n"));
}

static void an_implicit_conversion(void **state) {
    Stmt *stmt = lower_subject(state)->body.items[RETURN];
    stmt->result.value = stmt->result.value->conversion.operand;
    expect_complaint(state, "has type `int`, not `int|null`");
}

static void a_conversion_that_does_not_flow(void **state) {
    Expr *value = lower_subject(state)->body.items[RETURN]->result.value;
    value->type = lattice_primitive(((Sample *)*state)->lattice, TYPE_BOOL);
    expect_complaint(state, "`int` does not flow into `bool`");
}

static void a_read_before_its_declaration(void **state) {
    Stmt **body = lower_subject(state)->body.items;
    Stmt *declaration = body[DECLARATION];
    body[DECLARATION] = body[ASSERTION];
    body[ASSERTION] = declaration;
    expect_complaint(state, "main.whiley:4:12: in f@0: the variable `half` is out of scope");
}

static void a_shared_node(void **state) {
    Expr *condition = lower_subject(state)->body.items[ASSERTION]->guard.condition;
    condition->operation.right = condition->operation.left;
    expect_complaint(state, "has two parents");
}

static void a_missing_return(void **state) {
    lower_subject(state)->body.count--;
    expect_complaint(state, "control can reach the end");
}

static void an_unchecked_postcondition(void **state) {
    lower_subject(state)->body.items[RETURN]->result.postconditions = NULL;
    expect_complaint(state, "1 clauses have 0 checks");
}

static void a_store_to_a_parameter(void **state) {
    Function *function = lower_subject(state);
    Stmt *stmt = function->body.items[ASSERTION];
    Variable *parameter = function->parameters.items[0];
    Place place = {.kind = PLACE_VARIABLE, .type = parameter->type, .variable = parameter};
    Expr zero = {.kind = EXPR_INT, .type = parameter->type};
    *stmt = (Stmt){.kind = STMT_STORE, .store = {&place, &zero}};
    expect_complaint(state, "a variable that is fixed");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SAMPLE_TEST(the_subject_prints),
        SAMPLE_TEST(an_implicit_conversion),
        SAMPLE_TEST(a_conversion_that_does_not_flow),
        SAMPLE_TEST(a_read_before_its_declaration),
        SAMPLE_TEST(a_shared_node),
        SAMPLE_TEST(a_missing_return),
        SAMPLE_TEST(an_unchecked_postcondition),
        SAMPLE_TEST(a_store_to_a_parameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
