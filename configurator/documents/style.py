"""What the quotation and the datasheet have in common: colours, headers, dates and units."""

import datetime
import re

from configurator.files.layout import LABEL, SHADE, Row, cell
from configurator.model.family import Family
from configurator.text.wording import label_for
from configurator.units.numbers import show
from configurator.units.quantities import with_unit

GREEN, AMBER, RED = "1B6B35", "8A5300", "A61B1B"
TINTS = {GREEN: "E7F4EB", AMBER: "FFF4DC", RED: "FCEAEA"}

# Not the locale's, since the documents are in English.
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
)  # fmt: skip


def header(*titles: str) -> Row:
    """A title that starts with > stands at the right."""
    cells = [cell(each.lstrip(">"), LABEL, is_right=each.startswith(">")) for each in titles]
    return Row(cells, SHADE)


def in_words(date: datetime.date) -> str:
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"


def pretty(text: str) -> str:
    """
    >>> pretty("2 m3/h, 5 Nm3/h, 998 kg/m3, item3")
    '2 m³/h, 5 Nm³/h, 998 kg/m³, item3'
    """
    return re.sub(r"\b([NS]?m|ft)3\b", r"\1³", text) if "m3" in text or "ft3" in text else text


def unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def amount(value: float, unit: str, digits: int = 4) -> str:
    """A figure that no line break parts from its unit."""
    number = show(value, digits)
    return unbroken(f"{unit} {number}" if unit in ("Kv", "Cv") else pretty(with_unit(number, unit)))


def field_label(family: Family, name: str) -> str:
    return family.fields[name].label if name in family.fields else label_for(name)
