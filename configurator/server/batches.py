"""Calls that arrive together are worked out on one thread, all of them taking each step in turn.

A whole Solve runs through more code than the processor's caches hold, and gRPC's own code and
changes of thread come between one call and the next. A step that has just run for another call is
several times quicker. The calls share nothing else.
"""

import math
import threading
import time
from contextlib import suppress
from contextvars import copy_context
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

from configurator.engine.steps import Steps, finish

T = TypeVar("T")

_LARGEST_BATCH = 32


class _Job(Generic[T]):
    """A caller's steps, which the batch takes until the caller takes them back."""

    def __init__(self, steps: Steps[T]) -> None:
        self._steps, self._context = steps, copy_context()
        # What ended the steps: a StopIteration has their result.
        self._end: BaseException | None = None
        self._claim = threading.Lock()
        # Held until the whole batch is done, so that sending one answer does not break into it.
        self.hold = threading.Lock()
        self.hold.acquire()

    def step(self) -> bool:
        """Take a step. Returns whether the batch has more to do."""
        if not self._claim.acquire(blocking=False):
            return False
        try:
            self._context.run(next, self._steps)
        except BaseException as end:
            self._end = end
        finally:
            self._claim.release()
        return self._end is None

    def take_back(self) -> T:
        """Wait for a step that is under way, and take any that are left."""
        self._claim.acquire()
        if self._end is None:
            return finish(self._steps)
        if isinstance(self._end, StopIteration):
            # Its traceback leads back to this job, and would keep the answer alive in a cycle.
            result: T = self._end.with_traceback(None).value
            return result
        raise self._end


class Batches:
    """A caller who is alone does its own work at once.

    A batch begins once no caller has come for `gap` seconds, or for a quarter of that if it has as
    many as the last one left. A caller who has waited for `patience` seconds goes on alone.
    """

    def __init__(self, gap: float = 0.002, patience: float = 0.1) -> None:
        self._gap, self._patience = gap, patience
        self._queue: SimpleQueue[_Job[Any]] = SimpleQueue()
        self._lock = threading.Lock()
        self._present = self._expected = 0
        # When the batch under way will have outlasted its callers' patience.
        self._due = math.inf
        threading.Thread(target=self._serve, name="batches", daemon=True).start()

    def run(self, steps: Steps[T]) -> T:
        """Returns what the steps return, or raises what they raise."""
        with self._lock:
            self._present += 1
            is_alone = max(self._present, self._expected) == 1
        try:
            if is_alone or time.monotonic() > self._due:
                return finish(steps)
            job = _Job(steps)
            self._queue.put(job)
            job.hold.acquire(timeout=self._patience)
            return job.take_back()
        finally:
            with self._lock:
                self._present -= 1

    def _serve(self) -> None:
        while True:
            self._work_off(self._gather())

    def _gather(self) -> list[_Job[Any]]:
        batch = [self._queue.get()]
        with suppress(Empty):
            while len(batch) < _LARGEST_BATCH:
                seconds = self._gap if len(batch) < self._expected else self._gap / 4
                batch.append(self._queue.get(timeout=seconds))
        return batch

    def _work_off(self, batch: list[_Job[Any]]) -> None:
        self._due = time.monotonic() + self._patience
        unfinished = batch
        while unfinished:
            unfinished = [job for job in unfinished if job.step()]
        self._due, self._expected = math.inf, self._present
        for job in batch:
            job.hold.release()
