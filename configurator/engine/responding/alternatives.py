"""Other part numbers that do the same job."""

import heapq
import itertools
from collections.abc import Iterator, Mapping, Sequence

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import Reading
from configurator.engine.judging.inquiry import Choices, Inquiry, inquire, intersect
from configurator.engine.ranking import paging
from configurator.engine.ranking.likeness import Original
from configurator.engine.ranking.misses import add_unmet
from configurator.engine.ranking.search import MOST_COSTED, Cost, Match, Search
from configurator.engine.responding.check import check, identify
from configurator.fluid.duty import Duty
from configurator.solver.cheapest import by_cost, cheapest
from configurator.solver.listing import Listing, Rows
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster
from configurator.v1 import configurator_pb2 as pb


def essential_traits(compiled: CompiledFamily, rows: Rows) -> dict[str, str]:
    """What an alternative to this configuration must have too, as far as the datasheet says."""
    traits = {}
    for name, bound in compiled.traits.items():
        if bound.trait.essential:
            scene = compiled.scene(bound.trait.scope)
            offered = bound.offered(scene.index.item(rows[scene.cluster]))
            if len(offered) == 1 and offered[0]:
                traits[name] = offered[0]
            elif not offered and len(bound.values) == 1:
                traits[name] = bound.values[0]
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
    compiled, (reading, *_) = identify(families, family, part_number)
    made = Listing(compiled.space, reading.masks(compiled), None)
    rows = next(made.rows(0, 1), None) or _closest_made(compiled, reading)
    traits = essential_traits(compiled, rows) if rows else {}
    inquiries = inquire(
        families, among if traits else compiled.name, duty, {**choices, **traits}, strict
    )
    if rows is None:
        return Search(inquiries), iter(())
    original, is_sized = Original(compiled, rows), duty.required_kv() is not None
    within = [original.large_enough(each.compiled, is_sized) for each in inquiries]
    search = Search(inquiries, cost, within)
    if cost:
        matches: Iterator[Match] = itertools.chain.from_iterable(search.batches())
    else:
        matches = _nearest_first(inquiries, within, original)
    return search, search.part_numbers(matches, leaving_out=(compiled.name, reading.text))


def _closest_made(compiled: CompiledFamily, reading: Reading) -> Rows | None:
    costs: dict[int, Array] = {}
    add_unmet(costs, compiled.space, reading.picks, 1.0)
    return next(cheapest(compiled.space, {}, costs), None)


def _nearest_first(
    inquiries: Sequence[Inquiry], within: Sequence[ByCluster], original: Original
) -> Iterator[Match]:
    """Valid before confirm."""

    def ranked(i: int, verdict: int) -> Iterator[tuple[float, int, Rows]]:
        inquiry, space = inquiries[i], inquiries[i].compiled.space
        masks = space.restrict(intersect(inquiry.allowed, within[i]), inquiry.picks)
        if verdict == pb.VERDICT_VALID:
            masks = intersect(masks, inquiry.valid)
        elif not inquiry.valid:
            return
        if not space.has_solution(masks):
            return
        distances = original.distances(inquiry.compiled)
        for distance, rows in itertools.islice(by_cost(space, masks, distances), MOST_COSTED):
            if verdict == pb.VERDICT_VALID or inquiry.verdict(rows) == verdict:
                yield distance, i, rows

    for verdict in (pb.VERDICT_VALID, pb.VERDICT_CONFIRM):
        each = [ranked(i, verdict) for i in range(len(inquiries))]
        yield from ((i, rows) for _, i, rows in heapq.merge(*each))


def alternatives(
    families: Families,
    family: str,
    part_number: str,
    typed: Mapping[str, str],
    choices: Choices,
    strict: bool,
    page_size: int,
    page_token: str,
) -> pb.AlternativesResponse:
    size = paging.page_size(page_size)
    request = (family, part_number, sorted(typed.items()), sorted(choices.items()), strict)
    start = paging.position(page_token, request, families.data_hash)
    original = check(families, family, part_number, typed, {}, strict)
    duty = families.duty(original.family, typed)
    search, others = find_alternatives(
        families, original.family, part_number, duty, choices, strict
    )
    matches = [match for match, _ in itertools.islice(others, start, start + size + 1)]
    more = len(matches) > size
    return pb.AlternativesResponse(
        original=original,
        configurations=map(pb.Configuration.FromString, search.wires(matches[:size])),
        next_page_token=paging.token(start + size, request, families.data_hash) if more else "",
        data_hash=families.data_hash,
    )
