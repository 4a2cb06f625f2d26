"""What is taken from earlier duties is what judging each afresh gives."""

import itertools
import random

import numpy as np
import pytest

from configurator import Configurator, InputError
from configurator.engine.judging import precedents
from configurator.engine.judging.question import inquire
from configurator.engine.ranking.search import Search
from configurator.engine.responding.alternatives import find_alternatives, first_alternatives
from configurator.engine.responding.best import best_match
from tests.samples import ROOT

# On a limit, within a comparison's slack of it, just beyond that, and plainly off it.
NUDGES = (0, 0, 5e-10, -5e-10, 3e-9, -3e-9, 2e-7, -2e-7, 0.03, -0.03, 0.2)
FIGURES = {
    "inlet_pressure": ("barg", (-0.5, 0.1, 1, 4, 6.4, 7, 10, 12, 16, 17, 25, 30, 45)),
    "pressure_drop": ("bar", (0, 0.005, 0.05, 0.1, 0.15, 0.3, 1)),
    "opening_differential": ("bar", (0, 0.1, 1, 4, 7, 12, 17)),
    "temperature": ("°C", (-15, 5, 20, 40, 60, 80, 90, 100, 110, 130)),
    "ambient_temperature": ("°C", (-20, -15, 20, 50)),
    "viscosity": ("cSt", (1, 12, 30, 45, 50)),
    "flow": ("kg/h", (0, 20, 70, 500, 2100, 5500, 40_000)),
    "supply_voltage": ("V AC", (24, 220, 230)),
}


def duties(seed, fields, count):
    """Of one kind."""
    rng = random.Random(seed)
    names = [n for n in FIGURES if n in fields and rng.random() < (0.9 if "inlet" in n else 0.55)]
    fluid = {"fluid": rng.choice(["water", "water", "air", "air", "diesel", "steam", ""])}
    for _ in range(count):
        figures = {n: rng.choice(FIGURES[n][1]) * (1 + rng.choice(NUDGES)) for n in names}
        typed = {name: f"{figure:.13f} {FIGURES[name][0]}" for name, figure in figures.items()}
        yield typed | fluid if "fluid" in fields else typed


def outcomes(families, family, typed, strict):
    try:
        inquiries = inquire(families, family, families.duty(family, typed), {}, strict)
    except InputError:
        return None
    return [
        (each.compiled.name, e.criterion.id, np.asarray(e.by_row).tolist(), e.seen)
        for each in inquiries
        for e in each.evaluations
    ]


@pytest.mark.parametrize(
    "data", [None, ROOT / "examples/catalogue", ROOT / "tests/stored/format-1"]
)
def test_shared_outcomes_are_those_of_the_duty_itself(data, monkeypatch):
    families = Configurator(data)._families
    monkeypatch.setattr(precedents, "_MOST_KEPT", 1500)
    for seed in range(14):
        family = random.Random(seed).choice([*[""] * len(families.by_name), *families.by_name])
        questions = [(family, each, seed % 4 == 0) for each in duties(seed, families.fields, 40)]
        found = []
        for unaided in (0, 10**9):
            monkeypatch.setattr(precedents, "_UNAIDED", unaided)
            found.append([outcomes(families, *each) for each in questions])
        assert found[0] == found[1]


def test_like_duties_share_and_a_limit_parts_them(engine):
    def evaluations(barg):
        duty = engine._families.duty("", {"fluid": "water", "inlet_pressure": f"{barg} barg"})
        return inquire(engine._families, "castel-solenoid", duty, {}, False)[0].evaluations

    *_, one, other, beyond = map(evaluations, (2.1, 2.2, 2.3, 2.4, 2.5, 100))
    assert one is other
    assert one is not beyond


@pytest.mark.parametrize(
    "choices", [{}, {"function": "solenoid"}, {"function": "check"}, {"seal": "FPM", "ways": "2"}]
)
def test_the_first_match_and_alternatives_are_those_of_a_search(engine, choices):
    families, compared = engine._families, 0
    for typed in itertools.chain(*(duties(seed, families.fields, 15) for seed in range(12))):
        try:
            duty = families.duty("", typed)
        except InputError:
            continue
        inquiries = inquire(families, "", duty, choices, False)
        matches = (search := Search(inquiries)).matches(0, 1)
        assert best_match(inquiries) == next(((inquiries[i], rows) for i, rows in matches), None)
        for product in search.descriptions(matches):
            asked = families, product.family, product.part_number, duty, choices, False, None, ""
            among, others = find_alternatives(*asked)
            assert first_alternatives(*asked, 3) == [
                (among.inquiries[i].verdict(rows), among.inquiries[i].compiled.name, number)
                for (i, rows), number in itertools.islice(others, 3)
            ]
            compared += 1
    assert compared > 20
