"""Structured logs: one JSON object a line on standard error.

Lines are written by a thread of their own, so a log that nobody reads cannot stall a call.
"""

import contextlib
import datetime
import json
import logging
import os
import threading
import time
import traceback
from collections import deque
from typing import Any

_LEVELS = {"info": logging.INFO, "warning": logging.WARNING, "error": logging.ERROR}
_MOST_WAITING = 20_000

_waiting: deque[tuple[float, str, str, dict[str, Any]]] = deque(maxlen=_MOST_WAITING)
_threshold = logging.CRITICAL


def log(level: str, event: str, **fields: Any) -> None:
    if _LEVELS[level] >= _threshold:
        _waiting.append((time.time(), level, event, fields))


class _Bridge(logging.Handler):
    """Takes in what libraries log."""

    def emit(self, record: logging.LogRecord) -> None:
        fields = {"logger": record.name, "message": record.getMessage()}
        if record.exc_info:
            fields["traceback"] = "".join(traceback.format_exception(*record.exc_info))
        log("error" if record.levelno >= logging.ERROR else "warning", "library", **fields)


def _write() -> None:
    while True:
        time.sleep(0.05)
        while _waiting:
            moment, level, event, fields = _waiting[0]
            stamp = datetime.datetime.fromtimestamp(moment, datetime.UTC)
            entry = {
                "time": stamp.isoformat(timespec="milliseconds"),
                "level": level,
                "event": event,
            }
            # One write a line keeps the lines of several workers apart.
            with contextlib.suppress(OSError):
                os.write(2, json.dumps(entry | fields | {"pid": os.getpid()}).encode() + b"\n")
            _waiting.popleft()


def start(level: str) -> None:
    global _threshold
    _threshold = _LEVELS[level]
    logging.basicConfig(handlers=[_Bridge()], level=logging.WARNING, force=True)
    threading.Thread(target=_write, name="logs", daemon=True).start()


def flush(seconds: float = 1.0) -> None:
    deadline = time.monotonic() + seconds
    while _waiting and time.monotonic() < deadline:
        time.sleep(0.01)
