"""Shrinks a Whiley source for as long as it stays interesting.

It works on text, so it suits any program. It deletes blocks, replaces a block's header by its body
and replaces bracketed expressions by something smaller. A candidate that does not compile is
simply not interesting.
"""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator

DECLARED = re.compile(r"(?:\w+ )*(?:type|function|method|property|variant) (\w+)|[^=]* (\w+) =")
CLAUSE = ("requires ", "ensures ", "where ")
WORD = re.compile(r"\w+")


def depth_of(line: str) -> int:
    return len(line) - len(line.lstrip())


def block_end(lines: list[str], start: int) -> int:
    """The end of the statement or declaration that starts here, with its clauses and `else`."""
    end, depth = start + 1, depth_of(lines[start])
    while end < len(lines) and (
        depth_of(lines[end]) > depth
        or (depth_of(lines[end]) == depth and lines[end].lstrip().startswith((*CLAUSE, "else")))
    ):
        end += 1
    return end


def without_unused(source: str) -> str:
    """Drops comments, and the declarations that no test reaches."""
    lines = [line for line in source.splitlines() if line.strip() and not line.startswith("//")]
    declarations: list[tuple[str, str]] = []
    start = 0
    while start < len(lines):
        end = block_end(lines, start)
        named = DECLARED.match(lines[start])
        name = (named.group(1) or named.group(2)) if named else "test"
        declarations.append((name, "\n".join(lines[start:end])))
        start = end
    reached = {name for name, _ in declarations if name.startswith("test")}
    while True:
        words = {w for name, text in declarations if name in reached for w in WORD.findall(text)}
        if words <= reached:
            return "".join(text + "\n" for name, text in declarations if name in reached)
        reached |= words


def line_edits(lines: list[str], start: int) -> Iterator[list[str]]:
    line, end = lines[start], block_end(lines, start)
    if "===" in line or line.startswith("import "):
        return
    if line.lstrip().startswith(CLAUSE):
        previous = lines[start - 1] + ":" * line.endswith(":")
        yield [*lines[: start - 1], previous, *lines[start + 1:]]
        return
    yield lines[:start] + lines[end:]
    if depth_of(line) > 0 and end > start + 1:
        body = [inner[4:] for inner in lines[start:end] if depth_of(inner) > depth_of(line)]
        yield lines[:start] + body + lines[end:]


def bracketed(line: str) -> list[tuple[int, int]]:
    """The spans of the round brackets, with the name of any callee; the longest first."""
    opened, spans = [], []
    for position, character in enumerate(line):
        if character == "(":
            callee = re.search(r"\w+(<[^()]*>)?$", line[:position])
            opened.append(callee.start() if callee else position)
        elif character == ")" and opened:
            spans.append((opened.pop(), position + 1))
    return sorted(spans, key=lambda span: span[0] - span[1])


def expression_edits(lines: list[str], index: int) -> Iterator[list[str]]:
    line = lines[index]
    spans = bracketed(line) if depth_of(line) > 0 or line.startswith(CLAUSE) else []
    for start, end in spans:
        inner = [line[low:high] for low, high in spans if start < low and high <= end]
        for replacement in ["1", "true", "false", *inner[:3]]:
            if len(replacement) < end - start:
                edited = line[:start] + replacement + line[end:]
                yield [*lines[:index], edited, *lines[index + 1:]]


def reduce(source: str, is_interesting: Callable[[str], bool], seconds: float) -> str:
    """Tries the last lines first, since the earlier ones declare what they use."""
    deadline = time.monotonic() + seconds
    pruned = without_unused(source)
    best = pruned if is_interesting(pruned) else source
    tried = {best}
    for edits in (line_edits, line_edits, expression_edits, line_edits):
        index = len(best.splitlines()) - 1
        while index >= 0 and time.monotonic() < deadline:
            lines = best.splitlines()
            for edited in edits(lines, index):
                candidate = without_unused("\n".join(edited))
                if candidate in tried or time.monotonic() > deadline:
                    continue
                tried.add(candidate)
                if is_interesting(candidate):
                    best = candidate
                    # Lines after this one were looked at already, and some above may have gone.
                    index = len(best.splitlines()) - (len(edited) - index) + 1
                    break
            index = min(index, len(best.splitlines())) - 1
    return best
