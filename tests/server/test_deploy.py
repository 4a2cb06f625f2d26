"""What is shipped for deployment: the nginx configuration and the Dockerfile."""

import json
import os
import re
import shlex
import socket
import subprocess
import sys
from contextlib import ExitStack

import grpc
import pytest

from benchmarks.server import Server, connect, stub
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CAMBRIAN, CASTEL, EXAMPLE, ROOT, program
from tests.server.clients import logged, post, refusal, write_certificate


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return f"127.0.0.1:{probe.getsockname()[1]}"


@pytest.fixture
def balanced(tmp_path):
    """Two replicas, and the channel and address of nginx before them."""
    nginx, front, web = program("nginx"), free_address(), free_address()
    with ExitStack() as stack:
        one, two = stack.enter_context(Server()), stack.enter_context(Server())
        places = {"50051": front, "50061": one.address, "50062": two.address}
        places |= {"8080": web, "8081": one.url, "8082": two.url}
        shipped, configuration = (ROOT / "deploy/nginx.conf").read_text(), tmp_path / "nginx.conf"
        text = re.sub(r"127\.0\.0\.1:(\d+)", lambda old: places[old[1]], shipped)
        configuration.write_text(text.replace("server http://", "server "))
        # As mktemp -d leaves it.
        tmp_path.chmod(0o700)
        balancer = subprocess.Popen([nginx, "-p", tmp_path, "-e", "stderr", "-c", configuration])
        stack.callback(balancer.wait)
        stack.callback(balancer.terminate)
        channel = stack.enter_context(connect(front))
        grpc.channel_ready_future(channel).result(20)

        yield one, two, channel, web


def test_paging_through_nginx_survives_a_killed_replica(balanced):
    one, two, channel, web = balanced
    numbers, token = [], ""
    for page_number in range(64):
        if page_number == 20:
            one.wait_for("call", 5)
            two.wait_for("call", 5)
            one.process.kill()
        page = stub(channel).Solve(pb.SolveRequest(family=CAMBRIAN, page_token=token), timeout=20)
        numbers += [each.part_number for each in page.configurations]
        token = page.next_page_token
    assert (len(numbers), len(set(numbers)), token) == (1280, 1280, "")
    assert {post(f"http://{web}", "Solve", {"family": CASTEL}).json["total"] for _ in range(4)} == {
        "90"
    }


def test_long_errors_and_large_bodies_pass_through_nginx(balanced):
    _, _, channel, web = balanced
    for typo in ({"fluid": "ü" * 200}, {"😀" * 200: "x"}, {"x" * 600: "x"}) * 2:
        found = refusal(stub(channel).Solve, pb.SolveRequest(duty=typo), timeout=20)
        assert found.code == "INVALID_ARGUMENT" and found.reason
    assert stub(channel).Solve(pb.SolveRequest(family=CASTEL), timeout=20).total == "90"
    body = json.dumps({"lines": [{"duty": EXAMPLE}]}).encode().ljust(4 << 20)
    assert post(f"http://{web}", "Quote", body).json["lines"][0]["verdict"] == "VERDICT_VALID"


def test_nginx_has_the_service_s_limits_and_words(balanced):
    one, _, channel, web = balanced
    assert post(f"http://{web}", "ListFamilies", {}, {"cookie": "x" * 50_000}).status == 200
    request = pb.SolveRequest(family="x" * (6 << 20))
    with connect(one.address) as direct:
        assert refusal(stub(channel).Solve, request) == refusal(stub(direct).Solve, request)
    body = b" " * (6 << 20)
    assert post(f"http://{web}", "Solve", body).json == post(one.url, "Solve", body).json


def test_a_caller_cannot_name_itself_through_nginx(balanced):
    one, two, channel, web = balanced
    two.process.kill()
    forged = {"x-forwarded-for": "192.0.2.1"}
    post(f"http://{web}", "Check", {}, forged | {"x-request-id": "http"})
    refusal(
        stub(channel).Check, pb.CheckRequest(), metadata=[*forged.items(), ("x-request-id", "grpc")]
    )
    assert {logged(one, name)["address"] for name in ("http", "grpc")} == {"127.0.0.1"}


@pytest.mark.parametrize("with_tls", [False, True])
def test_the_dockerfile_s_health_check(tmp_path, with_tls):
    steps = dict(re.findall(r"^([A-Z]+) (.*)", (ROOT / "Dockerfile").read_text(), re.MULTILINE))
    assert int(steps["USER"]) > 0
    assert json.loads(steps["ENTRYPOINT"]) + json.loads(steps["CMD"]) == ["configurator", "serve"]
    script, placed = steps["COPY"].split()
    assert json.loads(steps["HEALTHCHECK"].partition("CMD")[2]) == ["python3", placed]
    settings = dict(each.split("=") for each in shlex.split(steps["ENV"]) if "PATH" not in each)
    certificate, key = write_certificate(tmp_path)
    tls = ("--tls-cert", certificate, "--tls-key", key) * with_tls

    def check():
        port = {"CONFIGURATOR_HTTP_PORT": server.url.rpartition(":")[2]}
        return subprocess.run([sys.executable, ROOT / script], env=os.environ | port).returncode

    with Server("--host=127.0.0.1", *tls, **settings) as server:
        assert check() == 0
    assert check() == 1
