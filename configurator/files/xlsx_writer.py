"""Plain tables as an xlsx workbook. openpyxl's object for each cell takes several times as long."""

import itertools
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from html import escape
from typing import BinaryIO

from configurator.files.cells import column_letters

# A text is never a formula, and a Decimal is shown as an amount.
Value = str | int | float | Decimal

_LONGEST_TEXT = 32_767
_WIDEST_COLUMN = 60
_SAMPLED_ROWS = 50
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"

# The attributes that pick the second and third of `cellXfs`.
_HEADING, _AMOUNT = ' s="1"', ' s="2"'
_FONT = '<sz val="11"/><name val="Calibri"/><family val="2"/>'
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}">'
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="#,##0.00####"/></numFmts>'
    f'<fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>'
    '<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_FROZEN = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
    '<selection pane="topRight"/><selection pane="bottomLeft"/>'
    '<selection pane="bottomRight" activeCell="A1" sqref="A1"/></sheetView></sheetViews>'
)

_letters = cache(column_letters)


def write_workbook(file: BinaryIO, sheets: Mapping[str, Iterable[Sequence[Value]]]) -> None:
    """The first row of each sheet is its header. That and the first column stay in view."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as book:
        for name, xml in _index(list(sheets)).items():
            with book.open(name, "w") as part:
                part.write((_DECLARATION + xml).encode())
        for number, rows in enumerate(sheets.values(), 1):
            with book.open(f"xl/worksheets/sheet{number}.xml", "w") as part:
                for xml in _sheet(iter(rows)):
                    part.write(xml.encode())


def _index(names: list[str]) -> dict[str, str]:
    """All the parts but the sheets, by their paths."""
    parts = [("worksheet", f"worksheets/sheet{n + 1}.xml") for n in range(len(names))]
    parts.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *parts]
    )
    sheets = "".join(
        f'<sheet name="{escape(name)}" sheetId="{n}" r:id="rId{n}"/>'
        for n, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONSHIPS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/styles.xml": _STYLES,
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATIONSHIPS}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _sheet(rows: Iterator[Sequence[Value]]) -> Iterator[str]:
    sample = list(itertools.islice(rows, _SAMPLED_ROWS))
    widths = (
        max(len(_as_text(cell)) for cell in column) + 3 for column in zip(*sample, strict=False)
    )
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{min(width, _WIDEST_COLUMN)}" customWidth="1"/>'
        for n, width in enumerate(widths, 1)
    )
    yield f'{_DECLARATION}<worksheet xmlns="{_MAIN}">{_FROZEN}'
    yield f"<cols>{columns}</cols>" * bool(columns) + "<sheetData>"
    for number, row in enumerate(itertools.chain(sample, rows), 1):
        style = _HEADING if number == 1 else ""
        cells = [
            _cell(f"{_letters(i)}{number}", value, style)
            for i, value in enumerate(row)
            if value != ""
        ]
        yield f'<row r="{number}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


def _as_text(value: Value) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _cell(place: str, value: Value, text_style: str) -> str:
    if not isinstance(value, str):
        style = _AMOUNT if isinstance(value, Decimal) else ""
        return f'<c r="{place}"{style}><v>{float(value):.16g}</v></c>'
    text = escape(value[:_LONGEST_TEXT], quote=False)
    if not text.isprintable():
        text = _NOT_IN_XML.sub("\ufffd", text)
    space = "" if text == text.strip() else ' xml:space="preserve"'
    return f'<c r="{place}"{text_style} t="inlineStr"><is><t{space}>{text}</t></is></c>'
