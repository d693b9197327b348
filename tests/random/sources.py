"""A program is kept as one text, which may stand for two modules."""

from __future__ import annotations

import re
from pathlib import Path

from library import IMPORTS

BOUNDARY = "import * from shared\n"
DECLARATION = re.compile(r"^(?=\w)(?!requires |ensures |where )", re.MULTILINE)


def opening(declarations: str, is_module: bool) -> str:
    """The start of a text whose programs all use these declarations."""
    imports = "".join(line + "\n" for line in IMPORTS)
    if not is_module:
        return imports + declarations
    return imports + DECLARATION.sub("public ", declarations) + BOUNDARY + imports


def write_modules(directory: Path, text: str) -> list[str]:
    """Gives the names of the files. Each line has the number that it has in the text."""
    shared, boundary, rest = text.partition(BOUNDARY)
    modules = {"main.whiley": text}
    if boundary:
        padding = "\n" * shared.count("\n")
        modules = {"shared.whiley": shared, "main.whiley": padding + boundary + rest}
    for name, module in modules.items():
        (directory / name).write_text(module)
    return list(modules)
