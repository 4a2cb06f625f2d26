"""The named fluids, read from fluids.csv. docs/duties.md gives their sources."""

import csv
import re
from dataclasses import dataclass, replace
from pathlib import Path

from configurator.text.spelling import name_key, plain

LIQUID, GAS, STEAM = PHASES = ("liquid", "gas", "steam")
AIR_KG_NM3 = 1.293
WATER_KG_M3 = 1000.0
# Each kind of glycol, with the name of its property table.
GLYCOLS = {"ethylene": "MEG", "propylene": "MPG"}

_DRINKING_WATER = ("drinkingwater", "potablewater")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%|(?<=m[ep]g)[ -]?(\d\d)$|\b(50) ?[/:] ?50\b")
_GLYCOL = re.compile(
    r"(?:water)?(?:(?:mono)?(?P<kind>ethylene|propylene)glycol|(?P<code>m[ep]g)|glycol|antifreeze)"
    r"(?:(?:in|and)?water)?(?:mix|mixture|solution)?"
)


@dataclass(frozen=True)
class Fluid:
    """The density of a gas or of steam is at 0 °C and 1.01325 bar. None is unknown."""

    name: str
    phase: str
    density_kg_m3: float | None
    cst_at_20_and_40: tuple[float, float] | None
    hazardous: bool | None
    # The pure substance whose property table it takes, and how far: it is the `same`, it is
    # `similar`, or it only `boils` no sooner.
    substance: str
    likeness: str
    synonyms: tuple[str, ...]
    # What the caller's words add to the name. Rules know the fluid by its name all the same.
    is_potable: bool = False
    glycol_kind: str = ""
    glycol_percent: float | None = None

    @property
    def is_water(self) -> bool:
        return self.name in ("water", "hot-water", "pure-water")

    def __str__(self) -> str:
        if self.is_potable:
            return "drinking water"
        percent = "" if self.glycol_percent is None else f"{self.glycol_percent:g} %"
        return " ".join(filter(None, (percent, self.glycol_kind, self.name)))


def _read() -> dict[str, Fluid]:
    lines = Path(__file__).with_name("fluids.csv").read_text("utf-8").splitlines()
    return {
        row["name"]: Fluid(
            row["name"],
            row["phase"],
            float(row["density_kg_m3"]) if row["density_kg_m3"] else None,
            (float(row["cst_at_20"]), float(row["cst_at_40"])) if row["cst_at_20"] else None,
            {"yes": True, "no": False}.get(row["hazardous"]),
            row["substance"],
            row["likeness"],
            tuple(filter(None, row["synonyms"].split(";"))),
        )
        for row in csv.DictReader(lines)
    }


FLUIDS = _read()
_BY_KEY = {name_key(n): fluid for fluid in FLUIDS.values() for n in (fluid.name, *fluid.synonyms)}
_BY_KEY |= dict.fromkeys(_DRINKING_WATER, replace(FLUIDS["water"], is_potable=True))


def find_fluid(name: str) -> Fluid | None:
    """
    >>> print(find_fluid("Propylene glycol, 35%"), find_fluid("MEG30"), sep="; ")
    35 % propylene glycol; 30 % ethylene glycol
    """
    return FLUIDS.get(name) or _BY_KEY.get(name_key(name)) or _glycol(plain(name).casefold())


def _glycol(text: str) -> Fluid | None:
    share = _PERCENT.search(text)
    if share and re.match(r" *water\b(?![ /-]*glycol$)", text[share.end() :]):
        # In "70 % water, glycol" the share is not the glycol's.
        return None
    match = _GLYCOL.fullmatch(name_key(text.replace(share[0], "", 1) if share else text))
    percent = float(share[share.lastindex or 0].replace(",", ".")) if share else None
    if not match or (percent is not None and not 0 < percent <= 100):
        return None
    kind = match["kind"] or {"meg": "ethylene", "mpg": "propylene"}.get(match["code"], "")
    return replace(FLUIDS["glycol"], glycol_kind=kind, glycol_percent=percent)
