// Arenas, vectors, maps, names and text.
#include <string.h>

#include "base/map.h"
#include "base/name.h"
#include "base/text.h"
#include "tests/unit/base/fixture.h"

enum { MANY = 5000 };

static void allocations_are_zeroed_aligned_and_apart(void **state) {
    static const size_t sizes[] = {0, 1, 7, 4096, 3, 3000000, 9};
    unsigned char *blocks[COUNT_OF(sizes)];
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        blocks[i] = arena_allocate(*state, sizes[i], 1);
        assert_int_equal((uintptr_t)blocks[i] % sizeof(uint64_t), 0);
        assert_true(sizes[i] == 0 || (blocks[i][0] == 0 && blocks[i][sizes[i] - 1] == 0));
        memset(blocks[i], (int)i, sizes[i]);
    }
    for (size_t i = 1; i < COUNT_OF(sizes); i++) {
        assert_int_equal(blocks[i][0], i);
        assert_int_equal(blocks[i][sizes[i] - 1], i);
    }
}

static void jump_out(void) {
    mock_assert(0, "exhausted", __FILE__, __LINE__);
}

static void an_impossible_size_calls_the_handler(void **state) {
    arena_destroy(*state);
    *state = arena_create(jump_out);
    expect_assert_failure(arena_allocate(*state, SIZE_MAX / 2, 4));
}

static void a_vector_keeps_its_items_as_it_grows(void **state) {
    VECTOR(int) numbers = {0};
    for (int i = 0; i < MANY; i++) {
        VECTOR_PUSH(*state, &numbers, i * 3);
    }
    assert_int_equal(numbers.count, MANY);
    for (int i = 0; i < MANY; i++) {
        assert_int_equal(numbers.items[i], i * 3);
    }
}

static void a_map_tells_pairs_apart_and_forgets_on_request(void **state) {
    const char *keys = arena_allocate(*state, MANY, 1);
    Map map = {0};
    assert_null(map_get(&map, keys));
    for (int i = 0; i < MANY; i++) {
        map_put(*state, &map, keys + i, keys + i);
        map_put_pair(*state, &map, keys + i, keys, keys + MANY - 1 - i);
    }
    map_put(*state, &map, keys + 1, NULL);
    for (int i = 0; i < MANY; i++) {
        assert_ptr_equal(map_get(&map, keys + i), i == 1 ? NULL : keys + i);
        assert_ptr_equal(map_get_pair(&map, keys + i, keys), keys + MANY - 1 - i);
    }
}

static void equal_bytes_are_one_name(void **state) {
    NameTable table = {.arena = *state};
    const Name *first = name_of(&table, "n0");
    for (int i = 0; i < MANY; i++) {
        name_of(&table, arena_format(*state, "n%d", i));
    }
    assert_int_equal(table.count, MANY);
    assert_ptr_equal(name_intern(&table, "n0 and more", 2), first);
    assert_ptr_not_equal(name_intern(&table, "a\0b", 3), name_intern(&table, "a\0c", 3));
}

static void text_joins_its_pieces(void **state) {
    Text text = {.arena = *state};
    assert_string_equal(text_string(&text), "");
    text_append(&text, "ab");
    text_append_char(&text, 'c');
    text_format(&text, "%0*d", MANY, 7);
    assert_int_equal(strlen(text_string(&text)), MANY + 3);
    assert_memory_equal(text_string(&text), "abc00", 5);
    assert_int_equal(text_string(&text)[MANY + 2], '7');
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(allocations_are_zeroed_aligned_and_apart),
        ARENA_TEST(an_impossible_size_calls_the_handler),
        ARENA_TEST(a_vector_keeps_its_items_as_it_grows),
        ARENA_TEST(a_map_tells_pairs_apart_and_forgets_on_request),
        ARENA_TEST(equal_bytes_are_one_name),
        ARENA_TEST(text_joins_its_pieces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
