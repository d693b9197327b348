#include <stdlib.h>
#include <string.h>

#include "tests/unit/core/sample.h"

#define VALUES(...)                                                                                \
    ((ValueList){.items = (Value[]){__VA_ARGS__},                                                  \
                 .count = sizeof((Value[]){__VA_ARGS__}) / sizeof(Value)})
#define NAT "type nat is (int n) where n >= 0\n"

static const ValueList no_values;

static Outcome call(const Sample *sample, const char *name, ValueList inputs) {
    return interpreter_call(sample->interpreter, sample_function(sample, name), (TypeList){0},
                            inputs);
}

static void expect_result(const Sample *sample, Outcome outcome, const char *literal) {
    assert_string_equal(outcome.message ? outcome.message : "", "");
    assert_string_equal(value_print(sample->arena, outcome.value), literal);
}

static void expect_failure(Outcome outcome, CheckKind kind, uint32_t line) {
    assert_int_equal(outcome.kind, OUTCOME_FAILED);
    assert_int_equal(outcome.check->kind, kind);
    assert_int_equal(source_position(outcome.span.source, outcome.span.start).line, line);
}

static Value cell_of(const Sample *sample, const Type *type, Value contents) {
    Value reference = value_new_cell(sample->interpreter, type);
    value_store(sample->interpreter, reference, contents);
    return reference;
}

static void division_rounds_toward_zero(void **state) {
    Sample *sample = sample_lower(state, "function f(int a, int b) -> int[]:\n"
                                         "    return [a / b, a % b]\n");
    expect_result(sample, call(sample, "f", VALUES(value_int(-7), value_int(2))), "[-3, -1]");
    expect_result(sample, call(sample, "f", VALUES(value_int(7), value_int(-2))), "[-3, 1]");
    expect_result(sample, call(sample, "f", VALUES(value_int(INT64_MIN), value_int(-1))),
                  "[9223372036854775808, 0]");
    expect_failure(call(sample, "f", VALUES(value_int(1), value_int(0))), CHECK_DIVISOR, 2);
}

static void huge_results_end_the_run_and_nothing_more(void **state) {
    Sample *sample = sample_lower(state, "function power(int a, int b) -> int:\n"
                                         "    return a ** b\n"
                                         "function zeros(int n) -> int[]:\n"
                                         "    return [0; n]\n");
    Value huge = value_parse_int(sample->interpreter, "100000000000000000000001");
    assert_int_equal(call(sample, "power", VALUES(value_int(2), huge)).kind, OUTCOME_EXHAUSTED);
    assert_int_equal(call(sample, "zeros", VALUES(huge)).kind, OUTCOME_EXHAUSTED);
    expect_result(sample, call(sample, "power", VALUES(value_int(-1), huge)), "-1");
    expect_result(sample, call(sample, "power", VALUES(value_int(0), value_int(0))), "1");
    expect_failure(call(sample, "power", VALUES(huge, value_int(-1))), CHECK_EXPONENT, 2);
}

static void endless_code_is_stopped(void **state) {
    Sample *sample = sample_lower(state, "function down(int n) -> int:\n"
                                         "    return down(n - 1)\n"
                                         "method spin():\n"
                                         "    while true:\n"
                                         "        skip\n");
    assert_int_equal(call(sample, "spin", no_values).kind, OUTCOME_EXHAUSTED);
    sample_restart(sample, (InterpreterOptions){.depth = 31});
    Outcome outcome = call(sample, "down", VALUES(value_int(0)));
    assert_int_equal(outcome.kind, OUTCOME_FAULT);
    assert_int_equal(outcome.depth, 31);
    sample_restart(sample, (InterpreterOptions){.depth = UINT32_MAX, .stack = 100000});
    assert_int_equal(call(sample, "down", VALUES(value_int(0))).kind, OUTCOME_FAULT);
}

static void a_write_changes_no_copy(void **state) {
    Sample *sample = sample_lower(state, "function f() -> int[][][]:\n"
                                         "    int[][] a = [[0; 2]; 2]\n"
                                         "    a[0][0] = 1\n"
                                         "    int[] row = a[0]\n"
                                         "    a[0][1] = 2\n"
                                         "    int[][] b = a\n"
                                         "    a[0][0] = 3\n"
                                         "    return [a, b, [row]]\n");
    expect_result(sample, call(sample, "f", no_values),
                  "[[[3, 2], [0, 0]], [[1, 2], [0, 0]], [[1, 0]]]");
}

