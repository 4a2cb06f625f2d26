"""What format 2 adds to the rule language: options, parts, whole numbers and if-and-only-if."""

import ast
import math
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from configurator.model import syntax
from configurator.model.checker import Checker
from configurator.model.open_points import may_be_unknown
from configurator.model.types import FAILS, HOLDS, TRUTH, ExpressionError, Node, Over, Type, number
from configurator.model.variables import NONE, Choosable, Selection, Variable

if TYPE_CHECKING:
    from configurator.model.parts import Place

_TOTALS = ("sum", "count", "any", "all", "min", "max")
_LATER = ("ceil", "floor", "exists", "sum", "count", "any", "all")


def read(variable: Variable, kind: Type) -> Node:
    """The expression that gives a variable's operand."""
    return Node("variable", kind, value=variable, variables=frozenset([variable.index]))


def where(variable: Variable, *codes: int) -> Node:
    """Holds where the variable has one of these values."""
    truths = np.where(np.isin(np.arange(len(variable.values)), codes), HOLDS, FAILS)
    return read(variable.reading(truths, np.int8), TRUTH)


def exists(variable: Variable) -> Node:
    return where(variable, *range(len(variable.values))[: variable.absent])


class ChoiceChecker(Checker):
    """`parts` has the places of each part of an assembly."""

    function_names = (*Checker.function_names, *_LATER)
    choosable: Mapping[str, Choosable] = MappingProxyType({})
    parts: "Mapping[str, Sequence[Place]]" = MappingProxyType({})
    # The place for which the argument of a total is being read.
    _place: "Place | None" = None

    def of_choice(self, choice: Choosable) -> Node:
        """What its name stands for."""
        if isinstance(choice, Selection):
            options = choice.menu.values
            ticks = [read(each, TRUTH) for each in choice.cells]
            return self.node(
                "members", Type("list", values=frozenset(options)), *ticks, value=options
            )
        if choice.unit:
            return read(choice, number(choice.unit.dimension))
        return read(choice, Type("text", values=frozenset(choice.operands.tolist())))

    def placeholder(self, name: str) -> Node:
        """`NAME.label` is a variable's value as people know it."""
        choice = self.choosable.get(name.removesuffix(".label"))
        if name not in self.names and isinstance(choice, Variable) and self.file_format > 1:
            labels = map(choice.labelled, range(len(choice.values)))
            return read(choice.reading(labels), Type("text"))
        return super().placeholder(name)

    def iff(self, left: Node, right: Node) -> Node:
        both = self.node("and", TRUTH, left, right)
        neither = self.node("not", TRUTH, self.node("or", TRUTH, left, right))
        return self.node("or", TRUTH, both, neither)

    def _needs_format(self, what: str) -> None:
        if self.file_format < 2:
            raise ExpressionError(f"{what} needs 'format: 2' at the top of the file.")

    def _translate(self, tree: ast.expr) -> Node:
        match tree:
            case ast.IfExp(ast.Name(syntax.IFF), left, right):
                return self.iff(*(self._as(self._visit(side), TRUTH) for side in (left, right)))
            case ast.BinOp(left, ast.Mod(), right):
                self._needs_format("%")
                kind, sides = self._numbers([self._visit(left), self._visit(right)])
                return self.node("%", kind, *sides)
            case ast.Call(ast.Name(name), [term], []) if name in _TOTALS and any(self._in(term)):
                return self._total(name, term)
            case ast.Name(part) if part in self.parts:
                return self._current(part).node
            case ast.Attribute(ast.Name(part), name) if part in self.parts:
                return self._current(part).name(name)
            case ast.Subscript(ast.Name(part), ast.Constant(int(n))) if part in self.parts:
                return self._numbered(part, n).node
            case ast.Attribute(ast.Subscript(ast.Name(part), ast.Constant(int(n))), name) if (
                part in self.parts
            ):
                place = self._numbered(part, n)
                node = self._temperatures.settle(place.name(name))
                blank = {"truth": FAILS, "number": 0.0, "text": NONE}.get(node.type.kind)
                return node if blank is None else self._guarded(place.holds, node, blank)
        return super()._translate(tree)

    def _compare(self, op: ast.cmpop, left: Node, right: Node) -> Node:
        is_equality = isinstance(op, ast.Eq | ast.NotEq)
        if is_equality and left.type == right.type == TRUTH and self.file_format > 1:
            node = self.iff(left, right)
        elif is_equality and "members" in (left.op, right.op):
            raise ExpressionError("Of several, ask 'B' in options, or count(options) == 0.")
        elif isinstance(op, ast.In | ast.NotIn) and (left.op, right.op) == ("constant", "members"):
            # Read the one option alone, so that the rule does not tie all of them together.
            if left.value not in right.value:
                raise ExpressionError(
                    f"Unknown option {left.value!r}. Known: {', '.join(right.value)}."
                )
            node = right.args[right.value.index(left.value)]
        elif isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            below = ("max", "min") if isinstance(op, ast.Lt | ast.LtE) else ("min", "max")
            whole, known = (
                super()._compare(op, left, right),
                list(map(self._of_known, (left, right), below)),
            )
            is_same = known == [left, right]
            return (
                whole if is_same else self.node("and", TRUTH, super()._compare(op, *known), whole)
            )
        else:
            return super()._compare(op, left, right)
        return self.node("not", TRUTH, node) if isinstance(op, ast.NotIn | ast.NotEq) else node

    def _of_known(self, total: Node, op: str) -> Node:
        """The least or greatest of the known terms: a blank cell must not hide that one fails."""
        if total.op != op or not isinstance(total.value, Over) or not may_be_unknown(total.args[0]):
            return total
        neutral = math.inf if op == "min" else -math.inf
        terms = [self._guarded(self.node("known", TRUTH, t), t, neutral) for t in total.args]
        return self.node(op, total.type, *terms, value=total.value)

    def call(self, name: str, args: list[Node]) -> Node:
        if name not in _LATER:
            return super().call(name, args)
        self._needs_format(f"{name}()")
        match name, args:
            case "ceil" | "floor", [value]:
                if self._numbers([value])[0].dimension:
                    raise ExpressionError(
                        f"{name}() needs a plain number, as in {name}(a / 25 mm)."
                    )
                return self.node(name, number(), value)
            case "exists", [Node(op="variable", value=variable)]:
                return exists(variable)
            case "count" | "any" | "all", [Node(op="members", args=ticks)]:
                return self._combined(name, ticks, Over(ticks[0].value.member_of))
        raise ExpressionError(
            f"{name}() has the wrong arguments. The forms are ceil(a), floor(a), exists(variable), "
            "count(options) and, over the parts of an assembly, sum(station.a) and the like."
        )

    def _in(self, tree: ast.AST) -> Iterator[tuple[str, bool]]:
        """The parts that it names with no number, and whether it reads their products."""
        match tree:
            case ast.Attribute(ast.Name(part)) | ast.Name(part) if part in self.parts:
                yield part, isinstance(tree, ast.Attribute)
            case ast.Subscript():
                pass
            case _:
                for child in ast.iter_child_nodes(tree):
                    yield from self._in(child)

    def _current(self, part: str) -> "Place":
        if self._place is None:
            raise ExpressionError(
                f"There are several of {part}. Read one, as in {part}[1], or all of them inside "
                "sum(), count(), any(), all(), min() or max()."
            )
        return self._place

    def _numbered(self, part: str, n: int) -> "Place":
        if not 1 <= n <= len(self.parts[part]):
            raise ExpressionError(f"{part} is numbered from 1 to {len(self.parts[part])}.")
        return self.parts[part][n - 1]

    def _guarded(self, test: Node, node: Node, otherwise: Any) -> Node:
        kind = node.type
        if kind.values is not None:
            kind = Type(kind.kind, values=kind.values | {otherwise})
        return self.node("if", kind, test, node, self.node("constant", kind, value=otherwise))

    def _total(self, name: str, tree: ast.expr) -> Node:
        """Over the places that hold a product; over all that exist, if it asks what they hold."""
        uses = set(self._in(tree))
        if len(parts := {part for part, _ in uses}) > 1 or self._place:
            raise ExpressionError(f"{name}() runs over one part. Add up several such totals.")
        part, terms = parts.pop(), []
        neutral = {"all": HOLDS, "min": math.inf, "max": -math.inf, "sum": 0.0}.get(name, FAILS)
        try:
            for place in self.parts[part]:
                self._place = place
                term = place.holds if isinstance(tree, ast.Name) else self._visit(tree)
                is_number = name in ("sum", "min", "max")
                term = self._numbers([term])[1][0] if is_number else self._as(term, TRUTH)
                test = place.holds if (part, True) in uses else exists(place.variable)
                terms.append(self._guarded(test, self._temperatures.settle(term), neutral))
        finally:
            self._place = None
        if terms[0].facts:
            raise ExpressionError(
                f"{name}() over {part} cannot read the duty. Hold the duty against its result, as "
                f"in duty.a <= min({part}.b)."
            )
        return self._combined(name, terms, Over(part))

    def _combined(self, name: str, terms: Sequence[Node], over: Over) -> Node:
        if name == "count":
            one, zero = (self.node("constant", number(), value=each) for each in (1.0, 0.0))
            terms = [self.node("if", number(), term, one, zero) for term in terms]
        op = {"count": "sum", "any": "or", "all": "and"}.get(name, name)
        return self.node(op, terms[0].type, *terms, value=over)
