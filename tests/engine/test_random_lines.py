"""Random product lines against brute force, with every rewriting forced on them and with none."""

import random
from collections import Counter
from decimal import Decimal

import pytest

from configurator import Configurator, Quoter
from configurator.v1 import configurator_pb2 as pb
from tests.engine.random_lines import OPTIONS, Line, number_of, price_of, products_in, ticked
from tests.samples import REJECTED, VALID, everything


@pytest.fixture(params=range(30))
def line(request, tmp_path, monkeypatch):
    if request.param % 3:
        for name in ("blocks._MOST_PLAIN", "family._SHORT", "totals._MOST_PLAIN"):
            monkeypatch.setattr(f"configurator.model.{name}", 0)
        monkeypatch.setattr("configurator.engine.ranking.search._FEW", 0)
    line = Line(request.param, tmp_path)
    line.engine, line.rng = Configurator(tmp_path), random.Random(request.param)
    line.quoter = Quoter(line.engine, tmp_path / "prices.csv")
    return line


def questions(line):
    """A family, a duty, its configurations, and choices that come from one or two of them."""
    for family, made in (("product", line.products), ("assembly", line.assemblies)):
        for n in range(5 if made else 0):
            reach = line.rng.choice([0, 3])
            fit = [c for c in made if all(int(p["length"]) >= reach for p in products_in(c))]
            pool = [p for c in line.rng.choices(made, k=1 + n % 2) for p in flat(c).items()]
            choices = dict(line.rng.sample(pool, min(n, len(pool))))
            yield family, {"reach": f"{reach} mm"} if reach else {}, fit, choices


def flat(choices):
    """With each option on its own."""
    rest = {name: value for name, value in choices.items() if name != "options"}
    ticks = OPTIONS if "options" in choices else ""
    return rest | {f"options.{o}": "yes" if o in ticked(choices) else "no" for o in ticks}


def having(made, choices):
    return [c for c in made if choices.items() <= flat(c).items()]


def test_sets_counts_orders_and_prices(line):
    for family, duty, fit, choices in questions(line):
        expected = having(fit, choices)
        found = everything(line.engine, family, duty=duty, choices=choices)
        assert len(found) == len(expected)
        for result in found:
            (twin,) = [c for c in expected if result.choices.items() <= c.items()]
            order = Counter(map(number_of, products_in(twin)))
            order += Counter(["PLATE"] * list(twin.values()).count("plate"))
            order += Counter([f"M{twin['slots']}{twin['tick']}"] if "slots" in twin else [])
            assert {each.item: each.quantity for each in result.bill_of_materials} == order
            # With no product in it, nothing judges the reach.
            assert (result.verdict == VALID) == bool(not duty or products_in(twin))
        page = line.quoter.solve(
            family, duty=duty, choices=choices, cheapest_first=True, page_size=40
        )
        ranked = sorted((bool(duty and not products_in(c)), price_of(c)) for c in expected)
        assert [Decimal(c.price.amount) for c in page.configurations] == [p for _, p in ranked[:40]]


def test_states_intervals_and_repairs(line):
    for family, duty, fit, choices in questions(line):
        answer = line.engine.options(family, duty=duty, choices=choices, explain=True)
        assert int(answer.total) == len(having(fit, choices))
        for variable in answer.variables:
            others = having(fit, {n: v for n, v in choices.items() if n != variable.name})
            spans = (range(int(i.low), int(i.high) + 1, int(i.step)) for i in variable.intervals)
            if variable.name.split(".")[-1] in ("length", "extra", "slots"):
                left = {int(c[variable.name]) for c in others if variable.name in c}
                assert [n for span in spans for n in span] == sorted(left)
            if variable.name != "options":
                assert variable.may_be_absent == any(variable.name not in c for c in others)
            for option in variable.values:
                is_tick = variable.name == "options"
                pick = (
                    {f"options.{option.value}": "yes"} if is_tick else {variable.name: option.value}
                )
                assert option.state == state_of(fit, choices, pick)
                if option.HasField("conflict"):
                    assert not having(fit, dict(option.conflict.choices) | pick)
                    assert option.conflict.message
                if line.rng.random() < 0.15:
                    check_repair(line.engine, family, duty, fit, choices, pick)


def state_of(fit, choices, pick):
    if pick.items() <= choices.items():
        return pb.OPTION_STATE_SELECTED
    if having(having(fit, choices), pick):
        return pb.OPTION_STATE_SELECTABLE
    return pb.OPTION_STATE_CONFLICTING if having(fit, pick) else pb.OPTION_STATE_EXCLUDED


def check_repair(engine, family, duty, fit, choices, pick):
    answer = engine.repair(family, *next(iter(pick.items())), duty=duty, choices=choices)
    assert answer.possible == bool(having(fit, pick))
    if answer.possible:
        # To tick an option is not to give up its being left out.
        held = {n: v for n, v in choices.items() if (v, pick.get(n)) != ("no", "yes")}.items()
        fewest = min(len(held - flat(c).items()) for c in having(fit, pick))
        assert len(flat(dict(answer.given_up))) == fewest
        assert int(answer.result.total) == len(having(fit, flat(dict(answer.choices)))) > 0


def test_the_first_result_keeps_the_most_defaults(line):
    standard = line.defaults | {f"options.{o}": "no" for o in OPTIONS}
    for family, duty, fit, choices in questions(line):
        left = {name: value for name, value in standard.items() if name not in choices}

        def given_up(product, left=left):
            return sum(flat(product).get(name, value) != value for name, value in left.items())

        if family == "product" and having(fit, choices):
            first = line.engine.solve(family, duty=duty, choices=choices).configurations[0]
            assert given_up(dict(first.choices)) == min(map(given_up, having(fit, choices)))
            kept = {n for n in line.defaults if n in left and first.choices.get(n) == left[n]}
            assert set(first.defaulted) - {"options"} == kept


def test_part_numbers_read_back(line):
    made = {number_of(product) for product in line.products}
    for product in line.rng.sample(list(line._candidates()), 25):
        number = number_of(product)
        head, dash, options = number.rpartition("-")
        typed = head + dash + options[::-1] if ticked(product) else number
        answer = line.engine.check(typed, family="product")
        assert answer.part_number == number
        assert answer.verdict == (VALID if number in made else REJECTED)
        assert all(reason.rule != "part-number" for reason in answer.reasons)
        if number in made:
            assert line.engine.recheck(answer.saved).holds
