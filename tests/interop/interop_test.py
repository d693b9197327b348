"""C that calls Whiley and is called back. It needs tests/cli on $PYTHONPATH."""

import shutil
from pathlib import Path

from harness import ROOT, WHILEYC, CommandTest

HERE = Path(__file__).resolve().parent
LIBRARIES = {"plain": "all", "shapes": "unproved", "state": "unproved"}
STRICT = ["-Wall", "-Wextra", "-Werror"]
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
TWICE = """\
import std::io

int calls = 0

native function twice(int x) -> int
native method never_called(&int cell)

export function add(int a, int b) -> int:
    return a + b

export method count() -> int:
    calls = calls + 1
    return calls

method main():
    calls = 10
    io::println(twice(21))
"""
GLUE = """\
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
int64_t add(int64_t, int64_t), count(void);
static void at_end(void) { printf("%d\\n", (int)count()); }
int64_t twice(int64_t x) { atexit(at_end); return add(x, x); }
"""
ON_A_THREAD = """\
#include <pthread.h>
#include <stdlib.h>
#include "lib.h"
static void *run(void *unused) { CALL; return unused; }
int main(int count, char **words) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)atoi(words[count - 1]) << 10);
    pthread_create(&thread, &attributes, run, NULL);
    return pthread_join(thread, NULL);
}
"""


