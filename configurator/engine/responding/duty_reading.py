"""Repeating a duty as it was understood."""

import math
from collections.abc import Sequence
from typing import Any

from configurator.engine.compiling.family import CompiledFamily
from configurator.fluid.duty import Duty
from configurator.fluid.fields import PARTS
from configurator.fluid.fluids import LIQUID
from configurator.fluid.reading import supply_hertz
from configurator.model.family import Family
from configurator.text.wording import listed
from configurator.units.numbers import show
from configurator.units.quantities import ATMOSPHERE_BAR, working_unit
from configurator.v1 import configurator_pb2 as pb


def echo(duty: Duty, reading: pb.DutyReading, families: Sequence[CompiledFamily] = ()) -> None:
    """Fill `reading`. Fields that none of `families` reads are warned of."""
    reading.SetInParent()
    if not duty.given:
        return
    add = reading.values.add
    for name in duty.fields:
        if name in duty.facts or name in duty.given:
            add(name=name, typed=duty.typed.get(name), understood=_understood(duty, name))
    reading.assumptions.extend(duty.assumptions.values())
    for rule, message in duty.warnings():
        reading.warnings.add(rule=rule, effect=pb.EFFECT_WARN, message=message)
    unread = [
        name
        for name in (duty.stated if families else ())
        if not any(_reads(compiled.family, name) for compiled in families)
    ]
    unread = [name for name in unread if PARTS.get(name) not in unread]
    if unread:
        message = f"No rule reads {listed(unread)}, so nothing is checked against it."
        reading.warnings.add(rule="unread-field", effect=pb.EFFECT_WARN, message=message)


def _reads(family: Family, name: str) -> bool:
    if name in family.fields:
        return name in family.used_fields
    return any(name in rule.node.facts for rule in family.rules) or any(
        each.covers(name) for each in family.no_bearing
    )


def required_kv(duty: Duty, family: Family | None = None) -> float | None:
    """As the family's own rules have it. ISO 6358 is left out, since it differs by valve."""
    method = family.sizing.method.name if family and family.sizing else "kv"
    kv = duty.required_kv("kv" if method == "iso6358" else method)
    return kv if kv is not None and math.isfinite(kv) else None


def _understood(duty: Duty, name: str) -> str:
    value: Any = duty.facts.get(name, duty.given.get(name))
    if isinstance(value, str):
        return str(duty.fluid or value) if name == "fluid" else value
    if name not in duty.facts or name == "supply_voltage":
        hertz = supply_hertz(duty.typed[name]) if name == "supply_voltage" else ""
        text = f"{show(duty.given[name].number, 6)} {duty.given[name].unit.name}"
        return f"{text} {hertz} Hz" if hertz else text
    if name in ("inlet_pressure", "outlet_pressure"):
        return f"{show(round(value, 12), 5)} barg ({show(value + ATMOSPHERE_BAR, 5)} bara)"
    unit = duty.flow_unit if name == "flow" else working_unit(duty.fields[name].dimensions[0])
    if name == "density" and duty.facts["phase"] != LIQUID:
        unit += " at 0 °C and 1.01325 bar"
    return f"{show(round(value, 12), 5)} {unit}".strip()
