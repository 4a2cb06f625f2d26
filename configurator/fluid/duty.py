"""A duty: the caller's fields checked against each other, and all that follows from them."""

import contextlib
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from configurator.errors import InputError
from configurator.fluid.draft import UNKNOWN, Draft
from configurator.fluid.duty_flow import read_flow
from configurator.fluid.duty_fluid import read_as_incompressible, read_fluid
from configurator.fluid.duty_phase import check_outlet, read_phase
from configurator.fluid.duty_pressures import doubt_suction, read_pressures
from configurator.fluid.fields import ALL_PRESSURES, FIELDS, Field
from configurator.fluid.fluids import LIQUID
from configurator.fluid.inlet import FLOW_UNITS
from configurator.fluid.laws import Law, Number
from configurator.fluid.methods import DEFAULT_CRITICAL_RATIO, METHODS
from configurator.fluid.reading import SUPPLY_UNITS, bad, supply_hertz
from configurator.fluid.scenarios import OtherReading, other_readings
from configurator.units.quantities import ATMOSPHERE_BAR, ZERO_CELSIUS_K, Quantity


class Duty(Draft):
    """Raises InputError for a duty that is unreadable, impossible or at odds with itself.

    `fl` is the liquid pressure recovery factor, where a family gives its own. A duty that is
    `only_sized` is held against no rating. With `density_at_inlet`, a density is that in the pipe
    even for a gas, and a fluid so described is taken as incompressible.
    """

    def __init__(
        self,
        typed: Mapping[str, str],
        fields: Mapping[str, Field] = FIELDS,
        fl: float | None = None,
        only_sized: bool = False,
        density_at_inlet: bool = False,
    ) -> None:
        super().__init__(typed, fields)
        self.fl, self.only_sized = fl, only_sized
        self._laws: dict[str, Law | None] = {}
        # Results of flow equations and rules, kept for as long as this duty by whoever solves them.
        self.solved: dict[object, Any] = {}
        # All that the caller stated: the fields, and the PARTS that their texts hold.
        self.stated = [name for name in fields if name in self.given]
        for name, value in self.given.items():
            if name not in FIELDS or name == "orientation":
                self.facts[name] = value if isinstance(value, str) else _gauge(value)
        read_pressures(self)
        self._read_surroundings()
        if not (density_at_inlet and read_as_incompressible(self)):
            read_fluid(self)
            read_phase(self, fl)
            read_flow(self)
        if self.fluid and self.fluid.is_potable and "potable" not in fields:
            self.stated.append("potable")
        if only_sized:
            self._forget_closed_valve()
        else:
            doubt_suction(self)
            check_outlet(self, self.drop_bar, fl)

    def retyped(self, typed: Mapping[str, str]) -> "Duty":
        """Another duty for the same family."""
        return Duty(typed, self.fields, self.fl)

    def replace(self, name: str, text: str) -> "Duty":
        """This duty with one field changed, or left out if `text` is empty."""
        return self.retyped({**self.typed, name: text})

    @cached_property
    def readings(self) -> "list[tuple[OtherReading, Duty]]":
        """What else the caller's words may mean, each with its duty."""
        found = []
        for reading in other_readings(self):
            with contextlib.suppress(InputError):
                found.append((reading, self.retyped(self.typed | reading.changes)))
        return found

    def shows(self, fact: str, stated: str) -> bool:
        """Whether a fact that can judge something stated does so in this duty."""
        if fact == stated or stated not in _SHOWN_BY_OTHERS:
            return True
        given = self.given
        if stated == "density":
            return "fluid" not in given
        if fact == "opening_differential" and fact in given:
            return False
        if stated == "opening_differential":
            return bool(self.facts["line_pressure"] <= self.facts[stated])
        if stated in ("outlet_pressure", "pressure_drop") and fact != "pressure_drop":
            # With a flow, they set the loss that is allowed, which no rating judges.
            return "flow" not in given or "pressure_drop" not in self.facts
        return True

    def _forget_closed_valve(self) -> None:
        for name in ("opening_differential", "inlet_pressure"):
            if name not in self.given and name in self.assumptions:
                del self.assumptions[name]
                self.facts.pop(name, None)

    def can_size(self, method: str) -> bool:
        """Whether the duty says enough, and the method has an equation for its phase."""
        stream = self.stream
        if stream is None or stream.phase not in METHODS[method].equations:
            return False
        return stream.phase == LIQUID or stream.inlet_bar_abs is not None

    def law(self, method: str) -> Law | None:
        if method not in self._laws:
            self._laws[method] = self.law_with(method, DEFAULT_CRITICAL_RATIO)
        return self._laws[method]

    def law_with(self, method: str, b: Number) -> Law | None:
        if self.stream is None or not self.can_size(method):
            return None
        return METHODS[method].law_in_range(self.stream, self.drop_bar, b)

    def required_kv(self, method: str = "kv") -> float | None:
        """By the method's equation if it has one for this fluid, and else by Kv's own."""
        method = method if self.can_size(method) else "kv"
        law, flow = self.law(method), self.facts.get("flow")
        if law is None or flow is None or self.drop_bar is None:
            return None
        return float(law.coefficient(flow, self.drop_bar)) * METHODS[method].kv

    @property
    def flow_unit(self) -> str:
        return FLOW_UNITS[self.stream.phase] if self.stream else ""

    def warnings(self) -> list[tuple[str, str]]:
        """Doubts about the duty itself, whatever the valve, as (id, message)."""
        found = [*((doubt.id, doubt.message) for doubt in self.doubts), *self.cautions.items()]
        if self.facts.get("flow") and self.drop_bar == 0:
            found.append(("no-drop", "Nothing flows without a pressure drop."))
        if "flow" in self.given and self.required_kv() is None and not self.only_sized:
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
            current = SUPPLY_UNITS[supply.unit.name]
            self.facts["supply_voltage"] = supply.number
            self.facts["supply_current"] = current or UNKNOWN
            self.stated += ["supply_current"] * bool(current)
            hertz = supply_hertz(self.typed["supply_voltage"])
            if hertz and "supply_frequency" not in self.fields:
                # 50/60 Hz may be either.
                self.facts["supply_frequency"] = float(hertz) if hertz.isdigit() else UNKNOWN
                self.stated.append("supply_frequency")


_SHOWN_BY_OTHERS = ("density", *ALL_PRESSURES)


def _gauge(quantity: Quantity) -> float:
    return quantity.value - (ATMOSPHERE_BAR if quantity.unit.reference == "absolute" else 0)
