"""One family faced with one duty and one set of choices."""

from collections.abc import Mapping, Sequence

import numpy as np

from configurator.engine.answers import Verdict
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.traits import TraitCriterion
from configurator.engine.judging.evaluation import (
    Evaluation,
    allowed_rows,
    evaluate,
    intersect,
    undoubted_rows,
)
from configurator.engine.judging.gaps import Gaps, OtherProduct
from configurator.engine.judging.standard import Defaults
from configurator.model.duty import Duty
from configurator.model.types import HOLDS
from configurator.solver.listing import Listing, Rows
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster


class Inquiry:
    """The state of a request: the criteria that decide verdicts, and the rows that they leave.

    `picks` maps a variable's number to its value's, and `traits` a trait to the value asked for.
    `by_name` is false in a search across families.
    """

    def __init__(
        self,
        compiled: CompiledFamily,
        duty: Duty,
        picks: Mapping[int, int],
        traits: Mapping[str, str],
        strict: bool = False,
        by_name: bool = True,
    ) -> None:
        duty = compiled.family.adopt(duty)
        self.compiled, self.duty, self.strict, self.by_name = compiled, duty, strict, by_name
        self.picks, self.traits = picks, traits
        self.evaluations = list(_evaluate_duty(compiled, duty, strict, by_name))
        if compiled.family.domain.kind_trait in traits.keys() & compiled.family.traits.keys():
            # Whoever asks for this kind of product is not after another.
            self.evaluations = [
                e for e in self.evaluations if not isinstance(e.criterion, OtherProduct)
            ]
        for name in traits:
            asked = TraitCriterion(compiled.traits[name], traits)
            self.evaluations.append(evaluate(compiled.projection(asked.scope), asked, duty))
        # The rows that nothing rejects, and those that nothing puts in doubt. Picks are not in.
        self.allowed, self.undoubted = (
            allowed_rows(self.evaluations),
            undoubted_rows(self.evaluations),
        )

    def at(self, duty: Duty) -> "Inquiry":
        """The same choices at another duty."""
        return Inquiry(self.compiled, duty, self.picks, self.traits, self.strict, self.by_name)

    def asking(self, traits: Mapping[str, str]) -> "Inquiry":
        """The same, with more traits. Those that the family cannot be asked for are left out."""
        more = {name: text for name, text in traits.items() if name in self.compiled.traits}
        if not more:
            return self
        asked = {**self.traits, **more}
        return Inquiry(self.compiled, self.duty, self.picks, asked, self.strict, self.by_name)

    def listing(self, within: ByCluster | None = None) -> Listing:
        """The matches: valid ones first, and before all the standard product."""
        space = self.compiled.space
        allowed = space.restrict(intersect(self.allowed, within), self.picks)
        valid = intersect(allowed, self.undoubted) if self.undoubted else None
        return Listing(
            space, allowed, valid, self._standard if self.compiled.family.defaults else None
        )

    def _standard(self, masks: ByCluster) -> ByCluster:
        defaults = self.compiled.index(Defaults)
        return defaults.narrowed(masks, defaults.kept(masks, self.picks))

    def has_match(self) -> bool:
        space = self.compiled.space
        return space.has_solution(space.restrict(self.allowed, self.picks))

    def verdict(self, rows: Rows) -> Verdict:
        return self.verdicts([np.array([row]) for row in rows])[0]

    def verdicts(self, picked: Sequence[Array]) -> list[Verdict]:
        """Of many solutions, given each one's row in each cluster."""
        verdicts = [Verdict.VALID] * len(picked[0])
        for masks, verdict in (
            (self.undoubted, Verdict.CONFIRM),
            (self.allowed, Verdict.REJECTED),
        ):
            for cluster, mask in masks.items():
                for n in (~mask[picked[cluster]]).nonzero()[0].tolist():
                    verdicts[n] = verdict
        return verdicts

    @property
    def silences(self) -> int:
        """How many of the requirements asked for, beyond the kind, it is never said to meet."""
        requirements = self.compiled.family.domain.requirements
        return sum(
            HOLDS not in seen and not requirements[criterion.name].tells_kind
            for _, criterion, _, seen in self.evaluations
            if isinstance(criterion, TraitCriterion) and criterion.name in requirements
        )

    def rejecting(self) -> list[Evaluation]:
        """The criteria that reject something."""
        return [evaluation for evaluation in self.evaluations if evaluation.rejects]

    def choices(self, picks: Mapping[int, int]) -> dict[str, str]:
        """Picks by their names."""
        return self.compiled.family.named(picks)

    def phrases(self, picks: Mapping[int, int]) -> list[str]:
        """Picks in words."""
        variables = self.compiled.family.by_index
        return [variables[v].phrase(code) for v, code in sorted(picks.items())]


def _evaluate_duty(
    compiled: CompiledFamily, duty: Duty, strict: bool, by_name: bool
) -> list[Evaluation]:
    """The outcomes that no choice changes. Alternatives and suggestions ask for them again."""
    key = compiled, strict, by_name
    if key not in duty.memo:
        rules = [evaluate(*each, duty) for each in compiled.deciding_rules[strict]]
        duty.memo[key] = rules + compiled.index(Gaps).find(duty, rules, by_name)
    evaluations: list[Evaluation] = duty.memo[key]
    return evaluations
