#include "tests/unit/base/fixture.h"

#include "base/arena.h"

int fixture_create_arena(void **state) {
    *state = arena_create(NULL);
    return 0;
}

int fixture_destroy_arena(void **state) {
    arena_destroy(*state);
    return 0;
}
