// The TOML reader, and what a wy.toml means.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "base/text.h"
#include "driver/project/manifest.h"
#include "driver/project/toml.h"

static int create_diagnostics(void **state) {
    Arena *arena = arena_create(NULL);
    Diagnostics *diagnostics = ARENA_NEW(arena, Diagnostics);
    diagnostics->arena = arena;
    *state = diagnostics;
    return 0;
}

static int destroy_diagnostics(void **state) {
    arena_destroy(((Diagnostics *)*state)->arena);
    return 0;
}

static const Source *source_of(Diagnostics *diagnostics, const char *text) {
    diagnostics->list.count = 0;
    return source_create(diagnostics->arena, "wy.toml", text, strlen(text));
}

static const Manifest *parse(Diagnostics *diagnostics, const char *text) {
    return manifest_parse(diagnostics->arena, diagnostics, source_of(diagnostics, text));
}

// A compact form: strings in angle brackets, and other scalars as they are written.
static void outline(Text *text, const TomlValue *value) {
    if (value->kind == TOML_STRING) {
        text_format(text, "<%s>", value->string);
    } else if (value->kind == TOML_SCALAR) {
        text_append(text, span_excerpt(text->arena, value->span));
    } else {
        bool is_table = value->kind == TOML_TABLE;
        text_append(text, is_table ? "{" : "[");
        for (uint32_t i = 0; i < value->items.count; i++) {
            const TomlValue *item = value->items.items[i];
            text_format(text, "%s%s%s", i > 0 ? " " : "", is_table ? item->key : "",
                        is_table ? "=" : "");
            outline(text, item);
        }
        text_append(text, is_table ? "}" : "]");
    }
}

static void every_form_of_toml_is_read(void **state) {
    static const char *const cases[][2] = {
        {"", "{}"},
        {"# only\r\n\r\n  # comments", "{}"},
        {"a=1\nb = true # why\n7-up_ = -0.5e+1_0", "{a=1 b=true 7-up_=-0.5e+1_0}"},
        {"n = [0xfF, 0o7, 0b1_0, +inf]", "{n=[0xfF 0o7 0b1_0 +inf]}"},
        {"t = [1979-05-27 07:32:00Z, 07:32:00.5]", "{t=[1979-05-27 07:32:00Z 07:32:00.5]}"},
        {"s = \"q\\\"\\\\\\t\\u00e9\\U0001F600#\"", "{s=<q\"\\\t\u00e9\U0001F600#>}"},
        {"s = 'C:\\dir'\ne = ''", "{s=<C:\\dir> e=<>}"},
        {"s = \"\"\"\none \\  \n   two\"\"\"\"\"", "{s=<one two\"\">}"},
        {"s = '''a\n'b' '''", "{s=<a\n'b' >}"},
        {"a . \"b.c\" = 1\na.d = 2", "{a={b.c=1 d=2}}"},
        {"[a.b]\nx=1\n[ a ]\ny=2", "{a={b={x=1} y=2}}"},
        {"a = [ # first\n [1], {x = 'y'},\n]", "{a=[[1] {x=<y>}]}"},
        {"[[a]]\nx=1\n[[a]]\nx=2\n[a.b]", "{a=[{x=1} {x=2 b={}}]}"},
    };
    Diagnostics *diagnostics = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const TomlValue *root =
            toml_parse(diagnostics->arena, diagnostics, source_of(diagnostics, cases[i][0]));
        assert_non_null(root);
        Text text = {.arena = diagnostics->arena};
        outline(&text, root);
        assert_string_equal(text_string(&text), cases[i][1]);
    }
}

