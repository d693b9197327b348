// The axioms of arrays, records, closures and powers. A problem gets only those of the operators
// that it uses.
//
// They are all true of real values, given these answers where an operation is undefined: what is
// not an array has length 0, a missing element or field is `null`, and a write to one does nothing.
// No axiom comes from the program, so none can be contradictory.
//
// There is no axiom that arrays or records with equal parts are equal. It would fire on every pair;
// instead each comparison in the program brings its own instance.
#include "verify/logic/problem.h"

#include "base/map.h"

enum {
    PLAIN_WEIGHT = 0,
    RECURSIVE_WEIGHT = 3,
    PRODUCT_LIMIT = 12,
    LISTED_ELEMENT_LIMIT = 2048, // of a longer literal only the length is stated
};

typedef VECTOR(uint32_t) NumberList;

typedef struct {
    Problem *problem;
    Terms *terms;
    Map done; // the general forms whose axioms have been added
    // Axioms that relate two operators are added for each pair that occurs.
    NumberList fields_read;
    NumberList fields_written;
    TermList products;
} Axioms;

// Axioms must speak of the very terms that the constructors would simplify away.
static Term *raw(Axioms *axioms, TermOperator op, Sort sort, int64_t number, TermList operands) {
    return term_make(axioms->terms, op, sort, number, operands);
}

static Term *raw_element(Axioms *axioms, Term *array, Term *index) {
    return raw(axioms, TERM_ELEMENT, SORT_VALUE, 0, TERMS(array, index));
}

static Term *raw_length(Axioms *axioms, Term *array) {
    return raw(axioms, TERM_LENGTH, SORT_INT, 0, TERMS(array));
}

static Term *raw_field(Axioms *axioms, Term *record, int64_t field) {
    return raw(axioms, TERM_FIELD, SORT_VALUE, field, TERMS(record));
}

static Term *raw_shape(Axioms *axioms, Term *record) {
    return raw(axioms, TERM_SHAPE, SORT_INT, 0, TERMS(record));
}

static Term *raw_is(Axioms *axioms, Kind kind, Term *value) {
    return raw(axioms, TERM_IS, SORT_BOOL, kind, TERMS(value));
}

static Term *raw_equal(Axioms *axioms, Term *left, Term *right) {
    return raw(axioms, TERM_EQUAL, SORT_BOOL, 0, TERMS(left, right));
}

static void state_weighted(Axioms *axioms, TermList trigger, Term *body, uint32_t weight) {
    VECTOR_PUSH(axioms->terms->arena, &axioms->problem->axioms,
                term_axiom(axioms->terms, trigger, body, weight));
}

static void state(Axioms *axioms, Term *trigger, Term *body) {
    state_weighted(axioms, TERMS(trigger), body, PLAIN_WEIGHT);
}

static void state_equal(Axioms *axioms, Term *trigger, Term *left, Term *right) {
    state(axioms, trigger, raw_equal(axioms, left, right));
}

static void describe_list(Axioms *axioms, Term *array) {
    state(axioms, array, raw_is(axioms, KIND_ARRAY, array));
    Term *length = raw_length(axioms, array);
    state_equal(axioms, array, length, term_int(axioms->terms, array->count));
    for (uint32_t i = 0; i < array->count && array->count <= LISTED_ELEMENT_LIMIT; i++) {
        Term *element = raw_element(axioms, array, term_int(axioms->terms, i));
        state_equal(axioms, array, element, array->operands[i]);
    }
}

static void describe_repeat(Axioms *axioms, Term *array) {
    Terms *terms = axioms->terms;
    Term *zero = term_int(terms, 0);
    Term *count = array->operands[1];
    Term *index = term_parameter(terms, SORT_INT, array->count);
    Term *element = raw_element(axioms, array, index);
    Term *has_length = raw_equal(axioms, raw_length(axioms, array), count);
    Term *is_inside = term_within(terms, zero, index, count);
    state(axioms, array, raw_is(axioms, KIND_ARRAY, array));
    state(axioms, array, term_implies(terms, term_at_most(terms, zero, count), has_length));
    state(axioms, element,
          term_implies(terms, is_inside, raw_equal(axioms, element, array->operands[0])));
}

static void describe_update(Axioms *axioms, Term *updated) {
    Terms *terms = axioms->terms;
    Term *array = updated->operands[0];
    Term *index = updated->operands[1];
    Term *length = raw_length(axioms, array);
    Term *is_written = raw_equal(axioms, raw_element(axioms, updated, index), updated->operands[2]);
    state(axioms, updated, raw_is(axioms, KIND_ARRAY, updated));
    state_equal(axioms, updated, raw_length(axioms, updated), length);
    state(axioms, updated, term_implies(terms, term_in_bounds(terms, array, index), is_written));

    Term *other = term_parameter(terms, SORT_INT, updated->count);
    Term *before = raw_element(axioms, array, other);
    Term *after = raw_element(axioms, updated, other);
    Term *is_same = raw_equal(axioms, index, other);
    Term *is_kept = term_or(terms, is_same, raw_equal(axioms, after, before));
    state(axioms, after, is_kept);
    state_weighted(axioms, TERMS(updated, before), is_kept, PLAIN_WEIGHT);
}

