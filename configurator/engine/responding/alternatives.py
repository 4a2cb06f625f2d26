"""Other part numbers that do the same job."""

import itertools
from collections.abc import Iterator

from configurator.engine.answers import Alternatives
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import Decoding
from configurator.engine.compiling.traits import TraitIndex
from configurator.engine.judging.question import Choices, Question, inquire
from configurator.engine.ranking import paging
from configurator.engine.ranking.likeness import Original
from configurator.engine.ranking.misses import add_unmet
from configurator.engine.ranking.prices import Cost, least_first
from configurator.engine.ranking.search import Match, Search
from configurator.engine.responding.check import check, identify
from configurator.model.duty import Duty
from configurator.model.requirements import Offer
from configurator.model.types import HOLDS, UNDECIDED
from configurator.solver.cheapest import cheapest
from configurator.solver.listing import Listing, Rows
from configurator.solver.rows import Array


def _is_sort_of(index: TraitIndex, narrow: str | None, wide: str) -> bool:
    requirement = index.trait.requirement
    return bool(narrow and requirement and requirement.judge(wide, Offer((narrow,)), {}) == HOLDS)


def _essential_traits(compiled: CompiledFamily, rows: Rows) -> dict[str, str]:
    """What an alternative to this configuration must have too, as far as the datasheet says."""
    traits = {}
    for name, index in compiled.traits.items():
        if index.trait.essential:
            projection = compiled.projection(index.trait.scope)
            offered = index.offered(projection.row_of(rows))
            # Of `check` and `swing check`, the first says what an alternative must be.
            if (
                offered
                and offered[0]
                and all(_is_sort_of(index, each, offered[0]) for each in offered[1:])
            ):
                traits[name] = offered[0]
            elif not offered and len(index.values) == 1:
                traits[name] = index.values[0]
    return traits


def find_alternatives(
    families: Families,
    family: str,
    part_number: str,
    duty: Duty,
    choices: Choices,
    strict: bool,
    cost: Cost | None = None,
    among: str = "",
) -> tuple[Search, Iterator[tuple[Match, str]]]:
    """The best match of each other part number: the most alike first, or else the cheapest.

    They share the part's essential traits; or its family, if that declares none.
    """
    compiled, (decoding, *_) = identify(families, family, part_number)
    made = Listing(compiled.space, decoding.masks(compiled), None)
    rows = next(made.rows(0, 1), None) or _closest_made(compiled, decoding)
    traits = _essential_traits(compiled, rows) if rows else {}
    asked = {**choices, **traits}
    for name in traits.keys() & choices.keys():
        # What the caller asks may say more than the part's own trait does.
        requirement = compiled.traits[name].trait.requirement
        if (
            requirement
            and requirement.judge(choices[name], Offer((traits[name],)), {}) == UNDECIDED
        ):
            asked[name] = choices[name]
    inquiries = inquire(families, among if traits else compiled.name, duty, asked, strict)
    # An assembly's part number names its base alone, so another number is not another solution.
    inquiries = [each for each in inquiries if not each.compiled.family.places]
    if rows is None or compiled.family.places:
        return Search(inquiries), iter(())
    original, is_sized = Original(compiled, rows), duty.required_size() is not None
    within = [original.comparable(each.compiled, is_sized) for each in inquiries]
    search = Search(inquiries, cost, within)
    if cost:
        matches: Iterator[Match] = itertools.chain.from_iterable(search.batches())
    else:
        matches = least_first(
            inquiries, within, lambda i: original.distances(inquiries[i].compiled)
        )
    return search, search.part_numbers(matches, leaving_out=(compiled.name, decoding.text))


def _closest_made(compiled: CompiledFamily, decoding: Decoding) -> Rows | None:
    costs: dict[int, Array] = {}
    add_unmet(costs, compiled.space, decoding.picks, 1.0)
    return next(cheapest(compiled.space, {}, costs), None)


def alternatives(
    families: Families, part_number: str, question: Question, page_size: int, page_token: str
) -> Alternatives:
    """A page of them, with the part's own check."""
    size, request = (
        paging.page_size(page_size),
        (question.family, part_number, *question.fingerprint),
    )
    start = paging.position(page_token, request, families.data_hash)
    original = check(families, part_number, question._replace(choices={}))
    duty = families.duty(original.family, question.duty)
    search, others = find_alternatives(
        families, original.family, part_number, duty, question.choices, question.strict
    )
    matches = [match for match, _ in itertools.islice(others, start, start + size + 1)]
    token = paging.token(start + size, request, families.data_hash) if len(matches) > size else ""
    return Alternatives(original, search.configurations(matches[:size]), token)
