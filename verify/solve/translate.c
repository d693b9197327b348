// Values are one Z3 datatype, with a constructor for each Kind. That makes the kinds disjoint and
// boxing injective with no axiom. Arrays, records and callables hold an opaque handle, and are
// looked into by unknown functions.
//
// A quantifier that has been evaluated can be stated in two ways (see term_all). Where it is known
// it is "the facts and the body hold"; where it is to be shown, "the facts imply the body".
#include "verify/solve/translate.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/text.h"
#include "verify/solve/trigger.h"

enum {
    BYTE_BITS = 8,
    SYMBOL_NUMBER_LIMIT = (1 << 30) / TERM_OPERATOR_COUNT,
};

void vocabulary_note_fault(Vocabulary *vocabulary) {
    Z3_error_code code = Z3_get_error_code(vocabulary->context);
    if (code == Z3_MEMOUT_FAIL) {
        arena_exhausted(vocabulary->arena);
    }
    if (!vocabulary->fault) {
        vocabulary->fault =
            arena_format(vocabulary->arena, "Z3: %s", Z3_get_error_msg(vocabulary->context, code));
    }
}

Z3_ast vocabulary_keep(Vocabulary *vocabulary, Z3_ast ast) {
    Z3_context context = vocabulary->context;
    if (!ast) {
        vocabulary_note_fault(vocabulary);
        ast = Z3_mk_true(context);
    }
    Z3_ast_vector_push(context, vocabulary->kept, ast);
    if (Z3_get_error_code(context) != Z3_OK) {
        arena_exhausted(vocabulary->arena); // with no reference, the next call would free the AST
    }
    return ast;
}

static Z3_sort keep_sort(Vocabulary *vocabulary, Z3_sort sort) {
    vocabulary_keep(vocabulary, Z3_sort_to_ast(vocabulary->context, sort));
    return sort;
}

static Z3_func_decl keep_function(Vocabulary *vocabulary, Z3_func_decl function) {
    vocabulary_keep(vocabulary, Z3_func_decl_to_ast(vocabulary->context, function));
    return function;
}

static void declare_values(Vocabulary *vocabulary) {
    static const char *const names[KIND_COUNT][3] = {
        {"null", "is_null", ""},
        {"bool", "is_bool", "as_bool"},
        {"byte", "is_byte", "as_byte"},
        {"int", "is_int", "as_int"},
        {"reference", "is_reference", "address"},
        {"array", "is_array", "as_array"},
        {"record", "is_record", "as_record"},
        {"callable", "is_callable", "as_callable"},
    };
    Z3_context context = vocabulary->context;
    Z3_sort *sorts = vocabulary->sorts;
    Z3_sort handle = keep_sort(
        vocabulary, Z3_mk_uninterpreted_sort(context, Z3_mk_string_symbol(context, "Handle")));
    Z3_sort contents[KIND_COUNT] = {
        NULL,  sorts[SORT_BOOL], sorts[SORT_BYTE], sorts[SORT_INT], sorts[SORT_INT], handle, handle,
        handle};
    Z3_constructor constructors[KIND_COUNT];
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        Z3_symbol accessor = Z3_mk_string_symbol(context, names[kind][2]);
        unsigned unused = 0;
        constructors[kind] =
            Z3_mk_constructor(context, Z3_mk_string_symbol(context, names[kind][0]),
                              Z3_mk_string_symbol(context, names[kind][1]), kind != KIND_NULL,
                              &accessor, &contents[kind], &unused);
    }
    sorts[SORT_VALUE] =
        keep_sort(vocabulary, Z3_mk_datatype(context, Z3_mk_string_symbol(context, "Value"),
                                             KIND_COUNT, constructors));
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        Z3_del_constructor(context, constructors[kind]);
        vocabulary->constructors[kind] = keep_function(
            vocabulary, Z3_get_datatype_sort_constructor(context, sorts[SORT_VALUE], kind));
        vocabulary->testers[kind] = keep_function(
            vocabulary, Z3_get_datatype_sort_recognizer(context, sorts[SORT_VALUE], kind));
        if (kind != KIND_NULL) {
            vocabulary->accessors[kind] = keep_function(
                vocabulary,
                Z3_get_datatype_sort_constructor_accessor(context, sorts[SORT_VALUE], kind, 0));
        }
    }
}

