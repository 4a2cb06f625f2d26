"""The pattern of a part number or an order line in format 2.

Placeholders give codes, `{stroke:04}` pads with zeros, and a segment in square brackets vanishes
where all its placeholders are empty or 0.
"""

import re
from dataclasses import dataclass

import numpy as np

from configurator.model.choice_checker import ChoiceChecker, read
from configurator.model.frame import Frame
from configurator.model.template import Template, options_in
from configurator.model.types import FAILS, HOLDS, TRUTH, ExpressionError, Node, Type
from configurator.model.variables import Selection, Variable

_TEXT = Type("text")
_SEGMENT = re.compile(r"\[\[|\]\]|\[([^\[\]]*\{[^\[\]]*)\]|[^\[\]]+|.")
_PADDED = re.compile(r"(.*?)(?::0(\d\d?))?", re.DOTALL)


def _padded(text: str, width: int) -> str:
    """The width is that of the whole part.

    >>> _padded("160", 4), _padded("-2.5", 3)
    ('0160', '-002.5')
    """
    return re.sub(r"\d+", lambda digits: digits[0].zfill(width), text, count=1)


@dataclass(frozen=True)
class _Spelling:
    """Of the values of an expression."""

    node: Node
    width: int

    def __call__(self, value: object) -> object:
        if self.node.is_blank(value):
            return value
        return _padded(Template((), with_units=False).show(value, self.node), self.width)


class Pattern:
    """`{part_number}` stands for the one that is given."""

    def __init__(self, checker: ChoiceChecker, part_number: Template | None = None) -> None:
        self._checker, self._part_number = checker, part_number
        # Where each placeholder of the segment at hand has something to show.
        self._filled: list[Node] = []

    def parse(self, text: str) -> Template:
        pieces: list[str | Node] = []
        for match in _SEGMENT.finditer(text):
            self._filled = []
            inner = match[1] or (match[0][0] if match[0] in ("[[", "]]") else match[0])
            found = Template.parse(inner, self._placeholder).pieces
            own = [piece for piece in found if isinstance(piece, str | Node)]
            pieces += map(self._if_filled, own) if match[1] and self._filled else own
        return Template(tuple(pieces), with_units=False)

    def _placeholder(self, text: str) -> Node | Template:
        checker, match = self._checker, _PADDED.fullmatch(text)
        name, width = (match[1], int(match[2] or 0)) if match else (text, 0)
        choice = checker.choosable.get(name)
        if name == "part_number" and name not in checker.names and self._part_number:
            return self._part_number
        if isinstance(choice, Selection):
            self._filled.append(checker.call("any", [checker.name(name)]))
            codes = map(choice.menu.spelt, range(len(choice.cells)))
            pairs = zip(choice.cells, codes, strict=True)
            return Template(tuple(read(each.reading(["", code]), _TEXT) for each, code in pairs))
        if isinstance(choice, Variable):
            return self._of_variable(choice, name, width)
        if ":" in name:
            raise ExpressionError("To pad with zeros, write the width as in {stroke:04}.")
        node = checker.placeholder(name)
        if node.type.kind in ("number", "text"):
            blank = checker.node("constant", node.type, value="" if node.type.kind == "text" else 0)
            is_empty = checker.node("same" if blank.value == "" else "==", TRUTH, node, blank)
            self._filled.append(checker.node("not", TRUTH, is_empty))
        return self._spelt(node, width) if width else node

    def _of_variable(self, variable: Variable, name: str, width: int) -> Node:
        texts = [variable.spelt(code) for code in range(len(variable.values))]
        is_filled = np.array(texts, object) != ""
        if variable.unit:
            is_filled &= variable.operands != variable.unit.offset
        self._filled.append(
            read(variable.reading(np.where(is_filled, HOLDS, FAILS), np.int8), TRUTH)
        )
        if not width and not variable.step and tuple(texts) == variable.values:
            return self._checker.name(name)
        return read(variable.reading(_padded(t, width) if width else t for t in texts), _TEXT)

    def _spelt(self, node: Node, width: int) -> Node:
        if node.op == "variable" and node.type.kind == "number":
            return read(node.value.reading(node.value.values), _TEXT)
        return self._checker.node("spelt", _TEXT, node, value=_Spelling(node, width))

    def _if_filled(self, piece: str | Node) -> Node:
        build = self._checker.node
        if isinstance(piece, str):
            piece = build("constant", _TEXT, value=piece)
        elif options_in(piece):
            return piece
        elif piece.type.kind != "text":
            piece = self._spelt(piece, 0)
        shown = build("or", TRUTH, *self._filled)
        node = build("if", _TEXT, shown, piece, build("constant", _TEXT, value=""))
        leaves = [part for part in node.walk() if not part.args and part.op != "constant"]
        if len(node.variables) != 1 or any(part.op != "variable" for part in leaves):
            return node
        variable = leaves[0].value
        frame = Frame([variable.index], np.arange(len(variable.values))[None, :])
        return read(variable.reading(frame.column(node)), _TEXT)
