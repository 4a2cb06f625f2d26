"""The solutions of least cost, where costs add up over clusters (a min-sum pass)."""

import heapq
from collections.abc import Iterator
from functools import cache

import numpy as np

from configurator.solver.listing import Rows
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster, Space


def cheapest(space: Space, masks: ByCluster, costs: ByCluster) -> Iterator[Rows]:
    """For each row of the first cluster, its cheapest solution within `masks`; cheapest first."""
    if space.is_empty:
        return
    totals = _subtree_costs(space, masks, costs)
    possible = np.flatnonzero(np.isfinite(totals[0]))
    for root in possible[np.argsort(totals[0][possible], kind="stable")]:
        picked = [int(root)]
        for cluster, total in zip(space.clusters[1:], totals[1:], strict=True):
            span = cluster.span(cluster.link.item(picked[cluster.parent]))
            picked.append(span.start + int(total[span].argmin()))
        yield tuple(picked)


def by_cost(space: Space, masks: ByCluster, costs: ByCluster) -> Iterator[tuple[float, Rows]]:
    """Every solution within `masks` with its cost, cheapest first (Lawler's method)."""
    if space.is_empty:
        return
    totals = _subtree_costs(space, masks, costs)

    @cache
    def ranked(i: int, group: int) -> list[tuple[float, int]]:
        span = space.clusters[i].span(group)
        order = np.argsort(totals[i][span], kind="stable") + span.start
        order = order[np.isfinite(totals[i][order])]
        return list(zip(totals[i][order].tolist(), order.tolist(), strict=True))

    # A solution is the rank of its row in each cluster, with the zeros at the end left off.
    queue: list[tuple[float, tuple[int, ...]]] = [(cost, (0,)) for cost, _ in ranked(0, 0)[:1]]
    while queue:
        cost, ranks = heapq.heappop(queue)
        picked: list[int] = []
        for i, cluster in enumerate(space.clusters):
            rows = ranked(i, cluster.link.item(picked[cluster.parent]) if i else 0)
            rank = ranks[i] if i < len(ranks) else 0
            picked.append(rows[rank][1])
            if i >= len(ranks) - 1 and rank + 1 < len(rows):
                dearer = (*(*ranks, *[0] * i)[:i], rank + 1)
                heapq.heappush(queue, (cost - rows[rank][0] + rows[rank + 1][0], dearer))
        yield cost, tuple(picked)


def _subtree_costs(space: Space, masks: ByCluster, costs: ByCluster) -> list[Array]:
    """For each row, the least cost of its subtree. It is infinite where there is no solution."""
    totals: list[Array] = [np.zeros(len(cluster.group)) for cluster in space.clusters]
    for i, cluster in reversed(list(enumerate(space.clusters))):
        if i in costs:
            totals[i] += costs[i]
        if i in masks:
            totals[i][~masks[i]] = np.inf
        if i:
            totals[cluster.parent] += np.minimum.reduceat(totals[i], cluster.starts)[cluster.link]
    return totals
