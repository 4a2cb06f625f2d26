"""The gRPC port."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import grpc

from configurator.server.grpc_calls import of_no_method, of_the_product
from configurator.server.grpc_standard import Health, reflection_handlers
from configurator.server.methods import SERVICE
from configurator.server.service import Service
from configurator.server.settings import LARGEST_HEAD_BYTES, LARGEST_MESSAGE_BYTES, Settings
from configurator.v1 import configurator_pb2 as pb

# Threads beyond those that admitted calls can hold, so that refusals are answered at once.
_SPARE_THREADS = 16
# gRPC's own refusals say little, so its limits lie well beyond ours.
_LARGEST_READ_BYTES = 8 * LARGEST_MESSAGE_BYTES
_MOST_WAITING_CALLS = 50_000


class _Routes(grpc.GenericRpcHandler):
    def __init__(self, handlers: dict[str, Any], otherwise: Any) -> None:
        self._handlers, self._otherwise = handlers, otherwise

    def service(self, handler_call_details: grpc.HandlerCallDetails) -> Any:
        return self._handlers.get(handler_call_details.method, self._otherwise)


def _options(settings: Settings, share_port: bool) -> list[tuple[str, int]]:
    stall = round(1000 * settings.stall_seconds)
    return [
        ("grpc.so_reuseport", int(share_port)),
        ("grpc.max_receive_message_length", _LARGEST_READ_BYTES),
        # Between these two, gRPC would refuse calls at random.
        ("grpc.max_metadata_size", LARGEST_HEAD_BYTES),
        ("grpc.absolute_max_metadata_size", LARGEST_HEAD_BYTES),
        ("grpc.server.max_pending_requests", _MOST_WAITING_CALLS),
        ("grpc.server.max_pending_requests_hard_limit", _MOST_WAITING_CALLS),
        # A client holds back further calls on a connection, so that one cannot flood the queue.
        ("grpc.max_concurrent_streams", max(256, 4 * settings.max_calls)),
        ("grpc.server_handshake_timeout_ms", stall),
        # An idle connection may last for two of these periods, and then for a ping's time.
        ("grpc.max_connection_idle_ms", stall // 3),
        ("grpc.keepalive_time_ms", stall // 2),
        ("grpc.keepalive_timeout_ms", stall // 2),
        ("grpc.http2.ping_timeout_ms", stall // 2),
    ]


class GrpcServer:
    """With `share_port`, other processes may listen on the same port."""

    def __init__(self, service: Service, port: int, share_port: bool = False) -> None:
        settings, self._watchdog, self._health = service.settings, service.watchdog, Health(service)
        handlers = self._health.handlers() | reflection_handlers(service)
        for method in SERVICE.methods:
            handler = of_the_product(service, method, getattr(pb, method.input_type.name))
            handlers[f"/{SERVICE.full_name}/{method.name}"] = handler
        threads = ThreadPoolExecutor(service.shares.most_in_flight + _SPARE_THREADS, "grpc")
        routes = _Routes(handlers, of_no_method(service))
        self._server = grpc.server(threads, [routes], options=_options(settings, share_port))
        if settings.tls_key and settings.tls_cert:
            pair = Path(settings.tls_key).read_bytes(), Path(settings.tls_cert).read_bytes()
            credentials = grpc.ssl_server_credentials([pair])
            self.port = self._server.add_secure_port(settings.address(port), credentials)
        else:
            self.port = self._server.add_insecure_port(settings.address(port))
        self._server.start()
        self._watchdog.watch_port("gRPC", threads.submit)

    def stop(self, grace_seconds: float) -> None:
        self._watchdog.report("The gRPC port has stopped.")
        self._health.announce()
        self._server.stop(grace_seconds).wait()
