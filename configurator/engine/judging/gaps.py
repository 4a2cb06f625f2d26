"""What keeps a result from being valid though none of its family's rules fails.

These are a stated field that nothing judged, an order line that cannot be told, and a doubt about
the duty itself.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from configurator.engine.compiling.criteria import EFFECTS, OUTCOMES, Judged, Scene, Test
from configurator.engine.compiling.family import CompiledFamily
from configurator.fluid.draft import Doubt
from configurator.fluid.duty import Duty
from configurator.fluid.fields import PARTS
from configurator.fluid.functions import STREAM
from configurator.fluid.scenarios import OtherReading
from configurator.model.accounts import Unsettled, all_of, any_of, is_
from configurator.model.family import Item
from configurator.model.frame import at
from configurator.model.types import FAILS, HOLDS, UNCHECKED, UNDECIDED, Node
from configurator.text.wording import listed, quoted
from configurator.v1 import configurator_pb2 as pb

_PART_WORDS = {
    "supply_current": "whether the supply is AC or DC",
    "supply_frequency": "the frequency",
    "potable": "an approval for drinking water",
}


class Gap(Test):
    effect = "confirm"

    def __init__(self, name: str, scene: Scene) -> None:
        self.id, self.frame, self.scene, self.scope = name, scene, scene, scene.relation.scope

    def judged(self, duty: Duty) -> Judged:
        return self.scene, self, self.outcome(duty)

    def _saying(self, outcome: int, message: str) -> pb.Finding:
        return pb.Finding(
            rule=self.id, outcome=OUTCOMES[outcome], effect=EFFECTS[self.effect], message=message
        )


class Account(Gap):
    """Undecided where something stated is neither judged nor declared to have no bearing.

    Where the rules that could judge it lie in several clusters, those of the best one count.
    """

    def __init__(self, compiled: CompiledFamily, name: str) -> None:
        family = self._family = compiled.family
        witnesses, self.name = family.witnesses(name), name
        self.witnesses = list(witnesses.values())
        self._rules = [bound for _, bound in compiled.rules if bound.rule in witnesses]
        waivers = [is_(each.when, HOLDS) for each in family.no_bearing if each.covers(name)]
        conditions = [rule.node.args[0] for rule in witnesses if family.spec.format == 1]
        scene = compiled.scene_for([*witnesses.values(), *waivers, *conditions])
        super().__init__(f"field:{name}", scene)

        def fitting(nodes: Iterable[Node]) -> Iterator[Node]:
            return (node for node in nodes if node.variables.issubset(self.scope))

        judged = any_of(*fitting(witnesses.values()))
        self.is_judged = scene.bind(judged)
        self._is_settled = scene.bind(any_of(judged, *fitting(waivers)))
        # Format 1 cannot declare that a field has no bearing: having no rule for it says so.
        self._is_unread = scene.bind(all_of(*(is_(when, FAILS) for when in fitting(conditions))))
        # The rules that lie in other clusters: where each judges the field or does not apply.
        self._elsewhere = [
            bound.frame.bind(any_of(witnesses[bound.rule], is_(bound.rule.node.args[0], FAILS)))
            for bound in self._rules
            if not bound.rule.node.args[0].variables.issubset(self.scope)
            or not witnesses[bound.rule].variables.issubset(self.scope)
        ]

    def outcome(self, duty: Duty) -> Any:
        return self._is_settled(duty) | UNDECIDED

    def lenient_outcome(self, duty: Duty) -> Any:
        """For a format 1 family that is asked for by name."""
        outcome = self.outcome(duty)
        if all(np.all(is_fine(duty) == HOLDS) for is_fine in self._elsewhere):
            return outcome | self._is_unread(duty)
        return outcome

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        family, is_part = self._family, self.name not in self._family.fields
        field = PARTS[self.name] if is_part else self.name
        words = _PART_WORDS[self.name] if is_part else f"the {family.fields[field].label.lower()}"
        wants = [
            family.lacking(bound.rule.needed_facts, duty)
            for bound in self._rules
            if np.any(bound.outcome(duty) == UNCHECKED)
        ]
        if needs := min(filter(None, wants), key=len, default=None):
            if needs[-1] == "pressure_drop" and "inlet_pressure" not in needs:
                needs = [*needs[:-1], "inlet_pressure or pressure_drop"]
            message = (
                f"Nothing checks {words} ({duty.typed[field]}) until you give {listed(needs)}."
            )
        else:
            maker = family.spec.maker or "the maker"
            message = (
                f"The datasheet says nothing of {words}; you state {quoted(duty.typed[field])}. "
                f"Ask {maker} whether this suits it."
            )
        return self._saying(outcome, message)


class OpenOrder(Gap):
    """Undecided where an order line, or whether there is an order at all, cannot be told."""

    def __init__(self, compiled: CompiledFamily, item: Item | None, unsettled: Unsettled) -> None:
        super().__init__("order", compiled.scene_for([unsettled.node]))
        self._family, self._item, self._unsettled = compiled.family, item, unsettled
        self.facts = unsettled.node.facts

    def outcome(self, duty: Duty) -> Any:
        unsettled = self._unsettled
        if unsettled.node.variables.issubset(self.scope):
            return (HOLDS - self.frame.bind(unsettled.node)(duty)) | UNDECIDED
        # No cluster holds all that the line reads, so any row may be open.
        is_open = unsettled.has_blanks or self._family.lacking(unsettled.needs, duty)
        return UNDECIDED if is_open else HOLDS

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        what = f"The order line {quoted(self._item.spec.item)}" if self._item else "The order"
        if needs := self._family.lacking(self._unsettled.needs, duty):
            return self._saying(outcome, f"{what} depends on {listed(needs)}, which is not given.")
        message = f"{what} depends on something that the datasheet does not give. Ask the maker."
        return self._saying(outcome, message)


class Doubted(Gap):
    """A doubt about the duty. It is the same for every row."""

    facts = frozenset([STREAM])

    def __init__(self, scene: Scene, doubt: Doubt) -> None:
        super().__init__(f"duty:{doubt.id}", scene)
        self._doubt, self.effect = doubt, "reject" if doubt.rejects else "confirm"

    def outcome(self, duty: Duty) -> Any:
        mine = self._doubt.id, self._doubt.rejects
        return FAILS if mine in ((doubt.id, doubt.rejects) for doubt in duty.doubts) else HOLDS

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        return self._saying(outcome, self._doubt.message)


class Otherwise(Gap):
    """Undecided where a test passes, but would not on another reading of the duty."""

    def __init__(self, judged: Judged, reading: OtherReading, other: Duty) -> None:
        scene, self._test, usual = judged
        super().__init__(self._test.id, scene)
        self._reading, self._other, self.facts = reading, other, self._test.facts
        self._outcome = self._test.outcome(other)
        self._is_worse = (usual > UNDECIDED) & (self._outcome <= UNDECIDED)

    def outcome(self, duty: Duty) -> Any:
        return HOLDS - self._is_worse * (HOLDS - UNDECIDED)

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        reading = self._reading
        finding = self._test.finding(self._other, row, at(self._outcome, row))
        finding.outcome, finding.effect = pb.OUTCOME_UNDECIDED, pb.EFFECT_CONFIRM
        finding.message = f"If {reading.condition}: {finding.message} {reading.advice}".strip()
        return finding


class OtherProduct(Gap):
    """In a search across families, it rejects the rows that judge none of the duty."""

    effect = "reject"

    def __init__(self, compiled: CompiledFamily, accounts: list[Account]) -> None:
        scope = tuple(sorted({variable for account in accounts for variable in account.scope}))
        fits = compiled.space.holder(scope) is not None
        super().__init__("duty", compiled.scene(scope if fits else ()))
        nodes = [node for account in accounts for node in account.witnesses]
        self._nodes = nodes if fits else None

    def outcome(self, duty: Duty) -> Any:
        if self._nodes is None:
            return HOLDS
        outcome = FAILS
        for node in self._nodes:
            fits = node.variables.issubset(self.scope)
            outcome = outcome | (self.frame.bind(node)(duty) if fits else HOLDS)
        return outcome

    def finding(self, duty: Duty, row: int, outcome: int) -> pb.Finding:
        return self._saying(outcome, "None of its rules has anything to say of this duty.")


class Gaps:
    """The tests of one family that are no rules of its own."""

    def __init__(self, compiled: CompiledFamily) -> None:
        self._compiled, self._accounts = compiled, dict[str, Account]()

    @cached_property
    def _orders(self) -> list[OpenOrder]:
        return [OpenOrder(self._compiled, *each) for each in self._compiled.family.unsettled]

    def _account(self, name: str) -> Account:
        if name not in self._accounts:
            self._accounts.setdefault(name, Account(self._compiled, name))
        return self._accounts[name]

    def is_addressed_by(self, duty: Duty) -> bool:
        """Whether some configuration judges something of the duty, if that states anything."""
        found = (self._account(name).is_judged(duty) for name in duty.stated)
        return not duty.stated or any(each is HOLDS or np.any(each) for each in found)

    def find(self, duty: Duty, rules: list[Judged], by_name: bool) -> list[Judged]:
        """Those that have something to say, given the outcomes of the family's own rules."""
        family, everywhere = self._compiled.family, self._compiled.scene(())
        is_lenient = by_name and family.spec.format == 1
        accounts = [self._account(name) for name in duty.stated]

        def doubts(duty: Duty) -> list[Doubted]:
            return [Doubted(everywhere, d) for d in duty.doubts if d.field in family.used_fields]

        found = [test.judged(duty) for test in (*doubts(duty), *self._orders)]
        for account in accounts:
            outcome = account.lenient_outcome(duty) if is_lenient else account.outcome(duty)
            found.append((account.scene, account, outcome))
        for reading, other in duty.readings:
            tests, known = [each for each in rules if each[1].facts], {d.id for d in doubts(duty)}
            tests += [(everywhere, d, HOLDS) for d in doubts(other) if d.id not in known]
            found += [Otherwise(each, reading, other).judged(duty) for each in tests]
        if accounts and not by_name and not any(a.is_judged(duty) is HOLDS for a in accounts):
            found.append(OtherProduct(self._compiled, accounts).judged(duty))
        return [each for each in found if each[2] is not HOLDS]
