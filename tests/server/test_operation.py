"""Reloads and workers."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from benchmarks.server import Server, connect, stub
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CAMBRIAN, CASTEL, EXAMPLE, edit
from tests.server.clients import fetch, refusal, until


def solve(address, **more):
    with connect(address) as channel:
        return stub(channel).Solve(pb.SolveRequest(family=CASTEL, duty=EXAMPLE, **more), timeout=20)


@pytest.mark.parametrize("flags", [(), ("--workers=2",)])
def test_reloads(data, flags):
    valves, stop = data / "catalog" / CASTEL / "valves.csv", threading.Event()
    with Server("--data", data, *flags) as server, ThreadPoolExecutor(1) as pool:

        def keep_asking():
            answers = (solve(server.address) for _ in range(5000) if not stop.is_set())
            return {(answer.data_hash, answer.total) for answer in answers}

        old, seen = solve(server.address), pool.submit(keep_asking)
        try:
            edit(valves, ",5.5,", ",big,")
            failure = server.reload("reload_failed")
            assert failure["faults"][0].startswith(f"catalog/{CASTEL}/valves.csv:8: Cell G8")
            assert solve(server.address) == old

            # Without 1132/06, nine configurations fewer.
            edit(valves, ",big,", ",2.4,")
            new_hash = server.reload()["data_hash"]
        finally:
            stop.set()
        assert {solve(server.address).total for _ in range(10)} == {"27"}
        assert seen.result() <= {(old.data_hash, "36"), (new_hash, "27")}
        with connect(server.address) as channel:
            request = pb.SolveRequest(family=CASTEL, duty=EXAMPLE, page_token=old.next_page_token)
            stale = refusal(stub(channel).Solve, request)
        assert (stale.code, stale.reason) == ("FAILED_PRECONDITION", "STALE_PAGE_TOKEN")


def test_a_stream_keeps_its_data_through_a_reload(data):
    with Server("--data", data) as server, connect(server.address) as channel:
        stream = stub(channel).StreamSolve(pb.StreamSolveRequest())
        first = next(stream)
        edit(data / "catalog" / CAMBRIAN / "sizes.csv", "17250", "17251")
        server.reload()
        assert {page.data_hash for page in stream} == {first.data_hash}


def test_a_worker_that_dies_is_replaced_with_the_data_in_service(data):
    with Server("--data", data, "--workers=2") as server:
        first = server.wait_for("worker_started", 2)["worker"]
        edit(data / "catalog" / CASTEL / "valves.csv", ",5.5,", ",big,")
        os.kill(first, signal.SIGKILL)
        third = server.wait_for("worker_started", 3)["worker"]

        def third_has_served():
            assert solve(server.address).total == "36"
            return any(entry["pid"] == third for entry in server.events("call"))

        until(third_has_served)
        calls = until(lambda: len(server.events("call")))
        line = 'configurator_calls_total{code="OK",method="Solve",transport="grpc"} '
        assert (
            float(fetch(f"{server.url}/metrics").body.decode().split(line)[1].split()[0]) >= calls
        )

        workers = psutil.Process(server.process.pid).children()
        server.process.kill()
        until(lambda: not any(map(is_running, workers)))


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="Only Linux assigns cores.")
def test_one_worker_a_core_keeps_each_to_its_own_even_after_a_death():
    allowed = os.sched_getaffinity(0)
    cores = sorted(allowed)[:2]
    os.sched_setaffinity(0, cores)
    try:
        server = Server("--workers=0")
    finally:
        os.sched_setaffinity(0, allowed)
    with server:
        pids = [server.wait_for("worker_started", n + 1)["worker"] for n in range(len(cores))]
        assert [os.sched_getaffinity(pid) for pid in pids] == [{core} for core in cores]
        os.kill(pids[-1], signal.SIGKILL)
        heir = server.wait_for("worker_started", len(cores) + 1)["worker"]
        until(lambda: os.sched_getaffinity(heir) == {cores[-1]})


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
