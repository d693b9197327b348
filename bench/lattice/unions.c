// Times subtyping between two recursive unions of N record arms, for N doubling past 1,000.
// A time that grows as N^k is multiplied by 2^k at each step, so the last column estimates k.
//
// Every arm has the same field names and differs only in a nominal tag, and the arms of the two
// unions stand in opposite orders: no shortcut applies, and each arm is tried against many.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "types/lattice/lattice.h"

enum { FEWEST_ARMS = 250, MOST_ARMS = 2000 };

typedef struct {
    Arena *arena;
    NameTable names;
    Lattice *lattice;
} Workshop;

static const Type *declare(Workshop *shop, const Type *body, TypeDeclaration **declaration) {
    const Name *name = name_of(&shop->names, "T");
    *declaration = lattice_declare(shop->lattice, name, name, (Span){0});
    (*declaration)->body = body;
    return lattice_named(shop->lattice, *declaration, (TypeList){0});
}

// `type U is null | {Tag1 tag, U left, U right} | {Tag2 tag, U left, U right} | ...`
static const Type *declare_union(Workshop *shop, TypeList tags, bool is_reversed) {
    TypeDeclaration *declaration = NULL;
    const Type *self = declare(shop, NULL, &declaration);
    TypeList arms = {0};
    VECTOR_PUSH(shop->arena, &arms, lattice_primitive(shop->lattice, TYPE_NULL));
    for (uint32_t i = 0; i < tags.count; i++) {
        Field fields[] = {
            {name_of(&shop->names, "tag"), tags.items[is_reversed ? tags.count - 1 - i : i]},
            {name_of(&shop->names, "left"), self},
            {name_of(&shop->names, "right"), self}};
        FieldList list = {.items = fields, .count = COUNT_OF(fields)};
        VECTOR_PUSH(shop->arena, &arms, lattice_record(shop->lattice, list, false));
    }
    declaration->body = lattice_union(shop->lattice, arms);
    return self;
}

// For the answer "no", the target lacks the very last arm, which refutes all that was assumed.
static double seconds_to_answer(uint32_t arm_count, bool expected) {
    Arena *arena = arena_create(NULL);
    Workshop shop = {arena, {.arena = arena}, lattice_create(arena)};
    TypeList tags = {0};
    while (tags.count < arm_count) {
        TypeDeclaration *tag = NULL;
        VECTOR_PUSH(arena, &tags, declare(&shop, lattice_primitive(shop.lattice, TYPE_INT), &tag));
        tag->is_constrained = true;
    }
    const Type *source = declare_union(&shop, tags, false);
    tags.count -= !expected;
    const Type *target = declare_union(&shop, tags, true);
    lattice_seal(shop.lattice);

    clock_t start = clock();
    bool answer = lattice_is_subtype(shop.lattice, source, target);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    lattice_destroy(shop.lattice);
    arena_destroy(arena);
    return answer == expected ? seconds : NAN;
}

int main(void) {
    printf("answer   arms  seconds  exponent\n");
    for (int expected = 1; expected >= 0; expected--) {
        double previous = 0;
        for (uint32_t arms = FEWEST_ARMS; arms <= MOST_ARMS; arms *= 2) {
            double seconds = seconds_to_answer(arms, expected);
            if (isnan(seconds)) {
                fprintf(stderr, "wrong answer for %u arms\n", arms);
                return EXIT_FAILURE;
            }
            printf("%-6s %6u %8.3f", expected ? "yes" : "no", arms, seconds);
            if (previous > 0) {
                printf(" %9.1f", log2(seconds / previous));
            }
            printf("\n");
            previous = seconds;
        }
    }
    return EXIT_SUCCESS;
}
