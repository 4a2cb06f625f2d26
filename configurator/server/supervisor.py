"""Several workers on the same two ports, kept alive and kept on the same data."""

import contextlib
import multiprocessing
import os
import time
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

from prometheus_client.multiprocess import mark_process_dead

from configurator.errors import ConfiguratorError
from configurator.server.logs import log
from configurator.server.settings import Settings
from configurator.server.snapshot import Sources
from configurator.server.sockets import bind
from configurator.server.worker import run_supervised

_LONGEST_LOAD_SECONDS = 300
# A worker that keeps dying is restarted no more often than this.
_RESTART_SECONDS = 0.5


@dataclass
class _Child:
    process: BaseProcess
    pipe: "Connection[Any, Any]"

    def is_ready(self) -> bool:
        """Wait for the worker's word. One that gives none is killed, to be replaced."""
        with contextlib.suppress(EOFError, OSError):
            if self.pipe.poll(_LONGEST_LOAD_SECONDS):
                return bool(self.pipe.recv())
        self.process.kill()
        return False


def _core_of_each(workers: int | None) -> list[int | None]:
    """With one worker a core, each keeps to its own. Otherwise the system places them.

    A worker's threads take turns on the GIL, and a turn on another core starts with cold caches.
    """
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    count = workers or len(cores) or os.cpu_count() or 1
    return [*cores] if count == len(cores) else [None] * count


class Supervisor:
    """Starts the workers, and returns once all are ready."""

    def __init__(self, settings: Settings, sources: Sources, ports: tuple[int, int]) -> None:
        self._settings, self._sources, self._ports = settings, sources, ports
        # Held so that the ports stay ours even while no worker is alive.
        self._claims = [bind(settings, port, shared=True) for port in ports]
        self._cores = _core_of_each(settings.workers)
        self._children = [self._start(core) for core in self._cores]
        if not all(child.is_ready() for child in self._children):
            self.stop()
            raise ConfiguratorError("A worker did not start.")

    @property
    def sentinels(self) -> list[int]:
        """Each becomes readable when its worker ends."""
        return [child.process.sentinel for child in self._children]

    def _start(self, core: int | None) -> _Child:
        # gRPC's threads do not survive a fork, so each worker starts afresh.
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        arguments = self._settings, self._sources, self._ports, core, theirs
        process = context.Process(target=run_supervised, args=arguments, daemon=True)
        process.start()
        theirs.close()
        log("info", "worker_started", worker=process.pid)
        return _Child(process, ours)

    def replace_dead(self) -> None:
        for i, child in enumerate(self._children):
            if not child.process.is_alive():
                log("error", "worker_died", worker=child.process.pid, status=child.process.exitcode)
                mark_process_dead(child.process.pid)  # type: ignore[no-untyped-call]
                child.pipe.close()
                time.sleep(_RESTART_SECONDS)
                self._children[i] = self._start(self._cores[i])
                self._children[i].is_ready()

    def switch(self, sources: Sources) -> None:
        """All workers load first, and only then do all switch."""
        self._sources = sources
        for order in (sources, "switch"):
            for child in self._children:
                with contextlib.suppress(OSError):
                    child.pipe.send(order)
            for child in self._children:
                child.is_ready()

    def stop(self) -> None:
        for child in self._children:
            child.process.terminate()
        deadline = time.monotonic() + self._settings.grace_seconds + 3
        for child in self._children:
            child.process.join(max(deadline - time.monotonic(), 0))
            child.process.kill()
        for claim in self._claims:
            claim.close()
