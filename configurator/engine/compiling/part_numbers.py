"""Decoding a part number into the values that it stands for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.projection import within_all
from configurator.engine.compiling.separators import SPELLINGS, Layout, means_the_same
from configurator.model.frame import Frame
from configurator.model.template import Template, options_in, variable_in
from configurator.model.types import Node, scope_of
from configurator.solver.constraints import Relation
from configurator.solver.joining import MOST_ROWS, satisfiable
from configurator.solver.rows import Array

_MOST_STEPS = 20_000
_MOST_DECODINGS = 50


@dataclass(frozen=True)
class Decoding:
    """One way to read a part number: how the catalogue spells it, and what it requires."""

    text: str
    relations: tuple[Relation, ...]

    @property
    def picks(self) -> dict[int, int]:
        """The variables that it settles each on its own."""
        return {r.scope[0]: r.rows.item() for r in self.relations if r.rows.size == 1}

    def masks(self, compiled: CompiledFamily) -> dict[int, Array]:
        """By cluster, the rows that have this part number."""
        picks = self.picks
        others = (
            r for r in self.relations if r.rows.size != 1 or picks[r.scope[0]] != r.rows.item()
        )
        pairs = ((compiled.projection(each.scope), each) for each in others)
        masks = within_all((onto, relation.test(onto.relation.rows)) for onto, relation in pairs)
        return compiled.space.restrict(masks, picks)

    def is_coherent(self, compiled: CompiledFamily) -> bool:
        """False where two of its pieces need different values of one variable."""
        uses = Counter(variable for each in self.relations for variable in each.scope)
        shared = [each for each in self.relations if any(uses[v] > 1 for v in each.scope)]
        return not shared or satisfiable(compiled.space.sizes, shared, MOST_ROWS)


class Piece:
    """One piece of a part number's pattern: fixed text, or a placeholder."""

    def __init__(self, compiled: CompiledFamily, piece: object) -> None:
        self.node = piece if isinstance(piece, Node) else None
        # Each text that it may have, with the combinations that give it.
        self.texts: dict[str, Relation | None] = (
            dict(_texts(compiled, self.node)) if self.node else {str(piece): None}
        )
        variable = variable_in(piece)
        is_padded = variable and variable.unit and all(t[-1:].isdigit() for t in self.texts if t)
        is_number = is_padded or (self.node and self.node.type.kind == "number")
        self.layout = Layout.of(self.texts, bool(is_number))
        self.member_of = options_in(piece)
        self._spelt: dict[int, tuple[dict[str, list[str]], list[int]]] = {}

    def spelt(self, level: int) -> tuple[dict[str, list[str]], list[int]]:
        """Its texts by their spelling at a level of SPELLINGS, and the lengths of those."""
        if level not in self._spelt:
            entries: dict[str, list[str]] = {}
            for text in self.texts:
                entries.setdefault(SPELLINGS[level](text) if level else text, []).append(text)
            self._spelt[level] = entries, sorted({len(key) for key in entries})
        return self._spelt[level]


def pieces_of(compiled: CompiledFamily) -> list[Piece]:
    """The family's pattern, piece by piece. For `CompiledFamily.index`."""
    return [Piece(compiled, each) for each in compiled.family.part_number.pieces]


def longest_number(compiled: CompiledFamily) -> int:
    """For `CompiledFamily.index`."""
    return sum(max(map(len, piece.texts), default=0) for piece in compiled.index(pieces_of))


def _texts(compiled: CompiledFamily, node: Node) -> Iterator[tuple[str, Relation]]:
    scope, family = scope_of(node), compiled.family
    is_segment = node.op == "if" and family.spec.format > 1 and family.combinations(scope) < 5000
    if node.op == "variable" or (is_segment and all(n.op != "column" for n in node.walk())):
        # All values, not only those in use: a part that is not made is rejected, not unknown.
        relation = Relation.product(scope, family.sizes)
        frame = Frame(relation.scope, relation.rows)
    else:
        frame = compiled.projection(scope_of(node))
        relation = compiled.projection(scope_of(node)).relation
    values, template = frame.column(node).tolist(), Template((), with_units=False)
    rows: dict[str, list[int]] = {}
    for row, value in enumerate(values):
        rows.setdefault(template.show(value, node), []).append(row)
    for text, found in rows.items():
        yield text, Relation(relation.scope, relation.rows.take(np.array(found), axis=1))


def _options(
    pieces: Sequence[Piece], text: str, position: int, level: int
) -> Iterator[tuple[int, tuple[str, ...]]]:
    """The ways to read a run of options in any order: where each ends, and the pieces' texts."""
    stack = [(position, ("",) * len(pieces))]
    for _ in range(_MOST_DECODINGS * len(pieces)):
        if not stack:
            return
        yield (way := stack.pop())
        at, texts = way
        for n, piece in enumerate(pieces):
            for key, (code, *_) in piece.spelt(level)[0].items():
                if key and not texts[n] and text.startswith(key, at):
                    stack.append((at + len(key), (*texts[:n], code, *texts[n + 1 :])))


def decodings(compiled: CompiledFamily, typed: str, level: int) -> list[Decoding]:
    """The ways in which `typed` fits the family's pattern, at one level of SPELLINGS.

    Options may stand in any order, if it does not fit with them in the catalogue's.
    """
    pieces = compiled.index(pieces_of)
    found = _decodings(pieces, typed, level, any_order=False)
    if not found and any(piece.member_of for piece in pieces):
        return _decodings(pieces, typed, level, any_order=True)
    return found


def _decodings(pieces: list[Piece], typed: str, level: int, any_order: bool) -> list[Decoding]:
    text = SPELLINGS[level](typed)
    found: dict[tuple[str, ...], Decoding] = {}
    # Where each way has got to in the text, after how many pieces, and the last of their texts.
    stack: list[tuple[int, int, tuple[str, ...]]] = [(0, 0, ())]
    texts: list[str] = []
    for _ in range(_MOST_STEPS + 2 * len(pieces)):
        if not stack or len(found) == _MOST_DECODINGS:
            break
        position, done, last = stack.pop()
        texts[done - len(last) :] = last
        if done == len(pieces):
            if position == len(text) and (
                not level or means_the_same(typed, texts, [piece.layout for piece in pieces])
            ):
                relations = (piece.texts[each] for piece, each in zip(pieces, texts, strict=True))
                found[tuple(texts)] = Decoding(
                    "".join(texts), tuple(r for r in relations if r is not None)
                )
        elif any_order and pieces[done].member_of:
            run = list(next(groupby(pieces[done:], lambda piece: piece.member_of))[1])
            ways = _options(run, text, position, level)
            stack += [(end, done + len(run), more) for end, more in ways]
        else:
            entries, lengths = pieces[done].spelt(level)
            for end in (position + length for length in lengths if position + length <= len(text)):
                stack += [(end, done + 1, (each,)) for each in entries.get(text[position:end], ())]
    return list(found.values())
