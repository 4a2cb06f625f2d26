"""A family's outcomes at a duty, taken from earlier duties that its rules cannot tell from it.

The lines of a schedule differ in their figures, but most fall between the same limits as an earlier
one did. Only outcomes are shared. Margins and messages come from each duty's own figures.
"""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.judging.evaluation import Evaluation, evaluate
from configurator.engine.judging.gaps import Gaps
from configurator.model.duty import Duty
from configurator.model.frame import Frame
from configurator.model.probes import Probes, kind_of
from configurator.model.types import Node, scope_of

T = TypeVar("T")

# A family with more rows than this keeps nothing, and none keeps more entries than that.
_MOST_ROWS, _MOST_KEPT = 3000, 8000
# Finding the probes of a kind of duty costs as much as judging a few duties does.
_UNAIDED = 3


class Judgement:
    """The outcomes that no choice changes. If `is_shared`, other duties have this very object."""

    def __init__(self, evaluations: list[Evaluation], is_shared: bool = False) -> None:
        self.evaluations, self.is_shared = evaluations, is_shared


class Precedents:
    """What one family has worked out for earlier requests. For `CompiledFamily.index`."""

    def __init__(self, compiled: CompiledFamily) -> None:
        self._compiled = compiled
        self._is_small = sum(len(each.group) for each in compiled.space.clusters) <= _MOST_ROWS
        self._kept: dict[object, Any] = {}

    def recall(self, key: object, make: Callable[[], T]) -> T:
        """What `make` gives, which must depend on nothing but the family and the key."""
        found: T = self._kept.get(key, self)
        if found is self:
            found = make()
            if len(self._kept) >= _MOST_KEPT:
                self._kept.clear()
            if self._is_small:
                self._kept[key] = found
        return found

    def judge(self, duty: Duty, strict: bool, by_name: bool) -> Judgement:
        """Alternatives and suggestions ask again for the same duty."""
        key = self._compiled, strict, by_name
        if key not in duty.memo:
            duty.memo[key] = self._judge(duty, strict, by_name)
        found: Judgement = duty.memo[key]
        return found

    def _judge(self, duty: Duty, strict: bool, by_name: bool) -> Judgement:
        compiled = self._compiled
        if self._is_small and not (duty.span or duty.doubts or duty.scenarios):
            key = kind_of(duty), strict, by_name
            kind = self.recall(key, lambda: _Kind(compiled, strict, by_name))
            kind.seen += 1
            if kind.seen > _UNAIDED:
                return kind.judge(duty)
        rules = [evaluate(*each, duty) for each in compiled.deciding_rules[strict]]
        return Judgement(rules + compiled.index(Gaps).find(duty, rules, by_name))


class _Kind:
    """The duties that differ only in their figures."""

    def __init__(self, compiled: CompiledFamily, strict: bool, by_name: bool) -> None:
        self._compiled, self._by_name = compiled, by_name
        self._rules, self._recall = (
            compiled.deciding_rules[strict],
            compiled.index(Precedents).recall,
        )
        self.seen = 0
        self._probes: Any = None

    def _frame_for(self, node: Node) -> Frame | None:
        compiled, scope = self._compiled, scope_of(node)
        return None if compiled.space.holder(scope) is None else compiled.projection(scope)

    def judge(self, duty: Duty) -> Judgement:
        if self._probes is None:
            found = Probes(duty, self._frame_for)
            of_rules = [found.watch([each.rule.node]) for _, each in self._rules]
            of_gaps = found.watch(self._compiled.index(Gaps).truths(duty, self._by_name))
            self._probes = found.all(), of_rules, of_gaps
        readings = tuple([probe(duty) for probe in self._probes[0]])
        return self._recall((self, readings), lambda: self._assemble(duty, readings))

    def _assemble(self, duty: Duty, readings: tuple[Hashable, ...]) -> Judgement:
        """Each rule reads few of the probes, so most have met their part of these readings."""
        _, of_rules, of_gaps = self._probes
        gaps, recall, read = self._compiled.index(Gaps), self._recall, readings.__getitem__
        found = [
            recall((self, rule, *map(read, own)), lambda: self._one(evaluate(onto, rule, duty)))  # noqa: B023
            for (onto, rule), own in zip(self._rules, of_rules, strict=True)
        ]
        found += recall(
            (self, gaps, *map(read, of_gaps)),
            lambda: list(map(self._one, gaps.find(duty, found, self._by_name))),
        )
        # The judgement holds its evaluations, so their addresses stay theirs.
        return recall((Judgement, *map(id, found)), lambda: Judgement(found, is_shared=True))

    def _one(self, evaluation: Evaluation) -> Evaluation:
        """The same object for equal outcomes."""
        outcomes = evaluation.by_row.astype("int8").tobytes()
        return self._recall((Evaluation, evaluation.criterion, outcomes), lambda: evaluation)
