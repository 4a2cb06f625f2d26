"""From constraints to a space in which every row is part of a solution."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from configurator.solver.constraints import (
    Clauses,
    Constraint,
    Progress,
    Relation,
    Scope,
    TooLargeError,
)
from configurator.solver.joining import by_joining
from configurator.solver.rows import Array, keys
from configurator.solver.searching import by_searching
from configurator.solver.space import Space
from configurator.solver.tree import Solved, merged, regrafted

# Joins suit tables, and search suits logic. It goes first beyond this many rules and variables.
_SMALL = 100
# But not if it would have to list more combinations than this one by one.
_MOST_LISTED = 20_000


def compile_space(
    sizes: Sequence[int],
    constraints: Sequence[Constraint],
    together: Sequence[Scope] = (),
    rank_scope: Scope = (),
    rank: Callable[[Array], Sequence[Array]] = lambda _: (),
    progress: Progress = lambda _done, _total: None,
    both_ways: bool = True,
) -> Space:
    """Solve `constraints`, keeping each scope of `together` within one cluster.

    `rank` turns rows over `rank_scope` into sort keys, the weightiest first.
    Raises TooLargeError where joins or search cannot, or with `both_ways` neither.
    """
    rules = sum(isinstance(each, Clauses) for each in constraints)
    is_logic = rules >= 2 * (len(constraints) - rules) and rules + len(sizes) > _SMALL
    scopes = [*together, *(each.scope for each in constraints if not isinstance(each, Clauses))]
    is_logic &= all(math.prod(sizes[v] for v in scope) <= _MOST_LISTED for scope in scopes)
    solved: Solved | None = None
    ways = (by_searching, by_joining) if is_logic else (by_joining, by_searching)
    for solve in ways[: 1 + both_ways]:
        try:
            solved = solve(sizes, constraints, together, rank_scope, progress)
            break
        except TooLargeError as error:
            # The error itself holds on to all the rows of its try.
            widest = [variable for variable in error.variables if variable < len(sizes)]
    if solved is None:
        raise TooLargeError(widest)
    relations, parents = merged(regrafted(solved), len(sizes))
    for i, (relation, parent) in enumerate(zip(relations, parents, strict=True)):
        scope = tuple(sorted(relation.scope))
        rows = relation.columns(scope)
        if parent < 0:
            leading = list(rank(relation.columns(rank_scope)))
        else:
            leading = [keys(relation.columns(relation.shared(relations[parent].scope)))]
        order = np.lexsort([keys(rows), *reversed(leading)])
        relations[i] = Relation(scope, rows.take(order, axis=1))
    return Space(sizes, relations, parents)
