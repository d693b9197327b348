// Gives each test an arena, as its state.
#ifndef WHILEYC_TESTS_UNIT_BASE_FIXTURE_H
#define WHILEYC_TESTS_UNIT_BASE_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

int fixture_create_arena(void **state);
int fixture_destroy_arena(void **state);

#define ARENA_TEST(test)                                                                           \
    cmocka_unit_test_setup_teardown(test, fixture_create_arena, fixture_destroy_arena)

#endif
