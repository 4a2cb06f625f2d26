"""Calls to a running service, against its emptiest call. All load goes to loopback."""

import http.client
import json
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import psutil
from grpc_health.v1 import health_pb2, health_pb2_grpc

from benchmarks.measure import Figure, medians, ratio
from benchmarks.reference import everyday_duty
from benchmarks.server import Server, connect, stub
from benchmarks.synthetic import FAMILY
from configurator.v1 import configurator_pb2 as pb

_SERVICE = "/configurator.v1.ConfiguratorService"
_SOLVE, _LISTING = f"{_SERVICE}/Solve", f"{_SERVICE}/ListFamilies"
_HEALTH = "/grpc.health.v1.Health/Check"
_ROUNDS = 7
_LOAD_SECONDS = 1
_MOST_CALLS = 100_000
_CLIENTS = 16


def _duties(count: int, seed: int = 0) -> list[dict[str, str]]:
    rng = random.Random(seed)
    return [everyday_duty(rng).typed() for _ in range(count)]


def _latency(server: Server) -> Iterator[Figure]:
    with connect(server.address) as channel:
        service = stub(channel)
        health: Any = health_pb2_grpc.HealthStub(channel)
        solve, listing, empty = medians(
            [pb.SolveRequest(family=FAMILY, duty=duty, page_size=20) for duty in _duties(3000)],
            service.Solve,
            lambda _: service.ListFamilies(pb.ListFamiliesRequest()),
            lambda _: health.Check(health_pb2.HealthCheckRequest()),
            block=100,
        )
    yield ratio("gRPC Solve, page of 20 / health check", solve, empty, most=3)
    yield ratio("  the same / ListFamilies", solve, listing)

    connection = http.client.HTTPConnection(server.url.removeprefix("http://"))

    def post(method: str, body: bytes) -> None:
        connection.request(
            "POST", f"{_SERVICE}/{method}", body, {"content-type": "application/json"}
        )
        response = connection.getresponse()
        if not response.read() or response.status != 200:
            raise RuntimeError(f"{method} failed with {response.status}.")

    options, listing = medians(
        [json.dumps({"family": FAMILY, "duty": duty}).encode() for duty in _duties(2000)],
        lambda body: post("Options", body),
        lambda _: post("ListFamilies", b"{}"),
        block=100,
    )
    connection.close()
    yield ratio("Connect JSON Options / ListFamilies", options, listing, most=3)
    megabytes = psutil.Process(server.process.pid).memory_info().rss / (1 << 20)
    yield Figure("Server memory after these calls", megabytes, " MB", at_most=150)


def _load(address: str, path: str) -> float:
    """Calls a second. The clients send and take bytes, to leave the processor to the server."""
    is_empty = path != _SOLVE
    requests = [pb.SolveRequest(family=FAMILY, duty=d).SerializeToString() for d in _duties(2000)]

    def client(n: int) -> int:
        with connect(address) as channel:
            call = channel.unary_unary(path)  # type: ignore[var-annotated]
            for done in range(_MOST_CALLS // _CLIENTS):
                if time.monotonic() - started > _LOAD_SECONDS:
                    break
                call(
                    b"" if is_empty else requests[(done * _CLIENTS + n) % len(requests)], timeout=10
                )
            return done

    started = time.monotonic()
    with ThreadPoolExecutor(_CLIENTS) as clients:
        return sum(clients.map(client, range(_CLIENTS))) / (time.monotonic() - started)


def _rates(*targets: tuple[Server, str]) -> list[float]:
    """The median rate of each target. They take turns, to share any noise."""
    rounds = [[_load(server.address, path) for server, path in targets] for _ in range(_ROUNDS)]
    return [statistics.median(rates) for rates in zip(*rounds, strict=True)]


def _gain(name: str, top: float, bottom: float, least: float | None = None) -> Figure:
    return Figure(name, top / bottom, "×", f"{top:.0f} / {bottom:.0f} a second", least)


def figures(_: Path) -> Iterator[Figure]:
    with Server() as server:
        yield from _latency(server)
        solves, checks, listings = _rates(*((server, p) for p in (_SOLVE, _HEALTH, _LISTING)))
    yield _gain("Solve throughput / health checks'", solves, checks, least=1 / 3)
    yield _gain("  the same / ListFamilies'", solves, listings)
    with Server("--workers=2") as two, Server("--workers=1") as one:
        with_two, with_one = _rates((two, _SOLVE), (one, _SOLVE))
    yield _gain("Solve throughput, two workers / one", with_two, with_one)
