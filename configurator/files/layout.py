"""A document as tables of text, which a PDF and a sheet to print are both drawn from.

Text is only ever text: there is no markup. Lengths are in points.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

# A4, and what its margins leave.
PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 595.28, 841.89, 42.0
WIDTH = PAGE_WIDTH - 2 * MARGIN

INK, GREY, ACCENT, RULE, SHADE = "1A1F26", "56606B", "1F4E79", "C9D0D8", "EDF1F5"


class Look(NamedTuple):
    size: float = 9
    is_bold: bool = False
    colour: str = INK


PLAIN, BOLD, SMALL = Look(), Look(is_bold=True), Look(8, colour=GREY)
LABEL, TITLE = Look(8, True, GREY), Look(20, True, ACCENT)
MUTED, HEADING = Look(colour=GREY), Look(11, True, ACCENT)


class Text(NamedTuple):
    """A paragraph. It may have line breaks."""

    words: str
    look: Look = PLAIN


class Picture(NamedTuple):
    png: bytes
    width: float
    height: float


class Cell(NamedTuple):
    texts: Sequence[Text] = ()
    # How many columns it takes.
    span: int = 1
    is_right: bool = False
    # What its only text shows, if that is a figure. A Decimal is shown with all its places.
    number: Decimal | int | None = None


class Row(NamedTuple):
    cells: Sequence[Cell]
    fill: str = ""
    # Whether a line is drawn under it.
    is_ruled: bool = False
    keeps_with_next: bool = False
    # It stands at the left, over the cells.
    picture: Picture | None = None


class Table(NamedTuple):
    """`widths` are shares of the page. The header comes again on each page."""

    widths: Sequence[float]
    rows: Sequence[Row]
    header: Row | None = None
    heading: str = ""


class Printout(NamedTuple):
    """Tables that all have the same widths, so that they can share a sheet."""

    title: str
    footer: str
    tables: Sequence[Table]


def cell(words: str, look: Look = PLAIN, span: int = 1, is_right: bool = False) -> Cell:
    return Cell([Text(words, look)] if words else (), span, is_right)


def figure(number: Decimal | int, look: Look = PLAIN) -> Cell:
    words = f"{number:,f}" if isinstance(number, Decimal) else f"{number:,}"
    return Cell([Text(words, look)], 1, True, number)
