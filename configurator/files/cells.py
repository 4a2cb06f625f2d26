"""Cells are text. Two kinds of it carry what a spreadsheet knew about the cell."""

import re

_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|avr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-. /]+{_MONTH}(?:[-. /]+\d{{2,4}})?|{_MONTH}[-. /]+\d{{1,2}}(?:,? \d{{4}})?"
    r"|\d{1,2}([/.-])\d{1,2}\1(?:19|20)\d\d|\d{1,2}/\d{1,2}/\d\d"
    r"|(?:19|20)\d\d-\d\d-\d\d(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
_UNKNOWN = frozenset({"", "-", "--", "---", "–", "—", "na", "n/a", "n.a.", "#n/a", "?", "null"})


class ExactNumber(str):
    """A number stored as one, so its point is a decimal point whatever the rest of the file has."""

    __slots__ = ()


class Damaged(str):
    """A cell that holds a date, an error, or a formula that was never calculated."""

    __slots__ = ()


def is_unknown(cell: str) -> bool:
    return len(cell) < 5 and cell.casefold() in _UNKNOWN


def damage(cell: str) -> str:
    """Why a cell cannot be what its author typed, or nothing if it can."""
    if len(cell) < 30 and _DATE.fullmatch(cell):
        return (
            f"{cell!r} is a date. A spreadsheet turns sizes such as 1/4 into dates: "
            "format the column as text and type the value again."
        )
    if isinstance(cell, Damaged) and cell.startswith("="):
        return "The cell's formula has no saved result. Open the file in a spreadsheet and save it."
    if isinstance(cell, Damaged) or re.fullmatch(r"#(?:REF!|DIV/0!|VALUE!|NAME\?|NUM!|#+)", cell):
        return f"The cell holds {cell!r}, not a value."
    return ""


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    more, last = divmod(index, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)
