// Runs the front end on text. Each test gets a Bench as its state.
#ifndef WHILEYC_TESTS_UNIT_FRONT_BENCH_H
#define WHILEYC_TESTS_UNIT_FRONT_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "front/front.h"

typedef struct {
    Arena *arena;
    NameTable names;
    Diagnostics diagnostics;
    Front front;
} Bench;

int bench_create(void **state);
int bench_destroy(void **state);

#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, bench_create, bench_destroy)

Source *bench_source(Bench *bench, const char *path, const char *text);
// Forgets earlier diagnostics, and parses the text as the module `main`.
SyntaxModule *bench_parse(Bench *bench, const char *text);
// The same for the body of a method with the parameters a, b and c. It starts on line 2.
SyntaxModule *bench_parse_body(Bench *bench, const char *body);
// The codes and places reported, as in `E300 2:5, E302 7:1`.
const char *bench_reports(Bench *bench);
// Fails unless the first diagnostic says this, in its message or a note.
void bench_assert_says(Bench *bench, const char *words);

#endif
