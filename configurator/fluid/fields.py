"""What a caller may say of a duty, and what rules may read of it."""

from dataclasses import dataclass

from configurator.fluid import viscosity
from configurator.fluid.fluids import FLUIDS, PHASES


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
            "supply_voltage", "Supply voltage", "With AC or DC, and perhaps the frequency.",
            ("voltage",), (), ("V AC", "V AC 50 Hz", "V AC 60 Hz", "V DC"),
            ("V AC", "V AC 60 Hz", "V DC"),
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
    # What a rule judges by reading it. That is less than it depends on: the flow of a gas depends
    # on the pressure, but a limit on the flow is no pressure rating.
    judges: tuple[str, ...]
    values: tuple[str, ...] = ()
    minimum: float | None = None
    may_be_unknown: bool = False
    # Whether a condition that tests it only picks the rule to apply, and so judges nothing.
    only_selects: bool = False

    @classmethod
    def of_field(
        cls, name: str, kind: str, values: tuple[str, ...] = (), minimum: float | None = None
    ) -> "Fact":
        return cls(kind, (name,), (name,), (name,), values, minimum)


_PRESSURES = ("inlet_pressure", "outlet_pressure", "pressure_drop")
_FLUID = ("fluid", "density")
_FLOW = ("flow", *_FLUID, *_PRESSURES, "temperature")
ALL_PRESSURES = (*_PRESSURES, "opening_differential")
_SUPPLY = ("supply_voltage",)
_INLET, _VACUUM = ("inlet_pressure",), -1.01325
SIZING_FIELDS = (*_FLOW, "opening_differential", "viscosity", "margin")
# What a field's text may state besides its value. Each must be judged in its own right.
PARTS = {
    "supply_current": "supply_voltage",
    "supply_frequency": "supply_voltage",
    "potable": "fluid",
}

FACTS = {
    "fluid": Fact("text", _FLUID, ("fluid",), _FLUID, tuple(FLUIDS)),
    "phase": Fact("text", _FLUID, ("fluid",), _FLUID, PHASES, only_selects=True),
    "hazardous": Fact("truth", _FLUID, ("fluid",), _FLUID, may_be_unknown=True),
    "potable": Fact("truth", ("fluid",), ("fluid",), ("potable",)),
    "density": Fact("density", _FLUID, ("fluid",), ("density",), minimum=0),
    "viscosity": Fact(
        "viscosity", ("viscosity", *_FLUID, "temperature"), ("viscosity",), ("viscosity",),
        minimum=0,
    ),
    "stated_viscosity": Fact(
        "viscosity", ("viscosity", *_FLUID), ("viscosity",), ("viscosity",), minimum=0
    ),
    "flow": Fact("flow", _FLOW, ("fluid", "flow"), ("flow",), minimum=0),
    "actual_flow": Fact("volume flow", _FLOW, ("fluid", "flow"), ("flow",), minimum=0),
    "normal_flow": Fact("volume flow", _FLOW, ("fluid", "flow"), ("flow",), minimum=0),
    "mass_flow": Fact("mass flow", _FLOW, ("fluid", "flow"), ("flow",), minimum=0),
    "inlet_pressure": Fact("pressure", _PRESSURES, _INLET, _PRESSURES, minimum=_VACUUM),
    "inlet_pressure_abs": Fact("pressure", _PRESSURES, _INLET, _PRESSURES, minimum=0),
    "outlet_pressure": Fact(
        "pressure", _PRESSURES, ("outlet_pressure",), ("outlet_pressure",), minimum=_VACUUM
    ),
    "line_pressure": Fact("pressure", ALL_PRESSURES, _INLET, ALL_PRESSURES, minimum=_VACUUM),
    "pressure_drop": Fact("pressure", _PRESSURES, ("pressure_drop",), _PRESSURES[1:], minimum=0),
    "opening_differential": Fact("pressure", ALL_PRESSURES, _INLET, ALL_PRESSURES, minimum=0),
    "cavitation_drop": Fact(
        "pressure", ("fluid", *_PRESSURES, "temperature"), ("fluid", *_INLET), (), minimum=0
    ),
    "temperature": Fact(
        "temperature", ("temperature", "fluid", *ALL_PRESSURES), ("temperature",),
        ("temperature",), minimum=-273.15,
    ),
    "ambient_temperature": Fact.of_field("ambient_temperature", "temperature", minimum=-273.15),
    "supply_voltage": Fact.of_field("supply_voltage", "voltage", minimum=0),
    "supply_current": Fact(
        "text", _SUPPLY, _SUPPLY, ("supply_current",), ("AC", "DC"), may_be_unknown=True
    ),
    "supply_frequency": Fact(
        "frequency", _SUPPLY, _SUPPLY, ("supply_frequency",), minimum=0, may_be_unknown=True
    ),
    "orientation": Fact.of_field("orientation", "text", FIELDS["orientation"].values),
}  # fmt: skip
# Format 1 was released without these, so its families may have inputs of the same names.
LATER_FACTS = ("potable", "cavitation_drop", "supply_frequency")
