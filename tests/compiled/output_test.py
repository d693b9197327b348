"""What the emitted C looks like, what a failure prints, and what a program does at its limits."""

import os
import resource
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

WHILEYC = os.environ.get("WHILEYC", str(Path(__file__).parents[2] / "build" / "whileyc"))
MEMORY_CAP = 1 << 30
IS_SANITIZED = b"__asan_init" in Path(WHILEYC).read_bytes()

# It counts the bytes that a program asks for. Small blocks come from a pool, which it leaves out.
COUNTING_MALLOC = """
#include <stdio.h>
#include <stddef.h>
void *__real_malloc(size_t);
static size_t total;
void *__wrap_malloc(size_t size) { total += size; return __real_malloc(size); }
__attribute__((destructor)) static void report(void) { printf("%zu", total); }
"""


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.directory = Path(scratch.name)

    def whileyc(self, command, source, *options, name="main.whiley"):
        (self.directory / name).write_text(textwrap.dedent(source).lstrip())
        return subprocess.run(
            [WHILEYC, command, name, "--no-cache", *options],
            cwd=self.directory,
            capture_output=True,
            text=True,
            check=False,
        )

    def emit(self, source, *options, **keywords):
        result = self.whileyc("emit-c", source, *options, **keywords)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def run_c(self, text, *flags, stdout=subprocess.PIPE):
        (self.directory / "program.c").write_text(text)
        command = ["cc", "-std=c11", "-Wall", "-Wextra", "-Werror", "program.c", *flags, "-lgmp"]
        subprocess.run(command, cwd=self.directory, check=True)
        return subprocess.run(
            [self.directory / "a.out"],
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
            check=False,
            preexec_fn=cap_memory,
        )

    def run_checked(self, source, **keywords):
        return self.run_c(self.emit(source, "--checks=all"), **keywords)


class Text(Case):
    ABSOLUTE = """
        type nat is (int n) where n >= 0
        function absolute(int number) -> nat:
            if number < 0:
                return (nat) -number
            return (nat) number
        method main():
            absolute(-1)
        """

    def test_proved_checks_leave_nothing(self):
        text = self.emit(self.ABSOLUTE)
        self.assertIn("main__absolute(int64_t number)", text)
        self.assertIn('#line 2 "main.whiley"', text)
        self.assertNotIn("wy_fail", text)

    def test_kept_checks_have_comments(self):
        self.assertRegex(self.emit(self.ABSOLUTE, "--checks=all"), r"// `.*number` is nat\n")

    def test_a_path_stays_text(self):
        name = 'a "b" ??= %n\\.whiley'
        source = "method main():\n    assume 1 > 2 // ??/\n"
        result = self.run_c(self.emit(source, name=name))
        self.assertEqual(result.returncode, 1)
        self.assertTrue(result.stderr.startswith(f"{name}:2:12: error[E706]"), result.stderr)

    def test_a_runaway_template_is_an_error(self):
        source = """
            function nest<T>(T item, int times) -> int:
                if times == 0:
                    return 0
                return nest([item], times - 1)
            method main():
                nest(1, 3)
            """
        result = self.whileyc("emit-c", source, "--checks=all")
        self.assertEqual(result.returncode, 1)
        self.assertIn("main.whiley:4:5: error[E800]", result.stderr)

    def emit_under_cap(self, source):
        (self.directory / "main.whiley").write_text(source)
        return subprocess.run(
            [WHILEYC, "emit-c", "main.whiley", "--checks=all"],
            cwd=self.directory,
            capture_output=True,
            text=True,
            check=False,
            preexec_fn=None if IS_SANITIZED else cap_memory,
        )

    def test_templates_are_counted_before_they_are_made(self):
        source = "function level0<T>(T item) -> int:\n    return 1\n"
        for i in range(40):
            source += f"function level{i + 1}<T>(T item) -> int:\n"
            source += "    T[] items = [item]\n" + "    items[0] = item\n" * 20
            source += f"    return level{i}({{item}}) + level{i}(items)\n"
        result = self.emit_under_cap(source + "method main():\n    level40(1)\n")
        self.assertRegex(result.stderr, r"^main.whiley:\d+:\d+: error\[E800\]")

    def test_many_values_may_be_live_together(self):
        count = 12000
        parameters = ", ".join(f"int item{i}" for i in range(count))
        arguments = ", ".join(f"start + {i}" for i in range(count))
        result = self.emit_under_cap(
            f"function pick({parameters}) -> int:\n    return item7\n"
            f"method main():\n    int start = 1\n    pick({arguments})\n"
        )
        self.assertEqual(result.returncode, 0, result.stderr)


