// The table of terms, and the logical connectives.
#include "verify/logic/term.h"

#include <string.h>

enum { FIRST_CAPACITY = 512 };

Terms *terms_create(Arena *arena) {
    Terms *terms = ARENA_NEW(arena, Terms);
    terms->arena = arena;
    terms->capacity = FIRST_CAPACITY;
    terms->slots = ARENA_ARRAY(arena, Term *, FIRST_CAPACITY);
    terms->falsity = term_make(terms, TERM_CONSTANT, SORT_BOOL, false, NO_TERMS);
    terms->truth = term_make(terms, TERM_CONSTANT, SORT_BOOL, true, NO_TERMS);
    return terms;
}

uint32_t terms_new_symbol(Terms *terms, bool is_fresh) {
    VECTOR_PUSH(terms->arena, &terms->is_fresh, is_fresh);
    return terms->is_fresh.count - 1;
}

uint32_t terms_shape(Terms *terms, Shape fields) {
    for (uint32_t i = 0; i < terms->shapes.count; i++) {
        Shape known = terms->shapes.items[i];
        if (known.count == fields.count &&
            (!fields.count ||
             !memcmp(known.items, fields.items, fields.count * sizeof(uint32_t)))) {
            return i;
        }
    }
    VECTOR_PUSH(terms->arena, &terms->shapes, fields);
    return terms->shapes.count - 1;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ (hash >> 32);
}

static void grow(Terms *terms) {
    uint32_t capacity = terms->capacity * 4;
    Term **slots = ARENA_ARRAY(terms->arena, Term *, capacity);
    for (uint32_t i = 0; i < terms->capacity; i++) {
        Term *term = terms->slots[i];
        if (term) {
            uint32_t slot = term->hash & (capacity - 1);
            while (slots[slot]) {
                slot = (slot + 1) & (capacity - 1);
            }
            slots[slot] = term;
        }
    }
    terms->slots = slots;
    terms->capacity = capacity;
}

// Fills in what follows from the operator and the operands.
static void summarise(const Terms *terms, Term *term) {
    TermOperator op = term->op;
    term->is_literal = op == TERM_CONSTANT || op == TERM_BIG || op == TERM_NULL || op == TERM_BOX ||
                       op == TERM_ARRAY || op == TERM_RECORD;
    term->has_quantifier = op == TERM_ALL;
    if (op == TERM_SYMBOL && terms->is_fresh.items[term->number]) {
        term->newest = (uint32_t)term->number + 1;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        const Term *operand = term->operands[i];
        term->is_literal &= operand->is_literal;
        term->has_quantifier |= operand->has_quantifier;
        term->free |= operand->free;
        term->newest = operand->newest > term->newest ? operand->newest : term->newest;
    }
    if (op == TERM_BOUND) {
        term->free = UINT32_C(1) << term->number;
    } else if (op == TERM_PARAMETER) {
        term->free = TERM_HAS_PARAMETER;
    } else if (op == TERM_ALL) {
        term->free &= ~term->operands[0]->free;
    } else if (op == TERM_AXIOM) {
        term->free = 0;
    }
}

Term *term_make(Terms *terms, TermOperator op, Sort sort, int64_t number, TermList operands) {
    if (terms->count * 2 >= terms->capacity) {
        grow(terms);
    }
    uint64_t hash = mix(mix(0, op * SORT_COUNT + sort), (uint64_t)number);
    for (uint32_t i = 0; i < operands.count; i++) {
        hash = mix(hash, operands.items[i]->id + 1);
    }
    size_t size = operands.count * sizeof(Term *);
    uint32_t slot = (uint32_t)hash & (terms->capacity - 1);
    for (; terms->slots[slot]; slot = (slot + 1) & (terms->capacity - 1)) {
        Term *known = terms->slots[slot];
        if (known->hash == (uint32_t)hash && known->op == op && known->sort == sort &&
            known->number == number && known->count == operands.count &&
            (!size || !memcmp(known->operands, operands.items, size))) {
            return known;
        }
    }
    Term *term = arena_allocate(terms->arena, 1, sizeof(Term) + size);
    term->op = op;
    term->sort = sort;
    term->number = number;
    term->count = operands.count;
    term->id = terms->count++;
    term->hash = (uint32_t)hash;
    if (size) {
        memcpy(term->operands, operands.items, size);
    }
    summarise(terms, term);
    terms->slots[slot] = term;
    return term;
}

Term *term_bool(Terms *terms, bool truth) {
    return truth ? terms->truth : terms->falsity;
}

Term *term_bound(Terms *terms, uint32_t level) {
    return term_make(terms, TERM_BOUND, SORT_INT, level, NO_TERMS);
}

Term *term_parameter(Terms *terms, Sort sort, uint32_t index) {
    return term_make(terms, TERM_PARAMETER, sort, index, NO_TERMS);
}

Term *term_not(Terms *terms, Term *operand) {
    if (operand->op == TERM_CONSTANT) {
        return term_bool(terms, !operand->number);
    }
    if (operand->op == TERM_NOT) {
        return operand->operands[0];
    }
    return term_make(terms, TERM_NOT, SORT_BOOL, 0, TERMS(operand));
}

// `p || !p` is not folded when `p` has a quantifier: it says that `p` was evaluated.
static bool are_opposite(const Term *left, const Term *right) {
    return !left->has_quantifier && ((left->op == TERM_NOT && left->operands[0] == right) ||
                                     (right->op == TERM_NOT && right->operands[0] == left));
}

