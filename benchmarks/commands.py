"""Whole commands, from start to exit."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import COMMAND, Figure, duration, medians, quickest, ratio, run
from benchmarks.synthetic import FAMILY, write_schedule
from configurator import Configurator, Quoter

_EXAMPLES = Path(__file__).parent.parent / "examples" / "catalogue"
_PRICES = _EXAMPLES.parent / "prices.csv"
_DUTY = ("fluid=air", "flow=200 Nm3/h", "inlet_pressure=8 bara", "pressure_drop=1.5 bar")
# `import pydantic` and `import google.protobuf` alone load next to nothing.
_IMPORTS = (
    "import numpy; from pydantic import BaseModel; from google.protobuf import descriptor_pb2"
)


def figures(scratch: Path) -> Iterator[Figure]:
    imports, solve, lint, test = quickest(
        [sys.executable, "-c", _IMPORTS],
        [*COMMAND, "solve", FAMILY, *_DUTY],
        [*COMMAND, "lint"],
        [*COMMAND, "test"],
    )
    yield ratio("CLI solve / importing numpy, pydantic and protobuf", solve, imports, most=2)
    yield ratio("Lint and test of all families / one CLI solve", lint + test, solve, most=5)
    yield ratio("Mutation run / one CLI solve", run([*COMMAND, "test", "--mutate"])[0], solve)

    measured = []
    for lines in (1000, 10_000):
        write_schedule(scratch / "schedule.csv", lines)
        measured.append(
            run([*COMMAND, "quote", scratch / "schedule.csv", "-o", scratch / "q.xlsx"])
        )
    yield ratio("Quote of 10,000 lines / 1,000", measured[1][0], measured[0][0], most=12)
    yield ratio("Quote of 1,000 lines / one CLI solve", measured[0][0], solve)
    yield Figure("Quote of 10,000 lines: peak memory", measured[1][1], " MB", at_most=300)

    quote = [*COMMAND, "quote", "--prices", _PRICES, "-o", scratch / "q.pdf"]
    # Within a process too, where no start-up flatters the ratio.
    quoter, sizes = Quoter(Configurator(), _PRICES), (1000, 100)
    for lines in sizes:
        write_schedule(scratch / f"{lines}.csv", lines)
    long, short = quickest(*([*quote, scratch / f"{lines}.csv"] for lines in sizes), rounds=3)
    yield ratio("Quotation PDF of 1,000 lines / 100, the command", long, short, most=12)

    def write(lines: int, _: int) -> None:
        quoter.quote_file(scratch / f"{lines}.csv", scratch / "q.pdf")

    long, short = medians(range(5), *(partial(write, lines) for lines in sizes))
    yield ratio("Quotation PDF of 1,000 lines / 100, in Python", long, short, most=12)

    listing = [*COMMAND, "solve", "cylinder", "--data", _EXAMPLES, "-o", scratch / "parts.xlsx"]
    listing += ["--prices", _EXAMPLES / "prices.csv", "--limit"]
    (taken, most), (_, least) = run([*listing, 100_000]), run([*listing, 10_000])
    basis = f"{most:.0f} MB / {least:.0f} MB, in {duration(taken)}"
    yield Figure(
        "A list of 100,000 parts / 10,000: peak memory", most / least, "×", basis, None, 1.1
    )
