// Unbounded integers. An `int` is an int64_t that stands for itself, unless it is below
// WY_SMALLEST: then it holds the address of a counted GMP integer. A number that can be small
// always is. The arithmetic here takes over its operands, so a dying one can hold the result.
#ifndef WHILEYC_RUNTIME_INTEGER_H
#define WHILEYC_RUNTIME_INTEGER_H

#include <gmp.h>

#include "memory.h"

#define WY_SMALLEST (INT64_MIN + ((int64_t)1 << 56))

// The number of big integers alive. While it is zero, the fast form of each function runs.
static wy_count wy_bigs;

WY_INLINE bool wy_is_big(int64_t number) {
    return WY_RARELY(number < WY_SMALLEST);
}

#define WY_ADD_OVERFLOWS(left, right, sum) WY_RARELY(__builtin_add_overflow(left, right, sum))

#define WY_SUBTRACT_OVERFLOWS(left, right, rest)                                                   \
    WY_RARELY(__builtin_sub_overflow(left, right, rest))

#define WY_MULTIPLY_OVERFLOWS(left, right, product)                                                \
    WY_RARELY(__builtin_mul_overflow(left, right, product))

typedef struct {
    wy_count references;
    mpz_t value;
} wy_big;
_Static_assert(sizeof(wy_big) % WY_GRAIN == 0 && sizeof(long) == 8 && GMP_NUMB_BITS == 64,
               "compiled Whiley needs a 64-bit target");

WY_INLINE wy_big *wy_big_of(int64_t number) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word holds an address
    return (wy_big *)(uintptr_t)((uint64_t)number << 3);
}

// GMP aborts on a number of 2^31 limbs, so results stay well below that.
enum { WY_LIMB_LIMIT = 1 << 29, WY_IDLE_LIMIT = 8 };

// Dead big integers, kept for their limbs.
static struct {
    wy_big *items[WY_IDLE_LIMIT];
    int count;
} wy_idle;

WY_GENERAL void *wy_limbs_allocate(size_t size) {
    return wy_allocated(malloc(size));
}

WY_GENERAL void *wy_limbs_resize(void *limbs, size_t old_size, size_t size) {
    (void)old_size;
    return wy_allocated(realloc(limbs, size));
}

WY_GENERAL wy_big *wy_big_new(void) {
    wy_big *big;
    if (wy_idle.count > 0) {
        big = wy_idle.items[--wy_idle.count];
    } else {
        mp_set_memory_functions(wy_limbs_allocate, wy_limbs_resize, NULL);
        big = wy_allocated(malloc(sizeof *big));
        mpz_init(big->value);
    }
    big->references = 1;
    wy_bigs++;
    return big;
}

WY_GENERAL void wy_big_release(wy_big *big) {
    if (--big->references > 0) {
        return;
    }
    wy_bigs--;
    if (!WY_SANITIZED && wy_idle.count < WY_IDLE_LIMIT) {
        wy_idle.items[wy_idle.count++] = big;
    } else {
        mpz_clear(big->value);
        free(big);
    }
}

WY_GENERAL int64_t wy_retain(int64_t number) {
    if (wy_is_big(number)) {
        wy_big_of(number)->references++;
    }
    return number;
}

WY_GENERAL void wy_release(int64_t number) {
    if (wy_is_big(number)) {
        wy_big_release(wy_big_of(number));
    }
}

// Takes over a big integer, and gives the `int` of its value.
WY_GENERAL int64_t wy_big_finish(wy_big *big) {
    if (mpz_fits_slong_p(big->value)) {
        int64_t number = mpz_get_si(big->value);
        if (number >= WY_SMALLEST) {
            wy_big_release(big);
            return number;
        }
    }
    return INT64_MIN + (int64_t)((uintptr_t)big >> 3);
}

// The `int` of any machine integer.
WY_GENERAL int64_t wy_from_int64(int64_t number) {
    if (number >= WY_SMALLEST) {
        return number;
    }
    wy_big *big = wy_big_new();
    mpz_set_si(big->value, number);
    return wy_big_finish(big);
}

WY_GENERAL int64_t wy_from_digits(const char *digits) {
    wy_big *big = wy_big_new();
    mpz_set_str(big->value, digits, 10);
    return wy_big_finish(big);
}

// Room to show a small integer to GMP.
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} wy_view;

WY_GENERAL mpz_srcptr wy_viewed(int64_t number, wy_view *view) {
    if (number < WY_SMALLEST) {
        return wy_big_of(number)->value;
    }
    view->limb = (mp_limb_t)(number < 0 ? -number : number);
    return mpz_roinit_n(view->value, &view->limb, number < 0 ? -1 : 1);
}

typedef void wy_operation(mpz_ptr, mpz_srcptr, mpz_srcptr);

