"""Rules and traits bound to the rows they are judged on, and what each has to say of a row."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from configurator.fluid.duty import Duty
from configurator.model.family import Family, Rule, Trait
from configurator.model.frame import NO_DUTY, Frame, at
from configurator.model.template import Template, unit_name, with_unit
from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNCHECKED, UNDECIDED, Node
from configurator.solver.constraints import Scope
from configurator.solver.rows import Array
from configurator.solver.space import View
from configurator.text.spelling import value_key
from configurator.text.wording import listed
from configurator.units.numbers import show
from configurator.v1 import configurator_pb2 as pb

OUTCOMES = {
    FAILS: pb.OUTCOME_FAILS,
    UNDECIDED: pb.OUTCOME_UNDECIDED,
    UNCHECKED: pb.OUTCOME_UNCHECKED,
    HOLDS: pb.OUTCOME_HOLDS,
    NOT_APPLICABLE: pb.OUTCOME_NOT_APPLICABLE,
}
EFFECTS = {
    "reject": pb.EFFECT_REJECT,
    "confirm": pb.EFFECT_CONFIRM,
    "assume": pb.EFFECT_ASSUME,
    "warn": pb.EFFECT_WARN,
}

# A limit, the figure held against it, and the margin between them.
Margin = tuple[float, float, float]


class Scene(Frame):
    """The combinations of some variables that the catalogue has."""

    def __init__(self, view: View) -> None:
        super().__init__(view.relation.scope, view.relation.rows)
        self.relation, self.cluster, self.index = view.relation, view.cluster, view.index

    def spread(self, value: Any) -> Array:
        """From one value for each combination to one for each row of the cluster."""
        if type(value) is np.ndarray:
            return value[self.index]
        return np.full(len(self.index), value)


class Test(ABC):
    """Something that has an outcome on each row of its frame, and words for it."""

    id: str
    effect: str
    frame: Frame
    scope: Scope
    # The facts of the duty that it reads.
    facts: frozenset[str] = frozenset()

    @abstractmethod
    def outcome(self, duty: Duty) -> Any: ...

    @abstractmethod
    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding: ...

    def on(self, frame: Frame) -> "Test":
        """The same test on other rows. One that reads no variable is the same on any."""
        return self

    def shortfall(self, duty: Duty) -> Any:
        """By how much each row misses its limit, from 0 to 1. 1 where that has no measure."""
        return 1.0


class BoundRule(Test):
    def __init__(self, family: Family, rule: Rule, frame: Frame) -> None:
        self.family, self.rule, self.frame = family, rule, frame
        self.id, self.effect, self.scope = rule.id, rule.effect, rule.scope
        self.facts = rule.node.facts
        self._outcome = frame.bind_with_lack(rule.node)
        self._limits: list[tuple[Any, ...]] = [
            (*map(frame.bind_with_lack, (limit.limit, limit.actual)), 1 if limit.is_upper else -1)
            for limit in rule.limits
        ]
        self._types = [limit.limit.type for limit in rule.limits]
        # A store for serialised findings, if the rule's words never depend on the duty.
        said = [*rule.message.nodes, *(rule.ask.nodes if rule.ask else ())]
        is_fixed = not rule.limits and not any(node.facts for node in said)
        self.fixed_findings: dict[tuple[str, int, int], bytes] | None = {} if is_fixed else None

    def outcome(self, duty: Duty) -> Any:
        return self._outcome(duty)[0]

    def on(self, frame: Frame) -> "BoundRule":
        return BoundRule(self.family, self.rule, frame)

    def sides(self, duty: Duty) -> list[tuple[int, Any, Any, int]]:
        """Number, limit, figure and direction of each comparison that the duty lets us make."""
        found = []
        for n, (get_limit, get_actual, sign) in enumerate(self._limits):
            (limit, lacks_limit), (actual, lacks_actual) = get_limit(duty), get_actual(duty)
            if (lacks_limit | lacks_actual) is not True:
                found.append((n, limit, actual, sign))
        return found

    def unit(self, n: int, duty: Duty) -> str:
        return self.rule.unit.name if self.rule.unit else unit_name(self._types[n], duty)

    def shown(self, value: Any) -> Any:
        """In the unit in which the rule shows its limit."""
        unit = self.rule.unit
        return value if unit is None else (value - unit.offset) / unit.factor

    def shortfall(self, duty: Duty) -> Any:
        worst: Any = 0.0
        with np.errstate(all="ignore"):
            for _, limit, actual, sign in self.sides(duty):
                share = np.divide(sign * (actual - limit), np.abs(limit) + np.abs(actual))
                worst = np.maximum(worst, np.nan_to_num(share, nan=1.0))
        return np.where(worst > 0, worst, 1.0)[()]

    def tightest(self, duty: Duty, row: int) -> tuple[int, Margin] | None:
        """The comparison with the least margin, in the unit shown."""
        best: tuple[int, Margin] | None = None
        for n, limit, actual, sign in self.sides(duty):
            limit, actual = self.shown(at(limit, row)), self.shown(at(actual, row))
            margin = sign * (limit - actual)
            if best is None or margin < best[1][2] or math.isnan(best[1][2]):
                best = n, (limit, actual, margin)
        return best

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        rule = self.rule
        finding = pb.Finding(
            rule=self.id,
            outcome=OUTCOMES[outcome],
            effect=EFFECTS[self.effect],
            source=rule.spec.source,
        )
        slots = {}
        if outcome not in (UNCHECKED, NOT_APPLICABLE) and (tightest := self.tightest(duty, row)):
            n, (limit, actual, margin) = tightest
            unit, digits = self.unit(n, duty), 4
            while outcome == FAILS and digits < 10 and show(limit, digits) == show(actual, digits):
                digits += 2
            slots = {
                "limit": with_unit(show(limit, digits), unit),
                "actual": with_unit(show(actual, digits), unit),
            }
            if math.isfinite(margin):
                finding.limit, finding.actual, finding.unit = limit, actual, unit
        if outcome == FAILS:
            finding.message = rule.message.render(self.frame, row, duty, slots)
        elif outcome == UNDECIDED:
            ask = rule.ask and rule.ask.render(self.frame, row, duty, slots)
            finding.message = ask or self._default_question(row)
        elif outcome == UNCHECKED:
            finding.message = f"Needs {listed(self.family.lacking(rule.needed_facts, duty))}."
        elif outcome == HOLDS and slots:
            finding.message = f"{slots['actual']} against a limit of {slots['limit']}."
        return finding

    def _default_question(self, row: int) -> str:
        blank = [
            node.value.name.replace("_", " ")
            for node in self.rule.node.walk()
            if node.op == "column" and is_blank(at(self.frame.bind(node)(NO_DUTY), row), node)
        ]
        if blank:
            return f"The datasheet does not give the {listed(blank)}. Ask the maker."
        return f"The datasheet cannot decide the rule {self.id} for this duty. Ask the maker."


def is_blank(value: Any, node: Node) -> Any:
    return value == UNDECIDED if node.type.kind == "truth" else value != value


class BoundTrait:
    """Which rows offer each value of a trait."""

    def __init__(self, trait: Trait, frame: Frame) -> None:
        self.trait, self.frame = trait, frame

    def _texts(self, template: Template, row: int) -> Iterator[str | None]:
        """What a template gives in a row: a list gives each item, and a blank cell None."""
        values = [at(self.frame.bind(node)(NO_DUTY), row) for node in template.nodes]
        if any(map(is_blank, values, template.nodes)):
            yield None
        elif len(template.pieces) == 1 and values and isinstance(values[0], tuple):
            yield from values[0]
        else:
            yield template.render(self.frame, row)

    def offered(self, row: int) -> list[str | None]:
        return [text for template in self.trait.offers for text in self._texts(template, row)]

    @cached_property
    def _index(self) -> tuple[dict[str, tuple[str, list[int], list[int]]], Array]:
        """Each value with the rows that offer it and that perhaps do; and each row's default."""
        by_text: dict[str, tuple[list[int], list[int]]] = {}
        otherwise = np.full(self.frame.size, FAILS, np.int8)
        for row in range(self.frame.size):
            for text in self.offered(row):
                if text is None:
                    otherwise[row] = UNDECIDED
                else:
                    by_text.setdefault(text, ([], []))[0].append(row)
            for template in self.trait.perhaps:
                for text in filter(None, self._texts(template, row)):
                    by_text.setdefault(text, ([], []))[1].append(row)
        index: dict[str, tuple[str, list[int], list[int]]] = {}
        for text, (sure, perhaps) in by_text.items():
            entry = index.setdefault(value_key(text), (text, [], []))
            entry[1].extend(sure)
            entry[2].extend(perhaps)
        return index, otherwise

    @property
    def values(self) -> list[str]:
        return [text for text, _, _ in self._index[0].values()]

    def knows(self, text: str) -> bool:
        return value_key(text) in self._index[0]

    def outcomes(self, text: str) -> Array:
        index, otherwise = self._index
        _, sure, perhaps = index.get(value_key(text), (text, [], []))
        outcomes = otherwise.copy()
        outcomes[perhaps] = UNDECIDED
        outcomes[sure] = HOLDS
        return outcomes


class Wish(Test):
    """A trait's value that the caller asks for. It is judged as a rule that rejects."""

    effect = "reject"

    def __init__(self, bound: BoundTrait, text: str) -> None:
        self.bound, self.text = bound, text
        self.name, self.frame, self.scope = bound.trait.name, bound.frame, bound.trait.scope
        self.id = f"trait:{self.name}"

    def on(self, frame: Frame) -> "Wish":
        return Wish(BoundTrait(self.bound.trait, frame), self.text)

    def outcome(self, duty: Duty) -> Any:
        return self.bound.outcomes(self.text)

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        offered = listed(filter(None, self.bound.offered(row)), "or") or "none"
        wanted = f"{self.name} {self.text}"
        messages = {
            FAILS: f"You ask for {wanted}; this has {offered}.",
            UNDECIDED: f"The datasheet does not say whether it comes with {wanted}. Ask the maker.",
        }
        return pb.Finding(
            rule=self.id,
            outcome=OUTCOMES[outcome],
            effect=pb.EFFECT_REJECT,
            message=messages.get(outcome, ""),
        )


# A test with its outcome at a duty, on the rows of a scene.
Judged = tuple[Scene, Test, Any]
