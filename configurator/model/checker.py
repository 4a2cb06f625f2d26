"""Checking an expression's names, types and dimensions. What is not listed here is refused."""

import ast
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial, reduce
from typing import Any, TypeVar

from configurator.model import syntax
from configurator.model.fields import Fact
from configurator.model.tables import Column
from configurator.model.temperatures import TEMPERATURE, Degrees, Temperatures
from configurator.model.types import (
    FAILS,
    HOLDS,
    TRUTH,
    UNDECIDED,
    UNKNOWN,
    ExpressionError,
    Function,
    Node,
    Over,
    Type,
    number,
    unit_of,
)
from configurator.text.wording import hint, quoted

MOST_COST = 200_000
# An expression that reads the duty is evaluated for each request.
MOST_DUTY_COST = 20_000
MOST_DEPTH = 100
RESERVED = ("duty", "true", "false", "unknown", "limit", "actual")

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_ORDER = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_FUNCTIONS = ("min", "max", "abs", "sqrt", "given", "known", "default", "interpolate")
# More terms than this are combined in pairs, so that their depth stays small.
_LONG = 50
_NOTHING: frozenset[Any] = frozenset()

T = TypeVar("T")


def _union(sets: Sequence[frozenset[T]]) -> frozenset[T]:
    """One of them, where it can be: a large family has a million nodes."""
    filled = list(filter(None, sets)) or [_NOTHING]
    return filled[0] if len(filled) == 1 else filled[0].union(*filled[1:])


def _summands(tree: ast.expr) -> list[tuple[ast.expr, bool]]:
    """The terms of `a + b - c`, each with whether it is added."""
    terms = []
    while isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub):
        terms.append((tree.right, isinstance(tree.op, ast.Add)))
        tree = tree.left
    return [(tree, True), *reversed(terms)]


def _in_pairs(combine: Callable[[Node, Node], Node], nodes: list[Node]) -> Node:
    while len(nodes) > _LONG:
        nodes = [reduce(combine, nodes[n : n + 2]) for n in range(0, len(nodes), 2)]
    return reduce(combine, nodes)