// A context starts by filling some 17 MB of hash tables. Faulting those in a page at a time takes
// longer than most proofs, so the thread's heap is first asked to use huge pages. Freeing a block
// of this size has glibc serve the next from the heap, and keep it there. Elsewhere it does no
// harm.
void vocabulary_prepare_thread(void) {
    enum { TABLE_BYTES = 24 * 1024 * 1024 };
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    for (size_t size = TABLE_BYTES + page; size >= TABLE_BYTES; size -= page) {
        char *block = malloc(size);
        if (block) {
            madvise(block + (page - (uintptr_t)block % page), size - page, MADV_HUGEPAGE);
        }
        free(block);
    }
}

Vocabulary vocabulary_create(Arena *arena) {
    Z3_config config = Z3_mk_config();
    Z3_context context = config ? Z3_mk_context_rc(config) : NULL;
    if (!context) {
        arena_exhausted(arena);
    }
    Z3_del_config(config);
    Z3_set_error_handler(context, NULL); // the default one would exit
    Vocabulary vocabulary = {.arena = arena,
                             .context = context,
                             .kept = Z3_mk_ast_vector(context),
                             .growth = {.arena = arena}};
    if (!vocabulary.kept) {
        arena_exhausted(arena);
    }
    Z3_ast_vector_inc_ref(context, vocabulary.kept);
    Z3_sort *sorts = vocabulary.sorts;
    sorts[SORT_BOOL] = keep_sort(&vocabulary, Z3_mk_bool_sort(context));
    sorts[SORT_BYTE] = keep_sort(&vocabulary, Z3_mk_bv_sort(context, BYTE_BITS));
    sorts[SORT_INT] = keep_sort(&vocabulary, Z3_mk_int_sort(context));
    declare_values(&vocabulary);
    sorts[SORT_HEAP] =
        keep_sort(&vocabulary, Z3_mk_array_sort(context, sorts[SORT_INT], sorts[SORT_VALUE]));
    return vocabulary;
}

void vocabulary_destroy(Vocabulary *vocabulary) {
    Z3_ast_vector_dec_ref(vocabulary->context, vocabulary->kept);
    Z3_del_context(vocabulary->context);
}

// ---- Terms

static Z3_ast *slot(Translator *translator, const Term *term, Polarity polarity) {
    uint32_t position = term->id * POLARITY_COUNT + (term->has_quantifier ? polarity : 0);
    while (translator->done.count <= position) {
        VECTOR_PUSH(translator->vocabulary->arena, &translator->done, NULL);
    }
    return &translator->done.items[position];
}

static Z3_ast truth_value(Vocabulary *vocabulary, bool truth) {
    return vocabulary_keep(vocabulary, (truth ? Z3_mk_true : Z3_mk_false)(vocabulary->context));
}

void translator_fix(Translator *translator, const Term *constant, bool truth) {
    *slot(translator, constant, POLARITY_POSITIVE) = truth_value(translator->vocabulary, truth);
}

static Z3_ast apply_unknown(Vocabulary *vocabulary, int op, int64_t number, Sort sort,
                            const Z3_ast *operands, uint32_t count) {
    Z3_context context = vocabulary->context;
    Z3_sort *domain = ARENA_ARRAY(vocabulary->arena, Z3_sort, count);
    for (uint32_t i = 0; i < count; i++) {
        domain[i] = Z3_get_sort(context, operands[i]);
    }
    _Static_assert(SYMBOL_NUMBER_LIMIT > 16 * 1000 * 1000, "a unit cannot make that many symbols");
    Z3_symbol name = Z3_mk_int_symbol(context, (int)number * TERM_OPERATOR_COUNT + op);
    Z3_func_decl function = keep_function(
        vocabulary, Z3_mk_func_decl(context, name, count, domain, vocabulary->sorts[sort]));
    return vocabulary_keep(vocabulary, Z3_mk_app(context, function, count, operands));
}

