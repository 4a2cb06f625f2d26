"""Calls that arrive together are worked out back to back, on one thread.

Between two calls, gRPC's own code and its many changes of thread push the engine out of the
processor's caches. A Solve that follows another directly takes less than half the time.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class _Job(NamedTuple):
    work: Callable[[], Any]
    outcome: Future[Any]
    # Held until the whole batch is done, so that sending one answer does not break into the next.
    hold: threading.Lock


class Batches:
    """A caller who is alone does its own work at once.

    A batch begins once no caller has come for `gap` seconds, or for a quarter of that if it has as
    many as the last one left. A caller who has waited for `patience` seconds goes on alone.
    """

    def __init__(self, gap: float = 0.002, patience: float = 0.1) -> None:
        self._gap, self._patience = gap, patience
        self._queue: SimpleQueue[_Job] = SimpleQueue()
        self._lock = threading.Lock()
        self._present = self._expected = 0
        # When the batch under way will have outlasted its callers' patience.
        self._due = math.inf
        threading.Thread(target=self._serve, name="batches", daemon=True).start()

    def run(self, work: Callable[[], T]) -> T:
        """Returns what `work` returns, or raises what it raises."""
        with self._lock:
            self._present += 1
            is_alone = max(self._present, self._expected) == 1
        try:
            return work() if is_alone or time.monotonic() > self._due else self._join(work)
        finally:
            with self._lock:
                self._present -= 1

    def _join(self, work: Callable[[], T]) -> T:
        outcome, hold = Future[T](), threading.Lock()
        hold.acquire()
        self._queue.put(_Job(work, outcome, hold))
        hold.acquire(timeout=self._patience)
        return work() if outcome.cancel() else outcome.result()

    def _serve(self) -> None:
        while True:
            self._work_off(self._gather())

    def _gather(self) -> list[_Job]:
        batch = [self._queue.get()]
        with suppress(Empty):
            while True:
                seconds = self._gap if len(batch) < self._expected else self._gap / 4
                batch.append(self._queue.get(timeout=seconds))
        return batch

    def _work_off(self, batch: list[_Job]) -> None:
        self._due = time.monotonic() + self._patience
        for work, outcome, _ in batch:
            if outcome.set_running_or_notify_cancel():
                try:
                    outcome.set_result(work())
                except BaseException as error:
                    outcome.set_exception(error)
        self._due, self._expected = math.inf, self._present
        for job in batch:
            job.hold.release()