static void a_loop_of_writes_does_not_copy(void **state) {
    Sample *sample = sample_lower(state, "function f(int n) -> int:\n"
                                         "    int[] a = [1; n]\n"
                                         "    for i in 1..n:\n"
                                         "        a[i] = a[i - 1] + 1\n"
                                         "    return a[n - 1]\n");
    expect_result(sample, call(sample, "f", VALUES(value_int(10000))), "10000");
}

static void a_replay_tests_its_inputs_first(void **state) {
    Sample *sample = sample_lower(state, NAT "method f(nat n, int[] a, &nat p) -> (int r)\n"
                                             "requires a[0] > 0\n"
                                             "ensures r > 0:\n"
                                             "    return n\n");
    Value ones = value_array(sample->interpreter, VALUES(value_int(1)));
    Value empty = value_array(sample->interpreter, no_values);
    Value cell = cell_of(sample, sample_type(sample, "nat"), value_int(0));
    expect_result(sample, call(sample, "f", VALUES(value_int(1), ones, cell)), "1");
    expect_failure(call(sample, "f", VALUES(value_int(0), ones, cell)), CHECK_POSTCONDITION, 4);
    assert_int_equal(call(sample, "f", VALUES(value_int(-1), ones, cell)).kind, OUTCOME_REJECTED);
    assert_int_equal(call(sample, "f", VALUES(value_int(1), empty, cell)).kind, OUTCOME_REJECTED);
    assert_int_equal(call(sample, "f", VALUES(value_null(), ones, cell)).kind, OUTCOME_REJECTED);
    assert_int_equal(call(sample, "f", no_values).kind, OUTCOME_REJECTED);
    value_store(sample->interpreter, cell, value_int(-1));
    assert_int_equal(call(sample, "f", VALUES(value_int(1), ones, cell)).kind, OUTCOME_REJECTED);
}

static void old_sees_aliases_and_statics(void **state) {
    Sample *sample = sample_lower(state, "int step = 1\n"
                                         "method f(&int p, &int q)\n"
                                         "ensures *p == (old(*p) + old(step))\n"
                                         "ensures *q == old(*q):\n"
                                         "    *p = *p + step\n"
                                         "    step = step + 1\n");
    const Type *integer = lattice_primitive(sample->lattice, TYPE_INT);
    Value first = cell_of(sample, integer, value_int(0));
    Value second = cell_of(sample, integer, value_int(0));
    expect_result(sample, call(sample, "f", VALUES(first, second)), "()");
    interpreter_set_static(sample->interpreter, sample->program->statics.items[0], value_int(40));
    expect_failure(call(sample, "f", VALUES(first, first)), CHECK_POSTCONDITION, 4);
    assert_string_equal(value_print(sample->arena, first), "new 41");
}

static void a_contract_blames_the_call(void **state) {
    Sample *sample = sample_lower(state, "function g(int n) -> (int r)\n"
                                         "requires n > 0\n"
                                         "ensures r > 1:\n"
                                         "    return n\n"
                                         "function f(int n) -> int:\n"
                                         "    function(int)->(int) value = &g\n"
                                         "    return value(n)\n");
    expect_failure(call(sample, "f", VALUES(value_int(0))), CHECK_PRECONDITION, 7);
    expect_failure(call(sample, "f", VALUES(value_int(1))), CHECK_POSTCONDITION, 7);
}

static void repeated_casts_make_no_chain(void **state) {
    Sample *sample = sample_lower(state, NAT "type F is function(int)->(int)\n"
                                             "type G is function(int)->(nat)\n"
                                             "function f(F given) -> int:\n"
                                             "    F value = given\n"
                                             "    for i in 0..100:\n"
                                             "        value = (G) (F) value\n"
                                             "    assert value == given\n"
                                             "    return value(0)\n");
    sample_restart(sample, (InterpreterOptions){.depth = 5});
    const Type *type = sample_type(sample, "F");
    Value seven = value_constant_callable(sample->interpreter, type, value_int(7));
    assert_string_equal(value_print(sample->arena, seven), "&(int x1 -> 7)");
    expect_result(sample, call(sample, "f", VALUES(seven)), "7");
    Value negative = value_constant_callable(sample->interpreter, type, value_int(-7));
    expect_failure(call(sample, "f", VALUES(negative)), CHECK_VALUE_TYPE, 7);
}

