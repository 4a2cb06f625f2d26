"""Reading the sheets of an xlsx workbook as rows of text."""

import copy
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.comments.comment_sheet import CommentSheet
from openpyxl.packaging.relationship import get_dependents
from openpyxl.reader.workbook import WorkbookParser
from openpyxl.utils import coordinate_to_tuple, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import COMMENTS_NS
from openpyxl.xml.functions import fromstring

from configurator.errors import DataError, data_error
from configurator.files.cells import Damaged, ExactNumber, Grid, Marked

MOST_UNPACKED_BYTES = 256 << 20
MOST_CELLS = 10_000_000

# How a sheet's other tags go on after a "c": col, color, cfRule, charset, customSheetView.
_OTHER_TAGS = (b"o", b"f", b"h", b"u")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
# A piece of a number format: literal text in its three forms, or else a code.
_FORMAT_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*\]|([$€£¥°])|\[[^]]*\]|[_*].|General|.'
)


def read_workbook(file: str, content: bytes) -> list[Grid]:
    """A merged cell's value fills its whole range. A hidden sheet comes without its rows."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                limit = MOST_UNPACKED_BYTES >> 20
                raise data_error(file, 0, f"The workbook unpacks to more than {limit} MB.")
            if any(_has_too_many_cells(archive, name) for name in _bulky_sheets(archive)):
                raise _too_many_cells(file)
            book: Any = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, rich_text=True
            )
            main = [name for name in archive.namelist() if name.endswith("workbook.xml")]
            recalculates = any(_RECALCULATES.search(archive.read(name)) for name in main)
            return [
                _SheetReader(file, archive, sheet, recalculates).grid()
                if sheet.sheet_state == "visible"
                else Grid(sheet.title, [], is_hidden=True)
                for sheet in book.worksheets
            ]
    except DataError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise data_error(file, 0, "This is not a readable xlsx workbook.") from error


def _too_many_cells(file: str) -> DataError:
    return data_error(file, 0, f"A sheet has more than {MOST_CELLS:,} cells.")


def _bulky_sheets(archive: zipfile.ZipFile) -> Iterator[str]:
    """The visible sheets that have bytes enough for too many cells."""
    bulky = {
        each.filename for each in archive.infolist() if each.file_size > len("<c/>") * MOST_CELLS
    }
    for main in (name for name in archive.namelist() if bulky and name.endswith("workbook.xml")):
        parser: Any = WorkbookParser(archive, main, keep_links=False)
        parser.parse()
        shown = (link.target for sheet, link in parser.find_sheets() if sheet.state == "visible")
        yield from bulky.intersection(shown)


def _has_too_many_cells(archive: zipfile.ZipFile, name: str) -> bool:
    """Counts their tags, since parsing that many would take minutes. A row counts as a cell."""
    with archive.open(name) as source:
        piece, count = source.read(1 << 20), 0
        prefix = found[1] if (found := re.search(rb"<(\w+:|)worksheet\b", piece)) else b""
        while piece and count <= MOST_CELLS:
            count += piece.count(b"<%bc" % prefix) + piece.count(b"<%brow" % prefix)
            count -= sum(piece.count(b"<%bc%b" % (prefix, rest)) for rest in _OTHER_TAGS)
            piece = source.read(1 << 20)
    return count > MOST_CELLS


class _Parser(WorkSheetParser):
    """A read-only sheet streams its rows, but only its parser knows of merges and hidden rows."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        cell["is_formula"] = element.find(FORMULA_TAG) is not None
        cell["is_text"] = element.get("t") == "str"
        return cell


