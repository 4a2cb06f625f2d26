"""Sharing the processor, so that heavy work does not slow light calls.

Python runs one thread at a time, and a light call waits for it afresh at each of a dozen steps.
So a call that proves heavy goes to the background. There a caller's calls take turns, and while
light calls are about, they rest for four times as long as they work.
"""

import math
import threading
import time

_LIGHT_SECONDS = 0.02
_SLICE_SECONDS = 0.00025
_REST_FOR_WORK = 4
_LULL_SECONDS = 0.005
_LONGEST_REST_SECONDS = 1.0


class Processor:
    """Who is computing."""

    def __init__(self) -> None:
        self.light: set[Pace] = set()
        self.heavy: set[Pace] = set()
        self.last_light = -math.inf


class Pace:
    """One call's use of the processor. Enter it for each piece of work. `turn` is its caller's."""

    def __init__(self, processor: Processor, turn: threading.Lock, is_heavy: bool) -> None:
        self._processor, self._turn, self.is_heavy = processor, turn, is_heavy
        self._allowance = _LIGHT_SECONDS

    def __enter__(self) -> None:
        self._thread = threading.get_ident()
        if self.is_heavy:
            self._turn.acquire()
        (self._processor.heavy if self.is_heavy else self._processor.light).add(self)
        self._since, self._used = time.monotonic(), time.thread_time()

    def __exit__(self, *_: object) -> None:
        if self.is_heavy:
            self._rest()
            self._processor.heavy.discard(self)
            self._turn.release()
        else:
            self._allowance -= time.thread_time() - self._used
            self._processor.last_light = time.monotonic()
            self._processor.light.discard(self)

    def give_way(self) -> None:
        """Call this often during the work. On a batch's thread it does nothing."""
        due = _SLICE_SECONDS if self.is_heavy else self._allowance
        if time.monotonic() - self._since < due or threading.get_ident() != self._thread:
            return
        if self.is_heavy:
            self.__exit__()
            time.sleep(0)
            self.__enter__()
        elif time.thread_time() - self._used >= self._allowance:
            self.step_back()

    def step_back(self, owed: float = 0) -> None:
        """Go on in the background. `owed` is the seconds that other threads worked for the call."""
        if not self.is_heavy:
            self._processor.light.discard(self)
            self.is_heavy = True
            self.__enter__()
        self._since -= owed
        self._used -= owed

    def _rest(self) -> None:
        processor = self._processor
        if processor.light or processor.last_light > self._since - _LULL_SECONDS:
            worked = time.thread_time() - self._used
            time.sleep(min(_REST_FOR_WORK * worked * len(processor.heavy), _LONGEST_REST_SECONDS))
