"""The life of a call, the same on both transports. It is admitted before its request is read."""

import random
import re
import time
import traceback
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from functools import partial
from typing import Any, Protocol, TypeVar

from configurator.engine.cancel import on_checkpoint
from configurator.errors import InputError
from configurator.server.logs import log
from configurator.server.methods import HANDLERS, LONG_METHODS, STEPWISE
from configurator.server.refusal import RefusalError, too_large
from configurator.server.service import Service
from configurator.server.settings import LARGEST_MESSAGE_BYTES
from configurator.server.shares import CALLS, HEALTH, LONG_CALLS, REFLECTION, Account
from configurator.server.snapshot import Caller
from configurator.server.turns import Pace

T = TypeVar("T")

REQUEST_ID = "x-request-id"
# A request of this size is heavy work, and an answer of this size may wait for its reader.
BULKY_BYTES = 64 << 10

# Roughly, for receiving a request and unzipping it.
_BYTES_READ_A_SECOND = 200e6
# The standard services need no key.
_OPEN = {"Reflection": (REFLECTION,), "Health": (HEALTH,)}
_SAFE_ID = re.compile(r"[A-Za-z0-9._:-]{1,64}")
_TRACEPARENT = re.compile(
    r"(?!ff)(?!00.{54})[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}(-.*)?"
)


class Wire(Protocol):
    """The caller, as a transport knows it."""

    def is_active(self) -> bool: ...

    def time_remaining(self) -> float: ...


def request_id(headers: Mapping[str, Any]) -> str:
    """The caller's own, if it is harmless in a header and a log."""
    given = headers.get(REQUEST_ID)
    return given if given and _SAFE_ID.fullmatch(given) else f"{random.getrandbits(64):016x}"


class Call:
    """Use as a context manager, or with `begin` and `end`. `host` is the peer's address.

    Nothing but a RefusalError, or a cancellation, comes out of it.
    """

    _account: Account
    _pace: Pace

    def __init__(
        self,
        service: Service,
        transport: str,
        method: str,
        headers: Mapping[str, Any],
        host: str,
        wire: Wire,
    ) -> None:
        self._service, self._transport, self._method = service, transport, method
        self._headers, self._wire, self._snapshot = headers, wire, service.snapshot
        self._address = service.addresses.origin(host, headers.get("x-forwarded-for", ""))
        self._kinds = _OPEN.get(method, (CALLS, LONG_CALLS) if method in LONG_METHODS else (CALLS,))
        self._started = time.perf_counter()
        self.id = request_id(headers)
        self.caller = Caller("", False)
        # Set by a transport that has cut the call off.
        self.is_stalled = False

    def begin(self) -> None:
        """Raises RefusalError."""
        service, name = self._service, self._method
        try:
            with suppress(RefusalError) if name in _OPEN else nullcontext():
                self.caller = service.identify(self._snapshot, self._headers)
            who = f"key {self.caller.name}" if self.caller.name else self._address
            account = self._account = service.shares.admit(who, self._kinds)
        except RefusalError as refusal:
            self.record(refusal)
            raise
        is_greedy = service.shares.is_greedy(who, account)
        self._pace = Pace(service.processor, account.turn, is_greedy)

    def end(self, error: BaseException | None) -> RefusalError | None:
        """Returns what the caller is told of the error."""
        self._service.shares.leave(self._account, self._kinds)
        refusal = self._refusal_for(error) if error else None
        if error:
            # An error is part of a cycle, through which its frames would keep a large request.
            traceback.clear_frames(error.__traceback__)
        if self._method != "Health" or refusal:
            self.record(refusal)
        return refusal

    def __enter__(self) -> None:
        self.begin()

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if (refusal := self.end(error)) and isinstance(error, Exception):
            raise refusal from None

    def keep_place(self) -> Callable[[], None]:
        """Count work or an unread answer against the caller, until the result is called."""
        self._service.shares.keep(self._account, (CALLS,))
        return partial(self._service.shares.leave, self._account, (CALLS,))

    def work(self, function: Callable[..., T], *arguments: Any) -> T:
        """All that takes time runs through this, so that it gives way and can be stopped."""
        token = on_checkpoint.set(self._checkpoint)
        try:
            with self._pace:
                if self._pace.is_heavy:
                    self._checkpoint()
                return function(*arguments)
        finally:
            on_checkpoint.reset(token)

    def weigh(self, request: bytes) -> None:
        """Within `work`, before a request is decoded."""
        if len(request) > BULKY_BYTES:
            self._pace.step_back(len(request) / _BYTES_READ_A_SECOND)
            self._checkpoint()
        if len(request) > LARGEST_MESSAGE_BYTES:
            raise too_large()

    def answer(self, request: Any, may_batch: bool = False) -> Any:
        """Within `work`: the response, or an iterator of them."""
        asked = self._snapshot, self.caller, request
        if may_batch and self._method in STEPWISE and not self._pace.is_heavy:
            return self._service.batches.run(STEPWISE[self._method](*asked))
        return HANDLERS[self._method](*asked)

    def interruption(self) -> RefusalError:
        """Why nobody waits for the answer."""
        if self.is_stalled:
            return RefusalError("DEADLINE_EXCEEDED", "STALLED", "The caller kept the call waiting.")
        # A client hangs up at its deadline, which is a little before ours, since it rounds it up.
        if self._wire.time_remaining() < 0.05 + 0.01 * (time.perf_counter() - self._started):
            return RefusalError("DEADLINE_EXCEEDED", "DEADLINE_EXCEEDED", "The time is up.")
        return RefusalError("CANCELLED", "CANCELLED", "The caller has gone.")

    def record(self, refusal: RefusalError | None) -> None:
        seconds, code = time.perf_counter() - self._started, refusal.code if refusal else "OK"
        self._service.metrics.record(self._transport, self._method, code, seconds)
        more = {"reason": refusal.reason, "address": self._address} if refusal else {}
        if trace := _TRACEPARENT.fullmatch(self._headers.get("traceparent", "")):
            more["trace_id"] = trace[1]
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
            **more,
        )

    def _checkpoint(self) -> None:
        self._pace.give_way()
        if not self._wire.is_active():
            raise self.interruption()

    def _refusal_for(self, error: BaseException) -> RefusalError:
        if isinstance(error, RefusalError):
            return error
        if isinstance(error, InputError):
            return RefusalError.of(error)
        if not isinstance(error, Exception):
            return self.interruption()
        trace = "".join(traceback.format_exception(error))
        log("error", "internal_error", request_id=self.id, method=self._method, traceback=trace)
        message = f"Internal error. The server's log has it under request {self.id}."
        return RefusalError("INTERNAL", "INTERNAL", message)
