"""A family's variables, and matching their values as people type them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from configurator.solver.rows import Array
from configurator.text.spelling import plain, value_key
from configurator.text.wording import quoted, value_hint
from configurator.units.numbers import UnreadableError, has_two_readings, read_number, split_number
from configurator.units.quantities import Unit, read_quantity, with_unit

# The value of a variable that does not exist, and the choice of no option at all.
NONE = "none"
# The values of each option of a Selection.
NO, YES = range(2)

# Each variable's value, by their numbers.
Picks = dict[int, int]

_INCH_MARK = re.compile(r"(?<=\d) ?(?:[\"”“]|''|′′)$")


class About(NamedTuple):
    """What is said of one value. `picture` is a data: URL."""

    label: str = ""
    code: str | None = None
    description: str = ""
    picture: str = ""


@dataclass(frozen=True, eq=False)
class Variable:
    """`operands` holds the values as rules read them: texts, or numbers in the working unit."""

    index: int
    name: str
    label: str
    values: tuple[str, ...]
    operands: Array
    aliases: Mapping[str, str] = field(default_factory=dict)
    # Of values that are numbers.
    unit: Unit | None = None
    about: Mapping[str, About] = field(default_factory=dict)
    description: str = ""
    group: str = ""
    # Set if the values are a range of numbers.
    step: str = ""
    # The last value, if it stands for the variable's not existing.
    absent: int | None = None
    is_hidden: bool = False
    # The Selection of which it is one option, and the place of an assembly that it belongs to.
    member_of: str = ""
    part: str = ""
    # The values that such a place can have, and whether the assembly leaves no choice among them.
    usable: tuple[int, ...] | None = None
    is_settled: bool = False

    @property
    def cells(self) -> "list[Variable]":
        """The variables that hold this choice."""
        return [self]

    @property
    def offered(self) -> Sequence[int]:
        """The values to show."""
        count = len(self.values) if self.absent is None else self.absent
        return range(count) if self.usable is None else self.usable

    def reading(self, operands: Iterable[Any], kind: Any = object) -> "Variable":
        """The same variable, with something else for rules to read of each value."""
        return replace(self, operands=np.array(list(operands), kind))

    def with_absence(self) -> "Variable":
        """With one more value, which rules read as `none` or 0."""
        if self.absent is not None:
            return self
        name = next(each for each in (NONE, "absent", "(absent)") if each not in self.values)
        blank = np.array([NONE if self.operands.dtype == object else 0], self.operands.dtype)
        operands = np.concatenate([self.operands, blank])
        return replace(
            self, values=(*self.values, name), operands=operands, absent=len(self.values)
        )

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {value: code for code, value in enumerate(self.values)}

    @cached_property
    def _by_code(self) -> dict[str, int]:
        """Codes that are one value's alone, since some differ only in case."""
        counts = Counter(about.code for about in self.about.values())
        pairs = ((about.code, value) for value, about in self.about.items())
        return {code: self._codes[value] for code, value in pairs if code and counts[code] == 1}

    @cached_property
    def _by_key(self) -> dict[str, int | None]:
        """Values and aliases; and where none of those is so spelt, labels and codes."""
        listed = self.values[-1:] if self.step else self.values
        own = [*zip(listed, listed, strict=True), *self.aliases.items()]
        said = [(t, v) for v, about in self.about.items() for t in (about.label, about.code) if t]
        return self._keyed(said) | self._keyed(own)

    def _keyed(self, spellings: Iterable[tuple[str, str]]) -> dict[str, int | None]:
        codes: dict[str, int | None] = {}
        for spelling, value in spellings:
            key, code = value_key(spelling), self._codes.get(value)
            # Two values that differ only in spelling must be typed exactly.
            codes[key] = code if codes.get(key, code) == code else None
        return codes

    def code(self, text: str) -> int | None:
        """A number with a unit is that quantity: `6 in` is never 6 mm."""
        if (code := self._codes.get(text)) is not None:
            return code
        text = text[:200]
        digits, rest = split_number(text) if self.unit else ("", "")
        # 1.500 may be 1500, written with a thousands mark.
        whole = f"{re.sub('[.,]', '', digits)} {rest}".strip()
        if has_two_readings(digits) and self.code(whole) is not None:
            return None
        if self.unit and text not in self.aliases and (number := self._number(text)) is not None:
            is_equal = np.isclose(self.operands[: self.absent], number, 1e-9, 1e-12)
            return int(is_equal.argmax()) if is_equal.sum() == 1 else None
        code = self._by_key.get(value_key(text))
        return self._by_code.get(text) if code is None else code

    def _number(self, text: str) -> float | None:
        """In the working unit."""
        digits, spelling = split_number(_INCH_MARK.sub(" in", plain(text).strip()))
        with suppress(UnreadableError):
            if digits and self.unit and spelling in ("", self.unit.name):
                return read_number(digits) * self.unit.factor + self.unit.offset
            if digits and self.unit and self.unit.dimension:
                return read_quantity(f"{digits} {spelling}", (self.unit.dimension,)).gauge_value
        return None

    def picks(self, text: str) -> Picks | None:
        """What a caller's text chooses. None if it is unknown."""
        return None if (code := self.code(text)) is None else {self.index: code}

    def chosen(self, codes: Mapping[int, int] | Sequence[int]) -> str:
        """The other way round."""
        return self.values[codes[self.index]]

    def unknown(self, text: str) -> tuple[str, str]:
        """The problem with a value that `code` does not know, and a suggestion."""
        values = [self.values[code] for code in self.offered]
        if self.step and self.unit:
            high, step = (with_unit(each, self.unit.name) for each in (values[-1], self.step))
            limits = f"It runs from {values[0]} to {high}, in steps of {step}."
            return f"There is no {self.name} of {quoted(text)}.", limits
        return f"Unknown {self.name} {quoted(text)}.", value_hint(text, values, self.aliases)

    def spelt(self, code: int) -> str:
        """A value as a part number has it."""
        value = self.values[code]
        own = self.about[value].code if value in self.about else None
        return "" if code == self.absent else value if own is None else own

    def labelled(self, code: int) -> str:
        """A value as people know it."""
        value = self.values[code]
        label = self.about[value].label if value in self.about else ""
        has_unit = self.unit and code != self.absent
        return label or with_unit(value, self.unit.name if self.unit and has_unit else "")

    def phrase(self, code: int) -> str:
        """The choice of a value, in a sentence."""
        if self.member_of:
            option = self.name.removeprefix(f"{self.member_of}.")
            return f"{self.member_of} {option if code == YES else f'without {option}'}"
        return f"{self.name} {self.values[code]}"


