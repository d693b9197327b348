// Gives each test a table of terms, as its state.
#ifndef WHILEYC_TESTS_UNIT_VERIFY_FIXTURE_H
#define WHILEYC_TESTS_UNIT_VERIFY_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "verify/logic/term.h"

int fixture_create_terms(void **state);
int fixture_destroy_terms(void **state);
Term *fixture_unknown(Terms *terms, Sort sort);

#define TERMS_TEST(test)                                                                           \
    cmocka_unit_test_setup_teardown(test, fixture_create_terms, fixture_destroy_terms)

#endif
