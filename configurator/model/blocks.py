"""A pass that cuts the ranges under a rule into blocks, in each of which it has one outcome.

`stroke + extension <= longest` has millions of combinations, but few blocks: large ones far from
the limit, and ever smaller ones along it. A variable names the block, and each range is tied to
that alone. Every product lies in just one block, so no count changes.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from configurator.model.choice_checker import read
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.operators import MIRRORED
from configurator.model.template import Template
from configurator.model.types import FAILS, TRUTH, Node, scope_of
from configurator.model.variables import Variable
from configurator.solver.constraints import Relation
from configurator.solver.rows import Array

# A rule over no more combinations than this is evaluated as it stands.
_MOST_PLAIN = 50_000
_MOST_BLOCKS = 200_000
_MOST_RANGES = 4
_MONOTONE = ("+", "-", "*", "min", "max", "ceil", "floor")


def with_blocks(family: Family) -> Family:
    ranges = family.ranges
    groups: list[list[Rule]] = []
    for rule in family.rules if ranges else ():
        reads = rule.node.variables
        is_wide = family.combinations(reads) > _MOST_PLAIN and reads & ranges
        if is_wide and rule.shapes_catalogue and not rule.part and _has_form(rule.node, ranges):
            near = [g for g in groups if len(reads & ranges & set(_scope(g))) > 1]
            groups = [*(g for g in groups if g not in near), [*itertools.chain(*near), rule]]
    for group in groups:
        family = _factored(family, group, ranges)
    return family


def _scope(rules: Sequence[Rule]) -> tuple[int, ...]:
    return scope_of(*(rule.node for rule in rules))


def _has_form(truth: Node, ranges: set[int]) -> bool:
    """Whether each comparison in it has its extremes in the corners of any block."""
    if truth.variables.isdisjoint(ranges) or truth.op == "variable":
        return True
    if truth.op in ("rule", "and", "or", "not", "if"):
        return all(_has_form(arg, ranges) for arg in truth.args)
    return truth.op in (*MIRRORED, "==") and _is_monotone(truth.args, ranges)


def _is_monotone(operands: Sequence[Node], ranges: set[int]) -> bool:
    """In each range on its own, which it is if that occurs once and passes only such operators."""
    read_here = [v for each in operands for v in each.variables & ranges]
    if len(read_here) > len(set(read_here)):
        return False
    for node in (each for each in operands if each.variables & ranges and each.op != "variable"):
        # A divisor may pass through 0, and the test of an `if` may change.
        is_steady = node.op in ("/", "if") and ranges.isdisjoint(
            node.args[node.op == "/"].variables
        )
        if not (is_steady or node.op in _MONOTONE) or not _is_monotone(node.args, ranges):
            return False
    return True


def _tests(rules: Sequence[Rule], ranges: set[int]) -> Iterator[Node]:
    for node in dict.fromkeys(part for rule in rules for part in rule.node.walk()):
        if node.variables & ranges and node.op in (*MIRRORED, "=="):
            yield from (
                replace(node, op=op) for op in (("<", ">") if node.op == "==" else [node.op])
            )


def _sides(variable: Variable, is_range: bool) -> list[tuple[int, int]]:
    """The runs of values that the first blocks have."""
    count = len(variable.values[: variable.absent]) if is_range else 0
    return [(0, count - 1)] * is_range + [(n, n) for n in range(count, len(variable.values))]


def _blocks(family: Family, rules: Sequence[Rule], ranges: set[int]) -> Array | None:
    """By lowest and highest, variable, and block. None if there would be too many."""
    scope, tests = _scope(rules), list(_tests(rules, ranges))
    sides = [_sides(family.by_index[v], v in ranges) for v in scope]
    if math.prod(map(len, sides)) > _MOST_BLOCKS or len(ranges & set(scope)) > _MOST_RANGES:
        return None
    waiting = np.array(list(itertools.product(*sides))).transpose(2, 1, 0)
    corners = list(itertools.product(*((0, 1) if v in ranges else (0,) for v in scope)))
    axes, done = np.arange(len(scope)), list[Array]()
    while count := waiting.shape[2]:
        if count + sum(each.shape[2] for each in done) > _MOST_BLOCKS:
            return None
        frame = Frame(scope, np.hstack([waiting[corner, axes] for corner in corners]))
        is_mixed = np.zeros(count, bool)
        for test in tests:
            outcomes = frame.column(test).reshape(len(corners), count)
            is_mixed |= (outcomes != outcomes[0]).any(axis=0)
        done.append(waiting[:, :, ~is_mixed])
        lower, upper = waiting[:, :, is_mixed], waiting[:, :, is_mixed]
        widest = (lower[1] - lower[0]).argmax(axis=0), np.arange(lower.shape[2])
        middle = (lower[0][widest] + lower[1][widest]) // 2
        lower[1][widest], upper[0][widest] = middle, middle + 1
        waiting = np.concatenate([lower, upper], axis=2)
    found = np.concatenate(done, axis=2)
    return found[:, :, np.lexsort(found[0][::-1])]


def _factored(family: Family, rules: Sequence[Rule], ranges: set[int]) -> Family:
    if (blocks := _blocks(family, rules, ranges)) is None:
        return family
    scope = _scope(rules)
    outcomes = np.array([Frame(scope, blocks[0]).column(rule.node) for rule in rules])
    is_made = (outcomes != FAILS).all(axis=0)
    if not is_made.any():
        return family
    (lows, highs), count = blocks[:, :, is_made], int(is_made.sum())
    block = Variable(len(family.sizes), "", "", ("",) * count, np.zeros(count))
    relations = []
    for variable, low, widths in zip(scope, lows, highs - lows + 1, strict=True):
        starts = np.cumsum(widths) - widths
        codes = np.arange(widths.sum()) + np.repeat(low - starts, widths)
        rows = np.array([np.repeat(np.arange(count), widths), codes])
        relations.append(Relation((block.index, variable), rows))
    new = {
        rule: replace(
            rule, node=read(block.reading(own[is_made], np.int8), TRUTH), limits=(),
            message=Template(()), unfactored=rule,
            ask=rule.ask if rule.ask and ranges.isdisjoint(rule.ask.variables) else None,
        )
        for rule, own in zip(rules, outcomes, strict=True)
    }  # fmt: skip
    return replace(
        family,
        rules=tuple(new.get(rule, rule) for rule in family.rules),
        derived=(*family.derived, block),
        blocks=(*family.blocks, *relations),
    )
