"""Expressions that say what an answer leaves open, derived from a family's own rules.

A stated field is judged on a configuration if a comparison that reads it took part in a deciding
rule's outcome there. A rule that does not apply, that lacks another field, or that holds by another
branch judges nothing.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from configurator.model.duty import Duty
from configurator.model.fields import Fact
from configurator.model.operators import COMPARISONS
from configurator.model.types import FAILS, HOLDS, TRUTH, UNCHECKED, UNDECIDED, Node

TRUE, FALSE = Node("constant", TRUTH, value=HOLDS), Node("constant", TRUTH, value=FAILS)
OPEN = Node("constant", TRUTH, value=UNDECIDED)


def _node(op: str, args: Sequence[Node] = (), value: Any = None, facts: Iterable[str] = ()) -> Node:
    variables = frozenset[int]().union(*(arg.variables for arg in args))
    read = frozenset(facts).union(*(arg.facts for arg in args))
    return Node(op, TRUTH, tuple(args), value, variables, read)


def _joined(op: str, neutral: Node, decisive: Node, parts: Iterable[Node]) -> Node:
    kept = [part for part in dict.fromkeys(parts) if part is not neutral]
    if decisive in kept:
        return decisive
    # Parts that read no variable go first, since one of them may settle every row.
    kept.sort(key=lambda part: len(part.variables))
    return _node(op, kept) if len(kept) > 1 else kept[0] if kept else neutral


def all_of(*parts: Node) -> Node:
    """`and`, with what is constant folded away."""
    return _joined("and", TRUE, FALSE, parts)


def any_of(*parts: Node) -> Node:
    """`or`, with what is constant folded away."""
    return _joined("or", FALSE, TRUE, parts)


def is_(truth: Node, *outcomes: int) -> Node:
    """Holds where `truth` has one of these outcomes, and fails everywhere else."""
    if truth.op == "constant":
        return TRUE if truth.value in outcomes else FALSE
    return _node("is", [truth], outcomes)


def _asking(test: Callable[[Duty], bool], facts: Iterable[str]) -> Node:
    return _node("ask", value=test, facts=facts)


class Witnesses:
    """Finds the configurations on which a rule judges one stated field.

    A witness is an expression that holds on just those, and reads as few variables as it can.
    """

    def __init__(self, name: str, facts: Mapping[str, Fact]) -> None:
        self._name, self._facts = name, facts
        self._reads, self._present = cache(self._find_reads), cache(self._find_present)

    def of_rule(self, rule: Node) -> Node:
        """Holds where the name takes part in the rule's outcome. FALSE if it never can."""
        when, require = rule.args
        applied = self._judges(require, HOLDS, False)
        if (by_condition := self._judges(when, HOLDS, True)) is not FALSE:
            applied = any_of(applied, all_of(by_condition, self._present(require)))
        return any_of(all_of(is_(when, HOLDS, UNDECIDED), applied), self._branch(when, FAILS, True))

    def _branch(self, truth: Node, wanted: int, is_condition: bool) -> Node:
        """One of several ways to the wanted outcome counts only where it is taken."""
        return all_of(self._judges(truth, wanted, is_condition), is_(truth, wanted, UNDECIDED))

    def _judges(self, truth: Node, wanted: int, is_condition: bool) -> Node:
        """Where the name takes part in the outcome, provided that it is the wanted one."""
        match truth.op:
            case _ if not truth.facts:
                return FALSE
            case "not":
                return self._judges(truth.args[0], HOLDS - wanted, is_condition)
            case "and" | "or":
                needs_all = (truth.op == "and") == (wanted == HOLDS)
                each = self._judges if needs_all else self._branch
                return any_of(*(each(part, wanted, is_condition) for part in truth.args))
            case "if":
                yes, no = (self._judges(part, wanted, is_condition) for part in truth.args[1:])
                return self._either(truth, yes, no)
            case "given" if wanted == FAILS and not is_condition:
                # The rule objects to the field being there at all.
                return self._fact(truth.value, is_condition)
            case "fact":
                return self._fact(truth.value, is_condition)
            case op if op in COMPARISONS:
                read = any_of(*(self._reads(side, is_condition) for side in truth.args))
                return all_of(read, self._present(truth))
        return FALSE

    def _either(self, choice: Node, yes: Node, no: Node) -> Node:
        test = choice.args[0]
        by_test = any_of(self._branch(test, HOLDS, True), self._branch(test, FAILS, True))
        return any_of(
            all_of(by_test, self._present(choice)),
            all_of(yes, is_(test, HOLDS)),
            all_of(no, is_(test, FAILS)),
        )

    def _fact(self, fact_name: str, is_condition: bool) -> Node:
        fact, name = self._facts[fact_name], self._name
        if name not in fact.judges or (fact.only_selects and is_condition):
            return FALSE
        return _asking(
            lambda duty: fact_name in duty.facts and duty.judges_through(fact_name, name),
            [fact_name],
        )

    def _find_reads(self, value: Node, is_condition: bool) -> Node:
        """Where a number, text or list depends on the name."""
        if value.op == "fact":
            return self._fact(value.value, is_condition)
        if value.op == "call" and self._name in value.value.judges:
            return TRUE
        if value.op == "if":
            return self._either(value, *(self._reads(arg, is_condition) for arg in value.args[1:]))
        return any_of(*(self._reads(arg, is_condition) for arg in value.args if arg.facts))

    def _find_present(self, node: Node) -> Node:
        """Where the duty has all that the expression needs."""
        match node.op:
            case _ if not node.facts:
                return TRUE
            case "given" | "zero":
                return TRUE
            case "fact":
                return _node("given", value=node.value, facts=node.facts)
            case "and" | "or":
                return is_(node, FAILS, UNDECIDED, HOLDS)
            case "if":
                test, yes, no = node.args[0], *map(self._present, node.args[1:])
                if yes is TRUE and no is TRUE:
                    return self._present(test)
                taken = all_of(is_(test, HOLDS), yes), all_of(is_(test, FAILS), no)
                return any_of(*taken, is_(test, UNDECIDED))
        own = [_asking(node.value.can_solve, node.value.facts)] if node.op == "call" else []
        return all_of(*own, *map(self._present, node.args))


