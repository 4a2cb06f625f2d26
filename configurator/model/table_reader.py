"""Reading one catalogue table against its declaration."""

import itertools
import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from configurator.errors import DataError, Fault
from configurator.files.cells import ExactNumber, damage, is_unknown
from configurator.files.sheet import read_sheet, split_heading
from configurator.model.schema import TableSpec
from configurator.model.tables import Column, Entries, Table
from configurator.model.types import FAILS, HOLDS, TRUTH, UNDECIDED, UNKNOWN, Type, number
from configurator.model.variables import Variable
from configurator.solver.rows import code_type, distinct
from configurator.text.spelling import name_key
from configurator.text.wording import hint, quoted
from configurator.units.numbers import DecimalMark, UnreadableError, read_number, split_number
from configurator.units.quantities import Unit, as_difference, find_unit

PLAIN_TYPES = ("text", "list", "yes-no")
# Columns that any table may have, saying where its values come from.
PROVENANCE = ("source", "carried", "inferred", "note")
# Any other unknown column is refused, since it may hold a limit that no rule would check.
_REMARKS = ("notes", "remark", "remarks", "comment", "comments")
MOST_COMBINATIONS = 2_000_000

_TRUTHS = {
    **dict.fromkeys(("yes", "y", "true", "1", "x"), HOLDS),
    **dict.fromkeys(("no", "n", "false", "0"), FAILS),
}
_MOST_FAULTS = 50


