"""The named fluids, read from fluids.csv. docs/sizing.md gives their sources."""

import csv
from dataclasses import dataclass
from pathlib import Path

from configurator.spelling import name_key

LIQUID, GAS, STEAM = PHASES = ("liquid", "gas", "steam")
AIR_KG_NM3 = 1.293
WATER_KG_M3 = 1000.0


@dataclass(frozen=True)
class Fluid:
    """The density of a gas or of steam is at 0 °C and 1.01325 bar. None is unknown."""

    name: str
    phase: str
    density_kg_m3: float | None
    cst_at_20_and_40: tuple[float, float] | None
    hazardous: bool | None
    synonyms: tuple[str, ...]

    @property
    def is_water(self) -> bool:
        return self.name in ("water", "hot-water", "pure-water")


def _read() -> dict[str, Fluid]:
    lines = Path(__file__).with_name("fluids.csv").read_text("utf-8").splitlines()
    return {
        row["name"]: Fluid(
            row["name"],
            row["phase"],
            float(row["density_kg_m3"]) if row["density_kg_m3"] else None,
            (float(row["cst_at_20"]), float(row["cst_at_40"])) if row["cst_at_20"] else None,
            {"yes": True, "no": False}.get(row["hazardous"]),
            tuple(filter(None, row["synonyms"].split(";"))),
        )
        for row in csv.DictReader(lines)
    }


FLUIDS = _read()
_BY_KEY = {name_key(n): fluid for fluid in FLUIDS.values() for n in (fluid.name, *fluid.synonyms)}


def find_fluid(name: str) -> Fluid | None:
    return FLUIDS.get(name) or _BY_KEY.get(name_key(name))
