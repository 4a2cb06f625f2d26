"""A duty: the caller's fields checked against each other, and all that follows from them."""

from collections.abc import Mapping
from typing import Any

from configurator.sizing import water
from configurator.sizing.draft import UNKNOWN, Draft
from configurator.sizing.duty_flow import read_flow
from configurator.sizing.duty_fluid import read_as_incompressible, read_fluid
from configurator.sizing.duty_pressures import read_pressures
from configurator.sizing.fields import FIELDS, Field
from configurator.sizing.fluids import LIQUID
from configurator.sizing.laws import Law, Number
from configurator.sizing.methods import METHODS
from configurator.sizing.reading import SUPPLY_UNITS, bad, read_fields
from configurator.sizing.stream import FLOW_UNITS
from configurator.sizing.units import ATMOSPHERE_BAR, ZERO_CELSIUS_K, Quantity


class Duty(Draft):
    """Raises InputError for a duty that is unreadable, impossible or at odds with itself.

    With `density_at_inlet`, a density is that in the pipe even for a gas, and a fluid so
    described is taken as incompressible.
    """

    __slots__ = ("_laws", "fields", "rates_valves", "solved", "typed")

    def __init__(
        self,
        typed: Mapping[str, str],
        fields: Mapping[str, Field] = FIELDS,
        density_at_inlet: bool = False,
    ) -> None:
        super().__init__(read_fields(typed, fields))
        self.fields, self.rates_valves = fields, True
        self.typed = {name: typed[name] for name in self.given}
        self._laws: dict[str, Law | None] = {}
        # Results of flow equations, kept for as long as this duty by whoever solves them.
        self.solved: dict[object, Any] = {}
        for name, value in self.given.items():
            if name not in FIELDS or name == "orientation":
                self.facts[name] = value if isinstance(value, str) else _gauge(value)
        read_pressures(self)
        self._read_surroundings()
        if not (density_at_inlet and read_as_incompressible(self)):
            read_fluid(self)
            read_flow(self)

    def replace(self, name: str, text: str) -> "Duty":
        """This duty with one field changed, or left out if `text` is empty."""
        return Duty({**self.typed, name: text}, self.fields)

    def forget_closed_valve(self) -> None:
        """Drop what was assumed for checking ratings, which sizing alone does not do."""
        self.rates_valves = False
        for name in ("opening_differential", "inlet_pressure"):
            if name not in self.given and name in self.assumptions:
                del self.assumptions[name]
                self.facts.pop(name, None)

    def law(self, method: str) -> Law | None:
        """The method's equation for this duty, if the duty says enough and the method applies."""
        if method not in self._laws:
            self._laws[method] = self.law_with(method, 0.5)
        return self._laws[method]

    def law_with(self, method: str, b: Number) -> Law | None:
        stream = self.stream
        if stream is None or stream.phase not in METHODS[method].equations:
            return None
        if stream.phase != LIQUID and stream.inlet_bar_abs is None:
            return None
        return METHODS[method].law(stream, b)

    @property
    def required_kv(self) -> float | None:
        law, flow = self.law("kv"), self.facts.get("flow")
        if law is None or flow is None or self.drop_bar is None:
            return None
        return float(law.coefficient(flow, self.drop_bar))

    @property
    def flow_unit(self) -> str:
        return FLOW_UNITS[self.stream.phase] if self.stream else ""

    def warnings(self) -> list[tuple[str, str]]:
        """Doubts about the duty itself, whatever the valve, as (id, message)."""
        found: list[tuple[str, str]] = []
        stream = self.stream
        if stream and self.fluid and self.fluid.is_water:
            drop = self.facts.get("pressure_drop", self.drop_bar)
            found += water.water_warnings(stream.celsius, stream.inlet_bar_abs, drop)
        if self.facts.get("flow") and self.drop_bar == 0:
            found.append(("no-drop", "Nothing flows without a pressure drop."))
        if "flow" in self.given and self.required_kv is None and self.rates_valves:
            message = "No valve is sized for this flow: that takes the fluid and inlet pressure."
            found.append(("flow-unsized", message))
        return found

    def _read_surroundings(self) -> None:
        for name in ("temperature", "ambient_temperature"):
            if name in self.given:
                self.facts[name] = self.given[name].value
                if self.facts[name] <= -ZERO_CELSIUS_K + 1e-9:
                    raise bad(
                        name, "That is at or below absolute zero.", "Give more than -273.15 °C."
                    )
        if supply := self.given.get("supply_voltage"):
            self.facts["supply_voltage"] = supply.number
            self.facts["supply_current"] = SUPPLY_UNITS[supply.unit.name] or UNKNOWN


def _gauge(quantity: Quantity) -> float:
    return quantity.value - (ATMOSPHERE_BAR if quantity.unit.reference == "absolute" else 0)