static Term *connect(Terms *terms, TermOperator op, TermList operands) {
    Term *neutral = term_bool(terms, op == TERM_AND);
    Term *decisive = term_bool(terms, op != TERM_AND);
    Term *few[4];
    TermList kept = {.items = few, .capacity = COUNT_OF(few)};
    for (uint32_t i = 0; i < operands.count; i++) {
        Term *operand = operands.items[i];
        Term *previous = kept.count ? VECTOR_LAST(&kept) : neutral;
        if (operand == decisive || are_opposite(operand, previous)) {
            return decisive;
        }
        if (operand != neutral && operand != previous) {
            VECTOR_PUSH(terms->arena, &kept, operand);
        }
    }
    if (kept.count <= 1) {
        return kept.count ? kept.items[0] : neutral;
    }
    return term_make(terms, op, SORT_BOOL, 0, kept);
}

Term *term_conjunction(Terms *terms, TermList operands) {
    return connect(terms, TERM_AND, operands);
}

Term *term_disjunction(Terms *terms, TermList operands) {
    return connect(terms, TERM_OR, operands);
}

Term *term_and(Terms *terms, Term *left, Term *right) {
    return connect(terms, TERM_AND, TERMS(left, right));
}

Term *term_or(Terms *terms, Term *left, Term *right) {
    return connect(terms, TERM_OR, TERMS(left, right));
}

Term *term_implies(Terms *terms, Term *premise, Term *conclusion) {
    return term_or(terms, term_not(terms, premise), conclusion);
}

// Quantifiers stay under plain connectives, where each use is known to be true or false.
static Term *equivalence(Terms *terms, Term *left, Term *right) {
    if (left->op == TERM_CONSTANT) {
        return left->number ? right : term_not(terms, right);
    }
    return term_and(terms, term_implies(terms, left, right), term_implies(terms, right, left));
}

// Two arrays or two records that are built in the same way are equal if their parts are.
static Term *equal_parts(Terms *terms, const Term *left, const Term *right) {
    if (left->number != right->number || left->count != right->count) {
        return terms->falsity;
    }
    TermList parts = {0};
    for (uint32_t i = 0; i < left->count; i++) {
        VECTOR_PUSH(terms->arena, &parts, term_equal(terms, left->operands[i], right->operands[i]));
    }
    return term_conjunction(terms, parts);
}

Term *term_equal(Terms *terms, Term *left, Term *right) {
    if (left->sort != right->sort) {
        left = term_box(terms, left);
        right = term_box(terms, right);
    }
    if (left == right || (left->is_literal && right->is_literal)) {
        return term_bool(terms, left == right);
    }
    if (right->op == TERM_CONSTANT || (left->op != TERM_CONSTANT && right->id < left->id)) {
        Term *first = right;
        right = left;
        left = first;
    }
    if (left->sort == SORT_BOOL &&
        (left->op == TERM_CONSTANT || left->has_quantifier || right->has_quantifier)) {
        return equivalence(terms, left, right);
    }
    if (left->sort == SORT_INT && term_differs_by_constant(left, right)) {
        return terms->falsity;
    }
    if (left->sort == SORT_VALUE) {
        if (left->op == TERM_NULL || right->op == TERM_NULL) {
            return term_is(terms, KIND_NULL, left->op == TERM_NULL ? right : left);
        }
        if (term_kind(left) != term_kind(right) && term_kind(left) != KIND_COUNT &&
            term_kind(right) != KIND_COUNT) {
            return terms->falsity;
        }
        if (left->op == right->op &&
            (left->op == TERM_BOX || left->op == TERM_ARRAY || left->op == TERM_RECORD)) {
            return equal_parts(terms, left, right);
        }
    }
    return term_make(terms, TERM_EQUAL, SORT_BOOL, 0, TERMS(left, right));
}

Term *term_if(Terms *terms, Term *condition, Term *then, Term *otherwise) {
    if (condition->op == TERM_CONSTANT || then == otherwise) {
        return condition == terms->falsity ? otherwise : then;
    }
    if (then->sort != otherwise->sort) {
        then = term_box(terms, then);
        otherwise = term_box(terms, otherwise);
    }
    if (then->sort == SORT_BOOL) {
        return term_or(terms, term_and(terms, condition, then),
                       term_and(terms, term_not(terms, condition), otherwise));
    }
    return term_make(terms, TERM_IF, then->sort, 0, TERMS(condition, then, otherwise));
}

Term *term_all(Terms *terms, Term *variable, Term *range, Term *facts, Term *body, Term *trigger) {
    if (range == terms->falsity || (facts == terms->truth && body == terms->truth)) {
        return terms->truth;
    }
    TermList operands = TERMS(variable, range, facts, body, trigger);
    operands.count -= trigger == NULL;
    return term_make(terms, TERM_ALL, SORT_BOOL, 0, operands);
}

Term *term_axiom(Terms *terms, TermList trigger, Term *body, uint32_t weight) {
    if (!(body->free & TERM_HAS_PARAMETER) && !trigger.items[0]->free) {
        return body;
    }
    TermList operands = {0};
    VECTOR_PUSH(terms->arena, &operands, body);
    for (uint32_t i = 0; i < trigger.count; i++) {
        VECTOR_PUSH(terms->arena, &operands, trigger.items[i]);
    }
    return term_make(terms, TERM_AXIOM, SORT_BOOL, weight, operands);
}
