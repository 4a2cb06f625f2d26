"""What some truths read of a duty's figures. Duties that agree in that have equal outcomes.

Most comparisons hold one figure of the duty against a column of limits, and so depend only on the
two limits between which the figure lies.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from configurator.model.duty import Duty
from configurator.model.frame import Frame
from configurator.model.operators import COMPARISONS
from configurator.model.types import FAILS, HOLDS, UNCHECKED, Node

Probe = Callable[[Duty], Hashable]

# Far wider than a comparison's slack. A figure this near to a limit is like no other.
_RELATIVE_BAND, _ABSOLUTE_BAND = 1e-7, 1e-10


def kind_of(duty: Duty) -> Hashable:
    """All of a duty with no ranges but its figures."""
    if kind_of not in duty.memo:
        words = [each for each in duty.facts.items() if not isinstance(each[1], float)]
        duty.memo[kind_of] = *duty.stated, duty.shape(), *words, *duty.units.values()
    kind: Hashable = duty.memo[kind_of]
    return kind


class Probes:
    """For the duties of the same kind as `sample`.

    `frame_for` gives the rows of an expression's variables, or None if no cluster has them all.
    """

    def __init__(self, sample: Duty, frame_for: Callable[[Node], Frame | None]) -> None:
        self._sample, self._frame_for = sample, frame_for
        self._moves: dict[Node, bool] = {}
        self._found: dict[Node, frozenset[Node]] = {}
        # Each figure with all its limits, and each other truth with None.
        self._watched: dict[Node, tuple[Frame, set[float] | None]] = {}

    def watch(self, truths: Iterable[Node]) -> list[int]:
        """The numbers of the probes that settle these truths."""
        nodes = {node for truth in truths for node in self._within(truth)}
        return [n for n, node in enumerate(self._watched) if node in nodes]

    def all(self) -> list[Probe]:
        """In the order of their numbers. Call it once all is watched."""
        return [
            _whole(frame, node) if limits is None else _position(frame, node, limits)
            for node, (frame, limits) in self._watched.items()
        ]

    def _is_moving(self, node: Node) -> bool:
        """Whether it can differ between duties of one kind."""
        if node not in self._moves:
            is_figure = node.op == "fact" and node.type.kind == "number"
            self._moves[node] = bool(node.facts) and (
                node.op in ("call", "zero")
                or (is_figure and node.value in self._sample.facts)
                or any(map(self._is_moving, self._taken(node)))
            )
        return self._moves[node]

    def _settled(self, truth: Node) -> int | None:
        """Its outcome, if that is the same for all rows and all duties of the kind."""
        if self._is_moving(truth) or not (frame := self._frame_for(truth)):
            return None
        seen = frame.outcomes(truth, self._sample).seen
        return min(seen) if len(seen) == 1 else None

    def _taken(self, node: Node) -> tuple[Node, ...]:
        """The arguments that can make a difference to it."""
        match node.op:
            case "rule" if self._settled(node.args[0]) in (FAILS, UNCHECKED):
                return ()
            case "and" if FAILS in map(self._settled, node.args):
                return ()
            case "or" if HOLDS in map(self._settled, node.args):
                return ()
            case "if" if (test := self._settled(node.args[0])) in (HOLDS, FAILS):
                return (node.args[1 if test == HOLDS else 2],)
        return node.args

    def _within(self, truth: Node) -> frozenset[Node]:
        if truth not in self._found:
            self._found[truth] = frozenset(self._find(truth) if self._is_moving(truth) else ())
        return self._found[truth]

    def _find(self, truth: Node) -> list[Node]:
        if truth.args and all(arg.type.kind == "truth" for arg in truth.args):
            return [node for arg in self._taken(truth) for node in self._within(arg)]
        if not (frame := self._frame_for(truth)):
            return []
        if truth.op in COMPARISONS and truth.args[0].type.kind == "number":
            for figure, limit in (truth.args, truth.args[::-1]):
                if not figure.variables and not self._is_moving(limit):
                    own, known = self._watched.get(figure, (frame, None))
                    limits = set(frame.column(limit, self._sample).tolist())
                    self._watched[figure] = own, limits.union(known or ())
                    return [figure]
        self._watched[truth] = frame, None
        return [truth]


def _as_key(value: Any) -> Hashable:
    return (value.dtype, value.tobytes()) if isinstance(value, np.ndarray) else value


def _whole(frame: Frame, truth: Node) -> Probe:
    return lambda duty: _as_key(frame.value(truth, duty))


def _position(frame: Frame, figure: Node, limits: set[float]) -> Probe:
    """Which gap between the limits a figure lies in."""
    edges = [-math.inf]
    for limit in sorted(filter(math.isfinite, limits)):
        band = abs(limit) * _RELATIVE_BAND + _ABSOLUTE_BAND
        if limit - band > edges[-1]:
            edges += [limit - band, limit + band]
        else:
            edges[-1] = limit + band
    edges.append(np.finfo(float).max.item())
    step = frame.step(figure)

    def probe(duty: Duty) -> Hashable:
        value, lacking = step(duty)
        if lacking is False and isinstance(value, float) and (n := bisect_left(edges, value)) % 2:
            return n
        # It is on a limit, infinite or unknown.
        return repr(value) if isinstance(value, float) else _as_key(value), _as_key(lacking)

    return probe
