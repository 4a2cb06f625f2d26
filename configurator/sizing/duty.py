"""A duty: the caller's fields checked against each other, and all that follows from them."""

import math
from collections.abc import Mapping
from typing import Any

from configurator.sizing import viscosity, water
from configurator.sizing.fields import FIELDS, Field
from configurator.sizing.fluids import AIR_KG_NM3, FLUIDS, GAS, LIQUID, STEAM, WATER_KG_M3, Fluid
from configurator.sizing.laws import Law, Number
from configurator.sizing.methods import METHODS, THIN_LIQUID_CST, is_viscous
from configurator.sizing.numbers import UnreadableError, show
from configurator.sizing.reading import SUPPLY_UNITS, bad, read_fields
from configurator.sizing.stream import FLOW_UNITS, Stream
from configurator.sizing.units import ATMOSPHERE_BAR, ZERO_CELSIUS_K, Quantity

# A fact that follows from what the caller gave but that nobody knows. A fact whose fields
# were left out is absent instead.
UNKNOWN = math.nan

_ROOM_CELSIUS = 20.0
_LIGHTEST_LIQUID_KG_M3 = 300.0
_HEAVIEST_GAS_KG_NM3 = 15.0
_ROUNDING_BAR = 1e-9
_PRESSURES = ("inlet_pressure", "outlet_pressure", "pressure_drop", "opening_differential")


