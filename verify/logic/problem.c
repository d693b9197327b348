// Walking over a problem, and its fingerprint.
#include "verify/logic/problem.h"

#include <string.h>
#include <xxhash.h>

typedef VECTOR(uint32_t) Numbering;

// The entry for an id, which is zero until it is set.
static uint32_t *entry(Arena *arena, Numbering *numbering, uint32_t id) {
    while (numbering->count <= id) {
        VECTOR_PUSH(arena, numbering, 0);
    }
    return &numbering->items[id];
}

typedef struct {
    Arena *arena;
    void (*visit)(void *context, Term *term);
    void *context;
    Numbering terms;
    Numbering facts;
} Walk;

static void walk_term(Walk *walk, Term *term) {
    if (!term || *entry(walk->arena, &walk->terms, term->id)) {
        return;
    }
    walk->terms.items[term->id] = true;
    for (uint32_t i = 0; i < term->count; i++) {
        walk_term(walk, term->operands[i]);
    }
    walk->visit(walk->context, term);
}

static void walk_terms(Walk *walk, const TermList *list) {
    for (uint32_t i = 0; i < list->count; i++) {
        walk_term(walk, list->items[i]);
    }
}

void problem_visit(const Problem *problem, void (*visit)(void *context, Term *term),
                   void *context) {
    Walk walk = {.arena = problem->terms->arena, .visit = visit, .context = context};
    for (uint32_t i = 0; i < problem->goals.count; i++) {
        const Goal *goal = &problem->goals.items[i];
        for (const Fact *fact = goal->facts; fact && !*entry(walk.arena, &walk.facts, fact->id);
             fact = fact->previous) {
            walk.facts.items[fact->id] = true;
            walk_term(&walk, fact->term);
        }
        walk_terms(&walk, &goal->claims);
    }
    walk_terms(&walk, &problem->guesses);
    walk_terms(&walk, &problem->inputs);
    walk_term(&walk, problem->leniency);
    walk_term(&walk, problem->heap);
    walk_terms(&walk, &problem->axioms);
    walk_terms(&walk, &problem->product_lemmas);
}

// The problem is written out as words. Terms and facts are referred to by the order in which they
// were written, so those that were made and then dropped leave no trace.
typedef struct {
    Arena *arena;
    VECTOR(uint32_t) words;
    Numbering terms;
    Numbering facts;
    uint32_t written;
} Writer;

static void write_word(Writer *writer, uint32_t word) {
    VECTOR_PUSH(writer->arena, &writer->words, word);
}

static void write_reference(Writer *writer, const Term *term) {
    write_word(writer, term ? writer->terms.items[term->id] : 0);
}

static void write_list(Writer *writer, Term *const *terms, uint32_t count) {
    write_word(writer, count);
    for (uint32_t i = 0; i < count; i++) {
        write_reference(writer, terms[i]);
    }
}

static void write_term(void *context, Term *term) {
    Writer *writer = context;
    *entry(writer->arena, &writer->terms, term->id) = ++writer->written;
    write_word(writer, (term->op * SORT_COUNT + term->sort) * 2 + (term->newest > 0));
    write_word(writer, (uint32_t)term->number);
    write_word(writer, (uint32_t)((uint64_t)term->number >> 32));
    write_list(writer, term->operands, term->count);
}

// The facts that no earlier goal has, and then the one that they follow.
static void write_facts(Writer *writer, const Fact *fact) {
    for (; fact && !*entry(writer->arena, &writer->facts, fact->id); fact = fact->previous) {
        writer->facts.items[fact->id] = ++writer->written;
        write_reference(writer, fact->term);
    }
    write_word(writer, 0);
    write_word(writer, fact ? writer->facts.items[fact->id] : 0);
}

Fingerprint problem_fingerprint(const Problem *problem, const char *salt) {
    Writer writer = {.arena = problem->terms->arena};
    problem_visit(problem, write_term, &writer);
    write_word(&writer, UINT32_MAX);
    write_word(&writer, problem->goals.count);
    for (uint32_t i = 0; i < problem->goals.count; i++) {
        const Goal *goal = &problem->goals.items[i];
        write_word(&writer, goal->kind);
        write_word(&writer, goal->group);
        write_facts(&writer, goal->facts);
        write_list(&writer, goal->claims.items, goal->claims.count);
    }
    write_list(&writer, problem->axioms.items, problem->axioms.count);
    write_list(&writer, problem->product_lemmas.items, problem->product_lemmas.count);
    write_list(&writer, problem->guesses.items, problem->guesses.count);
    write_list(&writer, problem->inputs.items, problem->inputs.count);
    write_reference(&writer, problem->leniency);
    write_reference(&writer, problem->heap);
    write_word(&writer, problem->measure_groups);
    write_word(&writer, problem->budget);
    for (uint32_t i = 0; i < problem->terms->shapes.count; i++) {
        Shape shape = problem->terms->shapes.items[i];
        write_word(&writer, shape.count);
        for (uint32_t j = 0; j < shape.count; j++) {
            write_word(&writer, shape.items[j]);
        }
    }
    XXH128_hash_t hash = XXH3_128bits_withSeed(
        writer.words.items, writer.words.count * sizeof(uint32_t), XXH3_64bits(salt, strlen(salt)));
    return (Fingerprint){hash.high64, hash.low64};
}
