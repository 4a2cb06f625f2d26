"""The gRPC port, with health checks and reflection."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NoReturn

import grpc
from google.protobuf.message import Message
from google.rpc import code_pb2, status_pb2
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from configurator.server.calls import REQUEST_ID, Call, Service
from configurator.server.methods import SERVICE, STEPWISE
from configurator.server.refusal import RefusalError
from configurator.server.settings import LARGEST_MESSAGE_BYTES
from configurator.v1 import configurator_pb2 as pb

# Threads beyond the call limit, so that refusals and health checks are answered at once.
_SPARE_THREADS = 16


def _abort(context: grpc.ServicerContext, call: Call, refusal: RefusalError) -> NoReturn:
    status = status_pb2.Status(
        code=code_pb2.Code.Value(refusal.code), message=refusal.message, details=refusal.details()
    )
    context.set_trailing_metadata(
        (("grpc-status-details-bin", status.SerializeToString()), (REQUEST_ID, call.id))
    )
    context.abort(grpc.StatusCode[refusal.code], refusal.message)


def _serialised(response: Message | bytes) -> bytes:
    return response if isinstance(response, bytes) else response.SerializeToString()


def _handler(service: Service, method: Any) -> Any:
    name = method.name

    def begin(context: grpc.ServicerContext) -> Call:
        call = Call(service, "grpc", name, dict(context.invocation_metadata()), context.is_active)
        context.set_trailing_metadata(((REQUEST_ID, call.id),))
        return call

    def unary(request: Any, context: grpc.ServicerContext) -> Any:
        call = begin(context)
        try:
            with call:
                return call.answer_in_batch(request) if name in STEPWISE else call.answer(request)
        except RefusalError as refusal:
            _abort(context, call, refusal)

    def streaming(request: Any, context: grpc.ServicerContext) -> Iterator[Any]:
        call = begin(context)
        try:
            with call:
                stream = call.answer(request)
                while (message := call.next_message(stream)) is not None:
                    yield message
        except RefusalError as refusal:
            _abort(context, call, refusal)

    read = getattr(pb, method.input_type.name).FromString
    if method.server_streaming:
        return grpc.unary_stream_rpc_method_handler(streaming, read, _serialised)
    return grpc.unary_unary_rpc_method_handler(unary, read, _serialised)


class GrpcServer:
    """With `share_port`, other processes may listen on the same port."""

    def __init__(self, service: Service, port: int, share_port: bool = False) -> None:
        settings = service.settings
        threads = settings.max_calls + _SPARE_THREADS
        self._server = grpc.server(
            ThreadPoolExecutor(threads, "grpc"),
            options=[
                ("grpc.so_reuseport", int(share_port)),
                ("grpc.max_receive_message_length", LARGEST_MESSAGE_BYTES),
            ],
            maximum_concurrent_rpcs=2 * threads,
        )
        handlers = {method.name: _handler(service, method) for method in SERVICE.methods}
        self._server.add_generic_rpc_handlers(
            [grpc.method_handlers_generic_handler(SERVICE.full_name, handlers)]
        )
        self._health = health.HealthServicer()
        self._health.set(SERVICE.full_name, health_pb2.HealthCheckResponse.SERVING)
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self._server)
        names = (SERVICE.full_name, health.SERVICE_NAME, reflection.SERVICE_NAME)
        reflection.enable_server_reflection(names, self._server)
        if settings.tls_key and settings.tls_cert:
            pair = Path(settings.tls_key).read_bytes(), Path(settings.tls_cert).read_bytes()
            credentials = grpc.ssl_server_credentials([pair])
            self.port = self._server.add_secure_port(settings.address(port), credentials)
        else:
            self.port = self._server.add_insecure_port(settings.address(port))
        self._server.start()

    def stop(self, grace_seconds: float) -> None:
        self._health.enter_graceful_shutdown()
        self._server.stop(grace_seconds).wait()
