"""Which outcomes a rule could have for some duty. It may say too many, but never too few."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.judging.evaluation import intersect
from configurator.model import operators
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.logic import Logic
from configurator.model.tables import Table
from configurator.model.types import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Node
from configurator.solver.clauses import all_values
from configurator.solver.constraints import (
    Clause,
    Clauses,
    Constraint,
    Predicate,
    Relation,
    TooLargeError,
)
from configurator.solver.joining import MOST_ROWS, satisfiable
from configurator.solver.rows import flags_of
from configurator.solver.space import ByCluster, Space

# For each outcome, the rows that can have it: a truth, or a column of them.
Reach = dict[int, Any]

_TRUTHS = (FAILS, UNDECIDED, HOLDS)
_CONNECTIVES: dict[str, Callable[[int, int], int]] = {
    "and": min,
    "or": max,
    "rule": operators.guard,
}


def possible_outcomes(compiled: CompiledFamily, rule: Rule) -> set[int]:
    """Those that the rule could have on some configuration, at some duty."""
    possible: set[int] = set()
    if (clauses := compiled.family.settled.get(rule)) is not None:
        possible |= {FAILS} if _can_break(compiled, clauses) else set()
        return possible | where_it_holds(compiled, rule, {})
    for piece in compiled.pieces[rule]:
        possible |= Reacher(compiled.family, piece.frame).outcomes(piece.rule.node)
        # What such a rule fails on is no longer in the solved catalogue.
        if piece.rule.shapes_catalogue and _removes_something(compiled, piece.rule):
            possible.add(FAILS)
    return possible


def where_it_holds(compiled: CompiledFamily, rule: Rule, masks: ByCluster) -> set[int]:
    """The outcomes of a settled rule on the configurations within `masks`, if any."""
    logic, when = compiled.index(_logic), rule.node.args[0]
    return {
        outcome
        for outcome, opposite in ((HOLDS, False), (NOT_APPLICABLE, True))
        if _breaks(compiled.space, masks, logic.of(when, opposite) or ())
    }


def _logic(compiled: CompiledFamily) -> Logic:
    return Logic(compiled.family)


def _breaks(space: Space, masks: ByCluster, clauses: Iterable[Clause]) -> bool:
    """Whether some solution within `masks` fails one of these."""
    for clause in clauses:
        failing = masks
        for variable, values in clause:
            i, column = space.homes[variable]
            failing = intersect(failing, {i: ~flags_of(values, space.sizes[variable])[column]})
        if not clause or space.has_solution(failing):
            return True
    return False


def _sources(compiled: CompiledFamily) -> tuple[list[Constraint], dict[object, Constraint]]:
    tables = [each for source, each in compiled.constraints if isinstance(source, Table)]
    return tables, dict(compiled.constraints)


def _allow(compiled: CompiledFamily, constraints: Sequence[Constraint]) -> bool:
    """Whether the tables may allow a combination that meets these."""
    try:
        tables = compiled.index(_sources)[0]
        return satisfiable(compiled.space.sizes, [*tables, *constraints], MOST_ROWS)
    except TooLargeError:
        return True


def _can_break(compiled: CompiledFamily, rule: Clauses) -> bool:
    if not compiled.family.tables:
        return bool(rule.clauses)
    sizes = compiled.space.sizes
    return any(
        _allow(compiled, [Clauses((v,), [((v, all_values(sizes[v]) ^ own),)]) for v, own in clause])
        for clause in rule.clauses
    )


def _removes_something(compiled: CompiledFamily, rule: Rule) -> bool:
    """Whether the rule fails on a combination that the tables allow."""
    own = compiled.index(_sources)[1][rule]
    failing = Predicate(own.scope, lambda rows: ~own.test(rows))
    if rule.unfactored:
        # Its ranges have millions of combinations, so try their ends first.
        sample = Relation.product(own.scope, [min(size, 2) for size in compiled.space.sizes]).rows
        ends = sample * (np.array([compiled.space.sizes[v] for v in own.scope])[:, None] - 1)
        if _allow(compiled, [Relation(own.scope, ends), failing]):
            return True
    return _allow(compiled, [failing])


class Reacher:
    """Evaluates an expression over all duties at once, by abstract interpretation."""

    def __init__(self, family: Family, frame: Frame) -> None:
        self._facts, self._frame = family.facts, frame

    def outcomes(self, node: Node) -> set[int]:
        return {outcome for outcome, rows in self._truth(node).items() if np.any(rows)}

    def can_be_known(self, node: Node) -> bool:
        return bool(np.any(self._value(node)[0]))

    def _truth(self, node: Node) -> Reach:
        if not node.facts:
            column = self._frame.column(node)
            return {outcome: column == outcome for outcome in (*_TRUTHS, NOT_APPLICABLE)}
        match node.op:
            case "not":
                return {
                    int(operators.negate(t)): r
                    for t, r in self._truth(node.args[0]).items()
                    if t in _TRUTHS
                }
            case "and" | "or" | "rule":
                combine = _CONNECTIVES[node.op]
                reach = self._truth(node.args[0])
                for arg in node.args[1:]:
                    reach = _combined(combine, reach, self._truth(arg))
                if node.op == "or" and any(
                    a.op == "not" and a.args[0] in node.args for a in node.args
                ):
                    reach[FAILS] = False
                return reach
            case "given" | "known":
                return {FAILS: True, HOLDS: True}
            case "fact":
                return {FAILS: True, HOLDS: True, UNDECIDED: self._facts[node.value].may_be_unknown}
            case "if":
                test, yes, no = map(self._truth, node.args)
                reach = {
                    t: _at(test, HOLDS) & _at(yes, t) | _at(test, FAILS) & _at(no, t)
                    for t in _TRUTHS
                }
                return reach | {UNDECIDED: reach[UNDECIDED] | _at(test, UNDECIDED)}
        return self._comparison(node)

    def _comparison(self, node: Node) -> Reach:
        (known, unknown), (other_known, other_unknown) = map(self._value, node.args)
        decided = known & other_known
        reach = {FAILS: decided, HOLDS: decided, UNDECIDED: unknown | other_unknown}
        left, right = node.args
        if left is right:
            reach[HOLDS if node.op in ("<", ">") else FAILS] = False
        for asked, fixed in ((left, right), (right, left)):
            if asked.op != "fact" or fixed.facts:
                continue
            fact, column = self._facts[asked.value], self._frame.column(fixed)
            apply = operators.COMPARISONS[node.op]
            if fact.values:
                samples: list[Any] = list(fact.values)
            elif node.op != "==":
                samples = [-1e300 if fact.minimum is None else fact.minimum, 1e300]
            else:
                continue
            found = [apply(s, column) if asked is left else apply(column, s) for s in samples]
            for truth in (FAILS, HOLDS):
                reach[truth] = np.logical_or.reduce([each == truth for each in found])
        return reach

    def _value(self, node: Node) -> tuple[Any, Any]:
        """The rows in which a number or text can be known, and those in which it can be unknown."""
        if not node.facts:
            blank = np.asarray(node.is_blank(self._frame.column(node)), bool)
            return ~blank, blank
        if node.op == "fact":
            return True, self._facts[node.value].may_be_unknown
        if node.op == "if":
            test = self._truth(node.args[0])
            yes, no = map(self._value, node.args[1:])
            known, unknown = (_at(test, HOLDS) & yes[i] | _at(test, FAILS) & no[i] for i in (0, 1))
            return known, unknown | _at(test, UNDECIDED)
        known, unknown = True, node.op == "interpolate"
        if node.op == "call":
            unknown = node.value.may_be_unknown
        for arg_known, arg_unknown in map(self._value, node.args):
            known, unknown = known & arg_known, unknown | arg_unknown
        return known, unknown


def _at(reach: Reach, outcome: int) -> Any:
    return reach.get(outcome, False)


def _combined(combine: Callable[[int, int], int], left: Reach, right: Reach) -> Reach:
    reach: Reach = {}
    for one in _TRUTHS:
        for other in _TRUTHS:
            outcome = int(combine(one, other))
            reach[outcome] = _at(reach, outcome) | _at(left, one) & _at(right, other)
    return reach
