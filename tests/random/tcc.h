// The GCC builtins that emitted C uses, for TinyCC. It compiles a batch some thirty times faster,
// which is what makes tens of thousands of programs affordable.
#ifndef WHILEYC_TESTS_RANDOM_TCC_H
#define WHILEYC_TESTS_RANDOM_TCC_H
#ifdef __TINYC__

#define __builtin_expect_with_probability(value, expected, probability) (value)
#define __builtin_dwarf_cfa() __builtin_frame_address(0)

// One signed 64-bit instruction, and its overflow flag.
#define WITH_OVERFLOW(instruction, left, right, result)                                            \
    ({                                                                                             \
        long checked = (left), operand = (right);                                                  \
        char overflowed;                                                                           \
        __asm__(instruction " %2, %0; seto %1" : "+r"(checked), "=m"(overflowed) : "r"(operand));  \
        *(result) = checked;                                                                       \
        overflowed;                                                                                \
    })
#define __builtin_add_overflow(left, right, result) WITH_OVERFLOW("addq", left, right, result)
#define __builtin_sub_overflow(left, right, result) WITH_OVERFLOW("subq", left, right, result)
#define __builtin_mul_overflow(left, right, result) WITH_OVERFLOW("imulq", left, right, result)

#endif
#endif
