"""A pass that lets each wide expression read few variables.

A rule that requires several things is split into one for each. A sum, an `and`, an `or` or the like
becomes a running total. Whatever else reads no duty gets a variable for its value.
"""

import math
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from typing import TypeVar

from configurator.model.derived import Derived
from configurator.model.family import Family, Limit, Rule
from configurator.model.open_points import TRUE, may_be_unknown
from configurator.model.rewriting import changed, expressions_in, mapped, rebuilt, solved_parts
from configurator.model.types import Node, number, scope_of
from configurator.solver.constraints import TooLargeError

# Within an expression that is too wide, a part over no more combinations than this may stay.
_MOST_PLAIN = 2000
# A few ranges are best cut into blocks, so at first each counts for no more values than this.
_RANGE_SIZE = 8
# The operations whose terms may be taken in any order, and what they are of many terms.
_ASSOCIATIVE = {"+": "sum", "-": "sum"} | {op: op for op in ("sum", "and", "or", "min", "max", "*")}
_MINUS_ONE = Node("constant", number(), value=-1.0)

T = TypeVar("T")


def with_narrow_expressions(family: Family, most: int | None = None) -> Family:
    """Those over no more than `most` combinations stay as they are. With none, as few as can."""
    narrower = _Narrower(family, most)
    rules = [
        piece
        for rule in family.rules
        for piece in ([rule] if rule.part or rule in family.settled else narrower.pieces(rule))
    ]
    new = changed(narrower.with_exact_orders(), narrower.expression, but="rules")
    if not narrower.derived.variables and len(rules) == len(family.rules):
        return family
    return narrower.derived.added_to(replace(new, rules=tuple(rules)))


def has_wide_expressions(family: Family) -> bool:
    """Whether narrowing may change anything."""
    others = expressions_in(solved_parts(family) | {"rules": ()})
    scopes = (*(rule.scope for rule in family.open_rules), *(each.variables for each in others))
    return any(len(scope) > 1 and family.combinations(scope) > _MOST_PLAIN for scope in scopes)


def _terms(node: Node, op: str, is_negated: bool = False) -> Iterator[Node]:
    if _ASSOCIATIVE.get(node.op) == op:
        for n, arg in enumerate(node.args):
            yield from _terms(arg, op, is_negated != (node.op == "-" and n == 1))
    else:
        yield _of("*", node, _MINUS_ONE, node) if is_negated else node


def _of(op: str, like: Node, *args: Node) -> Node:
    """An operation whose result has the type of another expression."""
    return rebuilt(Node(op, like.type, cost=like.cost + 2, depth=like.depth), args)


def _with_duty_last(node: Node) -> Node:
    """`a if p else b if q else duty.x` as `(a if p else b) if p or q else duty.x`."""
    match node.op, node.args:
        case "if", [p, a, Node(op="if", args=[q, b, last])] if last.facts:
            if not (p.facts or a.facts or q.facts or b.facts):
                return rebuilt(node, [_of("or", p, p, q), _of("if", node, p, a, b), last])
    return node


