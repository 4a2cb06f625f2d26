"""Answering one line of an enquiry."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from configurator.engine.answers import Check, Configuration, Page, Summary, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.traits import TraitIndex
from configurator.engine.judging.question import Choices, Question, inquire
from configurator.engine.ranking.prices import Cost
from configurator.engine.responding.alternatives import find_alternatives
from configurator.engine.responding.check import MOST_CONFIGURATIONS, check
from configurator.engine.responding.out_of_range import NOT_IN_RANGE
from configurator.engine.responding.recheck import left_open, save
from configurator.engine.responding.solve import solve
from configurator.engine.responding.unrated import beyond_all_ratings
from configurator.errors import InputError
from configurator.messages import parts
from configurator.messages.configurations import fill_configuration
from configurator.model.frame import Frame
from configurator.model.types import FAILS, HOLDS
from configurator.quoting.unsaid import unsaid
from configurator.text.wording import listed
from configurator.v1 import configurator_pb2 as pb

LARGEST_QUANTITY = 1_000_000
MOST_ALTERNATIVES = 3


class Wish(NamedTuple):
    """Something that a remark speaks of. Unless the result has it, the message is an open point."""

    trait: str
    text: str
    message: str


class Enquiry(NamedTuple):
    """A line, with what its row said beyond the line's fields."""

    line: pb.EnquiryLine
    open_points: Sequence[str] = ()
    wishes: Sequence[Wish] = ()


def quantity_of(enquiry: pb.EnquiryLine) -> int:
    return enquiry.quantity if enquiry.HasField("quantity") else 1


def answer_line(
    families: Families, enquiry: Enquiry, strict: bool, cost: Cost | None
) -> pb.QuoteLine:
    """A line that cannot be answered gets an error of its own."""
    line = pb.QuoteLine(tag=enquiry.line.tag, quantity=quantity_of(enquiry.line))
    try:
        _answer(line, families, enquiry, strict, cost)
    except InputError as error:
        problem = pb.LineError(field=error.field, message=error.description)
        return pb.QuoteLine(tag=line.tag, quantity=line.quantity, error=problem)
    return line


def _answer(
    line: pb.QuoteLine, families: Families, row: Enquiry, strict: bool, cost: Cost | None
) -> None:
    enquiry = row.line
    question = Question(
        enquiry.family, parts.texts(enquiry.duty), parts.texts(enquiry.choices), strict
    )
    if not 1 <= line.quantity <= LARGEST_QUANTITY:
        raise InputError("quantity", f"Give a quantity from 1 to {LARGEST_QUANTITY:,}.")
    texts = enquiry.part_number, *question.duty.values(), *question.choices.values()
    if not any(text.strip() for text in texts):
        raise InputError("duty", "The line has no duty, choice or part number to go on.")
    found: Check | Summary
    if enquiry.part_number.strip():
        found = check(families, enquiry.part_number, question, MOST_CONFIGURATIONS if cost else 1)
        best, reasons = _requested(found, cost)
        family, part_number, among = found.family, found.part_number, ""
        duty = families.duty(family, question.duty)
        # Its alternatives keep what the line asks of any product, such as its current.
        traits = {name for compiled in families.by_name.values() for name in compiled.traits}
        choices: Choices = {name: text for name, text in question.choices.items() if name in traits}
    else:
        duty = families.duty(question.family, question.duty)
        page = solve(families, question, 1, cost=("", cost) if cost else None, duty=duty)
        if not cost and any(
            r.rule.startswith("trait:") for c in page.configurations for r in c.reasons
        ):
            page = _fewest_doubts_first(solve(families, question, 20, duty=duty))
        found, (best, reasons) = page.summary, _best(page, families, question)
        if best and best.verdict == Verdict.CONFIRM and not question.family:
            inquiries = inquire(families, "", duty, question.choices, strict)
            if beyond := beyond_all_ratings(inquiries):
                best, reasons = None, _beyond(*beyond)
                _add_unrated(line, solve(families, question, 100, duty=duty))
        family, part_number = (
            (best.description.family, best.description.part_number) if best else ("", "")
        )
        choices, among = question.choices, question.family
    unmet = [wish.message for wish in row.wishes if best and not _has(families, best, wish)]
    points = [*row.open_points, *unmet]
    if best and best.verdict != Verdict.REJECTED:
        points += unsaid(families, best.description, question, bool(enquiry.part_number.strip()))
    best, reasons = best and left_open(best, points), reasons + points
    line.verdict = parts.VERDICTS[best.verdict if best else Verdict.REJECTED]
    line.reasons.extend(reasons)
    parts.fill_duty(line.duty, found.duty)
    parts.add_unchecked(line.unchecked, found.unchecked)
    if best:
        fill_configuration(line.configuration, best._replace(outcomes=()))
    if best and best.verdict != Verdict.REJECTED:
        line.saved.CopyFrom(parts.saved_message(save(best, found.duty, question, families)))
        for item in line.configuration.bill_of_materials:
            line.bill_of_materials.append(item)
            line.bill_of_materials[-1].quantity *= line.quantity
    if not part_number:
        return
    search, others = find_alternatives(
        families, family, part_number, duty, choices, strict, cost, among
    )
    at_best = Verdict.CONFIRM if points or row.wishes else Verdict.VALID
    for (i, rows), other in itertools.islice(others, MOST_ALTERNATIVES):
        inquiry = search.inquiries[i]
        verdict = parts.VERDICTS[max(inquiry.verdict(rows), at_best)]
        line.alternatives.add(family=inquiry.compiled.name, part_number=other, verdict=verdict)


