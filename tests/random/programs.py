"""Random statements, functions and whole programs. batch.py settles their clauses and probes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random

from expressions import COMPARISONS, RISK, Expressions
from model import BOOL, INT, INT_CELL, INTS, NULL, VARIABLE, VARIABLES, Kind, Pool, Type
from scope import CERTAIN, Local, Path, Scope, Signature, cast

MOST_OBSERVED = 8


@dataclass(frozen=True)
class Clause:
    site: int
    keyword: str
    condition: str
    ending: str = ""  # the colon of a header's last line


@dataclass(frozen=True)
class Probe:
    site: int
    observed: list[tuple[str, str]]  # an expression, and the statement that prints it


# A nested list is an indented block.
Block = list["str | Clause | Probe | Block"]


@dataclass
class Program:
    name: str
    text: Block
    sightings: dict[int, list[list[str]]] = field(default_factory=dict)  # by site, from the trial


class Generator(Expressions):
    def __init__(self, random: Random, pool: Pool) -> None:
        super().__init__(random, pool)
        self.result: Type | None = None

    def site(self) -> int:
        self.serial += 1
        return self.serial

    # ---- Specifications

    def claim(self, scope: Scope, subjects: list[Local], may_use_old: bool = False) -> str:
        """A condition on the subjects that is simple enough to be proved now and then."""
        scope = scope.for_clause()
        focus = replace(scope, locals=subjects, callables=[]) if subjects else scope
        if self.chance(0.25):
            return self.condition(scope, 1)
        paths = self.paths(focus, lambda path: path.is_total and path.text != "k")
        shared = [p for p in paths if "*" in p.text or p.text.startswith("g_")]
        if may_use_old and shared and self.chance(0.5):
            path = self.random.choice(shared)
            if path.type is INT_CELL and self.chance(0.5):
                return f"grew({path.text})"
            operator = self.random.choice(COMPARISONS) if path.type.kind is Kind.INT else "=="
            return f"({path.text} {operator} old({path.text}))"
        measures = [path.text for path in paths if path.type.kind is Kind.INT]
        measures += [f"(|{path.text}|)" for path in paths if path.type.kind is Kind.ARRAY]
        if not measures:
            return self.condition(scope, 0)
        bound = self.random.choice(["0", "0", "1", self.make(INT, scope, 0)])
        return f"({self.random.choice(measures)} {self.random.choice(COMPARISONS)} {bound})"

    def clauses(self, keyword: str, count: int, make: Callable[[], str]) -> list[str | Clause]:
        return [Clause(self.site(), keyword, make()) for _ in range(count)]

    def header(self, lines: list[str | Clause]) -> Block:
        last = lines[-1]
        return [*lines[:-1], last + ":" if isinstance(last, str) else replace(last, ending=":")]

    def probe(self, scope: Scope) -> Probe:
        paths = self.paths(scope, lambda p: p.is_total and p.text != "k" and p.type.is_data())
        wholes = [p for p in paths if "." not in p.text or self.chance(0.3)]
        wholes = [p for p in wholes if p.type in self.pool.types and not p.text.startswith("c_")]
        self.random.shuffle(wholes)
        chosen = sorted(wholes, key=lambda p: not p.text.startswith(("e", "(*")))[:MOST_OBSERVED]
        return Probe(self.site(), [(p.text, self.pool.show(p.type, p.text)) for p in chosen])

    # ---- Statements. Each gives its text and the scope that follows it.

    def declaration(self, scope: Scope) -> tuple[Block, Scope]:
        declared = self.random.choice([INT, INTS, *(self.some_type(scope) for _ in range(4))])
        if self.chance(0.15):
            declared = self.some_type(scope, lambda t: t.is_recursive)
        if scope.has_effects and self.chance(0.12):
            declared = INT_CELL
        local = Local(self.fresh("v"), declared)
        if declared.kind is Kind.TUPLE and self.chance(0.6):
            parts = [Local(self.fresh("v"), part) for part in declared.parts]
            parts = [replace(part, is_narrowed=part.type.kind is Kind.UNION) for part in parts]
            listed = ", ".join(f"{part.type.text} {part.name}" for part in parts)
            return [f"({listed}) = {self.make(declared, scope, 2)}"], scope.plus(*parts)
        if declared.kind is Kind.UNION and self.chance(0.4):
            local = replace(local, is_narrowed=True)
        value = self.value_for(declared, scope, local.is_narrowed)
        if declared.is_data() and not local.is_narrowed and self.chance(0.1):
            # An assignment would widen a hole, beyond the type that later code takes it to have.
            written = self.random.choice(["_", "_", f"final {declared.text}"])
            local = replace(local, is_assignable=written == "_" and declared in (INT, BOOL, INTS))
            return [f"{written} {local.name} = {cast(declared, value)}"], scope.plus(local)
        if self.chance(0.06):
            other = self.value_for(declared, scope, local.is_narrowed)
            text: Block = [f"{declared.text} {local.name}", f"if {self.condition(scope, 0)}:"]
            text += [[f"{local.name} = {value}"], "else:", [f"{local.name} = {other}"]]
            return text, scope.plus(local)
        return [f"{declared.text} {local.name} = {value}"], scope.plus(local)

    def value_for(self, target: Type, scope: Scope, may_narrow: bool = False) -> str:
        if may_narrow or not target.reaches(lambda t: t.kind is Kind.UNION or t.is_open):
            return self.loosely(target, scope, 2)
        return self.make(target, scope, 2)

    def assignment(self, scope: Scope) -> Block:
        narrowed = [local for local in scope.locals if local.is_narrowed and local.is_assignable]
        narrowed = [local for local in narrowed if self.can_make(local.type, scope)]
        if narrowed and self.chance(0.2):
            local = self.random.choice(narrowed)
            return [f"{local.name} = {self.value_for(local.type, scope, True)}"]
        paths = self.paths(scope, lambda p: p.is_assignable and self.can_make(p.type, scope))
        paths = [p for p in paths if not (p.is_unsized_cell() or p.may_close_cycle())]
        weights = [1 if p.text.startswith("g_") else 9 if "(*" in p.text else 3 for p in paths]
        if not paths:
            return ["skip"]
        targets = self.random.choices(paths, weights, k=2 if self.chance(0.15) else 1)
        values = [self.value_for(target.type, scope) for target in targets]
        if len(targets) == 2 and targets[0].type is targets[1].type:
            values = [targets[1].text, targets[0].text]
        elif self.chance(0.4) and (relative := self.relative(targets[0], scope)):
            values[0] = relative
        elif self.chance(0.5 if targets[0].type.kind is Kind.ARRAY else 0.25):
            values[0] = self.rework(targets[0], scope) or values[0]
        elif targets[0].type is INT and self.chance(0.4):
            values[0] = f"{targets[0].text} + {self.make(INT, scope, 0)}"
        return [f"{', '.join(target.text for target in targets)} = {', '.join(values)}"]

    def relative(self, target: Path, scope: Scope) -> str | None:
        """A value around or inside the target, so that the store overlaps what it reads."""
        fitting = [target.type, *target.type.parts * (target.type.kind is Kind.UNION)]
        texts = [path.text for path in self.paths(scope, lambda path: path.type in fitting)]
        texts = [t for t in texts if t != target.text and (t in target.text or target.text in t)]
        # Storing a tree into itself doubles it, which a loop must not repeat.
        return cast(target.type, self.random.choice(texts)) if texts and not scope.loops else None

    def rework(self, target: Path, scope: Scope) -> str | None:
        """A call that is given the target's value, which the compiler would like to move."""
        callees = [c for c in scope.callables if c.result is target.type is c.parameters[0]]
        callees = [c for c in callees if self.can_call(c, scope) and not c.is_template]
        if callees:
            rest = [self.make(parameter, scope, 0) for parameter in callees[0].parameters[1:]]
            return f"{callees[0].name}({', '.join(['k', target.text, *rest])})"
        if target.type.kind is Kind.ARRAY and not target.type.is_recursive:
            calls = self.array_calls(target.type, target.text, scope, 1)
            if calls and self.chance(0.7):
                return cast(target.type, calls[0]())
            element = target.type.parts[0]
            index, value = self.make(INT, scope, 0), self.make(element, scope, 1)
            return cast(target.type, f"put<{element.text}>({target.text}, {index} % 2, {value})")
        return None

    def call_statement(self, scope: Scope) -> Block:
        callees = [callee for callee in scope.callables if self.can_call(callee, scope)]
        if not callees:
            return self.assignment(scope)
        argument = self.some_type(scope, Type.is_data)
        return [self.invoke(self.random.choice(callees), argument, scope, 1)]

    def output(self, scope: Scope) -> Block:
        shown = self.some_type(scope, Type.is_data)
        return [self.pool.show(shown, self.make(shown, scope, 2))]

    def jump(self, scope: Scope) -> str:
        if scope.loops and self.chance(0.8):
            return self.random.choice(["break", "continue"])
        return "fail" if self.chance(RISK) else self.return_statement(scope)

    def return_statement(self, scope: Scope) -> str:
        return f"return {self.loosely(self.result, scope, 2)}" if self.result else "return"

    def branch(self, scope: Scope, size: int) -> Block:
        text: Block = [f"if {self.condition(scope, 1)}:"]
        then = self.block(scope, size)[0]
        if self.chance(0.5 if scope.loops else 0.1):
            then.append(self.jump(scope))
        text.append(then)
        if self.chance(0.5):
            text += ["else:", self.block(scope, size)[0]]
        return text

    def type_test(self, scope: Scope, size: int) -> tuple[Block, Scope]:
        whole = self.some_type(scope, lambda t: bool(self.refinements(t)))
        part = self.random.choice(self.refinements(whole))
        after = Local(self.fresh("v"), whole, is_narrowed=True)
        is_arm = part in whole.parts
        inside = scope.plus(Local(after.name, part, False, has_assignable_parts=is_arm))
        then = self.block(inside, size)[0]
        if self.chance(0.4):
            then.append(f"{after.name} = {self.loosely(whole, scope, 1)}")
        text: Block = [f"{whole.text} {after.name} = {self.exactly(whole, scope, 1)}"]
        test = f"{after.name} is {part.text}"
        if whole.kind is Kind.UNION and set(whole.parts) == {part, NULL} and self.chance(0.5):
            test = f"{after.name} {'==' if part is NULL else '!='} null"
        if self.chance(0.3):
            test += f" && {self.condition(inside, 0)}"
        text += [f"if {test}:", then]
        if self.chance(0.5):
            text += ["else:", self.block(scope.plus(after), size)[0]]
        return text, scope.plus(after)

    def switch(self, scope: Scope, size: int) -> Block:
        is_array = self.chance(0.2)
        labels = [[n] if is_array else n for n in self.random.sample(range(-2, 3), 3)]
        cases: Block = []
        for label in [f"case {labels[0]}, {labels[1]}", f"case {labels[2]}", "default"]:
            if not cases or self.chance(0.7):
                body = self.block(scope, size)[0]
                cases += [f"{label}:", body + [self.jump(scope)] * (not cases and scope.loops > 0)]
        if len(cases) == 2:
            cases += ["default:", ["skip"]]
        subject = f"{self.make(INT, scope, 0)} % 3"
        return [f"switch {f'[{subject}]' if is_array else subject}:", cases]

    def invariants(self, scope: Scope) -> list[str | Clause]:
        count = self.random.choice([0, 0, 1, 2])
        return self.clauses("where", count, lambda: self.claim(scope, []))

    def loop(self, scope: Scope, size: int) -> tuple[Block, Scope]:
        """Only the loop itself assigns its counter, and before any `continue`, so it ends."""
        bounds, counter = self.some_range(scope)
        inner = replace(scope.plus(counter), loops=scope.loops + 1)
        if self.chance(0.45):
            head = self.header([f"for {bounds}", *self.invariants(inner)])
            return [*head, self.block(inner, size)[0]], scope
        name, passes = counter.name, self.random.randint(0, 4)
        start, step, test = self.random.choice([
            ("0", "+ 1", f"{name} < {passes}"),
            (f"{passes}", "- 1", f"{name} > 0"),
            ("-1", "+ 2", f"{name} <= {passes}"),
            (f"{2**63 - 3}", "+ 1", f"{name} < {2**63 - 3 + passes}"),
        ])
        if counter.indexes:
            start, step, test = "-1", "+ 1", f"{name} < 5 && ({name} + 1) < |{counter.indexes}|"
        if self.chance(0.2):
            test += f" && {self.condition(scope, 0)}"
        after = scope.plus(replace(counter, indexes=""))
        body: Block = [f"{name} = {name} {step}", *self.block(inner, size)[0]]
        if self.chance(0.7):
            text = [*self.header([f"while {test}", *self.invariants(after)]), body]
        else:
            text = ["do:", body, f"while {test}", *self.invariants(after)]
        return [f"int {name} = {start}", *text], after

    def statement(self, scope: Scope, size: int) -> tuple[Block, Scope]:
        keyword = self.random.choice(["assert", "assert", "assert", "assume"])
        forms: list[tuple[int, Callable[[], tuple[Block, Scope]]]] = [
            (5, lambda: self.declaration(scope)),
            (9, lambda: (self.assignment(scope), scope)),
            (2, lambda: (self.call_statement(scope), scope)),
            (1, lambda: (self.output(scope), scope)),
            (1, lambda: ([Clause(self.site(), keyword, self.claim(scope, []))], scope)),
            (1, lambda: ([self.probe(scope)], scope)),
        ]
        if size > 1:
            forms += [
                (2, lambda: (self.branch(scope, size // 2), scope)),
                (2, lambda: self.type_test(scope, size // 2)),
                (1, lambda: (self.switch(scope, size // 3), scope)),
                (3 if scope.loops < 2 else 0, lambda: self.loop(scope, size // 2)),
            ]
        return self.weighted(forms)

    def block(self, scope: Scope, size: int) -> tuple[Block, Scope]:
        text: Block = []
        for _ in range(max(size, 1)):
            lines, scope = self.statement(scope, size)
            text += lines
        return text, scope

    # ---- Declarations

    def signature(self, name: str) -> Signature:
        is_method, is_template = self.chance(0.5), self.chance(0.15)
        scope = Scope(has_effects=is_method)
        parameters = [self.some_type(scope) for _ in range(self.random.randint(1, 2))]
        parameters += self.random.choice([[], [INT], [INTS] * 2, *[[INT_CELL] * 2] * 2 * is_method])
        result = self.random.choice([INT, parameters[0], parameters[0], self.some_type(scope)])
        if is_template:
            return Signature(name, [VARIABLE, VARIABLES, parameters[0]], VARIABLE, is_method, True)
        is_void = is_method and self.chance(0.4)
        return Signature(name, parameters, None if is_void else result, is_method, False)

    def recursion(self, signature: Signature, scope: Scope) -> Block:
        """Calls the function again while its last parameter is from 1 to 3, and counts it down."""
        fuel = scope.locals[-1].name
        arguments = [self.make(parameter, scope, 1) for parameter in signature.parameters[:-1]]
        name = signature.name + "<T>" * signature.is_template
        call = f"{name}({', '.join(['k', *arguments, f'{fuel} - 1'])})"
        is_tail = signature.result is not None and self.chance(0.6)
        return [f"if 0 < {fuel} && {fuel} < 4:", [f"return {call}" if is_tail else call]]

    def property(self, name: str) -> tuple[Signature, Block]:
        """Callers know a property's definition, so they can prove more about it."""
        parameter = Local(self.fresh("p"), self.pool.pick(Type.is_data), False)
        result = self.random.choice([BOOL, INT, self.pool.pick(Type.is_data)])
        scope = Scope([Local("k", INT, False), parameter])
        head = f"property {name}(int k, {parameter.type.text} {parameter.name})"
        body: Block = [f"if {self.condition(scope, 1)}:", [f"return {self.make(result, scope, 1)}"]]
        body += ["else:", [f"return {self.make(result, scope, 2)}"]]
        signature = Signature(name, [parameter.type], result, False, False)
        return signature, [f"{head} -> ({result.text} r):", body]

    def snapshots(self, scope: Scope) -> tuple[Block, Scope]:
        """Keeps what cells held on entry. Without that, a probe fits a run with other inputs."""
        text: Block = []
        cells = self.paths(scope, lambda p: p.is_total and p.type is INT and p.text[0] == "(")
        for cell in cells[:2]:
            local = Local(self.fresh("e"), INT, False)
            text.append(f"int {local.name} = {cell.text}")
            scope = scope.plus(local)
        return text, scope

    def function(self, signature: Signature, callables: list[Signature]) -> Block:
        parameters = [Local(self.fresh("p"), declared) for declared in signature.parameters]
        is_method = signature.is_method
        scope = Scope([Local("k", INT, False), *parameters], callables, is_method, is_method)
        listed = ", ".join(f"{local.type.text} {local.name}" for local in scope.locals)
        self.result = signature.result
        results = [Local("r", self.result)] if self.result else []
        head = "unsafe " * self.chance(0.04)
        head += f"{'method' if is_method else 'function'} {signature.name}"
        head += f"{'<T>' * signature.is_template}({listed})"
        if self.result:
            is_hole = self.result in (INT, BOOL) and self.chance(0.3)
            head += f" -> ({'_' if is_hole else self.result.text} r)"
        counts = [self.random.choice([0, 1, 1, 2]) for _ in range(2)]
        contract = self.clauses("requires", counts[0], lambda: self.claim(scope, parameters))
        contract += self.clauses(
            "ensures",
            counts[1],
            lambda: self.claim(scope.plus(*results), results + parameters * is_method, is_method),
        )
        start, inside = self.snapshots(scope)
        body, end = self.block(inside, self.random.randint(1, 3))
        body = [*start, *body]
        if parameters[-1].type is INT and self.chance(0.5):
            body = [*self.recursion(signature, scope), *body]
        body += [self.probe(end), self.return_statement(end)]
        return [*self.header([head, *contract]), body]

    def program(self, name: str) -> Program:
        self.serial = 0
        text: Block = []
        callables: list[Signature] = []
        if self.chance(0.2):
            signature, text = self.property(f"q_{name}")
            callables.append(signature)
        for i in range(self.random.randint(0, 2)):
            signature = self.signature(f"f{i}_{name}")
            text += self.function(signature, list(callables))
            callables.append(signature)
        self.result = None
        scope = Scope([Local("k", INT, False)], callables, True, True)
        body: Block = []
        for _ in range(2):
            lines, scope = self.declaration(scope)
            body += lines
        if any(INT_CELL in callee.parameters for callee in callables):
            cell = Local(self.fresh("v"), INT_CELL)
            body.append(f"{INT_CELL.text} {cell.name} = new {self.literal()}")
            scope = scope.plus(cell)
        for callee in callables:
            call = self.invoke(callee, INTS, scope, 1)
            if callee.result:
                local = Local(self.fresh("v"), INTS if callee.is_template else callee.result)
                call = f"{local.type.text} {local.name} = {cast(local.type, call)}"
                scope = scope.plus(local)
            body.append(call)
        lines, scope = self.block(scope, self.random.randint(2, 4))
        body += [*lines, self.probe(scope)]
        return Program(name, [*text, f"method run_{name}(int k):", body])

    def declare_statics(self) -> list[str]:
        lines = []
        types = [INT, self.pool.pick(Type.is_data), INTS, self.random.choice([INT, BOOL, INTS])]
        for i, declared in enumerate(types):
            is_final = i == len(types) - 1
            static = Local(f"{'c' if is_final else 'g'}_{i}", declared, not is_final)
            value = self.make(declared, CERTAIN, 2)
            lines.append(f"{'final ' * is_final}{declared.text} {static.name} = {value}")
            self.statics.append(static)
        return lines
