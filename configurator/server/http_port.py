"""The HTTP port, served by uvicorn on a thread of its own."""

import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import uvicorn

from configurator.errors import ConfiguratorError
from configurator.server.calls import Service
from configurator.server.http_routes import application


class HttpServer:
    def __init__(self, service: Service, listener: socket.socket) -> None:
        settings = service.settings
        config = uvicorn.Config(
            application(service, ThreadPoolExecutor(settings.max_calls, "http")),
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            server_header=False,
            proxy_headers=False,
            ssl_certfile=settings.tls_cert,
            ssl_keyfile=settings.tls_key,
            # Longer than a load balancer keeps an idle connection, so that it closes first.
            timeout_keep_alive=75,
            timeout_graceful_shutdown=max(round(settings.grace_seconds), 1),
        )
        self.port: int = listener.getsockname()[1]
        self._server = uvicorn.Server(config)
        self._thread = threading.Thread(
            target=self._server.run, args=([listener],), name="http", daemon=True
        )
        self._thread.start()
        while not self._server.started:
            if not self._thread.is_alive():
                raise ConfiguratorError("The HTTP server did not start.")
            time.sleep(0.005)

    def begin_stop(self) -> None:
        self._server.should_exit = True

    def wait(self) -> None:
        self._thread.join()
