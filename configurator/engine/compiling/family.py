"""A family solved at load, with its rules bound to the solutions."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.projection import Projection
from configurator.engine.compiling.traits import TraitIndex, traits_of
from configurator.errors import DataError, Fault, data_error
from configurator.model.blocks import with_blocks
from configurator.model.constraints import constraints_of
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.tables import Table
from configurator.model.totals import with_running_totals
from configurator.model.types import HOLDS, Node, scope_of
from configurator.solver.compiler import MOST_ROWS, Progress, compile_space
from configurator.solver.constraints import Constraint, Scope, TooLargeError
from configurator.solver.listing import Rows
from configurator.solver.rows import Array
from configurator.solver.space import Space
from configurator.text.wording import listed

T = TypeVar("T")

# Parts of expressions times the rows they are evaluated on: at load, and again for a request.
MOST_WORK = 200_000_000
# Variables are tied together for the sake of an exact account only up to this many combinations.
_MOST_ACCOUNTED = 10_000


class CompiledFamily:
    """Immutable once built, but for indexes that are filled on first use."""

    def __init__(
        self, written: Family, space: Space | None = None, progress: Progress | None = None
    ) -> None:
        """Solves the family, unless its `space` is known. Raises DataError."""
        self.written, self.name = written, written.name
        # With the variables and the rules that let clusters stay small.
        self.family = family = with_blocks(with_running_totals(written))
        self.space = space or _solve(family, progress)
        self._projections: dict[Scope, Projection] = {}
        self._indexes: dict[object, Any] = {}
        work = _Work(family)
        self.rules: list[tuple[Projection, RuleCriterion]] = []
        for rule in family.rules:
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
        codes = [column[picked[cluster]] for cluster, column in self.space.homes]
        return Frame(range(len(codes)), np.array(codes, int))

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


def _accounted_scopes(family: Family) -> list[Scope]:
    """The variables that together decide whether a field is judged, or an order line is open."""
    groups = [[unsettled.node] for _, unsettled in family.unsettled]
    for name in family.statements:
        waivers = family.waivers(name)
        groups.append([*family.witnesses(name).values(), *waivers])
    if family.spec.format > 1 and family.combinations(range(len(family.sizes))) > _MOST_ACCOUNTED:
        # Cheapest first adds up prices by cluster, where each term of the price lies in one.
        own = (item for item in family.items if not item.part)
        groups += [nodes for item in own for _, nodes in item.price_terms]
    scopes = dict.fromkeys(scope_of(*group) for group in groups)
    return [s for s in scopes if len(s) > 1 and family.combinations(s) <= _MOST_ACCOUNTED]


def _solve(family: Family, progress: Progress | None) -> Space:
    """Solve the tables, and the rules that read no duty."""
    keys = [*([family.sizing.size] if family.sizing else []), *family.rank]
    # With no sort key, the first variable weighs most.
    rank_scope = scope_of(*keys) or (0,) * bool(family.derived or family.places)
    work = _Work(family)

    def rank(rows: Array) -> list[Array]:
        frame = Frame(rank_scope, rows)
        for key in keys:
            work.add(key, frame.size, family.lines["rank"])
        return [-frame.column(k) if k.type.kind == "truth" else frame.column(k) for k in keys]

    together = [
        *(rule.scope for rule in family.rules),
        *(trait.scope for trait in family.traits.values()),
        *map(scope_of, family.part_number.nodes),
        *([family.sizing.scope] if family.sizing else []),
    ]
    constraints: list[Constraint] = [*family.blocks, *family.machinery]
    for source, constraint in constraints_of(family, work.add):
        if not (isinstance(source, Rule) and source.unfactored):
            constraints.append(constraint)
    report, accounted = progress or (lambda *_: None), _accounted_scopes(family)
    for scopes in [together + accounted, together] if accounted else [together]:
        try:
            return compile_space(family.sizes, constraints, scopes, rank_scope, rank, report)
        except TooLargeError as error:
            widest = error.variables
    raise DataError([_too_large(family, widest)])


def _too_large(family: Family, variables: Scope) -> Fault:
    names = listed(filter(None, (family.by_index[variable].name for variable in variables)))
    widest = max(
        (rule for rule in family.rules if set(rule.scope) <= set(variables)),
        key=lambda rule: len(rule.scope),
        default=None,
    )
    blame = f" The widest rule among them is {widest.id}." if widest else ""
    return Fault(
        family.file,
        widest.line if widest else family.lines["variables"],
        f"The family would compile to more than {MOST_ROWS:,} rows, because rules, tables or "
        f"sort keys tie these variables together: {names}.{blame} Let each read fewer variables.",
    )


class _Work:
    """Refuses a family whose expressions would take too long to evaluate."""

    def __init__(self, family: Family) -> None:
        self._family, self._spent = family, 0

    def add(self, node: Node, rows: int, line: int) -> None:
        # Text is compared an item at a time, so an expression that does it counts fivefold.
        self._spent += node.cost * rows * (5 if node.compares_texts else 1)
        if self._spent > MOST_WORK:
            message = (
                f"The rules need more than {MOST_WORK:,} steps (parts of expressions times "
                "combinations). Shorten this one, or let it read fewer variables."
            )
            raise data_error(self._family.file, line, message)
