"""The places of an assembly, as its own rules see them: a few totals and the like."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.solver.compiler import compile_space
from configurator.solver.constraints import Constraint, Relation, TooLargeError
from configurator.solver.rows import Array
from configurator.solver.space import Space


class Interface:
    """For `CompiledFamily.index`. It spares an explanation solving all the places many times."""

    def __init__(self, compiled: CompiledFamily) -> None:
        family = compiled.family
        self._machinery = family.machinery
        self._inside = {variable for each in self._machinery for variable in each.scope}
        scopes = [each.scope for _, each in compiled.constraints]
        scopes += [(rule.unfactored or rule).scope for rule in family.rules if not rule.part]
        scopes += [trait.scope for trait in family.traits.values()]
        self._scope = tuple(sorted(self._inside & {v for scope in scopes for v in scope}))
        self._space: Space | None = None
        with suppress(TooLargeError):
            self._space = compile_space(
                family.sizes, self._machinery, rank_scope=self._scope, both_ways=False
            )

    def as_seen(self, given: Sequence[Constraint]) -> list[Constraint] | None:
        """Constraints with the same effect on the assembly's own rules as `given` and the places.

        None if the places alone contradict it.
        """
        if (space := self._space) is None:
            return [*given, *self._machinery]
        masks: dict[int, Array] = {}
        for each in given:
            if self._inside.issuperset(each.scope) and (i := space.holder(each.scope)) is not None:
                rows = space.clusters[i].relation.columns(each.scope)
                masks[i] = masks.get(i, True) & each.test(rows)
        left = space.clusters[0].relation.where(space.supported_rows(masks, np.dtype(bool))[0])
        outer = (c for c in given if self._inside.intersection(c.scope).issubset(self._scope))
        seen: Relation = left.project(self._scope)
        return [seen, *outer] if len(left) else None
