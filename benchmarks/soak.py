"""32 clients for 60 s on loopback, while the data is switched back and forth."""

import random
import signal
import statistics
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import grpc
import psutil

from benchmarks import reference
from benchmarks.measure import Figure
from benchmarks.server import Server, connect, stub
from benchmarks.synthetic import FAMILY, write_valves
from configurator import Configurator
from configurator.v1 import configurator_pb2 as pb

_CLIENTS = 32
_SECONDS = 60
_RELOAD_SECONDS = 2
_MOST_CALLS = 20_000

Valves = Mapping[str, reference.Valve]
Question = tuple[pb.SolveRequest, dict[str, set[reference.Configuration]]]


def _questions(versions: Mapping[str, Valves]) -> list[Question]:
    """Each with the reference's answer under each data hash."""
    rng = random.Random(1)
    return [
        (
            pb.SolveRequest(family=FAMILY, duty=duty.typed(), page_size=100),
            {name: reference.by_python_constraint(v, duty, {}) for name, v in versions.items()},
        )
        for duty in (reference.everyday_duty(rng) for _ in range(1000))
    ]


def _client(address: str, questions: list[Question], seed: int, deadline: float) -> Counter[str]:
    rng, seen = random.Random(seed), Counter[str]()
    with connect(address) as channel:
        solve = stub(channel).Solve
        while time.monotonic() < deadline and seen["calls"] < _MOST_CALLS:
            request, expected = rng.choice(questions)
            seen["calls"] += 1
            try:
                answer = solve(request, timeout=10)
            except grpc.RpcError:
                seen["failed"] += 1
                continue
            found = {tuple(map(c.choices.get, reference.VARIABLES)) for c in answer.configurations}
            seen["wrong"] += found != expected.get(answer.data_hash)
            seen[answer.data_hash] += 1
    return seen


def figures(scratch: Path) -> Iterator[Figure]:
    valves = write_valves(scratch, len(reference.TABLE_26))
    table = scratch / "catalog" / FAMILY / "valves.csv"
    texts = [table.read_text("utf-8"), table.read_text("utf-8").replace(",5.5,", ",3.1,")]
    smaller = valves | {"1132/06": replace(valves["1132/06"], kv=3.1)}
    versions = {}
    for text, version in zip(texts, (valves, smaller), strict=True):
        table.write_text(text, "utf-8")
        versions[Configurator(scratch).data_hash] = version
    questions, megabytes = _questions(versions), list[float]()

    with Server("--data", scratch, "--workers=2") as server, ThreadPoolExecutor(_CLIENTS) as pool:
        deadline, parent = time.monotonic() + _SECONDS, psutil.Process(server.process.pid)
        clients = [
            pool.submit(_client, server.address, questions, n, deadline) for n in range(_CLIENTS)
        ]
        while time.monotonic() < deadline:
            table.write_text(texts[len(megabytes) % 2], "utf-8")
            server.process.send_signal(signal.SIGHUP)
            time.sleep(_RELOAD_SECONDS)
            sizes = [each.memory_info().rss for each in (parent, *parent.children())]
            megabytes.append(sum(sizes) / (1 << 20))
        seen = sum((client.result() for client in clients), Counter[str]())
        reloads = len(server.events("reloaded"))
    if not all(seen[name] for name in versions):
        raise RuntimeError("The clients did not see both versions of the data.")

    basis = f"of {seen['calls']:,} calls, over {reloads} reloads"
    yield Figure("Soak: failed calls", seen["failed"], "", basis, at_most=0)
    yield Figure("Soak: wrong answers", seen["wrong"], "", basis, at_most=0)
    third = len(megabytes) // 3
    middle, last = statistics.mean(megabytes[third:-third]), statistics.mean(megabytes[-third:])
    basis = f"{last:.0f} MB / {middle:.0f} MB, all processes"
    yield Figure("Soak: memory, last third / middle third", last / middle, "×", basis, at_most=1.05)
