"""A call over HTTP."""

import asyncio
import base64
import json
import math
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any, TypeVar

from google.rpc import code_pb2
from starlette.datastructures import Headers
from starlette.types import Message, Scope, Send

from configurator.server.calls import BULKY_BYTES, REQUEST_ID, Call
from configurator.server.http_connections import STALLED
from configurator.server.refusal import RefusalError
from configurator.server.service import Service

T = TypeVar("T")

_GRPC_WEB = "application/grpc-web"


class HttpCall(Call):
    def __init__(self, service: Service, method: str, scope: Scope) -> None:
        self.headers = dict(Headers(scope=scope).items())
        host = (scope.get("client") or ("",))[0]
        super().__init__(service, "http", method, self.headers, host, self)
        self._scope = scope
        self.deadline, self.has_begun, self.has_ended = math.inf, False, False

    def is_active(self) -> bool:
        return not self.has_ended

    def interruption(self) -> RefusalError:
        self.is_stalled = STALLED in self._scope
        return super().interruption()

    def time_remaining(self) -> float:
        return self.deadline - time.monotonic()

    @property
    def takes_gzip(self) -> bool:
        kind = self.headers.get("content-type", "")
        prefix = "grpc-" if "grpc" in kind else "connect-" if "connect" in kind else ""
        return "gzip" in self.headers.get(f"{prefix}accept-encoding", "")

    async def run(self, executor: Executor, function: Callable[..., T], *arguments: Any) -> T:
        """Do some work on a thread."""
        future = executor.submit(self.work, function, *arguments)
        try:
            return await asyncio.wrap_future(future)
        except asyncio.CancelledError:
            # The thread goes on to its next checkpoint, and counts against the caller until then.
            leave = self.keep_place()
            future.add_done_callback(lambda _: leave())
            raise

    async def deliver(self, send: Send, message: Message) -> None:
        """A large body counts against the caller until it has been read."""
        if len(message.get("body", b"")) <= BULKY_BYTES:
            return await send(message)
        leave = self.keep_place()
        try:
            await send({**message, "more_body": True})
            # The server waits before a write, not after it.
            return await send({**message, "body": b""})
        finally:
            leave()

    async def refuse(
        self,
        send: Send,
        refusal: RefusalError,
        status: int,
        headers: Iterable[tuple[bytes, bytes]] = (),
    ) -> None:
        """Answer a request that connectrpc would refuse with no reason. `status` is for Connect."""
        self.record(refusal)
        details = [
            {"type": each.type_url.rpartition("/")[2], "value": _base64(each.value)}
            for each in refusal.details()
        ]
        error = {"code": refusal.code.lower(), "message": refusal.message, "details": details}
        head, body = {**dict(headers), REQUEST_ID.encode(): self.id.encode()}, b""
        if self.headers.get("content-type", "").startswith(_GRPC_WEB):
            status, head[b"content-type"] = 200, _GRPC_WEB.encode()
            head[b"grpc-status"] = b"%d" % code_pb2.Code.Value(refusal.code)
            head[b"grpc-message"] = refusal.message.encode()
            head[b"grpc-status-details-bin"] = _base64(refusal.in_headers()[1]).encode()
        else:
            head[b"content-type"], body = b"application/json", json.dumps(error).encode()
        await send({"type": "http.response.start", "status": status, "headers": [*head.items()]})
        await send({"type": "http.response.body", "body": body})


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode().rstrip("=")
