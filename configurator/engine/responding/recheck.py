"""Saved answers, and whether they still hold."""

from collections.abc import Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import readings
from configurator.engine.judging.catalogue_reasons import catalogue_reasons, pinned
from configurator.engine.judging.inquiry import Choices, inquire
from configurator.engine.ranking.results import Results
from configurator.errors import InputError
from configurator.solver.listing import Listing
from configurator.solver.rows import Array
from configurator.text.wording import listed, quoted
from configurator.v1 import configurator_pb2 as pb

FORMAT = 1


def _items(configuration: pb.Configuration) -> dict[str, int]:
    items: dict[str, int] = {}
    for item in configuration.bill_of_materials:
        items[item.item] = items.get(item.item, 0) + item.quantity
    return items


def save(
    configuration: pb.Configuration,
    duty: pb.DutyReading,
    choices: Choices,
    strict: bool,
    data_hash: str,
) -> pb.SavedAnswer:
    return pb.SavedAnswer(
        format=FORMAT,
        family=configuration.family,
        part_number=configuration.part_number,
        # Traits that were asked for are part of the question, so are checked again too.
        choices={**{n: text for n, text in choices.items() if text}, **configuration.choices},
        duty={value.name: value.typed for value in duty.values if value.typed},
        strict=strict,
        verdict=configuration.verdict,
        items=_items(configuration),
        data_hash=data_hash,
    )


def _under_its_number(
    compiled: CompiledFamily, picks: Mapping[int, int], part_number: str
) -> dict[int, Array]:
    """The rows with these picks; of those, the ones that have the part number, if any has."""
    space = compiled.space
    narrower = (
        space.restrict(r.masks(compiled), picks) for r in readings(compiled, part_number, 0)
    )
    return next(filter(space.has_solution, narrower), space.restrict({}, picks))


def recheck(families: Families, saved: pb.SavedAnswer) -> pb.RecheckResponse:
    if saved.format != FORMAT or not saved.family or not saved.choices or not saved.verdict:
        problem = f"This is not a whole saved answer of format {FORMAT}."
        raise InputError("saved", problem, "Pass the `saved` field of a check or a quote line.")
    response = pb.RecheckResponse(
        data_changed=saved.data_hash != families.data_hash,
        verdict=pb.VERDICT_REJECTED,
        data_hash=families.data_hash,
    )
    try:
        variables = families[saved.family].family.variables
        # A trait that was asked for is still asked for, whether or not the family has it.
        traits = {name for each in families.by_name.values() for name in each.traits}
        choices = {n: text for n, text in saved.choices.items() if n in variables or n in traits}
        duty = families.duty(saved.family, saved.duty)
        (inquiry,) = inquire(families, saved.family, duty, choices, saved.strict)
    except InputError as error:
        response.reasons.append(f"The data no longer takes this answer. {error}")
        return response
    compiled = inquiry.compiled
    response.changes.extend(
        f"The family no longer has the variable {quoted(name)}, which was {quoted(text)}."
        for name, text in sorted(saved.choices.items())
        if name not in choices
    )
    within = _under_its_number(compiled, inquiry.picks, saved.part_number)
    listing = Listing(compiled.space, within, None)
    if not listing.total:
        findings, _ = catalogue_reasons(compiled, pinned(inquiry.picks), inquiry.picks)
        response.reasons.extend(finding.message for finding in findings)
        return response
    best = [*inquiry.listing(within).rows(0, 1), *listing.rows(0, 1)][:1]
    (now,) = Results(inquiry).configurations(best)
    response.configuration.CopyFrom(now)
    response.verdict = now.verdict
    if now.verdict > saved.verdict:
        response.reasons.extend(finding.message for finding in now.reasons)
    if listing.total > 1:
        added = [v.name for v in compiled.family.by_index if v.index not in inquiry.picks]
        response.reasons.append(f"The family now also needs a choice of {listed(added)}.")
    if now.part_number != saved.part_number:
        response.reasons.append(f"The part number is now {now.part_number}.")
    elif _items(now) != dict(saved.items):
        order = listed(f"{quantity} x {item}" for item, quantity in _items(now).items())
        response.reasons.append(f"The order is now {order or 'empty'}.")
    response.holds = not response.reasons
    return response
