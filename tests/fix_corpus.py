#!/usr/bin/env python3
"""Checks `fix --casts=explicit` on a corpus: a directory with .whiley files is one program.

For each program that compiles, the fixed copy must compile under `explicit`, a second `fix` must
change nothing, and `test` must give the same output, status and failures. The only errors that
may remain are type tests that `explicit` forbids.
"""

from __future__ import annotations

import argparse
import collections
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SECONDS_FOR_A_COMMAND = 300
ERROR_LINE = re.compile(r"^(\S+?:\d+):\d+: error\[(E\d+)\]: (.*)", re.MULTILINE)
FORBIDDEN_TEST = "a test cannot find the hidden fields"
GOOD_OUTCOMES = ("does not compile", "unchanged", "fixed", "fixed, but for forbidden tests")


class Program:
    """A scratch copy of one program."""

    def __init__(self, whileyc: Path, directory: Path, run_options: list[str]) -> None:
        self.whileyc = whileyc
        self.directory = directory
        self.run_options = run_options
        self.files = sorted(str(path.relative_to(directory))
                            for path in directory.rglob("*.whiley"))

    def command(self, *words: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [self.whileyc, *words, *self.files], cwd=self.directory, capture_output=True,
            encoding="utf-8", errors="replace", timeout=SECONDS_FOR_A_COMMAND, check=False)

    def contents(self) -> list[bytes]:
        return [(self.directory / name).read_bytes() for name in self.files]

    def behaviour(self, mode: str) -> tuple[int, str, list[tuple[str, str]]]:
        """Casts move columns and show up in messages, so a failure is its line and code."""
        result = self.command("test", f"--casts={mode}", *self.run_options)
        failures = [(place, code) for place, code, _ in ERROR_LINE.findall(result.stderr)]
        return result.returncode, result.stdout, failures

    def fix(self) -> subprocess.CompletedProcess[str]:
        return self.command("fix", "--casts=explicit", "--timeout=0.05", "--no-cache", "-j1")


def judge(program: Program, pristine: Program) -> str:
    if program.command("check").returncode != 0:
        return "does not compile"
    result = program.fix()
    errors = ERROR_LINE.findall(result.stderr)
    is_forbidden = bool(errors) and all(FORBIDDEN_TEST in message for _, _, message in errors)
    if result.returncode != 0 and not is_forbidden:
        return f"fix failed:\n{result.stderr}"
    fixed = program.contents()
    if not is_forbidden and program.command("check", "--casts=explicit").returncode != 0:
        return "the result does not compile"
    if fixed != pristine.contents():
        program.fix()
        if program.contents() != fixed:
            return "a second run changed it"
        before = pristine.behaviour("standard")
        after = program.behaviour("standard" if is_forbidden else "explicit")
        if before != after:
            return f"it runs differently: {before} then {after}"
    if is_forbidden:
        return "fixed, but for forbidden tests"
    return "unchanged" if fixed == pristine.contents() else "fixed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--whileyc", type=Path, default=ROOT / "build/whileyc")
    parser.add_argument("--compile", action="store_true",
                        help="run through the C compiler, and not on the interpreter")
    arguments = parser.parse_args()
    whileyc = arguments.whileyc.resolve()
    run_options = ["--checks=all"] if arguments.compile else ["--interpret"]
    counts: collections.Counter[str] = collections.Counter()
    directories = {path.parent for path in arguments.corpus.rglob("*.whiley")}
    for directory in sorted(path for path in directories if directories.isdisjoint(path.parents)):
        with tempfile.TemporaryDirectory() as scratch:
            copy = Path(shutil.copytree(directory, Path(scratch) / "program"))
            try:
                outcome = judge(Program(whileyc, copy, run_options),
                                Program(whileyc, directory, run_options))
            except subprocess.TimeoutExpired as timeout:
                outcome = str(timeout)
        if outcome not in GOOD_OUTCOMES:
            print(f"{directory}: {outcome}", flush=True)
            outcome = "wrong"
        counts[outcome] += 1
    for outcome, count in sorted(counts.items()):
        print(f"{count:6} {outcome}")
    return 1 if counts["wrong"] or not counts else 0


if __name__ == "__main__":
    sys.exit(main())
