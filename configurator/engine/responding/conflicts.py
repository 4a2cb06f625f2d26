"""Why not: a minimal set of choices, duty fields and rules that blocks a value."""

from collections.abc import Mapping, Sequence

import numpy as np

from configurator.engine.answers import Conflict, Finding
from configurator.engine.cancel import checkpoint
from configurator.engine.compiling.criteria import Criterion
from configurator.engine.compiling.traits import TraitCriterion
from configurator.engine.judging.catalogue_reasons import catalogue_reasons, pinned
from configurator.engine.judging.evaluation import Evaluation, allowed_rows, evaluate
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.misses import failure_costs
from configurator.errors import InputError
from configurator.model.duty import Duty
from configurator.model.frame import Frame
from configurator.model.types import FAILS
from configurator.model.variables import Picks
from configurator.solver.cheapest import cheapest
from configurator.solver.conflict import minimal_conflict
from configurator.solver.constraints import Constraint, Predicate
from configurator.solver.rows import Array
from configurator.text.wording import listed, listed_choices

_MOST_NAMED = 6


class Explainer:
    """The set is narrowed in three steps: rules and choices, duty fields, and the catalogue.

    Rules are preferred to choices, so an excluded value is never blamed on a choice.
    """

    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry, self._space = inquiry, inquiry.compiled.space
        self._rejecting = inquiry.rejecting()
        self._duties: dict[tuple[str, ...], Duty | None] = {}

    def conflict(self, target: Picks) -> Conflict | None:
        """None if the target leads to a configuration, with the other choices kept."""
        checkpoint()
        inquiry = self._inquiry
        suspects: list[Evaluation | int] = [*self._rejecting]
        suspects += sorted(other for other in inquiry.picks if other not in target)

        def split(parts: Sequence[Evaluation | int]) -> tuple[list[Evaluation], dict[int, int]]:
            picks = {part: inquiry.picks[part] for part in parts if isinstance(part, int)}
            return [part for part in parts if not isinstance(part, int)], picks | target

        if not self._blocks(*split(suspects)):
            replaced = {v: c for v, c in inquiry.picks.items() if target.get(v, c) != c}
            message = f"You chose {listed(inquiry.phrases(replaced))}; this can take its place."
            return Conflict(inquiry.choices(replaced), [], [], message, True) if replaced else None
        core, picks = split(minimal_conflict(suspects, lambda parts: self._blocks(*split(parts))))
        fields, criteria = self._fields(core, picks), [each.criterion for each in core]
        given: list[Constraint] = [*pinned(picks), *(_predicate(c, inquiry.duty) for c in criteria)]
        from_catalogue, minimal = catalogue_reasons(inquiry.compiled, given, picks)
        failures = dict.fromkeys(self._closest_failure(each, core, picks) for each in core)
        findings = [*failures, *from_catalogue]
        others = {v: code for v, code in picks.items() if v not in target}
        traits = {each.name: each.text for each in criteria if isinstance(each, TraitCriterion)}
        choices = inquiry.choices(others) | traits
        sentences = [finding.message for finding in findings]
        if choices:
            words = [*inquiry.phrases(others), *map(" ".join, traits.items())]
            sentences.insert(0, f"Not with {listed_choices(words, _MOST_NAMED)}.")
        return Conflict(choices, fields, findings, " ".join(sentences), minimal)

    def _blocks(self, evaluations: Sequence[Evaluation], picks: Mapping[int, int]) -> bool:
        return not self._space.has_solution(self._space.restrict(allowed_rows(evaluations), picks))

    def _fields(self, evaluations: Sequence[Evaluation], picks: Mapping[int, int]) -> list[str]:
        """The duty fields without any one of which these rules would not block."""

        def still_blocks(names: tuple[str, ...]) -> bool:
            duty = self._partial_duty(names)
            if duty is None:
                return False
            again = [evaluate(each.projection, each.criterion, duty) for each in evaluations]
            return self._blocks(again, picks)

        if not any(each.criterion.facts for each in evaluations):
            return []
        kept = tuple(name for name in self._inquiry.duty.fields if name in self._inquiry.duty.given)
        # A field can be what makes another one readable, so go round until none can be spared.
        while True:
            before = kept
            for name in reversed(before):
                fewer = tuple(other for other in kept if other != name)
                kept = fewer if still_blocks(fewer) else kept
            if kept == before:
                return list(kept)

    def _partial_duty(self, names: tuple[str, ...]) -> Duty | None:
        if names not in self._duties:
            whole = self._inquiry.duty
            try:
                self._duties[names] = whole.retyped({n: whole.typed[n] for n in names})
            except InputError:
                self._duties[names] = None
        return self._duties[names]

    def _closest_failure(
        self, one: Evaluation, evaluations: Sequence[Evaluation], picks: Mapping[int, int]
    ) -> Finding:
        """The rule's words for the configuration that it alone stops, by the least."""
        projection, criterion, _, _ = one
        others = allowed_rows(each for each in evaluations if each is not one)
        costs = failure_costs([one], self._inquiry.duty)
        rows = next(cheapest(self._space, self._space.restrict(others, picks), costs))
        return criterion.finding(self._inquiry.duty, projection.row_of(rows), FAILS)


def _predicate(criterion: Criterion, duty: Duty) -> Predicate:
    """The rule at this duty, for any combination, whether or not the catalogue has it."""

    def passes(rows: Array) -> Array:
        outcome = criterion.on(Frame(criterion.scope, rows)).outcomes(duty).by_row
        return np.broadcast_to(outcome != FAILS, rows.shape[1])

    return Predicate(criterion.scope, passes)
