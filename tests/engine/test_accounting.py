"""What a caller states is judged, declared to have no bearing, or makes the result confirm."""

import pytest

from configurator import Configurator, DataError
from configurator.messages.enum_words import verdict_word
from tests.samples import everything, rule, write_family

HOT, COOL = {"temperature": "300 °C"}, {"temperature": "20 °C"}


def load(folder, *rules, version=2, **more):
    spec = {"format": version, "variables": {"seal": {"values": ["NBR", "FPM"]}}, "rules": rules}
    return Configurator(write_family(folder, spec | more))


def verdicts(engine, duty, family="sample"):
    found = {c.part_number: verdict_word(c.verdict) for c in everything(engine, family, duty=duty)}
    return " ".join(found.get(seal, "-") for seal in ("NBR", "FPM"))


LIMIT = "duty.temperature <= 80 °C"


@pytest.mark.parametrize(
    ("given", "duty", "expected"),
    [
        (rule(LIMIT), COOL, "valid valid"),
        (rule(LIMIT), COOL | {"orientation": "horizontal"}, "confirm confirm"),
        (rule(LIMIT, otherwise="warn"), COOL, "confirm confirm"),
        (rule(LIMIT, judges=False), COOL, "confirm confirm"),
        (rule(LIMIT, judges=False), HOT, "- -"),
        # A rule that is switched off, or holds for another reason, judges nothing.
        (rule(LIMIT, when="seal == 'NBR'"), HOT, "- confirm"),
        (rule(f"seal == 'FPM' or {LIMIT}"), HOT, "- confirm"),
        (rule(f"not (seal == 'NBR' and not {LIMIT})"), HOT, "- confirm"),
        (rule("(duty.temperature if seal == 'NBR' else 0 °C) <= 80 °C"), COOL, "valid confirm"),
        (rule("true", when="given(duty.temperature)"), HOT, "confirm confirm"),
        # A threshold in a condition is a judgement.
        (rule("seal == 'FPM'", when="duty.temperature > 80 °C"), COOL, "valid valid"),
        (rule(f"{LIMIT} and duty.ambient_temperature <= 50 °C"), COOL, "valid valid"),
        (rule("duty.temperature <= duty.ambient_temperature"), COOL, "confirm confirm"),
        # Sizing reads the fluid and the pressure, and is no rating for either.
        (
            rule("kv_required() <= 5 Kv"),
            {"fluid": "hydrogen", "flow": "1 Nm3/h", "inlet_pressure": "300 barg"},
            "confirm confirm",
        ),
        (rule("duty.supply_voltage <= 24 V"), {"supply_voltage": "24 V"}, "valid valid"),
        (rule("duty.supply_voltage <= 24 V"), {"supply_voltage": "24 V AC"}, "confirm confirm"),
    ],
)
def test_what_judges_a_field(tmp_path, given, duty, expected):
    assert verdicts(load(tmp_path, given), duty) == expected


def test_no_bearing(tmp_path):
    waiver = {"fields": ["temperature"], "when": "seal == 'FPM'", "reason": "it is inert."}
    engine = load(tmp_path, rule(LIMIT, when="seal == 'NBR'"), no_bearing=[waiver])
    assert verdicts(engine, HOT) == "- valid"
    assert engine.check("FPM", duty=HOT).configurations[0].notes == [
        "Not checked against the fluid temperature: it is inert."
    ]
    assert not engine.check("FPM").configurations[0].notes
    # Passing a field over is no reason to be offered for it.
    assert verdicts(engine, COOL, family="") == "valid -"


@pytest.mark.parametrize(
    ("version", "field", "words"), [(1, "fluid", "format: 2"), (2, "flud", "Did you mean fluid")]
)
def test_a_faulty_declaration(tmp_path, version, field, words):
    with pytest.raises(DataError, match=words):
        load(tmp_path, version=version, no_bearing=[{"fields": [field], "reason": "r"}])


def test_format_1_by_name_keeps_its_verdict_for_what_it_never_reads(tmp_path):
    rules = rule(LIMIT, when="seal == 'NBR'"), rule("kv_required() <= 5 Kv", "flow")
    engine = load(tmp_path, *rules, version=1)
    duty = COOL | {"supply_voltage": "230 V 60 Hz"}
    assert verdicts(engine, duty) == "valid valid"
    (warning,) = engine.check("NBR", duty=duty).duty.warnings
    assert warning.message.startswith("No rule reads supply_voltage,")
    assert verdicts(engine, duty, family="") == "confirm -"
    assert verdicts(engine, {"fluid": "water", "flow": "100 m3/h"}) == "confirm confirm"
    assert verdicts(engine, {"fluid": "hydrogen", "inlet_pressure": "300 barg"}, "") == "- -"


