// What a static type says about a value.
//
// Facts are stated about particular values, on the path where they arise: in full for parameters
// and results, and again in part at each read. That unfolds recursive types on demand, and it means
// that a type which no value meets says nothing about code that has no such value.
#include "verify/encode/encoder.h"

enum {
    FIELD_DEPTH_LIMIT = 4,
    NAME_LIMIT = 200 * 1000, // in one type: a few templates can unfold to billions
    VOUCHING_LIMIT = 2,      // an invariant may read parts, whose invariants are spelt out in turn
};

typedef struct {
    Encoder *encoder;
    void (*visit)(Encoder *encoder, const Type *named);
    Map is_open; // the names that have been met: whether the search is still inside them
    Map is_done; // the other types that have been searched to the end
    unsigned traits;
} TypeSearch;

static bool is_fickle(const Survey *survey, const TypeDeclaration *declaration) {
    FunctionList invariants = core_invariants(survey->program, declaration);
    bool may_vary = survey_has_trials(survey, declaration);
    for (uint32_t i = 0; i < invariants.count; i++) {
        may_vary |= survey_may_vary(survey, invariants.items[i]);
    }
    return may_vary;
}

static void search_type(TypeSearch *search, const Type *type) {
    Encoder *encoder = search->encoder;
    if (type->kind == TYPE_CALLABLE) {
        return;
    }
    if (type->kind == TYPE_VARIABLE && core_has_volatile_variable(encoder->survey->program, type)) {
        search->traits |= TRAIT_VOLATILE;
    }
    if (type->kind != TYPE_NAMED) {
        if (map_get(&search->is_done, type)) {
            return;
        }
        search->traits |=
            type->kind == TYPE_UNION || type->kind == TYPE_REFERENCE ? TRAIT_SELECTIVE : 0;
        for (uint32_t i = 0; i < lattice_part_count(type); i++) {
            search_type(search, lattice_part(type, i));
        }
        map_put(encoder->arena, &search->is_done, type, type);
        return;
    }
    bool *is_open = map_get(&search->is_open, type);
    if (is_open) {
        search->traits |= *is_open ? TRAIT_RECURSIVE : 0;
        return;
    }
    if (search->is_open.count == NAME_LIMIT) {
        encoder->unit->is_too_large = true;
        return;
    }
    is_open = ARENA_NEW(encoder->arena, bool);
    map_put(encoder->arena, &search->is_open, type, is_open);
    const TypeDeclaration *declaration = type->named.declaration;
    if (declaration->is_constrained) {
        search->traits |= TRAIT_SELECTIVE;
        search->traits |=
            effects_is_volatile(encoder->survey->effects, declaration) ? TRAIT_VOLATILE : 0;
        search->traits |= is_fickle(encoder->survey, declaration) ? TRAIT_FICKLE : 0;
    }
    if (search->visit) {
        search->visit(encoder, type);
    }
    *is_open = true;
    search_type(search, lattice_unfold(encoder->lattice, type));
    *is_open = false;
}

bool type_has_trait(Encoder *encoder, const Type *type, unsigned traits) {
    if (type->kind <= TYPE_INT) {
        return false;
    }
    unsigned *known = map_get(&encoder->traits, type);
    if (!known) {
        TypeSearch search = {.encoder = encoder};
        search_type(&search, type);
        known = arena_copy(encoder->arena, &search.traits, 1, sizeof search.traits);
        map_put(encoder->arena, &encoder->traits, type, known);
    }
    return (*known & traits) != 0;
}

void type_visit_names(Encoder *encoder, const Type *type,
                      void (*visit)(Encoder *encoder, const Type *named)) {
    search_type(&(TypeSearch){.encoder = encoder, .visit = visit}, type);
}

Kind type_kind(const Type *shape) {
    switch (shape->kind) {
    case TYPE_NULL:
        return KIND_NULL;
    case TYPE_BOOL:
        return KIND_BOOL;
    case TYPE_BYTE:
        return KIND_BYTE;
    case TYPE_INT:
        return KIND_INT;
    case TYPE_ARRAY:
        return KIND_ARRAY;
    case TYPE_RECORD:
    case TYPE_TUPLE:
        return KIND_RECORD;
    case TYPE_REFERENCE:
        return KIND_REFERENCE;
    case TYPE_CALLABLE:
        return KIND_CALLABLE;
    case TYPE_VOID:
    case TYPE_ANY:
    case TYPE_UNION:
    case TYPE_NAMED:
    case TYPE_VARIABLE:
        break;
    }
    return KIND_COUNT;
}

