import gzip
import json
import socket
from urllib.parse import quote, urlsplit

import pytest

from benchmarks.server import Server
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE
from tests.server.clients import SERVICE, fetch, in_this_process, post, reason_of, refusal, until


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
        (b'{"duty": {"flow": 200}}', "duty.flow: Give Unicode text, in quotes."),
        (b'{"pageSize": "NaN"}', "pageSize: Give a whole number"),
        (b'{"family": "\\ud800"}', "family: Give Unicode text"),
        (b'{"\\ud800": 1}', "has no field"),
        (b'{"duty": []}', "duty: Give an object"),
        (b'{"strict": "yes"}', "strict: Give true or false."),
        (b'{"view": []}', "view: Give one of"),
        (b'{"pageSize": ' + b"9" * 5000 + b"}", "too long"),
        (b'{"family": }', "line 1, column 12"),
        (b"[]", "JSON object"),
        (b'{"family": "\xff"}', "utf-8"),
        (b'{"duty": ' + b"[" * 100_000, "JSON"),
    ],
    ids=range(16),
)
def test_faulty_json_is_refused(server, body, words):
    answer = post(server.url, "Solve", body)
    assert (answer.status, answer.json["code"]) == (400, "invalid_argument")
    assert words in answer.json["message"]
    assert reason_of(answer) in ("INVALID_VALUE", "MALFORMED_REQUEST", "UNKNOWN_NAME")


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
        headers["access-control-request-headers"] = "traceparent,tracestate,x-grpc-web"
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
    assert len(module.body) < 29_000
    assert b"import " not in gzip.decompress(module.body)


@pytest.mark.parametrize(
    "where", ["methods.solve_in_steps", "calls.Call.weigh", "methods.encoded_solve"]
)
def test_an_internal_error_never_reaches_a_caller(monkeypatch, where):
    def broken(*_, **__):
        raise KeyError("a secret")

    monkeypatch.setattr(f"configurator.server.{where}", broken)
    with in_this_process() as server:
        found, answer = refusal(server.stub.Solve, pb.SolveRequest()), post(server.url, "Solve", {})
    assert (found.code, answer.json["code"]) == ("INTERNAL", "internal")
    assert "secret" not in found.message + answer.body.decode()
    assert answer.headers["x-request-id"] in answer.json["message"]
