"""Finding the valid set, against python-constraint; and how the cost grows with the catalogue."""

import random
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from benchmarks import reference
from benchmarks.measure import Figure, medians, ratio
from benchmarks.synthetic import FAMILY, write_valves
from configurator import Configurator
from configurator.engine.judging.inquiry import Inquiry
from configurator.fluid.duty import Duty
from configurator.solver.rows import Array


def _against_peer(
    name: str, engine: Configurator, valves: Mapping[str, reference.Valve], calls: int, least: int
) -> Iterator[Figure]:
    """Both sides start from a duty in numbers, and end with the whole set, unformatted."""
    compiled, rng = engine._families[FAMILY], random.Random(1)
    duties = [reference.everyday_duty(rng) for _ in range(calls)]
    inputs = [(duty, Duty(duty.typed()), duty.typed()) for duty in duties]

    def ours(duty: Duty) -> list[Array]:
        inquiry = Inquiry(compiled, duty, {}, {})
        return compiled.space.count(inquiry.allowed).rows

    peer, own, from_text = medians(
        inputs,
        lambda each: reference.by_python_constraint(valves, each[0], {}),
        lambda each: ours(each[1]),
        lambda each: ours(Duty(each[2])),
        block=calls // 3,
    )
    for duty in duties[:3]:
        expected = len(reference.by_python_constraint(valves, duty, {}))
        if engine.solve(FAMILY, duty=duty.typed()).total != str(expected):
            raise RuntimeError(f"The two solvers disagree on {duty}.")
    yield ratio(f"Valid set, {name}: python-constraint / ours", peer, own, least=least)
    yield ratio("  the same, with ours reading the duty from text", peer, from_text)


def _ask(engine: Configurator, method: str, duty: Mapping[str, str]) -> object:
    return getattr(engine, method)(FAMILY, duty=duty)


def figures(scratch: Path) -> Iterator[Figure]:
    yield from _against_peer("Castel", Configurator(), reference.TABLE_26, 900, 10)

    small, large = scratch / "small", scratch / "large"
    write_valves(small, 1000)
    valves = write_valves(large, 10_000)
    engines = Configurator(large), Configurator(small)
    yield from _against_peer("10,000 valves", engines[0], valves, 30, 200)

    more, fewer = medians(range(5), lambda _: Configurator(large), lambda _: Configurator(small))
    yield ratio("Loading 10,000 valves / 1,000", more, fewer, most=12)
    rng = random.Random(2)
    duties = [reference.everyday_duty(rng).typed() for _ in range(200)]
    for method in ("solve", "options"):
        more, fewer = medians(duties, *(partial(_ask, e, method) for e in engines), block=20)
        yield ratio(f"{method.capitalize()} on 10,000 valves / 1,000", more, fewer, most=12)
