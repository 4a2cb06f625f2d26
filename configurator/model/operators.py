"""The operators of the rule language, on single values and on columns.

A number, text or list is NaN where the datasheet lacks it, and None where the caller left
it out. A truth is one of the four codes.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import ndarray

from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNCHECKED, UNDECIDED, UNKNOWN

Operator = Callable[..., Any]

_HOLDS = np.int8(HOLDS)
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


def slack(value: Any) -> Any:
    """How far past a limit still counts as on it. It covers the rounding of unit conversions."""
    if type(value) is ndarray:
        return np.minimum(np.abs(value), 1e15) * 1e-9 + 1e-12
    return min(abs(value), 1e15) * 1e-9 + 1e-12


def at_most(small: Any, big: Any) -> Any:
    if small is None or big is None:
        return UNCHECKED
    if type(small) is ndarray:
        holds = small <= big + slack(big)
    elif type(big) is ndarray:
        holds = small - slack(small) <= big
    elif small != small or big != big:
        return UNDECIDED
    else:
        return HOLDS if small <= big + slack(big) else FAILS
    return np.where(holds, _HOLDS, np.isnan(small) | np.isnan(big))


def negate(truth: Any) -> Any:
    return _NOT[truth.astype(np.intp)] if type(truth) is ndarray else _NOT.item(truth)


def both(left: Any, right: Any) -> Any:
    if type(left) is not ndarray:
        if type(right) is not ndarray:
            return left if left < right else right
        left, right = right, left
    if type(right) is not ndarray and right in (FAILS, HOLDS):
        return left if right else FAILS
    return np.minimum(left, right)


def either(left: Any, right: Any) -> Any:
    if type(left) is not ndarray:
        if type(right) is not ndarray:
            return left if left > right else right
        left, right = right, left
    if type(right) is not ndarray and right in (FAILS, HOLDS):
        return HOLDS if right else left
    return np.maximum(left, right)


def guard(when: Any, require: Any) -> Any:
    if type(when) is ndarray or type(require) is ndarray:
        return _GUARDED.ravel()[np.add(when * 4, require, dtype=np.intp)]
    return _GUARDED.item(when, require)


def choose(kind: str, test: Any, yes: Any, no: Any) -> Any:
    """if-else, where `test` is a column. A row's result is unknown unless its branch is known."""
    if kind == "truth":
        return np.where(test == HOLDS, yes, np.where(test == FAILS, no, test)).astype(np.int8)
    result = np.full(len(test), UNKNOWN, float if kind == "number" else object)
    for rows, branch in ((test == HOLDS, yes), (test == FAILS, no)):
        if branch is not None:
            result[rows] = branch[rows] if type(branch) is ndarray else _boxed(branch)
    return result


def _boxed(value: Any) -> ndarray:
    """A column of one row, even if `value` is a list."""
    box = np.empty(1, object)
    box[0] = value
    return box


def _on_texts(test: Callable[[Any, Any], bool]) -> Operator:
    def one(left: Any, right: Any) -> int:
        if left != left or right != right:
            return UNDECIDED
        return HOLDS if test(left, right) else FAILS

    each = np.frompyfunc(one, 2, 1)

    def apply(left: Any, right: Any) -> Any:
        if left is None or right is None:
            return UNCHECKED
        if type(left) is not ndarray and type(right) is not ndarray:
            return one(left, right)
        with np.errstate(invalid="ignore"):
            sides = [side if type(side) is ndarray else _boxed(side) for side in (left, right)]
            return each(*sides).astype(np.int8)

    return apply


def _on_numbers(compute: Operator) -> Operator:
    return lambda left, right: None if left is None or right is None else compute(left, right)


def _unwrapped(value: Any) -> Any:
    return value if value.ndim else float(value)


def _divide(top: Any, bottom: Any) -> Any:
    with np.errstate(all="ignore"):
        return _unwrapped(np.where(bottom == 0, UNKNOWN, np.divide(top, bottom)))


def _sqrt(value: Any) -> Any:
    with np.errstate(invalid="ignore"):
        return None if value is None else _unwrapped(np.sqrt(value))


def known(kind: str, value: Any) -> Any:
    if value is None:
        return UNCHECKED
    has_value = value != UNDECIDED if kind == "truth" else value == value
    return has_value * _HOLDS if type(value) is ndarray else HOLDS if has_value else FAILS


OPERATORS: dict[str, Operator] = {
    "+": _on_numbers(operator.add),
    "-": _on_numbers(operator.sub),
    "*": _on_numbers(operator.mul),
    "/": _on_numbers(_divide),
    "min": _on_numbers(np.minimum),
    "max": _on_numbers(np.maximum),
    "abs": lambda value: None if value is None else abs(value),
    "sqrt": _sqrt,
    "<=": at_most,
    ">=": lambda big, small: at_most(small, big),
    "<": lambda small, big: negate(at_most(big, small)),
    ">": lambda big, small: negate(at_most(big, small)),
    "==": lambda left, right: both(at_most(left, right), at_most(right, left)),
    "same": _on_texts(operator.eq),
    "in": _on_texts(lambda text, texts: text in texts),
    "not": negate,
}
