"""Repeating a duty as it was understood."""

from collections.abc import Sequence

from configurator.engine.answers import DutyReading, DutyValue, Finding
from configurator.model.duty import Duty
from configurator.model.family import Family
from configurator.text.wording import listed


def read_back(duty: Duty, families: Sequence[Family] = ()) -> DutyReading:
    """Warns of what none of `families` reads, if any are given."""
    if not duty.given:
        return DutyReading()
    values = [
        DutyValue(name, duty.typed.get(name, ""), duty.understood(name))
        for name in duty.fields
        if name in duty.facts or name in duty.given
    ]
    warnings = duty.warnings()
    if unread := _unread(duty, families):
        message = f"No rule reads {listed(unread)}, so nothing is checked against it."
        warnings.append(("unread-field", message))
    findings = [Finding(rule, None, "warn", message) for rule, message in warnings]
    return DutyReading(values, list(duty.assumptions.values()), findings)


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