static void describe_record(Axioms *axioms, Term *record) {
    Terms *terms = axioms->terms;
    Shape shape = terms->shapes.items[record->number];
    Term *actual = raw_shape(axioms, record);
    TermList facts = {0};
    VECTOR_PUSH(terms->arena, &facts, raw_equal(axioms, actual, term_int(terms, record->number)));
    VECTOR_PUSH(terms->arena, &facts, raw_is(axioms, KIND_RECORD, record));
    for (uint32_t i = 0; i < shape.count; i++) {
        Term *field = raw_field(axioms, record, shape.items[i]);
        VECTOR_PUSH(terms->arena, &facts, raw_equal(axioms, field, record->operands[i]));
    }
    state(axioms, record, term_conjunction(terms, facts));
}

static void describe_field_write(Axioms *axioms, Term *written) {
    Terms *terms = axioms->terms;
    Term *record = written->operands[0];
    Term *shape = raw_shape(axioms, record);
    Term *has_field = term_has_field(terms, record, (uint32_t)written->number);
    Term *field = raw_field(axioms, written, written->number);
    Term *is_record = raw_is(axioms, KIND_RECORD, written);
    Term *is_set = term_and(terms, is_record, raw_equal(axioms, field, written->operands[1]));
    state_equal(axioms, written, raw_shape(axioms, written), shape);
    state(axioms, written, term_implies(terms, has_field, is_set));
}

static void relate_write_and_read(Axioms *axioms, uint32_t written, uint32_t read) {
    if (written != read) {
        Term *record = term_parameter(axioms->terms, SORT_VALUE, 0);
        Term *value = term_parameter(axioms->terms, SORT_VALUE, 1);
        Term *after = raw(axioms, TERM_WITH_FIELD, SORT_VALUE, written, TERMS(record, value));
        Term *field = raw_field(axioms, after, read);
        state_equal(axioms, field, field, raw_field(axioms, record, read));
    }
}

static void describe_field_test(Axioms *axioms, uint32_t field) {
    Terms *terms = axioms->terms;
    for (uint32_t shape = 0; shape < terms->shapes.count; shape++) {
        Term *number = term_int(terms, shape);
        Term *test = raw(axioms, TERM_HAS_FIELD, SORT_BOOL, field, TERMS(number));
        bool has_field = terms_field_position(terms, shape, field) >= 0;
        state(axioms, test, has_field ? test : term_not(terms, test));
    }
}

static void describe_power(Axioms *axioms, Term *power) {
    Terms *terms = axioms->terms;
    Term *base = power->operands[0];
    Term *exponent = power->operands[1];
    Term *zero = term_int(terms, 0);
    Term *one = term_int(terms, 1);
    Term *previous = term_power(terms, base, term_offset(terms, exponent, -1));
    Term *product = term_multiply(terms, base, previous);
    Term *value = term_if(terms, term_less(terms, zero, exponent), product, one);
    state_weighted(axioms, TERMS(power), raw_equal(axioms, power, value), RECURSIVE_WEIGHT);
    for (int64_t least = 0; least <= 1; least++) {
        Term *bound = term_int(terms, least);
        Term *premise = term_at_most(terms, bound, base);
        state(axioms, power, term_implies(terms, premise, term_at_most(terms, bound, power)));
    }
}

static void describe_closure(Axioms *axioms, Term *closure) {
    state(axioms, closure, raw_is(axioms, KIND_CALLABLE, closure));
    Term *code = raw(axioms, TERM_CODE, SORT_INT, 0, TERMS(closure));
    state_equal(axioms, closure, code, term_int(axioms->terms, closure->number));
}

static void note_field(Axioms *axioms, const Term *term) {
    uint32_t field = (uint32_t)term->number;
    bool is_read = term->op == TERM_FIELD;
    NumberList *others = is_read ? &axioms->fields_written : &axioms->fields_read;
    for (uint32_t i = 0; i < others->count; i++) {
        relate_write_and_read(axioms, is_read ? others->items[i] : field,
                              is_read ? field : others->items[i]);
    }
    VECTOR_PUSH(axioms->terms->arena, is_read ? &axioms->fields_read : &axioms->fields_written,
                field);
}

