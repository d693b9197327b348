"""Shows that the harness can fail: it must find each unsoundness that is put in on purpose.

A fault is patched into a temporary copy of the sources. whileyc itself has no switch for it.
"""

from __future__ import annotations

import os
import shutil
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from campaign import Score, run_batch
from differential import Whileyc

MOST_BATCHES = 20
BATCH_SIZE = 40


@dataclass(frozen=True)
class Fault:
    file: str
    sound: str
    unsound: str
    mode: str  # the build that should show it


FAULTS = {
    # The verifier rounds the quotient of a negative number down.
    "euclidean-division": Fault(
        "verify/logic/arithmetic.c",
        "term_if(terms, term_at_most(terms, zero, dividend),",
        "term_if(terms, terms->truth,",
        "audit",
    ),
    # The verifier takes two references that are written differently for different cells.
    "forgotten-alias": Fault(
        "verify/logic/value.c",
        "term_differs_by_constant(target->operands[1], key)",
        "(write == TERM_STORE ? target->operands[1] != key"
        " : term_differs_by_constant(target->operands[1], key))",
        "audit",
    ),
    # The C emitter moves a value at its last use in a loop's body, though the next pass needs it.
    "wrong-move": Fault(
        "codegen-runtime-checks/analyse/liveness.c",
        "i < point->jumps.count;",
        "i < point->jumps.count"
        " && (point->jumps.items[i] < first || !local->layout->holds_pointers);",
        "all",
    ),
    # The next two change no output, so only a sanitizer can tell. Dead values are not released.
    "lost-release": Fault(
        "codegen-runtime-checks/analyse/ownership.c",
        "!ir_has_local(moved, local)) {",
        "!ir_has_local(moved, local) && position % 16 != 0) {",
        "default",
    ),
    # The test for overflow itself overflows.
    "signed-overflow": Fault(
        "codegen-runtime-checks/runtime/integer.h",
        "__builtin_add_overflow(left, right, sum)",
        "(*(volatile int64_t *)&(int64_t){0} = (left) + (right),"
        " __builtin_add_overflow(left, right, sum))",
        "default",
    ),
}


class PlantingError(Exception):
    pass


def build(sources: Path) -> Path:
    configure = ["cmake", "-S", ".", "-B", "build", "-DWHILEYC_WERROR=ON"]
    configure += ["-G", "Ninja"] if shutil.which("ninja") else []
    configure += ["-DCMAKE_C_COMPILER_LAUNCHER=ccache"] if shutil.which("ccache") else []
    environment = {**os.environ, "CCACHE_BASEDIR": str(sources)}
    for command in (configure, ["cmake", "--build", "build", "--target", "whileyc"]):
        done = subprocess.run(command, cwd=sources, env=environment, capture_output=True, text=True)
        if done.returncode != 0:
            raise PlantingError(f"`{' '.join(command)}` failed:\n{done.stdout}{done.stderr}")
    return sources / "build" / "whileyc"


def hunt(sound: Whileyc, faulty: Whileyc, mode: str) -> str | None:
    """A finding counts only if the sound compiler has none in the same batch."""
    for seed in range(MOST_BATCHES):
        score, control = Score(), Score()
        run_batch(faulty, seed, BATCH_SIZE, [mode], score)
        if score.findings:
            run_batch(sound, seed, BATCH_SIZE, [mode], control)
        if score.findings and not control.findings:
            finding = score.findings[0][0]
            return f"found within {(seed + 1) * BATCH_SIZE} programs: {finding.detail[:200]}"
    return None


def run(whileyc: Whileyc, root: Path, names: list[str]) -> bool:
    """Says whether every fault was found."""
    sources = whileyc.scratch / "sources"
    shutil.copytree(root, sources, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
    all_found = True
    for name in names:
        fault = FAULTS[name]
        path = sources / fault.file
        original = path.read_text()
        if original.count(fault.sound) != 1:
            raise PlantingError(f"{fault.file} no longer has `{fault.sound}` exactly once")
        path.write_text(original.replace(fault.sound, fault.unsound))
        verdict = hunt(whileyc, replace(whileyc, executable=build(sources)), fault.mode)
        path.write_text(original)
        print(f"{name}: {verdict or 'NOT FOUND'}", flush=True)
        all_found &= verdict is not None
    return all_found
