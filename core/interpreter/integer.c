// Unbounded integers. All arithmetic goes through GMP, so there is no overflow case to get wrong;
// a result that fits a word is then stored as one. GMP aborts when memory runs out, so the size of
// each result is checked against the budget before it is computed.
#include <string.h>

#include "core/interpreter/machine.h"

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == sizeof(int64_t), "a limb holds a word");

enum {
    DECIMAL = 10,
    // GMP's working space, and the result's copy in the arena, as a multiple of the result.
    WORKING_SPACE_FACTOR = 8,
    MOST_LIMBS = 1 << 26,
};

mpz_srcptr integer_view(IntegerView *view, Value value) {
    if (value.kind == VALUE_BIG_INT) {
        return mpz_roinit_n(view->number, value.big->limbs, value.big->size);
    }
    view->limb = value.number < 0 ? -(mp_limb_t)value.number : (mp_limb_t)value.number;
    return mpz_roinit_n(view->number, &view->limb, value.number < 0 ? -1 : 1);
}

static Value from_scratch(Interpreter *machine) {
    if (mpz_fits_slong_p(machine->scratch)) {
        return value_int(mpz_get_si(machine->scratch));
    }
    size_t limbs = mpz_size(machine->scratch);
    BigInt *big = machine_allocate(machine, sizeof(BigInt) + limbs * sizeof(mp_limb_t), 1);
    big->size = (mp_size_t)limbs * mpz_sgn(machine->scratch);
    memcpy(big->limbs, mpz_limbs_read(machine->scratch), limbs * sizeof(mp_limb_t));
    return (Value){.kind = VALUE_BIG_INT, .big = big};
}

Value value_parse_int(Interpreter *interpreter, const char *digits) {
    if (mpz_set_str(interpreter->scratch, digits, DECIMAL) != 0) {
        return (Value){.kind = VALUE_VOID};
    }
    return from_scratch(interpreter);
}

int integer_compare(Value left, Value right) {
    IntegerView views[2];
    return mpz_cmp(integer_view(&views[0], left), integer_view(&views[1], right));
}

int64_t integer_clamp(Value value) {
    if (value.kind == VALUE_BIG_INT) {
        return value.big->size < 0 ? INT64_MIN : INT64_MAX;
    }
    return value.number;
}

static void reserve_limbs(Interpreter *machine, uint64_t limbs) {
    if (limbs > MOST_LIMBS) {
        machine_stop(machine, OUTCOME_EXHAUSTED, (Span){0}, "a number is too large");
    }
    machine_reserve(machine, limbs, sizeof(mp_limb_t) * WORKING_SPACE_FACTOR);
    machine_step(machine, limbs);
}

static void raise_to_power(Interpreter *machine, mpz_srcptr base, mpz_srcptr exponent) {
    if (mpz_cmpabs_ui(base, 1) <= 0) {
        // Powers of 0, 1 and -1 repeat, so any exponent has a small stand-in.
        mpz_pow_ui(machine->scratch, base, mpz_sgn(exponent) == 0 ? 0 : 2 + mpz_odd_p(exponent));
        return;
    }
    uint64_t bits = 0;
    if (!mpz_fits_ulong_p(exponent) ||
        __builtin_mul_overflow(mpz_sizeinbase(base, 2), mpz_get_ui(exponent), &bits)) {
        bits = UINT64_MAX;
    }
    reserve_limbs(machine, bits / GMP_NUMB_BITS);
    mpz_pow_ui(machine->scratch, base, mpz_get_ui(exponent));
}

Value integer_apply(Interpreter *machine, Operator op, Value left, Value right) {
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [OP_ADD] = mpz_add,       [OP_SUBTRACT] = mpz_sub,     [OP_MULTIPLY] = mpz_mul,
        [OP_DIVIDE] = mpz_tdiv_q, [OP_REMAINDER] = mpz_tdiv_r,
    };
    IntegerView views[2];
    mpz_srcptr first = integer_view(&views[0], left);
    mpz_srcptr second = integer_view(&views[1], right);
    if (op == OP_POWER) {
        raise_to_power(machine, first, second);
    } else {
        reserve_limbs(machine, mpz_size(first) + mpz_size(second));
        operations[op](machine->scratch, first, second);
    }
    return from_scratch(machine);
}
