"""The generator's own view of Whiley's types, and the pool of them that a batch shares."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from random import Random


class Kind(Enum):
    NULL = auto()
    BOOL = auto()
    BYTE = auto()
    INT = auto()
    ARRAY = auto()
    RECORD = auto()
    TUPLE = auto()
    UNION = auto()
    REFERENCE = auto()
    CALLABLE = auto()
    VARIABLE = auto()


@dataclass(eq=False)
class Type:
    """A type is known by its spelling; `kind` and `parts` describe what the name stands for."""

    text: str
    kind: Kind
    # The element; the fields; the components; the arms; the parameter and the result.
    parts: list[Type] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    is_open: bool = False
    is_method: bool = False
    is_recursive: bool = False
    # Makes a value that meets the invariant, for a constrained type that is not an integer.
    sample: Callable[[Random], str] | None = None
    # Other types of the pool that this one was made to lie strictly above and below.
    subtypes: list[Type] = field(default_factory=list)
    supertypes: list[Type] = field(default_factory=list)
    bounds: tuple[int, int] | None = None  # inclusive, of a constrained integer

    def reaches(self, wanted: Callable[[Type], bool]) -> bool:
        seen: set[Type] = set()
        pending = [self]
        while pending:
            current = pending.pop()
            if current not in seen:
                seen.add(current)
                pending += current.parts
        return any(wanted(found) for found in seen)

    def holds(self, *kinds: Kind) -> bool:
        return self.reaches(lambda found: found.kind in kinds)

    def holds_method(self) -> bool:
        return self.reaches(lambda found: found.is_method)

    def is_data(self) -> bool:
        return not self.holds(Kind.REFERENCE, Kind.CALLABLE, Kind.VARIABLE)


NULL = Type("null", Kind.NULL)
BOOL = Type("bool", Kind.BOOL)
BYTE = Type("byte", Kind.BYTE)
INT = Type("int", Kind.INT)
INTS = Type("int[]", Kind.ARRAY, [INT])
INT_CELL = Type("IntCell", Kind.REFERENCE, [INT])
COMMON_TYPES = [NULL, BOOL, BYTE, INT, INTS, INT_CELL]  # shared by all pools, so never changed
VARIABLE = Type("T", Kind.VARIABLE)
VARIABLES = Type("T[]", Kind.ARRAY, [VARIABLE])

UNBOUNDED = 10**30
FIELD_NAMES = ["x", "y", "z", "w"]
RANGES = [
    (1, UNBOUNDED), (-UNBOUNDED, -1), (0, 255), (-128, 127), (-3, 9), (0, 2**32 - 1),
    (-(2**31), 2**31 - 1), (-(2**62), 2**62 - 1), (-(2**63), 2**63 - 1), (0, 2**64 - 1),
    (2**63, UNBOUNDED), (-UNBOUNDED, -(2**63)),
]


def sorted_digits(random: Random) -> str:
    return str(sorted(random.randint(-5, 30) for _ in range(random.randint(1, 4))))


def relate(narrow: Type, wide: Type) -> Type:
    if wide not in COMMON_TYPES:
        wide.subtypes.append(narrow)
    if narrow not in COMMON_TYPES and narrow.holds_method() == wide.holds_method():
        narrow.supertypes.append(wide)
    return wide


class Pool:
    """The types of one batch, and their declarations."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.types = list(COMMON_TYPES)
        self.declarations = ["type IntCell is &int"]
        self.nat = self.add_integer((0, UNBOUNDED))
        for bounds in random.sample(RANGES, 2):
            self.add_integer(bounds)
        self.array_of(self.nat)
        self.int_functions = [
            self.add_callable(parameter, result, False)
            for parameter, result in [(INT, INT), (INT, self.nat), (self.nat, INT)]
        ]
        makers = [
            self.add_array, self.add_array, self.add_record, self.add_record, self.add_open_record,
            self.add_union, self.add_union, self.add_overlapping_union, self.add_tuple,
            self.add_reference, self.add_random_callable, self.add_instance,
            self.add_constrained, self.add_constrained, self.add_heap_type,
            self.add_cell_record, self.add_chain,
        ]
        for make in [*random.sample(makers, 8), self.add_recursive]:
            make()
        for _ in range(3):
            self.widen(self.pick(lambda t: bool(t.parts) and not t.holds(Kind.REFERENCE)))

    def pick(self, wanted: Callable[[Type], bool] = lambda _: True) -> Type:
        return self.random.choice([t for t in self.types if t is not NULL and wanted(t)])

    def pick_item(self) -> Type:
        return self.pick(lambda t: t.is_data() and t.kind is not Kind.TUPLE)

    def add(self, new: Type) -> Type:
        for known in self.types:
            if known.text == new.text:
                return known
        self.types.append(new)
        return new

    def fresh_name(self) -> str:
        return f"T{len(self.types)}"

    def declare(self, new: Type, where: str = "") -> Type:
        """Gives the type a name, in whose `where` clause the value is `v`."""
        name = self.fresh_name()
        self.declarations.append(f"type {name} is ({new.text} v){where and ' where ' + where}")
        new.text = name
        return self.add(new)

    def add_integer(self, bounds: tuple[int, int]) -> Type:
        limits = [f"v >= {bounds[0]}"] * (bounds[0] > -UNBOUNDED)
        limits += [f"v <= {bounds[1]}"] * (bounds[1] < UNBOUNDED)
        return self.declare(Type("int", Kind.INT, bounds=bounds), " && ".join(limits))

    def array_of(self, element: Type) -> Type:
        return self.add(Type(f"{element.text}[]", Kind.ARRAY, [element]))

    def add_array(self) -> Type:
        return self.array_of(self.pick())

    def record_of(self, fields: dict[str, Type], is_open: bool = False) -> Type:
        listed = [f"{part.text} {name}" for name, part in fields.items()] + ["..."] * is_open
        text = "{" + ", ".join(listed) + "}"
        return Type(text, Kind.RECORD, list(fields.values()), list(fields), is_open)

    def add_record(self) -> Type:
        names = self.random.sample(FIELD_NAMES, self.random.randint(1, 3))
        record = self.record_of({name: self.pick() for name in names})
        return self.declare(record) if self.random.random() < 0.5 else self.add(record)

    def add_open_record(self) -> Type:
        fields = {name: self.pick(Type.is_data) for name in "xy"}
        opened = self.declare(self.record_of({"x": fields["x"]}, is_open=True))
        return relate(self.add(self.record_of(fields)), opened)

    def union_of(self, arms: list[Type]) -> Type:
        """Adds an arm that overlaps no other, so that no test of one arm is always true."""
        tops = {leaf.kind for arm in arms for leaf in [arm, *arm.parts]}
        spare = [t for t in (NULL, NULL, BOOL, BYTE) if t.kind not in tops]
        arms = list(dict.fromkeys(arms)) + [self.random.choice(spare or [NULL])]
        self.random.shuffle(arms)
        return self.declare(Type("|".join(arm.text for arm in arms), Kind.UNION, arms))

    def add_union(self) -> Type:
        first = self.pick(lambda t: t.kind not in (Kind.UNION, Kind.TUPLE))
        second = self.pick(lambda t: t.is_data() and t.kind not in (Kind.UNION, Kind.TUPLE))
        return self.union_of([first, second][: self.random.randint(1, 2)])

    def add_overlapping_union(self) -> Type:
        integers = self.random.sample([t for t in self.types if t.kind is Kind.INT], 2)
        form = self.random.randrange(4)
        if form == 0:
            return self.union_of(integers)
        if form == 1:
            return self.union_of([self.array_of(t) for t in (integers[0], self.pick(Type.is_data))])
        if form == 2:
            return self.union_of([self.add(self.record_of({"x": part})) for part in integers])
        closed = self.add(self.record_of({"x": integers[0], "y": INTS}))
        return self.union_of([closed, self.declare(self.record_of({"x": integers[1]}, True))])

    def add_tuple(self) -> Type:
        return self.tuple_of(*(self.pick(lambda t: t.kind is not Kind.TUPLE) for _ in range(2)))

    def tuple_of(self, first: Type, second: Type) -> Type:
        return self.declare(Type(f"({first.text}, {second.text})", Kind.TUPLE, [first, second]))

    def reference_to(self, element: Type) -> Type:
        return Type(f"&{element.text}", Kind.REFERENCE, [element])

    def add_reference(self) -> Type:
        # A closure in a cell could capture that cell, and such a cycle is never freed.
        return self.declare(self.reference_to(self.pick(lambda t: not t.holds(Kind.CALLABLE))))

    def add_callable(self, parameter: Type, result: Type, is_method: bool) -> Type:
        text = f"{'method' if is_method else 'function'}({parameter.text})->({result.text})"
        return self.declare(Type(text, Kind.CALLABLE, [parameter, result], is_method=is_method))

    def add_random_callable(self) -> Type:
        return self.add_callable(self.pick_item(), self.pick_item(), self.random.random() < 0.6)

    def tie(self, knot: Type, node: Type, leaf: Type) -> Type:
        knot.parts = [leaf, node]
        knot.is_recursive = node.is_recursive = True
        self.add(node)
        return knot

    def add_recursive(self) -> Type:
        item = self.pick(Type.is_data)
        knot = self.add(Type(self.fresh_name(), Kind.UNION))
        leaf, node = self.random.choice([
            (NULL, self.record_of({"item": item, "next": knot})),
            (NULL, self.record_of({"left": knot, "item": item, "right": knot})),
            (INT, Type(f"{knot.text}[]", Kind.ARRAY, [knot])),
        ])
        self.declarations.append(f"type {knot.text} is {leaf.text}|{node.text}")
        return self.tie(knot, node, leaf)

    def add_chain(self) -> Type:
        knot = self.add(Type(self.fresh_name(), Kind.UNION))
        record = self.add(self.record_of({"item": INT, "next": knot}))
        node = self.declare(self.reference_to(record))
        self.declarations.append(f"type {knot.text} is null|{node.text}")
        return self.tie(knot, node, NULL)

    def add_instance(self) -> Type:
        item = self.pick_item()
        form = self.random.randrange(3)
        if form == 0:
            return self.declare(Type(f"Box<{item.text}>", Kind.RECORD, [item], ["item"]))
        if form == 1:
            arms = [NULL, self.add(self.record_of({"some_item": item}))]
            return self.declare(Type(f"Maybe<{item.text}>", Kind.UNION, arms))
        return self.stack_of(item)

    def stack_of(self, item: Type) -> Type:
        knot = self.declare(Type(f"Stack<{item.text}>", Kind.UNION))
        return self.tie(knot, self.record_of({"top": item, "rest": knot}), NULL)

    def add_constrained(self) -> Type:
        def interval(random: Random) -> str:
            return f"{{x: {random.randint(-90, 3)}, y: {random.randint(3, 900)}}}"

        def buffer(random: Random) -> str:
            return f"{{x: {sorted_digits(random)}, y: {random.randint(0, 1)}}}"

        def option(random: Random) -> str:
            return random.choice(["null", "3", "40"])

        ordered = "all { i in 0..|v| | i == 0 || v[i - 1] <= v[i] }"
        small = "all { i in 0..|v| | v[i] < 1000 }"
        new, sample, where = self.random.choice([
            (Type("Filled<int>", Kind.ARRAY, [INT]), sorted_digits, ""),
            (Type("int[]", Kind.ARRAY, [INT]), sorted_digits, ordered),
            (Type("int[]", Kind.ARRAY, [INT]), sorted_digits, f"|v| > 0 where {small}"),
            (self.record_of({"x": INT, "y": INT}), interval, "v.x <= v.y"),
            (self.record_of({"x": INTS, "y": INT}), buffer, "0 <= v.y && v.y <= |v.x|"),
            (Type("int|null", Kind.UNION, [INT, NULL]), option, "v is int ==> v != 0"),
        ])
        new.sample = sample
        return self.declare(new, where)

    def add_heap_type(self) -> Type:
        """A type whose invariant an alias can break."""
        new = self.reference_to(INT)
        new.sample = lambda random: f"new {random.randint(0, 9)}"
        return self.declare(new, "*v >= -5")

    def add_cell_record(self) -> Type:
        record = self.add(self.record_of({"x": self.pick(Type.is_data), "y": INT}))
        return self.declare(self.reference_to(record))

    def widen(self, narrow: Type) -> Type:
        """A supertype that differs somewhere inside, so that values must change their layout."""
        parts = narrow.parts
        if narrow.bounds:
            return INT
        if narrow.kind is Kind.ARRAY and not narrow.is_recursive:
            wide = self.array_of(self.widen(parts[0]))
        elif narrow.kind is Kind.RECORD and not narrow.is_recursive:
            fields = dict(zip(narrow.names, parts))
            changed = self.random.choice(narrow.names)
            if len(fields) > 1 and self.random.random() < 0.5:
                del fields[changed]
            else:
                fields[changed] = self.widen(fields[changed])
            wide = self.declare(self.record_of(fields, narrow.is_open or len(fields) < len(parts)))
        elif narrow.kind is Kind.TUPLE:
            wide = self.tuple_of(self.widen(parts[0]), parts[1])
        elif narrow.kind is Kind.CALLABLE:
            is_method = narrow.is_method or self.random.random() < 0.4
            wide = self.add_callable(parts[0], self.widen(parts[1]), is_method)
        elif narrow.kind is Kind.UNION and parts[-1].names == ["top", "rest"]:
            wide = self.stack_of(self.widen(parts[-1].parts[0]))
        else:
            marker = self.add(self.record_of({f"m{len(self.types)}": BOOL}))
            arms = parts if narrow.kind is Kind.UNION else [narrow]
            arms = [*arms, NULL if NULL not in arms and self.random.random() < 0.6 else marker]
            wide = self.declare(Type("|".join(arm.text for arm in arms), Kind.UNION, arms))
        return relate(narrow, wide)

    def shower(self, shown: Type) -> str:
        """The name of the function that prints a value of the type as a literal."""
        primitives = {Kind.INT: "show_int", Kind.BOOL: "show_bool", Kind.BYTE: "show_byte"}
        return primitives.get(shown.kind) or f"show_{self.types.index(shown)}"

    def show(self, shown: Type, value: str) -> str:
        """A statement that prints the value. `?` stands for what has no literal."""
        if shown.kind is Kind.NULL:
            return 'debug "null"'
        if shown.kind in (Kind.REFERENCE, Kind.CALLABLE) or shown.holds(Kind.VARIABLE):
            return 'debug "?"'
        return f"{self.shower(shown)}({value})"

    def show_body(self, shown: Type) -> list[str]:
        parts = shown.parts
        if shown.kind is Kind.ARRAY:
            loop = ["if i > 0:", '    debug ", "', self.show(parts[0], "v[i]")]
            return ['debug "["', "for i in 0..|v|:", *indent(loop), 'debug "]"']
        if shown.kind is Kind.TUPLE:
            first, second = self.show(parts[0], "a"), self.show(parts[1], "b")
            unpack = f"({parts[0].text} a, {parts[1].text} b) = v"
            return [unpack, 'debug "("', first, 'debug ", "', second, 'debug ")"']
        lines = []
        if shown.kind is Kind.RECORD:
            for i, name in enumerate(shown.names):
                lines += [f'debug "{", " if i else "{"}{name}: "', self.show(parts[i], f"v.{name}")]
            return [*lines, 'debug "?}"' if shown.is_open else 'debug "}"']
        for i, arm in enumerate(parts):
            lines += [f"{shown.text} v{i} = v", f"if v{i} is {arm.text}:"]
            lines += indent([self.show(arm, f"v{i}"), "return"])
        return [*lines, "fail"]

    def source(self) -> list[str]:
        lines = list(self.declarations)
        for shown in self.types:
            if shown.kind in (Kind.ARRAY, Kind.RECORD, Kind.TUPLE, Kind.UNION):
                lines += [f"function {self.shower(shown)}({shown.text} v):"]
                lines += indent(self.show_body(shown))
        return lines


def indent(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]
