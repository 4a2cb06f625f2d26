"""Other part numbers that do the same job."""

import itertools
from collections.abc import Mapping

from configurator.engine import paging
from configurator.engine.check import check, identify
from configurator.engine.compiled import CompiledFamily
from configurator.engine.families import Families
from configurator.engine.inquiry import Choices, inquire
from configurator.engine.search import Cost, Search
from configurator.sizing.duty import Duty
from configurator.solver.listing import Listing, Rows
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


def search_alternatives(
    families: Families,
    family: str,
    part_number: str,
    duty: Duty,
    choices: Choices,
    strict: bool,
    cost: Cost | None = None,
    among: str = "",
) -> Search:
    """Products that share the part's essential traits; of its own family, if it declares none."""
    compiled, (reading, *_) = identify(families, family, part_number)
    made = Listing(compiled.space, reading.masks(compiled), None)
    rows = next(made.rows(0, 1), None) or next(Listing(compiled.space, {}, None).rows(0, 1), None)
    traits = essential_traits(compiled, rows) if rows else {}
    among = among if traits else compiled.name
    return Search(inquire(families, among, duty, {**choices, **traits}, strict), cost)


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
    search = search_alternatives(families, original.family, part_number, duty, choices, strict)
    others = search.part_numbers(leaving_out=(original.family, original.part_number))
    matches = [match for match, _ in itertools.islice(others, start, start + size + 1)]
    more = len(matches) > size
    return pb.AlternativesResponse(
        original=original,
        configurations=map(pb.Configuration.FromString, search.wires(matches[:size])),
        next_page_token=paging.token(start + size, request, families.data_hash) if more else "",
        data_hash=families.data_hash,
    )
