"""What an expression can come to between the corners of a box of duties: interval arithmetic.

A rule that holds at both ends of a range may fail inside it, as one that excludes a band of speeds
does. Facts and a domain's functions are taken to lie between their values at the corners.
"""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from configurator.model import operators
from configurator.model.duty import Duty
from configurator.model.frame import Frame
from configurator.model.types import FAILS, HOLDS, UNCHECKED, UNDECIDED, Node
from configurator.solver.rows import Array

# The facts through which an expression may differ between points.
Moving = Callable[[Node], frozenset[str]]

_ORDERS = operators.MIRRORED.keys()


def _on_sets(combine: Callable[[int, int], Any]) -> Array:
    """A table of an operator on sets of truths. A set has a bit for each truth."""
    table, sets = np.zeros((16, 16), np.uint8), np.arange(16)
    for left in range(4):
        for right in range(4):
            has_both = np.outer(sets >> left & 1, sets >> right & 1)
            table |= (has_both << int(combine(left, right))).astype(np.uint8)
    return table


_CONNECTIVES = {"and": _on_sets(min), "or": _on_sets(max), "rule": _on_sets(operators.guard)}
_NOT = _on_sets(lambda truth, _: operators.negate(truth))[:, 1]


# Which extremes of an expression lie in corners of any box, by its form.
LEAST, GREATEST, BOTH = 1, 2, 3
_SWAPPED = (0, GREATEST, LEAST, BOTH)


def extremes_in_corners(node: Node, moving: Moving) -> int:
    """Of a number or a truth. A rule whose least outcome lies in a corner needs no bounds."""
    if not moving(node) or node.op in ("fact", "call"):
        return BOTH
    op, args = node.op, node.args
    moved = [arg for arg in args if moving(arg)]
    found = reduce(operator.and_, (extremes_in_corners(arg, moving) for arg in moved), BOTH)
    if op in ("rule", "if"):
        return 0 if moving(args[0]) else found
    if op in ("and", "min", "or", "max") and len(moved) > 1:
        return found & (LEAST if op in ("and", "min") else GREATEST)
    if len(moved) != 1:
        return 0
    is_first = moved[0] is args[0]
    if op == "not" or op in (("<", "<=") if is_first else (">", ">=", "-")):
        return _SWAPPED[found]
    if op == "*" or (op == "/" and is_first):
        # The other side may be negative.
        return found if found == BOTH else 0
    rising = (*_ORDERS, "and", "or", "min", "max", "+", "-", "sqrt", "ceil", "floor")
    return found if op in rising else 0


class _Interval(NamedTuple):
    """For each row. The ends are NaN where the value is nowhere known, or is a text."""

    low: Any
    high: Any
    # Where it may be unknown at some point; of a text, where it may change.
    has_gap: Any