class Checker:
    """The names of one family, and the expressions checked against them.

    `inputs` are those of the facts that the family declares itself.
    """

    function_names: tuple[str, ...] = _FUNCTIONS

    def __init__(
        self,
        facts: Mapping[str, Fact],
        functions: Mapping[str, Function],
        inputs: Collection[str] = (),
        own_units: Collection[str] = (),
        file_format: int = 2,
    ) -> None:
        # A domain keeps a fact from rules by giving it a name that they cannot write.
        self.facts = {name: fact for name, fact in facts.items() if name.isidentifier()}
        self._functions = functions
        self._temperatures = Temperatures(self.node, facts.keys() - set(inputs), file_format > 1)
        self.own_units, self.file_format = own_units, file_format
        self._nodes: dict[Any, Node] = {}
        self._tests: dict[tuple[str, type, str], Node] = {}
        self._depth = 0
        self.names: dict[str, Node] = {
            "true": self.node("constant", TRUTH, value=HOLDS),
            "false": self.node("constant", TRUTH, value=FAILS),
            "unknown": self.node("constant", Type("unknown"), value=UNKNOWN),
        }

    def node(
        self,
        op: str,
        kind: Type,
        *args: Node,
        value: Any = None,
        variables: Collection[int] = (),
        facts: Collection[str] = (),
    ) -> Node:
        """The one node of this family that is so made."""
        key = (op, kind, args, value)
        if key not in self._nodes:
            costs = [arg.cost for arg in args]
            cost = 1 + (max(costs) if isinstance(value, Over) else sum(costs))
            depth = 1 + max((arg.depth for arg in args), default=0)
            all_variables = _union([frozenset(variables), *[arg.variables for arg in args]])
            all_facts = _union([frozenset(facts), *[arg.facts for arg in args]])
            if cost > (most := MOST_DUTY_COST if all_facts else MOST_COST) or depth > MOST_DEPTH:
                raise ExpressionError(
                    f"With its names written out, the expression has more than {most:,} "
                    f"parts or {MOST_DEPTH} levels."
                )
            self._nodes[key] = Node(op, kind, args, value, all_variables, all_facts, cost, depth)
        return self._nodes[key]

    def check(self, text: str, want: Type | None = None) -> Node:
        """The expression that a text stands for. Raises ExpressionError."""
        node = self.define(text)
        return self._temperatures.settle(node if want is None else self._as(node, want))

    def define(self, text: str) -> Node:
        """As `check`, for a `let`: only its use can tell a temperature from a difference."""
        if text == "true":
            return self.names[text]
        self._depth = 0
        return self._visit(syntax.parse(text, self.file_format > 1))

    def placeholder(self, name: str) -> Node:
        """What `{name}` stands for in a template."""
        node = self.name(name)
        if node.type.kind == "curve":
            raise ExpressionError(f"{name} is a column of a curve. Read it with interpolate().")
        return self._temperatures.settle(node)

    def name(self, name: str) -> Node:
        """A variable, column, named expression or `duty.NAME`."""
        if name in self.names:
            return self.names[name]
        fact_name = name.removeprefix("duty.")
        if fact_name == name or fact_name not in self.facts:
            known = [*self.names, *(f"duty.{fact}" for fact in self.facts)]
            close = f"Did you mean duty.{name}?" if name in self.facts else hint(name, known)
            raise ExpressionError(f"Unknown name {quoted(name)}. {close}")
        fact = self.facts[fact_name]
        types = {"truth": TRUTH, "text": Type("text", values=frozenset(fact.values))}
        kind = types.get(fact.kind) or number(fact.kind)
        return self.node("fact", kind, value=fact_name, facts=[fact_name])

    def _visit(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Compare(ast.Name(name), [op], [ast.Constant(str(text))]) if name in self.names:
                # Most of a large family's text is the same few of these.
                if (key := (name, type(op), text)) not in self._tests:
                    self._tests[key] = self._translate(tree)
                return self._tests[key]
        self._depth += 1
        if self._depth > MOST_DEPTH:
            raise ExpressionError(f"The expression has more than {MOST_DEPTH} levels.")
        node = self._translate(tree)
        self._depth -= 1
        return node

    def _translate(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Constant(bool(truth)):
                return self.names["true" if truth else "false"]
            case ast.Constant(str(text)):
                return self.node("constant", Type("text", values=frozenset([text])), value=text)
            case ast.Constant(int() | float() as value):
                return self._constant(value, "number")
            case ast.Call(ast.Name(syntax.QUANTITY), [ast.Constant(value), ast.Constant(unit)]):
                return self._constant(value, str(unit))
            case ast.UnaryOp(
                ast.USub(),
                ast.Call(ast.Name(syntax.QUANTITY), [ast.Constant(value), ast.Constant(unit)]),
            ):
                return self._constant(value, str(unit), sign=-1)
            case ast.Name(name):
                return self.name(name)
            case ast.Attribute(ast.Name("duty"), name):
                return self.name(f"duty.{name}")
            case ast.List(items) | ast.Tuple(items):
                return self._list([self._visit(item) for item in items])
            case ast.UnaryOp(ast.Not(), operand):
                return self.node("not", TRUTH, self._as(self._visit(operand), TRUTH))
            case ast.UnaryOp(ast.USub(), operand):
                return self._arithmetic("*", self._constant(-1, "number"), self._visit(operand))
            case ast.BoolOp(op, operands):
                parts = [self._as(self._visit(operand), TRUTH) for operand in operands]
                return self.node("and" if isinstance(op, ast.And) else "or", TRUTH, *parts)
            case ast.BinOp(left, ast.Pow(), ast.Constant(int(power))) if 1 <= power <= 4:
                factors = [self._visit(left)] * power
                return reduce(lambda a, b: self._arithmetic("*", a, b), factors)
            case ast.BinOp(_, ast.Add() | ast.Sub()) if len(terms := _summands(tree)) > _LONG:
                return self._long_sum(terms)
            case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
                return self._arithmetic(
                    _ARITHMETIC[type(op)], self._visit(left), self._visit(right)
                )
            case ast.Compare(first, ops, others):
                sides = [self._visit(side) for side in (first, *others)]
                parts = [self._compare(*part) for part in zip(ops, sides, sides[1:], strict=False)]
                return parts[0] if len(parts) == 1 else self.node("and", TRUTH, *parts)
            case ast.IfExp(test, body, otherwise):
                kind, branches = self._alike([self._visit(body), self._visit(otherwise)])
                return self.node("if", kind, self._as(self._visit(test), TRUTH), *branches)
            case ast.Call(ast.Name(name), arguments, []):
                return self.call(name, [self._visit(argument) for argument in arguments])
        raise ExpressionError(
            "This is not part of the rule language. Rules have comparisons, and, or, not, in, "
            "if-else, + - * /, ** 2, and named functions."
        )

    def _long_sum(self, terms: Sequence[tuple[ast.expr, bool]]) -> Node:
        added, taken = ([self._visit(t) for t, sign in terms if sign is s] for s in (True, False))
        plus = partial(self._arithmetic, "+")
        total = _in_pairs(plus, added)
        return self._arithmetic("-", total, _in_pairs(plus, taken)) if taken else total

    def _constant(self, value: Any, spelling: str, sign: int = 1) -> Node:
        if abs(value) > 1e15:
            raise ExpressionError("A number in a rule may be 1e15 at most.")
        unit = unit_of(spelling, self.own_units)
        converted = sign * value * unit.factor + unit.offset
        if unit.dimension == "temperature":
            written = Degrees(converted, converted - unit.offset, unit.name)
            return self.node("degrees", number(unit.dimension), value=written)
        return self.node("constant", number(unit.dimension), value=converted)

    def _list(self, items: Sequence[Node]) -> Node:
        if not all(item.op == "constant" and item.type.kind == "text" for item in items):
            raise ExpressionError("A list holds text in quotes, such as ['AC', 'DC'].")
        texts = tuple(item.value for item in items)
        return self.node("constant", Type("list", values=frozenset(texts)), value=texts)

    def _as(self, node: Node, want: Type) -> Node:
        """`node`, if it has the wanted type. `unknown` has every type, and 0 every dimension."""
        have = node.type
        if have.kind == "unknown":
            if want.kind == "truth":
                return self.node("constant", TRUTH, value=UNDECIDED)
            return self.node("constant", Type(want.kind, want.dimension), value=UNKNOWN)
        if have.kind == want.kind and have.dimension == want.dimension:
            return node
        # 0 °C is no natural zero, so a temperature always needs its unit.
        if want.kind == "number" and _is_zero(node) and want.dimension != TEMPERATURE:
            return self.node("constant", want, value=0.0)
        advice = ""
        if {have.kind, want.kind} == {"text", "number"}:
            advice = " Text goes in quotes, as in '9300'."
        elif have.kind == want.kind and not (have.dimension and want.dimension):
            advice = f" Give the number its unit, as in 5 {have.unit or want.unit}."
        raise ExpressionError(f"Mismatched types: {have} against {want}.{advice}")

    def _alike(self, nodes: Sequence[Node]) -> tuple[Type, list[Node]]:
        typed = [node for node in nodes if node.type.kind != "unknown"]
        if not typed:
            raise ExpressionError("At least one side must be something other than unknown.")
        first = next((node for node in typed if not _is_zero(node)), typed[0]).type
        sets = [node.type.values for node in typed]
        values = None if None in sets else frozenset().union(*filter(None, sets))
        if first.kind == "curve":
            raise ExpressionError("A column of a curve is read with interpolate().")
        kind = Type(first.kind, first.dimension, values)
        return kind, [self._as(node, kind) for node in nodes]

    def _numbers(self, nodes: Sequence[Node]) -> tuple[Type, list[Node]]:
        kind, checked = self._alike(nodes)
        if kind.kind != "number":
            raise ExpressionError(f"Mismatched types: this needs numbers, and has {kind}.")
        return kind, checked

    def _arithmetic(self, op: str, left: Node, right: Node) -> Node:
        if op in "+-":
            kind, sides = self._numbers([left, right])
            return self.node(op, kind, *sides)
        powers = Counter(dict(self._numbers([left])[0].dimension))
        for name, power in self._numbers([right])[0].dimension:
            powers[name] += power if op == "*" else -power
        dimension = tuple(sorted(item for item in powers.items() if item[1]))
        return self.node(op, Type("number", dimension), left, right)

    def _compare(self, op: ast.cmpop, left: Node, right: Node) -> Node:
        if type(op) in _ORDER:
            return self.node(_ORDER[type(op)], TRUTH, *self._numbers([left, right])[1])
        if isinstance(op, ast.In | ast.NotIn):
            left, right = self._as(left, Type("text")), self._as(right, Type("list"))
            if right.op == "constant" or left.op == "fact":
                _check_values(right, left)
            node = self.node("in", TRUTH, left, right)
        elif isinstance(op, ast.Eq | ast.NotEq):
            kind, (left, right) = self._alike([left, right])
            if kind.kind not in ("number", "text") or UNKNOWN in (left.value, right.value):
                raise ExpressionError("== compares numbers or texts. To test a cell, use known().")
            for side, other in ((left, right), (right, left)):
                if side.op == "constant" or other.op == "fact":
                    _check_values(side, other)
            node = self.node("same" if kind.kind == "text" else "==", TRUTH, left, right)
        else:
            raise ExpressionError("To compare, write == or !=.")
        return self.node("not", TRUTH, node) if isinstance(op, ast.NotIn | ast.NotEq) else node

    def given(self, fact: str) -> Node:
        return self.node("given", TRUTH, value=fact, facts=[fact])

    def _interpolation(self, x: Node, xs: Column, ys: Column) -> Node:
        if xs.table is not ys.table or xs.table.role != "curve" or xs is ys:
            raise ExpressionError("interpolate() needs two columns of one table of role curve.")
        if xs is not xs.table.along:
            raise ExpressionError(f"A curve runs along its first column, and {xs.name} is not it.")
        x = self._as(x, xs.type)
        return self.node("interpolate", ys.type, x, value=(xs, ys), variables=xs.table.key)

    def call(self, name: str, args: list[Node]) -> Node:
        """A function of the language or of the domain, applied to checked arguments."""
        if function := self._functions.get(name):
            if len(args) != len(function.parameters):
                raise ExpressionError(f"{name}() takes {len(function.parameters)} argument(s).")
            args = [self._as(*pair) for pair in zip(args, function.parameters, strict=True)]
            return self.node("call", function.result, *args, value=function, facts=function.facts)
        match name, args:
            case "min" | "max", [_, _, *_]:
                kind, args = self._numbers(args)
                return _in_pairs(partial(self.node, name, kind), args)
            case "abs", [_]:
                return self.node(name, self._numbers(args)[0], *args)
            case "sqrt", [_]:
                powers = self._numbers(args)[0].dimension
                if any(power % 2 for _, power in powers):
                    raise ExpressionError("sqrt() needs a plain number. Divide by the unit first.")
                halved = tuple((dimension, power // 2) for dimension, power in powers)
                return self.node(name, Type("number", halved), *args)
            case "given", [Node(op="fact")]:
                return self.given(args[0].value)
            case "interpolate", [x, Node(op="column") as xs, Node(op="column") as ys]:
                return self._interpolation(x, xs.value, ys.value)
            case "known", [_]:
                return self.node(name, TRUTH, *args)
            case "default", [Node(op="fact"), _]:
                kind, args = self._alike(args)
                return self.node("if", kind, self.given(args[0].value), *args)
        if name in _FUNCTIONS:
            raise ExpressionError(
                f"{name}() has the wrong arguments. The forms are min(a, b), max(a, b), abs(a), "
                "sqrt(a), known(a), given(duty.a), default(duty.a, b) and "
                "interpolate(a, x_column, y_column)."
            )
        known = [*self.function_names, *self._functions]
        raise ExpressionError(f"Unknown function {quoted(name)}. {hint(name, known)}")


def fixed(node: Node) -> Node:
    """`node`, which must not depend on the duty."""
    if node.facts:
        raise ExpressionError("This is fixed by the catalogue, and cannot read the duty.")
    return node


def _is_zero(node: Node) -> bool:
    return node.op == "constant" and node.type == number() and node.value == 0


def _check_values(node: Node, against: Node) -> None:
    """A text that `against` can never be is a misspelling, and would fail in silence."""
    known = against.type.values
    if node.type.values and known and against.op != "constant":
        for text in sorted(node.type.values - known):
            place = f" in the column {node.value.name}" if node.op == "column" else ""
            raise ExpressionError(
                f"Unknown value {quoted(text)}{place}. {hint(text, sorted(known))}"
            )
