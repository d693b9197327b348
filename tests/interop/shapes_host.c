// The native and the tests of shapes.whiley, and of whiley_value itself.
#include "host.h"

#define LARGE "123456789012345678901234567890"

static whiley_value *record_of(const char *name, whiley_value *field) {
    return whiley_set_field(whiley_record(), name, field);
}

static whiley_value *prepend(int64_t head, whiley_value *tail) {
    return whiley_set_field(record_of("tail", tail), "head", whiley_int(head));
}

static bool has_digits(const whiley_value *value, const char *expected) {
    char *digits = whiley_get_digits(value);
    bool is_same = digits && strcmp(digits, expected) == 0;
    free(digits);
    return is_same;
}

// Its answer for an empty list has the wrong shape.
whiley_value *lookup(const whiley_value *keys) {
    return whiley_kind_of(keys) == WHILEY_NULL ? whiley_bool(true) : whiley_int_from_digits(LARGE);
}

static void test_lists(void) {
    whiley_value *list = countdown(1000);
    EXPECT(has_digits(whiley_field(list, "head"), "1000") && sum(list) == 500500);
    whiley_value *found = find(list);
    EXPECT(has_digits(found, LARGE) && !whiley_get_int(found, &(int64_t){0}));
    whiley_free(found);
    whiley_free(list);
}

// Takes over the value.
static void expect_refused(whiley_value *value) {
    EXPECT_FAILURE(702, sum(value));
    whiley_free(value);
}

static void test_refusals(void) {
    expect_refused(NULL);
    expect_refused(whiley_int(1));
    expect_refused(record_of("head", whiley_int(1)));
    expect_refused(prepend(1, whiley_bool(false)));
    expect_refused(whiley_set_field(prepend(1, whiley_null()), "more", whiley_null()));
    whiley_value *empty = whiley_null();
    EXPECT_FAILURE(702, find(empty));
    expect_refused(prepend(1, prepend(-1, empty)));
}

// Takes over the value, and gives what comes back.
static whiley_value *echoed(whiley_value *value, bool has_numbers) {
    whiley_value *copy = echo(value);
    EXPECT(is_numbers(copy) == has_numbers && whiley_kind_of(copy) == whiley_kind_of(value));
    whiley_free(value);
    return copy;
}

static void test_unions(void) {
    bool truth = false;
    uint8_t bits = 0;
    whiley_value *copy = echoed(whiley_append(whiley_array(), whiley_bool(true)), false);
    EXPECT(whiley_get_bool(whiley_item(copy, 0), &truth) && truth && !whiley_item(copy, 1));
    whiley_free(copy);
    whiley_value *row = echoed(whiley_append(whiley_array(), whiley_int(INT64_MIN)), true);
    whiley_value *pair = whiley_append(whiley_tuple(), whiley_byte(7));
    copy = echoed(whiley_append(pair, whiley_append(whiley_array(), row)), false);
    EXPECT(whiley_get_byte(whiley_item(copy, 0), &bits) && bits == 7);
    EXPECT(
        has_digits(whiley_item(whiley_item(whiley_item(copy, 1), 0), 0), "-9223372036854775808"));
    whiley_free(copy);
    copy = echoed(record_of("b", whiley_int(2)), false);
    EXPECT(whiley_length(copy) == 1 && strcmp(whiley_field_name(copy, 0), "b") == 0);
    whiley_free(copy);
}

static void test_big_forms(void) {
    whiley_value *large = whiley_int_from_digits("-" LARGE);
    whiley_value *result = whiley_big_add(large, large);
    EXPECT(has_digits(result, "-246913578024691357802469135780"));
    whiley_free(large);
    whiley_free(result);
}

static void test_misuse(void) {
    EXPECT(!whiley_int_from_digits("") && !whiley_int_from_digits("-"));
    EXPECT(!whiley_int_from_digits("1x") && !whiley_int_from_digits(NULL));
    EXPECT(!whiley_append(whiley_record(), whiley_null()) && !whiley_append(whiley_array(), NULL));
    EXPECT(!whiley_set_field(whiley_array(), "a", whiley_null()) &&
           !record_of(NULL, whiley_null()));
    EXPECT(whiley_kind_of(NULL) == WHILEY_MISSING && !whiley_field(NULL, "a"));
    whiley_value *record = whiley_set_field(record_of("a", whiley_int(1)), "a", whiley_int(2));
    EXPECT(whiley_length(record) == 1 && has_digits(whiley_field(record, "a"), "2"));
    whiley_free(record);
}

void test_shapes(void) {
    test_lists();
    test_refusals();
    test_unions();
    test_big_forms();
    test_misuse();
}
