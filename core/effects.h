// What each function can do, itself or through anything that it can call. A type test calls the
// invariants of the types in it, a static's read may call its initialiser, and a call through a
// value can reach any callable of a fitting shape whose address is taken.
#ifndef WHILEYC_CORE_EFFECTS_H
#define WHILEYC_CORE_EFFECTS_H

#include "core/core.h"

typedef enum {
    EFFECT_READS_HEAP = 1 << 0,
    EFFECT_WRITES_HEAP = 1 << 1,
    EFFECT_ALLOCATES = 1 << 2,
    EFFECT_READS_STATICS = 1 << 3, // those that are not final
    EFFECT_WRITES_STATICS = 1 << 4,
    EFFECT_PRINTS = 1 << 5,
    EFFECT_CALLS_NATIVE = 1 << 6,
    EFFECT_CALLS_VALUE = 1 << 7,
    EFFECT_USES_OLD = 1 << 8,
    EFFECT_TESTS_VARIABLE = 1 << 9, // tests a value against a template variable
    EFFECT_TESTS_OPAQUE = 1 << 10,  // tests a value against a callable or a reference type
} Effect;

typedef struct {
    unsigned effects;     // a set of Effect, of its contract and body, transitively
    FunctionList callees; // direct ones, each once
    // Functions that can call each other share a component. Callees have numbers no greater.
    uint32_t component;
    bool is_recursive;
    bool is_address_taken;
    bool is_behind_variable; // an invariant that a test against a template variable can run
} FunctionEffects;

typedef struct Effects Effects;

const Effects *effects_analyse(Arena *arena, const Program *program);
const FunctionEffects *effects_of(const Effects *effects, const Function *function);
// Whether the function may read the heap through a test against one of its template variables.
bool effects_tests_volatile_variable(const Effects *effects, const Function *function);
// Whether a type's own invariants read the heap, so that no static type vouches for them.
bool effects_is_volatile(const Effects *effects, const TypeDeclaration *declaration);

#endif
