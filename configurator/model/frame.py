"""Evaluating expressions over many combinations of values at once."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy import ndarray

from configurator.model import operators
from configurator.model.tables import Table
from configurator.model.types import (
    FAILS,
    HOLDS,
    NOT_APPLICABLE,
    UNCHECKED,
    UNDECIDED,
    UNKNOWN,
    Node,
)
from configurator.rows import Array
from configurator.sizing.duty import Duty

# Gives a single value where all rows agree by construction, and otherwise a column.
Bound = Callable[[Duty], Any]

NO_DUTY = Duty({})


def at(value: Any, row: int) -> Any:
    """One row of a result."""
    return value.item(row) if type(value) is ndarray else value


class Frame:
    """Rows of values of the variables in `scope`.

    Binding an expression computes, once, every part of it that does not read the duty.
    """

    def __init__(self, scope: Sequence[int], rows: Array) -> None:
        self.codes = dict(zip(scope, rows, strict=True))
        self.size = int(rows.shape[1])
        self._bound: dict[Node, Bound] = {}
        self._table_rows: dict[Table, Array] = {}

    def column(self, node: Node, duty: Duty = NO_DUTY) -> Array:
        """The expression's value in every row."""
        value = self.bind(node)(duty)
        if type(value) is ndarray:
            return value
        column = np.empty(
            self.size, {"number": float, "truth": np.int8}.get(node.type.kind, object)
        )
        column.fill(UNKNOWN if value is None else value)
        return column

    def bind(self, node: Node) -> Bound:
        if node not in self._bound:
            bound = self._bind(node)
            if not node.facts:
                with np.errstate(all="ignore"):
                    value = bound(NO_DUTY)
                bound = lambda _: value  # noqa: E731
            self._bound[node] = bound
        return self._bound[node]

    def table_rows(self, table: Table) -> Array:
        if table not in self._table_rows:
            self._table_rows[table] = table.locate(np.stack([self.codes[v] for v in table.key]))
        return self._table_rows[table]

    def _bind(self, node: Node) -> Bound:
        op, value, kind = node.op, node.value, node.type.kind
        args = [self.bind(arg) for arg in node.args]
        match op:
            case "constant":
                return lambda _: value
            case "variable":
                return lambda _: value.readings[self.codes[value.index]]
            case "column":
                return lambda _: value.cells[self.table_rows(value.table)]
            case "fact" if kind == "truth":
                codes = {True: HOLDS, False: FAILS, None: UNCHECKED}
                return lambda duty: codes.get(duty.facts.get(value), UNDECIDED)
            case "fact":
                return lambda duty: duty.facts.get(value)
            case "given":
                name = node.args[0].value
                return lambda duty: HOLDS if name in duty.facts else FAILS
            case "known":
                return lambda duty: operators.known(node.args[0].type.kind, args[0](duty))
            case "and":
                return _connective(operators.both, FAILS, args)
            case "or":
                return _connective(operators.either, HOLDS, args)
            case "if":
                return _choice(kind, *args)
            case "rule":
                return _rule(*args)
            case "flow":
                return _remembered(value, args)
        apply = operators.OPERATORS[op]
        if len(args) == 1:
            return lambda duty: apply(args[0](duty))
        left, right = args
        plain: Bound = lambda duty: apply(left(duty), right(duty))  # noqa: E731
        for fixed, asked in ((0, 1), (1, 0)):
            if node.args[fixed].facts or node.args[asked].variables or not node.facts:
                continue
            if op in ("same", "in"):
                return _by_value(args[asked], plain)
            if op in ("<=", ">=") and self.size:
                limits = np.asarray(args[fixed](NO_DUTY))
                return _against_limits(args[asked], limits, (op == "<=") == (fixed == 1))
        return plain


def _connective(combine: operators.Operator, decisive: int, args: list[Bound]) -> Bound:
    first, *rest = args

    def evaluate(duty: Duty) -> Any:
        result = first(duty)
        for arg in rest:
            if type(result) is int and result == decisive:
                break
            result = combine(result, arg(duty))
        return result

    return evaluate


def _choice(kind: str, test: Bound, yes: Bound, no: Bound) -> Bound:
    def evaluate(duty: Duty) -> Any:
        truth = test(duty)
        if type(truth) is ndarray:
            return operators.choose(kind, truth, yes(duty), no(duty))
        if truth in (HOLDS, FAILS):
            return yes(duty) if truth else no(duty)
        return truth if kind == "truth" else UNKNOWN if truth == UNDECIDED else None

    return evaluate


def _rule(when: Bound, require: Bound) -> Bound:
    def evaluate(duty: Duty) -> Any:
        applies = when(duty)
        if type(applies) is int and applies != UNDECIDED:
            if applies == HOLDS:
                return require(duty)
            return NOT_APPLICABLE if applies == FAILS else UNCHECKED
        return operators.guard(applies, require(duty))

    return evaluate


def _remembered(function: Callable[..., Any], args: list[Bound]) -> Bound:
    """A flow equation is solved once for a duty, however many rules and results use it."""

    def evaluate(duty: Duty) -> Any:
        if evaluate not in duty.solved:
            values = [arg(duty) for arg in args]
            result: Any = (
                None if any(value is None for value in values) else function(duty, *values)
            )
            is_single = result is not None and not getattr(result, "ndim", 0)
            duty.solved[evaluate] = float(result) if is_single else result
        return duty.solved[evaluate]

    return evaluate


def _by_value(fact: Bound, plain: Bound) -> Bound:
    """A test of a duty text, which has only a few values, indexed by that value."""
    index: dict[Any, Any] = {}

    def evaluate(duty: Duty) -> Any:
        text = fact(duty)
        if text not in index:
            result = plain(duty)
            if type(result) is ndarray and len(result) and (result == result[0]).all():
                result = result.item(0)
            index[text] = result
        return index[text]

    return evaluate


def _against_limits(actual: Bound, limits: Array, is_upper: bool) -> Bound:
    """A duty figure against fixed limits. Most duties pass all rows, which needs no column."""
    sign = 1.0 if is_upper else -1.0
    reach = sign * limits + operators.slack(limits)
    tightest = float(reach.min())
    otherwise = np.isnan(reach).astype(np.int8)
    holds = np.int8(HOLDS)

    def evaluate(duty: Duty) -> Any:
        value = actual(duty)
        if value is None:
            return UNCHECKED
        if sign * value <= tightest:
            return HOLDS
        if value != value:
            return UNDECIDED
        return np.where(sign * value <= reach, holds, otherwise) if limits.ndim else int(otherwise)

    return evaluate
