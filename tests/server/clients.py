"""Plain clients for servers that the tests start on loopback."""

import base64
import datetime
import http.client
import ipaddress
import json
import socket
import time
from contextlib import closing, contextmanager, suppress
from types import SimpleNamespace
from urllib.parse import urlsplit

import grpc
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from google.rpc import error_details_pb2
from grpc_status import rpc_status

from benchmarks.server import connect, stub
from configurator.server.grpc_port import GrpcServer
from configurator.server.http_port import HttpServer
from configurator.server.service import Service
from configurator.server.settings import Settings
from configurator.server.snapshot import Snapshot, Sources
from configurator.server.sockets import bind

SERVICE = "/configurator.v1.ConfiguratorService"
SHOP, SALES = "shop-key-for-tests-only", "sales-key-for-tests-only"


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


def reason_of(answer):
    """Of a Connect error."""
    packed = json.loads(answer.body)["details"][0]
    assert packed["type"] == "google.rpc.ErrorInfo"
    return error_details_pb2.ErrorInfo.FromString(base64.b64decode(packed["value"] + "==")).reason


def logged(server, request_id):
    (entry,) = until(lambda: [e for e in server.events("call") if e["request_id"] == request_id])
    return entry


def plain_socket(address, said=b"", source="127.0.0.1"):
    host, port = address.rpartition("/")[2].split(":")
    connection = socket.create_connection((host, int(port)), 30, (source, 0))
    connection.sendall(said)
    return connection


def read_to_the_end(connection):
    received = b""
    with connection, suppress(ConnectionError):
        while more := connection.recv(1 << 16):
            received += more
    return received


@contextmanager
def in_this_process():
    """A server whose insides a test can reach."""
    settings = Settings()
    service = Service(settings, Snapshot(Sources.read(settings)))
    native, web = GrpcServer(service, 0), HttpServer(service, bind(settings, 0))
    try:
        with connect(settings.address(native.port)) as channel:
            url = f"http://{settings.address(web.port)}"
            yield SimpleNamespace(
                channel=channel, stub=stub(channel), url=url, web=web, native=native
            )
    finally:
        web.begin_stop()
        native.stop(0)
        web.wait()


def write_certificate(folder):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name, day = x509.Name.from_rfc4514_string("CN=test"), datetime.timedelta(1)
    loopback = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    pem = serialization.Encoding.PEM
    certificate = builder.add_extension(loopback, False).sign(key, hashes.SHA256())
    (folder / "cert.pem").write_bytes(certificate.public_bytes(pem))
    (folder / "key.pem").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    return folder / "cert.pem", folder / "key.pem"
