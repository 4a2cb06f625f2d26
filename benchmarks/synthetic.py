"""Made-up catalogues and schedules of any size."""

import csv
import itertools
import random
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import uvl
from benchmarks.reference import MOPD_COLUMNS, TABLE_26, Valve, everyday_duty
from benchmarks.xcsp import Model, Table
from configurator.model.folder import bundled_folder

FAMILY = "castel-solenoid"


def _write(path: Path, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def write_valves(folder: Path, count: int) -> dict[str, Valve]:
    """The Castel rules over `count` valves: the real ten, and others with random limits."""
    rng, valves = random.Random(count), dict(TABLE_26)
    for n in range(count - len(valves)):
        like = rng.choice(list(TABLE_26.values()))
        a, b, c, d = (rng.randint(5, 40) for _ in range(4))
        kv = round(like.kv * rng.uniform(0.5, 2), 4)
        valves[f"X{n}"] = Valve(like.connection, like.media, kv, like.min_opd, (a, b, c, d))
    for part in ("rules", "catalog"):
        shutil.copytree(bundled_folder() / part / FAMILY, folder / part / FAMILY)

    catalog = folder / "catalog" / FAMILY
    with (catalog / "valves.csv").open(encoding="utf-8") as file:
        sample = next(csv.DictReader(file)) | {"inferred": "", "source": "made up"}
    rows = (
        sample | {
            "valve": name, "connection": valve.connection, "thread_size": valve.connection[2:],
            "media": "|".join(valve.media), "kv": valve.kv, "min_opd": valve.min_opd,
            "ps": max(valve.mopd),
        }
        for name, valve in valves.items()
    )  # fmt: skip
    _write(catalog / "valves.csv", [list(sample), *(list(row.values()) for row in rows)])
    limits = (
        (name, *pair, valve.mopd[column], "made up")
        for name, valve in valves.items()
        for pair, column in MOPD_COLUMNS.items()
    )
    _write(catalog / "mopd.csv", [("valve", "coil", "current", "mopd", "source"), *limits])
    return valves


def product_line(seed: int = 1, variables: int = 60) -> Model:
    """Like a car's ordering code: a few leading variables, on which small groups depend."""
    rng = random.Random(seed)
    domains = {f"v{n}": range(20 if n < 2 else rng.randint(2, 6)) for n in range(variables)}
    names, tables = list(domains), []
    for n in range(2, variables):
        scope = (
            rng.choice(names[:2]),
            *dict.fromkeys([names[max(n - rng.randint(1, 3), 2)], names[n]]),
        )
        rows = itertools.product(*(domains[name] for name in scope))
        tables.append(
            Table(scope, [row for row in rows if rng.random() < 0.6 or not row[-1]], True)
        )
    return Model(domains, tables)


def write_schedule(path: Path, lines: int) -> None:
    """Every line has its own duty. One in ten asks for a part, and one in fifty has no match."""
    rng = random.Random(lines)
    rows: list[Sequence[object]] = [
        ("Tag", "Qty", "Function", "Part", "Fluid", "Flow", "P1 [barg]", "dP [bar]", "Temp [°C]")
    ]
    for n in range(lines):
        duty, part = everyday_duty(rng), "1132/08S" if n % 10 == 0 else ""
        rows.append((
            f"XV-{n}", rng.randint(1, 9), "solenoid", part, duty.fluid, duty.typed()["flow"],
            duty.inlet_barg + 400 * (n % 50 == 1), duty.drop_bar, duty.celsius,
        ))  # fmt: skip
    _write(path, rows)


def feature_model(count: int = 600, seed: int = 1) -> uvl.Model:
    """A random tree of features, with constraints among those that are close in it."""
    rng, model, names = random.Random(seed), uvl.Model("f0"), ["f0"]
    while len(names) < count:
        kind = rng.choice(["mandatory", "optional", "optional", "or", "alternative"])
        children = [f"f{len(names) + n}" for n in range(rng.randint(2, 9 if kind == "or" else 4))]
        model.groups.append(uvl.Group(kind, rng.choice(names[-25:]), children))
        names += children
    for start in range(count // 4, count, 8):
        a, b, c = rng.choices(names[start : start + 30], k=3)
        forms: list[uvl.Formula] = [
            ("=>", [a, ("|", [b, c])]),
            ("!", [("&", [a, b, c])]),
            ("<=>", [a, b]),
        ]
        model.constraints.append(rng.choice(forms))
    return model
