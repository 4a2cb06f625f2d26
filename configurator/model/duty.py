"""A duty: what the caller says that the product must cope with."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from configurator.errors import InputError
from configurator.model.fields import Fact, Field, read_fields
from configurator.units.numbers import show
from configurator.units.quantities import working_unit


@dataclass(frozen=True)
class Doubt:
    """Something in the duty itself that keeps any product that reads `field` from being valid."""

    id: str
    field: str
    message: str
    rejects: bool = False


@dataclass(frozen=True)
class Scenario:
    """Something else that the caller's words may mean. A valid result holds for it too."""

    # The fields that differ. An empty text leaves one out.
    changes: dict[str, str]
    # Words to follow "If", and what the caller can do to settle it.
    condition: str
    advice: str


class Duty:
    """Each field is a fact, and no more. A domain's subclass derives further facts and doubts.

    Raises InputError for what cannot be read. `settings` are those of the family's `Sizing`.
    """

    def __init__(
        self, typed: Mapping[str, str], fields: Mapping[str, Field], settings: Any = None
    ) -> None:
        self.fields, self.settings = fields, settings
        self.given: dict[str, Any] = read_fields(typed, fields)
        self.typed = {name: typed[name] for name in self.given}
        # All that the caller stated: the fields, and the facts that are part of their texts.
        self.stated = [name for name in fields if name in self.given]
        # What rules read as `duty.NAME`, in working units. A fact is absent if its fields were
        # left out, and UNKNOWN if they were given and do not settle it.
        self.facts: dict[str, Any] = {
            name: value if isinstance(value, str) else value.gauge_value
            for name, value in self.given.items()
            if fields[name].is_fact
        }
        # The unit of each dimension whose working unit depends on the duty.
        self.units: dict[str, str] = {}
        self.doubts: list[Doubt] = []
        # What was taken for granted, by the field that would have settled it.
        self.assumptions: dict[str, str] = {}
        # Results that one request would otherwise work out many times, such as rules' outcomes.
        self.memo: dict[object, Any] = {}

    def retyped(self, typed: Mapping[str, str]) -> Self:
        """Another duty for the same family."""
        return type(self)(typed, self.fields, self.settings)

    def replace(self, name: str, text: str) -> Self:
        """This duty with one field changed, or left out if `text` is empty."""
        return self.retyped({**self.typed, name: text})

    @cached_property
    def scenarios(self) -> "list[tuple[Scenario, Duty]]":
        """The other scenarios that are possible, each with its duty."""
        found: list[tuple[Scenario, Duty]] = []
        for scenario in self._other_scenarios():
            with contextlib.suppress(InputError):
                found.append((scenario, self.retyped(self.typed | scenario.changes)))
        return found

    def _other_scenarios(self) -> Iterable[Scenario]:
        return ()

    def judges_through(self, fact: str, stated: str) -> bool:
        """Whether a rule that reads `fact` thereby judges the field `stated`, in this duty."""
        return True

    def lacking(self, name: str, fact: Fact) -> list[str]:
        """The fields that the caller could add, for the duty to have this fact."""
        if name in self.facts:
            return []
        return [each for each in fact.needs if each not in self.facts and each not in self.given]

    def understood(self, name: str) -> str:
        """A field that is given or derived, in words and working units."""
        value = self.facts.get(name, self.given.get(name))
        if isinstance(value, str):
            return value
        if name not in self.facts:
            return f"{show(self.given[name].number, 6)} {self.given[name].unit.name}"
        unit = self._unit_of(name)
        return f"{show(round(self.facts[name], 12), 5)} {unit}".strip()

    def _unit_of(self, field: str) -> str:
        return working_unit(self.fields[field].dimensions[0])

    def warnings(self) -> list[tuple[str, str]]:
        """What is odd about the duty itself, whatever the product, as (id, message)."""
        return [(doubt.id, doubt.message) for doubt in self.doubts]

    def required_size(self, method: str = "") -> float | None:
        """The least `Sizing.size` that serves, by a family's method or else the usual one."""
        return None


NO_DUTY = Duty({}, {})
