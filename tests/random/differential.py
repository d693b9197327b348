"""Runs one source file in several ways, and reports where they disagree.

The interpreter is the reference. Each compiled build must give every test the same output and the
same first failure, with nothing from a sanitizer and no complaint that whileyc is at fault.
"""

from __future__ import annotations

import os
import platform
import re
import shutil
import signal
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from sources import write_modules

SANITIZERS = "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all"
# For clang. Without reports of undefined behaviour, which ends the run by a signal instead, and
# without inline tests of addresses, a batch compiles five times faster.
QUICK_SANITIZERS = (
    "-O0 -fsanitize=address,undefined -fsanitize-trap=undefined"
    " -fsanitize-address-outline-instrumentation -fno-sanitize-address-use-after-scope"
    " -fsanitize-address-use-after-return=never"
)
MARKER = re.compile(r"\n=== (\w+)\n")
ERROR = re.compile(r"(main|shared|std/[\w/]+)\.whiley:(\d+):(\d+): error\[(E\d+)\]")
VERDICT = re.compile(r"(ok    |FAILED) [\w:]+\n")
ALARM = re.compile(r"Sanitizer.*|runtime error.*|whileyc: .*|whileyc is at fault.*")
EXIT_INTERNAL = 3
# Probes are false, and each would use up a larger budget.
PROVING = ["-j1", "--timeout=0.02"]
CAPS = [f"--as={8 << 30}", "--cpu=10"]
LONGEST_OUTPUT = 32 << 20


@dataclass(frozen=True)
class Mode:
    name: str
    options: tuple[str, ...]
    c_flags: str = ""  # with none, the quickest compiler at hand is used
    c_compiler: str = "cc"


INTERPRETER = Mode("interpreter", ("--interpret", "--checks=audit"))
MODES = {
    mode.name: mode
    for mode in [
        Mode("all", ("--checks=all",)),
        Mode("audit", ("--checks=audit",)),
        Mode("default", (), QUICK_SANITIZERS, "clang"),
        Mode("all-sanitized", ("--checks=all",), SANITIZERS),
        Mode("optimised", (), "-O2"),
    ]
}
USUAL_MODES = ["all", "audit", "default"]


@dataclass(frozen=True)
class Behaviour:
    """What one test did."""

    output: str
    failure: str  # the place and code of its error, or nothing
    passed: bool
    alarm: str  # what a sanitizer or whileyc itself had to say


@dataclass
class Transcript:
    status: int | None  # None after a timeout
    preamble: str  # all that came before the first test
    tests: dict[str, Behaviour] = field(default_factory=dict)


@dataclass(frozen=True)
class Finding:
    mode: str
    kind: str
    test: str  # empty if it concerns the whole file
    detail: str

    def signature(self) -> str:
        """What stays the same while a program is reduced."""
        gist = re.sub(r"`[^`]*`|\S*\d\S*", "", self.detail.splitlines()[0] if self.detail else "")
        return f"{self.mode} {self.kind} {gist if self.kind in ('alarm', 'build') else ''}".strip()


def read_behaviour(text: str) -> Behaviour:
    verdict, error, alarm = VERDICT.search(text), ERROR.search(text), ALARM.search(text)
    ends = [found.start() for found in (verdict, error, alarm) if found]
    return Behaviour(
        output=text[: min(ends, default=len(text))],
        failure=":".join(error.groups()) if error else "",
        passed=bool(verdict and verdict.group(1).startswith("ok")),
        alarm=alarm.group(0) if alarm else "",
    )


def compiler_settings(mode: Mode) -> dict[str, str]:
    script = str(Path(__file__).resolve().with_name("tinycc.sh"))
    can_use_tcc = shutil.which("tcc") and platform.machine() == "x86_64" and " " not in script
    if can_use_tcc and not mode.c_flags:
        return {"CC": script, "CFLAGS": ""}
    return {"CC": mode.c_compiler, "CFLAGS": f"{mode.c_flags or '-O0'} -pipe"}


@dataclass
class Whileyc:
    executable: Path
    scratch: Path
    seconds: float = 400
    is_capped: bool = False  # for programs that may never end; sanitizers need more addresses

    def command(self, words: list[str], mode: Mode = INTERPRETER) -> tuple[int | None, str]:
        """Runs in the scratch directory, and gives the status and both streams as one."""
        environment = {
            **os.environ,
            **compiler_settings(mode),
            "XDG_CACHE_HOME": str(self.scratch / "cache"),
            "TMPDIR": str(self.scratch),
            "ASAN_OPTIONS": "symbolize=0",
        }
        limits = ["prlimit", "--core=0", f"--fsize={LONGEST_OUTPUT}", *CAPS * self.is_capped]
        with tempfile.TemporaryFile(dir=self.scratch) as output:
            process = subprocess.Popen(
                [*limits, str(self.executable), *words],
                cwd=self.scratch,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                preexec_fn=os.setpgrp,
            )
            try:
                status = process.wait(self.seconds)
            except subprocess.TimeoutExpired:
                status = None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                    process.wait()
            output.seek(0)
            return status, output.read(LONGEST_OUTPUT).decode("latin-1")

    def test(self, source: str, mode: Mode) -> Transcript:
        files = write_modules(self.scratch, source)
        words = ["test", *files, "--casts=insert", *PROVING, *mode.options]
        status, text = self.command(words, mode)
        preamble, *rest = MARKER.split(text)
        tests = {name: read_behaviour(part) for name, part in zip(rest[::2], rest[1::2])}
        return Transcript(status, preamble, tests)


def compare_test(mode: str, name: str, expected: Behaviour, found: Behaviour) -> Finding | None:
    if found.alarm:
        return Finding(mode, "alarm", name, found.alarm)
    if (found.failure, found.passed) != (expected.failure, expected.passed):
        detail = f"fails with `{found.failure}`, the interpreter with `{expected.failure}`"
        return Finding(mode, "failure", name, detail)
    if found.output != expected.output:
        detail = f"prints {found.output[:300]!r}, the interpreter {expected.output[:300]!r}"
        return Finding(mode, "output", name, detail)
    return None


def compare(mode: str, expected: Transcript, found: Transcript) -> list[Finding]:
    if found.status is None:
        return [Finding(mode, "timeout", "", "")]
    if not found.tests:
        return [Finding(mode, "build", "", found.preamble.strip())]
    shared = [name for name in expected.tests if name in found.tests]
    compared = (compare_test(mode, n, expected.tests[n], found.tests[n]) for n in shared)
    findings = [finding for finding in compared if finding]
    if len(shared) < len(expected.tests) and not findings:
        findings.append(Finding(mode, "missing", "", "some tests did not run"))
    if found.status == EXIT_INTERNAL and not findings:
        blamed = [name for name, behaviour in found.tests.items() if behaviour.failure]
        findings.append(Finding(mode, "blame", "", f"whileyc blames itself in one of {blamed}"))
    return findings


def examine(whileyc: Whileyc, source: str, modes: list[str]) -> tuple[Transcript, list[Finding]]:
    """Gives the interpreter's transcript too. Its own alarms are findings against lowering."""
    expected = whileyc.test(source, INTERPRETER)
    findings = compare(INTERPRETER.name, expected, expected)
    for name in modes if expected.tests and expected.status is not None else []:
        findings += compare(name, expected, whileyc.test(source, MODES[name]))
    return expected, findings