class TableReader:
    """Collects faults as it goes. Raises DataError at once only if the header is unusable."""

    def __init__(self, file: str, content: bytes, spec: TableSpec) -> None:
        self.spec = spec
        self.faults: list[Fault] = []
        declared = [*spec.variables, *spec.columns]
        self._exact = {name: name for name in (*PROVENANCE, *declared)}
        self._by_key = {name_key(name): name for name in self._exact}
        self.sheet = sheet = read_sheet(file, content, lambda text: bool(self._heading(text)[0]))
        self._at: dict[str, int] = {}
        self._units: dict[str, str] = {}
        for i in range(len(sheet.header)):
            self._read_heading(i)
        for name in declared:
            if name not in self._at:
                self.faults.append(Fault(file, sheet.header_line, f"The column {name} is missing."))
        if any(name not in self._at for name in declared):
            raise DataError(self.faults)
        width = len(sheet.header)
        for line, cells in sheet.rows:
            if len(cells) > width and (problem := sheet.overflow(cells)):
                self.faults.append(Fault(file, line, problem))
        self.lines = [line for line, _ in sheet.rows]
        self._cells = list(zip(*(cells for _, cells in sheet.rows), strict=False)) or [()] * width
        numeric = [name for name, kind in spec.columns.items() if kind not in PLAIN_TYPES]
        self._mark = sheet.decimal_mark(self._at[name] for name in numeric)

    def _heading(self, text: str) -> tuple[str, str]:
        """The declared name that a heading stands for, and the unit that it names."""
        bare, unit = split_heading(text)
        whole = self._exact.get(text) or self._by_key.get(name_key(text))
        return (whole, "") if whole else (self._by_key.get(name_key(bare), ""), unit)

    def _read_heading(self, i: int) -> None:
        sheet = self.sheet
        name, unit = self._heading(sheet.header[i])
        if name in self._at:
            problem = "The column stands twice."
        elif name:
            self._at[name], self._units[name] = i, unit
            return
        elif name_key(sheet.header[i]) in _REMARKS:
            return
        elif sheet.header[i]:
            problem = f"Unknown column. {hint(sheet.header[i], self._exact)}"
        elif any(cells[i] for _, cells in sheet.rows):
            problem = "The column has values but no heading."
        else:
            return
        self.faults.append(sheet.fault(sheet.header_line, i, problem))

    def _convert(self, name: str, convert: Callable[[str], Any], fallback: Any) -> list[Any]:
        """Convert a column, each different cell once, and report the cells that cannot be."""
        cells = self._cells[self._at[name]]
        # A stored number and a text may look the same and read differently.
        keys: Sequence[Any] = cells if self.sheet.delimiter else [(type(c), c) for c in cells]
        values, problems = {}, {}
        for key, cell in dict(zip(keys, cells, strict=True)).items():
            try:
                values[key] = convert(cell)
            except UnreadableError as error:
                values[key], problems[key] = fallback, damage(cell) or str(error)
        if problems:
            bad = (
                (line, key) for line, key in zip(self.lines, keys, strict=True) if key in problems
            )
            for line, key in itertools.islice(bad, _MOST_FAULTS):
                self.faults.append(self.sheet.fault(line, self._at[name], problems[key]))
        return list(map(values.__getitem__, keys))

    def _text(self, cell: str) -> str:
        if damage(cell):
            raise UnreadableError
        if (self._mark == "," or self.sheet.delimiter == ";") and re.fullmatch(r"\d+,\d+", cell):
            return cell.replace(",", ".")
        return " ".join(cell.split())

    def _items(self, cell: str) -> tuple[str, ...]:
        if damage(cell):
            raise UnreadableError
        return tuple(dict.fromkeys(self._text(i.strip()) for i in cell.split("|") if i.strip()))

    def _filled_items(self, cell: str) -> tuple[str, ...]:
        if is_unknown(cell) or not (items := self._items(cell)):
            raise UnreadableError(
                "A variable's cell needs a value. If cells were merged, repeat it in each row."
            )
        return items

    def values(self, name: str) -> list[str]:
        """The values in a variable's column, in their order."""
        cells = self._convert(name, self._filled_items, ())
        return list(dict.fromkeys(itertools.chain.from_iterable(cells)))

    def entries(self, variables: Mapping[str, Variable]) -> Entries:
        """The combinations that the rows list, with each `A | B` written out."""

        def codes_of(variable: Variable) -> list[tuple[int, ...]]:
            def convert(cell: str) -> tuple[int, ...]:
                if (code := variable.code(cell)) is not None:
                    return (code,)
                codes = {item: variable.code(item) for item in self._filled_items(cell)}
                for item, code in codes.items():
                    if code is None:
                        raise UnreadableError(" ".join(variable.unknown(item)))
                return tuple(code for code in codes.values() if code is not None)

            return self._convert(variable.name, convert, ())

        columns = [codes_of(variables[name]) for name in self.spec.variables]
        kind = code_type([len(variable.values) for variable in variables.values()])
        if all(len(codes) == 1 for column in columns for codes in set(column)):
            flat = itertools.chain.from_iterable(itertools.chain.from_iterable(columns))
            codes = np.fromiter(flat, kind).reshape(len(columns), len(self.lines))
            return Entries(codes, np.arange(len(self.lines)), self.lines)
        rows = list(zip(*columns, strict=True))
        counts = [math.prod(map(len, row)) for row in rows]
        if sum(counts) > MOST_COMBINATIONS:
            message = f"The table lists more than {MOST_COMBINATIONS:,} combinations. Split it."
            raise DataError([*self.faults, Fault(self.sheet.file, 0, message)])
        combinations = [each for row in rows for each in itertools.product(*row)]
        codes = np.array(combinations, kind).reshape(-1, len(columns)).T.copy()
        return Entries(codes, np.repeat(np.arange(len(rows)), counts), self.lines)

    def column(self, name: str, table: Table, unit: Unit) -> Column:
        """One of the columns that hold no variable, in working units."""
        declared = self.spec.columns[name]
        if declared == "yes-no":
            cells = self._convert(name, _truth, UNDECIDED)
            return Column(name, table, TRUTH, unit, np.array([*cells, UNDECIDED], np.int8))
        if declared not in PLAIN_TYPES:
            cells = self._convert(name, lambda cell: self._number(cell, name, unit), UNKNOWN)
            column = Column(name, table, number(unit.dimension), unit, np.array([*cells, UNKNOWN]))
            if unit.dimension == "temperature":
                written = (self._unit_of(cell, name, unit) for cell in self._cells[self._at[name]])
                zeros = np.array([*(each.offset if each else 0.0 for each in written), 0.0])
                column.zeros = Column(name, table, column.type, unit, zeros)
            return column

        def convert(cell: str) -> Any:
            if is_unknown(cell):
                return UNKNOWN
            if declared == "text":
                return self._text(cell)
            return () if cell.casefold() == "none" else self._items(cell)

        cells = self._convert(name, convert, UNKNOWN)
        known = [cell for cell in cells if cell is not UNKNOWN]
        values = frozenset(known if declared == "text" else itertools.chain.from_iterable(known))
        array = np.fromiter([*cells, UNKNOWN], object, len(cells) + 1)
        return Column(name, table, Type(declared, values=values), unit, array)

    def _unit_of(self, cell: str, name: str, declared: Unit) -> Unit | None:
        """The cell's own unit, or else its heading's, or else the declared one."""
        spelling = split_number(cell)[1] or self._units[name]
        unit = declared if spelling in ("", declared.name) else find_unit(spelling)
        if unit and declared.dimension == "temperature difference":
            return as_difference(unit)
        return declared if unit and (declared.dimension, unit.name) == ("Kv", "m3/h") else unit

    def _number(self, cell: str, name: str, declared: Unit) -> float:
        if is_unknown(cell):
            return UNKNOWN
        mark: DecimalMark = "." if isinstance(cell, ExactNumber) else self._mark
        digits, spelling = split_number(cell)
        if not digits:
            raise UnreadableError(f"{quoted(cell)} is not a number. Leave an unknown blank.")
        spelling, unit = spelling or self._units[name], self._unit_of(cell, name, declared)
        if not unit or unit.dimension != declared.dimension or unit.reference == "absolute":
            wanted = f"in {declared.name}" if declared.name else "a plain number"
            raise UnreadableError(f"{quoted(spelling)} does not fit a column that is {wanted}.")
        return read_number(digits, mark) * unit.factor + unit.offset

    def provenance(self, names: Collection[str]) -> list[str]:
        """Each row's source. Also checks that `carried` and `inferred` name real columns."""

        def check_names(cell: str, with_reason: bool) -> None:
            for item in () if is_unknown(cell) else self._items(cell):
                listed, _, reason = item.partition(":")
                for name in listed.replace(",", " ").split():
                    if name not in names:
                        raise UnreadableError(f"Unknown column {quoted(name)}. {hint(name, names)}")
                if with_reason and not reason.strip():
                    raise UnreadableError("Say why, as in 'ps: at least the highest MOPD'.")

        def source(cell: str) -> str:
            if is_unknown(cell) and not self.spec.source:
                raise UnreadableError("The source is missing. Name the datasheet and its table.")
            return "" if is_unknown(cell) else cell

        if "carried" in self._at:
            self._convert("carried", lambda cell: check_names(cell, False), None)
        if "inferred" in self._at:
            self._convert("inferred", lambda cell: check_names(cell, True), None)
        if "source" in self._at:
            return self._convert("source", source, "")
        if not self.spec.source:
            message = (
                "The source is missing. Add a source column, or a source to the table's entry."
            )
            self.faults.append(Fault(self.sheet.file, self.sheet.header_line, message))
        return []


def _truth(cell: str) -> int:
    if not is_unknown(cell) and cell.casefold() not in _TRUTHS:
        raise UnreadableError(f"{quoted(cell)} is neither yes nor no.")
    return _TRUTHS.get(cell.casefold(), UNDECIDED)


def duplicate_rows(table: Table) -> list[Fault]:
    """Rows that repeat the key of an earlier row; in a curve, its first column too."""
    entries, keys = table.entries, table.key_codes
    if table.along:
        keys = np.vstack([keys, np.unique(table.along.cells[entries.row], return_inverse=True)[1]])
    found, index = distinct(keys)
    if found.shape[1] == len(index):
        return []
    first: dict[int, int] = {}
    faults = set()
    for key, row in zip(index.tolist(), entries.row.tolist(), strict=True):
        if first.setdefault(key, row) != row:
            message = f"Duplicate row: line {entries.lines[first[key]]} has the same key."
            faults.add(Fault(table.file, entries.lines[row], message))
    return sorted(faults)[:_MOST_FAULTS]
