"""The format of cases.yaml, and the single questions (probes) that a case expands to."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from pydantic import Field

from configurator.errors import DataError, Fault
from configurator.model.catalogue import reporting
from configurator.model.document import Document
from configurator.model.family import Family
from configurator.model.folder import CASES_FILE, DataFiles
from configurator.model.schema import Filled, LongText, Spec, Text
from configurator.model.types import ExpressionError
from configurator.model.variables import Variable
from configurator.text.wording import hint, quoted
from configurator.units.numbers import read_number, split_number

MOST_PROBES = 50_000
# How far past a limit a boundary case looks, as a share of the limit.
STEP = 0.001
RULE_OUTCOMES = ("holds", "fails", "undecided", "unchecked", "not_applicable")
# Each kind of boundary: the way to step, and the outcomes on the limit and after the step.
_BOUNDARIES = {
    "at_most": (1, "holds", "fails"),
    "at_least": (-1, "holds", "fails"),
    "below": (-1, "fails", "holds"),
    "above": (1, "fails", "holds"),
}


class ExpectSpec(Spec):
    """Of the configurations that the choices and the part number leave."""

    verdict: Literal["valid", "confirm", "rejected"] | None = Field(None, description="The best.")
    total: LongText = Field("", description="How many are valid or confirm.")
    valid_total: LongText = ""
    first: Text = Field("", description="The best one's part number.")
    part_numbers: list[Filled] | None = Field(None, description="All that match, in any order.")
    bill_of_materials: dict[str, Decimal] | None = Field(
        None, description="The best one's items, each with its quantity."
    )
    charges: dict[str, Decimal] | None = Field(None, description="What they are priced as.")
    holds: list[Filled] = Field([], description="Rules that hold, or do not apply, on every one.")
    fails: list[Filled] = Field([], description="Rules that fail on every one.")
    undecided: list[Filled] = []
    unchecked: list[Filled] = []
    not_applicable: list[Filled] = []


class CaseSpec(Spec):
    name: Filled
    source: Text = Field("", description="Where the expected values come from.")
    duty: dict[str, Text] = {}
    choices: dict[str, Text] = {}
    part_number: Text = ""
    strict: bool = False
    expect: ExpectSpec = Field(default_factory=ExpectSpec.model_construct)
    rule: Text = Field("", description="The rule whose limit the next four keys try.")
    at_most: dict[str, Text] = Field({}, description="It holds here, and fails just above.")
    at_least: dict[str, Text] = Field({}, description="It holds here, and fails just below.")
    below: dict[str, Text] = Field({}, description="It fails here, and holds just below.")
    above: dict[str, Text] = Field({}, description="It fails here, and holds just above.")
    examples: list[dict[str, Text | list[Text]]] = Field(
        [],
        description="Runs the case for each. A variable's name is a choice, any name fills "
        "{name}, and a list runs each of its values.",
    )


class EquivalentSpec(Spec):
    mutant: Filled = Field(description="Its name as `test --mutate` prints it; * matches anything.")
    reason: Filled


class CasesSpec(Spec):
    """The test cases of one family."""

    format: int = Field(ge=1, le=2)
    cases: list[CaseSpec] = []
    equivalent: list[EquivalentSpec] = Field([], description="Mutants that change no answer.")


@dataclass(frozen=True, eq=False)
class Probe:
    """One question, and what is expected of its answer."""

    label: str
    duty: Mapping[str, str]
    choices: Mapping[str, str]
    part_number: str
    strict: bool
    expect: ExpectSpec


@dataclass(frozen=True)
class Case:
    name: str
    file: str
    line: int
    probes: tuple[Probe, ...]


@dataclass
class CaseFile:
    cases: list[Case] = field(default_factory=list)
    equivalent: list[EquivalentSpec] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def read_cases(family: Family, files: DataFiles) -> CaseFile:
    """A family's cases, with the faults of those that cannot be read."""
    file = f"rules/{family.name}/{CASES_FILE}"
    if file not in files.contents:
        return CaseFile()
    try:
        document = Document(file, files.contents[file])
        spec = document.validate(CasesSpec, ("cases", "equivalent"))
    except DataError as error:
        return CaseFile(faults=list(error.faults))
    result, room = CaseFile(equivalent=spec.equivalent, faults=document.faults), MOST_PROBES
    names = set()
    for i, case in enumerate(spec.cases):
        with reporting(document, "cases", i):
            if case.name in names:
                raise ExpressionError(f"Duplicate case name {quoted(case.name)}.")
            names.add(case.name)
            room -= sum(math.prod(len(_each(v)) for v in e.values()) for e in case.examples or [{}])
            if room < 0:
                raise ExpressionError(f"The file has more than {MOST_PROBES:,} examples.")
            probes = tuple(_probes(family, case))
            result.cases.append(Case(case.name, file, document.line(("cases", i)), probes))
    return result


