"""Listing the solutions of one cluster: by search when it is small, by joins when it is not."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from configurator.solver.constraints import Constraint, Relation, Scope, TooLargeError
from configurator.solver.rows import Array, code_type, shared_keys

# python-constraint tries one value at a time, so beyond this many candidates joins are far faster.
LARGEST_SEARCH = 2000
_MOST_BYTES = 80_000_000


def solve_cluster(
    scope: Scope, sizes: Sequence[int], constraints: Sequence[Constraint], most_rows: int
) -> Relation:
    if 0 < math.prod(sizes[variable] for variable in scope) <= LARGEST_SEARCH:
        return by_search(scope, sizes, constraints)
    return by_joins(scope, sizes, constraints, most_rows)


def by_search(scope: Scope, sizes: Sequence[int], constraints: Sequence[Constraint]) -> Relation:
    """Backtracking search with python-constraint."""
    from constraint import Problem

    def accepts(constraint: Constraint) -> Callable[..., bool]:
        if isinstance(constraint, Relation):
            rows = constraint.rows
        else:
            rows = Relation.product(constraint.scope, sizes).rows
            rows = rows[:, constraint.test(rows)]
        allowed = set(map(tuple, rows.T.tolist()))
        return lambda *values: values in allowed

    problem = Problem()
    for variable in scope:
        problem.addVariable(variable, list(range(sizes[variable])))
    possible = True
    for constraint in constraints:
        if constraint.scope:
            problem.addConstraint(accepts(constraint), constraint.scope)
        else:
            possible = possible and accepts(constraint)()
    solutions = problem.getSolutions() if possible else []
    columns = [[solution[variable] for solution in solutions] for variable in scope]
    return Relation(scope, np.array(columns, code_type([sizes[variable] for variable in scope])))


class Pairing:
    """Which rows of two relations agree. Its size is known before any row is built."""

    def __init__(self, left: Relation, right: Relation) -> None:
        self.left, self.right = left, right
        shared = left.shared(right.scope)
        needles, haystack = shared_keys(left.columns(shared), right.columns(shared))
        self.order = np.argsort(haystack, kind="stable")
        haystack = haystack[self.order]
        self.first = np.searchsorted(haystack, needles)
        self.counts: Array = np.searchsorted(haystack, needles, "right") - self.first
        self.size = int(self.counts.sum())

    def joined(self) -> Relation:
        added = tuple(v for v in self.right.scope if v not in self.left.scope)
        shift = self.first - (np.cumsum(self.counts) - self.counts)
        picked = self.order[np.repeat(shift, self.counts) + np.arange(self.size)]
        parts = (
            np.repeat(self.left.rows, self.counts, axis=1),
            self.right.columns(added).take(picked, axis=1),
        )
        return Relation(self.left.scope + added, np.concatenate(parts))


def by_joins(
    scope: Scope, sizes: Sequence[int], constraints: Sequence[Constraint], most_rows: int
) -> Relation:
    """Relational joins over NumPy columns, always taking the join that adds the fewest rows."""
    kind = code_type([sizes[variable] for variable in scope])
    result = Relation((), np.empty((0, 1), kind))
    waiting = list(constraints)
    while True:
        have = set(result.scope)
        for constraint in waiting:
            if have.issuperset(constraint.scope) and len(result):
                result = result.where(constraint.test(result.columns(constraint.scope)))
        if not len(result):
            return Relation(scope, np.empty((len(scope), 0), kind))
        if len(have) == len(scope):
            return Relation(scope, result.columns(scope))
        waiting = [c for c in waiting if not have.issuperset(c.scope)]
        best = _smallest_join(result, _candidates(scope, sizes, have, waiting))
        row_bytes = len({*have, *best.right.scope}) * kind.itemsize
        if best.size > most_rows or best.size * row_bytes > _MOST_BYTES:
            raise TooLargeError(scope)
        result = best.joined()
        waiting = [c for c in waiting if c is not best.right]


def _smallest_join(result: Relation, candidates: Sequence[Relation]) -> Pairing:
    best = Pairing(result, candidates[0])
    # A row that any of the candidates cannot continue is dead already.
    alive = best.counts > 0
    for candidate in candidates[1:]:
        if best.size <= len(result):
            break
        pairing = Pairing(result, candidate)
        alive &= pairing.counts > 0
        best = pairing if pairing.size < best.size else best
    return best if alive.all() else Pairing(result.where(alive), best.right)


def _candidates(
    scope: Scope, sizes: Sequence[int], have: set[int], waiting: Sequence[Constraint]
) -> list[Relation]:
    """A few relations worth joining next."""
    relations = [c for c in waiting if isinstance(c, Relation)]
    if relations:
        if not have:
            return [max(relations, key=lambda r: (len(r.scope), -len(r)))]
        return sorted(relations, key=lambda r: (-len(have.intersection(r.scope)), len(r)))[:8]
    # Only predicates are left: head for the one that lacks the fewest variables.
    lacking = min((set(c.scope) - have for c in waiting), key=len, default=set(scope) - have)
    variable = min(lacking)
    return [Relation.domain(variable, sizes[variable])]
