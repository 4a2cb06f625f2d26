"""Whether the fluid is in the phase that it is sized in, at the inlet and through the valve."""

import math

from configurator.fluid.conditions import ProcessConditions
from configurator.fluid.duty_fluid import mixture_of
from configurator.fluid.fluids import GAS, LIQUID, Fluid
from configurator.fluid.inlet import USUAL_FL, InletState
from configurator.fluid.properties import RICHEST_GLYCOL_PERCENT, substance
from configurator.model.duty import Doubt
from configurator.units.numbers import show
from configurator.units.quantities import ATMOSPHERE_BAR, ZERO_CELSIUS_K

# The makers' gas equations are fitted to real air, whose Z stays this close to 1.
_IDEAL_ENOUGH = 0.01
# Beyond both of these, the equations undersize a heavy vapour by 5 % or more against IEC 60534.
_VAPOUR_Z, _VAPOUR_DROP_SHARE = 0.85, 0.25
# Cavitation is commonly heard once the drop passes this share of (inlet - vapour pressure).
_CAVITATION_RATIO = 0.6
# Beyond our tables, a richer mixture freezes sooner again, up to this for neat ethylene glycol.
_NEAT_GLYCOL_FREEZES_K = 261.15
# The critical pressure taken for an oil. With no vapour pressure to speak of, it has no effect.
_ANY_CRITICAL_BAR = 20.0


def read_phase(duty: ProcessConditions, fl: float | None) -> None:
    """Check the phase at the inlet, and record how it departs from an ideal fluid."""
    fluid, state = duty.fluid, duty.state
    if fluid and state and fluid.phase == LIQUID:
        _check_frost(duty, fluid, state)
        _read_liquid(duty, fluid, state, fl or USUAL_FL)
    elif fluid and state and fluid.phase == GAS and fluid.substance:
        _read_gas(duty, fluid, state)


def check_outlet(duty: ProcessConditions, drop: float | None, fl: float | None) -> None:
    """What happens to the fluid over a drop, and what sizing takes for granted at that drop."""
    fluid, state = duty.fluid, duty.state
    if fluid is None or state is None or any(doubt.id.endswith("-boils") for doubt in duty.doubts):
        return
    inlet = state.inlet_bar_abs
    if fluid.phase != LIQUID:
        if inlet and drop and drop > 0.1 * inlet * (1 + 1e-9) and "flow" in duty.facts:
            duty.assumptions["xt"] = (
                "The valve's pressure ratio factor xT (IEC 60534) is taken as 0.7 or more."
            )
            if state.z < _VAPOUR_Z and drop > _VAPOUR_DROP_SHARE * inlet:
                message = (
                    f"{_at(duty, fluid, state)} is close to condensing, and at so large a drop "
                    "chokes sooner than the gas equations say. Ask the maker."
                )
                duty.doubts.append(Doubt("outside-fluid-data", "fluid", message))
        return
    gauge, vapour = duty.facts.get("outlet_pressure"), _vapour_bar(fluid, state)
    outlet = None if gauge is None else gauge + ATMOSPHERE_BAR
    if outlet is None and inlet and drop:
        outlet = max(inlet - drop, 0.0)
    if outlet is not None and outlet <= vapour:
        ask = "Ask the maker." if gauge is not None else "Give the outlet pressure or the drop."
        message = (
            f"{_at(duty, fluid, state)} {_verb(fluid, 'flashes', 'may flash')} to vapour below "
            f"{show(vapour, 3)} bar abs, and the outlet has {show(outlet, 3)} bar abs. {ask}"
        )
        duty.doubts.append(Doubt(_id(fluid, "flashes"), "fluid", message))
    elif (drop or 0) > (onset := duty.facts.get("cavitation_drop", math.inf)) and (
        "pressure_drop" not in duty.assumptions
    ):
        duty.cautions[_id(fluid, "cavitates")] = (
            f"{str(fluid).capitalize()} may cavitate at a drop above about {show(onset, 3)} bar, "
            "with noise and wear."
        )
    if inlet and drop and drop > min(state.choking_drop_bar, _CAVITATION_RATIO * (inlet - vapour)):
        duty.assumptions["fl"] = (
            f"The valve's pressure recovery factor FL (IEC 60534) is taken as {fl or USUAL_FL:g}, "
            f"so the flow chokes at a drop of {show(state.choking_drop_bar, 3)} bar."
        )


def _id(fluid: Fluid, event: str) -> str:
    return f"{'water' if fluid.is_water else fluid.phase}-{event}"


def _at(duty: ProcessConditions, fluid: Fluid, state: InletState) -> str:
    assumed = "" if "temperature" in duty.given else " (no temperature is given)"
    return f"At {show(state.celsius)} °C{assumed}, {fluid}"


def _verb(fluid: Fluid, sure: str, unsure: str) -> str:
    return sure if fluid.likeness == "same" else unsure


def _vapour_bar(fluid: Fluid, state: InletState) -> float:
    return substance(fluid.substance).vapour_pressure(state.kelvin) if fluid.substance else 0.0


