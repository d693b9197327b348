// Terms for boxed values, arrays, records and the heap. A read looks through the writes that built
// its operand, for as long as it is plain which of them it meets.
#include "verify/logic/term.h"

enum { SPELT_OUT_LENGTH_LIMIT = 64 }; // arrays up to this long are kept as lists of elements

static const Kind kind_of_sort[] = {
    [SORT_BOOL] = KIND_BOOL, [SORT_BYTE] = KIND_BYTE, [SORT_INT] = KIND_INT};

Term *term_null(Terms *terms) {
    return term_make(terms, TERM_NULL, SORT_VALUE, 0, NO_TERMS);
}

static Term *box_as(Terms *terms, Kind kind, Term *contents) {
    if (contents->op == TERM_UNBOX && contents->number == kind) {
        return contents->operands[0];
    }
    return term_make(terms, TERM_BOX, SORT_VALUE, kind, TERMS(contents));
}

static Term *unbox_as(Terms *terms, Kind kind, Sort sort, Term *value) {
    if (value->op == TERM_BOX && value->number == kind) {
        return value->operands[0];
    }
    return term_make(terms, TERM_UNBOX, sort, kind, TERMS(value));
}

Term *term_box(Terms *terms, Term *value) {
    return value->sort >= SORT_VALUE ? value : box_as(terms, kind_of_sort[value->sort], value);
}

Term *term_as(Terms *terms, Sort sort, Term *value) {
    if (value->sort == sort) {
        return value;
    }
    Term *boxed = term_box(terms, value);
    return sort >= SORT_VALUE ? boxed : unbox_as(terms, kind_of_sort[sort], sort, boxed);
}

Kind term_kind(const Term *value) {
    if (value->sort < SORT_VALUE) {
        return kind_of_sort[value->sort];
    }
    switch (value->op) {
    case TERM_NULL:
        return KIND_NULL;
    case TERM_BOX:
        return (Kind)value->number;
    case TERM_ARRAY:
    case TERM_REPEAT:
    case TERM_UPDATE:
        return KIND_ARRAY;
    case TERM_RECORD:
    case TERM_WITH_FIELD:
        return KIND_RECORD;
    case TERM_CLOSURE:
        return KIND_CALLABLE;
    default:
        return KIND_COUNT;
    }
}

Term *term_is(Terms *terms, Kind kind, Term *value) {
    Kind known = term_kind(value);
    if (known != KIND_COUNT) {
        return term_bool(terms, known == kind);
    }
    return term_make(terms, TERM_IS, SORT_BOOL, kind, TERMS(value));
}

// ---- The heap

Term *term_reference(Terms *terms, Term *address) {
    return box_as(terms, KIND_REFERENCE, address);
}

Term *term_address(Terms *terms, Term *reference) {
    return unbox_as(terms, KIND_REFERENCE, SORT_INT, term_box(terms, reference));
}

// Skips the writes of one kind that plainly go elsewhere than `key`.
static Term *skip_other_writes(TermOperator write, Term *target, const Term *key) {
    while (target->op == write && term_differs_by_constant(target->operands[1], key)) {
        target = target->operands[0];
    }
    return target;
}

Term *term_load(Terms *terms, Term *heap, Term *address) {
    heap = skip_other_writes(TERM_STORE, heap, address);
    if (heap->op == TERM_STORE && heap->operands[1] == address) {
        return heap->operands[2];
    }
    return term_make(terms, TERM_LOAD, SORT_VALUE, 0, TERMS(heap, address));
}

Term *term_store(Terms *terms, Term *heap, Term *address, Term *value) {
    Term *boxed = term_box(terms, value);
    return term_make(terms, TERM_STORE, SORT_HEAP, 0, TERMS(heap, address, boxed));
}

// ---- Arrays

static TermList box_each(Terms *terms, Term *const *values, uint32_t count) {
    TermList boxed = {.items = ARENA_ARRAY(terms->arena, Term *, count), .count = count};
    for (uint32_t i = 0; i < count; i++) {
        boxed.items[i] = term_box(terms, values[i]);
    }
    return boxed;
}

// The same constructor, with another operand at one position.
static Term *replace_operand(Terms *terms, const Term *whole, int64_t position, Term *part) {
    TermList operands = box_each(terms, whole->operands, whole->count);
    operands.items[position] = term_box(terms, part);
    return term_make(terms, whole->op, SORT_VALUE, whole->number, operands);
}

static bool is_listed(const Term *array, const Term *index) {
    return array->op == TERM_ARRAY && index->op == TERM_CONSTANT && index->number >= 0 &&
           index->number < array->count;
}

Term *term_array(Terms *terms, TermList elements) {
    return term_make(terms, TERM_ARRAY, SORT_VALUE, 0,
                     box_each(terms, elements.items, elements.count));
}

