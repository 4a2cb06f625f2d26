"""Reading the sheets of an xlsx workbook as rows of text."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from configurator.errors import DataError, data_error
from configurator.files.cells import Damaged, ExactNumber

MOST_UNPACKED_BYTES = 256 << 20
MOST_CELLS = 10_000_000

_MERGE = re.compile(rb"<(?:\w+:)?mergeCell [^>]*?ref=\"([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)\"")
_UNCALCULATED = re.compile(
    rb"<c r=\"([A-Z]{1,3}\d+)\"(?![^>]*t=\"str\")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>"
)


def read_workbook(file: str, content: bytes) -> list[tuple[str, list[list[str]]]]:
    """The name and rows of each visible sheet. A merged cell's value fills its whole range."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                limit = MOST_UNPACKED_BYTES >> 20
                raise data_error(file, 0, f"The workbook unpacks to more than {limit} MB.")
            book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            return [
                # Read-only sheets stream their rows but know nothing of merges: the XML does.
                (sheet.title, _rows(file, sheet, archive.read(sheet._worksheet_path)))
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            ]
    except DataError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise data_error(file, 0, "This is not a readable xlsx workbook.") from error


def _rows(file: str, sheet: Any, xml: bytes) -> list[list[str]]:
    sheet.reset_dimensions()
    rows: list[list[str]] = []
    budget = MOST_CELLS

    def spend(cells: int) -> None:
        nonlocal budget
        budget -= cells
        if budget < 0:
            raise data_error(file, 0, f"A sheet has more than {MOST_CELLS:,} cells.")

    def fill(reference: bytes, value: str | None) -> None:
        left, top, right, bottom = (n or 1 for n in range_boundaries(reference.decode()))
        for row in rows[top - 1 : bottom]:
            spend(right)
            row += [""] * (right - len(row))
            first = rows[top - 1][left - 1] if value is None else value
            row[left - 1 : right] = [first] * (right - left + 1)

    for cells in sheet.iter_rows():
        spend(len(cells) + 1)
        rows.append([_text(cell) for cell in cells])
    for reference in _UNCALCULATED.findall(xml):
        fill(reference, Damaged("="))
    for reference in _MERGE.findall(xml):
        fill(reference, None)
    return rows


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime.date):
        return Damaged(value.isoformat()[:10])
    if isinstance(value, int | float):
        style = cell.number_format or ""
        if "%" in style:
            return ExactNumber(f"{value * 100:.12g} %")
        if re.fullmatch("0{2,}", style) and value == int(value):
            return ExactNumber(f"{int(value):0{len(style)}d}")
        return ExactNumber(f"{value:.15g}")
    if not isinstance(value, str) or (cell.data_type == "e" and value != "#N/A"):
        return Damaged(value)
    return value.strip()