class Libraries(CommandTest):
    def emit_libraries(self):
        for name, checks in LIBRARIES.items():
            self.whileyc("emit-c", f"{name}.whiley", f"--checks={checks}",
                         "-o", self.directory / f"{name}.c",
                         "--header", self.directory / f"{name}.h", cwd=HERE)

    def check_host(self, compiler, flags):
        if not shutil.which(compiler):
            self.skipTest(f"{compiler} is not installed")
        self.emit_libraries()
        self.execute(compiler, "-std=c11", *STRICT, *flags, "-I.", *HERE.glob("*host.c"),
                     *self.directory.glob("*.c"), "-lgmp", "-o", "host")
        self.assertEqual(self.execute("./host").stdout, "all passed\n")
        returned = self.execute("./host", "handler", status=1)
        self.assertEqual(returned.stdout, "handler saw E702\n")
        self.assertRegex(returned.stderr, r"^plain.whiley:13:8: .*an argument of `twice` does")

    def test_gcc_with_sanitizers(self):
        self.check_host("gcc", SANITIZE)

    def test_clang_optimising(self):
        self.check_host("clang", ["-O2"])

    def test_headers_are_cxx_too_and_show_contracts(self):
        self.emit_libraries()
        self.assertIn("// function first(nat[] items) -> nat\n// requires |items| > 0\n"
                      "int64_t first(const int64_t *items, size_t items_length);\n",
                      (self.directory / "plain.h").read_text())
        self.write("all.cc", "".join(f'#include "{name}.h"\n' for name in [*LIBRARIES, "plain"]))
        for compiler in filter(shutil.which, ["g++", "clang++"]):
            self.execute(compiler, "-std=c++11", "-pedantic", *STRICT, "-fsyntax-only", "all.cc")

    def test_two_libraries_share_a_struct(self):
        self.write("shared.whiley", "public type Pair is {int a, int b}\n")
        for name, field in [("one", "a"), ("two", "b")]:
            self.write(f"{name}.whiley", "import Pair from shared\n"
                       f"export function {name}(Pair p) -> int:\n    return p.{field}\n")
            self.whileyc("emit-c", f"{name}.whiley", "shared.whiley", "-o", f"{name}.c",
                         "--header", f"{name}.h")
        self.write("main.c", '#include "one.h"\n#include "two.h"\n'
                   "int main(void) { shared_Pair p = {4, 2}; return (int)(one(p) + two(p)); }\n")
        self.execute("cc", *STRICT, "main.c", "one.c", "two.c", "-lgmp")
        self.execute("./a.out", status=6)

    def test_the_boundary_is_checked_when_nothing_else_is(self):
        self.write("lib.whiley", """\
            type nat is (int n) where n >= 0
            native function pick(int n) -> (nat r)
            export function at(int[] items, nat i) -> int
            requires i < |items|:
                return items[i] + pick(i)
            """)
        self.write("main.c", """\
            #include <stdint.h>
            #include <stdlib.h>
            int64_t at(const int64_t *, size_t, int64_t);
            int64_t pick(int64_t n) { return -n; }
            int main(int n, char **words) { return (int)at((int64_t[]){7, 8}, 2, atoi(words[1])); }
            """)
        self.whileyc("build", "--checks=none", "lib.whiley", "main.c", "-o", "host")
        self.execute("./host", "0", status=7)
        for index, expected in [("-1", r"3:\d+: error\[E702"), ("2", r"4:\d+: error\[E700"),
                                ("1", r"5:\d+: error\[E702")]:
            self.assertRegex(self.execute("./host", index, status=1).stderr, expected)

    def test_a_reader_that_cannot_return_leaves_a_static_whole(self):
        self.write("lib.whiley", """\
            int[] stock = [3, 4]
            export method exhaust(int count):
                int[] items = stock
                while true:
                    assume count > |items|
                    count = count - 1
            export method last() -> int:
                return stock[1]
            """)
        self.whileyc("emit-c", "--checks=all", "lib.whiley", "-o", "lib.c", "--header", "lib.h")
        self.write("main.c", """\
            #include <setjmp.h>
            #include "lib.h"
            static jmp_buf recovery;
            static void recover(const whiley_failure *failure, void *context) {
                longjmp(recovery, failure != context);
            }
            int main(void) {
                whiley_set_failure_handler(recover, NULL);
                if (setjmp(recovery) == 0) exhaust(5);
                return (int)last();
            }
            """)
        self.execute("cc", *STRICT, "main.c", "lib.c", "-lgmp")
        self.execute("./a.out", status=4)

    def fail_on_threads(self, call, stack_sizes):
        """Give the errors of a call into lib.whiley, for each size of stack in KiB."""
        self.whileyc("emit-c", "--checks=all", "lib.whiley", "-o", "lib.c", "--header", "lib.h")
        self.write("main.c", ON_A_THREAD.replace("CALL", call))
        self.execute("cc", *STRICT, "main.c", "lib.c", "-lgmp")
        return [self.execute("./a.out", str(size), status=1).stderr for size in stack_sizes]

    def test_deep_values_fail_cleanly_on_small_stacks(self):
        for condition in ["chain() == chain()", "chain() is Evens"]:
            self.write("lib.whiley", f"""\
                type Even is (int n) where halves(n)
                type Chain is null | {{int first, Chain rest, int size}}
                type Evens is null | {{Even first, Evens rest, Even size}}
                function halves(int n) -> bool:
                    return n == 0 || (n > 1 && halves(n - 2))
                function chain() -> Chain:
                    Chain made = null
                    for i in 0..100000:
                        made = {{first: 0, rest: made, size: 0}}
                    return made
                export function holds(int times) -> bool:
                    if times > 0:
                        return holds(times - 1)
                    return {condition}
                """)
            for errors in self.fail_on_threads("holds(3)", [128, 1024]):
                self.assertIn("out of memory", errors)

    def test_wide_structs_cross_and_large_frames_fail_cleanly(self):
        def record(count):
            return "{" + ", ".join(f"int f{i}" for i in range(count)) + "}"

        self.write("lib.whiley", f"""\
            type Wide is {record(500)}
            type Wider is {record(600)}
            export function bump(Wider wider) -> Wider:
                wider.f599 = wider.f0 + 1
                return wider
            export function deepen(Wide wide) -> int:
                return 1 + deepen(wide)
            """)
        call = "if (bump((lib_Wider){.f0 = 4}).f599 == 5) deepen((lib_Wide){0})"
        for errors in self.fail_on_threads(call, range(256, 1024, 64)):
            self.assertRegex(errors, r"^lib.whiley:7:\d+: error\[E712\]")

    def test_the_example(self):
        self.execute("cmake", "-S", ROOT / "examples/embedding", "-B", "built",
                     f"-Dwhileyc_DIR={Path(WHILEYC).parent}")
        self.execute("cmake", "--build", "built")
        self.assertRegex(self.execute("built/shop").stdout,
                         "^1400 cents: 467 467 466\nrefused with E700: .*\n"
                         "refused with E702: .*\n750 cents: 375 375\n$")


