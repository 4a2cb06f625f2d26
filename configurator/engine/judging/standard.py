"""The standard product that fits: the defaults that can stay, given the choices and the duty."""

from collections.abc import Mapping

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.model.variables import Picks
from configurator.solver.cheapest import cheapest
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster


class Defaults:
    """For `CompiledFamily.index`. A variable that does not exist keeps its default too."""

    def __init__(self, compiled: CompiledFamily) -> None:
        family, self._space = compiled.family, compiled.space
        self._values = family.defaults
        self._rows: dict[int, tuple[int, Array]] = {}
        for variable, code in family.defaults.items():
            cluster, column = self._space.homes[variable]
            absent = family.by_index[variable].absent
            self._rows[variable] = (
                cluster,
                np.isin(column, [code, code if absent is None else absent]),
            )
        # Of equally few, later variables give way sooner; but places are filled from the first.
        own = [v for v in family.defaults if not family.by_index[v].part]
        order = [*(v for v in family.defaults if family.by_index[v].part), *reversed(own)]
        self._weights = {v: 1 + n / len(order) ** 2 for n, v in enumerate(order)}

    def kept(self, masks: ByCluster, picks: Mapping[int, int]) -> Picks:
        """The most that a solution within `masks` can have."""
        wanted = {v: code for v, code in self._values.items() if v not in picks}
        if not wanted or self._space.has_solution(self.narrowed(masks, wanted)):
            return wanted
        rows = next(cheapest(self._space, masks, self.costs(picks)), None)
        return {
            v: c for v, c in wanted.items() if rows and self._rows[v][1][rows[self._rows[v][0]]]
        }

    def narrowed(self, masks: ByCluster, kept: Mapping[int, int]) -> dict[int, Array]:
        found = dict(masks)
        for cluster, rows in map(self._rows.__getitem__, kept):
            found[cluster] = found[cluster] & rows if cluster in found else rows
        return found

    def costs(self, picks: Mapping[int, int], scale: float = 1.0) -> dict[int, Array]:
        """By cluster, about `scale` for each default that a row gives up."""
        found: dict[int, Array] = {}
        for variable, (cluster, rows) in self._rows.items():
            if variable not in picks:
                found[cluster] = found.get(cluster, 0.0) + ~rows * (self._weights[variable] * scale)
        return found
