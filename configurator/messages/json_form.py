"""Our messages in protobuf's JSON form.

google.protobuf.json_format gives the same several times more slowly, and with maps in no
fixed order. This covers only the field types that configurator.v1 has.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from google.protobuf.message import Message

_Convert = Callable[[Any], Any] | None


def to_dict(message: Message) -> dict[str, Any]:
    result = {}
    for field, value in message.ListFields():
        name, convert = _form(field)
        result[name] = convert(value) if convert else value
    return result


def _number(value: float) -> float | str:
    if math.isfinite(value):
        return value
    return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"


def _single(field: Any) -> _Convert:
    if field.message_type:
        return to_dict
    if field.enum_type:
        names = {value.number: value.name for value in field.enum_type.values}
        return lambda number: names.get(number, number)
    if field.type == field.TYPE_UINT64:
        return str
    return _number if field.type == field.TYPE_DOUBLE else None


def _converter(field: Any) -> _Convert:
    if field.message_type and field.message_type.GetOptions().map_entry:
        entry = _single(field.message_type.fields_by_name["value"]) or (lambda value: value)
        return lambda values: {key: entry(values[key]) for key in sorted(values)}
    each = _single(field)
    if not field.is_repeated:
        return each
    return (lambda values: list(map(each, values))) if each else list


@cache
def _form(field: Any) -> tuple[str, _Convert]:
    """A field's JSON name, and what its value needs."""
    return field.json_name, _converter(field)
