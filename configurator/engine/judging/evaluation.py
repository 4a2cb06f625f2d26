"""Criteria with their outcomes at a duty, and the masks of rows that follow from them."""

from collections.abc import Iterable
from typing import NamedTuple

from configurator.engine.compiling.criteria import Criterion
from configurator.engine.compiling.projection import Projection, within_all
from configurator.model.duty import Duty
from configurator.model.types import FAILS, UNDECIDED
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster


class Evaluation(NamedTuple):
    """A criterion with its outcome in each row of a projection, and the outcomes that occur."""

    projection: Projection
    criterion: Criterion
    by_row: Array
    seen: frozenset[int]

    @property
    def rejects(self) -> bool:
        """Whether it rejects any row."""
        return self.criterion.effect == "reject" and FAILS in self.seen

    @property
    def needs_confirming(self) -> bool:
        """Whether it would lower any row to confirm."""
        return UNDECIDED in self.seen or (FAILS in self.seen and self.criterion.effect != "reject")


def evaluate(projection: Projection, criterion: Criterion, duty: Duty) -> Evaluation:
    return Evaluation(projection, criterion, *criterion.outcomes(duty))


def allowed_rows(evaluations: Iterable[Evaluation]) -> dict[int, Array]:
    """By cluster, the rows that none of these rejects."""
    return within_all((e.projection, e.by_row != FAILS) for e in evaluations if e.rejects)


def undoubted_rows(evaluations: Iterable[Evaluation]) -> dict[int, Array]:
    """By cluster, rows that are valid if they are allowed."""
    return within_all(
        (e.projection, e.by_row > UNDECIDED) for e in evaluations if e.needs_confirming
    )


def intersect(left: ByCluster, right: ByCluster | None) -> dict[int, Array]:
    """The rows that are within both. A cluster with no mask has all its rows."""
    masks = dict(left)
    for cluster, mask in (right or {}).items():
        masks[cluster] = masks[cluster] & mask if cluster in masks else mask
    return masks
