"""The command line itself: wrong usage, help, and the commands that compile nothing."""

import re
import shutil
from pathlib import Path

from harness import HELLO, ROOT, WHILEYC, CommandTest


class WrongUsage(CommandTest):
    def test_each_mistake_gets_one_line(self):
        self.write("main.whiley", HELLO)
        self.write("notes.txt", "")
        self.write("empty/.keep", "")
        for line, expected in [
            ("", "no command"),
            ("compile main.whiley", "unknown command `compile`"),
            ("check --frobnicate main.whiley", "unknown option `--frobnicate`"),
            ("check --cast=insert main.whiley", "unknown option `--cast=insert`"),
            ("check missing.whiley", "cannot read `missing.whiley`: No such file"),
            ("check notes.txt", "neither a .whiley file nor"),
            ("check empty", "has no wy.toml"),
            ("check", "no wy.toml in this directory or above"),
            ("check main.whiley --casts", "`--casts` needs a value"),
            ("check main.whiley --casts=some", "explicit|standard|insert, not `some`"),
            ("check main.whiley --strict=yes", "takes no value"),
            ("check main.whiley -o out", "`check` has no option `--output`"),
            ("verify main.whiley -j0", "a number from 1"),
            ("verify main.whiley -j -1", "a number from 1"),
            ("verify main.whiley --timeout=soon", "seconds above 0"),
            ("verify main.whiley --timeout=nan", "seconds above 0"),
            ("verify main.whiley --shard=3/2", "K from 1 to N"),
            ("verify main.whiley --shard=0/2", "K from 1 to N"),
            ("verify main.whiley --shard=1", "K from 1 to N"),
            ("build main.whiley --shard=1/2", "no option `--shard`"),
            ("run main.whiley --entry main::absent", "no such method"),
            ("test main.whiley --filter absent", "no test has `absent`"),
            ("emit-c main.whiley --format=json", "-o FILE.c"),
            ("emit-c main.whiley -o a.c --header a.c", "the same file"),
            ("explain E999", "`E999` is not a code"),
            ("init one two", "one directory at most"),
        ]:
            with self.subTest(line):
                self.assert_usage_error(line.split(), expected)

    def test_a_path_cannot_break_the_line(self):
        self.assert_usage_error(["check", "a\nb\x1b[2J.whiley"], "a\u240ab\u241b[2J.whiley")

    def test_options_stand_anywhere_in_either_form(self):
        self.write("main.whiley", "type nat is (int n) where n >= 0\n"
                                  "function same(int x) -> nat:\n    return x\n")
        self.whileyc("check", "main.whiley", status=1)
        for line in ["check --casts=insert main.whiley", "check main.whiley --casts insert",
                     "--casts insert check main.whiley", "check -j 2 --casts=insert -- main.whiley",
                     "check --casts=explicit -j2 --checks=all --casts=insert main.whiley"]:
            with self.subTest(line):
                self.whileyc(*line.split())


class Help(CommandTest):
    def commands(self):
        return re.findall(r"^  ([a-z][a-z-]*) ", self.whileyc("--help").stdout, re.M)

    def options(self):
        texts = "".join(self.whileyc(command, "--help").stdout for command in self.commands())
        return set(re.findall(r"^  (?:-., )?(--[a-z-]+)", texts, re.M))

    def test_version(self):
        self.assertRegex(self.whileyc("--version").stdout, r"^whileyc \d+\.\d+\.\d+ \(Z3 \d")

    def test_each_command_has_its_own_help(self):
        self.assertIn("verify", self.commands())
        for command in self.commands():
            text = self.whileyc(command, "--help").stdout
            self.assertTrue(text.startswith(f"Usage: whileyc {command} "))
            self.assertEqual(text, self.whileyc("help", command).stdout)
        self.assertIn("--shard", self.whileyc("verify", "-h").stdout)
        self.assertNotIn("--shard", self.whileyc("check", "-h").stdout)

    def test_the_manuals_name_every_command_and_option(self):
        for page in ["packaging/whileyc.1.in", "docs/commands.md"]:
            text = (ROOT / page).read_text(encoding="utf-8").replace("\\-", "-")
            for word in [*self.commands(), *self.options()]:
                self.assertIn(word, text, page)

    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _whileyc; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        completion = ROOT / "packaging/whileyc.bash"
        return self.execute("bash", "-c", script, "-", completion, WHILEYC, *words).stdout.split()

    def test_completion(self):
        self.write("main.whiley", HELLO)
        self.write("main.txt", "")
        self.assertEqual(self.complete("ver"), ["verify"])
        self.assertEqual(self.complete("verify", "--sh"), ["--shard"])
        self.assertEqual(self.complete("run", "--checks", "=", "a"), ["all", "audit"])
        self.assertEqual(self.complete("check", "--format", "s"), ["sarif"])
        self.assertEqual(self.complete("check", "ma"), ["main.whiley"])
        self.assertEqual(self.complete("explain", "E400"), ["E400"])


class Explain(CommandTest):
    def test_a_code_in_any_spelling(self):
        page = self.whileyc("explain", "E400").stdout
        self.assertIn("E400", page.splitlines()[0])
        self.assertEqual(self.whileyc("explain", "e400").stdout, page)
        self.assertEqual(self.whileyc("explain", "400").stdout, page)

    def test_no_code_lists_all(self):
        table = (ROOT / "base/codes.def").read_text(encoding="utf-8")
        codes = [line.split()[0] for line in self.whileyc("explain").stdout.splitlines()]
        self.assertEqual(codes, ["E" + n for n in re.findall(r"^CODE\((\d+)", table, re.M)])


class Init(CommandTest):
    def test_the_new_project_verifies_runs_and_passes_its_test(self):
        self.whileyc("init", 'my "shapes"')
        project = Path('my "shapes"')
        self.whileyc("verify", cwd=project)
        self.assertEqual(self.whileyc("run", cwd=project).stdout, "Hello from Whiley\n")
        self.assertTrue(self.whileyc("test", project).stdout.endswith("1 passed, 0 failed\n"))

    def test_it_overwrites_nothing(self):
        self.write("wy.toml", "# mine\n")
        self.assert_usage_error(["init"], "exists already")
        self.assertEqual((self.directory / "wy.toml").read_text(), "# mine\n")

    def test_it_adopts_sources_that_are_there(self):
        for source in ["main.whiley", "src/main.whiley"]:
            self.write(f"old/{source}", HELLO)
            self.whileyc("init", "old")
            self.assertEqual(self.listing(), [f"old/{source}", "old/wy.toml"])
            self.assertEqual(self.whileyc("run", "old", "--interpret").stdout, "hello\n")
            shutil.rmtree(self.directory / "old")
