"""Our messages in protobuf's JSON form.

google.protobuf.json_format gives the same several times more slowly, and with maps in no
fixed order. This covers only the field types that configurator.v1 has.
"""

import base64
import json
import math
from collections.abc import Callable
from functools import cache
from typing import Any

from google.protobuf.message import Message

from configurator.engine.cancel import checkpoint
from configurator.errors import InputError

_Convert = Callable[[Any], Any] | None

# A server may pause or stop between the items of these.
_LONG_LISTS = ("configurations", "lines")


def to_json(answer: Message) -> str:
    """An answer, or any part of one, as the JSON that the HTTP port sends."""
    if not isinstance(answer, Message):
        raise InputError("answer", f"This is a {type(answer).__name__}, not an answer's message.")
    return json.dumps(to_dict(answer), separators=(",", ":"))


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
    if field.type == field.TYPE_BYTES:
        return lambda content: base64.b64encode(content).decode()
    return _number if field.type == field.TYPE_DOUBLE else None


def is_map(field: Any) -> bool:
    return bool(field.message_type and field.message_type.GetOptions().map_entry)


def is_repeated(field: Any) -> bool:
    # protobuf 5 has only the label, and protobuf 7 has none.
    return bool(
        field.is_repeated if hasattr(field, "is_repeated") else field.label == field.LABEL_REPEATED
    )


def _converter(field: Any) -> _Convert:
    if is_map(field):
        entry = _single(field.message_type.fields_by_name["value"]) or (lambda value: value)
        return lambda values: {key: entry(values[key]) for key in sorted(values)}
    each = _single(field)
    if not is_repeated(field):
        return each
    if field.message_type and field.name in _LONG_LISTS:
        return _long_list
    return (lambda values: list(map(each, values))) if each else list


def _long_list(messages: Any) -> list[dict[str, Any]]:
    converted = []
    for message in messages:
        checkpoint()
        converted.append(to_dict(message))
    return converted


@cache
def _form(field: Any) -> tuple[str, _Convert]:
    """A field's JSON name, and what its value needs."""
    return field.json_name, _converter(field)
