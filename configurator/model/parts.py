"""The parts of an assembly: places that each hold a product of another family.

Each place has its own copy of that family's variables, and of what it says about them. The products
that a place can hold are listed once, for all places.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from configurator.model.choice_checker import read, where
from configurator.model.constraints import constraints_of
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.open_points import all_of
from configurator.model.rewriting import mapped
from configurator.model.schema import PartSpec
from configurator.model.tables import Column, Table
from configurator.model.template import Template, options_in
from configurator.model.types import FAILS, HOLDS, ExpressionError, Node, Type, scope_of
from configurator.model.variables import (
    NO,
    NONE,
    About,
    Choosable,
    Picks,
    Selection,
    Variable,
    menu_of,
)
from configurator.solver.cluster import by_joins
from configurator.solver.constraints import Constraint, Predicate, Relation, TooLargeError
from configurator.solver.rows import Array, code_type
from configurator.text.spelling import value_key
from configurator.text.wording import hint, label_for, listed, quoted
from configurator.units.numbers import show, unmistakable

T = TypeVar("T")

MOST_PLACES = 100
MOST_PRODUCTS = 20_000
# The value of a place that holds a product.
PRODUCT = 0

_MOST_JOINED = 1_000_000


class Part:
    """What all the places of one name have in common.

    Its relations number the child's variables as the child does, and after them those that the
    assembly passes down.
    """

    def __init__(
        self,
        name: str,
        spec: PartSpec,
        child: Family,
        own: Mapping[str, Variable],
        parse: Callable[[str], Template],
    ) -> None:
        self.name, self.spec, self.child = name, spec, child
        self.label = spec.label or label_for(name)
        self.counter, self.counts = own.get(spec.count), _counts(spec.count, own.get(spec.count))
        templates = {choice: parse(text) for choice, text in spec.settings.items()}
        read_by_any = {v for each in templates.values() for v in each.variables}
        self.passed = [each for each in own.values() if each.index in read_by_any]
        self.sizes = [*child.sizes, *(len(each.values) for each in self.passed)]
        if math.prod(self.sizes[len(child.sizes) :]) > MOST_PRODUCTS:
            raise ExpressionError(f"What is passed down has over {MOST_PRODUCTS:,} combinations.")
        self.settings = {choice: self._setting(choice, text) for choice, text in templates.items()}
        self.products = self._products()

    def _setting(self, name: str, template: Template) -> Relation:
        if (choice := self.child.choosable.get(name)) is None:
            problem = f"{self.child.name} has no variable {quoted(name)}."
            raise ExpressionError(f"{problem} {hint(name, self.child.choosable)}")
        places = [n for n, each in enumerate(self.passed) if each.index in template.variables]
        combinations = Relation.product(tuple(places), self.sizes[len(self.child.sizes) :]).rows
        frame, rows = Frame([self.passed[n].index for n in places], combinations), []
        for row, codes in enumerate(combinations.T.tolist()):
            for text in _passed(template, frame, row, menu_of(choice)).split("|"):
                if (picks := choice.picks(text.strip())) is None:
                    raise ExpressionError(" ".join(choice.unknown(text.strip())))
                rows.append((*picks.values(), *codes))
        scope = *(each.index for each in choice.cells), *(len(self.child.sizes) + n for n in places)
        return Relation(scope, np.array(sorted(set(rows)), code_type(self.sizes)).T)

    def _products(self) -> Relation:
        child, scope = self.child, tuple(range(len(self.sizes)))
        constraints: list[Constraint] = [each for _, each in constraints_of(child)]
        reads, orderable = scope_of(child.orderable), child.orderable
        constraints.append(Predicate(reads, lambda r: Frame(reads, r).column(orderable) == HOLDS))
        try:
            found = by_joins(
                scope, self.sizes, [*self.settings.values(), *constraints], _MOST_JOINED
            )
        except TooLargeError:
            found = None
        if found is None or len(found) > MOST_PRODUCTS:
            raise ExpressionError(
                f"A place may hold any of at most {MOST_PRODUCTS:,} products, and {child.name} has "
                "more. Make more of its choices under 'with'."
            )
        if not len(found):
            raise ExpressionError(f"No orderable product of {child.name} has these choices.")
        return found

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.products.scope, self.products.rows)

    @cached_property
    def rules(self) -> list[Rule]:
        """Those of the child's that have anything to say of these products."""
        return [
            rule
            for rule in self.child.rules
            if rule.node.facts or (self.frame.column(rule.node) < HOLDS).any()
        ]

    @cached_property
    def by_part_number(self) -> dict[str, Picks]:
        """The values that all products of each part number have."""
        found: dict[str, Picks] = {}
        for row, codes in enumerate(self.products.rows[: len(self.child.sizes)].T.tolist()):
            for key in self._spellings(row):
                known = found.get(key, dict(enumerate(codes)))
                found[key] = {v: code for v, code in known.items() if codes[v] == code}
        return found

    def _spellings(self, row: int) -> Iterator[str]:
        """Of a product's part number, with a few options in any order."""
        runs = []
        for is_set, run in itertools.groupby(self.child.part_number.pieces, options_in):
            texts = list(filter(None, (Template((p,), False).render(self.frame, row) for p in run)))
            runs.append(
                list(itertools.permutations(texts)) if is_set and len(texts) < 5 else [tuple(texts)]
            )
        for way in itertools.product(*runs):
            yield "".join("".join(itertools.chain(*way)).casefold().split())

    def unknown(self, text: str) -> tuple[str, str]:
        """The problem with a text that is neither a place's value nor one of these products."""
        example = self.child.part_number.render(self.frame, 0)
        values = listed(
            [self.child.name, *self.spec.others, f"a part number such as {example}"], "or"
        )
        made = listed(
            f"{name} {text}" for name, text in self.spec.settings.items() if "{" not in text
        )
        problem = f"{quoted(text)} is nothing that a {self.label.lower()} can hold."
        return problem, f"Write {values}." + f" Each has {made}." * bool(made)

    @cached_property
    def variables(self) -> list[Variable]:
        """The child's, each with a value for a place that holds no product."""
        made = {c.index for name in self.settings for c in self.child.choosable[name].cells}
        found = []
        for variable, column in zip(self.child.by_index, self.products.rows, strict=False):
            usable = tuple(c for c in np.unique(column).tolist() if c != variable.absent)
            is_settled = not usable or (
                variable.index in made and not self._leaves_choice(variable)
            )
            is_hidden = variable.is_hidden or is_settled
            gone = variable if variable.member_of else variable.with_absence()
            found.append(replace(gone, usable=usable, is_hidden=is_hidden, is_settled=is_settled))
        return found

    def _leaves_choice(self, variable: Variable) -> bool:
        passed = self.products.scope[len(self.child.sizes) :]
        return len(self.products.project((variable.index, *passed))) > len(
            self.products.project(passed)
        )

    @cached_property
    def rows(self) -> Array:
        """Of a place: what it holds, and then the variables as the part numbers them."""
        gone = [NO if each.member_of else each.absent for each in self.variables]
        passed = Relation.product(self.products.scope[len(gone) :], self.sizes).rows.T.tolist()
        others = range(PRODUCT + 1, len(self.spec.others) + 2)
        empty = np.array([(other, *gone, *codes) for other in others for codes in passed]).T
        held = np.vstack([np.full(len(self.products), PRODUCT), self.products.rows])
        return np.hstack([held, empty]).astype(code_type([*self.sizes, len(others) + 1]))

    def places(self, first_index: int) -> Iterator["Place"]:
        """Each takes the next numbers for its variables."""
        spec, child = self.spec, self.child.spec
        values = (self.child.name, *spec.others)
        if len({NONE, *map(value_key, values)}) <= len(values):
            raise ExpressionError(f"Each name under 'or' must differ from {NONE} and the others.")
        about = {name: About(other.label) for name, other in spec.others.items()}
        about[self.child.name] = About(child.kind.capitalize() or child.title)
        for n in range(1, max(self.counts) + 1):
            name, index = f"{self.name}.{n}", first_index + (n - 1) * (len(self.variables) + 1)
            variable = Variable(
                index, name, f"{self.label} {n}", values, np.array(values, object),
                about=about, group=self.label, part=name,
            )  # fmt: skip
            yield Place(self, n, variable.with_absence())


