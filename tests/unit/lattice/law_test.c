// The laws of the lattice, on every pair and triple of seeded random types.
#include "tests/unit/lattice/notation.h"
#include "tests/unit/lattice/random_types.h"

enum { SEEDS = 150 };

typedef bool (*Law)(RandomTypes *random, const Type *left, const Type *right);

static void check_law(Law law) {
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        RandomTypes *random = random_types_create(seed, false);
        for (uint32_t i = 0; i < RANDOM_TYPES * RANDOM_TYPES; i++) {
            const Type *left = random->types[i / RANDOM_TYPES];
            const Type *right = random->types[i % RANDOM_TYPES];
            if (!law(random, left, right)) {
                fail_msg("seed %u: `%s` and `%s`", seed, lattice_print(random->arena, left),
                         lattice_print(random->arena, right));
            }
        }
        random_types_destroy(random);
    }
}

// A type is trivially below itself, so the right side is another spelling of it.
static bool is_reflexive(RandomTypes *random, const Type *left, const Type *right) {
    Lattice *lattice = random->lattice;
    const Type *one_way[] = {left, right};
    const Type *other_way[] = {lattice_unalias(lattice, right), lattice_simplify(lattice, left)};
    return lattice_equivalent(lattice, left, left) &&
           lattice_equivalent(lattice,
                              lattice_union(lattice, (TypeList){.items = one_way, .count = 2}),
                              lattice_union(lattice, (TypeList){.items = other_way, .count = 2}));
}

static bool is_transitive(RandomTypes *random, const Type *left, const Type *right) {
    Relation first = lattice_relate(random->lattice, left, right);
    for (uint32_t i = 0; first <= RELATION_CONSTRAINT && i < RANDOM_TYPES; i++) {
        Relation second = lattice_relate(random->lattice, right, random->types[i]);
        Relation whole = lattice_relate(random->lattice, left, random->types[i]);
        if (second <= RELATION_CONSTRAINT && whole > first && whole > second) {
            return false;
        }
    }
    return true;
}

static bool join_is_least(RandomTypes *random, const Type *left, const Type *right) {
    Lattice *lattice = random->lattice;
    const Type *join = lattice_join(lattice, left, right);
    const Type *other = random->types[random_below(random, RANDOM_TYPES)];
    return lattice_is_subtype(lattice, left, join) && lattice_is_subtype(lattice, right, join) &&
           lattice_is_subtype(lattice, join, other) == (lattice_is_subtype(lattice, left, other) &&
                                                        lattice_is_subtype(lattice, right, other));
}

static bool meet_is_below(RandomTypes *random, const Type *left, const Type *right) {
    const Type *meet = lattice_meet(random->lattice, left, right);
    return lattice_is_subtype(random->lattice, meet, left) &&
           lattice_is_subtype(random->lattice, meet, right);
}

static bool difference_stays_within(RandomTypes *random, const Type *left, const Type *right) {
    const Type *rest = lattice_minus(random->lattice, left, right);
    return lattice_relate(random->lattice, rest, left) <= RELATION_CONSTRAINT &&
           (rest->kind == TYPE_VOID || !lattice_flows(random->lattice, left, right));
}

static bool underlying_only_drops_invariants(RandomTypes *random, const Type *left,
                                             const Type *right) {
    Lattice *lattice = random->lattice;
    const Type *bare = lattice_underlying(lattice, right);
    return lattice_is_subtype(lattice, right, bare) && lattice_underlying(lattice, bare) == bare &&
           (lattice_relate(lattice, left, bare) <= RELATION_CONSTRAINT) ==
               (lattice_relate(lattice, left, right) <= RELATION_CONSTRAINT);
}

static bool has_reason(RandomTypes *random, const Type *left, const Type *right) {
    return lattice_explain(random->lattice, random->arena, left, right)[0] != '\0';
}

static void law_holds(void **state) {
    check_law(*(Law *)*state);
}

// Two lattices with the same types are asked in opposite orders.
static void answers_do_not_depend_on_earlier_questions(void **state) {
    (void)state;
    enum { PAIRS = RANDOM_TYPES * RANDOM_TYPES };
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        Relation answers[2][PAIRS];
        for (uint32_t round = 0; round < 2; round++) {
            RandomTypes *random = random_types_create(seed, false);
            for (uint32_t i = 0; i < PAIRS; i++) {
                uint32_t pair = round == 0 ? i : PAIRS - 1 - i;
                answers[round][pair] =
                    lattice_relate(random->lattice, random->types[pair / RANDOM_TYPES],
                                   random->types[pair % RANDOM_TYPES]);
            }
            random_types_destroy(random);
        }
        assert_memory_equal(answers[0], answers[1], sizeof answers[0]);
    }
}

#define LAW(law)                                                                                   \
    {                                                                                              \
#law, law_holds, NULL, NULL, &(Law) {                                                      \
            law                                                                                    \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        LAW(is_reflexive),
        LAW(is_transitive),
        LAW(join_is_least),
        LAW(meet_is_below),
        LAW(difference_stays_within),
        LAW(underlying_only_drops_invariants),
        LAW(has_reason),
        cmocka_unit_test(answers_do_not_depend_on_earlier_questions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
