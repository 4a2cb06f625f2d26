"""Repeating a duty as it was understood."""

from collections.abc import Sequence
from typing import Any

from configurator.engine.answers import DutyReading, DutyValue, Finding
from configurator.model.duty import Duty
from configurator.model.family import Family
from configurator.text.wording import listed
from configurator.units.quantities import Quantity


def read_back(duty: Duty, families: Sequence[Family] = (), in_full: bool = True) -> DutyReading:
    """Warns of what none of `families` reads, if any are given.

    Unless `in_full`, the values are only as typed.
    """
    if not duty.given:
        return DutyReading()
    points = duty.span.operating if duty.span else [duty]
    values = [
        DutyValue(name, duty.typed.get(name, ""), _understood(name, points) if in_full else "")
        for name in duty.fields
        if name in duty.typed or (in_full and duty.is_derived(name))
    ]
    warnings = duty.warnings()
    for point in points if duty.span else ():
        warnings += [each for each in point.warnings() if each[0] not in dict(warnings)]
    if unread := _unread(duty, families):
        message = f"No rule reads {listed(unread)}, so nothing is checked against it."
        warnings.append(("unread-field", message))
    findings = [Finding(rule, None, "warn", message) for rule, message in warnings]
    return DutyReading(values, list(duty.assumptions.values()), findings)


def _understood(name: str, points: Sequence[Duty]) -> str:
    """From the least to the greatest that a field is at these points."""
    if len(points) == 1:
        return points[0].understood(name)

    def size(point: Duty) -> Any:
        value = point.facts.get(name, point.given.get(name))
        return value.gauge_value if isinstance(value, Quantity) else value

    having = [each for each in points if name in each.facts or name in each.given]
    having.sort(key=size)
    ends = having[:1] if size(having[0]) == size(having[-1]) else having[:: len(having) - 1]
    return " to ".join(dict.fromkeys(each.understood(name) for each in ends))


def _unread(duty: Duty, families: Sequence[Family]) -> list[str]:
    if not families:
        return []
    unread = [name for name in duty.stated if not any(_reads(each, name) for each in families)]
    facts = families[0].facts
    # A part of a field's text goes without saying where the whole is named.
    return [name for name in unread if name not in facts or facts[name].part_of not in unread]


def _reads(family: Family, name: str) -> bool:
    if name in family.fields:
        return name in family.used_fields
    return any(name in rule.node.facts for rule in family.rules) or any(
        name in each.covers for each in family.no_bearing
    )
