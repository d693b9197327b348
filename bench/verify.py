#!/usr/bin/env python3
"""Compares `whileyc verify` with Dafny on the programs of bench/verify/, with a cold cache.

Each program states the same theorem in both languages, and both tools must prove all of it.
Times are elapsed seconds, since both tools use several threads or processes.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from measure import BENCH, BenchmarkError, Table, parser, require, run, select

SOURCES = BENCH / "verify"
DAFNY_SUCCESS = re.compile(r"finished with [1-9]\d* verified, 0 errors$", re.MULTILINE)

# One function of the generated project. The constant makes each one's queries differ.
FUNCTION = """
function raise{number}(int[] items) -> (int[] result)
ensures |result| == |items| && all {{ i in 0..|result| | result[i] >= {number} }}:
    int[] raised = items
    for i in 0..|items| where |raised| == |items| && all {{ k in 0..i | raised[k] >= {number} }}:
        if raised[i] < {number}:
            raised[i] = {number} + {extra}
    return raised
"""


def dafny_seconds(name: str) -> float:
    measurement = run(["dafny", "/compile:0", "/nologo", SOURCES / f"{name}.dfy"])
    if not DAFNY_SUCCESS.search(measurement.output):
        raise BenchmarkError(f"Dafny did not verify {name}:\n{measurement.output}")
    return measurement.wall_seconds


def compare_with_dafny(options: argparse.Namespace) -> None:
    require("dafny")
    names = select(sorted(path.stem for path in SOURCES.glob("*.dfy")), options.names)
    table = Table("Program", "Dafny s", "whileyc s", "Times faster")
    speedups = []
    for name in names:
        command = [options.whileyc, "verify", "--strict", "--no-cache", SOURCES / f"{name}.whiley"]
        rounds = [(dafny_seconds(name), run(command).wall_seconds) for _ in range(options.repeats)]
        dafny, whileyc = (min(times) for times in zip(*rounds))
        speedups.append(dafny / whileyc)
        table.row(name, dafny, f"{whileyc:.3f}", f"{speedups[-1]:.1f}")
    table.row("Geometric mean", "", "", f"{geometric_mean(speedups):.1f}")


def write_project(path: Path, count: int, edited: int | None) -> None:
    with path.open("w") as source:
        for number in range(count):
            source.write(FUNCTION.format(number=number, extra=int(number == edited)))


def measure_scaling(options: argparse.Namespace) -> None:
    """Verifies a generated project with an empty cache, and again after one body is edited."""
    table = Table("Functions", "Cold s", "Cold ms each", "After an edit s", "Times faster")
    for count in (100, 1000):
        with tempfile.TemporaryDirectory() as directory:
            source, cache = Path(directory) / "project.whiley", Path(directory) / "cache"
            command = [options.whileyc, "verify", "--cache-dir", cache, source]
            write_project(source, count, edited=None)
            cold = run(command).wall_seconds
            write_project(source, count, edited=count // 2)
            warm = run(command).wall_seconds
            table.row(str(count), cold, 1000 * cold / count, f"{warm:.3f}", f"{cold / warm:.1f}")


def main() -> int:
    arguments = parser(__doc__, repeats=3)
    arguments.add_argument("names", nargs="*", help="the programs to verify (default: all)")
    arguments.add_argument("--scaling", action="store_true", help="measure a large project instead")
    options = arguments.parse_args()
    require(options.whileyc)
    if options.scaling:
        measure_scaling(options)
    else:
        compare_with_dafny(options)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BenchmarkError as error:
        sys.exit(str(error))
