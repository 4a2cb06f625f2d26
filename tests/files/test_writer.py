"""A written workbook, as another program reads it."""

from decimal import Decimal

import openpyxl
import pytest

from configurator.files.cells import ExactNumber
from configurator.files.writer import write_xlsx


@pytest.mark.parametrize(
    ("cell", "value", "sort"),
    [
        ("=1+1", "=1+1", "s"),
        ("#REF!", "#REF!", "s"),
        (' a < b & "c"\n°C ', ' a < b & "c"\n°C ', "s"),
        ("a\x00b\uffff\udc80", "a\ufffdb\ufffd\ufffd", "s"),
        pytest.param("&" * 40_000, "&" * 32_767, "s", id="too long"),
        ("12", "12", "s"),
        ("", None, "n"),
        (0, 0, "n"),
        (ExactNumber("1.5"), 1.5, "n"),
        (ExactNumber("1.50"), "1.50", "s"),
        (Decimal("1370.96"), 1370.96, "n"),
    ],
)
def test_a_cell(tmp_path, cell, value, sort):
    write_xlsx(tmp_path / "out.xlsx", {"One": [["Heading"], [cell]]})
    found = openpyxl.load_workbook(tmp_path / "out.xlsx")["One"]["A2"]
    assert (found.value, found.data_type) == (value, sort)
    assert found.number_format == ("#,##0.00####" if isinstance(cell, Decimal) else "General")


def test_sheets_and_their_look(tmp_path):
    rows = [["Tag", "x" * 100, *"abcdefghijklmnopqrstuvwxyz"], *([n, ""] for n in range(60))]
    write_xlsx(tmp_path / "out.xlsx", {"A & B": rows, "Other": [["Item"]]})
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    sheet = book["A & B"]
    assert book.sheetnames == ["A & B", "Other"]
    assert (sheet["AB1"].value, sheet["A61"].value, sheet.freeze_panes) == ("z", 59, "B2")
    assert (sheet["A1"].font.b, sheet["A2"].font.b) == (True, False)
    assert [sheet.column_dimensions[each].width for each in "AB"] == [6, 60]
