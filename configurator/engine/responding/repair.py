"""A minimum correction: the fewest earlier choices to give up so that a new pick can stand."""

from configurator.engine.answers import Repair
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.question import Question, find_value, inquire_of_one
from configurator.engine.ranking.misses import add_unmet
from configurator.engine.responding.conflicts import Explainer
from configurator.engine.responding.solve import solve
from configurator.model.variables import YES, Picks
from configurator.solver.cheapest import cheapest
from configurator.solver.rows import Array


def repair(families: Families, question: Question, name: str, value: str) -> Repair:
    """Pick a value, and solve with the choices that can stay."""
    inquiry = inquire_of_one(families, question)
    target, picks = find_value(inquiry.compiled, name, value), inquiry.picks
    given_up, conflict, solution = {}, None, _nearest(inquiry, target)
    if solution is None:
        conflict = Explainer(inquiry).conflict(target)
    else:
        variables, lost = inquiry.compiled.family.by_index, {}
        picks = dict(target)
        for v, code in inquiry.picks.items():
            # Options that were listed stay a list. To tick one more is to give up nothing.
            if solution[v] == code or variables[v].member_of:
                picks[v] = solution[v]
            if solution[v] != code and not (variables[v].member_of and target.get(v) == YES):
                lost[v] = code
        given_up = inquiry.choices(lost)
    choices = {**inquiry.traits, **inquiry.choices(picks)}
    result = solve(families, question._replace(choices=choices))
    return Repair(solution is not None, given_up, choices, result, conflict)


def _nearest(inquiry: Inquiry, target: Picks) -> tuple[int, ...] | None:
    """A solution that gives up the fewest. Of equally few, a way to a valid result is preferred."""
    space = inquiry.compiled.space
    costs: dict[int, Array] = {cluster: ~mask * 1.0 for cluster, mask in inquiry.undoubted.items()}
    add_unmet(costs, space, inquiry.picks, len(inquiry.undoubted) + 1.0)
    rows = next(cheapest(space, space.restrict(inquiry.allowed, target), costs), None)
    return None if rows is None else space.solution(rows)
