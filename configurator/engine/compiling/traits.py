"""Traits: which rows offer each value, and the criterion of a caller who asks for one."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from configurator.engine.answers import Finding
from configurator.engine.compiling.criteria import Criterion
from configurator.model.duty import Duty
from configurator.model.family import Trait
from configurator.model.frame import Frame, Outcomes
from configurator.model.template import Template
from configurator.model.types import FAILS, HOLDS, UNDECIDED, Node
from configurator.solver.rows import Array
from configurator.text.spelling import value_key
from configurator.text.wording import listed


class TraitIndex:
    """Which rows offer each value of a trait."""

    def __init__(self, trait: Trait, frame: Frame) -> None:
        self.trait, self.frame = trait, frame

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
        """For each row, whether it offers this value."""
        index, otherwise = self._index
        _, sure, perhaps = index.get(value_key(text), (text, [], []))
        outcomes = otherwise.copy()
        outcomes[perhaps] = UNDECIDED
        outcomes[sure] = HOLDS
        return outcomes


class TraitCriterion(Criterion):
    """A trait's value that the caller asks for. It is judged as a rule that rejects."""

    effect = "reject"

    def __init__(self, index: TraitIndex, text: str) -> None:
        self._index, self.text = index, text
        self.name, self.frame, self.scope = index.trait.name, index.frame, index.trait.scope
        self.id = f"trait:{self.name}"

    def on(self, frame: Frame) -> "TraitCriterion":
        return TraitCriterion(TraitIndex(self._index.trait, frame), self.text)

    def outcomes(self, duty: Duty) -> Outcomes:
        return Outcomes.of(self._index.outcomes(self.text))

    def finding(self, duty: Duty, row: int, outcome: int) -> Finding:
        offered = listed(filter(None, self._index.offered(row)), "or") or "none"
        wanted = f"{self.name} {self.text}"
        messages = {
            FAILS: f"You ask for {wanted}; this has {offered}.",
            UNDECIDED: f"The datasheet does not say whether it comes with {wanted}. Ask the maker.",
        }
        return Finding(self.id, outcome, self.effect, messages.get(outcome, ""))