Term *term_repeat(Terms *terms, Term *element, Term *length) {
    Term *boxed = term_box(terms, element);
    if (length->op == TERM_CONSTANT && length->number == 0) {
        return term_array(terms, NO_TERMS);
    }
    return term_make(terms, TERM_REPEAT, SORT_VALUE, 0, TERMS(boxed, length));
}

Term *term_update(Terms *terms, Term *array, Term *index, Term *element) {
    if (is_listed(array, index) && array->count <= SPELT_OUT_LENGTH_LIMIT) {
        return replace_operand(terms, array, index->number, element);
    }
    Term *whole = term_box(terms, array);
    Term *boxed = term_box(terms, element);
    return term_make(terms, TERM_UPDATE, SORT_VALUE, 0, TERMS(whole, index, boxed));
}

Term *term_length(Terms *terms, Term *array) {
    while (array->op == TERM_UPDATE) {
        array = array->operands[0];
    }
    if (array->op == TERM_ARRAY) {
        return term_int(terms, array->count);
    }
    if (array->op == TERM_REPEAT) {
        return array->operands[1];
    }
    array = term_box(terms, array);
    return term_make(terms, TERM_LENGTH, SORT_INT, 0, TERMS(array));
}

Term *term_element(Terms *terms, Term *array, Term *index) {
    array = skip_other_writes(TERM_UPDATE, term_box(terms, array), index);
    if (array->op == TERM_UPDATE && array->operands[1] == index) {
        return array->operands[2];
    }
    if (is_listed(array, index)) {
        return array->operands[index->number];
    }
    // Under a quantifier the read is kept, since it may be the only trigger.
    if (array->op == TERM_REPEAT && !index->free) {
        return array->operands[0];
    }
    return term_make(terms, TERM_ELEMENT, SORT_VALUE, 0, TERMS(array, index));
}

Term *term_in_bounds(Terms *terms, Term *array, Term *index) {
    Term *zero = term_int(terms, 0);
    return term_within(terms, zero, index, term_length(terms, array));
}

// ---- Records

int terms_field_position(const Terms *terms, uint32_t shape, uint32_t field) {
    Shape fields = terms->shapes.items[shape];
    for (uint32_t i = 0; i < fields.count; i++) {
        if (fields.items[i] == field) {
            return (int)i;
        }
    }
    return -1;
}

// Where the field stands in a record that is spelt out, or -1.
static int listed_position(const Terms *terms, const Term *record, uint32_t field) {
    return record->op == TERM_RECORD ? terms_field_position(terms, (uint32_t)record->number, field)
                                     : -1;
}

Term *term_record(Terms *terms, uint32_t shape, TermList fields) {
    return term_make(terms, TERM_RECORD, SORT_VALUE, shape,
                     box_each(terms, fields.items, fields.count));
}

Term *term_field(Terms *terms, Term *record, uint32_t field) {
    for (; record->op == TERM_WITH_FIELD; record = record->operands[0]) {
        if (record->number == field) {
            return record->operands[1];
        }
    }
    int position = listed_position(terms, record, field);
    if (position >= 0) {
        return record->operands[position];
    }
    record = term_box(terms, record);
    return term_make(terms, TERM_FIELD, SORT_VALUE, field, TERMS(record));
}

Term *term_with_field(Terms *terms, Term *record, uint32_t field, Term *value) {
    int position = listed_position(terms, record, field);
    if (position >= 0) {
        return replace_operand(terms, record, position, value);
    }
    Term *whole = term_box(terms, record);
    Term *boxed = term_box(terms, value);
    return term_make(terms, TERM_WITH_FIELD, SORT_VALUE, field, TERMS(whole, boxed));
}

static Term *shape_of(Terms *terms, Term *record) {
    while (record->op == TERM_WITH_FIELD) {
        record = record->operands[0];
    }
    if (record->op == TERM_RECORD) {
        return term_int(terms, record->number);
    }
    record = term_box(terms, record);
    return term_make(terms, TERM_SHAPE, SORT_INT, 0, TERMS(record));
}

Term *term_has_shape(Terms *terms, Term *value, uint32_t shape) {
    Term *is_record = term_is(terms, KIND_RECORD, value);
    Term *actual = shape_of(terms, value);
    return term_and(terms, is_record, term_equal(terms, actual, term_int(terms, shape)));
}

Term *term_has_field(Terms *terms, Term *value, uint32_t field) {
    Term *shape = shape_of(terms, value);
    if (shape->op == TERM_CONSTANT) {
        return term_bool(terms, terms_field_position(terms, (uint32_t)shape->number, field) >= 0);
    }
    Term *is_record = term_is(terms, KIND_RECORD, value);
    return term_and(terms, is_record,
                    term_make(terms, TERM_HAS_FIELD, SORT_BOOL, field, TERMS(shape)));
}
