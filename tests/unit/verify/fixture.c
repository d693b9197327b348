#include "tests/unit/verify/fixture.h"

int fixture_create_terms(void **state) {
    *state = terms_create(arena_create(NULL));
    return 0;
}

int fixture_destroy_terms(void **state) {
    const Terms *terms = *state;
    arena_destroy(terms->arena);
    return 0;
}

Term *fixture_unknown(Terms *terms, Sort sort) {
    return term_make(terms, TERM_SYMBOL, sort, terms_new_symbol(terms, true), NO_TERMS);
}