Sort type_sort(Encoder *encoder, const Type *type) {
    TypeKind kind = lattice_shape(encoder->lattice, type)->kind;
    return kind == TYPE_INT    ? SORT_INT
           : kind == TYPE_BOOL ? SORT_BOOL
           : kind == TYPE_BYTE ? SORT_BYTE
                               : SORT_VALUE;
}

// ---- Fields are numbered as they are met, so that no name reaches the solver.

static uint32_t number_field(Encoder *encoder, const void *key, const Name *name) {
    uint32_t *number = map_get(&encoder->fields, key);
    if (!number) {
        NameList *names = &encoder->unit->field_names;
        number = arena_copy(encoder->arena, &names->count, 1, sizeof names->count);
        map_put(encoder->arena, &encoder->fields, key, number);
        VECTOR_PUSH(encoder->arena, names, name);
    }
    return *number;
}

uint32_t type_field(Encoder *encoder, const Name *name) {
    return number_field(encoder, name, name);
}

uint32_t type_part_field(Encoder *encoder, const Type *shape, uint32_t position) {
    if (shape->kind == TYPE_RECORD) {
        return type_field(encoder, shape->record.fields.items[position].name);
    }
    return number_field(encoder, term_int(encoder->terms, position), NULL);
}

uint32_t type_shape(Encoder *encoder, const Type *shape) {
    Shape fields = {0};
    for (uint32_t i = 0; i < lattice_part_count(shape); i++) {
        VECTOR_PUSH(encoder->arena, &fields, type_part_field(encoder, shape, i));
    }
    return terms_shape(encoder->terms, fields);
}

Term *type_outline(Encoder *encoder, Term *value, const Type *shape) {
    Terms *terms = encoder->terms;
    Kind kind = type_kind(shape);
    if (kind == KIND_COUNT) {
        return terms->truth;
    }
    Term *outline = term_is(terms, kind, value);
    if (kind != KIND_RECORD || outline == terms->falsity) {
        return outline;
    }
    if (shape->kind == TYPE_TUPLE || !shape->record.is_open) {
        return term_has_shape(terms, value, type_shape(encoder, shape));
    }
    for (uint32_t i = 0; i < lattice_part_count(shape); i++) {
        uint32_t field = type_part_field(encoder, shape, i);
        outline = term_and(terms, outline, term_has_field(terms, value, field));
    }
    return outline;
}

void type_assume_rebuilt(Encoder *encoder, Term *value, uint32_t shape) {
    Terms *terms = encoder->terms;
    Shape numbers = terms->shapes.items[shape];
    TermList fields = {0};
    for (uint32_t i = 0; i < numbers.count; i++) {
        VECTOR_PUSH(encoder->arena, &fields, term_field(terms, value, numbers.items[i]));
    }
    Term *is_rebuilt = term_equal(terms, value, term_record(terms, shape, fields));
    path_assume(encoder, term_implies(terms, term_has_shape(terms, value, shape), is_rebuilt));
}

// ---- Facts

static void assume_member(Encoder *encoder, Term *value, const Type *type, Detail detail,
                          uint32_t depth);

static void assume_part(Encoder *encoder, Term *part, const Type *type, Detail detail,
                        uint32_t depth) {
    if (detail == DETAIL_SHAPE) {
        detail = DETAIL_KIND;
    } else if (depth >= FIELD_DEPTH_LIMIT || type_has_trait(encoder, type, TRAIT_RECURSIVE)) {
        detail = DETAIL_SHAPE;
    }
    assume_member(encoder, part, type, detail, depth + 1);
}

static void assume_elements(Encoder *encoder, Term *array, const Type *type, Detail detail,
                            uint32_t depth) {
    Terms *terms = encoder->terms;
    Term *length = term_length(terms, array);
    if (type->kind == TYPE_VOID) {
        path_assume(encoder, term_equal(terms, length, term_int(terms, 0)));
    } else if (detail == DETAIL_EVERYTHING ||
               (detail == DETAIL_ELEMENTS && type_has_trait(encoder, type, TRAIT_SELECTIVE))) {
        Term *index = NULL;
        Detour binder = binder_begin(encoder, term_int(terms, 0), length, &index);
        assume_part(encoder, term_element(terms, array, index), type, detail, depth);
        binder_end(encoder, &binder, terms->truth);
    }
}

