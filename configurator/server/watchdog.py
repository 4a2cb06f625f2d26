"""A thread that ends waits which last too long, and knows whether the ports still answer."""

import threading
import time
import traceback
from collections.abc import Callable
from functools import partial

from configurator.server.logs import log

Action = Callable[[], object]

_TICK_SECONDS = 0.25
_PULSE_SECONDS = 5.0


class Watchdog:
    def __init__(self) -> None:
        # Each is called on every tick.
        self.chores: list[Action] = []
        # Whatever waits for a caller puts here when its time is up, and what ends the wait.
        self.waits: dict[object, tuple[float, Action]] = {}
        self._ports: dict[str, Callable[[Action], object]] = {}
        self._asked: dict[str, float] = {}
        self._troubles: set[str] = set()
        threading.Thread(target=self._run, name="watchdog", daemon=True).start()

    def watch_port(self, name: str, submit: Callable[[Action], object]) -> None:
        """`submit` has an action run where the port's calls are."""
        self._ports[name] = submit

    def report(self, trouble: str, is_present: bool = True) -> None:
        (self._troubles.add if is_present else self._troubles.discard)(trouble)

    def troubles(self) -> list[str]:
        """Why this worker is unhealthy, if it is."""
        long_ago = time.monotonic() - _PULSE_SECONDS
        silent = [name for name, moment in self._asked.copy().items() if moment < long_ago]
        return sorted([*self._troubles.copy(), *(f"The {n} port does not answer." for n in silent)])

    def _run(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            for chore in (self._end_waits, self._take_pulses, *self.chores):
                try:
                    chore()
                except Exception:
                    log("error", "internal_error", traceback=traceback.format_exc())

    def _end_waits(self) -> None:
        now = time.monotonic()
        for waiter, (due, end) in self.waits.copy().items():
            if due < now and self.waits.pop(waiter, None) is not None:
                end()

    def _take_pulses(self) -> None:
        for name, submit in self._ports.copy().items():
            if name not in self._asked:
                self._asked[name] = time.monotonic()
                try:
                    submit(partial(self._asked.pop, name))
                except RuntimeError:
                    self.report(f"The {name} port has stopped.")
