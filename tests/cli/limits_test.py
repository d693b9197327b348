"""Programs that are small or simple, and that a careless pass would never get through."""

import resource
import unittest

from harness import IS_SANITIZED, CommandTest

MEBIBYTE = 1024 * 1024
SECONDS_OF_WORK = 120  # only a guard against hanging


def capped(mebibytes=2048):
    def apply():
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_OF_WORK, 2 * SECONDS_OF_WORK))
        if not IS_SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (mebibytes * MEBIBYTE,) * 2)
    return apply


def ladder(line, count=40):
    """The line many times, with `{0}` counting from 0 and `{1}` from 1."""
    return "".join(line.format(i, i + 1) + "\n" for i in range(count))


class Limits(CommandTest):
    def codes(self, source, *words, status, mebibytes=2048):
        self.write("main.whiley", source)
        report = self.report(*words, "main.whiley", status=status, preexec_fn=capped(mebibytes))
        return [diagnostic["code"] for diagnostic in report["diagnostics"]]


class Numbers(Limits):
    def test_endless_squaring_is_left_unproved(self):
        for start in ["3", "x"]:
            source = (f"function f(int x) -> int:\n    x = {start}\n" + "    x = x * x\n" * 40 +
                      "    assert x != 7\n    return x\n")
            self.assertEqual(self.codes(source, "verify", "--timeout=0.05", status=1), ["E722"])

    def test_large_powers_are_still_multiplied_out(self):
        self.codes("method main():\n    assert (3 ** 4096) ** 2 > 2 ** 4096\n", "verify", status=0)


class Types(Limits):
    def test_a_template_that_doubles_its_argument(self):
        self.codes("function twice<T>(T x) -> {T a, T b}:\n    return {a: x, b: x}\n"
                   "method main():\n    " + "twice(" * 40 + "1" + ")" * 40 + "\n",
                   "verify", status=0)

    def test_templates_that_unfold_to_billions_of_types(self):
        types = "type T0<A> is {A a, A b}\n" + ladder("type T{1}<A> is T{0}<T{0}<A>>", 30)
        source = types + "function f(T30<int> x) -> bool:\n    return x.a == x.b\n"
        self.assertEqual(self.codes(source, "verify", status=1), ["E800"])
        source = types + "function f(T30<int> x) -> T30<bool>:\n    return x\n"
        self.assertEqual(self.codes(source, "check", status=1), ["E800"])

    def test_a_cast_that_needs_billions_of_wrappers(self):
        source = ("type T0 is int\ntype U0 is (int n) where n > 0\n" +
                  ladder("type T{1} is function(T{0})->(T{0})") +
                  ladder("type U{1} is function(U{0})->(U{0})") +
                  "function f(T40 x) -> U40:\n    return (U40) x\n")
        self.assertEqual(self.codes(source, "check", status=1), ["E800"])

    def test_a_type_too_long_to_write_is_cut(self):
        self.write("main.whiley", "type T0 is (int n) where n >= 0\n" +
                   ladder("type T{1} is {{T{0} a, T{0} b}}"))
        result = self.whileyc("type", "supertypes", "T40", "--in", "main.whiley",
                              preexec_fn=capped())
        self.assertIn("...", result.stdout)


class Calls(Limits):
    def test_a_long_chain_of_large_frames_outgrows_the_first_stack(self):
        types = "type T0 is int\n" + ladder("type T{1} is {{T{0} a, T{0} b}}", 8)
        values = "final T0 v0 = 1\n" + ladder("final T{1} v{1} = {{a: v{0}, b: v{0}}}", 8)
        chain = "function f0(T8 x) -> T8:\n    return x\n" + ladder(
            "function f{1}(T8 x) -> T8:\n    return f{0}(x{{a := x.b}})", 200)
        self.write("main.whiley",
                   types + values + chain + "method main():\n    assume f200(v8) == v8\n")
        self.whileyc("build", "main.whiley", "--checks=all", "-o", "main", env={"CFLAGS": "-O0"})
        self.execute("./main", preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_STACK, (MEBIBYTE // 2,) * 2))


@unittest.skipIf(IS_SANITIZED, "the sanitizer reserves more than any cap")
class Memory(Limits):
    def test_many_jobs_share_a_small_cap(self):
        source = ladder("function f{0}(int x, int y) -> (int r)\nrequires x > y\n"
                        "ensures r > y + y + {0}:\n    return x + x + {0}", 16)
        self.codes(source, "verify", "-j16", status=0, mebibytes=400)

    def test_a_file_of_nothing_but_tokens(self):
        self.assertEqual(self.codes("int x = " + "(" * 4 * MEBIBYTE, "check", status=1,
                                    mebibytes=250), ["E800"])
