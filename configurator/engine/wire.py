"""Pieces of a serialised Configuration.

Protobuf merges concatenated messages, so a result is put together from pieces that many
results share. That is several times faster than setting each field of each result.
"""

import math
import struct
from functools import lru_cache

from configurator.v1 import configurator_pb2 as pb

VERDICTS = {
    verdict: pb.Configuration(verdict=verdict).SerializeToString()
    for verdict in (pb.VERDICT_VALID, pb.VERDICT_CONFIRM, pb.VERDICT_REJECTED)
}

_THREE_DOUBLES = struct.Struct("<BdBdBd")
_LIMIT, _ACTUAL, _MARGIN = (
    pb.Margin.DESCRIPTOR.fields_by_name[name].number << 3 | 1
    for name in ("limit", "actual", "margin")
)


@lru_cache(maxsize=10_000)
def margin_head(rule: str, unit: str) -> bytes:
    """A margin up to its three doubles, which come last and have a fixed size."""
    sample = pb.Margin(rule=rule, unit=unit, limit=1, actual=1, margin=1)
    return pb.Configuration(margins=[sample]).SerializeToString()[: -_THREE_DOUBLES.size]


def margin(head: bytes, limit: float, actual: float, left: float) -> bytes:
    if not math.isfinite(left):
        return b""
    # A figure on its limit must not show as a hair beyond it.
    left = left if abs(left) > 1e-9 * abs(limit) else 0.0
    return head + _THREE_DOUBLES.pack(_LIMIT, limit, _ACTUAL, actual, _MARGIN, left)


@lru_cache(maxsize=100)
def _around_value(field: str, unit: str) -> tuple[bytes, bytes]:
    sample = pb.Configuration()
    getattr(sample, field).MergeFrom(pb.Quantity(value=1, unit=unit))
    before, _, after = sample.SerializeToString().partition(struct.pack("<d", 1))
    return before, after


def quantity(field: str, value: float, unit: str) -> bytes:
    before, after = _around_value(field, unit)
    return before + struct.pack("<d", value) + after


@lru_cache(maxsize=10_000)
def _prefix(field_number: int, length: int) -> bytes:
    """The tag and the varint length that come before an embedded message."""
    prefix = [field_number << 3 | 2]
    while length > 127:
        prefix.append(length & 127 | 128)
        length >>= 7
    return bytes([*prefix, length])


def with_configurations(
    response: pb.SolveResponse | pb.StreamSolveResponse, configurations: list[bytes]
) -> bytes:
    number, pieces = response.CONFIGURATIONS_FIELD_NUMBER, [response.SerializeToString()]
    for each in configurations:
        pieces += _prefix(number, len(each)), each
    return b"".join(pieces)


def finding(field: str, said: pb.Finding) -> bytes:
    piece = pb.Configuration()
    getattr(piece, field).append(said)
    return piece.SerializeToString()