class Bounds:
    """Of the box that has these corners."""

    def __init__(self, frame: Frame, corners: Sequence[Duty], moving: Moving) -> None:
        self._frame, self._corners, self._moving = frame, corners, moving

    def least(self, truth: Node) -> Array:
        """For each row, an outcome that no point of the box is worse than."""
        possible = self.possible(truth)
        return np.where(possible & 1, FAILS, np.where(possible & 2, UNDECIDED, HOLDS))

    def may_change(self, node: Node) -> Any:
        """For each row, whether the value may differ between points of the box."""
        if node.type.kind == "truth":
            possible = self.possible(node)
            return (possible & (possible - 1)) > 0
        low, high, has_gap = self._interval(node)
        return low < high if node.type.kind == "number" else has_gap

    def _at_corners(self, node: Node) -> list[Any]:
        moving = self._moving(node)
        if not moving:
            return [self._frame.value(node, self._corners[0])]
        different = {tuple(map(c.fingerprints().get, moving)): c for c in self._corners}
        return [self._frame.value(node, corner) for corner in different.values()]

    def possible(self, truth: Node) -> Any:
        """For each row, a set of truths that has all those that occur."""
        op, args = truth.op, truth.args
        if self._moving(truth):
            if op in _CONNECTIVES:
                return reduce(lambda a, b: _CONNECTIVES[op][a, b], map(self.possible, args))
            if op == "not":
                return _NOT[self.possible(args[0])]
            if op == "if":
                test, yes, no = map(self.possible, args)
                return (test & 6) | yes * _has(test, HOLDS) | no * _has(test, FAILS)
            if op in _ORDERS or op == "==":
                # Whether a side is lacking, one corner tells; the bounds tell all the rest.
                one = 1 << self._frame.value(truth, self._corners[0])
                left, right = map(self._interval, args)
                return one | self._compared(op, left, right, _has(one, UNCHECKED))
        seen = reduce(np.bitwise_or, (1 << column for column in self._at_corners(truth)))
        if not args or not self._moving(truth):
            return seen
        return seen | reduce(np.logical_or, map(self.may_change, args)) * 0b1011

    @staticmethod
    def _compared(op: str, left: _Interval, right: _Interval, is_lacking: Any) -> Any:
        compare = operators.COMPARISONS[op]
        extremes = compare(left.low, right.high), compare(left.high, right.low)
        possible = (1 << np.asarray(extremes[0]) | 1 << np.asarray(extremes[1])) & 0b1001
        if op == "==":
            possible |= ((left.low <= right.high) & (right.low <= left.high)) << HOLDS
        return possible | ((left.has_gap | right.has_gap) & ~is_lacking) << UNDECIDED

    def _interval(self, node: Node) -> _Interval:
        if node.type.kind != "number" and not self._moving(node):
            return _Interval(np.nan, np.nan, np.False_)
        if node.type.kind == "number" and extremes_in_corners(node, self._moving) == BOTH:
            return _hull(self._at_corners(node))
        if node.op == "if" and self._moving(node):
            return self._either(node)
        if node.type.kind != "number":
            first, *others = (self._frame.column(node, corner) for corner in self._corners)
            differs = ((each != first) & (each == each) for each in others)
            return _Interval(np.nan, np.nan, reduce(np.logical_or, differs, np.False_))
        parts = [self._interval(arg) for arg in node.args]
        has_gap = reduce(np.logical_or, (part.has_gap for part in parts))
        with np.errstate(all="ignore"):
            found = _hull(self._extremes(node, *parts))
        return found._replace(has_gap=found.has_gap | has_gap)

    def _either(self, node: Node) -> _Interval:
        test = self.possible(node.args[0])
        low: Any = np.nan
        high: Any = np.nan
        has_gap = (test & 6) > 0
        for side, branch in zip((HOLDS, FAILS), node.args[1:], strict=True):
            if (taken := _has(test, side)).any():
                there = self._interval(branch)
                low = np.fmin(low, np.where(taken, there.low, np.nan))
                high = np.fmax(high, np.where(taken, there.high, np.nan))
                has_gap = has_gap | (taken & there.has_gap)
        if node.type.kind != "number":
            has_gap = has_gap | ((test & (test - 1)) > 0)
        return _Interval(low, high, has_gap)

    def _extremes(self, node: Node, left: _Interval, right: _Interval | None = None) -> list[Any]:
        """Values among which are the least and the greatest that an operator gives."""
        low, high = left.low, left.high
        if node.op == "interpolate":
            xs = node.value[0].cells
            inside = xs[(xs > np.fmin.reduce(low, None)) & (xs < np.fmax.reduce(high, None))]
            places = [low, high, *(np.clip(x, low, high) for x in set(inside.tolist()))]
            return [self._frame.interpolated(node, x) for x in places]
        apply = operators.ARITHMETIC[node.op]
        if right is None:
            return [apply(low), apply(high), apply(np.clip(0, low, high))]
        values = [apply(one, other) for one in (low, high) for other in (right.low, right.high)]
        if node.op == "%":
            turns = [np.floor(a / b) for a in (low, high) for b in (right.low, right.high)]
            wraps = reduce(np.fmin, turns) < reduce(np.fmax, turns)
            values += [np.where(wraps, each, values[0]) for each in (0.0, right.low, right.high)]
        if node.op in ("/", "%"):
            has_pole = (right.low <= 0) & (right.high >= 0)
            values += [np.where(has_pole, each, values[0]) for each in (-np.inf, np.inf, np.nan)]
        return values


def _has(truths: Any, truth: int) -> Any:
    return np.asarray(truths >> truth & 1, bool)


def _hull(columns: list[Any]) -> _Interval:
    has_gap = reduce(np.logical_or, map(np.isnan, columns))
    return _Interval(reduce(np.fmin, columns), reduce(np.fmax, columns), has_gap)
