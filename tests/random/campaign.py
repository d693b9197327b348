"""Generates batches, examines them, and keeps the score."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace

from batch import Batch
from differential import ERROR, INTERPRETER, USUAL_MODES, Finding, Whileyc, examine
from sources import write_modules

TRIAL_SECONDS = 60


@dataclass
class Score:
    programs: int = 0
    endings: Counter[str] = field(default_factory=Counter)  # of tests: an error code, or `ok`
    findings: list[tuple[Finding, str]] = field(default_factory=list)  # each with its source

    def summary(self) -> str:
        endings = ", ".join(f"{ending} {count}" for ending, count in sorted(self.endings.items()))
        runs = sum(self.endings.values())
        return f"{self.programs} programs, {runs} runs ({endings}), {len(self.findings)} findings"


def modes_for(seed: int) -> list[str]:
    """Every batch gets the usual builds. The dearer ones take turns."""
    dearer = {10: ["all-sanitized"], 35: ["optimised"]}
    return [*USUAL_MODES, *dearer.get(seed % 50, [])]


def programs_at(shared: str, texts: dict[str, str], lines: set[int]) -> list[str]:
    names, end = [], shared.count("\n")
    for name, text in texts.items():
        start, end = end, end + text.count("\n")
        if any(start < line <= end for line in lines):
            names.append(name)
    return names


def accepted(whileyc: Whileyc, shared: str, texts: dict[str, str], score: Score) -> dict[str, str]:
    """The programs that compile. All are meant to, so each of the others is a finding."""
    while texts:
        files = write_modules(whileyc.scratch, shared + "".join(texts.values()))
        status, report = whileyc.command(["check", *files, "--casts=insert"])
        errors = [(int(m[2]), line) for line in report.splitlines() if (m := ERROR.match(line))]
        rejected = {name: line for at, line in errors for name in programs_at(shared, texts, {at})}
        if status == 0 or not rejected:
            break
        for name, line in rejected.items():
            finding = Finding(INTERPRETER.name, "build", "", line)
            score.findings.append((finding, shared + texts[name]))
        texts = {name: text for name, text in texts.items() if name not in rejected}
    return texts


def run_batch(whileyc: Whileyc, seed: int, size: int, modes: list[str], score: Score) -> None:
    batch = Batch(seed, size)
    drafts = accepted(whileyc, batch.shared, batch.drafts(), score)
    source = batch.shared + "".join(drafts.values())
    trial, findings = examine(replace(whileyc, seconds=TRIAL_SECONDS), source, [])
    texts = drafts
    if trial.tests and trial.status is not None:
        outputs = {test.split("_")[0]: behaviour.output for test, behaviour in trial.tests.items()}
        texts = accepted(whileyc, batch.shared, batch.finals(outputs), score)
        source = batch.shared + "".join(texts.values())
        expected, findings = examine(whileyc, source, modes)
        if all(finding.test for finding in findings):
            score.programs += len(texts)
            score.endings.update(b.failure[-4:] or "ok" for b in expected.tests.values())
    for finding in findings:
        alone = texts.get(finding.test.split("_")[0])
        score.findings.append((finding, batch.shared + alone if alone else source))
