"""Users' text stays text, in every language that whileyc writes."""

import os
import shutil
import unittest

from harness import CommandTest

ODD_NAME = os.fsdecode(b"x*/??/a\"\\\n%n\x1b[2J\xff'")
ODD_PROGRAM = """\
type Positive is (int n) where n > 0

export function same(int x) -> int
requires x != |"*/ /* ??/"|: // \\
    return x

method main():
    assert |"%n%s*/??/\\\\ {0} [a](b)"| == same(1)
"""
NEEDS_CAST = "type nat is (int n) where n >= 0\nfunction f(int x) -> nat:\n    return x\n"


class Text(CommandTest):
    def setUp(self):
        super().setUp()
        self.path = self.write(ODD_NAME + ".whiley", ODD_PROGRAM)

    def test_in_c(self):
        self.whileyc("emit-c", self.path, "--checks=all", "-o", "out.c", "--header", "out.h")
        self.execute("cc", "-std=c11", "-Wall", "-Werror", "out.c", "-lgmp")
        self.execute("cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", "out.h")
        first = self.execute("./a.out", status=1).stderr.splitlines()[0]
        self.assertIn("x*/??/a\"\\␊%n␛[2J\ufffd'.whiley:8:12: error[E705]", first)
        self.assertIn('"%n%s*/??/\\\\ {0} [a](b)"', first)

    def test_in_sarif_messages(self):
        [result] = self.report("verify", self.path, form="sarif", status=1)["runs"][0]["results"]
        self.assertIn("{{0}} [a\\](b)", result["message"]["text"])

    def test_in_dumps(self):
        dumps = ["--dump=syntax", "--dump=core", "--dump=verdicts"]
        self.assertNotIn("\x1b", self.whileyc("verify", self.path, *dumps, status=1).stderr)

    def test_in_answers_and_diagrams(self):
        self.write("first.whiley", "type Positive is (int n) where n > 1\n")
        scope = ["--in", "first.whiley", "--in", str(self.path)]
        self.assertIn('    "a\\"\\\\␊%n␛[2J\ufffd\'::Positive" -> "int";\n',
                      self.whileyc("type", "supertypes", "--dot", *scope).stdout)

    @unittest.skipUnless(shutil.which("patch"), "needs patch")
    def test_in_diffs(self):
        names = [f"{name}.whiley" for name in ["a\n--- b", '"c\\', " d", "é f", "g\th"]]
        for name in names:
            self.write(name, NEEDS_CAST)
        self.execute("patch", "-p0", "--force", input=self.whileyc("fix", "--diff", *names).stdout)
        self.whileyc("check", *names)

    def test_in_depfiles(self):
        words = ["emit-c", "--checks=all", "-o", "out.c", "--depfile", "out.d"]
        self.assert_usage_error([*words, str(self.path)], "a line break")
        self.write("a:b\\ $c.whiley", ODD_PROGRAM)
        self.whileyc(*words, "a:b\\ $c.whiley")
        self.assertIn("a:b\\\\\\ $$c.whiley:\n", (self.directory / "out.d").read_text())
