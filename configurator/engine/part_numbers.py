"""Reading a part number back into the values that it stands for."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from configurator.engine.compiled import CompiledFamily, scope_of
from configurator.model.frame import NO_DUTY, Frame, at
from configurator.model.template import Template
from configurator.model.types import Node
from configurator.rows import Array
from configurator.solver.constraints import Relation
from configurator.spelling import plain

_MOST_STEPS = 20_000
_MOST_READINGS = 50

_SPACES = re.compile(r"[\s\"”]+")
_SEPARATORS = re.compile(r"[\s\"”\-_/.,()]+")
# How a part number may be spelt, from the most exact to the loosest.
SPELLINGS: tuple[Callable[[str], str], ...] = (
    str.strip,
    lambda text: _SPACES.sub("", plain(text).casefold()),
    lambda text: _SEPARATORS.sub("", plain(text).casefold()),
)


@dataclass(frozen=True)
class Reading:
    """One way to read a part number: how the catalogue spells it, and what it requires."""

    text: str
    relations: tuple[Relation, ...]

    @property
    def picks(self) -> dict[int, int]:
        """The variables that it settles each on its own."""
        return {r.scope[0]: r.rows.item() for r in self.relations if r.rows.size == 1}

    def masks(self, compiled: CompiledFamily) -> dict[int, Array]:
        masks: dict[int, Array] = {}
        for relation in self.relations:
            scene = compiled.scene(relation.scope)
            mask = scene.spread(relation.test(scene.relation.rows))
            masks[scene.cluster] = masks[scene.cluster] & mask if scene.cluster in masks else mask
        return masks


# For one piece of the pattern: each spelling, with the texts and combinations that it may be.
_Piece = dict[str, list[tuple[str, Relation | None]]]
_indexes: WeakKeyDictionary[CompiledFamily, dict[int, list[tuple[_Piece, list[int]]]]]
_indexes = WeakKeyDictionary()


def _texts(compiled: CompiledFamily, node: Node) -> Iterator[tuple[str, Relation]]:
    if node.op == "variable":
        # All values, not only those in use: a part that is not made is rejected, not unknown.
        relation = Relation.domain(node.value.index, len(node.value.values))
        frame = Frame(relation.scope, relation.rows)
    else:
        frame = compiled.scene(scope_of(node))
        relation = compiled.scene(scope_of(node)).relation
    values, template = frame.bind(node)(NO_DUTY), Template((), with_units=False)
    rows: dict[str, list[int]] = {}
    for row in range(frame.size):
        rows.setdefault(template.show(at(values, row), node), []).append(row)
    for text, found in rows.items():
        yield text, Relation(relation.scope, relation.rows.take(np.array(found), axis=1))


def _index(compiled: CompiledFamily, level: int) -> list[tuple[_Piece, list[int]]]:
    levels = _indexes.setdefault(compiled, {})
    if level not in levels:
        spell = SPELLINGS[level] if level else str
        index = []
        for piece in compiled.family.part_number.pieces:
            texts = _texts(compiled, piece) if isinstance(piece, Node) else [(str(piece), None)]
            entries: _Piece = {}
            for text, relation in texts:
                entries.setdefault(spell(text), []).append((text, relation))
            index.append((entries, sorted({len(key) for key in entries})))
        levels[level] = index
    return levels[level]


def readings(compiled: CompiledFamily, typed: str, level: int) -> list[Reading]:
    """The ways in which `typed` fits the family's pattern, at one level of SPELLINGS."""
    index, text = _index(compiled, level), SPELLINGS[level](typed)
    found: list[Reading] = []
    stack: list[tuple[int, int, str, tuple[Relation, ...]]] = [(0, 0, "", ())]
    for _ in range(_MOST_STEPS):
        if not stack or len(found) == _MOST_READINGS:
            break
        piece, position, spelt, relations = stack.pop()
        if piece == len(index):
            if position == len(text):
                found.append(Reading(spelt, relations))
            continue
        entries, lengths = index[piece]
        for end in (position + length for length in lengths if position + length <= len(text)):
            for exact, relation in entries.get(text[position:end], ()):
                more = relations if relation is None else (*relations, relation)
                stack.append((piece + 1, end, spelt + exact, more))
    return found
