"""Hidden variables for the values of expressions. The visible ones determine them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from configurator.model import operators
from configurator.model.choice_checker import read
from configurator.model.family import Family
from configurator.model.frame import Frame
from configurator.model.open_points import blank_cells
from configurator.model.types import Node, scope_of
from configurator.model.variables import Variable
from configurator.solver.cluster import by_joins
from configurator.solver.constraints import Relation, TooLargeError
from configurator.solver.rows import Array, code_type, distinct
from configurator.text.wording import listed

_MOST_ROWS = 2_000_000
_MOST_NAMED = 6
_COMBINE: dict[str, operators.Operator] = {
    **operators.ARITHMETIC,
    "and": np.minimum,
    "or": np.maximum,
}


def _numbered(values: Array) -> tuple[Array, Array]:
    """The different columns of some numbers, in order, and which of them each is.

    Sums that differ only by rounding count as one: beyond both twelve digits and nine decimals.
    """
    fractions, exponents = np.frexp(values)
    rounded = [*np.ldexp((fractions * 2.0**42).round(), exponents - 42), *values.round(9)]
    different, index = distinct(np.array([np.unique(x, return_inverse=True)[1] for x in rounded]))
    found = np.empty((len(values), different.shape[1]))
    found[:, index] = values
    return found, index


class Derived:
    """Those that a pass adds to a family. Its methods raise TooLargeError, and then add none."""

    def __init__(self, family: Family) -> None:
        self._family, self.sizes = family, list(family.sizes)
        self.variables: list[Variable] = []
        self.relations: list[Relation] = []
        self._room = _MOST_ROWS

    def _add(self, size: int, scope: Sequence[int], rows: Array, index: Array) -> Variable:
        self.variables.append(Variable(len(self.sizes), "", "", ("",) * size, np.zeros(size)))
        cells = np.vstack([rows, index]).astype(code_type([size, *(self.sizes[v] for v in scope)]))
        self.relations.append(Relation((*scope, len(self.sizes)), cells))
        self.sizes.append(size)
        self._room -= len(index)
        return self.variables[-1]

    def _frame(self, nodes: Sequence[Node]) -> tuple[Frame, Array]:
        scope, every = scope_of(*nodes), self._family.by_index
        names = {every[v].part for v in scope if v < len(every)} - {""}
        places = sorted(map(self._family.place_named.__getitem__, names), key=lambda p: p.first)
        known = [each.project(each.shared(scope)) for each in (p.relations[0] for p in places)]
        rows = by_joins(scope, self.sizes, known, self._room).rows
        return Frame(scope, rows), rows

    def _terms(self, terms: Sequence[Node]) -> tuple[Variable, Array]:
        """A variable for what these come to together, and each one's value for each of its own."""
        frame, rows = self._frame(terms)
        values, index = _numbered(np.array([frame.column(term) for term in terms], float))
        return self._add(values.shape[1], list(frame.codes), rows, index), values

    def value(self, node: Node) -> Node:
        """An expression that reads this one's value from one variable."""
        if node.type.kind in ("number", "truth"):
            variable, values = self._terms([node])
            return _reading(variable, values[0], node)
        (frame, rows), numbers = self._frame([node]), dict[object, int]()
        texts = (each if each == each else np.nan for each in frame.column(node).tolist())
        index = np.array([numbers.setdefault(each, len(numbers)) for each in texts])
        variable = self._add(len(numbers), list(frame.codes), rows, index)
        return _reading(variable, np.fromiter(numbers, object), node)

    def totals(self, totals: Sequence[Node]) -> list[Node]:
        """The same for operations on equally many terms, through the total of each step on."""
        count, room = len(self.variables), self._room
        try:
            return self._chain(totals)
        except TooLargeError:
            del self.sizes[len(self._family.sizes) + count :]
            del self.variables[count:], self.relations[count:]
            self._room = room
            raise

    def _chain(self, totals: Sequence[Node]) -> list[Node]:
        steps = list(zip(*(total.args for total in totals), strict=True))
        state, so_far = self._terms(steps.pop())
        for terms in reversed(steps):
            term, values = self._terms(terms)
            if values.shape[1] * so_far.shape[1] > self._room:
                raise TooLargeError(())
            pairs = np.indices((values.shape[1], so_far.shape[1])).reshape(2, -1)
            with np.errstate(all="ignore"):
                sums = [
                    _COMBINE[total.op](values[n, pairs[0]], so_far[n, pairs[1]])
                    for n, total in enumerate(totals)
                ]
            so_far, index = _numbered(np.array(sums))
            state = self._add(so_far.shape[1], (term.index, state.index), pairs, index)
        return [_reading(state, row, total) for total, row in zip(totals, so_far, strict=True)]

    def added_to(self, family: Family) -> Family:
        derived, totals = (*family.derived, *self.variables), (*family.totals, *self.relations)
        return replace(family, derived=derived, totals=totals)


def _reading(variable: Variable, values: Array, node: Node) -> Node:
    """Its label says what the datasheet lacks where it is blank."""
    names = blank_cells(node)
    label = listed([*names[:_MOST_NAMED], *["others"] * (len(names) > _MOST_NAMED)], "or")
    kind = {"truth": np.int8, "number": float}.get(node.type.kind, object)
    value = read(replace(variable, operands=values.astype(kind), label=label), node.type)
    # A number is a sum of one, since a template would show a bare variable by its value's name.
    return Node("sum", node.type, (value,), None, value.variables) if kind is float else value
