"""The rows on which an expression is evaluated."""

from collections.abc import Iterable

from configurator.model.frame import Frame
from configurator.solver.rows import Array
from configurator.solver.space import View


class Projection(Frame):
    """The combinations of some variables that the catalogue has.

    They come from one cluster of the join tree. `index` gives each of its rows' place among them.
    """

    def __init__(self, view: View) -> None:
        super().__init__(view.relation.scope, view.relation.rows)
        self.relation, self.cluster, self.index = view.relation, view.cluster, view.index

    def spread(self, column: Array) -> Array:
        """From one value for each combination to one for each row of the cluster."""
        # Not `take`: that lets go of the GIL however few the rows, and each handover is dear.
        spread: Array = column[self.index]
        return spread

    def row_of(self, rows: tuple[int, ...]) -> int:
        """The combination that a solution has, given its row in each cluster."""
        row: int = self.index.item(rows[self.cluster])
        return row


def within_all(masks: Iterable[tuple[Projection, Array]]) -> dict[int, Array]:
    """By cluster, the rows that are within every mask."""
    narrowest: dict[Projection, Array] = {}
    for projection, mask in masks:
        narrowest[projection] = narrowest[projection] & mask if projection in narrowest else mask
    found: dict[int, Array] = {}
    for projection, mask in narrowest.items():
        rows, cluster = projection.spread(mask), projection.cluster
        found[cluster] = found[cluster] & rows if cluster in found else rows
    return found
