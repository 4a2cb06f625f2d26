"""Checking the lines of a bill of materials."""

import numpy as np

from configurator.model.checker import fixed
from configurator.model.choice_checker import ChoiceChecker
from configurator.model.family import Charge, Item
from configurator.model.pattern import Pattern
from configurator.model.schema import ChargeSpec, ItemSpec
from configurator.model.template import Template
from configurator.model.types import TRUTH, ExpressionError, Node, number

LARGEST_QUANTITY = 1_000_000

_KEEP_WHOLE = ("+", "-", "*", "%", "sum", "min", "max", "abs")


def read_pattern(text: str, checker: ChoiceChecker, whole: Template | None = None) -> Template:
    """A part number, or an order line of the part number `whole`."""
    if checker.file_format > 1:
        return Pattern(checker, whole).parse(text)
    return Template.parse(text, checker.placeholder, with_units=False)


def read_item(spec: ItemSpec, checker: ChoiceChecker, part_number: Template | None) -> Item:
    item = read_pattern(spec.item, checker, part_number)
    description = Template.parse(spec.description, checker.placeholder)
    charges = tuple(_charge(each, checker) for each in spec.priced_as)
    when = checker.check(spec.when or "true", TRUTH)
    return Item(spec, when, item, description, _quantity(spec.quantity, checker), charges)


def _quantity(text: str, checker: ChoiceChecker) -> Node:
    node = checker.check(text.lstrip("+0") if text.lstrip("+").isdigit() and int(text) else text)
    if node.op != "constant" and checker.file_format < 2:
        raise ExpressionError("A computed quantity needs 'format: 2' at the top of the file.")
    if node.type != number() or not _is_whole(node):
        raise ExpressionError(
            "A quantity is a whole number with no unit. Round it, as in ceil(stroke / 25 mm)."
        )
    if not node.variables and not node.facts and not 1 <= (node.value or 0) <= LARGEST_QUANTITY:
        raise ExpressionError(f"A fixed quantity is a number from 1 to {LARGEST_QUANTITY:,}.")
    return node


def _is_whole(node: Node) -> bool:
    """Whatever the choices and the duty, wherever it is known."""
    if node.op in _KEEP_WHOLE or node.op == "if":
        return all(map(_is_whole, node.args[node.op == "if" :]))
    if node.op == "/" and node.args[1].op == "constant" and node.args[1].value:
        return _are_whole(node.args[0], node.args[1].value)
    return node.op in ("ceil", "floor") or _are_whole(node, 1)


def _are_whole(leaf: Node, divisor: float) -> bool:
    if leaf.op not in ("constant", "variable", "column"):
        return False
    values = leaf.value
    if leaf.op != "constant":
        values = values.operands if leaf.op == "variable" else values.cells
    return not np.any(np.abs(values / divisor - np.round(values / divisor)) > 1e-9)


def _charge(spec: ChargeSpec, checker: ChoiceChecker) -> Charge:
    item, quantity = read_pattern(spec.item, checker), checker.check(spec.quantity)
    if quantity.type not in (number(), number("length")):
        raise ExpressionError("What is priced is a plain number or a length.")
    when = checker.check(spec.when or "true", TRUTH)
    for node in (when, quantity, *item.nodes):
        fixed(node)
    return Charge(when, item, quantity)
