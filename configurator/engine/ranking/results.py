"""Turning solutions into results: each with its verdict, reasons, margins and figures."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from configurator.engine.answers import Assessment, Configuration, Finding, Margin, UncheckedRule
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.projection import Projection
from configurator.engine.judging.evaluation import Evaluation, evaluate
from configurator.engine.judging.gaps import Gap
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.descriptions import describe
from configurator.model.domain import Sizing
from configurator.model.template import unit_name
from configurator.model.types import FAILS, HOLDS, UNCHECKED, UNDECIDED
from configurator.solver.listing import Rows
from configurator.solver.rows import Array

_COMPARED = (FAILS, UNDECIDED, HOLDS)


# The assessment of each of those rows of a projection that a page has.
_ByRow = dict[int, Assessment]


class Results:
    """Adds to an inquiry the rules that only warn or assume, which no count depends on."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry, self._duty = inquiry, inquiry.duty
        known = {each.criterion: each for each in inquiry.evaluations}
        self._evaluations = [
            known.pop(rule) if rule in known else evaluate(projection, rule, self._duty)
            for projection, rule in inquiry.compiled.rules
        ]
        self._evaluations += known.values()

    def configurations(self, page: Sequence[Rows]) -> list[Configuration]:
        """The result for each solution."""
        if not page:
            return []
        picked = [np.array(rows) for rows in zip(*page, strict=True)]
        # The page by column: for each projection, each result's row and what is said of that row.
        columns: dict[tuple[bool, Projection], tuple[list[int], _ByRow]] = {}

        def assessments(projection: Projection, rejects: bool = False) -> _ByRow:
            if (rejects, projection) not in columns:
                rows = projection.index[picked[projection.cluster]].tolist()
                columns[rejects, projection] = rows, {row: Assessment() for row in set(rows)}
            return columns[rejects, projection][1]

        for each in self._evaluations:
            projection, criterion, by_row, seen = each
            decides = criterion.effect in ("reject", "confirm") and not seen.isdisjoint(_COMPARED)
            if decides and isinstance(criterion, RuleCriterion) and criterion.rule.limits:
                self._add_margins(criterion, by_row, assessments(projection))
            if FAILS in seen:
                self._add_findings(each, FAILS, assessments(projection, each.rejects))
            if UNDECIDED in seen:
                self._add_findings(each, UNDECIDED, assessments(projection))
        compiled = self.inquiry.compiled
        if sizing := compiled.family.sizing:
            projection = compiled.projection(sizing.scope)
            self._add_quantities(sizing, projection, assessments(projection))
        # Reasons to reject come before all others.
        ordered = [columns[key] for key in sorted(columns, key=lambda key: not key[0])]
        return [
            Configuration(description, verdict, said)
            for description, verdict, *said in zip(
                describe(compiled, self._duty, page),
                self.inquiry.verdicts(picked),
                *(map(by_row.__getitem__, rows) for rows, by_row in ordered),
                strict=True,
            )
        ]

    def _add_quantities(self, sizing: Sizing, projection: Projection, assessments: _ByRow) -> None:
        for name, node in sizing.quantities.items():
            values, unit = projection.column(node, self._duty), unit_name(node.type, self._duty)
            for row, assessment in assessments.items():
                if math.isfinite(value := values.item(row)):
                    assessment.quantities[name] = value, unit

    def _add_margins(self, rule: RuleCriterion, outcomes: Array, assessments: _ByRow) -> None:
        """One margin for each rule and unit: of a range, that to its nearer end."""
        rows = [row for row in assessments if outcomes.item(row) in _COMPARED]
        nearest: dict[tuple[int, str], tuple[float, float, float]] = {}
        for n, limits, actuals, sign in rule.comparisons(self._duty):
            unit = rule.unit(n, self._duty)
            limit_in, actual_in = rule.shown(limits).item, rule.shown(actuals).item
            for row in rows:
                limit, actual = limit_in(row), actual_in(row)
                left, known = sign * (limit - actual), nearest.get((row, unit))
                if known is None or left < known[0] or math.isnan(known[0]):
                    nearest[row, unit] = left, limit, actual
        for (row, unit), (left, limit, actual) in nearest.items():
            if math.isfinite(left):
                # A figure on its limit must not show as a hair beyond it.
                left = left if abs(left) > 1e-9 * abs(limit) else 0.0
                assessments[row].margins.append(Margin(rule.id, unit, limit, actual, left))

    def _add_findings(self, evaluation: Evaluation, outcome: int, assessments: _ByRow) -> None:
        criterion, effect = evaluation.criterion, evaluation.criterion.effect
        if effect == "warn" and outcome != FAILS:
            return
        lists = {"warn": "warnings", "assume": "reasons" if self.inquiry.strict else "assumptions"}
        for row, assessment in assessments.items():
            if evaluation.by_row.item(row) == outcome:
                finding = criterion.finding(self._duty, row, outcome)
                assessment.findings.setdefault(lists.get(effect, "reasons"), []).append(finding)

    def outcomes(self, rows: Rows) -> Iterator[Finding]:
        """What every rule says of one solution, whatever its outcome."""
        for projection, criterion, by_row, _ in self._evaluations:
            row = projection.row_of(rows)
            if by_row.item(row) != HOLDS or not isinstance(criterion, Gap):
                yield criterion.finding(self._duty, row, by_row.item(row))

    def unchecked(self) -> Iterator[UncheckedRule]:
        """The rules that could have lowered a verdict, had the duty said more."""
        family = self.inquiry.compiled.family
        for _, criterion, _, seen in self.inquiry.evaluations:
            if UNCHECKED in seen and isinstance(criterion, RuleCriterion):
                needs = family.lacking(criterion.rule.needed_facts, self._duty)
                yield UncheckedRule(family.name, criterion.id, needs)
