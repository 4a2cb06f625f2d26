"""The life of a call, the same on both transports: who may call, how many, and what is recorded."""

import random
import re
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from configurator.engine.cancel import on_checkpoint
from configurator.errors import InputError
from configurator.server.batches import Batches
from configurator.server.logs import log
from configurator.server.methods import HANDLERS, LONG_METHODS, STEPWISE
from configurator.server.metrics import Metrics
from configurator.server.refusal import RefusalError
from configurator.server.settings import Settings
from configurator.server.snapshot import Caller, Snapshot

REQUEST_ID = "x-request-id"

_SAFE_ID = re.compile(r"[A-Za-z0-9._:-]{1,64}")


def request_id(headers: Mapping[str, Any]) -> str:
    """The caller's own, if it is harmless in a header and a log."""
    given = headers.get(REQUEST_ID)
    return given if given and _SAFE_ID.fullmatch(given) else f"{random.getrandbits(64):016x}"


class Service:
    """What the calls of one process share, on both ports."""

    def __init__(self, settings: Settings, snapshot: Snapshot) -> None:
        self.settings = settings
        # A reload assigns a new one. Calls under way keep the old.
        self.snapshot = snapshot
        self.metrics = Metrics()
        self._lock = threading.Lock()
        self._calls = self._long_calls = 0
        # Long calls compute one at a time, so that a short call competes with one thread at most.
        self.turn = threading.Lock()
        self.batches = Batches()

    def identify(self, snapshot: Snapshot, headers: Mapping[str, Any]) -> Caller:
        """The caller whose key the headers hold. Raises RefusalError."""
        public = self.settings.public_prices
        if not snapshot.has_keys:
            return Caller("", public)
        scheme, _, key = headers.get("authorization", "").partition(" ")
        key = key.strip() if scheme.lower() == "bearer" else headers.get("x-api-key", "")
        if caller := snapshot.caller(key):
            return Caller(caller.name, caller.sees_prices or public)
        if not key and self.settings.allow_anonymous:
            return Caller("", public)
        message = "A valid API key is needed, as the header 'authorization: Bearer KEY'."
        raise RefusalError("UNAUTHENTICATED", "API_KEY_INVALID", message)

    def admit(self, is_long: bool) -> None:
        """Count a call as in flight until `leave`, or raise RefusalError."""
        most, most_long = self.settings.max_calls, self.settings.max_long_calls
        with self._lock:
            if self._calls >= most or (is_long and self._long_calls >= most_long):
                limit = (
                    f"{most} calls" if self._calls >= most else f"{most_long} streams and quotes"
                )
                message = f"The server is at its limit of {limit} in flight. Try again shortly."
                raise RefusalError("RESOURCE_EXHAUSTED", "BUSY", message)
            self._calls += 1
            self._long_calls += is_long
            self.metrics.in_flight.set(self._calls)

    def leave(self, is_long: bool) -> None:
        with self._lock:
            self._calls -= 1
            self._long_calls -= is_long
            self.metrics.in_flight.set(self._calls)

    def give_way(self) -> None:
        """From a long call that has the turn: let the others, and above all short ones, run."""
        self.turn.release()
        time.sleep(0.001 if self._calls > self._long_calls else 0)
        self.turn.acquire()

    def record(self, transport: str, method: str, code: str, seconds: float) -> None:
        self.metrics.calls.labels(transport, method, code).inc()
        self.metrics.seconds.labels(method).observe(seconds)


class Call:
    """Use as a context manager. Nothing but a RefusalError, or a cancellation, comes out of it.

    `is_wanted` says whether the caller still waits.
    """

    def __init__(
        self,
        service: Service,
        transport: str,
        method: str,
        headers: Mapping[str, Any],
        is_wanted: Callable[[], bool],
    ) -> None:
        self._service, self._transport, self._method = service, transport, method
        self._headers, self._is_wanted = headers, is_wanted
        self._is_long, self._snapshot = method in LONG_METHODS, service.snapshot
        self._started = time.perf_counter()
        self.id = request_id(headers)
        self.caller = Caller("", False)

    def __enter__(self) -> "Call":
        try:
            self.caller = self._service.identify(self._snapshot, self._headers)
            self._service.admit(self._is_long)
        except RefusalError as refusal:
            self._record(refusal.code)
            raise
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        self._service.leave(self._is_long)
        if error is None:
            self._record("OK")
        elif isinstance(error, RefusalError):
            self._record(error.code)
        elif isinstance(error, InputError):
            refusal = RefusalError.of(error)
            self._record(refusal.code)
            raise refusal from None
        elif isinstance(error, Exception):
            trace = "".join(traceback.format_exception(error))
            log("error", "internal_error", request_id=self.id, method=self._method, traceback=trace)
            self._record("INTERNAL")
            message = f"Internal error. The server's log has it under request {self.id}."
            raise RefusalError("INTERNAL", "INTERNAL", message) from None
        else:
            self._record("CANCELLED")

    def answer(self, request: Any) -> Any:
        """The response; for a stream, the iterator to pass to `next_message`."""
        return self._work(HANDLERS[self._method], self._snapshot, self.caller, request)

    def answer_in_batch(self, request: Any) -> Any:
        """The same response, worked out with those of the calls that arrive at the same time."""
        steps = STEPWISE[self._method](self._snapshot, self.caller, request)
        return self._work(self._service.batches.run, steps)

    def next_message(self, stream: Iterator[Any]) -> Any:
        """None at the end."""
        return self._work(next, stream, None)

    def _work(self, function: Callable[..., Any], *arguments: Any) -> Any:
        token = on_checkpoint.set(self._checkpoint)
        try:
            if not self._is_long:
                return function(*arguments)
            with self._service.turn:
                return function(*arguments)
        finally:
            on_checkpoint.reset(token)

    def _checkpoint(self) -> None:
        if self._is_long:
            self._service.give_way()
        if not self._is_wanted():
            raise RefusalError("CANCELLED", "CANCELLED", "The caller has gone, or its time is up.")

    def _record(self, code: str) -> None:
        seconds = time.perf_counter() - self._started
        self._service.record(self._transport, self._method, code, seconds)
        log(
            "info",
            "call",
            request_id=self.id,
            transport=self._transport,
            method=self._method,
            code=code,
            caller=self.caller.name,
            ms=round(seconds * 1000, 2),
            data_hash=self._snapshot.configurator.data_hash,
        )
