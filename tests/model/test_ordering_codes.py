"""What format 2 adds for ordering codes, beyond what the examples show."""

import shutil

import pytest

from configurator import Configurator, DataError, InputError, Quoter
from tests.samples import CASTEL, CONFIRM, EXAMPLES, VALID, edit, everything, rule, write_family

LENGTH = {"length": {"range": "100 to 500 mm", "step": "50"}}
TICKS = {"options": {"values": list("ABC"), "several": True}}


def load(folder, variables, tables=None, **more):
    spec = {"format": 2, "domain": "", "variables": variables, **more}
    return Configurator(write_family(folder, spec, tables))


@pytest.mark.parametrize(
    ("variables", "more", "words"),
    [
        ({"a": {"range": "1 to 10", "step": "4"}}, {}, "do not end at 10"),
        ({"a": {"range": "1 to 9 mm", "step": "1 cm"}}, {}, "in one unit"),
        ({"a": {"range": "9 to 1"}}, {}, "runs upwards"),
        ({"a": {"range": "0 to 1000000"}}, {}, "at most 100,000 values"),
        ({"a": {"range": "1 to 3", "default": "4"}}, {}, "from 1 to 3"),
        ({"a": {"values": {"x": {"lable": "X"}}}}, {}, "Did you mean label"),
        ({"a": {"values": {"x": {"picture": "x.png"}}}}, {}, "picture 'x.png' is missing"),
        ({"a": {"values": ["x"], "labels": {"y": "Y"}}}, {}, "Unknown value 'y'"),
        ({"a": {"values": ["x"], "at_most": 1}}, {}, "several"),
        ({"a": {"values": ["x", "y"], "when": "a == 'x'"}}, {}, "itself"),
        (TICKS, {"rules": [rule("'D' in options")]}, "Unknown option 'D'"),
        (TICKS, {"rules": [rule("options == 'A'")]}, "in options"),
        (LENGTH, {"rules": [rule("ceil(length) > 1")]}, "plain number"),
        (LENGTH, {"bill_of_materials": [{"item": "x", "quantity": "length / 3 mm"}]}, "Round it"),
        (LENGTH, {"part_number": "{length:4}"}, "pad with zeros"),
        (LENGTH, {"parts": {"p": {"family": "sample", "count": "2"}}}, "an assembly itself"),
        (LENGTH, {"parts": {"p": {"family": "sampel", "count": "2"}}}, "Did you mean sample"),
        (LENGTH, {"format": 1}, "needs 'format: 2'"),
    ],
)
def test_faults(tmp_path, variables, more, words):
    with pytest.raises(DataError, match=words):
        load(tmp_path, variables, **more)


def test_format_1_keeps_its_brackets_and_names(tmp_path):
    spec = {"variables": {"iff": {"values": ["0"]}}, "part_number": "A[{iff}]"}
    engine = Configurator(write_family(tmp_path, spec | {"rules": [rule("iff == '0'")]}))
    assert engine.solve("sample").configurations[0].part_number == "A[0]"


def test_a_table_must_say_what_goes_without_a_variable(tmp_path):
    variables = {"a": {"values": ["x", "y"]}, "b": {"table": "t", "when": "a == 'x'"}}
    spec = {"tables": {"t": {"variables": ["a", "b"], "source": "test"}}}

    def engine(rows):
        family = {"format": 2, "variables": variables, **spec}
        return Configurator(write_family(tmp_path, family, {"t.csv": "a,b\n" + rows}))

    with pytest.raises(DataError, match="Add rows that have none"):
        engine("x,1\n")
    assert [c.part_number for c in everything(engine("x,1\ny,none\n"), "sample")] == ["x-1", "y-"]


def test_forty_options_with_bounds(tmp_path):
    ticks = {
        "values": [f"K{n:02}" for n in range(40)],
        "several": True,
        "at_least": 1,
        "at_most": 3,
    }
    engine = load(tmp_path, {"options": ticks}, part_number="X[-{options}]")
    assert engine.solve("sample").total == str(40 + 780 + 9880)
    assert engine.check("X-K39K02").part_number == "X-K02K39"
    assert [each.rule for each in engine.check("X-K01K02K03K04").reasons] == ["at_most:options"]
    assert [each.rule for each in engine.check("X").reasons] == ["at_least:options"]
    with pytest.raises(InputError, match="contradicts"):
        engine.solve("sample", choices={"options": "K01", "options.K02": "yes"})


def test_intervals_follow_a_remainder(tmp_path):
    rules = [rule("n <= 20 or n % 25 == 0")]
    (n,) = load(tmp_path, {"n": {"range": "1 to 500"}}, rules=rules).options("sample").variables
    assert [(i.low, i.high, i.step) for i in n.intervals] == [("1", "20", "1"), ("25", "500", "25")]


