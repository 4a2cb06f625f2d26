"""Traits: which rows offer each value, and the criterion of a caller who asks for one."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from configurator.engine.answers import Finding
from configurator.engine.compiling.criteria import Criterion
from configurator.model.duty import Duty
from configurator.model.family import Family, Trait
from configurator.model.frame import Frame, Outcomes
from configurator.model.requirements import Offer
from configurator.model.template import Template
from configurator.model.types import FAILS, HOLDS, UNDECIDED, Node
from configurator.solver.constraints import Scope
from configurator.solver.rows import Array
from configurator.text.spelling import value_key
from configurator.text.wording import listed

_MOST_KEPT = 256


def traits_of(family: Family, fits: Callable[[Scope], bool]) -> Iterator[Trait]:
    """Its own, and one for each requirement of its domain, from all that the family says of that.

    `fits` tells whether some variables can be read together.
    """
    requirements = family.domain.requirements
    yield from (trait for name, trait in family.traits.items() if name not in requirements)
    for name, requirement in requirements.items():
        sources = dict.fromkeys((name, *requirement.sources))
        said = [each for source in sources if (each := _said(family, source))]
        own = _said(family, name) or Trait(name, (), (), False)
        whole = replace(
            own,
            offers=tuple(template for each in said for template in each.offers),
            perhaps=tuple(template for each in said for template in each.perhaps),
        )
        if requirement.is_size:
            pieces = family.sizing and (f"{family.domain.size_symbol} ", family.sizing.size)
            whole = Trait(name, (Template(pieces, False),) if pieces else (), (), False)
        if name in family.traits and requirement.is_size:
            yield own
        elif name not in family.fields:
            yield replace(whole if fits(whole.scope) else own, requirement=requirement)


def _said(family: Family, name: str) -> Trait | None:
    if name in family.spec.variables and name not in family.traits:
        return Trait(name, (Template((family.names[name],), False),), (), False)
    return family.traits.get(name)


class TraitIndex:
    """Which rows offer each value of a trait."""

    def __init__(self, trait: Trait, frame: Frame) -> None:
        self.trait, self.frame = trait, frame
        self._outcomes: dict[object, Outcomes] = {}

    def _texts(self, template: Template, row: int) -> Iterator[str | None]:
        """What a template gives in a row: a list gives each item, and a blank cell None."""
        values = [self.frame.cell(node, row) for node in template.nodes]
        if any(map(Node.is_blank, template.nodes, values)):
            yield None
        elif len(template.pieces) == 1 and values and isinstance(values[0], tuple):
            yield from values[0]
        else:
            yield template.render(self.frame, row)

    def offered(self, row: int) -> list[str | None]:
        """The values that a row offers. None stands for a blank cell."""
        return [text for template in self.trait.offers for text in self._texts(template, row)]

    @cached_property
    def _offers(self) -> tuple[list[tuple[Offer, bool]], Array]:
        """The different offers, each with whether a cell of it is blank; and each row's."""
        numbers: dict[tuple[Offer, bool], int] = {}
        by_row = []
        for row in range(self.frame.size):
            sure = self.offered(row)
            perhaps = (text for each in self.trait.perhaps for text in self._texts(each, row))
            offer = Offer(*(tuple(dict.fromkeys(filter(None, each))) for each in (sure, perhaps)))
            by_row.append(numbers.setdefault((offer, None in sure), len(numbers)))
        return list(numbers), np.array(by_row, int)

    @cached_property
    def _spelt(self) -> dict[str, tuple[str, dict[int, int]]]:
        """Each value, with its outcome for each offer that has it."""
        found: dict[str, tuple[str, dict[int, int]]] = {}
        for n, (offer, _) in enumerate(self._offers[0]):
            for outcome, texts in zip((HOLDS, UNDECIDED), offer, strict=True):
                for text in texts:
                    found.setdefault(value_key(text), (text, {}))[1].setdefault(n, outcome)
        return found

    @property
    def values(self) -> list[str]:
        return [text for text, _ in self._spelt.values()]

    @cached_property
    def is_stated(self) -> Array:
        """For each row, whether the sheet says anything of it."""
        offers, by_row = self._offers
        stated: Array = np.array([any(offer) for offer, _ in offers], bool)[by_row]
        return stated

    def knows(self, text: str) -> bool:
        return value_key(text) in self._spelt

    def outcomes(self, text: str, asked: Mapping[str, str]) -> Outcomes:
        """For each row, whether it offers this. `asked` has all the traits that are asked for."""
        requirement = self.trait.requirement
        key = text, *map(asked.get, requirement.sources if requirement else ())
        if (found := self._outcomes.get(key)) is None:
            if len(self._outcomes) > _MOST_KEPT:
                self._outcomes.clear()
            offers, by_row = self._offers
            by_offer = [self._outcome(text, n, asked) for n in range(len(offers))]
            found = self._outcomes[key] = Outcomes.of(np.array(by_offer, np.int8)[by_row])
        return found

    def _outcome(self, text: str, n: int, asked: Mapping[str, str]) -> int:
        (offer, has_blank), requirement = self._offers[0][n], self.trait.requirement
        if requirement and requirement.asks_nothing(text) and not self.knows(text):
            return HOLDS
        if requirement and not self.trait.offers and not self.trait.perhaps:
            return UNDECIDED
        outcome = self._spelt.get(value_key(text), ("", {}))[1].get(n, FAILS)
        if requirement:
            # The very words of the sheet hold, unless it is another trait that they clash with.
            alone = requirement.judge(text, offer, {})
            joint = requirement.judge(text, offer, asked)
            outcome = joint if joint < alone else max(outcome, alone)
        return max(outcome, UNDECIDED) if has_blank else outcome


class TraitCriterion(Criterion):
    """A trait's value that the caller asks for. It is judged as a rule that rejects."""

    effect = "reject"

    def __init__(self, index: TraitIndex, asked: Mapping[str, str]) -> None:
        self._index, self._asked = index, asked
        self.name, self.frame, self.scope = index.trait.name, index.frame, index.trait.scope
        self.id, self.text = f"trait:{self.name}", asked[self.name]

    def on(self, frame: Frame) -> "TraitCriterion":
        return TraitCriterion(TraitIndex(self._index.trait, frame), self._asked)

    def outcomes(self, duty: Duty) -> Outcomes:
        return self._index.outcomes(self.text, self._asked)

    def finding(self, duty: Duty, row: int, outcome: int) -> Finding:
        texts = list(dict.fromkeys(filter(None, self._index.offered(row))))
        # Of `1/2` and `G 1/2`, the second says it all.
        texts = [t for t in texts if not any(o != t and f" {t} " in f" {o} " for o in texts)]
        offered, wanted = listed(texts), f"{self.name.replace('_', ' ')} {self.text}"
        messages = {
            FAILS: f"You ask for {wanted}; this has {offered or 'none'}.",
            UNDECIDED: f"The datasheet does not say whether it comes with {wanted}"
            + f"; it gives {offered}" * bool(offered)
            + ". Ask the maker.",
        }
        return Finding(self.id, outcome, self.effect, messages.get(outcome, ""))
