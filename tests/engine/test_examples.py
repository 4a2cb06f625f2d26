"""The example product lines. Every count and price is from plain loops or a hand calculation."""

import pytest

from configurator import Configurator, InputError, Quoter
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CONFIRM, EXAMPLES, REJECTED, VALID

FULL = {"stations": 16, "voltage": 5, "wiring": "D"} | {
    f"station.{n}.action": 2 for n in range(1, 13)
}


@pytest.fixture(scope="module")
def lines():
    return Configurator(EXAMPLES)


@pytest.fixture(scope="module")
def quoter(lines):
    return Quoter(lines, EXAMPLES / "prices.csv")


def variable(answer, name):
    return next(each for each in answer.variables if each.name == name)


@pytest.mark.parametrize(
    ("family", "choices", "total"),
    [
        ("spool-valve", {}, 6656),
        ("spool-valve", {"series": 5, "action": 1, "voltage": 5}, 480),
        ("spool-valve", {"series": "15 mm wide", "action": 1, "voltage": "24 v dc"}, 480),
        ("cylinder", {}, 32_633_136),
        ("cylinder", {"bore": 20}, 4_400_784),
        *(("cylinder", {"bore": 20, "stroke": s}, 6012) for s in (150, 150.0, "15 cm", "0150")),
        ("manifold", {}, 1_048_524_628_632_598_373_574_009_418_446_636),
        ("manifold", {"stations": 2}, 3132),
        ("manifold", FULL, 282_429_536_481),
    ],
)
def test_counts(lines, family, choices, total):
    assert lines.solve(family, choices=choices).total == str(total)
    assert lines.options(family, choices=choices).total == str(total)


def test_each_file_is_short():
    for file in EXAMPLES.glob("rules/*/family.yaml"):
        assert len(file.read_text("utf-8").splitlines()) < 100


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        *(
            (each, each)
            for each in ("EV31-5LZ-M5", "EV51-5LU-01F-BK", "EV72-2D-02N-X", "CYB20-0150")
        ),
        ("EV51-5LU-01F-KB", "EV51-5LU-01F-BK"),
        ("ev51 5lu 01f kb", "EV51-5LU-01F-BK"),
        ("cyl25 0160 e20 s2", "CYL25-0160-E20-S2"),
    ],
)
def test_part_numbers(lines, typed, number):
    answer = lines.check(typed)
    assert (answer.verdict, answer.part_number, answer.total) == (VALID, number, "1")
    assert not answer.configurations[0].defaulted
    assert lines.recheck(answer.saved).holds


@pytest.mark.parametrize(
    ("number", "rule"),
    [
        ("EV32-5L-C4-B", "bracket"),
        ("EV31-2LU-C6", "non-polar-lamp"),
        ("EV31-5L-C4-RX", "low-power-or-high-pressure"),
        ("EV31-5L-M5F", "when:thread"),
        ("CYB20-0901-E100", "length"),
        ("CYB20-0049-S3", "room-for-switches"),
    ],
)
def test_each_is_rejected_by_its_own_rule(lines, number, rule):
    answer = lines.check(number)
    assert (answer.verdict, [each.rule for each in answer.reasons]) == (REJECTED, [rule])


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("EV31-5LZ-MS", "the port.*nearest is EV31-5LZ-M5"),
        ("CYL25-160", "the stroke.*nearest is CYL25-0160"),
        ("EV31-5L-C4-KK", "Unknown part number"),
        ("CYB20-0150-E0", "Unknown part number"),
        ("CYB20-0100-E501", "no extension of '501'. It runs from 0 to 500 mm"),
        ("CYB20-2001", "no stroke of '2001'"),
    ],
)
def test_unknown_numbers(lines, typed, words):
    with pytest.raises(InputError, match=words):
        lines.check(typed)


def test_a_default_gives_way(lines):
    choices = {"series": 5, "port": "01"}
    first = lines.solve("spool-valve", choices=choices).configurations[0]
    assert first.part_number == "EV51-5L-01"
    assert set(first.defaulted) == {"action", "voltage", "entry", "lamp", "thread", "options"}
    duty = {"supply_voltage": "12 V DC", "inlet_pressure": "9 barg", "fluid": "air"}
    first = lines.solve(
        "spool-valve", duty=duty, choices=choices | {"lamp": "none"}
    ).configurations[0]
    assert (first.part_number, first.verdict) == ("EV51-6L-01-X", VALID)
    assert set(first.defaulted) == {"action", "entry", "thread"}


