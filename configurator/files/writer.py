"""Writing tables so that text stays text: a spreadsheet must never run it as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from decimal import Decimal
from pathlib import Path

from configurator.files.atomic import atomic_write
from configurator.files.cells import ExactNumber
from configurator.files.xlsx_writer import LastSheet, Value, write_workbook

Cell = str | int | Decimal
Rows = Iterable[Sequence[Cell]]

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_HARMLESS = re.compile(r"-|[+-]?\d[\d.,]*")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)


def write_csv(tables: Mapping[Path, Rows]) -> None:
    """No file is replaced until all are written."""
    with ExitStack() as stack:
        for path, rows in tables.items():
            buffer = io.StringIO()
            csv.writer(buffer).writerows(map(_csv_cell, row) for row in rows)
            text = buffer.getvalue()
            # Excel needs the byte-order mark to tell UTF-8 from a code page.
            content = text.encode("ascii" if text.isascii() else "utf-8-sig")
            stack.enter_context(atomic_write(path)).write(content)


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
