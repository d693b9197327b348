"""Reports: text for people, JSON, SARIF, the trust list and shards."""

import os
import pty
import shutil

from harness import CommandTest

BANK = """\
type nat is (int n) where n >= 0

function withdraw(nat balance, nat amount) -> nat:
    return balance - amount

function deposit(nat balance, nat amount) -> nat:
    return balance + amount
"""
UNKNOWN_NAME = "type T is Missing\n"


class Text(CommandTest):
    def test_errors_come_in_order_of_file_and_place(self):
        self.write("b.whiley", UNKNOWN_NAME)
        self.write("a.whiley", "method m():\n    int x\n    bool b = x\n" + UNKNOWN_NAME)
        lines = self.whileyc("check", "b.whiley", "a.whiley", status=1).stderr.splitlines()
        places = [line.split(":")[:2] for line in lines if ": error[" in line]
        self.assertEqual(places, sorted(places))
        self.assertEqual({":".join(place) for place in places},
                         {"a.whiley:3", "a.whiley:4", "b.whiley:1"})

    def test_a_crowded_line_is_cut_short(self):
        self.write("a.whiley", "final int[] X = [" + "y, " * 5000 + "1]\n" + UNKNOWN_NAME)
        errors = self.whileyc("check", "a.whiley", status=1).stderr
        self.assertEqual((errors.count("a.whiley:1:"), errors.count("a.whiley:2:")), (100, 1))
        self.assertIn("note: and 4900 more on this line", errors)

    def on_terminal(self, *options, **env):
        controller, terminal = pty.openpty()
        self.addCleanup(os.close, controller)
        self.addCleanup(os.close, terminal)
        self.whileyc("check", "a.whiley", *options, status=1, env={"TERM": "xterm", **env},
                     preexec_fn=lambda: os.dup2(terminal, 2))
        return os.read(controller, 4096).decode()

    def test_colour_only_where_it_is_welcome(self):
        self.write("a.whiley", UNKNOWN_NAME)
        self.assertIn("\x1b[1;31merror[E407]", self.on_terminal())
        self.assertNotIn("\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b", self.on_terminal(TERM="dumb"))
        self.assertNotIn("\x1b", self.on_terminal("--color=never"))
        self.assertNotIn("\x1b", self.whileyc("check", "a.whiley", status=1).stderr)
        self.assertIn("\x1b", self.whileyc("check", "a.whiley", "--color=always", status=1).stderr)

    def test_verify_counts_the_obligations(self):
        self.write("bank.whiley", BANK)
        result = self.whileyc("verify", "bank.whiley", status=1)
        self.assertEqual(result.stdout, "1 of 2 obligations proved, 1 refuted\n")
        self.assertEqual(result.stderr.splitlines()[1:3],
                         ["   4 |     return balance - amount", "     |            " + "^" * 16])
        self.assertEqual(result.stderr.count("note: fails when"), 1)


class Json(CommandTest):
    def test_a_refuted_obligation(self):
        self.write("bank.whiley", BANK)
        report = self.report("verify", "bank.whiley", status=1)
        [error] = report["diagnostics"]
        keys = ["code", "severity", "file", "line", "column", "endLine", "endColumn"]
        self.assertEqual([error[key] for key in keys],
                         ["E717", "error", "bank.whiley", 4, 12, 4, 28])
        values = error["counterexample"]
        self.assertLess(int(values["balance"]), int(values["amount"]))
        self.assertEqual([(o["line"], o["status"], o["function"]) for o in report["obligations"]],
                         [(4, "refuted", "bank::withdraw"), (7, "proved", "bank::deposit")])

    def test_a_clean_check_and_a_build_are_one_object_each(self):
        self.write("bank.whiley", BANK)
        self.assertEqual(self.report("check", "bank.whiley"),
                         {"diagnostics": [], "obligations": [], "trusted": []})
        self.assertEqual([o["status"] for o in self.report("build", "bank.whiley")["obligations"]],
                         ["unproved", "proved"])

    def test_any_path_gives_valid_json(self):
        directory = os.fsdecode(b'q"\\\n\xff')
        self.write(f"{directory}/a.whiley", UNKNOWN_NAME)
        [error] = self.report("check", f"{directory}/a.whiley", status=1)["diagnostics"]
        self.assertEqual(error["file"], 'q"\\\u240a\ufffd/a.whiley')


class Sarif(CommandTest):
    def results(self, *words, **settings):
        return self.report(*words, form="sarif", status=1, **settings)["runs"][0]["results"]

    def test_shape(self):
        path = self.write("my src/bank.whiley", BANK)
        log = self.report("verify", path, form="sarif", status=1)
        self.assertEqual(log["version"], "2.1.0")
        [run] = log["runs"]
        [result] = run["results"]
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], "E717")
        self.assertEqual((result["ruleId"], result["level"]), ("E717", "error"))
        self.assertIn("fails when", result["message"]["text"])
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"]["uri"], "my%20src/bank.whiley")
        self.assertEqual(place["region"],
                         {"startLine": 4, "startColumn": 12, "endLine": 4, "endColumn": 28})

    def test_fingerprints_outlive_moves_and_tell_twins_apart(self):
        source = "method m():\n    assert missing\n    assert missing\n"
        self.write("one/a.whiley", source)
        self.write("two/a.whiley", "// a new first line\n" + source.replace("    ", "\t"))
        self.write("elsewhere/.keep", "")
        before = [r["partialFingerprints"] for r in self.results("check", "a.whiley", cwd="one")]
        after = [r["partialFingerprints"]
                 for r in self.results("check", "../two/a.whiley", cwd="elsewhere")]
        self.assertEqual(before, after)
        self.assertNotEqual(before[0], before[1])


class Trust(CommandTest):
    def test_every_leap_of_faith_is_listed_once(self):
        self.write("main.whiley", """\
            native function root(int x) -> (int r)
            ensures r >= 0

            unsafe function first(int[] xs) -> int:
                return xs[0] + xs[1]

            function half(int x) -> int:
                assume x % 2 == 0
                return x / 2
            """)
        trusted = self.report("verify", "main.whiley")["trusted"]
        self.assertEqual([(item["kind"], item["line"]) for item in trusted],
                         [("native", 1), ("unsafe", 4), ("assume", 8)])
        text = self.whileyc("verify", "main.whiley").stdout
        for expected in ["native `main::root`", "unsafe `main::first`", "assume `x % 2 == 0`"]:
            self.assertEqual(text.count(expected), 1, text)


class Shards(CommandTest):
    def test_they_partition_the_obligations_and_their_caches_merge_by_copying(self):
        self.write("many.whiley", "".join(
            f"function f{n}(int x, int y) -> (int r)\nrequires x > y + {n}\n"
            f"ensures r > (2 * y) + {n}:\n    return x + x\n" for n in range(12)))
        lines = []
        for shard in "123":
            report = self.report("verify", "many.whiley", f"--shard={shard}/3",
                                 f"--cache-dir={shard}")
            self.assertLess(len(report["obligations"]), 12)
            lines += [obligation["line"] for obligation in report["obligations"]]
            if (self.directory / shard).exists():
                shutil.copytree(self.directory / shard, self.directory / "all", dirs_exist_ok=True)
        whole = self.report("verify", "many.whiley", "--cache-dir=all")
        self.assertEqual(sorted(lines), [o["line"] for o in whole["obligations"]])
        self.assertEqual(len(lines), 12)
        self.assertEqual(whole["summary"]["queries"], 0)