def test_the_number_builds_up(lines):
    steps = [{}, {"series": 7}, {"port": "02"}, {"options.K": "yes"}, {"thread": "NPT"}]
    numbers, choices = [], {}
    for step in steps:
        choices |= step
        numbers.append(lines.options("spool-valve", choices=choices).part_number)
    assert numbers == ["EV□1-5L-□", "EV71-5L-□", "EV71-5L-02", "EV71-5L-02-K", "EV71-5L-02N-K"]


def test_what_follows_from_the_defaults(lines):
    defaults = lines.options("manifold", choices={"stations": 2}).defaults
    assert (defaults["station.1"], defaults["station.2"]) == ("spool-valve", "blank")
    duty, choices = {"inlet_pressure": "9 barg"}, {"options.K": "yes"}
    assert lines.options("spool-valve", duty=duty, choices=choices).forced == {"options.X": "yes"}


def test_a_variable_that_does_not_exist(lines):
    assert variable(lines.options("spool-valve", choices={"port": "C6"}), "thread").absent
    assert "thread" not in lines.check("EV31-5L-C6").configurations[0].choices


def test_a_range_gives_its_interval_and_its_limit(lines):
    answer = lines.options("cylinder", choices={"bore": 20, "extension": 100, "switches": 3})
    stroke = variable(answer, "stroke")
    assert (list(stroke.intervals), list(stroke.values)) == (
        [pb.Interval(low="50", high="900", step="1")],
        [],
    )
    page = lines.solve("cylinder", choices={"bore": 20, "stroke": 1001})
    assert (page.total, page.conflict.rules[0].limit) == ("0", 1000)
    assert ("choices.stroke", "1000") in [(each.field, each.value) for each in page.suggestions]
    why = lines.explain("cylinder", "stroke", 1001, choices={"bore": 20})
    assert "1000 mm" in why.conflict.message
    for text in ("2001", "150.5", "6 in", "150 bar", "1.500", "1,500", "150-200"):
        with pytest.raises(InputError, match="from 1 to 2000 mm, in steps of 1 mm"):
            lines.solve("cylinder", choices={"stroke": text})


def test_a_full_manifold_forces_blanks(lines):
    forced = lines.options("manifold", choices=FULL).forced
    assert [forced[f"station.{n}"] for n in range(13, 17)] == ["blank"] * 4
    why = lines.explain("manifold", "station.13.action", 1, choices=FULL).conflict
    assert [(each.rule, each.limit, each.actual) for each in why.rules] == [("outputs", 24, 25)]
    assert len(lines.repair("manifold", "station.13.action", 1, choices=FULL).given_up) == 1


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"stations": 4, "station.5.action": 2}, "no station 5 with stations 4"),
        ({"station.1": "blank", "station.1.port": "C4"}, "blank, so has no port"),
        ({"station.1.port": "C8"}, "Each station has series 3"),
        ({"voltage": 6, "station.1": "EV31-5L-C4"}, "the voltage of the whole"),
    ],
)
def test_why_a_station_cannot_have_it(lines, choices, words):
    assert words in lines.solve("manifold", choices=choices).conflict.message


def test_the_duty_goes_down_and_a_reason_comes_once(lines):
    three = {f"station.{n}": "EV32-5L-C4" for n in (1, 2, 4)}
    good = {"fluid": "air", "inlet_pressure": "6 barg", "supply_voltage": "24 V DC"}
    for more, verdict, rules in (
        ({}, VALID, []),
        ({"inlet_pressure": "8 barg"}, REJECTED, ["station:pressure"]),
        ({"temperature": "20 °C"}, CONFIRM, ["field:temperature"]),
    ):
        answer = lines.check("MFD05-5", duty=good | more, choices=three)
        assert (answer.verdict, [each.rule for each in answer.reasons]) == (verdict, rules)
    best = answer.configurations[0]
    order = {each.item: each.quantity for each in best.bill_of_materials}
    assert order == {"MFD05-5": 1, "EV32-5L-C4": 3, "MF-BLANK": 2}
    assert [each.text for each in best.details][2:4] == ["Blanking plate", "EV32-5L-C4"]
    assert lines.recheck(answer.saved).holds


