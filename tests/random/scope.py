"""What the generator knows at one point of a program."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from model import Kind, Type


@dataclass(frozen=True)
class Local:
    name: str
    type: Type
    is_assignable: bool = True
    # Assignments and tests have narrowed it in ways that the generator does not follow.
    is_narrowed: bool = False
    has_assignable_parts: bool = False  # even if the whole is not
    indexes: str = ""  # an array that it is meant to be an index of

    def read(self) -> str:
        return cast(self.type, self.name) if self.is_narrowed else self.name


@dataclass(frozen=True)
class Signature:
    name: str
    parameters: list[Type]  # after the first, which is always the number `k` of the probe to fire
    result: Type | None
    is_method: bool
    is_template: bool


@dataclass(frozen=True)
class Scope:
    locals: list[Local] = field(default_factory=list)
    callables: list[Signature] = field(default_factory=list)
    reads_heap: bool = False
    has_effects: bool = False
    loops: int = 0
    is_certain: bool = False  # nothing may fail, as in a static's initialiser

    def plus(self, *added: Local) -> Scope:
        return replace(self, locals=[*self.locals, *added])

    def for_clause(self) -> Scope:
        return replace(self, has_effects=False)


@dataclass(frozen=True)
class Path:
    """A variable or a part of one."""

    text: str
    type: Type
    is_assignable: bool
    is_total: bool = True  # reading it cannot fail
    has_assignable_parts: bool = False

    def may_close_cycle(self) -> bool:
        """A cycle of cells is never freed, which the leak checker would report."""
        is_linked = self.type.reaches(lambda t: t.is_recursive and t.kind is Kind.REFERENCE)
        return is_linked and ("*" in self.text or "->" in self.text)

    def is_unsized_cell(self) -> bool:
        """Such a cell can be written to only in parts."""
        is_cell = self.text.startswith("(*") and self.text.endswith(")")
        return is_cell and self.type.reaches(lambda t: t.kind is Kind.ARRAY or t.is_open)


def cast(target: Type, operand: str) -> str:
    return f"(({target.text}) {operand})"


CERTAIN = Scope(is_certain=True)
