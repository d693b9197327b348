// Core for tests, lowered from Whiley source.
#ifndef WHILEYC_TESTS_UNIT_CORE_SAMPLE_H
#define WHILEYC_TESTS_UNIT_CORE_SAMPLE_H

// cmocka.h needs these before it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/interpreter/interpreter.h"

typedef struct {
    Arena *arena;
    NameTable names;
    Lattice *lattice;
    Program *program;
    const Effects *effects;
    Interpreter *interpreter;
} Sample;

// A test whose state is a Sample.
#define SAMPLE_TEST(test) cmocka_unit_test_setup_teardown(test, sample_set_up, sample_tear_down)
int sample_set_up(void **state);
int sample_tear_down(void **state);

// Fails the test unless the source compiles to valid core. The interpreter has default options.
Sample *sample_lower(void **state, const char *source);
void sample_restart(Sample *sample, InterpreterOptions options);
// The declared function of that name.
Function *sample_function(const Sample *sample, const char *name);
const Type *sample_type(const Sample *sample, const char *name);

#endif
