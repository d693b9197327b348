// Syntax errors: one for each mistake, in the right place, with words that name the cause.
#include "base/encoding.h"
#include "front/limits.h"
#include "tests/unit/front/bench.h"

typedef struct {
    const char *text;
    const char *reports;
    const char *words;
} Mistake;

static void check_mistakes(Bench *bench, SyntaxModule *(*parse)(Bench *, const char *),
                           const Mistake *mistakes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_null(parse(bench, mistakes[i].text));
        bench_assert_says(bench, mistakes[i].words);
        assert_string_equal(bench_reports(bench), mistakes[i].reports);
    }
}

static void slips_in_a_body_are_explained(void **state) {
    static const Mistake mistakes[] = {
        {"a = a + b * c - 1", "E321 2:12", "write `a + (b * c)`"},
        {"a = a && b || c", "E321 2:13", "write `(a && b) || c`"},
        {"a = 1;", "E302 2:7", "needs no `;`"},
        {"a[0] += 1", "E307 2:8", "`a[0] = a[0] + ...`"},
        {"a++", "E300 2:3", "no `++`"},
        {"a--\n skip", "E307 3:2", "no `--`"},
        {"int[] new = 0", "E307 2:2", "`new` is a keyword"},
        {"if a > 0\n  skip", "E300 3:3", "add `:` after `0` (main.whiley:2:9)"},
        {"if a: skip", "E302 2:8", "starts on the next line"},
        {"if a = 0:", "E300 2:7", "`==` compares"},
        {"if (a) {", "E300 2:9", "not in braces"},
        {"elif a:", "E302 2:8", "`else if`"},
        {"else:", "E307 2:2", "lines up with its `if`"},
        {"retrun 1", "E300 2:9", "did you mean `return`"},
        {"assert 1 < a < 3", "E302 2:15", "do not chain"},
        {"a = [1, 2,]", "E307 2:12", "does not end in a comma"},
        {"a = f(1\n a = 2", "E300 3:2", "`(` at main.whiley:2:7 is still open"},
        {"a = 1\n + 2", "E307 3:2", "end it with the operator"},
        {"a = 1.5", "E300 2:8", "only numbers are integers"},
        {"for i in a:", "E300 2:12", "range of integers"},
        {"a = \"x\n a = \"y\"", "E302 3:7", "string at main.whiley:2:6"},
        {"a = \"x", "E307 2:6", "no closing `\"`"},
        {"/* x", "E302 2:2", "no closing `*/`"},
        {"a = \"\\q\"", "E308 2:7", "`\\q` is not an escape"},
        {"a = \"\\u12\"", "E308 2:7", "four hexadecimal digits"},
        {"a = \"\\uD800\"", "E308 2:7", "half of a character"},
        {"a = '\\'", "E308 2:7", "not an escape"},
        {"a = 0x", "E310 2:6", "must be followed"},
        {"a = 0b100000000", "E309 2:6", "8 bits"},
        {"a == 1", "E300 2:2", "not a statement"},
        {"a, 2 = 0, 0", "E306 2:5", "cannot assign to `2`"},
        {"a", "E302 2:3", "expected `=` after `a`"},
        {"a = {f := 1}", "E300 2:9", "found `:=`"},
    };
    check_mistakes(*state, bench_parse_body, mistakes, COUNT_OF(mistakes));
}

static void slips_in_a_declaration_are_explained(void **state) {
    static const Mistake mistakes[] = {
        {"function f(x: int):", "E300 1:13", "the type and then the name"},
        {"function f(int all):", "E300 1:16", "`all` is a keyword"},
        {"function f() int:", "E300 1:14", "a result follows `->`"},
        {"fucntion f():", "E300 1:11", "did you mean `function`"},
        {"method m()\nensures true\nrequires true:", "E300 3:1", "before the first `ensures`"},
        {"native method m():", "E302 1:18", "has no body"},
        {"method m():\nreturn", "E305 2:1", "belongs in the body"},
        {"property p() -> int:\n if true:\n  return 1\n return 2", "E300 4:2", "has an `else`"},
        {"type T = int", "E300 1:8", "`type Name is ...`"},
        {"import std.io", "E302 1:11", "joined by `::`"},
    };
    check_mistakes(*state, bench_parse, mistakes, COUNT_OF(mistakes));
}

static void what_cannot_be_seen_is_named(void **state) {
    static const Mistake mistakes[] = {
        {"a = “x”", "E801 2:6", "curly quote"},
        {"int\u00A0d = 0", "E801 2:5", "no-break space"},
        {"a = 'x’", "E801 2:8", "curly quote"},
        {"a = \"x”", "E307 2:6", "curly quote at main.whiley:2:8"},
        {"a = \"x”\n b = \"y\"", "E302 3:7", "curly quote at main.whiley:2:8"},
        {"skip\n \xC2\xA0 skip", "E801 3:2", "no-break space"},
        {"skip\n\tskip", "E305 3:2", "tabs are mixed with spaces"},
        {"skip\n\tint d = 0", "E801 3:2", "tabs are mixed with spaces"},
        {"skip\n \tskip", "E303 3:3", "1 tab and 1 space"},
    };
    check_mistakes(*state, bench_parse_body, mistakes, COUNT_OF(mistakes));
    assert_non_null(bench_parse_body(*state, "if a:\n\tskip"));
    bench_assert_says(*state, "tabs are mixed with spaces");
}

