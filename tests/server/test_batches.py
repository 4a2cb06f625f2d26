import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from benchmarks.server import connect, stub
from configurator.server.batches import Batches
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE
from tests.server.clients import refusal


@contextmanager
def slow_call(batches):
    """A call that lasts as long as the block. Gives the thread that works on it."""
    begun, may_end, threads = threading.Event(), threading.Event(), []

    def work():
        threads.append(threading.current_thread())
        begun.set()
        return may_end.wait(30)

    with ThreadPoolExecutor(1) as caller:
        outcome = caller.submit(batches.run, work)
        assert begun.wait(30)
        try:
            yield threads[0]
        finally:
            may_end.set()
        assert outcome.result()


def test_a_lone_caller_does_its_own_work():
    assert Batches().run(threading.current_thread) is threading.current_thread()


def test_each_caller_gets_its_own_result_or_error():
    batches = Batches(patience=30)
    with slow_call(batches), ThreadPoolExecutor(8) as callers:
        assert batches.run(threading.current_thread).name == "batches"
        outcomes = [callers.submit(batches.run, lambda n=n: 1 / n) for n in range(100)]
        assert [each.result() for each in outcomes[1:]] == [1 / n for n in range(1, 100)]
        with pytest.raises(ZeroDivisionError):
            outcomes[0].result()


def test_a_slow_call_does_not_hold_up_the_others():
    batches = Batches(patience=0.5)
    with slow_call(batches), slow_call(batches):
        assert [batches.run(lambda n=n: n) for n in range(3)] == [0, 1, 2]


def test_work_is_done_once_however_impatient_its_caller():
    batches, done = Batches(gap=0.00001, patience=0.0001), []
    with slow_call(batches), ThreadPoolExecutor(8) as callers:
        list(callers.map(lambda n: batches.run(lambda: done.append(n)), range(1000)))
    assert sorted(done) == list(range(1000))


def test_solves_that_arrive_together_get_their_own_answers(server, engine):
    def ask(n):
        request = {"family": CASTEL, "duty": EXAMPLE | {"flow": f"{n + 1} Nm3/h"}, "view": n % 4}
        if request["view"] == 3:
            return refusal(service.Solve, pb.SolveRequest(**request)).field == "view"
        return service.Solve(pb.SolveRequest(**request)) == engine.solve(**request)

    with connect(server.address) as channel, ThreadPoolExecutor(16) as callers:
        service = stub(channel)
        assert all(callers.map(ask, range(200)))
