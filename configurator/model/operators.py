"""The operators of the rule language. Each is written once, for single values and columns alike.

A number, text or list is NaN where it is not known. A truth is one of the four codes.
"""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNCHECKED, UNDECIDED, UNKNOWN
from configurator.solver.rows import Array

Operator = Callable[..., Any]

_NOT = np.array([HOLDS, UNDECIDED, UNCHECKED, FAILS], np.int8)
# A rule's outcome, by its `when` (rows) and its `require` (columns).
_GUARDED = np.array(
    [
        [NOT_APPLICABLE] * 4,
        [UNDECIDED, UNDECIDED, UNCHECKED, HOLDS],
        [UNCHECKED] * 4,
        [FAILS, UNDECIDED, UNCHECKED, HOLDS],
    ],
    np.int8,
)
# How far past a limit still counts as on it. It covers the rounding of unit conversions.
_RELATIVE_SLACK, _ABSOLUTE_SLACK = 1e-9, 1e-12


def at_most(left: Any, right: Any) -> Any:
    """Undecided where either is unknown."""
    return (_eased(left, -1) <= right) * HOLDS + ((left != left) | (right != right))


def at_least(left: Any, right: Any) -> Any:
    """Undecided where either is unknown."""
    return (_eased(left, 1) >= right) * HOLDS + ((left != left) | (right != right))


def _eased(value: Any, direction: int) -> Any:
    # Scaling, unlike adding, leaves an infinite value as it is.
    scale = 1 + direction * _RELATIVE_SLACK * ((value > 0) * 2 - 1)
    return value * scale + direction * _ABSOLUTE_SLACK


def negate(truth: Any) -> Any:
    return _NOT[truth]


def guard(when: Any, require: Any) -> Any:
    """A rule's outcome."""
    return _GUARDED[when, require]


def _on_texts(test: Callable[[Any, Any], bool]) -> Operator:
    def one(left: Any, right: Any) -> int:
        if left != left or right != right:
            return UNDECIDED
        return HOLDS if test(left, right) else FAILS

    each = np.frompyfunc(one, 2, 1)

    def apply(left: Any, right: Any) -> Any:
        with np.errstate(invalid="ignore"):
            return np.asarray(each(left, right), np.int8)[()]

    return apply


def _divide(top: Any, bottom: Any) -> Any:
    return np.where(bottom == 0, UNKNOWN, np.divide(top, bottom))[()]


def _floor(value: Any) -> Any:
    return np.floor(_eased(value, 1))


def _remainder(top: Any, bottom: Any) -> Any:
    """
    >>> float(_remainder(0.3, 0.1)), float(_remainder(160.0, 25.0))
    (0.0, 10.0)
    """
    left = top - bottom * _floor(_divide(top, bottom))
    return np.where(np.abs(left) <= _RELATIVE_SLACK * np.abs(top), 0.0, left)[()]


def _folding(combine: Operator) -> Operator:
    return lambda *values: reduce(combine, values)


def interpolate(x: Any, xs: Array, ys: Array) -> Any:
    """Linear between the points, whose `xs` rise. Unknown outside them, and beside a blank.

    >>> celsius, bar = np.array([38, 100, 150]), np.array([19.6, 17.7, 15.8])
    >>> interpolate(np.array([38, 125, 300]), celsius, bar)
    array([19.6 , 16.75,   nan])
    """
    if not len(xs):
        return x * UNKNOWN
    # Rounding puts 212 °F on the point at 100 °C, and not a hair beside it.
    return np.interp(np.round(x, 9), xs.round(9), ys, UNKNOWN, UNKNOWN)


def _equal(left: Any, right: Any) -> Any:
    return np.minimum(at_most(left, right), at_least(left, right))


ARITHMETIC: dict[str, Operator] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "%": _remainder,
    "sum": _folding(operator.add),
    "min": _folding(np.minimum),
    "max": _folding(np.maximum),
    "floor": _floor,
    "ceil": lambda value: 0.0 - _floor(-value),
    "abs": abs,
    "sqrt": np.sqrt,
}
# Each order, as it reads with its sides exchanged.
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
COMPARISONS: dict[str, Operator] = {
    "<=": at_most,
    ">=": at_least,
    "<": lambda left, right: negate(at_least(left, right)),
    ">": lambda left, right: negate(at_most(left, right)),
    "==": _equal,
    "same": _on_texts(operator.eq),
    "in": _on_texts(lambda text, texts: text in texts),
}