def test_a_hidden_variable_is_not_offered(tmp_path):
    engine = load(tmp_path, LENGTH | {"plant": {"values": ["x"], "hidden": True}})
    assert [each.name for each in engine.options("sample").variables] == ["length"]
    assert [each.name for each in engine.describe_family("sample").variables] == ["length"]


def test_a_quantity_that_rests_on_the_duty(tmp_path):
    items = [{"item": "clip", "quantity": "ceil(duty.run / length) - 1"}, {"item": "rail"}]
    engine = load(tmp_path, LENGTH, inputs={"run": {"unit": "m"}}, bill_of_materials=items,
                  no_bearing=[{"fields": ["run"], "reason": "it only counts clips."}])  # fmt: skip

    def order(run):
        (best,) = engine.solve("sample", duty={"run": run}, choices={"length": 100}).configurations
        return best.verdict, [(each.item, each.quantity) for each in best.bill_of_materials]

    assert order("0.7 m") == (VALID, [("clip", 6), ("rail", 1)])
    assert order("0.1 m") == (VALID, [("rail", 1)])
    assert order("") == (CONFIRM, [("clip (to be confirmed)", 1), ("rail", 1)])
    assert order("0.5 to 0.7 m")[0] == CONFIRM


@pytest.mark.parametrize(
    ("rows", "amount"),
    [
        ("hose,8.00,m", "2.80"),
        ("hose,0.80,100 mm", "2.80"),
        ("hose,3.048,ft", "3.500"),
        ("hose,8.00,piece", ""),
        ("hose,8.00,kg", ""),
        ("hose,8.00,m\n350,9.99,piece", "9.99"),
    ],
)
def test_a_price_by_length(tmp_path, rows, amount):
    items = [{"item": "{part_number}", "priced_as": [{"item": "hose", "quantity": "length"}]}]
    (tmp_path / "prices.csv").write_text(f"Item,Price (XTS),Unit\n{rows}\n")
    quoter = Quoter(load(tmp_path, LENGTH, bill_of_materials=items), tmp_path / "prices.csv")
    assert quoter.solve("sample", choices={"length": 350}).configurations[0].price.amount == amount


def test_a_price_that_is_no_sum_is_not_ranked_as_one(tmp_path):
    row, family = "CYB40-2000,x,1.00,piece", "cylinder"
    (tmp_path / "prices.csv").write_text((EXAMPLES / "prices.csv").read_text() + row)
    quoter = Quoter(Configurator(EXAMPLES, families=[family]), tmp_path / "prices.csv")
    with pytest.raises(InputError, match="no plain sum"):
        quoter.solve(family, cheapest_first=True)
    page = quoter.solve(family, choices={"stroke": 2000}, cheapest_first=True)
    assert page.configurations[0].part_number == "CYB40-2000"


def test_several_folders(tmp_path, cli, monkeypatch):
    status, output, _ = cli("families", "--data", "shipped", "--data", EXAMPLES)
    assert (status, CASTEL in output, "manifold" in output) == (0, True, True)
    monkeypatch.setenv("CONFIGURATOR_DATA", f"shipped:{EXAMPLES}")
    assert cli("families")[1] == output
    write_family(tmp_path, {"variables": {"a": {"values": ["1"]}}}, name="cylinder")
    with pytest.raises(DataError, match="has a family cylinder too"):
        Configurator([EXAMPLES, tmp_path])


def test_a_shipped_valve_as_a_part(tmp_path):
    part = {"family": CASTEL, "count": "2", "with": {"suffix": "A6"}}
    write_family(
        tmp_path, {"format": 2, "variables": {"a": {"values": ["1"]}}, "parts": {"v": part}}
    )
    engine = Configurator([tmp_path, "shipped"])
    duty = {
        "fluid": "air",
        "flow": "200 Nm3/h",
        "inlet_pressure": "8 bara",
        "pressure_drop": "1.5 bar",
    }
    one, two = (
        engine.solve(CASTEL, duty=duty, choices={"suffix": "A6"}),
        engine.solve("sample", duty=duty),
    )
    assert (int(two.total), int(two.valid_total)) == (
        int(one.total) ** 2,
        int(one.valid_total) ** 2,
    )


