// Diagnostics as text.
#include <string.h>

#include "base/render.h"
#include "tests/unit/base/fixture.h"

// The span of the first `word` in the text.
static Span find(Arena *arena, const char *text, const char *word) {
    uint32_t start = (uint32_t)(strstr(text, word) - text);
    const Source *source = source_create(arena, "a.whiley", text, strlen(text));
    return (Span){source, start, start + (uint32_t)strlen(word)};
}

static const char *snippet(Arena *arena, Span span) {
    Text text = {.arena = arena};
    render_snippet(&text, span, RENDER_PLAIN);
    return text_string(&text);
}

static void a_diagnostic_has_its_line_its_carets_and_its_notes(void **state) {
    Diagnostics diagnostics = {.arena = *state};
    Span span = find(*state, "first\r\n    return x - y\r\n", "x - y");
    Diagnostic *error = diagnostics_error(&diagnostics, CODE_TYPE_MISMATCH, span, "too\nsmall");
    diagnostics_note(&diagnostics, error, "a note");
    Diagnostic *placeless = diagnostics_warning(&diagnostics, CODE_NO_ENTRY, (Span){0}, "none");
    Text text = {.arena = *state};
    render_diagnostic(&text, error, RENDER_PLAIN);
    render_diagnostic(&text, placeless, RENDER_PLAIN);
    assert_string_equal(text_string(&text), "a.whiley:2:12: error[E400]: too\u240Asmall\n"
                                            "   2 |     return x - y\n"
                                            "     |            ^^^^^\n"
                                            "  note: a note\n"
                                            "whileyc: warning[E803]: none\n");
}

static void carets_line_up_after_tabs_and_wide_characters(void **state) {
    assert_string_equal(snippet(*state, find(*state, "\tab\tx", "x")), "   1 |     ab  x\n"
                                                                       "     |         ^\n");
    // Two cells for each ideograph, and none for the combining accent.
    assert_string_equal(snippet(*state, find(*state, "\u65E5e\u0301 \u672C!", "\u672C")),
                        "   1 | \u65E5e\u0301 \u672C!\n"
                        "     |     ^^\n");
}

static void every_span_gets_a_caret_on_its_first_line(void **state) {
    assert_string_equal(snippet(*state, find(*state, "a bc\nd", "bc\nd")), "   1 | a bc\n"
                                                                           "     |   ^^\n");
    Span at_end = find(*state, "ab", "b");
    at_end.start = at_end.end;
    assert_string_equal(snippet(*state, at_end), "   1 | ab\n"
                                                 "     |   ^\n");
}

static void a_long_line_is_cut_around_the_span(void **state) {
    const char *line = arena_format(*state, "%5000s%5000s", "here", "end");
    const char *shown = snippet(*state, find(*state, line, "here"));
    const char *carets = strchr(shown, '\n') + 1;
    assert_in_range(carets - shown, 100, 200);
    assert_memory_equal(shown, "   1 | ...", strlen("   1 | ..."));
    assert_memory_equal(carets - strlen("...\n"), "...\n", strlen("...\n"));
    assert_int_equal(strstr(shown, "here") - shown, strstr(carets, "^^^^\n") - carets);
}

static void controls_and_broken_bytes_are_made_visible(void **state) {
    Text text = {.arena = *state};
    render_harmless(&text, "\033[2J\x7F \xC2\x9B \xE2\x80\xA8 \xFF \u00E9");
    assert_string_equal(text_string(&text), "\u241B[2J\u2421 \uFFFD \uFFFD \uFFFD \u00E9");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_diagnostic_has_its_line_its_carets_and_its_notes),
        ARENA_TEST(carets_line_up_after_tabs_and_wide_characters),
        ARENA_TEST(every_span_gets_a_caret_on_its_first_line),
        ARENA_TEST(a_long_line_is_cut_around_the_span),
        ARENA_TEST(controls_and_broken_bytes_are_made_visible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