class Failures(Case):
    def test_a_cast_names_the_clause_and_the_value(self):
        result = self.run_checked("""
            type nat is (int n) where n >= 0
            type Entry is { nat[] counts, bool | null flag, byte mask }
            method main():
                debug "before"
                { int[] counts, bool | null flag, byte mask } raw = {
                    counts: [1, -2], flag: null, mask: 0b101
                }
                Entry entry = (Entry) raw
            """)
        self.assertEqual((result.returncode, result.stdout), (1, "before"))
        self.assertIn("`nat` requires `n >= 0` (main.whiley:1:27)", result.stderr)
        self.assertIn("= {counts: [1, -2], flag: null, mask: 0b00000101}", result.stderr)

    def test_a_big_index_is_shown(self):
        result = self.run_checked("""
            method main():
                int[] items = [1]
                items[2 ** 70] = 0
            """)
        self.assertIn("error[E708]", result.stderr)
        self.assertIn("index = 1180591620717411303424\n  note: length = 1", result.stderr)


class Limits(Case):
    def test_exhausted_memory_gives_a_message(self):
        for statement in (
            "int[] items = [1; 10 ** 12]",
            "int[] items = [0; 10 ** 30]",
            "int power = 7 ** (10 ** 15)",
            "int power = 2 ** (10 ** 10)",
        ):
            with self.subTest(statement):
                result = self.run_checked(f"method main():\n    {statement}\n")
                self.assertEqual(result.returncode, 1)
                self.assertIn("out of memory", result.stderr)

    def test_large_frames_meet_the_end_of_the_stack(self):
        fields = ", ".join(f"int field{i}" for i in range(200))
        values = ", ".join(f"field{i}: 0" for i in range(200))
        result = self.run_checked(f"""
            type Wide is {{ {fields} }}
            function deepen(Wide wide) -> int:
                return 1 + deepen(wide)
            method main():
                deepen({{ {values} }})
            """)
        self.assertEqual(result.returncode, 1)
        self.assertIn("main.whiley:3:16: error[E712]", result.stderr)

    def test_kept_checks_do_not_move_the_call_that_is_too_deep(self):
        source = """
            function step(int n) -> (int r)
            ensures r == n + 1:
                for i in 0..1:
                    if n == i:
                        return i + 1
                return n + 1
            function climb(int n) -> int:
                assert step(n) > n
                return climb(n + 1)
            method main():
                climb(0)
            """
        for checks in ("all", "unproved"):
            with self.subTest(checks):
                result = self.run_c(self.emit(source, f"--checks={checks}"))
                self.assertIn("main.whiley:9:12: error[E712]", result.stderr)

    def test_a_failed_write_is_reported(self):
        with open("/dev/full", "w") as full:
            result = self.run_checked('method main():\n    debug "text"\n', stdout=full)
        self.assertEqual(result.returncode, 2)
        self.assertIn("cannot write", result.stderr)


class Copies(Case):
    def test_no_update_in_a_loop_copies(self):
        text = self.emit(
            """
            import std::array
            import std::collections::vector with Vector
            type Table is { int[][] rows, int count }
            int[] log = [0; 1000]
            function set(int[] items, int i, int value) -> (int[] result)
            ensures |result| == |items|:
                items[i] = value
                return items
            function both(int[] first, int[] second) -> (int[] a, int[] b):
                return set(second, 0, first[0]), first
            function note(Table table, int key) -> Table:
                table.rows[key % 2] = set(table.rows[key % 2], key, table.count)
                return table{count := table.count + 1}
            method main():
                int[] left = [0; 1000]
                int[] right = [0; 1000]
                Table table = { rows: [[0; 1000]; 2], count: 0 }
                &Table cell = new { rows: [[0; 1000]], count: 0 }
                int[] list = []
                Vector<int> stack = Vector([0])
                for i in 0..1000:
                    left = set(left, i, left[0])
                    (left, right) = both(left, right)
                    left = left[i := 1]
                    table = note(table, i)
                    table.rows[1][i] = i
                    cell->rows[0] = set(cell->rows[0], i, i)
                    log = set(log, i, i)
                    list = array::append(list, i)
                    stack = vector::push(stack, i)
            """,
            "--checks=unproved",
        )
        (self.directory / "count.c").write_text(COUNTING_MALLOC)
        result = self.run_c(text, "count.c", "-Wl,--wrap=malloc")
        self.assertEqual(result.returncode, 0, result.stderr)
        # One copy in each pass would take eight million.
        self.assertLess(int(result.stdout), 100_000)
