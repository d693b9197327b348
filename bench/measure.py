"""What the benchmark scripts share: timing a command, and printing a table.

Times come from the kernel's account of the command and its children. Peak memory comes from GNU
time, because a child of this interpreter would start with the interpreter's own peak.
"""

import argparse
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

BENCH = Path(__file__).resolve().parent
C_COMPILER = os.environ.get("CC", "cc")
KILLED_STATUS = 128 + signal.SIGKILL

Command = Sequence[str | Path]


class BenchmarkError(Exception):
    """A command failed, or gave the wrong answer."""


class OutOfTime(BenchmarkError):
    """A command reached its limit of CPU time."""


@dataclass(frozen=True)
class Measurement:
    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float
    output: str


def parser(description: str | None, repeats: int) -> argparse.ArgumentParser:
    """The options that every script has."""
    options = argparse.ArgumentParser(description=description)
    options.add_argument("--whileyc", type=Path, default=BENCH.parent / "build" / "whileyc")
    options.add_argument("--repeats", type=int, default=repeats, help="runs to take the best of")
    return options


def require(*programs: str | Path) -> None:
    for program in ("/usr/bin/time", "prlimit", *programs):
        if shutil.which(program) is None:
            sys.exit(f"cannot find {program}; bench/README.md lists what the benchmarks need")


def select(available: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """The names that were asked for, or all of them."""
    for name in wanted:
        if name not in available:
            sys.exit(f"no benchmark is called {name}; choose from {', '.join(available)}")
    return list(wanted or available)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command, limit: int | None = None) -> Measurement:
    """Runs the command once, for at most `limit` seconds of CPU time."""
    words = " ".join(map(str, command))
    limiter = ["prlimit", f"--cpu={limit}"] if limit else []
    with tempfile.NamedTemporaryFile("r") as peak:
        timed: Command = [*limiter, "/usr/bin/time", "-f", "%M", "-o", peak.name, *command]
        cpu_before, wall_before = children_cpu_seconds(), time.perf_counter()
        result = subprocess.run(timed, capture_output=True, text=True, check=False)
        wall_seconds = time.perf_counter() - wall_before
        cpu_seconds = children_cpu_seconds() - cpu_before
        if limit and result.returncode == KILLED_STATUS:
            raise OutOfTime(f"`{words}` was stopped after {cpu_seconds:.1f} s")
        if result.returncode != 0:
            complaint = result.stderr or result.stdout
            raise BenchmarkError(f"`{words}` exited {result.returncode}\n{complaint}")
        return Measurement(cpu_seconds, wall_seconds, int(peak.read()) / 1024, result.stdout)


def best_of(
    repeats: int, commands: Sequence[Command], limit: int | None = None
) -> list[Measurement]:
    """The fastest run of each command. They take turns, so that a busy spell slows them alike."""
    rounds = [[run(command, limit) for command in commands] for _ in range(max(1, repeats))]
    return [min(runs, key=attrgetter("cpu_seconds")) for runs in zip(*rounds)]


class Table:
    """A Markdown table that is printed a row at a time, as the figures arrive."""

    FIRST_WIDTH = 16

    def __init__(self, *headings: str) -> None:
        self.widths = [max(self.FIRST_WIDTH, len(headings[0]))]
        self.widths += [max(7, len(heading)) for heading in headings[1:]]
        print()
        self.row(*headings)
        self.row("-" * self.widths[0], *("-" * (width - 1) + ":" for width in self.widths[1:]))

    def row(self, name: str, *cells: str | float) -> None:
        texts = [cell if isinstance(cell, str) else f"{cell:.2f}" for cell in cells]
        texts += [""] * (len(self.widths) - 1 - len(texts))
        padded = [text.rjust(width) for text, width in zip(texts, self.widths[1:])]
        print("|", " | ".join([name.ljust(self.widths[0]), *padded]), "|", flush=True)
