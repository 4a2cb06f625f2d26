"""For a part number that is unknown: the nearest real one, and where the two differ."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from configurator.engine.cancel import checkpoint
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.part_numbers import Piece, pieces_of
from configurator.errors import InputError
from configurator.model.template import Template, variable_in
from configurator.model.types import scope_of
from configurator.solver.cheapest import cheapest
from configurator.solver.rows import Array
from configurator.text.spelling import plain
from configurator.text.wording import listed, quoted, shortened

# How many ways to split the typed text are followed from one piece to the next.
_BEAM = 6
_MOST_NAMED = 3
# Each range in a pattern multiplies the ways to split a run of digits.
_MOST_RANGES = 4
# A pattern with more pieces than a few is compared only with a text that might fill it.
_FEW_PIECES, _MOST_PIECES = 1000, 8000


@dataclass(frozen=True)
class _Nearest:
    edits: float
    part_number: str
    # For each piece that differs: the piece, where it starts, what was typed, and the real text.
    faults: list[tuple[Piece, int, str, str]]


def unknown_part_number(among: Iterable[CompiledFamily], typed: str) -> InputError:
    """The error to raise. It names the nearest real number, and how that differs."""
    text, problem = plain(typed).strip(), f"Unknown part number {quoted(typed)}."
    among = list(among)
    for words in filter(None, (_out_of_range(compiled, text) for compiled in among)):
        return InputError("part_number", f"{problem} {words[0]}", words[1], "UNKNOWN_NAME")
    found = [(near, compiled) for compiled in among if (near := _nearest(compiled, text))]
    if not found:
        return InputError("part_number", problem, "", "UNKNOWN_NAME")
    near, compiled = min(found, key=lambda each: each[0].edits)
    if near.edits > 0.5 * max(len(text), len(near.part_number)):
        examples = (shortened(each.part_number) for each, _ in found[:5])
        suggestion = f"Part numbers here look like {listed(examples, 'or')}."
        return InputError("part_number", problem, suggestion, "UNKNOWN_NAME")
    places, others = [], []
    for piece, start, wrong, right in near.faults[:_MOST_NAMED]:
        variables = sorted(piece.node.variables if piece.node else ())
        named = (
            each.member_of or each.name for each in (compiled.family.by_index[v] for v in variables)
        )
        name = shortened(listed(dict.fromkeys(filter(None, named))), 40)
        what = (
            f"{quoted(wrong)} at position {start + 1}"
            if wrong
            else f"what position {start + 1} lacks"
        )
        places.append(f"the {name}, {what}" if name else what)
        others += [f"another {name} ({shortened(right, 30) or 'none'})"] * bool(name)
    suggestion = f"The nearest is {shortened(near.part_number, 120)}"
    suggestion += f", which has {listed(others)}." if others else "."
    fault = f" Look at {'; '.join(places)}." if places else ""
    return InputError("part_number", problem + fault, suggestion, "UNKNOWN_NAME")


def _out_of_range(compiled: CompiledFamily, text: str) -> tuple[str, str] | None:
    """Where it fits the pattern but for a number that a range does not have."""
    ranges, patterns = [], []
    for piece in compiled.index(pieces_of) if len(text) < 200 else ():
        variable = variable_in(piece.node)
        numbers = [each for each in piece.texts if re.fullmatch(r"-?[\d.]+", each)]
        others = sorted(piece.texts.keys() - set(numbers), key=len, reverse=True)
        if variable and variable.step and numbers:
            ranges.append(compiled.family.by_index[variable.index])
            sign = "-?" * any(each[0] == "-" for each in numbers)
            patterns.append("|".join([rf"({sign}\d+(?:\.\d+)?)", *map(re.escape, others)]))
        else:
            patterns.append("|".join(map(re.escape, piece.texts)))
    if not ranges or len(ranges) > _MOST_RANGES:
        return None
    match = re.fullmatch("".join(f"(?:{each})" for each in patterns), text, re.IGNORECASE)
    pairs = zip(ranges, match.groups() if match else (), strict=False)
    return next((v.unknown(typed) for v, typed in pairs if typed and v.code(typed) is None), None)


def _split(pieces: list[Piece], text: str) -> list[int]:
    """Where each piece starts and the last one ends, for the fewest edits."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extractOne

    ways: dict[int, tuple[float, list[int]]] = {0: (0, [0])}
    for n, piece in enumerate(pieces, 1):
        checkpoint()
        known = [each.casefold() for each in piece.texts]
        further: dict[int, tuple[float, list[int]]] = {}
        shortest, longest = min(map(len, known)), max(map(len, known))
        for start, (edits, cuts) in ways.items():
            ends = {min(start + size, len(text)) for size in range(shortest - 2, longest + 3)}
            for end in [len(text)] if n == len(pieces) else sorted(e for e in ends if e >= start):
                closest = extractOne(text[start:end], known, scorer=OSA.distance)
                # Of equal ways, blame a placeholder sooner than the pattern's fixed text.
                total = edits + (closest[1] if closest else 0) * (1 if piece.node else 1.01)
                if end not in further or total < further[end][0]:
                    further[end] = total, [*cuts, end]
        ways = dict(sorted(further.items(), key=lambda way: (way[1][0], -way[0]))[:_BEAM])
    return ways[len(text)][1]


def _nearest(compiled: CompiledFamily, text: str) -> _Nearest | None:
    from rapidfuzz.distance import OSA, Prefix

    space = compiled.space
    count = len(compiled.family.part_number.pieces)
    if space.is_empty or count > min(_MOST_PIECES, _FEW_PIECES + 4 * len(text)):
        return None
    pieces, folded = compiled.index(pieces_of), "".join(letter.casefold()[:1] for letter in text)
    cuts = _split(pieces, folded)
    costs: dict[int, Array] = {}
    for piece, start, end in zip(pieces, cuts, cuts[1:], strict=False):
        if piece.node:
            typed, projection = folded[start:end], compiled.projection(scope_of(piece.node))
            by_row = [
                # Zeros in front change no number, so they count for less than any other edit.
                OSA.distance(typed, real) * (0.1 if typed.lstrip("0") == real.lstrip("0") else 1)
                + 0.01 * Prefix.normalized_distance(typed, real)
                for row in range(projection.size)
                for real in [Template((piece.node,), False).render(projection, row).casefold()]
            ]
            costs[projection.cluster] = costs.get(projection.cluster, 0.0) + projection.spread(
                np.array(by_row)
            )
    frame, pattern = (
        compiled.frame_of([next(cheapest(space, {}, costs))]),
        compiled.family.part_number,
    )
    texts = [Template((piece,), with_units=False).render(frame, 0) for piece in pattern.pieces]
    faults = [
        (piece, start, text[start:end], real)
        for piece, start, end, real in zip(pieces, cuts, cuts[1:], texts, strict=False)
        if folded[start:end] != real.casefold()
    ]
    faults.sort(key=lambda fault: fault[0].node is None)
    number = "".join(texts)
    return _Nearest(OSA.distance(folded, number.casefold()), number, faults)
