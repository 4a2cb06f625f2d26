"""A pass that turns sums, counts and the like over many variables into running totals.

`sum(station.solenoids) <= 24` reads every station, which no cluster could hold. So each term gets a
variable for its value, and each step one for the total of the terms from there on. All totals over
the same options or places run in one chain. The visible variables determine the new ones, so no
count changes.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from configurator.errors import data_error
from configurator.model import operators
from configurator.model.choice_checker import read
from configurator.model.family import Family
from configurator.model.frame import Frame
from configurator.model.rewriting import expressions_in, mapped, substituting
from configurator.model.types import Node, Over, scope_of
from configurator.model.variables import Variable
from configurator.solver.cluster import by_joins
from configurator.solver.constraints import Relation, TooLargeError
from configurator.solver.rows import Array, distinct

# A total over no more combinations than this is evaluated as it stands.
_MOST_PLAIN = 2000
_MOST_ROWS = 1_000_000
# The parts of a family whose expressions must each lie within a cluster.
_SOLVED = (
    "rules", "no_bearing", "delegated", "sizing", "rank", "traits", "part_number", "orderable",
    "items",
)  # fmt: skip
_COMBINE: dict[str, operators.Operator] = {
    **operators.ARITHMETIC,
    "and": np.minimum,
    "or": np.maximum,
}


def with_running_totals(family: Family) -> Family:
    if not family.places and len(family.choices) == len(family.choosable):
        return family
    solved = {key: getattr(family, key) for key in _SOLVED}
    own = {key: solved[key] for key in solved.keys() - {"rules", "no_bearing", "items"}}
    for key in ("rules", "no_bearing", "items"):
        own[key] = tuple(each for each in solved[key] if not each.part)
    groups: dict[Over, dict[Node, None]] = {}
    for node in (
        part for whole in expressions_in(dict(sorted(own.items()))) for part in whole.walk()
    ):
        if isinstance(node.value, Over) and family.combinations(node.variables) > _MOST_PLAIN:
            groups.setdefault(node.value, {})[node] = None
    chain, new = _Chain(family), dict[Node, Node]()
    for over, totals in groups.items():
        try:
            new |= zip(totals, chain.add(list(totals)), strict=True)
        except TooLargeError:
            message = (
                f"The totals over {over.name} can come to too many different values together. "
                "Use fewer of them, or rounder figures."
            )
            raise data_error(family.file, family.lines["rules"], message) from None
    change = substituting(new)
    for key in ("rules", "no_bearing", "items"):
        solved[key] = tuple(each if each.part else mapped(each, change) for each in solved[key])
        del own[key]
    solved |= mapped(own, change)
    return replace(family, derived=tuple(chain.derived), totals=tuple(chain.relations), **solved)


def _numbered(values: Array) -> tuple[Array, Array]:
    """The different columns of some numbers, in order, and which of them each is."""
    values = values.round(9)
    ranks = np.array([np.unique(row, return_inverse=True)[1] for row in values])
    different, index = distinct(ranks)
    found = np.empty((len(values), different.shape[1]))
    found[:, index] = values
    return found, index


class _Chain:
    def __init__(self, family: Family) -> None:
        self._family, self._sizes = family, list(family.sizes)
        self.derived: list[Variable] = []
        self.relations: list[Relation] = []
        self._room = _MOST_ROWS

    def _variable(self, size: int) -> Variable:
        self.derived.append(Variable(len(self._sizes), "", "", ("",) * size, np.zeros(size)))
        self._sizes.append(size)
        return self.derived[-1]

    def _terms(self, terms: Sequence[Node]) -> tuple[Variable, Array]:
        """A variable for what these come to together, and each one's value for each of its own."""
        scope, family = scope_of(*terms), self._family
        places = {family.place_named[p] for v in scope if (p := family.by_index[v].part)}
        held = [place.relations[0] for place in sorted(places, key=lambda place: place.first)]
        known = [each.project(each.shared(scope)) for each in held]
        rows = by_joins(scope, self._sizes, known, self._room).rows
        frame = Frame(scope, rows)
        values, index = _numbered(np.array([frame.column(term) for term in terms], float))
        variable = self._variable(values.shape[1])
        self.relations.append(Relation((*scope, variable.index), np.vstack([rows, index])))
        return variable, values

    def add(self, totals: Sequence[Node]) -> list[Node]:
        """For each total, an expression that reads it from one variable."""
        steps = list(zip(*(total.args for total in totals), strict=True))
        state, so_far = self._terms(steps.pop())
        for terms in reversed(steps):
            term, values = self._terms(terms)
            self._room -= values.shape[1] * so_far.shape[1]
            if self._room < 0:
                raise TooLargeError(())
            ours, theirs = np.indices((values.shape[1], so_far.shape[1])).reshape(2, -1)
            sums = [
                _COMBINE[t.op](values[n, ours], so_far[n, theirs]) for n, t in enumerate(totals)
            ]
            so_far, index = _numbered(np.array(sums))
            before, state = state, self._variable(so_far.shape[1])
            scope = term.index, before.index, state.index
            self.relations.append(Relation(scope, np.array([ours, theirs, index])))
        return [
            read(state.reading(row, np.int8 if total.type.kind == "truth" else float), total.type)
            for total, row in zip(totals, so_far, strict=True)
        ]
