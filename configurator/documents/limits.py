"""A datasheet's tables of the limits that were checked, and of those that were not."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from configurator.documents.style import (
    AMBER,
    GREEN,
    RED,
    amount,
    field_label,
    header,
    pretty,
    unbroken,
)
from configurator.engine.answers import Configuration, Finding, UncheckedRule
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.files.layout import SMALL, Cell, Look, Row, Table, Text, cell
from configurator.model.duty import Duty
from configurator.model.family import Family, Limit, Rule
from configurator.model.frame import Frame
from configurator.model.types import FAILS, HOLDS, UNCHECKED, UNDECIDED
from configurator.text.wording import label_for, listed
from configurator.units.numbers import digits_apart

# The worst first.
_CHECKED = (FAILS, UNDECIDED, HOLDS)


class _Compared(NamedTuple):
    margin: float
    actual: float
    limit: float
    # Such as "max".
    bound: str
    of: str
    unit: str
    point: str

    def cells(self) -> list[Cell]:
        margin, actual, limit, bound, _, unit, _ = self
        # A figure on its limit must not show as a hair beyond it.
        margin = margin if abs(margin) > 1e-9 * abs(limit) else 0.0
        digits = digits_apart(limit, actual) if margin else 4
        texts = (
            amount(actual, unit, digits),
            unbroken(f"{bound} {amount(limit, unit, digits)}"),
            amount(margin, unit),
        )
        return [cell(text, is_right=True) for text in texts]


def _bound(rule: Rule, limit: Limit) -> str:
    if any(node.op in ("<", ">") and limit.is_of(node) for node in rule.node.walk()):
        return "below" if limit.is_upper else "above"
    return "max" if limit.is_upper else "min"


def _name(rule: str) -> str:
    return label_for(rule.replace("-", " ").replace(":", " ").replace(".", " "))


def _result(finding: Finding) -> Cell:
    if finding.outcome == HOLDS:
        return cell("holds", Look(9, True, GREEN), is_right=True)
    if finding.effect == "warn":
        return cell("warning", Look(9, True, AMBER), is_right=True)
    rejects = (finding.outcome, finding.effect) == (FAILS, "reject")
    look = Look(9, True, RED if rejects else AMBER)
    return cell("fails" if rejects else "confirm", look, is_right=True)


class Limits:
    """Of one configuration that has its outcomes. The tables cite `sources` by number."""

    def __init__(
        self, family: Family, result: Configuration, duty: Duty, unchecked: Sequence[UncheckedRule]
    ) -> None:
        self._family, self._duty, self._outcomes = family, duty, result.outcomes
        self._frame = Frame.of_product(result.description.codes)
        # An assembly has a rule once for each place.
        self._rules: dict[str, list[RuleCriterion]] = {}
        for rule in (each for each in family.rules if each.limits):
            self._rules.setdefault(rule.id, []).append(RuleCriterion(family, rule, self._frame))
        self._open = {each.rule: each for each in result.outcomes if each.outcome == UNCHECKED}
        # The rules that it was not checked against, with the fields that each needs.
        self.lacking = {
            each.rule: self._wanting(each) for each in unchecked if each.rule in self._open
        }
        self.sources: dict[str, int] = {}

    def _label(self, name: str) -> str:
        return field_label(self._family, name).lower()

    def _wanting(self, unchecked: UncheckedRule) -> list[str]:
        """Of a field that is given, the part that it lacks, such as a supply's frequency."""
        duty, facts = self._duty, self._family.facts
        rules = (each for each in self._family.rules if each.id == unchecked.rule)
        absent = sorted({name for each in rules for name in each.needed_facts} - duty.facts.keys())
        names = []
        for field in unchecked.needs:
            parts = [
                each for each in absent if facts[each].part_of == field and field in duty.given
            ]
            names += parts or [field]
        return list(map(self._label, names))

    def cite(self, source: str) -> str:
        return f"[{self.sources.setdefault(source, len(self.sources) + 1)}]" if source else ""

    def checked(self) -> Table:
        """A rule with no figures is only counted where it holds.

        By its name, "drinking water" would read as an approval, when the duty asked for none.
        """
        worst: dict[str, Finding] = {}
        for outcome in _CHECKED:
            for each in self._outcomes:
                counts = each.effect in ("reject", "confirm") or (each.effect, outcome) == (
                    "warn",
                    FAILS,
                )
                if each.outcome == outcome and counts:
                    worst.setdefault(each.rule, each)
        rows, others = [], 0
        for rule, finding in worst.items():
            compared = self._compared(rule)
            if not compared and (finding.outcome == HOLDS or finding.effect == "warn"):
                others += finding.outcome == HOLDS
                continue
            name = [Text(_name(rule))]
            ends = [_result(finding), cell(self.cite(finding.source), SMALL, is_right=True)]
            if not compared:
                rows.append(Row([Cell(name, 4), *ends], is_ruled=True))
            for n, one in enumerate(compared, 1):
                said = [
                    one.of * (one.of not in f"{_name(rule)} {one.point}".lower()),
                    f"at {one.point}" * bool(one.point),
                ]
                point = [Text(pretty(", ".join(filter(None, said))), SMALL)] * any(said)
                is_last = n == len(compared)
                rows.append(
                    Row([Cell(name + point), *one.cells(), *ends], "", is_last, not is_last)
                )
                name, ends = [], []
        if others and rows:
            words = "1 other rule raises" if others == 1 else f"{others:,} other rules raise"
            rows[-1] = rows[-1]._replace(keeps_with_next=True)
            rows.append(Row([cell(f"{words} no objection.", SMALL, 6)]))
        titles = header("Rule", ">Actual", ">Limit", ">Margin", ">Result", ">Source")
        return Table((36, 14, 18, 14, 10, 8), rows, titles, "Limits and margins")

    def _compared(self, rule: str) -> list[_Compared]:
        """Each of its limits, where the margin is least, and the nearest first."""
        duty = self._duty
        found: dict[int, _Compared] = {}
        for each in self._rules.get(rule, ()):
            applies = each.outcomes(duty).by_row.item() in _CHECKED
            for n, limits, actuals, sign, point in each.comparisons(duty) if applies else ():
                limit, actual = each.shown(limits.item(0)), each.shown(actuals.item(0))
                if math.isfinite(margin := sign * (limit - actual)):
                    side = each.rule.limits[n]
                    # The rule's name may not say which of the duty's figures it is about.
                    of = self._label(side.actual.value) if side.actual.op == "fact" else ""
                    bound, unit = _bound(each.rule, side), each.unit(n, duty)
                    own = _Compared(margin, actual, limit, bound, of, unit, point(0))
                    found[n] = min(found.get(n, own), own)
        return sorted(found.values())

    def unchecked(self) -> Table:
        rows = []
        for rule, fields in self.lacking.items():
            limits = cell(", ".join(dict.fromkeys(self._fixed(rule))))
            source = cell(self.cite(self._open[rule].source), SMALL, is_right=True)
            rows.append(Row([cell(_name(rule)), cell(listed(fields)), limits, source], "", True))
        titles = header("Rule", "The duty lacks", "Limit", ">Source")
        return Table((32, 32, 28, 8), rows, titles, "Not checked")

    def _fixed(self, rule: str) -> Iterator[str]:
        """The limits that apply whatever the duty turns out to be."""
        for each in self._rules.get(rule, ()):
            when = each.rule.node.args[0]
            if when.facts or self._frame.cell(when, 0) != HOLDS:
                continue
            for n, own in enumerate(each.rule.limits):
                if not own.limit.facts and math.isfinite(limit := self._frame.cell(own.limit, 0)):
                    figure = amount(each.shown(limit), each.unit(n, self._duty))
                    yield unbroken(f"{_bound(each.rule, own)} {figure}")
