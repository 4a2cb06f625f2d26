"""Drawing a document's pages as a PDF."""

import datetime
import io
from collections.abc import Iterable
from typing import Any, cast

from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from configurator.documents.pages import PADDING, SIDE, Drawing, Strip, pages_of
from configurator.documents.typeface import REGULAR, font_of, printable, shrunk, width_of
from configurator.engine.cancel import checkpoint
from configurator.files.layout import (
    MARGIN,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    RULE,
    SMALL,
    WIDTH,
    Look,
    Table,
)
from configurator.text.wording import shortened


def pdf_of(
    title: str, footer: str, date: datetime.date, blocks: Iterable[Table | Drawing]
) -> bytes:
    """The same document always gives the same bytes."""
    file, pages = io.BytesIO(), pages_of(blocks)
    size = PAGE_WIDTH, PAGE_HEIGHT
    # With ReportLab's usual first font, the file would name one that it does not hold.
    canvas = Canvas(file, size, invariant=True, initialFontName=cast(Any, REGULAR), lang="en")
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("valve-configurator")
    canvas.setDateFormatter(lambda *_: f"D:{date:%Y%m%d}")
    footer = shortened(printable(footer), 150)
    for number, strips in enumerate(pages, 1):
        checkpoint()
        top = PAGE_HEIGHT - MARGIN
        for strip in strips:
            _paint(canvas, strip, top)
            top -= strip.height
        write(canvas, MARGIN + SIDE, MARGIN - 14, footer, shrunk(footer, SMALL, WIDTH - 90))
        write(
            canvas, MARGIN + WIDTH - SIDE, MARGIN - 14, f"Page {number} of {len(pages)}", SMALL, 1
        )
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def write(canvas: Canvas, x: float, y: float, line: str, look: Look, share: float = 0) -> None:
    """A printable line, with this share of its width to the left of `x`."""
    canvas.setFont(font_of(look), look.size)
    canvas.setFillColor(f"#{look.colour}")
    canvas.drawString(x - share * width_of(line, look) if share else x, y, line)


def _paint(canvas: Canvas, strip: Strip, top: float) -> None:
    row, bottom = strip.row, top - strip.height
    if row.fill:
        canvas.setFillColor(f"#{row.fill}")
        canvas.rect(MARGIN, bottom, WIDTH, strip.height, stroke=0, fill=1)
    if row.is_ruled:
        canvas.setStrokeColor(f"#{RULE}")
        canvas.setLineWidth(0.5)
        canvas.line(MARGIN, bottom + 0.3, MARGIN + WIDTH, bottom + 0.3)
    if row.picture:
        png, width, height = row.picture
        image = ImageReader(io.BytesIO(png))
        canvas.drawImage(image, MARGIN + SIDE, top - PADDING - height, width, height)
    for words, look, x, below, is_right in strip.lines:
        write(canvas, MARGIN + x, top - below + 0.3 * look.size, words, look, is_right)
    if strip.draw:
        canvas.saveState()
        canvas.translate(MARGIN, bottom)
        strip.draw(canvas)
        canvas.restoreState()
