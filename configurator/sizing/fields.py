"""What a caller may say of a duty, and what rules may read of it."""

from dataclasses import dataclass

from configurator.sizing import viscosity
from configurator.sizing.fluids import FLUIDS, PHASES


@dataclass(frozen=True)
class Field:
    """An input. It has `dimensions` if it is a quantity ("" for a plain number), else `values`."""

    name: str
    label: str
    description: str = ""
    dimensions: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    # Units to offer in a form, the usual one first.
    metric_units: tuple[str, ...] = ()
    us_units: tuple[str, ...] = ()
    # Whether a short form shows it without being asked.
    common: bool = False
    minimum: float | None = None
    maximum: float | None = None


_PRESSURE = ("pressure",)
_LINE = (("barg", "bara", "kPa", "MPa"), ("psig", "psia"))
_DIFFERENCE = (("bar", "mbar", "kPa", "MPa"), ("psi", "inH2O"))
_DEGREES = (("°C",), ("°F",))

FIELDS = {
    field.name: field
    for field in (
        Field("fluid", "Fluid", "What flows through the valve.", (), tuple(FLUIDS), common=True),
        Field(
            "flow", "Flow", "The flow to pass. A gas flow names its reference, as in Nm3/h.",
            ("volume flow", "normal flow", "actual flow", "mass flow"), (),
            ("m3/h", "L/min", "Nm3/h", "L/min ANR", "Am3/h", "kg/h"),
            ("gpm", "SCFM", "SCFH", "ACFM", "lb/h"), common=True,
        ),
        Field(
            "inlet_pressure", "Inlet pressure", "Gauge, unless the unit says absolute.",
            _PRESSURE, (), *_LINE, common=True,
        ),
        Field(
            "pressure_drop", "Allowed pressure drop", "The most that may be lost while flowing.",
            _PRESSURE, (), *_DIFFERENCE, common=True,
        ),
        Field(
            "temperature", "Fluid temperature", "At the inlet.",
            ("temperature",), (), *_DEGREES, common=True,
        ),
        Field(
            "outlet_pressure", "Outlet pressure", "While flowing. Gauge, unless said otherwise.",
            _PRESSURE, (), *_LINE,
        ),
        Field(
            "opening_differential", "Opening differential", "Across the closed valve.",
            _PRESSURE, (), *_DIFFERENCE,
        ),
        Field(
            "ambient_temperature", "Ambient temperature", "Around the valve.",
            ("temperature",), (), *_DEGREES,
        ),
        Field(
            "density", "Density", "Of a gas: at 0 °C and 1.01325 bar.",
            ("density", "specific gravity"), (), ("kg/m3", "SG"), ("lb/ft3", "SG"),
        ),
        Field(
            "viscosity", "Viscosity", "At the fluid's temperature.",
            viscosity.DIMENSIONS, (), ("cSt", "cP", "°E"), ("SSU", "cSt", "cP"),
        ),
        Field(
            "supply_voltage", "Supply voltage", "With AC or DC.",
            ("voltage",), (), ("V AC", "V DC"), ("V AC", "V DC"),
        ),
        Field(
            "orientation", "Orientation", "Of the pipe and the flow in it.",
            (), ("horizontal", "vertical-up", "vertical-down"),
        ),
        Field(
            "margin", "Sizing margin", "How far below its catalogue coefficient a valve may be.",
            ("percentage",), (), ("%",), ("%",), minimum=0, maximum=90,
        ),
    )
}  # fmt: skip


@dataclass(frozen=True)
class Fact:
    """Something that rules read as `duty.NAME`: a field as given, or derived from fields."""

    # A dimension, or "text" or "truth".
    kind: str
    # The fields that it can depend on, and those to ask for when it is missing.
    fields: tuple[str, ...]
    needs: tuple[str, ...]
    values: tuple[str, ...] = ()
    minimum: float | None = None
    may_be_unknown: bool = False


_PRESSURES = ("inlet_pressure", "outlet_pressure", "pressure_drop")
_FLUID = ("fluid", "density")
_FLOW = ("flow", *_FLUID, *_PRESSURES, "temperature")
ALL_PRESSURES = (*_PRESSURES, "opening_differential")
_SUPPLY = ("supply_voltage",)
SIZING_FIELDS = (*_FLOW, "opening_differential", "viscosity", "margin")

FACTS = {
    "fluid": Fact("text", _FLUID, ("fluid",), tuple(FLUIDS)),
    "phase": Fact("text", _FLUID, ("fluid",), PHASES),
    "hazardous": Fact("truth", _FLUID, ("fluid",), may_be_unknown=True),
    "density": Fact("density", _FLUID, ("fluid",), minimum=0),
    "viscosity": Fact(
        "viscosity", ("viscosity", *_FLUID, "temperature"), ("viscosity",), minimum=0
    ),
    "stated_viscosity": Fact("viscosity", ("viscosity", *_FLUID), ("viscosity",), minimum=0),
    "flow": Fact("flow", _FLOW, ("fluid", "flow"), minimum=0),
    "actual_flow": Fact("volume flow", _FLOW, ("fluid", "flow"), minimum=0),
    "normal_flow": Fact("volume flow", _FLOW, ("fluid", "flow"), minimum=0),
    "mass_flow": Fact("mass flow", _FLOW, ("fluid", "flow"), minimum=0),
    "inlet_pressure": Fact("pressure", _PRESSURES, ("inlet_pressure",), minimum=-1.01325),
    "inlet_pressure_abs": Fact("pressure", _PRESSURES, ("inlet_pressure",), minimum=0),
    "outlet_pressure": Fact("pressure", _PRESSURES, ("outlet_pressure",), minimum=-1.01325),
    "line_pressure": Fact("pressure", ALL_PRESSURES, ("inlet_pressure",), minimum=-1.01325),
    "pressure_drop": Fact("pressure", _PRESSURES, ("pressure_drop",), minimum=0),
    "opening_differential": Fact("pressure", ALL_PRESSURES, ("inlet_pressure",), minimum=0),
    "temperature": Fact(
        "temperature", ("temperature", "fluid", *ALL_PRESSURES), ("temperature",), minimum=-273.15
    ),
    "ambient_temperature": Fact(
        "temperature", ("ambient_temperature",), ("ambient_temperature",), minimum=-273.15
    ),
    "supply_voltage": Fact("voltage", _SUPPLY, _SUPPLY, minimum=0),
    "supply_current": Fact("text", _SUPPLY, _SUPPLY, ("AC", "DC"), may_be_unknown=True),
    "orientation": Fact("text", ("orientation",), ("orientation",), FIELDS["orientation"].values),
}
