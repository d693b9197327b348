"""The verifier from outside: repeatable verdicts, the cache, explanations, and what is erased."""

import re
import signal
import subprocess
import textwrap
import time

from harness import WHILEYC, CommandTest

DECLARATIONS = [textwrap.dedent(text) for text in ["""\
    type Count is (int n) where n >= 0
    """, """\
    property total(int[] xs, int n) -> (int r)
    requires 0 <= n && n <= |xs|:
        if n == 0:
            return 0
        else:
            return total(xs, n - 1) + xs[n - 1]
    """, """\
    function addUp(int[] xs) -> (int r)
    ensures r == total(xs, |xs|):
        int i = 0
        r = 0
        while i < |xs| where r == total(xs, i) && 0 <= i && i <= |xs|:
            r = r + xs[i]
            i = i + 1
        return r
    """, """\
    function withdraw(Count balance, Count amount) -> Count:
        return (Count) (balance - amount)
    """, """\
    function lastOf(int[] xs) -> int:
        int i = 0
        while (i + 1) < |xs|:
            i = i + 1
        return xs[i]
    """, """\
    function cubes(int x, int y, int z)
    requires x > 0 && y > 0 && z > 0:
        assert ((x * x * x) + (y * y * y)) != (z * z * z)
    """]]
NEW_NAMES = {"Count": "Amount", "total": "sigma", "addUp": "zeta", "withdraw": "alpha", "xs": "ys"}


class Repeatability(CommandTest):
    def verify(self, *words):
        return self.report("verify", "main.whiley", "--timeout=0.02", *words, status=1)

    def setUp(self):
        super().setUp()
        self.write("main.whiley", "\n".join(DECLARATIONS))
        self.first = self.verify("-j1")

    def assert_same(self, report):
        for key in ["obligations", "diagnostics"]:
            self.assertEqual(report[key], self.first[key])

    def test_threads_and_the_cache_change_nothing(self):
        statuses = {obligation["status"] for obligation in self.first["obligations"]}
        self.assertEqual(statuses, {"proved", "refuted", "unproved"})
        self.assert_same(self.verify("-j2", "--no-cache"))
        warm = self.verify("-j2")
        self.assert_same(warm)
        self.assertEqual(warm["summary"]["queries"], 0)

    def test_renaming_and_reordering_change_no_query(self):
        text = "\n".join(["function unrelated() -> int:\n    return 1\n", *DECLARATIONS[::-1]])
        renamed = re.sub(r"\w+", lambda word: NEW_NAMES.get(word[0], word[0]), text)
        self.write("main.whiley", renamed)
        warm = self.verify()
        self.assertEqual(warm["summary"]["queries"], 0)
        for report in [warm, self.verify("--no-cache")]:
            self.assertCountEqual([(o["code"], o["status"]) for o in report["obligations"]],
                                  [(o["code"], o["status"]) for o in self.first["obligations"]])

    def test_a_damaged_entry_is_a_miss(self):
        entries = [path for path in self.cache.rglob("*") if path.is_file()]
        self.assertGreater(len(entries), 2)
        for number, path in enumerate(entries):
            contents = path.read_bytes()
            path.write_bytes([b"", contents[:-8], contents[::-1]][number % 3])
        report = self.verify()
        self.assert_same(report)
        self.assertEqual(report["summary"]["queries"], self.first["summary"]["queries"])


class Solver(CommandTest):
    def test_trivial_obligations_need_no_query(self):
        self.write("main.whiley", """\
            function at(int[] xs, int i) -> int
            requires 0 <= i && i < |xs|:
                return xs[i] / 2
            """)
        report = self.report("emit-c", "main.whiley", "-o", "main.c")
        self.assertEqual(report["summary"]["queries"], 0)

    def test_an_interrupt_stops_a_proof_and_caches_nothing(self):
        self.write("main.whiley", DECLARATIONS[-1])
        with subprocess.Popen([WHILEYC, "verify", "main.whiley", "--timeout=2000"],
                              cwd=self.directory, env=self.environment) as process:
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            self.assertNotIn(process.wait(timeout=120), [0, 3])
        self.assertEqual([path for path in self.cache.rglob("*") if path.is_file()], [])


