"""The RPCs over Connect and gRPC-Web."""

import asyncio
import hashlib
import json
import threading
from collections.abc import AsyncIterator, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from connectrpc.code import Code
from connectrpc.compat import google_protobuf_binary_codec
from connectrpc.errors import ConnectError
from connectrpc.method import IdempotencyLevel, MethodInfo, StreamType
from connectrpc.request import RequestContext
from connectrpc.server import ConnectASGIApplication, Endpoint
from google.protobuf import json_format
from google.protobuf.message import Message
from protobuf.wkt import Any as AnyMessage

from configurator.messages.json_form import to_dict
from configurator.server.calls import REQUEST_ID, Call, Service
from configurator.server.methods import SERVICE
from configurator.server.refusal import RefusalError
from configurator.server.settings import LARGEST_MESSAGE_BYTES
from configurator.v1 import configurator_pb2 as pb

Context = RequestContext[Any, Any]


class _StrictJson:
    """Refuses unknown fields: a misspelt one would otherwise leave a limit unchecked in silence."""

    def __init__(self, name: str) -> None:
        self._name = name

    def name(self) -> str:
        return self._name

    def encode(self, message: Message) -> bytes:
        return json.dumps(to_dict(message), separators=(",", ":")).encode()

    def decode(self, data: bytes | bytearray, message_class: type[Any]) -> Any:
        try:
            if not data.lstrip().startswith(b"{"):
                raise json_format.ParseError("The request must be a JSON object.")
            return json_format.Parse(bytes(data), message_class())
        except (json_format.ParseError, UnicodeError) as error:
            raise ConnectError(Code.INVALID_ARGUMENT, " ".join(str(error).split())[:500]) from None


class ConnectApplication(ConnectASGIApplication[Service]):
    def __init__(self, service: Service, executor: Executor) -> None:
        self._calls, self._executor = service, executor
        endpoints = {f"{self.path}/{m.name}": self._endpoint(m) for m in SERVICE.methods}
        codecs = [_StrictJson("json"), _StrictJson("json; charset=utf-8")]
        super().__init__(
            service=service,
            endpoints=lambda _: endpoints,
            read_max_bytes=LARGEST_MESSAGE_BYTES,
            codecs=[google_protobuf_binary_codec(), *codecs],
        )

    @property
    def path(self) -> str:
        return f"/{SERVICE.full_name}"

    @contextmanager
    def _call(self, context: Context) -> Iterator[Call]:
        ended = threading.Event()
        headers = dict(context.request_headers.items())
        call = Call(self._calls, "http", context.method.name, headers, lambda: not ended.is_set())
        context.response_headers[REQUEST_ID] = call.id
        try:
            with call:
                yield call
        except RefusalError as refusal:
            code = Code.CANCELED if refusal.code == "CANCELLED" else Code[refusal.code]
            details = [AnyMessage(type_url=d.type_url, value=d.value) for d in refusal.details()]
            raise ConnectError(code, refusal.message, details) from None
        finally:
            ended.set()

    async def _unary(self, request: Any, context: Context) -> Any:
        with self._call(context) as call:
            run = asyncio.get_running_loop().run_in_executor
            response = await run(self._executor, call.answer, request)
        if isinstance(response, bytes):
            response = context.method.output.FromString(response)
        if context.http_method == "GET":
            digest = hashlib.sha256(response.SerializeToString(deterministic=True)).hexdigest()
            reach = "private" if call.caller.name else "public"
            seconds = self._calls.settings.cache_seconds
            context.response_headers["etag"] = f'W/"{digest[:32]}"'
            context.response_headers["cache-control"] = (
                f"{reach}, max-age={seconds}, must-revalidate"
            )
            context.response_headers["vary"] = "Authorization, X-Api-Key"
        return response

    async def _streaming(self, request: Any, context: Context) -> AsyncIterator[Any]:
        with self._call(context) as call:
            run = asyncio.get_running_loop().run_in_executor
            stream = await run(self._executor, call.answer, request)
            while (message := await run(self._executor, call.next_message, stream)) is not None:
                yield message

    def _endpoint(self, method: Any) -> Any:
        options = method.GetOptions()
        is_safe = options.idempotency_level == options.NO_SIDE_EFFECTS
        info = MethodInfo(
            name=method.name,
            service_name=SERVICE.full_name,
            input=getattr(pb, method.input_type.name),
            output=getattr(pb, method.output_type.name),
            idempotency_level=IdempotencyLevel["NO_SIDE_EFFECTS" if is_safe else "UNKNOWN"],
            stream_type=StreamType.SERVER_STREAM if method.server_streaming else StreamType.UNARY,
        )
        if method.server_streaming:
            return Endpoint.server_stream(info, self._streaming)
        return Endpoint.unary(info, self._unary)
