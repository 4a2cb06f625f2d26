"""@connectrpc/connect-web, grpc-web and @grpc/grpc-js get the answers of the Python API."""

import json
import subprocess

import pytest
from google.protobuf.json_format import ParseDict

from configurator.v1 import configurator_pb2 as pb
from tests.samples import ROOT, node_module, program


def test_every_rpc_is_tried(calls):
    assert [call[0] for call in calls] == list(
        pb.DESCRIPTOR.services_by_name["ConfiguratorService"].methods_by_name
    )


@pytest.mark.parametrize(
    "client",
    ["connect-json", "connect-binary", "connect-get", "grpc-web", "grpc-web-text", "grpc-js"],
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
