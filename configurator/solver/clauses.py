"""Any constraint as clauses, and clauses with their fixed and equal variables folded."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from configurator.solver.constraints import Clause, Clauses, Constraint, Predicate, Relation
from configurator.solver.rows import bits_of

# A predicate is listed up to this many combinations.
_MOST_LISTED = 100_000
# A relation of up to this many becomes clauses that forbid the rest.
_MOST_FORBIDDEN = 500
# A longer one gets a variable that names its row. Each step on that is slower the more rows it has.
_MOST_ROWS, _MOST_BITS = 20_000, 5_000_000


def all_values(size: int) -> int:
    """As a bit set."""
    return (1 << size) - 1


def as_clauses(constraint: Constraint, sizes: list[int]) -> Sequence[Clause] | None:
    """None if it is too large. A variable that names a table's row may be added to `sizes`."""
    if isinstance(constraint, Clauses):
        return constraint.clauses
    combinations = math.prod(sizes[variable] for variable in constraint.scope)
    if isinstance(constraint, Predicate):
        if combinations > _MOST_LISTED:
            return None
        every = Relation.product(constraint.scope, sizes)
        constraint = every.where(constraint.test(every.rows))
    if combinations <= _MOST_FORBIDDEN or len(constraint.scope) == 1 or not len(constraint):
        return list(forbidding_the_rest(constraint, sizes))
    values = sum(sizes[variable] for variable in constraint.scope)
    if len(constraint) > _MOST_ROWS or len(constraint) * values > _MOST_BITS:
        return None
    constraint, row = constraint.project(constraint.scope), len(sizes)
    sizes.append(len(constraint))
    return [
        ((variable, 1 << value), (row, bits_of(column != value)))
        for variable, column in zip(constraint.scope, constraint.rows, strict=True)
        for value in range(sizes[variable])
    ]


def forbidding_the_rest(relation: Relation, sizes: Sequence[int]) -> Iterator[Clause]:
    """For each way to begin a row, the values that can come next."""
    if not len(relation):
        yield ()
    scope = sorted(relation.scope)
    rows = relation.columns(scope).T.tolist()
    for n, variable in enumerate(scope):
        following: dict[tuple[int, ...], int] = defaultdict(int)
        for row in rows:
            following[tuple(row[:n])] |= 1 << row[n]
        for start, values in following.items():
            if values != all_values(sizes[variable]):
                others = (
                    (v, all_values(sizes[v]) ^ 1 << x) for v, x in zip(scope, start, strict=False)
                )
                yield (*(each for each in others if each[1]), (variable, values))


def either(literals: Iterable[tuple[int, int]], domains: Sequence[int]) -> Clause | None:
    """The clause of these literals, within the variables' domains. None if it always holds."""
    merged: dict[int, int] = {}
    for variable, values in literals:
        if values := (merged.get(variable, 0) | values) & domains[variable]:
            if values == domains[variable]:
                return None
            merged[variable] = values
    return tuple(sorted(merged.items()))


def folded(sizes: Sequence[int], clauses: Iterable[Clause]) -> tuple[list[int], list[Clause]]:
    """Each variable's values, and clauses with the same solutions among those.

    A variable that merely repeats something about another is left in just the clauses that say so.
    With no solution, the one clause is empty.
    """
    domains, repeating = list(map(all_values, sizes)), list[Clause]()
    left = _without_fixed(domains, clauses)
    while same := _repeats(domains, left):
        for variable, (value, other, values) in same.items():
            repeating.append(((variable, value), (other, domains[other] ^ values)))
            repeating.append(((variable, domains[variable] ^ value), (other, values)))
        left = _without_fixed(domains, (_replaced(each, same, domains) for each in left))
    left = _without_fixed(domains, left + repeating)
    return domains, [()] if () in left else left


def _replaced(
    clause: Clause, same: Mapping[int, tuple[int, int, int]], domains: Sequence[int]
) -> Iterator[tuple[int, int]]:
    for variable, own in clause:
        if variable in same:
            value, variable, values = same[variable]
            own = values if own == value else domains[variable] ^ values
        yield variable, own


def _without_fixed(
    domains: list[int], clauses: Iterable[Iterable[tuple[int, int]]]
) -> list[Clause]:
    """Unit propagation, which narrows `domains`."""
    left = [either(each, domains) for each in clauses]
    reading = defaultdict(list)
    for n, clause in enumerate(left):
        for variable, _ in clause or ():
            reading[variable].append(n)
    stale = {n for n, clause in enumerate(left) if clause and len(clause) == 1}
    while stale:
        if (clause := left[n := stale.pop()]) is not None:
            left[n] = clause = either(clause, domains)
            if clause and len(clause) == 1:
                ((variable, domains[variable]),) = clause
                stale.update(reading[variable])
    return list(dict.fromkeys(clause for clause in left if clause is not None))


def _repeats(domains: Sequence[int], clauses: Sequence[Clause]) -> dict[int, tuple[int, int, int]]:
    """Variables of two values that have a value just where another has one of some values."""
    pairs = {clause: None for clause in clauses if len(clause) == 2}
    same: dict[int, tuple[int, int, int]] = {}
    kept = set()
    for (a, ours), (b, theirs) in pairs:
        if ((a, domains[a] ^ ours), (b, domains[b] ^ theirs)) in pairs:
            for variable, value, other, values in ((b, theirs, a, ours), (a, ours, b, theirs)):
                is_free = variable not in same and variable not in kept and other not in same
                if is_free and domains[variable].bit_count() == 2:
                    same[variable] = value, other, domains[other] ^ values
                    kept.add(other)
    return same


def chained(clause: Clause, sizes: list[int]) -> Iterator[Constraint]:
    """A long clause in steps. Each adds a variable to `sizes`: whether it holds by then."""
    (so_far, held), *middle, last = clause
    for variable, values in middle:
        new = len(sizes)
        sizes.append(2)
        parts = (so_far, held), (variable, values)
        implied = [((v, all_values(sizes[v]) ^ each), (new, 0b10)) for v, each in parts]
        yield Clauses((so_far, variable, new), [(*sorted(parts), (new, 0b01)), *implied])
        so_far, held = new, 0b10
    yield Clauses((last[0], so_far), [(last, (so_far, held))])
