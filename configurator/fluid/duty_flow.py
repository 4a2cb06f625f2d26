"""The flow of a duty, by mass, at the inlet and at normal conditions."""

from configurator.fluid.conditions import ProcessConditions
from configurator.fluid.duty_pressures import assume_drop
from configurator.fluid.fluids import GAS, LIQUID
from configurator.fluid.methods import THIN_LIQUID_CST, is_viscous
from configurator.model.fields import field_error
from configurator.units.quantities import Quantity


def read_flow(duty: ProcessConditions) -> None:
    """Needs the inlet state. Also assumes a drop, if none is given."""
    value, state = duty.magnitude("flow"), duty.state
    if value is None or state is None:
        return
    quantity: Quantity = duty.given["flow"]
    dimension, inlet_kg_m3 = quantity.unit.dimension, state.inlet_kg_m3
    _check_flow_reference(quantity, state.phase)
    if dimension == "mass flow":
        kg_h = value
    elif dimension == "normal flow":
        kg_h = value * state.density_kg_m3
    elif inlet_kg_m3 is None:
        raise field_error("inlet_pressure", "An actual flow needs the inlet pressure.", "Give it.")
    else:
        kg_h = value * inlet_kg_m3
    facts = duty.facts
    facts["flow"], facts["mass_flow"] = kg_h / state.kg_per_flow_unit, kg_h
    if inlet_kg_m3 is not None:
        facts["actual_flow"] = kg_h / inlet_kg_m3
    if state.phase != LIQUID:
        facts["normal_flow"] = kg_h / state.density_kg_m3
    if state.phase == GAS and "temperature" not in facts:
        duty.assumptions["temperature"] = "The gas is sized at 20 °C."
    if is_viscous(state):
        duty.assumptions["viscosity-correction"] = (
            f"Above {THIN_LIQUID_CST:g} cSt the Kv needed is taken as "
            "Kv (1 + ν √Kv / (200 Q)), our reading of a misprinted equation."
        )
    assume_drop(duty)


def _check_flow_reference(flow: Quantity, phase: str) -> None:
    if phase == LIQUID and flow.unit.dimension == "normal flow":
        raise field_error(
            "flow", f"{flow.unit.name} is a gas flow.", "Use m3/h, L/min, gpm or kg/h."
        )
    if phase != LIQUID and flow.unit.dimension == "volume flow":
        raise field_error(
            "flow",
            f"{flow.unit.name} of a gas is ambiguous: its volume depends on the pressure.",
            "Write Nm3/h (0 °C), Sm3/h (15 °C), SCFM or SCFH (60 °F), L/min ANR (20 °C), "
            "Am3/h or ACFM (at the inlet), or a mass flow such as kg/h.",
        )
