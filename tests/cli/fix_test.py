"""`whileyc fix`, and the same edits in reports."""

import shutil
import stat
import unittest

from harness import CommandTest

NAT = "type nat is (int n) where n >= 0\n"
ABS = NAT + """\
function abs(int x) -> nat:
    if x >= 0:
        return  x // café
    return -x
"""


class FixTest(CommandTest):
    def assert_fixed(self, before, after, *options):
        """Also requires that the result compiles, and that a second run changes nothing."""
        path = self.write("main.whiley", before)
        result = self.whileyc("fix", "main.whiley", *options)
        self.assertEqual(path.read_bytes(), after if isinstance(after, bytes) else after.encode())
        self.whileyc("check", "main.whiley", *options)
        self.assertEqual(self.whileyc("fix", "main.whiley", *options).stdout, "")
        return result.stdout

    def assert_body(self, before, after, prelude=""):
        start = NAT + prelude + "method m(int i, int j):\n    "
        self.assert_fixed(start + before + "\n", start + after + "\n", "--casts=explicit")

    def test_each_mode_gets_the_casts_that_it_needs(self):
        standard = ABS.replace("return  x", "return  (nat) x")
        self.assert_fixed(ABS, ABS, "--casts=insert")
        self.assert_fixed(ABS, standard)
        self.assert_fixed(ABS, standard.replace("-x", "(nat) -x"), "--casts=explicit")

    def test_it_says_whether_each_cast_is_proved(self):
        self.write("main.whiley", ABS.replace("-x", "x"))
        self.assertEqual(self.whileyc("fix", "main.whiley").stdout.splitlines(),
                         ["main.whiley:4:17: cast `x` to `nat`: proved",
                          "main.whiley:5:12: cast `x` to `nat`: unproved"])

    def test_a_cast_takes_in_no_more_than_its_value(self):
        self.assert_body("nat n = i + j", "nat n = (nat) i + j")
        self.assert_body("{nat i} r = {i}", "{nat i} r = {i: (nat) i}")
        self.assert_body("nat[] r = [i, (j)]", "nat[] r = [(nat) i, ((nat) j)]")
        self.assert_body("nat[] r = xs[0 := j]", "nat[] r = ((nat[]) xs)[0 := (nat) j]",
                         "int[] xs = [1]\n")

    def test_names_resolve_where_they_are_written(self):
        self.assert_body("nat nat = i", "nat nat = (main::nat) i")
        start = "import std::ascii\nfunction f(int[] text) -> ascii::string:\n    return "
        self.assert_fixed(start + "text\n", start + "(ascii::string) text\n")

    def test_holes_are_filled(self):
        self.assert_fixed(
            "function f(_ p, _[] q) -> _:\n    _ r = q[0] + 1\n    return p.x\n"
            "function g<T>(T a, _ b) -> _[]:\n    return [b, null]\n",
            "function f<A>({A x, ...} p, int[] q) -> A:\n    int r = q[0] + 1\n    return p.x\n"
            "function g<T, A>(T a, A b) -> (null|A)[]:\n    return [b, null]\n")

    def test_encodings_and_line_ends_stay(self):
        fixed = ABS.replace("return  x", "return  (nat) x")
        for encoding, line_end in [("utf-8-sig", "\r\n"), ("latin-1", "\n"), ("utf-16", "\r"),
                                   ("utf-32-be", "\n")]:
            with self.subTest(encoding=encoding):
                self.assert_fixed(ABS.replace("\n", line_end).encode(encoding),
                                  fixed.replace("\n", line_end).encode(encoding))

    def test_utf16_needs_no_mark_and_little_ascii(self):
        start = "// " + "漢字" * 200 + "\n" + NAT + "function f(int x) -> nat:\n    return "
        self.assert_fixed((start + "x").encode("utf-16-le"),
                          (start + "(nat) x").encode("utf-16-le"))

    def test_the_file_is_replaced_with_its_permissions(self):
        path = self.write("main.whiley", ABS)
        path.chmod(0o640)
        inode = path.stat().st_ino
        self.whileyc("fix", "main.whiley")
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o640)
        self.assertNotEqual(path.stat().st_ino, inode)
        self.assertEqual(self.listing(), ["main.whiley"])

    @unittest.skipUnless(shutil.which("patch"), "needs patch")
    def test_a_diff_writes_nothing_and_applies(self):
        before = ABS + "\n" * 9 + "function same(int x) -> nat:\n    return x"
        path = self.write("main.whiley", before)
        diff = self.whileyc("fix", "--diff", "main.whiley").stdout
        self.assertEqual(path.read_bytes(), before.encode())
        self.assertEqual(diff.count("@@ -"), 2)
        self.execute("patch", "-p0", input=diff)
        self.whileyc("check", "main.whiley")

    def test_a_program_with_other_errors_is_left_alone(self):
        before = ABS + "function f() -> int:\n    return true\n"
        path = self.write("main.whiley", before)
        self.assertIn("E400", self.whileyc("fix", "main.whiley", status=1).stderr)
        self.assertEqual(path.read_bytes(), before.encode())

    def test_reports_carry_the_same_edits(self):
        self.write("main.whiley", NAT + "function f(int i) -> nat[]:\n    return [i, i]\n"
                   "function g() -> int:\n    return true\n")
        mendable, other = self.report("check", "main.whiley", status=1)["diagnostics"]
        self.assertEqual([(edit["column"], edit["replacement"]) for edit in mendable["fixes"]],
                         [(13, "(nat) "), (16, "(nat) ")])
        self.assertNotIn("fixes", other)
        result = self.report("check", "main.whiley", form="sarif", status=1)["runs"][0]["results"]
        replacements = result[0]["fixes"][0]["artifactChanges"][0]["replacements"]
        self.assertEqual(replacements[0]["insertedContent"]["text"], "(nat) ")

    def test_its_own_report_lists_holes_too(self):
        self.write("main.whiley", "method m():\n    _ x = 1\n")
        [change] = self.report("fix", "--diff", "main.whiley")["diagnostics"]
        self.assertEqual(change["fixes"][0]["replacement"], "int")
