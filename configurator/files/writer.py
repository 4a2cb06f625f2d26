"""Writing tables so that text stays text: a spreadsheet must never run it as a formula."""

import codecs
import csv
import io
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO

from configurator.files.atomic import atomic_write
from configurator.files.cells import ExactNumber
from configurator.files.xlsx_writer import LastSheet, Value, write_workbook

Cell = str | int | float | Decimal
Rows = Iterable[Sequence[Cell]]

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_HARMLESS = re.compile(r"-|[+-]?\d[\d.,]*")
_CHUNK_CHARACTERS = 1 << 16


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell
    if isinstance(cell, float):
        return f"{Decimal(repr(cell)):f}".removesuffix(".0")
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)


def _csv_chunks(rows: Rows) -> Iterator[str]:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    for row in rows:
        writer.writerow(map(_csv_cell, row))
        if buffer.tell() >= _CHUNK_CHARACTERS:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()


def _write_table(file: BinaryIO, rows: Rows, folder: Path) -> None:
    """Excel needs the byte-order mark to tell UTF-8 from a code page.

    Only the last row shows that none is needed, so the text waits in a file of its own. That is in
    `folder`, since the system's temporary one may be memory.
    """
    is_ascii = True
    with tempfile.SpooledTemporaryFile(4 * _CHUNK_CHARACTERS, dir=str(folder)) as waiting:
        for chunk in _csv_chunks(rows):
            is_ascii = is_ascii and chunk.isascii()
            waiting.write(chunk.encode())
        file.write(b"" if is_ascii else codecs.BOM_UTF8)
        waiting.seek(0)
        shutil.copyfileobj(waiting, file)


def write_csv(tables: Mapping[Path, Rows]) -> None:
    """In constant memory. No file is replaced until all are written."""
    with ExitStack() as stack:
        for path, rows in tables.items():
            file = stack.enter_context(atomic_write(path))
            _write_table(file, rows, path.resolve().parent)
            # A full disk must show now, and not once a later file has taken its place.
            file.flush()


def _xlsx_row(row: Sequence[Cell]) -> list[Value]:
    """What came as a number goes back as one, if that keeps its digits."""
    return [
        float(cell)
        if isinstance(cell, ExactNumber)
        and _HARMLESS.fullmatch(cell)
        and repr(float(cell)).removesuffix(".0") == cell
        else cell
        for cell in row
    ]


def write_xlsx(path: Path, sheets: Mapping[str, Rows], last: LastSheet | None = None) -> None:
    """The first row of each sheet is its header."""
    with atomic_write(path) as file:
        write_workbook(file, {name: map(_xlsx_row, rows) for name, rows in sheets.items()}, last)
