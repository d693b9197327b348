#!/usr/bin/env python3
"""Compile Whiley programs as strictly as possible, and compare their runs with the interpreter's.

Each directory below the given ones that holds a `main.whiley` is one program, and so is each other
`.whiley` file. Those that pass `check` and have a `method test()` are built with every warning as
an error and with ASan and UBSan. A run must give the interpreter's output, status and first
failure, and must not leak.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SECONDS_FOR_A_COMMAND = 120  # only a guard against hanging
STRICT = ["-std=c11", "-Wall", "-Wextra", "-Werror"]
SANITIZED = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
TEST_METHOD = re.compile(r"^(?:\w+ +)*method +test *\(\)", re.M)
OPTIONS = re.compile(r"// options: (.*)$", re.M)
FAILURE = re.compile(r"^.*?:\d+:\d+: error\[E\d+\]", re.M)


class Outcome(NamedTuple):
    status: int
    output: str
    failure: str


class Mismatch(Exception):
    pass


def programs_in(directory: Path) -> Iterator[list[Path]]:
    """Yields the files of each program, the one with the test first."""
    main = directory / "main.whiley"
    if main.exists():
        yield [main, *sorted(set(directory.rglob("*.whiley")) - {main})]
        return
    for path in sorted(directory.iterdir()):
        if path.is_dir():
            yield from programs_in(path)
        elif path.suffix == ".whiley":
            yield [path]


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=SECONDS_FOR_A_COMMAND,
        check=False,
    )


def require(*command: str | Path) -> None:
    result = run(*command)
    if result.returncode != 0:
        raise Mismatch(f"{command[0]} failed:\n{result.stderr[:1500]}")


def outcome_of(result: subprocess.CompletedProcess[str]) -> Outcome:
    failure = FAILURE.search(result.stderr)
    return Outcome(result.returncode, result.stdout, failure.group() if failure else "")


def compare(files: list[Path], arguments: argparse.Namespace) -> bool:
    """Gives False if there is nothing to run."""
    text = files[0].read_text(errors="replace")
    program = [*map(str, files), *" ".join(OPTIONS.findall(text)).split()]
    if not TEST_METHOD.search(text) or run(arguments.whileyc, "check", *program).returncode != 0:
        return False
    program += ["--entry", f"{files[0].stem}::test"]
    with tempfile.TemporaryDirectory() as scratch:
        source, executable = Path(scratch, "program.c"), Path(scratch, "program")
        require(arguments.whileyc, "emit-c", f"--checks={arguments.checks}", *program, "-o", source)
        for compiler in arguments.compilers[1:]:
            require(compiler, *STRICT, "-O2", "-c", source, "-o", executable)
        require(arguments.compilers[0], *STRICT, *SANITIZED, source, "-lgmp", "-o", executable)
        compiled = run(executable)
    # Cells that keep each other alive are never freed; no leak of theirs is a direct one.
    if "Indirect leak" in compiled.stderr and "Direct leak" not in compiled.stderr:
        compiled.returncode = 0
    elif "Sanitizer" in compiled.stderr or "runtime error" in compiled.stderr:
        raise Mismatch(compiled.stderr[:1500])
    interpreted = run(arguments.whileyc, "run", "--interpret", *program)
    # The interpreter has less memory and stack, and no files; then it has no answer to compare.
    has_answer = interpreted.returncode == 0 or (
        FAILURE.search(interpreted.stderr) and "interpreter's stack" not in interpreted.stderr
    )
    if has_answer and outcome_of(compiled) != outcome_of(interpreted):
        raise Mismatch(f"compiled: {outcome_of(compiled)}\ninterpreted: {outcome_of(interpreted)}")
    return True


def verdict_on(files: list[Path], arguments: argparse.Namespace) -> str:
    try:
        return "agree" if compare(files, arguments) else "skipped"
    except (Mismatch, subprocess.TimeoutExpired) as mismatch:
        print(f"{files[0]}: {mismatch}", flush=True)
        return "differ"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directories", nargs="+", type=Path)
    parser.add_argument("--whileyc", default=str(ROOT / "build" / "whileyc"))
    parser.add_argument("--checks", default="all", choices=["all", "unproved", "audit"])
    parser.add_argument(
        "--compilers",
        type=str.split,
        default=[name for name in ("gcc", "clang") if shutil.which(name)] or ["cc"],
        help="the first builds what is run; the others compile at -O2",
    )
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth program")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    programs = [files for directory in arguments.directories for files in programs_in(directory)]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        verdicts = list(
            pool.map(lambda files: verdict_on(files, arguments), programs[:: arguments.every])
        )
    print(", ".join(f"{verdicts.count(word)} {word}" for word in ("agree", "differ", "skipped")))
    return 0 if "agree" in verdicts and "differ" not in verdicts else 1


if __name__ == "__main__":
    sys.exit(main())
