"""The signatures that holes are given, as `type of` prints them, and how conflicts are shown."""

from harness import CommandTest

TYPES = """\
type nat is (int n) where n >= 0
type Stack<T> is null|{T top, Stack<T> rest}
function half(nat n) -> nat:
    return n / 2
function show(int x) -> int:
    return x
function show(bool x) -> bool:
    return x
"""

# Each defines `f`. A semicolon starts a line of the body.
SIGNATURES = [
    ("function f(_ n) -> _:;_ r = 1;_ i = 2;while i <= n:;    r = r * i;    i = i + 1;return r",
     "function(int)->(int)"),
    ("function f(_ n) -> _:;if n == 0:;    return 1;return n * f(n - 1)", "function(int)->(int)"),
    ("function f(_ n) -> _:;return n == 0 || g(n - 1)\nfunction g(_ n) -> _:;return !f(n)",
     "function(int)->(bool)"),
    ("function f(_ p) -> _:;return p.x", "function<A>({A x, ...})->(A)"),
    ("function f(_ p) -> _:;return p.x + p.y", "function({int x, int y, ...})->(int)"),
    ("function f(_ a, _ b) -> _:;return a + b", "function(int, int)->(int)"),
    ("function f(_ x) -> _:;return x", "function<A>(A)->(A)"),
    ("function f(_ xs) -> _:;return xs[0]", "function<A>(A[])->(A)"),
    ("function f(int[] xs) -> _:;return xs[0]", "function(int[])->(int)"),
    ("function f() -> _:;return [{x: 1, y: 2}]", "function()->({int x, int y}[])"),
    ("function f(_ c) -> _:;if c:;    return 1;return null", "function(bool)->(int|null)"),
    ("function f(_ c, _ a, _ b) -> _:;if c:;    return a;return b",
     "function<A>(bool, A, A)->(A)"),
    ("function f(_ a, _ b) -> _:;return b, a", "function<A, B>(A, B)->(B, A)"),
    ("function f(_ a, _ b) -> _:;return a == b", "function<A>(A, A)->(bool)"),
    ("function f(_ x, _ d) -> _:;if x is null:;    return d;return x",
     "function<A>(A|null, A)->(A)"),
    ("function f(_ x) -> _:;if x != null:;    return -x;return 0", "function(int|null)->(int)"),
    ("function f(_ g, _ h) -> _:;return &(_ x -> h(g(x)))",
     "function<A, B, C>(function(A)->(B), function(B)->(C))->(function(A)->(C))"),
    ("function f(_ xs, _ v) -> _:;xs[0] = v;return xs", "function<A>(A[], A)->(A[])"),
    ("method f(_ cell, _ v):;*cell = v", "method<A>(&A, A)"),
    ("function f(_ n) -> _:;return half(n) + n", "function(nat)->(int)"),
    ("function f(_ x) -> _:;return !x && show(x)", "function(bool)->(bool)"),
    ("function f(_ s) -> _:;if s is null:;    return 0;return 1 + f(s.rest)",
     "function<A>(Stack<A>)->(int)"),
    ("function f<A>(A a, _[] bs) -> _:;return {a, b: bs[0]}",
     "function<A, B>(A, B[])->({A a, B b})"),
]


class HolesTest(CommandTest):
    def test_signatures_are_the_most_general(self):
        for program, signature in SIGNATURES:
            with self.subTest(program=program):
                self.write("main.whiley", TYPES + program.replace(";", "\n    ") + "\n")
                result = self.whileyc("type", "of", "f", "--in", "main.whiley")
                self.assertEqual(result.stdout, signature + "\n")

    def assert_conflict(self, program, refused, source):
        self.write("main.whiley", program)
        lines = self.whileyc("check", "main.whiley", status=1).stderr.splitlines()
        self.assertTrue(lines[0].startswith(f"main.whiley:{refused}: error[E400]"), lines)
        self.assertIn(f"main.whiley:{source}", lines[-1])

    def test_a_conflict_shows_where_the_value_came_from(self):
        self.assert_conflict("""\
            function f() -> int:
                _ a = true
                _ b = a
                return b + 1
            """, "4:12", "2:11")

    def test_a_conflict_of_two_uses_shows_both(self):
        self.assert_conflict("""\
            function f(_ x) -> _:
                assert x
                return x + 1
            """, "3:12", "2:12")

    def test_a_conflict_at_a_call_shows_the_use_in_the_callee(self):
        self.assert_conflict("""\
            function f(_ x) -> _:
                return x + 1
            function g() -> int:
                return f(true)
            """, "4:14", "2:12")

    def test_a_type_that_doubles_at_each_line_is_refused(self):
        lines = [f"    _ v{i + 1} = {{a: v{i}, b: v{i}}}\n" for i in range(40)]
        self.write("main.whiley", "method m(int v0):\n" + "".join(lines))
        self.assertIn("error[E805]", self.whileyc("check", "main.whiley", status=1).stderr)
