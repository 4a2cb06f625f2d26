"""Properties of pure substances and of glycol mixtures, interpolated in properties.json.

scripts/fluid_properties.py writes that file from CoolProp. Temperatures are in kelvin, and
pressures in bar, absolute.
"""

import json
import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

FILE = Path(__file__).with_name("properties.json")
RICHEST_GLYCOL_PERCENT = 60.0
_HOTTEST_GLYCOL_KELVIN = 373.15


def _locate(grid: Sequence[float], x: float) -> tuple[int, float]:
    """The interval of `grid` that holds x, or the nearest; and how far along it x lies."""
    i = min(max(bisect_right(grid, x), 1), len(grid) - 1) - 1
    return i, (x - grid[i]) / (grid[i + 1] - grid[i])


def _between(values: Sequence[float], i: int, share: float) -> float:
    return values[i] + (values[i + 1] - values[i]) * share


@dataclass(frozen=True)
class Substance:
    """The tables of one pure substance."""

    # The saturation line, from the triple point to the critical point.
    kelvin: Sequence[float]
    vapour_bar: Sequence[float]
    liquid_kg_m3: Sequence[float]
    critical_kelvin: float
    critical_bar: float
    # Of a gas: the compressibility factor, by temperature and then pressure.
    z_kelvin: Sequence[float] = ()
    z_bar: Sequence[float] = ()
    z: Sequence[Sequence[float]] = ()

    @property
    def freezing_kelvin(self) -> float:
        return self.kelvin[0]

    def vapour_pressure(self, kelvin: float) -> float:
        """Its logarithm is close to linear in 1/T. Above the critical point it is infinite.

        >>> round(substance("Water").vapour_pressure(373.15), 2)
        1.01
        """
        if kelvin >= self.critical_kelvin:
            return math.inf
        i, _ = _locate(self.kelvin, kelvin)
        share = (1 / kelvin - 1 / self.kelvin[i]) / (1 / self.kelvin[i + 1] - 1 / self.kelvin[i])
        return float(self.vapour_bar[i] * (self.vapour_bar[i + 1] / self.vapour_bar[i]) ** share)

    def liquid_density(self, kelvin: float) -> float:
        i, share = _locate(self.kelvin, kelvin)
        return _between(self.liquid_kg_m3, i, min(max(share, 0), 1))

    def compressibility(self, kelvin: float, bar: float) -> float | None:
        """Z = pV / RT of the gas. None outside the table."""
        (i, warmth), (j, push) = _locate(self.z_kelvin, kelvin), _locate(self.z_bar, bar)
        if warmth > 1 or push > 1 or (warmth < 0 and bar > 0.05 * self.critical_bar):
            return None
        sides = [_between(row, j, push) for row in self.z[i : i + 2]]
        return _between(sides, 0, max(warmth, 0))

    def is_dense(self, kelvin: float, bar: float) -> bool:
        """Near or above the critical point, where it behaves as neither gas nor liquid."""
        return kelvin < 1.25 * self.critical_kelvin and bar > 0.8 * self.critical_bar


@dataclass(frozen=True)
class Mixture:
    freezing_kelvin: float
    kg_m3: float
    cst: float


@cache
def _tables() -> dict[str, Any]:
    return dict(json.loads(FILE.read_bytes()))


@cache
def substance(name: str) -> Substance:
    return Substance(**_tables()[name])


def glycol_mixture(table: str, percent: float, kelvin: float) -> Mixture:
    """A glycol in water, by mass. Beyond 100 °C, the trend of the table is carried on.

    >>> round(glycol_mixture("MPG", 50, 258.15).cst)
    53
    """
    rows = _tables()[table]
    i, richness = _locate([row["percent"] for row in rows], min(percent, RICHEST_GLYCOL_PERCENT))
    freezing = _between([row["freezing_kelvin"] for row in rows], i, richness)
    kelvin = min(max(kelvin, freezing), _HOTTEST_GLYCOL_KELVIN + 100)

    def at(row: dict[str, Any], column: str) -> float:
        # Each row's points are evenly spaced, from just above its freezing point.
        first, last = row["freezing_kelvin"] + 0.1, len(row[column]) - 1
        place = (kelvin - first) / (_HOTTEST_GLYCOL_KELVIN - first) * last
        n = min(max(int(place), 0), last - 1)
        return _between(row[column], n, place - n)

    kg_m3, log_cst = (
        _between([at(row, column) for row in rows[i : i + 2]], 0, richness)
        for column in ("kg_m3", "log_cst")
    )
    return Mixture(freezing, kg_m3, math.exp(log_cst))
