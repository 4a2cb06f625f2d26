"""The basic view is the full view with less said of each configuration."""

import random

import pytest

from configurator import Configurator, InputError, Quoter
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.ranking import descriptions, results
from configurator.v1 import configurator_pb2 as pb
from tests.engine.test_random_duties import FAMILIES, random_duty, typed
from tests.samples import CASTEL, CONFIRM, EXAMPLE, EXAMPLES, VALID

BASIC, FULL = pb.CONFIGURATION_VIEW_BASIC, pb.CONFIGURATION_VIEW_FULL
KEPT = {"family", "part_number", "choices", "verdict", "orderable", "bill_of_materials", "price"}


def cut_down(response):
    misses = (each.configuration for each in getattr(response, "near_misses", ()))
    for configuration in (*response.configurations, *misses):
        for field, _ in configuration.ListFields():
            if field.name not in KEPT:
                configuration.ClearField(field.name)
    return response


@pytest.mark.parametrize("family", [*FAMILIES, ""])
def test_the_views_agree_on_random_duties(engine, family):
    rng, verdicts = random.Random(family), set()
    for n in range(60):
        duty = typed(random_duty(rng))
        if n % 4 == 0:
            duty["temperature"] = f"5-{rng.randint(20, 150)} °C"
        choices = {"current": "DC"} if family in (CASTEL, "") and n % 3 == 0 else {}
        asked = {"duty": duty, "choices": choices, "strict": n % 5 == 0}
        paged = asked | {"page_size": rng.choice([0, 3, 200]), "skip": rng.choice([0, 0, 10])}
        try:
            full = engine.solve(family, **paged)
        except InputError:
            continue
        assert engine.solve(family, **paged, view=FULL) == full
        assert engine.solve(family, **paged, view=BASIC) == cut_down(full)
        verdicts |= {each.verdict for each in full.configurations}
        if n % 10 == 1:
            streamed = map(cut_down, engine.stream_solve(family, **asked))
            assert list(engine.stream_solve(family, **asked, view=BASIC)) == list(streamed)
    assert CONFIRM in verdicts and (VALID in verdicts or family not in (CASTEL, ""))


@pytest.mark.parametrize("family", ["spool-valve", "cylinder", "manifold"])
def test_the_views_agree_on_defaults_assemblies_and_prices(family):
    engine = Configurator(EXAMPLES)
    quoter = Quoter(engine, EXAMPLES / "prices.csv")
    assert engine.solve(family, view=BASIC) == cut_down(engine.solve(family))
    for cheapest_first in (False, family != "manifold"):
        basic = quoter.solve(family, cheapest_first=cheapest_first, view=BASIC)
        assert basic == cut_down(quoter.solve(family, cheapest_first=cheapest_first))
        assert basic.configurations[0].HasField("price")


def test_near_misses_are_in_the_view_too(engine):
    duty = EXAMPLE | {"inlet_pressure": "90 barg"}
    basic = engine.solve(CASTEL, duty=duty, view=BASIC)
    assert basic.near_misses and basic.suggestions
    assert basic == cut_down(engine.solve(CASTEL, duty=duty))


def test_a_page_token_works_in_either_view(engine):
    found, token = [], ""
    for view in (BASIC, FULL, BASIC):
        page = engine.solve(CASTEL, duty=EXAMPLE, page_size=12, page_token=token, view=view)
        found, token = [*found, *cut_down(page).configurations], page.next_page_token
    whole = engine.solve(CASTEL, duty=EXAMPLE, page_size=100, view=BASIC)
    assert (found, token) == (list(whole.configurations), "")


@pytest.mark.parametrize("view", [3, -1, "basic"])
def test_an_unknown_view_is_refused(engine, view):
    for method in (engine.solve, engine.stream_solve, Quoter(engine).solve):
        with pytest.raises(InputError, match="CONFIGURATION_VIEW_BASIC") as caught:
            method(CASTEL, view=view)
        assert (caught.value.field, caught.value.reason) == ("view", "INVALID_VALUE")


def test_the_basic_view_does_not_work_out_what_it_leaves_out(engine, monkeypatch):
    for owner, name in (
        (descriptions, "_details"),
        (descriptions, "_notes"),
        (results, "evaluate"),
        (results, "Figure"),
        (RuleCriterion, "comparisons"),
        (RuleCriterion, "finding"),
    ):
        monkeypatch.setattr(owner, name, None)
    page = engine.solve(CASTEL, duty=EXAMPLE, page_size=100, view=BASIC)
    assert {each.verdict for each in page.configurations} == {VALID, CONFIRM}
    assert next(engine.stream_solve(duty=EXAMPLE, view=BASIC)).configurations
