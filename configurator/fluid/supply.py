"""An electrical supply as people type it: its voltage, current and frequency."""

import re
from collections.abc import Iterator, Sequence

from configurator.text.spelling import plain
from configurator.text.wording import quoted
from configurator.units.numbers import UnreadableError
from configurator.units.quantities import Quantity, Unit, read_quantity

_SUPPLY = re.compile(
    r"(?P<before>ac|dc)?(?P<volts>[\d.,]+)(?:v?[/-](?P<upper>[\d.,]+))?(?:volts?|v)?"
    r"[,/]?(?P<after>ac|dc|~|=)?[,/@]?(?P<hertz>50[/-]60|[56]0|400)?(?(hertz)hz)",
    re.ASCII,
)
SUPPLY_UNITS = {"V AC": "AC", "V DC": "DC", "V": None}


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
    return f"{match['volts']} {read_supply(text).unit.name}{hertz}"


def read_supply(text: str) -> Quantity:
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


def other_supplies(text: str, volts: Sequence[float]) -> Iterator[str]:
    """The typed voltage and then these, each as AC at the typed frequency and as DC."""
    hertz = supply_hertz(text)
    for number in (read_supply(text).number, *volts):
        yield f"{number:g} V AC {hertz} Hz" if hertz else f"{number:g} V AC"
        yield f"{number:g} V DC"
