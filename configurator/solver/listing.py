"""Solutions by position: any page, without listing those before it."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from configurator.solver.rows import Array
from configurator.solver.space import ByCluster, Counts, Space

# One row of each cluster.
Rows = tuple[int, ...]


class Listing:
    """The solutions within `allowed`: first those within `preferred` too, then the others.

    Each of the two parts is in the order of the clusters' rows, the first cluster weighing most.
    """

    def __init__(self, space: Space, allowed: ByCluster, preferred: ByCluster | None) -> None:
        self.space = space
        self._all = space.count(allowed)
        self.total = self._all.total
        self._best = space.count(preferred) if preferred and self.total else self._all
        self.preferred_total = self._best.total
        self._running: dict[tuple[bool, int, int], tuple[list[int], list[int], list[int]]] = {}

    def root_counts(self, preferred: bool) -> Array:
        """How many solutions of one part each row of the first cluster leads to."""
        return self._best.rows[0] if preferred else self._all.rows[0] - self._best.rows[0]

    def rows(self, start: int, stop: int) -> Iterator[Rows]:
        """The solutions at these positions."""
        split, stop = self.preferred_total, min(stop, self.total)
        for preferred, positions in (
            (True, range(start, min(stop, split))),
            (False, range(max(start - split, 0), stop - split)),
        ):
            if not positions:
                continue
            if len(self.space.clusters) == 1:
                alive = self.root_counts(preferred).nonzero()[0]
                yield from zip(alive[positions.start : positions.stop].tolist())
            else:
                for position in positions:
                    yield self._unrank(preferred, position)

    def _unrank(self, preferred: bool, position: int) -> Rows:
        """Pick rows one cluster at a time. `inside - outside` solutions continue the picks."""
        counts = self._best if preferred else self._all
        inside, outside = counts.total, 0 if preferred else self.preferred_total
        picked: list[int] = []
        for i, cluster in enumerate(self.space.clusters):
            group = cluster.link.item(picked[cluster.parent]) if i else 0
            rows, ins, outs = self._running.get((preferred, i, group)) or self._accumulate(
                preferred, counts, i, group
            )
            if len(rows) == 1:
                picked.append(rows[0])
                continue
            # What all other open clusters multiply each of this group's rows by.
            inside, outside = inside // ins[-1], outside and outside // outs[-1]
            n = _locate(position, ins, inside, outs, outside)
            position -= ins[n] * inside - outs[n] * outside
            inside *= ins[n + 1] - ins[n]
            outside *= outs[n + 1] - outs[n]
            picked.append(rows[n])
        return tuple(picked)

    def _accumulate(
        self, preferred: bool, counts: Counts, i: int, group: int
    ) -> tuple[list[int], list[int], list[int]]:
        """A group's live rows, with running totals of their solutions and their preferred ones."""
        span = self.space.clusters[i].span(group)
        rows = counts.rows[i][span].nonzero()[0] + span.start
        entry = self._running[preferred, i, group] = (
            rows.tolist(),
            list(accumulate(counts.rows[i][rows].tolist(), initial=0)),
            list(accumulate(self._best.rows[i][rows].tolist(), initial=0)),
        )
        return entry


def _locate(position: int, ins: list[int], inside: int, outs: list[int], outside: int) -> int:
    if not outside:
        return bisect_right(ins, position // inside) - 1
    before = bisect_right(
        range(len(ins)), position, key=lambda n: ins[n] * inside - outs[n] * outside
    )
    return before - 1
