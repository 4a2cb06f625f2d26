"""@connectrpc/connect-web and @grpc/grpc-js get the answers of the Python API."""

import json
import subprocess

import pytest
from google.protobuf.json_format import MessageToDict, ParseDict

from configurator import Quoter
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, ROOT, node_module, program

QUESTION = {"family": CASTEL, "duty": EXAMPLE}
PICK = {"variable": "current", "value": "DC", "choices": {"suffix": "A6"}}


@pytest.fixture(scope="module")
def calls(engine):
    saved, line = engine.check("1132/06S", duty=EXAMPLE).saved, {"tag": "Ü1", "duty": EXAMPLE}
    part = {"choices": {"valve": "1132/06"}}
    quote = Quoter(engine).quote([pb.EnquiryLine(**line)])
    piece = pb.StreamQuoteResponse.FromString(quote.SerializeToString())
    piece.is_last = True
    return [
        ("ListFamilies", {}, [engine.list_families()]),
        ("DescribeFamily", {"family": CASTEL}, [engine.describe_family(CASTEL)]),
        ("Solve", QUESTION, [engine.solve(**QUESTION)]),
        ("StreamSolve", {"duty": EXAMPLE}, list(engine.stream_solve(duty=EXAMPLE))),
        ("Check", {"partNumber": "1132/06 a6"}, [engine.check("1132/06A6")]),
        ("Options", QUESTION | {"explain": True}, [engine.options(**QUESTION, explain=True)]),
        ("Explain", QUESTION | PICK, [engine.explain(**QUESTION, **PICK)]),
        ("Repair", QUESTION | PICK, [engine.repair(**QUESTION, **PICK)]),
        ("Alternatives", {"partNumber": "1512/01S"}, [engine.alternatives("1512/01S")]),
        ("Size", {"duty": EXAMPLE}, [engine.size(duty=EXAMPLE)]),
        ("Curve", QUESTION | part, [engine.curve(**QUESTION, **part)]),
        ("Quote", {"lines": [line]}, [quote]),
        ("StreamQuote", {"lines": [line]}, [piece]),
        ("Recheck", {"saved": MessageToDict(saved)}, [engine.recheck(saved)]),
    ]


def test_every_rpc_is_tried(calls):
    assert [call[0] for call in calls] == list(
        pb.DESCRIPTOR.services_by_name["ConfiguratorService"].methods_by_name
    )


@pytest.mark.parametrize(
    "client", ["connect-json", "connect-binary", "connect-get", "grpc-web", "grpc-js"]
)
def test_the_same_answers(server, calls, client):
    node_module("@connectrpc/connect-web")
    address = server.address if client == "grpc-js" else server.url
    done = subprocess.run(
        [program("node"), ROOT / "tests/js/ask.js", client, address],
        input=json.dumps([*(call[:2] for call in calls), ("Solve", {"duty": {"flow": "-1 m³/h"}})]),
        capture_output=True, text=True, timeout=60, env={"no_proxy": "127.0.0.1"},
    )  # fmt: skip
    assert done.returncode == 0, done.stderr
    *answers, refused = json.loads(done.stdout)
    for (name, _, expected), messages in zip(calls, answers, strict=True):
        assert [ParseDict(each, type(expected[0])()) for each in messages] == expected, name
    assert (refused["code"], refused["message"][:32]) == (3, "duty.flow: The value is negative")
