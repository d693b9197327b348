"""Calls of the standard library, whose contracts are trusted and whose hot functions are C."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from model import INT, INTS, Type

IMPORTS = ["import std::array", "import std::ascii", "import std::math"]

Maker = Callable[[Type], str]


def array_call(random: Random, array: Type, subject: str, make: Maker) -> str:
    """Gives an array like `subject`, which is a path. It grows by no more than one element."""
    element, last = array.parts[0], f"|{subject}| - 1"

    def small() -> int:
        return random.choice([0, 0, 0, 1])

    forms: list[tuple[str, Callable[[], str]]] = [
        ("append", lambda: f"{subject}, {make(element)}"),
        ("append", lambda: f"{make(element)}, {subject}"),
        ("append", lambda: f"{subject}, (({array.text}) [{make(element)}])"),
        ("slice", lambda: f"{subject}, {small()}, |{subject}|"),
        ("resize", lambda: f"{subject}, 1"),
        ("resize", lambda: f"{subject}, {random.randint(1, 4)}, {make(element)}"),
        ("copy", lambda: f"{make(array)}, 0, {subject}, {last}, 1"),
        ("copy", lambda: f"{subject}, 0, {subject}, 1, {last}"),
        ("swap", lambda: f"{subject}, {small()}, {last}"),
        ("replace_all", lambda: f"{subject}, {make(element)}, {make(element)}"),
    ]
    name, arguments = random.choice(forms)
    return f"array::{name}<{element.text}>({arguments()})"


def integer_call(random: Random, make: Maker) -> str:
    forms: list[Callable[[], str]] = [
        lambda: f"math::abs({make(INT)})",
        lambda: f"math::{random.choice(['min', 'max'])}({make(INT)}, {make(INT)})",
        lambda: f"(|ascii::to_string({make(INT)})|)",
        lambda: f"array::foldl<int>({make(INTS)}, {make(INT)}, &math::max)",
    ]
    return random.choice(forms)()


def integers_call(random: Random, make: Maker, function: Type) -> str:
    """`function` is the type of a function from integers to integers."""
    if random.random() < 0.5:
        return f"ascii::to_string({make(INT)} % 1000)"
    return f"array::map<int, int>({make(INTS)}, {make(function)})"
