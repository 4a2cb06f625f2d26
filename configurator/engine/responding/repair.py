"""A minimum correction: the fewest earlier choices to give up so that a new pick can stand."""

from configurator.engine.answers import Repair
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.question import Question, find_value, inquire_of_one
from configurator.engine.ranking.misses import add_unmet
from configurator.engine.responding.conflicts import Explainer
from configurator.engine.responding.solve import solve
from configurator.solver.cheapest import cheapest
from configurator.solver.rows import Array


def repair(families: Families, question: Question, name: str, value: str) -> Repair:
    """Pick a value, and solve with the choices that can stay."""
    inquiry = inquire_of_one(families, question)
    variable, code = find_value(inquiry.compiled, name, value)
    picks, kept = inquiry.picks, _picks_to_keep(inquiry, variable.index, code)
    given_up, conflict = {}, None
    if kept is None:
        conflict = Explainer(inquiry).conflict(variable.index, code)
    else:
        given_up = inquiry.choices({v: picks[v] for v in picks if v not in kept})
        picks = kept | {variable.index: code}
    choices = {**inquiry.traits, **inquiry.choices(picks)}
    result = solve(families, question._replace(choices=choices))
    return Repair(kept is not None, given_up, choices, result, conflict)


def _picks_to_keep(inquiry: Inquiry, variable: int, code: int) -> dict[int, int] | None:
    """None if the pick is impossible. Of equally few, a way to a valid result is preferred."""
    space = inquiry.compiled.space
    costs: dict[int, Array] = {cluster: ~mask * 1.0 for cluster, mask in inquiry.undoubted.items()}
    add_unmet(costs, space, inquiry.picks, len(inquiry.undoubted) + 1.0)
    rows = next(cheapest(space, space.restrict(inquiry.allowed, {variable: code}), costs), None)
    if rows is None:
        return None
    solution = space.solution(rows)
    return {v: picked for v, picked in inquiry.picks.items() if solution[v] == picked}
