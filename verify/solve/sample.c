// Reads the values of a problem's inputs out of a model. The model may be partial or wrong, so
// whatever is missing, huge or too deep becomes "any value". A replay judges the outcome.
#include "verify/solve/session.h"

enum { DEPTH_LIMIT = 8, LENGTH_LIMIT = 300, WORD_LIMIT = 2000 };

typedef struct {
    Session *session;
    Terms *terms;
    Sample sample;
} Reader;

static void write_word(Reader *reader, int64_t word) {
    VECTOR_PUSH(reader->terms->arena, &reader->sample, word);
}

static bool read_number(Reader *reader, const Term *term, int64_t *number) {
    Z3_context context = reader->session->prover->vocabulary.context;
    Z3_ast value = session_evaluate(reader->session, term);
    return value && Z3_get_ast_kind(context, value) == Z3_NUMERAL_AST &&
           Z3_get_numeral_int64(context, value, number);
}

static Kind read_kind(Reader *reader, Term *value) {
    Kind kind = 0;
    while (kind < KIND_COUNT &&
           !session_finds(reader->session, term_is(reader->terms, kind, value), true)) {
        kind++;
    }
    return kind;
}

// The word that follows the kind.
static bool read_header(Reader *reader, Kind kind, Term *value, int64_t *header) {
    Terms *terms = reader->terms;
    switch (kind) {
    case KIND_BOOL:
        *header = session_finds(reader->session, term_as(terms, SORT_BOOL, value), true);
        return true;
    case KIND_BYTE:
    case KIND_INT:
        return read_number(reader, term_as(terms, kind == KIND_INT ? SORT_INT : SORT_BYTE, value),
                           header);
    case KIND_REFERENCE:
        return read_number(reader, term_address(terms, value), header);
    case KIND_ARRAY:
        return read_number(reader, term_length(terms, value), header) && *header >= 0 &&
               *header <= LENGTH_LIMIT;
    case KIND_RECORD:
        return read_number(reader, term_make(terms, TERM_SHAPE, SORT_INT, 0, TERMS(value)),
                           header) &&
               *header >= 0 && *header < terms->shapes.count;
    case KIND_NULL:
    case KIND_CALLABLE:
    case KIND_COUNT:
        break;
    }
    return false;
}

static void read_value(Reader *reader, Term *value, uint32_t depth) {
    Terms *terms = reader->terms;
    bool has_room = value && depth < DEPTH_LIMIT && reader->sample.count < WORD_LIMIT;
    Kind kind = has_room ? read_kind(reader, value) : KIND_COUNT;
    int64_t header = 0;
    if (!read_header(reader, kind, value, &header)) {
        write_word(reader, kind == KIND_NULL ? KIND_NULL : KIND_COUNT);
        return;
    }
    write_word(reader, kind);
    write_word(reader, header);
    if (kind == KIND_REFERENCE) {
        Term *heap = reader->session->prover->problem->heap;
        read_value(reader, heap ? term_load(terms, heap, term_int(terms, header)) : NULL,
                   depth + 1);
    }
    for (int64_t i = 0; kind == KIND_ARRAY && i < header; i++) {
        read_value(reader, term_element(terms, value, term_int(terms, i)), depth + 1);
    }
    for (uint32_t i = 0; kind == KIND_RECORD && i < terms->shapes.items[header].count; i++) {
        read_value(reader, term_field(terms, value, terms->shapes.items[header].items[i]),
                   depth + 1);
    }
}

Sample session_sample(Session *session) {
    const Problem *problem = session->prover->problem;
    Reader reader = {.session = session, .terms = problem->terms};
    for (uint32_t i = 0; session->model && i < problem->inputs.count; i++) {
        read_value(&reader, problem->inputs.items[i], 0);
    }
    return reader.sample;
}
