"""From a family as it is written, through the passes that rewrite it, to its solutions."""

from collections.abc import Iterator
from functools import cache

from configurator.errors import DataError, Fault, data_error
from configurator.model.blocks import with_blocks
from configurator.model.constraints import constraints_of
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.logic import with_clauses
from configurator.model.narrowing import has_wide_expressions, with_narrow_expressions
from configurator.model.totals import with_running_totals
from configurator.model.types import Node, scope_of
from configurator.solver.compiler import compile_space
from configurator.solver.constraints import Constraint, Progress, Scope, TooLargeError
from configurator.solver.joining import MOST_ROWS
from configurator.solver.rows import Array
from configurator.solver.space import Space
from configurator.text.wording import listed

# Parts of expressions times the rows they are evaluated on: at load, and again for a request.
MOST_WORK = 200_000_000
# At first, only an expression over more combinations than this is narrowed.
MOST_PLAIN = 300_000
# Variables are tied together for the sake of an exact account only up to this many combinations.
_MOST_ACCOUNTED = 10_000
_MOST_NAMED = 20


def solved(written: Family, space: Space | None, progress: Progress | None) -> tuple[Family, Space]:
    """The family as it is solved, and its solutions, unless those are known. Raises DataError."""
    if space:
        for family, _ in _rewritten(written):
            scopes = (rule.scope for rule in family.open_rules)
            if space.sizes == tuple(family.sizes) and None not in map(space.holder, scopes):
                return family, space
    faults: list[Fault] = []
    for family, is_narrowest in _rewritten(written):
        try:
            space = _solve(family, progress, is_narrowest)
            if not is_narrowest:
                _check_work(family, space)
            return family, space
        except DataError as error:
            faults = list(error.faults) if is_narrowest or not faults else faults
    raise DataError(faults)


def _rewritten(written: Family) -> Iterator[tuple[Family, bool]]:
    """The ways to try, each with whether it is the narrowest.

    Hidden variables may tie more than they free, so the first and the last way have fewer.
    """
    family = with_running_totals(with_clauses(written))
    usual, is_wide = with_narrow_expressions(family, MOST_PLAIN), has_wide_expressions(family)
    yield with_blocks(usual), not is_wide
    if is_wide:
        yield with_blocks(with_narrow_expressions(family)), True
        if (plain := with_narrow_expressions(family, MOST_ROWS)).sizes != usual.sizes:
            yield with_blocks(plain), False


def _check_work(family: Family, space: Space) -> None:
    """Raises DataError, while there is still a narrower way to try."""
    rules, work = family.open_rules, Work(family)
    if 5 * sum(rule.node.cost * family.combinations(rule.scope) for rule in rules) > MOST_WORK:
        rows = cache(lambda scope: len(space.view(scope).relation))
        for rule in rules:
            work.add(rule.node, rows(rule.scope), rule.line)


def _accounted_scopes(family: Family) -> list[Scope]:
    """The variables that together decide whether a field is judged, or an order line is open."""
    orders = [scope_of(unsettled.node) for _, unsettled in family.unsettled]
    groups: list[list[Node]] = []
    for name in family.statements:
        waivers = family.waivers(name)
        groups.append([*family.witnesses(name).values(), *waivers])
    if family.spec.format > 1 and family.combinations(range(len(family.sizes))) > _MOST_ACCOUNTED:
        # Cheapest first adds up prices by cluster, where each term of the price lies in one.
        own = (item for item in family.items if not item.part)
        groups += [nodes for item in own for _, nodes in item.price_terms]
    most = dict.fromkeys((scope_of(*group) for group in groups), _MOST_ACCOUNTED)
    most |= dict.fromkeys(orders, MOST_PLAIN)
    return [scope for scope in most if len(scope) > 1 and family.combinations(scope) <= most[scope]]


def _solve(family: Family, progress: Progress | None, in_earnest: bool) -> Space:
    """Solve the tables, and the rules that read no duty."""
    keys = [*([family.sizing.size] if family.sizing else []), *family.rank]
    # With no sort key, the first variable weighs most.
    rank_scope = scope_of(*keys) or (0,) * bool(family.derived or family.places)
    work = Work(family)

    def rank(rows: Array) -> list[Array]:
        frame = Frame(rank_scope, rows)
        for key in keys:
            work.add(key, frame.size, family.lines["rank"])
        return [-frame.column(k) if k.type.kind == "truth" else frame.column(k) for k in keys]

    together = [
        *(rule.scope for rule in family.open_rules),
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
            both_ways = in_earnest and scopes is together
            return compile_space(
                family.sizes, constraints, scopes, rank_scope, rank, report, both_ways
            )
        except TooLargeError as error:
            widest = error.variables
    raise DataError([_too_large(family, widest)])


def _too_large(family: Family, variables: Scope) -> Fault:
    names = [name for variable in variables if (name := family.by_index[variable].name)]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED:,} more"]
    tied = set(variables)
    widest = max(
        (rule for rule in family.rules if not tied.isdisjoint(rule.scope)),
        key=lambda rule: len(tied.intersection(rule.scope)),
        default=None,
    )
    blame = f" The widest rule among them is {widest.id}." if widest else ""
    return Fault(
        family.file,
        widest.line if widest else family.lines["variables"],
        f"The family would compile to more than {MOST_ROWS:,} rows, because rules, tables or sort "
        f"keys tie these variables together: {listed(names) or 'the terms of its totals'}.{blame} "
        "The limits in docs/families.md say what to write instead.",
    )


class Work:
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
