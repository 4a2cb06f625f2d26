"""A minimum correction: the fewest earlier choices to give up so that a new pick can stand."""

from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.misses import add_unmet
from configurator.solver.cheapest import cheapest
from configurator.solver.rows import Array


def picks_to_keep(inquiry: Inquiry, variable: int, code: int) -> dict[int, int] | None:
    """None if the pick is impossible. Of equally few, a way to a valid result is preferred."""
    space = inquiry.compiled.space
    costs: dict[int, Array] = {cluster: ~mask * 1.0 for cluster, mask in inquiry.valid.items()}
    add_unmet(costs, space, inquiry.picks, len(inquiry.valid) + 1.0)
    rows = next(cheapest(space, space.restrict(inquiry.allowed, {variable: code}), costs), None)
    if rows is None:
        return None
    solution = space.solution(rows)
    return {v: picked for v, picked in inquiry.picks.items() if solution[v] == picked}
