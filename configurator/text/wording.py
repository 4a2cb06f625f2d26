"""Pieces of messages: quotations, lists, labels and spelling hints."""

from collections.abc import Iterable, Sequence

from configurator.text.spelling import is_slip


def shortened(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def quoted(text: str) -> str:
    """A caller's text, made safe and short enough to stand in a message."""
    return repr(shortened(text))


def hint(text: str, known: Iterable[str]) -> str:
    """For the name of a field or the like: suggest the closest of `known`, or list some."""
    import difflib

    names = list(dict.fromkeys(known))
    by_key = {name[:200].casefold(): name for name in names[:5000]}
    close = difflib.get_close_matches(text[:80].casefold(), by_key, n=3, cutoff=0.65)
    return _suggesting([by_key[key] for key in close], names)


def value_hint(text: str, known: Iterable[str], others: Iterable[str] = ()) -> str:
    """For a size, thread, fluid or other value, where one that is close is mostly another thing.

    It suggests only what differs by a slip in a word. `others` are suggested, but not listed.
    """
    names = list(dict.fromkeys(known))
    close = [name for name in dict.fromkeys([*names[:5000], *others]) if is_slip(text, name)]
    return _suggesting(close[:3], names)


def _suggesting(close: list[str], names: list[str]) -> str:
    if close:
        return f"Did you mean {listed(map(shortened, close), 'or')}?"
    if not names:
        return ""
    shown = [shortened(name) for name in names[:14]]
    while len("".join(shown)) > 200:
        shown.pop()
    more = f" and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
    return f"Known: {', '.join(shown)}{more}."


def listed(items: Iterable[str], word: str = "and") -> str:
    """Join as in a sentence: `a, b and c`."""
    *most, last = list(items) or [""]
    return f"{', '.join(most)} {word} {last}" if most else last


def listed_choices(choices: Sequence[str], most: int) -> str:
    """As `listed`, with no more than `most` items."""
    rest = f"{len(choices) - most + 1} more choices"
    return listed([*choices[: most - 1], rest] if len(choices) > most else choices)


def label_for(name: str) -> str:
    return name.replace("_", " ").capitalize()
