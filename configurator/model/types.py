"""The types of the rule language, and its checked expressions."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from configurator.text.wording import hint, quoted
from configurator.units.quantities import Unit, find_unit, unit_names, working_unit

# Truth has four values, ordered so that `and` is the least and `or` the greatest.
# UNDECIDED: the datasheet does not say. UNCHECKED: the caller did not say.
FAILS, UNDECIDED, UNCHECKED, HOLDS = range(4)
# The outcome of a rule whose `when` is false.
NOT_APPLICABLE = 4
# A number, text or list that the datasheet does not give.
UNKNOWN = math.nan

Dimension = tuple[tuple[str, int], ...]

_COMPOUND: dict[str, Dimension] = {
    "": (),
    "area": (("length", 2),),
    "power": (("electric current", 1), ("voltage", 1)),
    "normal flow": (("volume flow", 1),),
    "actual flow": (("volume flow", 1),),
}


class ExpressionError(ValueError):
    """Something wrong in an expression or a template."""


@dataclass(frozen=True)
class Type:
    """Of an expression. Numbers go together only if their dimensions are equal."""

    # number, text, list, truth, curve (a column of one), or unknown (which goes with any other)
    kind: str
    dimension: Dimension = ()
    # All that a text can be, or a list can hold, where that is known.
    values: frozenset[str] | None = None
    # Of a temperature: whether it is a step between two, and not a point on the scale.
    is_difference: bool = False

    @cached_property
    def unit(self) -> str:
        """The working unit's name."""
        if self.is_difference:
            return "K"
        for name in ("area", "power"):
            if self.dimension == _COMPOUND[name]:
                return working_unit(name)
        return " ".join(
            working_unit(name) + ("" if power == 1 else f"^{power}")
            for name, power in self.dimension
        )

    def __str__(self) -> str:
        if self.kind == "number":
            return f"a quantity in {self.unit}" if self.dimension else "a plain number"
        words = {"truth": "a truth", "list": "a list", "curve": "a column for interpolate()"}
        return words.get(self.kind, self.kind)


TRUTH = Type("truth")


def number(dimension: str = "") -> Type:
    """The type of a quantity, or of a plain number."""
    if dimension == "temperature difference":
        return Type("number", (("temperature", 1),), is_difference=True)
    return Type("number", _COMPOUND.get(dimension, ((dimension, 1),)))


def unit_of(spelling: str, own_units: Collection[str]) -> Unit:
    """The unit that a family file names; `number` is none."""
    if spelling == "number":
        return Unit("", "")
    if spelling in own_units:
        return Unit(spelling, spelling)
    unit = find_unit(spelling)
    if unit is None:
        known = [*unit_names(), *own_units, "number", "text", "list", "yes-no"]
        raise ExpressionError(f"Unknown unit or type {quoted(spelling)}. {hint(spelling, known)}")
    if unit.reference == "absolute":
        raise ExpressionError(
            "Write a pressure in a plain unit, such as bar. It counts as absolute against "
            "duty.inlet_pressure_abs, and as gauge against the other pressures."
        )
    return unit


class Function(Protocol):
    """Something of a domain's that rules call. It takes and gives numbers, or columns of them."""

    @property
    def name(self) -> str: ...

    @property
    def parameters(self) -> Sequence[Type]: ...

    @property
    def result(self) -> Type: ...

    @property
    def facts(self) -> Sequence[str]:
        """What it reads of the duty."""

    @property
    def judges(self) -> Sequence[str]:
        """The fields that a rule judges by comparing its result."""

    @property
    def may_be_unknown(self) -> bool: ...

    def can_solve(self, duty: Any) -> bool:
        """Whether the duty says enough."""

    def __call__(self, duty: Any, *args: Any) -> Any:
        """None where it does not."""


class Over(NamedTuple):
    """The value of a node that has one argument for each option or place of this name."""

    name: str


@dataclass(frozen=True, eq=False)
class Node:
    """A checked expression. Equal expressions of one family are one object."""

    op: str
    type: Type
    args: tuple["Node", ...] = ()
    # A constant, a variable's number, a Column, a fact's name or a Function.
    value: Any = None
    # What it reads, at any depth.
    variables: frozenset[int] = frozenset()
    facts: frozenset[str] = frozenset()
    # Its size with every name written out, and its depth.
    cost: int = 1
    depth: int = 1

    @cached_property
    def compares_texts(self) -> bool:
        return self.op in ("same", "in") or any(arg.compares_texts for arg in self.args)

    @cached_property
    def discrete_inputs(self) -> "tuple[Node, ...] | None":
        """The texts and truths through which it reads the duty. None if it reads a number."""
        if not self.facts:
            return ()
        if self.op in ("call", "zero") or (self.op == "fact" and self.type.kind == "number"):
            return None
        if not self.args:
            return (self,)
        found: dict[Node, None] = {}
        for arg in self.args:
            if arg.discrete_inputs is None:
                return None
            found.update(dict.fromkeys(arg.discrete_inputs))
        return tuple(found)

    def is_blank(self, value: Any) -> Any:
        """Whether a value of this expression, or each in a column, is unknown."""
        return value == UNDECIDED if self.type.kind == "truth" else value != value

    @cached_property
    def valued_facts(self) -> frozenset[str]:
        """The facts whose values it reads, and not only whether the duty has them."""
        if self.op in ("given", "ask"):
            return frozenset()
        if self.op == "call" or not self.args:
            return self.facts
        return frozenset[str]().union(*(arg.valued_facts for arg in self.args))

    def walk(self) -> list["Node"]:
        """This node and all below it, each once."""
        seen = {self: None}
        stack = [self]
        while stack:
            fresh = [arg for arg in stack.pop().args if arg not in seen]
            seen.update(dict.fromkeys(fresh))
            stack += fresh
        return list(seen)


def scope_of(*nodes: Node) -> tuple[int, ...]:
    """The variables that these expressions read."""
    return tuple(sorted({variable for node in nodes for variable in node.variables}))