static void a_fault_has_its_place_and_its_cause(void **state) {
    static const char *const cases[][2] = {
        {"a", "1:2: expected `=` after the key, found the end of the file"},
        {"a =\nb = 1", "1:4: expected a value, found the end of the line"},
        {"a = 1 2", "1:7: expected the end of the line, found `2`"},
        {"\n= 1", "2:1: expected a key, found `=`"},
        {"a\u00a0= 1", "1:2: expected `=` after the key, found a no-break space (U+00A0): write an "
                       "ordinary space"},
        {"\u2003a = 1",
         "1:1: expected a key, found a typographic space (U+2003): write an ordinary space"},
        {"a = \"\x01\"",
         "1:6: expected the rest of the string, found a control character (U+0001): remove it"},
        {"a = 0.3.2", "1:5: `0.3.2` is not a value; a string needs quotes"},
        {"a = \"b\nc = 1", "1:5: `\"b` has no closing quote"},
        {"a = \"\\u12\"", "1:6: `\\u` lacks its hexadecimal digits"},
        {"a = \"\\u0000\"", "1:6: `\\u0000` is not a character that a setting can hold"},
        {"a = \"..\\lib\"",
         "1:8: `\\l` is not an escape; write `/` in paths, or `\\\\` for a backslash"},
        {"a = [1\n\n[b]", "1:7: expected `,` or `]`, found the end of the line"},
        {"a = {b = 1", "1:11: expected `,` or `}`, found the end of the file"},
        {"[a\nb = 1", "1:3: expected `]`, found the end of the line"},
        {"a = 1\na = 2", "2:1: `a` is defined twice"},
        {"[a]\n[a]", "2:2: `a` is defined twice"},
        {"a = []\n[a.b]", "2:2: `a` is defined twice"},
        {"[a]\n[[a]]", "2:3: `a` is defined twice"},
        {"package = 1", "1:11: `package` must be a table"},
        {"build.whiley.source = ['a']", "1:23: `source` must be a string in quotes"},
        {"[dependencies]\nstd = '0.30'", "2:1: cannot find the dependency `std`, version \"0.30\""},
        {"[dependencies]\na = {path = 1}", "2:13: `path` must be a string in quotes"},
        {"[dependencies]\na = 1",
         "2:5: the dependency `a` needs a version in quotes, or { path = \"...\" }"},
    };
    Diagnostics *diagnostics = *state;
    Arena *arena = diagnostics->arena;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(parse(diagnostics, cases[i][0]));
        assert_int_equal(diagnostics->list.count, 1);
        const Diagnostic *error = diagnostics->list.items[0];
        assert_int_equal(error->code, CODE_BAD_PROJECT_FILE);
        assert_string_equal(
            arena_format(arena, "%s: %s", span_location(arena, error->span), error->message),
            arena_format(arena, "wy.toml:%s", cases[i][1]));
    }
}

static void nesting_is_limited(void **state) {
    Diagnostics *diagnostics = *state;
    Text text = {.arena = diagnostics->arena};
    text_append(&text, "a = ");
    for (int depth = 0; depth <= TOML_NESTING_LIMIT; depth++) {
        text_append_char(&text, '[');
    }
    assert_null(parse(diagnostics, text_string(&text)));
    assert_non_null(strstr(diagnostics->list.items[0]->message, "nested more than"));
}

static void directories_lie_below_the_project(void **state) {
    static const char *const cases[][2] = {
        {"", "src"},
        {"build.whiley.source = '/'", "."},
        {"build.whiley.source = './'", "."},
        {"build.whiley.source = '/src/whiley'", "src/whiley"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Manifest *manifest = parse(*state, cases[i][0]);
        assert_string_equal(manifest->source.text, cases[i][1]);
        assert_string_equal(manifest->target.text, "bin");
    }
}

static void only_dependencies_with_a_path_need_reading(void **state) {
    const Manifest *manifest =
        parse(*state, "[dependencies]\nstd = '0.3.1'\nlib = {path = '../lib', version = '1'}");
    assert_int_equal(manifest->dependencies.count, 1);
    assert_string_equal(manifest->dependencies.items[0].name.text, "lib");
    assert_string_equal(manifest->dependencies.items[0].path.text, "../lib");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_toml_is_read),
        cmocka_unit_test(a_fault_has_its_place_and_its_cause),
        cmocka_unit_test(nesting_is_limited),
        cmocka_unit_test(directories_lie_below_the_project),
        cmocka_unit_test(only_dependencies_with_a_path_need_reading),
    };
    return cmocka_run_group_tests(tests, create_diagnostics, destroy_diagnostics);
}
