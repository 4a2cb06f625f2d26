"""Answering one line of an enquiry."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from configurator.engine.answers import Check, Configuration, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.traits import TraitIndex
from configurator.engine.judging.question import Choices, Question
from configurator.engine.ranking.prices import Cost
from configurator.engine.responding.alternatives import first_alternatives
from configurator.engine.responding.check import MOST_CONFIGURATIONS, check
from configurator.engine.responding.recheck import left_open, save
from configurator.errors import InputError
from configurator.messages import parts
from configurator.messages.configurations import fill_configuration
from configurator.model.frame import Frame
from configurator.model.types import HOLDS
from configurator.quoting.selection import select
from configurator.quoting.unsaid import unsaid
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
    if enquiry.part_number.strip():
        found = check(families, enquiry.part_number, question, MOST_CONFIGURATIONS if cost else 1)
        best, reasons = _requested(found, cost)
        reading, unchecked = found.duty, found.unchecked
        family, part_number, among = found.family, found.part_number, ""
        duty = families.duty(family, question.duty)
        # Its alternatives keep what the line asks of any product, such as its current.
        traits = {name for compiled in families.by_name.values() for name in compiled.traits}
        choices: Choices = {name: text for name, text in question.choices.items() if name in traits}
    else:
        duty = families.duty(question.family, question.duty)
        best, reasons, reading, unchecked, unrated = select(families, question, duty, cost)
        for family, number in unrated[:MOST_ALTERNATIVES]:
            line.alternatives.add(family=family, part_number=number, verdict=pb.VERDICT_CONFIRM)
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
    parts.fill_duty(line.duty, reading)
    parts.add_unchecked(line.unchecked, unchecked)
    if best:
        fill_configuration(line.configuration, best._replace(outcomes=()))
    if best and best.verdict != Verdict.REJECTED:
        line.saved.CopyFrom(parts.saved_message(save(best, reading, question, families)))
        for item in line.configuration.bill_of_materials:
            line.bill_of_materials.append(item)
            line.bill_of_materials[-1].quantity *= line.quantity
    if not part_number:
        return
    at_best = Verdict.CONFIRM if points or row.wishes else Verdict.VALID
    for verdict, name, number in first_alternatives(
        families, family, part_number, duty, choices, strict, cost, among, MOST_ALTERNATIVES
    ):
        verdict = max(verdict, at_best)
        line.alternatives.add(family=name, part_number=number, verdict=parts.VERDICTS[verdict])


def _has(families: Families, result: Configuration, wish: Wish) -> bool:
    compiled, codes = families[result.description.family], result.description.codes
    frame = Frame(range(len(codes)), np.array(codes).reshape(-1, 1))
    index = compiled.traits.get(wish.trait)
    return bool(index and HOLDS in TraitIndex(index.trait, frame).outcomes(wish.text, {}).seen)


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
