"""Rows of small integer codes, stored a column at a time: shape (columns, rows)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_LARGEST_KEY = 1 << 62


def code_type(sizes: Sequence[int]) -> np.dtype[Any]:
    """The narrowest type that holds a code of every variable."""
    return np.min_scalar_type(max(sizes, default=1))


def keys(rows: Array) -> Array:
    """One integer a row. Equal rows get equal keys, and keys sort as the rows do."""
    key, span = np.zeros(rows.shape[1], np.int64), 1
    if not rows.size:
        return key
    for column, top in zip(rows, rows.max(axis=1).tolist(), strict=True):
        if span * (top + 1) > _LARGEST_KEY:
            distinct, key = np.unique(key, return_inverse=True)
            span = len(distinct)
        key *= top + 1
        key += column
        span *= top + 1
    return key


def shared_keys(left: Array, right: Array) -> tuple[Array, Array]:
    """Keys that can be compared between two sets of rows."""
    both = keys(np.concatenate([left, right], axis=1))
    return both[: left.shape[1]], both[left.shape[1] :]


def distinct(rows: Array) -> tuple[Array, Array]:
    """The different rows in order, and which of them each row is."""
    key = keys(rows)
    top = int(key.max(initial=0))
    if top < 8 * len(key):
        seen = np.zeros(top + 1, bool)
        seen[key] = True
        index = (np.cumsum(seen) - 1)[key]
    else:
        index = np.unique(key, return_inverse=True)[1]
    sample = np.empty(int(index.max(initial=-1)) + 1, np.intp)
    sample[index] = np.arange(len(key))
    return rows.take(sample, axis=1), index


def find(wanted: Array, rows: Array) -> Array:
    """For each wanted row, the index of an equal one in `rows`, or -1."""
    if not rows.shape[1]:
        return np.full(wanted.shape[1], -1)
    needles, haystack = shared_keys(wanted, rows)
    top = int(max(needles.max(initial=0), haystack.max()))
    if top < 8 * (len(needles) + len(haystack)):
        place = np.full(top + 1, -1)
        place[haystack] = np.arange(len(haystack))
        found: Array = place[needles]
        return found
    order = np.argsort(haystack)
    found = order[np.minimum(np.searchsorted(haystack[order], needles), len(order) - 1)]
    return np.where(haystack[found] == needles, found, -1)


def bits_of(flags: Array) -> int:
    """The places that are true, as a bit set."""
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def flags_of(bits: int, size: int) -> Array:
    """The other way round, for the first `size` places."""
    packed = (bits & (1 << size) - 1).to_bytes((size + 7) // 8, "little")
    return np.unpackbits(np.frombuffer(packed, np.uint8), count=size, bitorder="little").view(bool)


def members(bits: int) -> Iterator[int]:
    """The places in a bit set, the lowest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def runs(codes: Array) -> tuple[Array, Array, Array]:
    """The order that sorts `codes`, where each run of equal codes starts in it, and its code."""
    order = np.argsort(codes, kind="stable")
    starts = np.flatnonzero(np.diff(codes[order], prepend=-1))
    return order, starts, codes[order[starts]]
