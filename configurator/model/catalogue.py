"""Building a family's variables and tables from its declarations and its catalog/ files."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import numpy as np

from configurator.errors import DataError, Fault
from configurator.model.declarations import declare
from configurator.model.document import Document, Path
from configurator.model.folder import DataFiles
from configurator.model.schema import FamilySpec, TableSpec, VariableSpec
from configurator.model.table_reader import PLAIN_TYPES, PROVENANCE, TableReader, duplicate_rows
from configurator.model.tables import Entries, Table
from configurator.model.types import ExpressionError, unit_of
from configurator.model.variables import NONE, Choosable, Variable
from configurator.text.wording import hint, quoted
from configurator.units.numbers import UnreadableError
from configurator.units.quantities import Unit


@contextmanager
def reporting(document: Document, *path: str | int) -> Iterator[None]:
    """Record what goes wrong inside as a fault at `path`, and carry on."""
    try:
        yield
    except (ExpressionError, UnreadableError) as error:
        # An empty message marks a consequence of a fault that is already reported.
        # A part that is left out must never leave the file without a fault.
        if str(error) or not document.faults:
            document.report(path, str(error) or "This cannot be used.")
    except DataError as error:
        document.faults += error.faults


class Catalogue:
    """With `defer`, tables that hold only combinations are read when first used."""

    def __init__(
        self, name: str, spec: FamilySpec, document: Document, files: DataFiles, defer: bool
    ) -> None:
        self._name, self._spec, self._document, self._files = name, spec, document, files
        self._paths = {
            path: path.rsplit("/", 1)[1].rsplit(".", 1)[0] for path in files.tables_of(name)
        }
        self._readers: dict[str, TableReader] = {}
        self.choosable: dict[str, Choosable] = {}
        self.variables: dict[str, Variable] = {}
        self.tables: list[Table] = []
        for variable, variable_spec in spec.variables.items():
            with reporting(document, "variables", variable):
                self.add(self._variable(variable, variable_spec))
        for table, table_spec in spec.tables.items():
            with reporting(document, "tables", table):
                self.tables.append(self._table(table, table_spec, defer))
        for reader in self._readers.values():
            document.faults += reader.faults

    def add(self, choice: Choosable) -> None:
        """Its variables must have the next numbers."""
        named = {choice.name: choice, **{each.name: each for each in choice.cells}}
        for name in named.keys() & self.choosable.keys():
            raise ExpressionError(f"The name {name} is taken. Choose another.")
        self.choosable |= named
        self.variables |= {each.name: each for each in choice.cells}

    def _file(self, table: str) -> str:
        found = [path for path, stem in self._paths.items() if stem == table]
        if len(found) > 1:
            raise ExpressionError(f"Both {found[0]} and {found[1]} are there. Keep one.")
        if not found:
            unused = [stem for stem in self._paths.values() if stem not in self._spec.tables]
            raise ExpressionError(
                f"The file catalog/{self._name}/{table}.csv (or .xlsx) is missing. "
                + hint(table, unused)
            )
        return found[0]

    def _open(self, table: str) -> TableReader:
        file = self._file(table)
        return TableReader(file, self._files.contents[file], self._spec.tables[table])

    def _reader(self, table: str) -> TableReader:
        if table not in self._readers:
            self._readers[table] = self._open(table)
        return self._readers[table]

    def _variable(self, name: str, spec: VariableSpec) -> Choosable:
        values = spec.values
        if sum(map(bool, (values, spec.table, spec.range))) != 1:
            raise ExpressionError(
                f"Give {name} either its values or the table that lists them"
                + (", or a range." if self._spec.format > 1 else ".")
            )
        if spec.table:
            tables = [t for t, table in self._spec.tables.items() if name in table.variables]
            if spec.table not in tables:
                raise ExpressionError(
                    f"No table {quoted(spec.table)} has the variable {name}. "
                    + hint(spec.table, tables)
                )
            values = self._reader(spec.table).values(name)
            values = [value for value in values if not spec.when or value != NONE]
            if not values:
                raise ExpressionError(f"The table {spec.table} lists no {name}.")
        path: Path = ("variables", name)
        seen: set[str] = set()
        for value in values:
            if value in seen:
                self._document.report(path, f"The value {quoted(value)} stands twice.")
            seen.add(value)
        for alias, value in spec.aliases.items():
            if value not in seen:
                message = f"Unknown value {quoted(value)}. {hint(value, values)}"
                self._document.report((*path, "aliases", alias), message)
        pictures = self._files.pictures_of(self._name) if spec.labels else {}
        return declare(len(self.variables), name, spec, values, self._spec.units, pictures)

    def _table(self, name: str, spec: TableSpec, defer: bool) -> Table:
        for given, known in ((spec.variables, self._spec.variables), (spec.key, spec.variables)):
            for variable in given:
                if variable not in known:
                    problem = f"Unknown variable {quoted(variable)}."
                    raise ExpressionError(f"{problem} {hint(variable, known)}")
            if len(set(given)) < len(given):
                raise ExpressionError("A variable stands twice.")
        if spec.role == "forbidden" and spec.columns:
            raise ExpressionError("A table of forbidden combinations has no other columns.")
        if spec.role == "curve":
            if len(spec.columns) < 2 or not set(PLAIN_TYPES).isdisjoint(spec.columns.values()):
                raise ExpressionError("A curve has two or more columns, all of them numbers.")
        elif not spec.variables:
            raise ExpressionError("Name the table's variables. Only a curve may have none.")
        if clash := set(PROVENANCE) & {*spec.variables, *spec.columns}:
            raise ExpressionError(f"The column name {min(clash)} is reserved. Choose another.")
        for variable in spec.variables:
            if self._spec.variables[variable].several:
                raise ExpressionError(
                    f"A table cannot list {variable}, of which several are chosen. Write a rule."
                )
        if not self.variables.keys() >= set(spec.variables):
            raise ExpressionError
        scope = tuple(self.variables[variable].index for variable in spec.variables)
        key = tuple(self.variables[variable].index for variable in spec.key) or scope
        read = partial(self._read_late, name)
        table = Table(name, self._file(name), spec.role, scope, key, spec.source, read)
        if defer and not spec.columns:
            return table
        reader = self._reader(name)
        table.entries = reader.entries(self.variables)
        for variable, codes in zip(spec.variables, table.entries.codes, strict=True):
            absent = self.variables[variable].absent
            if spec.role == "allowed" and absent is not None and absent not in codes:
                message = (
                    f"The table allows no product without a {variable}. Add rows that have "
                    f"{self.variables[variable].values[absent]} for it."
                )
                reader.faults.append(Fault(table.file, 0, message))
        table.sources = reader.provenance([*spec.variables, *spec.columns])
        for column, kind in spec.columns.items():
            with reporting(self._document, "tables", name, "columns", column):
                unit = Unit("", "") if kind in PLAIN_TYPES else unit_of(kind, self._spec.units)
                table.columns[column] = reader.column(column, table, unit)
        if spec.role == "curve" and len(table.columns) < len(spec.columns):
            raise ExpressionError
        if along := table.along:
            for row in np.flatnonzero(np.isnan(along.cells[:-1])).tolist()[:1]:
                message = f"Each point of a curve needs its {along.name}."
                reader.faults.append(Fault(table.file, table.entries.lines[row], message))
        if spec.columns:
            reader.faults += duplicate_rows(table)
        self._document.faults += self._readers.pop(name).faults
        return table

    def _read_late(self, table: str) -> Entries:
        return self._open(table).entries(self.variables)
