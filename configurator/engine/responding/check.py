"""Check: a part number against a duty."""

import itertools
from collections.abc import Iterator, Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import Reading, readings
from configurator.engine.compiling.separators import SPELLINGS
from configurator.engine.judging.catalogue_reasons import catalogue_reasons, pinned
from configurator.engine.judging.inquiry import Choices, Inquiry, inquire
from configurator.engine.ranking.misses import failure_costs
from configurator.engine.ranking.results import Results
from configurator.engine.responding.duty_reading import echo, required_kv
from configurator.engine.responding.recheck import save
from configurator.engine.responding.typos import unknown_part_number
from configurator.errors import InputError
from configurator.solver.cheapest import cheapest
from configurator.solver.listing import Listing, Rows
from configurator.solver.rows import Array
from configurator.text.wording import listed, quoted, shortened
from configurator.v1 import configurator_pb2 as pb

MOST_CONFIGURATIONS = 50
LONGEST_PART_NUMBER = 10_000


def identify(families: Families, family: str, typed: str) -> tuple[CompiledFamily, list[Reading]]:
    """The family of a part number, and its readings, which all spell it alike."""
    among = [families[family]] if family else list(families.by_name.values())
    if not typed.strip() or len(typed) > LONGEST_PART_NUMBER:
        raise InputError(
            "part_number", f"Give a part number of 1 to {LONGEST_PART_NUMBER:,} characters."
        )
    for level in range(len(SPELLINGS)):
        found = [(c, reading) for c in among for reading in readings(c, typed, level)]
        made = [(c, reading) for c, reading in found if c.space.has_solution(reading.masks(c))]
        found = made or [(c, reading) for c, reading in found if reading.is_coherent(c)][:1]
        if len(parts := dict.fromkeys((reading.text, c.name) for c, reading in found)) > 1:
            names = [f"{shortened(text)} of {shortened(name)}" for text, name in parts]
            raise InputError(
                "part_number",
                f"{quoted(typed)} may be {listed(names[:5], 'or')}.",
                "Type it as the catalogue does, or name the family.",
            )
        if found:
            return found[0][0], [reading for _, reading in found]
    raise unknown_part_number(among, typed)


def check(
    families: Families,
    family: str,
    part_number: str,
    typed: Mapping[str, str],
    choices: Choices,
    strict: bool,
    most: int = MOST_CONFIGURATIONS,
) -> pb.CheckResponse:
    compiled, found = identify(families, family, part_number)
    duty = families.duty(compiled.name, typed)
    (inquiry,) = inquire(families, compiled.name, duty, choices, strict)
    results = Results(inquiry)
    response = min((_check(results, reading, most) for reading in found), key=lambda r: r.verdict)
    response.family, response.data_hash = compiled.name, families.data_hash
    response.unchecked.extend(results.unchecked())
    if (kv := required_kv(duty, compiled.family)) is not None:
        response.required_kv = kv
    echo(duty, response.duty, [compiled])
    if response.verdict != pb.VERDICT_REJECTED:
        best = response.configurations[0]
        response.saved.CopyFrom(save(best, response.duty, choices, strict, families.data_hash))
    return response


def _check(results: Results, reading: Reading, most: int) -> pb.CheckResponse:
    inquiry = results.inquiry
    compiled, space = inquiry.compiled, inquiry.compiled.space
    within = space.restrict(reading.masks(compiled), inquiry.picks)
    everything, matching = Listing(space, within, None), inquiry.listing(within)
    response = pb.CheckResponse(
        part_number=reading.text, total=str(everything.total), matching_total=str(matching.total)
    )
    if not everything.total:
        given = [*reading.relations, *pinned(inquiry.picks)]
        reasons, _ = catalogue_reasons(compiled, given, reading.picks | dict(inquiry.picks))
        chosen = listed(" ".join(choice) for choice in inquiry.choices(inquiry.picks).items())
        fallback = pb.Finding(
            rule="part-number",
            outcome=pb.OUTCOME_FAILS,
            effect=pb.EFFECT_REJECT,
            message=f"{reading.text} does not come with {chosen or 'these values'}.",
        )
        response.verdict = pb.VERDICT_REJECTED
        response.reasons.extend(reasons or [fallback])
        return response
    page = list(matching.rows(0, most))
    if len(page) < min(most, everything.total):
        page += itertools.islice(_rejected(inquiry, everything, within), most - len(page))
    for rows, configuration in zip(page, results.configurations(page), strict=True):
        configuration.outcomes.extend(results.outcomes(rows))
        response.configurations.append(configuration)
    response.verdict = response.configurations[0].verdict
    response.reasons.extend(response.configurations[0].reasons)
    return response


def _rejected(inquiry: Inquiry, everything: Listing, within: Mapping[int, Array]) -> Iterator[Rows]:
    """Rejected configurations, the closest first."""
    costs = failure_costs(inquiry.rejecting(), inquiry.duty)
    closest = itertools.islice(cheapest(everything.space, within, costs), 2 * MOST_CONFIGURATIONS)
    for rows in dict.fromkeys([*closest, *everything.rows(0, 2 * MOST_CONFIGURATIONS)]):
        if inquiry.verdict(rows) == pb.VERDICT_REJECTED:
            yield rows
