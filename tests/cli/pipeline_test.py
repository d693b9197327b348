"""From source to a running program: check, verify, emit-c, build, run and test."""

import os
import re

from harness import HELLO, CommandTest

ABS = """\
type nat is (int n) where n >= 0

function abs(int x) -> nat:
    if x >= 0:
        return x
    else:
        return -x

method main():
    assert abs(-3) >= 0
"""
WRONG_ABS = ABS.replace("x >= 0:", "x <= 0:")
NO_COMPILER = {"CC": "no-such-compiler"}


class Casts(CommandTest):
    def test_explicit_mode_wants_both_casts_written(self):
        self.write("abs.whiley", ABS)
        errors = self.whileyc("check", "--casts=explicit", "abs.whiley", status=1).stderr
        self.assertEqual(re.findall(r"^abs.whiley:(\d+):\d+: error\[E400\]", errors, re.M),
                         ["5", "7"])

    def test_inserted_casts_are_proved_and_leave_no_check(self):
        self.write("abs.whiley", ABS.replace("method main():\n    assert abs(-3) >= 0",
                                             "method main():\n    debug [65 + abs(-3)]"))
        words = ["--casts=insert", "abs.whiley"]
        obligations = self.report("verify", *words, env=NO_COMPILER)["obligations"]
        self.assertEqual([(o["code"], o["line"], o["status"]) for o in obligations],
                         [("E717", 5, "proved"), ("E717", 7, "proved")])
        self.assertEqual(self.listing(), ["abs.whiley"])
        self.assertNotIn("error[E702]", self.whileyc("emit-c", *words).stdout)
        self.assertIn("error[E702]", self.whileyc("emit-c", "--checks=all", *words).stdout)
        self.assertEqual(self.whileyc("build", *words).stdout,
                         "built abs: 2 of 2 obligations proved, 0 checks remain\n")

    def test_a_wrong_cast_fails_statically_and_at_run_time(self):
        self.write("abs.whiley", WRONG_ABS)
        words = ["--casts=insert", "abs.whiley"]
        self.assertRegex(self.whileyc("verify", *words, status=1).stderr,
                         r"^abs.whiley:5:16: error\[E717\]")
        for mode in ["--checks=unproved", "--checks=all", "--checks=audit", "--interpret"]:
            with self.subTest(mode):
                self.assertRegex(self.whileyc("run", mode, *words, status=1).stderr,
                                 r"^abs.whiley:5:16: error\[E702\]")

    def test_checks_none_builds_only_what_is_proved(self):
        self.write("abs.whiley", WRONG_ABS)
        words = ["build", "--checks=none", "--casts=insert", "abs.whiley"]
        self.assertIn("error[E717]", self.whileyc(*words, status=1).stderr)
        self.assertEqual(self.listing(), ["abs.whiley"])
        self.write("abs.whiley", ABS)
        self.assertIn("0 checks remain", self.whileyc(*words).stdout)

    def test_checks_all_proves_nothing(self):
        self.write("abs.whiley", ABS)
        summary = self.whileyc("build", "--checks=all", "--casts=insert", "abs.whiley").stdout
        self.assertEqual(summary, "built abs: 0 of 3 obligations proved, 3 checks remain\n")
        self.assertFalse(self.cache.exists())

    def test_each_stage_can_be_dumped(self):
        self.write("abs.whiley", ABS)
        for stage, expected in [("syntax", "function abs::abs\n"), ("core", "abs"),
                                ("verdicts", "abs.whiley:5:16: proved, erasable")]:
            result = self.whileyc("emit-c", "--casts=insert", "abs.whiley", "--dump", stage)
            self.assertIn(expected, result.stderr)