def _check_frost(duty: ProcessConditions, fluid: Fluid, state: InletState) -> None:
    is_sure = fluid.likeness == "same" or bool(fluid.glycol_kind and fluid.glycol_percent)
    if fluid.name == "glycol":
        kelvin = mixture_of(fluid, state.celsius).freezing_kelvin
        if (fluid.glycol_percent or 0) > RICHEST_GLYCOL_PERCENT:
            kelvin, is_sure = _NEAT_GLYCOL_FREEZES_K, False
    elif fluid.likeness in ("same", "similar"):
        kelvin = substance(fluid.substance).freezing_kelvin
    else:
        return
    freezing = round(kelvin - ZERO_CELSIUS_K, 1)
    if state.celsius <= freezing + 1e-9:
        is_solid = is_sure and state.celsius < freezing - 1e-9
        message = (
            f"{_at(duty, fluid, state)} {'is' if is_solid else 'may be'} frozen: it freezes at "
            f"{'' if is_sure else 'about '}{show(freezing)} °C. Check the fluid and temperature."
        )
        duty.doubts.append(Doubt(_id(fluid, "freezes"), "fluid", message, is_solid))
    elif duty.facts.get("ambient_temperature", math.inf) < freezing:
        duty.cautions["frost"] = (
            f"The surroundings are colder than the {show(freezing)} °C at which {fluid} freezes. "
            "Protect or drain the idle valve."
        )


def _read_liquid(duty: ProcessConditions, fluid: Fluid, state: InletState, fl: float) -> None:
    inlet, vapour = state.inlet_bar_abs, _vapour_bar(fluid, state)
    if inlet is not None and vapour < inlet:
        critical = substance(fluid.substance).critical_bar if fluid.substance else _ANY_CRITICAL_BAR
        ff = 0.96 - 0.28 * math.sqrt(vapour / critical)
        state.choking_drop_bar = fl**2 * (inlet - ff * vapour)
        if "cavitation_drop" not in duty.fields:
            duty.facts["cavitation_drop"] = _CAVITATION_RATIO * (inlet - vapour)
        return
    if inlet is None and vapour <= ATMOSPHERE_BAR:
        return
    boils = f"{_at(duty, fluid, state)} {_verb(fluid, 'boils', 'may boil')} " + (
        f"below {show(vapour, 3)} bar abs" if vapour < math.inf else "at any pressure"
    )
    if inlet is not None:
        what = f"{_verb(fluid, 'is', 'may be')} {'steam' if fluid.is_water else 'vapour'}"
        message = (
            f"{boils}, so at {show(inlet, 3)} bar abs it {what}. "
            "Correct the fluid, the temperature or the pressure."
        )
        duty.doubts.append(Doubt(_id(fluid, "boils"), "fluid", message))
        return
    if "flow" in duty.given or vapour == math.inf or fluid.likeness != "same":
        duty.doubts.append(Doubt(_id(fluid, "boils"), "fluid", f"{boils}. Give inlet_pressure."))
    least = vapour - ATMOSPHERE_BAR
    if fluid.likeness == "same" and duty.facts.get("line_pressure", -math.inf) < least < math.inf:
        duty.facts["line_pressure"] = least
        duty.assumptions["inlet_pressure"] = (
            f"No inlet pressure is given: ratings are checked at {show(least)} barg only, "
            f"the least that keeps {fluid} liquid."
        )


def _read_gas(duty: ProcessConditions, fluid: Fluid, state: InletState) -> None:
    gas, inlet = substance(fluid.substance), state.inlet_bar_abs
    highest = duty.facts.get("line_pressure", 0.0) + ATMOSPHERE_BAR
    vapour, at = gas.vapour_pressure(state.kelvin), _at(duty, fluid, state)
    z = gas.compressibility(state.kelvin, inlet or highest)
    if highest >= vapour:
        message = (
            f"{at} {_verb(fluid, 'condenses', 'may condense')} above {show(vapour, 3)} bar abs, "
            f"so at {show(highest, 3)} bar abs it {_verb(fluid, 'is', 'may be')} liquid, not gas. "
            "Correct the temperature or the pressure, or give other-liquid with its density."
        )
        duty.doubts.append(Doubt("gas-condenses", "fluid", message))
    elif z is None or gas.is_dense(state.kelvin, highest):
        where = (
            "outside our data"
            if z is None
            else "a dense fluid, close to or past its critical point"
        )
        message = (
            f"{at} at {show(highest, 3)} bar abs is {where}, where the gas equations may not "
            "hold. Ask the maker."
        )
        duty.doubts.append(Doubt("outside-fluid-data", "fluid", message))
    if inlet and z is not None and abs(z - 1) > _IDEAL_ENOUGH and inlet < vapour:
        state.z = z / (1 + math.copysign(_IDEAL_ENOUGH, z - 1))
        if "flow" in duty.given:
            duty.assumptions["z"] = f"Sizing allows for a compressibility factor Z of {show(z, 3)}."
