import gzip
import json
import socket
from urllib.parse import quote, urlsplit

import pytest

from benchmarks.server import Server, connect, stub
from configurator.server import methods
from configurator.server.grpc_port import GrpcServer
from configurator.server.http_port import HttpServer
from configurator.server.service import Service
from configurator.server.settings import Settings
from configurator.server.snapshot import Snapshot, Sources
from configurator.server.sockets import bind
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE
from tests.server.clients import SERVICE, fetch, post, refusal, until


def test_get_is_cacheable(server):
    def get(duty, **headers):
        message = quote(json.dumps({"family": CASTEL, "duty": duty}))
        return fetch(
            f"{server.url}{SERVICE}/Options?connect=v1&encoding=json&message={message}",
            None,
            headers,
        )

    first = get(EXAMPLE)
    assert json.loads(first.body)["total"] == "36" and "public" in first.headers["cache-control"]
    known = {"if-none-match": first.headers["etag"]}
    assert (get(EXAMPLE, **known).status, get(EXAMPLE, **known).body) == (304, b"")
    assert get({}, **known).status == 200


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b'{"dutty": {"fluid": "air"}}', "dutty"),
        (b'{"duty": {"temprature": "500 C"}}', "Did you mean temperature"),
        (b'{"duty": {"flow": "NaN"}}', "not a finite number"),
        (b'{"duty": {"fluid": "air", "fluid": "water"}}', "duplicate"),
        (b'{"duty": {"flow": 200}}', "duty"),
        (b'{"pageSize": "NaN"}', "pageSize"),
        (b"[]", "JSON object"),
        (b'{"family": "\xff"}', "utf-8"),
        (b'{"duty": ' + b"[" * 100_000, "JSON"),
    ],
    ids=range(9),
)
def test_faulty_json_is_refused(server, body, words):
    answer = post(server.url, "Solve", body)
    assert (answer.status, answer.json["code"]) == (400, "invalid_argument")
    assert words in answer.json["message"]


def test_bytes_that_are_no_message_are_the_caller_s_fault(server):
    answer = fetch(
        f"{server.url}{SERVICE}/Solve", b"\xff\xff\xff", {"content-type": "application/proto"}
    )
    assert answer.status == 400


def test_a_message_past_the_limit(server):
    assert (
        post(server.url, "Solve", {"family": "x" * (4 << 20)}).json["code"] == "resource_exhausted"
    )


def test_a_caller_that_hangs_up_stops_the_work(server):
    body = json.dumps({"lines": [{"duty": {"inlet_pressure": "900 barg", "fluid": "air"}}] * 5000})
    head = f"POST {SERVICE}/Quote HTTP/1.1\r\nhost: x\r\n"
    head += "content-type: application/json\r\nx-request-id: gone\r\n"
    address = urlsplit(server.url)
    with socket.create_connection((address.hostname, address.port)) as connection:
        connection.sendall(f"{head}content-length: {len(body)}\r\n\r\n{body}".encode())
        until(lambda: b"configurator_calls_in_flight 1.0" in fetch(f"{server.url}/metrics").body)
    (entry,) = until(lambda: [e for e in server.events("call") if e["request_id"] == "gone"], 120)
    assert entry["code"] == "CANCELLED"

    late = post(server.url, "Quote", body.encode(), {"connect-timeout-ms": "200"})
    assert late.json["code"] == "deadline_exceeded"


def test_cors_is_closed_but_for_the_list(server):
    def allowed(url, origin):
        headers = {"origin": origin, "access-control-request-method": "POST"}
        found = [
            fetch(f"{url}{SERVICE}/Solve", None, headers, "OPTIONS"),
            post(url, "ListFamilies", {}, {"origin": origin}),
        ]
        return [each.headers["access-control-allow-origin"] for each in found]

    assert allowed(server.url, "https://shop.example") == [None, None]
    with Server(CONFIGURATOR_CORS_ORIGINS="https://shop.example/") as listed:
        assert allowed(listed.url, "https://shop.example") == ["https://shop.example"] * 2
        assert allowed(listed.url, "https://shop.example.other.example") == [None, None]


def test_the_module_is_small_and_self_contained(server):
    module = fetch(f"{server.url}/valve-configurator.js", None, {"accept-encoding": "gzip"})
    assert len(module.body) < 25_000
    assert b"import " not in gzip.decompress(module.body)


def test_an_internal_error_never_reaches_a_caller(monkeypatch):
    def broken(*_, **__):
        raise KeyError("a secret")

    monkeypatch.setattr(methods, "solve_in_steps", broken)
    settings = Settings()
    service = Service(settings, Snapshot(Sources.read(settings)))
    native, web = GrpcServer(service, 0), HttpServer(service, bind(settings, 0))
    try:
        with connect(settings.address(native.port)) as channel:
            found = refusal(stub(channel).Solve, pb.SolveRequest())
        answer = post(f"http://{settings.address(web.port)}", "Solve", {})
    finally:
        web.begin_stop()
        native.stop(0)
        web.wait()
    assert (found.code, answer.json["code"]) == ("INTERNAL", "internal")
    assert "secret" not in found.message + answer.body.decode()
    assert answer.headers["x-request-id"] in answer.json["message"]
