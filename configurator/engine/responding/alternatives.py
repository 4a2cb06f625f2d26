"""Other part numbers that do the same job."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from configurator.engine.answers import Alternatives, Verdict
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import Decoding
from configurator.engine.compiling.traits import TraitIndex
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.precedents import Precedents
from configurator.engine.judging.question import Choices, Question, inquire
from configurator.engine.ranking import paging
from configurator.engine.ranking.likeness import Original
from configurator.engine.ranking.misses import add_unmet
from configurator.engine.ranking.prices import MOST_COSTED, Cost, least_first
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


class _Part:
    """What is known of a part number whatever the duty."""

    def __init__(self, compiled: CompiledFamily, decoding: Decoding) -> None:
        made = Listing(compiled.space, decoding.masks(compiled), None)
        rows = next(made.rows(0, 1), None) or _closest_made(compiled, decoding)
        self.compiled, self.number = compiled, decoding.text
        self.traits = _essential_traits(compiled, rows) if rows else {}
        self.original = Original(compiled, rows) if rows and not compiled.family.places else None

    @classmethod
    def of(cls, families: Families, family: str, number: str) -> "_Part":
        compiled = families[family]
        return compiled.index(Precedents).recall(
            (cls, number), lambda: cls(compiled, identify(families, family, number)[1][0])
        )

    def inquiries(
        self, families: Families, duty: Duty, choices: Choices, strict: bool, among: str
    ) -> list[Inquiry]:
        """Of what shares its essential traits; or of its family, if that declares none."""
        compiled, traits = self.compiled, self.traits
        asked = {**choices, **traits}
        for name in traits.keys() & choices.keys():
            if self._says_less(name, choices[name]):
                asked[name] = choices[name]
        found = inquire(families, among if traits else compiled.name, duty, asked, strict)
        # An assembly's part number names its base alone, so another number is not another solution.
        return [each for each in found if not each.compiled.family.places]

    def _says_less(self, name: str, asked: str) -> bool:
        """What the caller asks may say more than the part's own trait does."""
        requirement, own = self.compiled.traits[name].trait.requirement, self.traits[name]
        return self.compiled.index(Precedents).recall(
            (self, name, asked),
            lambda: bool(requirement and requirement.judge(asked, Offer((own,)), {}) == UNDECIDED),
        )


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
    """The best match of each other part number: the most alike first, or else the cheapest."""
    part = _Part.of(families, family, part_number)
    inquiries = part.inquiries(families, duty, choices, strict, among)
    if (original := part.original) is None:
        return Search(inquiries), iter(())
    is_sized = duty.required_size() is not None
    within = [original.comparable(each.compiled, is_sized) for each in inquiries]
    search = Search(inquiries, cost, within)
    if cost:
        matches: Iterator[Match] = itertools.chain.from_iterable(search.batches())
    else:
        matches = least_first(
            inquiries, within, lambda i: original.distances(inquiries[i].compiled)
        )
    return search, search.part_numbers(matches, leaving_out=(part.compiled.name, part.number))


class Other(NamedTuple):
    """An alternative, by name alone."""

    verdict: Verdict
    family: str
    part_number: str


def first_alternatives(
    families: Families,
    family: str,
    part_number: str,
    duty: Duty,
    choices: Choices,
    strict: bool,
    cost: Cost | None,
    among: str,
    most: int,
) -> list[Other]:
    """The first few of `find_alternatives`."""
    part = _Part.of(families, family, part_number)
    if not cost and (original := part.original):
        inquiries = part.inquiries(families, duty, choices, strict, among)
        inquiries = [each for each in inquiries if not each.is_hopeless]
        if all(len(each.compiled.space.clusters) == 1 for each in inquiries):
            is_sized = duty.required_size() is not None
            found = [
                each
                for inquiry in inquiries
                for each in _nearest(inquiry, part, original, is_sized, most)
            ]
            return [other for _, other in sorted(found, key=lambda each: each[0])[:most]]
    search, others = find_alternatives(
        families, family, part_number, duty, choices, strict, cost, among
    )
    return [
        Other(search.inquiries[i].verdict(rows), search.inquiries[i].compiled.name, number)
        for (i, rows), number in itertools.islice(others, most)
    ]


def _nearest(
    inquiry: Inquiry, part: _Part, original: Original, is_sized: bool, most: int
) -> list[tuple[tuple[Verdict, float], Other]]:
    """Those of a family of one cluster, whose rows are put in order once for each part."""
    compiled = inquiry.compiled
    recall = compiled.index(Precedents).recall

    def rank() -> tuple[Array, Array]:
        distances = original.distances(compiled)[0]
        is_in = np.isfinite(distances) & original.comparable(compiled, is_sized).get(0, True)
        order = np.argsort(distances, kind="stable")
        return order[is_in[order]], distances

    def number_of(row: int) -> str:
        template = compiled.family.part_number
        return recall((Other, row), lambda: template.render(compiled.frame_of([(row,)]), 0))

    def find() -> list[tuple[tuple[Verdict, float], Other]]:
        order, distances = recall((part, is_sized), rank)
        allowed = compiled.space.restrict(inquiry.allowed, inquiry.picks)
        order = order[allowed[0][order]] if allowed else order
        is_valid = inquiry.undoubted[0][order] if inquiry.undoubted else np.ones(len(order), bool)
        found: list[tuple[tuple[Verdict, float], Other]] = []
        seen = {part.number} if compiled is part.compiled else set()
        for verdict, rows in (Verdict.VALID, order[is_valid]), (Verdict.CONFIRM, order[~is_valid]):
            for row in rows[:MOST_COSTED].tolist():
                if len(found) == most:
                    return found
                if (number := number_of(row)) not in seen:
                    seen.add(number)
                    other = Other(verdict, compiled.name, number)
                    found.append(((verdict, distances.item(row)), other))
        return found

    return inquiry.recall((part, is_sized, most), find)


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
