"""A duty while it is being read."""

import math
from typing import Any

from configurator.sizing.fluids import Fluid
from configurator.sizing.reading import bad
from configurator.sizing.stream import Stream
from configurator.sizing.units import Quantity

# A fact that follows from what the caller gave but that nobody knows. A fact whose fields
# were left out is absent instead.
UNKNOWN = math.nan


class Draft:
    """The fields given, and what has been derived from them so far."""

    __slots__ = ("assumptions", "drop_bar", "facts", "fluid", "given", "stream")

    def __init__(self, given: dict[str, Any]) -> None:
        self.given = given
        # What rules read as `duty.NAME`, in working units.
        self.facts: dict[str, Any] = {}
        # What was taken for granted, by the field that would have settled it.
        self.assumptions: dict[str, str] = {}
        self.fluid: Fluid | None = None
        self.stream: Stream | None = None
        # The drop to size for: the allowed one, or else the customary one.
        self.drop_bar: float | None = None

    def size(self, name: str) -> float | None:
        """A field that cannot be negative, in working units."""
        quantity: Quantity | None = self.given.get(name)
        if quantity is not None and quantity.number < 0:
            raise bad(name, "The value is negative.", "Give its size, without a sign.")
        return None if quantity is None else quantity.value
