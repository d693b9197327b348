#!/usr/bin/env python3
"""Check every Whiley program in the README, the docs and the pages of `whileyc explain`.

A program is a block fenced as `whiley`. It must pass `check`, unless it carries the comments of a
language test, in which case it must do what they say. The right example of an explanation must also
pass the command that its wrong example fails. A link within the project must lead to a file,
and to a heading if it names one.
"""

from __future__ import annotations

import argparse
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from language_runner import ROOT, Case, Mismatch, Runner, read_case

EXPLANATIONS = ROOT / "driver/explanations"
PROGRAM = re.compile(r"^```whiley\n(.*?)^```$", re.M | re.S)
CODE = re.compile(r'^CODE\((\d+), \w+, "(.*)"\)$', re.M)
LINK = re.compile(r"\[[^]]+\]\(([\w./-]*)(?:#([\w-]+))?\)")
CODE_TEXT = re.compile(r"^```.*?^```$|`[^`\n]*`", re.M | re.S)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_problems(page: Path) -> Iterator[str]:
    for link in LINK.finditer(CODE_TEXT.sub("code", page.read_text(encoding="utf-8"))):
        target = page.parent / link[1] if link[1] else page
        if not target.exists() or (link[2] and link[2] not in anchors(target)):
            yield f"{page.relative_to(ROOT)}: the link {link[0]} leads nowhere"


def explanation_problems() -> Iterator[str]:
    for number, summary in CODE.findall((ROOT / "base/codes.def").read_text()):
        page = EXPLANATIONS / f"E{number}.md"
        text = page.read_text(encoding="utf-8") if page.exists() else ""
        if not text.startswith(f"# E{number}: {summary}\n") or text.count("```") != 4:
            yield f"{page.name} needs the heading of its code and two examples"
        wrong = re.search(r"^Wrong:\n\n" + PROGRAM.pattern, text, re.M | re.S)
        if wrong and f": E{number}" not in wrong[1]:
            yield f"the wrong example of {page.name} does not mark its code"


def run_program(runner: Runner, case: Case) -> None:
    if case.marks or case.prints or case.verifies or case.methods - {"main"}:
        runner.run_case(case)
    else:
        runner.expect(case, ["check"], set())  # a `main` may wait for input


def program_problems(runner: Runner, page: Path, scratch: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    is_about_proofs = page.parent == EXPLANATIONS and re.search("// (unproved|warning):", text)
    for program in PROGRAM.finditer(text):
        scratch.write_text(program[1], encoding="utf-8")
        case = read_case(scratch)
        case.verifies |= bool(is_about_proofs)
        try:
            run_program(runner, case)
        except Mismatch as problem:
            line = text.count("\n", 0, program.start()) + 1
            yield f"{page.relative_to(ROOT)}:{line}: {problem}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="check the pages whose name contains one of these")
    parser.add_argument("--whileyc", default=ROOT / "build/whileyc", type=Path)
    options = parser.parse_args()

    pages = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *EXPLANATIONS.glob("*.md")])
    pages = [page for page in pages if any(name in page.name for name in options.names or [""])]
    problems = list(explanation_problems())
    with tempfile.TemporaryDirectory() as directory:
        runner = Runner(str(options.whileyc.resolve()), directory)
        for page in pages:
            problems += link_problems(page)
            problems += program_problems(runner, page, Path(directory, "main.whiley"))
    for problem in problems:
        print(f"FAIL {problem}")
    print(f"{len(pages)} pages, {len(problems)} problems")
    return 1 if problems or not pages else 0


if __name__ == "__main__":
    sys.exit(main())
