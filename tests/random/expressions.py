"""Random expressions of a given type.

An expression's static type is the wanted one, invariants aside: batches are compiled with
`--casts=insert`. Partial operations mostly take a form that succeeds, so that runs get far.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from random import Random
from typing import TypeVar

import library
from model import BOOL, BYTE, FIELD_NAMES, INT, INT_CELL, INTS, VARIABLE, VARIABLES
from model import Kind, Pool, Type
from scope import CERTAIN, Local, Path, Scope, Signature, cast

EDGES = [2**bits + step for bits in (7, 8, 31, 32, 62, 63, 64) for step in (-1, 0, 1)] + [10**25]
MODULI = [7, 1000, 2**63, 2**70 + 1]
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]
RISK = 0.02  # of a form that is likely to fail its check

Made = TypeVar("Made")


def field_of(record: str, name: str) -> str:
    is_cell = record.startswith("(*(") and record[3:-2].isidentifier()
    return f"{record[3:-2]}->{name}" if is_cell else f"{record}.{name}"


class Expressions:
    def __init__(self, random: Random, pool: Pool) -> None:
        self.random = random
        self.pool = pool
        self.statics: list[Local] = []
        self.serial = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, prefix: str) -> str:
        self.serial += 1
        return f"{prefix}{self.serial}"

    # ---- Paths

    def roots(self, scope: Scope) -> Iterator[Path]:
        for local in scope.locals:
            is_assignable = local.is_assignable and not local.is_narrowed
            yield Path(local.read(), local.type, is_assignable, True, local.has_assignable_parts)
        for static in self.statics:
            if scope.reads_heap or not static.is_assignable:
                yield Path(static.name, static.type, static.is_assignable and scope.has_effects)

    def index_into(self, array: str, scope: Scope) -> str:
        counters = [local.name for local in scope.locals if local.indexes == array]
        if counters:
            counter = self.random.choice(counters)
            return f"wrap({counter} + 1, |{array}|)" if self.chance(0.15) else counter
        integers = [local.name for local in scope.locals if local.type.kind is Kind.INT]
        any_integer = self.random.choice(integers or ["1"])
        if self.chance(RISK):
            return self.random.choice([any_integer, "1", f"|{array}|"])
        return self.random.choice(["0", f"|{array}| - 1", f"wrap({any_integer}, |{array}|)"])

    def parts_of(self, path: Path, scope: Scope, depth: int) -> Iterator[Path]:
        yield path
        whole, parts = path.type, []
        if path.has_assignable_parts and not whole.reaches(lambda t: t.kind is Kind.UNION):
            path = Path(path.text, whole, True)
        if whole.kind is Kind.RECORD:
            parts = [
                replace(path, text=field_of(path.text, name), type=part)
                for name, part in zip(whole.names, whole.parts)
            ]
        elif whole.kind is Kind.ARRAY and not path.text.startswith("(("):
            element = f"{path.text}[{self.index_into(path.text, scope)}]"
            parts = [Path(element, whole.parts[0], path.is_assignable, False)]
        elif whole.kind is Kind.REFERENCE and scope.reads_heap:
            is_target = scope.has_effects and not path.text.startswith("((")
            parts = [Path(f"(*({path.text}))", whole.parts[0], is_target, path.is_total)]
        for part in parts if depth else []:
            yield from self.parts_of(part, scope, depth - 1)

    def paths(self, scope: Scope, wanted: Callable[[Path], bool]) -> list[Path]:
        if scope.is_certain:
            return []
        found = (path for root in self.roots(scope) for path in self.parts_of(root, scope, 3))
        return [path for path in found if wanted(path)]

    def path_to(self, wanted: Type, scope: Scope) -> str | None:
        found = self.paths(scope, lambda path: self.fits(path.type, wanted) and path.text != "k")
        return self.random.choice(found).text if found else None

    def fits(self, found: Type, wanted: Type) -> bool:
        return found is wanted or (wanted is INT and found.kind is Kind.INT)

    # ---- Any type

    def some_type(self, scope: Scope, wanted: Callable[[Type], bool] = lambda _: True) -> Type:
        """A type that the scope can make a value of, often one that it has already."""
        at_hand = [local.type for local in scope.locals if wanted(local.type)]
        at_hand = [t for t in at_hand if t.kind is not Kind.NULL and self.can_make(t, scope)]
        if at_hand and self.chance(0.4):
            return self.random.choice(at_hand)
        return self.pool.pick(lambda t: wanted(t) and self.can_make(t, scope))

    def can_make(self, wanted: Type, scope: Scope) -> bool:
        return scope.has_effects or not wanted.holds(Kind.REFERENCE)

    def make(self, wanted: Type, scope: Scope, depth: int) -> str:
        is_forced = wanted is VARIABLE or not self.can_make(wanted, scope)
        if is_forced or self.chance(0.4 if depth > 0 else 0.75):
            path = self.path_to(wanted, scope)
            if path:
                return path
        if depth > 0 and not scope.is_certain and self.chance(0.25):
            return self.call(wanted, scope, depth - 1)
        built = self.build(wanted, scope, depth - 1)
        is_plain = wanted.text in ("int", "bool", "byte", "null")
        return built if is_plain else cast(wanted, built)

    def loosely(self, wanted: Type, scope: Scope, depth: int) -> str:
        """For a place that supplies the type: the cast may be left for the compiler to insert."""
        if wanted is not VARIABLE and self.can_make(wanted, scope) and self.chance(0.3):
            return self.build(wanted, scope, depth - 1)
        return self.make(wanted, scope, depth)

    def build(self, wanted: Type, scope: Scope, depth: int) -> str:
        narrower = [t for t in wanted.subtypes if self.can_make(t, scope)]
        if narrower and self.chance(0.5):
            return self.make(self.random.choice(narrower), scope, depth + 1)
        if wanted.supertypes and depth >= 0 and not scope.is_certain and self.chance(0.1):
            wider = self.random.choice(wanted.supertypes)
            return cast(wanted, cast(wider, self.make(wanted, scope, depth)))
        if wanted.sample and (scope.is_certain or not self.chance(4 * RISK)):
            return wanted.sample(self.random)
        builders: dict[Kind, Callable[[Type, Scope, int], str]] = {
            Kind.NULL: lambda *_: "null",
            Kind.BOOL: lambda *_: self.condition(scope, depth),
            Kind.BYTE: self.build_byte,
            Kind.INT: self.build_integer,
            Kind.ARRAY: self.build_array,
            Kind.RECORD: self.build_record,
            Kind.TUPLE: lambda *_: f"({self.listing(wanted.parts, scope, depth)})",
            Kind.UNION: self.build_arm,
            Kind.REFERENCE: lambda *_: f"(new {self.exactly(wanted.parts[0], scope, depth)})",
            Kind.CALLABLE: self.build_callable,
        }
        return builders[wanted.kind](wanted, scope, depth)

    def exactly(self, wanted: Type, scope: Scope, depth: int) -> str:
        return cast(wanted, self.make(wanted, scope, depth))

    def listing(self, types: list[Type], scope: Scope, depth: int) -> str:
        return ", ".join(self.make(part, scope, depth) for part in types)

    # ---- Calls

    def invoke(self, callee: Signature, argument: Type, scope: Scope, depth: int) -> str:
        def instance(generic: Type) -> Type:
            return {VARIABLE: argument, VARIABLES: self.array_type(argument)}.get(generic, generic)

        arguments = ["k"] + [self.loosely(instance(t), scope, depth) for t in callee.parameters]
        for i in range(1, len(callee.parameters)):
            is_pair = callee.parameters[i] is callee.parameters[i - 1]
            if is_pair and self.chance(0.7):
                alias = self.path_to(instance(callee.parameters[i]), scope)
                arguments[i:i + 2] = [alias, alias] if alias else arguments[i:i + 2]
        name = f"{callee.name}<{argument.text}>" if callee.is_template else callee.name
        return f"{name}({', '.join(arguments)})"

    def array_type(self, element: Type) -> Type:
        known = [t for t in [*self.pool.types, VARIABLES] if t.text == f"{element.text}[]"]
        return known[0] if known else Type(f"{element.text}[]", Kind.ARRAY, [element])

    def call(self, wanted: Type, scope: Scope, depth: int) -> str:
        options: list[Callable[[], str]] = []
        for callee in scope.callables:
            if callee.result in (wanted, VARIABLE) and self.can_call(callee, scope):
                is_free = callee.result is not VARIABLE
                argument = self.some_type(scope, Type.is_data) if is_free else wanted
                options += [partial(self.invoke, callee, argument, scope, depth)] * 4
        for local in scope.locals:
            signature = local.type
            if signature.kind is Kind.CALLABLE and self.fits(signature.parts[1], wanted):
                if scope.has_effects or not signature.is_method:
                    options += [partial(self.call_value, local, scope, depth)] * 4
        for path in self.paths(scope, lambda p: p.type.kind is Kind.CALLABLE and "." in p.text):
            if self.fits(path.type.parts[1], wanted) and path.text[-1].isalpha():
                if scope.has_effects or not path.type.is_method:
                    options += [partial(self.call_value, Local(path.text, path.type), scope, depth)]
        options += [partial(self.call_template, wanted, scope, depth)]
        options += self.library_calls(wanted, scope, depth)
        return self.random.choice(options)()

    def library_calls(self, wanted: Type, scope: Scope, depth: int) -> list[Callable[[], str]]:
        make = partial(self.exactly, scope=scope, depth=depth)
        calls: list[Callable[[], str]] = []
        if wanted is INT:
            calls.append(partial(library.integer_call, self.random, make))
        if wanted is INTS:
            function = self.pool.int_functions[0]
            calls.append(lambda: cast(INTS, library.integers_call(self.random, make, function)))
        if wanted.kind is Kind.ARRAY and (subject := self.path_to(wanted, scope)):
            calls += self.array_calls(wanted, subject, scope, depth) * 2
        return calls

    def array_calls(
        self, array: Type, subject: str, scope: Scope, depth: int
    ) -> list[Callable[[], str]]:
        # If an array could be its own element, `append` would be ambiguous.
        is_ambiguous = array.reaches(lambda t: t.is_recursive)
        if is_ambiguous or array.sample or not self.can_make(array, scope):
            return []
        make = partial(self.exactly, scope=scope, depth=depth)
        return [partial(library.array_call, self.random, array, subject, make)]

    def can_call(self, callee: Signature, scope: Scope) -> bool:
        return (scope.has_effects or not callee.is_method) and all(
            self.can_make(parameter, scope) for parameter in callee.parameters
        )

    def call_value(self, local: Local, scope: Scope, depth: int) -> str:
        return f"{local.name}({self.loosely(local.type.parts[0], scope, depth)})"

    def call_template(self, wanted: Type, scope: Scope, depth: int) -> str:
        def operand(of: Type = wanted) -> str:
            return self.make(of, scope, depth)

        if wanted.kind is Kind.ARRAY and not wanted.sample and not wanted.is_recursive:
            element = wanted.parts[0]
            if self.chance(0.5):
                return f"push<{element.text}>({operand()}, {operand(element)})"
            return f"put<{element.text}>({operand()}, {operand(INT)}, {operand(element)})"
        cells = self.paths(scope, lambda path: path.type.kind is Kind.REFERENCE)
        cells = [cell for cell in cells if cell.type.parts[0] is wanted]
        if cells and scope.has_effects:
            return f"fetch<{wanted.text}>({self.random.choice(cells).text})"
        if self.chance(0.5):
            return f"same<{wanted.text}>({operand()})"
        return f"choose<{wanted.text}>({operand(BOOL)}, {operand()}, {operand()})"

    # ---- Primitives

    def literal(self) -> int:
        if self.chance(0.15):
            return int(self.random.choice(EDGES)) * self.random.choice([1, -1])
        return self.random.randint(-9, 12)

    def build_integer(self, wanted: Type, scope: Scope, depth: int) -> str:
        if wanted.bounds is None or (self.chance(3 * RISK) and not scope.is_certain):
            return self.arithmetic(scope, depth) if depth >= 0 else f"({self.literal()})"
        low, high = wanted.bounds
        if depth < 0 or scope.is_certain or self.chance(0.5):
            return f"({min(max(self.literal(), low), high)})"
        offset = f"wrap({self.make(INT, scope, depth)}, {min(high - low, 100)})"
        return f"({low} + {offset})" if abs(low) <= abs(high) else f"({high} - {offset})"

    def divisor(self, scope: Scope, depth: int) -> str:
        if self.chance(4 * RISK):
            return self.make(INT, scope, depth)
        if self.chance(0.25):
            return f"((2 * {self.make(INT, scope, depth)}) + 1)"
        return f"({self.literal() or -1})"

    def arithmetic(self, scope: Scope, depth: int) -> str:
        """Numbers must not square in a loop, so a product of two variables is reduced."""
        if scope.is_certain:
            return f"({self.literal()} + {self.literal()})"

        def term() -> str:
            return self.make(INT, scope, depth)

        def exponent() -> str:
            return self.random.choice(["0", "1", "2", "3", "21", f"({term()} % 3)"])

        def length() -> str:
            arrays = self.paths(scope, lambda path: path.type.kind is Kind.ARRAY)
            return f"(|{self.random.choice(arrays).text}|)" if arrays else term()

        def unusual() -> str:
            options = [
                f"traced({term()})",
                f"magnitude({term()})",
                f"weight({self.exactly(self.random.choice([INT, BOOL, INTS]), scope, depth)})",
                f"half({term()} * {1 if self.chance(0.2) else 2})",
                f"total({self.make(INTS, scope, depth)}, 0)",
                f"occurrences<int>({self.make(INTS, scope, depth)}, {term()})",
            ]
            if scope.has_effects:
                options += [f"bump({self.make(INT_CELL, scope, depth)})"] * 3
            return self.random.choice(options)

        forms: list[tuple[int, Callable[[], str]]] = [
            (5, lambda: f"({term()} + {term()})"),
            (4, lambda: f"({term()} - {term()})"),
            (2, lambda: f"({term()} * ({self.literal()}))"),
            (1, lambda: f"(({term()} * {term()}) % {self.random.choice(MODULI)})"),
            (3, lambda: f"({term()} / {self.divisor(scope, depth)})"),
            (3, lambda: f"({term()} % {self.divisor(scope, depth)})"),
            (1, lambda: f"(({term()} % 9) ** {exponent()})"),
            (1, lambda: f"(-{term()})"),
            (2, length),
            (2, unusual),
            (3, lambda: f"({self.literal()})"),
        ]
        return self.weighted(forms)

    def weighted(self, forms: list[tuple[int, Callable[[], Made]]]) -> Made:
        return self.random.choices([f for _, f in forms], [weight for weight, _ in forms])[0]()

    def build_byte(self, wanted: Type, scope: Scope, depth: int) -> str:
        if depth < 0:
            return f"0b{self.random.randrange(256):b}"
        left = self.make(wanted, scope, depth)
        operator = self.random.choice(["&", "|", "^", "<<", ">>", "~"])
        if operator == "~":
            return f"(~{left})"
        return f"({left} {operator} {self.make(INT if len(operator) == 2 else BYTE, scope, depth)})"

    def condition(self, scope: Scope, depth: int) -> str:
        if scope.is_certain or depth < -1:
            return self.random.choice(["true", "false"])

        def comparison() -> str:
            operator = self.random.choice(COMPARISONS)
            return f"({self.make(INT, scope, depth)} {operator} {self.make(INT, scope, 0)})"

        def equality() -> str:
            compared = self.some_type(scope)
            left, right = (self.make(compared, scope, depth) for _ in range(2))
            return f"({left} {self.random.choice(['==', '!='])} {right})"

        def connective() -> str:
            operator = self.random.choice(["&&", "||", "==>", "<==>"])
            return f"({self.make(BOOL, scope, depth)} {operator} {self.make(BOOL, scope, depth)})"

        def test() -> str:
            whole = self.some_type(scope, lambda t: bool(self.refinements(t)))
            part = self.random.choice(self.refinements(whole))
            return f"({self.exactly(whole, scope, depth)} is {part.text})"

        def generic_test() -> str:
            tested, other = self.some_type(scope, Type.is_data), self.pool.pick(Type.is_data)
            operand = self.make(self.random.choice([tested, other]), scope, depth)
            return f"belongs<{tested.text}, {other.text}>({operand})"

        if depth < 0:
            return comparison()
        return self.weighted([
            (6, comparison), (3, equality), (3, connective), (2, test), (1, generic_test),
            (1, lambda: f"(!{self.make(BOOL, scope, depth)})"),
            (2, lambda: self.quantifier(scope, depth)),
        ])

    def refinements(self, whole: Type) -> list[Type]:
        """The types that a value of this one can be tested for, and may not be."""
        types = self.pool.types
        if whole.subtypes and whole.is_data():
            return whole.subtypes + whole.parts * (whole.kind is Kind.UNION)
        if whole.kind is Kind.UNION:
            return whole.parts
        if whole is INT:
            return [t for t in types if t.bounds]
        if whole is INTS:
            arrays = [t for t in types if t.kind is Kind.ARRAY and t.parts[0].kind is Kind.INT]
            return [t for t in arrays if t is not INTS]
        return []

    def some_range(self, scope: Scope) -> tuple[str, Local]:
        name = self.fresh("i")
        arrays = self.paths(scope, lambda p: p.type.kind is Kind.ARRAY and p.text[:2] != "((")
        if arrays and self.chance(0.6):
            array = self.random.choice(arrays).text
            return f"{name} in 0..(|{array}|)", Local(name, INT, False, indexes=array)
        low = self.literal()
        high = f"({low + self.random.randint(0, 3)})"
        if self.chance(0.3):
            high = f"(({low + 2}) + ({self.make(INT, scope, 0)} % {4 if self.chance(0.2) else 3}))"
        return f"{name} in ({low})..{high}", Local(name, INT, False)

    def quantifier(self, scope: Scope, depth: int) -> str:
        bounds, counter = self.some_range(scope)
        inner = scope.plus(counter)
        elements = self.paths(inner, lambda p: p.type.kind is Kind.INT and counter.name in p.text)
        operator = self.random.choice(COMPARISONS)
        body = f"{self.random.choice(elements).text} {operator} {self.make(INT, inner, depth)}"
        return f"({self.random.choice(['all', 'some'])} {{ {bounds} | {body} }})"

    # ---- Compound values

    def build_array(self, wanted: Type, scope: Scope, depth: int) -> str:
        element = wanted.parts[0]
        if wanted.is_recursive:
            return f"[{self.make(element, scope, depth)}, {self.make(element, CERTAIN, depth)}]"
        if self.chance(RISK) and wanted.is_data() and not scope.is_certain:
            return "([])"
        if wanted is INTS and self.chance(0.1):
            return '"a\\tb"'
        base = self.path_to(wanted, scope) if self.chance(0.3) else None
        if base and not base.startswith("(("):
            return f"{base}[{self.index_into(base, scope)} := {self.make(element, scope, depth)}]"
        if self.chance(0.25):
            count = str(self.random.randint(1, 3))
            if not scope.is_certain and self.chance(0.3):
                count = f"{self.random.choice('1333')} + ({self.make(INT, scope, 0)} % 3)"
            return f"[{self.make(element, scope, depth)}; {count}]"
        return f"[{self.listing([element] * self.random.randint(1, 3), scope, depth)}]"

    def build_record(self, wanted: Type, scope: Scope, depth: int) -> str:
        fields = list(zip(wanted.names, wanted.parts))
        self.random.shuffle(fields)
        base = self.path_to(wanted, scope) if self.chance(0.3) and not wanted.is_recursive else None
        if base:
            return f"{base}{{{fields[0][0]} := {self.make(fields[0][1], scope, depth)}}}"
        if wanted.is_open and self.chance(0.7):
            spare = [name for name in FIELD_NAMES if name not in wanted.names]
            fields.append((self.random.choice(spare), self.pool.pick(Type.is_data)))
        values = []
        for name, part in fields:
            # Two copies of one tree would double its size with each pass of a loop.
            source = CERTAIN if wanted.is_recursive and name == "right" else scope
            values.append(f"{name}: {self.make(part, source, depth)}")
        is_named = wanted.text.isidentifier() and not wanted.is_open and self.chance(0.3)
        return wanted.text * is_named + "{" + ", ".join(values) + "}"

    def build_arm(self, wanted: Type, scope: Scope, depth: int) -> str:
        arms = [arm for arm in wanted.parts if self.can_make(arm, scope)]
        if wanted.is_recursive:
            arms = arms[:1] if depth < -1 else [*arms, arms[1]]
        return self.make(self.random.choice(arms), scope, depth)

    def build_callable(self, wanted: Type, scope: Scope, depth: int) -> str:
        if wanted in self.pool.int_functions and not scope.is_certain and self.chance(0.5):
            if depth >= 0 and self.chance(0.6):
                return self.make(self.random.choice(self.pool.int_functions), scope, depth)
            return "&" + self.random.choice(["magnitude", "magnitude", "successor", "traced"])
        parameter, result = wanted.parts
        bound = Local(self.fresh("a"), parameter, False)
        has_effects = wanted.is_method and scope.has_effects
        inner = replace(scope.plus(bound), reads_heap=has_effects, has_effects=has_effects)
        return f"&({parameter.text} {bound.name} -> {self.make(result, inner, max(depth, 0))})"
