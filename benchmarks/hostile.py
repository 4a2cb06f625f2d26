"""One caller's latency while another stalls streams, leaves sockets idle and sends large bodies.

All load goes to loopback, and stops by itself.
"""

import contextlib
import gzip
import http.client
import json
import multiprocessing
import random
import resource
import socket
import statistics
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from multiprocessing.synchronize import Event
from pathlib import Path
from typing import Any

import grpc

from benchmarks.measure import Figure, ratio
from benchmarks.reference import everyday_duty
from benchmarks.server import Server, connect, stub
from benchmarks.synthetic import FAMILY
from configurator.v1 import configurator_pb2 as pb

_SERVICE = "/configurator.v1.ConfiguratorService"
_KEYS = {"shop": "the-key-of-the-honest-caller", "other": "the-key-of-the-hostile-caller"}
_ROUNDS, _CALLS, _PAUSE_SECONDS = 3, 150, 0.01
_SOCKETS, _STREAMS, _MOST_BODIES, _MOST_SECONDS = 1000, 80, 20_000, 60


def _post(connection: http.client.HTTPConnection, path: str, body: bytes, **headers: str) -> int:
    connection.request("POST", path, body, {"content-type": "application/json", **headers})
    response = connection.getresponse()
    response.read()
    return response.status


def _large_bodies(address: str, url: str) -> list[Callable[[], object]]:
    """Each sends one: with no key, with too many lines, too large, or as large as is answered."""
    line = {"duty": {"fluid": "air", "inlet_pressure": "900 barg"}}
    empty = json.dumps({"lines": [{}] * 300_000}).encode()
    full = json.dumps({"lines": [line] * 5000}).encode()
    zipped, key = {"content-encoding": "gzip"}, {"x-api-key": _KEYS["other"]}

    def post(body: bytes, headers: dict[str, str]) -> None:
        with contextlib.closing(http.client.HTTPConnection(url, timeout=20)) as connection:
            _post(connection, f"{_SERVICE}/Quote", body, **headers)

    call: Any = connect(address).unary_unary(f"{_SERVICE}/Solve")
    oversize = pb.SolveRequest(family="x" * (5 << 20)).SerializeToString()
    return [
        partial(post, gzip.compress(empty), zipped),
        partial(post, gzip.compress(empty), zipped | key),
        partial(post, full, key),
        partial(call, oversize, timeout=20, metadata=list(key.items())),
    ]


def _attack(address: str, url: str, begun: Event, over: Event) -> None:
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, 4 * _SOCKETS), hard))
    held: list[Any] = []
    for n in range(2 * _SOCKETS):
        host, port = (address, url)[n % 2].split(":")
        held.append(socket.create_connection((host, int(port))))
        held[-1].sendall(b"" if n % 4 < 2 else b"POST / HTTP/1.1\r\nx: " if n % 2 else b"PRI * ")

    def silence() -> Iterator[bytes]:
        over.wait(_MOST_SECONDS)
        yield from ()

    channel, key = connect(address), [("x-api-key", _KEYS["other"])]
    reflect: Any = channel.stream_stream(
        "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo"
    )
    held += [reflect(silence()) for _ in range(_STREAMS)]
    # Two places stay free for its own quotes, which would otherwise be refused unread.
    held += [stub(channel).StreamSolve(pb.StreamSolveRequest(), metadata=key) for _ in range(6)]

    def send(body: Callable[[], object]) -> None:
        for _ in range(_MOST_BODIES):
            with contextlib.suppress(OSError, grpc.RpcError):
                body()
            over.wait(_PAUSE_SECONDS)

    for body in _large_bodies(address, url):
        threading.Thread(target=send, args=(body,), daemon=True).start()
    time.sleep(1)
    begun.set()
    over.wait(_MOST_SECONDS)


def _use(server: Server, seed: int, times: dict[str, list[float]], seen: Counter[str]) -> None:
    """The honest caller, who pauses between calls and comes on new connections."""
    rng, key = random.Random(seed), [("x-api-key", _KEYS["shop"])]
    web = http.client.HTTPConnection(server.url.removeprefix("http://"), timeout=10)

    def options(duty: dict[str, str]) -> None:
        body = json.dumps({"family": FAMILY, "duty": duty}).encode()
        seen["failed"] += _post(web, f"{_SERVICE}/Options", body, **dict(key)) != 200

    with connect(server.address) as channel, contextlib.closing(web):
        solve, quote = (
            partial(each, timeout=10, metadata=key)
            for each in (stub(channel).Solve, stub(channel).Quote)
        )
        calls: dict[str, Callable[[dict[str, str]], object]] = {
            "gRPC Solve": lambda duty: solve(pb.SolveRequest(family=FAMILY, duty=duty)),
            "JSON Options": options,
            "gRPC Quote": lambda duty: quote(pb.QuoteRequest(lines=[{"duty": duty}] * 5)),
        }
        for name, call in [*calls.items()] * _CALLS:
            duty, started = everyday_duty(rng).typed(), time.perf_counter()
            try:
                call(duty)
            except (OSError, grpc.RpcError, http.client.HTTPException):
                seen["failed"] += 1
            times[name].append(time.perf_counter() - started)
            seen["calls"] += 1
            time.sleep(rng.uniform(0, 2 * _PAUSE_SECONDS))


def figures(scratch: Path) -> Iterator[Figure]:
    (scratch / "keys").write_text("".join(f"{name} {key}\n" for name, key in _KEYS.items()))
    quiet: dict[str, list[float]] = defaultdict(list)
    beset: dict[str, list[float]] = defaultdict(list)
    seen, context = Counter[str](), multiprocessing.get_context("spawn")
    with Server("--api-keys", scratch / "keys") as server:
        for n in range(_ROUNDS):
            _use(server, 2 * n, quiet, seen)
            begun, over = context.Event(), context.Event()
            where = server.address, server.url.removeprefix("http://")
            attacker = context.Process(target=_attack, args=(*where, begun, over), daemon=True)
            attacker.start()
            if not begun.wait(_MOST_SECONDS):
                raise RuntimeError("The hostile caller did not start.")
            _use(server, 2 * n + 1, beset, seen)
            if not attacker.is_alive():
                raise RuntimeError("The hostile caller stopped early.")
            attacker.kill()
            attacker.join()
            time.sleep(1)
        refusals = Counter(each["reason"] for each in server.events("call") if "reason" in each)
    basis = f"of {seen['calls']}; the hostile caller's ends: {dict(refusals.most_common())}"
    yield Figure("Failed calls of an honest caller", seen["failed"], "", basis, at_most=0)
    for name, times in beset.items():
        medians = statistics.median(times), statistics.median(quiet[name])
        yield ratio(f"{name}, beside a hostile caller / alone", *medians, most=3)
        tails = (statistics.quantiles(each, n=100)[-1] for each in (times, quiet[name]))
        yield ratio("  the same at the 99th percentile", next(tails), next(tails))
