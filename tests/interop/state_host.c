// The natives and the tests of state.whiley.
#include "host.h"

static int seeds;

// The first time, it calls an export that needs the static which is being initialised.
int64_t seed(void) {
    return ++seeds == 1 ? record(0) : 0;
}

// Catches a failure, and goes back to its caller.
void attempt(int64_t low) {
    jmp_buf *outer = host_recovery;
    if (low < 0) {
        EXPECT_FAILURE(700, record(low));
    } else {
        EXPECT_FAILURE(702, raise_low(low));
    }
    host_recovery = outer;
}

static void test_first_use(void) {
    EXPECT(seeds == 0);
    EXPECT_FAILURE(712, span());
    EXPECT(record(5) == 2 && record(6) == 3 && seeds == 2);
}

static void test_a_refused_call_changes_nothing(void) {
    raise_low(4);
    EXPECT_FAILURE(700, record(-1));
    EXPECT(try_low(-1) == 4);
    EXPECT(record(7) == 4 && span() == 6);
}

static void test_a_broken_static_is_never_seen(void) {
    EXPECT_FAILURE(702, raise_low(11));
    EXPECT(span() == 10 && record(1) == 2 && seeds == 3);
    EXPECT_FAILURE(712, try_low(11));
    EXPECT(span() == 10);
}

void test_state(void) {
    test_first_use();
    test_a_refused_call_changes_nothing();
    test_a_broken_static_is_never_seen();
}
