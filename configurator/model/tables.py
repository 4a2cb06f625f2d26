"""Catalogue tables, once read: the combinations they list and the cells that rules look up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from configurator.model.types import Type
from configurator.solver.rows import Array, find, shared_keys
from configurator.units.quantities import Unit


@dataclass(frozen=True)
class Entries:
    """A table's combinations. A row with `A | B` in a variable's cell gives several."""

    codes: Array
    # For each combination its row, and for each row its line in the file.
    row: Array
    lines: list[int]


@dataclass(eq=False)
class Table:
    """`scope` has the numbers of its variables, and `key` of those that identify a row."""

    name: str
    file: str
    role: str
    scope: tuple[int, ...]
    key: tuple[int, ...]
    source: str
    # A table of combinations alone is not read until needed: a cached family needs none of them.
    read: Callable[[], Entries]
    columns: dict[str, "Column"] = field(default_factory=dict)
    # For each row, its own source, if it has one.
    sources: list[str] = field(default_factory=list)

    @cached_property
    def entries(self) -> Entries:
        return self.read()

    @property
    def key_codes(self) -> Array:
        return self.entries.codes[[self.scope.index(variable) for variable in self.key]]

    def locate(self, key_codes: Array) -> Array:
        """The row with each key, or -1."""
        rows: Array = np.append(self.entries.row, -1)[find(key_codes, self.key_codes)]
        return rows

    @property
    def along(self) -> "Column | None":
        """Of a curve: the column that it runs along."""
        return next(iter(self.columns.values())) if self.role == "curve" else None

    def point(self, row: int) -> list[str]:
        """The words, if any, that tell a row from the others of its key."""
        along = self.along
        if along is None:
            return []
        number = (along.cells.item(row) - along.unit.offset) / along.unit.factor
        return [f"at {number:.10g} {along.unit.name}".strip()]

    def curves(self, key_codes: Array, along: "Column") -> Iterator[tuple[Array, Array]]:
        """For each key: where it stands in `key_codes`, and the rows of its curve in order."""
        wanted, own = shared_keys(key_codes, self.key_codes)
        for key in np.unique(wanted):
            points = self.entries.row[own == key]
            yield np.flatnonzero(wanted == key), points[np.argsort(along.cells[points])]


@dataclass(eq=False)
class Column:
    """`cells` has one item more than the table has rows: an unknown, which row -1 finds."""

    name: str
    table: Table
    type: Type
    unit: Unit
    cells: Array
    # Of temperatures: where the scale that each cell is written on has its zero, in °C.
    zeros: "Column | None" = None
