"""What the engine answers, as plain types.

Each stands for the message of its name in configurator.proto, whose comments say what the fields
mean. Outcomes are those of `model.types`, and effects the words of a rule's `otherwise`.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from configurator.solver.rows import Array


class Verdict(IntEnum):
    """From best to worst, numbered as saved answers have them."""

    VALID = 1
    CONFIRM = 2
    REJECTED = 3


class OptionState(IntEnum):
    SELECTED = 1
    SELECTABLE = 2
    CONFLICTING = 3
    EXCLUDED = 4


class View(IntEnum):
    """How much is said of each configuration."""

    BASIC = 1
    FULL = 2


class Finding(NamedTuple):
    """What one rule has to say."""

    rule: str
    outcome: int | None
    effect: str
    message: str = ""
    source: str = ""
    limit: float | None = None
    actual: float | None = None
    unit: str = ""
    point: str = ""


class Charge(NamedTuple):
    """The quantity is an exact decimal, or empty if it is not known."""

    item: str
    quantity: str
    unit: str


class Item(NamedTuple):
    """A line of a bill of materials."""

    item: str
    description: str
    quantity: int
    is_order_code: bool
    charges: tuple[Charge, ...] = ()


class Detail(NamedTuple):
    name: str
    label: str
    text: str
    value: float | None = None
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Description:
    """The part of a result that no rule's outcome changes. Many requests share one."""

    family: str
    part_number: str
    choices: Mapping[str, str]
    kind: str
    orderable: bool
    # The family's `Sizing.size`.
    size: float | None
    items: tuple[Item, ...]
    details: Sequence[Detail]
    notes: Sequence[str]
    # Each variable's value, by their numbers.
    codes: Sequence[int]


@dataclass(slots=True, eq=False)
class Margin:
    """How far a figure is from its limit; negative beyond it."""

    rule: str
    unit: str
    limit: float
    actual: float
    margin: float
    point: str


@dataclass(slots=True, eq=False)
class Figure:
    """One of the family's `Sizing.quantities`."""

    name: str
    value: float
    unit: str


@dataclass(slots=True, eq=False)
class Remark:
    """A finding, and the list that it belongs in: reasons, warnings or assumptions."""

    among: str
    finding: Finding


# What a duty makes of a configuration. The results of a page share those that are equal.
Assessment = Margin | Figure | Remark | None


class Configuration(NamedTuple):
    """One result. `assessments` is its row of the page, with None where a column says nothing."""

    description: Description
    verdict: Verdict
    assessments: Sequence[Assessment]
    outcomes: Sequence[Finding] = ()
    defaulted: Sequence[str] = ()

    @property
    def reasons(self) -> list[Finding]:
        """Why the verdict is not valid."""
        return self.remarks("reasons")

    def remarks(self, among: str) -> list[Finding]:
        remarks = (each for each in self.assessments if isinstance(each, Remark))
        return [each.finding for each in remarks if each.among == among]


class DutyValue(NamedTuple):
    name: str
    typed: str
    understood: str


class DutyReading(NamedTuple):
    """The duty as it was understood."""

    values: Sequence[DutyValue] = ()
    assumptions: Sequence[str] = ()
    warnings: Sequence[Finding] = ()


class UncheckedRule(NamedTuple):
    family: str
    rule: str
    needs: Sequence[str]


class NearMiss(NamedTuple):
    configuration: Configuration
    unmet_choices: Sequence[str]


class Suggestion(NamedTuple):
    field: str
    value: str
    message: str
    total: int
    valid_total: int


class Summary(NamedTuple):
    """What a page and a stream both say of their matches."""

    total: int
    valid_total: int
    required_size: float | None
    duty: DutyReading
    unchecked: Sequence[UncheckedRule]


class Page(NamedTuple):
    """The answer to Solve."""

    summary: Summary
    configurations: Sequence[Configuration]
    next_page_token: str
    near_misses: Sequence[NearMiss]
    suggestions: Sequence[Suggestion]
    conflict: "Conflict | None" = None


class Stream(NamedTuple):
    """The answer to StreamSolve."""

    summary: Summary
    batches: Iterator[Sequence[Configuration]]


class SavedAnswer(NamedTuple):
    format: int
    family: str
    part_number: str
    choices: Mapping[str, str]
    duty: Mapping[str, str]
    strict: bool
    verdict: int
    items: Mapping[str, int]
    data_hash: str
    open_points: Sequence[str]
    requirements: Mapping[str, str]


class Check(NamedTuple):
    verdict: Verdict
    family: str
    part_number: str
    configurations: Sequence[Configuration]
    total: int
    matching_total: int
    reasons: Sequence[Finding]
    required_size: float | None = None
    duty: DutyReading = DutyReading()
    unchecked: Sequence[UncheckedRule] = ()
    saved: SavedAnswer | None = None


class Alternatives(NamedTuple):
    original: Check
    configurations: Sequence[Configuration]
    next_page_token: str


class Conflict(NamedTuple):
    """What blocks a value."""

    choices: Mapping[str, str]
    duty_fields: Sequence[str]
    rules: Sequence[Finding]
    message: str
    minimal: bool


class Interval(NamedTuple):
    low: str
    high: str
    step: str


@dataclass(frozen=True, eq=False)
class Shown:
    """The names and values of a family's variables. All its Options share one."""

    variables: Sequence[tuple[str, Sequence[str]]]


class Options(NamedTuple):
    """By column, since a model may have thousands of values.

    Each array has an item for every value, one variable after another.
    """

    total: int
    valid_total: int
    duty: DutyReading
    shown: Shown
    states: Array
    confirm_only: Array
    swappable: Array
    forced: Mapping[str, str]
    # By the places of the variable and the value in `shown`.
    conflicts: Mapping[tuple[int, int], Conflict]
    intervals: Mapping[int, Sequence[Interval]]
    # True where the variable cannot exist, and False where it need not.
    absent: Mapping[int, bool]
    defaults: Mapping[str, str]
    part_number: str


class Explanation(NamedTuple):
    state: OptionState
    conflict: Conflict | None
    duty: DutyReading


class Repair(NamedTuple):
    possible: bool
    given_up: Mapping[str, str]
    choices: Mapping[str, str]
    result: Page
    conflict: Conflict | None


class Recheck(NamedTuple):
    data_changed: bool
    reasons: Sequence[str]
    changes: Sequence[str] = ()
    configuration: Configuration | None = None
    holds: bool = False