// ---- Products of unknowns

static void add_lemma(Axioms *axioms, Term *premise, Term *conclusion) {
    VECTOR_PUSH(axioms->terms->arena, &axioms->problem->product_lemmas,
                term_implies(axioms->terms, premise, conclusion));
}

// If they share a factor, they are ordered as their other factors are. This is what shows that
// `row * width + column` is below `height * width`.
static void relate_products(Axioms *axioms, Term *lesser, Term *greater) {
    Terms *terms = axioms->terms;
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            Term *shared = lesser->operands[i];
            if (shared != greater->operands[j]) {
                continue;
            }
            Term *is_natural = term_at_most(terms, term_int(terms, 0), shared);
            Term *is_at_most = term_at_most(terms, lesser->operands[!i], greater->operands[!j]);
            Term *is_less = term_less(terms, lesser->operands[!i], greater->operands[!j]);
            add_lemma(axioms, term_and(terms, is_natural, is_at_most),
                      term_at_most(terms, lesser, greater));
            add_lemma(axioms, term_and(terms, is_natural, is_less),
                      term_at_most(terms, term_add(terms, lesser, shared), greater));
        }
    }
}

static void describe_product(Axioms *axioms, Term *product) {
    Terms *terms = axioms->terms;
    Term *zero = term_int(terms, 0);
    for (int i = 0; i < 2; i++) {
        Term *is_natural = term_at_most(terms, zero, product->operands[i]);
        Term *other = product->operands[!i];
        Term *is_other_natural = term_at_most(terms, zero, other);
        add_lemma(axioms, term_and(terms, is_natural, is_other_natural),
                  term_at_most(terms, zero, product));
        Term *is_other_positive = term_less(terms, zero, other);
        add_lemma(axioms, term_and(terms, is_natural, is_other_positive),
                  term_at_most(terms, product->operands[i], product));
    }
    for (uint32_t i = 0; i < axioms->products.count; i++) {
        Term *other = axioms->products.items[i];
        Term *is_first_same = term_equal(terms, product->operands[0], other->operands[0]);
        Term *is_second_same = term_equal(terms, product->operands[1], other->operands[1]);
        add_lemma(axioms, term_and(terms, is_first_same, is_second_same),
                  term_equal(terms, product, other));
        relate_products(axioms, product, other);
        relate_products(axioms, other, product);
    }
    VECTOR_PUSH(terms->arena, &axioms->products, product);
}

// ---- Which are needed

// The term's operator, over parameters.
static Term *general_form(Axioms *axioms, Term *term) {
    if (term->op == TERM_ARRAY && !term->free) {
        return term;
    }
    TermList parameters = {0};
    for (uint32_t i = 0; i < term->count; i++) {
        VECTOR_PUSH(axioms->terms->arena, &parameters,
                    term_parameter(axioms->terms, term->operands[i]->sort, i));
    }
    return raw(axioms, term->op, term->sort, term->number, parameters);
}

static void describe(void *context, Term *term) {
    Axioms *axioms = context;
    Terms *terms = axioms->terms;
    if (term->op == TERM_MULTIPLY && !term->operands[0]->is_literal && !term->free &&
        axioms->products.count < PRODUCT_LIMIT) {
        describe_product(axioms, term);
    }
    if (term->op <= TERM_SYMBOL || term->op == TERM_ELEMENT) {
        return;
    }
    Term *form = general_form(axioms, term);
    if (map_get(&axioms->done, form)) {
        return;
    }
    map_put(terms->arena, &axioms->done, form, form);
    switch (form->op) {
    case TERM_POWER:
        describe_power(axioms, form);
        break;
    case TERM_ARRAY:
        describe_list(axioms, form);
        break;
    case TERM_REPEAT:
        describe_repeat(axioms, form);
        break;
    case TERM_UPDATE:
        describe_update(axioms, form);
        break;
    case TERM_LENGTH: {
        Term *zero = term_int(terms, 0);
        state(axioms, form, raw(axioms, TERM_AT_MOST, SORT_BOOL, 0, TERMS(zero, form)));
        break;
    }
    case TERM_RECORD:
        describe_record(axioms, form);
        break;
    case TERM_WITH_FIELD:
        describe_field_write(axioms, form);
        note_field(axioms, form);
        break;
    case TERM_FIELD:
        note_field(axioms, form);
        break;
    case TERM_HAS_FIELD:
        describe_field_test(axioms, (uint32_t)form->number);
        break;
    case TERM_CLOSURE:
        describe_closure(axioms, form);
        break;
    default:
        break;
    }
}

void problem_add_axioms(Problem *problem) {
    Axioms axioms = {.problem = problem, .terms = problem->terms};
    problem_visit(problem, describe, &axioms);
}