class _SheetReader:
    def __init__(self, file: str, archive: zipfile.ZipFile, sheet: Any, recalculates: bool) -> None:
        self._file, self._archive, self._sheet = file, archive, sheet
        self._recalculates, self._budget = recalculates, MOST_CELLS
        self._rows: dict[int, list[str]] = {}
        self._style = cache(self._read_style)

    def grid(self) -> Grid:
        sheet, book = self._sheet, self._sheet.parent
        with self._archive.open(sheet._worksheet_path) as source:
            parser: Any = _Parser(
                source, sheet._shared_strings, True, book.epoch, book._date_formats,
                book._timedelta_formats, rich_text=True,
            )  # fmt: skip
            for line, cells in parser.parse():
                self._spend(len(cells) + 1)
                for cell in cells:
                    if text := self._text(cell):
                        self._row(line, cell["column"])[cell["column"] - 1] = text
        for reference, comment in self._comments():
            line, column = coordinate_to_tuple(reference)
            row = self._row(line, column)
            marked = row[column - 1] = _marked(row[column - 1])
            marked.comment = comment
        for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
            self._merge(*(n or 1 for n in range_boundaries(merge.ref)))
        lines = {int(n) for n, row in parser.row_dimensions.items() if _is_hidden(row, "ht")}
        columns = (each for each in parser.column_dimensions.values() if _is_hidden(each, "width"))
        hidden = {i for c in columns for i in range(int(c["min"]) - 1, min(int(c["max"]), 16384))}
        rows = [(line, row) for line, row in sorted(self._rows.items()) if any(row)]
        return Grid(sheet.title, rows, hidden_lines=lines, hidden_columns=hidden)

    def _spend(self, cells: int) -> None:
        self._budget -= cells
        if self._budget < 0:
            raise _too_many_cells(self._file)

    def _row(self, line: int, width: int) -> list[str]:
        row = self._rows.setdefault(line, [])
        if len(row) < width:
            self._spend(width - len(row) - 1)
            row += [""] * (width - len(row))
        return row

    def _merge(self, left: int, top: int, right: int, bottom: int) -> None:
        if top in self._rows and (first := self._row(top, right)[left - 1]):
            first = _marked(first)
            for line in range(top, bottom + 1):
                self._spend(right - left + 1)
                # A row that has nothing of its own only makes the one above taller.
                if line in self._rows:
                    self._row(line, right)[left - 1 : right] = [first] * (right - left + 1)

    def _comments(self) -> Iterator[tuple[str, str]]:
        folder, _, name = self._sheet._worksheet_path.rpartition("/")
        path = f"{folder}/_rels/{name}.rels"
        if path in self._archive.namelist():
            for link in get_dependents(self._archive, path).find(COMMENTS_NS):
                tree: Any = fromstring(self._archive.read(link.target))
                comments: Any = CommentSheet.from_tree(tree)
                yield from ((place, each.text) for place, each in comments.comments)

    def _read_style(self, style_id: int) -> tuple[str, bool]:
        """Its number format, and whether its font is struck out."""
        cell: Any = ReadOnlyCell(self._sheet, 1, 1, None, "n", style_id)
        return cell.number_format or "", bool(cell.font.strike)

    def _text(self, cell: dict[str, Any]) -> str:
        value, is_formula = cell["value"], cell["is_formula"]
        # A program that cannot calculate saves 0, and asks the spreadsheet to do it.
        if is_formula and (
            not cell["is_text"] if value is None else self._recalculates and value == 0
        ):
            return Damaged("=")
        if value is None:
            return ""
        style, is_struck = self._style(cell["style_id"])
        unstruck = "" if is_struck else None
        if isinstance(value, CellRichText):
            unstruck, value = _unstruck(value, is_struck), "".join(map(_run_text, value))
        text = _plain_text(value, style, cell["data_type"])
        if text and (unstruck is not None or (is_formula and self._recalculates)):
            text = _marked(text)
            text.unstruck, text.is_stale = unstruck, is_formula and self._recalculates
        return text


def _is_hidden(dimension: dict[str, str], size: str) -> bool:
    return dimension.get("hidden") in ("1", "true") or dimension.get(size) in ("0", "0.0")


def _marked(text: str) -> Marked:
    return copy.copy(text) if isinstance(text, Marked) else Marked(text)


def _run_text(run: Any) -> str:
    """A raised digit stays raised, since it may be a footnote's mark."""
    is_raised = not isinstance(run, str) and run.font.vertAlign == "superscript"
    return str(run).translate(_RAISED) if is_raised else str(run)


def _unstruck(runs: Any, is_struck: bool) -> str | None:
    """None if no run is struck out. One with no font of its own has the cell's."""
    kept = [run for run in runs if not (is_struck if isinstance(run, str) else run.font.strike)]
    return None if len(kept) == len(runs) else "".join(map(_run_text, kept)).strip()


def _plain_text(value: Any, style: str, data_type: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime.date):
        return Damaged(value.isoformat()[:10])
    if isinstance(value, int | float):
        return _number(value, style)
    if not isinstance(value, str) or (data_type == "e" and value != "#N/A"):
        return Damaged(value)
    return value.strip()


def _number(value: float, style: str) -> ExactNumber:
    before, codes, after = _format(style)
    if "%" in codes:
        return ExactNumber(f"{value * 100:.12g} %")
    if re.fullmatch("0{2,}", style) and value == int(value):
        return ExactNumber(f"{int(value):0{len(style)}d}")
    number = ExactNumber(f"{value:.15g}")
    if before or after:
        # Each comma at the end divides what is shown by 1000, and the unit is that of the result.
        number.affixes = before, f"(in thousands) {after}" if codes.endswith(",") else after
    return number


@lru_cache(maxsize=256)
def _format(style: str) -> tuple[str, str, str]:
    """Of a number format's first section: the text before the number, its codes, and that after."""
    before, codes, after = "", "", ""
    for piece in _FORMAT_PIECE.finditer(style):
        if piece[0] == ";":
            break
        text = piece[piece.lastindex] if piece.lastindex else ""
        if piece[0] == "General" or piece[0] in "0#?.,%":
            codes += piece[0]
        elif text or piece[0].isalpha() or piece[0] == "/":
            is_code = not text and "".join(after.split()) == "" and piece[0] in "Ee/"
            text = "" if is_code else text or piece[0]
            before, after = (before, after + text) if codes else (before + text, after)
    return before.strip(), codes, after.strip()
