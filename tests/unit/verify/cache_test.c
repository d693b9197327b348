// The proof cache: what is stored comes back, and nothing else does.
#include "tests/unit/verify/fixture.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#include "verify/solve/cache.h"

static const Fingerprint key = {7, 11};

static Answer blank_answer(Arena *arena, uint32_t goals) {
    return (Answer){.goals = {.items = ARENA_ARRAY(arena, GoalAnswer, goals), .count = goals},
                    .measures = {.items = ARENA_NEW(arena, uint64_t), .count = 1}};
}

static Answer full_answer(Arena *arena) {
    Answer answer = blank_answer(arena, 2);
    answer.goals.items[0].result = RESULT_PROVED;
    VECTOR_PUSH(arena, &answer.goals.items[1].sample, KIND_INT);
    VECTOR_PUSH(arena, &answer.goals.items[1].sample, -3);
    answer.measures.items[0] = 5;
    return answer;
}

static void an_entry_is_read_only_for_its_own_problem(void **state) {
    Arena *arena = ((Terms *)*state)->arena;
    Answer stored = full_answer(arena);
    CacheEntry entry = cache_encode(arena, key, &stored);
    Answer longer = blank_answer(arena, 3);
    assert_false(cache_decode(arena, key, entry, &longer));
    Answer loaded = blank_answer(arena, 2);
    assert_false(cache_decode(arena, (Fingerprint){7, 12}, entry, &loaded));
    assert_true(cache_decode(arena, key, entry, &loaded));
    assert_int_equal(loaded.goals.items[0].result, RESULT_PROVED);
    assert_int_equal(loaded.goals.items[1].result, RESULT_OPEN);
    assert_int_equal(loaded.goals.items[1].sample.items[1], -3);
    assert_int_equal(loaded.measures.items[0], 5);
}

static void any_flipped_bit_or_lost_tail_is_a_miss(void **state) {
    Arena *arena = ((Terms *)*state)->arena;
    Answer stored = full_answer(arena);
    CacheEntry entry = cache_encode(arena, key, &stored);
    Answer loaded = blank_answer(arena, 2);
    for (size_t bit = 0; bit < entry.size * 8; bit++) {
        uint8_t *bytes = arena_copy(arena, entry.bytes, entry.size, 1);
        bytes[bit / 8] ^= 1U << bit % 8;
        assert_false(cache_decode(arena, key, (CacheEntry){bytes, entry.size}, &loaded));
        assert_false(cache_decode(arena, key, (CacheEntry){entry.bytes, bit / 8}, &loaded));
    }
    assert_int_equal(loaded.goals.items[0].result, RESULT_OPEN);
}

static int remove_file(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void a_bucket_stays_within_its_limit(void **state) {
    enum { STORED = 2 * CACHE_BUCKET_LIMIT };
    Arena *arena = ((Terms *)*state)->arena;
    char directory[] = "cache-test-XXXXXX";
    assert_non_null(mkdtemp(directory));
    Answer answer = full_answer(arena);
    for (uint64_t i = 1; i <= STORED; i++) {
        cache_store(arena, directory, (Fingerprint){0, i}, &answer);
    }
    uint32_t kept = 0;
    for (uint64_t i = 1; i <= STORED; i++) {
        kept += cache_load(arena, directory, (Fingerprint){0, i}, &answer);
    }
    assert_int_equal(nftw(directory, remove_file, 4, FTW_DEPTH | FTW_PHYS), 0);
    assert_int_equal(kept, CACHE_BUCKET_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TERMS_TEST(an_entry_is_read_only_for_its_own_problem),
        TERMS_TEST(any_flipped_bit_or_lost_tail_is_a_miss),
        TERMS_TEST(a_bucket_stays_within_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