static void assume_allocated(Encoder *encoder, Term *reference, const Type *contents, Detail detail,
                             uint32_t depth) {
    Terms *terms = encoder->terms;
    Heap heap = encoder->memory;
    Term *address = term_address(terms, reference);
    path_assume(encoder, term_at_most(terms, term_int(terms, 0), address));
    if (!heap.limit) {
        return;
    }
    path_assume(encoder, term_less(terms, address, heap.limit));
    // The cells that it leads to must be known to be older than the next one that is made.
    if (detail >= DETAIL_ELEMENTS && !encoder->is_in_old &&
        lattice_contains(encoder->lattice, contents, TYPE_REFERENCE)) {
        assume_member(encoder, term_load(terms, heap.heap, address), contents, DETAIL_SHAPE, depth);
    }
}

static void assume_any_member(Encoder *encoder, Term *value, TypeList members, Detail detail,
                              uint32_t depth) {
    TermList cases = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        uint32_t start = encoder->path.count;
        assume_member(encoder, value, members.items[i], detail, depth);
        VECTOR_PUSH(encoder->arena, &cases, path_leave(encoder, start));
    }
    path_assume(encoder, term_disjunction(encoder->terms, cases));
}

static void assume_invariants(Encoder *encoder, Term *value, const Type *named) {
    const TypeDeclaration *declaration = named->named.declaration;
    // A cell that is under test can be cast to the type before the outcome is known.
    if (!declaration->is_constrained || survey_has_trials(encoder->survey, declaration) ||
        effects_is_volatile(encoder->survey->effects, declaration)) {
        return;
    }
    FunctionList invariants = core_invariants(encoder->survey->program, declaration);
    Policy policy = encoder->policy;
    encoder->policy = POLICY_ASSUME;
    for (uint32_t i = 0; i < invariants.count; i++) {
        encode_conjunct(encoder, (Instance){invariants.items[i], named->named.arguments},
                        TERMS(value), true);
    }
    encoder->policy = policy;
}

static void assume_member(Encoder *encoder, Term *value, const Type *type, Detail detail,
                          uint32_t depth) {
    if (path_is_dead(encoder)) {
        return;
    }
    if (type->kind == TYPE_UNION) {
        assume_any_member(encoder, value, type->members, detail, depth);
        return;
    }
    if (type->kind == TYPE_NAMED) {
        assume_member(encoder, value, lattice_unfold(encoder->lattice, type), detail, depth);
        if (detail >= DETAIL_INVARIANTS) {
            assume_invariants(encoder, value, type);
        }
        return;
    }
    path_assume(encoder, type_outline(encoder, value, type));
    if (type->kind == TYPE_ARRAY) {
        assume_elements(encoder, value, type->element, detail, depth);
    } else if (type->kind == TYPE_REFERENCE) {
        assume_allocated(encoder, value, type->element, detail, depth);
    } else if (type_kind(type) == KIND_RECORD && detail > DETAIL_KIND) {
        for (uint32_t i = 0; i < lattice_part_count(type); i++) {
            Term *part = term_field(encoder->terms, value, type_part_field(encoder, type, i));
            assume_part(encoder, part, lattice_part(type, i), detail, depth);
        }
    }
}

Term *type_vouch(Encoder *encoder, Term *value, const Type *type, Detail detail) {
    if (detail > DETAIL_SHAPE &&
        (encoder->vouching >= VOUCHING_LIMIT || !encoder_may_expand(encoder))) {
        detail = DETAIL_SHAPE;
    }
    bool is_known = value->is_literal;
    for (Detail known = detail; !is_known && known < DETAIL_COUNT; known++) {
        is_known = path_remembers(encoder, &encoder->vouched[known], value, type);
    }
    if (!is_known) {
        encoder_begin_expansion(encoder);
        encoder->vouching++;
        assume_member(encoder, value, type, detail, 0);
        encoder->vouching--;
        path_remember(encoder, &encoder->vouched[detail], value, type);
    }
    return term_as(encoder->terms, type_sort(encoder, type), value);
}

Term *type_fresh(Encoder *encoder, const Type *type, SymbolSource source) {
    Term *value = encoder_fresh(encoder, type_sort(encoder, type), source);
    return type_vouch(encoder, value, type, DETAIL_ELEMENTS);
}
