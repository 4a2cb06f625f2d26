"""Solving by search from the top down, where a join tree would be too wide.

All ways to reach a node that leave the same facts to satisfy are one state of it, and are searched
once. A node's rows then tie its state and its value to the states of its children. States are
hidden variables, so the result is a tree of narrow clusters, however many variables bear on each.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from configurator.solver.branches import Branches
from configurator.solver.constraints import Constraint, Relation, TooLargeError
from configurator.solver.propagation import Propagation
from configurator.solver.rows import Array, distinct, members

# Up to this many states of a node are each searched in full. More share their work.
_FEW = 8
# What a row costs, in the steps of Propagation.
_ROW_STEPS = 10

# The values that a row shows, and the facts for each child as a bit set.
_Row = tuple[list[int], list[int]]


def _packed(bits: int) -> bytes:
    """As a key. Python's hash of a whole number takes bits that are 61 places apart for one."""
    return bits.to_bytes(bits.bit_length() + 7 >> 3)


class _Numbering:
    """Bits for facts. A branch starts afresh where it has few states, to keep bit sets short."""

    def __init__(self) -> None:
        self.facts: list[int] = []
        self._bits: dict[int, int] = {}

    def bits(self, facts: Iterable[int]) -> int:
        found = 0
        for fact in facts:
            if (bit := self._bits.get(fact)) is None:
                bit = self._bits[fact] = len(self.facts)
                self.facts.append(fact)
            found |= 1 << bit
        return found

    def facts_in(self, bits: int) -> list[int]:
        return [self.facts[bit] for bit in members(bits)]


class _Shared:
    """The rows of a node's many states. A step looks at few facts, and passes on the others."""

    def __init__(
        self, search: Propagation, tree: Branches, node: int, numbering: _Numbering, live: int
    ) -> None:
        self._search, self._node, self._numbering = search, node, numbering
        children = tree.children[node]
        # The facts that mention each node, those that narrow it, and those for each branch.
        self._about: dict[int, int] = defaultdict(int)
        self._narrowing: dict[int, int] = defaultdict(int)
        self.passed, first = [0] * len(children), 0
        for bit in members(live):
            clause = search.facts[numbering.facts[bit]]
            top, search.steps = clause[0][0], search.steps - len(clause)
            for other, _ in clause:
                self._about[other] |= 1 << bit
            if len(clause) == 1:
                self._narrowing[top] |= 1 << bit
            if top < node:
                for n, child in enumerate(children):
                    self.passed[n] |= (top in search.recalled[child]) << bit
            elif (side := search.child_of(node, top)) != search.child_of(node, clause[-1][0]):
                first |= 1 << bit
            elif children:
                self.passed[side] |= 1 << bit
        first = reduce(or_, map(self._about.__getitem__, search.shown[node]), first)
        # A decision tree: by some of a state's facts, its rows or more facts to look at.
        self._known: tuple[int, dict[bytes, Any]] = first, {}

    def rows(self, state: int) -> tuple[int, list[_Row]]:
        """The facts of a state that are passed on as they are, and its rows without those."""
        entry: Any = self._known
        while type(entry) is tuple:
            looked_at, known = entry
            if (entry := known.get(key := _packed(state & looked_at))) is None:
                entry = known[key] = self._searched(state & looked_at, looked_at)
        return state & ~looked_at, entry

    def _searched(self, facts: int, looked_at: int) -> Any:
        search, numbering = self._search, self._numbering
        outcomes = search.outcomes(self._node, numbering.facts_in(facts))
        needed = reduce(or_, map(self._about.__getitem__, search.narrowed), looked_at)
        needed = reduce(or_, map(self._narrowing.__getitem__, search.read), needed)
        search.steps -= 30
        if needed != looked_at:
            return needed, {}
        return [(values, list(map(numbering.bits, parts))) for values, parts in outcomes]


