"""A request's bytes as a message. What is wrong with them is said in our own words."""

import json
import zlib
from collections.abc import Iterator
from typing import Any, TypeVar

from google.protobuf.message import DecodeError, Message

from configurator.engine.cancel import checkpoint
from configurator.errors import InputError
from configurator.messages.json_faults import fault_in, reads_as
from configurator.server.refusal import malformed, too_large
from configurator.server.settings import LARGEST_MESSAGE_BYTES, MOST_QUOTE_LINES
from configurator.text.wording import quoted

M = TypeVar("M", bound=Message)

# A line has its duty and its choices.
_MOST_OBJECTS = 3 * MOST_QUOTE_LINES + 100


def inflated(data: bytes) -> bytes:
    inflater = zlib.decompressobj(wbits=31)
    try:
        plain = inflater.decompress(data, LARGEST_MESSAGE_BYTES + 1)
    except zlib.error:
        plain = b""
    if len(plain) > LARGEST_MESSAGE_BYTES:
        raise too_large()
    if not inflater.eof or inflater.unused_data:
        raise malformed("The request is not one whole gzip stream.")
    return plain


def from_binary(kind: type[M], data: bytes) -> M:
    try:
        return kind.FromString(data)
    except (DecodeError, UnicodeError):
        raise malformed(f"The request is no {kind.__name__} in protobuf's binary form.") from None


def from_json(kind: type[M], data: bytes) -> M:
    """Refuses unknown fields: a misspelt one would otherwise leave a limit unchecked in silence."""
    fields = _loaded(data)
    if not isinstance(fields, dict):
        raise malformed("The request must be a JSON object.")
    if not reads_as(fields, message := kind()):
        raise fault_in(fields, kind)
    return message


def _loaded(data: bytes) -> Any:
    allowed: Iterator[int] = iter(range(_MOST_OBJECTS))

    def build(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if next(allowed, None) is None:
            problem = f"A call takes {MOST_QUOTE_LINES} lines at most, and this has more."
            raise InputError("lines", problem, "Split the schedule.", "LIMIT_EXCEEDED")
        checkpoint()
        built: dict[str, Any] = {}
        for name, value in pairs:
            if name in built:
                raise malformed(f"The JSON has a duplicate name, {quoted(name)}.")
            built[name] = value
        return built

    try:
        return json.loads(data.decode(), object_pairs_hook=build)
    except InputError:
        raise
    except UnicodeError:
        raise malformed("The request is not utf-8 text.") from None
    except json.JSONDecodeError as error:
        raise malformed(f"The JSON breaks at line {error.lineno}, column {error.colno}.") from None
    except (RecursionError, ValueError):
        raise malformed(
            "The JSON is nested too deeply, or has a number that is too long."
        ) from None
