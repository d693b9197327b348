// Name resolution against a library of one module, which has two names.
#include <string.h>

#include "tests/unit/front/bench.h"

static SyntaxModule *load(void *context, const char *path) {
    Bench *bench = context;
    if (strcmp(path, "std::integer") != 0 && strcmp(path, "std::int") != 0) {
        return NULL;
    }
    Source *source = bench_source(bench, "std/integer.whiley",
                                  "package std\npublic type u8 is int\ntype Secret is int\n"
                                  "public function twice(int x):\nfunction twice(bool x):\n");
    source->is_library = true;
    return front_parse(&bench->front, source);
}

static SyntaxProgram *resolve(Bench *bench, const char *text) {
    SyntaxModuleList modules = {0};
    VECTOR_PUSH(bench->arena, &modules, bench_parse(bench, text));
    assert_non_null(modules.items[0]);
    return front_resolve(&bench->front, modules, &(FrontLibrary){bench, load});
}

static void a_library_module_is_loaded_once_and_only_when_named(void **state) {
    assert_int_equal(resolve(*state, "type T is int")->modules.count, 1);
    const SyntaxProgram *program =
        resolve(*state, "import std::int\ntype T is (int::u8, std::integer::u8)");
    assert_string_equal(bench_reports(*state), "");
    assert_int_equal(program->modules.count, 2);
    SyntaxTypeList members = program->declarations.items[0]->type.binder->type->members;
    assert_int_equal(members.items[0]->named.declaration->index, 1);
    assert_ptr_equal(members.items[1]->named.declaration, program->declarations.items[1]);
}

static void a_library_offers_only_public_overloads(void **state) {
    const SyntaxProgram *program = resolve(*state, "int X = std::int::twice(1)");
    const SyntaxExpr *call = program->declarations.items[0]->variable.initialiser;
    assert_int_equal(call->call.callee.candidates.count, 1);
}

static void an_underscore_is_a_hole_unless_it_is_declared(void **state) {
    const SyntaxProgram *program = resolve(*state, "_ X = 1");
    assert_int_equal(program->declarations.items[0]->variable.type->kind, SYNTAX_TYPE_HOLE);
    program = resolve(*state, "_ X = 1\ntype _ is int");
    assert_int_equal(program->declarations.items[0]->variable.type->kind, SYNTAX_TYPE_NAMED);
}

static void a_lone_type_sees_the_imports_of_its_scope(void **state) {
    Bench *bench = *state;
    SyntaxProgram *program = resolve(bench, "type T is int\nimport u8 from std::int");
    const SyntaxModule *scope = program->modules.items[0];
    const SyntaxType *type =
        front_parse_type(&bench->front, bench_source(bench, "query", "T|u8"), program, scope, NULL);
    assert_string_equal(type->members.items[1]->named.declaration->module->path->text,
                        "std::integer");
    assert_null(
        front_parse_type(&bench->front, bench_source(bench, "query", "T"), program, NULL, NULL));
    assert_null(
        front_parse_type(&bench->front, bench_source(bench, "query", "T x"), program, scope, NULL));
    assert_null(
        front_parse_type(&bench->front, bench_source(bench, "query", ""), program, scope, NULL));
    assert_string_equal(bench_reports(bench), "E407 1:1, E300 1:3, E302 1:1");
}

static void an_unknown_name_is_explained_once(void **state) {
    static const char *const cases[][2] = {
        {"function f(int count) -> int:\n return cuont", "did you mean `count`?"},
        {"type Point is int\nPiont X = 1", "did you mean `Point`?"},
        {"int X = std::int::twise(1)", "did you mean `twice`?"},
        {"method m():\n if true:\n  int x = 1\n x = 2", "not in scope here"},
        {"function f():\nint X = f", "write `&f`"},
        {"int N = 1\nint X = (N) 1", "`(N)` is a cast"},
        {"int::u8 X = 1", "write `import std::int`"},
        {"import std::int\nu8 X = 1", "write `import u8 from std::integer`"},
        {"import Secret from std::int\nSecret X = 1", "not public"},
        {"import integer\ninteger::u8 X = 1", "did you mean `std::integer`?"},
        {"nat X = 1", "type nat is"},
    };
    Bench *bench = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        resolve(bench, cases[i][0]);
        bench_assert_says(bench, cases[i][1]);
        assert_int_equal(bench->diagnostics.list.count, 1);
    }
}

static void a_final_variable_assigned_on_each_pass_is_a_warning(void **state) {
    Bench *bench = *state;
    front_check_final_variables(
        &bench->front, resolve(bench, "method m(bool b):\n final int x\n final int y\n while b:\n"
                                      "  final int z\n  x, z = 1, 1\n  if b:\n   y = 1\n   break"));
    assert_string_equal(bench_reports(bench), "E606 6:3");
    assert_int_equal(diagnostics_count(&bench->diagnostics, SEVERITY_ERROR), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BENCH_TEST(a_library_module_is_loaded_once_and_only_when_named),
        BENCH_TEST(a_library_offers_only_public_overloads),
        BENCH_TEST(an_underscore_is_a_hole_unless_it_is_declared),
        BENCH_TEST(a_lone_type_sees_the_imports_of_its_scope),
        BENCH_TEST(an_unknown_name_is_explained_once),
        BENCH_TEST(a_final_variable_assigned_on_each_pass_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
