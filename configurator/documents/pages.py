"""Breaking tables into pages.

ReportLab's own paragraphs read markup, and its tables are copied at each break of a page.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas

from configurator.documents.typeface import printable, shrunk, wrapped
from configurator.engine.cancel import checkpoint
from configurator.files.layout import (
    HEADING,
    MARGIN,
    PAGE_HEIGHT,
    WIDTH,
    Look,
    Row,
    Table,
    cell,
)

PADDING, SIDE, LEADING = 2.2, 4.0, 1.26

_ROOM = PAGE_HEIGHT - 2 * MARGIN - 4
_GAP = 8.0


class Drawing(NamedTuple):
    """`draw` gets a canvas whose origin is its lower left corner."""

    heading: str
    height: float
    draw: Callable[[Canvas], None]


class Line(NamedTuple):
    """`x` is where it starts, or ends if `is_right`. `bottom` is from the top of its strip."""

    words: str
    look: Look
    x: float
    bottom: float
    is_right: bool


class Strip(NamedTuple):
    """A row with its text broken into lines, or the part of one that a page has room for."""

    height: float
    row: Row = Row(())
    lines: Sequence[Line] = ()
    draw: Callable[[Canvas], None] | None = None


def pages_of(blocks: Iterable[Table | Drawing]) -> list[list[Strip]]:
    pages = _Pages()
    for block in blocks:
        lead = [Strip(_GAP)] * bool(pages.all[-1])
        if block.heading:
            lead.append(_strip(Row([cell(block.heading, HEADING)]), [0, WIDTH]))
        if isinstance(block, Drawing):
            pages.add([*lead, Strip(block.height, draw=block.draw)], [])
            continue
        edges = [WIDTH * each / sum(block.widths) for each in accumulate(block.widths, initial=0)]
        header = [_strip(block.header, edges)] if block.header else []
        for n, group in enumerate(_groups(block.rows, edges)):
            checkpoint()
            pages.add(group if n else [*lead, *header, *group], header, is_first=not n)
    return pages.all


def _groups(rows: Sequence[Row], edges: list[float]) -> Iterator[list[Strip]]:
    group = []
    for n, row in enumerate(rows, 1):
        group.append(_strip(row, edges))
        if not row.keeps_with_next or n == len(rows):
            yield group
            group = []


def _strip(row: Row, edges: list[float]) -> Strip:
    lines, column = [], 0
    height = row.picture.height + 2 * PADDING if row.picture else 0.0
    for each in row.cells:
        left, right = edges[column] + SIDE, edges[column + each.span] - SIDE
        x, bottom = right if each.is_right else left, PADDING
        for words, given in each.texts:
            if each.number is None:
                own, look = wrapped(words, given, right - left)
            else:
                own, look = [printable(words)], shrunk(printable(words), given, right - left)
            for line in own:
                bottom += LEADING * given.size
                lines.append(Line(line, look, x, bottom, each.is_right))
        height, column = max(height, bottom + PADDING), column + each.span
    return Strip(height, row, lines)


class _Pages:
    def __init__(self) -> None:
        self.all: list[list[Strip]] = [[]]
        self._left = _ROOM

    def add(self, group: list[Strip], header: list[Strip], is_first: bool = True) -> None:
        """A group stays on one page, unless it is taller than any."""
        height = sum(each.height for each in group)
        is_tall = height > _ROOM - sum(each.height for each in header)
        if height > self._left and (not is_tall or self._left < _ROOM / 4):
            self._turn([] if is_first else header)
        for strip in group:
            self._flow(strip, header)

    def _flow(self, strip: Strip, header: list[Strip]) -> None:
        if strip.height <= self._left:
            self._put(strip)
            return
        # From the strip's top to that of what is not yet on a page.
        offset = 0.0
        lines: list[Line] = []
        for line in sorted(strip.lines, key=lambda each: each.bottom):
            if line.bottom - offset + PADDING > self._left:
                checkpoint()
                if lines:
                    self._put(Strip(self._left, strip.row._replace(is_ruled=False), lines))
                self._turn(header)
                lines, offset = [], line.bottom - PADDING - LEADING * HEADING.size
            lines.append(line._replace(bottom=line.bottom - offset))
        self._put(strip._replace(height=strip.height - offset, lines=lines))

    def _put(self, strip: Strip) -> None:
        self.all[-1].append(strip)
        self._left -= strip.height

    def _turn(self, header: list[Strip]) -> None:
        self.all.append([])
        self._left = _ROOM
        for strip in header:
            self._put(strip)
