"""Selecting a product for a line that names no part number."""

from collections.abc import Sequence

from configurator.engine.answers import Configuration, Page, UncheckedRule, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.question import Question, inquire
from configurator.engine.ranking.prices import Cost
from configurator.engine.responding.best import best_match
from configurator.engine.responding.duty_reading import read_back
from configurator.engine.responding.out_of_range import NOT_IN_RANGE
from configurator.engine.responding.solve import solve
from configurator.engine.responding.unrated import beyond_all_ratings
from configurator.model.types import FAILS, UNDECIDED
from configurator.quoting.choosing import Choice, Chooser, Part
from configurator.solver.listing import Rows
from configurator.text.wording import listed


class Selection(Chooser):
    def judge(self) -> None:
        family, _, choices, strict = self._question
        self._inquiries = inquire(self._families, family, self.duty, choices, strict)
        self._match = None if self._cost else best_match(self._inquiries)

    def choose(self) -> Choice:
        match = self._match
        unchecked: Sequence[UncheckedRule]
        if match and type(match[0].duty) is type(self.duty):
            results, asked = self._results(match[0]), [e.compiled.family for e in self._inquiries]
            (best,), unchecked = results.configurations([match[1]]), list(results.unchecked())
            reading = read_back(self.duty, asked, self._in_full)
        else:
            page = self._page(1, self._cost)
            reading, unchecked = page.summary.duty, page.summary.unchecked
            if not page.configurations:
                return Choice(None, _why_none(page), reading, unchecked)
            best = page.configurations[0]
        if not self._cost and any(each.rule.startswith("trait:") for each in best.reasons):
            page = self._page(20)
            best, unchecked, match = _with_fewest_doubts(page), page.summary.unchecked, None
        is_open = best.verdict == Verdict.CONFIRM and not (match and _is_decided(*match))
        if is_open and not self._family:
            rivals = [each for each in self._inquiries if not each.is_hopeless]
            if beyond := beyond_all_ratings(rivals):
                unrated = list(dict.fromkeys(map(_part, self._page(100).configurations)))
                return Choice(None, _beyond(*beyond), reading, unchecked, None, unrated)
        reasons = _said_of(best, self._families, self._question)
        return Choice(best, reasons, reading, unchecked, _part(best))

    def _page(self, size: int, cost: Cost | None = None) -> Page:
        ranking = ("", cost) if cost else None
        return solve(self._families, self._question, size, cost=ranking, duty=self.duty)


def _part(result: Configuration) -> Part:
    return result.description.family, result.description.part_number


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
