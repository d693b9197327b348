// The trees that the parser builds. A tree is written with each inner node in brackets, after a
// word for its kind. Leaves and types keep their source text.
#include "base/text.h"
#include "tests/unit/front/bench.h"

static void write_type(void *context, SyntaxType *type) {
    Text *text = context;
    text_format(text, " <%s>", span_excerpt(text->arena, type->span));
}

static const char *label_of(const SyntaxExpr *expr) {
    static const char *const labels[SYNTAX_EXPR_LAMBDA + 1] = {
        [SYNTAX_EXPR_IS] = "is",          [SYNTAX_EXPR_CAST] = "cast",
        [SYNTAX_EXPR_QUANTIFIER] = "all", [SYNTAX_EXPR_TUPLE] = "tuple",
        [SYNTAX_EXPR_LENGTH] = "length",  [SYNTAX_EXPR_INDEX] = "index",
        [SYNTAX_EXPR_RECORD] = "record",  [SYNTAX_EXPR_FIELD] = "field",
        [SYNTAX_EXPR_NEW] = "new",        [SYNTAX_EXPR_DEREFERENCE] = "deref",
        [SYNTAX_EXPR_CALL] = "call",      [SYNTAX_EXPR_INDIRECT_CALL] = "apply",
        [SYNTAX_EXPR_LAMBDA] = "lambda",  [SYNTAX_EXPR_RECORD_UPDATE] = "update",
    };
    if (expr->kind == SYNTAX_EXPR_BINARY) {
        return syntax_binary_spelling(expr->binary.op);
    }
    return expr->kind == SYNTAX_EXPR_UNARY ? syntax_unary_spelling(expr->unary.op)
                                           : labels[expr->kind];
}

static void write_expr(void *context, SyntaxExpr *expr) {
    Text *text = context;
    const char *label = label_of(expr);
    if (!label) {
        text_format(text, " %s", span_excerpt(text->arena, expr->span));
        return;
    }
    text_format(text, " (%s", label);
    syntax_visit_expr(&(SyntaxVisitor){text, write_type, write_expr, NULL}, expr);
    text_append(text, ")");
}

static SyntaxBlock body_of(Bench *bench, const char *body) {
    const SyntaxModule *module = bench_parse_body(bench, body);
    assert_string_equal(bench_reports(bench), "");
    return module->declarations.items[0]->callable.body;
}

static SyntaxExpr *value_of(Bench *bench, const char *text) {
    return body_of(bench, arena_format(bench->arena, "return %s", text)).items[0]->value;
}

static const char *written(Bench *bench, SyntaxExpr *expr) {
    Text text = {.arena = bench->arena};
    write_expr(&text, expr);
    return text_string(&text) + 1;
}

