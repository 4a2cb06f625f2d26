"""Plain clients for servers that the tests start on loopback."""

import http.client
import json
import time
from contextlib import closing
from types import SimpleNamespace
from urllib.parse import urlsplit

import grpc
import pytest
from google.rpc import error_details_pb2
from grpc_status import rpc_status

SERVICE = "/configurator.v1.ConfiguratorService"


def fetch(url, body=None, headers=None, method=None, tls=None):
    parts = urlsplit(url)
    connection = (
        http.client.HTTPSConnection(parts.netloc, timeout=30, context=tls)
        if tls
        else http.client.HTTPConnection(parts.netloc, timeout=30)
    )
    with closing(connection):
        target = f"{parts.path}?{parts.query}".rstrip("?")
        connection.request(
            method or ("GET" if body is None else "POST"), target, body, headers or {}
        )
        response = connection.getresponse()
        return SimpleNamespace(
            status=response.status, headers=response.headers, body=response.read()
        )


def post(base, method, request, headers=None, tls=None):
    body = request if isinstance(request, bytes) else json.dumps(request).encode()
    headers = {"content-type": "application/json"} | (headers or {})
    response = fetch(f"{base}{SERVICE}/{method}", body, headers, tls=tls)
    response.json = json.loads(response.body)
    return response


def refusal(call, request, **options):
    """The code, reason, field and message with which a gRPC call fails."""
    with pytest.raises(grpc.RpcError) as caught:
        list(call(request, **options))
    status, info = rpc_status.from_call(caught.value), error_details_pb2.ErrorInfo()
    for detail in status.details if status else ():
        detail.Unpack(info)
    return SimpleNamespace(
        code=caught.value.code().name,
        reason=info.reason,
        field=info.metadata["field"],
        message=caught.value.details(),
    )


def until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.03)
    return result
