"""A call over gRPC.

Every method is registered as taking a stream of bytes, which is the same on the wire. Otherwise
gRPC would wait for the request and decode it before we could check the caller, and with no limit.
"""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NoReturn

import grpc
from google.protobuf.message import Message

from configurator.server.addresses import host_of
from configurator.server.calls import BULKY_BYTES, REQUEST_ID, Call
from configurator.server.decoding import M, from_binary
from configurator.server.methods import serialised
from configurator.server.refusal import RefusalError, malformed, unknown_method
from configurator.server.service import Service
from configurator.server.settings import LARGEST_MESSAGE_BYTES


class GrpcCall(Call):
    def __init__(
        self,
        service: Service,
        method: str,
        requests: Iterator[bytes],
        context: grpc.ServicerContext,
    ) -> None:
        headers = dict(context.invocation_metadata())
        super().__init__(service, "grpc", method, headers, host_of(context.peer()), context)
        self.context, self._requests = context, requests
        context.set_trailing_metadata(((REQUEST_ID, self.id),))

    def receive(self) -> bytes | None:
        """None once the caller has no more to send."""
        self.begin_wait()
        try:
            request = next(self._requests, None)
        except grpc.RpcError:
            raise self.interruption() from None
        finally:
            self.end_wait()
        if request is None:
            # A cancellation first shows as the end of the requests.
            time.sleep(0.005)
            if self.is_stalled or not self.context.is_active():
                raise self.interruption()
        return request

    def request(self) -> bytes:
        if (request := self.receive()) is None:
            raise malformed("The call has no request that could be read.")
        return request

    def decode(self, kind: type[M], request: bytes) -> M:
        """Within `work`."""
        self.weigh(request)
        return from_binary(kind, request)

    def begin_wait(self, size: int = 0) -> None:
        """A large answer has longer to be read."""
        seconds = self._service.settings.stall_seconds * (1 + size // LARGEST_MESSAGE_BYTES)
        self._service.watchdog.waits[self] = time.monotonic() + seconds, self._cut_off

    def end_wait(self) -> None:
        self._service.watchdog.waits.pop(self, None)

    def watch_delivery(self, response: bytes) -> None:
        """A unary answer stays in memory after its call, until the caller has read it."""
        if len(response) > BULKY_BYTES:
            self.begin_wait(len(response))
            for delivered in (self.keep_place(), self.end_wait):
                if not self.context.add_callback(delivered):
                    delivered()

    def abort(self, refusal: RefusalError) -> NoReturn:
        message, status = refusal.in_headers()
        self.context.set_trailing_metadata(
            (("grpc-status-details-bin", status), (REQUEST_ID, self.id))
        )
        self.context.abort(grpc.StatusCode[refusal.code], message)

    def _cut_off(self) -> None:
        # A status would queue behind the messages that the caller does not read.
        self.is_stalled = True
        self.context.cancel()


def unary(service: Service, method: str, respond: Callable[[GrpcCall], bytes]) -> Any:
    def handle(requests: Iterator[bytes], context: grpc.ServicerContext) -> bytes:
        call = GrpcCall(service, method, requests, context)
        try:
            with call:
                response = respond(call)
                if not context.is_active():
                    raise call.interruption()
                call.watch_delivery(response)
                return response
        except RefusalError as refusal:
            call.abort(refusal)

    return grpc.stream_unary_rpc_method_handler(handle)


def streaming(service: Service, method: str, respond: Callable[[GrpcCall], Iterator[bytes]]) -> Any:
    def handle(requests: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        call = GrpcCall(service, method, requests, context)
        try:
            with call:
                for response in respond(call):
                    call.begin_wait(len(response))
                    try:
                        yield response
                    finally:
                        call.end_wait()
        except RefusalError as refusal:
            call.abort(refusal)

    return grpc.stream_stream_rpc_method_handler(handle)


def of_the_product(service: Service, method: Any, kind: type[Message]) -> Any:
    """The handler of one of our own methods, whose request is a `kind`."""

    def answer(call: GrpcCall, request: bytes) -> Any:
        response = call.answer(call.decode(kind, request), may_batch=True)
        return map(serialised, response) if method.server_streaming else serialised(response)

    def one(call: GrpcCall) -> Any:
        return call.work(answer, call, call.request())

    def many(call: GrpcCall) -> Iterator[bytes]:
        return iter(partial(call.work, next, one(call), None), None)

    if method.server_streaming:
        return streaming(service, method.name, many)
    return unary(service, method.name, one)


def of_no_method(service: Service) -> Any:
    def handle(requests: Iterator[bytes], context: grpc.ServicerContext) -> bytes:
        call = GrpcCall(service, "unknown", requests, context)
        call.record(refusal := unknown_method())
        call.abort(refusal)

    return grpc.stream_unary_rpc_method_handler(handle)
