// Quantifiers. `some` is read as "not all are false". The checks in the body are claimed for every
// point of the range, with no credit for stopping early.
#include "verify/encode/encoder.h"

enum {
    // A quantifier over a constant range is spelt out if the range is this short, and otherwise
    // for as long as its body folds to a constant.
    UNROLLED_RANGE_LIMIT = 8,
    UNROLLED_NESTING_STEPS = 2000,
    FOLDED_RANGE_LIMIT = 4096,
};

static Term *encode_point(Encoder *encoder, const Expr *expr, Term *point) {
    encoder->frame->values[expr->quantifier.range->variable->index] = point;
    Term *body = encode_condition(encoder, expr->quantifier.body);
    return expr->quantifier.is_universal ? body : term_not(encoder->terms, body);
}

// Evaluates the first points of a constant range one by one, and moves `low` past them.
static Term *unroll(Encoder *encoder, const Expr *expr, Term **low, const Term *high) {
    Terms *terms = encoder->terms;
    Term *result = terms->truth;
    int64_t count = 0;
    if ((*low)->op != TERM_CONSTANT || high->op != TERM_CONSTANT ||
        __builtin_sub_overflow(high->number, (*low)->number, &count) ||
        count > FOLDED_RANGE_LIMIT) {
        return result;
    }
    uint64_t start = encoder->steps;
    while ((*low)->number < high->number && result != terms->falsity &&
           encoder_may_expand(encoder) &&
           (result == terms->truth ||
            (count <= UNROLLED_RANGE_LIMIT && encoder->steps - start < UNROLLED_NESTING_STEPS))) {
        Detour detour = detour_begin(encoder, result);
        Term *point = encode_point(encoder, expr, *low);
        detour_end(encoder, &detour);
        result = term_and(terms, result, point);
        *low = term_offset(terms, *low, 1);
    }
    return result;
}

static void forget_everything(Encoder *encoder, Span span) {
    memory_forget(encoder, (SymbolSource){.kind = SOURCE_CALL, .span = span});
    VECTOR_PUSH(encoder->arena, &encoder->writes, encoder->terms->truth);
}

Term *encode_quantifier(Encoder *encoder, const Expr *expr) {
    Terms *terms = encoder->terms;
    Term *low = NULL;
    Term *high = NULL;
    encode_range(encoder, expr->quantifier.range, &low, &high);
    Term *result = unroll(encoder, expr, &low, high);
    if (result != terms->falsity && low != high) {
        Detour rest = detour_begin(encoder, result);
        Heap memory = encoder->memory;
        bool changes_memory = loop_changes_memory(encoder, expr->quantifier.body);
        Term *variable = NULL;
        Detour binder = binder_begin(encoder, low, high, &variable);
        if (changes_memory) {
            forget_everything(encoder, expr->span);
        }
        Term *body = encode_point(encoder, expr, variable);
        result = term_and(terms, result, binder_end(encoder, &binder, body));
        if (changes_memory) {
            encoder->memory = memory;
            forget_everything(encoder, expr->span);
        }
        detour_end(encoder, &rest);
    }
    return expr->quantifier.is_universal ? result : term_not(terms, result);
}