def _fewest_doubts_first(page: Page) -> Page:
    """A requirement that is left open must not bring up a variant with doubts of its own."""
    first = page.configurations[0].description
    peers = [
        each
        for each in page.configurations
        if (each.description.family, each.description.size) == (first.family, first.size)
    ]
    return page._replace(configurations=[min(peers, key=lambda each: len(each.reasons))])


def _has(families: Families, result: Configuration, wish: Wish) -> bool:
    compiled, codes = families[result.description.family], result.description.codes
    frame = Frame(range(len(codes)), np.array(codes).reshape(-1, 1))
    index = compiled.traits.get(wish.trait)
    return bool(index and HOLDS in TraitIndex(index.trait, frame).outcomes(wish.text, {}).seen)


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


def _add_unrated(line: pb.QuoteLine, page: Page) -> None:
    products = (each.description for each in page.configurations)
    numbers = list(dict.fromkeys((each.family, each.part_number) for each in products))
    for family, number in numbers[:MOST_ALTERNATIVES]:
        line.alternatives.add(family=family, part_number=number, verdict=pb.VERDICT_CONFIRM)


def _requested(found: Check, cost: Cost | None) -> tuple[Configuration | None, list[str]]:
    """The configuration to quote for a part number, and what to say of it."""
    equals = [each for each in found.configurations if each.verdict == found.verdict]
    if cost:
        equals.sort(key=lambda each: cost.of_order(each.description.items))
    reasons = [reason.message for reason in (equals[0].reasons if equals else found.reasons)]
    if found.matching_total > 1:
        reasons.append(
            f"{found.part_number} stands for {found.matching_total} configurations that fit. "
            "Check the one chosen, or add choices."
        )
    return next(iter(equals), None), reasons


def _best(
    page: Page, families: Families, question: Question
) -> tuple[Configuration | None, list[str]]:
    """The configuration to quote for a duty, and what to say of it."""
    if not page.configurations:
        unsold = [each.message for each in page.summary.duty.warnings if each.rule == NOT_IN_RANGE]
        if unsold:
            return None, unsold
        reasons = ["Nothing matches.", *([page.conflict.message] if page.conflict else [])]
        for nearest, unmet in page.near_misses[:1]:
            faults = _faults(nearest) + [f"It has another {name}." for name in unmet]
            reasons.append(f"Nearest is {nearest.description.part_number}. {' '.join(faults)}")
        return None, reasons + [suggestion.message for suggestion in page.suggestions]
    best = page.configurations[0]
    product, reasons = best.description, [reason.message for reason in best.reasons]
    if not product.orderable:
        reasons.append("This is a lead, not a part that can be ordered.")
    kinds = {compiled.family.spec.kind for compiled in families.by_name.values()}
    traits = families[product.family].family.traits.values()
    is_pinned = any(question.choices.get(trait.name) for trait in traits if trait.essential)
    if len(kinds) > 1 and product.kind and not question.family and not is_pinned:
        reasons.append(f"The line names no family or function; this is a {product.kind}.")
    return best, reasons
