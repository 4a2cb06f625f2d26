"""Feature models: compiling against a model counter, and Options against a compiled reasoner."""

import csv
import json
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.clicks import disagreements, random_choices
from benchmarks.cnf import Cnf, read_dimacs
from benchmarks.measure import COMMAND, Figure, duration, medians, ratio, run
from benchmarks.synthetic import feature_model
from benchmarks.uvl import Model, read_model, write_family
from configurator import Configurator
from configurator.text.counts import digits_of

_PEER_SECONDS = 90
_GANAK = """
import json, sys, time, pyganak
count, clauses = json.load(sys.stdin)
started, counter = time.perf_counter(), pyganak.Counter()
counter.new_vars(count)
counter.add_clauses(clauses)
total = counter.count()
print(f"{total:x}", time.perf_counter() - started)
"""


def _ganak(cnf: Cnf) -> tuple[str, float]:
    """Its count and its time. The count is empty if it did not finish."""
    try:
        done = subprocess.run(
            [sys.executable, "-c", _GANAK],
            input=json.dumps([cnf.count, cnf.clauses]),
            capture_output=True,
            text=True,
            check=True,
            timeout=_PEER_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return "", _PEER_SECONDS
    total, taken = done.stdout.split()[-2:]
    return digits_of(int(total, 16)), float(taken)


def _model(name: str, model: Model, known: str, data: Path) -> Iterator[Figure]:
    write_family(model, name, data)
    started = time.perf_counter()
    engine = Configurator(data)
    compiling, total = time.perf_counter() - started, engine.options(name).total
    counted, peer = _ganak(Cnf(model))
    if {known, counted} - {"", total}:
        raise RuntimeError(f"The totals of {name} differ: {total}, {known} and {counted}.")
    clicks = random_choices(engine, name, 8, seed=1)
    if wrong := next(disagreements(engine, name, model, clicks), None):
        raise RuntimeError(f"Options is at odds with the SAT solver on {name}: {wrong}.")
    (click,) = medians(clicks * 3, lambda choices: engine.options(name, choices=choices))
    print(f"{name}: a total of {len(total):,} digits, and Options in {duration(click)}")
    words = f"Compiling {name}: ours / one count by Ganak{'' if counted else ', cut off'}"
    yield ratio(words, compiling, peer, most=1 if peer > 1 else None)
    _, megabytes = run([*COMMAND, "options", name, "--data", data])
    yield Figure("  peak memory", megabytes, " MB", at_most=2000)


def _reasoner(path: Path, data: Path) -> Iterator[Figure]:
    """`path` is a d-DNNF, beside the clauses that it was compiled from."""
    from ddnnife import Ddnnf

    name, model = path.stem, read_dimacs(path.with_suffix(".cnf"))
    family = write_family(model, name, data)
    engine, peer = Configurator(data), Ddnnf.from_file(str(path), len(family.variables)).as_mut()
    numbers = {variable: n for n, variable in enumerate(family.variables, 1)}
    compiled = engine._families[name]

    def literals(choices: dict[str, str]) -> list[int]:
        return [numbers[v] if value == "yes" else -numbers[v] for v, value in choices.items()]

    def settled(choices: dict[str, str]) -> set[int]:
        return {*map(abs, peer.core(literals(choices))), *map(abs, peer.dead(literals(choices)))}

    def count(choices: dict[str, str]) -> int:
        picks = {numbers[v] - 1: int(value == "yes") for v, value in choices.items()}
        return compiled.space.count(compiled.space.restrict({}, picks)).total

    clicks = [each for seed in range(4) for each in random_choices(engine, name, 9, seed)[1:]]
    for choices in clicks:
        answer = engine.options(name, choices=choices)
        ours = answer.total, {numbers[variable] for variable in (*answer.forced, *choices)}
        if ours != (digits_of(peer.count(literals(choices))), settled(choices)):
            raise RuntimeError(f"Options is at odds with ddnnife on {name} with {choices}.")
    options = partial(engine.options, name)
    theirs, own = medians(clicks, settled, lambda each: options(choices=each), block=8)
    yield ratio(f"Core and dead features, {name}: ddnnife / our Options", theirs, own, 100)
    theirs, own = medians(clicks, lambda each: peer.count(literals(each)), count, block=8)
    yield ratio(f"One count, {name}: ddnnife / ours", theirs, own)


def figures(scratch: Path, folder: Path | None) -> Iterator[Figure]:
    def files(pattern: str) -> list[Path]:
        return sorted(folder.rglob(pattern)) if folder else []

    for path in files("*.nnf"):
        yield from _reasoner(path, scratch / path.name)
    known = dict(row[:2] for path in files("counts.csv") for row in csv.reader(path.open()))
    models = {path.stem: read_model(path) for path in files("*.uvl")}
    for name, model in (models or {"made-up": feature_model()}).items():
        yield from _model(name, model, known.get(name, ""), scratch / name)
