"""Batches of random programs, as text.

A program is made in two passes. Its draft prints what each contract clause evaluates to, and the
state at each probe. A trial run of the draft on the interpreter then settles the final text:

- a clause is negated or dropped so that it mostly holds, which lets runs get past it;
- a probe becomes `if k == N: assert !(the state that was seen)`. That state is reachable, so a
  verifier that proves the assertion is unsound, and the test that passes N as `k` shows it.
"""

from __future__ import annotations

from pathlib import Path
from random import Random

from model import Pool, indent
from programs import Block, Clause, Generator, Probe, Program
from sources import opening

PRELUDE = (Path(__file__).parent / "prelude.whiley").read_text()
MOST_PROBES = 3
LONGEST_LITERAL = 200


class Writer:
    """Turns a program into lines: its draft, or with a source of choices its final text."""

    def __init__(self, program: Program, random: Random | None) -> None:
        self.program = program
        self.random = random
        self.fired: list[int] = []

    def clause(self, clause: Clause) -> list[str]:
        condition = f"saw({clause.site}, {clause.condition})"
        if self.random:
            seen = {values[0] for values in self.program.sightings.get(clause.site, [])}
            condition = clause.condition
            if self.random.random() > (0.3 if len(seen) == 2 else 0.04) and "false" in seen:
                condition = "true" if "true" in seen else f"!{condition}"
        return [f"{clause.keyword} {condition}{clause.ending}"]

    def probe(self, probe: Probe) -> list[str]:
        lines = [f'debug "\\n@{probe.site}"']
        for _, statement in probe.observed:
            lines += ['debug "\\t"', statement]
        lines.append('debug "\\n"')
        if not self.random:
            return lines
        # Printing is a use, and would hide a value that is wrongly moved away or kept alive.
        lines = [show for _, show in probe.observed if self.random.random() < 0.6] or ["skip"]
        visits = self.program.sightings.get(probe.site)
        if visits and len(self.fired) < MOST_PROBES:
            facts = [
                f"{text} == {value}"
                for (text, _), value in zip(probe.observed, self.random.choice(visits))
                if "?" not in value and len(value) < LONGEST_LITERAL
            ]
            self.fired.append(probe.site)
            lines += [f"if k == {probe.site}:", f"    assert !({' && '.join(facts) or 'true'})"]
        return lines

    def block(self, block: Block) -> list[str]:
        lines = []
        for item in block:
            if isinstance(item, Clause):
                lines += self.clause(item)
            elif isinstance(item, Probe):
                lines += self.probe(item)
            else:
                lines += [item] if isinstance(item, str) else indent(self.block(item))
        return lines

    def source(self) -> str:
        name = self.program.name
        lines = self.block(self.program.text)
        for site in [0, *self.fired]:
            lines += [f"method test_{name}_{site}():", f'    debug "\\n=== {name}_{site}\\n"']
            lines += [f"    run_{name}({site})"]
        return "\n".join(lines) + "\n"


class Batch:
    """Independent programs that share their types, so that one compilation serves them all."""

    def __init__(self, seed: int, size: int) -> None:
        self.random = Random(seed)
        pool = Pool(self.random)
        generator = Generator(self.random, pool)
        shared = PRELUDE + "\n".join(["", *pool.source(), *generator.declare_statics(), ""])
        self.shared = opening(shared, is_module=self.random.random() < 0.5)
        self.programs = [generator.program(f"n{i}") for i in range(size)]

    def drafts(self) -> dict[str, str]:
        return {program.name: Writer(program, None).source() for program in self.programs}

    def finals(self, trials: dict[str, str]) -> dict[str, str]:
        """`trials` has the output of each draft that ran."""
        texts = {}
        for program in self.programs:
            if program.name in trials:
                for line in trials[program.name].splitlines():
                    site, *values = line.split("\t")
                    if site.startswith("@") and site[1:].isdigit():
                        program.sightings.setdefault(int(site[1:]), []).append(values)
                texts[program.name] = Writer(program, self.random).source()
        return texts
