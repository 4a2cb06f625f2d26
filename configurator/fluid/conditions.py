"""The process conditions, which the steps in the duty_* modules fill in one after another."""

from collections.abc import Mapping

from configurator.fluid.fluids import Fluid
from configurator.fluid.inlet import InletState
from configurator.model.duty import Duty
from configurator.model.fields import Field, field_error
from configurator.units.quantities import Quantity


class ProcessConditions(Duty):
    """The fields given, and what has been derived from them so far."""

    def __init__(
        self, typed: Mapping[str, str], fields: Mapping[str, Field], fl: float | None
    ) -> None:
        super().__init__(typed, fields, fl)
        # The liquid pressure recovery factor, where a family gives its own.
        self.fl = fl
        # Cautions that decide nothing, by their ids.
        self.cautions: dict[str, str] = {}
        self.fluid: Fluid | None = None
        self.state: InletState | None = None
        # The drop to size for: the allowed one, or else the customary one.
        self.drop_bar: float | None = None

    def magnitude(self, name: str) -> float | None:
        """A field that cannot be negative, in working units."""
        quantity: Quantity | None = self.given.get(name)
        if quantity is not None and quantity.number < 0:
            raise field_error(name, "The value is negative.", "Give its size, without a sign.")
        return None if quantity is None else quantity.value
