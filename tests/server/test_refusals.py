"""Whatever is wrong with a request, its refusal has a reason, a log line, and our own words."""

import gzip
import json

import pytest
from google.rpc import error_details_pb2

from benchmarks.server import connect, stub
from configurator import InputError
from configurator.server.refusal import RefusalError
from configurator.v1 import configurator_pb2 as pb
from tests.server.clients import SERVICE, fetch, logged, post, reason_of, refusal

JSON, ZIPPED = {"content-type": "application/json"}, {"content-encoding": "gzip"}
WEB = {"content-type": "application/grpc-web+proto"}
MANY = json.dumps({"lines": [{}] * 300_000}).encode()
CASES = {
    "bytes": ("Solve", b"\xff\xff\xff", {"content-type": "application/proto"}, 400, "MALFORMED"),
    "no-gzip": ("Solve", b"{}", JSON | ZIPPED, 400, "MALFORMED"),
    "cut-gzip": ("Solve", gzip.compress(b"{}")[:-3], JSON | ZIPPED, 400, "MALFORMED"),
    "brotli": ("Solve", b"{}", JSON | {"content-encoding": "br"}, 501, "MALFORMED"),
    "bomb": ("Solve", gzip.compress(b" " * (5 << 20)), JSON | ZIPPED, 429, "TOO_LARGE"),
    "large": ("Solve", b" " * (5 << 20), JSON, 429, "TOO_LARGE"),
    "chunked": ("Solve", [b" " * (1 << 20)] * 5, JSON, 429, "TOO_LARGE"),
    "lines": ("Quote", gzip.compress(MANY), JSON | ZIPPED, 400, "LIMIT_EXCEEDED"),
    "method": ("Dissolve", b"{}", JSON, 404, "UNKNOWN_METHOD"),
    "type": ("Solve", b"{}", {"content-type": "text/plain"}, 415, "MALFORMED"),
    "grpc": ("Solve", b"", {"content-type": "application/grpc"}, 415, "MALFORMED"),
    "get": ("Quote", None, {}, 405, "MALFORMED"),
    "query": ("Solve?encoding=json", None, {}, 400, "MALFORMED"),
    "timeout": ("Solve", b"{}", JSON | {"connect-timeout-ms": "soon"}, 400, "MALFORMED"),
}


@pytest.mark.parametrize("name", CASES)
def test_over_http(server, name):
    path, body, headers, status, reason = CASES[name]
    answer = fetch(f"{server.url}{SERVICE}/{path}", body, headers | {"x-request-id": name})
    assert answer.status == status and reason_of(answer).startswith(reason)
    assert logged(server, name)["reason"] == reason_of(answer)
    assert not any(word in answer.body for word in (b"Error ", b"Failed", b"decompress"))


@pytest.mark.parametrize(
    ("name", "body", "headers"),
    [
        ("web-cut", b"\0\0\0\0\x09ab", WEB),
        ("web-timeout", b"\0" * 5, WEB | {"grpc-timeout": "soon"}),
    ],
)
def test_over_grpc_web(server, name, body, headers):
    answer = fetch(f"{server.url}{SERVICE}/Solve", body, headers | {"x-request-id": name})
    said = str(answer.headers) + answer.body.decode("latin-1")
    assert "grpc-status: 3" in said and "grpc-status-details-bin" in said
    assert logged(server, name)["reason"] == "MALFORMED_REQUEST"


@pytest.mark.parametrize(
    ("method", "requests", "code", "reason"),
    [
        ("Solve", [b"\xff\xff\xff"], "INVALID_ARGUMENT", "MALFORMED_REQUEST"),
        ("StreamSolve", [b"\x0a\x01\xff"], "INVALID_ARGUMENT", "MALFORMED_REQUEST"),
        ("Check", [], "INVALID_ARGUMENT", "MALFORMED_REQUEST"),
        ("Quote", [b"\0" * (9 << 20)], "RESOURCE_EXHAUSTED", "TOO_LARGE"),
        ("Dissolve", [b""], "UNIMPLEMENTED", "UNKNOWN_METHOD"),
    ],
    ids=range(5),
)
def test_over_grpc(server, method, requests, code, reason):
    with connect(server.address) as channel:
        call, name = channel.stream_stream(f"{SERVICE}/{method}"), f"grpc-{method}"
        found = refusal(call, iter(requests), metadata=[("x-request-id", name)])
    assert (found.code, found.reason, logged(server, name)["reason"]) == (code, reason, reason)


def test_grpc_web_is_told_of_an_unknown_method_in_its_own_way(server):
    answer = fetch(f"{server.url}{SERVICE}/Dissolve", b"\0" * 5, WEB)
    assert (answer.status, answer.headers["grpc-status"]) == (200, "12")


def test_a_fault_deep_in_a_request_is_named(server):
    answer = post(server.url, "Quote", {"lines": [{}, {"quantity": -1}]})
    assert answer.json["message"].startswith("lines[1].quantity: Give a whole number from 0")
    assert (
        "Did you mean duty" in post(server.url, "Quote", {"lines": [{"dutty": {}}]}).json["message"]
    )


def test_a_field_in_both_its_spellings_is_refused(server):
    both = {"partNumber": "1132/06A6", "part_number": "1132/06S"}
    assert post(server.url, "Check", both).json["message"].endswith("each once.")
    for line in (both, []):
        assert post(server.url, "Quote", {"lines": [line]}).json["message"].startswith("lines[0]: ")


def test_a_header_that_is_no_utf_8_does_no_harm(server):
    assert post(server.url, "ListFamilies", {}, {"cookie": b"name=M\xfcller"}).status == 200


def test_an_expired_deadline_is_logged_as_one(server):
    lines = [{"duty": {"inlet_pressure": "900 barg", "fluid": "air"}}] * 5000
    late = post(
        server.url, "Quote", {"lines": lines}, {"connect-timeout-ms": "200", "x-request-id": "late"}
    )
    assert reason_of(late) == logged(server, "late")["code"] == "DEADLINE_EXCEEDED"


@pytest.mark.parametrize("letter", ["x", "%", "ü", "😀"])
def test_trailers_fit_a_proxy_s_buffer_and_keep_the_advice(letter):
    error = InputError(letter * 500, letter * 500, "Did you mean " + letter * 500)
    message, status = RefusalError.of(error).in_headers()
    escaped = len(message.encode()) * (1 if letter == "x" else 3)
    assert escaped + len(status) * 4 / 3 < 3500 and "Did you mean" in message
    assert error_details_pb2.BadRequest.DESCRIPTOR.full_name.encode() in status


@pytest.mark.parametrize(
    ("traceparent", "is_sound"),
    [
        # The example of W3C Trace Context.
        ("00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01", True),
        ("01-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01-more", True),
        ("00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01-more", False),
        ("ff-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01", False),
        ("00-00000000000000000000000000000000-00f067aa0ba902b7-01", False),
        ("00-4bf92f3577b34da6a3ce929d0e0e4736-0000000000000000-01", False),
    ],
)
def test_a_trace_id_is_logged(server, traceparent, is_sound):
    with connect(server.address) as channel:
        _, call = stub(channel).ListFamilies.with_call(
            pb.ListFamiliesRequest(), metadata=[("traceparent", traceparent)]
        )
    answer = post(server.url, "ListFamilies", {}, {"traceparent": traceparent})
    for headers in (dict(call.trailing_metadata()), answer.headers):
        found = logged(server, headers["x-request-id"]).get("trace_id")
        assert found == ("4bf92f3577b34da6a3ce929d0e0e4736" if is_sound else None)
