"""The clusters of a solved tree, and a pass from its root down that takes a level at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from configurator.solver.constraints import Relation
from configurator.solver.rows import Array, runs


@dataclass(frozen=True, eq=False)
class Cluster:
    """Rows that agree on the variables shared with the parent form a group, and are adjacent."""

    relation: Relation
    parent: int
    # Where each group starts, each row's group, and the group that continues each parent row.
    starts: Array
    group: Array
    link: Array

    def span(self, group: int) -> slice:
        end = self.starts[group + 1] if group + 1 < len(self.starts) else len(self.group)
        return slice(int(self.starts[group]), int(end))


class Levels:
    """The rows of all clusters end to end, by depth. A NumPy call then serves a whole level."""

    def __init__(self, clusters: Sequence[Cluster]) -> None:
        depths, levels = [0], [[0]]
        for i, cluster in enumerate(clusters[1:], 1):
            depths.append(depths[cluster.parent] + 1)
            levels += [[]] * (depths[i] == len(levels))
            levels[depths[i]].append(i)
        # Where each cluster's rows are.
        self.spans, self._size = [slice(0)] * len(clusters), 0
        for i in (i for level in levels for i in level):
            self.spans[i] = slice(self._size, self._size + len(clusters[i].group))
            self._size = self.spans[i].stop
        # For each level: its rows, the rows above sorted by the groups that continue them, where
        # each group starts among those, and each own row's group.
        self._steps: list[tuple[slice, Array, Array, Array]] = []
        for level in levels[1:] if self._size else ():
            own = [clusters[i] for i in level]
            firsts = np.cumsum([0, *(len(each.starts) for each in own)])[:-1]
            above = [np.arange(len(each.link)) + self.spans[each.parent].start for each in own]
            pairs = list(zip(own, firsts, strict=True))
            order, starts, _ = runs(np.concatenate([each.link + n for each, n in pairs]))
            groups = np.concatenate([each.group + n for each, n in pairs])
            span = slice(self.spans[level[0]].start, self.spans[level[-1]].stop)
            self._steps.append((span, np.concatenate(above)[order], starts, groups))

    def sweep_down(self, bits: Mapping[int, Array], kind: np.dtype) -> Array:
        """Each row keeps those of its bits that some row above which leads to it has kept."""
        rows = ~np.zeros(self._size, kind)
        for i, own in bits.items():
            rows[self.spans[i]] = own
        for span, above, starts, groups in self._steps:
            rows[span] &= np.bitwise_or.reduceat(rows.take(above), starts).take(groups)
        return rows
