"""Whole requests against the first release, which is taken from the repository's history."""

import json
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks import uvl, xcsp
from benchmarks.clicks import random_choices
from benchmarks.measure import COMMAND, Figure, ratio, run
from benchmarks.synthetic import feature_model, product_line, write_schedule
from configurator import Configurator

# Release 1.0.0.
RELEASE = "c7d05f1"
_ROOT = Path(__file__).parent.parent
# For each line of choices that it reads, it prints the time of one call and the total.
_WORKER = """
import json, sys, time
from configurator import Configurator
data, name, method = sys.argv[1:]
call = getattr(Configurator(data), method)
call(name)
for line in sys.stdin:
    choices, started = json.loads(line), time.perf_counter()
    total = call(name, choices=choices).total
    print(time.perf_counter() - started, total, flush=True)
"""


def _in_turns(old: Path, data: Path, method: str) -> list[float]:
    """The median time of the release and of this tree, along random choices."""
    name, engine = data.name, Configurator(data)
    clicks = [each for seed in range(12) for each in random_choices(engine, name, 9, seed)[1:]]
    times: list[list[float]] = [[], []]
    command, pipe = [sys.executable, "-c", _WORKER, str(data), name, method], subprocess.PIPE
    with (
        subprocess.Popen(command, cwd=old, stdin=pipe, stdout=pipe, text=True) as theirs,
        subprocess.Popen(command, cwd=_ROOT, stdin=pipe, stdout=pipe, text=True) as ours,
    ):
        for choices in clicks:
            totals = set()
            for worker, own in zip((theirs, ours), times, strict=True):
                assert worker.stdin and worker.stdout
                print(json.dumps(choices), file=worker.stdin, flush=True)
                taken, total = worker.stdout.readline().split()
                own.append(float(taken))
                totals.add(total)
            if len(totals) > 1:
                raise RuntimeError(f"The release has another total on {name} with {choices}.")
    return list(map(statistics.median, times))


def figures(scratch: Path, folder: Path | None) -> Iterator[Figure]:
    def found(name: str) -> Path | None:
        return next(folder.rglob(name), None) if folder else None

    archive = subprocess.run(["git", "archive", RELEASE], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        print(f"Skipped: the history has no commit {RELEASE}.")
        return
    (old := scratch / "release").mkdir()
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=old, check=True)

    data = scratch / ("megane" if (path := found("megane.xml")) else "made-up-tables")
    xcsp.write_family(xcsp.read_model(path) if path else product_line(), data.name, data)
    theirs, ours = _in_turns(old, data, "options")
    yield ratio(f"Options, {data.name}: release / now", theirs, ours, 2 if path else None)

    data = scratch / ("automotive01" if (path := found("automotive01.uvl")) else "made-up-features")
    uvl.write_family(uvl.read_model(path) if path else feature_model(100), data.name, data)
    theirs, ours = _in_turns(old, data, "solve")
    yield ratio(f"A page of 20, {data.name}: release / now", theirs, ours, 3 if path else None)

    write_schedule(schedule := scratch / "schedule.csv", 3000)
    quote = [COMMAND[0], "-P", *COMMAND[1:], "quote", schedule, "-o", scratch / "quote.xlsx"]
    # Both run from bytecode, as they do once installed. The first round writes it.
    compiled = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(scratch / "bytecode")}
    rounds = [
        [run(quote, PYTHONPATH=str(tree), **compiled)[0] for tree in (old, _ROOT)] for _ in range(6)
    ]
    theirs, ours = map(statistics.median, zip(*rounds[1:], strict=True))
    yield ratio("Quote of 3,000 lines to xlsx: release / now", theirs, ours, 3)