class Explanations(CommandTest):
    def complaint(self, source, *words):
        self.write("main.whiley", source)
        [diagnostic] = self.report("verify", "main.whiley", *words, status=1)["diagnostics"]
        return diagnostic

    def test_a_counterexample_is_small_and_the_clause_is_named(self):
        diagnostic = self.complaint(DECLARATIONS[0] + DECLARATIONS[3])
        self.assertEqual(diagnostic["counterexample"], {"balance": "0", "amount": "1"})
        self.assertIn("`Count` requires `n >= 0` (main.whiley:1:29)", diagnostic["notes"])

    def test_a_counterexample_may_be_hard_to_hit(self):
        diagnostic = self.complaint("""\
            function f({ int key, bool[] flags }|null item) -> int:
                if item is null || |item.flags| != 2 || item.flags[0] || !item.flags[1]:
                    return 0
                return 1 / (item.key - 123456)
            """)
        self.assertEqual(diagnostic["counterexample"],
                         {"item": "{flags: [false, true], key: 123456}"})

    def test_a_counterexample_shows_an_alias(self):
        diagnostic = self.complaint("""\
            method f(&int p, &int q) -> int:
                *p = 1
                *q = 0
                return 1 / (*p)
            """)
        self.assertEqual(diagnostic["counterexample"], {"p": "new 0", "q": "p"})

    def test_the_failing_conjunct_is_named(self):
        diagnostic = self.complaint("""\
            function f(int x) -> (int r)
            ensures r >= x && r > 0 && r <= x:
                return x
            """)
        self.assertIn("`r > 0` (main.whiley:2:19)", diagnostic["notes"][0])

    def test_a_weak_invariant_is_blamed_on_its_loop(self):
        diagnostic = self.complaint("""\
            function f(int[] xs):
                int i = 0
                while i < |xs|:
                    i = i + 1 + (0 * xs[i])
            """, "--no-infer")
        self.assertFalse(diagnostic.get("counterexample"))
        self.assertIn("the loop at main.whiley:3:5", diagnostic["notes"][-1])

    def test_a_weak_contract_is_blamed_on_its_function(self):
        diagnostic = self.complaint("""\
            function one() -> int:
                return 1

            function f() -> int:
                return 1 / one()
            """)
        self.assertIn("`one` is known only by its contract", diagnostic["notes"][-1])

    def test_a_spent_budget_is_named(self):
        self.assertIn("budget", self.complaint(DECLARATIONS[-1], "--timeout=0.001")["notes"][-1])


class Erasure(CommandTest):
    def kept(self, source):
        """The checks that a build keeps."""
        self.write("main.whiley", source)
        result = self.whileyc("emit-c", "main.whiley", "-o", "main.c", "--dump=verdicts")
        lines = (result.stdout + result.stderr).splitlines()
        return [line.partition("kept: ")[2] for line in lines if "kept: " in line]

    def test_a_native_may_answer_one_type_test_twice_in_two_ways(self):
        self.assertIn("divisor `divisor` is not zero", self.kept("""\
            native function coin(int x) -> bool

            type Lucky is (int x) where coin(x)

            function twice<T>(T|int x) -> int:
                int divisor = 0
                if x is T:
                    divisor = 1
                if x is T:
                    return 1 / divisor
                return 0

            export function play(int x) -> int:
                return twice<Lucky>(x)
            """))

    def test_specifications_that_end_are_erased(self):
        self.assertEqual(self.kept(DECLARATIONS[1] + DECLARATIONS[2] + textwrap.dedent("""\
            type List is null|{ int head, List tail }

            function length(List list) -> (int r)
            ensures r >= 0:
                if list is null:
                    return 0
                return 1 + length(list.tail)

            function isEven(int n) -> bool
            requires n >= 0:
                return n == 0 || isOdd(n - 1)

            function isOdd(int n) -> bool
            requires n >= 0:
                return n != 0 && isEven(n - 1)

            function use(int[] xs, List list):
                assert addUp(xs) == total(xs, |xs|)
                assert length(list) >= 0
                assert isEven(|xs|) || !isEven(|xs|)
            """)), [])

    def test_a_specification_that_may_not_end_stays(self):
        self.assertEqual(self.kept("""\
            function settle(int n) -> (bool r)
            ensures r:
                while n != 0:
                    n = -n
                return true

            function use(int n):
                assert settle(n)
            """), ["assert `settle(n)`"])

    def test_a_native_function_may_give_different_results(self):
        kept = self.kept("""\
            native function roll() -> int

            function use() -> int:
                return 1 / ((roll() - roll()) + 1)
            """)
        self.assertEqual(len([check for check in kept if check.startswith("divisor")]), 1)
