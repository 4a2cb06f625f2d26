"""What the passing cases have seen of each rule."""

import numpy as np

from configurator.authoring.reach import Reacher, possible_outcomes
from configurator.authoring.trial import Trial
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.projection import within_all
from configurator.engine.judging.evaluation import intersect
from configurator.model.family import Rule
from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED

GOALS = ("holds", "fails", "only_failure", "both_sides", "undecided")
# A figure this close to a limit, as a share of it, has tried that side of the limit.
NEAR = 0.02


class RuleCoverage:
    """`goals` has those that the rule can meet at all, and whether each has been met."""

    def __init__(self, compiled: CompiledFamily, rule: Rule) -> None:
        self.rule, self._pieces = rule, compiled.pieces[rule]
        possible = possible_outcomes(compiled, rule)
        can_fail = FAILS in possible
        # The sides still to try: which comparison of which piece, and the outcome there.
        self._sides = {
            (piece, n, outcome)
            for piece in self._pieces
            for n, limit in enumerate(piece.rule.limits)
            if limit.actual.facts and can_fail
            if Reacher(compiled.family, piece.frame).can_be_known(limit.limit)
            for outcome in (HOLDS, FAILS)
        }
        applicable = {
            "holds": bool(possible & {HOLDS}),
            "fails": can_fail,
            "only_failure": can_fail,
            "both_sides": bool(self._sides),
            "undecided": UNDECIDED in possible,
        }
        self.goals = {goal: False for goal in GOALS if applicable[goal]}

    def observe(self, trial: Trial) -> None:
        """Tick off the goals that a trial meets."""
        if all(self.goals.values()):
            return
        seen = trial.outcomes(self.rule) - {NOT_APPLICABLE}
        for goal, outcome in (("holds", HOLDS), ("fails", FAILS), ("undecided", UNDECIDED)):
            if outcome in seen and goal in self.goals:
                self.goals[goal] = True
        if FAILS in seen and self.goals.get("only_failure") is False:
            self.goals["only_failure"] = self._fails_alone(trial)
        if self._sides and seen & {HOLDS, FAILS}:
            for piece in self._pieces:
                self._try_sides(trial, piece)
            self.goals["both_sides"] = not self._sides

    def _fails_alone(self, trial: Trial) -> bool:
        """Whether on some configuration no other rule that weighs as much fails too."""
        weighty = ("reject", "confirm") if self.rule.effect == "confirm" else ("reject",)
        pieces = trial.compiled.pieces
        others = [rule for rule in pieces if rule is not self.rule and rule.effect in weighty]
        if not trial.is_made:
            return not any(FAILS in trial.outcomes(rule) for rule in others)
        passing = within_all(
            (trial.compiled.projection(each.scope), each.outcomes(trial.duty).by_row != FAILS)
            for rule in others
            for each in pieces[rule]
        )
        return trial.can_have(FAILS, self._pieces, intersect(trial.within, passing))

    def _try_sides(self, trial: Trial, piece: RuleCriterion) -> None:
        rule, rows = trial.rows_of(piece)
        if not len(rows):
            return
        outcome = rule.outcomes(trial.duty).by_row
        with np.errstate(invalid="ignore"):
            for n, limit, actual, *_ in rule.comparisons(trial.duty):
                near = np.abs(limit - actual) <= NEAR * np.where(limit == 0, 1, np.abs(limit))
                for side in (HOLDS, FAILS):
                    if (near & (outcome == side))[rows].any():
                        self._sides.discard((piece, n, side))
