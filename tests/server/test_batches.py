import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from benchmarks.server import connect, stub
from configurator.engine.cancel import checkpoint, on_checkpoint
from configurator.server.batches import Batches
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE
from tests.server.clients import refusal


def in_steps(*works):
    """Its result is that of the last."""
    for work in works:
        result = work()
        yield
    return result


@contextmanager
def slow_call(batches):
    """A call that lasts as long as the block."""
    begun, may_end = threading.Event(), threading.Event()

    def work():
        begun.set()
        return may_end.wait(30)

    with ThreadPoolExecutor(1) as caller:
        outcome = caller.submit(batches.run, in_steps(work))
        assert begun.wait(30)
        try:
            yield
        finally:
            may_end.set()
        assert outcome.result()


def test_a_lone_caller_does_its_own_work():
    assert Batches().run(in_steps(threading.current_thread)) is threading.current_thread()


def test_each_caller_gets_its_own_result_or_error():
    batches = Batches(patience=30)
    with slow_call(batches), ThreadPoolExecutor(8) as callers:
        assert batches.run(in_steps(threading.current_thread)).name == "batches"
        outcomes = [
            callers.submit(batches.run, in_steps(*[lambda n=n: 1 / n] * (1 + n % 3)))
            for n in range(100)
        ]
        assert [each.result() for each in outcomes[1:]] == [1 / n for n in range(1, 100)]
        with pytest.raises(ZeroDivisionError):
            outcomes[0].result()


def test_a_slow_call_does_not_hold_up_the_others():
    batches = Batches(patience=0.5)
    with slow_call(batches), slow_call(batches):
        assert [batches.run(in_steps(lambda n=n: n)) for n in range(3)] == [0, 1, 2]


def test_each_step_is_taken_once_however_impatient_its_caller():
    def count():
        taken = []
        for n in range(5):
            time.sleep(0)
            taken.append(n)
            yield
        return taken

    batches = Batches(gap=0.00001, patience=0.0005)
    with slow_call(batches), ThreadPoolExecutor(8) as callers:
        found = list(callers.map(batches.run, [count() for _ in range(500)]))
    assert found == [[0, 1, 2, 3, 4]] * 500


def test_a_call_in_a_batch_can_be_cancelled():
    def cancelled():
        on_checkpoint.set(lambda: 1 / 0)
        return batches.run(in_steps(checkpoint))

    batches = Batches(patience=30)
    with slow_call(batches), ThreadPoolExecutor(1) as caller:
        assert isinstance(caller.submit(cancelled).exception(), ZeroDivisionError)
        assert batches.run(in_steps(checkpoint)) is None


def test_solves_that_arrive_together_get_their_own_answers(server, engine):
    def ask(n):
        request = {"family": CASTEL, "duty": EXAMPLE | {"flow": f"{n + 1} Nm3/h"}, "view": n % 4}
        if request["view"] == 3:
            return refusal(service.Solve, pb.SolveRequest(**request)).field == "view"
        return service.Solve(pb.SolveRequest(**request)) == engine.solve(**request)

    with connect(server.address) as channel, ThreadPoolExecutor(16) as callers:
        service = stub(channel)
        assert all(callers.map(ask, range(200)))