WY_GENERAL int64_t wy_operate(int64_t left, int64_t right, wy_operation *operation) {
    wy_view views[2];
    mpz_srcptr first = wy_viewed(left, &views[0]);
    mpz_srcptr second = wy_viewed(right, &views[1]);
    if (mpz_size(first) + mpz_size(second) > WY_LIMB_LIMIT) {
        wy_out_of_memory();
    }
    bool reuses_left = left < WY_SMALLEST && wy_big_of(left)->references == 1;
    wy_big *result = reuses_left ? wy_big_of(left) : wy_big_new();
    operation(result->value, first, second);
    wy_release(reuses_left ? 0 : left);
    wy_release(right);
    return wy_big_finish(result);
}

WY_GENERAL int64_t wy_add(int64_t left, int64_t right) {
    int64_t sum;
    if (wy_is_big(left) || wy_is_big(right) || WY_ADD_OVERFLOWS(left, right, &sum) ||
        wy_is_big(sum)) {
        return wy_operate(left, right, mpz_add);
    }
    return sum;
}

WY_GENERAL int64_t wy_subtract(int64_t left, int64_t right) {
    int64_t rest;
    if (wy_is_big(left) || wy_is_big(right) || WY_SUBTRACT_OVERFLOWS(left, right, &rest) ||
        wy_is_big(rest)) {
        return wy_operate(left, right, mpz_sub);
    }
    return rest;
}

WY_GENERAL int64_t wy_multiply(int64_t left, int64_t right) {
    int64_t product;
    if (wy_is_big(left) || wy_is_big(right) || WY_MULTIPLY_OVERFLOWS(left, right, &product) ||
        wy_is_big(product)) {
        return wy_operate(left, right, mpz_mul);
    }
    return product;
}

// Here and in wy_remainder the divisor is not zero.
WY_GENERAL int64_t wy_divide(int64_t left, int64_t right) {
    if (wy_is_big(left) || wy_is_big(right) || right == -1) {
        return wy_operate(left, right, mpz_tdiv_q);
    }
    return left / right;
}

WY_GENERAL int64_t wy_remainder(int64_t left, int64_t right) {
    if (wy_is_big(left) || wy_is_big(right)) {
        return wy_operate(left, right, mpz_tdiv_r);
    }
    return left % right;
}

WY_GENERAL void wy_big_power(mpz_ptr result, mpz_srcptr base, mpz_srcptr exponent) {
    if (mpz_cmpabs_ui(base, 1) <= 0) {
        // Only whether the exponent is zero, odd or even matters.
        mpz_pow_ui(result, base, mpz_sgn(exponent) == 0 ? 0 : 2 - mpz_odd_p(exponent));
        return;
    }
    if (mpz_cmp_ui(exponent, (uint64_t)WY_LIMB_LIMIT * 64 / mpz_sizeinbase(base, 2)) > 0) {
        wy_out_of_memory();
    }
    mpz_pow_ui(result, base, mpz_get_ui(exponent));
}

// The exponent is not negative.
WY_OUTLINE int64_t wy_power(int64_t base, int64_t exponent) {
    int64_t result = 1;
    int64_t square = base;
    bool fits = !wy_is_big(base) && !wy_is_big(exponent);
    for (int64_t rest = exponent; fits && rest > 0; rest /= 2) {
        fits = !(rest % 2 == 1 && WY_MULTIPLY_OVERFLOWS(result, square, &result)) &&
               !(rest > 1 && WY_MULTIPLY_OVERFLOWS(square, square, &square));
    }
    return fits && !wy_is_big(result) ? result : wy_operate(base, exponent, wy_big_power);
}

// Below, at or above zero, as `left` is to `right`. It only borrows them.
WY_GENERAL int wy_compare(int64_t left, int64_t right) {
    if (wy_is_big(left) || wy_is_big(right)) {
        wy_view views[2];
        return mpz_cmp(wy_viewed(left, &views[0]), wy_viewed(right, &views[1]));
    }
    return (left > right) - (left < right);
}

// In decimal. The caller frees it.
WY_GENERAL char *wy_digits(int64_t number) {
    wy_view view;
    mpz_srcptr value = wy_viewed(number, &view);
    return mpz_get_str(wy_allocated(malloc(mpz_sizeinbase(value, 10) + 2)), 10, value);
}

// A big count is negative as a word, so it too is out of range.
WY_INLINE uint8_t wy_shift_left(uint8_t bits, int64_t count) {
    return (uint64_t)count > 7 ? 0 : (uint8_t)(bits << count);
}

WY_INLINE uint8_t wy_shift_right(uint8_t bits, int64_t count) {
    return (uint64_t)count > 7 ? 0 : (uint8_t)(bits >> count);
}

#endif