static Z3_ast translate_big(Vocabulary *vocabulary, const Term *term) {
    Text digits = {.arena = vocabulary->arena};
    text_append(&digits, term->number ? "-" : "");
    for (uint32_t i = 0; i < term->count; i++) {
        text_format(&digits, "%0*" PRId64, i ? TERM_BIG_GROUP_DIGITS : 1,
                    term->operands[i]->number);
    }
    return Z3_mk_numeral(vocabulary->context, text_string(&digits), vocabulary->sorts[SORT_INT]);
}

static Z3_ast translate_not(Translator *translator, const Term *operand, Polarity polarity) {
    Vocabulary *vocabulary = translator->vocabulary;
    Z3_ast inner = translate(translator, operand, !polarity);
    Z3_lbool known = Z3_get_bool_value(vocabulary->context, inner);
    return known == Z3_L_UNDEF ? Z3_mk_not(vocabulary->context, inner)
                               : truth_value(vocabulary, known == Z3_L_FALSE);
}

// It stops at an operand that decides it, so that facts which are switched off cost nothing.
static Z3_ast translate_connective(Translator *translator, const Term *term, Polarity polarity) {
    Z3_context context = translator->vocabulary->context;
    Z3_lbool decisive = term->op == TERM_OR ? Z3_L_TRUE : Z3_L_FALSE;
    Z3_ast *operands = ARENA_ARRAY(translator->vocabulary->arena, Z3_ast, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        operands[i] = translate(translator, term->operands[i], polarity);
        if (Z3_get_bool_value(context, operands[i]) == decisive) {
            return operands[i];
        }
    }
    return (term->op == TERM_OR ? Z3_mk_or : Z3_mk_and)(context, term->count, operands);
}

static Z3_pattern make_pattern(Vocabulary *vocabulary, const Z3_ast *parts, uint32_t count) {
    Z3_pattern pattern = Z3_mk_pattern(vocabulary->context, count, parts);
    vocabulary_keep(vocabulary, Z3_pattern_to_ast(vocabulary->context, pattern));
    return pattern;
}

// A quantifier with no trigger of its own is tried on the points that others need to be shown at.
// Those points are marked by a predicate that may as well be true.
static Z3_ast mark(Vocabulary *vocabulary, Z3_ast point) {
    return apply_unknown(vocabulary, TERM_ALL, 0, SORT_BOOL, &point, 1);
}

typedef VECTOR(Z3_pattern) PatternList;

static void add_trigger(Translator *translator, PatternList *patterns, const Term *trigger) {
    Z3_ast ast = translate(translator, trigger, POLARITY_POSITIVE);
    VECTOR_PUSH(translator->vocabulary->arena, patterns,
                make_pattern(translator->vocabulary, &ast, 1));
}

// What a quantifier says at one point, given what its body comes to.
static Z3_ast at_point(Translator *translator, const Term *term, Z3_ast body, Polarity polarity) {
    Vocabulary *vocabulary = translator->vocabulary;
    Z3_context context = vocabulary->context;
    Z3_ast range = translate(translator, term->operands[ALL_RANGE], POLARITY_POSITIVE);
    Z3_ast facts = translate(translator, term->operands[ALL_FACTS], POLARITY_POSITIVE);
    if (polarity == POLARITY_POSITIVE) {
        body = vocabulary_keep(vocabulary, Z3_mk_and(context, 2, (Z3_ast[]){facts, body}));
    } else {
        Z3_ast marked =
            mark(vocabulary, translate(translator, term->operands[ALL_VARIABLE], polarity));
        range =
            vocabulary_keep(vocabulary, Z3_mk_and(context, 3, (Z3_ast[]){marked, range, facts}));
    }
    return vocabulary_keep(vocabulary, Z3_mk_implies(context, range, body));
}

