"""What tells apart the configurations that one part number stands for."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from configurator.engine.answers import Description
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import decodings
from configurator.model.parts import PRODUCT, Place
from configurator.model.variables import menu_of

_MOST_KEPT = 256


class Variants:
    """Goes by the whole catalogue, so a product has the same variant in every list."""

    def __init__(self, compiled: CompiledFamily) -> None:
        self._compiled, self._family = compiled, compiled.family
        self._count = len(compiled.family.variables)
        self._left_open = lru_cache(_MOST_KEPT)(self._find_open)

    def _find_open(self, part_number: str) -> frozenset[int]:
        """The variables in which the configurations of this number differ."""
        compiled, space = self._compiled, self._compiled.space
        ways = decodings(compiled, part_number, 0)
        if not ways:
            return frozenset(range(self._count))
        if len(ways) == 1 and ways[0].picks.keys() >= set(range(self._count)):
            return frozenset()
        possible = [space.supported_values(way.masks(compiled), np.dtype(bool)) for way in ways]
        counts = np.add.reduceat(np.any(possible, axis=0), space.offsets[:-1])
        return frozenset(np.flatnonzero(counts[: self._count] > 1).tolist())

    def has(self, part_number: str) -> bool:
        """Whether the family makes a product of this number."""
        ways = decodings(self._compiled, part_number, 0)
        return any(self._compiled.space.has_solution(way.masks(self._compiled)) for way in ways)

    def of(self, product: Description) -> list[str]:
        """The choices that the part number leaves open, as `check` takes them."""
        if not (left := self._left_open(product.part_number)):
            return []
        found = [
            f"{choice.name}={product.choices[choice.name]}"
            for choice in self._family.choices
            if choice.name in product.choices and not menu_of(choice).part
            if any(each.index in left for each in choice.cells)
        ]
        for place in self._family.places:
            if any(each.index in left for each in (place.variable, *place.variables)):
                found += _held(place, product)
        return found


def _held(place: Place, product: Description) -> Iterator[str]:
    """What a place holds: a product by its number, with what that leaves open in turn."""
    name = place.variable.name
    if product.codes[place.variable.index] != PRODUCT:
        if name in product.choices:
            yield f"{name}={product.choices[name]}"
        return
    number = next(each.text for each in reversed(product.details) if each.name == name)
    yield f"{name}={number}"
    settled = place.picks(number) or {}
    if any(each.index not in settled for each in place.variables):
        for choice in place.choices:
            if choice.name in product.choices and any(c.index not in settled for c in choice.cells):
                yield f"{choice.name}={product.choices[choice.name]}"
