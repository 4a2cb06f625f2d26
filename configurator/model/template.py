"""Text with `{name}` placeholders: messages, part numbers and order lines."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from configurator.fluid.duty import Duty
from configurator.model.frame import NO_DUTY, Frame, at
from configurator.model.types import HOLDS, UNCHECKED, UNDECIDED, ExpressionError, Node, Type
from configurator.text.wording import listed
from configurator.units.numbers import show

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+")
# These read as `Kv 2.4`, so the text around them names the unit.
_BARE_UNITS = ("Kv", "Cv", "Av", "Qn")


@dataclass(frozen=True)
class Slot:
    """A placeholder that the caller fills, such as {limit}."""

    name: str


@dataclass(frozen=True)
class Template:
    pieces: tuple[str | Node | Slot, ...]
    # Part numbers show numbers without their units.
    with_units: bool = True

    @classmethod
    def parse(
        cls,
        text: str,
        resolve: Callable[[str], Node],
        slots: Collection[str] = (),
        with_units: bool = True,
    ) -> "Template":
        pieces: list[str | Node | Slot] = []
        for match in _PIECE.finditer(text):
            if match[1] is not None:
                name = match[1].strip()
                pieces.append(Slot(name) if name in slots else resolve(name))
            elif match[0] in ("{", "}"):
                raise ExpressionError("A brace has no partner. For a brace itself, write it twice.")
            else:
                pieces.append(match[0][0] if match[0] in ("{{", "}}") else match[0])
        return cls(tuple(pieces), with_units)

    @cached_property
    def nodes(self) -> list[Node]:
        return [piece for piece in self.pieces if isinstance(piece, Node)]

    @property
    def variables(self) -> frozenset[int]:
        return frozenset().union(*(node.variables for node in self.nodes))

    def render(
        self, frame: Frame, row: int, duty: Duty = NO_DUTY, slots: Mapping[str, str] | None = None
    ) -> str:
        texts = []
        for piece in self.pieces:
            if isinstance(piece, str):
                texts.append(piece)
            elif isinstance(piece, Slot):
                texts.append((slots or {}).get(piece.name, "unknown"))
            else:
                texts.append(self.show(at(frame.bind(piece)(duty), row), piece, duty))
        return "".join(texts)

    def show(self, value: Any, node: Node, duty: Duty = NO_DUTY) -> str:
        if type(value) is str:
            return value
        if value != value:
            return "unknown"
        if node.type.kind == "truth":
            return (
                "unknown" if value in (UNDECIDED, UNCHECKED) else "yes" if value == HOLDS else "no"
            )
        if node.type.kind == "list":
            return listed(value) or "none"
        if self.with_units:
            return with_unit(show(value), unit_name(node.type, duty))
        if node.op == "variable":
            return str(node.value.values[node.value.readings.tolist().index(value)])
        unit = node.value.unit if node.op == "column" else None
        return show((value - unit.offset) / unit.factor if unit else value, 10)


def unit_name(kind: Type, duty: Duty) -> str:
    """The working unit. That of a flow depends on the duty's phase."""
    return duty.flow_unit if kind.unit == "flow" else kind.unit


def with_unit(number: str, unit: str) -> str:
    return number if not unit or unit in _BARE_UNITS or number[0] == "u" else f"{number} {unit}"
