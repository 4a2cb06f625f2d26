"""Finding two products that share one part number."""

import random
from collections.abc import Iterable, Iterator

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import decodings
from configurator.engine.compiling.separators import SPELLINGS
from configurator.engine.compiling.spelling import Spelling
from configurator.errors import Fault
from configurator.model.frame import Frame
from configurator.model.types import FAILS
from configurator.solver.listing import Listing
from configurator.text.wording import listed

# A larger family is sampled: configurations spread evenly, each with its nearest neighbours.
MOST_COMPARED = 100_000
_MOST_SEARCHES = 400
_MOST_NEIGHBOURS = 20
_MOST_FAULTS = 5
# In a family of many variables: the values compared, and those held fixed around one product.
_MOST_VALUES = 5_000_000
_MOST_PICKS = 100_000
# Pieces of part numbers.
_MOST_READ = 10_000


def _is_small(compiled: CompiledFamily) -> bool:
    return compiled.space.counts.total <= min(
        MOST_COMPARED, _MOST_VALUES // len(compiled.space.sizes)
    )


def _configurations(compiled: CompiledFamily) -> Frame:
    space = compiled.space
    listing = Listing(space, {}, None)
    if _is_small(compiled):
        return compiled.frame_of(listing.rows(0, listing.total))
    found: set[tuple[int, ...]] = set()
    count = len(compiled.family.variables)
    seeds = max(_MOST_SEARCHES // count, 2)
    for position in (listing.total * n // seeds for n in range(seeds)):
        seed = dict(enumerate(space.solution(next(listing.rows(position, position + 1)))[:count]))
        for free in range(0, count, max(count * count // _MOST_PICKS, 1)):
            masks = space.restrict({}, {v: code for v, code in seed.items() if v != free})
            found.update(map(space.solution, Listing(space, masks, None).rows(0, _MOST_NEIGHBOURS)))
    return Frame(range(len(space.sizes)), np.array(sorted(found)).T)


def _read_twice(compiled: CompiledFamily) -> Iterator[tuple[str, str]]:
    """Among numbers drawn at random, those that also read as another product."""
    space, rng = compiled.space, random.Random(0)
    listing, pattern = Listing(space, {}, None), compiled.family.part_number
    positions = (rng.randrange(listing.total) for _ in range(_MOST_READ // len(pattern.pieces) + 1))
    frame = compiled.frame_of(next(listing.rows(n, n + 1)) for n in positions)
    for number in (pattern.render(frame, row) for row in range(frame.size)):
        ways = decodings(compiled, number, 0)
        if len(ways) > 1 and sum(space.has_solution(way.masks(compiled)) for way in ways) > 1:
            message = f"Two products share the part number {number}: their codes run together."
            yield SPELLINGS[1](number), message


def shared_part_numbers(families: Iterable[CompiledFamily]) -> Iterator[Fault]:
    """Configurations may share a part number only if other order lines tell them apart."""
    owners: dict[str, str] = {}
    for compiled in families:
        family, frame = compiled.written, _configurations(compiled)
        shown = sorted(family.part_number.variables)
        items = [(item, frame.column(item.when)) for item in family.items if not item.part]
        # The layout tells assemblies apart; their parts' families answer for their own numbers.
        layout = [frame.codes[each.index] for each in family.by_index if each.part]
        first: dict[object, int] = {}
        messages: dict[str, str] = {}
        numbers = compiled.index(Spelling).part_numbers(np.array([*frame.codes.values()]).T, frame)
        for row, number in enumerate(numbers):
            key = SPELLINGS[1](number)
            if owners.setdefault(key, family.name) != family.name:
                messages.setdefault(key, f"The part number {number} is also one of {owners[key]}.")
            order: list[object] = [codes[row] for codes in layout]
            for item in (item for item, when in items if when[row] != FAILS):
                order += [item.item.render(frame, row), str(frame.cell(item.quantity, row))]
            twin = first.setdefault((key, *order), row)
            # Different values may also run together into one text, as A with BC and AB with C.
            namesake = first.setdefault(key, row)
            if row != namesake and any(
                frame.codes[v][row] != frame.codes[v][namesake] for v in shown
            ):
                pieces = [frame.column(node) for node in family.part_number.nodes]
                twin = namesake if any(p[row] != p[namesake] for p in pieces) else twin
            if twin != row and len(messages) < _MOST_FAULTS:
                differences = listed(
                    f"{v.name} ({v.values[codes[twin]]} or {v.values[codes[row]]})"
                    for v, codes in zip(family.by_index, frame.codes.values(), strict=False)
                    if codes[twin] != codes[row]
                )
                message = (
                    f"Two products share the part number {number}. They differ in {differences}."
                )
                messages.setdefault(key, message)
        if not _is_small(compiled) and not compiled.space.is_empty:
            messages = dict(_read_twice(compiled)) | messages
        for message in list(messages.values())[:_MOST_FAULTS]:
            yield Fault(family.file, family.lines["part_number"], message)
