"""The configurations that come closest when none matches."""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from configurator.engine.answers import NearMiss, View
from configurator.engine.judging.evaluation import Evaluation
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.standard import Defaults
from configurator.engine.ranking.descriptions import describe
from configurator.engine.ranking.results import Results
from configurator.model.duty import Duty
from configurator.model.types import FAILS
from configurator.solver.cheapest import cheapest
from configurator.solver.listing import Rows
from configurator.solver.rows import Array
from configurator.solver.space import Space

MOST_MISSES = 3
# A failed rule costs this and its shortfall (0 to 1), so fewer failures always come first.
_FAILURE = 1000.0
_UNMET_CHOICE = _FAILURE + 0.99


def failure_costs(evaluations: Iterable[Evaluation], duty: Duty) -> dict[int, Array]:
    """By cluster, how badly each row fails these criteria."""
    costs: dict[int, Array] = {}
    for projection, criterion, by_row, _ in evaluations:
        cost = np.where(by_row == FAILS, _FAILURE + criterion.shortfall(duty), 0.0)
        costs[projection.cluster] = costs.get(projection.cluster, 0.0) + projection.spread(cost)
    return costs


def add_unmet(costs: dict[int, Array], space: Space, picks: Mapping[int, int], cost: float) -> None:
    """Charge each row this much for each pick that it does not have."""
    for variable, code in picks.items():
        cluster, column = space.homes[variable]
        costs[cluster] = costs.get(cluster, 0.0) + (column != code) * cost


def add_nearness(costs: dict[int, Array], inquiry: Inquiry, picks: Mapping[int, int]) -> None:
    """Break ties: towards the numbers picked from ranges, and then towards the defaults."""
    compiled = inquiry.compiled
    for cluster, cost in compiled.index(Defaults).costs(picks, 1e-9).items():
        costs[cluster] = costs.get(cluster, 0.0) + cost
    for index, code in picks.items():
        if (variable := compiled.family.by_index[index]).step:
            cluster, column = compiled.space.homes[index]
            # Another number is less of a change than another value of any other kind.
            steps = np.abs(column.astype(int) - code) / len(variable.values)
            costs[cluster] = costs.get(cluster, 0.0) + 0.01 * (steps - (steps > 0))


def _closest(inquiry: Inquiry, view: View) -> Iterator[tuple[float, Rows]]:
    """The closest configuration of each of a few part numbers."""
    space = inquiry.compiled.space
    costs = failure_costs(inquiry.rejecting(), inquiry.duty)
    add_unmet(costs, space, inquiry.picks, _UNMET_CHOICE)
    add_nearness(costs, inquiry, inquiry.picks)
    page = list(itertools.islice(cheapest(space, {}, costs), 10 * MOST_MISSES))
    seen = set()
    described = describe(inquiry.compiled, inquiry.duty, page, view)
    for rows, description in zip(page, described, strict=True):
        if description.part_number not in seen:
            seen.add(description.part_number)
            yield sum(cost.item(rows[cluster]) for cluster, cost in costs.items()), rows


def near_misses(inquiries: Sequence[Inquiry], view: View = View.FULL) -> Iterator[NearMiss]:
    """The few part numbers that fail the fewest criteria and choices, and by the least."""
    found = [
        (cost, i, rows) for i, each in enumerate(inquiries) for cost, rows in _closest(each, view)
    ]
    for _, i, rows in sorted(found, key=lambda miss: miss[0])[:MOST_MISSES]:
        inquiry = inquiries[i]
        (configuration,) = Results(inquiry).configurations([rows], view)
        chosen = inquiry.choices(inquiry.picks)
        has = inquiry.choices({v: configuration.description.codes[v] for v in inquiry.picks})
        yield NearMiss(configuration, [name for name in chosen if has[name] != chosen[name]])
