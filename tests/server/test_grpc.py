import itertools
import signal

import grpc
import pytest
from google.protobuf.json_format import MessageToDict
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import (
    ProtoReflectionDescriptorDatabase,
)

from benchmarks.server import Server, connect, stub
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, write_family
from tests.server.clients import fetch, post, refusal, until

SLOW_QUOTE = pb.QuoteRequest(
    lines=[pb.EnquiryLine(duty={"inlet_pressure": "900 barg", "fluid": "air"})] * 5000
)


@pytest.fixture
def channel(server):
    with connect(server.address) as opened:
        yield opened


def is_idle(server):
    return b"configurator_calls_in_flight 0.0" in fetch(f"{server.url}/metrics").body


def test_the_worked_example_end_to_end(channel, engine):
    answer = stub(channel).Solve(pb.SolveRequest(family=CASTEL, duty=EXAMPLE, page_size=100))
    assert (answer.total, round(answer.required_kv, 2)) == ("36", 2.43)
    assert answer.configurations[0].part_number == "1132/06A6"
    assert answer == engine.solve(CASTEL, duty=EXAMPLE, page_size=100)
    stream = stub(channel).StreamSolve(pb.StreamSolveRequest(family=CASTEL, duty=EXAMPLE))
    assert [each for page in stream for each in page.configurations] == list(answer.configurations)


def test_health_reflection_and_loopback(server, channel):
    assert server.address.startswith("127.0.0.1:") and server.url.startswith("http://127.0.0.1:")
    name = "configurator.v1.ConfiguratorService"
    for service in ("", name):
        answer = health_pb2_grpc.HealthStub(channel).Check(
            health_pb2.HealthCheckRequest(service=service)
        )
        assert answer.status == answer.SERVING
    reflected = ProtoReflectionDescriptorDatabase(channel)
    assert name in reflected.get_services()
    assert reflected.FindFileContainingSymbol(name).package == "configurator.v1"


def test_both_transports_refuse_alike(server, channel):
    request = {"family": CASTEL, "duty": {"fluid": "watr"}}
    found = refusal(stub(channel).Solve, pb.SolveRequest(**request))
    assert (found.code, found.reason, found.field) == (
        "INVALID_ARGUMENT",
        "INVALID_VALUE",
        "duty.fluid",
    )
    assert "Did you mean water" in found.message
    assert refusal(stub(channel).StreamSolve, pb.StreamSolveRequest(**request)) == found
    over_http = post(server.url, "Solve", request).json
    assert (over_http["code"], over_http["message"]) == ("invalid_argument", found.message)
    assert [each["type"] for each in over_http["details"]] == [
        "google.rpc.ErrorInfo",
        "google.rpc.BadRequest",
    ]


def test_views_on_both_transports(server, channel, engine):
    service, request = stub(channel), {"family": CASTEL, "duty": EXAMPLE}
    basic = request | {"view": pb.CONFIGURATION_VIEW_BASIC}
    expected = engine.solve(**basic)
    assert service.Solve(pb.SolveRequest(**basic)) == expected != engine.solve(**request)
    stream = service.StreamSolve(pb.StreamSolveRequest(**basic))
    assert list(stream) == list(engine.stream_solve(**basic))
    over_http = post(server.url, "Solve", request | {"view": "CONFIGURATION_VIEW_BASIC"}).json
    assert over_http == MessageToDict(expected)

    found = refusal(service.Solve, pb.SolveRequest(view=7))
    assert (found.code, found.reason, found.field) == ("INVALID_ARGUMENT", "INVALID_VALUE", "view")
    assert refusal(service.StreamSolve, pb.StreamSolveRequest(view=7)) == found
    assert post(server.url, "Solve", {"view": 7}).json["message"] == found.message
    assert post(server.url, "Solve", {"view": "BRIEF"}).json["code"] == "invalid_argument"


def test_limits(channel):
    service = stub(channel)
    assert refusal(service.Solve, pb.SolveRequest(page_size=1001)).reason == "LIMIT_EXCEEDED"
    assert refusal(service.Solve, pb.SolveRequest(skip="-1")).field == "skip"
    assert refusal(service.Quote, pb.QuoteRequest(lines=[{}] * 5001)).reason == "LIMIT_EXCEEDED"
    assert (
        refusal(service.Solve, pb.SolveRequest(family="x" * (5 << 20))).code == "RESOURCE_EXHAUSTED"
    )


def test_calls_are_logged_and_counted(server, channel):
    request = pb.CheckRequest(part_number="1512/01S")
    _, call = stub(channel).Check.with_call(request, metadata=[("x-request-id", "order-17")])
    assert dict(call.trailing_metadata())["x-request-id"] == "order-17"
    (entry,) = until(lambda: [e for e in server.events("call") if e["request_id"] == "order-17"])
    assert (entry["method"], entry["code"], entry["transport"]) == ("Check", "OK", "grpc")
    assert (
        b'calls_total{code="OK",method="Check",transport="grpc"}'
        in fetch(f"{server.url}/metrics").body
    )

    odd = post(server.url, "ListFamilies", {}, {"x-request-id": 'a" b'})
    assert odd.headers["x-request-id"].isalnum()


def test_a_deadline_stops_the_work(server, channel):
    assert refusal(stub(channel).Quote, SLOW_QUOTE, timeout=0.3).code == "DEADLINE_EXCEEDED"
    until(
        lambda: (
            ("Quote", "DEADLINE_EXCEEDED")
            in [(e["method"], e["code"]) for e in server.events("call")]
        )
    )
    assert is_idle(server)


def test_long_calls_are_bounded_and_leave_room_for_short_ones(tmp_path):
    write_family(tmp_path, {"variables": {f"v{n}": {"values": list(range(10))} for n in range(12)}})
    with (
        Server("--data", tmp_path, "--max-long-calls=2") as server,
        connect(server.address) as channel,
    ):
        service = stub(channel)
        streams = [service.StreamSolve(pb.StreamSolveRequest()) for _ in range(2)]
        assert [next(stream).total for stream in streams] == [str(10**12)] * 2
        busy = refusal(service.StreamSolve, pb.StreamSolveRequest())
        assert (busy.code, busy.reason) == ("RESOURCE_EXHAUSTED", "BUSY")
        for stream in itertools.islice(itertools.cycle(streams), 20):
            next(stream)
            assert service.Options(pb.OptionsRequest(family="sample"), timeout=20).total == str(
                10**12
            )
        for stream in streams:
            stream.cancel()
        until(lambda: is_idle(server))


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_shutdown_lets_a_call_finish(stop):
    with Server("--grace-seconds=60") as server, connect(server.address) as channel:
        pending = stub(channel).Quote.future(pb.QuoteRequest(lines=SLOW_QUOTE.lines[:60]))
        until(lambda: pending.done() or not is_idle(server))
        server.process.send_signal(stop)
        assert len(pending.result().lines) == 60
        assert server.process.wait(30) == 0
        with pytest.raises(grpc.RpcError):
            stub(channel).ListFamilies(pb.ListFamiliesRequest(), timeout=2)


def test_a_port_in_use_is_a_clear_error(server):
    with pytest.raises(RuntimeError, match=f"Cannot listen on {server.address}"):
        Server("--port", server.address.split(":")[1])