def test_a_cached_assembly_follows_its_part(tmp_path, monkeypatch):
    monkeypatch.setenv("CONFIGURATOR_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr("configurator.engine.compiling.families.SLOW_SECONDS", 0)
    data = shutil.copytree(EXAMPLES, tmp_path / "data")
    for _ in range(2):
        assert Configurator(data).solve("manifold", choices={"stations": 2}).total == "3132"
    edit(data / "catalog/spool-valve/ports.csv", "3,M5 | C4 | C6", "3,M5 | C4\n5,C6")
    # 18 valves or a plate in each place, not both blank; two voltages and two wirings.
    assert Configurator(data).solve("manifold", choices={"stations": 2}).total == str(
        4 * (19**2 - 1)
    )


def test_diff_at_any_size(tmp_path, cli):
    new = shutil.copytree(EXAMPLES, tmp_path / "new")
    edit(new / "catalog/spool-valve/ports.csv", "C4 | C6", "C4")
    edit(new / "catalog/cylinder/bores.csv", "20,1000", "20,900")
    edit(new / "rules/cylinder/family.yaml", "0 to 500 mm", "0 to 400 mm")
    edit(new / "rules/cylinder/family.yaml", "L: Foot", "L: Feet")
    edit(new / "rules/manifold/family.yaml", "1.4 A", "1.2 A")
    output = cli("diff", EXAMPLES, new)[1]
    for words in (
        "ports: port C6, series 3: present -> absent",
        "longest of 20: 1000 mm -> 900 mm",
        "0 to 500 mm in steps of 1 -> 0 to 400 mm in steps of 1",
        "label of mounting L: Foot -> Feet",
        "solenoids * draw <= 1.2 A",
    ):
        assert words in output


def test_a_number_with_two_readings_is_neither(tmp_path):
    engine = load(tmp_path, {"n": {"range": "0 to 2000 mm", "step": "0.5"}})
    assert engine.solve("sample", choices={"n": "1.50"}).configurations[0].part_number == "1.5"
    with pytest.raises(InputError):
        engine.solve("sample", choices={"n": "1.500"})


def test_a_standard_option_stays_beside_a_ticked_one(tmp_path):
    engine = load(tmp_path, {"options": TICKS["options"] | {"default": "A"}})
    answer = engine.options("sample", choices={"options.B": "yes"})
    assert (dict(answer.defaults), answer.part_number) == ({"options.A": "yes"}, "AB")


def kit(folder, own, part, settings, tables=None, **more):
    write_family(folder, {"format": 2, "domain": "", **part}, tables, name="part")
    return load(
        folder, own, parts={"p": {"family": "part", "count": "2", "with": settings}}, **more
    )


@pytest.mark.parametrize(("own", "tube"), [("10 to 20 cm", "100"), ("5 to 10 inch", "127")])
def test_a_length_goes_down_with_its_unit(tmp_path, own, tube):
    part = {"variables": {"length": {"range": "1 to 300 mm", "step": "0.2"}}}
    engine = kit(tmp_path, {"a": {"range": own}}, part, {"length": "{a}"})
    line = engine.solve("sample").configurations[0].bill_of_materials[1]
    assert (line.item, line.quantity) == (tube, 2)


def test_options_go_down_and_are_read_in_any_order(tmp_path):
    engine = kit(tmp_path, TICKS, {"variables": TICKS}, {"options": "{options}"})
    (best,) = engine.solve("sample", choices={"p.1": "CA"}).configurations
    assert (best.choices["options"], best.details[1].text) == ("A,C", "AC")
    with pytest.raises(InputError, match="nothing that a p can hold"):
        engine.solve("sample", choices={"p.1": "D"})


def test_the_least_rating_of_the_parts(tmp_path):
    inputs = {"load": {"unit": "N"}}
    table = {"variables": ["a"], "columns": {"rating": "N"}, "source": "test"}
    part = {"variables": {"a": {"table": "t"}}, "tables": {"t": table}, "inputs": inputs}
    rules = [rule("duty.load <= min(p.rating)")]
    engine = kit(
        tmp_path,
        {"b": {"values": ["B"]}},
        part,
        {},
        {"t.csv": "a,rating\nx,8\ny,\nz,30\n"},
        rules=rules,
    )
    page = engine.solve("sample", duty={"load": "20 N"})
    # Nothing with x; of y and z, only two of z are sure.
    assert (page.total, page.valid_total) == ("4", "1")


def test_codes_that_run_together(tmp_path, cli):
    ticks = {"values": ["1", "2", "12"], "several": True}
    engine = load(tmp_path, {"n": {"range": "1 to 50000"}, "options": ticks})
    assert engine.check("7-12").verdict == CONFIRM
    assert engine.check("7-12", choices={"options": "12"}).verdict == VALID
    assert "run together" in cli("lint", "--data", tmp_path)[1]


def test_the_figure_of_a_chained_comparison(tmp_path):
    table = {"variables": ["a"], "columns": {"least": "mm"}, "source": "test"}
    spec = {"format": 2, "variables": {"a": {"table": "t"}} | LENGTH, "tables": {"t": table}}
    spec["rules"] = [rule("least <= length <= 450 mm")]
    (reason,) = (
        Configurator(write_family(tmp_path, spec, {"t.csv": "a,least\nx,200\n"}))
        .check("x-150")
        .reasons
    )
    assert (reason.limit, reason.actual) == (200, 150)
