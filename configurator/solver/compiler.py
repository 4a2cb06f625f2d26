"""From constraints to a space in which every row is part of a solution."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from configurator.solver.cluster import Pairing, by_joins, solve_cluster
from configurator.solver.constraints import Constraint, Relation, Scope, TooLargeError
from configurator.solver.rows import Array, keys
from configurator.solver.space import Space
from configurator.solver.tree import join_tree

MOST_ROWS = 4_000_000
# Neighbours are merged up to this many cells: below it, a NumPy call costs more than its rows.
MERGED_CELLS = 6000

Progress = Callable[[int, int], None]
_ClusterSolver = Callable[[Scope, Sequence[int], Sequence[Constraint], int], Relation]


def compile_space(
    sizes: Sequence[int],
    constraints: Sequence[Constraint],
    together: Sequence[Scope] = (),
    rank_scope: Scope = (),
    rank: Callable[[Array], Sequence[Array]] = lambda _: (),
    progress: Progress = lambda _done, _total: None,
) -> Space:
    """Solve `constraints`, keeping each scope of `together` within one cluster.

    `rank` turns rows over `rank_scope` into sort keys, the weightiest first.
    Raises TooLargeError where the clusters would hold more than MOST_ROWS rows.
    """
    scopes = [*(constraint.scope for constraint in constraints), *together]
    tree = join_tree(sizes, scopes, rank_scope)
    try:
        relations = _solve_upwards(*tree, sizes, constraints, solve_cluster, MOST_ROWS, progress)
    except TooLargeError as error:
        # The traceback holds on to all the rows of the first try.
        error.__traceback__ = None
        first, tree = tree, join_tree(sizes, scopes, rank_scope, by_size=True)
        if set(tree[0]) == set(first[0]):
            raise
        relations = _solve_upwards(*tree, sizes, constraints, solve_cluster, MOST_ROWS, progress)
    parents = tree[1]
    for child, parent in enumerate(parents[1:], 1):
        relations[child] = relations[child].agreeing_with(relations[parent])
    relations, parents = _merge_small(relations, parents)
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


def satisfiable(sizes: Sequence[int], constraints: Sequence[Constraint], most_rows: int) -> bool:
    """Whether any solution exists. Raises TooLargeError where that cannot be told."""
    used = sorted({variable for constraint in constraints for variable in constraint.scope})
    number = {variable: i for i, variable in enumerate(used)}
    renumbered: list[Constraint] = []
    for constraint in constraints:
        scope = tuple(number[variable] for variable in constraint.scope)
        if isinstance(constraint, Relation):
            renumbered.append(Relation(scope, constraint.rows))
        else:
            renumbered.append(type(constraint)(scope, constraint.test))
    sizes = [sizes[variable] for variable in used]
    tree = join_tree(sizes, [constraint.scope for constraint in renumbered])
    return bool(len(_solve_upwards(*tree, sizes, renumbered, by_joins, most_rows)[0]))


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
    relations: dict[int, Relation] = {}
    from_children: list[list[Constraint]] = [[] for _ in scopes]
    projections: dict[tuple[int, Scope], Relation] = {}
    for i in reversed(range(len(scopes))):
        inside = set(scopes[i])
        local = from_children[i]
        for n, constraint in enumerate(constraints):
            if inside.issuperset(constraint.scope):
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


def _merge_small(
    relations: list[Relation], parents: Sequence[int]
) -> tuple[list[Relation], list[int]]:
    """Merge children into parents while the result is small. Parents stay first."""
    kept, kept_parents, now_in = [relations[0]], [-1], [0]
    for relation, old_parent in zip(relations[1:], parents[1:], strict=True):
        parent = now_in[old_parent]
        width = len({*kept[parent].scope, *relation.scope})
        if max(len(relation), len(kept[parent])) * width <= MERGED_CELLS:
            pairing = Pairing(kept[parent], relation)
            if pairing.size * width <= MERGED_CELLS:
                kept[parent] = pairing.joined()
                now_in.append(parent)
                continue
        now_in.append(len(kept))
        kept.append(relation)
        kept_parents.append(parent)
    return kept, kept_parents
