// What every compiled program has: hints for the C compiler, and the ways to stop.
//
// The files of this directory are the runtime. whileyc copies into its output just the paragraphs
// that a program needs (emit/runtime_parts.c), so they follow three rules: a paragraph is one
// definition with no blank line in it; every name starts with `wy_` or `WY_`; and a name is never
// mentioned, outside comments, before the paragraph that defines it.
#ifndef WHILEYC_RUNTIME_BASE_H
#define WHILEYC_RUNTIME_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WY_RARELY(condition) __builtin_expect_with_probability(!!(condition), 0, 0.9999)

#define WY_INLINE static inline __attribute__((always_inline, unused))

#define WY_OUTLINE static __attribute__((noinline, unused))

// Most of a small program's text seldom runs, and optimising it would be most of the wait for gcc.
#if defined(__clang__)
#define WY_EFFORT(level) noinline
#else
#define WY_EFFORT(level) noinline, optimize(level)
#endif

// Code for big integers, whose time goes to GMP, and code that waits for the system.
#define WY_GENERAL static __attribute__((WY_EFFORT("Og"), unused))

// Code that runs once.
#define WY_ONCE static __attribute__((WY_EFFORT("O0"), unused))

#define WY_COLD WY_ONCE __attribute__((cold))

// Under AddressSanitizer nothing is pooled, so that it sees every block.
#if defined(__SANITIZE_ADDRESS__)
#define WY_SANITIZED 1
#elif defined(__has_feature)
#define WY_SANITIZED __has_feature(address_sanitizer)
#else
#define WY_SANITIZED 0
#endif

enum { WY_EXIT_FAULT = 1, WY_EXIT_ENVIRONMENT = 2, WY_EXIT_COMPILER = 3 };

// Set only in a program that has a boundary with C, whose host may handle failures.
static struct {
    void (*report)(const char *text); // takes the place of standard error
    void (*stop)(void);               // need not return
} wy_hooks;

// Every word of a failure's report goes through here.
WY_COLD void wy_report(const char *text) {
    if (wy_hooks.report) {
        wy_hooks.report(text);
        return;
    }
    fflush(stdout);
    fputs(text, stderr);
}

// Ends the process. Output that could not be written turns success into failure.
WY_COLD _Noreturn void wy_stop(int status) {
    if (wy_hooks.stop) {
        wy_hooks.stop();
    }
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == 0) {
        wy_report("error: cannot write to standard output\n");
        status = WY_EXIT_ENVIRONMENT;
    }
    fflush(NULL);
    _Exit(status);
}

WY_COLD _Noreturn void wy_abandon(const char *message, int status) {
    wy_report(message);
    wy_stop(status);
}

WY_COLD _Noreturn void wy_out_of_memory(void) {
    wy_abandon("error: the program ran out of memory\n", WY_EXIT_FAULT);
}

// Stands where types or proofs show that no run can be.
WY_COLD _Noreturn void wy_unreachable(void) {
    wy_abandon("error: whileyc is at fault: code that it took for unreachable has run\n",
               WY_EXIT_COMPILER);
}

#endif