def _passed(template: Template, frame: Frame, row: int, target: Variable) -> str:
    """A quantity keeps its unit, and several options stay a list."""
    if len(template.pieces) == len(template.nodes) == 1:
        kind, value = template.nodes[0].type, frame.cell(template.nodes[0], row)
        if isinstance(value, tuple):
            return ",".join(value) or NONE
        if kind.dimension and target.unit:
            return f"{unmistakable(show(value, 12))} {kind.unit}"
    return template.render(frame, row)


def _counts(text: str, counter: Variable | None) -> list[int]:
    """How many places there are, for each value of the variable that says so."""
    try:
        texts = [text] if counter is None else [*counter.values[: counter.absent]]
        counts = [int(each) for each in texts] + [0] * bool(counter and counter.absent is not None)
    except ValueError:
        counts = [-1]
    if min(counts) < 0 or not 1 <= max(counts) <= MOST_PLACES:
        raise ExpressionError(
            f"count is a whole number up to {MOST_PLACES}, or a variable whose values all are."
        )
    return counts


@dataclass(eq=False)
class Place:
    """One place of a part. `variable` says what it holds, and the product's variables follow it."""

    part: Part
    number: int
    variable: Variable

    def __post_init__(self) -> None:
        self.first = self.variable.index + 1
        self.node = read(self.variable, Type("text", values=frozenset(self.variable.values)))
        self.holds = where(self.variable, PRODUCT)
        self.variables = [self._copy(each) for each in self.part.variables]
        self._nodes: dict[Node, Node] = {}
        self._tables: dict[Table, Table] = {}

    def _copy(self, variable: Variable) -> Variable:
        name = self.variable.name
        return replace(
            variable,
            index=variable.index + self.first,
            name=f"{name}.{variable.name}",
            member_of=variable.member_of and f"{name}.{variable.member_of}",
            part=name,
        )

    @property
    def choices(self) -> Iterator[Choosable]:
        yield self.variable
        for choice in self.part.child.choosable.values():
            cells = [self.variables[each.index] for each in choice.cells]
            if isinstance(choice, Selection):
                is_settled = all(each.is_settled for each in cells)
                is_hidden = is_settled or choice.menu.is_hidden
                menu = replace(self._copy(choice.menu), is_hidden=is_hidden, is_settled=is_settled)
                yield replace(choice, menu=menu, cells=cells)
            elif not choice.member_of:
                yield cells[0]

    @cached_property
    def relations(self) -> list[Relation]:
        """What it can hold, and for which counts it exists."""
        part, own = self.part, self.variable
        scope = own.index, *(each.index for each in (*self.variables, *part.passed))
        pairs = itertools.product(enumerate(part.counts), range(len(own.values)))
        rows = [(c, v) for (c, count), v in pairs if (v == own.absent) == (count < self.number)]
        codes = np.array(rows, part.rows.dtype).T
        if part.counter is None:
            return [Relation(scope, part.rows), Relation((own.index,), codes[1:])]
        return [Relation(scope, part.rows), Relation((part.counter.index, own.index), codes)]

    def picks(self, part_number: str) -> Picks | None:
        """The choices of a place that holds this product."""
        found = self.part.by_part_number.get("".join(part_number.casefold().split()))
        own = {self.variable.index: PRODUCT}
        return None if found is None else own | {v + self.first: c for v, c in found.items()}

    def name(self, name: str) -> Node:
        """One of the child's names, for the product in this place."""
        names = self.part.child.names
        if name not in names:
            problem = f"{self.part.child.name} has no name {quoted(name)}."
            raise ExpressionError(f"{problem} {hint(name, names)}")
        return self._moved(names[name])

    @cached_property
    def part_number(self) -> Template:
        return self.own(self.part.child.part_number)

    def own(self, thing: T) -> T:
        """A rule, order line or the like of the child's, for the product in this place."""
        return mapped(thing, self._moved)

    def where_held(self, condition: Node) -> Node:
        """Of a condition that is this place's own already."""
        is_trivial = condition.op == "constant" and condition.value == HOLDS
        return self.holds if is_trivial else all_of(self.holds, condition)

    def _moved(self, node: Node) -> Node:
        if not node.variables:
            return node
        if node not in self._nodes:
            # A total within one product needs no running total.
            value = node.value if node.op in ("members", "call", "spelt") else None
            if node.op == "variable":
                value = self._reading(node.value)
            elif node.op == "column":
                value = self._column(node.value)
            elif node.op == "interpolate":
                value = tuple(map(self._column, node.value))
            args, variables = map(self._moved, node.args), (v + self.first for v in node.variables)
            self._nodes[node] = Node(
                node.op, node.type, tuple(args), value, frozenset(variables), node.facts,
                node.cost, node.depth,
            )  # fmt: skip
        return self._nodes[node]

    def _reading(self, variable: Variable) -> Variable:
        own, operands = self.variables[variable.index], variable.operands
        if len(operands) < len(own.values):
            blank = np.array([NONE if operands.dtype == object else FAILS], operands.dtype)
            operands = np.concatenate([operands, blank])
        return replace(own, operands=operands)

    def _column(self, column: Column) -> Column:
        table = column.table
        if table not in self._tables:
            scope, key = (tuple(v + self.first for v in vs) for vs in (table.scope, table.key))
            self._tables[table] = replace(table, scope=scope, key=key, read=lambda: table.entries)
        return replace(column, table=self._tables[table])
