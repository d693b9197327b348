// With no argument it runs every test. With one, it fails a check under a handler that returns.
#include "host.h"

#include <stdio.h>

_Thread_local jmp_buf *host_recovery;
_Thread_local whiley_failure host_failure;

void host_expect(bool holds, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not as expected; last failure: E%d\n", file, line,
                host_failure.code);
        _Exit(EXIT_FAILURE);
    }
}

static void recover(const whiley_failure *failure, void *context) {
    host_failure = *failure;
    if (host_recovery) {
        longjmp(*host_recovery, 1);
    }
    printf("%s saw E%d\n", (const char *)context, failure->code);
}

int main(int argc, char **argv) {
    whiley_set_failure_handler(recover, argv[argc - 1]);
    if (argc > 1) {
        twice_large();
    }
    test_plain();
    test_shapes();
    test_state();
    printf("all passed\n");
    return 0;
}
