"""gRPC-Web's text mode, which is its binary mode in base64."""

import base64
import binascii
import re

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from configurator.server.refusal import malformed

_TEXT, _BINARY = "application/grpc-web-text", "application/grpc-web"
# A body may be several pieces, each with its own padding.
_PIECE = re.compile(rb"[^=]+=*|=+")
_MOST_PIECES = 1000


def with_text_mode(application: ASGIApp) -> ASGIApp:
    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        headers = MutableHeaders(scope=scope)
        if (kind := headers.get("content-type", "")).startswith(_TEXT):
            headers["content-type"] = kind.replace(_TEXT, _BINARY)
            del headers["content-length"]
            receive, send = _decoding(receive), _encoding(send)
        await application(scope, receive, send)

    return serve


def _decoding(receive: Receive) -> Receive:
    left, pieces = b"", 0

    async def decoded() -> Message:
        nonlocal left, pieces
        message = await receive()
        if message["type"] != "http.request":
            return message
        text = left + message.get("body", b"").translate(None, b" \r\n")
        if not message.get("more_body"):
            text += b"=" * (-len(text) % 4)
        whole = len(text) - len(text) % 4
        text, left, pieces = text[:whole], text[whole:], pieces + text.count(b"=")
        try:
            if pieces <= _MOST_PIECES:
                body = [base64.b64decode(each, validate=True) for each in _PIECE.findall(text)]
                return {**message, "body": b"".join(body)}
        except binascii.Error:
            pass
        raise malformed("The request is not base64, as gRPC-Web's text mode needs.")

    return decoded


def _encoding(send: Send) -> Send:
    left, is_web = b"", False

    async def encoded(message: Message) -> None:
        nonlocal left, is_web
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            if is_web := headers.get("content-type", "").startswith(_BINARY):
                headers["content-type"] = headers["content-type"].replace(_BINARY, _TEXT)
        elif is_web:
            # Only the end is padded, which every decoder can read.
            data = left + message.get("body", b"")
            whole = len(data) - (len(data) % 3 if message.get("more_body") else 0)
            message, left = {**message, "body": base64.b64encode(data[:whole])}, data[whole:]
        await send(message)

    return encoded
