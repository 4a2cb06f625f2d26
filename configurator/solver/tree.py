"""Grouping variables into the clusters of a join tree."""

import math
from collections.abc import Iterable, Iterator, Sequence

from configurator.solver.constraints import Scope


def _members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _eliminate(
    sizes: Sequence[int], scopes: Iterable[Scope], by_size: bool
) -> list[tuple[int, int]]:
    """Each variable in elimination order, with its neighbours at that time as a bit set."""
    adjacent = [0] * len(sizes)
    for scope in scopes:
        bits = sum(1 << variable for variable in set(scope))
        for variable in scope:
            adjacent[variable] |= bits & ~(1 << variable)
    weights = [math.log2(max(size, 1)) for size in sizes]

    def score(variable: int) -> tuple[float, float, int]:
        around = adjacent[variable]
        fill, weight = 0, weights[variable]
        for other in _members(around):
            fill += (around & ~adjacent[other]).bit_count() - 1
            weight += weights[other]
        return (weight * (fill > 0), fill, variable) if by_size else (fill, weight, variable)

    scores = {variable: score(variable) for variable in range(len(sizes))}
    order = []
    while scores:
        fill_or_size, _, variable = min(scores.values())
        del scores[variable]
        around = changed = adjacent[variable]
        order.append((variable, around))
        for other in _members(around):
            adjacent[other] = (adjacent[other] | around) & ~(1 << other | 1 << variable)
            if fill_or_size:
                changed |= adjacent[other]
        for other in _members(changed):
            scores[other] = score(other)
    return order


def join_tree(
    sizes: Sequence[int], scopes: Iterable[Scope], root: Scope = (), by_size: bool = False
) -> tuple[list[Scope], list[int]]:
    """Clusters, parents first, and each one's parent (-1 for the first, which holds `root`).

    Every scope lies within a cluster, and the clusters that hold a variable are connected.
    Variables go by least fill-in (min-fill), or by smallest cluster if `by_size`.
    """
    order = _eliminate(sizes, [*scopes, root], by_size)
    position = {variable: i for i, (variable, _) in enumerate(order)}
    clusters = [0]
    home: dict[int, int] = {}
    neighbours: list[list[int]] = [[]]
    for variable, around in reversed(order):
        parent = home[min(_members(around), key=position.__getitem__)] if around else 0
        if clusters[parent] == around:
            clusters[parent] |= 1 << variable
            home[variable] = parent
        else:
            home[variable] = len(clusters)
            neighbours[parent].append(len(clusters))
            neighbours.append([parent])
            clusters.append(around | 1 << variable)
    wanted = sum(1 << variable for variable in root)
    start = next(i for i, bits in enumerate(clusters) if bits & wanted == wanted)
    scopes_out: list[Scope] = []
    parents: list[int] = []
    stack = [(start, -1, -1)]
    while stack:
        cluster, came_from, parent = stack.pop()
        stack += [(n, cluster, len(parents)) for n in neighbours[cluster] if n != came_from]
        scopes_out.append(tuple(_members(clusters[cluster])))
        parents.append(parent)
    return scopes_out, parents