// Directly nested quantifiers as one, for a trigger such as `f(i, j)` that needs all their
// variables. NULL if there is no such trigger.
static Z3_ast translate_nest(Translator *translator, const Term *term) {
    Vocabulary *vocabulary = translator->vocabulary;
    VECTOR(const Term *) nest = {0};
    VECTOR(Z3_app) bound = {0};
    uint32_t variables = 0;
    for (; term->op == TERM_ALL; term = term->operands[ALL_BODY]) {
        Z3_ast variable = translate(translator, term->operands[ALL_VARIABLE], POLARITY_POSITIVE);
        VECTOR_PUSH(vocabulary->arena, &nest, term);
        VECTOR_PUSH(vocabulary->arena, &bound, Z3_to_app(vocabulary->context, variable));
        variables |= term->operands[ALL_VARIABLE]->free;
    }
    TermList triggers =
        nest.count > 1 ? trigger_choose(vocabulary->arena, VECTOR_LAST(&nest)) : NO_TERMS;
    PatternList patterns = {0};
    for (uint32_t i = 0; i < triggers.count; i++) {
        if ((triggers.items[i]->free & variables) == variables) {
            add_trigger(translator, &patterns, triggers.items[i]);
        }
    }
    if (!patterns.count) {
        return NULL;
    }
    Z3_ast body = translate(translator, term, POLARITY_POSITIVE);
    while (nest.count) {
        body = at_point(translator, nest.items[--nest.count], body, POLARITY_POSITIVE);
    }
    return vocabulary_keep(vocabulary,
                           Z3_mk_forall_const(vocabulary->context, 0, bound.count, bound.items,
                                              patterns.count, patterns.items, body));
}

static Z3_ast translate_all(Translator *translator, const Term *term, Polarity polarity) {
    Vocabulary *vocabulary = translator->vocabulary;
    TermList triggers = trigger_choose(vocabulary->arena, term);
    Z3_ast nest =
        polarity == POLARITY_POSITIVE && !triggers.count ? translate_nest(translator, term) : NULL;
    if (nest) {
        return nest;
    }
    Z3_ast variable = translate(translator, term->operands[ALL_VARIABLE], polarity);
    PatternList patterns = {0};
    bool wants_mark = true;
    for (uint32_t i = 0; i < triggers.count; i++) {
        add_trigger(translator, &patterns, triggers.items[i]);
        for (uint32_t j = 0; j < triggers.items[i]->count; j++) {
            wants_mark &= triggers.items[i]->operands[j] != term->operands[ALL_VARIABLE];
        }
    }
    if (wants_mark) {
        Z3_ast marked = mark(vocabulary, variable);
        VECTOR_PUSH(vocabulary->arena, &patterns, make_pattern(vocabulary, &marked, 1));
    }
    Z3_ast body = at_point(translator, term,
                           translate(translator, term->operands[ALL_BODY], polarity), polarity);
    Z3_app bound = Z3_to_app(vocabulary->context, variable);
    return Z3_mk_forall_const(vocabulary->context, 0, 1, &bound, patterns.count, patterns.items,
                              body);
}

static void find_parameters(Arena *arena, Term *term, TermList *found) {
    bool is_new = term->op == TERM_PARAMETER;
    for (uint32_t i = 0; is_new && i < found->count; i++) {
        is_new = found->items[i] != term;
    }
    if (is_new) {
        VECTOR_PUSH(arena, found, term);
    }
    for (uint32_t i = 0; i < term->count; i++) {
        find_parameters(arena, term->operands[i], found);
    }
}

static Z3_ast translate_axiom(Translator *translator, const Term *term, const Z3_ast *operands) {
    Vocabulary *vocabulary = translator->vocabulary;
    TermList parameters = {0};
    for (uint32_t i = 1; i < term->count; i++) {
        find_parameters(vocabulary->arena, term->operands[i], &parameters);
    }
    Z3_app *bound = ARENA_ARRAY(vocabulary->arena, Z3_app, parameters.count);
    for (uint32_t i = 0; i < parameters.count; i++) {
        bound[i] = Z3_to_app(vocabulary->context,
                             translate(translator, parameters.items[i], POLARITY_POSITIVE));
    }
    Z3_pattern pattern = make_pattern(vocabulary, operands + 1, term->count - 1);
    return Z3_mk_forall_const(vocabulary->context, (unsigned)term->number, parameters.count, bound,
                              1, &pattern, operands[0]);
}