static void a_test_goes_deep(void **state) {
    Sample *sample = sample_lower(state, NAT "type List is null|{nat item, List next, ...}\n");
    Interpreter *interpreter = sample->interpreter;
    const Name *names[] = {name_of(&sample->names, "next"), name_of(&sample->names, "item")};
    NameList fields = {.items = names, .count = 2};
    const Type *list = sample_type(sample, "List");
    Value good = value_record(interpreter, fields, VALUES(value_null(), value_int(1)));
    Value bad = value_record(interpreter, fields, VALUES(value_null(), value_int(-1)));
    expect_result(sample, interpreter_test(interpreter, good, list), "true");
    Value outer = value_record(interpreter, fields, VALUES(bad, value_int(1)));
    expect_result(sample, interpreter_test(interpreter, outer, list), "false");
    expect_result(sample, interpreter_test(interpreter, value_byte(1), list), "false");
}

static void a_cycle_prints_and_a_long_value_is_cut(void **state) {
    Sample *sample = sample_lower(state, "type Ring is null|&Ring\n");
    Value ring = value_new_cell(sample->interpreter, sample_type(sample, "Ring"));
    value_store(sample->interpreter, ring, ring);
    assert_string_equal(value_print(sample->arena, ring), "new ...");
    Value tree = value_tuple(sample->interpreter, VALUES(value_byte(5), value_bool(true)));
    assert_string_equal(value_print(sample->arena, tree), "(0b00000101, true)");
    for (int i = 0; i < 100; i++) {
        tree = value_array(sample->interpreter, VALUES(tree, tree));
    }
    assert_in_range(strlen(value_print(sample->arena, tree)), 1000, 10000);
}

static void a_closed_expression_is_evaluated(void **state) {
    Sample *sample = sample_lower(state, "function f(int n) -> bool\n"
                                         "requires some { i in 0..9 | (i * i) == 49 }\n"
                                         "requires n > 0:\n"
                                         "    return true\n");
    const Clause *clauses = sample_function(sample, "f")->preconditions.items;
    expect_result(sample, interpreter_evaluate(sample->interpreter, clauses[0].condition), "true");
    assert_int_equal(interpreter_evaluate(sample->interpreter, clauses[1].condition).kind,
                     OUTCOME_REJECTED);
}

static void a_run_starts_with_the_statics_and_stops_at_a_native(void **state) {
    Sample *sample = sample_lower(state, "function loud(int n) -> int:\n"
                                         "    debug ['0' + n]\n"
                                         "    return n\n"
                                         "final int A = B + loud(2)\n"
                                         "final int B = loud(1)\n"
                                         "native method host()\n"
                                         "method main():\n"
                                         "    debug \"!\"\n"
                                         "    host()\n");
    char *text = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&text, &length);
    sample_restart(sample, (InterpreterOptions){.output = output});
    Outcome outcome =
        interpreter_run(sample->interpreter, sample_function(sample, "main"), no_values);
    assert_int_equal(fclose(output), 0);
    assert_int_equal(outcome.kind, OUTCOME_NATIVE);
    assert_string_equal(text, "12!");
    free(text);
}

static void an_audit_finds_a_false_narrowing(void **state) {
    Sample *sample = sample_lower(state, NAT "function f(int n) -> nat:\n"
                                             "    return (nat) n\n");
    Expr *cast = VECTOR_LAST(&sample_function(sample, "f")->body)->result.value;
    assert_int_equal(cast->kind, EXPR_CAST);
    cast->kind = EXPR_NARROW;
    sample_restart(sample, (InterpreterOptions){.audits_conversions = true});
    expect_result(sample, call(sample, "f", VALUES(value_int(1))), "1");
    assert_int_equal(call(sample, "f", VALUES(value_int(-1))).kind, OUTCOME_INVALID);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SAMPLE_TEST(division_rounds_toward_zero),
        SAMPLE_TEST(huge_results_end_the_run_and_nothing_more),
        SAMPLE_TEST(endless_code_is_stopped),
        SAMPLE_TEST(a_write_changes_no_copy),
        SAMPLE_TEST(a_loop_of_writes_does_not_copy),
        SAMPLE_TEST(a_replay_tests_its_inputs_first),
        SAMPLE_TEST(old_sees_aliases_and_statics),
        SAMPLE_TEST(a_contract_blames_the_call),
        SAMPLE_TEST(repeated_casts_make_no_chain),
        SAMPLE_TEST(a_test_goes_deep),
        SAMPLE_TEST(a_cycle_prints_and_a_long_value_is_cut),
        SAMPLE_TEST(a_closed_expression_is_evaluated),
        SAMPLE_TEST(a_run_starts_with_the_statics_and_stops_at_a_native),
        SAMPLE_TEST(an_audit_finds_a_false_narrowing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
