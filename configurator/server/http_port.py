"""The HTTP port, served by uvicorn on a thread of its own."""

import asyncio
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import uvicorn

from configurator.errors import ConfiguratorError
from configurator.server.http_connections import LimitedLoop, LimitedProtocol
from configurator.server.http_routes import application
from configurator.server.service import Service


class HttpServer:
    def __init__(self, service: Service, listener: socket.socket) -> None:
        settings = service.settings
        config = uvicorn.Config(
            application(service, ThreadPoolExecutor(service.shares.most_in_flight, "http")),
            http=LimitedProtocol,
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            server_header=False,
            proxy_headers=False,
            ssl_certfile=settings.tls_cert,
            ssl_keyfile=settings.tls_key,
            timeout_keep_alive=settings.stall_seconds,
            timeout_graceful_shutdown=max(round(settings.grace_seconds), 1),
        )
        if hasattr(socket, "TCP_NOTSENT_LOWAT"):
            # Behind megabytes in the kernel's buffer, a slow reader would look stalled.
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NOTSENT_LOWAT, 128 << 10)
        self.port: int = listener.getsockname()[1]
        self._server = uvicorn.Server(config)
        loop = LimitedLoop(settings.stall_seconds)
        self._thread = threading.Thread(
            target=self._run, args=(loop, listener), name="http", daemon=True
        )
        self._thread.start()
        while not self._server.started:
            if not self._thread.is_alive():
                raise ConfiguratorError("The HTTP server did not start.")
            time.sleep(0.005)
        service.watchdog.watch_port("HTTP", loop.call_soon_threadsafe)

    def _run(self, loop: LimitedLoop, listener: socket.socket) -> None:
        with asyncio.Runner(loop_factory=lambda: loop) as runner:
            runner.run(self._server.serve([listener]))

    def begin_stop(self) -> None:
        self._server.should_exit = True

    def wait(self) -> None:
        self._thread.join()
