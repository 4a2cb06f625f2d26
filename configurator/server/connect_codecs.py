"""Codecs for connectrpc that put off their work.

connectrpc decodes and encodes on the event loop, where a large message would stop the whole port.
These hand a request on as it came, and take an answer that a thread has already encoded.
"""

import gzip
from typing import Any, NamedTuple

from google.protobuf.message import Message

from configurator.messages.json_form import to_json
from configurator.server.methods import serialised

_GZIP_LEVEL = 6


class Zipped(bytes):
    """A request that is still compressed."""


class Undecoded(NamedTuple):
    data: bytes
    is_json: bool


class Encoded(bytes):
    """An answer, perhaps with its compressed form."""

    zipped = b""


def encoded(response: Message | bytes, kind: type[Message], as_json: bool, zip_it: bool) -> Encoded:
    if as_json:
        message = kind.FromString(response) if isinstance(response, bytes) else response
        response = to_json(message).encode()
    result = Encoded(serialised(response))
    if zip_it:
        result.zipped = gzip.compress(result, _GZIP_LEVEL)
    return result


class LateCodec:
    def __init__(self, name: str) -> None:
        self._name = name

    def name(self) -> str:
        return self._name

    def encode(self, message: Encoded) -> bytes:
        return message

    def decode(self, data: bytes | bytearray, message_class: type[Any]) -> Any:
        return Undecoded(data if isinstance(data, bytes) else bytes(data), self._name != "proto")


class LateGzip:
    def name(self) -> str:
        return "gzip"

    def compress(self, data: bytes | bytearray | memoryview) -> bytes:
        return getattr(data, "zipped", b"") or gzip.compress(data, _GZIP_LEVEL)

    def decompress(
        self, data: bytes | bytearray | memoryview, read_max_bytes: int | None = None
    ) -> bytes:
        return Zipped(data)
