"""Answering one line of an enquiry."""

import itertools

from configurator.engine.answers import Check, Configuration, Page, Summary, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.judging.question import Choices, Question
from configurator.engine.ranking.search import Cost
from configurator.engine.responding.alternatives import find_alternatives
from configurator.engine.responding.check import MOST_CONFIGURATIONS, check
from configurator.engine.responding.recheck import save
from configurator.engine.responding.solve import solve
from configurator.errors import InputError
from configurator.messages import parts
from configurator.messages.configurations import fill_configuration
from configurator.model.types import FAILS
from configurator.v1 import configurator_pb2 as pb

LARGEST_QUANTITY = 1_000_000
MOST_ALTERNATIVES = 3


def quantity_of(enquiry: pb.EnquiryLine) -> int:
    return enquiry.quantity if enquiry.HasField("quantity") else 1


def answer_line(
    families: Families, enquiry: pb.EnquiryLine, strict: bool, cost: Cost | None
) -> pb.QuoteLine:
    """A line that cannot be answered gets an error of its own."""
    line = pb.QuoteLine(tag=enquiry.tag, quantity=quantity_of(enquiry))
    try:
        _answer(line, families, enquiry, strict, cost)
    except InputError as error:
        problem = pb.LineError(field=error.field, message=error.description)
        return pb.QuoteLine(tag=line.tag, quantity=line.quantity, error=problem)
    return line


def _answer(
    line: pb.QuoteLine, families: Families, enquiry: pb.EnquiryLine, strict: bool, cost: Cost | None
) -> None:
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
        page = solve(families, question, 1, cost=cost and ("", cost), duty=duty)
        found, (best, reasons) = page.summary, _best(page, families, question)
        family, part_number = (
            (best.description.family, best.description.part_number) if best else ("", "")
        )
        choices, among = question.choices, question.family
    line.verdict = parts.VERDICTS[best.verdict if best else Verdict.REJECTED]
    line.reasons.extend(reasons)
    parts.fill_duty(line.duty, found.duty)
    parts.add_unchecked(line.unchecked, found.unchecked)
    if best:
        fill_configuration(line.configuration, best._replace(outcomes=()))
    if best and best.verdict != Verdict.REJECTED:
        line.saved.CopyFrom(
            parts.saved_message(save(best, found.duty, question, families.data_hash))
        )
        for item in line.configuration.bill_of_materials:
            line.bill_of_materials.append(item)
            line.bill_of_materials[-1].quantity *= line.quantity
    if not part_number:
        return
    search, others = find_alternatives(
        families, family, part_number, duty, choices, strict, cost, among
    )
    for (i, rows), other in itertools.islice(others, MOST_ALTERNATIVES):
        inquiry = search.inquiries[i]
        verdict = parts.VERDICTS[inquiry.verdict(rows)]
        line.alternatives.add(family=inquiry.compiled.name, part_number=other, verdict=verdict)


def _requested(found: Check, cost: Cost | None) -> tuple[Configuration | None, list[str]]:
    """The configuration to quote for a part number, and what to say of it."""
    equals = [each for each in found.configurations if each.verdict == found.verdict]
    if cost:
        equals.sort(key=lambda each: cost(each.description.order))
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
        reasons = ["Nothing matches."]
        for nearest, unmet in page.near_misses[:1]:
            faults = [each.message for each in nearest.reasons if each.outcome == FAILS]
            faults += [f"It has another {name}." for name in unmet]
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
