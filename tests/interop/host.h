// One program that includes the headers of three libraries, and links with them all.
#ifndef WHILEYC_TESTS_INTEROP_HOST_H
#define WHILEYC_TESTS_INTEROP_HOST_H

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "plain.h"
#include "shapes.h"
#include "state.h"

// Where the thread's next failure goes, and what its last one was.
extern _Thread_local jmp_buf *host_recovery;
extern _Thread_local whiley_failure host_failure;

void host_expect(bool holds, const char *file, int line);

#define EXPECT(condition) host_expect(condition, __FILE__, __LINE__)

#define EXPECT_FAILURE(expected_code, ...)                                                         \
    do {                                                                                           \
        jmp_buf recovery;                                                                          \
        host_recovery = &recovery;                                                                 \
        host_failure.code = -1;                                                                    \
        if (setjmp(recovery) == 0) {                                                               \
            (void)(__VA_ARGS__);                                                                   \
        }                                                                                          \
        host_recovery = NULL;                                                                      \
        EXPECT(host_failure.code == (expected_code));                                              \
    } while (0)

void test_plain(void);
void test_shapes(void);
void test_state(void);

#endif
