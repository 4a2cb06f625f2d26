"""A printout as a worksheet: one page wide, with its header on each page and its pages numbered."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from decimal import Decimal

from configurator.files.layout import (
    HEADING,
    PLAIN,
    RULE,
    WIDTH,
    Cell,
    Look,
    Picture,
    Printout,
    Row,
    Text,
    cell,
)
from configurator.files.xlsx_parts import MAIN, RELATIONSHIPS, Styles, font, letters, text_element

_GAP, _TALLEST = 9, 400
# A column's width is counted in digits of the workbook's first font.
_POINTS_A_DIGIT = 5.25
# No program fits a merged cell's row to its text. These shares of the size err towards tall.
_CHARACTER, _BOLD_CHARACTER, _LINE = 0.5, 0.56, 1.3
_EMU_A_POINT = 12_700
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"


class PrintedSheet:
    """`header_row` and `picture` are known once `xml` has been read."""

    def __init__(self, printout: Printout, styles: Styles, is_selected: bool) -> None:
        self._printout, self._styles, self._is_selected = printout, styles, is_selected
        shares = printout.tables[0].widths
        self._widths = [WIDTH * each / sum(shares) for each in shares]
        self._merged: list[str] = []
        self._row = self.header_row = 0
        self.picture: tuple[int, Picture] | None = None

    def xml(self) -> Iterator[str]:
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{width / _POINTS_A_DIGIT:.2f}" customWidth="1"/>'
            for n, width in enumerate(self._widths, 1)
        )
        yield (
            f'<worksheet xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}">'
            '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>'
            f'<sheetView showGridLines="0" tabSelected="{self._is_selected:d}" workbookViewId="0"/>'
            f"</sheetViews><cols>{columns}</cols><sheetData>"
        )
        for table in self._printout.tables:
            if self._row:
                yield self._written(Row(()), _GAP)
            if table.heading:
                yield from self._rows(Row([cell(table.heading, HEADING, len(self._widths))]))
            if table.header:
                yield from self._rows(table.header)
                self.header_row = self.header_row or self._row
            for row in table.rows:
                yield from self._rows(row)
        # In a footer, & starts a code, and digits after a size would be read as part of it.
        footer = self._printout.footer[:110].replace("&", "&&")
        footer = f'&L&8&"Arial,Regular"{footer}&R&8&"Arial,Regular"Page &P of &N'
        yield (
            f"</sheetData><mergeCells>{''.join(self._merged)}</mergeCells>"
            '<pageMargins left="0.58" right="0.58" top="0.58" bottom="0.75" header="0.3" '
            'footer="0.35"/><pageSetup paperSize="9" orientation="portrait" fitToHeight="0"/>'
            f"<headerFooter>{text_element('oddFooter', footer)}</headerFooter>"
        )
        yield '<drawing r:id="rId1"/>' * bool(self.picture) + "</worksheet>"

    def _rows(self, row: Row) -> Iterator[str]:
        """Several, if it is taller than a row can be."""
        widths, column = [], 0
        for each in row.cells:
            widths.append(sum(self._widths[column : column + each.span]) - 5)
            column += each.span
        height = max(map(_height, row.cells, widths))
        if row.picture:
            self.picture, height = (self._row, row.picture), max(height, row.picture.height)
        if height <= _TALLEST:
            yield self._written(row, height + 4)
            return
        lines = [list(_broken(each, width)) for each, width in zip(row.cells, widths, strict=True)]
        for start in range(0, most := max(map(len, lines)), 20):
            cells = [
                each._replace(texts=own[start : start + 20], number=None if start else each.number)
                for each, own in zip(row.cells, lines, strict=True)
            ]
            piece = row._replace(cells=cells, is_ruled=row.is_ruled and start + 20 >= most)
            yield self._written(piece, min(max(map(_height, cells, widths)) + 4, _TALLEST))

    def _written(self, row: Row, height: float) -> str:
        self._row = number = self._row + 1
        style_of, xml, column = self._styles.number, [], 0
        fill, rule = row.fill, RULE if row.is_ruled else ""
        blank = style_of(PLAIN, fill, rule) if fill or rule else 0
        for texts, span, is_right, value in row.cells:
            place, start = f"{letters(column)}{number}", column
            if value is not None:
                style = style_of(texts[0].look, fill, rule, is_right, _places(value))
                xml.append(f'<c r="{place}" s="{style}"><v>{Decimal(value):f}</v></c>')
            elif texts:
                style = style_of(texts[0].look, fill, rule, is_right)
                xml.append(f'<c r="{place}" s="{style}" t="inlineStr"><is>{_runs(texts)}</is></c>')
            column += span
            if texts and span > 1:
                self._merged.append(f'<mergeCell ref="{place}:{letters(column - 1)}{number}"/>')
            for rest in range(start + bool(texts), column) if blank else ():
                xml.append(f'<c r="{letters(rest)}{number}" s="{blank}"/>')
        return f'<row r="{number}" ht="{height:.1f}" customHeight="1">{"".join(xml)}</row>'

    def drawing(self) -> str:
        """Where the picture stands."""
        row, picture = self.picture or (0, Picture(b"", 0, 0))
        size = f'cx="{picture.width * _EMU_A_POINT:.0f}" cy="{picture.height * _EMU_A_POINT:.0f}"'
        return (
            f'<wsDr xmlns="{_DRAWING}/spreadsheetDrawing" xmlns:a="{_DRAWING}/main" '
            f'xmlns:r="{RELATIONSHIPS}"><oneCellAnchor><from><col>0</col><colOff>0</colOff>'
            f"<row>{row}</row><rowOff>0</rowOff></from><ext {size}/><pic><nvPicPr>"
            '<cNvPr id="2" name="Logo" descr="Logo"/><cNvPicPr/></nvPicPr><blipFill>'
            '<a:blip r:embed="rId1"/><a:stretch><a:fillRect/></a:stretch></blipFill>'
            f'<spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect">'
            "<a:avLst/></a:prstGeom></spPr></pic><clientData/></oneCellAnchor></wsDr>"
        )


def _places(value: Decimal | int) -> int:
    return 0 if isinstance(value, int) else min(max(0, -int(value.as_tuple().exponent)), 15)


def _runs(texts: Sequence[Text]) -> str:
    if len(texts) == 1:
        return text_element("t", texts[0].words)
    return "".join(
        f"<r><rPr>{font(look, 'rFont')}</rPr>{text_element('t', chr(10) * bool(n) + words)}</r>"
        for n, (words, look) in enumerate(texts)
    )


def _fitting(look: Look, width: float) -> int:
    """How many characters a line takes."""
    return max(1, int(width / (look.size * (_BOLD_CHARACTER if look.is_bold else _CHARACTER))))


def _height(each: Cell, width: float) -> float:
    height = 0.0
    for words, look in each.texts:
        most = _fitting(look, width)
        if each.number is not None or (len(words) <= most and "\n" not in words):
            height += _LINE * look.size
        else:
            # A line ends early by half a word or so.
            counts = (math.ceil(len(line) / max(1, most - 3)) or 1 for line in words.splitlines())
            height += _LINE * look.size * sum(counts)
    return height


def _broken(each: Cell, width: float) -> Iterator[Text]:
    for words, look in each.texts:
        for paragraph in words.splitlines():
            yield from (
                Text(line, look) for line in textwrap.wrap(paragraph, _fitting(look, width))
            )
