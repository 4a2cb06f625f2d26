"""Answering one line of an enquiry."""

import itertools

from configurator.engine.compiling.families import Families
from configurator.engine.ranking.search import Cost
from configurator.engine.responding.alternatives import find_alternatives
from configurator.engine.responding.check import check
from configurator.engine.responding.recheck import save
from configurator.engine.responding.solve import solve_wire
from configurator.errors import InputError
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
    typed, choices = dict(enquiry.duty), dict(enquiry.choices)
    if not 1 <= line.quantity <= LARGEST_QUANTITY:
        raise InputError("quantity", f"Give a quantity from 1 to {LARGEST_QUANTITY:,}.")
    if not any(text.strip() for text in (enquiry.part_number, *typed.values(), *choices.values())):
        raise InputError("duty", "The line has no duty, choice or part number to go on.")
    found: pb.CheckResponse | pb.SolveResponse
    if enquiry.part_number.strip():
        found = _requested(line, families, enquiry, strict, cost)
        family, part_number, choices = found.family, found.part_number, {}
        duty = families.duty(family, typed)
    else:
        ranking, duty = cost and ("", cost), families.duty(enquiry.family, typed)
        wire = solve_wire(
            families, enquiry.family, typed, choices, strict, 1, cost=ranking, duty=duty
        )
        found = pb.SolveResponse.FromString(wire)
        _best(line, families, enquiry, found)
        family, part_number = line.configuration.family, line.configuration.part_number
    line.duty.CopyFrom(found.duty)
    line.unchecked.extend(found.unchecked)
    if line.verdict != pb.VERDICT_REJECTED:
        saved = save(line.configuration, found.duty, enquiry.choices, strict, families.data_hash)
        line.saved.CopyFrom(saved)
        for item in line.configuration.bill_of_materials:
            line.bill_of_materials.append(item)
            line.bill_of_materials[-1].quantity *= line.quantity
    if not part_number:
        return
    # A requested part's alternatives keep what the line asks of any product, such as its current.
    traits = {name for compiled in families.by_name.values() for name in compiled.traits}
    choices = choices or {name: text for name, text in enquiry.choices.items() if name in traits}
    among = "" if enquiry.part_number.strip() else enquiry.family
    search, others = find_alternatives(
        families, family, part_number, duty, choices, strict, cost, among
    )
    for (i, rows), other in itertools.islice(others, MOST_ALTERNATIVES):
        inquiry = search.inquiries[i]
        line.alternatives.add(
            family=inquiry.compiled.name, part_number=other, verdict=inquiry.verdict(rows)
        )


def _requested(
    line: pb.QuoteLine, families: Families, enquiry: pb.EnquiryLine, strict: bool, cost: Cost | None
) -> pb.CheckResponse:
    arguments = (
        families,
        enquiry.family,
        enquiry.part_number,
        enquiry.duty,
        enquiry.choices,
        strict,
    )
    found = check(*arguments) if cost else check(*arguments, most=1)
    line.verdict = found.verdict
    equals = [each for each in found.configurations if each.verdict == found.verdict]
    if cost:
        equals.sort(key=lambda c: cost(tuple((i.item, i.quantity) for i in c.bill_of_materials)))
    if equals:
        line.configuration.CopyFrom(equals[0])
        line.configuration.ClearField("outcomes")
    line.reasons.extend(reason.message for reason in (equals[0] if equals else found).reasons)
    if int(found.matching_total) > 1:
        line.reasons.append(
            f"{found.part_number} stands for {found.matching_total} configurations that fit. "
            "Check the one chosen, or add choices."
        )
    return found


def _best(
    line: pb.QuoteLine, families: Families, enquiry: pb.EnquiryLine, found: pb.SolveResponse
) -> None:
    if not found.configurations:
        line.verdict = pb.VERDICT_REJECTED
        line.reasons.append("Nothing matches.")
        for miss in found.near_misses[:1]:
            reasons = [
                r.message for r in miss.configuration.reasons if r.outcome == pb.OUTCOME_FAILS
            ]
            reasons += [f"It has another {name}." for name in miss.unmet_choices]
            line.reasons.append(f"Nearest is {miss.configuration.part_number}. {' '.join(reasons)}")
        line.reasons.extend(suggestion.message for suggestion in found.suggestions)
        return
    best = found.configurations[0]
    line.verdict = best.verdict
    line.configuration.CopyFrom(best)
    line.reasons.extend(reason.message for reason in best.reasons)
    if not best.orderable:
        line.reasons.append("This is a lead, not a part that can be ordered.")
    kinds = {compiled.family.spec.kind for compiled in families.by_name.values()}
    traits = families[best.family].family.traits.values()
    is_pinned = any(enquiry.choices.get(trait.name) for trait in traits if trait.essential)
    if len(kinds) > 1 and best.kind and not enquiry.family and not is_pinned:
        line.reasons.append(f"The line names no family or function; this is a {best.kind}.")
