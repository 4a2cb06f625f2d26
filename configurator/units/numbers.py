"""Numbers as people write and read them."""

import math
import re
from typing import Literal

from configurator.text.spelling import plain
from configurator.text.wording import quoted

LARGEST = 1e12
SMALLEST = 1e-12

# The decimal mark of a file: "" if nothing shows it, "?" if its numbers may use either.
DecimalMark = Literal[".", ",", "", "?"]

_NUMBER = re.compile(
    r"[+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?![\d/])(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d{1,4})?",
    re.ASCII,
)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_POINT_DECIMAL = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:[eE].*)?")
_COMMA_DECIMAL = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?(?:[eE].*)?")


class UnreadableError(ValueError):
    """Text that is no number or quantity. The message says why and what to write."""


def split_number(text: str) -> tuple[str, str]:
    """Split `1,5 bar` into its number and the rest. The number is empty if there is none."""
    text = plain(text).strip()
    match = _NUMBER.match(text)
    return (match[0], text[match.end() :].strip()) if match else ("", text)


def decimal_mark(number: str) -> DecimalMark:
    """The decimal mark that a number proves its writer uses, if it proves one."""
    if _TWO_READINGS.fullmatch(number):
        return ""
    if "." in number and _POINT_DECIMAL.fullmatch(number):
        return "."
    return "," if "," in number and _COMMA_DECIMAL.fullmatch(number) else ""


def has_two_readings(number: str) -> bool:
    """Whether its mark may be a decimal or a thousands mark, as in 1.500."""
    return bool(_TWO_READINGS.fullmatch(number))


def unmistakable(number: str) -> str:
    """A number whose point is known to be a decimal point, written so that it shows."""
    return number + "0" * has_two_readings(number)


def canonical_number(number: str, mark: DecimalMark = "") -> str:
    """Rewrite a number with a decimal point and no grouping.

    `mark` is the decimal mark of the surrounding file, where that is known. It settles
    `1,500`; and `1.500` is refused among decimal commas, where it may mean 1500.
    """
    number = re.sub("[ '’]", "", number)
    if match := _TWO_READINGS.fullmatch(number):
        whole, decimal = number.replace(match[1], ""), number.replace(",", ".")
        if match[1] == "," and mark in (",", "."):
            return decimal if mark == "," else whole
        if match[1] == "." and mark in (".", ""):
            return decimal
        unambiguous = f"{float(decimal):g}" if decimal.endswith("0") else decimal + "0"
        raise UnreadableError(
            f"{quoted(number)} is ambiguous: its mark may be a decimal or a thousands mark. "
            f"Write {whole} or {unambiguous}."
        )
    if _POINT_DECIMAL.fullmatch(number):
        return number.replace(",", "")
    if _COMMA_DECIMAL.fullmatch(number):
        return number.replace(".", "").replace(",", ".")
    raise UnreadableError(f"{quoted(number)} is not a number. Write it like 1500 or 1.5.")


def read_number(number: str, mark: DecimalMark = "") -> float:
    """The value of a number that `split_number` found."""
    if not number.replace(".", "", 1).isdigit() or mark in (",", "?"):
        number = canonical_number(number, mark)
    value = float(number)
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise UnreadableError(
            f"{quoted(number)} is out of range. Give zero, or a size from 1e-12 to 1e12."
        )
    return value + 0.0


def show(value: float, digits: int = 4) -> str:
    """A number for a sentence: `digits` significant figures, and no exponent in common use."""
    text = f"{value + 0.0:.{digits}g}"
    if "e+" in text:
        return f"{value:.0f}" if abs(value) < 1e15 else text
    if "n" in text:
        return "unknown" if math.isnan(value) else "unbounded"
    return text


def digits_apart(one: float, other: float) -> int:
    """The digits for `show` with which two numbers read differently, up to ten."""
    return next((n for n in (4, 6, 8) if show(one, n) != show(other, n)), 10)
