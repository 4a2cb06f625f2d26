"""Calls to a running service, against its emptiest call. All load goes to loopback."""

import http.client
import itertools
import json
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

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
_MOST_SOLVES = 5000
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
    yield ratio("gRPC Solve, page of 20 / health check", solve, empty)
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


class _Target(NamedTuple):
    server: Server
    path: str
    view: pb.ConfigurationView = pb.CONFIGURATION_VIEW_FULL


def _load(target: _Target, seed: int) -> float:
    """Calls a second. The clients send and take bytes, to leave the processor to the server."""
    server, path, view = target
    requests = [b""] * _MOST_CALLS
    if path == _SOLVE:
        requests = [
            pb.SolveRequest(family=FAMILY, duty=duty, page_size=20, view=view).SerializeToString()
            for duty in _duties(_MOST_SOLVES, seed)
        ]

    def client(n: int) -> int:
        done = 0
        with connect(server.address) as channel:
            call = channel.unary_unary(path)  # type: ignore[var-annotated]
            for request in requests[n::_CLIENTS]:
                if time.monotonic() - started > _LOAD_SECONDS:
                    break
                call(request, timeout=10)
                done += 1
        return done

    started = time.monotonic()
    with ThreadPoolExecutor(_CLIENTS) as clients:
        return sum(clients.map(client, range(_CLIENTS))) / (time.monotonic() - started)


def _rates(*targets: _Target) -> list[float]:
    """The median rate of each target. They take turns, to share any noise."""
    seeds = itertools.count(1)
    rounds = [[_load(target, next(seeds)) for target in targets] for _ in range(_ROUNDS)]
    return [statistics.median(rates) for rates in zip(*rounds, strict=True)]


def _gain(name: str, top: float, bottom: float, least: float | None = None) -> Figure:
    return Figure(name, top / bottom, "×", f"{top:.0f} / {bottom:.0f} a second", least)


def figures(_: Path) -> Iterator[Figure]:
    with Server() as server:
        yield from _latency(server)
        basic, listings, full, checks = _rates(
            _Target(server, _SOLVE, pb.CONFIGURATION_VIEW_BASIC),
            _Target(server, _LISTING),
            _Target(server, _SOLVE),
            _Target(server, _HEALTH),
        )
    yield _gain("Solve throughput, basic view / ListFamilies'", basic, listings, least=0.6)
    yield _gain("Solve throughput, full view / ListFamilies'", full, listings, least=0.4)
    yield _gain("  the same / health checks'", full, checks)
    with Server("--workers=2") as two, Server("--workers=1") as one:
        with_two, with_one = _rates(_Target(two, _SOLVE), _Target(one, _SOLVE))
    yield _gain("Solve throughput, two workers / one", with_two, with_one)
