// Users' text must stay text in C.
#include "codegen-runtime-checks/spelling.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static int create_arena(void **state) {
    *state = arena_create(NULL);
    return 0;
}

static int destroy_arena(void **state) {
    arena_destroy(*state);
    return 0;
}

static void locals_avoid_what_c_reserves(void **state) {
    assert_string_equal(spelling_local(*state, "total_cost"), "total_cost");
    assert_string_equal(spelling_local(*state, "double"), "double_");
    assert_string_equal(spelling_local(*state, "double_"), "doubleZ5f_");
    assert_string_equal(spelling_local(*state, "EOF"), "EOF_");
    assert_string_equal(spelling_local(*state, "__LINE__"), "Z5f_LINEZ5fZ5f_");
}

static void globals_are_distinct(void **state) {
    NameTable names = {.arena = *state};
    Scope scope = {.names = &names};
    assert_string_equal(spelling_global(&scope, "std::array", "copy"), "std_array__copy");
    assert_string_equal(spelling_global(&scope, "std_array", "copy"), "std_array__copy_2");
    assert_string_equal(spelling_global(&scope, "2d", "area"), "module_2d__area");
}

static void literals_and_comments_cannot_be_left(void **state) {
    assert_string_equal(spelling_string(*state, "\"\\?\?/\r7"), "\"\\\"\\\\?\\?/\\0157\"");
    assert_string_equal(spelling_comment(*state, "a\nb \\"), "a.b \\.");
    assert_string_equal(spelling_comment(*state, "?\?/"), "?./");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(locals_avoid_what_c_reserves),
                                       cmocka_unit_test(globals_are_distinct),
                                       cmocka_unit_test(literals_and_comments_cannot_be_left)};
    return cmocka_run_group_tests(tests, create_arena, destroy_arena);
}