@dataclass(frozen=True)
class Unsettled:
    """Where a part of the order cannot be told: for want of a field, or of a cell."""

    node: Node
    # What it reads that the duty may leave out, and whether a cell that it reads may be blank.
    needs: frozenset[str]
    has_blanks: bool

    @classmethod
    def of(cls, applies: Node, when: Node, pieces: Sequence[Node] = ()) -> "Unsettled | None":
        """For a condition, and the placeholders that are filled where it holds."""
        doubtful = [node for node in (when, *pieces) if may_be_unknown(node)]
        if not doubtful:
            return None
        blank = (is_(_node("known", [p]), FAILS, UNCHECKED) for p in pieces if p in doubtful)
        node = any_of(is_(when, UNDECIDED, UNCHECKED), all_of(is_(when, HOLDS), any_of(*blank)))
        gaps = [gap for each in doubtful for gap in _gaps(each)]
        needs = frozenset[str]().union(*(gap.facts for gap in gaps if gap.op in ("fact", "call")))
        has_blanks = any(gap.op not in ("fact", "call") for gap in gaps)
        return cls(all_of(is_(applies, HOLDS), node), needs, has_blanks)


def may_be_unknown(node: Node) -> bool:
    return any(_gaps(node))


def blank_cells(node: Node) -> list[str]:
    """In words, the columns that may leave it unknown."""
    named = (gap for gap in _gaps(node) if gap.op in ("column", "variable"))
    names = (g.value.name.replace("_", " ") if g.op == "column" else g.value.label for g in named)
    return sorted(set(filter(None, names)))


def _gaps(node: Node) -> Iterator[Node]:
    """The parts that may have no value."""
    for part in node.walk():
        blank = UNDECIDED if part.type.kind == "truth" else None
        if part.op == "column":
            cells = part.value.cells[: -1 if part.value.table.role == "allowed" else None]
            if np.any(cells != cells if blank is None else cells == blank):
                yield part
        elif part.op == "variable":
            # A hidden one stands for an expression, and so may be blank as that is.
            if np.any(part.is_blank(part.value.operands)):
                yield part
        elif part.op in ("/", "%"):
            if part.args[1].op != "constant" or not part.args[1].value:
                yield part
        elif part.op in ("fact", "call", "interpolate", "sqrt") or (
            part.op == "constant" and (part.value != part.value or part.value == blank)
        ):
            yield part
