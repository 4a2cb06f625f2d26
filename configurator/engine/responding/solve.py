"""Solve: a page of matches, or all of them as a stream."""

from collections.abc import Iterator, Mapping

from configurator.engine import wire
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Choices, inquire
from configurator.engine.ranking import paging
from configurator.engine.ranking.misses import near_misses
from configurator.engine.ranking.search import Cost, Search
from configurator.engine.responding.duty_reading import echo, required_kv
from configurator.engine.responding.suggestions import suggestions
from configurator.errors import InputError
from configurator.fluid.duty import Duty
from configurator.v1 import configurator_pb2 as pb


def solve_wire(
    families: Families,
    family: str,
    typed: Mapping[str, str],
    choices: Choices,
    strict: bool = False,
    page_size: int = 0,
    page_token: str = "",
    skip: int = 0,
    cost: tuple[str, Cost] | None = None,
    duty: Duty | None = None,
) -> bytes:
    """A serialised SolveResponse, which a server can send as it is.

    `cost` ranks by price; its first item names the price list, for the page token. `duty` is
    `typed`, if the caller has read it already.
    """
    size = paging.page_size(page_size)
    if skip < 0:
        raise InputError("skip", "The value is negative.", "Give 0 or more.")
    request = (family, sorted(typed.items()), sorted(choices.items()), strict)
    version = families.data_hash + (cost[0] if cost else "")
    start = paging.position(page_token, request, version) + skip
    duty = duty or families.duty(family, typed)
    inquiries = inquire(families, family, duty, choices, strict)
    search = Search(inquiries, cost and cost[1])
    matches = search.matches(start, start + size)
    response = pb.SolveResponse(
        total=str(search.total),
        valid_total=str(search.valid_total),
        required_kv=required_kv(duty, families[family].family if family else None),
        unchecked=search.unchecked(matches),
        data_hash=families.data_hash,
    )
    if start + size < search.total:
        response.next_page_token = paging.token(start + size, request, version)
    echo(duty, response.duty, [inquiry.compiled for inquiry in inquiries])
    if not search.total:
        response.near_misses.extend(near_misses(inquiries))
        response.suggestions.extend(suggestions(families, family, duty, choices, inquiries))
    return wire.with_configurations(response, search.wires(matches))


def stream_solve(
    families: Families, family: str, typed: Mapping[str, str], choices: Choices, strict: bool
) -> Iterator[pb.StreamSolveResponse]:
    """Bad input is raised at once, not at the first message."""
    duty = families.duty(family, typed)
    search = Search(inquire(families, family, duty, choices, strict))
    first = pb.StreamSolveResponse(
        total=str(search.total),
        valid_total=str(search.valid_total),
        required_kv=required_kv(duty, families[family].family if family else None),
        unchecked=search.unchecked(),
        data_hash=families.data_hash,
    )
    echo(duty, first.duty, [inquiry.compiled for inquiry in search.inquiries])

    def messages(response: pb.StreamSolveResponse) -> Iterator[pb.StreamSolveResponse]:
        if not search.total:
            yield response
        for batch in search.batches():
            yield response.FromString(wire.with_configurations(response, search.wires(batch)))
            response = pb.StreamSolveResponse(data_hash=families.data_hash)

    return messages(first)