class Duty:
    """Raises InputError for a duty that is unreadable, impossible or at odds with itself.

    With `density_at_inlet`, a density is that in the pipe even for a gas, and a fluid so
    described is taken as incompressible.
    """

    __slots__ = (
        "_laws",
        "assumptions",
        "drop_bar",
        "facts",
        "fields",
        "fluid",
        "given",
        "rates_valves",
        "solved",
        "stream",
        "typed",
    )

    def __init__(
        self,
        typed: Mapping[str, str],
        fields: Mapping[str, Field] = FIELDS,
        density_at_inlet: bool = False,
    ) -> None:
        self.fields, self.rates_valves = fields, True
        self.given: dict[str, Any] = read_fields(typed, fields)
        self.typed = {name: typed[name] for name in self.given}
        # What rules read as `duty.NAME`, in working units.
        self.facts: dict[str, Any] = {}
        # What was taken for granted, by the field that would have settled it.
        self.assumptions: dict[str, str] = {}
        self.fluid: Fluid | None = None
        self.stream: Stream | None = None
        # The drop to size for: the allowed one, or else the customary one.
        self.drop_bar: float | None = None
        self._laws: dict[str, Law | None] = {}
        # Results of flow equations, kept for as long as this duty by whoever solves them.
        self.solved: dict[object, Any] = {}
        for name, value in self.given.items():
            if name not in FIELDS or name == "orientation":
                self.facts[name] = value if isinstance(value, str) else _gauge(value)
        self._read_pressures()
        self._read_surroundings()
        if not (density_at_inlet and self._read_as_incompressible()):
            self._read_fluid()
            self._read_flow()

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

    def _line_bar_abs(self, name: str) -> float | None:
        quantity: Quantity | None = self.given.get(name)
        if quantity is None:
            return None
        unit = quantity.unit
        if not unit.reference:
            if unit.name in ("atm", "Torr"):
                raise bad(
                    name,
                    f"A pressure in {unit.name} may be gauge or absolute.",
                    f"Write '{unit.name} abs' or '{unit.name} gauge'.",
                )
            self.assumptions[name] = f"The {name.replace('_', ' ')} is taken as gauge."
        bar_abs = quantity.value + (0 if unit.reference == "absolute" else ATMOSPHERE_BAR)
        if bar_abs < -_ROUNDING_BAR or (name == "inlet_pressure" and bar_abs < 1e-15):
            raise bad(
                name, "The pressure is at or below full vacuum.", "Give more than -1.01325 barg."
            )
        return max(bar_abs, 0.0)

    def _size(self, name: str) -> float | None:
        quantity: Quantity | None = self.given.get(name)
        if quantity is not None and quantity.number < 0:
            raise bad(name, "The value is negative.", "Give its size, without a sign.")
        return None if quantity is None else quantity.value

    def _read_pressures(self) -> None:
        if self.given.keys().isdisjoint(_PRESSURES):
            return
        inlet, outlet = self._line_bar_abs("inlet_pressure"), self._line_bar_abs("outlet_pressure")
        drop, opening = self._size("pressure_drop"), self._size("opening_differential")
        if inlet is not None and outlet is not None:
            drop = _drop_between(inlet, outlet, drop)
        elif inlet is not None and drop is not None:
            if drop > inlet + _ROUNDING_BAR:
                raise bad(
                    "pressure_drop",
                    f"The drop is more than the inlet pressure, {show(inlet)} bar abs.",
                    "Give a smaller drop or a higher inlet pressure.",
                )
            outlet = max(inlet - drop, 0.0)
        elif outlet is not None and drop is not None and outlet + drop > 0:
            inlet = outlet + drop
        facts = self.facts
        if inlet is not None:
            facts["inlet_pressure_abs"] = inlet
            line = facts["inlet_pressure"] = inlet - ATMOSPHERE_BAR
            if opening is not None and opening > inlet:
                line = opening
        else:
            # The body sees at least the other pressures of the duty.
            gauge = None if outlet is None else outlet - ATMOSPHERE_BAR
            line = max(bar for bar in (gauge, drop, opening) if bar is not None)
            self.assumptions["inlet_pressure"] = (
                f"No inlet pressure is given: ratings are checked at {show(line)} barg only."
            )
        if outlet is not None:
            facts["outlet_pressure"] = outlet - ATMOSPHERE_BAR
        if drop is not None:
            self.drop_bar = facts["pressure_drop"] = drop
        facts["line_pressure"] = line
        if opening is None:
            if inlet is None and drop is None:
                # An outlet pressure alone says nothing of the differential.
                return
            opening = max(line, drop or 0.0)
            basis = "allowed drop" if opening == drop else "gauge pressure in the line"
            self.assumptions["opening_differential"] = (
                f"The differential across the closed valve is taken as the {basis}, "
                f"{show(opening)} bar."
            )
        facts["opening_differential"] = opening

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

    def _name_fluid(self) -> Fluid | None:
        if "fluid" in self.given:
            return FLUIDS[self.given["fluid"]]
        density, flow = self.given.get("density"), self.given.get("flow")
        if density is None:
            return None
        is_gas = (flow is not None and flow.unit.dimension == "normal flow") or (
            density.unit.dimension == "density" and density.value < _LIGHTEST_LIQUID_KG_M3
        )
        fluid = FLUIDS["other-gas" if is_gas else "other-liquid"]
        self.assumptions["fluid"] = f"No fluid is named: it is taken as a {fluid.phase}."
        return fluid

    def _density(self, fluid: Fluid) -> float:
        quantity: Quantity | None = self.given.get("density")
        usual = fluid.density_kg_m3
        if quantity is None:
            if usual is None:
                raise bad("density", f"{fluid.name} needs a density.", "Give it in kg/m3 or SG.")
            return usual
        density = quantity.value
        if quantity.unit.dimension == "specific gravity":
            density *= WATER_KG_M3 if fluid.phase == LIQUID else AIR_KG_NM3
        if fluid.phase == LIQUID:
            if density < _LIGHTEST_LIQUID_KG_M3:
                problem = f"{show(density)} kg/m3 is too light for a liquid."
                raise bad("density", problem, "Water is 1000 kg/m3, or 1 kg/dm3.")
        elif (
            not 0 < density <= _HEAVIEST_GAS_KG_NM3 or not 0.7 < density / (usual or density) < 1.4
        ):
            raise bad(
                "density",
                f"{show(density)} kg/m3 is not that of {fluid.name} at 0 °C and 1.01325 bar.",
                "Give the density at those conditions, not at the inlet.",
            )
        return density

    def _read_as_incompressible(self) -> bool:
        density, flow = self.given.get("density"), self.given.get("flow")
        if density is None or not 0 < density.value < _LIGHTEST_LIQUID_KG_M3:
            return False
        if density.unit.dimension != "density" or (flow and flow.unit.dimension == "normal flow"):
            return False
        if "fluid" in self.given and FLUIDS[self.given["fluid"]].phase == LIQUID:
            return False
        self.stream = Stream(
            LIQUID, density.value, inlet_bar_abs=self.facts.get("inlet_pressure_abs")
        )
        self.stream.margin_percent = self._size("margin") or 0.0
        self.facts["phase"], self.facts["density"] = LIQUID, density.value
        self.assumptions["density"] = "The density and the flow are taken as they are in the pipe."
        if (value := self._size("flow")) is not None and flow:
            self.facts["flow"] = (
                value / density.value if flow.unit.dimension == "mass flow" else value
            )
        return True

    def _read_fluid(self) -> None:
        facts = self.facts
        fluid = self.fluid = self._name_fluid()
        if fluid is not None:
            margin = self.given.get("margin")
            self.stream = Stream(
                fluid.phase,
                self._density(fluid),
                facts.get("temperature", _ROOM_CELSIUS),
                facts.get("inlet_pressure_abs"),
                is_plain_water=fluid.is_water and "density" not in self.given,
                margin_percent=margin.value if margin else 0.0,
            )
            facts["fluid"], facts["phase"] = fluid.name, fluid.phase
            facts["hazardous"] = UNKNOWN if fluid.hazardous is None else fluid.hazardous
            facts["density"] = self.stream.density_kg_m3
            if fluid.phase == STEAM:
                self._read_steam(self.stream)
        self._read_viscosity()

    def _read_steam(self, stream: Stream) -> None:
        given = self.facts.get("temperature")
        if given is not None and given > water.HOTTEST_STEAM_C:
            raise bad("temperature", "The steam tables end at 800 °C.", "Give less.")
        if "line_pressure" not in self.facts:
            return
        inlet, (lowest, highest) = stream.inlet_bar_abs, water.STEAM_BAR_ABS
        if inlet is not None:
            if not lowest <= inlet <= highest:
                suggestion = f"Give {lowest} to {highest:g} bar abs."
                raise bad("inlet_pressure", "The pressure is outside the steam tables.", suggestion)
            saturated = water.saturation_celsius(inlet)
            stream.is_superheated = given is not None and given > saturated + 0.01
            stream.celsius = max(saturated, given or 0.0)
        # Limits of temperature must hold at the highest pressure in the line.
        line = min(max(self.facts["line_pressure"] + ATMOSPHERE_BAR, lowest), highest)
        saturated = water.saturation_celsius(line)
        if given is None or given < saturated:
            self.facts["temperature"] = saturated
            self.assumptions["temperature"] = (
                f"The steam is taken as dry saturated, at {show(saturated)} °C: "
                "it cannot be cooler at this pressure."
            )

    def _read_viscosity(self) -> None:
        stream, fluid = self.stream, self.fluid
        if "viscosity" in self.given:
            if self.given["viscosity"].number <= 0:
                raise bad("viscosity", "The value is not above zero.", "Water is 1 cSt.")
            try:
                density = stream.inlet_kg_m3 if stream else None
                cst = viscosity.centistokes(self.given["viscosity"], density)
            except UnreadableError as error:
                raise bad("viscosity", str(error)) from None
            self.facts["stated_viscosity"] = cst
        elif stream and fluid and fluid.cst_at_20_and_40:
            celsius = max(stream.celsius, 0) if fluid.is_water else stream.celsius
            cst = viscosity.at_temperature(*fluid.cst_at_20_and_40, celsius)
            if not fluid.is_water:
                self.assumptions["viscosity"] = (
                    f"The viscosity is taken as {show(cst, 3)} cSt, "
                    f"typical of {fluid.name} at {show(celsius)} °C."
                )
        else:
            return
        self.facts["viscosity"] = cst
        if stream:
            stream.cst = cst

    def _read_flow(self) -> None:
        value, stream = self._size("flow"), self.stream
        if value is None or stream is None:
            return
        quantity: Quantity = self.given["flow"]
        dimension, inlet_kg_m3 = quantity.unit.dimension, stream.inlet_kg_m3
        _check_flow_reference(quantity, stream.phase)
        if dimension == "mass flow":
            kg_h = value
        elif dimension == "normal flow":
            kg_h = value * stream.density_kg_m3
        elif inlet_kg_m3 is None:
            raise bad("inlet_pressure", "An actual flow needs the inlet pressure.", "Give it.")
        else:
            kg_h = value * inlet_kg_m3
        facts = self.facts
        facts["flow"], facts["mass_flow"] = kg_h / stream.kg_per_flow_unit, kg_h
        if inlet_kg_m3 is not None:
            facts["actual_flow"] = kg_h / inlet_kg_m3
        if stream.phase != LIQUID:
            facts["normal_flow"] = kg_h / stream.density_kg_m3
        if stream.phase == GAS and "temperature" not in facts:
            self.assumptions["temperature"] = "The gas is sized at 20 °C."
        if is_viscous(stream):
            self.assumptions["viscosity-correction"] = (
                f"Above {THIN_LIQUID_CST:g} cSt the Kv needed is taken as "
                "Kv (1 + ν √Kv / (200 Q)), our reading of a misprinted equation."
            )
        self.assume_drop()

    def assume_drop(self) -> None:
        """With no drop given, size for the customary share of the pressure at hand."""
        stream = self.stream
        if self.drop_bar is not None or stream is None:
            return
        inlet, options = stream.inlet_bar_abs, []
        if opening := self.given.get("opening_differential"):
            options.append((0.9 * opening.value, "90 % of the opening differential"))
        if inlet is not None and (gauge := inlet - ATMOSPHERE_BAR) > _ROUNDING_BAR:
            options.append((0.9 * gauge, "90 % of the gauge inlet pressure, as in free discharge"))
        if inlet is not None and (stream.phase != LIQUID or not options):
            options.append((0.1 * inlet, "10 % of the absolute inlet pressure"))
        if options:
            self.drop_bar, basis = min(options)
            self.assumptions["pressure_drop"] = (
                f"No drop is given: sizing takes {show(self.drop_bar)} bar, {basis}."
            )


