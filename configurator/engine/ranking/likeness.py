"""How far each configuration is from a given one: in connection, then size, then other choices."""

from dataclasses import dataclass

import numpy as np

from configurator.engine.compiling.criteria import Scene
from configurator.engine.compiling.family import CompiledFamily
from configurator.fluid.pipe_sizes import nominal_mm
from configurator.solver.listing import Rows
from configurator.solver.rows import Array

CONNECTION = "connection"
# Sizes are compared by their logarithms. Each weight lets one step outweigh all that follows it.
_OF_PIPE_SIZE, _OF_CONNECTION, _OF_KV, _OF_CHOICE = 1e7, 1e5, 1e3, 1.0
_UNKNOWN_DISTANCE = 10.0
# Below these shares of the original, a product is much smaller.
_LEAST_KV, _LEAST_PIPE_SIZE = 0.5, 0.7


@dataclass(frozen=True)
class _Connections:
    """For each row of a scene: the connections that it offers, and their nominal size."""

    scene: Scene
    names: list[frozenset[str]]
    mm: Array

    @classmethod
    def of(cls, compiled: CompiledFamily) -> "_Connections":
        if cls not in compiled.kept:
            trait = compiled.traits.get(CONNECTION)
            scene = compiled.scene(trait.trait.scope if trait else ())
            offers = [
                list(filter(None, trait.offered(r))) if trait else [] for r in range(scene.size)
            ]
            sizes = [next(filter(None, map(nominal_mm, texts)), np.nan) for texts in offers]
            compiled.kept[cls] = cls(scene, list(map(frozenset, offers)), np.array(sizes, float))
        found: _Connections = compiled.kept[cls]
        return found


def _distance(sizes: Array, original: float) -> Array:
    """Of two that are as far off, the larger is nearer."""
    with np.errstate(all="ignore"):
        steps = np.log(sizes / original)
    return np.where(np.isfinite(steps), np.abs(steps) + 1e-3 * (steps < 0), _UNKNOWN_DISTANCE)


class Original:
    def __init__(self, compiled: CompiledFamily, rows: Rows) -> None:
        self._compiled, self._codes = compiled, compiled.space.solution(rows)
        own = _Connections.of(compiled)
        row = own.scene.index.item(rows[own.scene.cluster])
        self._names, self._mm = own.names[row], own.mm.item(row)
        self._kv = compiled.root_kv.item(rows[0])

    def distances(self, compiled: CompiledFamily) -> dict[int, Array]:
        """By cluster. A configuration's distance is the sum over its rows."""
        theirs, space = _Connections.of(compiled), compiled.space
        unshared = np.array([len(self._names - names) for names in theirs.names])
        by_connection = _OF_PIPE_SIZE * _distance(theirs.mm, self._mm) + _OF_CONNECTION * unshared
        parts = [
            (theirs.scene.cluster, theirs.scene.spread(by_connection)),
            (0, _OF_KV * _distance(compiled.root_kv, self._kv)),
        ]
        if compiled is self._compiled:
            for variable, code in zip(compiled.family.by_index, self._codes, strict=True):
                cluster, column = space.homes[variable.index]
                differs = (np.arange(len(variable.values)) != code) * _OF_CHOICE
                if variable.readings.dtype != object:
                    differs += np.minimum(_distance(variable.readings, variable.readings[code]), 1)
                parts.append((cluster, differs[column]))
        else:
            parts.append((0, np.full(len(compiled.root_kv), 2 * _OF_CHOICE * len(self._codes))))
        costs: dict[int, Array] = {}
        for cluster, cost in parts:
            costs[cluster] = costs.get(cluster, 0.0) + cost
        return costs

    def large_enough(self, compiled: CompiledFamily, is_sized: bool) -> dict[int, Array]:
        """The rows that are not much smaller, or that the duty's flow shows to be enough."""
        theirs = _Connections.of(compiled)
        has_kv = bool(np.isfinite(compiled.root_kv).any())
        if is_sized and has_kv:
            return {}
        if has_kv and np.isfinite(self._kv):
            return {0: compiled.root_kv >= _LEAST_KV * self._kv}
        return {
            theirs.scene.cluster: theirs.scene.spread(~(theirs.mm < _LEAST_PIPE_SIZE * self._mm))
        }