def test_format_1_may_have_inputs_named_as_later_facts(data):
    spec = {
        "variables": {"size": {"values": ["A"]}},
        "inputs": {"supply_frequency": {"unit": "Hz"}},
        "rules": [rule("duty.supply_frequency <= 55 Hz")],
    }
    engine = Configurator(write_family(data, spec))
    assert engine.solve(duty={"supply_frequency": "50 Hz"}).valid_total == "1"
    assert engine.solve(duty={"supply_voltage": "230 V 60 Hz"}).valid_total == "0"


@pytest.mark.parametrize("version", [1, 2])
def test_rules_in_many_clusters(tmp_path, version):
    """Each option has a limit of its own. With none chosen, nothing judges the temperature."""
    names = [f"o{n}" for n in range(12)]
    spec = {
        "format": version,
        "variables": {name: {"values": ["y", "n"]} for name in names},
        "rules": [rule(LIMIT, name, when=f"{name} == 'y'") for name in names],
    }
    answer = Configurator(write_family(tmp_path, spec)).solve("sample", duty=COOL)
    assert (answer.total, answer.valid_total) == ("4096", "4096" if version == 1 else "4095")


GASKETS = [
    {"item": "{seal}"},
    {"item": "hot gasket", "when": "duty.temperature > 80 °C"},
    {"item": "plain gasket", "when": "duty.temperature <= 80 °C"},
]


def test_an_order_line_that_cannot_be_told_is_open(tmp_path):
    engine = load(tmp_path, version=1, bill_of_materials=GASKETS)
    (result,) = engine.check("NBR").configurations
    assert verdict_word(result.verdict) == "confirm"
    assert "depends on temperature" in result.reasons[0].message
    assert [(line.item, line.is_order_code) for line in result.bill_of_materials[1:]] == [
        ("hot gasket (to be confirmed)", False),
        ("plain gasket (to be confirmed)", False),
    ]
    (result,) = engine.check("NBR", duty=HOT).configurations
    assert verdict_word(result.verdict) == "valid"
    assert [line.item for line in result.bill_of_materials] == ["NBR", "hot gasket"]


@pytest.mark.parametrize(
    "more",
    [
        {"bill_of_materials": [{"item": "coil {duty.supply_voltage}"}]},
        {"bill_of_materials": [{"item": "kit", "when": "unknown"}]},
        {"bill_of_materials": [{"item": "kit", "when": "-40 °C <= duty.temperature <= 0 °C"}]},
        {"bill_of_materials": [{"item": "kit", "when": "not duty.temperature > 0 °C"}]},
        {"orderable": "duty.temperature < 80 °C"},
    ],
)
def test_other_open_orders(tmp_path, more):
    assert verdicts(load(tmp_path, version=1, **more), {}) == "confirm confirm"


def test_no_answer_depends_on_an_earlier_one(tmp_path):
    engine = load(tmp_path, version=1, notes=[{"text": "For {duty.flow}.", "source": "test"}])
    for fluid, flow in (("water", "5 m3/h"), ("steam", "5 kg/h")):
        best = engine.check("NBR", duty={"fluid": fluid, "flow": flow}).configurations[0]
        assert best.notes == [f"For {flow}."]


def test_a_family_s_own_fl(tmp_path):
    duty = {
        "fluid": "water",
        "flow": "3 m3/h",
        "inlet_pressure": "4 bara",
        "pressure_drop": "2 bar",
    }
    sizing = {"coefficient": "2.5 Kv", "fl": 0.5}
    engine = load(tmp_path, rule("2.5 Kv >= kv_required()"), sizing=sizing)
    answer = engine.check("NBR", duty=duty)
    # It chokes at 0.25 (4 - 0.957 × 0.0234) = 0.9944 bar. At FL 0.9, Kv 2.12 would do.
    assert answer.required_kv == answer.reasons[0].actual == pytest.approx(3.008, abs=0.001)
    assert any("taken as 0.5" in text for text in answer.duty.assumptions)
    assert engine.solve(duty=duty).total == "0"
