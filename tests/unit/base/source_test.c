// Encodings, positions and spelling.
#include <string.h>

#include "base/encoding.h"
#include "base/spelling.h"
#include "base/utf8.h"
#include "tests/unit/base/fixture.h"

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct {
    const char *bytes;
    size_t length;
    const char *text;
} Saved;

static void files_decode_and_encode_back_exactly(void **state) {
    static const Saved files[] = {
        {BYTES(""), ""},
        {BYTES("x é\r\ny\n"), "x é\r\ny\n"},
        {BYTES("\xEF\xBB\xBFx\n"), "x\n"},
        {BYTES("\xEF\xBB\xBF"), ""},
        {BYTES("x\ry\r"), "x\ny\n"},
        {BYTES("x\ry\n"), "x\ry\n"},
        {BYTES("// \xE9 \x80 \x81\n"), "// é € \xC2\x81\n"},
        {BYTES("\xEF\xBB\xBF// \xE9"), "// é"},
        {BYTES("\xFF\xFEx\0\xE9\0\x3D\xD8\x00\xDE"), "xé😀"},
        {BYTES("\xFE\xFF\0x\0\r\0y"), "x\ny"},
        {BYTES("x\0y\0\n\0"), "xy\n"},
        {BYTES("\0x\0y\0\n"), "xy\n"},
        {BYTES("\xFF\xFE\0\0x\0\0\0\x00\xF6\x01\0"), "x😀"},
        {BYTES("\0\0\xFE\xFF\0\0\0x"), "x"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Diagnostics diagnostics = {.arena = *state};
        const Source *source =
            source_decode(*state, &diagnostics, "file", files[i].bytes, files[i].length);
        assert_string_equal(source->text, files[i].text);
        Text bytes = source_encode(*state, source, source->text, source->length);
        assert_int_equal(bytes.length, files[i].length);
        assert_memory_equal(text_string(&bytes), files[i].bytes, files[i].length);
    }
}

static const Diagnostic *refusal(Arena *arena, const char *bytes, size_t length) {
    Diagnostics diagnostics = {.arena = arena};
    assert_null(source_decode(arena, &diagnostics, "file", bytes, length));
    assert_int_equal(diagnostics.list.count, 1);
    return diagnostics.list.items[0];
}

static void broken_utf16_is_refused_where_it_breaks(void **state) {
    const Diagnostic *half = refusal(*state, BYTES("\xFF\xFEx\0\n\0y\0\x3D\xD8z\0"));
    assert_int_equal(half->code, CODE_UNREADABLE_TEXT);
    assert_string_equal(span_location(*state, half->span), "file:2:2");
    assert_int_equal(refusal(*state, BYTES("\xFF\xFEx\0y"))->code, CODE_UNREADABLE_TEXT);
}

static void a_huge_file_is_refused(void **state) {
    const char *bytes = arena_allocate(*state, SOURCE_SIZE_LIMIT + 1, 1);
    assert_int_equal(refusal(*state, bytes, SOURCE_SIZE_LIMIT + 1)->code, CODE_LIMIT_EXCEEDED);
}

static void malformed_utf8_is_one_invalid_byte(void **state) {
    (void)state;
    static const char *const sequences[] = {"\x80",      "\xC0\xAF",     "\xE2\x82",
                                            "\xE2(\xA1", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        Utf8Character character = utf8_decode(sequences[i], strlen(sequences[i]));
        assert_false(character.is_valid);
        assert_int_equal(character.length, 1);
    }
    assert_int_equal(utf8_decode(BYTES("€")).code_point, 0x20AC);
}

static void columns_count_characters_after_any_line_end(void **state) {
    const Source *source = source_create(*state, "file", BYTES("a\r\né b\rc\n"));
    assert_string_equal(span_location(*state, (Span){source, 6, 7}), "file:2:3");
    assert_string_equal(span_location(*state, (Span){source, 8, 9}), "file:3:1");
    assert_string_equal(span_excerpt(*state, source_line(source, 2)), "é b");
    assert_string_equal(span_excerpt(*state, (Span){source, 0, 9}), "a é b c");
}

static void columns_are_right_all_along_a_long_line(void **state) {
    enum { LENGTH = 1000 };
    Text text = {.arena = *state};
    text_append(&text, "é\n");
    for (uint32_t i = 0; i < LENGTH; i++) {
        text_append(&text, "€");
    }
    const Source *source = source_create(*state, "file", text.bytes, text.length);
    for (uint32_t i = 0; i <= LENGTH; i++) {
        assert_int_equal(source_position(source, 3 + 3 * i).column, i + 1);
    }
}

static const char *nearest(const char *written) {
    static const char *const known[] = {"length", "lengths", "count", "x"};
    Spelling spelling = {.written = written};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        spelling_offer(&spelling, known[i]);
    }
    return spelling.best;
}

static void only_near_names_are_suggested(void **state) {
    (void)state;
    assert_string_equal(nearest("lenght"), "length");
    assert_string_equal(nearest("COUNT"), "count");
    assert_null(nearest("y"));
    assert_null(nearest("amount2"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(files_decode_and_encode_back_exactly),
        ARENA_TEST(broken_utf16_is_refused_where_it_breaks),
        ARENA_TEST(a_huge_file_is_refused),
        ARENA_TEST(columns_count_characters_after_any_line_end),
        ARENA_TEST(columns_are_right_all_along_a_long_line),
        cmocka_unit_test(malformed_utf8_is_one_invalid_byte),
        cmocka_unit_test(only_near_names_are_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
