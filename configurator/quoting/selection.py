"""Selecting a product for a line that names no part number."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.engine.answers import Configuration, DutyReading, Page, UncheckedRule, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.question import Question, inquire
from configurator.engine.ranking.prices import Cost
from configurator.engine.ranking.results import Results
from configurator.engine.responding.best import best_match
from configurator.engine.responding.duty_reading import read_back
from configurator.engine.responding.out_of_range import NOT_IN_RANGE
from configurator.engine.responding.solve import solve
from configurator.engine.responding.unrated import beyond_all_ratings
from configurator.model.duty import Duty
from configurator.model.types import FAILS, UNDECIDED
from configurator.solver.listing import Rows
from configurator.text.wording import listed


class Selection(NamedTuple):
    """The configuration to quote for a duty, if there is one, and what to say of it."""

    best: Configuration | None
    reasons: list[str]
    duty: DutyReading
    unchecked: Sequence[UncheckedRule]
    # Where the duty is beyond all printed limits: the families and numbers of what has none.
    unrated: Sequence[tuple[str, str]] = ()


def select(families: Families, question: Question, duty: Duty, cost: Cost | None) -> Selection:
    inquiries = inquire(families, question.family, duty, question.choices, question.strict)
    match = None if cost else best_match(inquiries)
    reading: DutyReading
    unchecked: Sequence[UncheckedRule]
    if match and type(match[0].duty) is type(duty):
        results = Results(match[0])
        (best,), unchecked = results.configurations([match[1]]), list(results.unchecked())
        reading = read_back(duty, [each.compiled.family for each in inquiries])
    else:
        page = solve(families, question, 1, cost=("", cost) if cost else None, duty=duty)
        reading, unchecked = page.summary.duty, page.summary.unchecked
        if not page.configurations:
            return Selection(None, _why_none(page), reading, unchecked)
        best = page.configurations[0]
    if not cost and any(each.rule.startswith("trait:") for each in best.reasons):
        page = solve(families, question, 20, duty=duty)
        best, unchecked, match = _with_fewest_doubts(page), page.summary.unchecked, None
    is_open = best.verdict == Verdict.CONFIRM and not (match and _is_decided(*match))
    rivals = [each for each in inquiries if not each.is_hopeless] if is_open else []
    if not question.family and (beyond := beyond_all_ratings(rivals)):
        products = (c.description for c in solve(families, question, 100, duty=duty).configurations)
        numbers = list(dict.fromkeys((each.family, each.part_number) for each in products))
        return Selection(None, _beyond(*beyond), reading, unchecked, numbers)
    return Selection(best, _said_of(best, families, question), reading, unchecked)


def _is_decided(inquiry: Inquiry, rows: Rows) -> bool:
    """Whether its sheet leaves nothing open. Such a match is rated for all of the duty."""
    return not any(
        by_row.item(projection.row_of(rows)) == UNDECIDED
        for projection, _, by_row, seen in inquiry.evaluations
        if UNDECIDED in seen
    )


def _with_fewest_doubts(page: Page) -> Configuration:
    """A requirement that is left open must not bring up a variant with doubts of its own."""
    first = page.configurations[0].description
    peers = [
        each
        for each in page.configurations
        if (each.description.family, each.description.size) == (first.family, first.size)
    ]
    return min(peers, key=lambda each: len(each.reasons))


def _faults(nearest: Configuration) -> list[str]:
    failed = (each for each in nearest.reasons if (each.outcome, each.effect) == (FAILS, "reject"))
    return [each.message for each in failed]


def _beyond(nearest: Configuration, fields: list[str]) -> list[str]:
    words = listed((name.replace("_", " ") for name in fields), "or")
    return [
        f"Nothing is rated for this. Nearest is {nearest.description.part_number}.",
        *_faults(nearest),
        f"The sheets of the alternatives give no limit for the {words}; their makers may know.",
    ]


def _why_none(page: Page) -> list[str]:
    if unsold := [each.message for each in page.summary.duty.warnings if each.rule == NOT_IN_RANGE]:
        return unsold
    reasons = ["Nothing matches.", *([page.conflict.message] if page.conflict else [])]
    for nearest, unmet in page.near_misses[:1]:
        faults = _faults(nearest) + [f"It has another {name}." for name in unmet]
        reasons.append(f"Nearest is {nearest.description.part_number}. {' '.join(faults)}")
    return reasons + [suggestion.message for suggestion in page.suggestions]


def _said_of(best: Configuration, families: Families, question: Question) -> list[str]:
    product, reasons = best.description, [reason.message for reason in best.reasons]
    if not product.orderable:
        reasons.append("This is a lead, not a part that can be ordered.")
    kinds = {compiled.family.spec.kind for compiled in families.by_name.values()}
    traits = families[product.family].family.traits.values()
    is_pinned = any(question.choices.get(trait.name) for trait in traits if trait.essential)
    if len(kinds) > 1 and product.kind and not question.family and not is_pinned:
        reasons.append(f"The line names no family or function; this is a {product.kind}.")
    return reasons
