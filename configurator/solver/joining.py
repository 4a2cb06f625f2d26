"""Solving a join tree from the leaves up."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from configurator.solver.clauses import chained
from configurator.solver.cluster import by_joins, solve_cluster
from configurator.solver.constraints import (
    Clauses,
    Constraint,
    Progress,
    Relation,
    Scope,
    TooLargeError,
    renumbered,
)
from configurator.solver.elimination import BY_FILL, BY_SIZE
from configurator.solver.tree import Solved, join_tree

MOST_ROWS = 4_000_000
# Clauses over more combinations than this are taken one by one, and a long one in steps.
_MOST_PLAIN = 5000

_ClusterSolver = Callable[[Scope, Sequence[int], Sequence[Constraint], int], Relation]


def by_joining(
    sizes: Sequence[int],
    constraints: Sequence[Constraint],
    together: Sequence[Scope],
    root: Scope,
    progress: Progress,
) -> Solved:
    """Every row is part of a solution. Raises TooLargeError beyond MOST_ROWS rows."""
    sizes = list(sizes)
    constraints = list(_narrow(constraints, sizes))
    scopes = [*(constraint.scope for constraint in constraints), *together]
    tried: list[Scope] = []
    for heuristic in (BY_FILL, BY_SIZE):
        clusters, parents = join_tree(sizes, scopes, root, heuristic)
        if set(clusters) != set(tried):
            try:
                solved = _solve_upwards(
                    clusters, parents, sizes, constraints, solve_cluster, MOST_ROWS, progress
                )
            except TooLargeError as error:
                tried, widest = clusters, error.variables
                continue
            for child, parent in enumerate(parents[1:], 1):
                solved[child] = solved[child].agreeing_with(solved[parent])
            return solved, parents
    raise TooLargeError(widest)


def satisfiable(sizes: Sequence[int], constraints: Sequence[Constraint], most_rows: int) -> bool:
    """Whether any solution exists. Raises TooLargeError where that cannot be told."""
    used = sorted({variable for constraint in constraints for variable in constraint.scope})
    number, sizes = {v: i for i, v in enumerate(used)}, [sizes[variable] for variable in used]
    constraints = list(_narrow([renumbered(each, number) for each in constraints], sizes))
    tree = join_tree(sizes, [constraint.scope for constraint in constraints])
    return bool(len(_solve_upwards(*tree, sizes, constraints, by_joins, most_rows)[0]))


def _narrow(constraints: Sequence[Constraint], sizes: list[int]) -> Iterator[Constraint]:
    def is_wide(scope: Scope) -> bool:
        return len(scope) > 3 and math.prod(sizes[variable] for variable in scope) > _MOST_PLAIN

    for constraint in constraints:
        if not isinstance(constraint, Clauses) or not is_wide(constraint.scope):
            yield constraint
            continue
        for clause in constraint.clauses:
            scope = tuple(variable for variable, _ in clause)
            yield from chained(clause, sizes) if is_wide(scope) else [Clauses(scope, [clause])]


def _solve_upwards(
    scopes: Sequence[Scope],
    parents: Sequence[int],
    sizes: Sequence[int],
    constraints: Sequence[Constraint],
    solve: _ClusterSolver,
    most_rows: int,
    progress: Progress = lambda _done, _total: None,
) -> list[Relation]:
    """Solve each cluster after its children, so that its rows all continue downwards.

    A cluster also gets the projection of every relation that touches it, which keeps it small.
    """
    reading: dict[int, list[int]] = defaultdict(list)
    for n, constraint in enumerate(constraints):
        for variable in constraint.scope or [-1]:
            reading[variable].append(n)
    relations: dict[int, Relation] = {}
    from_children: list[list[Constraint]] = [[] for _ in scopes]
    projections: dict[tuple[int, Scope], Relation] = {}
    for i in reversed(range(len(scopes))):
        inside = set(scopes[i])
        local = from_children.pop()
        for n in sorted({n for variable in (-1, *inside) for n in reading[variable]}):
            if inside.issuperset((constraint := constraints[n]).scope):
                local.append(constraint)
            elif isinstance(constraint, Relation) and (shared := constraint.shared(inside)):
                if (n, shared) not in projections:
                    projections[n, shared] = constraint.project(shared)
                if len(projections[n, shared]) < math.prod(sizes[v] for v in shared):
                    local.append(projections[n, shared])
        relation = relations[i] = solve(scopes[i], sizes, local, most_rows)
        most_rows -= len(relation)
        if i:
            separator = relation.shared(scopes[parents[i]])
            from_children[parents[i]].append(relation.project(separator))
        progress(len(scopes) - i, len(scopes))
    return [relations[i] for i in range(len(scopes))]
