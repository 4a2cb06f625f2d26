"""Reading one duty field from the text that a caller typed."""

import re
from collections.abc import Mapping

from configurator.errors import InputError
from configurator.fluid.fields import Field
from configurator.fluid.fluids import FLUIDS, find_fluid
from configurator.text.spelling import plain, value_key
from configurator.text.wording import hint, quoted
from configurator.units.numbers import UnreadableError, show
from configurator.units.quantities import Quantity, Unit, read_quantity, working_unit

LONGEST_VALUE = 200

_SUPPLY = re.compile(
    r"(?P<before>ac|dc)?(?P<volts>[\d.,]+)(?:v?[/-](?P<upper>[\d.,]+))?(?:volts?|v)?"
    r"[,/]?(?P<after>ac|dc|~|=)?[,/@]?(?P<hertz>50[/-]60|[56]0|400)?(?(hertz)hz)",
    re.ASCII,
)
SUPPLY_UNITS = {"V AC": "AC", "V DC": "DC", "V": None}


def bad(name: str, problem: str, suggestion: str = "") -> InputError:
    return InputError(f"duty.{name}", problem, suggestion)


def read_fields(typed: Mapping[str, str], fields: Mapping[str, Field]) -> dict[str, Quantity | str]:
    """Each field on its own. A blank value is a field left out."""
    given: dict[str, Quantity | str] = {}
    for name, text in typed.items():
        field = fields.get(name)
        if field is None:
            raise InputError(
                f"duty.{quoted(str(name))[1:-1]}",
                "Unknown duty field.",
                hint(str(name), fields),
                "UNKNOWN_NAME",
            )
        if len(text) > LONGEST_VALUE:
            raise bad(name, f"The value is longer than {LONGEST_VALUE} characters.")
        if text and not text.isspace():
            try:
                given[name] = _quantity(field, text) if field.dimensions else _value(field, text)
            except UnreadableError as error:
                raise bad(name, str(error)) from None
    return given


def _value(field: Field, text: str) -> str:
    if field.name == "fluid":
        if fluid := find_fluid(text):
            return fluid.name
        names = [*FLUIDS, *(synonym for f in FLUIDS.values() for synonym in f.synonyms)]
        own = "For a fluid of your own, give other-liquid or other-gas with its density."
        raise bad("fluid", f"Unknown fluid {quoted(text)}.", f"{hint(text, names)} {own}")
    if text in field.values:
        return text
    for value in field.values:
        if value_key(value) == value_key(text):
            return value
    raise bad(field.name, f"Unknown value {quoted(text)}.", hint(text, field.values))


def _quantity(field: Field, text: str) -> Quantity:
    if field.name == "supply_voltage":
        return _supply(text)
    quantity = read_quantity(text, field.dimensions)
    for bound, sign, word in ((field.minimum, 1, "least"), (field.maximum, -1, "most")):
        if bound is not None and sign * (quantity.value - bound) < -1e-9 * abs(bound):
            limit = f"{show(bound)} {working_unit(field.dimensions[0])}".strip()
            raise bad(field.name, f"{quoted(text)} is out of range.", f"Give at {word} {limit}.")
    return quantity


def _match_supply(text: str) -> re.Match[str] | None:
    return _SUPPLY.fullmatch(re.sub(r"\s", "", plain(text).casefold()))


def supply_hertz(text: str) -> str:
    """The frequency that a supply names, such as `60` or `50/60`; empty if it names none."""
    match = _match_supply(text)
    return (match and match["hertz"]) or ""


def lower_supply(text: str) -> str:
    """Of a supply with two voltages, such as 220/230 V: the same with the lower one. Else empty."""
    match = _match_supply(text)
    if not match or not match["upper"]:
        return ""
    hertz = f" {match['hertz']} Hz" if match["hertz"] else ""
    return f"{match['volts']} {_supply(text).unit.name}{hertz}"


def _supply(text: str) -> Quantity:
    """`230 V AC`, `24VDC`, `AC 230 V`, `230 V 50 Hz`, or `220/230 V~` (read as 230)."""
    match = _match_supply(text)
    marks = {match["before"], match["after"], match["hertz"] and "ac"} if match else set()
    currents = {"AC" if mark in ("ac", "~") else "DC" for mark in marks if mark}
    if not match or len(currents) > 1:
        raise UnreadableError(f"{quoted(text)} is no supply. Write '230 V AC' or '24 V DC'.")
    lower, upper = (
        read_quantity(f"{number} V", ("voltage",)).number
        for number in (match["volts"], match["upper"] or match["volts"])
    )
    if not 0 < lower <= upper <= lower * 1.05:
        raise UnreadableError(f"{quoted(text)} is not one voltage above zero. Give one.")
    return Quantity(upper, Unit(" ".join(["V", *currents]), "voltage"))