@dataclass(frozen=True, eq=False)
class Selection:
    """Options of which several may be chosen. Each is a variable of its own, with no and yes."""

    # Lists the options. It is none of the family's variables.
    menu: Variable
    cells: list[Variable]
    at_least: int = 0
    at_most: int | None = None

    @property
    def name(self) -> str:
        return self.menu.name

    def _split(self, text: str) -> list[str]:
        if self.menu.code(text) is not None:
            return [text]
        words = [word.strip() for word in re.split(r"[,;|+]", text) if word.strip()]
        if len(words) == 1 and all(len(value) == 1 for value in self.menu.values):
            letters = list("".join(text.split()))
            return letters if None not in map(self.menu.code, letters) else words
        return words or [text]

    def picks(self, text: str) -> Picks | None:
        """Just those that the text lists."""
        codes = [] if value_key(text) == NONE else list(map(self.menu.code, self._split(text)))
        if None in codes or len(set(codes)) < len(codes):
            return None
        return {each.index: int(n in codes) for n, each in enumerate(self.cells)}

    def chosen(self, codes: Mapping[int, int] | Sequence[int]) -> str:
        pairs = zip(self.menu.values, self.cells, strict=True)
        return ",".join(value for value, each in pairs if codes[each.index] == YES) or NONE

    def unknown(self, text: str) -> tuple[str, str]:
        word = next((word for word in self._split(text) if self.menu.code(word) is None), None)
        if word is None:
            return f"{quoted(text)} names an option twice.", "Name each once."
        problem, suggestion = self.menu.unknown(word)
        return problem, f"{suggestion} Put commas between several, or write {NONE}."


# What a name in `choices` stands for.
Choosable = Variable | Selection


def menu_of(choice: Choosable) -> Variable:
    """The variable that has its label and its values."""
    return choice.menu if isinstance(choice, Selection) else choice
