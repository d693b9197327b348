#!/usr/bin/env python3
"""Compares the time and peak memory of compiled Whiley with those of hand-written C.

Each program of bench/run/ has a C twin, and the two must print the same. Times are CPU seconds.
"""

import argparse
import json
import math
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from measure import BENCH, C_COMPILER, BenchmarkError, Measurement, OutOfTime, Table
from measure import best_of, parser, require, run, select

SOURCES = BENCH / "run"

# At these sizes each twin takes a few tenths of a second.
SIZES = {
    "bank": 120_000,
    "closures": 400_000,
    "collatz": 1_000_000,
    "components": 1_200_000,
    "expression": 120_000,
    "flood": 15_000,
    "life": 2_000,
    "machine": 25_000_000,
    "matrix": 700,
    "mergesort": 2_000_000,
    "modular": 1_500_000,
    "particles": 200_000,
    "pidigits": 6_000,
    "quicksort": 2_500_000,
    "sieve": 50_000_000,
    "strings": 6_000_000,
    "tree": 300_000,
}

# Growth is measured from the usual size, or from a smaller one where cost is far from linear.
GROWTH_SIZES = SIZES | {"matrix": 130, "pidigits": 2_000}
GROWTH_FACTOR = 10


class Executables:
    """One benchmark's builds, in a scratch directory."""

    def __init__(self, name: str, whileyc: Path, directory: Path) -> None:
        self.name, self.whileyc, self.directory = name, whileyc, directory
        self.twin = directory / "twin"
        run([C_COMPILER, "-O2", SOURCES / f"{name}.c", "-o", self.twin, "-lgmp"])
        self.whiley, self.proved = self.build("unproved")

    def build(self, checks: str) -> tuple[Path, str]:
        """The executable, and how many of its obligations were proved."""
        executable = self.directory / checks
        sources = [SOURCES / f"{self.name}.whiley", SOURCES / "support.whiley"]
        options = [f"--checks={checks}", "--format=json", "--no-cache", f"--output={executable}"]
        report = json.loads(run([self.whileyc, "build", *sources, *options]).output)
        statuses = [obligation["status"] for obligation in report.get("obligations", [])]
        return executable, f"{statuses.count('proved')}/{len(statuses)}"

    def race(self, size: int, repeats: int, limit: int) -> tuple[Measurement, Measurement]:
        """The twin's best run, and that of the default build."""
        twin, whiley = best_of(repeats, [[self.twin, str(size)], [self.whiley, str(size)]], limit)
        check_agreement(twin, whiley)
        return twin, whiley


def check_agreement(twin: Measurement, whiley: Measurement) -> None:
    if whiley.output != twin.output:
        raise BenchmarkError(f"Whiley printed {whiley.output!r}, but C printed {twin.output!r}")


def ratios(whiley: Measurement, twin: Measurement) -> tuple[float, float]:
    return whiley.cpu_seconds / twin.cpu_seconds, whiley.peak_megabytes / twin.peak_megabytes


def all_checks_cells(builds: Executables, twin: Measurement, cap: int) -> list[str | float]:
    """Time and memory with every check kept. Checked contracts can make a program quadratic."""
    if cap <= 0:
        return ["", ""]
    executable, _ = builds.build("all")
    try:
        checked = run([executable, str(SIZES[builds.name])], cap)
    except OutOfTime:
        return [f"> {math.floor(cap / twin.cpu_seconds)}", ""]
    check_agreement(twin, checked)
    return list(ratios(checked, twin))


def growth_cells(builds: Executables, options: argparse.Namespace) -> list[float]:
    """How many times longer the twin and the default build take at the larger size."""
    size = GROWTH_SIZES[builds.name]
    small = builds.race(size, options.repeats, options.limit)
    large = builds.race(size * GROWTH_FACTOR, 1, options.limit * GROWTH_FACTOR)
    return [after.cpu_seconds / before.cpu_seconds for before, after in zip(small, large)]


def compare(name: str, options: argparse.Namespace, table: Table) -> tuple[float, float]:
    """Prints one row, and gives the default build's ratios of time and memory."""
    with tempfile.TemporaryDirectory() as directory:
        builds = Executables(name, options.whileyc, Path(directory))
        twin, whiley = builds.race(SIZES[name], options.repeats, options.limit)
        table.row(
            name,
            twin.cpu_seconds,
            f"{twin.peak_megabytes:.1f}",
            *ratios(whiley, twin),
            *all_checks_cells(builds, twin, options.cap),
            builds.proved,
            *(growth_cells(builds, options) if options.growth else []),
        )
    return ratios(whiley, twin)


def parse_options() -> argparse.Namespace:
    options = parser(__doc__, repeats=3)
    options.add_argument("names", nargs="*", help="the programs to run (default: all)")
    options.add_argument("--growth", action="store_true", help="also run at ten times the size")
    options.add_argument("--cap", type=int, default=3, help="seconds for --checks=all, or 0")
    options.add_argument("--limit", type=int, default=20, help="seconds for a default build")
    return options.parse_args()


def main() -> int:
    options = parse_options()
    require(options.whileyc, C_COMPILER)
    names = select(list(SIZES), options.names)
    headings = ["Program", "C s", "C MB", "Time / C", "Memory / C"]
    headings += ["All checks: time / C", "All checks: memory / C", "Proved"]
    table = Table(*headings, *(["C growth", "Growth"] if options.growth else []))
    results = []
    for name in names:
        try:
            results.append(compare(name, options, table))
        except BenchmarkError as error:
            table.row(name, "failed")
            print(error, file=sys.stderr)
    if len(results) < len(names):
        return 1
    times, memories = zip(*results)
    table.row("Geometric mean", "", "", geometric_mean(times), geometric_mean(memories))
    table.row("Worst", "", "", max(times), max(memories))
    return 0


if __name__ == "__main__":
    sys.exit(main())
