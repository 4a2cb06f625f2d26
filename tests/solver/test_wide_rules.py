"""Rules that read too many variables for one cluster, and models with very many."""

import itertools
import random
from decimal import Decimal
from math import comb

import pytest

from benchmarks import uvl
from benchmarks.clicks import disagreements, random_choices
from benchmarks.cnf import Cnf, Possible
from benchmarks.synthetic import feature_model
from configurator import Configurator, InputError
from configurator.engine.compiling import families
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CONFIRM, REJECTED, VALID, rule, write_family

SWITCH = {"values": ["off", "on"]}
LOAD = {"values": list(range(7)), "type": "number"}
STATIONS = [f"s{n}" for n in range(9)]


def switches(count):
    return {f"v{n}": SWITCH for n in range(count)}


def stations(folder, *rules, **more):
    spec = {"variables": dict.fromkeys(STATIONS, LOAD), "rules": list(rules), **more}
    return write_family(folder, spec | {"inputs": {"x": {"unit": "number"}}})


def sums_up_to(limit):
    """Of nine numbers from 0 to 6, by inclusion and exclusion."""
    return sum((-1) ** k * comb(9, k) * comb(limit - 7 * k + 9, 9) for k in range(limit // 7 + 1))


def test_nine_stations_under_a_plain_sum(tmp_path):
    limit = rule(" + ".join(STATIONS) + " <= 12", "load") | {"message": "{actual} of {limit}."}
    engine = Configurator(stations(tmp_path, limit))
    assert engine.options("sample").total == str(sums_up_to(12)) == "275912"
    (best,) = engine.check("1-1-1-1-1-1-1-1-2").configurations
    assert [(m.rule, m.actual, m.margin) for m in best.margins] == [("load", 10, 2)]
    assert set(best.choices) == set(STATIONS)
    answer = engine.check("6-6-6-0-0-0-0-0-1")
    assert (answer.verdict, answer.reasons[0].message) == (REJECTED, "19 of 12.")
    conflict = engine.explain("sample", "s8", "6", choices={"s0": 1, "s3": 6}).conflict
    assert (conflict.choices, conflict.minimal) == ({"s0": "1", "s3": "6"}, True)
    assert [(each.rule, each.message) for each in conflict.rules] == [("load", "13 of 12.")]
    assert engine.repair("sample", "s8", "6", choices={"s0": 2, "s3": 5, "s4": 3}).given_up == {
        "s3": "5"
    }


def test_cases_of_several_budgets_with_choices_left_open(tmp_path, cli):
    weights = ([1] * 9, range(3, 12), [17, 5, 29, 11, 2, 23, 7, 13, 19])
    sums = (" + ".join(f"{w} * {s}" for w, s in zip(own, STATIONS, strict=True)) for own in weights)
    stations(tmp_path, *(rule(f"{each} <= {12 * 3**n}", f"b{n}") for n, each in enumerate(sums)))
    case = "{name: over, choices: {s0: 6, s1: 6, s2: 1}, expect: {fails: [b0], verdict: rejected}}"
    (tmp_path / "rules/sample/cases.yaml").write_text(f"format: 1\ncases: [{case}]")
    assert "1 passed, 0 failed" in cli("test", "--data", tmp_path)[1]


def test_a_sum_against_the_duty_in_thirds_and_in_the_part_number(tmp_path):
    more = {"let": {"all": " + ".join(STATIONS)}, "part_number": "T{all}", "rank": ["-all"]}
    thirds = rule(" + ".join(f"{name} / 3" for name in STATIONS) + " - duty.x <= 0")
    answer = Configurator(stations(tmp_path, thirds, **more)).solve("sample", duty={"x": 5})
    assert (answer.total, answer.configurations[0].part_number) == (str(sums_up_to(15)), "T15")


def test_small_terms_count_beside_a_huge_one(tmp_path):
    values = {"values": ["0", "0.01", "0.02", "1000000000000"], "type": "number"}
    names = [f"s{n}" for n in range(10)]
    limit = rule(" + ".join(names) + " - 1000000000000 <= 0.015")
    spec = {"variables": dict.fromkeys(names, values), "rules": [limit]}
    # None is huge; or one is, and the other nine are all 0 or have one 0.01 among them.
    total = 3**10 + 10 * (1 + 9)
    assert Configurator(write_family(tmp_path, spec)).options("sample").total == str(total)


CASES = """
format: 1
cases:
  - {name: all, duty: {x: 2}, part_number: 2-2-2-2-2-2-2-2-3, expect: {holds: [each]}}
  - {name: one, duty: {x: 2}, choices: {s4: 1}, expect: {fails: [each], verdict: rejected}}
"""


def test_a_split_rule_is_still_one_rule(tmp_path, cli):
    each = rule(" and ".join(f"{name} >= duty.x" for name in STATIONS), "each")
    engine = Configurator(stations(tmp_path, each))
    assert engine.options("sample", duty={"x": 4}).valid_total == str(3**9)
    (found,) = engine.check("6-6-5-6-6-6-6-6-6", duty={"x": 4}).configurations
    assert (found.verdict, [(m.rule, m.margin) for m in found.margins]) == (VALID, [("each", 1)])
    (found,) = engine.check("6-1-1-6-6-6-6-6-6", duty={"x": 4}).configurations
    assert [(o.rule, o.outcome) for o in found.outcomes] == [("each", pb.OUTCOME_FAILS)]
    assert [reason.rule for reason in found.reasons] == ["each"]
    (tmp_path / "rules/sample/cases.yaml").write_text(CASES)
    _, output, _ = cli("test", "--data", tmp_path)
    assert "2 passed, 0 failed" in output
    assert [line.split()[1:4] for line in output.splitlines() if "each" in line] == [["yes"] * 3]


@pytest.mark.parametrize("count", [3, 6, 7, 9])
@pytest.mark.parametrize(
    "order",
    [
        {"bill_of_materials": [{"item": "FAN", "when": "all > 3"}]},
        {"bill_of_materials": [{"item": "PSU-{all}"}]},
        {"orderable": "all > 3"},
        {"rules": [rule("all < 100")]},
    ],
)
def test_a_blank_cell_in_a_wide_sum_leaves_just_its_products_open(tmp_path, count, order):
    names = STATIONS[:count]
    spec = {
        "variables": {name: {"values": list("abcdx")} for name in names},
        "tables": {
            name: {"variables": [name], "columns": {f"{name}_i": "number"}, "source": "test"}
            for name in names
        },
        "let": {"all": " + ".join(f"{name}_i" for name in names)},
    }
    files = {f"{name}.csv": f"{name},{name}_i\na,0\nb,1\nc,2\nd,3\nx,\n" for name in names}
    engine = Configurator(write_family(tmp_path, spec | order, files))
    answer = engine.options("sample")
    assert (answer.total, answer.valid_total) == (str(5**count), str(4**count))
    found = engine.check("-".join("x".ljust(count, "d")))
    assert found.verdict == CONFIRM
    assert "rules" not in order or "does not give the s0 i" in found.reasons[0].message


@pytest.mark.parametrize(
    "chain",
    [
        " else ".join(f"duty.x <= {name} if {name} > 0" for name in STATIONS) + " else false",
        "(" + " else ".join(f"{name} if {name} > 0" for name in STATIONS) + " else -duty.x) >= 5",
    ],
    ids=["of truths", "of numbers"],
)
def test_a_chain_of_choices_that_reads_the_duty(tmp_path, chain):
    """The first station that is not empty decides."""
    answer = Configurator(stations(tmp_path, rule(chain))).options("sample", duty={"x": 5})
    assert answer.total == str(sum(2 * 7**n for n in range(9)))


def test_a_split_rule_names_all_that_it_lacks(tmp_path):
    names = STATIONS[:8]
    spec = {
        "variables": dict.fromkeys(names, LOAD),
        "inputs": {name: {"unit": "number"} for name in "xy"},
        "rules": [rule(" and ".join(f"{s} >= duty.{'xy'[n > 3]}" for n, s in enumerate(names)))],
    }
    (unchecked,) = Configurator(write_family(tmp_path, spec)).solve("sample").unchecked
    assert unchecked.needs == ["x", "y"]


def test_a_sum_of_four_long_ranges(tmp_path):
    spec = {
        "format": 2,
        "variables": {name: {"range": "0 to 300 mm"} for name in "abcd"},
        "rules": [rule("a + b + c + d <= 400 mm")],
    }
    total = Configurator(write_family(tmp_path, spec)).options("sample").total
    assert total == str(comb(404, 4) - 4 * comb(103, 4))


def test_a_long_or_is_explained_by_all_its_choices(tmp_path, cli):
    names = switches(400)
    any_on = rule(" or ".join(f"{name} == 'on'" for name in names), "any")
    engine = Configurator(write_family(tmp_path, {"variables": names, "rules": [any_on]}))
    assert engine.options("sample").total == str(2**400 - 1)
    assert cli("lint", "--data", tmp_path)[0] == 0
    assert [each.rule for each in engine.check("-".join(["off"] * 400)).reasons] == ["any"]
    choices = dict.fromkeys(list(names)[1:], "off")
    assert engine.options("sample", choices=choices).forced == {"v0": "on"}


def test_an_or_of_ands_and_a_long_sum(tmp_path):
    pairs = " or ".join(f"(v{n} == 'on' and v{n + 1} == 'on')" for n in range(0, 60, 2))
    spec = {"variables": switches(60), "rules": [rule(pairs)]}
    assert Configurator(write_family(tmp_path, spec)).options("sample").total == str(4**30 - 3**30)
    count = " + ".join(f"(1 if v{n} == 'on' else 0)" for n in range(150))
    spec = {"variables": switches(150), "rules": [rule(f"{count} == 3")]}
    assert Configurator(write_family(tmp_path, spec)).options("sample").total == str(comb(150, 3))


def test_a_wide_model_with_few_products(tmp_path, monkeypatch):
    """One of sixty at most: every variable is tied to every other."""
    monkeypatch.setenv("CONFIGURATOR_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(families, "SLOW_SECONDS", -1)
    pairs = itertools.combinations(range(60), 2)
    rules = [rule(f"v{a} == 'off' or v{b} == 'off'", f"r{a}-{b}") for a, b in pairs]
    spec = {"variables": switches(60), "rules": rules, "rank": ["v7 == 'on'", "v50 == 'on'"]}
    for _ in ("compiled", "from the cache"):
        engine = Configurator(write_family(tmp_path, spec))
        page = engine.solve("sample")
        assert page.total == "61"
        assert [
            each.choices[v] for each, v in zip(page.configurations, ("v7", "v50"), strict=False)
        ] == ["on"] * 2
        conflict = engine.explain("sample", "v9", "on", choices={"v3": "on", "v4": "off"}).conflict
        assert (conflict.choices, [each.rule for each in conflict.rules]) == (
            {"v3": "on"},
            ["r3-9"],
        )


def test_a_count_of_more_digits_than_python_prints(tmp_path, cli):
    values = {"values": list(range(10))}
    write_family(tmp_path, {"variables": {f"v{n}": values for n in range(4400)}})
    engine, total = Configurator(tmp_path), "1" + "0" * 4400
    assert engine.list_families().families[0].total == engine.options("sample").total == total
    page = engine.solve("sample", skip=int(Decimal(total)) - 2, page_size=1)
    last = engine.solve("sample", page_token=page.next_page_token)
    assert [each.part_number for each in last.configurations] == ["-".join(["9"] * 4400)]
    assert engine.check(last.configurations[0].part_number).verdict == VALID
    assert next(engine.stream_solve("sample")).ByteSize() < 4 << 20
    with pytest.raises(InputError, match="1 to 17,598 characters"):
        engine.check("9" * 20_000)
    status, output, _ = cli("solve", "sample", "--data", tmp_path, "--skip", "9" * 4400)
    assert (status, f"{total} configurations" in output) == (0, True)


def count_by_sat(cnf):
    solver, count = Possible(cnf)._solver, 0
    while solver.solve():
        solver.add_clause([-literal for literal in solver.get_model()[: len(cnf.literals)]])
        count += 1
    return count


@pytest.mark.parametrize("seed", range(12))
def test_feature_models_against_a_sat_solver(tmp_path, seed):
    model, rng = feature_model(16 if seed < 6 else 250, seed), random.Random(seed)
    for _ in range(len(model.features) // 15):
        a, *others = rng.sample(model.features, rng.choice([3, 16]))
        model.constraints.append(("=>", [a, ("|", others)]))
    uvl.write_family(model, "m", tmp_path)
    engine = Configurator(tmp_path)
    if seed < 6:
        assert engine.options("m").total == str(count_by_sat(Cnf(model)))
    clicks = random_choices(engine, "m", 6, seed) if engine.options("m").total != "0" else [{}]
    assert not list(disagreements(engine, "m", model, clicks))


UVL = """features
    Shop {abstract}
        mandatory
            "Pay ment"
                or
                    Card
                    Cash
        optional
            Search
                alternative
                    Basic
                    Full
constraints
    Full => Card & !Cash
"""


def test_a_uvl_model_becomes_a_family(tmp_path):
    (tmp_path / "m.uvl").write_text(UVL)
    uvl.write_family(uvl.read_model(tmp_path / "m.uvl"), "m", tmp_path)
    # Three ways to pay with no search or a basic one, and one with the full search.
    assert Configurator(tmp_path).solve("m").total == "7"
    (tmp_path / "m.uvl").write_text(UVL.replace("or\n", "[2..*] // Both\n/* a\nb */\n"))
    uvl.write_family(model := uvl.read_model(tmp_path / "m.uvl"), "m", tmp_path)
    assert Configurator(tmp_path).solve("m").total == str(count_by_sat(Cnf(model))) == "2"
    for text, line in (
        (UVL + "    Full => (Card", 15),
        (UVL.replace("abstract", "constraint A"), 2),
    ):
        (tmp_path / "m.uvl").write_text(text)
        with pytest.raises(uvl.ModelError, match=f"Line {line}:"):
            uvl.read_model(tmp_path / "m.uvl")
