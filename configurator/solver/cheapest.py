"""The solutions of least cost, where costs add up over clusters (a min-sum pass)."""

from collections.abc import Iterator

import numpy as np

from configurator.rows import Array
from configurator.solver.listing import Rows
from configurator.solver.space import ByCluster, Space


def cheapest(space: Space, masks: ByCluster, costs: ByCluster) -> Iterator[Rows]:
    """For each row of the first cluster, its cheapest solution within `masks`; cheapest first."""
    if space.is_empty:
        return
    totals: list[Array] = [np.zeros(len(cluster.group)) for cluster in space.clusters]
    for i, cluster in reversed(list(enumerate(space.clusters))):
        if i in costs:
            totals[i] += costs[i]
        if i in masks:
            totals[i][~masks[i]] = np.inf
        if i:
            totals[cluster.parent] += np.minimum.reduceat(totals[i], cluster.starts)[cluster.link]
    possible = np.flatnonzero(np.isfinite(totals[0]))
    for root in possible[np.argsort(totals[0][possible], kind="stable")]:
        picked = [int(root)]
        for cluster, total in zip(space.clusters[1:], totals[1:], strict=True):
            span = cluster.span(cluster.link.item(picked[cluster.parent]))
            picked.append(span.start + int(total[span].argmin()))
        yield tuple(picked)
