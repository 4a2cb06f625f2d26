"""A pass that turns the catalogue's rules of plain logic into clauses.

Such a rule holds of every product once the family is solved, and has no margin to show. So no
cluster need hold its variables, however many it reads, and no request need look at it.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.types import FAILS, HOLDS, Node, scope_of
from configurator.solver.clauses import all_values, either, forbidding_the_rest
from configurator.solver.constraints import Clause, Clauses, Relation

# A comparison of several variables is listed up to this many combinations.
_MOST_LISTED = 500
# An `or` of `and`s is multiplied out up to this many clauses.
_MOST_PRODUCTS = 200


def with_clauses(family: Family) -> Family:
    logic, settled = Logic(family), {}
    for rule in family.rules:
        if (clauses := logic.of_rule(rule)) is not None:
            settled[rule] = Clauses(scope_of(rule.node), clauses)
    return replace(family, settled=settled) if settled else family


class Logic:
    def __init__(self, family: Family) -> None:
        self._family, self._domains = family, list(map(all_values, family.sizes))
        self._known: dict[tuple[Node, bool], list[Clause] | None] = {}

    def of_rule(self, rule: Rule) -> list[Clause] | None:
        if not rule.shapes_catalogue or rule.part or rule.limits or rule.node.op != "rule":
            return None
        when, require = rule.node.args
        if not rule.node.variables.isdisjoint(self._family.ranges) or self.of(when) is None:
            return None
        return self._any([self.of(when, False), self.of(require)])

    def of(self, truth: Node, holds: bool = True) -> list[Clause] | None:
        """Clauses that say it holds, or fails. None if it may do neither, or they are too many."""
        if (truth, holds) not in self._known:
            self._known[truth, holds] = self._convert(truth, holds)
        return self._known[truth, holds]

    def _convert(self, truth: Node, holds: bool) -> list[Clause] | None:
        match truth.op, truth.args:
            case "not", [inner]:
                return self.of(inner, not holds)
            case "and" | "or", args:
                parts = [self.of(arg, holds) for arg in args]
                return _all(parts) if (truth.op == "and") == holds else self._any(parts)
            case "if", [test, yes, no]:
                sides = (False, yes), (True, no)
                return _all([self._any([self.of(test, s), self.of(n, holds)]) for s, n in sides])
            case "same", [Node(op="variable", value=variable), Node(op="constant", value=text)]:
                operands = variable.operands.tolist()
                if all(type(each) is str for each in (text, *operands)):
                    values = sum([1 << n for n, x in enumerate(operands) if (x == text) == holds])
                    return self._any([[((variable.index, values),)]])
        scope = scope_of(truth)
        if len(scope) > 1 and self._family.combinations(scope) > _MOST_LISTED:
            return None
        every = Relation.product(scope, self._family.sizes)
        outcomes = Frame(scope, every.rows).column(truth)
        if ((outcomes != HOLDS) & (outcomes != FAILS)).any():
            return None
        return list(
            forbidding_the_rest(every.where((outcomes == HOLDS) == holds), self._family.sizes)
        )

    def _any(self, parts: Sequence[list[Clause] | None]) -> list[Clause] | None:
        known = [part for part in parts if part is not None]
        counts = list(map(len, known))
        if len(known) < len(parts) or math.prod(counts) > max(_MOST_PRODUCTS, 2 * sum(counts)):
            return None
        found = (either(itertools.chain(*way), self._domains) for way in itertools.product(*known))
        return list(dict.fromkeys(clause for clause in found if clause is not None))


def _all(parts: Sequence[list[Clause] | None]) -> list[Clause] | None:
    if None in parts:
        return None
    return list(dict.fromkeys(clause for part in parts for clause in part or ()))
