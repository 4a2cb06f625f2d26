"""Large table models: options against a SAT solver, and a first answer against CP-SAT."""

import os
import random
import statistics
import time
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import compress
from pathlib import Path

import numpy as np
from ortools.sat.python import cp_model
from pysat.solvers import Solver

from benchmarks.measure import COMMAND, Figure, duration, medians, ratio, run, seconds
from benchmarks.synthetic import product_line
from benchmarks.xcsp import Model, read_model, write_family
from configurator import Configurator
from configurator.engine.compiling.family import CompiledFamily
from configurator.v1 import configurator_pb2 as pb

_SPEEDUPS = {"megane": 300, "medium": 10}
_STEPS = 8
_PEER_SECONDS = 40
_LEADS_ON = (pb.OPTION_STATE_SELECTED, pb.OPTION_STATE_SELECTABLE)


class SatOptions:
    """One CaDiCaL, kept between questions. Each solution found vouches for all its values."""

    def __init__(self, model: Model) -> None:
        pairs = [(name, value) for name, values in model.domains.items() for value in values]
        self._literals = {pair: n for n, pair in enumerate(pairs, 1)}
        self._solver = solver = Solver("cadical195")
        for name, values in model.domains.items():
            own = [self._literals[name, value] for value in values]
            solver.add_clause(own)
            solver.append_formula([-a, -b] for a in own for b in own if a < b)
        # A literal for each allowed row, and a clause for each value naming the rows that have it.
        last = len(pairs)
        for table in model.tables:
            supports = {
                self._literals[n, v]: list[int]() for n in table.scope for v in model.domains[n]
            }
            for row in table.rows:
                cells = [self._literals[pair] for pair in zip(table.scope, row, strict=True)]
                if not table.allows:
                    solver.add_clause([-cell for cell in cells])
                    continue
                last += 1
                for cell in cells:
                    solver.add_clause([-last, cell])
                    supports[cell].append(last)
            if table.allows:
                solver.append_formula([-cell, *rows] for cell, rows in supports.items())

    def values(self, choices: Mapping[str, str]) -> set[tuple[str, str]]:
        chosen = [self._literals[name, int(value)] for name, value in choices.items()]
        found: set[int] = set()
        for literal in self._literals.values():
            if literal not in found and self._solver.solve([*chosen, literal]):
                found.update(self._solver.get_model()[: len(self._literals)])
        return {(name, str(value)) for (name, value), n in self._literals.items() if n in found}


def _first_by_cp_sat(model: Model) -> None:
    """From the tables to a first configuration."""
    problem = cp_model.CpModel()
    variables = {
        name: problem.NewIntVarFromDomain(cp_model.Domain.FromValues(list(values)), name)
        for name, values in model.domains.items()
    }
    for table in model.tables:
        add = problem.AddAllowedAssignments if table.allows else problem.AddForbiddenAssignments
        add([variables[name] for name in table.scope], table.rows)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if solver.Solve(problem) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError("CP-SAT found no configuration.")


def _first_by_us(data: Path, name: str) -> None:
    Configurator(data).solve(name, page_size=1)


def _own_values(compiled: CompiledFamily, choices: Mapping[str, str]) -> set[tuple[str, str]]:
    """What `SatOptions.values` finds, and no more."""
    space, variables = compiled.space, compiled.family.variables
    picks = {variables[n].index: variables[n].values.index(text) for n, text in choices.items()}
    leads_on = space.supported_values(space.restrict({}, picks), np.dtype(bool)).tolist()
    every = ((name, value) for name, variable in variables.items() for value in variable.values)
    return set(compress(every, leads_on))


def _options(name: str, model: Model, engine: Configurator) -> Iterator[Figure]:
    """Along random sequences of choices, for as long as the peer's time allows."""
    rng, peer = random.Random(1), SatOptions(model)
    own_times, like_times, peer_times = list[float](), list[float](), list[float]()
    deadline = time.monotonic() + _PEER_SECONDS
    engine.options(name)
    while len(own_times) < 20 * _STEPS and time.monotonic() < deadline:
        choices: dict[str, str] = {}
        steps = []
        for _ in range(_STEPS):
            started = time.perf_counter()
            answer = engine.options(name, choices=choices)
            own_times.append(time.perf_counter() - started)
            values = {
                (v.name, o.value)
                for v in answer.variables
                for o in v.values
                if o.state in _LEADS_ON
            }
            steps.append((choices, values))
            if free := sorted(
                p for p in values if p[0] not in choices and p[0] not in answer.forced
            ):
                choices = choices | dict([rng.choice(free)])
        for choices, values in steps:
            started = time.perf_counter()
            found = _own_values(engine._families[name], choices)
            like_times.append(time.perf_counter() - started)
            if values != found:
                raise RuntimeError(f"Options is at odds with the solver on {name} with {choices}.")
        for choices, values in steps:
            started = time.perf_counter()
            expected = peer.values(choices)
            peer_times.append(time.perf_counter() - started)
            if values != expected:
                raise RuntimeError(f"The two solvers disagree on {name} with {choices}.")
    peer_time, like, whole = map(statistics.median, (peer_times, like_times, own_times))
    yield ratio(f"Values that lead on, {name}: CaDiCaL / ours", peer_time, like)
    yield ratio("  the same / our whole Options answer", peer_time, whole, _SPEEDUPS.get(name))


def figures(scratch: Path, folder: Path | None) -> Iterator[Figure]:
    paths = sorted(folder.glob("*.xml")) if folder else []
    models = {path.stem: read_model(path) for path in paths} or {"made-up": product_line()}
    for name, model in models.items():
        yield from _figures_of(name, model, scratch)


def _figures_of(name: str, model: Model, scratch: Path) -> Iterator[Figure]:
    data, has_targets = scratch / name, name == "megane"
    write_family(model, name, data)
    _, megabytes = run([*COMMAND, "options", name, "--data", data])
    compiling = min(seconds(partial(Configurator, data)) for _ in range(3))
    engine = Configurator(data)
    total = engine.options(name).total
    print(f"{name}: {int(total):,} configurations, compiled in {duration(compiling)}")
    yield from _options(name, model, engine)
    own, peer = medians(
        range(3), lambda _: _first_by_us(data, name), lambda _: _first_by_cp_sat(model)
    )
    yield ratio(
        f"First configuration, {name}: ours / CP-SAT", own, peer, most=3 if has_targets else None
    )
    yield Figure(f"Compiling {name}: peak memory", megabytes, " MB", at_most=500)

    os.environ["CONFIGURATOR_CACHE"] = str(scratch / f"{name}-cache")
    Configurator(data)
    cached = min(seconds(partial(Configurator, data)) for _ in range(5))
    os.environ["CONFIGURATOR_CACHE"] = ""
    yield ratio(
        f"Loading {name} from the cache / compiling",
        cached,
        compiling,
        most=0.1 if has_targets else None,
    )
