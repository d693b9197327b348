// The best trigger is a read or a call that has the variable itself as an operand, such as `a[i]`.
// Every such term is an alternative, except one that the body also has in a shifted form: with
// `a[i] <= a[i + 1]`, each instance would cause the next. Those are used only for want of others.
#include "verify/solve/trigger.h"

#include "base/map.h"

enum { TRIGGER_LIMIT = 6 };

typedef struct {
    Arena *arena;
    const Term *variable;
    Map seen;
    TermList direct;
    TermList shifted; // the variable is in an arithmetic operand
} Search;

// The solver matches only applications, and arithmetic as it is written.
static bool may_be_matched(const Term *term, uint32_t *allowance) {
    bool is_fit = *allowance > 0 &&
                  (term->sort != SORT_BOOL || term->op >= TERM_SYMBOL ||
                   term->op <= TERM_PARAMETER || term->op == TERM_UNBOX) &&
                  term->op != TERM_IF;
    *allowance -= is_fit;
    for (uint32_t i = 0; is_fit && !term->is_literal && i < term->count; i++) {
        is_fit = may_be_matched(term->operands[i], allowance);
    }
    return is_fit;
}

static const Term *unboxed(const Term *term) {
    return term->op == TERM_BOX ? term->operands[0] : term;
}

static void consider(Search *search, Term *term) {
    enum { SIZE_LIMIT = 200 };
    bool is_direct = false;
    bool is_shifted = false;
    for (uint32_t i = 0; i < term->count; i++) {
        const Term *operand = unboxed(term->operands[i]);
        is_direct |= operand == search->variable;
        is_shifted |= operand->op >= TERM_ADD && operand->op <= TERM_MODULO &&
                      (operand->free & search->variable->free);
    }
    uint32_t allowance = SIZE_LIMIT;
    if ((is_direct || is_shifted) && may_be_matched(term, &allowance)) {
        VECTOR_PUSH(search->arena, is_shifted ? &search->shifted : &search->direct, term);
    }
}

static void search_term(Search *search, Term *term, uint32_t inner) {
    if (!(term->free & search->variable->free) || map_get(&search->seen, term)) {
        return;
    }
    map_put(search->arena, &search->seen, term, term);
    if (term->op == TERM_ALL) {
        inner |= term->operands[0]->free;
    }
    // A fresh symbol stands nowhere else, so nothing would match it.
    bool is_fresh = term->op == TERM_SYMBOL && term->newest == term->number + 1;
    bool is_read = term->op == TERM_ELEMENT || term->op == TERM_SYMBOL || term->op == TERM_POWER;
    if (is_read && !is_fresh && !(term->free & inner)) {
        consider(search, term);
    }
    for (uint32_t i = 0; i < term->count; i++) {
        search_term(search, term->operands[i], inner);
    }
}

static bool has_shifted_form(const Search *search, const Term *term) {
    for (uint32_t i = 0; i < search->shifted.count; i++) {
        const Term *other = search->shifted.items[i];
        if (other->op == term->op && other->number == term->number &&
            (term->op != TERM_ELEMENT || other->operands[0] == term->operands[0])) {
            return true;
        }
    }
    return false;
}

TermList trigger_choose(Arena *arena, const Term *quantifier) {
    if (quantifier->count > ALL_TRIGGER) {
        return (TermList){.items = (Term **)&quantifier->operands[ALL_TRIGGER], .count = 1};
    }
    Search search = {.arena = arena, .variable = quantifier->operands[ALL_VARIABLE]};
    search_term(&search, quantifier->operands[ALL_BODY], 0);
    search_term(&search, quantifier->operands[ALL_FACTS], 0);
    TermList chosen = {0};
    for (uint32_t i = 0; i < search.direct.count; i++) {
        if (!has_shifted_form(&search, search.direct.items[i])) {
            VECTOR_PUSH(arena, &chosen, search.direct.items[i]);
        }
    }
    chosen = chosen.count ? chosen : search.direct.count ? search.direct : search.shifted;
    chosen.count = chosen.count < TRIGGER_LIMIT ? chosen.count : TRIGGER_LIMIT;
    return chosen;
}
