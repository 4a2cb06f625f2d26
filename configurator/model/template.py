"""Text with `{name}` placeholders: messages, part numbers and order lines."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from configurator.model.duty import NO_DUTY, Duty
from configurator.model.frame import Frame
from configurator.model.types import HOLDS, UNCHECKED, UNDECIDED, ExpressionError, Node, Type
from configurator.model.variables import Variable
from configurator.text.wording import listed
from configurator.units.numbers import show
from configurator.units.quantities import with_unit

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+")


@dataclass(frozen=True)
class Slot:
    """A placeholder that the caller fills, such as {limit}."""

    name: str


@dataclass(frozen=True)
class Template:
    """Fixed texts, expressions and slots, in their order."""

    pieces: tuple[str | Node | Slot, ...]
    # Part numbers show numbers without their units.
    with_units: bool = True

    @classmethod
    def parse(
        cls,
        text: str,
        resolve: Callable[[str], "Node | Template"],
        slots: Collection[str] = (),
        with_units: bool = True,
    ) -> "Template":
        """`resolve` gives the expression for each placeholder that is not one of `slots`."""
        pieces: list[str | Node | Slot] = []
        for match in _PIECE.finditer(text):
            if match[1] is not None:
                name = match[1].strip()
                found = Slot(name) if name in slots else resolve(name)
                pieces += found.pieces if isinstance(found, Template) else [found]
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
        """The text for one row of a frame."""
        texts = []
        for piece in self.pieces:
            if isinstance(piece, str):
                texts.append(piece)
            elif isinstance(piece, Slot):
                texts.append((slots or {}).get(piece.name, "unknown"))
            else:
                texts.append(self.show(frame.cell(piece, row, duty), piece, duty))
        return "".join(texts)

    def show(self, value: Any, node: Node, duty: Duty = NO_DUTY) -> str:
        """One value of `node`, in words."""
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
            return str(node.value.values[node.value.operands.tolist().index(value)])
        unit = node.value.unit if node.op == "column" else None
        return show((value - unit.offset) / unit.factor if unit else value, 10)


def variable_in(piece: object) -> Variable | None:
    """The variable that a piece of a template shows, if it shows no more."""
    return piece.value if isinstance(piece, Node) and piece.op == "variable" else None


def options_in(piece: object) -> str:
    """Where a piece is one of several options, their name."""
    return variable.member_of if (variable := variable_in(piece)) else ""


def unit_name(kind: Type, duty: Duty) -> str:
    """The working unit, which may depend on the duty."""
    return duty.units.get(kind.unit, kind.unit)
