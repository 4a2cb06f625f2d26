"""Minimal conflicts: a set that cannot be satisfied, of which every part can."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from configurator.solver.compiler import satisfiable
from configurator.solver.constraints import Constraint, Predicate, Relation, TooLargeError
from configurator.solver.rows import Array

T = TypeVar("T")

_MOST_ROWS = 500_000


def minimal_conflict(items: Sequence[T], blocks: Callable[[list[T]], bool]) -> list[T]:
    """QuickXplain (Junker 2004). All of `items` must block. Earlier items are preferred."""

    def shrink(kept: list[T], open_items: Sequence[T], just_grew: bool) -> list[T]:
        if not open_items or (just_grew and blocks(kept)):
            return []
        if len(open_items) == 1:
            return list(open_items)
        half = len(open_items) // 2
        late = shrink([*kept, *open_items[:half]], open_items[half:], True)
        return shrink([*kept, *late], open_items[:half], bool(late)) + late

    return shrink([], items, True)


def blocking_constraints(
    sizes: Sequence[int], given: Sequence[Constraint], candidates: Sequence[Constraint]
) -> tuple[list[int], bool]:
    """Which of `candidates`, all of which contradict `given`, are enough to do so.

    The flag says that the set is proven minimal; it is not if a part was too large to solve.
    """
    proven = True
    domains = [np.ones(size, bool) for size in sizes]
    for constraint in given:
        if isinstance(constraint, Relation) and len(constraint.scope) == 1:
            domains[constraint.scope[0]] &= np.isin(
                np.arange(sizes[constraint.scope[0]]), constraint.rows[0]
            )
    narrowed = [_narrow(c, domains) if isinstance(c, Relation) else c for c in candidates]

    def blocks(chosen: list[int]) -> bool:
        nonlocal proven
        try:
            return not satisfiable(sizes, [*given, *(narrowed[i] for i in chosen)], _MOST_ROWS)
        except TooLargeError:
            proven = False
            return False

    suspects = _wipe_out(narrowed, domains)
    if suspects is None:
        order = _nearest_first(narrowed, {v for constraint in given for v in constraint.scope})
        count = 4
        while count < len(order) and not blocks(order[:count]):
            count *= 2
        suspects, proven = order[:count], True
    return sorted(minimal_conflict(suspects, blocks)), proven


def _narrow(relation: Relation, domains: Sequence[Array]) -> Relation:
    for variable in relation.scope:
        if not domains[variable].all():
            column = relation.rows[relation.scope.index(variable)]
            relation = relation.where(domains[variable][column])
    return relation


def _wipe_out(constraints: Sequence[Constraint], domains: Sequence[Array]) -> list[int] | None:
    """Propagate domains. If that empties a relation, return the relations that led there."""
    domains = list(domains)
    causes: list[list[int]] = [[] for _ in domains]
    relations = {i: c for i, c in enumerate(constraints) if not isinstance(c, Predicate)}
    stale = set(range(len(domains)))
    while stale:
        changed, stale = stale, set()
        for i, relation in relations.items():
            if changed.isdisjoint(relation.scope):
                continue
            relation = relations[i] = _narrow(relation, domains)
            led_here = list(dict.fromkeys([i, *(n for v in relation.scope for n in causes[v])]))
            if not len(relation):
                return led_here
            for variable, column in zip(relation.scope, relation.rows, strict=True):
                left = np.bincount(column, minlength=len(domains[variable])) > 0
                if (left != domains[variable]).any():
                    domains[variable], causes[variable] = left, led_here
                    stale.add(variable)
    return None


def _nearest_first(constraints: Sequence[Constraint], variables: set[int]) -> list[int]:
    order: list[int] = []
    rest = list(range(len(constraints)))
    while near := [i for i in rest if not variables.isdisjoint(constraints[i].scope)]:
        order += sorted(near, key=lambda i: -len(variables.intersection(constraints[i].scope)))
        variables = variables.union(*(constraints[i].scope for i in near))
        rest = [i for i in rest if i not in near]
    return order + rest
