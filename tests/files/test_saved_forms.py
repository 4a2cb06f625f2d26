"""Tables as people save them."""

import datetime
import io

import openpyxl
import pytest

from configurator import Configurator, DataError
from tests.samples import write_family

SPEC = {
    "variables": {"size": {"table": "t"}},
    "tables": {
        "t": {
            "variables": ["size"],
            "columns": {"max_pressure": "bar", "body": "text"},
            "source": "test",
        }
    },
    "details": [{"name": name, "value": name} for name in ("max_pressure", "body")],
}
CLEAN = "size,max_pressure,body\n1/4,1.5,Ø brass\n3/8,1250,Ø brass\n1/2,,steel\n"
EXPECTED = [
    ("1/4", "1.5 bar", "Ø brass"),
    ("3/8", "1250 bar", "Ø brass"),
    ("1/2", "unknown", "steel"),
]
ROWS = [
    ["size", "max_pressure", "body"],
    ["1/4", 1.5, "Ø brass"],
    ["3/8", 1250, "Ø brass"],
    ["1/2", None, "steel"],
]


def workbook(rows, merge=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if merge:
        book.active.merge_cells(merge)
    book.save(content)
    return content.getvalue()


def read(folder, content):
    name = "t.xlsx" if content[:2] == b"PK" else "t.csv"
    found = Configurator(write_family(folder, SPEC, {name: content})).solve("sample").configurations
    return [(each.part_number, *(detail.text for detail in each.details)) for each in found]


SAME = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace("1.5", "1,5"),
    "grouped thousands": CLEAN.replace(",", ";").replace("1.5", "1,5").replace("1250", "1.250,0"),
    "quoted decimal commas": CLEAN.replace("1.5", '"1,5"'),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "other headings": CLEAN.replace("size,max_pressure,body", " SIZE ,Max Pressure [bar],Body"),
    "other units": CLEAN.replace("max_pressure", "max_pressure (MPa)")
    .replace("1.5", "0.15")
    .replace("1250", "1250 bar"),
    "title": "Ratings, 2026 edition\n\n" + CLEAN,
    "empty rows and columns": CLEAN.replace("\n", ",,\n,,,,\n\n"),
    "remarks": CLEAN.replace("body\n", "body,Remarks\n").replace("steel", "steel,new"),
    "NA": CLEAN.replace("1/2,,", "1/2,NA,"),
    "dash": CLEAN.replace("1/2,,", "1/2,-,"),
    "xlsx": workbook(ROWS),
    "xlsx with a title and merged cells": workbook([["Ratings"], [], *ROWS], "C4:C5"),
}


@pytest.mark.parametrize("form", SAME)
def test_each_form_gives_the_same_family(tmp_path, form):
    assert read(tmp_path, SAME[form]) == EXPECTED


REFUSED = {
    "a size turned into a date": (
        CLEAN.replace("1/4", "01-Apr"),
        2,
        "Cell A2 (size): '01-Apr' is a date",
    ),
    "the same in xlsx": (
        workbook([ROWS[0], [datetime.date(2026, 4, 1), 1, "x"], ROWS[2]]),
        2,
        "is a date",
    ),
    "a limit turned into a date": (CLEAN.replace("1.5", "01.May"), 2, "Cell B2 (max_pressure)"),
    "thousands or decimals": ("size;max_pressure;body\nA;1.250;x\n", 2, "ambiguous"),
    "an unquoted decimal comma": (CLEAN.replace("1.5", "1,5"), 2, "more cells than the header"),
    "a formula never calculated": (workbook([ROWS[0], ["A", "=1+1", "x"]]), 2, "no saved result"),
    "a spreadsheet error": (CLEAN.replace("1250", "#REF!"), 3, "#REF!"),
    "words for a number": (CLEAN.replace("1250", "high"), 3, "not a number"),
    "the wrong unit": (CLEAN.replace("1250", "20 °C"), 3, "does not fit"),
    "a lost merge": (CLEAN.replace("3/8", ""), 3, "If cells were merged"),
    "a repeated row": (CLEAN.replace("3/8", "1/4"), 3, "Duplicate row: line 2"),
    "a misspelt heading": (CLEAN.replace("body", "bodi"), 1, "Did you mean body"),
    "an open quote": (CLEAN.replace("1250,", '1250,"'), 3, "quotes"),
    "two encodings": (CLEAN.encode() + "1,1,Ø\n".encode("cp1252"), 5, "two encodings"),
    "a damaged workbook": (workbook(ROWS)[:900], 0, "not a readable xlsx"),
    "an empty file": ("", 0, "empty"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_nothing_is_misread_in_silence(tmp_path, form):
    content, line, words = REFUSED[form]
    with pytest.raises(DataError) as caught:
        read(tmp_path, content)
    faults = [fault for fault in caught.value.faults if words in fault.message]
    assert [(fault.file[:16], fault.line) for fault in faults] == [("catalog/sample/t", line)], (
        caught.value
    )
