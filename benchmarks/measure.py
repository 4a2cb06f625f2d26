"""Timing two things against each other, and reporting the ratio."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
COMMAND = (sys.executable, "-m", "configurator")


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    # What the value was worked out from.
    basis: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_met(self) -> bool:
        too_low = self.at_least is not None and self.value < self.at_least
        return not too_low and (self.at_most is None or self.value <= self.at_most)

    def __str__(self) -> str:
        bounds = (("≥", self.at_least), ("≤", self.at_most))
        target = " ".join(f"{sign} {bound:.3g}" for sign, bound in bounds if bound is not None)
        verdict = "" if not target else "met" if self.is_met else "MISSED"
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"{self.name:58} {value + self.unit:>9} {target:>7} {verdict:6}  {self.basis}"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def ratio(
    name: str, top: float, bottom: float, least: float | None = None, most: float | None = None
) -> Figure:
    return Figure(name, top / bottom, "×", f"{duration(top)} / {duration(bottom)}", least, most)


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def medians(inputs: Sequence[T], *works: Callable[[T], object], block: int = 1) -> list[float]:
    """The median time of each work. They take turns a block at a time, to share any noise."""
    times: list[list[float]] = [[] for _ in works]
    for start in range(0, len(inputs), block):
        for work, own in zip(works, times, strict=True):
            for each in inputs[start : start + block]:
                started = time.perf_counter()
                work(each)
                own.append(time.perf_counter() - started)
    return [statistics.median(own) for own in times]


def run(arguments: Iterable[object], **environment: str) -> tuple[float, float]:
    """Run a command to its end. Returns its seconds, and its peak memory in MB."""
    words = [str(word) for word in arguments]
    # A child's peak starts at its parent's size, so a small process in between does the measuring.
    script = (
        "import resource, subprocess as s, sys, time; t = time.perf_counter();"
        "status = s.run(sys.argv[1:], stdout=s.DEVNULL).returncode;"
        "print(status, time.perf_counter() - t, resource.getrusage(resource.RUSAGE_CHILDREN)[2])"
    )
    done = subprocess.run(
        [sys.executable, "-S", "-c", script, *words],
        capture_output=True,
        text=True,
        env=os.environ | environment,
        check=True,
        timeout=600,
    )
    status, taken, peak = map(float, done.stdout.split())
    if status not in (0, 1) or "Traceback" in done.stderr:
        raise RuntimeError(f"{words} failed: {done.stderr}")
    return taken, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10)


def quickest(*commands: Sequence[object], rounds: int = 9) -> list[float]:
    """The least time of each command, run in turns. Noise only ever adds to a start-up."""
    times = [[run(command)[0] for command in commands] for _ in range(rounds)]
    return [min(own) for own in zip(*times, strict=True)]
