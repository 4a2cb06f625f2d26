"""One caller cannot stall the others."""

import gzip
import resource
import ssl
import sys
import threading
from contextlib import ExitStack

import grpc
import psutil
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc

from benchmarks.server import Server, connect, stub
from configurator.server import watchdog
from configurator.server.addresses import Addresses, host_of
from configurator.v1 import configurator_pb2 as pb
from tests.samples import EXAMPLE, write_family
from tests.server.clients import (
    SALES,
    SERVICE,
    SHOP,
    fetch,
    in_this_process,
    logged,
    plain_socket,
    post,
    read_to_the_end,
    reason_of,
    refusal,
    until,
    write_certificate,
)

REFLECT = "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"
HEAD = f"POST {SERVICE}/Quote HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\n".encode()
# HTTP/2's greeting, and an empty SETTINGS frame.
PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0"
QUOTE = pb.QuoteRequest(lines=[{"choices": {"v0": "1"}}])


@pytest.fixture
def endless(tmp_path):
    write_family(tmp_path, {"variables": {f"v{n}": {"values": list(range(10))} for n in range(12)}})
    return tmp_path


@pytest.fixture
def silence():
    """Makes requests that never come."""
    over = threading.Event()
    yield lambda: iter(lambda: over.wait(60) and None, None)
    over.set()


def reasons(server):
    return [each.get("reason") for each in server.events("call")]


def status(channel):
    answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest(), timeout=20)
    return answer.ServingStatus.Name(answer.status)


def test_the_key_and_the_size_are_checked_before_the_body_comes(keys, silence):
    with Server("--api-keys", keys) as server, connect(server.address) as channel:
        for headers, code in [
            (b"content-length: 100\r\n", b"401"),
            (b"content-length: 9000000\r\nx-api-key: %b\r\n" % SHOP.encode(), b"429"),
        ]:
            with plain_socket(server.url, HEAD + headers + b"\r\n") as connection:
                assert connection.recv(100).split()[1] == code
        found = refusal(channel.stream_stream(f"{SERVICE}/Quote"), silence(), timeout=20)
        assert found.reason == "API_KEY_INVALID"
        unreadable = post(server.url, "Quote", gzip.compress(b"["), {"content-encoding": "gzip"})
        assert unreadable.status == 401


def test_open_streams_with_no_key_leave_the_port_free(keys, silence):
    with Server("--api-keys", keys) as server, connect(server.address) as channel:
        streams = [channel.stream_stream(REFLECT)(silence()) for _ in range(200)]
        until(lambda: reasons(server).count("BUSY") == 200 - 16)
        answer = stub(channel).Solve(
            pb.SolveRequest(duty=EXAMPLE), timeout=20, metadata=[("x-api-key", SHOP)]
        )
        assert answer.configurations and status(channel) == "SERVING"
        assert refusal(channel.stream_stream(REFLECT), silence()).reason == "BUSY"
        with_key = channel.stream_stream(REFLECT)(iter([b":\0"]), metadata=[("x-api-key", SHOP)])
        assert SERVICE[1:].encode() in next(with_key) and not all(s.done() for s in streams)


@pytest.mark.parametrize("header", ["x-api-key", "x-forwarded-for"])
def test_a_caller_that_fills_the_server_leaves_others_their_share(endless, keys, header):
    names = (SHOP, SALES) if header == "x-api-key" else ("192.0.2.1", "192.0.2.2")
    hog, other = ([(header, name)] for name in names)
    with (
        Server("--data", endless, "--api-keys", keys, "--allow-anonymous") as server,
        connect(server.address) as channel,
    ):
        service = stub(channel)
        streams = [service.StreamSolve(pb.StreamSolveRequest(), metadata=hog) for _ in range(8)]
        assert all(next(stream).total for stream in streams)
        assert refusal(service.Quote, QUOTE, metadata=hog).reason == "BUSY"
        assert service.Quote(QUOTE, metadata=other, timeout=20).lines[0].verdict
        assert post(server.url, "Quote", {}, dict(other)).status == 200
        assert reason_of(post(server.url, "Quote", {}, dict(hog))) == "BUSY"