class _Narrower:
    def __init__(self, family: Family, most: int | None) -> None:
        self._family, self._most, self.derived = family, most or _MOST_PLAIN, Derived(family)
        self._ranges = family.ranges if most else set()
        self._narrow: Callable[[Node], Node] = cache(self._narrowed)
        self._name: Callable[[Node], Node] = cache(self._named)

    @cached_property
    def _listed(self) -> list[tuple[frozenset[int], int]]:
        """The variables that tables and places list together, and in how many rows."""
        held = [place.relations[0] for place in self._family.places]
        return [(frozenset(each.scope), len(each)) for each in held] + [
            (frozenset(table.scope), len(table.entries.row))
            for table in self._family.tables
            if table.role == "allowed"
        ]

    def _combinations(self, variables: Collection[int]) -> int:
        sizes, ranges = self.derived.sizes, self._ranges
        return math.prod([_RANGE_SIZE if v in ranges else sizes[v] for v in variables])

    def _is_wide(self, variables: frozenset[int], most: int) -> bool:
        """Whether they may have more combinations than this, for all that the tables say."""
        rows = 1
        while rows * self._combinations(variables) > most:
            gains = (
                (self._combinations(variables & s) // max(n, 1), n, s) for s, n in self._listed
            )
            gain, count, scope = max(gains, key=lambda each: each[0], default=(0, 0, variables))
            if gain <= 1:
                return True
            rows, variables = rows * count, variables - scope
        return False

    def expression(self, node: Node) -> Node:
        return self._narrow(node) if self._is_wide(node.variables, self._most) else node

    def with_exact_orders(self) -> Family:
        """An order line that may be open must lie in one cluster, to tell where it is."""
        family, items = self._family, []

        def narrowed(thing: T, *nodes: Node) -> T:
            is_wide = family.combinations(scope_of(family.orderable, *nodes)) > self._most
            if not is_wide or not any(map(may_be_unknown, nodes)):
                return thing
            return mapped(
                thing, lambda node: self._name(self._narrow(node)) if node in nodes else node
            )

        for item in family.items:
            items.append(item if item.part else narrowed(item, item.when, *item.nodes))
        orderable = narrowed(family.orderable, family.orderable)
        return replace(family, items=tuple(items), orderable=orderable)

    def _conjuncts(self, truth: Node, where: Node = TRUE) -> Iterator[Node]:
        """Truths whose `and` it is. A choice between two is one for each side."""
        if truth.op == "and":
            for part in truth.args:
                yield from self._conjuncts(part, where)
        elif truth.op == "if" and truth.facts and not (test := truth.args[0]).facts:
            for side, part in zip((test, _of("not", test, test)), truth.args[1:], strict=True):
                both = side if where is TRUE else _of("and", test, where, side)
                yield from self._conjuncts(part, self._name(self._narrow(both)))
        else:
            yield truth if where is TRUE else _of("if", truth, where, truth, TRUE)

    def pieces(self, rule: Rule) -> list[Rule]:
        """Rules that together say the same."""
        if rule.node.op != "rule" or not self._is_wide(frozenset(rule.scope), self._most):
            return [rule]
        when, require = rule.node.args
        message, ask = mapped((rule.message, rule.ask), lambda n: self._name(self._narrow(n)))
        found = []
        for part in dict.fromkeys(self._conjuncts(require)):
            guard, new = self._narrow(when), self._narrow(part)
            if self._is_wide(guard.variables | new.variables, _MOST_PLAIN):
                guard, new = self._name(guard), rebuilt(new, map(self._name, new.args))
            sides = dict(zip(part.args, new.args, strict=False))
            limits = tuple(
                Limit(sides[each.actual], sides[each.limit], each.is_upper)
                for each in rule.limits
                if each.is_of(part)
            )
            node = rebuilt(rule.node, (guard, new))
            found.append(
                replace(rule, node=node, limits=limits, message=message, ask=ask, whole=rule)
            )
        return found

    def _narrowed(self, node: Node) -> Node:
        if not self._is_wide(node.variables, _MOST_PLAIN):
            return node
        if op := _ASSOCIATIVE.get(node.op):
            terms = list(map(self._narrow, _terms(node, op)))
            fixed = [term for term in terms if term.variables and not term.facts]
            if len(fixed) > 1 and self._is_wide(frozenset(scope_of(*fixed)), _MOST_PLAIN):
                try:
                    (total,) = self.derived.totals([_of(op, node, *fixed)])
                except TooLargeError:
                    return node
                for term in (term for term in terms if term.facts or not term.variables):
                    total = _of({"sum": "+"}.get(op, op), node, total, term)
                return total
        new = _with_duty_last(rebuilt(node, map(self._narrow, node.args)))
        is_wide = self._is_wide(new.variables, _MOST_PLAIN)
        return rebuilt(new, map(self._name, new.args)) if is_wide else new

    def _named(self, node: Node) -> Node:
        """With a variable for each largest part that reads several, and no duty."""
        if len(node.variables) > 1 and node.facts:
            return rebuilt(node, map(self._name, node.args))
        with suppress(TooLargeError):
            return self.derived.value(node) if len(node.variables) > 1 and node.args else node
        return node