static void expressions_group_as_documented(void **state) {
    static const char *const cases[][2] = {
        {"a - b - c", "(- (- a b) c)"},
        {"a ** b ** c", "(** (** a b) c)"},
        {"a & b == c", "(& a (== b c))"},
        {"a << 1 >> b + 1", "(>> (<< a 1) (+ b 1))"},
        {"a && b ==> c", "(==> (&& a b) c)"},
        {"-a ** b", "(** (- a) b)"},
        {"!a == b && c", "(&& (! (== a b)) c)"},
        {"~a & b", "(~ (& a b))"},
        {"new a + 1", "(new (+ a 1))"},
        {"*a[0]", "(index (deref a) 0)"},
        {"**a", "(deref (deref a))"},
        {"a * (int) b + c", "(* a (cast <int> (+ b c)))"},
        {"(a) - 1", "(- a 1)"},
        {"(N) - 1", "(cast <N> (- 1))"},
        {"(N) + 1", "(+ N 1)"},
        {"(N) * 2", "(* N 2)"},
        {"(N) *a", "(cast <N> (deref a))"},
        {"(null)", "null"},
        {"((int[]) [])", "(cast <int[]> [])"},
        {"((N, M))", "(tuple N M)"},
        {"((int, N)) a", "(cast <(int, N)> a)"},
        {"a is int|null || b", "(|| (is a <int|null>) b)"},
        {"a is B<B<int>> && b", "(&& (is a <B<B<int>>>) b)"},
        {"f<N[], m::N>(a)", "(call <N[]> <m::N> a)"},
        {"f(a < b, c > (1))", "(call (< a b) (> c 1))"},
        {"a(1)", "(apply a 1)"},
        {"a.f(1)", "(apply (field a) 1)"},
        {"std::int::abs(a)", "(call a)"},
        {"all {i in 0..|a| | i > 0}", "(all 0 (length a) (> i 0))"},
        {"&(int x -> x + a)", "(lambda <int> (+ x a))"},
        {"P{a, y: b}{y := c}", "(update (record a b) c)"},
        {"a ≤ b", "(<= a b)"},
        {"a +\n b", "(+ a b)"},
        {"(a\n + b)", "(+ a b)"},
        {"a, b", "(tuple a b)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(written(*state, value_of(*state, cases[i][0])), cases[i][1]);
    }
}

static void a_star_covers_a_whole_target(void **state) {
    Bench *bench = *state;
    SyntaxExprList targets = body_of(bench, "**a.f[0], (*b).f, c.f = 1").items[0]->assign.targets;
    assert_string_equal(written(bench, targets.items[0]), "(deref (deref (index (field a) 0)))");
    assert_string_equal(span_excerpt(bench->arena, targets.items[0]->operand->operand->span),
                        "a.f[0]");
    assert_string_equal(written(bench, targets.items[1]), "(field (deref b))");
    assert_false(targets.items[1]->field.base->operand->local->is_assigned);
    assert_true(syntax_target_root(targets.items[2])->local->is_assigned);
}

static void spans_keep_brackets_apart(void **state) {
    Bench *bench = *state;
    const SyntaxExpr *sum = value_of(bench, "(((a) + (b)))");
    assert_string_equal(span_excerpt(bench->arena, sum->span), "(a) + (b)");
    assert_string_equal(span_excerpt(bench->arena, sum->outer_span), "(((a) + (b)))");
}

static void literals_have_their_values(void **state) {
    static const char *const integers[][2] = {
        {"0_010", "10"}, {"000", "0"},        {"0xFFFF_ffff_FFFF_ffff_0", "295147905179352825840"},
        {"'a'", "97"},   {"'\\n'", "10"},     {"'''", "39"},
        {"'é'", "233"},  {"'\\u0058'", "88"},
    };
    for (size_t i = 0; i < COUNT_OF(integers); i++) {
        assert_string_equal(value_of(*state, integers[i][0])->digits, integers[i][1]);
    }
    assert_int_equal(value_of(*state, "0b10_00_00_01")->byte, 0x81);
    const SyntaxExpr *string = value_of(*state, "\"\\u0058y\\t\\uD83D\\uDE00\r\n\\u0000\"");
    assert_int_equal(string->string.length, sizeof "Xy\t😀\n");
    assert_memory_equal(string->string.bytes, "Xy\t😀\n", sizeof "Xy\t😀\n");
}

static void indentation_makes_blocks(void **state) {
    SyntaxBlock body =
        body_of(*state, "if a:\n  if b:\n else:\n// a comment\n\n   skip\r\n   skip\n"
                        " do:\n   skip\n  while a\n skip");
    assert_int_equal(body.count, 3);
    const SyntaxStmt *outer = body.items[0];
    assert_int_equal(outer->branch.else_block.count, 2);
    assert_false(outer->branch.then_block.items[0]->branch.has_else);
    assert_int_equal(outer->branch.then_block.items[0]->branch.then_block.count, 0);
    assert_int_equal(body.items[1]->kind, SYNTAX_STMT_DO_WHILE);
}

static void a_break_ends_a_value_but_not_a_target(void **state) {
    assert_int_equal(body_of(*state, "a = b\n *c = 1\n (a, b) = c").count, 3);
    assert_int_equal(body_of(*state, "a = (N)\n f(a)").count, 2);
    assert_int_equal(body_of(*state, "a\n .f\n , b\n = 1, 2").count, 1);
    assert_int_equal(body_of(*state, "a = b is int\n | null").count, 1);
}

static void any_type_can_start_a_declaration(void **state) {
    SyntaxBlock body =
        body_of(*state, "(int, int) d\n &&int e\n function(int)->int f\n method(int) g\n"
                        " {function f()->int, ...} h\n std::int::u8 i\n int type\n a with\n"
                        " ((int, int) j, final int k) = a");
    assert_int_equal(body.count, 9);
    for (uint32_t i = 0; i < body.count; i++) {
        assert_int_equal(body.items[i]->kind, SYNTAX_STMT_DECLARE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BENCH_TEST(expressions_group_as_documented),
        BENCH_TEST(a_star_covers_a_whole_target),
        BENCH_TEST(spans_keep_brackets_apart),
        BENCH_TEST(literals_have_their_values),
        BENCH_TEST(indentation_makes_blocks),
        BENCH_TEST(a_break_ends_a_value_but_not_a_target),
        BENCH_TEST(any_type_can_start_a_declaration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
