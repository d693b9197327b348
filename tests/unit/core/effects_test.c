#include "tests/unit/core/sample.h"

static const FunctionEffects *of(const Sample *sample, const char *name) {
    return effects_of(sample->effects, sample_function(sample, name));
}

static void effects_flow_around_a_cycle(void **state) {
    Sample *sample = sample_lower(state, "int count = 0\n"
                                         "method top():\n"
                                         "    ping(new 1)\n"
                                         "method ping(&int p):\n"
                                         "    *p = 1\n"
                                         "    pong(p)\n"
                                         "method pong(&int p):\n"
                                         "    count = 2\n"
                                         "    ping(p)\n");
    unsigned writes = EFFECT_WRITES_HEAP | EFFECT_WRITES_STATICS;
    assert_int_equal(of(sample, "ping")->effects, writes);
    assert_int_equal(of(sample, "pong")->effects, writes);
    assert_int_equal(of(sample, "top")->effects, writes | EFFECT_ALLOCATES);
    assert_int_equal(of(sample, "ping")->component, of(sample, "pong")->component);
    assert_true(of(sample, "top")->component > of(sample, "ping")->component);
    assert_true(of(sample, "ping")->is_recursive);
    assert_false(of(sample, "top")->is_recursive);
}

static void a_call_of_a_value_reaches_what_fits(void **state) {
    Sample *sample = sample_lower(state, "int count = 0\n"
                                         "function loud(int n) -> int:\n"
                                         "    debug \"!\"\n"
                                         "    return n\n"
                                         "method tally(int n) -> int:\n"
                                         "    return count\n"
                                         "function pure(function(int)->(int) f) -> int:\n"
                                         "    return f(1)\n"
                                         "method impure(method(int)->(int) m) -> int:\n"
                                         "    return m(1)\n"
                                         "method top() -> int:\n"
                                         "    return pure(&loud) + impure(&tally)\n");
    unsigned common = EFFECT_CALLS_VALUE | EFFECT_PRINTS;
    assert_int_equal(of(sample, "pure")->effects, common);
    assert_int_equal(of(sample, "impure")->effects, common | EFFECT_READS_STATICS);
    assert_true(of(sample, "loud")->is_address_taken);
    assert_false(of(sample, "pure")->is_address_taken);
}

static void a_test_of_a_variable_runs_the_callers_invariants(void **state) {
    Sample *sample = sample_lower(state, "function loud(int n) -> bool:\n"
                                         "    debug \"!\"\n"
                                         "    return true\n"
                                         "type Loud is (int n) where loud(n)\n"
                                         "function inner<T>(T|int x) -> bool:\n"
                                         "    return x is T\n"
                                         "function outer<U>(U|int x) -> bool:\n"
                                         "    return inner<U>(x)\n"
                                         "function top() -> bool:\n"
                                         "    return outer<Loud>(1)\n");
    assert_int_equal(of(sample, "inner")->effects, EFFECT_TESTS_VARIABLE | EFFECT_PRINTS);
}

static void a_native_may_call_any_export(void **state) {
    Sample *sample = sample_lower(state, "int count = 0\n"
                                         "native method host()\n"
                                         "export method back():\n"
                                         "    count = 1\n"
                                         "    host()\n");
    assert_true(of(sample, "host")->effects & EFFECT_WRITES_STATICS);
    assert_true(of(sample, "back")->is_recursive);
}

static void an_invariant_that_reads_the_heap_is_volatile(void **state) {
    Sample *sample = sample_lower(state, "property positive(&int p) -> bool:\n"
                                         "    return *p > 0\n"
                                         "type Cell is (&int p) where positive(p)\n"
                                         "type Pair is {&int a, &int b} where a != b\n");
    const Effects *effects = sample->effects;
    assert_true(effects_is_volatile(effects, sample_type(sample, "Cell")->named.declaration));
    assert_false(effects_is_volatile(effects, sample_type(sample, "Pair")->named.declaration));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SAMPLE_TEST(effects_flow_around_a_cycle),
        SAMPLE_TEST(a_call_of_a_value_reaches_what_fits),
        SAMPLE_TEST(a_test_of_a_variable_runs_the_callers_invariants),
        SAMPLE_TEST(a_native_may_call_any_export),
        SAMPLE_TEST(an_invariant_that_reads_the_heap_is_volatile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