class Programs(CommandTest):
    def test_natives_are_linked_in_and_call_back(self):
        self.write("main.whiley", TWICE)
        self.write("glue.c", GLUE)
        self.assertEqual(self.whileyc("run", "main.whiley", "glue.c").stdout, "42\n11\n")

    def test_an_initialiser_calls_back_through_a_native(self):
        library = """\
            final int FIRST = twice(1)
            final int[] LATER = [20]
            native function twice(int x) -> int
            export function add(int a, int b) -> int:
                return a + b + LATER[0]
            export function first() -> int:
                return FIRST
            """
        glue = """\
            #include <stdint.h>
            int64_t add(int64_t, int64_t), first(void);
            int64_t twice(int64_t x) { return add(x, x); }
            """
        for whiley_main, c_main in [("method main():\n                assume first() == 22\n", ""),
                                    ("", "int main(void) { return first() != 22; }\n")]:
            self.write("main.whiley", library + whiley_main)
            self.write("glue.c", glue + c_main)
            self.whileyc("build", "--checks=all", "main.whiley", "glue.c", "-o", "host")
            self.execute("./host")

    def test_a_missing_native_is_named(self):
        self.write("main.whiley", TWICE)
        for command in ["build", "run"]:
            errors = self.whileyc(command, "main.whiley", status=1).stderr
            self.assertRegex(errors, r"^main.whiley:5:8: error\[E806\]")
            self.assertIn("`int64_t twice(int64_t x)`", errors)
            self.assertNotIn("undefined", errors)

    def test_a_program_with_no_host_has_no_boundary(self):
        self.write("main.whiley", TWICE.replace("twice(21)", "add(1, 2)"))
        result = self.whileyc("emit-c", "main.whiley")
        self.assertEqual(result.stderr, "")
        self.assertNotIn("wy_host", result.stdout)

    def test_members_avoid_keywords_and_each_other(self):
        self.write("lib.whiley", """\
            export function mix({int double, int double_, int _Bool} r, int _Pragma) -> int:
                return (r.double - r.double_) + (r._Bool * _Pragma)
            """)
        self.write("host.c", """\
            #include "lib.h"
            int main(void) { return mix((mix_r){.double__ = 9, .double_ = 2, ._Bool_ = 3}, 10); }
            """)
        self.whileyc("emit-c", "lib.whiley", "-o", "lib.c", "--header", "lib.h")
        self.execute("cc", *STRICT, "host.c", "lib.c", "-lgmp")
        self.execute("./a.out", status=37)

    def test_what_cannot_cross(self):
        self.write("lib.whiley", """\
            type Step is function(int) -> (int)
            export method set(&int cell):
                *cell = 1
            export function apply(Step[] steps) -> int:
                return |steps|
            export function left({int x, ...} point) -> int:
                return point.x
            export function same<T>(T value) -> T:
                return value
            export function size(int x) -> int:
                return x
            """)
        self.write("other.whiley", "export function size(bool x) -> int:\n    return 1\n")
        for words, status, severity in [("--header lib.h", 1, "error"), ("", 0, "warning")]:
            report = self.report("emit-c", "lib.whiley", "other.whiley", "-o", "lib.c",
                                 *words.split(), status=status)
            self.assertEqual(
                [(found["code"], found["severity"], found["line"])
                 for found in report["diagnostics"]],
                [("E806", severity, line) for line in [2, 4, 6, 8, 1]])

    def test_a_native_that_cannot_cross_is_refused_where_it_is_called(self):
        self.write("main.whiley", TWICE.replace("calls = 10", "never_called(new 1)"))
        self.assertRegex(self.whileyc("emit-c", "main.whiley", status=1).stderr,
                         r"^main.whiley:6:8: error\[E806\].* holds a reference")