// A term all of whose operands are translated in the plain way.
static Z3_ast translate_application(Translator *translator, const Term *term) {
    Vocabulary *vocabulary = translator->vocabulary;
    Z3_context context = vocabulary->context;
    Z3_ast *operands = ARENA_ARRAY(vocabulary->arena, Z3_ast, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        operands[i] = translate(translator, term->operands[i], POLARITY_POSITIVE);
    }
    switch (term->op) {
    case TERM_NULL:
        return Z3_mk_app(context, vocabulary->constructors[KIND_NULL], 0, NULL);
    case TERM_EQUAL:
        return Z3_mk_eq(context, operands[0], operands[1]);
    case TERM_IF:
        return Z3_mk_ite(context, operands[0], operands[1], operands[2]);
    case TERM_AXIOM:
        return translate_axiom(translator, term, operands);
    case TERM_ADD:
        return Z3_mk_add(context, 2, operands);
    case TERM_SUBTRACT:
        return Z3_mk_sub(context, 2, operands);
    case TERM_MULTIPLY:
        // What is proved of an unknown function holds of multiplication too.
        return growth_is_excessive(&vocabulary->growth, term)
                   ? apply_unknown(vocabulary, term->op, 0, term->sort, operands, 2)
                   : Z3_mk_mul(context, 2, operands);
    case TERM_DIVIDE:
        return Z3_mk_div(context, operands[0], operands[1]);
    case TERM_MODULO:
        return Z3_mk_mod(context, operands[0], operands[1]);
    case TERM_AT_MOST:
        return Z3_mk_le(context, operands[0], operands[1]);
    case TERM_BIT_AND:
        return Z3_mk_bvand(context, operands[0], operands[1]);
    case TERM_BIT_OR:
        return Z3_mk_bvor(context, operands[0], operands[1]);
    case TERM_BIT_XOR:
        return Z3_mk_bvxor(context, operands[0], operands[1]);
    case TERM_SHIFT_LEFT:
        return Z3_mk_bvshl(context, operands[0], operands[1]);
    case TERM_SHIFT_RIGHT:
        return Z3_mk_bvlshr(context, operands[0], operands[1]);
    case TERM_BOX:
        return Z3_mk_app(context, vocabulary->constructors[term->number], 1, operands);
    case TERM_UNBOX:
        return Z3_mk_app(context, vocabulary->accessors[term->number], 1, operands);
    case TERM_IS:
        return Z3_mk_app(context, vocabulary->testers[term->number], 1, operands);
    case TERM_LOAD:
        return Z3_mk_select(context, operands[0], operands[1]);
    case TERM_STORE:
        return Z3_mk_store(context, operands[0], operands[1], operands[2]);
    default:
        return apply_unknown(vocabulary, term->op, term->number, term->sort, operands, term->count);
    }
}

static Z3_ast translate_afresh(Translator *translator, const Term *term, Polarity polarity) {
    Vocabulary *vocabulary = translator->vocabulary;
    switch (term->op) {
    case TERM_CONSTANT:
        return term->sort == SORT_BOOL
                   ? truth_value(vocabulary, term->number)
                   : Z3_mk_int64(vocabulary->context, term->number, vocabulary->sorts[term->sort]);
    case TERM_BIG:
        return translate_big(vocabulary, term);
    case TERM_NOT:
        return translate_not(translator, term->operands[0], polarity);
    case TERM_AND:
    case TERM_OR:
        return translate_connective(translator, term, polarity);
    case TERM_ALL:
        return translate_all(translator, term, polarity);
    default:
        return translate_application(translator, term);
    }
}

Z3_ast translate(Translator *translator, const Term *term, Polarity polarity) {
    Z3_ast ast = *slot(translator, term, polarity);
    if (!ast) {
        ast = vocabulary_keep(translator->vocabulary, translate_afresh(translator, term, polarity));
        *slot(translator, term, polarity) = ast;
    }
    return ast;
}