class Diagram:
    """A search that can be taken up again with more steps."""

    def __init__(self, tree: Branches, search: Propagation) -> None:
        self.tree, self._search = tree, search
        # For each node that is done: its rows end to end, and how many states it has.
        self._done: list[tuple[array[int], int]] = []
        # For each node that is next: its states, each with its number.
        self._waiting = {0: (_Numbering(), {b"": 0})}

    @property
    def share_done(self) -> float:
        return len(self._done) / len(self.tree.variables)

    def search(self, steps: int, progress: Callable[[int, int], None]) -> None:
        """Raises TooLargeError if it is not through within this many steps."""
        self._search.steps = steps
        for node in range(len(self._done), len(self.tree.variables)):
            self._expand(node)
            progress(node + 1, len(self.tree.variables))

    def _expand(self, node: int) -> None:
        search, children = self._search, self.tree.children[node]
        numbering, packed = self._waiting[node]
        states = list(map(int.from_bytes, packed))
        below: list[dict[bytes, int]] = [{} for _ in children]
        cells = array("I")
        if len(states) <= _FEW:
            numberings = [_Numbering() for _ in children]
            for number, state in enumerate(states):
                for values, parts in search.outcomes(node, numbering.facts_in(state)):
                    cells.extend((number, *values))
                    for known, own, part in zip(below, numberings, parts, strict=True):
                        cells.append(known.setdefault(_packed(own.bits(part)), len(known)))
        else:
            numberings = [numbering] * len(children)
            shared = _Shared(search, self.tree, node, numbering, reduce(or_, states))
            branches = list(enumerate(zip(below, shared.passed, strict=True)))
            cost = _ROW_STEPS + len(search.shown[node]) + len(numbering.facts) // 128
            for number, state in enumerate(states):
                rest, rows = shared.rows(state)
                for values, added in rows:
                    cells.append(number)
                    cells.extend(values)
                    for n, (known, passed) in branches:
                        cells.append(
                            known.setdefault(_packed(rest & passed | added[n]), len(known))
                        )
                search.steps -= cost * len(rows)
                if search.steps < 0:
                    raise TooLargeError(search.around(node))
        self._done.append((cells, len(states)))
        self._waiting.update(zip(children, zip(numberings, below, strict=True), strict=True))
        del self._waiting[node]

    def relations(self, first_hidden: int, tests: Sequence[Constraint]) -> list[Relation]:
        """For each node, the rows that are part of a solution, with states that are alike made one.

        The variables of each of `tests` are shown by one node.
        """
        tree, found, testing = self.tree, [], defaultdict(list)
        for test in tests:
            testing[max(map(tree.nodes.__getitem__, test.scope), default=0)].append(test)
        numbers: dict[int, Array] = {}
        for node in reversed(range(len(tree.variables))):
            (cells, count), children = self._done.pop(), tree.children[node]
            shown = (tree.variables[each] for each in self._search.shown[node])
            scope = first_hidden + node, *shown, *(first_hidden + child for child in children)
            rows = np.frombuffer(cells, np.uint32).reshape(-1, len(scope)).T.astype(np.int32, "C")
            for column, child in zip(rows[len(scope) - len(children) :], children, strict=True):
                column[:] = numbers.pop(child)[column]
            relation = Relation(scope, rows).where(rows.min(axis=0) >= 0)
            for test in testing[node]:
                relation = relation.where(test.test(relation.columns(test.scope)))
            numbers[node], relation = _reduced(relation, count)
            found.append(relation)
        found.reverse()
        for node, parent in enumerate(tree.parents[1:], 1):
            # A state is lost where all the rows that lead to it had a dead end in another branch.
            is_reached = np.zeros(len(found[node]), bool)
            is_reached[found[parent].rows[found[parent].scope.index(first_hidden + node)]] = True
            found[node] = found[node].where(is_reached[found[node].rows[0]])
        return found


def _reduced(relation: Relation, count: int) -> tuple[Array, Relation]:
    """A new number for each state, or -1 if it has no rows; and the rows by those numbers."""
    if count == 1:
        return np.array([0 if len(relation) else -1]), relation
    states, kinds = relation.rows[0], distinct(relation.rows[1:])[1].astype(np.int32)
    text = kinds[np.lexsort((kinds, states))].tobytes()
    ends = (np.searchsorted(states, np.arange(count + 1)) * kinds.itemsize).tolist()
    firsts = {b"": -1}
    same = np.array([firsts.setdefault(text[ends[n] : ends[n + 1]], n) for n in range(count)], int)
    is_first = same == np.arange(count)
    numbers = np.where(same < 0, -1, np.cumsum(is_first)[same] - 1)
    relation = relation.where(is_first[states])
    relation.rows[0] = numbers[relation.rows[0]]
    return numbers, relation
