"""Signals as things to wait for, so that no work is done inside a handler."""

import signal
import socket

STOP = (signal.SIGTERM, signal.SIGINT)
RELOAD = getattr(signal, "SIGHUP", None)


class Signals:
    """Readable when one has come."""

    def __init__(self) -> None:
        self._reader, self._writer = socket.socketpair()
        self._writer.setblocking(False)
        signal.set_wakeup_fd(self._writer.fileno())
        for number in filter(None, (*STOP, RELOAD)):
            signal.signal(number, lambda *_: None)

    def fileno(self) -> int:
        return self._reader.fileno()

    def wait(self) -> bool:
        """True for a reload, however many were asked for; False for a stop."""
        return all(number == RELOAD for number in self._reader.recv(4096))