def test_stalled_calls_are_cut_off(endless, silence):
    with (
        Server("--data", endless, "--stall-seconds=2") as server,
        connect(server.address) as channel,
        ExitStack() as stack,
    ):
        held = [stub(channel).StreamSolve(pb.StreamSolveRequest()) for _ in range(2)]
        for path in (REFLECT, f"{SERVICE}/Solve", "/grpc.health.v1.Health/Check"):
            held.append(channel.stream_stream(path)(silence()))
        unread = HEAD.replace(b"Quote", b"StreamSolve").replace(b"/json", b"/connect+json")
        for said in (
            unread + b"content-length: 7\r\n\r\n\0\0\0\0\2{}",
            HEAD + b"content-length: 9\r\n\r\n{",
        ):
            stack.enter_context(plain_socket(server.url, said))
        until(lambda: reasons(server).count("STALLED") == 7, 60)
        assert b"calls_in_flight 0.0" in fetch(f"{server.url}/metrics").body


def test_slow_work_and_an_idle_channel_are_no_stall():
    lines = [{"duty": {"inlet_pressure": f"{900 + n} barg", "fluid": "air"}} for n in range(400)]
    with Server("--stall-seconds=1") as server, connect(server.address) as channel:
        watch = health_pb2_grpc.HealthStub(channel).Watch(health_pb2.HealthCheckRequest())
        assert next(watch).status == health_pb2.HealthCheckResponse.SERVING
        assert len(post(server.url, "Quote", {"lines": lines}).json["lines"]) == 400
        assert len(stub(channel).Quote(pb.QuoteRequest(lines=lines)).lines) == 400
        server.process.terminate()
        assert next(watch).status == health_pb2.HealthCheckResponse.NOT_SERVING
        watch.cancel()


def test_silent_and_half_sent_connections_are_closed(tmp_path):
    certificate, key = write_certificate(tmp_path)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    tls.load_verify_locations(certificate)
    with (
        Server("--stall-seconds=2") as plain,
        Server("--stall-seconds=2", "--tls-cert", certificate, "--tls-key", key) as secure,
    ):
        done = b"GET /healthz HTTP/1.1\r\nhost: x\r\n\r\n"
        connections = [
            *(plain_socket(plain.url, said) for said in (b"", b"\r\n", HEAD, done, done + HEAD)),
            *(plain_socket(plain.address, s) for s in (b"", b"PRI", PREFACE, PREFACE + b"\0\0")),
            *(plain_socket(to, s) for to in (secure.url, secure.address) for s in (b"", b"\x16\3")),
            tls.wrap_socket(plain_socket(secure.url), server_hostname="127.0.0.1"),
        ]
        answered = [b"200 OK" in read_to_the_end(each) for each in connections]
        assert answered.count(True) == 2


@pytest.mark.skipif(sys.platform != "linux", reason="It sets the limit of another process.")
@pytest.mark.parametrize("port", ["url", "address"])
def test_a_crowd_of_connections_cannot_take_all_descriptors(port):
    with Server() as server, ExitStack() as stack:
        psutil.Process(server.process.pid).rlimit(resource.RLIMIT_NOFILE, (256, 256))
        other = stack.enter_context(plain_socket(server.url, source="127.0.0.2"))
        for _ in range(600):
            stack.enter_context(plain_socket(getattr(server, port)))
        assert server.wait_for("dropped")["reason"] == "CROWDED"
        assert post(server.url, "ListFamilies", {}).status == 200
        with connect(server.address) as channel:
            until(lambda: status(channel) == "SERVING")
        other.sendall(b"GET /healthz HTTP/1.1\r\nhost: x\r\n\r\n")
        assert other.recv(100).startswith(b"HTTP/1.1 ")


def test_the_size_of_headers(server):
    assert fetch(f"{server.url}/healthz", headers={"cookie": "x" * 50_000}).status == 200
    for said in (b"x: " + b"x" * 70_000, b"x: y\r\n" * 20_000):
        assert read_to_the_end(plain_socket(server.url, HEAD + said)).startswith(b"HTTP/1.1 431")
    with connect(server.address) as channel:
        assert stub(channel).Solve(pb.SolveRequest(), metadata=[("x", "x" * 50_000)]).total
        found = refusal(stub(channel).Solve, pb.SolveRequest(), metadata=[("x", "x" * 70_000)])
    assert found.code == "RESOURCE_EXHAUSTED"


