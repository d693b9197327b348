#!/usr/bin/env python3
"""Measures the compiler's own speed: `check` on large sources, and `run` on small programs.

The large sources repeat the templates of bench/compiler/, which have as many lines in C as in
Whiley. Times are CPU seconds.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from measure import BENCH, C_COMPILER, BenchmarkError, Command, Measurement, Table
from measure import best_of, parser, require, run, select

# The text before and after the repeated template, by shape and language.
FRAMES = {
    "many.whiley": ("", ""),
    "many.c": ("", ""),
    "huge.whiley": ("function huge(int[] items, int sum) -> int:\n", "    return sum\n"),
    "huge.c": ("long huge(const long *items, long length, long sum) {\n", "    return sum; }\n"),
}
SHAPES = {"many": "many functions", "huge": "one function"}
SMALL_PROGRAMS = ["collatz", "quicksort", "tree", "strings"]


def generate(name: str, lines: int, directory: Path) -> Path:
    """Writes a source of about this many lines."""
    template = (BENCH / "compiler" / f"{name}.in").read_text()
    count = lines // template.count("\n")
    copies = (template.replace("@N@", str(number)) for number in range(count))
    opening, closing = FRAMES[name]
    path = directory / name
    path.write_text(opening + "".join(copies) + closing)
    return path


def measure_check(options: argparse.Namespace, directory: Path) -> None:
    growth = ["Time growth", "Memory growth"]
    table = Table("Shape", "Lines", "check s", "check MB", *growth, "gcc s", "check / gcc")
    for shape, title in SHAPES.items():
        smaller: Measurement | None = None
        for lines in (options.lines // 10, options.lines):
            whiley = [options.whileyc, "check", generate(f"{shape}.whiley", lines, directory)]
            twin: Command = ["gcc", "-fsyntax-only", generate(f"{shape}.c", lines, directory)]
            check, gcc = best_of(options.repeats, [whiley, twin])
            table.row(
                title,
                str(lines),
                f"{check.cpu_seconds:.3f}",
                f"{check.peak_megabytes:.0f}",
                check.cpu_seconds / smaller.cpu_seconds if smaller else "",
                check.peak_megabytes / smaller.peak_megabytes if smaller else "",
                f"{gcc.cpu_seconds:.3f}",
                check.cpu_seconds / gcc.cpu_seconds,
            )
            smaller = check


def measure_run(options: argparse.Namespace, directory: Path) -> None:
    """`run` at the smallest size, against compiling and linking the program's twin."""
    table = Table("Program", "cc -O2 s", "Cold run s", "Cold / cc", "Warm run s", "Warm / cc")
    sources = BENCH / "run"
    for name in SMALL_PROGRAMS:
        whiley = [options.whileyc, "run", sources / f"{name}.whiley", sources / "support.whiley"]
        cached = [*whiley, "--cache-dir", directory / "cache"]
        twin: Command = [C_COMPILER, "-O2", sources / f"{name}.c", "-o", directory / "twin"]
        run(cached)
        runs = best_of(options.repeats, [twin, [*whiley, "--no-cache"], cached])
        compiled, cold, warm = (each.cpu_seconds for each in runs)
        table.row(name, f"{compiled:.3f}", cold, cold / compiled, warm, warm / compiled)


def main() -> int:
    parts = {"check": measure_check, "run": measure_run}
    arguments = parser(__doc__, repeats=3)
    arguments.add_argument("parts", nargs="*", help="check or run (default: both)")
    arguments.add_argument("--lines", type=int, default=200_000, help="the larger source's length")
    options = arguments.parse_args()
    require(options.whileyc, "gcc", C_COMPILER)
    with tempfile.TemporaryDirectory() as directory:
        for part in select(list(parts), options.parts):
            parts[part](options, Path(directory))
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BenchmarkError as error:
        sys.exit(str(error))