class Outputs(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("hello.whiley", HELLO)

    def test_emitted_c_builds_alone_without_a_warning(self):
        self.whileyc("emit-c", "hello.whiley", "-o", "hello.c", env=NO_COMPILER)
        for compiler in ["gcc", "clang"]:
            self.execute(compiler, "-std=c11", "-Wall", "-Wextra", "-Werror", "hello.c", "-lgmp")
            self.assertEqual(self.execute("./a.out").stdout, "hello\n")

    def test_build_names_the_program_after_its_entry(self):
        self.write("aside.whiley", "type unit is null\n")
        self.whileyc("build", "aside.whiley", "hello.whiley")
        self.assertEqual(self.execute("./hello").stdout, "hello\n")

    def test_run_leaves_nothing_behind(self):
        self.assertEqual(self.whileyc("run", "hello.whiley").stdout, "hello\n")
        self.assertEqual(self.listing(), ["hello.whiley"])
        self.assertEqual(os.listdir(self.temporary), [])

    def test_a_program_with_no_main_is_an_object_file(self):
        self.write("lib.whiley", "export function one() -> int:\n    return 1\n")
        self.assertIn("built lib.o, an object file", self.whileyc("build", "lib.whiley").stdout)
        self.write("host.c", "int main(void) { return 0; }\n")
        self.whileyc("run", "lib.whiley", "host.c")

    def test_the_depfile_lists_what_was_read(self):
        self.write("a b/wy.toml", '[build.whiley]\nsource = "/"\n')
        self.write("a b/main.whiley", HELLO)
        self.whileyc("emit-c", "a b", "-o", "out.c", "--depfile", "out.d")
        self.assertEqual((self.directory / "out.d").read_text(),
                         "out.c: \\\n  a\\ b/wy.toml \\\n  a\\ b/main.whiley\n"
                         "a\\ b/wy.toml:\na\\ b/main.whiley:\n")


class Entries(CommandTest):
    def test_main_receives_the_arguments_after_the_dashes(self):
        self.write("echo.whiley", """\
            import std::ascii
            import std::io

            public method main(ascii::string[] args):
                for i in 0..|args|:
                    io::println(args[i])
            """)
        for mode in ["--checks=unproved", "--interpret"]:
            result = self.whileyc("run", mode, "echo.whiley", "--", "--help", "a b", "")
            self.assertEqual(result.stdout, "--help\na b\n\n")

    def test_two_mains_need_a_choice(self):
        self.write("one.whiley", 'method main():\n    debug "one"\n')
        self.write("two.whiley", 'package deep::down\nmethod main():\n    debug "two"\n')
        words = ["run", "--interpret", "one.whiley", "two.whiley"]
        self.assertRegex(self.whileyc(*words, status=1).stderr, r"^two.whiley:2:\d+: error\[E803\]")
        self.assertEqual(self.whileyc(*words, "--entry", "one::main").stdout, "one")
        self.assertEqual(self.whileyc(*words, "--entry", "deep::down::two::main").stdout, "two")
        self.assertEqual(self.whileyc(*words, "--entry", "two::main").stdout, "two")

    def test_run_needs_a_fit_main(self):
        for source, expected in [("method test():\n    skip\n", "`whileyc test` runs its tests"),
                                 ("method main(int x):\n    skip\n", "cannot start a program")]:
            self.write("main.whiley", source)
            errors = self.whileyc("run", "main.whiley", status=1).stderr
            self.assertIn("error[E803]", errors)
            self.assertIn(expected, errors)


class Tests(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("main.whiley", """\
            int runs = 0

            method count():
                runs = runs + 1
                assume runs == 1

            public method test():
                count()

            export method test_again():
                count()
                debug "no newline"

            private method test_fails():
                assume runs == 7

            unsafe method test_last():
                skip

            method test_with(int parameter):
                fail

            method testing():
                fail
            """)

    def test_each_runs_alone_and_a_failure_stops_no_other(self):
        for mode in ["--checks=unproved", "--interpret"]:
            result = self.whileyc("test", mode, "main.whiley", status=1)
            self.assertEqual(result.stdout.splitlines(), [
                "ok     main::test", "no newlineok     main::test_again", "FAILED main::test_fails",
                "ok     main::test_last", "3 passed, 1 failed"])
            self.assertRegex(result.stderr, r"^main.whiley:15:\d+: error\[E706\]")

    def test_filter(self):
        result = self.whileyc("test", "main.whiley", "--filter", "::test_la")
        self.assertEqual(result.stdout, "ok     main::test_last\n1 passed, 0 failed\n")

    def test_reports_for_machines_hold_the_results(self):
        tests = self.report("test", "main.whiley", status=1)["tests"]
        self.assertEqual([t["name"] for t in tests if not t["passed"]], ["main::test_fails"])
        results = self.report("test", "main.whiley", form="sarif", status=1)["runs"][0]["results"]
        self.assertEqual([result["ruleId"] for result in results], ["E807"])

    def test_no_tests_is_no_failure(self):
        self.write("hello.whiley", HELLO)
        self.assertEqual(self.whileyc("test", "hello.whiley").stdout, "0 passed, 0 failed\n")
