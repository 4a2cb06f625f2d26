"""Everything on the HTTP port: the RPCs, the page, the web component, health and metrics."""

import gzip
import hashlib
from collections.abc import Awaitable, Callable
from concurrent.futures import Executor
from pathlib import Path

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.applications import Starlette
from starlette.datastructures import Headers
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from configurator.server.calls import REQUEST_ID
from configurator.server.component import joined_modules
from configurator.server.connect import PREFIX, rpc_application
from configurator.server.http_calls import HttpCall
from configurator.server.refusal import RefusalError
from configurator.server.service import Service
from configurator.server.web_text import with_text_mode

STATIC = Path(__file__).with_name("static")
_FILES = {
    "/": ("index.html", "text/html"),
    "/page.css": ("page.css", "text/css"),
    "/page.js": ("page.js", "text/javascript"),
    "/openapi.json": ("openapi.json", "application/json"),
}
_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'"
_REQUEST_HEADERS = (
    "authorization", "connect-protocol-version", "connect-timeout-ms", "content-type",
    "grpc-timeout", "if-none-match", "x-api-key", "x-grpc-web", "x-user-agent", REQUEST_ID,
    "baggage", "content-encoding", "traceparent", "tracestate",
)  # fmt: skip
_RESPONSE_HEADERS = (
    "etag", "grpc-message", "grpc-status", "grpc-status-details-bin", "retry-after", REQUEST_ID,
)  # fmt: skip


def _static(content: bytes, media_type: str) -> Callable[[Request], Awaitable[Response]]:
    packed = gzip.compress(content, mtime=0)
    headers = {
        "etag": f'W/"{hashlib.sha256(content).hexdigest()[:32]}"',
        "cache-control": "no-cache",
        "vary": "Accept-Encoding",
        "content-security-policy": _POLICY,
        "x-content-type-options": "nosniff",
    }

    async def serve(request: Request) -> Response:
        if "gzip" in request.headers.get("accept-encoding", ""):
            return Response(packed, 200, headers | {"content-encoding": "gzip"}, media_type)
        return Response(content, 200, headers, media_type)

    return serve


def _unless_unchanged(send: Send, known_tags: str) -> Send:
    """Turn an answer into 304 if the caller already has it."""
    tags = {tag.strip().removeprefix("W/") for tag in known_tags.split(",")}
    unchanged = False

    async def filtered(message: Message) -> None:
        nonlocal unchanged
        if message["type"] == "http.response.start":
            tag = Headers(raw=list(message["headers"])).get("etag", "").removeprefix("W/")
            unchanged = message["status"] == 200 and bool(tag) and not tags.isdisjoint((tag, "*"))
            if unchanged:
                kept = [pair for pair in message["headers"] if not pair[0].startswith(b"content-")]
                message = {**message, "status": 304, "headers": kept}
        elif unchanged:
            message = {**message, "body": b""}
        await send(message)

    return filtered


def application(service: Service, executor: Executor) -> ASGIApp:
    async def healthy(_: Request) -> Response:
        troubles = service.watchdog.troubles()
        return PlainTextResponse("\n".join(troubles or ["ok"]) + "\n", 503 if troubles else 200)

    def metrics(request: Request) -> Response:
        try:
            caller = service.identify(service.snapshot, request.headers)
            allowed = bool(caller.name) or not service.snapshot.has_keys
        except RefusalError:
            allowed = False
        if not allowed:
            refusal = RefusalError("UNAUTHENTICATED", "API_KEY_INVALID", "An API key is needed.")
            HttpCall(service, "Metrics", request.scope).record(refusal)
            return PlainTextResponse(f"{refusal}\n", 401, {"www-authenticate": "Bearer"})
        return Response(service.metrics.exposition(), media_type=CONTENT_TYPE_LATEST)

    routes = [
        Route(path, _static((STATIC / name).read_bytes(), kind))
        for path, (name, kind) in _FILES.items()
    ]
    routes.append(Route("/valve-configurator.js", _static(joined_modules(), "text/javascript")))
    pages = Starlette(routes=[*routes, Route("/healthz", healthy), Route("/metrics", metrics)])
    rpcs = with_text_mode(rpc_application(service, executor))

    async def dispatch(scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        if scope["method"] == "GET" and (known_tags := headers.get("if-none-match")):
            send = _unless_unchanged(send, known_tags)
        await (rpcs if scope["path"].startswith(PREFIX) else pages)(scope, receive, send)

    if not service.settings.cors_origins:
        return dispatch
    return CORSMiddleware(
        dispatch,
        allow_origins=service.settings.cors_origins,
        allow_methods=("GET", "POST"),
        allow_headers=_REQUEST_HEADERS,
        expose_headers=_RESPONSE_HEADERS,
        max_age=7200,
    )
