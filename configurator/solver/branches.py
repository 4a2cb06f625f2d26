"""The order of a search that splits into branches which do not bear on each other."""

import itertools
from bisect import bisect_right
from collections.abc import Iterable, Sequence

from configurator.solver.constraints import Scope
from configurator.solver.elimination import eliminate

NO_VARIABLE = -1


class Branches:
    """A tree of nodes with up to two children, in which each scope lies on one path from the root.

    A node decides one variable, or none if it only forks. Nodes are numbered depth first.
    """

    def __init__(self, sizes: Sequence[int], scopes: Iterable[Scope], heuristic: int) -> None:
        order = eliminate(sizes, scopes, heuristic)
        position = {variable: n for n, variable in enumerate(order)}
        below: dict[int, list[int]] = {variable: [] for variable in (NO_VARIABLE, *order)}
        weight: dict[int, int] = {}
        for variable, around in order.items():
            weight[variable] = 1 + sum([weight[each] for each in below[variable]])
            below[min(around, key=position.__getitem__, default=NO_VARIABLE)].append(variable)
        for each in below.values():
            # Small branches first: a long clause that they satisfy is gone from the large ones.
            each.sort(key=lambda variable: (weight[variable], variable))
        self.variables: list[int] = []
        self.parents: list[int] = []
        self.depths: list[int] = []
        self.children: list[list[int]] = []
        stack = [(NO_VARIABLE, below[NO_VARIABLE], -1)]
        while stack:
            variable, rest, parent = stack.pop()
            node = self._add(variable, parent)
            ends = list(itertools.accumulate(map(weight.__getitem__, rest), initial=0))
            half = max(bisect_right(ends, ends[-1] / 2) - 1, 1)
            for part in filter(None, (rest[half:], rest[:half])):
                is_one = len(part) == 1
                stack.append(
                    (part[0], below[part[0]], node) if is_one else (NO_VARIABLE, part, node)
                )
        self.nodes = {variable: node for node, variable in enumerate(self.variables)}

    def _add(self, variable: int, parent: int) -> int:
        node = len(self.variables)
        self.variables.append(variable)
        self.parents.append(parent)
        self.depths.append(self.depths[parent] + 1 if node else 0)
        self.children.append([])
        if node:
            self.children[parent].append(node)
        return node
