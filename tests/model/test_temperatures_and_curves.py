import pytest

from configurator import Configurator, DataError
from configurator.messages.enum_words import verdict_word
from tests.samples import rule, write_family


def load(folder, require, version=2, columns=None, table="seal,tmax\nNBR,80\n", **more):
    spec = {
        "format": version,
        "variables": {"seal": {"values": ["NBR"]}},
        "tables": {
            "t": {"variables": ["seal"], "columns": columns or {"tmax": "°C"}, "source": "t"}
        },
        "rules": [rule(require, message="{actual} against {limit}.")],
    }
    return Configurator(write_family(folder, spec | more, {"t.csv": table}))


def around(engine, celsius, **duty):
    """The verdicts on a temperature, and just above it."""
    return [
        verdict_word(engine.check("NBR", duty=duty | {"temperature": f"{each} °C"}).verdict)
        for each in (celsius, celsius + 0.01)
    ]


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    "require",
    [
        "tmax - duty.temperature >= 10 K",
        "tmax - duty.temperature >= 18 °F",
        "tmax - duty.temperature >= 10 °C",
        "duty.temperature <= tmax - 18 °F",
        "10 K + duty.temperature <= tmax",
        "duty.temperature - tmax <= -10 K",
        "duty.temperature - 68 °F <= 50 K",
        "duty.temperature <= 343.15 K",
        "duty.temperature - 5 °C <= 338.15 K",
        "duty.temperature <= 333.15 K + 18 °F",
        "duty.temperature <= 60 °C + 10 °C",
        "duty.temperature <= (tmax + 140 °F) / 2",
        "abs(duty.temperature - 50 °C) <= 36 °F",
        "tmax - duty.temperature >= max(2 * 5 K, 9 °F)",
        "(duty.temperature - 20 °C) * 0.1 bar / 1 K <= 5 bar",
        "tmax - duty.temperature >= headroom",
    ],
)
def test_every_way_to_say_70_degrees(tmp_path, version, require):
    engine = load(tmp_path, require, version, let={"headroom": "18 °F"})
    assert around(engine, 70) == ["valid", "rejected"]


@pytest.mark.parametrize(
    ("version", "unit", "heading", "cell"),
    [
        (2, "ΔK", "gap", 10),
        (2, "ΔK", "gap (°F)", 18),
        (1, "K", "gap", 10),
        (1, "°C", "gap (K)", 10),
    ],
)
def test_a_difference_in_a_column_or_an_input(tmp_path, version, unit, heading, cell):
    engine = load(
        tmp_path, "duty.temperature + duty.rise <= tmax - gap", version,
        {"tmax": "°C", "gap": unit}, f"seal,tmax,{heading}\nNBR,80,{cell}\n",
        inputs={"rise": {"unit": unit}},
    )  # fmt: skip
    for rise in ("5 K", "9 °F", "5 °C"):
        assert around(engine, 65, rise=rise) == ["valid", "rejected"]


def test_a_difference_is_shown_as_one(tmp_path):
    answer = load(tmp_path, "tmax - duty.temperature >= 18 °F").check(
        "NBR", duty={"temperature": "75 °C"}
    )
    assert answer.reasons[0].message == "5 K against 10 K."


def test_a_limit_in_kelvin_is_not_taken_for_the_difference(tmp_path):
    columns, table = {"tmax": "K", "m": "°C"}, "seal,tmax,m\nNBR,353.15,10\n"
    engine = load(tmp_path, "duty.temperature - m <= tmax", 1, columns, table)
    assert around(engine, 90) == ["valid", "rejected"]


def test_what_can_be_read_two_ways_is_refused(tmp_path):
    with pytest.raises(DataError, match="Write it in K"):
        load(tmp_path, "duty.temperature >= 18 °F + 0 °C")


def test_only_format_1_computes_on_degrees_celsius(tmp_path):
    require = "duty.temperature <= 0.5 * tmax"
    assert around(load(tmp_path, require, 1), 40) == ["valid", "rejected"]
    with pytest.raises(DataError, match="a temperature against a difference"):
        load(tmp_path, require)


def with_curve(folder, require, table):
    curve = {
        "variables": ["seal"],
        "role": "curve",
        "columns": {"t": "°C", "p": "bar"},
        "source": "t",
    }
    return load(folder, require, table=table, tables={"t": curve})


RATED = "duty.line_pressure <= interpolate(duty.temperature, t, p)"


@pytest.mark.parametrize(
    ("temperature", "barg", "verdict"),
    [
        ("50 °C", 15, "valid"), ("50 °C", 15.01, "rejected"), ("212 °F", 10, "valid"),
        ("32 °F", 20, "valid"), ("-1 °C", 1, "confirm"), ("120 °C", 1, "confirm"),
        ("200 °C", 2, "valid"), ("201 °C", 1, "confirm"), ("", 1, "confirm"),
    ],
)  # fmt: skip
def test_a_curve_is_unknown_outside_its_points_and_beside_a_blank(
    tmp_path, temperature, barg, verdict
):
    engine = with_curve(tmp_path, RATED, "seal,t,p\nNBR,100,10\nNBR,0,20\nNBR,150,\nNBR,200,2\n")
    duty = {"temperature": temperature, "inlet_pressure": f"{barg} barg"}
    assert verdict_word(engine.check("NBR", duty=duty).verdict) == verdict


@pytest.mark.parametrize(
    ("require", "rows", "words"),
    [
        (RATED, "NBR,0,20\nNBR,0,10", "t.csv:3: Duplicate row"),
        (RATED, "NBR,0,20\nNBR,,10", "t.csv:3: Each point of a curve needs its t"),
        ("duty.line_pressure <= p", "NBR,0,20", "interpolate"),
        ("interpolate(duty.line_pressure, p, t) > 0 °C", "NBR,0,20", "first column"),
        ("interpolate(duty.line_pressure, t, p) > 0", "NBR,0,20", "Mismatched types"),
    ],
)
def test_faulty_curves(tmp_path, require, rows, words):
    with pytest.raises(DataError, match=words):
        with_curve(tmp_path, require, f"seal,t,p\n{rows}\n")


@pytest.mark.parametrize(
    ("unit", "typed"),
    [("VA", "0.005 kVA"), ("rpm", "5 r/min"), ("degrees", "5°"), ("mm/s", "0.3 m/min")],
)
def test_ordinary_units(tmp_path, unit, typed):
    engine = load(tmp_path, f"5 {unit} <= duty.x <= 5 {unit}", inputs={"x": {"unit": unit}})
    assert verdict_word(engine.check("NBR", duty={"x": typed}).verdict) == "valid"


def test_lint_locates_an_unknown_unit_of_an_input(tmp_path, cli):
    spec = {"variables": {"a": {"values": ["A"]}}, "inputs": {"x": {"unit": "furlong"}}}
    status, output, _ = cli("lint", "--data", write_family(tmp_path, spec))
    assert status == 1 and "family.yaml:" in output and "Unknown unit or type 'furlong'" in output
