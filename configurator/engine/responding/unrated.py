"""Telling when the only matches are products whose sheets are silent where others' say no."""

from collections.abc import Iterable, Sequence

from configurator.engine.answers import Configuration
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.projection import within_all
from configurator.engine.judging.evaluation import Evaluation, allowed_rows, intersect
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.misses import failure_costs
from configurator.engine.ranking.results import Results
from configurator.model.types import FAILS, UNDECIDED
from configurator.solver.cheapest import cheapest


def beyond_all_ratings(inquiries: Sequence[Inquiry]) -> tuple[Configuration, list[str]] | None:
    """A part that would do but for its printed limits, and the fields for which no match has any.

    Such a match is confirm only for want of a figure, and nothing suggests that it will do.
    """
    matching = [inquiry for inquiry in inquiries if inquiry.has_match()]
    for inquiry in (each for each in inquiries if each not in matching):
        space, rejecting = inquiry.compiled.space, inquiry.rejecting()
        limits = [each for each in rejecting if _is_limit(each)]
        others = allowed_rows(each for each in rejecting if not _is_limit(each))
        costs = failure_costs(limits, inquiry.duty)
        rows = next(cheapest(space, space.restrict(others, inquiry.picks), costs), None)
        if rows is None:
            continue
        failed = [each for each in limits if each.by_row[each.projection.row_of(rows)] == FAILS]
        fields = [
            name
            for name in inquiry.duty.given
            if (sides := _sides(each for each in failed if _concerns(inquiry, each, name)))
            and not any(_has_rated_match(each, name, sides) for each in matching)
        ]
        (nearest,) = Results(inquiry).configurations([rows])
        if fields and nearest.description.orderable:
            return nearest, fields
    return None


def _is_limit(evaluation: Evaluation) -> bool:
    rule = evaluation.criterion
    return isinstance(rule, RuleCriterion) and bool(rule.rule.limits)


def _sides(evaluations: Iterable[Evaluation]) -> set[bool]:
    """Whether their limits are upper ones, lower ones, or both."""
    rules = (each.criterion for each in evaluations)
    return {
        limit.is_upper
        for each in rules
        if isinstance(each, RuleCriterion)
        for limit in each.rule.limits
    }


def _judges(evaluation: Evaluation) -> bool:
    rule = evaluation.criterion
    return isinstance(rule, RuleCriterion) and rule.rule.spec.judges


def _concerns(inquiry: Inquiry, evaluation: Evaluation, field: str) -> bool:
    facts, criterion = inquiry.compiled.family.facts, evaluation.criterion
    return criterion.id == f"field:{field}" or (
        isinstance(criterion, RuleCriterion)
        and any(field in facts[name].judges for name in criterion.facts & inquiry.duty.facts.keys())
    )


def _has_rated_match(inquiry: Inquiry, field: str, sides: set[bool]) -> bool:
    concerned = [each for each in inquiry.evaluations if _concerns(inquiry, each, field)]
    judging = list(filter(_judges, concerned))
    # The least that a valve needs says nothing of the most that it takes.
    if judging and all(map(_is_limit, judging)) and sides.isdisjoint(_sides(judging)):
        return False
    silent = [each for each in concerned if UNDECIDED in each.seen]
    rated = within_all((each.projection, each.by_row != UNDECIDED) for each in silent)
    space = inquiry.compiled.space
    return space.has_solution(space.restrict(intersect(inquiry.allowed, rated), inquiry.picks))
