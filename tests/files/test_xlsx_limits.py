"""A sheet of too many cells is refused without being parsed."""

import io
import zipfile

import openpyxl
import pytest

from configurator import DataError
from configurator.files import xlsx


def workbook(state):
    """Its second sheet has 100,001 rows of 100 cells, and does not state its size."""
    book, saved, rewritten = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active["A1"] = "first"
    book.create_sheet("dense").sheet_state = state
    book.save(saved)
    space = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    rows = (b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>") * 100_001
    size = b'<dimension ref="A1"/>' * (state == "hidden")
    dense = b'<worksheet xmlns="%b">%b<sheetData>%b</sheetData></worksheet>' % (space, size, rows)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(rewritten, "w", 8, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, dense if name.endswith("sheet2.xml") else old.read(name))
    return rewritten.getvalue()


def test_a_dense_sheet_is_counted_before_it_is_opened(monkeypatch):
    content = workbook("visible")
    monkeypatch.delattr(openpyxl, "load_workbook")
    with pytest.raises(DataError, match="more than 10,000,000 cells"):
        xlsx.read_workbook("dense.xlsx", content)


def test_a_hidden_one_is_not_read_and_so_is_no_fault():
    assert [each.is_hidden for each in xlsx.read_workbook("a.xlsx", workbook("hidden"))] == [0, 1]
