#!/usr/bin/env python3
"""Random testing of whileyc. docs/guarantees.md says what each command shows."""

from __future__ import annotations

import argparse
import signal
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import mutation
import plant
import reducer
from campaign import Score, modes_for, run_batch
from differential import MODES, USUAL_MODES, Whileyc, examine

ROOT = Path(__file__).resolve().parents[2]


def command_run(whileyc: Whileyc, options: argparse.Namespace) -> int:
    score = Score()
    deadline = time.monotonic() + options.seconds
    for seed in range(options.seed, options.seed + options.batches):
        known = len(score.findings)
        modes = modes_for(seed) if options.modes is None else options.modes
        run_batch(whileyc, seed, options.size, modes, score)
        for number, (finding, source) in enumerate(score.findings[known:]):
            name = f"seed{seed}_{number}.whiley"
            print(f"{name}: {finding.mode} {finding.kind} {finding.test}: {finding.detail[:700]}")
            if options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                (options.keep / name).write_text(source)
        print(f"after seed {seed}: {score.summary()}", flush=True)
        if time.monotonic() > deadline:
            break
    return 1 if score.findings or not score.programs else 0


def command_reduce(whileyc: Whileyc, options: argparse.Namespace) -> int:
    source = options.file.read_text()
    findings = examine(whileyc, source, options.modes)[1]
    if not findings:
        print(f"{options.file} shows no finding", file=sys.stderr)
        return 1
    wanted = findings[0]
    modes = [wanted.mode] if wanted.mode in MODES else []

    def is_interesting(candidate: str) -> bool:
        found = examine(whileyc, candidate, modes)[1]
        return any(finding.signature() == wanted.signature() for finding in found)

    reduced = reducer.reduce(source, is_interesting, options.seconds)
    for finding in examine(whileyc, reduced, modes)[1]:
        print(f"{finding.mode} {finding.kind} {finding.test}: {finding.detail}", file=sys.stderr)
    print(reduced, end="")
    return 0


def command_mutate(whileyc: Whileyc, options: argparse.Namespace) -> int:
    seeds = range(options.seed, options.seed + options.count)
    endings = mutation.run(replace(whileyc, seconds=options.patience, is_capped=True), ROOT, seeds)
    print(", ".join(f"{ending}: {count}" for ending, count in sorted(endings.items())))
    return 1 if endings["finding"] or not endings else 0


def command_plant(whileyc: Whileyc, options: argparse.Namespace) -> int:
    try:
        return 0 if plant.run(whileyc, ROOT, options.fault or list(plant.FAULTS)) else 1
    except plant.PlantingError as error:
        print(f"fuzz.py: {error}", file=sys.stderr)
        return 2


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--whileyc", type=Path, default=ROOT / "build" / "whileyc")
    commands = parser.add_subparsers(required=True)

    run = commands.add_parser("run", help="compare the builds of random programs")
    run.set_defaults(command=command_run)
    run.add_argument("--seed", type=int, default=0, help="of the first batch")
    run.add_argument("--batches", type=int, default=1)
    run.add_argument("--size", type=int, default=40, help="programs in a batch")
    run.add_argument("--seconds", type=float, default=float("inf"), help="start no batch later")
    run.add_argument("--modes", nargs="*", choices=MODES, help="the builds to compare")
    run.add_argument("--keep", type=Path, help="a directory for the source of each finding")

    reduce = commands.add_parser("reduce", help="print a smaller program with the same finding")
    reduce.set_defaults(command=command_reduce)
    reduce.add_argument("file", type=Path)
    reduce.add_argument("--seconds", type=float, default=300)
    reduce.add_argument("--modes", nargs="*", choices=MODES, default=USUAL_MODES)

    mutate = commands.add_parser("mutate", help="audit mutants of examples/, bench/ and std/")
    mutate.set_defaults(command=command_mutate)
    mutate.add_argument("--seed", type=int, default=0, help="of the first mutant")
    mutate.add_argument("--count", type=int, default=30)
    mutate.add_argument("--patience", type=float, default=60, help="seconds for one mutant")

    planting = commands.add_parser("plant", help="put known faults into a copy, and find them")
    planting.set_defaults(command=command_plant)
    planting.add_argument("--fault", action="append", choices=plant.FAULTS, help="default: all")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    if not options.whileyc.is_file():
        print(f"fuzz.py: {options.whileyc} does not exist; build it first", file=sys.stderr)
        return 2
    # Leaving by an exception stops the running child and removes the scratch directory.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with tempfile.TemporaryDirectory(prefix="whileyc-random-") as scratch:
        return int(options.command(Whileyc(options.whileyc.resolve(), Path(scratch)), options))


if __name__ == "__main__":
    sys.exit(main())
