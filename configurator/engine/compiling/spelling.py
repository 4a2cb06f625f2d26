"""Writing out values for all of a family's variables at once, since there may be thousands."""

from collections.abc import Mapping, Sequence

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.model.frame import Frame
from configurator.model.template import variable_in
from configurator.model.types import Node, scope_of
from configurator.model.variables import Variable
from configurator.solver.rows import Array

OPEN_PLACE = "□"
UNSETTLED = -1


class _Texts:
    """A text for each value of some variables, and a box where the value is UNSETTLED."""

    def __init__(self, variables: Sequence[Variable], texts: Sequence[Sequence[str]]) -> None:
        self._variables = np.array([each.index for each in variables], int)
        self._texts = np.array([text for own in texts for text in (OPEN_PLACE, *own)], object)
        self._starts = np.cumsum([1, *(len(own) + 1 for own in texts)])[:-1]

    def of(self, codes: Array) -> Array:
        texts: Array = self._texts[codes[..., self._variables] + self._starts]
        return texts


class Spelling:
    """For `CompiledFamily.index`. `codes` has each variable's value, a row for each product."""

    def __init__(self, compiled: CompiledFamily) -> None:
        family = compiled.family
        self._template = family.part_number
        pieces = self._template.pieces
        self._fixed = np.array([each if isinstance(each, str) else "" for each in pieces], object)
        plain = {
            n: variable
            for n, variable in enumerate(map(variable_in, pieces))
            if variable and all(type(each) is str for each in variable.operands)
        }
        self._places = np.array(list(plain), int)
        self._plain = _Texts(list(plain.values()), [v.operands.tolist() for v in plain.values()])
        self._computed: Mapping[int, Node] = {
            n: each for n, each in enumerate(pieces) if isinstance(each, Node) and n not in plain
        }
        variables = list(family.variables.values())
        self._names = list(family.variables)
        self._values = _Texts(variables, [each.values for each in variables])

    def _joined(self, codes: Array, computed: Mapping[int, Sequence[str]]) -> list[str]:
        texts = np.tile(self._fixed, (len(codes), 1))
        texts[:, self._places] = self._plain.of(codes)
        for n, column in computed.items():
            texts[:, n] = column
        return list(map("".join, texts.tolist()))

    def part_numbers(self, codes: Array, frame: Frame) -> list[str]:
        """`frame` has the same products."""
        show, rows = self._template.show, range(frame.size)
        nodes = self._computed.items()
        return self._joined(codes, {n: [show(frame.cell(e, r), e) for r in rows] for n, e in nodes})

    def part_number_so_far(self, codes: Array) -> str:
        """Of one row, with a box for each place that is still open."""
        computed = {}
        for n, node in self._computed.items():
            own = codes[list(scope := scope_of(node))]
            value = None if UNSETTLED in own else Frame(scope, own[:, None]).cell(node, 0)
            computed[n] = [OPEN_PLACE if value is None else self._template.show(value, node)]
        return self._joined(codes[None, :], computed)[0]

    def values(self, codes: Array) -> list[dict[str, str]]:
        """For each product, the value of each variable by its name."""
        return [dict(zip(self._names, own, strict=True)) for own in self._values.of(codes).tolist()]
