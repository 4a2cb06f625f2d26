"""Evaluating expressions over many combinations of values at once."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from configurator.fluid.duty import Duty
from configurator.model import operators
from configurator.model.tables import Column, Table
from configurator.model.types import (
    FAILS,
    HOLDS,
    NOT_APPLICABLE,
    UNCHECKED,
    UNDECIDED,
    UNKNOWN,
    Node,
)
from configurator.solver.rows import Array

# Gives a column with an item for each row, or a single value that stands for every row.
Bound = Callable[[Duty], Any]
# Gives such a value, and where it is lacking: unknown because the duty leaves something out.
_Step = Callable[[Duty], tuple[Any, Any]]

NO_DUTY = Duty({})
_MOST_TABULATED = 256


def at(value: Any, row: int) -> Any:
    """One row of a result."""
    if isinstance(value, np.ndarray):
        return value.item(row)
    return value.item() if isinstance(value, np.generic) else value


class Frame:
    """Rows of values of the variables in `scope`.

    Binding an expression computes, once, every part of it that does not read the duty.
    """

    def __init__(self, scope: Sequence[int], rows: Array) -> None:
        self.codes = dict(zip(scope, rows, strict=True))
        self.size = int(rows.shape[1])
        self._steps: dict[Node, _Step] = {}
        self._bound: dict[Node, Bound] = {}
        self._table_rows: dict[Table, Array] = {}

    def column(self, node: Node, duty: Duty = NO_DUTY) -> Array:
        """The expression's value in every row."""
        column = np.empty(self.size, _DTYPES.get(node.type.kind, object))
        column[:] = self.bind(node)(duty)
        return column

    def bind(self, node: Node) -> Bound:
        if node not in self._bound:
            step = self.bind_with_lack(node)
            self._bound[node] = lambda duty: step(duty)[0]
        return self._bound[node]

    def bind_with_lack(self, node: Node) -> _Step:
        if node not in self._steps:
            step = self._translate(node)
            if not node.facts:
                fixed = _collapsed(node, step(NO_DUTY))
                step = lambda _: fixed  # noqa: E731
            elif node.compares_texts and (tests := node.discrete_inputs) is not None:
                step = _tabulated(node, step, [self.bind_with_lack(test) for test in tests])
            self._steps[node] = step
        return self._steps[node]

    def table_rows(self, table: Table) -> Array:
        if table not in self._table_rows:
            self._table_rows[table] = table.locate(self._key_codes(table))
        return self._table_rows[table]

    def _key_codes(self, table: Table) -> Array:
        return np.array([self.codes[v] for v in table.key], int).reshape(len(table.key), self.size)

    def _translate(self, node: Node) -> _Step:
        op, value, kind = node.op, node.value, node.type.kind
        args = [self.bind_with_lack(arg) for arg in node.args]
        match op:
            case "constant" if kind == "list":
                # NumPy would take a bare list for a column.
                box = np.empty(1, object)
                box[0] = value
                return lambda _: (np.broadcast_to(box, self.size), False)
            case "constant":
                return lambda _: (value, False)
            case "variable":
                return lambda _: (value.readings[self.codes[value.index]], False)
            case "column":
                return lambda _: (value.cells[self.table_rows(value.table)], False)
            case "fact" if kind == "truth":
                codes = {True: HOLDS, False: FAILS, None: UNCHECKED}
                return lambda duty: (codes.get(duty.facts.get(value), UNDECIDED), False)
            case "fact":
                return lambda duty: (duty.facts.get(value, UNKNOWN), value not in duty.facts)
            case "given":
                return lambda duty: ((value in duty.facts) * HOLDS, False)
            case "ask":
                return lambda duty: (value(duty) * HOLDS, False)
            case "zero":
                return lambda duty: (value(duty), False)
            case "known":
                return _known(node.args[0].type.kind, *args)
            case "is":
                table = np.isin(range(NOT_APPLICABLE + 1), value) * HOLDS
                return lambda duty: (table[args[0](duty)[0]], False)
            case "not":
                return lambda duty: (operators.negate(args[0](duty)[0]), False)
            case "and":
                return _connective(np.minimum, FAILS, args)
            case "or":
                return _connective(np.maximum, HOLDS, args)
            case "if":
                return _choice(kind, *args)
            case "rule":
                return _rule(*args)
            case "flow":
                return _remembered(value, args)
            case "interpolate":
                return self._interpolation(args[0], *value)
        if op in operators.COMPARISONS:
            return _comparison(self._compare(node), *args)
        return _arithmetic(operators.ARITHMETIC[op], args)

    def _compare(self, node: Node) -> operators.Operator:
        """A figure that compares alike with the least and the greatest limit does so with all."""
        apply, (left, right) = operators.COMPARISONS[node.op], node.args
        fixed, asked = (left, right) if right.facts else (right, left)
        is_ordered = node.op in ("<", "<=", ">", ">=")
        if not is_ordered or fixed.facts or asked.variables:
            return apply
        limits = self.column(fixed)
        if not len(limits) or np.isnan(limits).any():
            return apply
        least, greatest = limits.min().item(), limits.max().item()

        def compare(one: Any, other: Any) -> Any:
            if not _is_single(other if fixed is left else one):
                return apply(one, other)
            if fixed is left:
                low, high = apply(least, other), apply(greatest, other)
            else:
                low, high = apply(one, least), apply(one, greatest)
            return low if low == high else apply(one, other)

        return compare

    def _interpolation(self, x: _Step, xs: Column, ys: Column) -> _Step:
        found = xs.table.curves(self._key_codes(xs.table), xs)
        curves = [(rows, xs.cells[points], ys.cells[points]) for rows, points in found]

        def evaluate(duty: Duty) -> tuple[Any, Any]:
            value, lacking = x(duty)
            everywhere, result = np.full(self.size, value), np.full(self.size, UNKNOWN)
            for rows, *points in curves:
                result[rows] = operators.interpolate(everywhere[rows], *points)
            return result, lacking

        return evaluate