def _gauge(quantity: Quantity) -> float:
    return quantity.value - (ATMOSPHERE_BAR if quantity.unit.reference == "absolute" else 0)


def _drop_between(inlet: float, outlet: float, stated: float | None) -> float:
    if outlet > inlet + _ROUNDING_BAR:
        raise bad(
            "outlet_pressure",
            f"The outlet, {show(outlet)} bar abs, is above the inlet, {show(inlet)} bar abs.",
            "Swap them, or check which is gauge and which absolute.",
        )
    drop = inlet - outlet if inlet - outlet > _ROUNDING_BAR else 0.0
    if stated is None:
        return drop
    if not math.isclose(stated, drop, rel_tol=0.01, abs_tol=_ROUNDING_BAR):
        raise bad(
            "pressure_drop",
            f"{show(stated)} bar contradicts the two pressures, which differ by {show(drop)} bar.",
            "Give two of the three.",
        )
    return min(stated, drop)


def _check_flow_reference(flow: Quantity, phase: str) -> None:
    if phase == LIQUID and flow.unit.dimension == "normal flow":
        raise bad("flow", f"{flow.unit.name} is a gas flow.", "Use m3/h, L/min, gpm or kg/h.")
    if phase != LIQUID and flow.unit.dimension == "volume flow":
        raise bad(
            "flow",
            f"{flow.unit.name} of a gas is ambiguous: its volume depends on the pressure.",
            "Write Nm3/h (0 °C), Sm3/h (15 °C), SCFM or SCFH (60 °F), L/min ANR (20 °C), "
            "Am3/h or ACFM (at the inlet), or a mass flow such as kg/h.",
        )
