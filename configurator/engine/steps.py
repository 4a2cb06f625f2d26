"""Work that pauses between its steps, so that a server can take many requests through each."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")

# Yields at each pause, and returns the result.
Steps = Generator[None, None, T]


def finish(steps: Steps[T]) -> T:
    """Take all the steps that are left."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: T = end.value
        return result