static SyntaxModule *parse_bytes(Bench *bench, const char *bytes, size_t length) {
    bench->diagnostics.list.count = 0;
    return front_parse(&bench->front, source_decode(bench->arena, &bench->diagnostics,
                                                    "main.whiley", bytes, length));
}

static void odd_bytes_matter_only_outside_comments(void **state) {
    static const char in_comment[] = "int x = 1 // \0 \xE9\n";
    static const char with_nul[] = "int x = 1\n\0";
    static const char in_string[] = "int[] x = \"\xE9\"\n";
    assert_non_null(parse_bytes(*state, in_comment, sizeof in_comment - 1));
    assert_null(parse_bytes(*state, with_nul, sizeof with_nul - 1));
    bench_assert_says(*state, "NUL byte");
    assert_null(parse_bytes(*state, in_string, sizeof in_string - 1));
    bench_assert_says(*state, "save it as UTF-8");
}

static const char *repeated(Bench *bench, const char *piece, uint32_t count) {
    Text text = {.arena = bench->arena};
    for (uint32_t i = 0; i < count; i++) {
        text_append(&text, piece);
    }
    return text_string(&text);
}

static void limits_give_one_error(void **state) {
    static const struct {
        const char *start;
        const char *opening;
        const char *middle;
        const char *closing;
        uint32_t limit;
    } shapes[] = {
        {"a = ", "(", "1", ")", FRONT_NESTING_LIMIT},
        {"a = ", "[", "1", "]", FRONT_NESTING_LIMIT},
        {"a = ", "-", "1", "", FRONT_HEIGHT_LIMIT},
        {"a = ", "1 + ", "1", "", FRONT_HEIGHT_LIMIT},
        {"a = ", "(int) ", "1", "", FRONT_HEIGHT_LIMIT},
        {"a = a", "", "", ".f", FRONT_HEIGHT_LIMIT},
        {"a = a is int", "", "", "[]", FRONT_HEIGHT_LIMIT},
        {"if a:", "", "", "\n else if a:", FRONT_HEIGHT_LIMIT},
        {"a = ", "1", "", "", FRONT_DIGIT_LIMIT},
        {"a = ", "m::", "x", "", FRONT_PATH_LIMIT / 3},
    };
    Bench *bench = *state;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const uint32_t counts[] = {shapes[i].limit - 2, shapes[i].limit + 2, shapes[i].limit * 10};
        for (size_t j = 0; j < COUNT_OF(counts); j++) {
            bench_parse_body(bench, arena_format(bench->arena, "%s%s%s%s", shapes[i].start,
                                                 repeated(bench, shapes[i].opening, counts[j]),
                                                 shapes[i].middle,
                                                 repeated(bench, shapes[i].closing, counts[j])));
            assert_int_equal(bench->diagnostics.list.count, j > 0);
            assert_true(j == 0 || bench->diagnostics.list.items[0]->code == CODE_LIMIT_EXCEEDED);
        }
    }
}

static void blocks_cases_and_imports_are_limited(void **state) {
    Bench *bench = *state;
    Text blocks = {.arena = bench->arena};
    for (int i = 0; i <= FRONT_NESTING_LIMIT; i++) {
        text_format(&blocks, "if a:\n%*s", i + 2, "");
    }
    assert_null(bench_parse_body(bench, text_string(&blocks)));
    bench_assert_says(bench, "blocks are nested deeper");
    Text cases = {.arena = bench->arena};
    text_append(&cases, "switch a:");
    for (int i = 0; i <= FRONT_CASE_LIMIT; i++) {
        text_format(&cases, "\n  case %d:", i);
    }
    assert_null(bench_parse_body(bench, text_string(&cases)));
    assert_string_equal(bench_reports(bench), "E800 2:2");
    assert_null(bench_parse(bench, repeated(bench, "import m\n", FRONT_IMPORT_LIMIT * 2)));
    assert_string_equal(bench_reports(bench), "E800 1001:8");
}

static void errors_stop_at_their_limit(void **state) {
    Bench *bench = *state;
    assert_null(bench_parse(bench, repeated(bench, "type ;\n", FRONT_SYNTAX_ERROR_LIMIT * 2)));
    assert_int_equal(bench->diagnostics.list.count, FRONT_SYNTAX_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BENCH_TEST(slips_in_a_body_are_explained),
        BENCH_TEST(slips_in_a_declaration_are_explained),
        BENCH_TEST(what_cannot_be_seen_is_named),
        BENCH_TEST(odd_bytes_matter_only_outside_comments),
        BENCH_TEST(limits_give_one_error),
        BENCH_TEST(blocks_cases_and_imports_are_limited),
        BENCH_TEST(errors_stop_at_their_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
