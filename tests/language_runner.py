#!/usr/bin/env python3
"""Run Whiley programs that carry their own expectations, in comments.

A case is a file TOPIC/NAME.whiley or a directory TOPIC/NAME/ of modules. docs/development.md lists
the comments and says which commands each one leads to.
"""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SECONDS_FOR_A_COMMAND = 600  # only a guard against hanging
REPORTED = re.compile(r"^(.+?):(\d+):\d+: (error|warning)\[(E\d+)\]", re.M)
MARK = re.compile(r"// (error|fails|unproved|warning):((?: E\d+)+)")
SETTING = re.compile(r"// (options|prints):(?: (.*))?$")
METHOD = re.compile(r"^(?:\w+ +)*method +(main|test|test_\w*) *\(", re.M)


class Finding(NamedTuple):
    file: str
    line: int
    code: str


class Mismatch(Exception):
    pass


@dataclass
class Case:
    path: Path
    operands: list[str] = field(default_factory=list)
    options: list[str] = field(default_factory=list)
    marks: dict[str, set[Finding]] = field(default_factory=dict)
    prints: list[str] = field(default_factory=list)
    methods: set[str] = field(default_factory=set)
    verifies: bool = False

    @property
    def directory(self) -> Path:
        return self.path if self.path.is_dir() else self.path.parent

    def expected(self, mark: str) -> set[Finding]:
        return self.marks.get(mark, set())


def read_module(case: Case, path: Path) -> None:
    name = str(path.relative_to(case.directory))
    text = path.read_text(encoding="utf-8", errors="replace")
    case.operands.append(name)
    case.methods.update(METHOD.findall(text))
    case.verifies |= bool(re.search(r"// verifies\b", text))
    for number, line in enumerate(text.split("\n"), 1):
        for mark, codes in MARK.findall(line):
            findings = {Finding(name, number, code) for code in codes.split()}
            case.marks.setdefault(mark, set()).update(findings)
        if setting := SETTING.search(line):
            value = setting[2] or ""
            if setting[1] == "options":
                case.options += value.split()
            else:
                case.prints.append(value)


def read_case(path: Path) -> Case:
    case = Case(path)
    for module in sorted(path.rglob("*.whiley")) if path.is_dir() else [path]:
        read_module(case, module)
    if (path / "wy.toml").exists():
        case.operands = ["."]
        case.verifies |= path.parent == ROOT / "examples"
    return case


def cases_in(topic: Path) -> Iterator[Path]:
    for path in sorted(topic.iterdir()):
        if path.suffix == ".whiley" or (path.is_dir() and any(path.rglob("*.whiley"))):
            # A directory with a build of its own is tested with the installation.
            if not (path / "CMakeLists.txt").exists():
                yield path


def all_cases() -> Iterator[Path]:
    for topic in [*sorted(ROOT.glob("tests/language/*/")), *ROOT.glob("examples")]:
        if topic.is_dir():
            yield from cases_in(topic)


def listing(findings: set[Finding]) -> str:
    return ", ".join(f"{f.code} at {f.file}:{f.line}" for f in sorted(findings)) or "none"


@dataclass
class Runner:
    whileyc: str
    cache: str

    def expect(self, case: Case, command: list[str], errors: set[Finding],
               warnings: set[Finding] | None = None) -> str:
        """Run one command, compare its status and findings, and return its standard output."""
        words = [*command, *case.options, *case.operands]
        result = subprocess.run(
            [self.whileyc, *words], cwd=case.directory, stdin=subprocess.DEVNULL,
            env={**os.environ, "XDG_CACHE_HOME": self.cache}, capture_output=True,
            encoding="utf-8", errors="replace", timeout=SECONDS_FOR_A_COMMAND, check=False)
        reported: dict[str, set[Finding]] = {"error": set(), "warning": set()}
        for file, line, severity, code in REPORTED.findall(result.stderr):
            reported[severity].add(Finding(file, int(line), code))
        problem = ""
        if reported["error"] != errors:
            problem = f"expected errors: {listing(errors)}; got: {listing(reported['error'])}"
        elif warnings and reported["warning"] != warnings:
            problem = f"expected warnings: {listing(warnings)}; got: {listing(reported['warning'])}"
        elif result.returncode != (1 if errors else 0):
            problem = f"exit status {result.returncode}"
        if problem:
            raise Mismatch(f"whileyc {' '.join(words)}\n{problem}\n{result.stderr[:4000]}")
        return result.stdout

    def run_entry(self, case: Case, entry: str) -> None:
        for checks in ("--checks=all", "--checks=unproved"):
            output = self.expect(case, ["run", checks, "--entry", entry], case.expected("fails"))
            wanted = "\n".join(case.prints)
            if case.prints and output.removesuffix("\n") != wanted:
                raise Mismatch(f"run {checks}\nexpected output: {wanted!r}\ngot: {output!r}")

    def run_case(self, case: Case) -> None:
        warnings = case.expected("warning")
        if case.expected("error"):
            self.expect(case, ["check"], case.expected("error"), warnings)
            return
        self.expect(case, ["check"], set())
        if case.verifies or case.expected("unproved") or warnings:
            self.expect(case, ["verify"], case.expected("unproved"), warnings)
        has_outcome = bool(case.prints or case.expected("fails"))
        if "test" in case.methods:
            self.run_entry(case, "test")
        elif has_outcome or ("main" in case.methods and case.path.is_file()):
            self.run_entry(case, "main")
        if any(name.startswith("test_") for name in case.methods):
            self.expect(case, ["test"], set())

    def judge(self, path: Path) -> bool:
        try:
            self.run_case(read_case(path))
        except (Mismatch, subprocess.TimeoutExpired) as problem:
            details = str(problem).rstrip().replace("\n", "\n    ")
            print(f"FAIL {os.path.relpath(path)}: {details}\n", flush=True)
            return False
        return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="run the cases whose path contains one of these")
    parser.add_argument("--whileyc", default=ROOT / "build/whileyc", type=Path)
    parser.add_argument("-j", type=int, default=os.cpu_count(), help="cases run at once")
    options = parser.parse_args()

    names = [name.rstrip("/") for name in options.names] or [""]
    paths = [p for p in all_cases() if any(name in str(p.relative_to(ROOT)) for name in names)]
    with tempfile.TemporaryDirectory() as cache, ThreadPoolExecutor(options.j) as pool:
        results = list(pool.map(Runner(str(options.whileyc.resolve()), cache).judge, paths))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