def test_queued_requests_and_tiny_chunks_are_all_read_in_their_order(server):
    head = HEAD.replace(b"Quote", b"Check")
    body = b'{"partNumber": "1132/06S"}'.ljust(30_000)
    chunked = b"".join(b"1\r\n%c\r\n" % byte for byte in body) + b"0\r\n\r\n"
    said = b"GET /healthz HTTP/1.1\r\nhost: x\r\n\r\n" * 500
    said += head + b"transfer-encoding: chunked\r\nconnection: close\r\n\r\n" + chunked
    *before, last = read_to_the_end(plain_socket(server.url, said)).split(b"HTTP/1.1 200 OK")
    assert len(before) == 501 and b'"partNumber":"1132/06S"' in last


def test_a_small_request_cannot_take_much_memory():
    crowded = {
        "Quote": b"\n\0" * 2_000_000,
        "StreamQuote": pb.QuoteRequest(lines=[{"tag": "x"}] * 50_000).SerializeToString(),
        "Recheck": b"\n\x80\x92\xf4\x01" + b"\x52\0" * 2_000_000,
    }
    with Server() as server, connect(server.address) as channel:
        memory = psutil.Process(server.process.pid).memory_info
        before = memory().rss
        for name, request in [*crowded.items()] * 2:
            found = refusal(channel.unary_stream(f"{SERVICE}/{name}"), request)
            assert found.reason == "LIMIT_EXCEEDED"
        assert reason_of(post(server.url, "Solve", {"duty": [[]] * 900_000})) == "LIMIT_EXCEEDED"
        assert memory().rss - before < 100 << 20


def test_a_rate_limit_holds_for_each_caller_on_both_ports(keys):
    with (
        Server("--api-keys", keys, "--rate-limit=0.01") as server,
        connect(server.address) as channel,
    ):
        shop = {"x-api-key": SHOP}
        assert post(server.url, "ListFamilies", {}, shop).status == 200
        refused = post(server.url, "ListFamilies", {}, shop | {"x-request-id": "again"})
        assert refused.status == 429 and 70 < int(refused.headers["retry-after"]) <= 100
        found = refusal(stub(channel).Solve, pb.SolveRequest(), metadata=list(shop.items()))
        assert found.reason == logged(server, "again")["reason"] == "RATE_LIMITED"
        assert post(server.url, "ListFamilies", {}, {"x-api-key": SALES}).status == 200
        assert [status(channel) for _ in range(3)] == ["SERVING"] * 3


@pytest.mark.parametrize(
    ("peer", "forwarded", "origin"),
    [
        ("ipv4:192.0.2.1:5000", "198.51.100.7", "192.0.2.1"),
        ("ipv4:10.0.0.1:5000", "", "10.0.0.1"),
        ("ipv4:10.0.0.1:5000", "203.0.113.9, 198.51.100.7, 10.0.0.2", "198.51.100.7"),
        ("ipv4:10.0.0.1:5000", "198.51.100.7:4711", "198.51.100.7"),
        ("ipv4:10.0.0.1:5000", "203.0.113.9, nobody", "10.0.0.1"),
        ("ipv6:%5B::ffff:10.0.0.1%5D:5000", "2001:db8::1", "2001:db8::/64"),
        ("ipv6:%5B2001:db8:0:1::5%5D:5000", "", "2001:db8:0:1::/64"),
    ],
)
def test_only_a_trusted_proxy_may_name_the_caller(peer, forwarded, origin):
    assert Addresses(["10.0.0.0/8"]).origin(host_of(peer), forwarded) == origin


def test_each_port_s_health_covers_the_other(monkeypatch):
    monkeypatch.setattr(watchdog, "_PULSE_SECONDS", 0.5)
    with in_this_process() as server:
        until(lambda: status(server.channel) == "SERVING")
        release = threading.Event()
        server.web._server.servers[0].get_loop().call_soon_threadsafe(release.wait, 30)
        until(lambda: status(server.channel) == "NOT_SERVING")
        release.set()
        until(lambda: fetch(f"{server.url}/healthz").status == 200)

        release, threads = threading.Event(), server.native._server._state.thread_pool
        for _ in range(threads._max_workers):
            threads.submit(release.wait, 30)
        until(lambda: fetch(f"{server.url}/healthz").body == b"The gRPC port does not answer.\n")
        assert fetch(f"{server.url}/healthz").status == 503
        release.set()
        until(lambda: status(server.channel) == "SERVING")
    with pytest.raises(grpc.RpcError), connect(f"127.0.0.1:{server.native.port}") as channel:
        status(channel)
