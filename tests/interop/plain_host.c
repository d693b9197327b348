// The natives and the tests of plain.whiley.
#include "host.h"

#include <ctype.h>
#include <pthread.h>

#define HAS_TYPE(function, ...) _Generic(&(function), __typeof__(__VA_ARGS__) * : true)

_Static_assert(HAS_TYPE(add, int64_t(int64_t, int64_t)), "an unbounded int");
_Static_assert(HAS_TYPE(halve, uint64_t(uint64_t)), "the user's own range");
_Static_assert(HAS_TYPE(share, int64_t(int32_t, int64_t)), "a refinement, and an odd range");
_Static_assert(HAS_TYPE(mix, mix_result(int8_t, uint32_t, bool, uint8_t)), "exact ranges");
_Static_assert(HAS_TYPE(count, int64_t(const uint8_t *, size_t, const bool *, size_t)), "arrays");

int64_t twice(int64_t number) {
    return add(number, number);
}

// Wrong for 8 and for 9.
int64_t root(int64_t number) {
    return number == 8 ? 3 : number == 9 ? -3 : 1;
}

char *shout(const char *text, size_t length, size_t *result_length) {
    char *loud = malloc(length);
    for (size_t i = 0; loud && i < length; i++) {
        loud[i] = (char)toupper((unsigned char)text[i]);
    }
    *result_length = length;
    return loud;
}

int64_t bounce(int64_t depth) {
    return descend(depth);
}

static void test_numbers(void) {
    EXPECT(add(2, 3) == 5);
    EXPECT(add(INT64_MIN, 0) == INT64_MIN && add(INT64_MIN, INT64_MAX) == -1);
    EXPECT(halve(UINT64_MAX) == UINT64_MAX && halve(2) == (uint64_t)INT64_MAX + 2);
    mix_result mixed = mix(-128, UINT32_MAX, true, 0x0F);
    EXPECT(mixed.item0 == 128 - (int64_t)UINT32_MAX && mixed.item1 == 0xF0);
    EXPECT(share(200, 50) == 100);
    EXPECT(abs_(1, 3) == -2 && double_(4) == 8 && abs(-2) == 2);
    EXPECT_FAILURE(702, add(INT64_MAX, 1));
    EXPECT(strstr(host_failure.message, "does not fit an `int64_t`"));
    EXPECT_FAILURE(702, add(INT64_MIN, -1));
    EXPECT_FAILURE(702, share(0, 50));
    EXPECT_FAILURE(702, share(1, 300));
    EXPECT(add(1, 1) == 2);
}

static void test_arrays(void) {
    size_t length = 0;
    int64_t *numbers = doubled((int64_t[]){1, -2, INT64_MIN / 2}, 3, &length);
    EXPECT(length == 3 && numbers[0] == 2 && numbers[1] == -4 && numbers[2] == INT64_MIN);
    free(numbers);
    numbers = doubled(NULL, 0, &length);
    EXPECT(numbers && length == 0);
    free(numbers);
    EXPECT(count((uint8_t[]){1, 2}, 2, (bool[]){true}, 1) == 3);
    char *greeting = greet("you", 3, NULL);
    EXPECT(strcmp(greeting, "HELLO YOU") == 0);
    free(greeting);
    EXPECT_FAILURE(702, doubled((int64_t[]){INT64_MAX}, 1, NULL));
    EXPECT_FAILURE(702, doubled(NULL, 1, NULL));
    EXPECT_FAILURE(702, first((int64_t[]){1, -1}, 2));
    EXPECT_FAILURE(0, first((int64_t[]){1}, SIZE_MAX));
}

static void test_structs(void) {
    size_t length = 0;
    plain_Point *points = corners(&(plain_Box){.corner = {.x = 1, .y = -2}}, 1, &length);
    EXPECT(length == 1 && points[0].x == 1 && points[0].y == -2);
    free(points);
    EXPECT(width((plain_Range){.low = 2, .high = 7}) == 5);
    static const plain_Range reversed = {.low = 7, .high = 2};
    EXPECT_FAILURE(702, width(reversed));
}

static void test_what_a_handler_sees(void) {
    EXPECT_FAILURE(700, first(NULL, 0));
    EXPECT(strcmp(host_failure.file, "plain.whiley") == 0);
    EXPECT(host_failure.line == 35 && host_failure.column == 10);
    EXPECT(strstr(host_failure.message, "|items| > 0") && !strchr(host_failure.message, '\n'));
    EXPECT(strstr(host_failure.report, "note: items = []\n"));
}

static void test_natives(void) {
    EXPECT(quadruple(5) == 20 && checked_root(2) == 1 && descend(100) == 100);
    EXPECT_FAILURE(701, checked_root(8));
    EXPECT_FAILURE(702, checked_root(9));
    EXPECT_FAILURE(702, quadruple(INT64_MAX));
}

static void *work_and_overflow(void *unused) {
    for (int64_t i = 0; i < 2000; i++) {
        int64_t *numbers = doubled(&i, 1, NULL);
        EXPECT(numbers[0] == 2 * i);
        free(numbers);
    }
    EXPECT(nested(100) == 100);
    EXPECT_FAILURE(712, nested(-1));
    EXPECT_FAILURE(712, descend(-1));
    return unused;
}

static void test_threads(void) {
    enum { THREAD_COUNT = 3, STACK_SIZE = 512 * 1024 };
    pthread_t threads[THREAD_COUNT];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    for (int i = 0; i < THREAD_COUNT; i++) {
        EXPECT(pthread_create(&threads[i], &attributes, work_and_overflow, NULL) == 0);
    }
    work_and_overflow(NULL);
    for (int i = 0; i < THREAD_COUNT; i++) {
        pthread_join(threads[i], NULL);
    }
    pthread_attr_destroy(&attributes);
}

void test_plain(void) {
    test_numbers();
    test_arrays();
    test_structs();
    test_what_a_handler_sees();
    test_natives();
    test_threads();
}
