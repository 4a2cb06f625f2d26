"""Turning solutions into results: each with its verdict, reasons, margins and figures."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy import ndarray

from configurator.engine import wire
from configurator.engine.compiling.criteria import BoundRule, Judged, Margin, Scene, Test
from configurator.engine.judging import gaps
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.descriptions import describe
from configurator.model.frame import at
from configurator.model.types import FAILS, HOLDS, UNCHECKED, UNDECIDED
from configurator.solver.listing import Rows
from configurator.v1 import configurator_pb2 as pb

# For some rows of a scene, the pieces of their results.
_Pieces = dict[int, list[bytes]]


class Results:
    """Adds to an inquiry the rules that only warn or assume, which no count depends on."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry, self.duty = inquiry, inquiry.duty
        known = {test: (scene, test, outcome) for scene, test, outcome in inquiry.judged}
        self.judged: list[Judged] = [
            known.pop(rule) if rule in known else (scene, rule, rule.outcome(self.duty))
            for scene, rule in inquiry.compiled.rules
        ]
        self.judged += known.values()
        # The outcomes that each test has on some row.
        self._seen = {test: _outcomes_in(outcome) for _, test, outcome in self.judged}

    def wires(self, page: Sequence[Rows]) -> list[bytes]:
        """A serialised Configuration for each solution."""
        if not page:
            return []
        inquiry = self.inquiry
        # Reasons to reject come before all others.
        scenes: dict[tuple[bool, Scene], tuple[list[int], _Pieces]] = {}
        picked = [np.array(rows) for rows in zip(*page, strict=True)]

        def pieces_of(scene: Scene, first: bool = False) -> _Pieces:
            if (first, scene) not in scenes:
                rows = scene.index[picked[scene.cluster]].tolist()
                scenes[first, scene] = rows, {row: [] for row in rows}
            return scenes[first, scene][1]

        for scene, test, outcome in self.judged:
            if self._seen[test].isdisjoint((FAILS, UNDECIDED, HOLDS)):
                continue
            decides = test.effect in ("reject", "confirm")
            if decides and isinstance(test, BoundRule) and test.rule.limits:
                self._add_margins(test, outcome, pieces_of(scene))
            for short in (FAILS, UNDECIDED):
                if short in self._seen[test]:
                    first = short == FAILS and test.effect == "reject"
                    self._add_findings(test, outcome, short, pieces_of(scene, first))
        if sizing := inquiry.compiled.family.sizing:
            scene = inquiry.compiled.scene(sizing.scope)
            for field, node, unit in (
                ("capacity", sizing.capacity, self.duty.flow_unit),
                ("pressure_drop", sizing.drop, "bar"),
            ):
                values = scene.bind(node)(self.duty)
                for row, pieces in pieces_of(scene).items():
                    if math.isfinite(value := at(values, row)):
                        pieces.append(wire.quantity(field, value, unit))
        columns = [
            [description.wire for description in describe(inquiry.compiled, self.duty, page)],
            list(map(wire.VERDICTS.__getitem__, inquiry.verdicts(picked))),
        ]
        for _, (rows, pieces_by_row) in sorted(scenes.items(), key=lambda each: not each[0][0]):
            joined = {row: b"".join(pieces) for row, pieces in pieces_by_row.items()}
            columns.append([joined[row] for row in rows])
        return list(map(b"".join, zip(*columns, strict=True)))

    def configurations(self, page: Sequence[Rows]) -> list[pb.Configuration]:
        return list(map(pb.Configuration.FromString, self.wires(page)))

    def _add_margins(self, test: BoundRule, outcome: Any, pieces: _Pieces) -> None:
        """One margin for each rule and unit: of a range, that to its nearer end."""
        rows = list(pieces)
        if type(outcome) is ndarray:
            rows = [row for row in rows if outcome.item(row) in (FAILS, UNDECIDED, HOLDS)]
        nearest: dict[bytes, list[Margin]] = {}
        for n, limits, actuals, sign in test.sides(self.duty):
            sides = _at_each(test.shown(limits), rows), _at_each(test.shown(actuals), rows)
            gaps = [(a, b, sign * (a - b)) for a, b in zip(*sides, strict=True)]
            head = wire.margin_head(test.id, test.unit(n, self.duty))
            if head in nearest:
                pairs = zip(nearest[head], gaps, strict=True)
                gaps = [new if new[2] < old[2] or old[2] != old[2] else old for old, new in pairs]
            nearest[head] = gaps
        for head, gaps in nearest.items():
            # Neighbouring rows mostly share a limit.
            last, piece = None, b""
            for row, gap in zip(rows, gaps, strict=True):
                if gap != last:
                    last, piece = gap, wire.margin(head, *gap)
                pieces[row].append(piece)

    def _add_findings(self, test: Test, outcomes: Any, outcome: int, pieces: _Pieces) -> None:
        effect = "confirm" if test.effect == "assume" and self.inquiry.strict else test.effect
        field = {"warn": "warnings", "assume": "assumptions"}.get(effect, "reasons")
        kept = test.fixed_findings if isinstance(test, BoundRule) else None
        for row, row_pieces in pieces.items():
            if at(outcomes, row) == outcome and (outcome == FAILS or effect != "warn"):
                if kept is None or (piece := kept.get((field, row, outcome))) is None:
                    piece = wire.finding(field, test.finding(self.duty, row, outcome))
                    if kept is not None:
                        kept[field, row, outcome] = piece
                row_pieces.append(piece)

    def outcomes(self, rows: Rows) -> Iterator[pb.Finding]:
        for scene, test, outcome in self.judged:
            row = scene.index.item(rows[scene.cluster])
            if at(outcome, row) != HOLDS or not isinstance(test, gaps.Gap):
                yield test.finding(self.duty, row, at(outcome, row))

    def unchecked(self) -> Iterator[pb.UncheckedRule]:
        """The rules that could have lowered a verdict, had the duty said more."""
        family = self.inquiry.compiled.family
        for _, test, _ in self.inquiry.judged:
            if UNCHECKED in self._seen[test] and isinstance(test, BoundRule):
                needs = family.lacking(test.rule.needed_facts, self.duty)
                yield pb.UncheckedRule(family=family.name, rule=test.id, needs=needs)


def _outcomes_in(outcome: Any) -> set[int]:
    return set(
        np.bincount(outcome).nonzero()[0].tolist() if type(outcome) is ndarray else [outcome]
    )


def _at_each(values: Any, rows: list[int]) -> list[float]:
    return list(map(values.item, rows)) if type(values) is ndarray else [values] * len(rows)
