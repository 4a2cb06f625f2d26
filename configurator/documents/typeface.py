"""The font, what it can print, and breaking text into lines."""

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from configurator.files.layout import Look

REGULAR, HEAVY = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold"

# A word is set smaller by this much at most, before it is broken.
_SMALLEST = 0.75
# A figure stays with the short word after it, which is mostly its unit.
_WORD = re.compile(r"-?\d[\d.,]* (?!\d)[^ ]{1,7}(?![^ ])|[^ ]+")
_subsetting = threading.Lock()


def _register(name: str) -> dict[str, float]:
    """Returns the width of each character, at a size of 1."""
    font = TTFont(name, str(Path(__file__).with_name("fonts") / f"{name}.ttf"))
    face: Any = font.face
    subset = face.makeSubset

    def one_at_a_time(characters: list[int]) -> Any:
        # All documents share the font's position in its file.
        with _subsetting:
            return subset(characters)

    face.makeSubset = one_at_a_time
    pdfmetrics.registerFont(font)
    return {chr(code): width / 1000 for code, width in face.charWidths.items()}


_WIDTHS = {name: _register(name) for name in (REGULAR, HEAVY)}
# Scripts that run from right to left would come out backwards.
_PRINTABLE = frozenset(
    each
    for each in _WIDTHS[REGULAR].keys() & _WIDTHS[HEAVY].keys()
    if each <= "\uffff" and unicodedata.bidirectional(each) not in ("R", "AL", "AN")
)


def font_of(look: Look) -> str:
    return HEAVY if look.is_bold else REGULAR


def _tidy(line: str) -> str:
    """Without controls and invisible marks, and with accents joined to their letters."""
    line = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", unicodedata.normalize("NFC", line))
    return "".join(each for each in line if unicodedata.category(each) != "Cf")


def unprintable(text: str) -> str:
    """The first character that the font cannot print, if there is one."""
    return next((each for each in _tidy(text) if each not in _PRINTABLE), "")


def printable(line: str) -> str:
    """What the font lacks is given by its code, so that two tags never come to look alike."""
    if line.isascii() and line.isprintable():
        return line
    return "".join(each if each in _PRINTABLE else f"<U+{ord(each):04X}>" for each in _tidy(line))


def width_of(line: str, look: Look) -> float:
    """Of a printable line."""
    return look.size * sum(map(_WIDTHS[font_of(look)].__getitem__, line))


def shrunk(line: str, look: Look, width: float) -> Look:
    """The look in which a printable line fits whole."""
    return look._replace(size=look.size * min(1, width / (width_of(line, look) or 1)))


def wrapped(text: str, look: Look, width: float) -> tuple[list[str], Look]:
    """The lines, and their look: a part number is better small than in two pieces."""
    return (_kept if len(text) < 500 else _wrapped)(text, look, width)


def _wrapped(text: str, look: Look, width: float) -> tuple[list[str], Look]:
    paragraphs = [_WORD.findall(printable(each)) for each in text.splitlines()]
    words = (word for each in paragraphs for word in each)
    smaller = shrunk(max(words, key=lambda word: width_of(word, look), default=""), look, width)
    look = smaller if smaller.size >= _SMALLEST * look.size else look
    return [line for each in paragraphs for line in _lines(each, look, width + 0.01)], look


_kept = lru_cache(maxsize=2000)(_wrapped)


def _lines(words: list[str], look: Look, width: float) -> Iterator[str]:
    line: list[str] = []
    space, used = width_of(" ", look), 0.0
    for word in words:
        for piece in _pieces(word, look, width):
            own = width_of(piece, look)
            if line and used + own > width:
                yield " ".join(line)
                line, used = [], 0.0
            line.append(piece)
            used += own + space
    yield " ".join(line)


def _pieces(word: str, look: Look, width: float) -> Iterator[str]:
    start, used = 0, 0.0
    for end, character in enumerate(word if width_of(word, look) > width else ""):
        used += (own := width_of(character, look))
        if used > width and end > start:
            yield word[start:end]
            start, used = end, own
    yield word[start:]
