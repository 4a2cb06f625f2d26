"""The arguments of the Python API, as a request would hold them. A wrong type is an InputError."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from typing import Any

from configurator.errors import InputError
from configurator.messages.json_faults import fault_in, reads_as
from configurator.text.wording import hint, quoted
from configurator.v1 import configurator_pb2 as pb

# Text as people type it; a number; a number and its unit; or several options. None is left out.
Value = str | int | float | Decimal | tuple[float | Decimal, str] | Sequence[str] | None
Values = Mapping[str, Value] | None
FilePath = str | os.PathLike[str]

_LINE_FIELDS = ("tag", "quantity", "family", "part_number", "duty", "choices")
_LARGEST_COUNT = 2**32 - 1
# Anything else would change the number that it follows.
_UNIT = re.compile(r"\s*(?![eE][-+]?\d)[^\d\s.,'+\-–−/]")


def wrong_type(field: str, given: object, wanted: str) -> InputError:
    return InputError(field, f"Give {wanted}, not {type(given).__name__}.")


def text(field: str, given: object) -> str:
    if given is None or given is False:
        return ""
    if not isinstance(given, str):
        raise wrong_type(field, given, "text")
    # The text may come from a command line, where bytes that are no UTF-8 become surrogates.
    return given.encode(errors="replace").decode()


def whole(field: str, given: object) -> int:
    if given is not None and not isinstance(given, int | Integral):
        raise wrong_type(field, given, "a whole number")
    return int(given or 0)


def switch(field: str, given: object) -> bool:
    if isinstance(given, Iterable) or given not in (None, False, True):
        raise wrong_type(field, given, "True or False")
    return bool(given)


def path(field: str, given: object) -> str:
    name = os.fspath(given) if isinstance(given, os.PathLike) else given
    if not isinstance(name, str):
        raise wrong_type(field, given, "a path")
    return name


def several(field: str, given: object) -> list[Any]:
    """One name or path, or any number of them."""
    found = [given] if isinstance(given, str | bytes) or not isinstance(given, Iterable) else given
    listed = [] if given is None else list(found)
    for each in listed:
        if not isinstance(each, str | os.PathLike):
            raise wrong_type(field, each, "text")
    return listed


def callback(field: str, given: object) -> None:
    if given and not callable(given):
        raise wrong_type(field, given, "a function")


def values(field: str, given: Any) -> dict[str, str]:
    if not hasattr(given, "items"):
        if isinstance(given, str | list | tuple | int | None) and not given:
            return {}
        raise wrong_type(field, given, "a dict of names and values")
    may_list = field.endswith("choices")
    texts: dict[str, str] = {}
    for key, each in given.items():
        name = value(field, key)
        # A web framework's query may repeat a name, and its items() has only one of the values.
        repeats = list(dict.fromkeys(given.getlist(key))) if hasattr(given, "getlist") else []
        typed = value(f"{field}.{name}", repeats if may_list and repeats[1:] else each, may_list)
        if texts.setdefault(name, typed) != typed or (repeats[1:] and not may_list):
            raise InputError(f"{field}.{name}", "It is given twice, with different values.")
    return texts


def value(field: str, given: object, may_list: bool = False) -> str:
    """As a person would have typed it."""
    if type(given) is str or given is None:
        return text(field, given)
    if isinstance(given, Enum) and type(given).__str__ is Enum.__str__:
        return value(field, given.value, may_list)
    if isinstance(given, tuple | list):
        try:
            return text(field, _of_sequence(field, given, may_list))
        except OverflowError:
            raise InputError(field, "The number is too large.") from None
    is_nameless = type(given).__str__ is object.__str__ and type(given).__repr__ is object.__repr__
    if is_nameless or isinstance(given, bytes | bytearray | Mapping | set | frozenset | Iterator):
        raise wrong_type(field, given, "text, a number, or a number and its unit")
    try:
        return text(field, str(given))
    except ValueError:
        raise InputError(field, "The number has too many digits.") from None


def _of_sequence(field: str, given: Sequence[object], may_list: bool) -> str:
    match given:
        case [Real() | Decimal() as number, str(unit)] if not isinstance(number, bool):
            if not _UNIT.match(unit):
                raise InputError(field, f"{quoted(unit)} is not a unit.")
            digits = value(
                field, number if isinstance(number, Integral | Decimal) else float(number)
            )
            # With just three decimals, a point might be taken for a mark of thousands.
            return f"{digits}{'0' * (digits[-4:-3] == '.' and digits[-3:].isdigit())} {unit}"
        case [str(only)]:
            return only
    words = [each for each in given if isinstance(each, str)]
    if may_list and len(words) == len(given):
        return ", ".join(words) or "none"
    wanted = ", or a list of options as texts" if may_list else ""
    raise InputError(field, f"Give a number and its unit, such as (2, 'm3/h'){wanted}.")


def enquiry_lines(given: object) -> Iterator[pb.EnquiryLine]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise wrong_type("lines", given, "a list of lines")
    return (
        each if isinstance(each, pb.EnquiryLine) else _line(f"lines[{index}]", each)
        for index, each in enumerate(given)
    )


def _line(field: str, given: object) -> pb.EnquiryLine:
    if not isinstance(given, Mapping):
        raise wrong_type(field, given, "a dict or an EnquiryLine")
    parts = dict(given)
    if "partNumber" in parts and "part_number" not in parts:
        parts["part_number"] = parts.pop("partNumber")
    for name in (text(field, str(each)) for each in parts if each not in _LINE_FIELDS):
        problem = f"A line has no field {quoted(name)}."
        raise InputError(f"{field}.{name}", problem, hint(name, _LINE_FIELDS), "UNKNOWN_NAME")
    for name in ("duty", "choices"):
        if not isinstance(parts.get(name), Mapping | None):
            raise wrong_type(f"{field}.{name}", parts[name], "a dict of names and values")
    line = pb.EnquiryLine(
        tag=value(f"{field}.tag", parts.get("tag")),
        family=text(f"{field}.family", parts.get("family")),
        part_number=text(f"{field}.part_number", parts.get("part_number")),
        duty=values(f"{field}.duty", parts.get("duty")),
        choices=values(f"{field}.choices", parts.get("choices")),
    )
    if "quantity" in parts:
        line.quantity = _quantity(f"{field}.quantity", parts["quantity"])
    return line


def _quantity(field: str, given: object) -> int:
    """A database or a data frame may hold a count as 2.0. A null there is not one of a kind."""
    if isinstance(given, bool) or not isinstance(given, Real | Decimal):
        raise wrong_type(field, given, "a whole number")
    number: Any = given
    if (
        (isinstance(number, Decimal) and number.is_nan())
        or not 0 <= number <= _LARGEST_COUNT
        or number % 1
    ):
        raise InputError(field, "Give a whole number from 1 to 1,000,000.")
    return int(number)


def saved_answer(given: object) -> pb.SavedAnswer:
    """The message, or its JSON form as a dict."""
    if isinstance(given, pb.SavedAnswer):
        return given
    if not isinstance(given, dict):
        raise wrong_type("saved", given, "the `saved` field of an answer")
    if not reads_as(given, saved := pb.SavedAnswer()):
        raise fault_in(given, pb.SavedAnswer, "saved")
    return saved
