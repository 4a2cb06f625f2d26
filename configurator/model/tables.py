"""Catalogue tables, once read: the combinations they list and the cells that rules look up."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from configurator.model.types import Type
from configurator.rows import Array, find
from configurator.sizing.units import Unit


@dataclass(frozen=True)
class Entries:
    """A table's combinations. A row with `A | B` in a variable's cell gives several."""

    codes: Array
    # For each combination its row, and for each row its line in the file.
    row: Array
    lines: list[int]


@dataclass(eq=False)
class Table:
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


@dataclass(eq=False)
class Column:
    """`cells` has one item more than the table has rows: an unknown, which row -1 finds."""

    name: str
    table: Table
    type: Type
    unit: Unit
    cells: Array
