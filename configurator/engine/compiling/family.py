"""A family solved at load, with its rules bound to the solutions."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.projection import Projection
from configurator.engine.compiling.solving import Work, solved
from configurator.engine.compiling.traits import TraitIndex, traits_of
from configurator.errors import data_error
from configurator.model.constraints import constraints_of
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.tables import Table
from configurator.model.types import HOLDS, Node, scope_of
from configurator.solver.constraints import Constraint, Progress, Scope
from configurator.solver.listing import Rows
from configurator.solver.rows import Array
from configurator.solver.space import Space

T = TypeVar("T")


class CompiledFamily:
    """Immutable once built, but for indexes that are filled on first use."""

    def __init__(
        self, written: Family, space: Space | None = None, progress: Progress | None = None
    ) -> None:
        """Solves the family, unless its `space` is known. Raises DataError."""
        self.written, self.name = written, written.name
        # With the variables and the rules that let clusters stay small.
        self.family, self.space = solved(written, space, progress)
        family = self.family
        self._projections: dict[Scope, Projection] = {}
        self._indexes: dict[object, Any] = {}
        work = Work(family)
        # The rules that a request evaluates.
        self.rules: list[tuple[Projection, RuleCriterion]] = []
        for rule in family.open_rules:
            projection = self.projection(rule.scope)
            work.add(rule.node, projection.size, rule.line)
            self.rules.append((projection, RuleCriterion(family, rule, projection)))
        for node in family.part_number.nodes:
            if node.op != "variable":
                projection = self.projection(scope_of(node))
                work.add(node, projection.size, family.lines["part_number"])
                if node.is_blank(projection.column(node)).any():
                    message = "A cell or name in the part number is unknown for some configuration."
                    raise data_error(family.file, family.lines["part_number"], message)

    def index(self, build: "Callable[[CompiledFamily], T]") -> T:
        """What `build` makes of this family. It is made once, and lives as long as the family."""
        if build not in self._indexes:
            self._indexes.setdefault(build, build(self))
        built: T = self._indexes[build]
        return built

    @cached_property
    def traits(self) -> dict[str, TraitIndex]:
        """All that a caller can ask for, whether or not the family states it."""
        traits = traits_of(self.family, lambda scope: self.space.holder(scope) is not None)
        return {each.name: TraitIndex(each, self.projection(each.scope)) for each in traits}

    def offers(self, name: str, text: str) -> bool:
        """Whether a variable or trait of this name has this value."""
        trait = self.traits.get(name)
        return bool(self.family.picks(name, text) or (trait and trait.knows(text)))

    def frame_of(self, solutions: Iterable[Rows]) -> Frame:
        """Whole configurations, one to a row."""
        picked = np.array(list(solutions), int).reshape(-1, len(self.space.clusters)).T
        return Frame(range(len(self.space.sizes)), self.space.solutions(picked))

    def projection(self, scope: Scope) -> Projection:
        """Onto variables that lie within one cluster."""
        if scope not in self._projections:
            self._projections.setdefault(scope, Projection(self.space.view(scope)))
        return self._projections[scope]

    def projection_for(self, nodes: Sequence[Node]) -> Projection:
        """A projection on which as many of these expressions as possible can be evaluated."""
        clusters = [set(cluster.relation.scope) for cluster in self.space.clusters]
        fitting = ([node for node in nodes if node.variables <= scope] for scope in clusters)
        most: list[Node] = max(fitting, key=len)
        return self.projection(scope_of(*most))

    @cached_property
    def constraints(self) -> list[tuple[Table | Rule, Constraint]]:
        """What was solved at load, each with the table or rule that it comes from."""
        return list(constraints_of(self.family))

    @cached_property
    def pieces(self) -> dict[Rule, list[RuleCriterion]]:
        """Each rule as its author knows it, with what stands for it among `rules`, if anything."""
        found: dict[Rule, list[RuleCriterion]] = {r.whole or r: [] for r in self.family.rules}
        for _, criterion in self.rules:
            found[criterion.rule.whole or criterion.rule].append(criterion)
        return found

    @cached_property
    def deciding_rules(self) -> dict[bool, list[tuple[Projection, RuleCriterion]]]:
        """The rules that can lower a verdict, without and with `strict`."""
        return {
            strict: [
                (projection, criterion)
                for projection, criterion in self.rules
                if criterion.effect in effects
                and not (criterion.rule.shapes_catalogue and _holds(criterion))
            ]
            for strict, effects in (
                (False, ("reject", "confirm")),
                (True, ("reject", "confirm", "assume")),
            )
        }

    @cached_property
    def root_sizes(self) -> Array:
        """The size of each row of the first cluster. It never falls; unknown is infinite."""
        sizing, root = self.family.sizing, self.space.clusters[0].relation
        if sizing is None:
            return np.full(len(root), np.inf)
        sizes = Frame(root.scope, root.rows).column(sizing.size)
        return np.where(np.isnan(sizes), np.inf, sizes)


def _holds(criterion: RuleCriterion) -> bool:
    return bool((criterion.frame.column(criterion.rule.node) >= HOLDS).all())
