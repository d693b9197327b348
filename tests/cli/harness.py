"""What the command-line tests share: a scratch directory and a way to run whileyc in it.

$WHILEYC names the executable; the default is build/whileyc.
"""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import textwrap
import unittest
from collections.abc import Mapping
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WHILEYC = str(Path(os.environ.get("WHILEYC", ROOT / "build/whileyc")).resolve())
SECONDS_FOR_A_COMMAND = 900  # only a guard against hanging
IS_SANITIZED = b"__asan_init" in Path(WHILEYC).read_bytes()

HELLO = """\
import std::io

method main():
    io::println("hello")
"""


class CommandTest(unittest.TestCase):
    """Each test has an empty `directory` to work in, and its own cache and $TMPDIR outside it."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        top = Path(scratch.name).resolve()
        self.directory, self.temporary, self.cache = top / "work", top / "tmp", top / "cache"
        self.directory.mkdir()
        self.temporary.mkdir()
        self.environment = {
            **os.environ, "TMPDIR": str(self.temporary), "XDG_CACHE_HOME": str(self.cache)}
        self.environment.pop("NO_COLOR", None)

    def write(self, name: str, contents: str | bytes) -> Path:
        """Write a file, and the directories above it. Text loses its common indent."""
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(contents, str):
            contents = textwrap.dedent(contents).encode()
        path.write_bytes(contents)
        return path

    def write_script(self, name: str, body: str) -> str:
        path = self.write(name, "#!/bin/sh\n" + body + "\n")
        path.chmod(0o755)
        return str(path)

    def execute(self, *words: str | Path, status: int = 0, cwd: str | Path = ".",
                env: Mapping[str, str] | None = None,
                **more: Any) -> subprocess.CompletedProcess[str]:
        """Run a program and require the exit status. `more` goes to subprocess.run."""
        more.setdefault("stdout", subprocess.PIPE)
        if "input" not in more:
            more.setdefault("stdin", subprocess.DEVNULL)
        result = subprocess.run(
            words, cwd=self.directory / cwd, env={**self.environment, **(env or {})},
            stderr=subprocess.PIPE, encoding="utf-8", errors="replace",
            timeout=SECONDS_FOR_A_COMMAND, check=False, **more)
        self.assertEqual(result.returncode, status, f"{words}\n{result.stdout}\n{result.stderr}")
        return result

    def whileyc(self, *words: str | Path, **settings: Any) -> subprocess.CompletedProcess[str]:
        return self.execute(WHILEYC, *words, **settings)

    def report(self, *words: str | Path, form: str = "json", **settings: Any) -> Any:
        return json.loads(self.whileyc(*words, f"--format={form}", **settings).stdout)

    def assert_usage_error(self, words: list[str], expected: str, **settings: Any) -> None:
        """Require exit status 2, and one line that contains the text."""
        lines = self.whileyc(*words, status=2, **settings).stderr.splitlines()
        self.assertEqual(len(lines), 1, lines)
        self.assertTrue(lines[0].startswith("whileyc: error: "), lines[0])
        self.assertIn(expected, lines[0])

    def listing(self) -> list[str]:
        """Every file below the directory."""
        files = (path for path in self.directory.rglob("*") if not path.is_dir())
        return sorted(str(path.relative_to(self.directory)) for path in files)
