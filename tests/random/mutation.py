"""Small faults put into real programs, which then run under `--checks=audit`.

A mutant may fail any check that is not proved. Failing a proved one, or crashing, is a finding.
"""

from __future__ import annotations

import re
import shutil
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from differential import EXIT_INTERNAL, Whileyc

SWAPS = {
    "+": ["-"], "-": ["+"], "*": ["+"], "/": ["%"], "%": ["/"], "&&": ["||"], "||": ["&&"],
    "<": ["<=", ">"], "<=": ["<", "=="], ">": [">=", "<"], ">=": [">", "=="],
    "==": ["!=", "<="], "!=": ["=="], "==>": ["&&"], "all": ["some"], "some": ["all"],
}
OPERATOR = re.compile("(?<=[ (])(" + "|".join(map(re.escape, SWAPS)) + ")(?= )")
CONSTANT = re.compile(r"(?<![\w'])\d+(?![\w'])")
CLAUSE = re.compile(r"^\s*(?:requires|ensures|where) (.*[^:&|\n])(?=:?$)", re.MULTILINE)
COMMENT = re.compile(r"//.*|/\*[\s\S]*?\*/")
FUNCTION = re.compile(r"^function (\w+)\((.*?)\)", re.MULTILINE)
CALLS_FOR_EACH_FUNCTION = 8


@dataclass(frozen=True)
class Subject:
    target: Path  # the file to mutate
    company: list[Path]  # the other modules of its program
    arguments: list[str] = field(default_factory=lambda: ["test"])
    needs_tests: bool = False


def subjects_of(root: Path) -> dict[str, list[Subject]]:
    examples = [
        Subject(path, [], ["test" if "method test" in path.read_text() else "run"])
        for path in sorted(root.glob("examples/*.whiley"))
    ]
    for project in sorted(root.glob("examples/*/src")):
        modules = sorted(project.glob("*.whiley"))
        if not any("native " in module.read_text() for module in modules):
            examples += [Subject(path, [m for m in modules if m != path]) for path in modules]
    support = root / "bench/run/support.whiley"
    bench = [Subject(p, [], needs_tests=True) for p in sorted(root.glob("bench/verify/*.whiley"))]
    bench += [
        Subject(path, [support], ["run", "--", "6"])
        for path in sorted(root.glob("bench/run/*.whiley"))
        if path != support
    ]
    library = []
    tests = {test: test.read_text() for test in sorted(root.glob("tests/std/api/*.whiley"))}
    for path in sorted(root.glob("std/**/*.whiley")):
        uses = Counter({test: text.count(f"{path.stem}::") for test, text in tests.items()})
        if "native " not in path.read_text() and any(uses.values()):
            library.append(Subject(path, [uses.most_common(1)[0][0]]))
    return {"examples": examples, "bench": bench, "std": library}


def mutate(source: str, random: Random) -> tuple[str, str] | None:
    """Changes a constant or an operator, or drops a clause. Gives the text and what changed."""
    code = COMMENT.sub(lambda comment: re.sub(r"[^\n]", " ", comment.group(0)), source)
    code = code.split("\nmethod test")[0]
    edits = [(m.span(), random.choice(SWAPS[m.group(0)])) for m in OPERATOR.finditer(code)]
    for constant in CONSTANT.finditer(code):
        edits.append((constant.span(), str(abs(int(constant[0]) + random.choice([-1, 1])))))
    edits += [(m.span(1), "true") for m in CLAUSE.finditer(code)] * 2
    if not edits:
        return None
    (start, end), replacement = random.choice(edits)
    line = source.count("\n", 0, start) + 1
    change = f"line {line}: `{source[start:end]}` became `{replacement}`"
    return source[:start] + replacement + source[end:], change


def tests_for(source: str, random: Random) -> str:
    """Calls each function on small integers, and arrays of them that are often sorted."""

    def argument(parameter: str) -> str:
        if "[]" not in parameter:
            return str(random.randint(0, 12))
        low, high = random.choice([(0, 2), (-5, 9)])
        items = [random.randint(low, high) for _ in range(random.randint(0, 6))]
        return str(sorted(items) if random.random() < 0.6 else items)

    return "".join(
        f"\nmethod test_{name}_{i}():\n    {name}({', '.join(map(argument, listed.split(',')))})\n"
        for name, listed in FUNCTION.findall(source)
        for i in range(CALLS_FOR_EACH_FUNCTION)
    )


def try_mutant(whileyc: Whileyc, subject: Subject, text: str) -> tuple[str, str]:
    """Gives how the mutant ended, and whileyc's output."""
    (whileyc.scratch / subject.target.name).write_text(text)
    for module in subject.company:
        shutil.copy(module, whileyc.scratch)
    files = [path.name for path in [subject.target, *subject.company]] + ["--casts=insert"]
    status, report = whileyc.command(["check", *files])
    if status == 1:
        return "did not compile", report
    command, *rest = subject.arguments
    status, report = whileyc.command([command, *files, "--checks=audit", "-j1", *rest])
    endings = {None: "timed out", 0: "passed", 1: "failed an unproved check", 2: "was stopped"}
    is_blamed = status == EXIT_INTERNAL or "whileyc is at fault" in report
    return "finding" if is_blamed else endings.get(status, "finding"), report


def run(whileyc: Whileyc, root: Path, seeds: range) -> Counter[str]:
    groups = [group for group in subjects_of(root).values() if group]
    endings: Counter[str] = Counter()
    for seed in seeds:
        random = Random(seed)
        subject = random.choice(groups[seed % len(groups)])
        mutant = mutate(subject.target.read_text(), random)
        if mutant:
            text, change = mutant
            text += tests_for(text, random) if subject.needs_tests else ""
            ending, report = try_mutant(whileyc, subject, text)
            endings[ending] += 1
            path = subject.target.relative_to(root)
            print(f"seed {seed}: {path}, {change}: {ending}", flush=True)
            if ending == "finding":
                print(report[-2000:])
    return endings
