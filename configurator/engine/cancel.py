"""Lets a server stop long work whose caller has gone, without each function being told of it."""

from collections.abc import Callable
from contextvars import ContextVar

# Raises to stop the work.
on_checkpoint: ContextVar[Callable[[], None] | None] = ContextVar("on_checkpoint", default=None)


def checkpoint() -> None:
    """Call this between the steps of any loop whose length a request decides."""
    if hook := on_checkpoint.get():
        hook()