_DTYPES: dict[str, Any] = {"number": float, "truth": np.int8}


def _is_single(value: Any) -> bool:
    """Most parts of most rules have one value for all rows, and NumPy takes a microsecond a call
    however few the rows. So such a value is kept single, and settles a branch without the other.
    """
    return not isinstance(value, np.ndarray)


def _collapsed(node: Node, result: tuple[Any, Any]) -> tuple[Any, Any]:
    def single(value: Any) -> Any:
        if isinstance(value, np.generic):
            return value.item()
        agrees = not _is_single(value) and len(value) and (value == value[:1]).all()
        return value.item(0) if agrees else value

    value, lacking = result
    return value if node.type.kind == "list" else single(value), single(lacking)


def _tabulated(node: Node, step: _Step, inputs: list[_Step]) -> _Step:
    """Texts are compared an item at a time, but the duty's have few values: do each once."""
    table: dict[tuple[Any, ...], tuple[Any, Any]] = {}

    def evaluate(duty: Duty) -> tuple[Any, Any]:
        key = tuple([each(duty) for each in inputs])
        if (result := table.get(key)) is None:
            result = _collapsed(node, step(duty))
            if len(table) < _MOST_TABULATED:
                table[key] = result
        return result

    return evaluate


def _arithmetic(apply: operators.Operator, args: list[_Step]) -> _Step:
    def evaluate(duty: Duty) -> tuple[Any, Any]:
        values, lacks = zip(*[arg(duty) for arg in args], strict=True)
        with np.errstate(all="ignore"):
            return apply(*values), lacks[0] | lacks[-1]

    return evaluate


def _comparison(apply: operators.Operator, left: _Step, right: _Step) -> _Step:
    def evaluate(duty: Duty) -> tuple[Any, Any]:
        (one, lacks_one), (other, lacks_other) = left(duty), right(duty)
        lacking = lacks_one | lacks_other
        if lacking is True:
            return UNCHECKED, False
        # What is lacking is NaN, so compares as undecided: one less than unchecked.
        return apply(one, other) if lacking is False else apply(one, other) + lacking, False

    return evaluate


def _known(kind: str, arg: _Step) -> _Step:
    of_truth = np.array([HOLDS, FAILS, UNCHECKED, HOLDS])

    def evaluate(duty: Duty) -> tuple[Any, Any]:
        value, lacking = arg(duty)
        if kind == "truth":
            return of_truth[value], False
        return (value == value) * HOLDS + lacking * UNCHECKED, False

    return evaluate


def _connective(combine: operators.Operator, decisive: int, args: list[_Step]) -> _Step:
    def evaluate(duty: Duty) -> tuple[Any, Any]:
        result = neutral = HOLDS - decisive
        for arg in args:
            part = arg(duty)[0]
            if _is_single(part) and part in (decisive, neutral):
                if part == decisive:
                    return part, False
            else:
                result = part if result is neutral else combine(result, part)
        return result, False

    return evaluate


def _choice(kind: str, test: _Step, yes: _Step, no: _Step) -> _Step:
    dtype = _DTYPES.get(kind, object)

    def evaluate(duty: Duty) -> tuple[Any, Any]:
        truth = test(duty)[0]
        if _is_single(truth) and truth in (HOLDS, FAILS):
            return yes(duty) if truth == HOLDS else no(duty)
        value = truth if kind == "truth" else UNKNOWN
        lacking = kind != "truth" and truth == UNCHECKED
        for side, branch in () if _is_single(truth) else ((HOLDS, yes), (FAILS, no)):
            taken, (there, lacks_there) = truth == side, branch(duty)
            value = np.where(taken, np.asarray(there, dtype), value)
            lacking = lacking | (taken & lacks_there)
        return value, lacking

    return evaluate


def _rule(when: _Step, require: _Step) -> _Step:
    def evaluate(duty: Duty) -> tuple[Any, Any]:
        applies = when(duty)[0]
        if _is_single(applies) and applies != UNDECIDED:
            return require(duty) if applies == HOLDS else (operators.guard(applies, HOLDS), False)
        return operators.guard(applies, require(duty)[0]), False

    return evaluate


def _remembered(function: Callable[..., Any], args: list[_Step]) -> _Step:
    """A flow equation is solved once for a duty, however many rules and results use it."""

    def evaluate(duty: Duty) -> tuple[Any, Any]:
        if evaluate not in duty.solved:
            values, lacking = [], False
            for arg in args:
                value, lacks = arg(duty)
                values.append(value)
                lacking = lacking | lacks
            result = function(duty, *values)
            if result is None:
                result, lacking = UNKNOWN, True
            duty.solved[evaluate] = result if np.ndim(result) else float(result), lacking
        found: tuple[Any, Any] = duty.solved[evaluate]
        return found

    return evaluate
