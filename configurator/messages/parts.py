"""The messages that several responses have. Each `fill` writes into one that is already there."""

from collections.abc import Iterable, Mapping
from typing import Any

from configurator.engine import answers
from configurator.errors import InputError
from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNCHECKED, UNDECIDED
from configurator.v1 import configurator_pb2 as pb

OUTCOMES = {
    None: pb.OUTCOME_UNSPECIFIED,
    FAILS: pb.OUTCOME_FAILS,
    UNDECIDED: pb.OUTCOME_UNDECIDED,
    UNCHECKED: pb.OUTCOME_UNCHECKED,
    HOLDS: pb.OUTCOME_HOLDS,
    NOT_APPLICABLE: pb.OUTCOME_NOT_APPLICABLE,
}
EFFECTS = {
    "reject": pb.EFFECT_REJECT,
    "confirm": pb.EFFECT_CONFIRM,
    "assume": pb.EFFECT_ASSUME,
    "warn": pb.EFFECT_WARN,
}
VERDICTS: dict[int, Any] = {
    each: pb.Verdict.Value(f"VERDICT_{each.name}") for each in answers.Verdict
}


def add_findings(target: Any, findings: Iterable[answers.Finding]) -> None:
    for rule, outcome, effect, message, source, limit, actual, unit, point in findings:
        target.add(
            rule=rule, outcome=OUTCOMES[outcome], effect=EFFECTS[effect], message=message,
            source=source, limit=limit, actual=actual, unit=unit, point=point,
        )  # fmt: skip


def add_unchecked(target: Any, rules: Iterable[answers.UncheckedRule]) -> None:
    for family, rule, needs in rules:
        target.add(family=family, rule=rule, needs=needs)


def fill_duty(message: pb.DutyReading, reading: answers.DutyReading) -> None:
    message.SetInParent()
    for name, typed, understood in reading.values:
        message.values.add(name=name, typed=typed, understood=understood)
    message.assumptions.extend(reading.assumptions)
    add_findings(message.warnings, reading.warnings)


def fill_conflict(message: pb.Conflict, conflict: answers.Conflict | None) -> None:
    if conflict:
        message.choices.update(conflict.choices)
        message.duty_fields.extend(conflict.duty_fields)
        add_findings(message.rules, conflict.rules)
        message.message, message.minimal = conflict.message, conflict.minimal


def texts(field: Mapping[str, str]) -> dict[str, str]:
    """A request's map, sorted. Its order differs between processes, and reasons follow it."""
    return dict(sorted(field.items()))


def view_of(view: int) -> answers.View:
    """A request's view. Protobuf lets any number through."""
    if view == pb.CONFIGURATION_VIEW_BASIC:
        return answers.View.BASIC
    if view in (pb.CONFIGURATION_VIEW_UNSPECIFIED, pb.CONFIGURATION_VIEW_FULL):
        return answers.View.FULL
    advice = "Give the constant CONFIGURATION_VIEW_BASIC (1) or CONFIGURATION_VIEW_FULL (2)."
    raise InputError("view", f"Unknown view {view!r}.", advice)


def saved_message(saved: answers.SavedAnswer) -> pb.SavedAnswer:
    return pb.SavedAnswer(**saved._asdict() | {"verdict": VERDICTS[saved.verdict]})


def saved_answer(message: pb.SavedAnswer) -> answers.SavedAnswer:
    """The other way round: the one answer that comes back in a request."""
    return answers.SavedAnswer(
        message.format, message.family, message.part_number, texts(message.choices),
        texts(message.duty), message.strict, message.verdict, dict(message.items),
        message.data_hash, list(message.open_points), texts(message.requirements),
    )  # fmt: skip
