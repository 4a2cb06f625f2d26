"""Keeping file descriptors free, so that a crowd of connections cannot shut others out.

gRPC accepts connections itself and tells nothing of them. So they are found among the process's
descriptors, which serves for both ports. This needs Linux; elsewhere only the time limits apply.
"""

import contextlib
import os
import socket
import struct
import sys
from collections import defaultdict
from collections.abc import Collection, Iterator
from ipaddress import ip_address
from typing import Any, NamedTuple

from configurator.server.addresses import name_of
from configurator.server.logs import log

# Each connection takes memory too.
_MOST = 16_384
_CROWDED, _ROOMY = 0.75, 0.5
# Of Linux's struct tcp_info: milliseconds since data came, and all the bytes that came.
_TCP_INFO = struct.Struct("52xI72xQ")


class _Connection(NamedTuple):
    received: int
    silence: int
    descriptor: int
    peer: Any


class Descriptors:
    """Raises the process's limit as far as it may."""

    def __init__(self, ports: Collection[int]) -> None:
        self._ports, self._limit = ports, 0
        if sys.platform == "linux":
            import resource

            soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(hard, _MOST)), hard))

    def keep_free(self) -> bool:
        """Returns whether one is free."""
        free = _lowest_free()
        if sys.platform == "linux":
            self._limit = min(os.sysconf("SC_OPEN_MAX"), _MOST)
            if free is None or free > _CROWDED * self._limit:
                self._thin_out()
        return free is not None

    def _thin_out(self) -> None:
        """The addresses with the most connections lose those that have said the least."""
        crowds: dict[str, list[_Connection]] = defaultdict(list)
        for each in self._connections():
            crowds[name_of(ip_address(each.peer[0]))].append(each)
        ranked = [
            (place, address, each)
            for address, crowd in crowds.items()
            for place, each in enumerate(sorted(crowd, key=lambda c: (-c.received, c.silence)))
        ]
        doomed = sorted(ranked, key=lambda each: each[0])[int(_ROOMY * self._limit) :]
        for _, _, each in doomed:
            with _borrowed(each.descriptor) as connection:
                # The descriptor may have gone to another connection since it was listed.
                if connection and connection.getpeername() == each.peer:
                    connection.shutdown(socket.SHUT_RDWR)
        if doomed:
            log("warning", "dropped", reason="CROWDED", count=len(doomed), address=doomed[-1][1])

    def _connections(self) -> Iterator[_Connection]:
        for descriptor in range(self._limit):
            with _borrowed(descriptor) as each:
                is_ip = each and each.family in (socket.AF_INET, socket.AF_INET6)
                if each and is_ip and each.getsockname()[1] in self._ports:
                    info = each.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _TCP_INFO.size)
                    silence, received = _TCP_INFO.unpack(info.ljust(_TCP_INFO.size, b"\0"))
                    yield _Connection(received, silence, descriptor, each.getpeername())


def _lowest_free() -> int | None:
    try:
        descriptor = os.open(os.devnull, os.O_RDONLY)
    except OSError:
        return None
    os.close(descriptor)
    return descriptor


@contextlib.contextmanager
def _borrowed(descriptor: int) -> Iterator[socket.socket | None]:
    """None if it is no socket. It may close at any time, so its errors are passed over."""
    try:
        borrowed = socket.socket(fileno=descriptor)
    except OSError:
        yield None
        return
    try:
        with contextlib.suppress(OSError):
            yield borrowed
    finally:
        borrowed.detach()
