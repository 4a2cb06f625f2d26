"""One process that serves both ports."""

import contextlib
import gc
import os
import sys
from multiprocessing.connection import Connection, wait
from typing import Any

from configurator.server import logs
from configurator.server.descriptors import Descriptors
from configurator.server.grpc_port import GrpcServer
from configurator.server.http_port import HttpServer
from configurator.server.service import Service
from configurator.server.settings import Settings
from configurator.server.signals import Signals
from configurator.server.snapshot import Snapshot, Sources
from configurator.server.sockets import bind

# Python's default of 5 ms would make a short call wait that long, at each step, for a long one.
_SWITCH_SECONDS = 0.001


class Worker:
    """With `shared`, other processes may listen on the same ports."""

    def __init__(
        self, settings: Settings, snapshot: Snapshot, ports: tuple[int, int], shared: bool = False
    ) -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)
        self.service = Service(settings, snapshot)
        descriptors, watchdog = Descriptors(ports), self.service.watchdog
        watchdog.chores.append(
            lambda: watchdog.report("No file descriptor is free.", not descriptors.keep_free())
        )
        self._http = HttpServer(self.service, bind(settings, ports[1], shared))
        self._grpc = GrpcServer(self.service, ports[0], shared)

    def switch(self, snapshot: Snapshot) -> None:
        self.service.snapshot = snapshot
        # A compiled family is full of cycles, which would otherwise linger for many reloads.
        gc.collect()

    def stop(self) -> None:
        self._http.begin_stop()
        self._grpc.stop(self.service.settings.grace_seconds)
        self._http.wait()


def run_supervised(
    settings: Settings,
    sources: Sources,
    ports: tuple[int, int],
    core: int | None,
    supervisor: "Connection[Any, Any]",
) -> None:
    """Serve until told to stop, or until the supervisor is gone.

    The supervisor sends Sources to load, then "switch" once every worker has loaded them.
    """
    if core is not None:
        # Threads inherit this. A sandbox may forbid it, which costs only speed.
        with contextlib.suppress(OSError):
            os.sched_setaffinity(0, {core})
    signals = Signals()
    logs.start(settings.log_level)
    worker = Worker(settings, Snapshot(sources), ports, shared=True)
    loaded: list[Snapshot] = []
    try:
        supervisor.send("ready")
        while True:
            if signals.fileno() in wait([signals.fileno(), supervisor]):
                if signals.wait():
                    continue
                break
            order = supervisor.recv()
            if isinstance(order, Sources):
                loaded = [Snapshot(order)]
            elif loaded:
                worker.switch(loaded.pop())
            supervisor.send("ready")
    except (EOFError, OSError):
        logs.log("warning", "supervisor_gone")
    worker.stop()
    logs.flush()