def _each(value: str | list[str]) -> list[str]:
    return value if isinstance(value, list) else [value]


def _fill(value: Any, names: Mapping[str, str]) -> Any:
    def replace(match: re.Match[str]) -> str:
        if match[1] not in names:
            raise ExpressionError(f"No example gives {match[0]}. {hint(match[1], names)}")
        return names[match[1]]

    if isinstance(value, dict):
        return {key: _fill(each, names) for key, each in value.items()}
    if isinstance(value, list):
        return [_fill(each, names) for each in value]
    return re.sub(r"\{(\w+)\}", replace, value) if isinstance(value, str) else value


def _probes(family: Family, case: CaseSpec) -> Iterator[Probe]:
    boundaries = [(kind, *pair) for kind in _BOUNDARIES for pair in getattr(case, kind).items()]
    expected = case.expect.model_dump(exclude_defaults=True)
    if bool(boundaries) != bool(case.rule):
        raise ExpressionError("rule goes together with at_most, at_least, below or above.")
    if bool(boundaries) == bool(expected):
        raise ExpressionError("A case has either expect, or a rule with its limit.")
    rule_ids = [*(rule.id for rule in family.spec.rules), *(rule.id for rule in family.rules)]
    for rule in [
        *filter(None, [case.rule]),
        *(r for key in RULE_OUTCOMES for r in expected.get(key, ())),
    ]:
        if rule not in rule_ids:
            raise ExpressionError(f"Unknown rule {quoted(rule)}. {hint(rule, rule_ids)}")
    used = set(
        re.findall(
            r"\{(\w+)\}", repr((case.duty, case.choices, case.part_number, expected, boundaries))
        )
    )
    for example in case.examples or [{}]:
        for name in example.keys() - used - family.choosable.keys():
            problem = f"The example's {quoted(name)} is no variable, and fills no placeholder."
            raise ExpressionError(f"{problem} {hint(name, [*family.choosable, *used])}")
        if not all(map(_each, example.values())):
            raise ExpressionError("An example has an empty list, so would never run.")
        for values in itertools.product(*map(_each, example.values())):
            names = dict(zip(example, values, strict=True))
            choices = _fill(case.choices, names)
            choices |= {name: value for name, value in names.items() if name in family.choosable}
            duty, part_number = _fill(case.duty, names), _fill(case.part_number, names)
            label = ", ".join(f"{name} {value}" for name, value in names.items())
            if expected:
                expect = ExpectSpec.model_construct(**_fill(expected, names))
                yield Probe(label, duty, choices, part_number, case.strict, expect)
            for kind, name, text in boundaries:
                variable = family.variables.get(name)
                for value, outcome in _around(kind, _fill(text, names), variable):
                    expect = case.expect.model_copy(update={outcome: [case.rule]})
                    where = f"{label}, {name} {value}".removeprefix(", ")
                    both = (
                        (duty, choices | {name: value})
                        if variable
                        else (duty | {name: value}, choices)
                    )
                    yield Probe(where, *both, part_number, case.strict, expect)


def _around(kind: str, text: str, variable: Variable | None) -> list[tuple[str, str]]:
    """A variable steps to its next number."""
    direction, on_limit, after_step = _BOUNDARIES[kind]
    if variable and variable.unit:
        if (code := variable.code(text)) is None:
            raise ExpressionError(" ".join(variable.unknown(text)))
        numbers = direction * variable.operands
        beyond = [each for each in variable.offered if numbers[each] > numbers[code]]
        if not beyond:
            raise ExpressionError(f"{variable.name} has no value beyond {text} to try.")
        return [(text, on_limit), (variable.values[min(beyond, key=numbers.item)], after_step)]
    digits, unit = split_number(text)
    if not digits:
        raise ExpressionError(f"{kind} needs a number, and has {quoted(text)}.")
    limit = read_number(digits)
    stepped = limit + direction * STEP * (abs(limit) or 1)
    return [(text, on_limit), (f"{stepped:.9g} {unit}".strip(), after_step)]
