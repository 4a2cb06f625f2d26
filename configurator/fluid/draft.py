"""A duty while it is being read."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from configurator.fluid.fields import Field
from configurator.fluid.fluids import Fluid
from configurator.fluid.inlet import Stream
from configurator.fluid.reading import bad, read_fields
from configurator.units.quantities import Quantity

# A fact that follows from what the caller gave but that nobody knows. A fact whose fields
# were left out is absent instead.
UNKNOWN = math.nan


@dataclass(frozen=True)
class Doubt:
    """Something in the duty itself that keeps any product that reads `field` from being valid."""

    id: str
    field: str
    message: str
    rejects: bool = False


class Draft:
    """The fields given, and what has been derived from them so far."""

    def __init__(self, typed: Mapping[str, str], fields: Mapping[str, Field]) -> None:
        self.fields = fields
        self.given: dict[str, Any] = read_fields(typed, fields)
        self.typed = {name: typed[name] for name in self.given}
        self.doubts: list[Doubt] = []
        # Cautions that decide nothing, by their ids.
        self.cautions: dict[str, str] = {}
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
