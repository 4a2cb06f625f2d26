"""Which separators of a part number may be typed otherwise, and which carry its meaning.

`1132-06 a6` is 1132/06A6. But `K-1.5` is not K-15, `G12` is not G 1/2, and `T10` is not T-10
where that is minus ten.
"""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from configurator.text.spelling import plain

_SPACES = re.compile(r"[\s\"”]+")
_SEPARATORS = re.compile(r"[\s\"”\-_/.,()]+")
_FRACTION = re.compile(r"(?<![\d.])(\d{1,2})/(2|4|8|16|32|64)(?!\d)")


def _folded(text: str) -> str:
    return re.sub(r"\+/?-(?=[\d.])", "±", plain(text).casefold())


# How a part number may be spelt, from the most exact to the loosest.
SPELLINGS: tuple[Callable[[str], str], ...] = (
    str.strip,
    lambda text: _SPACES.sub("", _folded(text)),
    lambda text: _SEPARATORS.sub("", _folded(text)),
)


@dataclass(frozen=True)
class Layout:
    """What all the texts of one piece of a pattern have in common. Places count no separators."""

    has_one_width: bool
    # The places before which every text has a separator.
    always_separated: frozenset[int]
    # Whether a dash at a text's start, and one at its end, is a sign that tells it from another.
    is_signed: tuple[bool, bool]

    @classmethod
    def of(cls, texts: Collection[str], is_number: bool) -> "Layout":
        split = [_split(text) for text in texts]
        places = [frozenset(i for i, gap in enumerate(gaps) if gap) for _, gaps in split]
        always = frozenset.intersection(*places) if places else frozenset()
        at_start, at_end = (
            len({"-" in gaps[edge] for bare, gaps in split if bare}) > 1
            or any(bare[edge] in "+±" for bare, _ in split if bare)
            for edge in (0, -1)
        )
        has_one_width = len({len(bare) for bare, _ in split}) == 1
        return cls(has_one_width, always, (at_start or is_number, at_end))


def _split(text: str) -> tuple[str, list[str]]:
    """The text without its separators; and the separators before each place, and at the end."""
    text = _folded(text)
    bare, gaps = "", []
    for match in re.finditer(rf"({_SEPARATORS.pattern})?(.|$)", text, re.DOTALL):
        bare += match[2]
        gaps.append(match[1] or "")
    return bare, gaps[: len(bare) + 1]


def _fractions(text: str) -> set[int]:
    """The places of the denominators in a text."""
    text = _folded(text)
    found = (m for m in _FRACTION.finditer(text) if int(m[1]) < int(m[2]))
    return {len(_SEPARATORS.sub("", text[: match.start(2)])) for match in found}


def _is_decimal(gap: str, after_digit: bool) -> bool:
    """Of the separators before a digit, as in 2.5 and in X.5."""
    return gap in (".", ",") if after_digit else gap.endswith((".", ","))


def _keeps_sign(own: str, catalogue: str, typed: str) -> bool:
    """At a text's edge: its own separators there, all of the number's, and those typed."""
    spare = catalogue.count("-") - typed.count("-")
    return spare == 0 if "-" in own else spare >= 0


def means_the_same(typed: str, texts: Sequence[str], layouts: Sequence[Layout]) -> bool:
    """Whether `typed` reads as the joined `texts` do, from which only its separators differ."""
    bare, typed_gaps = _split(typed)
    gaps, fractions = _split("".join(texts))[1], _fractions(typed)
    start, before = 0, None
    for text, layout in zip(texts, layouts, strict=True):
        own_bare, own_gaps = _split(text)
        own_fractions, end = _fractions(text), start + len(own_bare)
        for is_signed, edge, i in zip(layout.is_signed, (0, -1), (start, end), strict=True):
            if is_signed and not _keeps_sign(own_gaps[edge], gaps[i], typed_gaps[i]):
                return False
        for place in (place for place, letter in enumerate(own_bare) if letter.isdigit()):
            i = start + place
            mine, theirs, after_digit = gaps[i], typed_gaps[i], bare[i - 1 : i].isdigit()
            if mine == theirs:
                continue
            if own_gaps[place] and _is_decimal(mine, after_digit):
                is_same = _is_decimal(theirs, after_digit)
            elif not after_digit:
                gains_sign = bare[i - 1 : i] in ("+", "±") and "-" in theirs
                is_same = not gains_sign and not _is_decimal(theirs, False)
            elif place in own_fractions or i in fractions:
                is_same = "/" in mine and "/" in theirs
            elif place + 1 in own_fractions and place:
                # Between the parts of 1 1/4, the trade also writes a point.
                is_same = bool(mine and theirs)
            elif place:
                is_fixed = place in layout.always_separated
                is_same = bool(mine) and (is_fixed or theirs.strip(".,") != "")
            else:
                # Two values meet here. A point or a slash would make one number of them.
                is_fixed = layout.has_one_width or (before is not None and before.has_one_width)
                is_same = theirs not in (".", ",", "/") and (bool(theirs) or is_fixed)
            if not is_same:
                return False
        if own_bare:
            start, before = end, layout
    return True
