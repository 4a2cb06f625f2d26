"""Printing for people. Control characters in anyone's text never reach the terminal."""

import json
import re
import sys
import time
from collections.abc import Iterable, Sequence
from typing import Any

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def _safe(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def say(text: str = "") -> None:
    print(_safe(text))


def complain(text: str) -> None:
    print(_safe(text), file=sys.stderr)


def say_json(value: Any) -> None:
    print(json.dumps(value, indent=2))


def say_table(rows: Iterable[Sequence[str]], indent: str = "") -> None:
    """Columns that are empty below the first row are left out."""
    table = [[" ".join(cell.split()) for cell in row] for row in rows]
    columns = [c for c in zip(*table, strict=True) if any(c[1:]) or len(table) == 1]
    widths = [max(map(len, column)) for column in columns]
    for row in zip(*columns, strict=True):
        say(indent + "  ".join(map(str.ljust, row, widths)).rstrip())


def say_list(title: str, items: Iterable[str]) -> None:
    if lines := [f"  {item}" for item in items]:
        say("\n".join([title, *lines]))


def counted(number: int | str, noun: str) -> str:
    return f"{number} {noun}" + ("" if str(number) == "1" else "s")


class ProgressLine:
    """Shows progress on standard error, once work has gone on for long enough to need it."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 0.7
        self._shown = False

    def __call__(self, what: str, done: int, total: int) -> None:
        now, is_terminal = time.monotonic(), sys.stderr.isatty()
        if now >= self._next or (self._shown and done == total):
            end = "\r" if is_terminal and done < total else "\n"
            print(_safe(f"{what}: {done} of {total}"), end=end, file=sys.stderr, flush=True)
            self._next, self._shown = now + (0.1 if is_terminal else 2), done < total