def test_prices(quoter):
    (line,) = quoter.quote([pb.EnquiryLine(part_number="CYL25-0160-E20-S2", quantity=2)]).lines
    (item,) = line.bill_of_materials
    assert (line.verdict, item.unit_price, line.price.amount) == (VALID, "76.50", "153.00")
    assert [each.amount for each in item.charges] == ["35.00", "10.50", "1.00", "6.00", "24.00"]
    assert all("-0160-E20-S2" in each.part_number for each in line.alternatives)


def test_cheapest_first_among_very_many(quoter):
    # End plates 40, two stations at 9, a valve at 28 + 14, and a blanking plate at 4.
    page = quoter.solve("manifold", cheapest_first=True, page_size=13)
    # Two places for the valve, three ports and two voltages; then a lamp adds 2.50.
    assert [each.price.amount for each in page.configurations] == ["104.00"] * 12 + ["106.50"]
    page = quoter.solve("cylinder", choices={"switches": 3}, cheapest_first=True, page_size=1)
    assert [(c.part_number, c.price.amount) for c in page.configurations] == [
        ("CYB20-0050-S3", "69.00")
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ({"family": "cylinder", "choices": {"bore": "20"}}, "the stroke"),
        ({"family": "cylinder", "choices": {"stroke": "100"}}, "the bore"),
        (
            {"family": "manifold", "choices": {"stations": "2", "station.1": "EV31-5L-C4"}},
            "the wiring.",
        ),
        ({"part_number": "MFD08-5"}, "station.1.port"),
    ],
)
def test_a_quote_picks_no_length_or_layout_in_silence(quoter, line, words):
    (answer,) = quoter.quote([pb.EnquiryLine(**line)]).lines
    assert answer.verdict == CONFIRM
    assert words in " ".join(answer.reasons)


def test_a_line_that_says_all_is_valid(quoter):
    choices = {"station.1": "EV32-5L-C4", "station.2.port": "M5"}
    (line,) = quoter.quote([pb.EnquiryLine(part_number="MFD03-5", choices=choices)]).lines
    # 40 + 3 × 9 for the base, 28 + 2 × 14 and 28 + 14 for the valves, and 4 for a plate.
    assert (line.verdict, line.price.amount) == (VALID, "169.00")


def test_a_schedule_gives_numbers_in_its_own_units(quoter, tmp_path):
    file = tmp_path / "schedule.csv"
    file.write_text("Tag;Bore (mm);Stroke (cm);Rod extension;Mounting\nZ1;25;16,5;20;Foot\n")
    (line,) = quoter.quote_file(file, family="cylinder")[0].lines
    assert (line.verdict, line.configuration.part_number) == (VALID, "CYL25-0165-E20")


def test_their_own_cases_notice_every_mutant(cli):
    assert cli("lint", "--data", EXAMPLES)[0] == 0
    status, output, _ = cli("test", "--mutate", "--fail-under", 100, "--data", EXAMPLES)
    assert status == 0, output


@pytest.mark.parametrize(
    ("heading", "cell", "verdict"),
    [
        ("Voltage", "6", CONFIRM),
        ("Voltage (V)", "6", REJECTED),
        ("Voltage", "12 V DC", VALID),
    ],
)
def test_a_code_that_looks_like_a_figure(quoter, tmp_path, heading, cell, verdict):
    file = tmp_path / "schedule.csv"
    file.write_text(f"Tag,Series,Port,{heading}\nV1,3,C4,{cell}\n")
    assert quoter.quote_file(file, family="spool-valve")[0].lines[0].verdict == verdict


def test_an_item_with_its_own_price_adds_to_no_charge_s_break(lines, tmp_path):
    rows = ["CY-BASE-20,30,1", "CY-BASE-20,20,10", "CY-STROKE-25,1,1", "CYB20-0100,50,1"]
    (tmp_path / "p.csv").write_text("\n".join(["Item,Price (XTS),Min quantity", *rows]))
    order = [pb.EnquiryLine(part_number=n, quantity=9) for n in ("CYB20-0100", "CYB20-0025")]
    assert Quoter(lines, tmp_path / "p.csv").quote(order).total.amount == str(9 * 50 + 9 * 31)
